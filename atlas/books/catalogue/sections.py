"""Real sections, and the arrangements of bars that fit them. Lengths are in m."""

from collections.abc import Mapping
from math import pi, sin
from typing import Any, NamedTuple

from atlas.mechanics.codes.detailing import Detailing
from atlas.mechanics.columns.column import Column
from atlas.mechanics.section.cages import LEAST_IN_A_RING, SPARSE, Cage, cage_fault, even_cage, keeps_closer_pitch
from atlas.tools.arrays import Arrays
from atlas.tools.problems import Message

CORNERS = 4

MOST_SLENDERNESS = 50.0
"""Lengths above this many times the lesser side are left out."""

BOND_ALLOWANCE = 0.010
"""For bond, the cover over a bar exceeds its diameter by this Δc_dev (EN 1992-1-1:2004, 4.4.1.2 (3) and 4.4.1.3)."""


class Outline(NamedTuple):
    b: float
    h: float
    is_round: bool = False

    @property
    def area(self) -> float:
        return self.b * self.h * (pi / 4 if self.is_round else 1)

    @property
    def axes(self) -> int:
        """How many axes of bending differ. A square keeps its symmetry in every arrangement."""
        return 1 + (self.b != self.h)

    def reaches(self, l0: float) -> bool:
        return l0 <= MOST_SLENDERNESS * min(self.b, self.h) + 1e-9

    def __str__(self) -> str:
        return f"Ø {100 * self.h:g} cm" if self.is_round else f"{100 * self.b:g} x {100 * self.h:g} cm"


class Bars(NamedTuple):
    number: int
    """Of all the bars."""
    diameter: float
    d1: float = 0.0
    """The distance from the face to the axis of the bars."""
    along_b: int = 0
    along_h: int = 0
    """Corner bars count on both sides. Both are 0 in a ring."""
    side_diameter: float = 0.0
    """Of the bars between the four corners, if they are thinner. Their axes lie at d1 too."""

    @property
    def groups(self) -> tuple[tuple[int, float], ...]:
        """The number of bars of each diameter, the thickest first."""
        if self.side_diameter:
            return (CORNERS, self.diameter), (self.number - CORNERS, self.side_diameter)
        return ((self.number, self.diameter),)

    @property
    def area(self) -> float:
        return sum(number * pi * diameter**2 / 4 for number, diameter in self.groups)

    def __str__(self) -> str:
        return " + ".join(f"{number} Ø{1000 * diameter:.0f}" for number, diameter in self.groups)


def described(outline: Outline, concrete: str, bars: Bars) -> dict[str, str | float]:
    """The columns with which a row of an export names its section."""
    return {
        "section": str(outline),
        "b_m": outline.b,
        "h_m": outline.h,
        "concrete": concrete,
        "bars": str(bars),
        "As_cm2": round(1e4 * bars.area, 2),
        "d1_mm": round(1000 * bars.d1, 3),
    }


def stored_bars(arrays: Arrays) -> list[Bars]:
    """The pages for the meeting have no side diameter, nor has a store of an earlier version."""
    columns = (arrays[name].tolist() for name in Bars._fields if name in arrays)
    return [Bars(*fields) for fields in zip(*columns, strict=True)]


def placed(bars: Bars, outline: Outline, cover: float) -> Bars:
    """Places the bars under `cover`, as evenly spaced as their number allows."""
    bars = bars._replace(d1=round(cover + bars.diameter / 2, 6))
    if outline.is_round:
        return bars
    both = bars.number // 2 + 2
    ways = [bars._replace(along_b=count, along_h=both - count) for count in range(2, both - 1)]
    return min(ways, key=lambda way: round(max(pitches_of(way, outline)), 9))


def misfit(bars: Bars, outline: Outline, rules: Detailing) -> str | None:
    """Why placed bars are left out, if they are."""
    if outline.is_round and bars.number < LEAST_IN_A_RING:
        return Message(f"a ring has at least {LEAST_IN_A_RING} bars")
    if outline.is_round and bars.side_diameter:
        return Message("a ring has one diameter")
    if outline.axes == 1 and bars.along_b != bars.along_h:
        return Message("a square takes a multiple of 4 bars")
    if not rules.least_ratio <= bars.area / outline.area <= rules.greatest_ratio:
        return Message(f"{100 * bars.area / outline.area:.2f} % of steel are outside the code's limits")
    cage = _cage(bars, outline, rules)
    is_close = keeps_closer_pitch(cage, rules, max(outline.b, outline.h), is_round=outline.is_round)
    return cage_fault(cage, rules) or (None if is_close else SPARSE)


def _cage(bars: Bars, outline: Outline, rules: Detailing) -> Cage:
    pitches = pitches_of(bars, outline)
    cage = even_cage(bars.diameter, bars.d1, pitches, rules)
    if not bars.side_diameter:
        return cage
    # The narrowest gap of a side is that beside a corner.
    neighbours = (bars.side_diameter if count > 2 else bars.diameter for count in (bars.along_b, bars.along_h))
    gap = min(pitch - (bars.diameter + neighbour) / 2 for pitch, neighbour in zip(pitches, neighbours, strict=True))
    return cage._replace(thinnest=bars.side_diameter, spare_gap=gap - rules.gap_for(bars.diameter))


def column_with(settings: Mapping[str, Any], outline: Outline, bars: Bars) -> Column:
    keys: dict[str, Any] = {"shape": "circle", "bars": bars.number}
    if not outline.is_round:
        keys = {"cover_y": bars.d1 / outline.b, "bars_y": bars.along_b, "bars_z": bars.along_h}
    even = Column(**settings, **keys, layout="bars", cover_z=bars.d1 / outline.h)
    if not bars.side_diameter:
        return even
    places = even.reinforcement.bars
    corner = max((bar.y, bar.z) for bar in places)
    side_area = (bars.side_diameter / bars.diameter) ** 2
    positions = tuple((y, z, 1.0 if (abs(y), abs(z)) == corner else side_area) for y, z, _ in places)
    return Column(**settings, layout="bars", bar_positions=positions)


def pitches_of(bars: Bars, outline: Outline) -> tuple[float, ...]:
    if outline.is_round:
        return ((outline.h - 2 * bars.d1) * sin(pi / bars.number),)
    return (outline.b - 2 * bars.d1) / (bars.along_b - 1), (outline.h - 2 * bars.d1) / (bars.along_h - 1)
