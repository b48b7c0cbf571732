"""A thumb index. The edge of each page shows all tabs, with its own in black, and each tab is a link."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from reportlab.lib.units import mm

from atlas.paper.booklet.parts import OUTER_MARGIN, Draw, Drawing
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.type import runs_of, width_of
from atlas.paper.edition import PAPERS, Edition

_WIDTH = OUTER_MARGIN - 1.5
_RIM, _END_RIM = 4.0, 7.0
"""The text keeps clear of what a printer leaves white. All lengths are in mm."""
_PART_HEIGHT, _MOST_STEP_HEIGHT, _GAP = 10.0, 9.0, 5.0
_SIZE, _DARK, _LIGHT_TEXT = 7.5, 0.1, 0.35

Icon = Callable[[Canvas, float, float, float], None]
"""It draws around x and y, in a grey."""


class Tab(NamedTuple):
    text: str
    anchor: str
    """It is empty for a place in another PDF."""
    icon: Icon | None = None


class Tabs(NamedTuple):
    """The parts of the book stand on top, and the steps within this part below them."""

    parts: tuple[Tab, ...]
    steps: tuple[Tab, ...] = ()
    own: tuple[Tab, ...] = ()
    symbol: str = ""
    """It stands above the steps."""

    def boxes(self, height: float) -> Iterator[tuple[Tab, Box]]:
        top = height - _END_RIM
        for count, tab in enumerate(self.parts, 1):
            yield tab, Box(0, top - count * _PART_HEIGHT, _WIDTH, _PART_HEIGHT)
        top -= len(self.parts) * _PART_HEIGHT + _GAP
        for count, tab in enumerate(self.steps, 1):
            step = min((top - _END_RIM) / len(self.steps), _MOST_STEP_HEIGHT)
            yield tab, Box(0, top - count * step, _WIDTH, step)


class ThumbIndex(Drawing):
    """It takes no room in the text. Which edge is the outer one is known only once its page is."""

    def __init__(self, tabs: Tabs, edition: Edition) -> None:
        self._tabs, (self._page_width, height) = tabs, PAPERS[edition.paper]
        super().__init__((_WIDTH, height), self._drawing)
        self.width = self.height = 0

    def drawOn(self, canvas: Any, *_: float, **__: float) -> None:
        self.page = canvas.getPageNumber()
        left = self.page % 2 * (self._page_width - _WIDTH) * mm
        self.corner, self.key = (left, 0.0), (self._tabs, self.page % 2)

    def links(self) -> Iterator[tuple[Box, str]]:
        return ((box, tab.anchor) for tab, box in self._tabs.boxes(self.size[1]) if tab.anchor)

    def _drawing(self) -> Draw:
        return partial(_draw, self._tabs, bool(self.page % 2))


def _draw(tabs: Tabs, is_right: bool, canvas: Canvas) -> None:
    room, boxes = _WIDTH - _RIM, list(tabs.boxes(canvas.box.height))
    x = room / 2 if is_right else _WIDTH - room / 2
    levels = sorted({round(level, 3) for _, box in boxes for level in (box.bottom, box.top)})
    canvas.lines([[(0, level), (_WIDTH, level)] for level in levels], Pen(0.25, 0.7))
    if tabs.symbol:
        canvas.text(x, boxes[len(tabs.parts)][1].top + 1.3, tabs.symbol, _SIZE + 1, align=0.5)
    for tab, box in boxes:
        is_own, y = tab in tabs.own, box.bottom + box.height / 2
        grey, runs = (1.0, runs_of(tab.text, "bold")) if is_own else (_LIGHT_TEXT, runs_of(tab.text))
        if is_own:
            canvas.rectangle(box, _DARK)
        if tab.icon:
            tab.icon(canvas, x, y - 1.7, grey)
        size = min(_SIZE + is_own, (room - 0.6) / width_of(runs, 1))
        canvas.text(x, y + 2.6 * bool(tab.icon), runs, size, align=0.5, middle=True, grey=grey)
