"""Columns with their chosen or given steel: the proof of each load case, the links and the laps."""

from collections.abc import Sequence
from math import hypot, isnan

from atlas.design.bar_search import checks_with_bars
from atlas.design.designs import OK, SHEAR, Built, ColumnDesign, Proof
from atlas.design.detailing import lack_of_cover, placed_bars
from atlas.design.link_search import ShearLoad, choose_links
from atlas.design.methods.choice import all_at_once, base_moments
from atlas.design.utilisation import utilisations
from atlas.mechanics.columns.ends import Pair
from atlas.mechanics.section.cages import OUTSIDE
from atlas.members.checks import MEMBER, BaseMoments, Check
from atlas.members.laps import lap_of
from atlas.members.links import link_faults
from atlas.members.load_case import LoadCase
from atlas.members.shear import can_check_shear, shear_of


def as_built(designs: Sequence[ColumnDesign]) -> list[ColumnDesign]:
    """A column that has neither chosen bars nor given steel stays as it is."""
    caged = [[(each.case, design.bars) for each in design.cases] if design.bars else [] for design in designs]
    of_chosen = all_at_once(checks_with_bars, caged)
    checks, used = [], []
    for design, own, shares in zip(designs, of_chosen, all_at_once(utilisations, of_chosen), strict=True):
        given = [each for each in design.cases if each.case.given_steel is not None]
        checks.append(own or [each.checks for each in given])
        used.append(shares or [each.used for each in given])
    return list(map(_built, designs, checks, used, all_at_once(_shear_loads, checks)))


def _built(
    design: ColumnDesign, checks: list[list[Check]], used: list[list[float]], loads: list[ShearLoad | None]
) -> ColumnDesign:
    if not checks:
        return design
    proofs = [Proof(own[shares.index(max(shares))], max(shares)) for own, shares in zip(checks, used, strict=True)]
    case = checks[0][0].case
    if not (case.has_given_bars and case.given_steel):
        return design._replace(built=Built((), proofs))
    bars = placed_bars(case)
    lap = None if case.existing else lap_of(case, bars)
    links = choose_links(case, bars, lap, [load for load in loads if load])
    shears = (load and shear_of(load.case, bars, links, load.added) for load in loads)
    proofs = [proof._replace(shear=shear) for proof, shear in zip(proofs, shears, strict=True)]
    faults = link_faults(case, bars, links) if links else []
    if case.wishes.surroundings.is_known and lack_of_cover(case, bars, links):
        faults = [OUTSIDE, *faults]
    built = Built(bars, proofs, links, lap, tuple(faults))
    statuses = [design.status, *[SHEAR] * any(proof.fails_in_shear for proof in proofs), *faults * (not case.existing)]
    return design._replace(built=built, status=next((status for status in statuses if status != OK), OK))


def _shear_loads(of_cases: Sequence[Sequence[Check]]) -> list[ShearLoad | None]:
    """None where shear cannot be checked, or where the column does not stand, so that its sway is not known."""
    cases = [checks[0].case for checks in of_cases]
    is_checked = [case.has_given_bars and can_check_shear(case) for case in cases]
    swaying = [
        [check for check in checks if wanted and check.name == MEMBER and any(plane.sways for plane in case.planes)]
        for case, checks, wanted in zip(cases, of_cases, is_checked, strict=True)
    ]
    moments = all_at_once(lambda members: base_moments(members, [m.case.given_steel or 0.0 for m in members]), swaying)
    return [
        ShearLoad(case, _added(case, bases)) if wanted and not any(isnan(sum(base.total)) for base in bases) else None
        for case, bases, wanted in zip(cases, moments, is_checked, strict=True)
    ]


def _added(case: LoadCase, bases: Sequence[BaseMoments]) -> Pair:
    applied = [plane.line.greatest for plane in case.planes]
    if case.column.is_round:
        return max([hypot(*base.total) - hypot(*applied) for base in bases] + [0.0]), 0.0
    about_y, about_z = (max([base.total[axis] - applied[axis] for base in bases] + [0.0]) for axis in (0, 1))
    return about_y, about_z
