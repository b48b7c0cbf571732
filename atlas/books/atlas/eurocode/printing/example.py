"""The worked example: from a column in cm and kN to its bars, read from this book's own lines."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from math import ceil, pi, sin
from typing import Any

import numpy as np

from atlas.books.atlas.eurocode.computing.measure import example_case, steel_for
from atlas.books.atlas.eurocode.printing import panels, words
from atlas.books.atlas.eurocode.printing.page_data import PageData, page_data
from atlas.books.atlas.eurocode.reading.lines import FramedChart
from atlas.books.atlas.eurocode.reading.lookup import Entry, EurocodeAtlas
from atlas.books.atlas.eurocode.series import PAGES_IN_FRONT
from atlas.books.atlas.reading.lookup import Point, Reading
from atlas.books.atlas.reading.regions import PAPER
from atlas.books.atlas.reading.ruler import ChartLoad, sum_and_share
from atlas.books.common import wording
from atlas.mechanics.section.cages import DIAMETERS, cage_fault, even_cage, keeps_closer_pitch
from atlas.members.checks import end_checks, model_column_checks
from atlas.members.load_case import LoadCase
from atlas.paper.booklet.parts import Drawing, type_area
from atlas.paper.booklet.text import chapter, paragraph, table
from atlas.paper.charts.canvas import Canvas
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim

Row = tuple[str, str]

_COUNTS = {"corners": (4,), "perimeter": (8, 12, 16), "ring": (8, 10, 12, 16)}


def bars_for(case: LoadCase, steel: float) -> tuple[int, float] | None:
    """The number and diameter of the lightest admissible cage in the column's layout that holds `steel` m²."""
    column, rules, sides, fitting = case.column, case.detailing, (case.h, case.b), []
    assert column.cover_z
    cover = column.cover_z * case.h
    for count, diameter in product(_COUNTS[column.layout], DIAMETERS):
        per_side = sin(pi / count) if column.is_round else 4 / count
        cage = even_cage(diameter, cover, tuple((side - 2 * cover) * per_side for side in sides), rules)
        is_close = keeps_closer_pitch(cage, rules, max(sides), is_round=column.is_round)
        if steel <= (area := count * pi * diameter**2 / 4) and is_close and not cage_fault(cage, rules):
            fitting.append((area, count, diameter))
    return min(fitting)[1:] if fitting else None


def worked_example(atlas: EurocodeAtlas, edition: Edition) -> list[Any]:
    """The chapter is empty if the atlas lacks the example's column."""
    case = example_case(atlas.book.column, atlas.book.classes)
    # The bottom has the lesser moments, so only the top is shown.
    top = case.about_y.top, case.about_z.top
    checks = [model_column_checks(case)[0], *end_checks(case.with_loads(case.force, top, top))]
    (member, *ends), refusal = atlas.reader(PAPER).read(checks)
    if refusal or isinstance(entry := atlas.entry(member.check), str):
        return []
    example, width = _Example(atlas, case, edition), type_area(edition)[0]
    rows = [*example.given(), *example.finding(entry), *example.reading(member)]
    rows += [*example.ends(ends), *example.result(max(reading.omega for reading in (member, *ends)))]
    cells = [[f"**{head}**" if head else "", text] for head, text in rows]
    story = [
        *chapter("example", edition.say("Worked example")),
        table(cells, (26, width - 26), "ll", heads=0, rules=[row for row, (head, _) in enumerate(rows) if head]),
    ]
    for chart, _, load in member.points:
        page = page_data(atlas, chart, edition, [load])
        _, cuts = page.printed.place_of(load)
        name = edition.say("**Chart {number}**", number=str(chart))
        story += [
            paragraph(f"{name} · {words.member_values(edition, page.series, page.printed.member)}", "caption"),
            Drawing((width, panels.height_of(page, len(cuts)) + 2), partial(partial, _draw, page, cuts)),
        ]
    return story


def _draw(page: PageData, cuts: list[int], canvas: Canvas) -> None:
    panels.draw_panels(canvas, canvas.box.top - 1.5, page, cuts, reading_lines=True)


