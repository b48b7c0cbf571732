"""A restrained span under the law of EN 1992-1-1, 7.4.3, in closed form and compiled.

It gives what `restraint` gives for a member that is cracked just where its final moments pass M_cr. A page of depths
solves some forty thousand such spans, which takes too long by Gauss points in array code.
"""

from math import log, nan, sqrt
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from atlas.tools.arrays import Floats
from atlas.tools.bracket import Bracket, middle, narrowed
from atlas.tools.compiler import entry_point, kernel

if TYPE_CHECKING:
    from atlas.mechanics.deflection.spans import Span

SHORTEST_CHORD = 0.05
"""The least share of a span that sags."""

_CHORD_HALVINGS = 26
_PLACE_HALVINGS = 12
"""The deflection is level at its peak, so the place need not be exact."""


class _Side(NamedTuple):
    """The fields of `Response` that this law needs, and its beta."""

    m_cr: float
    flexibility_i: float
    flexibility_ii: float
    warping_i: float
    warping_ii: float
    beta: float


class _Integrals(NamedTuple):
    """As `moment_segment.CurvatureIntegrals`, with load and shrinkage together."""

    turn: float
    offset: float


class _Case(NamedTuple):
    length: float
    load: float
    spring: float
    ends: int
    sagging: _Side
    hogging: _Side


def chord_and_sag(span: "Span", spring: Floats, ends: int, beta: float) -> tuple[Floats, Floats]:
    """The length of the sagging part and the greatest deflection. NaN where shrinkage reverses a moment."""
    sides = (getattr(side, name) for side in (span.sagging, span.hogging) for name in _Side._fields[:-1])
    cases = np.stack(np.broadcast_arrays(span.length, span.p_qp, spring, *sides), axis=-1, dtype=float)
    chord, sag = _solved(cases.reshape(-1, cases.shape[-1]), ends, beta)
    return chord.reshape(cases.shape[:-1]), sag.reshape(cases.shape[:-1])


def compile_closed_form() -> None:
    _solved(np.empty((0, 13)), 1, 0.5)


@kernel
def _side(values: Floats, beta: float) -> _Side:
    return _Side(values[0], values[1], values[2], values[3], values[4], beta)


@kernel
def _state_i(flexibility: float, warping: float, load: float, chord: float, bend: float, s: float) -> _Integrals:
    turn = flexibility * load * s * s * (chord / 4 + bend * s / 6) + warping * s
    return _Integrals(turn, flexibility * load * s * s * s * (chord / 6 + bend * s / 8) + warping * s * s / 2)


@kernel
def _cracked(side: _Side, load: float, chord: float, bend: float, s: float) -> _Integrals:
    """The antiderivatives of (1 - beta M_cr²/M²) times what state II adds, with M = load s rest/2."""
    flexibility, warping = side.flexibility_ii - side.flexibility_i, side.warping_ii - side.warping_i
    rest, half = chord + bend * s, load / 2
    ratio = log(s / rest) / chord
    over_moment = _Integrals(ratio / half, bend * log(rest) / half)
    divisor = half * half * chord
    over_square = _Integrals(-(1 / s + bend / rest + 2 * bend * ratio) / chord / divisor, (ratio + 1 / rest) / divisor)
    linear, stiffening = _state_i(flexibility, warping, load, chord, bend, s), side.beta * side.m_cr * side.m_cr
    return _Integrals(
        linear.turn - stiffening * (flexibility * over_moment.turn + warping * over_square.turn),
        linear.offset - stiffening * (flexibility * over_moment.offset + warping * over_square.offset),
    )


@kernel
def _integrated(side: _Side, load: float, chord: float, bend: float, length: float) -> _Integrals:
    """As `moment_segment.integrated`, for a segment that is cracked from where its moment passes M_cr."""
    whole = _state_i(side.flexibility_i, side.warping_i, load, chord, bend, length)
    square = chord * chord + 8 * bend * side.m_cr / load
    front = bend * (sqrt(max(square, 0.0)) - chord) / 2
    if front < length:
        start, end = _cracked(side, load, chord, bend, front), _cracked(side, load, chord, bend, length)
        return _Integrals(whole.turn + (end.turn - start.turn), whole.offset + (end.offset - start.offset))
    return whole


@kernel
def _parts(case: _Case, chord: float) -> tuple[_Integrals, _Integrals, float]:
    """Half the sagging part, one hogging piece, and the turn of a restrained end."""
    half = _integrated(case.sagging, case.load, chord, -1.0, chord / 2)
    piece = _integrated(case.hogging, case.load, chord, 1.0, (case.length - chord) / case.ends)
    turn = half.turn - piece.turn
    return half, piece, turn if case.ends == 2 else (chord * turn - piece.offset) / case.length


@kernel
def _gap(case: _Case, chord: float) -> float:
    reach = (case.length - chord) / case.ends
    return case.load * reach * (chord + reach) / 2 / case.spring - _parts(case, chord)[2]


@kernel
def _chord(case: _Case) -> float:
    low, high = SHORTEST_CHORD * case.length, case.length
    bracket = Bracket(low, _gap(case, low), high, _gap(case, high), 0.0)
    if not bracket.at_low > 0 > bracket.at_high:
        return nan
    for _ in range(_CHORD_HALVINGS):
        bracket = narrowed(bracket, middle(bracket), _gap(case, middle(bracket)))
    return middle(bracket)


@kernel
def _up_to(case: _Case, chord: float, half: _Integrals, place: float) -> _Integrals:
    """The integrals from the pinned end to that place."""
    if place <= chord / 2:
        return _integrated(case.sagging, case.load, chord, -1.0, place)
    beyond = _integrated(case.sagging, case.load, chord, -1.0, chord - place)
    return _Integrals(2 * half.turn - beyond.turn, chord * (half.turn - beyond.turn) + beyond.offset)


@kernel
def _greatest(case: _Case, chord: float) -> float:
    half, piece, turn = _parts(case, chord)
    if case.ends == 2:
        return half.offset + piece.offset + (case.length - chord) / 2 * turn
    slope_at_pin, place = 2 * half.turn - piece.turn - turn, chord / 2
    for count in range(2, _PLACE_HALVINGS):
        place += chord / 2**count * (1 if _up_to(case, chord, half, place).turn < slope_at_pin else -1)
    reached = _up_to(case, chord, half, place)
    return reached.offset + place * (slope_at_pin - reached.turn)


@entry_point
def _solved(cases: Floats, ends: int, beta: float) -> tuple[Floats, Floats]:
    chords, sags = np.empty(len(cases)), np.empty(len(cases))
    for at, row in enumerate(cases):
        case = _Case(row[0], row[1], row[2], ends, _side(row[3:8], beta), _side(row[8:], beta))
        chords[at] = _chord(case)
        sags[at] = _greatest(case, chords[at])
    return chords, sags
