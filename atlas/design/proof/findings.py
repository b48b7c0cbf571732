"""All that a column's page shows and its design does not hold already. Compression is positive."""

from collections.abc import Sequence
from math import hypot, isnan
from typing import NamedTuple

import numpy as np

from atlas.design.designs import Built, Proof
from atlas.design.methods.choice import METHODS, base_moments, needs_of
from atlas.design.methods.working import Working
from atlas.design.proof.equilibrium import Equilibrium, at_nominal_strength, under_loads
from atlas.design.proof.interaction import Interaction, interaction
from atlas.mechanics.columns.aci.checking import Strength
from atlas.mechanics.columns.aci.strength import strength
from atlas.mechanics.columns.ends import Pair, section_of
from atlas.members.checks import LIMIT, MEMBER, Check
from atlas.members.solving import with_global_safety
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats

_MEASURED = (0.0011, 999.0)
"""Outside of these, a utilisation is only the bound of its search."""
_PATH = 0.9995 * (1 - np.linspace(1, 0, 13)[1:] ** 2)
"""Shares of the limit load. They crowd towards it, where a member that buckles bends fastest."""


class LoadPoint(NamedTuple):
    force: float
    moment: float
    """The resultant of the total moments; of the first-order ones if the member does not stand."""
    passes: bool


class Findings(NamedTuple):
    """Of the governing load case."""

    proof: Proof
    working: Working | None
    """Of its member, even if a section governs."""
    force: float
    moments: Pair
    """Of the governing check, with any global factor. The moments are NaN if the member does not stand."""
    state: Equilibrium | None
    strength: Strength | None
    """Under ACI 318, along the ray of these forces."""
    resistance: Interaction
    """In the direction of these moments."""
    about_axes: tuple[Interaction, Interaction]
    point: LoadPoint
    points: list[LoadPoint]
    """Its own, and those of all load cases."""
    path: Floats
    """[step, 2]: the force and the resultant moment as all forces grow together, up to their limit."""
    failure: str
    """How that ends. Empty if the limit is not known."""


def findings_of(built: Built, edition: Edition) -> Findings:
    proof = built.governing
    check, case = proof.check, proof.check.case
    omega, force = _steel(check) / case.steel_per_omega, -check.factor * case.force
    member = _member_of(check)
    working = METHODS[case.method].working(member, omega, edition) if member else None
    governing = working if _is_of_member(check) else None
    moments = governing.totals if governing else _first_order(check)
    loads = np.array([force, *moments])

    found = state = None
    if not case.aci:
        state = _state(check, omega, loads, governing) if proof.utilisation <= 1 else None
    elif np.isfinite(loads).all() and loads.any():
        relative = loads / [case.force_unit, *case.moment_units]
        found = strength(case.column, np.array([_steel(check) / case.area]), relative[None])
        state = at_nominal_strength(case, omega, loads, found)

    direction = check.moments if isnan(sum(moments)) else moments
    own, about_y, about_z = (interaction(case, omega, way, force) for way in (direction, (1.0, 0.0), (0.0, 1.0)))
    points = _points(built.proofs)
    point = next(point for point, each in zip(points, built.proofs, strict=True) if each is proof)
    return Findings(
        proof, working, force, moments, state, found, own, (about_y, about_z), point, points, *_limit(proof)
    )


def _state(check: Check, omega: float, loads: Floats, working: Working | None) -> Equilibrium | None:
    if working and working.plane is not None:
        return under_loads(check.case, check.column, omega, loads, working.plane)
    section = section_of(check.column)
    state = under_loads(check.case, section, omega, loads, None)
    if state is None and working and working.alone:
        return under_loads(check.case, section, omega, np.array([loads[0], *working.alone]), None)
    return state


def _member_of(check: Check) -> Check | None:
    if _is_of_member(check):
        return check._replace(name=MEMBER)
    members = [each for each in METHODS[check.case.method].checks(check.case) if each.name == MEMBER]
    return max(with_global_safety(members), key=lambda member: hypot(*member.mu), default=None)


def _limit(proof: Proof) -> tuple[Floats, str]:
    if not _MEASURED[0] < proof.utilisation < _MEASURED[1]:
        return np.empty((0, 2)), ""
    grown = [_grown(proof.check, share / proof.utilisation) for share in _PATH]
    path = np.array(
        [(-each.factor * each.case.force, total) for each, total in zip(grown, _totals(grown), strict=True)]
    )
    return np.vstack([(0.0, 0.0), path[np.isfinite(path[:, 1])]]), needs_of(grown[-1:])[0].failure


def _points(proofs: Sequence[Proof]) -> list[LoadPoint]:
    checks = [proof.check for proof in proofs]
    return [
        LoadPoint(-check.factor * check.case.force, hypot(*_first_order(check)) if isnan(total) else total, used <= 1)
        for (check, used, _), total in zip(proofs, _totals(checks), strict=True)
    ]


def _totals(checks: Sequence[Check]) -> list[float]:
    """The resultants."""
    members = {at: check._replace(name=MEMBER) for at, check in enumerate(checks) if _is_of_member(check)}
    bases = dict(zip(members, base_moments(list(members.values()), list(map(_steel, members.values()))), strict=True))
    return [hypot(*(bases[at].total if at in bases else _first_order(check))) for at, check in enumerate(checks)]


def _grown(check: Check, by: float) -> Check:
    case = check.case
    y, z = (
        plane._replace(top=by * plane.top, bottom=by * plane.bottom, bulge=by * plane.bulge) for plane in case.planes
    )
    case = case._replace(force=by * case.force, about_y=y, about_z=z)
    return check._replace(case=case, moments=(by * check.moments[0], by * check.moments[1]))


def _first_order(check: Check) -> Pair:
    y, z = (check.factor * moment for moment in check.moments)
    return (hypot(y, z), 0.0) if check.is_turned else (y, z)


def _is_of_member(check: Check) -> bool:
    return check.name in (MEMBER, LIMIT)


def _steel(check: Check) -> float:
    return check.case.given_steel or 0.0
