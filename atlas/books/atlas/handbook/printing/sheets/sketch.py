"""The section with its sides, its cover and its moments, and its icon for the thumb index."""

from atlas.books.atlas.printing.parts import SKETCHED_COVER, draw_steel
from atlas.mechanics.columns.column import Column
from atlas.paper.charts.canvas import Box, Canvas, Pen

_SIDE, _ICON_SIDE, _SIZE = 11.0, 4.4, 7.5
_ARROW = Pen(0.6)


def draw_sketch(column: Column, canvas: Canvas, box: Box) -> None:
    """The moments are drawn as vectors."""
    half = _SIDE / 2
    x, y = box.left + 15.5, box.top - half - 0.6
    draw_steel(canvas, x, y, _SIDE, column)
    left, right, low, high = x - half - 1.8, x + half + 1.8, y - half - 1.6, y + half
    steel = y - half + SKETCHED_COVER * _SIDE
    for at, end in ((left, high), (right, steel)):
        canvas.lines([[(at, y - half), (at, end)], *([(at - 0.7, z), (at + 0.7, z)] for z in (y - half, end))])
    canvas.lines(
        [[(x - half, low), (x + half, low)], *([(at, low - 0.7), (at, low + 0.7)] for at in (x - half, x + half))]
    )
    canvas.text(left - 0.8, y, "h_{1}", _SIZE, align=1, middle=True)
    canvas.text(x, low - 2.4, "h_{2}", _SIZE, align=0.5)
    canvas.text(right + 1.1, y - half + 0.6, "d_{1}", _SIZE, middle=True)
    origin = right + 1.2, y - 0.8
    canvas.arrow(origin, (origin[0] + 6.5, origin[1]), _ARROW, heads=2)
    canvas.arrow(origin, (origin[0], origin[1] + 6.3), _ARROW, heads=2)
    canvas.text(origin[0] + 5.2, origin[1] + 1.3, "M_{1}", _SIZE)
    canvas.text(origin[0] + 1.1, origin[1] + 4.3, "M_{2}", _SIZE)


def draw_icon(column: Column, canvas: Canvas, x: float, y: float, grey: float) -> None:
    draw_steel(canvas, x, y, _ICON_SIDE, column, grey=grey, fill=None)
