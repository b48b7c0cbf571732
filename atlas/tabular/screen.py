"""Lay out a table in lines of text, and fit it to the width of a terminal."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import repeat

_GAP = "  "
_LONGEST_CELL = 40
"""In a table that is too wide, a longer text goes beneath it."""
_MOST_LABELS = 2
"""So many leading columns, such as column and case, tell the rows apart."""


class ScreenColumn:
    """A column of texts. No line can be printed before the widest is known, so each batch waits as one string."""

    def __init__(self, title: str) -> None:
        self.title, self.width, self.is_text = title, _screen_width(title), False
        self.batches: list[str] = []

    def add(self, texts: list[str], *, is_text: bool) -> None:
        self.batches.append(joined := "\n".join(texts))
        self.width = max(self.width, *map(len if joined.isascii() else _screen_width, texts))
        self.is_text |= is_text

    @property
    def is_empty(self) -> bool:
        return bool(self.batches) and not any(batch.strip() for batch in self.batches)

    def padded(self) -> Iterator[str]:
        for joined in (self.title, "-" * self.width, *self.batches):
            texts = joined.split("\n")
            lengths = (self.width + len(text) - _screen_width(text) for text in texts)
            yield from map(
                str.ljust if self.is_text else str.rjust, texts, repeat(self.width) if joined.isascii() else lengths
            )


def lines_of(columns: Sequence[ScreenColumn]) -> Iterator[str]:
    return (_GAP.join(cells).rstrip() for cells in zip(*(column.padded() for column in columns), strict=True))


def fitted(columns: list[ScreenColumn], width: int) -> Iterator[str]:
    """A table that is too wide loses its empty columns, then its long texts, and is then cut into parts."""
    if _width(columns) > width:
        columns = [column for column in columns if not column.is_empty]
    if _width(columns) <= width:
        yield from lines_of(columns)
        return
    footnotes: dict[str, str] = {}
    columns = [_with_footnotes(column, footnotes) if column.width > _LONGEST_CELL else column for column in columns]
    for count, part in enumerate(_parts(columns, width)):
        if count:
            yield ""
        yield from lines_of(part)
    if footnotes:
        yield ""
    for text, mark in footnotes.items():
        indent = " " * (len(mark) + 1)
        yield from textwrap.wrap(
            f"{mark} {text}", max(width, _LONGEST_CELL), subsequent_indent=indent, break_on_hyphens=False
        )


def _with_footnotes(column: ScreenColumn, footnotes: dict[str, str]) -> ScreenColumn:
    """The column with a mark such as [1] for each long text. `footnotes` gathers the marks by their texts."""

    def short(text: str) -> str:
        return text if _screen_width(text) <= _LONGEST_CELL else footnotes.setdefault(text, f"[{len(footnotes) + 1}]")

    marked = ScreenColumn(column.title)
    for batch in column.batches:
        marked.add(list(map(short, batch.split("\n"))), is_text=column.is_text)
    return marked


def _parts(columns: list[ScreenColumn], width: int) -> Iterator[list[ScreenColumn]]:
    """As many columns at a time as fit. Each part begins with those that tell the rows apart."""
    labels = columns[:1]
    for column in columns[1:_MOST_LABELS]:
        if column.is_text and 2 * _width([*labels, column]) <= width:
            labels.append(column)
    part = list(labels)
    for column in columns[len(labels) :]:
        if len(part) > len(labels) and _width([*part, column]) > width:
            yield part
            part = list(labels)
        part.append(column)
    yield part


def _width(columns: Sequence[ScreenColumn]) -> int:
    return sum(column.width + len(_GAP) for column in columns) - len(_GAP)


def _screen_width(text: str) -> int:
    """A Chinese character takes two places, and a combining accent none."""
    if text.isascii():
        return len(text)
    # Importing rich takes time that most tables need not pay.
    from rich.cells import cell_len

    return cell_len(text)
