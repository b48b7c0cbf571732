"""Laps of straight bars in good bond (EN 1992-1-1:2004, 8.4 and 8.7). Lengths are in m, and stresses in MPa."""

from dataclasses import dataclass
from math import ceil, inf
from typing import Annotated

from pydantic import Field

from atlas.mechanics.codes.concrete import tensile_strength
from atlas.mechanics.codes.values import Figure, Length, Reduction, millimetres, within

THICK_FROM = 0.016
"""From this diameter, a code may have another α6."""
TRANSVERSE_FROM = 0.020
"""From this diameter, a lap needs transverse steel of its own (8.7.4.1)."""

_STRONGEST_IN_BOND = 60.0
_SLACK = 5e-5
_Factor = Annotated[Figure, within(1, 3)]


def anchorage_length(diameter: float, stress: float, f_bd: float) -> float:
    """l_b,rqd (Eq. 8.3)."""
    return diameter * stress / (4 * f_bd)


def transverse_spacing(length: float, diameter: float, bar_area: float, leg_area: float) -> float:
    """At which each outer third of a lap holds legs of half a bar's area, wherever the first link lies (8.7.4.1)."""
    if diameter < TRANSVERSE_FROM - _SLACK:
        return inf
    return length / 3 / ceil(bar_area / 2 / leg_area - 1e-6)


@dataclass(frozen=True, kw_only=True)
class Laps:
    alpha_ct: Reduction = 1.0
    alpha_6: tuple[_Factor, _Factor]
    """With all bars lapped in one section: below `THICK_FROM`, and from there."""
    thickest: Annotated[Length, millimetres(12, 50), Field(gt=0, alias="thickest_bar_mm")]
    """Thicker bars get couplers."""
    greatest_ratio: Annotated[Figure, within(0.02, 0.24), Field(alias="greatest_steel_ratio")]
    """With both bars counted. It holds unless the column's greatest steel includes laps."""

    def bond_strength(self, diameter: float, f_ck: float, gamma_c: float) -> float:
        """f_bd (Eq. 8.2)."""
        eta_2 = min(1.0, (132 - 1000 * diameter) / 100)
        return 2.25 * eta_2 * self.alpha_ct * 0.7 * tensile_strength(min(f_ck, _STRONGEST_IN_BOND)) / gamma_c

    def length(self, diameter: float, f_yd: float, f_bd: float) -> float:
        """l_0 (Eq. 8.10 and 8.11), as in tension, with α1 to α5 of 1."""
        alpha_6 = self.alpha_6[diameter >= THICK_FROM - _SLACK]
        return max(alpha_6 * anchorage_length(diameter, f_yd, f_bd), 15 * diameter, 0.200)
