"""Redistribution without a check of rotation: ENV 1992-1-1 (Eligehausen et al. 1992), and EN 1992-1-1, 5.5.

The constants of the German and the British annex are from memory, and hold up to C50/60.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from atlas.mechanics.materials.choice import Materials
from atlas.mechanics.materials.laws import ConcreteLaw, laws_of
from atlas.mechanics.section.bending import Bending, at_depth, for_moment
from atlas.tools.arrays import Floats
from atlas.tools.searching import bisect

CODES = ("env-1992", "en-2004", "en-2004-de", "en-2004-uk")
STEELS = ("high", "normal")
"""The classes H and N of the prestandard; in EN, B or C, and A."""


class RedistributionRule(NamedTuple):
    """delta >= max(constant + slope xi, floor), with xi at the redistributed moment."""

    law: ConcreteLaw
    f_cd: float
    e_su: float
    constant: float
    slope: float
    floors: Mapping[str, float]
    greatest_xi: float
    alpha_cc: float = 1.0
    """The share of f_ck/1.5 that f_cd is."""

    def least_delta(self, xi: Floats, steel: str) -> Floats:
        return np.maximum(self.constant + self.slope * xi, self.floors[steel])

    def design(self, mu: Floats) -> Bending:
        return for_moment(self.law, self.e_su, mu, self.greatest_xi)


def rule_of(code: str, concrete: str) -> RedistributionRule:
    laws = laws_of(Materials(code=code, concrete=concrete, law="parabola"))
    f_ck = laws.design.f_ck
    if code == "env-1992":
        constant, slope, cap = (0.44, 1.25, 0.45) if f_ck <= 35 else (0.56, 1.25, 0.35)
        e_su, floors = 10.0, {"high": 0.70, "normal": 0.85}
    elif code == "en-2004-de":
        constant, slope, cap, e_su, floors = 0.64, 0.8, 0.45, laws.steel.e_su, {"high": 0.70, "normal": 0.85}
    elif code == "en-2004-uk":
        constant, slope, cap, e_su, floors = 0.40, 1.0, 0.45, laws.steel.e_su, {"high": 0.70, "normal": 0.80}
    else:
        constant, cap = (0.44, 0.45) if f_ck <= 50 else (0.54, 0.35)
        slope, e_su, floors = 1.25 * (0.6 + 1.4 / laws.concrete.e_cu), laws.steel.e_su, {"high": 0.70, "normal": 0.80}
    greatest_xi = min(cap, (1 - constant) / slope)
    return RedistributionRule(
        laws.concrete, laws.design.f_cd, e_su, constant, slope, floors, greatest_xi, laws.design.alpha_cc
    )


def redistributed(rule: RedistributionRule, steel: str, mu_elastic: Floats) -> tuple[Floats, Bending]:
    """The least delta for an elastic moment, and the section for delta times it. NaN if the zone grows too deep."""

    def carries(xi: Floats) -> np.ndarray:
        return at_depth(rule.law, rule.e_su, xi).mu >= rule.least_delta(xi, steel) * mu_elastic

    xi, _ = bisect(carries, np.full(np.shape(mu_elastic), rule.greatest_xi), 0.0)
    valid = np.where(carries(xi), 1.0, np.nan)
    return valid * rule.least_delta(xi, steel), Bending(*(valid * value for value in at_depth(rule.law, rule.e_su, xi)))
