"""The search of an atlas's error study for the worst lack of steel in each region of its charts.

Interpolation leaves a reserve between printed values, and none on them. So the worst case often lies where many edges
meet, such as the top class, a square and equal moments, and chance alone does not lead there. The search starts from
the corners of all ranges and from the kinks of the reading rules, and then climbs from the worst case of each region.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from math import prod
from typing import NamedTuple, Protocol

import numpy as np

from atlas.tools.arrays import Floats, Integers

_ON_AN_END, _ON_A_KINK = 0.15, 0.3
"""The shares of the drawn values that lie there."""
_DRAWN = 0.1
"""The share of the trials that take a drawn column. The others climb."""
_STRIDES = 0.015, 0.05, 0.15, 0.4
"""As shares of the way between two kinks. Pockets are narrow and ridges long, so a climb takes steps of each size."""
_FRESH, _CLOSE = 0.12, 0.3
"""The shares of a step's loads that are drawn anew, and that come from the worst loads of the column it left."""


class Gait(NamedTuple):
    """The chances that a step moves along each further range, and that a move leaps to any kink, however far."""

    further: float
    leap: float


_OF_COLUMNS, _OF_LOADS = Gait(further=0.12, leap=0.35), Gait(further=0.35, leap=0.05)

Lacks = Iterable[tuple[Integers, Floats]]
"""The flat index of a region that a load counts for, and its lack of steel [..., load]. NaN without an answer."""


class Ranges:
    """Each range is given by its kinks, its ends included. A point has a place in each, which counts the kinks."""

    def __init__(self, *kinks: Iterable[float]) -> None:
        self._kinks = [np.unique([*values]) for values in kinks]
        self._last = np.array([len(values) - 1 for values in self._kinks])

    def __len__(self) -> int:
        return len(self._kinks)

    def values(self, places: Floats) -> Floats:
        """Both are [point, range], or of one point."""
        pairs = zip(places.T, self._kinks, strict=True)
        return np.transpose([np.interp(place, range(len(kinks)), kinks) for place, kinks in pairs])

    def places(self, values: Floats) -> Floats:
        pairs = zip(values.T, self._kinks, strict=True)
        return np.transpose([np.interp(value, kinks, range(len(kinks))) for value, kinks in pairs])

    def corners(self) -> Floats:
        return np.array([*product(*({0, last} for last in self._last))], dtype=float)

    def drawn(self, count: int, random: np.random.Generator) -> Floats:
        shape = count, len(self)
        ends, kinks = self._last * random.integers(2, size=shape), random.integers(self._last + 1, size=shape)
        chances = random.random(shape)
        places = np.where(chances < _ON_AN_END + _ON_A_KINK, kinks, self._last * random.random(shape))
        return np.where(chances < _ON_AN_END, ends, places)

    def stepped(self, places: Floats, gait: Gait, random: np.random.Generator) -> Floats:
        """Each point moves along one range or a few, and so keeps the kinks that it has found in the others."""
        chances = np.where(self._last > 0, random.random(places.shape), np.inf)
        moves = (chances == chances.min(axis=1, keepdims=True)) | (random.random(places.shape) < gait.further)
        ahead = places + random.choice(_STRIDES, (len(places), 1)) * random.normal(size=places.shape)
        # A step that would pass a kink stops there.
        ahead = ahead.clip(np.ceil(places) - 1, np.floor(places) + 1)
        leaps = random.random(places.shape) < gait.leap
        ahead = np.where(leaps, random.integers(self._last + 1, size=places.shape), ahead)
        return np.where(moves, ahead.clip(0, self._last), places)


class Bench(Protocol):
    """Computes loads that need a known amount of steel exactly, and reads them from an atlas."""

    columns: Ranges
    loads: Ranges

    def starts(self) -> Floats:
        """The values [column, range] of the columns on which the reading rules leave least reserve."""

    def lacks(self, column: Floats, loads: Floats) -> Lacks:
        """The lacks of one column [range] under its loads [load, range], both given by their values."""


