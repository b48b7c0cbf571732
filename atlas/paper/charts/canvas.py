"""A drawing in millimetres from its lower left corner. It is a list of shapes, which `pdf` or `figure` then shows."""

from cmath import rect
from collections.abc import Iterable, Sequence
from math import radians
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from atlas.paper.charts.shapes import Box, Circle, Lettering, Lines, Pen, Plot, Polygon, Shape, Word, outline_of
from atlas.paper.charts.shaping import EM
from atlas.paper.charts.type import MM_A_POINT, RISES, Run, runs_of, width_of, wrapped

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["DIGIT_HEIGHT", "HAIRLINE", "Box", "Canvas", "Pen"]

DIGIT_HEIGHT = 0.68 * MM_A_POINT
"""A digit is so many mm high for each point of size."""

HAIRLINE = Pen(0.3)


class Canvas:
    """What is drawn later lies on top."""

    def __init__(self, width: float, height: float) -> None:
        self.box = Box(0, 0, width, height)
        self.shapes: list[Shape] = []
        self.plots: list[Plot] = []
        self.decimals = 2
        """Of a point, for the places of lines and words in a PDF. One less makes a dense page a fifth smaller."""

    @property
    def figure(self) -> "Figure":
        """A new figure of what has been drawn so far. Books need none, so matplotlib is loaded only here."""
        from atlas.paper.charts.figure import figure_of

        return figure_of(self.box, self.shapes, self.plots)

    def lines(self, paths: Iterable[ArrayLike], pen: Pen = HAIRLINE) -> None:
        if copies := [np.array(path, dtype=float).reshape(-1, 2) for path in paths]:
            self.shapes.append(Lines(copies, pen))

    def line(self, *points: Sequence[float], pen: Pen = HAIRLINE) -> None:
        self.lines([points], pen)

    def polygon(self, points: ArrayLike, fill: float | None = None, pen: Pen | None = None) -> None:
        self.shapes.append(Polygon(np.array(points, dtype=float).reshape(-1, 2), fill, pen))

    def rectangle(self, box: Box, fill: float | None = None, pen: Pen | None = None) -> None:
        corners = [(box.left, box.bottom), (box.right, box.bottom), (box.right, box.top), (box.left, box.top)]
        self.polygon(corners, fill, pen)

    def circle(self, x: float, y: float, radius: float, fill: float | None = None, pen: Pen | None = None) -> None:
        self.shapes.append(Circle(x, y, radius, fill, pen))

    def arrow(self, start: Sequence[float], end: Sequence[float], pen: Pen = HAIRLINE, heads: int = 1) -> None:
        tip, along = np.array(end, dtype=float), np.subtract(end, start) / np.hypot(*np.subtract(end, start))
        across = 0.42 * np.array([-along[1], along[0]])
        self.lines([[start, tip - along]], pen)
        for point in (tip - 1.2 * count * along for count in range(heads)):
            self.polygon([point, point - 1.5 * along + across, point - 1.5 * along - across], fill=pen.grey)

    def text(
        self,
        x: float,
        y: float,
        content: str | list[Run],
        size: float = 8,
        *,
        align: float = 0.0,
        middle: bool = False,
        angle: float = 0.0,
        grey: float = 0.0,
    ) -> float:
        """Set one line and return its width. `align` is 0 for left, 0.5 for centre and 1 for right.

        y is the baseline, or with `middle` the middle of a digit.
        """
        runs = runs_of(content) if isinstance(content, str) else content
        width = width_of(runs, size)
        along, turn = -align * width, rect(1, radians(angle))
        words = []
        for run, piece in [(part, piece) for part in runs for piece in part.pieces()]:
            rise = RISES[run.shift] * size * MM_A_POINT - middle * DIGIT_HEIGHT * size / 2
            start = complex(x, y) + complex(along, rise) * turn
            if piece.glyphs:
                self.shapes.append(outline_of(piece.glyphs, start, turn * run.size(size) * MM_A_POINT / EM, grey))
            elif word := piece.text.strip():
                if indent := piece.text[: piece.text.index(word)]:
                    start += Run(indent, run.face, run.shift).width(size) * turn
                words.append(Word(start, word, run.face, run.size(size)))
            along += run.width_of(piece, size)
        if words:
            self.shapes.append(Lettering(words, angle, grey))
        return width

    def notes(self, box: Box, entries: Sequence[tuple[str, str]], size: float = 8.0, gap: float = 0.5) -> None:
        """Headed paragraphs from the top of `box`, in the largest type up to `size` in which they fit."""
        while True:
            indent = max(width_of(runs_of(head, "bold"), size) for head, _ in entries) + 2
            paragraphs = [wrapped(text, size, box.width - indent) for _, text in entries]
            leading = 1.2 * size * MM_A_POINT
            if sum(leading * len(lines) + gap for lines in paragraphs) <= box.height:
                break
            size -= 0.2
        y = box.top - 0.8 * leading
        for (head, _), lines in zip(entries, paragraphs, strict=True):
            self.text(box.left, y, runs_of(head, "bold"), size)
            for line in lines:
                self.text(box.left + indent, y, line, size)
                y -= leading
            y -= gap
