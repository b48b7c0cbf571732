"""The cases of a map under ACI 318: by the moment magnifier, and by our reading of the general method."""

from collections.abc import Callable

import numpy as np

from atlas.books.comparison.computing.loads import Design, General, Loads
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.checking import least_ratio, magnified
from atlas.mechanics.columns.aci.demands import AxisDemand
from atlas.mechanics.columns.aci.magnifier import AciMembers, limit_used, magnifiers, members_of
from atlas.mechanics.columns.aci.nonlinear import Analysis
from atlas.mechanics.columns.aci.strength import strength
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Flags, Floats
from atlas.tools.searching import bisect

_EQUAL_END_MOMENTS = -1.0
_EQUATION = "b"

Magnifiers = Callable[[AciMembers, Floats], Floats]


def by_magnifier(column: Column, loads: Loads) -> Design:
    limit = aci.slenderness_limit(_EQUAL_END_MOMENTS, sways=False)
    is_stocky = loads.length[:, 0] / column.radius_of_gyration <= limit
    members = _members(column, loads, np.where(is_stocky, 0.0, loads.length[:, 0]))
    return Design(_omega(column, loads, members, magnifiers), np.full(len(loads.n), True), is_stocky)


def general(column: Column, loads: Loads, omega: Floats) -> General:
    members, analysis = _members(column, loads, loads.length[:, 0]), Analysis([column] * len(omega)).magnifiers
    ratio = np.where(np.isfinite(omega), omega, loads.least) * column.f_cd / column.f_yd

    def carries(power: Floats) -> Flags:
        return _carries(column, members.times(10**power), analysis, ratio)

    capacity = 10 ** bisect(carries, np.full(len(omega), -2.0), 2.0, 15)[0]
    return General(_omega(column, loads, members, analysis), np.where(np.isfinite(omega), capacity, np.nan))


def _members(column: Column, loads: Loads, length: Floats) -> AciMembers:
    demands = [
        (AxisDemand(mu, slenderness), AxisDemand(0.0)) for mu, slenderness in zip(loads.mu[:, 0], length, strict=True)
    ]
    return members_of([column] * len(demands), loads.n.tolist(), demands, [_EQUATION] * len(demands))


def _omega(column: Column, loads: Loads, members: AciMembers, deltas: Magnifiers) -> Floats:
    ratio = least_ratio(lambda trial: _carries(column, members, deltas, trial), len(loads.n))
    return np.maximum(ratio * column.f_yd / column.f_cd, loads.least)


def _carries(column: Column, members: AciMembers, deltas: Magnifiers, ratio: Floats) -> Flags:
    delta = deltas(members, ratio)
    forces, stands = magnified(members.force, members.moment, delta)
    return stands & (limit_used(members, delta) <= 1) & (strength(column, ratio, forces).design >= 1)
