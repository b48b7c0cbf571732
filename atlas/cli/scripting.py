"""`atlas query --schedule` as a function, for scripts."""

import csv
from collections.abc import Iterable, Mapping
from math import isnan
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from atlas.cli.looking_up import Lookup, look_up
from atlas.cli.options import Sign
from atlas.pipeline.store.reader import Store
from atlas.tabular.fields import Dialect
from atlas.tabular.output import Cell, Report
from atlas.tools.problems import InputError
from atlas.tools.settings import named


def query(
    store: str | Path,
    schedule: str | Path | Iterable[Mapping[str, Any]],
    *,
    book: str | None = None,
    paper: bool = False,
    compression: str | None = None,
) -> list[dict[str, Cell]]:
    """The steel of real columns, read from an atlas. `schedule` is a file, or its rows by their headers."""
    sign = None if compression is None else Sign(named("compression", compression, Sign))

    def read(path: Path, dialect: Dialect) -> list[dict[str, Cell]]:
        with Store(Path(store)) as opened:
            return _rows(look_up(opened, book, Lookup(path, paper, compression=sign), dialect))

    if isinstance(schedule, str | Path):
        return read(Path(schedule), Dialect())
    # As a file, the rows get all the reading and all the checks of any other schedule.
    with TemporaryDirectory() as folder:
        _write(list(schedule), path := Path(folder) / "schedule.csv")
        try:
            return read(path, Dialect(decimal=".", encoding="utf-8"))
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
