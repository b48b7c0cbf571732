"""The checks of a load case under ACI 318, and their dimensionless form."""

from collections.abc import Sequence

from atlas.mechanics.columns.aci.demands import Bending, Demand, Direction, member_demands
from atlas.mechanics.columns.aci.magnifier import Members, members_of
from atlas.members.checks import BOTTOM, LIMIT, MEMBER, TOP, Check
from atlas.members.load_case import BRACED, MAGNIFIER, LoadCase


def directions_of(case: LoadCase) -> tuple[Direction, Direction]:
    assert case.aci
    y, z = (
        Direction(plane.side, plane.l0, plane.system != BRACED, plane.top, plane.bottom, storey)
        for plane, storey in zip(case.planes, case.aci.storeys, strict=True)
    )
    return y, z


def aci_checks(case: LoadCase) -> list[Check]:
    """The strength of the member, the limit of its moments, and the end sections. No two ends are the same."""
    y, z = directions = directions_of(case)
    demands = member_demands(case.column, directions, -case.force, neglects=case.method == MAGNIFIER)
    checks = [
        Check(case, name, case.column, (demand[0].moment, demand[1].moment), demand=demand)
        for name in (MEMBER, LIMIT)
        for demand in demands
    ]
    names: dict[tuple[float, float], str] = {}
    for name, about_y, about_z in zip((TOP, BOTTOM), y.ends, z.ends, strict=True):
        names.setdefault((abs(about_y), abs(about_z)), name)
    return checks + [Check(case, name, case.column, moments) for moments, name in names.items()]


def members_of_checks(checks: Sequence[Check]) -> Members:
    forces, demands, equations = [], [], []
    for check in checks:
        case, unit = check.case, check.case.force_unit
        assert case.aci
        forces.append(-case.force / unit)
        demands.append(_with_moments(check, check.moments[0] / case.h / unit, check.moments[1] / case.b / unit))
        equations.append(case.aci.equation)
    return members_of([check.column for check in checks], forces, demands, equations)


def _with_moments(check: Check, about_y: float, about_z: float) -> Demand:
    y, z = check.demand or (Bending(0.0), Bending(0.0))
    return y._replace(moment=about_y), z._replace(moment=about_z)
