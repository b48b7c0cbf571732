"""Read a table into columns. Every row that is not empty is used, or named in a fault or a note."""

import logging
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import compress, islice, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from atlas.tabular import skipped_rows
from atlas.tabular.cells import grids_of
from atlas.tabular.fields import Dialect, Field, keys_by_name
from atlas.tabular.grid import Row
from atlas.tabular.header import Header, find_table, header_of, levels_at
from atlas.tabular.values import EMPTY, NumberReader, TextReader, proven_mark
from atlas.tools.carried import carried, names_file
from atlas.tools.grouping import places_of
from atlas.tools.problems import InputError

BATCH = 512
"""So many rows are held as cells at a time."""

_SPARE_ROWS = 1000

log = logging.getLogger("atlas")


class Columns(NamedTuple):
    """The sound rows of a table."""

    source: str
    rows: NDArray[np.int64]
    """The number of each row in the file."""
    values: dict[str, NDArray[np.float64] | list[str | None]]
    """The columns, in the header's order and the units of UNITS. An empty cell is NaN, or None among texts."""
    faults: list[str]
    """What is wrong with the rows that are left out."""
    units: dict[str, str]
    """The unit in which the file gives each column of numbers."""
    titles: dict[str, str]
    """The header of each key, as the file has it."""

    def place(self, row: int) -> str:
        return f"{self.source}, row {self.rows[row]}"

    def with_files(self, fields: Mapping[str, Field], folder: Path) -> "Columns":
        """Each cell that names a file gets that file, which is read once."""
        values = dict(self.values)
        for key, cells in self.values.items():
            if (suffix := fields[key].file_suffix) and isinstance(cells, list):
                files: dict[str | None, str] = {}
                for name in (name for name in dict.fromkeys(cells) if name and names_file(name, suffix)):
                    try:
                        files[name] = carried(name, folder)
                    except InputError as error:
                        raise InputError(f"{self.place(cells.index(name))}: {self.titles[key]}: {error}") from None
                values[key] = [files.get(cell, cell) for cell in cells] if files else cells
        return self._replace(values=values)

    def by_row(self, keys: Sequence[str]) -> Iterator[tuple[Any, ...]]:
        """The values that these columns have in each row. None stands for an empty cell, as NaN equals nothing."""
        for start in range(0, len(self.rows), BATCH):
            yield from zip(*(_with_none(self.values[key][start : start + BATCH]) for key in keys), strict=True)

    def distinct(self, keys: Sequence[str]) -> Iterator[tuple[dict[str, Any], list[int]]]:
        """Each set of values that these columns hold, without its empty cells, and the rows that have it."""
        return ((filled(keys, values), rows) for values, rows in places_of(self.by_row(keys)).items())


def filled(keys: Sequence[str], values: Sequence[Any]) -> dict[str, Any]:
    return {key: value for key, value in zip(keys, values, strict=True) if value is not None}


def _with_none(values: NDArray[np.float64] | list[str | None]) -> list[Any]:
    return values if isinstance(values, list) else np.where(np.isnan(values), np.array(None), values).tolist()


def read_columns(path: Path, fields: Mapping[str, Field], dialect: Dialect, most_rows: int) -> Columns:
    source, grids = str(path), grids_of(path, dialect.encoding)
    grid, index = find_table(grids, source, keys_by_name(fields), dialect.sheet)
    if others := [f"'{other.sheet}'" for other in grids if other.head and other.sheet != grid.sheet]:
        log.warning(f"Note: {source}: the sheet '{grid.sheet}' was read, and not {', '.join(others)}.")
    place = f"{source}, row {grid.head[index].number}"
    header = header_of(levels_at(grid.head, index, fields), source, place, fields, dialect.ignore)
    above, rows = skipped_rows.titles_and_body(grid, header)

    body = Body(header, grid.delimiter)
    for row in above:
        body.notes.add(skipped_rows.TITLE, row)
    while batch := list(islice(rows, BATCH)):
        body.sort_out(batch, body.read(batch))
        if body.cases > most_rows or body.others > most_rows + _SPARE_ROWS:
            raise InputError(f"{source}: the table passes the limit of {most_rows:,} rows; split it")
    return body.columns(dialect.decimal).with_files(fields, path.parent)


