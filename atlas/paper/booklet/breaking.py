"""Paragraphs that hold a user's text in a script which the book's own fonts do not print."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import Any

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from atlas.paper.charts.shaping import clusters_of, direction_mark
from atlas.paper.charts.type import Run


class BorrowingParagraph(Flowable):  # type: ignore[misc]
    """It breaks its own lines, because text that runs from right to left can be ordered only line by line."""

    def __init__(self, runs: list[Run], style: Any, of_lines: Callable[[list[list[Run]]], Any]) -> None:
        super().__init__()
        self.runs, self.style, self._of_lines = runs, style, of_lines

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        room = (width - self.style.leftIndent) / mm - 0.1
        self._paragraph = self._of_lines(broken(self.runs, self.style.fontSize, room))
        return self._paragraph.wrap(width, height)

    def split(self, width: float, height: float) -> list[Any]:
        self.wrap(width, height)
        self.canv._doctemplate.note_unprintable(self.runs)
        return self._paragraph.split(width, height)

    def draw(self) -> None:
        self._paragraph.drawOn(self.canv, 0, 0)
        self.canv._doctemplate.note_unprintable(self.runs)


def broken(runs: list[Run], size: float, room: float) -> list[list[Run]]:
    lines: list[list[tuple[int, str]]] = [[]]
    used = 0.0
    for number, run in enumerate(runs):
        for word in _words(run, size, room):
            if lines[-1] and used + _width(run, word.rstrip(" "), size) > room:
                lines.append([])
                used = 0.0
            lines[-1].append((number, word))
            used += _width(run, word, size)
    return [_joined(runs, line) for line in lines]


def _words(run: Run, size: float, room: float) -> Iterator[str]:
    """Each word keeps the space after it. One that is longer than a line, as in Chinese, may break anywhere."""
    for word in re.findall(r"[^ ]+ *| +", run.text):
        yield from [word] if _width(run, word.rstrip(" "), size) <= room else clusters_of(word)


def _width(run: Run, text: str, size: float) -> float:
    return run._replace(text=text).width(size)


def _joined(runs: list[Run], words: list[tuple[int, str]]) -> list[Run]:
    line = []
    for number, group in groupby(words, key=lambda word: word[0]):
        run, text = runs[number], "".join(word for _, word in group)
        line.append(run._replace(text=direction_mark(run.text) + text.strip(" ") if run.borrows else text))
    return line
