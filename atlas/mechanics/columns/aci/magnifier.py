"""The moment magnifier of ACI 318-19, 6.6.4, for many checks at once.

Forces are over f'c A_g, and moments over f'c A_g times their side. Arrays of two columns are about y and about z.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.demands import Demand
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Floats, Integers


class AciMembers(NamedTuple):
    force: Floats
    """Positive in compression."""
    moment: Floats
    slenderness: Floats
    c_m: Floats
    limit: Floats
    equation: Integers
    """The place in STIFFNESSES."""
    concrete: Floats
    """E_c I_g/(1 + beta_dns), over f'c A_g and the square of the side."""
    steel: Floats
    """E_s I_se in the same form, if A_st were A_g."""
    squash: Floats
    """P_0 without steel, and if A_st were A_g."""

    def take(self, rows: Integers) -> "AciMembers":
        return AciMembers._make(field[rows] for field in self)

    def times(self, factor: Floats) -> Self:
        return self._replace(force=factor * self.force, moment=factor[:, None] * self.moment)


def members_of(
    columns: Sequence[Column], forces: Sequence[float], demands: Sequence[Demand], equations: Sequence[str]
) -> AciMembers:
    """The forces, and the moments of the demands, are dimensionless."""
    moment, slenderness, c_m, limit, _ = np.array(demands, dtype=float).transpose(2, 0, 1)
    concrete, steel, squash = np.array([_properties(column) for column in columns]).transpose(1, 0, 2)
    equation = np.array([aci.STIFFNESSES.index(name) for name in equations])
    return AciMembers(np.array(forces), moment, slenderness, c_m, limit, equation, concrete, steel, squash)


@lru_cache(maxsize=1024)
def _properties(column: Column) -> Floats:
    f_c, creep = column.f_cd, 1 + column.beta_dns
    concrete = aci.concrete_modulus(f_c) / f_c * column.radius_of_gyration**2 / creep
    steel = (column.E_s or column.rules.steel_modulus) / f_c * np.square(column.steel_gyration) / creep
    return np.array([[concrete, concrete], steel, aci.squash_load(f_c, column.f_yd, np.array([0.0, 1.0]))])


def stiffness(members: AciMembers, ratio: Floats) -> Floats:
    """(EI)eff of 6.6.4.4.4, with `ratio` for A_st/A_g."""
    ratio, force = ratio[:, None], np.maximum(members.force, 1e-12)[:, None]
    squash = (1 - ratio) * members.squash[:, :1] + ratio * members.squash[:, 1:]
    options = (
        aci.stiffness_a(members.concrete),
        aci.stiffness_b(members.concrete, ratio * members.steel),
        aci.stiffness_c(members.concrete, ratio, members.moment / force, force / squash),
    )
    return np.choose(members.equation[:, None], options)


def magnifiers(members: AciMembers, ratio: Floats) -> Floats:
    """delta of 6.6.4.5.2, which is infinite where the column buckles."""
    critical = aci.critical_load(stiffness(members, ratio), members.slenderness)
    return aci.magnifier(members.c_m, members.force[:, None], critical)


def limit_used(members: AciMembers, delta: Floats) -> Floats:
    """The greater share of the limit of 6.2.5.3 that the moments use. An axis without a moment must only stand."""
    return np.where((members.moment > 0) | np.isinf(delta), delta / members.limit, 0.0).max(axis=1)
