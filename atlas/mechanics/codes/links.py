"""The links of a column (EN 1992-1-1:2004, 9.5.3). Lengths are in m."""

from dataclasses import dataclass
from math import inf
from typing import Annotated

from pydantic import Field

from atlas.mechanics.codes.values import Figure, Length, Removable, Share, millimetres, within

REACH = 0.150
"""No compressed bar lies farther from one that is held (9.5.3 (6)). We measure between the axes."""
CLOSER_AT_LAPS_BEYOND, LEAST_LINKS_IN_A_LAP = 0.014, 3
"""9.5.3 (4)."""

_THICK_BAR = 0.032
_SLACK = 5e-5


def is_within_reach(distance: float) -> bool:
    return distance <= REACH + _SLACK


@dataclass(frozen=True, kw_only=True)
class Links:
    least: Annotated[Length, millimetres(5, 20), Field(alias="least_mm")]
    least_around_thick_bars: Annotated[Length, millimetres(5, 20), Field(alias="least_mm_around_bars_over_32")] = 0.0
    share_of_bar: Annotated[Figure, within(0, 0.5)]
    spacing_in_bars: Annotated[Figure, within(4, 30)]
    greatest_spacing: Annotated[Length, millimetres(50, 1000), Field(gt=0, alias="greatest_spacing_mm")]
    closer_share: Annotated[Share, Field(gt=0)]
    """The factor on the spacing next to a beam or a slab, and along laps."""
    corner_bars_and_reach: Removable[
        tuple[Annotated[int, Field(strict=True), within(1, 9)], Annotated[Figure, within(1, 50)]]
    ] = None
    """A link's corner holds so many bars, within so many of its own diameters. Each other bar needs a cross-tie."""

    def diameter(self, thickest_bar: float) -> float:
        """The thinnest link that 9.5.3 (1) allows."""
        around_thick = self.least_around_thick_bars if thickest_bar > _THICK_BAR + _SLACK else 0.0
        return max(self.least, self.share_of_bar * thickest_bar, around_thick)

    def spacing(self, thinnest_bar: float, least_side: float) -> float:
        """s_cl,tmax of 9.5.3 (3)."""
        return min(self.spacing_in_bars * thinnest_bar, least_side, self.greatest_spacing)

    def closer_spacing(self, thinnest_bar: float, least_side: float) -> float:
        """9.5.3 (4)."""
        return self.closer_share * self.spacing(thinnest_bar, least_side)

    def lap_spacing(self, thickest_bar: float, closer_spacing: float, lap_length: float) -> float:
        """9.5.3 (4). Infinite for thin bars, which need no closer links."""
        if thickest_bar <= CLOSER_AT_LAPS_BEYOND + _SLACK:
            return inf
        return min(closer_spacing, lap_length / LEAST_LINKS_IN_A_LAP)

    def is_held_by_corner(self, rank: int, distance: float, link: float) -> bool:
        """Of the bar that is the `rank`-th nearest to a corner, whose own bar is the first."""
        if not self.corner_bars_and_reach:
            return True
        bars, reach = self.corner_bars_and_reach
        return rank <= bars and distance <= reach * link + _SLACK