class WorstCases(NamedTuple):
    """For each region: the worst lack, which is 0 if there is none, and the places of its column and its load."""

    lack: Floats
    column: Floats
    load: Floats


def worst_cases(
    bench: Bench, shape: Sequence[int], trials: int, loads: int, seed: int, hints: WorstCases | None = None
) -> WorstCases:
    """A trial is one column with so many `loads`. The starts come on top of the `trials`.

    `hints` are the worst cases of a search nearby. They are starts too, since a pocket seldom ends where a search does.
    """
    search = _Search(bench, prod(shape), loads, np.random.default_rng(seed))
    if hints:
        search.follow(WorstCases(*(part[hints.lack > 0] for part in hints)))
    search.survey(round(_DRAWN * trials))
    for _ in range(trials - round(_DRAWN * trials)):
        search.climb()
    return WorstCases(*(part.reshape(*shape, *part.shape[1:]) for part in search.worst))


class _Search:
    def __init__(self, bench: Bench, regions: int, loads: int, random: np.random.Generator) -> None:
        self._bench, self._loads, self._random = bench, loads, random
        self.worst = WorstCases(
            *(np.zeros((regions, *size)) for size in ((), [len(bench.columns)], [len(bench.loads)]))
        )

    def follow(self, hints: WorstCases) -> None:
        for column in np.unique(hints.column, axis=0):
            self._try(column, self._loads_near(hints, column, column))

    def survey(self, drawn: int) -> None:
        """Half of each column's loads are drawn, and half are like those that other columns found worst."""
        columns, random = self._bench.columns, self._random
        starts = np.unique(np.vstack([columns.corners(), columns.places(self._bench.starts())]), axis=0)
        for column in random.permutation(np.vstack([starts, columns.drawn(drawn, random)])):
            known = self._loads_of_others(self.worst, column, self._loads // 2)
            self._try(column, self._bench.loads.stepped(known, _OF_LOADS, random))

    def climb(self) -> None:
        """One step from the worst case of one region."""
        origin = self.worst.column[self._chosen(self.worst.lack, 1)]
        column = self._bench.columns.stepped(origin, _OF_COLUMNS, self._random)[0]
        self._try(column, self._loads_near(self.worst, origin[0], column))

    def _loads_near(self, cases: WorstCases, origin: Floats, column: Floats) -> Floats:
        """Loads for a column beside `origin`. Regions share their pockets, so some come from other columns."""
        close = cases.load[(cases.column == origin).all(axis=1)]
        repeated = self._random.choice(close, round(_CLOSE * self._loads))
        others = self._loads_of_others(cases, column, round((1 - _FRESH - _CLOSE) * self._loads))
        stepped = self._bench.loads.stepped(np.vstack([repeated, others]), _OF_LOADS, self._random)
        return np.vstack([np.unique(close, axis=0), stepped])

    def _loads_of_others(self, cases: WorstCases, column: Floats, count: int) -> Floats:
        """The nearer the column of a case, the likelier that its load is bad here too."""
        distance = np.abs(cases.column - column).sum(axis=1)
        return cases.load[self._chosen(cases.lack / (1 + distance**2) ** 2, count if cases.lack.any() else 0)]

    def _chosen(self, lacks: Floats, count: int) -> Integers:
        """A greater lack has the better chance."""
        weights = np.sqrt(lacks) + 1e-12
        return self._random.choice(len(weights), count, p=weights / weights.sum())

    def _try(self, column: Floats, loads: Floats) -> None:
        """Drawn loads fill up those that are given."""
        bench, worst = self._bench, self.worst
        loads = np.vstack([loads, bench.loads.drawn(max(self._loads - len(loads), 0), self._random)])
        for regions, lack in bench.lacks(bench.columns.values(column), bench.loads.values(loads)):
            for at in zip(*np.nonzero(lack > worst.lack[regions]), strict=True):
                if lack[at] > worst.lack[region := regions[at]]:
                    worst.lack[region], worst.column[region], worst.load[region] = lack[at], column, loads[at[-1]]
