"""Rows of cells, whatever kind of file they come from."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

MOST_COLUMNS = 200
MOST_ROWS = 1 << 20
"""A sheet cannot have more rows than this."""
HEADER_SEARCH = 60
"""The header must stand within this many rows that are not empty."""
TOO_WIDE = f"it has a cell beyond the limit of {MOST_COLUMNS} columns; delete that"


class Unreadable(NamedTuple):
    reason: str


class Shown(NamedTuple):
    """A number, and what its format makes of it."""

    value: float
    text: str
    scale: float = 1.0
    """What the value is multiplied by to be shown: 100 for per cent, 0.001 for thousands."""


class Merge(NamedTuple):
    """Merged cells, by the indices of their columns and the count of their rows."""

    columns: range
    height: int


class Row(NamedTuple):
    number: int
    cells: list[Any]
    """Text, a number, a Shown or an Unreadable. An empty cell is an empty string."""
    look: str = ""
    """What its user should be told of it, such as 'hidden' or 'struck out'."""
    echoes: tuple[int, ...] = ()
    """The cells that are merged with their left neighbour."""
    fault: str = ""
    """Why it could not be split into cells."""
    continued: tuple[int, ...] = ()
    """The cells that are merged with the one above."""
    merges: tuple[Merge, ...] = ()
    """The merges that begin in it, until `unmerged` fills their cells."""

    def cell(self, index: int) -> Any:
        return self.cells[index] if index < len(self.cells) else ""

    def noted(self, look: str) -> "Row":
        return self._replace(look=" and ".join(filter(None, (self.look, look))))

    def filled(self) -> dict[int, Any]:
        return {index: cell for index, cell in enumerate(self.cells) if cell != "" and index not in self.echoes}


class Grid(NamedTuple):
    """One way to see a file: a sheet of a workbook, or text split at one delimiter. It has no empty rows."""

    sheet: str
    delimiter: str
    head: list[Row]
    rest: Iterator[Row]
    hidden: bool = False


def grid_of(sheet: str, delimiter: str, rows: Iterator[Row], *, hidden: bool = False) -> Grid:
    return Grid(sheet, delimiter, list(islice(rows, HEADER_SEARCH)), rows, hidden)


def date_cell(value: object) -> Unreadable:
    return Unreadable(f"the spreadsheet has made this a date or time ({value}); type it again as a number or text")


def error_cell(value: object) -> Unreadable:
    return Unreadable(f"the formula gives the error {value}; correct it")


def trimmed(text: str) -> str:
    return text.strip().strip("\u200b\ufeff").strip()


def unmerged(rows: Iterable[Row]) -> Iterator[Row]:
    """The rows that hold something, with the value of each merge in all its cells."""
    running: list[tuple[Merge, int, Any]] = []
    for row in rows:
        running = [(merge, top, value) for merge, top, value in running if top <= row.number < top + merge.height]
        running += [(merge, row.number, row.cell(merge.columns.start)) for merge in row.merges]
        if not row.fault and row.cells.count("") == len(row.cells):
            continue
        cells = list(row.cells)
        echoes: list[int] = []
        continued: list[int] = []
        for merge, top, value in running:
            columns = range(merge.columns.start, min(merge.columns.stop, MOST_COLUMNS))
            cells += [""] * (columns.stop - len(cells))
            cells[columns.start : columns.stop] = [value] * len(columns)
            echoes += columns[1:]
            continued += columns if row.number > top else ()
        yield row._replace(cells=cells, echoes=tuple(echoes), continued=tuple(continued), merges=())
