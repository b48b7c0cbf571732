"""A grid of grey cells, each with its number."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.paper.charts.canvas import HAIRLINE, Box, Canvas, Pen
from atlas.paper.charts.type import runs_of, width_of
from atlas.tools.arrays import Floats


class Side(NamedTuple):
    name: str
    edges: Sequence[str]
    """The labels of the cells' edges, so one more than there are cells."""


def heatmap(canvas: Canvas, box: Box, values: Floats, x: Side, y: Side, darkest: float) -> None:
    """`values` [row from the bottom, column] are printed as whole numbers. NaN shows as a dash."""
    rows, columns = values.shape
    width, height = box.width / columns, box.height / rows
    size = min(7.5, 1.5 * width, 2.2 * height)
    for (row, column), value in np.ndenumerate(values):
        cell = Box(box.left + column * width, box.bottom + row * height, width, height)
        shade = 1.0 if np.isnan(value) else 1 - 0.72 * float(np.clip(value / darkest, 0, 1))
        canvas.rectangle(cell, fill=round(shade, 3), pen=HAIRLINE._replace(grey=0.6))
        if size >= 5:
            text = "–" if np.isnan(value) else f"{abs(value):.0f}"
            canvas.text(
                cell.left + width / 2,
                cell.bottom + height / 2,
                text,
                size,
                align=0.5,
                middle=True,
                grey=float(shade < 0.5),
            )
    canvas.rectangle(box, pen=Pen(0.7))
    widest = max(width_of(runs_of(edge), 7.5) for edge in x.edges)
    for column in range(0, columns + 1, int((widest + 1.2) // width) + 1):
        canvas.text(box.left + column * width, box.bottom - 3.6, x.edges[column], 7.5, align=0.5)
    for row in range(0, rows + 1, int(3 // height) + 1):
        canvas.text(box.left - 1.2, box.bottom + row * height, y.edges[row], 7.5, align=1, middle=True)
    canvas.text(box.left + box.width / 2, box.bottom - 8, x.name, 9, align=0.5)
    canvas.text(box.left - 8.5, box.bottom + box.height / 2, y.name, 9, align=0.5, angle=90)
