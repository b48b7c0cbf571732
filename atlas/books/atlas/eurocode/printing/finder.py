"""The finder of a volume: one page that leads from the printed values to the number of a chart."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from math import prod
from typing import Any, NamedTuple

from atlas.books.atlas.eurocode.config import Volume
from atlas.books.atlas.eurocode.printing import words
from atlas.books.atlas.eurocode.series import PAGES_IN_FRONT, Series
from atlas.books.common.printing.finder import chart_anchor
from atlas.paper.booklet.marks import Link, Links
from atlas.paper.booklet.parts import Drawing, type_area
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.edition import Edition

_TOP, _CAPTION, _ROW_HEAD = 17.0, 9.0, 11.0
_MOST_ROW, _MOST_CELL = 5.6, 13.0
_SIZE = 8.5
_PLANS = (((0, 1), (2, 3, 4)), ((3,), (2,)), ((3,), (2,)))
"""For each series of a volume, the axes that run down and those that run across."""


class _Cell(NamedTuple):
    box: Box
    text: str
    anchor: str = ""
    """Empty in a head."""
    is_shaded: bool = False


def finder(volume: Volume, title: str, edition: Edition, file: str = "") -> list[Any]:
    """Its numbers are links, into `file` if the charts are not in the same one."""
    size = type_area(edition)
    rows = sum(
        prod(len(series.axes[axis]) for axis in down) + len(across) + 1
        for series, (down, across) in zip(volume.series, _PLANS, strict=True)
    )
    row = min((size[1] - _TOP - len(_PLANS) * _CAPTION) / rows, _MOST_ROW)
    top, captions = size[1] - _TOP, []
    cells: list[_Cell] = []
    for series, (down, across) in zip(volume.series, _PLANS, strict=True):
        captions.append((top - _CAPTION + 2, f"**{edition.say(words.FORMS[series.form])}**"))
        cells += _cells(series, down, across, Box(0.3, top - _CAPTION - row, size[0] - 0.6, row), edition)
        top = cells[-1].box.bottom
    draw = partial(_draw, title, volume.letter, captions, cells, edition)
    return [Drawing(size, lambda: draw), Links([Link(cell.box, cell.anchor, file) for cell in cells if cell.anchor])]


def _cells(series: Series, down: Sequence[int], across: Sequence[int], first: Box, edition: Edition) -> Iterator[_Cell]:
    """`first` is the room of the first row."""
    axes, row = series.axes, first.height
    columns, rows = (list(product(*(range(len(axes[axis])) for axis in shown))) for shown in (across, down))
    left = first.left + _ROW_HEAD * 2
    head, width = (left - first.left) / len(down), min((first.right - left) / len(columns), _MOST_CELL)
    for level, axis in enumerate(across):
        y, span = first.bottom - level * row, prod(len(axes[inner]) for inner in across[level + 1 :])
        yield _Cell(Box(first.left, y, left - first.left, row), f"{words.AXES[axis]} →")
        for at in range(0, len(columns), span):
            yield _Cell(Box(left + at * width, y, span * width, row), edition.number(axes[axis][columns[at][level]]))
    top = first.bottom - len(across) * row
    for level, axis in enumerate(down):
        x, span = first.left + level * head, prod(len(axes[inner]) for inner in down[level + 1 :])
        yield _Cell(Box(x, top, head, row), f"{words.AXES[axis]} ↓")
        for at in range(0, len(rows), span):
            yield _Cell(Box(x, top - (at + span) * row, head, span * row), edition.number(axes[axis][rows[at][level]]))
    for (y, in_rows), (x, in_columns) in product(enumerate(rows, 1), enumerate(columns)):
        place = dict(zip((*down, *across), (*in_rows, *in_columns), strict=True))
        number = int(series.finder[tuple(place.get(axis, 0) for axis in range(len(axes)))])
        box, is_shaded = Box(left + x * width, top - y * row, width, row), (in_rows[0] + in_columns[0]) % 2 == 1
        yield _Cell(box, str(number), chart_anchor(str(series.chart(number))), is_shaded and len(down) > 1)


def _draw(
    title: str, letter: str, captions: list[tuple[float, str]], cells: list[_Cell], edition: Edition, canvas: Canvas
) -> None:
    say, top = edition.say, canvas.box.top
    canvas.text(0.3, top - 6, f"**{say('Finder')} · {title}**", 15)
    note = say(
        "The tables give the numbers of the charts. Chart {letter}1 is on page {page} of its volume, and the others "
        "follow page by page. Where a number stands twice, a less favourable chart stands in.",
        letter=letter,
        page=1 + PAGES_IN_FRONT,
    )
    canvas.notes(Box(-1.7, top - _TOP - 1, canvas.box.width, 9.5), [("", note)], 9.5)
    for level, caption in captions:
        canvas.text(0.3, level, caption, 10.5)
    for box, text, anchor, is_shaded in cells:
        canvas.rectangle(box, 0.91 if is_shaded else None, Pen(0.2, 0.6) if anchor else Pen(0.5))
        shown = text if anchor or "_" in text or "^" in text else f"**{text}**"
        canvas.text(box.left + box.width / 2, box.bottom + box.height / 2, shown, _SIZE, align=0.5, middle=True)
