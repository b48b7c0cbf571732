"""The error study of a page, whose margin goes into the lines.

On its lines and cuts a page is exact. Between them the eye interpolates, and where the capacity sags it reads too
little. The study computes loads there that need a known omega, climbs from the worst, and moves the lines inwards
until every load reads what it needs, and a reserve.
"""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter1d

from atlas.books.atlas.handbook.computing.checks import Loads
from atlas.books.atlas.handbook.computing.envelope import BEYOND, Envelope
from atlas.books.atlas.handbook.reading.chart import EnvelopeChart, Places
from atlas.books.common.lines import neighbours
from atlas.books.common.worst_cases import Gait, Ranges
from atlas.tools.arrays import Floats
from atlas.tools.problems import ConvergenceError

DRAWN, CLIMBS, A_CLIMB = 1400, 2, 300
"""The loads of one cut are a quarter of these."""

_GAIT = Gait(further=0.7, leap=0.0)
_SHARES = 0.0, 0.008, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.87, 0.93, 0.97, 1.0, BEYOND
_FACTOR = 1.3
"""A search falls short of the worst, so a lack counts so many times."""
_RESERVE, _RESERVE_SHARE = 0.002, 0.003
_NEAR_THE_TIP = 0.06
"""In mu/nu."""
_LITTLE_STEEL = 0.04
_LEAST_MOVE = 2e-4
_LEAST_MOMENT = 1e-14
"""It keeps the t of a load at the tip."""
_MOST_MOVES, _GROWTH = 40, 1.2
"""Near the origin a move gains little, so each is longer than the one before."""
_ORIGIN = -0.25
"""The first line has none inside it, and moves towards the origin as if that stood for this omega."""


class Reserve(NamedTuple):
    """What a load is to read beyond its need. By default omega 0.5 reads 0.5035."""

    factor: float = 1.0
    at_the_tip: float = 1.0
    """A further factor for a force without a moment. It fades as the moment grows."""

    def of(self, omega: Floats, force: Floats, moment: Floats) -> Floats:
        """It vanishes with omega, since no line could give it to a load at the origin."""
        plain = _RESERVE_SHARE * omega + _RESERVE * np.minimum(omega / _LITTLE_STEEL, 1)
        nearness = force / np.maximum(np.hypot(force, moment / _NEAR_THE_TIP), _LEAST_MOMENT)
        return self.factor * (1 + (self.at_the_tip - 1) * nearness**4) * plain


USUAL = Reserve()


def lowered(chart: EnvelopeChart, envelope: Envelope, reserve: Reserve = USUAL) -> tuple[EnvelopeChart, float]:
    """The safe chart, and the greatest lack of omega that the traced one had."""
    loads, lack = _searched(chart, envelope)
    chart = _moved(chart, reserve.of(chart.omegas[:, None], *chart.frame.load(chart.places)))
    return holding(chart, loads, lack, reserve), max(float(lack.max()), 0.0)


def holding(chart: EnvelopeChart, loads: Loads, lack: Floats, reserve: Reserve = USUAL) -> EnvelopeChart:
    """The chart on which these loads, which had this lack, read their omega and the reserve."""
    loads = loads._replace(omega=loads.omega + reserve.of(*loads[1:]) + (_FACTOR - 1) * lack.clip(0))
    for move in range(_MOST_MOVES):
        missing = lack_of(chart, loads)
        if not (is_short := missing > 0).any():
            return chart
        # A line that moves inwards only adds to the other readings, so those need not be tried again.
        loads = loads.take(is_short)
        chart = _moved(chart, _moves(chart, loads, _GROWTH**move * (missing[is_short] + _LEAST_MOVE)))
    raise ConvergenceError("the lines of a page of the handbook did not settle. Please report this config.")


def _searched(chart: EnvelopeChart, envelope: Envelope) -> tuple[Loads, Floats]:
    """Loads that need exactly their omega, and what the chart reads too little for each."""
    ranges, random = Ranges(chart.cuts, chart.omegas, _SHARES), np.random.default_rng(0)
    drawn, climbed = (count * len(chart.cuts) // 4 for count in (DRAWN, A_CLIMB))
    places = ranges.drawn(drawn, random)
    loads = envelope.at(*ranges.values(places).T)
    lack = lack_of(chart, loads)
    for _ in range(CLIMBS):
        # The worst fifth would all lie in one pocket, so chance has a say.
        parents = np.argsort(-lack * random.random(len(lack)))[: climbed // 3].repeat(3)
        children = ranges.stepped(places[parents], _GAIT, random)
        more = envelope.at(*ranges.values(children).T)
        places, lack = np.vstack([places, children]), np.append(lack, lack_of(chart, more))
        loads = Loads(*map(np.append, loads, more))
    return loads, lack


def lack_of(chart: EnvelopeChart, loads: Loads) -> Floats:
    """A load beyond the last line gets no answer, and so lacks nothing. Nor does one that is no load at all."""
    moment = np.maximum(loads.moment, _LEAST_MOMENT)
    read = chart.steel(loads.force, (1 - loads.t) * moment, loads.t * moment)
    return np.where(np.isnan(read) | (loads.force + loads.moment < _LEAST_MOVE), -1.0, loads.omega - read)


def _moves(chart: EnvelopeChart, loads: Loads, lack: Floats) -> Floats:
    """In omega, for each point of each line. A line that has little weight in a reading moves little for it."""
    moves = np.zeros(chart.places.shape)
    before, after, share = neighbours(np.array(chart.cuts), loads.t)
    for cut, weight in ((before, 1 - share), (after, share)):
        crossing = chart.crossing(cut, loads.force, loads.moment)
        weights = np.minimum(2 * weight, 1) * np.minimum(2 * np.array([1 - crossing.share, crossing.share]), 1)
        for end in (0, 1):
            np.maximum.at(moves, (cut, crossing.lines, crossing.pieces + end), weights * lack)
    # The pocket may be wider than the loads that fell into it.
    return np.maximum(moves, maximum_filter1d(moves, 3, axis=-1) / 2)


def _moved(chart: EnvelopeChart, moves: Floats) -> EnvelopeChart:
    """Each point moves towards the line inside it, at the same share of that line's tip."""
    places, steps = chart.places.copy(), np.diff(chart.omegas, prepend=_ORIGIN)
    for cut, line in np.ndindex(places.shape[:2]):
        points = chart.places[cut, line]
        inner = _beside(points, chart.places[cut, line - 1]) if line else 0 * points
        moved = points + np.minimum(moves[cut, line] / steps[line], 0.5) * (inner - points)
        # Near the tip the points lie so close that one could overtake the next.
        places[cut, line] = moved.real + 1j * np.minimum.accumulate(moved.imag[::-1])[::-1]
    return EnvelopeChart(chart.cuts, chart.omegas, chart.frame, places)


def _beside(line: Places, inner: Places) -> Places:
    force = line.imag * inner[-1].imag / line[-1].imag
    return np.where(line.real > 0, np.interp(force, inner.imag, inner.real), 0) + 1j * force
