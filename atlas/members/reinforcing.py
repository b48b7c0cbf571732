"""The steel of a column as it is fixed: bars, links and laps. Lengths are in m, from the centre of the section."""

from functools import cache
from math import pi
from typing import NamedTuple

from atlas.mechanics.codes.aci import bar_size


@cache
def bar_area(diameter: float) -> float:
    """Of a bar, or of one leg of a link. A US bar has its tabulated area."""
    size = bar_size(diameter)
    return size.area if size else pi * diameter**2 / 4


class PlacedBar(NamedTuple):
    y: float
    z: float
    diameter: float
    area: float


class ColumnLinks(NamedTuple):
    diameter: float
    spacing: float
    """Along the middle of the column. Of a spiral, its pitch."""
    closer_spacing: float
    closer_length: float
    """How far the closer spacing runs from a beam or a slab. Zero if the code has no such zone."""
    lap_spacing: float
    """In the outer thirds of a lap."""
    ties: tuple[tuple[int, int], ...] = ()
    """The two bars that each cross-tie holds, by their places among the column's bars."""
    is_spiral: bool = False

    @property
    def amid_lap(self) -> float:
        """The spacing in the middle third of a lap."""
        return max(self.lap_spacing, self.closer_spacing)


class Lap(NamedTuple):
    length: float | None
    """That of the thickest bar. None if the bars need couplers."""
    is_cranked: bool = False
    """Whether lapped bars must be bent inwards, since side by side they leave too narrow a gap."""
