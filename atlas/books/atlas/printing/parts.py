"""What the chart pages of all atlases have: the title of a panel, its load points, and the sketch of the section."""

from collections.abc import Iterator, Sequence

import numpy as np

from atlas.books.atlas.reading.ruler import SYMMETRIC_CUTS, ChartLoad, PrintedChart
from atlas.mechanics.columns.column import Column
from atlas.paper.charts.canvas import HAIRLINE, Box, Canvas, Pen
from atlas.paper.charts.panel import BarePanel, Mark
from atlas.paper.charts.type import literal
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

AT_LAPS = Phrase("The upper limit holds at laps too.")
SKETCHED_COVER = 0.17

_SIZE = 7.0


def cut_title(edition: Edition, cuts: tuple[float, ...], cut: int) -> str:
    t = cuts[cut]
    both = [t, 1 - t] if cuts == SYMMETRIC_CUTS and t != 0.5 else [t]
    return f"*t* = {edition.listing([edition.number(value) for value in both])}"


def marks_on(
    panel: BarePanel, chart: PrintedChart, cut: int, loads: Sequence[ChartLoad], *, is_force_upright: bool
) -> Iterator[Mark]:
    """A load stands on the two panels beside its t, if it lies within their frame."""
    for load in loads:
        moment, cuts = chart.place_of(load)
        x, y = (moment, load.force) if is_force_upright else (load.force, moment)
        if cut in cuts and x <= panel.x.end and y <= panel.y.end:
            yield Mark(x, y, literal(load.name))


def draw_section(canvas: Canvas, x: float, y: float, column: Column) -> None:
    """With the directions 1 and 2. Either side may be the longer one."""
    side = 12.0
    draw_steel(canvas, x, y, side, column)
    left, right, low = x - side / 2 - 2, x + side / 2 + 2, y - side / 2
    for at, high in ((left, low + side), (right, low + SKETCHED_COVER * side)):
        canvas.lines([[(at, low), (at, high)], *([(at - 0.7, end), (at + 0.7, end)] for end in (low, high))], HAIRLINE)
    canvas.text(left - 1, y, "h_{1}", _SIZE, align=1, middle=True)
    canvas.text(right + 1.2, low + 1, "*a*", _SIZE, middle=True)
    canvas.text(x, low - 2.7, "h_{2}", _SIZE, align=0.5)


def draw_steel(
    canvas: Canvas, x: float, y: float, side: float, column: Column, *, grey: float = 0.0, fill: float | None = 0.9
) -> None:
    """The outline of a section and its steel. The pens are for a side of 12 mm, and shrink more slowly than it."""
    scale = (side / 12) ** 0.5
    outline, steel = Pen(0.7 * scale, grey), Pen(1.5 * scale, grey)
    if column.is_round:
        canvas.circle(x, y, side / 2, fill, outline)
    else:
        canvas.rectangle(Box(x - side / 2, y - side / 2, side, side), fill, outline)
    bars, strips, rings = column.model_copy(update={"cover_y": None, "cover_z": SKETCHED_COVER}).reinforcement
    for bar in bars:
        canvas.circle(x + side * bar.y, y + side * bar.z, 0.7 * scale, fill=grey)
    for strip in strips:
        start = np.array([x + side * strip.y, y + side * strip.z])
        canvas.lines([[start, start + side * np.array([strip.dy, strip.dz])]], steel)
    for ring in rings:
        canvas.circle(x, y, side * ring.radius, pen=steel)
