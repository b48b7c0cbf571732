"""The worked example, read from this book's own stored lines."""

from functools import partial
from typing import Any

import numpy as np

from atlas.books.columns.contents import EXAMPLE_SIZE, ColumnPage, distinct_charts, example_place, pages_of
from atlas.books.columns.printing.cuts import vertical_cuts
from atlas.books.columns.printing.page_data import ContentLoader
from atlas.books.common import wording
from atlas.books.common.lines import Lines, neighbours
from atlas.books.common.printing.finder import chart_anchor, page_number
from atlas.books.common.printing.loads import Load
from atlas.books.common.printing.panels import draw_example
from atlas.paper.booklet.parts import Drawing, Pages, type_area
from atlas.paper.booklet.text import chapter, paragraph, table
from atlas.paper.markup import verbatim

Row = tuple[str, Any]


def worked_example(loader: ContentLoader, pages: Pages) -> list[Any]:
    example, edition = _Example(loader), loader.edition
    rows = [*example.given(), example.chart_row(pages), *example.entry(), *example.reading(), example.exact()]
    note = edition.say(
        "The dotted lines show the reading. The end sections and the least reinforcement remain to be checked."
    )
    width, height = type_area(edition)
    cuts = vertical_cuts(example.content, example.content.omegas)
    cells = [[f"**{head}**" if head else "", text] for head, text in rows]
    return [
        *chapter("example", edition.say("Worked example")),
        table(cells, (26, width - 26), "ll", heads=0, rules=[row for row, (head, _) in enumerate(rows) if head]),
        paragraph(note, "note"),
        Drawing((width, height - 88), lambda: partial(draw_example, cuts, edition)),
    ]


class _Example:
    def __init__(self, loader: ContentLoader) -> None:
        book = self.book = loader.book
        self.edition, self.say, self.number = loader.edition, loader.edition.say, loader.edition.number
        self.case = {name: float(value) for name, value in loader.stored.table("example").block(()).items()}
        self.places = next(places for places in distinct_charts(book) if example_place(book) in places)
        self.chart = book.charts[example_place(book)]
        self.column, self.area = self.chart.column, self.chart.column.area * EXAMPLE_SIZE**2
        self.steel_per_omega = 1e4 * self.area * self.column.f_cd / self.column.f_yd

        printed = book.printed_cuts(self.chart)
        psi = np.clip([self.case["psi"]], printed[0], printed[-1])
        before, after, (self.share,) = neighbours(printed, psi)
        self.cuts = np.unique(printed[[before[0], after[0]]])
        load = Load(self.case["nu"], self.case["mu"], float(psi[0]))
        self.content = loader.load(ColumnPage("", "cuts", self.places, self.cuts))._replace(loads=[load])

    def given(self) -> list[Row]:
        edition, say, number, column = self.edition, self.say, self.number, self.column
        section = [wording.section_name(edition, column), f"*b* = *h* = {number(EXAMPLE_SIZE, 2)} m"]
        section += [*wording.covers(edition, column), wording.setting(edition, "phi_ef", column.phi_ef)]
        section += [
            f"l_{{0{key[2]}}} = {number(value * EXAMPLE_SIZE, 2)} m" for key, value in self.chart.lengths.items()
        ]
        section += wording.end_ratio(edition, self.chart)
        strengths = [f"f_{{cd}} = {number(column.f_cd, 2)} MPa", f"f_{{yd}} = {number(column.f_yd, 1)} MPa"]
        forces = [f"*N* = {number(self.case['N'])} kN", *(f"M_{{{axis}}} = {self._moment(axis)} kNm" for axis in "yz")]
        forces.append(say("design values of first order"))
        return [
            (say("Column"), edition.listing(section)),
            (say("Materials"), edition.listing([verbatim(column.rules.title), column.concrete, *strengths])),
            (say("Forces"), edition.listing(forces)),
        ]

    def chart_row(self, pages: Pages) -> Row:
        candidates = (page for page in pages_of(self.book) if page.places[0] in self.places)
        page = next(page for page in candidates if page.form != "cuts" or set(self.cuts) <= set(page.cuts))
        where = self.say("chart {chart}, page {page}", chart=page.number, page=page_number(pages, page.number))
        text = f"{wording.slenderness(self.edition, self.chart)}: {where}"
        return self.say("Chart"), paragraph(text, "cell", link=chart_anchor(page.number))

    def entry(self) -> list[Row]:
        number, case, listing = self.number, self.case, self.edition.listing
        unit = f"{number(self.area, 4)} · {number(1000 * self.column.f_cd, 0)}"
        angle = np.radians(case["psi"])
        moments = [
            f"μ_{{{axis}}} = {self._moment(axis)}/({unit} · {number(EXAMPLE_SIZE, 2)}) = {number(case['mu'] * part, 3)}"
            for axis, part in (("y", np.cos(angle)), ("z", np.sin(angle)))
        ]
        return [
            (self.say("Entry"), f"ν = {number(case['N'])}/({unit}) = {number(case['nu'], 3)}"),
            ("", listing(moments)),
            ("", listing([f"μ = {number(case['mu'], 3)}", f"ψ = {number(case['psi'], 1)}°"])),
        ]

    def reading(self) -> list[Row]:
        say, number, count = self.say, self.number, len(self.cuts)
        loads = (np.full(count, self.case[name]) for name in ("nu", "mu"))
        read = Lines.of(self.book.omegas, self.content.arrays).omega(np.arange(count), *loads).round(2)
        if not np.isfinite(read).all():
            return [(say("Reading"), say("A cut has no line here."))]
        omega, margin = round(read[0] + self.share * (read[-1] - read[0]), 3), self.content.margin or 0.0
        readings = [
            say("ω = {omega} at ψ = {psi}°", omega=number(value, 2), psi=number(psi))
            for value, psi in zip(read, self.cuts, strict=True)
        ]
        first, last, total = number(read[0], 2), number(read[-1], 2), number(omega + margin, 3)
        with_margin = f"ω = {number(omega, 3)} + {number(margin, 3)} = **{total}**"
        factors = f"{number(1e4 * self.area, 0)} cm² · {number(self.column.f_cd, 2)}/{number(self.column.f_yd, 1)}"
        steel = number((omega + margin) * self.steel_per_omega, 1)
        return [
            (say("Reading"), self.edition.listing(readings)),
            (say("Interpolation"), f"ω = {first} + {number(self.share, 2)} · ({last} − {first}) = {number(omega, 3)}"),
            (say("Margin"), with_margin if margin else say("none measured")),
            (say("Steel", context="reinforcement"), f"A_{{s}} = {total} · {factors} = **{steel} cm²**"),
        ]

    def exact(self) -> Row:
        omega = self.case["omega"]
        parts = [f"ω = {self.number(omega, 3)}", f"A_{{s}} = {self.number(omega * self.steel_per_omega, 1)} cm²"]
        parts.append(self.say("by direct analysis of this load case"))
        return self.say("Exact"), self.edition.listing(parts)

    def _moment(self, axis: str) -> str:
        return self.number(round(self.case[f"M_{axis}"], 2))
