"""The sheet's tables for the simplified methods, with every figure of the hand calculation."""

from collections.abc import Iterator
from math import isnan, nan
from typing import Any, NamedTuple

import numpy as np

from atlas.design.designs import CaseDesign
from atlas.design.methods.nominal.ways import Ways, Worst
from atlas.design.steps import Step, case_heads, checks_step, figures, lead, titled_checks
from atlas.design.words import name, rounded_up
from atlas.mechanics.codes import simplified as clauses
from atlas.mechanics.columns.ends import acts_as_resultant
from atlas.mechanics.columns.simplified.moments import Curvature, Stiffness
from atlas.members.load_case import LoadCase
from atlas.paper.edition import Edition
from atlas.register.entries import dagger
from atlas.tools.phrases import Phrase

TITLES = {
    clauses.NOMINAL_CURVATURE: Phrase("Nominal curvature"),
    clauses.NOMINAL_STIFFNESS: Phrase("Nominal stiffness"),
}


class _Line(NamedTuple):
    """One direction of one load case."""

    design: CaseDesign
    worst: Worst
    row: int
    axis: int

    @property
    def case(self) -> LoadCase:
        return self.design.case

    @property
    def side(self) -> float:
        return self.case.planes[self.axis].side

    def of(self, values: Any) -> float:
        return float(values[self.row, self.axis])

    def moment(self, values: Any) -> tuple[float, int]:
        return self.of(values) * self.case.force_unit * self.side, 1

    def lead(self, edition: Edition) -> list[Any]:
        if acts_as_resultant(self.case.column):
            return [name(self.case.case), "*y* + *z*"]
        is_first = self.axis == _axes(self.case, self.worst, self.row)[0]
        return [name(self.case.case) if is_first else "", lead(self.design, self.axis)[1]]


def nominal_steps(method: str, designs: list[CaseDesign], edition: Edition) -> list[Step]:
    def titled(step: Step) -> Step:
        return step._replace(title=f"{edition.say(TITLES[method])}: {step.title}")

    note = edition.say("The check that governs its case is in bold. Its moments are of first order.")
    checks = checks_step(designs, edition, titled_checks, note)._replace(title=edition.say("all checks"))
    members = [(design, design.member) for design in designs if design.member and not isnan(design.steel_in_use)]
    if not members:
        return [titled(checks)]
    omega = np.array([design.steel_in_use / design.case.steel_per_omega for design, _ in members])
    worst = Ways(method, [check for _, check in members]).worst(omega)
    lines = [
        _Line(design, worst, row, axis)
        for row, (design, _) in enumerate(members)
        for axis in _axes(design.case, worst, row)
    ]
    second_order = _curvature if method == clauses.NOMINAL_CURVATURE else _stiffness
    steps = (
        _slenderness(lines, edition),
        second_order(lines, edition),
        _moments(lines, edition),
        _biaxial(lines, edition),
    )
    return [titled(step) for step in (*steps, checks)]


def _axes(case: LoadCase, worst: Worst, row: int) -> list[int]:
    """Those about which the member has a length or a moment; in a round column, one for the resultant."""
    if acts_as_resultant(case.column):
        return [int(worst.members.part[row].argmax())]
    return np.flatnonzero(worst.members.length[row] + worst.members.greater[row]).tolist()


def _dagger(lines: list[_Line], rule: str) -> str:
    return max((dagger(line.case.column.rules, rule) for line in lines), default="")


def _slenderness(lines: list[_Line], edition: Edition) -> Step:
    heads = [
        "A_{s} [cm²]",
        "ω",
        "*n*",
        "λ",
        "r_{m}",
        "λ_{lim}" + _dagger(lines, "lambda_lim"),
        "i_{s} [mm]",
        "e_{i} [mm]",
    ]
    rows: list[list[Any]] = [[*case_heads(edition), *heads]]
    for line in lines:
        (members, moments, _), steel = line.worst, line.design.steel_in_use
        n = float(members.n[line.row])
        cells = figures(
            edition,
            (rounded_up(1e4 * steel, 2), 2),
            (steel / line.case.steel_per_omega, 4),
            (n, 4),
            (line.of(moments.slenderness), 2),
            (line.of(members.moment_ratio), 3),
            (line.of(moments.limit), 2),
            (1000 * line.side * line.case.column.steel_gyration[line.axis], 1),
            (1000 * line.side * line.of(moments.imperfection) / n, 1),
        )
        rows.append([*line.lead(edition), *cells])
    note = edition.say(
        "All figures hold for the steel of that case, or the given steel. *n* = |*N*|/(A_{c} f_{cd}), λ = l_{0}/*i*. "
        "A braced direction has r_{m} = (M_{01} + *N* e_{i})/(M_{02} + *N* e_{i}), but 1 where *N* e_{i} exceeds "
        "M_{0e}. i_{s} is the radius of gyration of the steel. "
        "e_{i} = θ_{i} l_{0}/2 stands where it is least favourable. Up to λ_{lim} there is no M_{2}."
    )
    return Step(edition.say("slenderness"), rows, "llrrrrrrrr", note)


