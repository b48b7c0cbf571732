"""The factors by which EN 1990 combines actions for buildings (Tables A1.1 and A1.2(B))."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

from atlas.mechanics.codes.values import Figure, Flag, Reduction, SafetyFactor, Share, one_of, within

VARIABLE_CATEGORIES = (*"abcdefgh", "snow", "snow-high", "wind", "temperature")


@dataclass(frozen=True, kw_only=True)
class Combinations:
    gamma_g_sup: SafetyFactor
    gamma_g_inf: Annotated[Figure, within(0.8, 1)]
    gamma_q: SafetyFactor
    xi: Reduction
    allows_610ab: Flag
    psi: Mapping[Annotated[str, one_of(VARIABLE_CATEGORIES)], tuple[Share, Share, Share]]
    """ψ0, ψ1 and ψ2 of each category."""
    frequent_in_fire: Literal["none", "wind", "all"]
    """Which leading actions take ψ1 in fire. The others take ψ2."""
