"""A chart page: its head, its panels, and a foot with which a photocopy of it stands alone."""

import numpy as np

from atlas.books.atlas.corrections import OUTDATED
from atlas.books.atlas.eurocode.printing import panels, words
from atlas.books.atlas.eurocode.printing.page_data import Plate
from atlas.books.atlas.eurocode.printing.rules import IN_SHORT
from atlas.books.atlas.eurocode.reading.margins import NU_EDGES, OMEGA_EDGES
from atlas.books.atlas.eurocode.series import MEMBERS
from atlas.books.common import wording
from atlas.mechanics.columns.column import Column
from atlas.paper.charts.canvas import HAIRLINE, Box, Canvas, Pen
from atlas.paper.charts.page import HEAD, page_head

_SIZE, _ROW = 7.0, 2.6
_KEY_HEIGHT = 19.0
_CELL, _ROW_HEAD = 7.1, 13.0
_SKETCH_LEFT, _KEY_LEFT = 87.0, 116.0
_BAR = 50
_LEAST_NOTES = 12.0
"""In mm. On short paper the notes give way; the front of each volume has them in full."""


def draw_chart(plate: Plate, canvas: Canvas) -> None:
    series, edition, column = plate.series, plate.edition, plate.series.column
    summary = [edition.say(words.FORMS[series.form]), wording.section_name(edition, column), column.rules.title]
    summary.append(words.class_range(edition, plate.classes))
    summary += [f"**{edition.say(OUTDATED)}**"] if plate.is_outdated else []
    title = words.member_values(edition, series, plate.printed.member)
    page_head(canvas, edition, series.chart_name(plate.number), title, summary)

    cuts, top = range(len(plate.printed.member.cuts)), canvas.box.top - HEAD - 0.5
    panels.draw_panels(canvas, top, plate, cuts)
    top -= panels.height_of(plate, len(cuts)) + 0.7
    _margins(canvas, plate, top)
    draw_section(canvas, _SKETCH_LEFT + 13, top - 8.2, column)
    _key(canvas, plate, top)
    if (room := top - _KEY_HEIGHT) >= _LEAST_NOTES:
        canvas.line((0, room), (canvas.box.right, room), pen=Pen(0.4))
        canvas.notes(Box(0.3, 0.3, canvas.box.width - 0.6, room - 0.9), _notes(plate), 7.6)


def draw_section(canvas: Canvas, x: float, y: float, column: Column) -> None:
    """With the directions 1 and 2. Either side may be the longer one."""
    side = 12.0
    if column.is_round:
        canvas.circle(x, y, side / 2, 0.9, Pen(0.7))
    else:
        canvas.rectangle(Box(x - side / 2, y - side / 2, side, side), 0.9, Pen(0.7))
    bars, strips, rings = column.model_copy(update={"cover_y": None, "cover_z": 0.17}).reinforcement
    for bar in bars:
        canvas.circle(x + side * bar.y, y + side * bar.z, 0.7, fill=0)
    for strip in strips:
        start = np.array([x + side * strip.y, y + side * strip.z])
        canvas.lines([[start, start + side * np.array([strip.dy, strip.dz])]], Pen(1.5))
    for ring in rings:
        canvas.circle(x, y, side * ring.radius, pen=Pen(1.5))
    left, right, low = x - side / 2 - 2, x + side / 2 + 2, y - side / 2
    for at, high in ((left, low + side), (right, low + 0.17 * side)):
        canvas.lines([[(at, low), (at, high)], *([(at - 0.7, own), (at + 0.7, own)] for own in (low, high))], HAIRLINE)
    canvas.text(left - 1, y, "h_{1}", _SIZE, align=1, middle=True)
    canvas.text(right + 1.2, low + 1, "*a*", _SIZE, middle=True)
    canvas.text(x, low - 2.7, "h_{2}", _SIZE, align=0.5)


def _bounds(plate: Plate, edges: tuple[float, ...]) -> list[str]:
    return [*(f"≤{plate.edition.number(edge)}" for edge in edges), f">{plate.edition.number(edges[-1])}"]


