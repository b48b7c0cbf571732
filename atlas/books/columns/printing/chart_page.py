"""What the head and the foot of a column book's pages say."""

from collections.abc import Sequence
from typing import NamedTuple

from atlas.books.common import wording
from atlas.books.common.chart import Chart
from atlas.books.common.instructions import Direction, instruction
from atlas.books.common.printing.chart_page import ChartPage, Foot, Note
from atlas.books.common.printing.loads import Load
from atlas.books.common.printing.notes import ADD_MARGIN, STEEL_AREA, code_note, outdated_notes, stated_margin
from atlas.books.common.printing.sketches import column_sketch, section_sketch
from atlas.books.common.wording import code_in_head
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.panel import DASHES
from atlas.paper.edition import Edition
from atlas.register.usage import use_of_column
from atlas.tools.arrays import Arrays, Floats
from atlas.tools.phrases import Phrase

_FOOT = Foot(52.0, has_key=True)
_END_MOMENTS = Phrase(
    "Enter in each direction with the greater end moment M_{02}, and take the greater M_{01}/M_{02} of the two "
    "directions. It is negative in double curvature."
)

FORM_NAMES = {
    "cuts": Phrase("Vertical cuts"),
    "envelope": Phrase("Envelope"),
    "horizontal": Phrase("Horizontal cuts"),
    "class": Phrase("Cuts for one class"),
    "surface": Phrase("Failure surface"),
    "curvature": Phrase("Moment and curvature"),
    "table": Phrase("Table of μ"),
}


class ColumnContent(NamedTuple):
    """All that a worker needs to draw one page."""

    number: str
    form: str
    chart: Chart
    edition: Edition
    arrays: Arrays
    omegas: Floats
    cuts: Floats
    margin: float | None
    """It is None where the error study has not run."""
    loads: Sequence[Load] = ()
    directions: Sequence[Direction] = ()
    """A page from which no value is read has none."""
    first_day: bool = True
    """Whether lines with creep hold without it too."""
    faults: Sequence[str] = ()
    """What has been corrected since its store was built."""


def frame(canvas: Canvas, content: ColumnContent, reading: str, *, entry: str = "", result: str = "") -> ChartPage:
    """Draws the head and the foot. A form in other terms than nu, mu and omega gives its `entry` and `result`."""
    edition, chart, column, say = content.edition, content.chart, content.chart.column, content.edition.say
    classes = column.concrete if content.form == "class" and not column.f_ck else wording.classes(edition, column)
    lengths = [] if content.form == "curvature" else [wording.slenderness(edition, chart)]
    end_ratio = wording.end_ratio(edition, chart)
    summary = [
        wording.section_name(edition, column),
        *wording.covers(edition, column)[:2],
        code_in_head(column.rules),
        classes,
    ]
    summary += [wording.setting(edition, "phi_ef", column.phi_ef)] if column.phi_ef else []
    page = ChartPage(canvas, edition, _FOOT)
    page.head(content.number, " · ".join([say(FORM_NAMES[content.form]), *lengths, *end_ratio]), summary)

    if content.directions:
        reading += " " + instruction(edition, content.directions, is_studied=content.margin is not None)
    end_moments = [say(_END_MOMENTS)] if end_ratio else []
    notes: list[Note] = [
        code_note(column, use_of_column(column), edition, with_situation=column.situation != "persistent"),
        (say("Concrete"), f"{classes}: {wording.concrete(edition, column)}"),
        (say("Steel"), wording.steel(edition, column)),
        (say("Member"), wording.member(edition, chart) + _creep(content)),
        (say("Entry"), " ".join([entry or wording.entry(edition), *end_moments])),
        (say("Result"), result or say(STEEL_AREA)),
        (say("Reading", context="how to read"), reading),
        *([(say("Margin"), _margin(content))] if content.form not in ("curvature", "surface") else []),
        *((say("Caution"), caution) for caution in wording.cautions(edition, column)),
        *(note for fault in content.faults for note in outdated_notes([fault], edition)),
    ]
    page.foot(notes, [section_sketch(column, edition), column_sketch(chart, edition)])
    return page


def failure_key(page: ChartPage, edition: Edition) -> None:
    page.key([((), edition.say("material failure")), (DASHES, edition.say("stability failure"))])


def _creep(content: ColumnContent) -> str:
    say = content.edition.say
    if not content.chart.column.phi_ef or content.form == "curvature":
        return ""
    if content.first_day:
        return ". " + say("The page holds the worse of φ_{ef} and 0.")
    return ". " + say("Check φ_{ef} = 0 too: it can need more steel.")


def _margin(content: ColumnContent) -> str:
    edition, column, say = content.edition, content.chart.column, content.edition.say
    if content.margin is None:
        return say("None has been measured for this page.")
    margin = stated_margin(content.margin, edition)
    if content.form == "class":
        margin += f" (Δρ = {edition.number(100 * content.margin * column.f_cd / column.f_yd + 0.005, 2)} %)"
    if content.form in ("cuts", "envelope"):
        return say(ADD_MARGIN, margin=margin)
    return say(
        "Add {margin}. It covers the worst under-design found on the vertical cuts around this page: measured, "
        "not proved.",
        margin=margin,
    )
