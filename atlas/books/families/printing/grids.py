"""A table of numbers on a chart page."""

import numpy as np

from atlas.books.families.book import Columns, Grid
from atlas.books.families.family import Family, Series
from atlas.books.families.printing.plots import Line, ShownLines, label_of
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.type import Run, runs_of, width_of
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats, Integers

_ROW, _HEAD_ROWS, _FIRST_COLUMN = 3.7, 2.9, 15.0

SIGNS = ("", "", "‡", "°")
"""What follows a number, for each stroke of a line. Italics stand for dashes."""


def grid_height(grid: Grid, shown: ShownLines) -> float:
    return _ROW * (len(_rows(grid, shown).values) + _HEAD_ROWS + 0.6 + 1.2 * bool(grid.title))


def draw_grid(canvas: Canvas, room: Box, grid: Grid, shown: ShownLines, edition: Edition) -> None:
    x = _rows(grid, shown)
    pitch = _ROW * room.height / grid_height(grid, shown)
    groups = [(group, list(shown.lines(group.layer))) for group in grid.groups]
    width = (room.width - _FIRST_COLUMN) / sum(len(lines) for _, lines in groups)
    size, top = min(8.0, 2.3 * pitch, 0.95 * width), room.top - (0.4 + 1.2 * bool(grid.title)) * pitch
    canvas.text(0.3, top + 1.2, runs_of(grid.title, "bold"), size + 1)
    body = top - (_HEAD_ROWS - 0.4) * pitch
    levels, bottom = body - pitch * (np.arange(len(x.values)) + 0.6), body - pitch * (len(x.values) + 0.2)
    for level in levels[1::2]:
        canvas.rectangle(Box(0, level - pitch / 2, room.width, pitch), fill=0.93)
    for level, pen in ((top, Pen(0.7)), (body, Pen(0.4)), (bottom, Pen(0.7))):
        canvas.line((0, level), (room.width, level), pen=pen)
    canvas.text(_FIRST_COLUMN / 2, body + 0.65 * pitch, x.quantity.heading, size, align=0.5, middle=True)
    decimals = max(len(edition.number(value).replace(",", ".").partition(".")[2]) for value in x.values)
    for level, value in zip(levels, x.values, strict=True):
        canvas.text(_FIRST_COLUMN - 3, level, f"**{edition.number(value, decimals)}**", size, align=1, middle=True)

    left = _FIRST_COLUMN
    for group, lines in groups:
        family, span = shown.families[group.layer.family], width * len(lines)
        canvas.line((left, top), (left, bottom))
        fitting = size * min(1.0, (span - 1) / max(width_of(runs_of(group.title), size), 1.0))
        canvas.text(left + span / 2, top - 0.7 * pitch, group.title, fitting, align=0.5, middle=True)
        for line in lines:
            right = left + min(width - 1.6, width / 2 + 4)
            canvas.text(
                right, body + 0.65 * pitch, label_of(group.layer, family, line, edition), size, align=1, middle=True
            )
            for level, value, regime in zip(levels, *_column(group, family, line, x), strict=True):
                stroke = family.regimes[regime].stroke if np.isfinite(value) else 0
                text = _rounded(edition, family, value, group.decimals)
                canvas.text(
                    right, level, [Run(text, "italic" if stroke == 1 else "regular")], size, align=1, middle=True
                )
                canvas.text(right + 0.1, level, [Run(SIGNS[stroke])], size, middle=True)
            left += width


def _rows(grid: Grid, shown: ShownLines) -> Series:
    x = shown.families[grid.groups[0].layer.family].x
    kept = np.unique(np.linspace(0, len(x.values) - 1, grid.most_rows or len(x.values)).round().astype(int))
    return x._replace(values=tuple(x.values[at] for at in kept))


def _column(group: Columns, family: Family, line: Line, x: Series) -> tuple[Floats, Integers]:
    rows = np.isin(line.x, x.values)
    values = np.maximum(line.y[rows], group.least)
    if (derive := group.derive) is None:
        return values, line.regime[rows]
    curves = family.curves(family.place_of(group.layer.at))
    derived = curves._replace(function=lambda model, **inputs: (derive(model, values, **inputs), 0))
    return derived.at(line.name, line.x[rows])[0], line.regime[rows]


def _rounded(edition: Edition, family: Family, value: float, decimals: int) -> str:
    if np.isnan(value):
        return "–"
    return edition.number(family.safer.whole(np.round(value * 10**decimals, 6)) / 10**decimals, decimals)
