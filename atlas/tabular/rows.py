"""Tables as scripts have them: one dict a row."""

import csv
from collections.abc import Callable, Iterable, Mapping
from math import isnan
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from atlas.tabular.fields import Dialect
from atlas.tabular.output import Cell, Report
from atlas.tools.problems import InputError

Schedule = str | Path | Iterable[Mapping[str, Any]]
"""A file, or its rows by their headers."""


def answered(schedule: Schedule, answer: Callable[[Path, Dialect], Report]) -> list[dict[str, Cell]]:
    if isinstance(schedule, str | Path):
        return _rows(answer(Path(schedule), Dialect()))
    # As a file, the rows get all the reading and all the checks of any other schedule.
    with TemporaryDirectory() as folder:
        _write(list(schedule), path := Path(folder) / "schedule.csv")
        try:
            return _rows(answer(path, Dialect(decimal=".", encoding="utf-8")))
        except InputError as error:
            raise InputError(str(error).replace(str(path), "the schedule")) from None


def _write(rows: list[Mapping[str, Any]], path: Path) -> None:
    if not (rows and all(isinstance(row, Mapping) for row in rows)):
        raise InputError("schedule: give a path, or a list with one dict for each load case")
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows({key: _or_none(value) for key, value in row.items()} for row in rows)


def _rows(report: Report) -> list[dict[str, Cell]]:
    return [dict(zip(report.header, map(_or_none, row), strict=True)) for row in report.rows]


def _or_none(value: Any) -> Any:
    return None if isinstance(value, float) and isnan(value) else value
