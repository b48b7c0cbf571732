"""A cage of single bars, and the section that has it. Lengths are in m."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from math import cos, pi, sin
from typing import Any, NamedTuple

from atlas.mechanics.codes.aci import bar_size
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair
from atlas.mechanics.section.geometry import LAYOUT_KEYS
from atlas.members.load_case import LoadCase
from atlas.members.reinforcing import PlacedBar, bar_area

CORNERS = 4


def bar_name(diameter: float) -> str:
    size = bar_size(diameter)
    return size.name if size else f"Ø{round(1000 * diameter, 1):g}"


def counted_bars(bars: Iterable[PlacedBar]) -> str:
    """As in "4 Ø25 + 4 Ø16", with the thickest first."""
    counts = Counter(map(bar_name, sorted((bar.diameter for bar in bars), reverse=True)))
    return " + ".join(f"{count} {size}" for size, count in counts.items())


class Bars(NamedTuple):
    number: int
    diameter: float
    side_diameter: float
    """That of the bars between the corners, which may be thinner."""
    pattern: tuple[int, ...]
    """Bars along b and along h, corners included; or bars in each ring; or nothing, at the schedule's positions."""
    covers: Pair
    """To their axes; see `covers_of`."""
    lacks_cover: bool = False
    """Whether they would have too little where the schedule has them. They then lie deeper, if they can."""

    @property
    def area(self) -> float:
        return CORNERS * bar_area(self.diameter) + (self.number - CORNERS) * bar_area(self.side_diameter)


def covers_of(case: LoadCase) -> Pair:
    """Along y and along z; in a round section, of the outer ring and of any inner one. Zero for placed bars."""
    column = case.column
    if column.is_round:
        return (column.cover_z or 0.0) * case.h, (column.inner_cover or 0.0) * case.h
    return (column.cover_y or 0.0) * case.b, (column.cover_z or 0.0) * case.h


def cover_keys(case: LoadCase, covers: Pair) -> dict[str, float]:
    """The keys of a column for the `covers_of` that it has."""
    keys, sides = (("cover_z", "inner_cover"), (case.h, case.h))
    if not case.column.is_round:
        keys, sides = ("cover_y", "cover_z"), (case.b, case.h)
    shares = zip(keys, covers, sides, strict=True)
    return {key: round(cover / side, 12) for key, cover, side in shares if getattr(case.column, key)}


def with_covers(case: LoadCase, covers: Pair) -> LoadCase:
    return case._replace(column=_changed(case.column, tuple(cover_keys(case, covers).items())))


@lru_cache(maxsize=4096)
def _changed(column: Column, keys: tuple[tuple[str, float], ...]) -> Column:
    """Cases that share a column are solved together, so equal ones are made once."""
    return column.model_copy(update=dict(keys))


def with_bars(case: LoadCase, bars: Bars) -> tuple[Column, ...]:
    """The case's column with these single bars, in each way that they may be set down."""
    side_share = bar_area(bars.side_diameter) / bar_area(bars.diameter)
    return _with_pattern(case.column, tuple(cover_keys(case, bars.covers).items()), bars.pattern, side_share)


@lru_cache(maxsize=4096)
def _with_pattern(
    column: Column, covers: tuple[tuple[str, float], ...], pattern: tuple[int, ...], side_share: float
) -> tuple[Column, ...]:
    cleared = dict.fromkeys(LAYOUT_KEYS) | {"layout": "bars"}
    placings = _placings(column.model_copy(update=dict(covers)), pattern)
    return tuple(with_side_bars(column.model_copy(update=cleared | keys), side_share) for keys in placings)


def with_side_bars(grid: Column, share: float) -> Column:
    """Each bar between the corners of a rectangle has this share of a corner bar's area."""
    if share == 1:
        return grid
    bars = grid.reinforcement.bars
    corner = max((abs(bar.y), abs(bar.z)) for bar in bars)
    positions = tuple((bar.y, bar.z, 1.0 if (abs(bar.y), abs(bar.z)) == corner else share) for bar in bars)
    return grid.model_copy(update=dict.fromkeys(LAYOUT_KEYS) | {"bar_positions": positions})


def _placings(column: Column, pattern: tuple[int, ...]) -> list[dict[str, Any]]:
    """The keys of the section. A cage can be set down turned, so each ring is checked at half a pitch too."""
    if not pattern:
        return [{"hole": column.hole, "bar_positions": column.bar_positions}]
    if not column.is_round:
        return [{"cover_y": column.cover_y, "cover_z": column.cover_z, "bars_y": pattern[0], "bars_z": pattern[1]}]
    rings = list(zip(radii_of(column), pattern, strict=True))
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


def radii_of(column: Column) -> list[float]:
    """Of its rings, over h."""
    return [ring.radius for ring in column.reinforcement.rings] or [0.5 - (column.cover_z or 0)]
