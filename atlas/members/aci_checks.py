"""The checks of a load case under ACI 318, and their dimensionless form."""

from collections.abc import Sequence

from atlas.mechanics.columns.aci.demands import AxisDemand, Direction, member_demands
from atlas.mechanics.columns.aci.magnifier import AciMembers, members_of
from atlas.members.checks import BOTTOM, LIMIT, MEMBER, TOP, Check
from atlas.members.load_case import MAGNIFIER, LoadCase


def directions_of(case: LoadCase) -> tuple[Direction, Direction]:
    assert case.aci
    y, z = (
        Direction(plane.side, plane.l0, plane.sways, plane.top, plane.bottom, storey)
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


def strength_checks(checks: Sequence[Check]) -> list[Check]:
    """Those of a case that can govern its strength. A member has the greater end moments, and so covers its ends."""
    return [check for check in checks if check.name == MEMBER] or list(checks)


def members_of_checks(checks: Sequence[Check]) -> AciMembers:
    demands, equations = [], []
    for check in checks:
        assert check.case.aci
        (y, z), (mu_y, mu_z) = check.demand or (AxisDemand(0.0), AxisDemand(0.0)), check.mu
        demands.append((y._replace(moment=mu_y), z._replace(moment=mu_z)))
        equations.append(check.case.aci.equation)
    return members_of([check.column for check in checks], [-check.nu for check in checks], demands, equations)
