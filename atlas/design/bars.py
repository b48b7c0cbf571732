"""The cages of single bars that fit a column."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import groupby, product
from math import cos, pi, sin
from typing import Any, NamedTuple

import numpy as np

from atlas.design.detailing import cage_of, is_close_enough
from atlas.mechanics.codes.aci import BAR_SIZES, bar_size
from atlas.mechanics.columns.column import Column
from atlas.mechanics.section.cages import DIAMETERS, Cage, cage_fault, counts_in_a_ring, even_cage
from atlas.mechanics.section.geometry import LAYOUT_KEYS
from atlas.mechanics.section.reinforcement import MOST_BARS
from atlas.members.load_case import LoadCase
from atlas.members.units import US

_MOST_A_SIDE = 30
_THINNEST_UNDER_ACI = 0.015
"""The code has no least bar for columns. Practice begins at #5."""
_COST_OF_A_BAR = 0.012
"""As a share of the steel: of two cages that weigh about the same, the one with fewer bars is easier to build."""


class Bars(NamedTuple):
    number: int
    diameter: float
    pattern: tuple[int, ...]
    """Bars along b and along h, corners included; or bars in each ring; or nothing, at the schedule's positions."""
    as_asked: bool
    """Whether it follows the schedule's layout."""

    @property
    def area(self) -> float:
        size = _us_size(self.diameter)
        return self.number * (size.area if size else pi * self.diameter**2 / 4)

    @property
    def size(self) -> str:
        size = _us_size(self.diameter)
        return size.name if size else f"Ø{1000 * self.diameter:.0f}"


_us_size = cache(bar_size)


class Fitting:
    """The cages that a section and its code admit. Those in the asked layout come first."""

    def __init__(self, cages: list[Bars]) -> None:
        self._cages, self._areas = cages, np.array([bars.area for bars in cages])
        costs = (self._areas * (1 + _COST_OF_A_BAR * np.array([bars.number for bars in cages]))).round(12)
        is_other = np.array([not bars.as_asked for bars in cages], dtype=bool)
        self._ranks = list(zip(is_other.tolist(), costs.tolist(), strict=True))
        self._rising, self._falling = np.lexsort((costs, is_other)), np.lexsort((-costs, is_other))

    def ranked(self, required: float, least: float, greatest: float) -> Iterator[list[Bars]]:
        """In groups of equal cost: the cheapest that have the `required` steel, and then the dearest that have less."""
        is_allowed, is_short = (least <= self._areas) & (self._areas <= greatest), self._areas < required
        for order, wanted in ((self._rising, is_allowed & ~is_short), (self._falling, is_allowed & is_short)):
            for _, places in groupby(order[wanted[order]], self._ranks.__getitem__):
                yield [self._cages[at] for at in places]


def fitting_bars(case: LoadCase) -> Fitting:
    """Load cases with the same section and the same rules share their cages."""
    section = (getattr(case.column, key) for key in ("code", "concrete", "shape", "layout", *LAYOUT_KEYS))
    return _fitting_of(_Outline((case.b, case.h, case.units, case.aggregate, *section), case))


@dataclass(frozen=True)
class _Outline:
    """A load case that equals any other with the same `key`."""

    key: tuple[Any, ...]
    case: LoadCase = field(compare=False)


@lru_cache(maxsize=128)
def _fitting_of(outline: _Outline) -> Fitting:
    return Fitting(list(_fitting(outline.case)))


def with_bars(case: LoadCase, bars: Bars) -> tuple[Column, ...]:
    """The case's column with these single bars, in each way that they may be set down."""
    return _with_pattern(case.column, bars.pattern)


@lru_cache(maxsize=4096)
def _with_pattern(column: Column, pattern: tuple[int, ...]) -> tuple[Column, ...]:
    cleared = dict.fromkeys(LAYOUT_KEYS) | {"layout": "bars"}
    return tuple(column.model_copy(update=cleared | keys) for keys in _placings(column, pattern))


