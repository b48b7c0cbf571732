"""The dimensioned sketches of a section and of the column."""

from functools import partial

import numpy as np

from atlas.books.common import wording
from atlas.books.common.chart import Chart
from atlas.books.common.printing.chart_page import Sketch
from atlas.mechanics.columns.column import Column
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.dimensions import SIZE, level_dimension, upright_dimension
from atlas.paper.edition import Edition

_SIDE = 22.0
_OUTLINE, _STEEL, _CONCRETE = Pen(0.8), Pen(1.8), 0.9


def section_sketch(column: Column, edition: Edition) -> Sketch:
    return Sketch(43.0, partial(_draw_section, column, edition))


def column_sketch(chart: Chart, edition: Edition) -> Sketch:
    if chart.column.end_ratio is not None and not chart.is_section:
        return Sketch(23.0, partial(_draw_whole_member, chart.column.end_ratio, edition))
    return Sketch(23.0, partial(_draw_model_column, chart, edition))


def _draw_section(column: Column, edition: Edition, canvas: Canvas, box: Box) -> None:
    x, y, half = box.left + 19.5, box.top - 20.5, _SIDE / 2
    if column.is_round:
        canvas.circle(x, y, half, _CONCRETE, _OUTLINE)
        if column.hole:
            canvas.circle(x, y, half * column.hole, 1, _OUTLINE)
    else:
        canvas.rectangle(Box(x - half, y - half, _SIDE, _SIDE), _CONCRETE, _OUTLINE)
    bars, strips, rings = column.reinforcement
    for bar in bars:
        canvas.circle(x + _SIDE * bar.y, y + _SIDE * bar.z, min(0.85, 2.2 * bar.share**0.5), fill=0)
    for strip in strips:
        start = np.array([x + _SIDE * strip.y, y + _SIDE * strip.z])
        canvas.lines([[start, start + _SIDE * np.array([strip.dy, strip.dz])]], _STEEL)
    for ring in rings:
        canvas.circle(x, y, _SIDE * ring.radius, pen=_STEEL if len(rings) == 1 else Pen(1.0))

    canvas.arrow((x, y), (x + half + 6, y), heads=2)
    canvas.arrow((x, y), (x, y + half + 6), heads=2)
    canvas.text(x + half + 1.3, y + 1.6, "*y*, M_{y}", SIZE)
    canvas.text(x + 1.4, y + half + 3.6, "*z*, M_{z}", SIZE)
    upright_dimension(canvas, x - half - 4, y - half, y + half, "*h*", -1)
    level_dimension(canvas, y - half - 3, x - half, x + half, "*b* = *h*" if column.is_round else "*b*", -1)
    if column.cover_z:
        steel_level = y - half + _SIDE * column.cover_z
        upright_dimension(canvas, x + half + 2.5, y - half, steel_level, "h_{1}", 1)
        if column.is_round:
            canvas.lines([[(x + 2, at), (x + half + 3, at)] for at in (y - half, steel_level)])
        else:
            steel_edge = x - half + _SIDE * (column.cover_y or column.cover_z)
            level_dimension(canvas, y + half + 2.2, x - half, steel_edge, "b_{1}", 1)
    if column.hole:
        level_dimension(
            canvas, y, x - half * column.hole, x + half * column.hole, "h_{i}" if column.hole > 0.35 else "", -1
        )

    lines = wording.covers(edition, column)
    lines = [edition.listing(lines[at : at + 2]) for at in range(0, len(lines), 2)] + _shares(column, edition)
    for count, line in enumerate(lines):
        canvas.text(box.left + 0.5, y - half - 9.6 - 3.15 * count, line, SIZE)


def _shares(column: Column, edition: Edition) -> list[str]:
    bars, strips, rings = column.reinforcement
    if len({bar.share for bar in bars}) > 1:
        return [edition.say("{count} bars of unequal area", count=len(bars))]
    if bars:
        return [edition.say("A_{s}/{count} in each bar", count=len(bars))]
    if len({strip.share for strip in strips}) > 1:
        return [edition.say("{share} A_{s} at top, as at bottom", share=edition.number(round(strips[0].share, 3)))]
    if strips:
        return [edition.say("A_{s}/{count} along each side", count=len(strips))]
    if len(rings) == 2:
        return [edition.say("h_{2}: inner ring to the hole"), edition.say("equal steel per length")]
    return [edition.say("A_{s} spread along the ring")]


