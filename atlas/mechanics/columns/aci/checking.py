"""Checks under ACI 318-19, whoever gives the strength of their sections and their magnifiers."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.magnifier import AciMembers, limit_used, magnifiers
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.laws import laws_of
from atlas.tools.arrays import Flags, Floats
from atlas.tools.searching import bisect

MOST_RATIO = 0.32
"""The greatest A_st/A_g that is tried. It lies past the code's limit, to show how far a column is from that."""

_HALVINGS = 20


class Strength(NamedTuple):
    """The strength along the ray of a load, as factors by which its force and moments can grow together."""

    nominal: Floats
    """The factor up to P_n and M_n."""
    strain: Floats
    """The strain of the outermost steel in per mille, positive in tension."""
    phi: Floats
    axial: Floats
    """The factor up to phi P_n,max."""

    @property
    def design(self) -> Floats:
        return np.minimum(self.phi * self.nominal, self.axial)


def greatest_force(column: Column, ratio: Floats) -> Floats:
    """phi P_n,max over f'c A_g (Table 21.2.2, Table 22.4.2.1 and 22.4.2.2)."""
    return column.confined.phi * column.confined.axial_share * aci.squash_load(column.f_cd, column.f_yd, ratio)


def design_strength(column: Column, ratio: Floats, force: Floats, nominal: Floats, strain: Floats) -> Strength:
    axial = np.where(force > 0, greatest_force(column, ratio) / np.maximum(force, 1e-300), np.inf)
    return Strength(nominal, strain, aci.phi(column.confined, strain, laws_of(column).steel.e_yd), axial)


def magnified(force: Floats, moment: Floats, delta: Floats) -> tuple[Floats, Flags]:
    """The loads [case, 3] on the section, and whether the column stands. One that does not keeps its first moments."""
    stands = np.isfinite(delta.sum(axis=1))
    return np.column_stack([force, moment * np.where(stands[:, None], delta, 1.0)]), stands


def least_ratio(
    is_enough: Callable[[Floats], Flags], count: int, least: float = 0.0, most: float = MOST_RATIO
) -> Floats:
    """The least A_st/A_g of each of `count` checks, from the safe side. NaN if `most` is not enough."""
    low, high = np.full(count, least), np.full(count, most)
    found = bisect(is_enough, high, low, _HALVINGS)[0]
    return np.where(is_enough(low), low, np.where(is_enough(high), found, np.nan))


def limit_ratio(members: AciMembers, least: float, most: float) -> Floats:
    """The least A_st/A_g at which the magnifier keeps the limit of 6.2.5.3."""

    def is_enough(ratio: Floats) -> Flags:
        return limit_used(members, magnifiers(members, ratio)) <= 1

    return least_ratio(is_enough, len(members.force), least, most)


def required_ratio(
    members: AciMembers, design: Callable[[Floats, Floats], Floats], least: float, most: float
) -> Floats:
    """The least A_st/A_g that carries the magnified moments. `design` gives `Strength.design` for ratios and loads."""

    def is_enough(ratio: Floats) -> Flags:
        loads, stands = magnified(members.force, members.moment, magnifiers(members, ratio))
        return stands & (design(ratio, loads) >= 1)

    return least_ratio(is_enough, len(members.force), least, most)
