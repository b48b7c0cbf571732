"""The frame of a chart page: a head, a key, and a foot with which a photocopy of the page stands alone."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.type import runs_of, width_of
from atlas.paper.edition import Edition

HEAD = 13.0
"""The height of the head in mm, like all lengths here."""

_KEY, _EDGE, _BESIDE_SKETCHES = 5.5, 0.3, 1.5
_RULE = Pen(0.8)

Note = tuple[str, str]
"""A heading, and the paragraph beside it."""


class Sketch(NamedTuple):
    width: float
    draw: Callable[[Canvas, Box], None]


class Foot(NamedTuple):
    height: float
    has_key: bool = False
    """Whether a row above the foot is kept free for the key."""
    rule: Pen = _RULE
    gap: float = 1.5
    """The notes are lower than the foot by this much, which keeps them off its rule."""
    type_size: float = 8.0


class ChartPage:
    """A kind draws its panels into `room`, and the rest through the methods, in the order in which it is to be read."""

    def __init__(self, canvas: Canvas, edition: Edition, foot: Foot) -> None:
        self.canvas, self._edition, self._foot = canvas, edition, foot
        key = _KEY if foot.has_key else 0.0
        self.room = Box(0, foot.height + key, canvas.box.width, canvas.box.height - HEAD - foot.height - key)
        self.key_level = foot.height + 2.8

    def head(self, number: str, title: str, summary: Sequence[str]) -> None:
        box = self.canvas.box
        used = self.canvas.text(_EDGE, box.top - 5.2, self._edition.say("**Chart {number}**", number=number), 16)
        self._flush_right(box.top - 5.2, title, 13, box.width - used - 6)
        self._flush_right(box.top - 10, " · ".join(summary), 9, box.width - 1)
        self.underline_head()

    def underline_head(self) -> None:
        """A page that letters its head in another way calls this in place of `head`."""
        self._rule(self.canvas.box.top - HEAD + 1, _RULE)

    def foot(self, notes: Sequence[Note], sketches: Sequence[Sketch] = (), *, keep_right: float = 0.0) -> None:
        """The sketches stand on the left of the notes. `keep_right` leaves the page that much room on their right."""
        foot, left = self._foot, 0.0
        self._rule(foot.height, foot.rule)
        for sketch in sketches:
            sketch.draw(self.canvas, Box(left, 0, sketch.width, foot.height))
            left += sketch.width
        left += _BESIDE_SKETCHES if sketches else _EDGE
        width = self.canvas.box.width - left - _EDGE - keep_right
        self.canvas.notes(Box(left, _EDGE, width, foot.height - foot.gap), notes, foot.type_size)

    def key(self, strokes: Sequence[tuple[tuple[float, ...], str]]) -> None:
        """Shows each pattern of dashes with its meaning."""
        x, y = 0.5, self.key_level
        for dashes, meaning in strokes:
            self.canvas.line((x, y), (x + 9, y), pen=Pen(0.8, 0, dashes))
            x += 15 + self.canvas.text(x + 10.5, y, meaning, 8, middle=True)

    def remark(self, text: str) -> None:
        """It stands at the right end of the key's row."""
        self.canvas.text(self.canvas.box.right - _EDGE, self.key_level, text, 8, align=1, middle=True)

    def _rule(self, y: float, pen: Pen) -> None:
        self.canvas.line((0, y), (self.canvas.box.right, y), pen=pen)

    def _flush_right(self, y: float, text: str, size: float, room: float) -> None:
        runs = runs_of(text)
        self.canvas.text(self.canvas.box.right - _EDGE, y, runs, min(size, size * room / width_of(runs, size)), align=1)
