"""The form to fill in, and the worked examples on it."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import isclose
from typing import Any

from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.eurocode.computing.measure import steel_for
from atlas.books.atlas.handbook.computing.examples import KINDS, Example
from atlas.books.atlas.handbook.printing.form import CM_A_M, DIRECTIONS, filled_in, form_of
from atlas.books.atlas.handbook.printing.sheets.panels import Panels
from atlas.books.atlas.handbook.reading.lookup import Handbook
from atlas.books.atlas.reading.lookup import Reading
from atlas.books.atlas.reading.regions import PAPER
from atlas.books.atlas.reading.ruler import RESULTANT
from atlas.books.common.printing.booklet import Chapter
from atlas.members.load_case import LoadCase
from atlas.members.moments import imperfection, least_eccentricity
from atlas.paper.booklet.parts import Anchor, Drawing, type_area
from atlas.paper.booklet.text import chapter, paragraph
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

_BLANK_SHARE, _FORM_SHARE, _PANEL_SHARE = 0.78, 0.47, 0.335
"""Of the height of a page."""

_TITLES = {
    "inner": Phrase("An inner column"),
    "edge": Phrase("An edge column"),
    "corner": Phrase("A corner column"),
    "round": Phrase("A round column"),
}
_ABOUT_THE_FORM = Phrase(
    "Copy this page for each load case. Each of the {count} numbered boxes is one operation or one reading; [3] means "
    "the value in box 3. The grey boxes are given or looked up. The directions are called a and b until *S* shows "
    "which is 1; F_{2} is the *F* of the other. M_{a} bends along h_{a}, and 1 kNm = 100 kNcm."
)
_SHORTCUTS = Phrase(
    "The greater of [{before}] and [{after}] is safe too, and saves the five boxes after them. A round column has "
    "A_{c} = π *h*^{2}/4. On a chart with one panel, [{sum}] is (F_{a}^{2} + F_{b}^{2})^{1/2}, and ω is read at once. "
    "For the ends, take a second form with the moments of rule 4 on their chart, and leave out *k* and *S*."
)
_COLUMN = Phrase("It is braced, and measures {size} cm, with d_{1} = {d1} cm.")
_EQUAL_ENDS = Phrase("Both ends have the same moments.")
_UNEQUAL_ENDS = Phrase(
    "Its end moments are {top} and {bottom} kNm, in double curvature, so rule 2 gives M_{a} = {entered} kNm."
)
_RESULT = Phrase("**Read: {read} cm². Exact: {exact} cm².** The ratio is {ratio}, the median of {count} such columns.")
_AT_THE_END = Phrase("By rule 4 on the chart of the ends, the top takes {moments}.")
_OTHER_ENDS = Phrase("This is the greatest ω of the ends. It goes into the member’s form.")


def blank_form(edition: Edition) -> Chapter:
    say, form, (width, height) = edition.say, form_of(edition), type_area(edition)
    box = form.numbers
    blanks = "\u00a0\u00a0".join(f"{name}\u00a0{'.' * 50}" for name in (say("Project"), say("Column"), say("Case")))
    return [
        *chapter("form", say("Form for one load case")),
        paragraph(say(_ABOUT_THE_FORM, count=len(form.numbers)), "note"),
        paragraph(blanks, "caption"),
        Drawing((width, _BLANK_SHARE * height), lambda: partial(form.draw, {})),
        paragraph(say(_SHORTCUTS, before=box["before"], after=box["after"], sum=box["F"]), "note"),
    ]


class WorkedExamples:
    def __init__(self, handbook: Handbook, edition: Edition, panels: Callable[[ChartNumber], Panels]) -> None:
        self._handbook, self._edition, self._panels = handbook, edition, panels

    def chapters(self) -> Iterator[Chapter]:
        """A page for each member, and one for its ends where rule 4 asks for them."""
        handbook, say = self._handbook, self._edition.say
        opening = [Anchor("examples", runs_of(say("Worked examples"), "bold"))]
        for (name, kind), stored in zip(KINDS.items(), handbook.blocks("examples"), strict=True):
            if not (example := Example(**{field: float(value) for field, value in stored.items()})).among:
                continue
            case, title = example.case(handbook.book, kind), say(_TITLES[name])
            member, *ends = readings = handbook.answer(case, PAPER).readings
            words = self._about(example, member), self._result(example, readings)
            yield [*opening, Anchor(f"example-{name}", runs_of(title), 1), *self._page(title, *words, member, readings)]
            opening = []
            if ends:
                end = max(ends, key=lambda reading: reading.omega)
                words = self._about_the_end(end), say(_OTHER_ENDS)
                yield self._page(say("{column}: its ends", column=title), *words, end, readings)

    def _page(self, title: str, before: str, after: str, reading: Reading, readings: Sequence[Reading]) -> list[Any]:
        handbook, edition, (chart, _, load) = self._handbook, self._edition, reading.points[0]
        page, (width, height) = handbook.page(chart), type_area(edition)
        form = form_of(edition, is_round=page.is_round, has_one_panel=page.cuts == RESULTANT)
        values, panels = filled_in(handbook, reading, readings, edition), self._panels(chart)._replace(loads=[load])
        return [
            paragraph(runs_of(title, "bold"), "chapter"),
            paragraph(before),
            Drawing((width, _FORM_SHARE * height), lambda: partial(form.draw, values)),
            paragraph(edition.say("**Chart {number}**", number=str(chart)), "caption"),
            Drawing((width, _PANEL_SHARE * height), lambda: panels.draw_reading),
            paragraph(after, "caption"),
        ]

    def _about(self, example: Example, member: Reading) -> str:
        say, number, case = self._edition.say, self._edition.number, member.check.case
        h, b = (number(CM_A_M * side) for side in (case.h, case.b))
        size, plane = f"Ø {h}" if case.column.is_round else f"{h} × {b}", case.about_y
        moments = {"top": number(plane.top), "bottom": number(plane.bottom), "entered": number(member.check.moments[0])}
        ends = say(_EQUAL_ENDS) if plane.top == plane.bottom else say(_UNEQUAL_ENDS, **moments)
        return f"{say(_COLUMN, size=size, d1=number(CM_A_M * example.d1))} {ends}"

    def _result(self, example: Example, readings: Sequence[Reading]) -> str:
        number, exact = self._edition.number, example.exact_steel
        read = steel_for(readings[0].check.case, (reading.omega for reading in readings))
        steel = {"read": number(CM_A_M**2 * read, 1), "exact": number(CM_A_M**2 * exact, 1)}
        return self._edition.say(_RESULT, ratio=number(read / exact, 2), count=int(example.among), **steel)

    def _about_the_end(self, end: Reading) -> str:
        pairs = zip(DIRECTIONS, end.check.moments, strict=True)
        moments = [
            f"M_{{{i}}} = {self._made_of(end.check.case, axis, moment)} kNm" for axis, (i, moment) in enumerate(pairs)
        ]
        return self._edition.say(_AT_THE_END, moments=self._edition.listing(moments))

    def _made_of(self, case: LoadCase, axis: int, moment: float) -> str:
        plane, number = case.planes[axis], self._edition.number
        formulas = {"*N* e_{0}": -case.force * least_eccentricity(case, plane)}
        if e_i := imperfection(case, plane):
            formula = f"{number(plane.top)} + *N* l_{{0}}/{number(round(plane.l0 / e_i, 1))}"
            formulas[formula] = plane.top - case.force * e_i
        fitting = [formula for formula, value in formulas.items() if value and isclose(value, moment)]
        return " = ".join([*fitting[:1], number(moment, 1)])