class _Example:
    def __init__(self, atlas: EurocodeAtlas, case: LoadCase, edition: Edition) -> None:
        self.atlas, self.case, self.edition = atlas, case, edition
        self.say, self.number, self.listing = edition.say, edition.number, edition.listing
        self.order = (0, 1) if case.about_y.l0 / case.h > case.about_z.l0 / case.b else (1, 0)
        """Which of the real column's directions are 1 and 2."""

    def given(self) -> Iterator[Row]:
        case, column, say, number = self.case, self.case.column, self.say, self.number
        assert column.cover_z
        sides = [f"h_{{{i}}} = {number(100 * case.planes[axis].side)} cm" for i, axis in enumerate(self.order, 1)]
        facts = [f"*a* = {number(100 * column.cover_z * case.h)} cm", f"l_{{0}} = {number(case.about_y.l0)} m"]
        facts += [say("braced"), wording.setting(self.edition, "phi_ef", column.phi_ef)]
        yield say("Column"), self.listing([wording.section_name(self.edition, column), *sides, *facts])
        strengths = [f"f_{{cd}} = {number(column.f_cd, 2)} MPa", f"f_{{yd}} = {number(column.f_yd, 1)} MPa"]
        unit = f"A_{{c}} f_{{cd}} = {number(case.force_unit, 0)} kN"
        yield say("Materials"), self.listing([verbatim(column.rules.title), column.concrete, *strengths, unit])
        yield say("Forces"), f"*N* = {number(case.force)} kN"
        for i, axis in enumerate(self.order, 1):
            top, bottom = number(case.planes[axis].top), number(case.planes[axis].bottom)
            text = say(
                "{top} kNm at the top and {bottom} kNm at the bottom, in single curvature", top=top, bottom=bottom
            )
            yield "", f"M_{{{i}}} = {text}"

    def finding(self, entry: Entry) -> Iterator[Row]:
        say, number, series, member = self.say, self.number, entry.series, entry.member
        values = (
            f"{name} = {number(value, 3 if value < 1 else 2)}"
            for name, value in zip(words.VALUES, member[:4], strict=False)
        )
        yield f"1. {say('Directions')}", self.listing(list(values))
        g, creep = self.atlas.g(self.case.column.concrete), self.case.column.phi_ef
        yield f"2. {say('Class')}", f"φ^{{∗}} = {number(g, 2)} · (1 + {number(creep)}) − 1 = {number(member.creep, 2)}"
        heads = [f"3. {say('Shares')}", *[""] * len(words.AXES)]
        axes = zip(heads, words.AXES, series.axes, member.coordinates, series.shares(member), strict=False)
        for head, name, axis, value, (start, share) in axes:
            way = f"{number(axis[start])} → {number(axis[start + 1])}" if share else number(axis[start])
            if share and name == words.AXES[-1]:
                plain = 100 * (value - axis[start]) / (axis[start + 1] - axis[start])
                way += f": {number(plain, 1)} % · {number(1 + axis[start + 1])}/{number(1 + value, 3)}"
            yield head, f"{name} = {number(value, 2 if value > 10 else 3)}: {way}: **{share} %**"
        yield f"4. {say('Two shares')}", self.listing([f"{share} %" for share in series.raised_shares(member)])
        for count, stop in enumerate(entry.route):
            text = say(
                "**{chart}** on page {page}, with the weight {weight} %: {values}",
                chart=str(series.chart(stop.number)),
                page=stop.number + PAGES_IN_FRONT,
                weight=round(100 * stop.weight),
                values=words.member_values(self.edition, series, series.charts[stop.number]),
            )
            yield "" if count else f"5. {say('Charts')}", text

    def reading(self, reading: Reading) -> Iterator[Row]:
        say, number, case, load = self.say, self.number, self.case, reading.points[0].load
        for i, (axis, mu) in enumerate(zip(self.order, (load.mu_1, load.mu_2), strict=True), 1):
            plane, moment = case.planes[axis], number(reading.check.moments[axis], 1)
            ends = f"{number(0.6)} · {number(plane.top)} + {number(0.4)} · {number(plane.bottom)}"
            quotient = f"{moment}/({number(case.force_unit, 0)} · {number(plane.side, 2)})"
            text = f"M_{{{i}}} = {ends} = {moment} kNm; μ_{{{i}}} = {quotient} = {number(mu, 3)}"
            yield f"6. {say('Entry')}" * (i == 1), text
        yield "", self._entry(load)
        for count, point in enumerate(reading.points):
            yield "" if count else f"7. {say('Ruler')}", self._on_chart(point)
        terms = (f"{number(point.weight, 2)} · {number(self._omega(point), 3)}" for point in reading.points)
        total = f"{number(reading.omega - reading.margin, 3)}; ω + Δω = {self._with_margin(reading)}"
        yield f"8. {say('Margin')}", f"ω = {' + '.join(terms)} = {total}"

    def ends(self, readings: list[Reading]) -> Iterator[Row]:
        for count, reading in enumerate(readings):
            (point,), ordered = reading.points, (reading.check.moments[axis] for axis in self.order)
            moments = [f"M_{{{i}}} = {self.number(moment, 1)} kNm" for i, moment in enumerate(ordered, 1)]
            text = f"{self.say('top section')}: {self.listing(moments)}; {self._entry(point.load)}"
            yield "" if count else f"9. {self.say('Ends')}", text
            yield "", f"{self._on_chart(point)}; ω + Δω = {self._with_margin(reading)}"

    def result(self, omega: float) -> Iterator[Row]:
        say, number, case, column = self.say, self.number, self.case, self.case.column
        factors = f"{number(1e4 * case.area, 0)} cm² · {number(column.f_cd, 2)}/{number(column.f_yd, 1)}"
        area, least = self._cm2(omega * case.steel_per_omega), self._cm2(case.least_steel)
        limits = f"A_{{s,min}} = {least} cm²; A_{{s,max}} = {number(1e4 * case.greatest_steel, 1)} cm²"
        yield (
            f"10. {say('Steel', context='reinforcement')}",
            f"A_{{s}} = {number(omega, 3)} · {factors} = **{area} cm²**; {limits}",
        )
        if bars := bars_for(case, steel_for(case, [omega])):
            count, diameter = bars
            yield (
                say("Bars"),
                f"**{count} Ø{number(1000 * diameter)}** = {number(1e4 * count * pi * diameter**2 / 4, 1)} cm²",
            )
        # An outdated store may hold the exact steel by other rules for the ends than those above.
        if not self.atlas.is_outdated:
            exact = self._cm2(float(self.atlas.blocks("example")[0]["steel"]))
            yield say("Exact"), self.listing([f"A_{{s}} = {exact} cm²", say("by direct analysis of this load case")])

    def _cm2(self, needed: float) -> str:
        return self.number(ceil(1e5 * needed - 1e-6) / 10, 1)

    def _entry(self, load: ChartLoad) -> str:
        number, (total, t) = self.number, sum_and_share(*load.arrays[1:])
        return f"|ν| = {number(load.force, 3)}; μ_{{1}} + μ_{{2}} = {number(total[0], 3)}; *t* = {number(t[0], 2)}"

    def _printed(self, point: Point) -> FramedChart:
        return self.atlas.printed(self.atlas.book.series_of(point.chart), point.chart.number)

    def _omega(self, point: Point) -> float:
        return float(self._printed(point).steel(*point.load.arrays)[0])

    def _on_chart(self, point: Point) -> str:
        printed, number = self._printed(point), self.number
        moment, cuts = printed.place_of(point.load)
        omegas = printed.on_cut(np.array(cuts), np.full(len(cuts), point.load.force), np.full(len(cuts), moment))
        pairs = zip(omegas, cuts, strict=True)
        readings = [f"{number(omega, 2)} (*t* = {number(printed.cuts[cut])})" for omega, cut in pairs]
        return f"{point.chart}: ω = {self.listing(readings)} → {number(self._omega(point), 3)}"

    def _with_margin(self, reading: Reading) -> str:
        read, margin = self.number(reading.omega - reading.margin, 3), self.number(reading.margin, 3)
        return f"{read} + {margin} = **{self.number(reading.omega, 3)}**"
