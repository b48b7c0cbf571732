"""The panels of a page, as large as their room allows."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.handbook.reading.chart import EnvelopeChart
from atlas.books.atlas.printing.parts import marks_on
from atlas.books.atlas.reading.ruler import RESULTANT, SYMMETRIC_CUTS, ChartLoad
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.graduated import BOTTOM_ROOM, LEFT_ROOM, GraduatedPanel, Graduation
from atlas.paper.charts.panel import Curve
from atlas.paper.charts.type import runs_of, width_of
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats

_GAP, _EDGE = 1.0, 0.3
_MOST_ASPECT = 1.15
"""The reading was studied on square panels."""
_ZONE_GREY, _ZONE_EDGE = 0.9, Pen(0.6, 0.0, (2.5, 1.5))
_SHADE_EDGE = Pen(1.2, 0.0, (4.0, 2.0))
_ZONE_POINTS = 28
_TITLE_SIZE, _KEY_SIZE, _KEY_ROW, _SWATCH = 11.0, 7.0, 3.1, 5.0


class Symbols(NamedTuple):
    force: str
    moment: str
    steel: str


class Zone(NamedTuple):
    """The loads beside the axis of the force, up to a ratio of the moment to the force."""

    name: str
    eccentricities: Sequence[float]
    """For each cut. It is 0 where there is no zone."""


class Shade(NamedTuple):
    """The loads above a force, for which the lines alone are not enough."""

    name: str
    force: float


class Panels(NamedTuple):
    chart: EnvelopeChart
    symbols: Symbols
    edition: Edition
    zone: Zone | None = None
    loads: Sequence[ChartLoad] = ()
    shade: Shade | None = None

    def draw(self, canvas: Canvas, room: Box) -> None:
        for cut, box in enumerate(panel_boxes(room, len(self.chart.cuts))):
            self._draw_cut(canvas, box, cut)

    def draw_reading(self, canvas: Canvas) -> None:
        """Only the panels on which the first load stands, with the way to it from both scales."""
        _, cuts = self.chart.place_of(self.loads[0])
        for cut, box in zip(
            cuts, panel_boxes(canvas.box._replace(height=canvas.box.height - _EDGE), len(cuts)), strict=True
        ):
            self._draw_cut(canvas, box, cut, reading_lines=True)

    def _draw_cut(self, canvas: Canvas, box: Box, cut: int, *, reading_lines: bool = False) -> None:
        chart = self.chart
        across, up = Graduation(chart.frame.moment, box.width, 0.5), Graduation(chart.frame.force, box.height)
        if has_zone := bool(self.zone and self.zone.eccentricities[cut]):
            edge = self._zone_edge(cut) * (box.width, box.height) + (box.left, box.bottom)
            canvas.polygon([*edge, *self._tip_beyond(edge[-1], cut, box)], _ZONE_GREY)
        shade = self.shade if self.shade and self.shade.force < chart.frame.force else None
        if shade:
            level = box.bottom + float(up.millimetres(shade.force))
            canvas.rectangle(Box(box.left, level, box.width, box.top - level), _ZONE_GREY)
        panel = GraduatedPanel(canvas, box.left, box.bottom, across, up, self.edition)
        if has_zone:
            canvas.lines([edge], _ZONE_EDGE)
        if shade:
            canvas.line((box.left, level), (box.right, level), pen=_SHADE_EDGE)
        panel.number(self.symbols.moment, self.symbols.force)
        greyed = f"**{shade.name}**" if shade else self.zone.name if self.zone and has_zone else ""
        self._key(panel, cut, greyed)
        panel.reserve(list(marks_on(panel, chart, cut, self.loads, is_force_upright=True)))
        panel.family(self._curves(cut), light=0.55, label_at=0.5)
        panel.draw_marks(reading_lines=reading_lines)

    def _curves(self, cut: int) -> list[Curve]:
        """A line is heavy at twice the usual step, and where the panel ends."""
        chart = self.chart
        steps = chart.omegas / (2 * np.quantile(np.diff(chart.omegas), 0.5, method="lower"))
        is_heavy = [*np.isclose(steps, steps.round())[:-1].tolist(), True]
        force, moment = chart.frame.load(chart.places[cut])
        return [
            Curve(moment[at], force[at], self.edition.number(omega), is_heavy[at], needs_label=True)
            for at, omega in enumerate(chart.omegas.tolist())
        ]

    def _zone_edge(self, cut: int) -> Floats:
        """From the origin to the last line, in the unit square."""
        assert self.zone
        frame, last = self.chart.frame, self.chart.places[cut, -1]
        slope = np.sqrt(self.zone.eccentricities[cut] * frame.force / frame.moment)
        heights = np.linspace(0, last.imag[-1], 400)
        top = heights[slope * np.sqrt(heights) <= np.interp(heights, last.imag, last.real)][-1]
        roots = np.sqrt(top) * np.linspace(0, 1, _ZONE_POINTS)
        return np.column_stack([slope * roots, roots**2])

    def _tip_beyond(self, point: Floats, cut: int, box: Box) -> Floats:
        last = self.chart.places[cut, -1]
        points = np.column_stack([box.left + box.width * last.real, box.bottom + box.height * last.imag])
        return points[points[:, 1] >= point[1]]

    def _title(self, cut: int) -> str:
        edition, cuts = self.edition, self.chart.cuts
        if cuts == RESULTANT:
            return edition.say("Resultant")
        own, other = edition.number(cuts[cut]), edition.number(1 - cuts[cut])
        is_for_two = cuts == SYMMETRIC_CUTS and own != other
        return edition.say("*t* = {own} or {other}", own=own, other=other) if is_for_two else f"*t* = {own}"

    def _key(self, panel: GraduatedPanel, cut: int, greyed: str) -> None:
        """It stands in the upper right corner, which no line reaches. `greyed` names the grey part, if any."""
        canvas, box, edition, cuts = panel.canvas, panel.box, self.edition, self.chart.cuts
        title = f"**{self._title(cut)}**"
        rows = [edition.say("Lines: {steel}", steel=self.symbols.steel)]
        if cut + 1 < len(cuts):
            rows.insert(0, edition.say("next panel: Δ*t* = {step}", step=edition.number(cuts[cut + 1] - cuts[cut])))
        widths = [width_of(runs_of(title), _TITLE_SIZE), *(width_of(runs_of(row), _KEY_SIZE) for row in rows)]
        if greyed:
            rows.append(greyed)
            widths.append(width_of(runs_of(greyed), _KEY_SIZE) + _SWATCH + 1)
        width, height = max(widths) + 2.6, 6.0 + _KEY_ROW * len(rows)
        key, right = Box(box.right - width, box.top - height, width, height), box.right - 1.3
        canvas.rectangle(key, 1, Pen(0.7))
        canvas.text(right, box.top - 4.0, title, _TITLE_SIZE, align=1)
        for count, row in enumerate(rows, 1):
            y = box.top - 4.4 - _KEY_ROW * count
            canvas.text(right, y, row, _KEY_SIZE, align=1)
        if greyed:
            canvas.rectangle(Box(right - widths[-1], y - 0.3, _SWATCH, 2.2), _ZONE_GREY, Pen(0.3))
        panel.keep_clear_of(key)


def panel_boxes(room: Box, count: int) -> list[Box]:
    """The frames of one, two or four panels, row by row."""
    columns = min(count, 2)
    rows = count // columns
    width = (room.width - _EDGE - _GAP * (columns - 1)) / columns - LEFT_ROOM
    height = (room.height - _GAP * (rows - 1)) / rows - BOTTOM_ROOM
    width, height = min(width, _MOST_ASPECT * height), min(height, _MOST_ASPECT * width)
    return [
        Box(
            room.left + LEFT_ROOM + column * (width + LEFT_ROOM + _GAP),
            room.top - height - row * (height + BOTTOM_ROOM + _GAP),
            width,
            height,
        )
        for row in range(rows)
        for column in range(columns)
    ]
