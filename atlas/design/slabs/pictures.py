"""The pictures of a panel. As in the book's sketches, the long side lies level and x points up."""

from collections.abc import Sequence

import numpy as np

from atlas.mechanics.slabs.api import Usable, Verdict
from atlas.mechanics.slabs.panel import Edge, Panel
from atlas.mechanics.slabs.sag import PanelSag
from atlas.paper.charts import panel as charts
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.scales import fitting_scale
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats

_TITLE, _GAP = 7.0, 5.0
_CRACKED, _YIELDED, _SPENT = 0.7, 0.78, 0.1
"""The greys of cracked zones, of first yield, and of a spent rotation capacity."""
_MESHES = 12
_DEPTH, _SKEW, _SAG = 0.42, 0.3, 0.3
"""The oblique view, over a: how the short side is shortened and shifted, and the greatest sag."""


def draw_pictures(verdict: Verdict, edition: Edition, canvas: Canvas) -> None:
    """Service on the left and failure on the right: the deflection, the bottom face, and the top face."""
    say, panel, sag, usable = edition.say, verdict.floor.panel, verdict.sag, verdict.usable
    width, height = canvas.box.width / 2, canvas.box.height / 3

    def room(column: int, row: int, title: str) -> Box:
        top = canvas.box.top - row * height
        canvas.text((column + 0.5) * width, top - 4, runs_of(title, "bold"), 9, align=0.5)
        return Box(column * width + _GAP, top - height + _GAP, width - 2 * _GAP, height - _GAP - _TITLE)

    if sag:
        _shape(canvas, room(0, 0, say("Long-term deflection")), panel, sag, edition)
        titles = say("Cracked in service: bottom"), say("Cracked in service: top")
        for row, (title, face) in enumerate(zip(titles, sag.is_cracked, strict=True), 1):
            _plan(canvas, room(0, row, title), panel, np.where(face, _CRACKED, 1.0))
    if usable:
        _path(canvas, room(1, 0, say("Short-term load path")), usable, verdict.design_load, edition)
        titles = say("Yielded at failure: bottom"), say("Yielded at failure: top")
        for row, (title, face) in enumerate(zip(titles, usable.used, strict=True), 1):
            greys = _YIELDED + (_SPENT - _YIELDED) * face.clip(max=1).round(1)
            _plan(canvas, room(1, row, title), panel, np.where(face > 0, greys, 1.0))


def _shape(canvas: Canvas, room: Box, panel: Panel, sag: PanelSag, edition: Edition) -> None:
    """Far meshes come first, so that the near ones hide them."""
    x, y = np.meshgrid(*map(np.linspace, (0, 0), (1, panel.ratio), sag.w.shape), indexing="ij")
    scale = min(room.width / (panel.ratio + _SKEW), (room.height - 5) / (_DEPTH + _SAG))
    left = room.left + (room.width - scale * (panel.ratio + _SKEW)) / 2
    level = np.stack([left + scale * (y + _SKEW * x), room.top - 2 + scale * _DEPTH * (x - 1)], axis=-1)
    shares = sag.w / np.abs(sag.w).max()
    points = level - shares[..., None] * [0, scale * _SAG]
    counts = _MESHES, 2 * round(_MESHES * panel.ratio / 2)
    rows, columns = (
        np.linspace(0, size - 1, count + 1).round().astype(int) for size, count in zip(x.shape, counts, strict=True)
    )
    for i in reversed(range(counts[0])):
        for j in range(counts[1]):
            corners = rows[[i, i, i + 1, i + 1]], columns[[j, j + 1, j + 1, j]]
            canvas.polygon(points[corners], round(1 - 0.4 * max(float(shares[corners].mean()), 0), 2), Pen(0.25, 0.3))
    canvas.polygon(level[[0, 0, -1, -1], [0, -1, -1, 0]], pen=Pen(0.6, 0, (2.0, 1.5) if panel.is_flat else ()))
    text = f"w_{{max}} = {edition.number(1000 * sag.w.max(), 1)} mm"
    canvas.text(room.left + room.width / 2, points[..., 1].min() - 5, text, 8.5, align=0.5)


def _plan(canvas: Canvas, room: Box, panel: Panel, greys: Floats) -> None:
    """Each node shades the area that it stands for. Equal neighbours along y make one rectangle."""
    scale = min(room.width / panel.ratio, room.height)
    box = Box(room.left + (room.width - scale * panel.ratio) / 2, room.top - scale, scale * panel.ratio, scale)
    levels, places = _borders(box.bottom, box.top, greys.shape[0]), _borders(box.left, box.right, greys.shape[1])
    for row, low, high in zip(greys, levels, levels[1:], strict=False):
        starts = [0, *np.flatnonzero(np.diff(row)) + 1]
        for start, end in zip(starts, [*starts[1:], len(row)], strict=True):
            if (grey := round(float(row[start]), 3)) < 1:
                canvas.rectangle(Box(places[start], low, places[end] - places[start], high - low), grey, Pen(0.1, grey))
    corners = [(box.left, box.bottom), (box.right, box.bottom), (box.right, box.top), (box.left, box.top)]
    sides = {(0, 1): panel.x_ends[0], (3, 2): panel.x_ends[1], (0, 3): panel.y_ends[0], (1, 2): panel.y_ends[1]}
    for (start, end), edge in sides.items():
        canvas.line(corners[start], corners[end], pen=Pen(0.6, 0, () if edge.is_held else (2.0, 1.5)))
        if edge is Edge.CLAMPED:
            outward = np.sign(np.add(corners[start], corners[end]) - np.add(corners[0], corners[2]))
            _hatch(canvas, corners[start], corners[end], outward)
    for x, y in corners if panel.column is not None else ():
        half = max(scale * (panel.column or 0) / 2, 0.4)
        canvas.rectangle(Box(x - half, y - half, 2 * half, 2 * half), pen=Pen(0.8))


def _borders(start: float, end: float, nodes: int) -> Floats:
    return np.interp(np.arange(nodes + 1) - 0.5, (0, nodes - 1), (start, end))


def _hatch(canvas: Canvas, start: Sequence[float], end: Sequence[float], outward: Floats) -> None:
    feet = np.linspace(start, end, round(float(np.abs(np.subtract(end, start)).max()) / 1.2))
    canvas.lines([[foot, foot + 1.5 * outward + np.abs(outward[::-1])] for foot in feet])


def _path(canvas: Canvas, room: Box, usable: Usable, design_load: float, edition: Edition) -> None:
    w, q = 1000 * usable.deflections, 1000 * usable.loads
    levels = {"q_{YL}": 1000 * usable.yield_lines, "p_{Ed}": 1000 * design_load}
    x = fitting_scale(0, w.max(), room.width - charts.LEFT_ROOM - 7)
    y = fitting_scale(0, max(levels.values()), room.height - charts.BOTTOM_ROOM + _GAP - 1)
    chart = charts.Panel(canvas, room.left + charts.LEFT_ROOM, room.top - y.length, x, y, edition)
    chart.number_x("*w* [mm]")
    chart.number_y("*q* [kN/m²]")
    canvas.lines([chart.place([x.start, x.end], [level] * 2) for level in levels.values()], Pen(0.6, 0, charts.DASHES))
    chart.label_ends([(level, name) for name, level in levels.items()])
    canvas.lines([chart.place(w, q)], Pen(1.1))
    first_yield = 1000 * usable.first_yield
    for (left, level), fill in zip(
        chart.place([np.interp(first_yield, q, w), w[-1]], [first_yield, q[-1]]), (1, 0), strict=True
    ):
        canvas.circle(left, level, 0.8, fill, Pen(0.7))
