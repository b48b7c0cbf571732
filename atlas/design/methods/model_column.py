"""The model column by full second-order analysis: the method of the charts."""

from collections.abc import Iterator, Sequence
from math import isnan
from typing import Any

import numpy as np

from atlas.design.designs import CaseDesign
from atlas.design.methods.method import Method
from atlas.design.methods.working import (
    MILLIMETRE,
    Working,
    first_order_row,
    imperfection_row,
    plain_row,
    total_row,
    unit_row,
)
from atlas.design.steps import Lines, Step, case_heads, checks_step, figures, lead, slenderness_step, titled_checks
from atlas.mechanics.columns.cases import cases_of
from atlas.mechanics.columns.searches import OMEGA_TOLERANCE
from atlas.mechanics.columns.states import deflected_shape_of
from atlas.mechanics.materials.laws import laws_of
from atlas.members.checks import MEMBER, BaseMoments, Check, Need, Trial, model_column_checks
from atlas.members.load_case import LoadCase
from atlas.members.moments import imperfection
from atlas.members.solving import exact_base_moments, exact_needs, exact_trial
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase


class ModelColumn(Method):
    description = Phrase(
        "**Member.** The model column of Allgöwer (2001) by full second-order analysis, with the imperfection, both "
        "after creep and without it. A braced direction takes M_{0} = 0.6 M_{02} + 0.4 M_{01} ≥ 0.4 M_{02}, where "
        "equal signs mean single curvature, and an unbraced one takes M_{02}. In a cantilever the moment runs "
        "straight from that at its top to M_{02}. A round column takes the worst that any pair of axes would give."
    )

    def cautions(self, case: LoadCase, edition: Edition) -> Iterator[str]:
        if case.column.tension_stiffening:
            yield edition.say("Tension stiffening overrates tested columns, and is not for design.")

    def checks(self, case: LoadCase) -> list[Check]:
        return model_column_checks(case)

    def needs(self, checks: Sequence[Check]) -> list[Need]:
        return exact_needs(checks)

    def trial(self, checks: Sequence[Check], omega: Floats) -> Trial:
        return exact_trial(checks, omega)

    def base_moments(self, members: Sequence[Check], omega: Floats) -> list[BaseMoments]:
        return exact_base_moments(members, omega)

    def steps(self, designs: list[CaseDesign], edition: Edition) -> list[Step]:
        note = edition.say(
            "The check that governs its case is in bold. The member must stand both after creep and with φ_{ef} = 0; "
            "where only the second is listed, creep asks for no more steel."
        )
        checks = checks_step(designs, edition, _with_first_day, note)
        return [slenderness_step(designs, edition), _moments(designs, edition), checks]

    def working(self, member: Check, omega: float, edition: Edition) -> Working:
        say, case = edition.say, member.case
        state = deflected_shape_of(member.column, cases_of(member.column, omega=[omega], **member.loads))
        plane = np.array([-state.strain[0, -1], state.kappa_y[0, -1], state.kappa_z[0, -1]])
        sides, first_order = np.array([case.h, case.b]), member.factor * np.array(member.moments)
        total = np.multiply(case.moment_units, [state.mu_y_total[0, -1], state.mu_z_total[0, -1]])
        deflection = sides * [state.head_z[0], state.head_y[0]]
        # The imperfection is shown as it acted: in one direction only, or turned towards the moment.
        acted = (total - first_order) / (-member.factor * case.force) - deflection
        nominal = [imperfection(case, each) for each in case.planes]
        is_plain = member.column.imperfection == "both" and not case.tilt_turns
        rows = [
            first_order_row(edition, case, first_order),
            imperfection_row(edition, case, nominal if is_plain or np.isnan(acted).any() else acted.clip(0)),
            plain_row(edition, say("Greatest curvature 1/*r*") + " [1/km]", plane[1:] / sides, 2, "general_method"),
            unit_row(edition, say("Deflection e_{2}"), deflection, MILLIMETRE, "general_method"),
            total_row(edition, total, "general_method"),
        ]
        remarks = [say("The tilt is turned towards the moment.")] * case.tilt_turns
        return Working(rows, (total[0], total[1]), None if laws_of(member.column).check else plane, remarks=remarks)


def _without_creep(member: Check) -> Check:
    return member._replace(column=member.column.model_copy(update={"phi_ef": 0.0}))


def _moments(designs: list[CaseDesign], edition: Edition) -> Step:
    say = edition.say
    heads = [say("M_{0} head"), say("M_{0} base"), "*N* e_{i}", "e_{2} [mm]", "M_{2}"]
    rows: list[list[Any]] = [[*case_heads(edition), *heads, "M_{tot}", "M_{tot}, φ_{ef} = 0"]]
    for design in designs:
        if (member := design.member) is None or isnan(design.steel):
            continue
        omega = np.array([design.steel_in_use / design.case.steel_per_omega])
        young = exact_base_moments([_without_creep(member)], omega)[0]
        for axis, (total, second_order) in enumerate(zip(*design.base_moments, strict=True)):
            first_order = member.factor * member.moments[axis]
            cells = figures(
                edition,
                (first_order * member.head_share[axis], 1),
                (first_order, 1),
                (total - first_order - second_order, 1),
                (-1000 * second_order / (member.factor * design.case.force), 1),
                (second_order, 1),
                (total, 1),
                (young.total[axis], 1),
            )
            rows.append([*lead(design, axis), *cells])
    note = say(
        "M_{tot} = M_{0} + *N* e_{i} + M_{2} at the base, with M_{2} = |*N*| e_{2}, after creep and with the steel of "
        "that case. e_{i} stands as it acted: in one direction only, or turned towards the moment of a round column."
    )
    return Step(say("Moments of the model column, in kNm"), rows, "llrrrrrrr", note)


def _with_first_day(design: CaseDesign, edition: Edition) -> Lines:
    """A member with creep gets a second line for its first day, and only that one if it needs no more after creep."""
    named = []
    for title, check, need in titled_checks(design, edition):
        if check.name == MEMBER and check.column.phi_ef > 0:
            young = exact_needs([_without_creep(check)])[0]
            if need.omega <= young.omega + 2 * OMEGA_TOLERANCE:
                title += ", φ_{ef} = 0"
            else:
                named.append((f"{title}, φ_{{ef}} = 0", check, young))
        named.append((title, check, need))
    return named
