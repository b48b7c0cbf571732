"""The page of one column. It never runs over: the diagram shrinks, bars share rows, and cautions point ahead."""

from collections.abc import Iterator
from math import isnan

import numpy as np

from atlas.books.common import wording
from atlas.design.designs import OK, Built, ColumnDesign
from atlas.design.proof.advice import failure_in_words
from atlas.design.proof.diagram import draw_diagram
from atlas.design.proof.findings import Findings, findings_of
from atlas.design.proof.flow import GREY, SMALL, Flow
from atlas.design.proof.forces import forces_step
from atlas.design.proof.resistance import resistance_rows, shear_step, worst_in_shear
from atlas.design.proof.section import case_as_built, section_step
from atlas.design.proof.strains import strains_step
from atlas.design.results import column_cautions
from atlas.design.words import figure, method_word, rounded_up, word
from atlas.mechanics.materials.laws import laws_of
from atlas.members.checks import MEMBER
from atlas.members.load_case import DEFAULT_METHOD, WHOLE_MEMBER
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.type import literal, runs_of, shortened
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.register.entries import dagger
from atlas.register.usage import use_of_case

_LEFT_SHARE, _GUTTER = 0.565, 6.0
_MOST_CAUTIONS, _FOOT = 17.0, 1.5
_GRIDS = range(72, 29, -6)
"""In mm: the room that cautions may claim, the air above them, and the heights that the diagram may take."""


def draw_page(design: ColumnDesign, edition: Edition, canvas: Canvas) -> None:
    case, built = case_as_built(design), design.built
    page = Flow(canvas, 0.0, canvas.box.top, canvas.box.width, edition, case.column.rules)
    _head(page, design)
    section_step(page, design)
    cautions, trial = column_cautions(design, edition), page.on_trial()
    _cautions(trial, cautions, page.y - _MOST_CAUTIONS)
    bottom = page.y - trial.y + _FOOT

    findings = findings_of(built, edition) if built else None
    left, right = page.part(0, _LEFT_SHARE * page.width), page.part(_LEFT_SHARE * page.width + _GUTTER)
    forces_step(left, next(each.case for each in design.cases if each.case.row == case.row), findings)
    _equilibrium(left, design, findings, bottom)
    if built and findings:
        fitting = (height for height in _GRIDS if _resistance(right.on_trial(), built, findings, height) >= bottom)
        _resistance(right, built, findings, next(fitting, _GRIDS[-1]))
    page.y = min(left.y, right.y) - 1
    _cautions(page, cautions, 0.0)


def _head(page: Flow, design: ColumnDesign) -> None:
    edition, say, case = page.edition, page.edition.say, case_as_built(design)
    results = []
    if built := design.built:
        results.append(say("utilisation {value}", value=figure(edition, rounded_up(built.governing.utilisation, 3), 3)))
        if (proof := worst_in_shear(built)) and proof.shear:
            results.append(say("shear {value}", value=figure(edition, rounded_up(proof.shear.utilisation, 3), 3)))
    verdict = f"**{word(edition, OK) if design.status == OK else say('fails')}**"
    y = page.baseline(7.0)
    used = page.canvas.text(page.right, y, "  ·  ".join([*results, verdict]), 10, align=1)
    title = [*runs_of(say("Column "), "bold"), *literal(case.name, "bold")]
    page.canvas.text(page.left, y, shortened(title, 14, page.width - used - 5), 14)

    situation = (
        say("Existing column") if case.existing else wording.setting(edition, "situation", case.column.situation)
    )
    facts = [
        verbatim(case.column.rules.title),
        method_word(edition, case.method),
        *[situation] * bool(case.existing or not case.aci),
    ]
    y = page.baseline(2.6)
    mark = dagger(case.column.rules, *use_of_case(design.governing.case).names)
    legend = say("Clauses are grey; for {dagger} see the overview", dagger=mark) if mark else say("Clauses are grey")
    used = page.canvas.text(page.right, y, legend, SMALL, align=1, grey=GREY)
    page.canvas.text(page.left, y, shortened(runs_of(" · ".join(facts)), 8, page.width - used - 3), 8)
    if design.status != OK:
        page.y -= 1.2
        page.text(failure_in_words(design.status, edition))


def _equilibrium(flow: Flow, design: ColumnDesign, findings: Findings | None, bottom: float) -> None:
    say = flow.edition.say
    is_nominal = bool(findings and findings.proof.check.case.aci)
    flow.heading(say("Nominal strength at the load’s eccentricity") if is_nominal else say("Strains and forces"), 3)
    if not findings:
        flow.text(say("There is no state to show, since the column has no bars."))
    elif state := findings.state:
        flow.y -= 0.5
        strains_step(flow, findings.proof.check.case, state, " ".join(_remarks(design, findings, flow.edition)), bottom)
    elif findings.proof.utilisation > 1 or isnan(sum(findings.moments)):
        flow.text(say("There is no state to show, since the column does not carry these forces. Step 4 has its limit."))
    else:
        flow.text(say("No single strain plane was confirmed for these forces, so none is printed."))


def _resistance(flow: Flow, built: Built, findings: Findings, grid: float) -> float:
    """Returns where it ends."""
    flow.heading(flow.edition.say("Resistance and utilisation"), 4)
    draw_diagram(flow, findings, grid)
    resistance_rows(flow, findings)
    shear_step(flow, built)
    return flow.y


def _remarks(design: ColumnDesign, findings: Findings, edition: Edition) -> Iterator[str]:
    """Why the state is not quite the one that the steps before it lead to expect."""
    assert findings.state and design.built
    say, state, check = edition.say, findings.state, findings.proof.check
    if not check.case.aci and tuple(state.loads[1:]) != findings.moments:
        yield say("The code’s rule for two moments decides. This state has only the moment that counts more.")
    is_general = check.name == MEMBER and check.case.method in (DEFAULT_METHOD, WHOLE_MEMBER)
    if is_general and laws_of(check.column).check:
        yield say("The deflection follows from mean strengths, and the section is checked with design ones.")
    drawn = sorted(bar.z for bar in design.built.bars)
    if drawn and not np.allclose(drawn, np.sort(state.steel.z), atol=1e-5):
        yield say("The ring of bars is turned by half a pitch, which is worse here.")


def _cautions(flow: Flow, cautions: list[str], bottom: float) -> None:
    """Those that fit above `bottom`. The overview has them all."""
    say = flow.edition.say
    for count, caution in enumerate(cautions):
        text, trial = f"**{say('Caution:')}** {caution}", flow.on_trial()
        trial.note(text)
        if count + 1 < len(cautions):
            trial.note("…")
        if trial.y < bottom - 1e-6:
            flow.note(say("**Cautions that stand in the overview only: {count}.**", count=len(cautions) - count))
            return
        flow.note(text)
