"""The order of a book by nominal curvature, its finder, its instructions and its example."""

from functools import partial
from itertools import groupby

import numpy as np

from atlas.books.common import wording
from atlas.books.common.printing.booklet import Chapter, Heading, PrintedBook, TitlePage, notes_table
from atlas.books.common.printing.finder import ChartLink, FinderColumn, FinderRow, finder_table
from atlas.books.common.printing.panels import draw_example
from atlas.books.common.variants import described, values_of
from atlas.books.nominal_curvature.config import CurvatureBook, CurvaturePage
from atlas.books.nominal_curvature.printing import chart_page
from atlas.books.nominal_curvature.reading.tables import CurvatureTables
from atlas.mechanics.codes.simplified import NOMINAL_CURVATURE
from atlas.paper.booklet.parts import Booklet, Draw, Drawing, Pages, type_area
from atlas.paper.booklet.text import chapter, items, paragraph, section
from atlas.paper.charts.panel import Mark
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.register.printing.standing import standing
from atlas.register.usage import use_of_short_cut

_SIDE = 0.4
"""The width and depth of the example's section, in m."""


class PrintedCurvature(PrintedBook[CurvaturePage]):
    without_loads = "a chart by nominal curvature shows no loads: leave them out"

    def __init__(self, tables: CurvatureTables, edition: Edition) -> None:
        super().__init__(tables.book.name, tables.book.pages, edition)
        self._tables, self._book = tables, tables.book

    def booklet(self) -> Booklet:
        book, edition, say = self._book, self.edition, self.edition.say
        facts = [
            (say("Code"), verbatim(book.columns[0].rules.title)),
            (say("Sections"), values_of(book.columns, "layout", edition)),
            (say("Slenderness"), wording.extent(edition, "λ", book.slenderness.tolist())),
            (say("Creep"), values_of(book.columns, "phi_ef", edition)),
        ]
        title_page = TitlePage(say("Column charts by nominal curvature"), book.options.title, facts)
        headings = {number: self._heading(page) for number, page in self.charts.items()}
        return self.assembled(title_page, self._chapters, headings)

    def drawing(self, number: str) -> Draw:
        return partial(chart_page.draw_page, chart_page.content_of(self._tables, number, self.edition))

    def _chapters(self, pages: Pages) -> list[Chapter]:
        return [self._finder(pages), _guide(self._book, self.edition), _example(self._tables, self.edition)]

    def _heading(self, page: CurvaturePage) -> Heading:
        column, edition = self._book.columns[page.column], self.edition
        group = " · ".join([wording.section_name(edition, column), *described(column, ["cover_z"], edition)])
        return Heading(group, [*described(column, ("phi_ef", "concrete"), edition), self._slenderness(page)])

    def _slenderness(self, page: CurvaturePage) -> str:
        return wording.extent(self.edition, "λ", self._book.slenderness[page.panels].tolist())

    def _finder(self, pages: Pages) -> Chapter:
        book, edition, say = self._book, self.edition, self.edition.say
        across = [page for page in self.charts.values() if page.column == 0]
        width = min(24, (type_area(edition)[0] - 106) / len(across))
        columns = [FinderColumn(say("Section"), 52), FinderColumn("h_{1}/*h*", 12, "r")]
        columns += [FinderColumn("φ_{ef}", 10, "r"), FinderColumn(say("Concrete"), 32)]
        columns += [FinderColumn(self._slenderness(page), width, "r") for page in across]
        rows: list[FinderRow] = [
            [
                wording.section_name(edition, column),
                *map(edition.number, (column.cover_z or 0, column.phi_ef)),
                chart_page.classes(column, edition),
                *(ChartLink(book.number_of(at, page.panels.start)) for page in across),
            ]
            for at, column in enumerate(book.columns)
        ]
        return [
            *chapter("finder", say("Finder table")),
            paragraph(
                say("The numbers in bold are pages. Take the first row of your section that covers your values.")
            ),
            finder_table(columns, (group for _, group in groupby(rows, lambda row: row[:2])), pages, edition),
        ]


def _guide(book: CurvatureBook, edition: Edition) -> Chapter:
    say, column = edition.say, book.columns[0]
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
        "where the first-order moment is constant."
    )
    by_hand = say(
        "The dashed lines at λ = 0 give K_{r} for a calculation by hand: enter that panel with the total moment "
        "M_{0} + *N* (e_{i} + e_{2}), read K_{r}, and repeat until it no longer changes."
    )
    notes = [chart_page.method(column, book.c(column), edition), chart_page.further_checks(column, "1", edition)]
    return [
        *chapter("reading", say("How to choose and read a chart")),
        *items(steps, numbered=True),
        paragraph(by_hand),
        section(say("Assumptions and limits")),
        paragraph(scope),
        notes_table(notes, edition),
        *standing(use_of_short_cut(column, NOMINAL_CURVATURE), edition),
    ]


def _example(tables: CurvatureTables, edition: Edition) -> Chapter:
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
    return [
        *chapter("example", say("Worked example")),
        notes_table(rows, edition),
        Drawing((type_area(edition)[0], 160), lambda: partial(draw_example, cuts, edition)),
    ]
