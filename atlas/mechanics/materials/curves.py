"""Stress-strain curves as cubic pieces, the one form that the section integrals know.

Strains are in per mille and compression is positive. Stresses are over f_cd or f_yd.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

FAR = 1e30
FIT_TOLERANCE = 5e-5
"""The greatest error in relative stress where a law is not a polynomial."""

Cubic = tuple[float, float, float, float]
StressAndSlope = Callable[[float], tuple[float, float]]


class Piece(NamedTuple):
    """A cubic in (strain - origin) that holds from `start` to the start of the next piece."""

    start: float
    origin: float
    cubic: Cubic

    def about(self, origin: float) -> Cubic:
        a, b, c, d = self.cubic
        x = origin - self.origin
        return a + x * (b + x * (c + x * d)), b + x * (2 * c + 3 * d * x), c + 3 * d * x, d


Curve = tuple[Piece, ...]
"""Pieces in rising order. Below the first the stress is zero; the last has no end."""


class ConcreteLaw(NamedTuple):
    curve: Curve
    e_c: float
    """The strain at the peak."""
    e_cu: float


class SteelLaw(NamedTuple):
    curve: Curve
    e_yd: float
    e_su: float


def stress(curve: Curve, strain: float) -> float:
    return _piece_at(curve, strain).about(strain)[0]


def line(start: float, value: float, slope: float = 0.0) -> Piece:
    return Piece(start, start, (value, slope, 0.0, 0.0))


def polyline(points: Sequence[tuple[float, float]]) -> Curve:
    """Straight pieces through (strain, stress) points, without an end piece."""
    return tuple(line(e0, s0, (s1 - s0) / (e1 - e0)) for (e0, s0), (e1, s1) in pairwise(points))


def odd(points: Sequence[tuple[float, float]], final_slope: float) -> Curve:
    """A curve through points after the origin that is the same in tension and compression."""
    strain, value = points[-1]
    mirrored = [(-e, -s) for e, s in reversed(points)]
    before = Piece(-FAR, -strain, (-value, final_slope, 0.0, 0.0))
    return (before, *polyline([*mirrored, *points]), line(strain, value, final_slope))


def fitted(law: StressAndSlope, start: float, end: float) -> Curve:
    """The fewest Hermite cubics, taken from the left, that follow `law` within FIT_TOLERANCE."""
    pieces = []
    while start < end:
        reach = end
        while _misfit(law, start, reach) > FIT_TOLERANCE:
            reach = start + 0.93 * (reach - start)
        pieces.append(_hermite(law, start, reach))
        start = reach
    return tuple(pieces)


def parabola_law(e_c: float, e_cu: float, exponent: float, peak: float) -> ConcreteLaw:
    """The parabola and rectangle (EN 1992-1-1:2004, 3.1.7 (1), Eq. 3.17 and 3.18)."""

    def law(strain: float) -> tuple[float, float]:
        rest = max(1 - strain / e_c, 0.0)
        return peak * (1 - rest**exponent), peak * exponent / e_c * rest ** (exponent - 1)

    return ConcreteLaw((*fitted(law, 0.0, e_c), line(e_c, peak)), e_c, e_cu)


def scaled(curve: Curve, *, strain: float = 1.0, stress: float = 1.0) -> Curve:
    def scale(piece: Piece) -> Piece:
        a, b, c, d = (stress * term / strain**power for power, term in enumerate(piece.cubic))
        return Piece(piece.start * strain, piece.origin * strain, (a, b, c, d))

    return tuple(map(scale, curve))


def summed(first: Curve, second: Curve) -> Curve:
    starts = sorted({piece.start for piece in first + second})
    pieces = []
    for start in starts:
        origin = start if start > -FAR else starts[1]
        terms = (_piece_at(curve, start).about(origin) for curve in (first, second))
        a, b, c, d = map(sum, zip(*terms, strict=True))
        pieces.append(Piece(start, origin, (a, b, c, d)))
    return tuple(pieces)


def _piece_at(curve: Curve, strain: float) -> Piece:
    index = bisect_right(curve, strain, key=lambda piece: piece.start)
    return curve[index - 1] if index else line(0.0, 0.0)


def _hermite(law: StressAndSlope, start: float, end: float) -> Piece:
    (value, slope), (end_value, end_slope) = law(start), law(end)
    width = end - start
    chord = (end_value - value) / width
    square, cube = (3 * chord - 2 * slope - end_slope) / width, (slope + end_slope - 2 * chord) / width**2
    return Piece(start, start, (value, slope, square, cube))


def _misfit(law: StressAndSlope, start: float, end: float) -> float:
    piece = _hermite(law, start, end)
    strains = (start + (end - start) * step / 16 for step in range(1, 16))
    return max(abs(piece.about(strain)[0] - law(strain)[0]) for strain in strains)
