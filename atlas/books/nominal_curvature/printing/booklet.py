"""The order of a book by nominal curvature, its finder, its instructions and its example."""

from functools import partial
from typing import Any

import numpy as np

from atlas.books.common import wording
from atlas.books.common.printing.notes import unchecked
from atlas.books.common.printing.panels import Cut, draw_panels
from atlas.books.common.variants import described, values_of
from atlas.books.nominal_curvature.printing import chart_page
from atlas.books.nominal_curvature.reading.tables import CurvatureTables
from atlas.paper.booklet.parts import Booklet, Draw, Drawing, Pages, type_area
from atlas.paper.booklet.sheets import ChartPage, in_order
from atlas.paper.booklet.text import chapter, items, paragraph, section, table
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.panel import Mark
from atlas.paper.edition import Edition

_SIDE = 0.4
"""Of the example's section, in m."""


def booklet(tables: CurvatureTables, edition: Edition) -> Booklet:
    book, say = tables.book, edition.say

    def prepare(number: str) -> Draw:
        return partial(chart_page.draw_page, chart_page.content_of(tables, number, edition))

    charts = []
    for number, page in book.pages.items():
        column, panels = book.columns[page.column], book.slenderness[page.panels].tolist()
        title = [*described(column, ("phi_ef", "concrete"), edition), chart_page.slenderness_range(panels, edition)]
        group = " · ".join([wording.section_name(edition, column), *described(column, ["cover_z"], edition)])
        charts.append(ChartPage(number, " · ".join([number, *title]), group, partial(prepare, number)))

    def story(numbers: Pages) -> list[Any]:
        chapters = [_finder(tables, edition, numbers), _guide(tables, edition), _example(tables, edition)]
        return in_order(chapters, charts, edition, listed=len(charts) <= 30)

    facts = [
        (say("Code"), book.columns[0].rules.title),
        (say("Sections"), values_of(book.columns, "layout", edition)),
        (say("Slenderness"), chart_page.slenderness_range(book.slenderness.tolist(), edition)),
        (say("Creep"), values_of(book.columns, "phi_ef", edition)),
        (say("Chart pages"), str(len(charts))),
    ]
    return Booklet(say("Column charts by nominal curvature"), book.options.title, facts, story)


def _finder(tables: CurvatureTables, edition: Edition, numbers: Pages) -> list[Any]:
    book, say = tables.book, edition.say
    parts = [page.panels for page in book.pages.values() if page.column == 0]
    ranges = [chart_page.slenderness_range(book.slenderness[panels].tolist(), edition) for panels in parts]
    rows: list[list[Any]] = [[say("Section"), "h_{1}/*h*", "φ_{ef}", say("Concrete"), *ranges]]
    for at, column in enumerate(book.columns):
        anchors = [f"chart-{book.number_of(at, panels.start)}" for panels in parts]
        links = [paragraph(f"**{numbers.get(anchor, 0)}**", "cell", align="r", link=anchor) for anchor in anchors]
        values = map(edition.number, (column.cover_z or 0, column.phi_ef))
        rows.append([wording.section_name(edition, column), *values, chart_page.classes(column, edition), *links])
    rules = [row for row in range(2, len(rows)) if rows[row][:2] != rows[row - 1][:2]]
    widths = [52, 12, 10, 32, *[min(24, (type_area(edition)[0] - 106) / len(parts))] * len(parts)]
    return [
        *chapter("finder", say("Finder table")),
        paragraph(say("The numbers in bold are pages. Take the first row of your section that covers your values.")),
        table(rows, widths, "lrrl" + "r" * len(parts), rules=rules),
    ]


