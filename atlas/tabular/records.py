"""A table as records, one for each row."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import Any, NamedTuple

from atlas.tabular.columnar import Body, Columns, filled, read_columns
from atlas.tabular.fields import Dialect, Field, bare_name, keys_by_name, plain_name
from atlas.tabular.grid import Row
from atlas.tabular.header import Levels, header_of
from atlas.tabular.numbers import split_unit, unit_fault, unknown_unit
from atlas.tabular.skipped_rows import spans
from atlas.tools.problems import InputError

__all__ = [
    "MOST_CASES", "Dialect", "Field", "Record", "Table", "plain_name", "read_table", "records_of", "refuse",
    "table_of_options",
]  # fmt: skip

MOST_CASES = 1_000_000

_MOST_FAULTS = 500
_MOST_ALIKE = 10
_IN_A_ROW = re.compile(r"(.*?), row (\d+): (.*)", re.DOTALL)
_LEADING_KEY = re.compile(r"^\w+(?=:| =| is | must )")


class Record(NamedTuple):
    place: str
    values: dict[str, Any]
    """The numbers are in the units of UNITS. Empty cells are left out."""


class Table(NamedTuple):
    keys: list[str]
    records: list[Record]
    faults: list[str]
    """What is wrong with the rows that are left out. Callers add further faults, and raise them all at once."""
    units: Mapping[str, str] = MappingProxyType({})
    """The unit in which the file gives each column of numbers."""
    titles: Mapping[str, str] = MappingProxyType({})
    """The header of each key, as the file has it."""

    def faults_of(self, record: Record, error: Exception) -> list[str]:
        """The lines of an error in a record. One that begins with a key begins with the file's header for it."""

        def header(key: re.Match[str]) -> str:
            return bare_name(self.titles[key[0]]) if key[0] in self.titles else key[0]

        return [f"{record.place}: {_LEADING_KEY.sub(header, line)}" for line in str(error).splitlines()]


def refuse(faults: Iterable[str]) -> None:
    """Raise all faults, in the order of their rows."""
    distinct = sorted(_gathered(faults), key=lambda fault: int((re.findall(r", rows? (\d+)", fault) or [0])[0]))
    if len(distinct) > _MOST_FAULTS:
        distinct[_MOST_FAULTS:] = [f"and {len(distinct) - _MOST_FAULTS} more faults"]
    if distinct:
        raise InputError("\n".join(distinct))


def _gathered(faults: Iterable[str]) -> Iterator[str]:
    """Each fault once, and one line for a fault that many rows share."""
    parts = {fault: _IN_A_ROW.fullmatch(fault) for fault in faults}
    rows: dict[tuple[str, str], list[int]] = defaultdict(list)
    for source, number, text in (part.groups() for part in parts.values() if part):
        rows[source, text].append(int(number))
    for fault, part in parts.items():
        if not part or len(alike := rows[part[1], part[3]]) <= _MOST_ALIKE:
            yield fault
        elif int(part[2]) == alike[0]:
            yield f"{part[1]}, {spans(alike)}: {part[3]}"


def records_of(
    given: Mapping[str, Any], path: Path | None, fields: Mapping[str, Field], dialect: Dialect
) -> list[Record]:
    """One record from the options of a command, or the rows of a table with those options in each."""
    if path is None:
        return [Record("the options", dict(given))]
    table = read_table(path, fields, dialect, MOST_CASES)
    refuse(table.faults)
    if twice := {key for record in table.records for key in record.values} & given.keys():
        headers = ", ".join(table.titles[key] for key in sorted(twice))
        raise InputError(f"{path}: {headers} is both in the table and an option; remove one")
    return [Record(record.place, record.values | dict(given)) for record in table.records]


def read_table(path: Path, fields: Mapping[str, Field], dialect: Dialect, most_rows: int) -> Table:
    return _table(read_columns(path, fields, dialect, most_rows))


def table_of_options(values: Mapping[str, str], fields: Mapping[str, Field], dialect: Dialect) -> Table:
    """The options of a command as one row, with each value's unit moved into its header."""
    names = keys_by_name(fields)
    given = {names.get(plain_name(key)) for key in values}
    if missing := [key for key, field in fields.items() if field.required and key not in given]:
        raise InputError(f"the options lack {', '.join(missing)}: add them")
    titles, cells, faults = [], [], []
    for key, value in values.items():
        field = fields.get(names.get(plain_name(key), ""))
        cell, unit = (value, "") if field and field.quantity == "text" else split_unit(value)
        if field and field.quantity != "text" and value.casefold() not in dict(field.words):
            written = unit or unknown_unit(value)
            if not field.takes(written):
                faults.append(f"the options: '{key}' {unit_fault(written, field.quantity, 'behind the number')}")
        titles.append(f"{key} [{unit}]" if unit else key)
        cells.append(cell)
    refuse(faults)
    body = Body(header_of(Levels([], titles, [], []), "the options", "the options", fields, dialect.ignore))
    body.read([Row(1, cells)])
    return _table(body.columns(dialect.decimal).with_files(fields, Path()))


def _table(columns: Columns) -> Table:
    keys = list(columns.values)
    rows = zip(columns.rows.tolist(), columns.by_row(keys), strict=True)
    records = [Record(f"{columns.source}, row {number}", filled(keys, values)) for number, values in rows]
    return Table(keys, records, columns.faults, columns.units, columns.titles)
