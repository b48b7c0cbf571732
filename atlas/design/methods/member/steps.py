"""The tables of a whole member on the calculation sheet."""

from math import inf, isnan
from typing import Any, NamedTuple

import numpy as np

from atlas.design.designs import CaseDesign, worst_first
from atlas.design.methods.member.checks import critical_station, real_shapes
from atlas.design.methods.member.supports import length_of, stiffness
from atlas.design.steps import Lines, Step, case_heads, checks_step, figures, lead, slenderness_step, titled_checks
from atlas.mechanics.columns.member.states import MemberDeflection
from atlas.members.checks import SPAN, Check
from atlas.members.load_case import CANTILEVER, LoadCase, Plane
from atlas.paper.edition import Edition


class DeflectedMember(NamedTuple):
    design: CaseDesign
    member: Check
    shape: MemberDeflection


def states_of(designs: list[CaseDesign]) -> list[DeflectedMember]:
    """Of the cases that have a member and an amount of steel."""
    found = [(design, member) for design in designs if (member := design.member) and not isnan(design.steel_in_use)]
    omega = np.array([design.steel_in_use / design.case.steel_per_omega for design, _ in found])
    shapes = real_shapes([member for _, member in found], omega)
    return [DeflectedMember(*pair, shape) for pair, shape in zip(found, shapes, strict=True)]


def line_load(case: LoadCase, plane: Plane) -> float:
    """As the schedule gives it, in kN/m."""
    return (-plane.bulge if plane.system == CANTILEVER else plane.bulge) / length_of(case) ** 2


def member_steps(designs: list[CaseDesign], edition: Edition) -> list[Step]:
    note = edition.say(
        "The check that governs its case is in bold. The member is listed with its greatest first-order moments, "
        "which need not act at one place. Under a transverse load, the worst section between the ends is listed too."
    )
    checks = checks_step(designs, edition, _with_worst_span, note)
    return [_supports(designs, edition), slenderness_step(designs, edition), _moments(designs, edition), checks]


def _supports(designs: list[CaseDesign], edition: Edition) -> Step:
    say = edition.say
    springs = [f"*c* {end} [kNm/rad]" for end in (say("top"), say("bottom"))]
    rows: list[list[Any]] = [[*case_heads(edition), "*l* [m]", "*q* [kN/m]", "E_{cm} I_{c} [MNm²]", *springs]]
    for design in designs:
        case = design.case
        for axis, plane in enumerate(case.planes):
            cells = figures(
                edition, (length_of(case), 2), (line_load(case, plane), 2), (stiffness(case, plane) / 1000, 1)
            )
            ends = ["∞" if spring == inf else edition.number(spring, 0) for spring in plane.springs]
            rows.append([*lead(design, axis), *cells, *ends])
    note = say(
        "The end moments of the load cases include *q*. They hold for the uncracked column to first order; a spring "
        "*c* resists any further rotation of its end. A restraint *k* gives *c* = E_{cm} I_{c}/(*k* *l*). The "
        "effective length serves only the slenderness, the creep ratio and the end sections."
    )
    return Step(say("The whole member"), rows, "llrrrrr", note)


def _moments(designs: list[CaseDesign], edition: Edition) -> Step:
    say = edition.say
    ends = [f"M_{{tot}} {end}" for end in (say("top"), say("bottom"))]
    rows: list[list[Any]] = [[*case_heads(edition), "*x* [m]", "M_{0}(*x*)", "M_{tot}(*x*)", *ends, "max *w* [mm]"]]
    for design, member, shape in states_of(designs):
        at = critical_station(design.case, shape)
        for axis, plane in enumerate(design.case.planes):
            total, first_order = shape.total[:, axis], member.factor * float(plane.line.at(shape.x[at]))
            place = shape.x[at] * length_of(design.case) + 0 * total[at]
            cells = figures(
                edition, (place, 2), (first_order + 0 * place, 1), *((moment, 1) for moment in total[[at, 0, -1]])
            )
            rows.append([*lead(design, axis), *cells, *figures(edition, (abs(shape.deflection[:, axis]).max(), 1))])
    note = say(
        "After creep, with the steel of that case and the worst imperfection. *x* runs from the top to where the total "
        "moment is greatest. The deflection *w* leaves the imperfection out. **Beams and footings that act as springs "
        "must carry the total end moments**, also with the imperfection reversed."
    )
    return Step(say("Moments of the whole member, in kNm"), rows, "llrrrrrr", note)


def _with_worst_span(design: CaseDesign, edition: Edition) -> Lines:
    lines = titled_checks(design, edition)
    spans = sorted((line for line in lines if line[1].name == SPAN), key=lambda line: worst_first(line[2].omega))
    return [line for line in lines if line[1].name != SPAN] + spans[-1:]
