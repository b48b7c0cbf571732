"""One plot: layers of stored lines on a panel."""

from collections.abc import Iterator, Mapping, Sequence
from math import floor, log10
from typing import NamedTuple

import numpy as np

from atlas.books.families.book import Layer, Plot
from atlas.books.families.family import Family, Place
from atlas.paper.charts import labels
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.panel import BOTTOM_ROOM, LEFT_ROOM, Curve, Mark, Panel
from atlas.paper.charts.scales import Scale, fitting_scale
from atlas.paper.charts.type import runs_of, width_of
from atlas.paper.edition import Edition
from atlas.tools.arrays import Arrays, Floats, Integers

_TITLE_ROOM = 7.0
_ALTERNATE_GREY = 0.45


class Line(NamedTuple):
    name: float | str
    x: Floats
    y: Floats
    regime: Integers


class ShownLines(NamedTuple):
    """The stored lines that one page shows."""

    families: Mapping[str, Family]
    pages: Mapping[tuple[str, Place], Arrays]

    def lines(self, layer: Layer, window: tuple[float, float] | None = None) -> Iterator[Line]:
        family = self.families[layer.family]
        page = self.pages[layer.family, family.place_of(layer.at)]
        for name in layer.lines or family.lines.values:
            at = family.lines.values.index(name)
            used = np.isfinite(page["x"][at])
            line = Line(name, *(page[key][at][used] for key in ("x", "value", "regime")))
            yield _within(line, window) if window else line


def _within(line: Line, window: tuple[float, float]) -> Line:
    x = np.union1d(window, line.x.clip(*window))
    return Line(line.name, x, np.interp(x, line.x, line.y), line.regime[np.searchsorted(line.x, x)])


def label_of(layer: Layer, family: Family, line: Line, edition: Edition) -> str:
    return ("{}" if layer.name is None else layer.name).replace("{}", family.lines.quantity.label(edition, line.name))


def value_range(plots: Sequence[Plot], shown: ShownLines) -> tuple[float, float]:
    layers = [(layer, plot.window) for plot in plots for layer in (*plot.layers, *plot.band)]
    values = [line.y for layer, window in layers for line in shown.lines(layer, window)]
    values += [np.array([0.0]) for plot in plots if plot.from_zero]
    values += [np.array([plot.level]) for plot in plots if plot.level is not None]
    known = (joined := np.concatenate(values))[np.isfinite(joined)]
    low, high = (float(known.min()), float(known.max())) if len(known) else (0.0, 0.0)
    return (low - 0.02 * (high - low) * (low > 0), high) if high - low > 1e-6 else (low, low + 1)