def _guide(tables: CurvatureTables, edition: Edition) -> list[Any]:
    book, say = tables.book, edition.say
    column = book.columns[0]
    checks = chart_page.further_checks(column, "1", edition)
    steps = [
        say("Work out λ = l_{0}/*i* with the gross concrete section, and find your page in the finder table."),
        chart_page.entry(column, edition)[1],
        chart_page.reading(edition)[1],
        say("Add the margin of the page. If you read on two pages, that of the first holds."),
        say("Check the end sections on the panel for λ = 0 of the same row of the finder table."),
    ]
    scope = say(
        "The charts hold for an isolated column of constant section and force, bent about one axis. They use the "
        "method of nominal curvature (EN 1992-1-1:2004, 5.8.8; Annex O of 2023), and not the general method of the "
        "other column books. ‘atlas build comparison’ maps the difference. The code asks for a lower *c*, down to 8, "
        "where the first-order moment is constant†."
    )
    by_hand = say(
        "The dashed lines at λ = 0 give K_{r} for a calculation by hand: enter that panel with the total moment "
        "M_{0} + *N* (e_{i} + e_{2}), read K_{r}, and repeat until it no longer changes."
    )
    notes = [chart_page.method(column, book.c(column), edition), checks]
    return [
        *chapter("reading", say("How to choose and read a chart")),
        *items(steps, numbered=True),
        paragraph(by_hand),
        section(say("Assumptions and limits")),
        paragraph(scope),
        table([[f"**{head}**", text] for head, text in notes], (26, type_area(edition)[0] - 26), "ll", heads=0),
        paragraph(say("† from memory"), "note"),
        *unchecked(column.rules, edition),
    ]


def _example(tables: CurvatureTables, edition: Edition) -> list[Any]:
    """The book's first column, midway between two panels, with round forces well inside their lines."""
    book, say, number = tables.book, edition.say, edition.number
    column, lines, after = book.columns[0], tables.lines(0), len(book.slenderness) // 2
    panels, line = np.array([after - 1, after]), len(lines.omegas) // 2
    unit = 1000 * column.f_cd * column.area * _SIDE**2
    force = float(f"{0.55 * lines.tips[after, line] * unit:.2g}")
    nu = np.full(2, force / unit)
    moment = float(f"{0.9 * lines.moment(panels, np.full(2, line), nu).min() * unit * _SIDE:.2g}")
    mu = np.full(2, moment / unit / _SIDE)
    read, slenderness = lines.omega(panels, nu, mu).round(3), book.slenderness[panels]
    contents = [chart_page.content_of(tables, book.number_of(0, panel), edition) for panel in panels]
    omega = read.mean() + contents[0].margin

    given = [wording.section_name(edition, column), f"*b* = *h* = {number(100 * _SIDE)} cm"]
    given += described(column, ("cover_z", "concrete", "phi_ef"), edition)
    length = slenderness.mean() * column.radius_of_gyration * _SIDE
    entry = [f"λ = {number(slenderness.mean())}", f"ν = {number(nu[0], 3)}", f"μ = {number(mu[0], 3)}"]
    steel = 1e4 * omega * unit / 1000 / column.f_yd
    rows = [
        (say("Column"), edition.listing([*given, f"l_{{0}} = {number(length, 2)} m"])),
        (say("Forces"), edition.listing([f"*N* = {number(force)} kN", f"M_{{0}} = {number(moment)} kNm"])),
        (say("Entry"), edition.listing([f"f_{{cd}} = {number(column.f_cd, 2)} MPa", *entry])),
        *(
            (say("Chart") + f" {content.number}", edition.listing([f"λ = {number(at)}", f"ω = {number(found, 3)}"]))
            for content, at, found in zip(contents, slenderness, read, strict=True)
        ),
        (say("Margin"), f"ω = {number(read.mean(), 3)} + {number(contents[0].margin, 3)} = {number(omega, 3)}"),
        (say("Result"), f"A_{{s}} = ω A_{{c}} f_{{cd}}/f_{{yd}} = **{number(np.ceil(10 * steel) / 10, 1)} cm²**"),
    ]
    marks = [Mark(mu[0], nu[0], [])]
    cuts = [
        chart_page.cut_of(content, panel)._replace(marks=marks) for content, panel in zip(contents, panels, strict=True)
    ]
    width = type_area(edition)[0]
    return [
        *chapter("example", say("Worked example")),
        table([[f"**{head}**", text] for head, text in rows], (26, width - 26), "ll", heads=0),
        Drawing((width, 160), lambda: partial(_draw_example, cuts, edition)),
    ]


def _draw_example(cuts: list[Cut], edition: Edition, canvas: Canvas) -> None:
    draw_panels(canvas, canvas.box, cuts, ("μ", "ν"), edition, reading_lines=True)
