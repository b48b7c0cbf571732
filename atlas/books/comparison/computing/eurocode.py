"""The cases of a map under the Eurocodes: by their short cuts, and by the general method."""

from collections.abc import Iterator

import numpy as np

from atlas.books.comparison.computing.loads import Design, General, Loads
from atlas.mechanics.codes.simplified import NOMINAL_CURVATURE
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import section_of
from atlas.mechanics.columns.resistance import capacity_at_eccentricity, required_omega
from atlas.mechanics.columns.simplified.members import NominalMembers, model_members, ways_to_lean
from atlas.mechanics.columns.simplified.resistance import ShortCut, least_omega
from atlas.tools.arrays import Flags, Floats


def jointly(method: str, c: float | None, column: Column, loads: Loads) -> Design:
    short_cut, ways = ShortCut(method, [column]), _ways(method, column, loads, c)
    omega = np.max([loads.least, *(least_omega(short_cut.joint_surplus, members) for members in ways)], axis=0)
    return Design(omega, np.full(len(omega), True), _is_stocky(short_cut, ways[0], omega))


def separately(column: Column, loads: Loads) -> Design:
    short_cut, ways = ShortCut(NOMINAL_CURVATURE, [column]), _ways(NOMINAL_CURVATURE, column, loads)
    omega = np.max([loads.least, *(least_omega(short_cut.separate_surplus, members) for members in ways)], axis=0)
    is_allowed = np.all([short_cut.may_separate(members, np.nan_to_num(omega)) for members in ways], axis=0)
    return Design(omega, is_allowed | ~ways[0].is_biaxial, _is_stocky(short_cut, ways[0], omega))


def general(column: Column, loads: Loads, omega: Floats) -> General:
    needed, capacity = loads.least.copy(), np.where(np.isfinite(omega), np.inf, np.nan)
    for checked, applies, eccentricity, length in _checks(column, loads):
        size, rest = _arguments(eccentricity[applies], length[applies])
        n = loads.n[applies]
        needed[applies] = np.maximum(needed[applies], required_omega(checked, nu=-n, mu=n * size, **rest).omega)
        rows = applies & np.isfinite(omega)
        size, rest = _arguments(eccentricity[rows], length[rows])
        carried = -capacity_at_eccentricity(checked, omega=omega[rows], eccentricity=size, **rest).nu
        capacity[rows] = np.minimum(capacity[rows], carried / loads.n[rows])
    return General(needed, capacity)


def _ways(method: str, column: Column, loads: Loads, c: float | None = None) -> list[NominalMembers]:
    return [model_members(method, column, loads.n, loads.mu, loads.length, leans, c) for leans in ways_to_lean(column)]


def _is_stocky(short_cut: ShortCut, members: NominalMembers, omega: Floats) -> Flags:
    moments = short_cut.moments(members, np.nan_to_num(omega))
    return np.asarray((moments.slenderness <= moments.limit).all(axis=1))


def _checks(column: Column, loads: Loads) -> Iterator[tuple[Column, Flags, Floats, Floats]]:
    """The checks of the general method, each with the cases that have it, and their eccentricities and lengths."""
    first_order = loads.mu / loads.n[:, None]
    yield column, loads.length[:, 0] > 0, first_order, loads.length
    added = column.rules.detailing_for(column.concrete).imperfect_ends * column.tilt_angle * loads.length / 2
    for leans in ways_to_lean(column):
        yield section_of(column), np.full(len(loads.n), True), first_order + added * leans, 0 * loads.length


def _arguments(eccentricity: Floats, length: Floats) -> tuple[Floats, dict[str, Floats]]:
    y, z = eccentricity.T
    return np.hypot(y, z), {"psi": np.degrees(np.arctan2(z, y)), "l0z_h": length[:, 0], "l0y_b": length[:, 1]}
