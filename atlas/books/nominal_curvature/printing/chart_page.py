"""A page by nominal curvature: nu over mu, with a panel for each slenderness."""

from typing import NamedTuple

import numpy as np

from atlas.books.common import wording
from atlas.books.common.instructions import Direction, Step, instruction
from atlas.books.common.lines import Lines
from atlas.books.common.printing.chart_page import ChartPage, Foot, Note
from atlas.books.common.printing.notes import ADD_MARGIN, BRACED_ONLY, STEEL_AREA, code_note, stated_margin
from atlas.books.common.printing.panels import Cut, draw_panels, line_family
from atlas.books.common.printing.sketches import section_sketch
from atlas.books.common.wording import code_in_head
from atlas.books.nominal_curvature.config import classes_of
from atlas.books.nominal_curvature.reading.tables import CurvatureTables
from atlas.mechanics.codes.simplified import C_CONSTANT, NOMINAL_CURVATURE, force_at_k_r
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import section_of
from atlas.paper.charts.canvas import Box, Canvas
from atlas.paper.charts.panel import Curve, Mark
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.register.usage import use_of_short_cut

_FOOT = Foot(58.0)
_AXIAL_FACTORS = (1.0, 0.8, 0.6, 0.4, 0.2)
_DIRECTIONS = (
    *(Direction(symbol, Step.INTERPOLATE) for symbol in ("ω", "λ")),
    *(Direction(wording.SYMBOLS[key], Step.NEXT_GREATER) for key in ("cover_z", "phi_ef")),
)


class CurvatureContent(NamedTuple):
    """All that a worker needs to draw one page."""

    number: str
    column: Column
    c: float
    panels: dict[int, float]
    """The slenderness of each, by its place among the lines."""
    lines: Lines
    margin: float
    section_number: str
    """The number of the page that has the section alone."""
    edition: Edition


def content_of(tables: CurvatureTables, number: str, edition: Edition) -> CurvatureContent:
    book = tables.book
    page = book.pages[number]
    column, panels = book.columns[page.column], {at: float(book.slenderness[at]) for at in page.panels}
    lines, margin = tables.lines(page.column), tables.margin(page)
    return CurvatureContent(
        number, column, book.c(column), panels, lines, margin, book.number_of(page.column, 0), edition
    )


def classes(column: Column, edition: Edition) -> str:
    first, *others = classes_of(column)
    return wording.span(edition, first, others[-1]) if others else first


def draw_page(content: CurvatureContent, canvas: Canvas) -> None:
    edition, column, page = content.edition, content.column, ChartPage(canvas, content.edition, _FOOT)
    title = f"{edition.say('Nominal curvature')} · {wording.extent(edition, 'λ', list(content.panels.values()))}"
    summary = [wording.section_name(edition, column), wording.setting(edition, "cover_z", column.cover_z or 0)]
    summary += [
        code_in_head(column.rules),
        classes(column, edition),
        wording.setting(edition, "phi_ef", column.phi_ef),
    ]
    page.head(content.number, title, summary)
    # The lines shrink fast with the slenderness, so each row has its own scales.
    cuts, height = [cut_of(content, at) for at in content.panels], page.room.height / 2
    for row, start in enumerate(range(0, len(cuts), 2), 1):
        room = Box(0, page.room.top - row * height, page.room.width, height)
        draw_panels(canvas, room, cuts[start : start + 2], ("μ", "ν"), edition)
    page.foot(_notes(content), [section_sketch(column, edition)])


def cut_of(content: CurvatureContent, panel: int) -> Cut:
    edition, lines, slenderness = content.edition, content.lines, content.panels[panel]
    curves = line_family(edition, lines.omegas, lines.mu[panel], lines.nu[panel], np.zeros(len(lines.omegas)) - 1)
    if not slenderness:
        across = _k_r_lines(lines, edition)
        names = [Mark(line.x[-1], line.y[-1], runs_of(name)) for name, line in across.items() if len(line.x)]
        return Cut(edition.say("**λ = 0**, the section alone"), [*curves, *across.values()], names)
    length = edition.number(slenderness * content.column.radius_of_gyration, 1)
    return Cut(f"**λ = {edition.number(slenderness)}**   (l_{{0}}/*h* = {length})", curves)


