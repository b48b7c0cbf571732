"""Checks under ACI 318, answered together."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.mechanics.columns.aci import magnifier
from atlas.mechanics.columns.aci.checking import Strength, magnified
from atlas.mechanics.columns.aci.nonlinear import Analysis
from atlas.mechanics.columns.aci.strength import strength
from atlas.members.aci_checks import members_of_checks
from atlas.members.checks import LIMIT, Check
from atlas.members.load_case import MAGNIFIER
from atlas.tools.arrays import Floats, Strings
from atlas.tools.grouping import places_of

MAGNIFICATION = "magnification"
"""The failure of a column whose moments exceed their limit."""


class Usage(NamedTuple):
    delta: Floats
    strength: Strength
    """Under the magnified moments. It is infinite in a check of their limit."""
    used: Floats
    """The demand over the strength, or the moments over their limit. Infinite where the column buckles."""


class AciChecks:
    """At least one check, all by the same method."""

    def __init__(self, checks: Sequence[Check]) -> None:
        self.members = members_of_checks(checks)
        self.omega_per_ratio = np.array([check.column.f_yd / check.column.f_cd for check in checks])
        self._is_limit = np.array([check.name == LIMIT for check in checks])
        self._is_turned = np.array([check.is_turned for check in checks])
        groups = places_of(None if check.name == LIMIT else id(check.column) for check in checks)
        self._sections = [(checks[places[0]].column, np.array(places)) for key, places in groups.items() if key]
        by_formula = checks[0].case.method == MAGNIFIER
        self._magnifiers = (
            magnifier.magnifiers if by_formula else Analysis([check.column for check in checks]).magnifiers
        )

    def state(self, ratio: Floats, factors: Floats | None = None) -> Usage:
        """With A_st/A_g = `ratio`, and the forces times `factors`."""
        members = self.members if factors is None else self.members.times(factors)
        delta = self._magnifiers(members, ratio)
        loads, stands = magnified(members.force, members.moment, delta)
        loads[self._is_turned, 1] = np.hypot(*loads[self._is_turned, 1:].T)
        loads[self._is_turned, 2] = 0.0
        found = np.full((len(Strength._fields), len(ratio)), np.inf)
        for column, rows in self._sections:
            found[:, rows] = strength(column, ratio[rows], loads[rows])
        section = Strength(*found)
        used = np.where(self._is_limit, magnifier.limit_used(members, delta), 1 / np.maximum(section.design, 1e-300))
        return Usage(delta, section, np.where(stands, used, np.inf))

    def failures(self, ratio: Floats) -> Strings:
        _, section, used = self.state(ratio)
        ways = np.isinf(used), self._is_limit, section.axial <= section.phi * section.nominal
        return np.select(ways, ["stability", MAGNIFICATION, "axial"], "material")
