"""The links of a column (EN 1992-1-1:2004, 9.5.3). Lengths are in m."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from atlas.mechanics.codes.values import Figure, Length, Share, millimetres, within

DIAMETERS = (0.005, 0.006, 0.008, 0.010, 0.012, 0.014, 0.016, 0.020)

_THICK_BAR = 0.032
_SLACK = 5e-5


@dataclass(frozen=True, kw_only=True)
class Links:
    least: Annotated[Length, millimetres(5, 20), Field(alias="least_mm")]
    least_around_thick_bars: Annotated[Length, millimetres(5, 20), Field(alias="least_mm_around_bars_over_32")] = 0.0
    share_of_bar: Annotated[Figure, within(0, 0.5)]
    spacing_in_bars: Annotated[Figure, within(4, 30)]
    greatest_spacing: Annotated[Length, millimetres(50, 1000), Field(gt=0, alias="greatest_spacing_mm")]
    closer_share: Annotated[Share, Field(gt=0)]
    """The factor on the spacing next to a beam or a slab, and along laps."""

    def diameter(self, thickest_bar: float) -> float:
        """The thinnest link on the market that 9.5.3 (1) allows."""
        around_thick = self.least_around_thick_bars if thickest_bar > _THICK_BAR + _SLACK else 0.0
        least = max(self.least, self.share_of_bar * thickest_bar, around_thick)
        return next((diameter for diameter in DIAMETERS if diameter >= least - _SLACK), least)

    def spacing(self, thinnest_bar: float, least_side: float) -> float:
        """s_cl,tmax of 9.5.3 (3)."""
        return min(self.spacing_in_bars * thinnest_bar, least_side, self.greatest_spacing)

    def closer_spacing(self, thinnest_bar: float, least_side: float) -> float:
        """9.5.3 (4)."""
        return self.closer_share * self.spacing(thinnest_bar, least_side)