class Body:
    """The rows under a header, taken a batch at a time. Its sets and mappings go by the numbers of the rows."""

    def __init__(self, header: Header, delimiter: str = "") -> None:
        self.notes = skipped_rows.Notes(header.source)
        self._header, self._source, self._delimiter = header, header.source, delimiter
        self._readers = [TextReader(column) if column.is_text else NumberReader(column) for column in header.columns]
        self._numeric = [reader for reader in self._readers if isinstance(reader, NumberReader)]
        self._numbers: list[int] = []
        self._faults: dict[int, list[str]] = defaultdict(list)
        self._skipped: set[int] = set()
        self._subheadings: list[Row] = []

    @property
    def cases(self) -> int:
        return len(self._numbers) - self.others

    @property
    def others(self) -> int:
        return len(self._skipped) + len(self._subheadings)

    def read(self, batch: list[Row]) -> list[Sequence[Any]]:
        """Take the values and faults of all rows. Gives their cells by column."""
        numbers, rows, *_ = zip(*batch, strict=True)
        self._numbers += numbers
        titles, last = self._header.titles, self._header.columns[-1].place
        # Rows of any length may follow, but only the header's columns are turned.
        width, lengths = len(titles), set(map(len, rows))
        cells: list[Sequence[Any]] = list(islice(zip_longest(*rows, fillvalue=""), width))
        cells += [[""] * len(batch)] * (width - len(cells))
        for reader in self._readers:
            for index, fault in reader.read(cells[reader.column.place]).items():
                self._faults[numbers[index]].append(fault)
        unnamed = (column for title, column in zip(titles, cells, strict=True) if not title)
        if max(lengths) > width or min(lengths) <= last or any(column.count("") < len(batch) for column in unnamed):
            self._faults.update((row.number, [misfit]) for row in batch if (misfit := self._misfit(row)))
        self._faults.update((row.number, [row.fault]) for row in batch if row.fault)
        return cells

    def _misfit(self, row: Row) -> str | None:
        titles = self._header.titles
        if any(place >= len(titles) or not titles[place] for place in row.filled()):
            return "a cell has no header above it; name its column, and put numbers with commas in quotes"
        if self._delimiter and len(row.cells) <= self._header.columns[-1].place:
            return f"it has {len(row.cells)} cells and the header has more; complete the row"
        return None

    def sort_out(self, batch: list[Row], cells: list[Sequence[Any]]) -> None:
        """Set aside those rows of the batch just read that are no cases. Most rows need no second look."""
        first = cells[self._header.columns[0].place]
        labels = {cell for cell in set(first) if isinstance(cell, str) and skipped_rows.SUSPECT.match(cell)}
        lacks_numbers = np.ones(len(batch), bool)
        for reader in self._numeric:
            lacks_numbers &= np.isnan(reader.batches[-1])
        for row, label, is_wordy in zip(batch, first, lacks_numbers.tolist(), strict=True):
            is_odd = is_wordy or label in labels or (label == "" and row.number in self._faults)
            if not (is_odd or row.look) or row.fault:
                continue
            kind = skipped_rows.kind_of(row, self._header) if is_odd else None
            if kind == skipped_rows.SUBHEADING:
                self._subheadings.append(row)
            elif kind:
                self._skip(kind, row)
            elif row.look:
                self.notes.add(f"used, though {row.look}", row)
            elif label in labels and row.number not in self._faults:
                self.notes.add("used, though named like a comment or a total", row)

    def _skip(self, kind: str, row: Row) -> None:
        self._skipped.add(row.number)
        self.notes.add(kind, row)

    def columns(self, decimal: str | None) -> Columns:
        self._settle_subheadings()
        self.notes.tell()
        if not self.cases:
            raise InputError(f"{self._source}: there are no rows under the header")
        marks = self._decimal_marks(decimal)
        for reader in self._numeric:
            for index, fault in () if marks[reader] else reader.doubts():
                self._faults[self._numbers[index]].append(fault)
        numbers = np.array(self._numbers, np.int64)
        sound = ~np.isin(numbers, [*self._skipped, *self._faults])
        values: dict[str, NDArray[np.float64] | list[str | None]] = {
            reader.column.key: reader.settled(marks[reader])[sound]
            if isinstance(reader, NumberReader)
            else list(compress(reader.values, sound.tolist()))
            for reader in self._readers
        }
        faults = [
            f"{self._source}, row {number}: {fault}"
            for number in sorted(self._faults.keys() - self._skipped)
            for fault in _condensed(self._faults[number])
        ]
        units = {reader.column.key: reader.unit for reader in self._numeric}
        titles = {column.key: column.title for column in self._header.columns}
        return Columns(self._source, numbers[sound], values, faults, units, titles)

    def _settle_subheadings(self) -> None:
        if not self._subheadings:
            return
        aside = self._skipped | {row.number for row in self._subheadings}
        is_case = [number not in aside for number in self._numbers]
        shapes = {
            reader.column.place: skipped_rows.shapes_of(filter(None, set(compress(reader.values, is_case))))
            for reader in self._readers
            if isinstance(reader, TextReader)
        }
        for row in self._subheadings:
            if not skipped_rows.is_like_a_case(row, shapes):
                self._skip(skipped_rows.SUBHEADING, row)
            elif row.number in self._faults:
                self._faults[row.number] = ["this may be an unfinished case; complete it, or put # before a heading"]
        self._subheadings = []

    def _decimal_marks(self, given: str | None) -> dict[NumberReader, str | None]:
        common = given or proven_mark(self._numeric)
        # Semicolons come from German Excel, where 1.050 kN is a thousand: points in other columns are too weak a proof.
        doubted = ("force", "moment") if not given and common == "." and self._delimiter == ";" else ()
        return {
            reader: proven_mark([reader]) if reader.column.field.quantity in doubted else common
            for reader in self._numeric
        }


def _condensed(faults: list[str]) -> list[str]:
    """The faults of a row, with one line for all its empty cells."""
    empty = [fault.removesuffix(f": {EMPTY}") for fault in faults if fault.endswith(EMPTY)]
    if len(empty) < 2:
        return faults
    others = [fault for fault in faults if not fault.endswith(EMPTY)]
    return [*others, f"{', '.join(empty)}: the cells are empty; fill them in, or delete the row if it is no case"]