def _k_r_lines(lines: Lines, edition: Edition) -> dict[str, Curve]:
    """Lines of equal K_r, for a calculation by hand (EN 1992-1-1:2004, 5.8.8.3, Eq. 5.36)."""
    curves, each = {}, np.arange(len(lines.omegas))
    for factor in _AXIAL_FACTORS:
        nu = -force_at_k_r(factor, lines.omegas)
        mu = lines.moment(0 * each, each, nu)
        curves[f"K_{{r}} = {edition.number(factor)}"] = Curve(mu[mu >= 0], nu[mu >= 0], dashed=1)
    return curves


def entry(column: Column, edition: Edition) -> Note:
    say = edition.say
    text = say("ν = *N*/(A_{c} f_{cd}), negative in compression, and μ = M_{0}/(A_{c} *h* f_{cd}).") + " "
    if column.tilt_angle:
        text += say("M_{0} is of first order, about *y* and **without the imperfection**.")
    else:
        text += say("M_{0} is of first order and about *y*. **Add the imperfection to it:** these lines hold none.")
    if column.first_order == "triangular":
        return say("Entry"), text + " " + say("**Only for unbraced columns**, with their greatest moment.")
    moment = say(
        "If braced and without transverse load, take 0.6 M_{02} + 0.4 M_{01} ≥ 0.4 M_{02}; else the greatest moment."
    )
    if least := column.rules.detailing_for(column.concrete).least_reduced_moment:
        moment += " " + say("Below M_{02} = {share} *N* *h*, take M_{02}.", share=edition.number(least))
    return say("Entry"), " ".join([*[say(BRACED_ONLY)] * column.rules.simplified.braced_only, text, moment])


def method(column: Column, c: float, edition: Edition) -> Note:
    say, rules = edition.say, column.rules.simplified
    tilt = "0" if not column.tilt_angle else f"l_{{0}}/{edition.number(round(2 / column.tilt_angle))}"
    text = say(
        "The lines include e_{i} = {e_i} and e_{2} = l_{0}^{2}/(*c* *r*) with *c* = **{c}**, K_{r} and K_{φ}, even "
        "below λ_{lim}.",
        e_i=tilt,
        c=edition.number(c),
    )
    parts = [text, say(rules.yield_formula)]
    if c > C_CONSTANT:
        parts.append(say("**Under a nearly constant M_{0} the code points to *c* = 8**, which needs more steel."))
    if rules.transition(np.zeros(1)) < 1:
        parts.append(say("K_{1} = λ/10 − 2.5 within 0 and 1 reduces e_{2}."))
    return say("Method"), " ".join([*parts, say("The general method can ask for much more steel, or for less.")])


def further_checks(column: Column, section_number: str, edition: Edition) -> Note:
    say, rules = edition.say, column.rules
    ends = "M_{02} + *N* e_{i}" if rules.detailing_for(column.concrete).imperfect_ends else "M_{02}"
    text = say(
        "The section at λ = 0 (chart {chart}) with {moment} and the least eccentricity; the least and greatest steel; "
        "**the other direction and biaxial bending**.",
        chart=section_number,
        moment=ends,
    )
    if formula := rules.simplified.lesser_end_formula:
        text += " " + say("If braced, the section also with {formula}.", formula=say(formula))
    return say("Check too"), text


def reading(edition: Edition) -> Note:
    text = f"{instruction(edition, _DIRECTIONS, is_studied=True)} {edition.say(STEEL_AREA)}."
    return edition.say("Reading", context="how to read"), text


def _notes(content: CurvatureContent) -> list[Note]:
    edition, column, say = content.edition, content.column, content.edition.say
    return [
        code_note(column, use_of_short_cut(column, NOMINAL_CURVATURE), edition),
        (say("Section"), f"{wording.concrete(edition, section_of(column))}. {wording.steel(edition, column)}"),
        method(column, content.c, edition),
        entry(column, edition),
        reading(edition),
        (say("Margin"), say(ADD_MARGIN, margin=stated_margin(content.margin, edition))),
        further_checks(column, content.section_number, edition),
    ]
