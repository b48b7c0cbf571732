"""Dimension lines for sketches. `side` is -1 to name them on the left or below, and 1 for the other side."""

from atlas.paper.charts.canvas import Canvas

SIZE = 7.5


def upright_dimension(canvas: Canvas, x: float, low: float, high: float, name: str, side: int) -> None:
    canvas.lines([[(x, low), (x, high)], *([(x - 0.8, at), (x + 0.8, at)] for at in (low, high))])
    if side < 0:
        canvas.text(x - 1.2, (low + high) / 2, name, SIZE, align=0.5, angle=90)
    else:
        canvas.text(x + 1.3, (low + high) / 2, name, SIZE, middle=True)


def level_dimension(canvas: Canvas, y: float, left: float, right: float, name: str, side: int) -> None:
    canvas.lines([[(left, y), (right, y)], *([(at, y - 0.8), (at, y + 0.8)] for at in (left, right))])
    canvas.text((left + right) / 2, y + (1.6 if side > 0 else -2.8), name, SIZE, align=0.5)
