"""The head and the foot of a chart page, with which a photocopy of it stands alone. Lengths are in mm."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from atlas.books.atlas.handbook.printing.sheets.panels import Panels
from atlas.books.common.printing.chart_page import Note
from atlas.books.common.printing.finder import chart_anchor
from atlas.paper.booklet.marks import Link
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.type import MM_A_POINT, runs_of, width_of, wrapped

HEAD_HEIGHT = 17.0

_EDGE = 0.3
_NAMES_WIDTH, _SKETCH_WIDTH = 66.0, 34.0
_CHOICE_LABEL, _CHOICE_WIDTH, _CHOICE_HEIGHT = 17.0, 13.0, 6.6
_RULE_SIZE, _SMALL_SIZE, _TABLE_SIZE = 7.4, 6.4, 6.8
_LEADING, _BETWEEN_RULES, _TABLE_ROW, _AIR = 1.16 * MM_A_POINT, 0.45, 2.55, 0.9
_MOST_PADDING = 5.0


class Choice(NamedTuple):
    """One value by which a page is found, between those of its neighbours."""

    label: str
    charts: Sequence[tuple[str, str]] = ()
    """Each value with the number of its chart."""


class Head(NamedTuple):
    chart: str
    title: str
    section: str
    basis: str
    choices: Sequence[Choice]
    """At most two."""
    sketch: Callable[[Canvas, Box], None]

    def draw(self, canvas: Canvas) -> None:
        box = canvas.box
        for text, size, drop in (
            (f"**{self.title}**", 17, 4.8),
            (f"**{self.section}**", 10.5, 10),
            (self.basis, 8, 14),
        ):
            fitting = min(size, (_NAMES_WIDTH - 2) / width_of(runs_of(text), 1))
            canvas.text(_EDGE, box.top - drop, text, fitting)
        for row, choice in enumerate(self.choices):
            y = self._level(box, row) + _CHOICE_HEIGHT / 2
            if choice.charts:
                canvas.text(_NAMES_WIDTH + _CHOICE_LABEL - 1.5, y, choice.label, 13, align=1, middle=True)
            else:
                canvas.text(_NAMES_WIDTH + _CHOICE_LABEL, y, f"**{choice.label}**", 13, middle=True)
        for value, chart, cell in self._cells(box):
            is_own, x, y = chart == self.chart, cell.left + cell.width / 2, cell.bottom + cell.height / 2
            canvas.rectangle(cell, 0.1 if is_own else None, Pen(0.3, 0.1 if is_own else 0.6))
            text, size, grey = (f"**{value}**", 14, 1.0) if is_own else (value, 9, 0.35)
            canvas.text(
                x, y, text, min(size, (cell.width - 1) / width_of(runs_of(text), 1)), align=0.5, middle=True, grey=grey
            )
        self.sketch(canvas, Box(box.right - _SKETCH_WIDTH, box.top - HEAD_HEIGHT, _SKETCH_WIDTH, HEAD_HEIGHT))

    def links(self, page: Box) -> list[Link]:
        return [Link(cell, chart_anchor(chart)) for _, chart, cell in self._cells(page) if chart != self.chart]

    def _cells(self, page: Box) -> Iterator[tuple[str, str, Box]]:
        left = _NAMES_WIDTH + _CHOICE_LABEL
        for row, choice in enumerate(self.choices):
            for at, (value, chart) in enumerate(choice.charts):
                width = min(_CHOICE_WIDTH, (page.width - _SKETCH_WIDTH - 2 - left) / len(choice.charts))
                yield value, chart, Box(left + at * width, self._level(page, row), width, _CHOICE_HEIGHT)

    def _level(self, page: Box, row: int) -> float:
        return page.top - _EDGE - _CHOICE_HEIGHT - row * (_CHOICE_HEIGHT + 1)


class FootTable(NamedTuple):
    rows: tuple[tuple[str, ...], ...]
    """The first has the heads."""
    divider: int
    """A line stands before this column."""

    @property
    def height(self) -> float:
        return _TABLE_ROW * len(self.rows) + 0.4

    def draw(self, canvas: Canvas, top: float) -> None:
        columns = list(zip(*self.rows, strict=True))
        widths = [max(width_of(runs_of(text), 1) for text in column) for column in columns]
        size = min(_TABLE_SIZE, (canvas.box.width - len(columns)) / sum(widths))
        padding = min((canvas.box.width - size * sum(widths)) / len(columns), _MOST_PADDING)
        edges = [0, *accumulate(size * width + padding for width in widths)]
        for count, row in enumerate(self.rows):
            band = Box(0, top - _TABLE_ROW * (count + 1) - 0.4 * bool(count), edges[-1], _TABLE_ROW)
            if count and count % 2 == 0:
                canvas.rectangle(band, 0.92)
            for text, left, right in zip(row, edges, edges[1:], strict=False):
                canvas.text((left + right) / 2, band.bottom + _TABLE_ROW / 2, text, size, align=0.5, middle=True)
        levels, divider = (top + 0.2, top - _TABLE_ROW - 0.3, top - self.height), edges[self.divider]
        canvas.lines([*([(0, y), (edges[-1], y)] for y in levels), [(divider, levels[0]), (divider, levels[-1])]])


class Foot(NamedTuple):
    """It is as high as its words need, so that their type has one size in any language and on any paper."""

    rules: tuple[Note, ...]
    table: FootTable
    small_print: str
    width: float

    @property
    def height(self) -> float:
        rules = sum(_LEADING * _RULE_SIZE * len(lines) + _BETWEEN_RULES for lines in self._paragraphs)
        return rules + self.table.height + _LEADING * _SMALL_SIZE * len(self._small_lines) + 3 * _AIR

    def draw(self, canvas: Canvas) -> None:
        y = self.height - _EDGE
        canvas.line((0, y), (self.width, y), pen=Pen(0.8))
        for (head, _), lines in zip(self.rules, self._paragraphs, strict=True):
            canvas.text(_EDGE, y - _LEADING * _RULE_SIZE, runs_of(head, "bold"), _RULE_SIZE)
            for line in lines:
                y -= _LEADING * _RULE_SIZE
                canvas.text(self._indent, y, line, _RULE_SIZE)
            y -= _BETWEEN_RULES
        self.table.draw(canvas, y - _AIR)
        for count, line in enumerate(reversed(self._small_lines)):
            canvas.text(_EDGE, _AIR + count * _LEADING * _SMALL_SIZE, line, _SMALL_SIZE)

    @property
    def _indent(self) -> float:
        return max(width_of(runs_of(head, "bold"), _RULE_SIZE) for head, _ in self.rules) + 1.8

    @property
    def _paragraphs(self) -> list[Sequence[str]]:
        width = self.width - self._indent - _EDGE
        return [wrapped(text, _RULE_SIZE, width) for _, text in self.rules]

    @property
    def _small_lines(self) -> Sequence[str]:
        return wrapped(self.small_print, _SMALL_SIZE, self.width - 2 * _EDGE)


def draw_above_foot(head: Head, panels: Panels, height: float, canvas: Canvas) -> None:
    """`height` is what the foot leaves of the page."""
    # A tenth of a point is 0.035 mm, which no eye resolves.
    canvas.decimals = 1
    head.draw(canvas)
    panels.draw(canvas, Box(0, canvas.box.top - height + 0.3, canvas.box.width, height - HEAD_HEIGHT - 0.3))


def draw_sheet(head: Head, panels: Panels, foot: Foot, canvas: Canvas) -> None:
    draw_above_foot(head, panels, canvas.box.height - foot.height, canvas)
    foot.draw(canvas)
