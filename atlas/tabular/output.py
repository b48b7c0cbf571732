"""Results as a table on the screen, as CSV, as JSON or as a workbook. Text always stays text."""

import csv
import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TextIO

from atlas.files import replacing

Cell = str | float | int | None

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")


class Report(NamedTuple):
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    headline: bool = False
    """Whether the command that makes it also prints it."""


def report_of(name: str, records: Sequence[Mapping[str, Cell]], *, headline: bool = False) -> Report:
    header = list(dict.fromkeys(key for record in records for key in record))
    return Report(name, header, [[record.get(key) for key in header] for record in records], headline)


def show(report: Report, style: str, stream: TextIO) -> None:
    if style == "csv":
        csv.writer(stream, lineterminator="\n").writerows(_csv_rows(report, "."))
    elif style == "json":
        records = [dict(zip(report.header, map(_plain, row), strict=True)) for row in report.rows]
        stream.write(json.dumps(records, indent=1) + "\n")
    else:
        _show_table(report, stream)


def write_csv(report: Report, path: Path, language: str = "en") -> Path:
    """As Excel opens it with a double click: in German, with semicolons and decimal commas."""
    mark, delimiter = (",", ";") if language == "de" else (".", ",")
    with replacing(path, or_beside=True) as draft, draft.path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(_csv_rows(report, mark))
    return draft.final


def write_workbook(reports: Sequence[Report], path: Path) -> Path:
    # Importing openpyxl takes a tenth of a second, which a query on the command line cannot spare.
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook, bold = Workbook(write_only=True), Font(bold=True)

    def cell(sheet: Any, value: Cell, font: Any = None) -> Any:
        if not isinstance(value, str):
            return _plain(value)
        text = WriteOnlyCell(sheet, _CONTROL.sub(" ", value))
        text.data_type = "s"
        if font:
            text.font = font
        return text

    for report in reports:
        sheet = workbook.create_sheet(report.name)
        sheet.freeze_panes = "A2"
        for number, column in enumerate(zip(report.header, *report.rows[:200], strict=True), 1):
            sheet.column_dimensions[get_column_letter(number)].width = min(60, 3 + max(len(_text(v)) for v in column))
        sheet.append([cell(sheet, name, bold) for name in report.header])
        for row in report.rows:
            sheet.append([cell(sheet, value) for value in row])
    with replacing(path, or_beside=True) as draft:
        workbook.save(draft.path)
    return draft.final


def _plain(value: Cell) -> Cell:
    if isinstance(value, float):
        return float(f"{value:.10g}") + 0.0 if math.isfinite(value) else None
    return value


def _text(value: Cell) -> str:
    plain = _plain(value)
    return "" if plain is None else f"{plain:.10g}" if isinstance(plain, float) else _CONTROL.sub(" ", str(plain))


def _csv_rows(report: Report, decimal_mark: str) -> Iterator[list[str]]:
    for row in (report.header, *report.rows):
        yield [_inert(_text(cell)) if isinstance(cell, str) else _text(cell).replace(".", decimal_mark) for cell in row]


def _inert(text: str) -> str:
    """A spreadsheet would run text that starts like a formula. An apostrophe stops that."""
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _show_table(report: Report, stream: TextIO) -> None:
    columns = []
    for name, *cells in zip(report.header, *report.rows, strict=True):
        texts = [" ".join(_text(cell).splitlines()) for cell in (name, *cells)]
        pad = str.ljust if any(isinstance(cell, str) for cell in cells) else str.rjust
        width = max(map(len, texts))
        columns.append([pad(texts[0], width), "-" * width, *(pad(text, width) for text in texts[1:])])
    stream.writelines("  ".join(line).rstrip() + "\n" for line in zip(*columns, strict=True))
