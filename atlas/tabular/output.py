"""Results as a table on the screen, as CSV, as JSON or as a workbook. Text always stays text."""

import io
import json
import math
import re
import shutil
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple, TextIO
from zipfile import ZipFile

from atlas.tabular.inert import guarded
from atlas.tabular.screen import ScreenColumn, fitted, lines_of
from atlas.tools.files import replacing
from atlas.tools.problems import AtlasError

Cell = str | float | int | None

_BATCH = 1024
_DIGITS = ".10g"
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
"""In a workbook, _x000D_ stands for a character, unless its underscore is itself written so."""


class Report(NamedTuple):
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    headline: bool = False
    """Whether the command that makes it also prints it."""


def report_of(name: str, records: Sequence[Mapping[str, Cell]], *, headline: bool = False) -> Report:
    header = list(dict.fromkeys(key for record in records for key in record))
    return Report(name, header, [[record.get(key) for key in header] for record in records], headline)


def report_of_columns(name: str, columns: Mapping[str, Any]) -> Report:
    """The columns are lists or arrays of one length. Rows are made only as they are written, to spare memory."""
    return Report(name, list(columns), _Rows(list(columns.values())))


class _Rows(Sequence[Sequence[Cell]]):
    def __init__(self, columns: list[Any]) -> None:
        self._columns = columns

    def __len__(self) -> int:
        return len(self._columns[0])

    def __getitem__(self, at: Any) -> Any:
        if not isinstance(at, slice):
            return self[at : at + 1 or None][0]
        parts = (column[at] for column in self._columns)
        return list(zip(*(part if isinstance(part, list) else part.tolist() for part in parts), strict=True))


def show(report: Report, style: str, stream: TextIO) -> None:
    if style == "csv":
        stream.writelines(_csv_blocks(report, ".", ",", "\n"))
    elif style == "json":
        _show_json(report, stream)
    else:
        _show_table(report, stream)


def write_csv(report: Report, path: Path, locale: str = "en") -> Path:
    """Excel opens it with a double click: it has semicolons where the language has decimal commas."""
    from babel.numbers import get_decimal_symbol

    mark = get_decimal_symbol(locale)
    delimiter = ";" if mark == "," else ","
    with replacing(path, or_beside=True) as draft, draft.path.open("w", encoding="utf-8-sig", newline="") as file:
        file.writelines(_csv_blocks(report, mark, delimiter, "\r\n"))
    return draft.final


def write_workbook(reports: Sequence[Report], path: Path, *, wraps: bool = False) -> Path:
    """`wraps` breaks long texts into lines, for a workbook that is read rather than computed with."""
    # Importing openpyxl takes a tenth of a second, which a query on the command line cannot spare.
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    workbook, bold = Workbook(write_only=True), Font(bold=True)

    def cell(sheet: Any, value: Cell, font: Any = None) -> Any:
        if not isinstance(value, str):
            return _plain(value)
        text = WriteOnlyCell(sheet, _LIKE_AN_ESCAPE.sub("_x005F_", _CONTROL.sub(" ", value)))
        text.data_type = "s"
        if wraps:
            text.alignment = Alignment(wrap_text=True, vertical="top")
        if font:
            text.font = font
        return text

    def fill(report: Report) -> None:
        sheet = workbook.create_sheet(_sheet_name(report.name, workbook.sheetnames))
        sheet.freeze_panes = "A2"
        for number, column in enumerate(zip(report.header, *report.rows[:200], strict=True), 1):
            sheet.column_dimensions[get_column_letter(number)].width = min(60, 3 + max(len(_text(v)) for v in column))
        sheet.append([cell(sheet, name, bold) for name in report.header])
        for row in report.rows:
            sheet.append([cell(sheet, value) for value in row])
        sheet.close()

    # Zipped straight to a full disk, the archive would stay open, and fail again with a traceback.
    archive = io.BytesIO()
    with _temporary_sheets(workbook):
        for report in reports:
            fill(report)
        workbook.save(archive)
        _check_whole(archive)
    with replacing(path, or_beside=True) as draft:
        draft.path.write_bytes(archive.getbuffer())
    return draft.final


def _sheet_name(name: str, taken: Sequence[str]) -> str:
    """Excel refuses some signs, more than 31 characters, a name that it has already, and "History"."""
    name = re.sub(r"[\[\]:*?/\\\s]", " ", _CONTROL.sub(" ", name))[:31].strip("' ") or "Sheet"
    is_taken = name.casefold() in map(str.casefold, (*taken, "History"))
    return f"{name[:27]} {len(taken) + 1}" if is_taken else name


