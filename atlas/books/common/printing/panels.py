"""Panels of nu over mu, with a line for each amount of steel."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.books.common.chart import SMALL_PANEL, TALL_PANEL
from atlas.mechanics.columns.column import FAILURES
from atlas.paper.charts.canvas import Box, Canvas
from atlas.paper.charts.panel import BOTTOM_ROOM, LEFT_ROOM, Curve, Mark, Panel
from atlas.paper.charts.scales import Scale, fitting_scale
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats

STABILITY = FAILURES.index("stability")
TITLE_ROOM = 5.5

_GAP = 3.5


class Cut(NamedTuple):
    title: str
    curves: list[Curve]
    marks: Sequence[Mark] = ()
    grey: float = 0.0


def line_family(
    edition: Edition, values: Floats, x: Floats, y: Floats, failure: np.ndarray, symbol: str = "ω"
) -> list[Curve]:
    """A curve for each value. The roundest are heavy, about one in five, and the last names its symbol."""
    decimals = max(len(f"{value:.6g}".partition(".")[2]) for value in values)
    steps = np.outer(10.0 ** np.arange(-3, 2), [1, 2, 5]).ravel()
    step = steps[steps > 3.5 * np.median(np.diff(values))].min(initial=50)
    heavy = np.abs(values / step - np.round(values / step)) < 1e-6
    heavy |= len(values) < 4
    heavy[[0, -1]] = True
    labels = [edition.number(value, decimals if value else 0) for value in values]
    labels[-1] = f"{symbol} = {labels[-1]}"
    return [Curve(x[at], y[at], label, heavy[at], failure[at] == STABILITY) for at, label in enumerate(labels)]


def draw_example(cuts: list[Cut], edition: Edition, canvas: Canvas) -> None:
    """The cuts of a worked example, with dotted lines that show how their marks are read."""
    draw_panels(canvas, canvas.box, cuts, ("μ", "ν"), edition, reading_lines=True)


def draw_panels(
    canvas: Canvas, room: Box, cuts: list[Cut], names: tuple[str, str], edition: Edition, *, reading_lines: bool = False
) -> tuple[Scale, Scale]:
    """All cuts on one pair of scales. Those of a row share their axis of nu."""
    rows = 1 if len(cuts) <= 2 else 2
    columns = -(-len(cuts) // rows)
    curves, marks = [curve for cut in cuts for curve in cut.curves], [mark for cut in cuts for mark in cut.marks]
    x, y = (np.hstack([0, *(shown[axis] for shown in (*curves, *marks))]) for axis in (0, 1))
    most_width, most_height = TALL_PANEL if rows == 1 else SMALL_PANEL
    width = (room.width - LEFT_ROOM - 1.4 - _GAP * (columns - 1)) / columns
    across = fitting_scale(0, np.nanmax(x), min(width, most_width))
    height = room.height / rows - BOTTOM_ROOM - TITLE_ROOM
    up = fitting_scale(np.nanmin(y), np.nanmax(y), min(height, most_height), falling=True)
    spare = room.width - LEFT_ROOM - 1.4 - columns * across.length - _GAP * (columns - 1)
    for number, cut in enumerate(cuts):
        row, column = divmod(number, columns)
        left = room.left + LEFT_ROOM + spare / 2 + column * (across.length + _GAP)
        bottom = room.top - (row + 1) * room.height / rows + BOTTOM_ROOM + (height - up.length) / 2
        panel = Panel(canvas, left, bottom, across, up, edition)
        panel.title(cut.title)
        panel.number_x(names[0])
        if column == 0:
            panel.number_y(names[1])
        panel.reserve(cut.marks)
        panel.family(cut.curves, grey=cut.grey, label_at=0.72 if np.nanmax(y) > 0 else 0.42)
        panel.draw_marks(reading_lines=reading_lines)
    return across, up
