"""The bending of a rectangle, and its redistribution without a check of rotation, by the rule of a code."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from atlas.mechanics.materials.choice import Materials
from atlas.mechanics.materials.curves import ConcreteLaw
from atlas.mechanics.materials.laws import DesignValues, laws_of
from atlas.mechanics.section.bending import FlexuralDesign, at_depth, for_moment
from atlas.tools.arrays import Floats
from atlas.tools.searching import bisect

STEELS = ("high", "normal")
"""The ductility of the steel. Each code has other names for these classes."""


class RedistributionRule(NamedTuple):
    """δ ≥ k1 + k2 ξ and δ ≥ floor, with ξ at the redistributed moment (EN 1992-1-1:2004, 5.5 (4), Eq. 5.10a)."""

    law: ConcreteLaw
    design_values: DesignValues
    e_su: float
    k1: float
    k2: float
    greatest_xi: float
    floors: Mapping[str, float]
    """k5 and k6, by the ductility of the steel."""

    @property
    def f_cd(self) -> float:
        return self.design_values.f_cd

    def has_same_lines(self, other: "RedistributionRule") -> bool:
        """Whether a dimensionless chart of one holds for the other, and defines its f_cd and f_yd alike."""
        strengths = self.design_values._replace(f_ck=other.design_values.f_ck, f_cd=other.f_cd)
        return self._replace(design_values=strengths) == other

    def least_delta(self, xi: Floats, steel: str) -> Floats:
        return np.maximum(self.k1 + self.k2 * xi, self.floors[steel])

    def design(self, mu: Floats) -> FlexuralDesign:
        return for_moment(self.law, self.e_su, mu, self.greatest_xi)


def rule_of(code: str, concrete: str) -> RedistributionRule:
    materials = Materials(code=code, concrete=concrete, law="parabola")
    laws, limits = laws_of(materials), materials.rules.redistribution
    assert limits is not None
    line, floors = limits.line(laws.design.f_ck, laws.concrete.e_cu), {"high": limits.k5, "normal": limits.k6}
    return RedistributionRule(laws.concrete, laws.design, limits.steel_limit or laws.steel.e_su, *line, floors)


def redistributed(rule: RedistributionRule, steel: str, mu_elastic: Floats) -> tuple[Floats, FlexuralDesign]:
    """The least delta for an elastic moment, and the section for delta times it. NaN if the zone grows too deep."""

    def carries(xi: Floats) -> np.ndarray:
        return at_depth(rule.law, rule.e_su, xi).mu >= rule.least_delta(xi, steel) * mu_elastic

    xi, _ = bisect(carries, np.full(np.shape(mu_elastic), rule.greatest_xi), 0.0)
    valid = np.where(carries(xi), 1.0, np.nan)
    return valid * rule.least_delta(xi, steel), FlexuralDesign(
        *(valid * value for value in at_depth(rule.law, rule.e_su, xi))
    )
