"""The rows of cells in a CSV file or a workbook."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from atlas.problems import InputError
from atlas.tabular.text import decode, read_bytes

MOST_MEGABYTES = 100
MOST_COLUMNS = 200
HEADER_SEARCH = 60
"""The header must stand within this many rows."""

_MOST_UNPACKED = 10 * MOST_MEGABYTES * 1_000_000 // 2
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


class Row(NamedTuple):
    number: int
    cells: list[Any]
    """Text, a number, or an Unreadable. An empty cell is an empty string."""


class Unreadable(NamedTuple):
    reason: str


class Grid(NamedTuple):
    """One way to see a file: a sheet of a workbook, or text split at one delimiter."""

    sheet: str
    delimiter: str
    head: list[Row]
    rest: Iterator[Row]


def grids_of(path: Path) -> list[Grid]:
    data = read_bytes(path, MOST_MEGABYTES)
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{path}: this is an old .xls or a locked workbook; save it as .xlsx without a password")
    if data.startswith(b"PK\x03\x04"):
        return [_grid(name, "", rows) for name, rows in _sheets(data, path)]
    text = decode(data, path)
    return [_grid("", delimiter, _split(text, delimiter, path)) for delimiter in ",;\t|"]


def _grid(sheet: str, delimiter: str, rows: Iterator[Row]) -> Grid:
    return Grid(sheet, delimiter, list(islice(rows, HEADER_SEARCH)), rows)


def _split(text: str, delimiter: str, path: Path) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            yield Row(reader.line_num, [_trimmed(cell) for cell in cells])
    except csv.Error:
        yield Row(reader.line_num, [Unreadable("a cell has no end; close its quotation marks")])


def _trimmed(text: str) -> str:
    return text.strip().strip("\u200b\ufeff").strip()


def _sheets(data: bytes, path: Path) -> list[tuple[str, Iterator[Row]]]:
    # Importing openpyxl takes a tenth of a second, which CSV files need not pay.
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED:
                raise InputError(f"{path}: the workbook unpacks to more than {_MOST_UNPACKED // 10**6} MB; split it")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
            )
    except InputError:
        raise
    except Exception as error:
        raise _not_a_workbook(path) from error
    visible = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    return [(sheet.title, _sheet_rows(sheet, formulas[sheet.title], path)) for sheet in visible]


def _sheet_rows(values: Any, formulas: Any, path: Path) -> Iterator[Row]:
    # Some programs record a sheet's size wrongly, which would cut rows off.
    values.reset_dimensions()
    formulas.reset_dimensions()
    try:
        pairs: Iterable[Any] = zip(
            values.iter_rows(values_only=True), formulas.iter_rows(values_only=True), strict=True
        )
        for number, (shown, written) in enumerate(pairs, 1):
            yield Row(number, [_cell(*pair) for pair in islice(zip(shown, written, strict=True), MOST_COLUMNS + 1)])
    except Exception as error:
        raise _not_a_workbook(path) from error


def _cell(value: Any, written: Any) -> Any:
    if value is None:
        return "" if written is None else Unreadable("the formula has no stored result; open and save the workbook")
    if isinstance(value, bool | str):
        return _trimmed(str(value))
    if isinstance(value, int | float):
        return value
    return Unreadable(f"the spreadsheet has made this a date or time ({value}); type it again as a number or text")


def _not_a_workbook(path: Path) -> InputError:
    return InputError(f"{path}: this is not a whole .xlsx workbook; save it again as .xlsx or .csv")
