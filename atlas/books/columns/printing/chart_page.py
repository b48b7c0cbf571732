"""What every chart page has around its panels, so that a photocopy of it stands alone."""

from collections.abc import Sequence
from typing import NamedTuple

from atlas.books.common import wording
from atlas.books.common.chart import Chart
from atlas.books.common.instructions import Direction, instruction
from atlas.books.common.printing.sketches import COLUMN_WIDTH, SECTION_WIDTH, column_sketch, section_sketch
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.page import HEAD, page_head, stroke_key
from atlas.paper.charts.panel import DASHES
from atlas.paper.charts.scales import Scale
from atlas.paper.edition import Edition
from atlas.tools.arrays import Arrays, Floats
from atlas.tools.phrases import Phrase

_KEY, _FOOT = 5.5, 52.0
KEY_LINE = _FOOT + 2.8

FORM_NAMES = {
    "cuts": Phrase("Vertical cuts"),
    "envelope": Phrase("Envelope"),
    "horizontal": Phrase("Horizontal cuts"),
    "class": Phrase("Cuts for one class"),
    "surface": Phrase("Failure surface"),
    "curvature": Phrase("Moment and curvature"),
    "table": Phrase("Table of μ"),
}


class Load(NamedTuple):
    """A user's load case, to be drawn in."""

    nu: float
    mu: float
    psi: float
    name: str = ""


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
    """None where the error study has not run."""
    loads: Sequence[Load] = ()
    directions: Sequence[Direction] = ()
    """Empty on a page from which no value is read."""
    first_day: bool = True
    """Whether lines with creep hold without it too."""
    faults: Sequence[str] = ()
    """What has been corrected since its store was built."""


def heading(content: ColumnContent) -> str:
    name = content.edition.say(FORM_NAMES[content.form])
    lengths = [] if content.form == "curvature" else [wording.slenderness(content.edition, content.chart)]
    return " · ".join([name, *lengths, *wording.end_ratio(content.edition, content.chart)])


def frame(canvas: Canvas, content: ColumnContent, reading: str, *, entry: str = "", result: str = "") -> Box:
    """Draw the head and the foot of the page, and return the room between them."""
    edition, column, box = content.edition, content.chart.column, canvas.box
    say = edition.say
    classes = column.concrete if content.form == "class" and not column.f_ck else wording.classes(edition, column)
    creep = [wording.setting(edition, "phi_ef", column.phi_ef)] * bool(column.phi_ef)
    summary = [
        wording.section_name(edition, column),
        *wording.covers(edition, column)[:2],
        column.rules.title,
        classes,
        *creep,
    ]
    page_head(canvas, edition, content.number, heading(content), summary)

    canvas.line((0, _FOOT), (box.right, _FOOT), pen=Pen(0.8))
    section_sketch(canvas, Box(0, 0, SECTION_WIDTH, _FOOT), column, edition)
    column_sketch(canvas, Box(SECTION_WIDTH, 0, COLUMN_WIDTH, _FOOT), content.chart, edition)
    unchecked = say("rules not checked against the printed standard")
    situation = (
        "" if column.situation == "persistent" else f", {wording.setting(edition, 'situation', column.situation)}"
    )
    steel_area = say("ω = A_{s} f_{yd}/(A_{c} f_{cd}), so A_{s} = ω A_{c} f_{cd}/f_{yd} in the whole section")
    if content.directions:
        reading += " " + instruction(edition, content.directions, is_studied=content.margin is not None)
    ends = [wording.end_moments(edition)] if wording.end_ratio(edition, content.chart) else []
    notes = [
        (say("Code"), f"{column.rules.title}{situation} ({unchecked}): {wording.strengths(edition, column)}"),
        (say("Concrete"), f"{classes}: {wording.concrete(edition, column)}"),
        (say("Steel"), wording.steel(edition, column)),
        (say("Member"), wording.member(edition, content.chart) + _creep(content)),
        (say("Entry"), " ".join([entry or wording.entry(edition), *ends])),
        (say("Result"), result or steel_area),
        (say("Reading", context="how to read"), reading),
        *([(say("Margin"), _margin(content))] if content.form not in ("curvature", "surface") else []),
        *((say("Caution"), caution) for caution in wording.cautions(edition, column)),
        *((say("Outdated"), f"{wording.capital(fault)}.") for fault in content.faults),
    ]
    left = SECTION_WIDTH + COLUMN_WIDTH + 1.5
    canvas.notes(Box(left, 0.3, box.width - left - 0.3, _FOOT - 1.5), notes)
    return Box(0, _FOOT + _KEY, box.width, box.height - HEAD - _FOOT - _KEY)


def key(canvas: Canvas, edition: Edition, scales: Sequence[tuple[str, Scale]] = ()) -> None:
    """The line styles and the scales, in one row under the panels."""
    material = edition.say("material failure")
    stability = edition.say("stability failure")
    stroke_key(canvas, KEY_LINE, [((), material), (DASHES, stability)])
    ratios = [f"{name} {edition.number(scale.coarse)} = {scale.coarse_millimetres} mm" for name, scale in scales]
    if ratios:
        note(canvas, edition.say("Scales: {scales}", scales=edition.listing(ratios)))


def note(canvas: Canvas, text: str) -> None:
    canvas.text(canvas.box.right - 0.3, KEY_LINE, text, 8, align=1, middle=True)


def _creep(content: ColumnContent) -> str:
    say = content.edition.say
    if not content.chart.column.phi_ef or content.form == "curvature":
        return ""
    if content.first_day:
        return ". " + say("The page holds the worse of φ_{ef} and 0.")
    return ". " + say("Check φ_{ef} = 0 too: it can need more steel.")


def _margin(content: ColumnContent) -> str:
    say = content.edition.say
    if content.margin is None:
        return say("None has been measured for this page.")
    margin = f"**Δω\u00a0=\u00a0{content.edition.number(content.margin, 3)}**"
    if content.form == "class":
        ratio = content.edition.number(
            100 * content.margin * content.chart.column.f_cd / content.chart.column.f_yd + 0.005, 2
        )
        margin += f" (Δρ = {ratio} %)"
    if content.form in ("cuts", "envelope"):
        return say(
            "Add {margin}. It covers the worst under-design found around this page: measured, not proved.",
            margin=margin,
        )
    return say(
        "Add {margin}. It covers the worst under-design found on the vertical cuts around this page: measured, "
        "not proved.",
        margin=margin,
    )


Plate = ColumnContent