def _placings(column: Column, pattern: tuple[int, ...]) -> list[dict[str, Any]]:
    """The keys of the section. A cage can be set down turned, so each ring is checked at half a pitch too."""
    if not pattern:
        return [{"hole": column.hole, "bar_positions": column.bar_positions}]
    if not column.is_round:
        return [{"cover_y": column.cover_y, "cover_z": column.cover_z, "bars_y": pattern[0], "bars_z": pattern[1]}]
    rings = list(zip(_radii(column), pattern, strict=True))
    return [
        {
            "hole": column.hole,
            "bar_positions": tuple(
                (radius * sin(angle), radius * cos(angle))
                for (radius, count), turn in zip(rings, turns, strict=True)
                for angle in (2 * pi * (index + turn) / count for index in range(count))
            ),
        }
        for turns in product((0.0, 0.5), repeat=len(rings))
    ]


def _diameters(case: LoadCase) -> Sequence[float]:
    if not case.aci:
        return DIAMETERS
    offered = [size.diameter for size in BAR_SIZES] if case.units == US else DIAMETERS
    return [diameter for diameter in offered if diameter >= _THINNEST_UNDER_ACI]


def _fitting(case: LoadCase) -> Iterator[Bars]:
    rules = case.detailing

    def fits(cage: Cage) -> bool:
        return cage_fault(cage, rules) is None and is_close_enough(cage, case)

    column = case.column
    for diameter in _diameters(case):
        if column.bar_positions:
            placed = Bars(len(column.bar_positions), diameter, (), True)
            if len({bar.share for bar in column.reinforcement.bars}) == 1 and fits(cage_of(case, placed.area)):
                yield placed
        elif column.is_round:
            yield from (bars for bars, cage in _rings(case, diameter) if fits(cage))
        else:
            assert column.cover_y and column.cover_z
            cover = min(column.cover_y * case.b, column.cover_z * case.h)
            along_b, along_h = (
                [
                    count
                    for count in range(2, _MOST_A_SIDE)
                    if fits(even_cage(diameter, cover, (run / (count - 1),), rules))
                ]
                for run in (case.b * (1 - 2 * column.cover_y), case.h * (1 - 2 * column.cover_z))
            )
            yield from _grids(case, diameter, along_b, along_h)


def _grids(case: LoadCase, diameter: float, counts_b: list[int], counts_h: list[int]) -> Iterator[Bars]:
    column = case.column
    for along_b, along_h in product(counts_b, counts_h):
        fewest = along_b == counts_b[0], along_h == counts_h[0]
        as_asked = {
            "corners": all(fewest),
            "top-bottom": fewest[1],
            "left-right": fewest[0],
            "perimeter": along_b == along_h > 2,
            "bars": (along_b, along_h) == (column.bars_y, column.bars_z),
        }[column.layout]
        yield Bars(2 * (along_b + along_h) - 4, diameter, (along_b, along_h), as_asked)


def _radii(column: Column) -> list[float]:
    return [ring.radius for ring in column.reinforcement.rings] or [0.5 - (column.cover_z or 0)]


def _rings(case: LoadCase, diameter: float) -> Iterator[tuple[Bars, Cage]]:
    radii, hole = [radius * case.h for radius in _radii(case.column)], case.column.hole
    rules = case.detailing
    cover = min(case.h / 2 - radii[0], radii[-1] - hole * case.h / 2 if hole else case.h)
    if len(radii) == 2 and radii[0] - radii[1] < diameter + rules.gap_for(diameter):
        return
    for outer in counts_in_a_ring(MOST_BARS // len(radii)):
        pattern = tuple(max(2 * round(outer * radius / radii[0] / 2), 4) for radius in radii)
        pitches = tuple(2 * radius * sin(pi / count) for radius, count in zip(radii, pattern, strict=True))
        if (cage := even_cage(diameter, cover, pitches, rules)).spare_gap < -rules.least_gap[0] / 2:
            return
        yield Bars(sum(pattern), diameter, pattern, case.column.bars in (None, outer)), cage
