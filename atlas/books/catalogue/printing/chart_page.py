"""The page of one section, class and axis: a sketch, the table of N_Rd, and a panel for each length."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

import numpy as np

from atlas.books.catalogue.config import Options
from atlas.books.catalogue.corrections import entry_faults
from atlas.books.catalogue.printing import words
from atlas.books.catalogue.reading.tables import CataloguePage, CatalogueTables, Entry
from atlas.books.common.printing.chart_page import ChartPage, Foot, Note
from atlas.books.common.printing.notes import code_note, outdated_notes
from atlas.mechanics.columns.column import Column
from atlas.members.laps import is_too_much_for_laps
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.dimensions import SIZE, level_dimension, upright_dimension
from atlas.paper.charts.panel import BOTTOM_ROOM, LEFT_ROOM, STROKES, Curve, Mark, Panel
from atlas.paper.charts.scales import Scale, fitting_scale
from atlas.paper.charts.type import runs_of, width_of
from atlas.paper.edition import Edition

_FOOT = Foot(40.0)
_SKETCH, _ROW = 42.0, 3.9
_TITLE, _GAP = 6.0, 5.0
_LIGHT, _HEAVY = 0.55, 1.1
_STROKES = ((0, True), (1, False), (0, False), (3, False))
"""The stroke and weight of the lines, in turn, so that neighbours differ on a photocopy."""
_OUTLINE, _SHADE = Pen(0.8), 0.93


class CatalogueContent(NamedTuple):
    """All that a worker needs to draw one page."""

    page: CataloguePage
    entry: Entry
    column: Column
    """It has the heaviest bars of the page."""
    options: Options
    edition: Edition
    faults: list[str]
    """What has been corrected since its store was built."""


def content_of(tables: CatalogueTables, page: CataloguePage, edition: Edition) -> CatalogueContent:
    book, entry = tables.book, tables.entry(page.outline, page.concrete)
    column = book.column(page.outline, page.concrete, entry.bars[-1])
    return CatalogueContent(page, entry, column, book.options, edition, entry_faults(tables, entry, edition))


def draw_page(content: CatalogueContent, canvas: Canvas) -> None:
    page = ChartPage(canvas, content.edition, _FOOT)
    box, entry = page.room, content.entry
    _head(content, canvas)
    page.underline_head()
    upper = max(_ROW * (len(entry.bars) + 2) + 4.5, 42)
    level = box.top - upper
    _sketch(content, canvas, Box(0, level, _SKETCH, upper))
    _table(content, canvas, Box(_SKETCH, level, box.width - _SKETCH - 0.3, upper - 1))
    across = 2 if len(entry.charted) == 4 else min(len(entry.charted), 3)
    rows = ceil(len(entry.charted) / across)
    height = (level - box.bottom) / rows
    for row in range(rows):
        shown = entry.charted[row * across : (row + 1) * across]
        room = Box(0, level - (row + 1) * height, box.width, height)
        x, y = scales(content, shown, (room.width - LEFT_ROOM) / across - _GAP, height)
        for at, l0 in enumerate(shown):
            panel = draw_panel(content, canvas, (at * (room.width - LEFT_ROOM + 2) / across, room.bottom), (x, y), l0)
            if not at:
                number_forces(panel, content.edition)
    page.foot(_notes(content))


def scales(content: CatalogueContent, lengths: Sequence[float], width: float, height: float) -> tuple[Scale, Scale]:
    """The scales of panels side by side, each `width` wide, in a row that is `height` high with its lettering."""
    entry = content.entry
    lines = [entry.line(at, l0, content.page.axis) for at in range(len(entry.bars)) for l0 in lengths]
    force, moment = np.max(lines, axis=(0, 2))
    return fitting_scale(0, moment, width), fitting_scale(0, force, height - BOTTOM_ROOM - _TITLE)


def draw_panel(
    content: CatalogueContent,
    canvas: Canvas,
    corner: tuple[float, float],
    xy: tuple[Scale, Scale],
    l0: float,
    marks: Sequence[Mark] = (),
) -> Panel:
    entry, edition = content.entry, content.edition
    panel = Panel(canvas, corner[0] + LEFT_ROOM, corner[1] + BOTTOM_ROOM, *xy, edition)
    curves = []
    for at, bars in enumerate(entry.bars):
        (forces, moments), (stroke, heavy) = entry.line(at, l0, content.page.axis), _STROKES[at % len(_STROKES)]
        curves.append(Curve(np.append(moments, 0), np.append(forces, forces[-1]), str(bars), heavy, stroke))
    panel.reserve(marks)
    panel.family(curves, light=_LIGHT, label_at=0.45)
    panel.draw_marks(reading_lines=True)
    panel.number_x(f"{words.moment_symbol(content.page)} [kNm]", overhang=3)
    panel.title(f"**l_{{0}} ≤ {edition.number(l0)} m**")
    return panel


def number_forces(panel: Panel, edition: Edition) -> None:
    panel.number_y(edition.say("Compression *N* [kN]"))


def _head(content: CatalogueContent, canvas: Canvas) -> None:
    """A reader leafs through by section and class, so these stand where other books have the chart's number."""
    box, page, charts, edition = canvas.box, content.page, content.entry.charts, content.edition
    name = words.section_name(page.outline, edition)
    canvas.text(0.3, box.top - 8.6, f"**{name}   {page.concrete}**", 27)
    canvas.text(box.right - 0.3, box.top - 4.4, words.bending(page, edition), 13, align=1)
    parts = [edition.say("**Chart {number}**", number=charts[page.axis])]
    parts += [edition.say("other axis: chart {number}", number=charts[1 - page.axis])] if len(charts) == 2 else []
    canvas.text(box.right - 0.3, box.top - 9.2, " · ".join([*parts, content.column.rules.title]), 9, align=1)


