"""The numeric table of a chart: mu at round values of nu and omega."""

import numpy as np

from atlas.books.columns.printing.chart_page import ColumnContent, frame
from atlas.books.common.printing.panels import STABILITY
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.type import Run


def draw_table(canvas: Canvas, content: ColumnContent) -> None:
    edition, arrays = content.edition, content.arrays
    reading = edition.say("The exact μ for each ν and ω, rounded down. For other values use the chart.")
    page = frame(canvas, content, reading)
    page.remark(edition.say("Upright: material failure. *Italic*: stability failure. –: no capacity."))
    room, columns = page.room, 1 if len(content.cuts) <= 3 else 2
    rows = -(-len(content.cuts) // columns)
    width, height = (room.width - 5 * (columns - 1)) / columns, min(room.height / rows, 85)
    for at, psi in enumerate(content.cuts):
        row, column = divmod(at, columns)
        box = Box(column * (width + 5), room.top - (row + 1) * height + 3, width, height - 4)
        _table(canvas, box, content, f"**ψ = {edition.number(psi)}°**", arrays["mu"][at], arrays["failure"][at])


def _table(canvas: Canvas, box: Box, content: ColumnContent, title: str, mu: np.ndarray, failure: np.ndarray) -> None:
    number, levels = content.edition.number, content.arrays["nu"]
    pitch, first = box.height / (len(levels) + 2.3), 9.0
    step = (box.width - first - 0.5) / len(content.omegas)
    size = min(9, 0.98 * step)
    level_decimals, omega_decimals = (
        max(len(f"{value:g}".partition(".")[2]) for value in values) for values in (levels, content.omegas)
    )

    def middle(row: float) -> float:
        return box.top - (row + 1.8) * pitch

    canvas.text(box.left + box.width / 2, middle(-1.1), title, 10, align=0.5, middle=True)
    canvas.text(box.left + first - 1.5, middle(0), "ν \\ ω", size, align=1, middle=True)
    for row, pen in ((-0.5, Pen(0.8)), (0.5, Pen(0.4)), (len(levels) + 0.5, Pen(0.8))):
        canvas.line((box.left, middle(row)), (box.right, middle(row)), pen=pen)
    for row, nu in enumerate(levels, 1):
        if row % 2 == 0:
            canvas.rectangle(Box(box.left, middle(row + 0.5), box.width, pitch), fill=0.94)
        canvas.text(
            box.left + first - 1.5, middle(row), f"**{number(nu, level_decimals)}**", size, align=1, middle=True
        )
    for column, omega in enumerate(content.omegas):
        x = box.left + first + (column + 0.5) * step
        canvas.text(x, middle(0), f"**{number(omega, omega_decimals)}**", size, align=0.5, middle=True)
        for row, value in enumerate(mu[:, column]):
            text = "–" if np.isnan(value) else number(np.floor(1000 * value + 1e-6) / 1000, 3)
            face = "italic" if failure[row, column] == STABILITY else "regular"
            canvas.text(x, middle(row + 1), [Run(text, face)], size, align=0.5, middle=True)
