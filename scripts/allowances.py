"""Where a harder column may need less steel, why, and how much less. docs/method.md lists the same.

Each allowance gives the least steel in cm² that its cause explains, and None where that cause does not act.
"""

import re
from collections.abc import Callable, Iterator
from math import hypot, inf, sqrt
from typing import NamedTuple

import numpy as np

from atlas.design.designs import LEAST_STEEL, CaseDesign, worst_first
from atlas.design.methods.aci.solving import AciChecks
from atlas.design.variants import NOTABLY_MORE
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import section_of
from atlas.mechanics.materials.laws import laws_of
from atlas.members.checks import ECCENTRICITY, LIMIT, MEMBER
from atlas.members.load_case import BRACED
from atlas.members.moments import least_eccentricity
from scripts.designed_rows import MOMENTS, SPRINGS, Row, design_of, steel_of, times

_CM2 = 1e4
_PEAK_BETWEEN_STEPS = 1.005


class Change(NamedTuple):
    law: str
    row: Row
    changed: Row
    before: Row
    after: Row
    """The results of the two rows."""


def _steel(row: Row) -> float:
    return _CM2 * worst_first(design_of(row).steel)


def _steel_without(design: CaseDesign, *names: str) -> float:
    omegas = (need.omega for check, need in zip(design.checks, design.needs, strict=True) if check.name not in names)
    return _CM2 * max(design.case.least_steel, max(map(worst_first, omegas)) * design.case.steel_per_omega)


def springs_that_draw_moment(change: Change) -> float | None:
    """Stiffer springs need at most 1 % more than the softer ones, or than the steel that their caution names.

    The product tries some stiffnesses only, and a peak between two of them is a little higher.
    """
    if not any(key in change.row for key in SPRINGS):
        return None
    named = re.search(r"soft spring .*?needs (?:([\d.]+) cm²|more steel)", change.after["caution"])
    warned_of = float(named[1] or inf) if named else 0.0
    floor = steel_of(change.before) / NOTABLY_MORE / _PEAK_BETWEEN_STEPS
    return 0.0 if warned_of >= floor else floor


def strain_limit_of_strong_concrete(change: Change) -> float | None:
    """Bars that have not yielded lose stress in proportion to the concrete's strain limit."""
    if "aci" in change.row:
        return None
    strong, weak = (_strain_limits(design_of(row).case.column) for row in (change.row, change.changed))
    ratio = min(lower / higher for lower, higher in zip(strong, weak, strict=True))
    return ratio * steel_of(change.before) if ratio < 1 else None


def _strain_limits(column: Column) -> list[float]:
    return [laws_of(each).young_concrete.e_cu for each in (column, section_of(column))]


def least_steel_of_strong_concrete(change: Change) -> float | None:
    """A code raises its least ratio from some class on."""
    if change.before["governs"] != LEAST_STEEL:
        return None
    strong, weak = (design_of(row).case.detailing.least_ratio for row in (change.row, change.changed))
    return weak / strong * steel_of(change.before) if weak < strong else None


def cover_in_tension(change: Change) -> float | None:
    """The bars by the compressed face are stretched too, and their moment grows at most with the cover squared."""
    if change.row["N"] <= 0:
        return None
    return _steel(times(change.row, (change.row["cover_z"] / change.changed["cover_z"]) ** 2, *MOMENTS, "qy", "qz"))


def waived_least_eccentricity(change: Change) -> float | None:
    """A code drops that check where the slenderness passes its limit. All others remain."""
    if not change.before["governs"].startswith(ECCENTRICITY):
        return None
    short, long = design_of(change.row), design_of(change.changed).case
    is_waived = any(
        least_eccentricity(short.case, before) and not least_eccentricity(long, after)
        for before, after in zip(short.case.planes, long.planes, strict=True)
    )
    return _steel_without(short, ECCENTRICITY) if is_waived else None


def step_to_the_equivalent_moment(change: Change) -> float | None:
    """A code reduces the moment of a braced column only from some size on, and to no less than 0.4 of it."""
    if change.before["governs"] != MEMBER or "length" in change.row:
        return None
    design = design_of(change.row)
    if not _passes(design, design_of(change.changed), lambda side: design.case.detailing.least_reduced_moment * side):
        return None
    return max(_steel_without(design, MEMBER), _steel(times(change.row, 0.4, *MOMENTS)))


def step_past_the_least_moment(change: Change) -> float | None:
    """From M2,min on, ACI 318 takes the real end moments for C_m and the slenderness limit. The sections remain."""
    if "aci" not in change.row:
        return None
    design = design_of(change.row)
    is_past = _passes(design, design_of(change.changed), aci.least_eccentricity)
    return _steel_without(design, MEMBER, LIMIT) if is_past else None


def _passes(before: CaseDesign, after: CaseDesign, eccentricity: Callable[[float], float]) -> bool:
    """Whether the greater end moment of a braced direction, or a round column's resultant, passes N times this."""

    def moments(design: CaseDesign) -> list[float]:
        y, z = design.case.planes
        resultant = max(hypot(y.top, z.top), hypot(y.bottom, z.bottom))
        return [y.line.greatest, z.line.greatest, *[resultant] * 2 * design.case.column.is_round]

    return any(
        plane.system == BRACED and lesser < -before.case.force * eccentricity(plane.side) <= greater
        for plane, lesser, greater in zip(before.case.planes * 2, moments(before), moments(after), strict=False)
    )


def phi_of_weaker_steel(change: Change) -> float | None:
    """Under ACI 318 weaker steel yields sooner, so phi rises sooner. The loads might as well be that much less."""
    if "aci" not in change.row:
        return None
    design = design_of(change.changed)
    strong, weak = design_of(change.row).case.column, design.case.column
    checks = [check for check in design.checks if check.name != LIMIT]
    strains = AciChecks(checks).state(np.full(len(checks), design.steel / design.case.area)).strength.strain
    phi_strong, phi_weak = (aci.phi(weak.confined, strains, laws_of(each).steel.e_yd) for each in (strong, weak))
    ratio = float((phi_strong / phi_weak).min())
    return _steel(times(change.row, ratio, "N", *MOMENTS)) if ratio < 1 else None


def axes_magnified_alone(change: Change) -> float | None:
    """ACI 318 joins the greatest moments about two axes, wherever they act: 1 to √2 times the greatest resultant.

    The limit of 1.4 goes by C_m about one axis, so it may be met about other axes.
    """
    row = change.row
    if "aci" not in row or row["My_top"] * row["Mz_bottom"] == row["Mz_top"] * row["My_bottom"]:
        return None
    needier = row if steel_of(change.before) > steel_of(change.after) else change.changed
    return _steel_without(design_of(times(needier, 1 / sqrt(2), *MOMENTS)), LIMIT)


ALLOWANCES: dict[str, tuple[Callable[[Change], float | None], ...]] = {
    "softer springs": (springs_that_draw_moment, waived_least_eccentricity),
    "weaker concrete": (strain_limit_of_strong_concrete, least_steel_of_strong_concrete),
    "more cover": (cover_in_tension,),
    **dict.fromkeys(("longer", "longer about y", "longer about z"), (waived_least_eccentricity,)),
    "greater moments": (step_to_the_equivalent_moment, step_past_the_least_moment),
    "weaker steel": (phi_of_weaker_steel,),
    "moment turned": (axes_magnified_alone,),
}


def floors_of(change: Change) -> Iterator[float]:
    """Of the allowances whose causes act."""
    floors = (allowance(change) for allowance in ALLOWANCES.get(change.law, ()))
    return (floor for floor in floors if floor is not None)