def _sketch(content: CatalogueContent, canvas: Canvas, box: Box) -> None:
    (b, h, is_round), edition, bars = content.page.outline, content.edition, content.entry.bars[-1]
    scale = 23 / max(b, h)
    x, y, width, height = box.left + 18, box.top - 20, scale * b, scale * h
    left, right, bottom, top = x - width / 2, x + width / 2, y - height / 2, y + height / 2
    if is_round:
        canvas.circle(x, y, width / 2, 0.9, _OUTLINE)
    else:
        canvas.rectangle(Box(left, bottom, width, height), 0.9, _OUTLINE)
        level_dimension(canvas, bottom - 2.4, left, right, f"*b* = {edition.number(100 * b)} cm", -1)
    upright_dimension(canvas, left - 2.6, bottom, top, f"*h* = {edition.number(100 * h)} cm", -1)
    for bar in content.column.reinforcement.bars:
        canvas.circle(x + width * bar.y, y + height * bar.z, max(scale * bars.diameter / 2, 0.5), fill=0)
    both = content.page.outline.axes == 1
    if both or content.page.axis == 0:
        canvas.arrow((x, y), (right + 6, y), Pen(0.7), heads=2)
        canvas.text(right + 2, y + 1.8, "M_{y}", 9)
    if both or content.page.axis == 1:
        canvas.arrow((x, y), (x, top + 6), Pen(0.7), heads=2)
        canvas.text(x + 1.6, top + 3, "M_{z}", 9)
    canvas.text(x, box.top - 40.5, edition.say("drawn with {bars}", bars=str(bars)), SIZE, align=0.5)


def _table(content: CatalogueContent, canvas: Canvas, box: Box) -> None:
    entry, edition = content.entry, content.edition
    number, start = edition.number, box.left + 48
    step = min((box.right - start) / len(entry.lengths), 14)
    widest = width_of(runs_of(number(entry.forces.max(), 0)), 1)
    size, right = min(8.5, (step - 1.7) / widest), start + step * len(entry.lengths) + 0.3
    places = [box.left + 30, box.left + 38, start - 1, *(start + step * np.arange(1, len(entry.lengths) + 1) - 0.4)]
    pattern = "" if content.page.outline.is_round else "n_{b} × n_{h}"

    def row(level: float, cells: Sequence[str]) -> None:
        for x, cell in zip(places, cells, strict=True):
            canvas.text(x, level, cell, size, align=1, middle=True)

    title = edition.say("**N_{Rd} [kN]** without a moment, for l_{0} [m] up to")
    centre = max((start + right) / 2, start + 1 + width_of(runs_of(title), 8.5) / 2)
    canvas.text(centre, box.top - 2.2, title, 8.5, align=0.5, middle=True)
    row(box.top - 2.2, ["", "d_{1}", "A_{s}", *[""] * len(entry.lengths)])
    row(box.top - 2.2 - _ROW, [pattern, "mm", "cm²", *(f"**{number(l0)}**" for l0 in entry.lengths)])
    top = box.top - 2 * _ROW - 0.6
    for at, (bars, forces) in enumerate(reversed(list(zip(entry.bars, entry.forces, strict=True)))):
        level, (stroke, heavy) = top - (at + 0.5) * _ROW, _STROKES[(len(entry.bars) - 1 - at) % len(_STROKES)]
        if at % 2:
            canvas.rectangle(Box(box.left, level - _ROW / 2, right - box.left, _ROW), _SHADE)
        pen = Pen(_HEAVY if heavy else _LIGHT, 0, STROKES[stroke])
        canvas.line((box.left + 0.5, level), (box.left + 8.5, level), pen=pen)
        canvas.text(box.left + 20, level, f"**{bars}**", 8.5, align=1, middle=True)
        counts = f"{bars.along_b} × {bars.along_h}" if pattern else ""
        row(
            level, [counts, number(1000 * bars.d1), number(1e4 * bars.area, 1), *(number(force, 0) for force in forces)]
        )
    bottom = top - len(entry.bars) * _ROW
    canvas.lines([[(box.left, level), (right, level)] for level in (top, bottom)], Pen(0.5))
    canvas.line((start, box.top), (start, bottom), pen=Pen(0.3))


def _notes(content: CatalogueContent) -> list[Note]:
    edition, column = content.edition, content.column
    head, bars = words.steel(column, content.options, edition)
    if not column.is_round:
        bars += " " + edition.say(words.ALONG_B)
    entry, rules = content.entry, column.rules.detailing
    if heavy := [str(bars) for bars in entry.bars if is_too_much_for_laps(bars.area / entry.outline.area, rules)]:
        bars += " " + edition.say("With {bars}, stagger the laps or use couplers.", bars=edition.listing(heavy))
    return [
        words.entering(column, edition),
        words.reading(edition),
        words.resultant(edition) if column.is_round else words.skew(edition),
        words.included(column, edition),
        words.excluded(edition),
        (head, bars),
        code_note(column, edition),
        *outdated_notes(content.faults, edition),
    ]
