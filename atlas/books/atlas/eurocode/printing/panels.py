"""The panels of a chart, one for each t. They lie above each other, so that one upright ruler serves them all."""

from collections.abc import Iterator, Sequence
from math import floor

import numpy as np

from atlas.books.atlas.eurocode.printing.page_data import PageData
from atlas.books.atlas.eurocode.printing.words import FORCE, MOMENT
from atlas.books.atlas.eurocode.series import TIES
from atlas.books.atlas.printing.parts import cut_title, marks_on
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.panel import DASHES, LEFT_ROOM, NAME_SIZE, NUMBER_SIZE, Curve, Panel
from atlas.paper.charts.scales import Scale
from atlas.paper.charts.type import runs_of, width_of
from atlas.tools.arrays import Floats

LEAST_STEEL_GREY = 0.88
GREATEST_STEEL = Pen(0.9, 0.35, DASHES)

_SCALES = ((25, 10), (20, 10), (10, 5))
"""The mm that 0.1 takes, and the fine steps in it."""
_MM_A_UNIT = 100.0
"""On the smallest of the scales."""
_GAP = 3.7
_HEAVY_EVERY = 0.5


def height_of(page: PageData, count: int) -> float:
    return count * (_MM_A_UNIT * page.series.frame.moment + _GAP)


def scales_of(page: PageData) -> tuple[Scale, Scale]:
    lines, frame = page.printed.lines, page.series.frame
    return _scale(float(-lines.nu.min()), frame.force), _scale(float(lines.mu.max()), frame.moment)


def steel_limits(page: PageData, concrete: str) -> tuple[float, float]:
    """omega at the code's least and greatest ratio of steel."""
    column = page.series.column.model_copy(update={"concrete": concrete})
    rules, ratio = column.rules.detailing_for(concrete), column.f_yd / column.f_cd
    return rules.least_ratio * ratio, rules.greatest_ratio * ratio


def draw_panels(
    canvas: Canvas, top: float, page: PageData, cuts: Sequence[int], *, reading_lines: bool = False
) -> None:
    x, y = scales_of(page)
    for count, cut in enumerate(cuts, 1):
        bottom = top - height_of(page, count) + _GAP
        _shade_least_steel(canvas, page, cut, bottom)
        panel = Panel(canvas, LEFT_ROOM, bottom, x, y, page.edition)
        _number(panel, page)
        title = cut_title(page.edition, page.printed.cuts, cut)
        box = Box(panel.box.right - (width := width_of(runs_of(title), 11) + 3), panel.box.top - 6, width, 6)
        panel.keep_clear_of(box)
        panel.reserve(list(marks_on(panel, page.printed, cut, page.loads, is_force_upright=False)))
        _draw_greatest_steel(panel, page, cut)
        panel.family(list(_curves(page, cut, x.end, y.end)), label_at=0.45)
        canvas.rectangle(box, fill=1, pen=Pen(0.7))
        canvas.text(box.left + 1.5, box.bottom + 3, title, 11, middle=True)
        panel.draw_marks(reading_lines=reading_lines)


def _scale(greatest: float, frame: float) -> Scale:
    """The largest that shows all lines, or else the smallest."""
    room = _MM_A_UNIT * frame
    millimetres, parts = next((scale for scale in _SCALES if 10 * scale[0] * greatest <= room), _SCALES[-1])
    return Scale(0.0, 0.1 / parts, parts, floor(room * parts / millimetres + 1e-9), millimetres)


def _number(panel: Panel, page: PageData) -> None:
    """The name of the level axis stands in the row of its numbers, which saves a line for each panel."""
    box, number, text = panel.box, page.edition.number, panel.canvas.text
    for tick in panel.x.ticks(coarse=True)[1:]:
        text(box.left + float(panel.x.millimetres(tick)), box.bottom - 2.7, number(tick, 1), NUMBER_SIZE, align=0.5)
    text(box.left + 1, box.bottom - 2.7, FORCE, NAME_SIZE - 1, align=0)
    for tick in panel.y.ticks(coarse=True):
        level = box.bottom + float(panel.y.millimetres(tick))
        text(box.left - 1, level, number(tick, 1 if tick else 0), NUMBER_SIZE, align=1, middle=True)
    text(3.4, box.bottom + box.height / 2, MOMENT, NAME_SIZE, align=0.5, angle=90)


def _curves(page: PageData, cut: int, right: float, top: float) -> Iterator[Curve]:
    lines = page.printed.lines
    for omega, nu, mu in zip(lines.omegas, lines.nu[cut], lines.mu[cut], strict=True):
        is_heavy = abs(omega / _HEAVY_EVERY - round(omega / _HEAVY_EVERY)) < 1e-9
        # A line can end above the axis, where the column buckles sideways.
        pieces = _within(np.append(-nu, -nu[-1]), np.append(mu, 0.0), right, top)
        longest = max((np.ptp(force) for force, _ in pieces), default=0.0)
        for force, moment in pieces:
            label = page.edition.number(omega) if np.ptp(force) == longest else ""
            yield Curve(force, moment, label, is_heavy)


def _within(x: Floats, y: Floats, right: float, top: float) -> list[tuple[Floats, Floats]]:
    """The pieces of a line that lie within the frame, up to where they cross it."""
    for axis, limit in ((0, right), (1, top)):
        beyond = (x, y)[axis] - limit
        at = np.flatnonzero(beyond[:-1] * beyond[1:] < 0)
        share = beyond[at] / (beyond[at] - beyond[at + 1])
        x, y = (np.insert(line, at + 1, line[at] + share * (line[at + 1] - line[at])) for line in (x, y))
    inside = np.flatnonzero((x <= right + 1e-9) & (y <= top + 1e-9))
    return [
        (x[piece], y[piece]) for piece in np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1) if len(piece) > 1
    ]


def _contour(page: PageData, cut: int, force: Floats, omega: Floats) -> Floats:
    """The moments at which a reader would get `omega`. NaN beyond the end of that line."""
    return page.printed.lines.capacity(np.full(len(force), cut), -force, omega)


def _shade_least_steel(canvas: Canvas, page: PageData, cut: int, bottom: float) -> None:
    column, (x, y) = page.series.column, scales_of(page)
    share = 0.0 if page.series.form == TIES else column.rules.detailing_for(column.concrete).least_share(column.f_yd)
    force = np.linspace(0, x.end, 161)
    least = np.maximum(steel_limits(page, column.concrete)[0], share * force)
    moment = np.nan_to_num(_contour(page, cut, force, least))
    end = int(np.flatnonzero(moment).max(initial=0)) + 1
    outline = np.array([0, *force[:end], force[end - 1]]), np.array([0, *moment[:end], 0])
    canvas.polygon(
        np.column_stack([LEFT_ROOM + x.millimetres(outline[0]), bottom + y.millimetres(outline[1])]), LEAST_STEEL_GREY
    )


def _draw_greatest_steel(panel: Panel, page: PageData, cut: int) -> None:
    greatest = steel_limits(page, page.series.column.concrete)[1]
    if greatest <= page.series.omegas[-1]:
        force = np.linspace(0, panel.x.end, 161)
        moment = _contour(page, cut, force, np.full(len(force), greatest))
        known = np.isfinite(moment)
        pieces = _within(force[known], moment[known], panel.x.end, panel.y.end)
        panel.canvas.lines([panel.place(*piece) for piece in pieces], GREATEST_STEEL)