def _curvature(lines: list[_Line], edition: Edition) -> Step:
    say, rules = edition.say, lines[0].case.column.rules.simplified
    heads = ["1/r_{0} [1/km]", "K_{r}", "K_{φ}", "1/*r* [1/km]", "K_{1}", "*c*", "e_{2} [mm]"]
    rows: list[list[Any]] = [[*case_heads(edition), *heads]]
    for line in lines:
        members, moments, _ = line.worst
        steps = moments.steps
        assert isinstance(steps, Curvature)
        cells = figures(
            edition,
            (1000 * line.of(steps.at_yield) / line.side, 2),
            (line.of(steps.k_r), 3),
            (line.of(steps.k_phi), 3),
            (1000 * line.of(steps.curvature) / line.side, 2),
            (line.of(steps.k_1), 3),
            (line.of(members.c), 1),
            (1000 * line.side * line.of(moments.second_order) / members.n[line.row], 1),
        )
        rows.append([*line.lead(edition), *cells])
    notes = [
        say(rules.yield_formula),
        say(
            "K_{r} = (1 + ω − *n*)/(0.6 + ω) within 0 and 1. K_{φ} = 1 + (0.35 + f_{ck}/200 − λ/150) φ_{ef} ≥ 1. "
            "1/*r* = K_{r} K_{φ}/r_{0} and e_{2} = K_{1} l_{0}^{2}/(*c* *r*). K_{1} is 1, but under the German annex "
            "λ/10 − 2.5 within 0 and 1."
        ),
    ]
    return Step(say("deflection"), rows, "llrrrrrrr", " ".join(notes))


def _stiffness(lines: list[_Line], edition: Edition) -> Step:
    say = edition.say
    heads = ["K_{c}", "*EI* [MNm²]", "N_{B} [kN]", "c_{0}", say("Magnifier")]
    rows: list[list[Any]] = [[*case_heads(edition), *heads]]
    for line in lines:
        steps, unit = line.worst.moments.steps, line.case.force_unit
        assert isinstance(steps, Stiffness)
        cells = figures(
            edition,
            (line.of(steps.k_c), 4),
            (line.of(steps.stiffness) * unit * line.side**2 / 1000, 2),
            (line.of(steps.buckling_load) * unit, 0),
            (line.of(line.worst.members.c), 1),
            (line.of(steps.magnifier), 3),
        )
        rows.append([*line.lead(edition), *cells])
    note = say(
        "K_{c} = (f_{ck}/20)^{1/2} k_{2}/(1 + φ_{ef}) with k_{2} = *n* λ/170 ≤ 0.2. "
        "*EI* = K_{c} E_{cd} I_{c} + E_{s} I_{s} and N_{B} = π² *EI*/l_{0}^{2}. The magnifier is "
        "1 + (π²/c_{0})/(N_{B}/|*N*| − 1); a dash means that the member buckles."
    )
    return Step(say("magnifier"), rows, "llrrrrr", note)


def _moments(lines: list[_Line], edition: Edition) -> Step:
    say = edition.say
    heads = ["M_{01}", "M_{02}", "M_{0e}", "*N* e_{i}", "M_{2}", "M_{Ed}", "M_{Rd}"]
    rows: list[list[Any]] = [[*case_heads(edition), *heads]]
    for line in lines:
        members, moments, verdict = line.worst
        design, resistance = moments.design, verdict.resistance
        if acts_as_resultant(line.case.column):
            design = np.hypot(*design.T)[:, None] * np.ones(2)
            resistance = verdict.resultant[:, None] * np.ones(2)
        parts = members.lesser, members.greater, members.equivalent, moments.imperfection, moments.second_order
        rows.append([*line.lead(edition), *figures(edition, *map(line.moment, (*parts, design, resistance)))])
    note = say("M_{Ed} = M_{0e} + *N* e_{i} + M_{2}, but no less than the moment of an end section.")
    if (formula := lines[0].case.column.rules.simplified.lesser_end_formula) and isinstance(
        lines[0].worst.moments.steps, Curvature
    ):
        note += " " + say("In a braced direction above λ_{lim} it is also at least {formula}.", formula=say(formula))
    return Step(say("design moments, in kNm"), rows, "llrrrrrrr", note)


def _biaxial(lines: list[_Line], edition: Edition) -> Step:
    say = edition.say
    heads = [
        say("Rule"),
        say("Ratio of λ"),
        say("Ratio of *e*/*h*"),
        "h_{red}/*h*" + _dagger(lines, "reduced_depth"),
        "*a*",
        say("Result"),
    ]
    rows: list[list[Any]] = [[say("Case"), *heads], *_biaxial_rows(lines, edition)]
    note = say(
        "Separate checks suffice if the ratio of the two λ is at most 2, and that of the relative eccentricities at "
        "most 0.2. These include M_{2}; the German annex takes M_{02}, and reduces the section across an "
        "eccentricity above 0.2 *h*. The result is then the greater M_{Ed}/M_{Rd}, and otherwise the sum of both "
        "(M_{Ed}/M_{Rd})^{a}. It must not exceed 1."
    )
    return Step(say("biaxial bending"), rows, "llrrrrr", note)


def _biaxial_rows(lines: list[_Line], edition: Edition) -> Iterator[list[Any]]:
    for line in lines:
        (members, moments, verdict), row = line.worst, line.row
        if line.axis == 0 and members.is_biaxial[row] and not members.checks_section[row]:
            is_separate, compared = verdict.is_separate[row], verdict.compared[row]
            slenderness = moments.slenderness[row]
            cells = figures(
                edition,
                (slenderness.max() / slenderness.min() if slenderness.all() else nan, 2),
                (compared.min() / compared.max() if compared.any() else 0.0, 3),
                (verdict.depth[row].min() if verdict.depth[row].min() < 1 else nan, 3),
                (nan if is_separate else verdict.exponent[row], 3),
                (verdict.used[row] if verdict.used[row] < 1000 else nan, 3),
            )
            rule = edition.say("separate checks") if is_separate else edition.say("exponent formula")
            yield [name(line.case.case), rule, *cells]
