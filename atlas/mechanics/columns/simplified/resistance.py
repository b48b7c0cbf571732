"""Whether sections carry the design moments of a simplified method, and the steel with which they do."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes import simplified as clauses
from atlas.mechanics.columns.analysis import analyse, progress
from atlas.mechanics.columns.batch import Batch
from atlas.mechanics.columns.cases import cases_of, solved
from atlas.mechanics.columns.column import MOST_OMEGA, Column
from atlas.mechanics.columns.ends import section_of
from atlas.mechanics.columns.searches import OMEGA_TOLERANCE
from atlas.mechanics.columns.simplified.members import NominalMembers, properties_of
from atlas.mechanics.columns.simplified.moments import Moments, moments_of
from atlas.mechanics.columns.solver.track import End
from atlas.tools.arrays import Flags, Floats, Integers
from atlas.tools.searching import bisect, least_enough

_USUAL_SLOPE = 0.25
_HUGE = 1e6
"""Stands for the moment of a member that buckles."""
_NOTHING = 1e-12


class Verdict(NamedTuple):
    """How members with given steel are checked."""

    resistance: Floats
    """M_Rd about y and about z; of the reduced section where that is checked. Zero beyond the squash load."""
    resultant: Floats
    """M_Rd in the direction of the design moments."""
    compared: Floats
    """The moments whose ratio decides on separate checks."""
    depth: Floats
    """h_red/h for the check about each axis."""
    exponent: Floats
    is_separate: Flags
    used: Floats
    """The greater M_Ed/M_Rd, or the left side of EN 1992-1-1:2004, Eq. 5.39, or the ratio of the resultants."""


class ShortCut:
    """One simplified method for columns of one code."""

    def __init__(self, method: str, columns: Sequence[Column]) -> None:
        self.method, self.code = method, columns[0].rules
        self._sections = Batch([section_of(column) for column in columns])
        self._properties = properties_of(columns)

    def moments(self, members: NominalMembers, omega: Floats) -> Moments:
        return moments_of(self.method, self.code, self._properties.take(members.column), members, omega)

    def carries(self, members: NominalMembers, omega: Floats) -> Flags:
        carried = self.joint_surplus(members, omega) >= 0
        rows = np.flatnonzero(~carried & self.may_separate(members, omega))
        carried[rows] = self.separate_surplus(members.take(rows), omega[rows]) >= 0
        return carried

    def required_omega(self, members: NominalMembers) -> Floats:
        """The least omega that is enough, as is every greater one. NaN if there is none.

        More steel changes the second-order moments, and so can end the right to separate checks. They count only
        if that right lasts until the joint check is met.
        """
        omega = least_omega(self.joint_surplus, members)
        joint = np.nan_to_num(omega, nan=MOST_OMEGA)
        rows = np.flatnonzero((joint > 0) & self.may_separate(members, joint))
        if len(rows):
            separable = members.take(rows)
            separate = least_omega(self.separate_surplus, separable)
            rows, separable, separate = rows[helps := separate < joint[rows]], separable.take(helps), separate[helps]
            if (late := ~self.may_separate(separable, separate)).any():
                waiting = separable.take(late)
                separate[late] = bisect(
                    lambda trial: self.may_separate(waiting, trial), joint[rows[late]], separate[late], 20
                )[0]
            omega[rows] = separate
        return omega

    def verdict(self, members: NominalMembers, omega: Floats) -> Verdict:
        moments = self.moments(members, omega)
        design, depth = _bounded(moments), self._depths(members, moments)
        whole, reduced = (
            np.maximum(self._uniaxial(members, omega, share), 0.0) for share in (np.ones(depth.shape), depth)
        )
        exponent = clauses.biaxial_exponent(members.n, omega)
        joint = clauses.interaction(design / np.maximum(whole, _NOTHING), exponent)
        resultant = np.maximum(self._joint_resistance(members, omega, design), 0.0)
        joint = np.where(members.checks_section, np.hypot(*design.T) / np.maximum(resultant, _NOTHING), joint)
        separate = (design / np.maximum(reduced, _NOTHING)).max(axis=1)
        is_separate = self.may_separate(members, omega) & ((separate <= 1) | (joint > 1))
        resistance, depth = np.where(is_separate[:, None], (reduced, depth), (whole, np.ones(depth.shape)))
        used = np.where(is_separate, separate, joint)
        return Verdict(resistance, resultant, self._compared(members, moments), depth, exponent, is_separate, used)

    def may_separate(self, members: NominalMembers, omega: Floats) -> Flags:
        """Whether the code lets each direction be checked alone (EN 1992-1-1:2004, 5.8.9 (3), Eq. 5.38a and 5.38b)."""
        moments = self.moments(members, omega)
        is_alike = clauses.has_like_slenderness(*moments.slenderness.T)
        is_allowed = is_alike & clauses.bends_mainly_one_way(*self._compared(members, moments).T)
        return is_allowed & ~members.checks_section & members.is_biaxial

    def _compared(self, members: NominalMembers, moments: Moments) -> Floats:
        return members.greater if self.code.simplified.separates_by_first_order else _bounded(moments)

    def _depths(self, members: NominalMembers, moments: Moments) -> Floats:
        """The share of the section that counts in each separate check."""
        if not self.code.simplified.separates_by_first_order:
            return np.ones(members.length.shape)
        n = members.n[:, None]
        return clauses.reduced_depth(members.greater / n, moments.imperfection / n)[:, ::-1]

    def separate_surplus(self, members: NominalMembers, omega: Floats) -> Floats:
        """Not negative if each direction alone is carried, whether or not the code lets that suffice."""
        moments = self.moments(members, omega)
        resistance = self._uniaxial(members, omega, self._depths(members, moments))
        return _surplus(resistance, _bounded(moments)).min(axis=1)

    def joint_surplus(self, members: NominalMembers, omega: Floats) -> Floats:
        """Not negative if both moments are carried together."""
        design = _bounded(self.moments(members, omega))
        return _surplus(self._joint_resistance(members, omega, design), np.hypot(*design.T))

    def _joint_resistance(self, members: NominalMembers, omega: Floats, design: Floats) -> Floats:
        """The resultant that the section resists in the direction of the design moments."""
        found = np.empty(len(omega))
        # With one moment, the exponent formula of 5.8.9 (4), Eq. 5.39, is the exact check of the section.
        is_exact = members.checks_section | (design == 0).any(axis=1)
        psi = np.degrees(np.arctan2(design[is_exact, 1], design[is_exact, 0]))
        found[is_exact] = self._resistance(members.column[is_exact], members.n[is_exact], omega[is_exact], psi)

        biaxial, omega, design = members.take(~is_exact), omega[~is_exact], design[~is_exact]
        uniaxial = self._uniaxial(biaxial, omega, np.ones(design.shape))
        exponent = clauses.biaxial_exponent(biaxial.n, omega)
        used = clauses.interaction(design / np.maximum(uniaxial, _NOTHING), exponent) ** (1 / exponent)
        found[~is_exact] = np.minimum(uniaxial.min(axis=1), 0.0) + np.hypot(*design.T) / used
        return found

    def _uniaxial(self, members: NominalMembers, omega: Floats, depth: Floats) -> Floats:
        """M_Rd about each axis. A reduced section keeps only its own share of the steel."""
        n, psi = (members.n[:, None] / depth).ravel(), np.tile([0.0, 90.0], len(omega))
        return depth * self._resistance(members.column.repeat(2), n, omega.repeat(2), psi).reshape(-1, 2)

    def _resistance(self, column: Integers, n: Floats, omega: Floats, psi: Floats) -> Floats:
        """M_Rd of the section. Beyond the squash load it goes on falling below zero, which leads a search back."""
        if not len(n):
            return np.empty(0)
        cases = cases_of(self._sections.columns[0], omega=omega, nu=-np.minimum(n, 99.0), psi=psi)
        cases["column"] = column
        answers = solved(analyse, self._sections, cases)
        return np.where(answers["end"] == End.AXIAL, np.minimum(progress(answers) - n, -1e-9), answers["mu"])


def _bounded(moments: Moments) -> Floats:
    return np.minimum(moments.design, _HUGE)


def _surplus(resistance: Floats, demand: Floats) -> Floats:
    """The resistance less the demand, scaled so that it stays finite near the buckling load."""
    return (resistance - demand) / (1 + demand)


def least_omega(surplus: Callable[[NominalMembers, Floats], Floats], members: NominalMembers) -> Floats:
    guess = np.clip(members.n - 0.6 + 2.5 * np.hypot(*members.greater.T), 0.2, MOST_OMEGA)
    omega, _ = least_enough(
        lambda rows, trial: surplus(members.take(rows), trial),
        guess,
        np.full(len(guess), _USUAL_SLOPE),
        (0.0, MOST_OMEGA),
        OMEGA_TOLERANCE,
    )
    return np.where(np.isfinite(omega), omega, np.nan)
