"""The worked example: from a column in cm and kN to its bars, read from this book's own lines."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from math import ceil, isnan, pi, sin
from typing import Any

import numpy as np

from atlas.books.atlas.eurocode.computing.example import END_RATIO, example_column
from atlas.books.atlas.eurocode.printing import panels, words
from atlas.books.atlas.eurocode.printing.page_data import Load, Plate, plate_of
from atlas.books.atlas.eurocode.series import PAGES_IN_FRONT, Stop
from atlas.books.atlas.reading import ruler
from atlas.books.atlas.reading.lookup import Entry, Reading, Shelf
from atlas.books.atlas.real import RealColumn
from atlas.books.common import wording
from atlas.mechanics.section.cages import DIAMETERS, cage_fault, even_cage, keeps_closer_pitch
from atlas.paper.booklet.parts import Drawing, type_area
from atlas.paper.booklet.text import chapter, paragraph, table
from atlas.paper.charts.canvas import Canvas
from atlas.paper.edition import Edition

Row = tuple[str, str]

_COUNTS = {"corners": (4,), "perimeter": (8, 12, 16), "ring": (8, 10, 12, 16)}


def bars_for(real: RealColumn, steel: float) -> tuple[int, float] | None:
    """The number and diameter of the lightest admissible cage in the column's layout that holds `steel` m²."""
    column, fitting = real.column, []
    assert column.cover_z
    cover = column.cover_z * real.sides[0]
    for count, diameter in product(_COUNTS[column.layout], DIAMETERS):
        per_side = sin(pi / count) if column.is_round else 4 / count
        cage = even_cage(diameter, cover, tuple((side - 2 * cover) * per_side for side in real.sides), real.rules)
        is_close = keeps_closer_pitch(cage, real.rules, max(real.sides), is_round=column.is_round)
        if steel <= (area := count * pi * diameter**2 / 4) and is_close and not cage_fault(cage, real.rules):
            fitting.append((area, count, diameter))
    return min(fitting)[1:] if fitting else None


def worked_example(shelf: Shelf, edition: Edition) -> list[Any]:
    """Nothing if the atlas lacks the example's column."""
    real = example_column(shelf.book.column, shelf.book.classes)
    member, *ends = (shelf.read(demand, paper=True) for demand in real.demands)
    if any(isnan(reading.omega) for reading in (member, *ends)):
        return []
    assert member.entry
    example, width = _Example(shelf, real, edition), type_area(edition)[0]
    rows = [*example.given(), *example.finding(member.entry), *example.reading(member)]
    rows += [*example.ends(ends), *example.result(max(reading.omega for reading in (member, *ends)))]
    cells = [[f"**{head}**" if head else "", text] for head, text in rows]
    story = [
        *chapter("example", edition.say("Worked example")),
        table(cells, (26, width - 26), "ll", heads=0, rules=[row for row, (head, _) in enumerate(rows) if head]),
    ]
    series, load = member.entry.series, Load(*member.entry[2:5])
    for stop in member.entry.route:
        plate = plate_of(shelf, series, stop.number, edition, [load])
        cuts = panels.cuts_beside(plate, load.mu_1, load.mu_2)
        name = edition.say("**Chart {number}**", number=series.chart_name(stop.number))
        caption = paragraph(f"{name} · {words.member_values(edition, series, plate.printed.member)}", "caption")
        story += [
            caption,
            Drawing((width, panels.height_of(plate, len(cuts)) + 2), partial(partial, _draw, plate, cuts)),
        ]
    return story


def _draw(plate: Plate, cuts: list[int], canvas: Canvas) -> None:
    panels.draw_panels(canvas, canvas.box.top - 1.5, plate, cuts, reading_lines=True)