def _draw_model_column(chart: Chart, edition: Edition, canvas: Canvas, box: Box) -> None:
    x, base, head = box.left + 7.5, box.top - 36, box.top - 10
    if chart.is_section:
        head = base + 9
    canvas.line((x - 3, base), (x + 3, base), pen=_OUTLINE)
    canvas.lines([[(at, base), (at - 1.2, base - 1.2)] for at in np.linspace(x - 2.4, x + 3, 6)])
    canvas.line((x, base), (x, head), pen=Pen(1.6))
    canvas.arrow((x, head + 7.5), (x, head + 0.3), Pen(0.7))
    canvas.text(x + 0.9, head + 5.8, "*N*", SIZE)
    triangular = chart.column.first_order == "triangular" and not chart.is_section
    if triangular:
        canvas.arrow((x - 6.5, head + 0.6), (x - 0.5, head + 0.6), Pen(0.7))
        canvas.text(x - 6, head + 1.8, "*H*", SIZE)
    else:
        arc = complex(x, head) + 3.1 * np.exp(1j * np.radians(np.linspace(170, 40, 14)))
        canvas.lines([np.column_stack([arc.real, arc.imag])], Pen(0.7))
        canvas.arrow((arc[-1].real, arc[-1].imag), (x + 3.4, head + 0.3), Pen(0.7))
        canvas.text(x - 6, head + 2.2, "*M*", SIZE)
    if not chart.is_section:
        share = np.linspace(0, 1, 20)
        bent = np.column_stack([x + 3.6 * (1 - np.cos(share * np.pi / 2)), base + share * (head - base - 0.5)])
        canvas.lines([bent], Pen(0.5, 0, (2, 1.2)))
        upright_dimension(canvas, x - 3.6, base + 0.01, head - 0.01, "l_{0}/2", -1)
    left = x + 6.5
    canvas.polygon(
        [(left, base), (left + 5, base), (left + 5 * (not triangular), head), (left, head)], _CONCRETE, Pen(0.5)
    )
    canvas.text(left + 2.5, base - 3.6, "*M*", SIZE, align=0.5)
    captions = edition.say("Section alone|") if chart.is_section else edition.say("Model column,|in *y* and in *z*")
    _caption(canvas, box, captions)


def _draw_whole_member(ratio: float, edition: Edition, canvas: Canvas, box: Box) -> None:
    x, base, head = box.left + 7.0, box.top - 35, box.top - 10
    canvas.line((x, base), (x, head), pen=Pen(1.6))
    canvas.polygon([(x, base), (x - 1.4, base - 2.2), (x + 1.4, base - 2.2)], None, Pen(0.5))
    canvas.polygon([(x, head), (x - 2.2, head - 1.4), (x - 2.2, head + 1.4)], None, Pen(0.5))
    canvas.line((x - 2.9, head - 1.7), (x - 2.9, head + 1.7), pen=Pen(0.5))
    canvas.arrow((x, head + 7.5), (x, head + 0.3), Pen(0.7))
    canvas.text(x + 0.9, head + 5.8, "*N*", SIZE)
    upright_dimension(canvas, x - 4.0, base, head, "l_{0} = *l*", -1)
    zero = x + 8.0
    canvas.polygon([(zero, base), (zero + 5 * ratio, base), (zero + 5, head), (zero, head)], _CONCRETE, Pen(0.5))
    canvas.text(zero + 2.5, head + 1.6, "M_{02}", SIZE, align=0.5)
    canvas.text(zero + 2.5 * ratio, base - 3.4, "M_{01}", SIZE, align=0.5)
    _caption(canvas, box, edition.say("Whole member,|in *y* and in *z*"))


def _caption(canvas: Canvas, box: Box, lines: str) -> None:
    for count, line in enumerate(lines.split("|")):
        canvas.text(box.left + 1.5, box.top - 43.5 - 3.3 * count, line, SIZE)
