"""A form to fill in by hand. Each numbered box is one operation or one reading, so that they can be counted."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.type import runs_of, width_of

_GUTTER, _EDGE, _BETWEEN_PARTS = 21.0, 0.3, 1.2
_BADGE = 1.9
"""These are in mm."""
_LABEL_SIZE, _VALUE_SIZE = 8.0, 11.5
_UNNUMBERED_GREY = 0.95


class Field(NamedTuple):
    key: str
    label: str
    """It may name numbered fields as [key], for which their numbers are printed."""
    is_counted: bool = True
    """What is given or looked up is not."""


class Part(NamedTuple):
    title: str
    rows: Sequence[Sequence[Field]]


class Form(NamedTuple):
    parts: Sequence[Part]

    @property
    def numbers(self) -> dict[str, int]:
        counted = (field.key for part in self.parts for row in part.rows for field in row if field.is_counted)
        return {key: count for count, key in enumerate(counted, 1)}

    def draw(self, values: Mapping[str, str], canvas: Canvas) -> None:
        numbers = self.numbers
        for title, field, box in self._boxes(canvas.box):
            if title:
                canvas.line((0, box.top), (box.left, box.top), pen=Pen(0.8))
                _fitted(canvas, _EDGE, box.top - 4, f"**{title}**", 9.5, _GUTTER - 1.5)
            canvas.rectangle(box, None if field.is_counted else _UNNUMBERED_GREY, Pen(0.4))
            x, y, label = box.left + 0.9, box.top - _BADGE - 0.5, field.label
            if field.is_counted:
                canvas.circle(x + _BADGE - 0.3, y, _BADGE, fill=0.1)
                canvas.text(x + _BADGE - 0.3, y, f"**{numbers[field.key]}**", 7.5, align=0.5, middle=True, grey=1)
                x += 2 * _BADGE + 0.7
            for key, number in numbers.items():
                label = label.replace(f"[{key}]", f"[{number}]")
            _fitted(canvas, x, y - 0.9, label, _LABEL_SIZE, box.right - x - 0.7)
            if value := values.get(field.key):
                _fitted(canvas, box.right - 1.5, box.bottom + 1.2, value, _VALUE_SIZE, box.width - 3, align=1)

    def _boxes(self, room: Box) -> Iterator[tuple[str, Field, Box]]:
        """The first field of each part comes with its title."""
        rows = sum(len(part.rows) for part in self.parts)
        height, top = (room.height - _BETWEEN_PARTS * len(self.parts)) / rows, room.top - _EDGE
        for title, of_part in self.parts:
            for row in of_part:
                top, width = top - height, (room.width - _GUTTER - _EDGE) / len(row)
                for at, field in enumerate(row):
                    yield title * (field == of_part[0][0]), field, Box(_GUTTER + at * width, top, width, height)
            top -= _BETWEEN_PARTS


def _fitted(canvas: Canvas, x: float, y: float, text: str, size: float, room: float, align: float = 0.0) -> None:
    canvas.text(x, y, text, min(size, room / width_of(runs_of(text), 1)), align=align)