class _Example:
    def __init__(self, shelf: Shelf, real: RealColumn, edition: Edition) -> None:
        self.shelf, self.real, self.edition = shelf, real, edition
        self.say, self.number, self.listing = edition.say, edition.number, edition.listing
        self.order = (0, 1) if real.slenderness[0] > real.slenderness[1] else (1, 0)
        """Which of the real column's directions are 1 and 2."""

    def given(self) -> Iterator[Row]:
        real, column, say, number = self.real, self.real.column, self.say, self.number
        assert column.cover_z
        sides = [f"h_{{{i}}} = {number(100 * real.sides[axis])} cm" for i, axis in enumerate(self.order, 1)]
        facts = [f"*a* = {number(100 * column.cover_z * real.sides[0])} cm", f"l_{{0}} = {number(real.l0[0])} m"]
        facts += [say("braced"), wording.setting(self.edition, "phi_ef", column.phi_ef)]
        yield say("Column"), self.listing([wording.section_name(self.edition, column), *sides, *facts])
        strengths = [f"f_{{cd}} = {number(column.f_cd, 2)} MPa", f"f_{{yd}} = {number(column.f_yd, 1)} MPa"]
        unit = f"A_{{c}} f_{{cd}} = {number(real.force_unit, 0)} kN"
        yield say("Materials"), self.listing([column.rules.title, column.concrete, *strengths, unit])
        yield say("Forces"), f"*N* = {number(real.force)} kN"
        for i, axis in enumerate(self.order, 1):
            top, bottom = (number(share * real.end_moments[axis]) for share in (1, END_RATIO))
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
        g, creep = self.shelf.factor(self.real.column.concrete), self.real.column.phi_ef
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
                chart=series.chart_name(stop.number),
                page=stop.number + PAGES_IN_FRONT,
                weight=round(100 * stop.weight),
                values=words.member_values(self.edition, series, series.charts[stop.number]),
            )
            yield "" if count else f"5. {say('Charts')}", text

    def reading(self, reading: Reading) -> Iterator[Row]:
        say, number, entry, real = self.say, self.number, reading.entry, self.real
        assert entry
        for i, (axis, mu) in enumerate(zip(self.order, (entry.mu_1, entry.mu_2), strict=True), 1):
            top, moment = real.end_moments[axis], number(real.member_moments[axis], 1)
            ends = f"{number(0.6)} · {number(top)} + {number(0.4)} · {number(END_RATIO * top)}"
            quotient = f"{moment}/({number(real.force_unit, 0)} · {number(real.sides[axis], 2)})"
            text = f"M_{{{i}}} = {ends} = {moment} kNm; μ_{{{i}}} = {quotient} = {number(mu, 3)}"
            yield f"6. {say('Entry')}" * (i == 1), text
        yield "", self._entry(entry)
        for count, stop in enumerate(entry.route):
            yield "" if count else f"7. {say('Ruler')}", self._on_chart(entry, stop)
        terms = (f"{number(stop.weight, 2)} · {number(self._omega(entry, stop), 3)}" for stop in entry.route)
        total = f"{number(reading.omega - reading.margin, 3)}; ω + Δω = {self._with_margin(reading)}"
        yield f"8. {say('Margin')}", f"ω = {' + '.join(terms)} = {total}"

    def ends(self, readings: list[Reading]) -> Iterator[Row]:
        for count, (moments, reading) in enumerate(zip(self.real.section_moments, readings, strict=True)):
            assert reading.entry
            own = [f"M_{{{i}}} = {self.number(moments[axis], 1)} kNm" for i, axis in enumerate(self.order, 1)]
            text = f"{self.say('top section')}: {self.listing(own)}; {self._entry(reading.entry)}"
            yield "" if count else f"9. {self.say('Ends')}", text
            yield "", f"{self._on_chart(reading.entry, reading.entry.route[0])}; ω + Δω = {self._with_margin(reading)}"

    def result(self, omega: float) -> Iterator[Row]:
        say, number, real, column = self.say, self.number, self.real, self.real.column
        factors = f"{number(1e4 * real.area, 0)} cm² · {number(column.f_cd, 2)}/{number(column.f_yd, 1)}"
        area, least = self._cm2(omega * real.steel_per_omega), self._cm2(real.least_steel)
        limits = (
            f"A_{{s,min}} = {least} cm²; A_{{s,max}} = {number(1e4 * real.rules.greatest_ratio * real.area, 1)} cm²"
        )
        yield (
            f"10. {say('Steel', context='reinforcement')}",
            f"A_{{s}} = {number(omega, 3)} · {factors} = **{area} cm²**; {limits}",
        )
        if bars := bars_for(real, real.steel(omega)):
            count, diameter = bars
            yield (
                say("Bars"),
                f"**{count} Ø{number(1000 * diameter)}** = {number(1e4 * count * pi * diameter**2 / 4, 1)} cm²",
            )
        # An outdated store may hold the exact steel by other rules for the ends than those above.
        if not self.shelf.is_outdated:
            exact = self._cm2(float(self.shelf.blocks("example")[0]["steel"]))
            yield say("Exact"), self.listing([f"A_{{s}} = {exact} cm²", say("by direct analysis of this load case")])

    def _cm2(self, needed: float) -> str:
        return self.number(ceil(1e5 * needed - 1e-6) / 10, 1)

    def _entry(self, entry: Entry) -> str:
        number, (total, t) = self.number, ruler.entry(*entry.loads[1:])
        return f"|ν| = {number(entry.force, 3)}; μ_{{1}} + μ_{{2}} = {number(total[0], 3)}; *t* = {number(t[0], 2)}"

    def _omega(self, entry: Entry, stop: Stop) -> float:
        force, *moments = entry.loads
        return float(self.shelf.printed(entry.series, stop.number).omega(force, *ruler.entry(*moments))[0])

    def _on_chart(self, entry: Entry, stop: Stop) -> str:
        printed, number = self.shelf.printed(entry.series, stop.number), self.number
        total, t = ruler.entry(*entry.loads[1:])
        readings = [
            f"{number(printed.on_cut(cut, entry.loads[0], total)[0], 2)} (*t* = {number(printed.member.cuts[cut[0]])})"
            for cut in np.unique(printed.cuts_beside(t)[:2])[:, None]
        ]
        name = entry.series.chart_name(stop.number)
        return f"{name}: ω = {self.listing(readings)} → {number(self._omega(entry, stop), 3)}"

    def _with_margin(self, reading: Reading) -> str:
        read, margin = self.number(reading.omega - reading.margin, 3), self.number(reading.margin, 3)
        return f"{read} + {margin} = **{self.number(reading.omega, 3)}**"