def draw_plot(
    canvas: Canvas,
    room: Box,
    plot: Plot,
    shown: ShownLines,
    values: tuple[float, float],
    edition: Edition,
    mark: Mark | None = None,
) -> list[str]:
    """Returns the labels for which there was no room."""
    family = shown.families[plot.layers[0].family]
    start, end = plot.window or (family.x.values[0], family.x.values[-1])
    drawn = [
        (shaded, line, label_of(layer, shown.families[layer.family], line, edition))
        for layer in plot.layers
        for count, line in enumerate(shown.lines(layer, plot.window))
        for shaded in [layer._replace(grey=_ALTERNATE_GREY * (count % 2)) if plot.label_twice else layer]
    ]
    at_edge = plot.label_at is None or plot.label_twice
    ends = [(line.y[-1], label) for _, line, label in drawn if label and np.isfinite(line.y[-1]) and at_edge]
    named = [] if plot.label_twice else ends
    beside = max([3.0, *(3.8 + width_of(runs_of(label), labels.SIZE + 0.5) for _, label in ends)])
    left = LEFT_ROOM + 1.5
    x = _round_scale(start, end, room.width - left - max(beside, 10.0 * at_edge), tight=True)
    y = _round_scale(*values, room.height - BOTTOM_ROOM - _TITLE_ROOM)
    spare = room.height - BOTTOM_ROOM - _TITLE_ROOM - y.length
    corner = room.left + left, room.bottom + BOTTOM_ROOM + spare / 2
    for outline in _band(plot, shown):
        canvas.polygon(
            np.column_stack([corner[0] + x.millimetres(outline[0]), corner[1] + y.millimetres(outline[1])]), fill=0.86
        )
    panel = Panel(canvas, *corner, x, y, edition)
    panel.number_x(family.x.quantity.heading, overhang=3.0)
    panel.number_y(family.result.heading, gap=3.5)
    panel.title(plot.title)
    if plot.level is not None:
        canvas.lines([panel.place([start, end], [plot.level] * 2)], Pen(1.6, 0.35))
    panel.reserve([mark] if mark else [])

    unplaced = []
    for grey in sorted({layer.grey for layer, _, _ in drawn}, reverse=True):
        curves = [
            curve
            for layer, line, label in drawn
            if layer.grey == grey
            for curve in _curves(
                line, shown.families[layer.family], "" if (line.y[-1], label) in named else label, layer.heavy
            )
        ]
        placed = panel.family(curves, grey=grey, light=0.7, label_at=plot.label_at or 0.85)
        unnamed = (curve for curve in curves if curve.label and curve.label not in placed)
        unplaced += [curve for curve in unnamed if (curve.y[-1], curve.label) not in ends]
    for _, line, _ in drawn if plot.marks else ():
        _mark_regimes(panel, line)
    if ends:
        panel.label_ends(ends)
    missing = [curve.label for curve in unplaced if not panel.label_tip(curve)]
    panel.draw_marks(reading_lines=True)
    return missing


def _mark_regimes(panel: Panel, line: Line) -> None:
    for at in np.flatnonzero((np.diff(line.regime) != 0) & (line.regime[:-1] >= 0)):
        x, y = panel.place(line.x[at], line.y[at])
        panel.canvas.circle(x, y, 0.6, fill=float(line.regime[at + 1] >= 0), pen=Pen(0.6))


def _round_scale(low: float, high: float, room: float, *, tight: bool = False) -> Scale:
    """A scale that starts above zero starts at one of its numbers."""
    if low <= 0:
        return fitting_scale(low, high, room, tight=tight)
    steps = (digit * 10.0 ** floor(log10(high - low)) for digit in (0.1, 0.2, 0.5, 1, 2, 5))
    starts = sorted({0.0, *(round(floor(low / step + 1e-9) * step, 9) for step in steps)}, reverse=True)
    scales = (fitting_scale(start, high, room, tight=tight) for start in starts)
    return next(scale for scale in scales if round(scale.start / scale.fine) % scale.parts == 0)


def _curves(line: Line, family: Family, label: str, heavy: bool) -> list[Curve]:
    """A gap in a line stays a gap. The longest piece gets the label."""
    strokes = np.array([regime.stroke for regime in family.regimes])[line.regime]
    pieces = [piece for piece in _runs(np.isfinite(line.y)) if len(piece) > 1]
    longest = max(pieces, key=lambda piece: np.ptp(line.x[piece]), default=None)
    return [
        Curve(line.x[piece], line.y[piece], label * (piece is longest), heavy, strokes[piece], True) for piece in pieces
    ]


def _band(plot: Plot, shown: ShownLines) -> Iterator[tuple[Floats, Floats]]:
    if lines := [line for layer in plot.band for line in shown.lines(layer, plot.window)]:
        x = np.unique(np.concatenate([line.x for line in lines]))
        y = np.array([np.interp(x, line.x, line.y) for line in lines])
        for run in _runs(np.isfinite(y).all(axis=0)):
            yield np.append(x[run], x[run][::-1]), np.append(y[:, run].min(axis=0), y[:, run].max(axis=0)[::-1])


def _runs(flags: np.ndarray) -> list[Integers]:
    places = np.flatnonzero(flags)
    return np.split(places, np.flatnonzero(np.diff(places) > 1) + 1) if len(places) else []