@contextmanager
def _temporary_sheets(workbook: Any) -> Iterator[None]:
    """openpyxl writes each sheet to a temporary file, through lxml, whose failures to write are no OSError."""
    try:
        yield
    except Exception as error:
        if not (isinstance(error, OSError) or str(error).startswith("IO_")):
            raise
        for sheet in workbook.worksheets:
            with suppress(Exception):
                sheet.close()
        raise AtlasError(
            f"{tempfile.gettempdir()}: the workbook cannot be prepared here ({error}); free some space on that disk"
        ) from error


def _check_whole(archive: io.BytesIO) -> None:
    """lxml does not report a failure to write the last piece of a sheet."""
    with ZipFile(archive) as parts:
        for name in parts.namelist():
            if name.startswith("xl/worksheets/sheet") and not parts.read(name).endswith(b"</worksheet>"):
                raise OSError("a sheet was cut short")


def _plain(value: Cell) -> Cell:
    if isinstance(value, float):
        return float(f"{value:{_DIGITS}}") + 0.0 if math.isfinite(value) else None
    return value


def _text(value: Cell) -> str:
    if isinstance(value, float):
        return f"{value + 0.0:{_DIGITS}}" if math.isfinite(value) else ""
    return "" if value is None else _CONTROL.sub(" ", str(value))


def _written(column: Sequence[Cell], write: Callable[[Cell], str]) -> list[str]:
    """Each distinct cell is written once, unless the column mixes types whose values are equal, as 1 and 1.0 are."""
    if len(set(map(type, column)) - {str, type(None)}) > 1:
        return list(map(write, column))
    return list(map({cell: write(cell) for cell in set(column)}.__getitem__, column))


def _texts(column: Sequence[Any], write: Callable[[Cell], str], decimal_mark: str = ".") -> list[str]:
    """A column of nothing but finite numbers is formatted in one go, which takes a third of the time."""
    if set(map(type, column)) != {float} or not math.isfinite(sum(column)):
        return _written(column, write)
    return (f"%{_DIGITS} " * len(column) % tuple(map((0.0).__add__, column))).replace(".", decimal_mark).split()


def _batches(report: Report) -> Iterator[list[Sequence[Cell]]]:
    """The columns of so many rows at a time."""
    for start in range(0, len(report.rows), _BATCH):
        yield list(zip(*report.rows[start : start + _BATCH], strict=True))


def _csv_blocks(report: Report, decimal_mark: str, delimiter: str, ending: str) -> Iterator[str]:
    """Quotes each distinct text once. The module csv would look at every character of every row."""

    def write(cell: Cell) -> str:
        if not isinstance(cell, str):
            return _text(cell).replace(".", decimal_mark)
        text = guarded(_text(cell))
        return '"' + text.replace('"', '""') + '"' if delimiter in text or '"' in text or "\n" in text else text

    yield delimiter.join(map(write, report.header)) + ending
    for columns in _batches(report):
        rows = zip(*(_texts(column, write, decimal_mark) for column in columns), strict=True)
        yield ending.join(map(delimiter.join, rows)) + ending


def _show_json(report: Report, stream: TextIO) -> None:
    """Write what json.dumps would with an indent of 1, but many times faster."""

    def write(cell: Cell) -> str:
        return repr(plain) if isinstance(plain := _plain(cell), float) else json.dumps(plain)

    record = "\n {" + ",".join(f"\n  {json.dumps(name).replace('%', '%%')}: %s" for name in report.header) + "\n }"
    stream.write("[")
    for count, columns in enumerate(_batches(report)):
        rows = zip(*(_written(column, write) for column in columns), strict=True)
        stream.write("," * bool(count) + ",".join(map(record.__mod__, rows)))
    stream.write("\n]\n" if report.rows else "]\n")


def _show_table(report: Report, stream: TextIO) -> None:
    screen_columns = [ScreenColumn(_one_line(name)) for name in report.header]
    for columns in _batches(report):
        for screen_column, column in zip(screen_columns, columns, strict=True):
            is_text = any(issubclass(kind, str) for kind in set(map(type, column)))
            screen_column.add(_texts(column, _one_line), is_text=is_text)
    # A line that fills the last place of a Windows console is followed by an empty one.
    lines = (
        fitted(screen_columns, shutil.get_terminal_size().columns - 1) if stream.isatty() else lines_of(screen_columns)
    )
    stream.writelines(line + "\n" for line in lines)


def _one_line(cell: Cell) -> str:
    return " ".join(_text(cell).replace("\t", " ").splitlines())