def _margins(canvas: Canvas, plate: Plate, top: float) -> None:
    edition, symbols, classes = plate.edition, plate.symbols, plate.classes
    split = classes.index(plate.series.column.concrete) + 1 if len(plate.margins) > 1 else len(classes)
    levels = top - _ROW * (np.arange(len(OMEGA_EDGES) + 3) + 0.6)
    canvas.text(0.3, levels[0], f"**Δ{symbols.steel}**", 8.5, middle=True)
    canvas.text(_ROW_HEAD - 0.5, levels[1], symbols.force, _SIZE, align=1, middle=True)
    for level, bound in zip(levels[2:], _bounds(plate, OMEGA_EDGES), strict=True):
        canvas.text(0.3, level, f"{symbols.steel} {bound}", _SIZE, middle=True)
    width = _CELL * (len(NU_EDGES) + 1)
    for group, (table, own) in enumerate(zip(plate.margins, (classes[:split], classes[split:]), strict=False)):
        left = _ROW_HEAD + group * (width + 0.8)
        canvas.line((left, top - 0.3), (left, levels[-1] - _ROW / 2))
        canvas.text(left + width / 2, levels[0], words.class_range(edition, own), _SIZE, align=0.5, middle=True)
        rows = [_bounds(plate, NU_EDGES), *([edition.number(value, 3) for value in row] for row in table)]
        for level, row in zip(levels[1:], rows, strict=True):
            for count, text in enumerate(row, 1):
                canvas.text(left + count * _CELL - 0.4, level, text, _SIZE - 0.3, align=1, middle=True)
    rule = levels[1] - _ROW / 2
    canvas.line((0, rule), (_ROW_HEAD + len(plate.margins) * (width + 0.8), rule))


def _key(canvas: Canvas, plate: Plate, top: float) -> None:
    edition, concrete = plate.edition, plate.series.column.concrete
    say, left = edition.say, _KEY_LEFT
    levels = top - 3.3 * (np.arange(5) + 0.6)
    canvas.line((left, levels[0]), (left + 7, levels[0]), pen=Pen(0.6))
    canvas.rectangle(Box(left, levels[1] - 1.1, 7, 2.2), panels.LEAST_STEEL_GREY)
    texts = [plate.symbols.steel, say("the least steel governs, with {concrete}", concrete=concrete)]
    if panels.steel_limits(plate, concrete)[1] <= plate.series.omegas[-1]:
        canvas.line((left, levels[2]), (left + 7, levels[2]), pen=panels.GREATEST_STEEL)
        texts.append(say("the greatest steel, with {concrete}", concrete=concrete))
    for level, text in zip(levels, texts, strict=False):
        canvas.text(left + 8.5, level, text, _SIZE + 0.3, middle=True)
    for step in range(0, _BAR, 10):
        canvas.rectangle(Box(left + step, levels[3] - 0.7, 10, 1.2), step // 10 % 2, HAIRLINE)
    canvas.text(left, levels[4], say("This bar is {length} mm long at true size.", length=_BAR), _SIZE, middle=True)


def _notes(plate: Plate) -> list[tuple[str, str]]:
    edition, column = plate.edition, plate.series.column
    say, number = edition.say, edition.number
    entry = "ν = *N*/(A_{c} f_{cd}); μ_{i} = |M_{i}|/(A_{c} h_{i} f_{cd}); *t* = μ_{2}/(μ_{1} + μ_{2}); "
    if plate.series.form == MEMBERS:
        entry += "s_{i} = l_{0,i}/h_{i}; c_{i} = *a*/h_{i}; φ^{∗} = *g* (1 + φ_{ef}) − 1. "
        entry += say("First-order moments, without the imperfection.")
    else:
        entry += "c_{i} = *a*/h_{i}. " + say("The moments must hold the imperfection and the least eccentricity.")
    rules = column.rules.detailing_for(column.concrete)
    greatest = [
        f"{number(panels.steel_limits(plate, name)[1], 2)} ({name})"
        for name in dict.fromkeys((*plate.classes[:2], column.concrete, plate.classes[-1]))
    ]
    limits = (
        f"A_{{s}} ≥ {words.least_steel(edition, rules)}; A_{{s}} ≤ {number(100 * rules.greatest_ratio)} % A_{{c}}: ω ≤ "
    )
    unchecked = say("rules not checked against the printed standard")
    strengths = f"{wording.strengths(edition, column)}; f_{{yk}} = {number(column.f_yk)} MPa; {unchecked}"
    return [
        (say("Entry"), entry),
        (say("Reading", context="how to read"), say(IN_SHORT)),
        (say("Limits"), limits + edition.listing(greatest)),
        (say("Code"), strengths),
    ]
