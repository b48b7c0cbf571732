"""Records from a table as people save it: find the header and the units, and read every row."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

from atlas.problems import InputError, suggestion
from atlas.tabular.cells import MOST_COLUMNS, Grid, Row, Unreadable, grids_of
from atlas.tabular.numbers import UNIT_EXAMPLES, UNITS, decimal_mark, is_unit, number, plain_unit

MOST_CASES = 1_000_000

_MOST_FAULTS = 500
_REMARKS = (
    "note",
    "notes",
    "remark",
    "remarks",
    "comment",
    "comments",
    "bemerkung",
    "bemerkungen",
    "kommentar",
    "anmerkung",
    "hinweis",
)
_WITH_UNIT = re.compile(r"(.+?)\s*(?:\[(.*)\]|\((.*)\))|(.+?)(?:\s+in\s+|[\s_/]+)([^\s_]+)", re.DOTALL)


class Field(NamedTuple):
    quantity: str
    """A key of UNITS, or 'text'."""
    aliases: tuple[str, ...] = ()
    required: bool = False


class Dialect(NamedTuple):
    """What a user may tell about a file that it does not show."""

    decimal: str | None = None
    sheet: str | None = None
    ignore: Sequence[str] = ()


class Record(NamedTuple):
    place: str
    values: dict[str, Any]
    """In the units of UNITS. Empty cells are left out."""


class Table(NamedTuple):
    keys: list[str]
    records: list[Record]
    faults: list[str]
    """Of the rows that are not among the records. Callers add their own, and raise them all at once."""


class _Column(NamedTuple):
    place: int
    key: str
    title: str
    factor: float | None
    """None for text."""


def plain_name(text: str) -> str:
    folded = text.casefold().translate(
        str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "diameter", "⌀": "diameter"})
    )
    return (
        "".join(filter(str.isalnum, unicodedata.normalize("NFKC", folded)))
        .replace("ü", "ue")
        .replace("ö", "oe")
        .replace("ä", "ae")
    )


def refuse(faults: Iterable[str]) -> None:
    """Raise all faults, in the order of their rows."""
    distinct = sorted(dict.fromkeys(faults), key=lambda fault: int((re.findall(r", row (\d+)", fault) or [0])[0]))
    if len(distinct) > _MOST_FAULTS:
        distinct[_MOST_FAULTS:] = [f"and {len(distinct) - _MOST_FAULTS} more faults"]
    if distinct:
        raise InputError("\n".join(distinct))


def records_of(
    given: Mapping[str, Any], path: Path | None, fields: Mapping[str, Field], dialect: Dialect
) -> list[Record]:
    """One record from the options of a command, or the rows of a table with those options in each."""
    if path is None:
        return [Record("the options", dict(given))]
    table = read_table(path, fields, dialect, MOST_CASES)
    refuse(table.faults)
    if twice := {key for record in table.records for key in record.values} & given.keys():
        raise InputError(f"{path}: {', '.join(sorted(twice))} is both in the table and an option; remove one")
    return [Record(record.place, record.values | dict(given)) for record in table.records]


def read_table(path: Path, fields: Mapping[str, Field], dialect: Dialect, most_rows: int) -> Table:
    return table_of(grids_of(path), str(path), fields, dialect, most_rows)


def table_of_options(values: Mapping[str, str], fields: Mapping[str, Field], dialect: Dialect) -> Table:
    """The options of a command as one row, with each value's unit moved into its header."""
    names = _keys_by_name(fields)
    given = {names.get(plain_name(key)) for key in values}
    if missing := [key for key, field in fields.items() if field.required and key not in given]:
        raise InputError(f"the options lack {', '.join(missing)}: add them")
    header, cells = [], []
    for key, value in values.items():
        parts = re.fullmatch(r"([^A-Za-z]*\d)\s*([A-Za-z%‰].*)", value)
        header.append(f"{key} [{parts[2]}]" if parts and is_unit(parts[2]) else key)
        cells.append(parts[1] if parts and is_unit(parts[2]) else value)
    return table_of([Grid("", "", [Row(0, header), Row(1, cells)], iter(()))], "the options", fields, dialect, 1)


def table_of(grids: list[Grid], source: str, fields: Mapping[str, Field], dialect: Dialect, most_rows: int) -> Table:
    names = _keys_by_name(fields)
    grid, header = _find_header(grids, source, names, dialect.sheet)
    rows = _filled(chain((row for row in grid.head if row.number > header.number), grid.rest), header, most_rows + 2)
    has_units = bool(rows) and all(isinstance(cell, str) and is_unit(cell) for cell in rows[0].cells[1:])
    has_units = has_units and (
        is_unit(str(rows[0].cells[0])) or plain_name(str(rows[0].cells[0])) in ("unit", "units", "einheit")
    )
    units = rows.pop(0).cells if has_units else []
    columns, unnamed = _columns(header, units, f"{source}, row {header.number}", fields, names, dialect.ignore)
    if len(rows) > most_rows or any(header.cells[MOST_COLUMNS:]):
        raise InputError(
            f"{source}: the table passes the limit of {most_rows:,} rows or {MOST_COLUMNS} columns; split it"
        )
    if not rows:
        raise InputError(f"{source}: there are no rows under the header")

    marks = _decimal_marks(rows, columns, fields, grid.delimiter, dialect.decimal)
    table = Table([column.key for column in columns], [], [])
    for row in rows:
        place = f"{source}, row {row.number}"
        values, faults = _values(row, columns, marks, fields)
        if any(cell != "" for index, cell in enumerate(row.cells) if index in unnamed or index >= len(header.cells)):
            faults = ["a cell has no header above it; name its column, and put numbers with commas in quotes"]
        elif grid.delimiter and len(row.cells) <= columns[-1].place:
            faults = [f"it has {len(row.cells)} cells and the header has more; complete the row"]
        table.faults.extend(f"{place}: {fault}" for fault in faults)
        if not faults:
            table.records.append(Record(place, values))
    return table


def _keys_by_name(fields: Mapping[str, Field]) -> dict[str, str]:
    return {plain_name(alias): key for key, field in fields.items() for alias in (key, *field.aliases)}


def _key_and_unit(title: str, names: Mapping[str, str]) -> tuple[str | None, str]:
    if parts := _WITH_UNIT.fullmatch(title):
        name, unit = parts[1] or parts[4], parts[2] or parts[3] or parts[5] or ""
        if (
            plain_name(name) in names
            and (plain_name(title) not in names or (parts[1] and is_unit(unit)))
            and (parts[1] or is_unit(unit))
        ):
            return names[plain_name(name)], plain_unit(unit)
    return names.get(plain_name(title)), ""


def _find_header(grids: list[Grid], source: str, names: Mapping[str, str], sheet: str | None) -> tuple[Grid, Row]:
    def known(row: Row) -> int:
        return len({_key_and_unit(str(cell)[:100], names)[0] for cell in row.cells[:MOST_COLUMNS]} - {None})

    if sheet is not None and not any(grid.sheet == sheet for grid in grids):
        raise InputError(f"{source}: there is no sheet '{sheet}'")
    found = [(grid, max(grid.head, key=known)) for grid in grids if grid.head and sheet in (None, grid.sheet)]
    found = [(grid, row) for grid, row in found if known(row) >= 2]
    if not found:
        examples = ", ".join(list(dict.fromkeys(names.values()))[:8])
        raise InputError(
            f"{source}: no header was found; one of the first rows must name the columns, such as {examples}"
        )
    best = max(found, key=lambda pair: known(pair[1]))
    if len(rivals := [grid.sheet for grid, row in found if grid.sheet and 2 * known(row) > known(best[1])]) > 1:
        raise InputError(f"{source}: the sheets {', '.join(rivals)} each hold a table; choose one with --sheet")
    return best


def _filled(rows: Iterator[Row], header: Row, most: int) -> list[Row]:
    def holds_data(row: Row) -> bool:
        cells = [cell for cell in row.cells if cell != ""]
        return bool(cells) and row.cells != header.cells and not (len(cells) == 1 and str(cells[0]).startswith("#"))

    return list(islice(filter(holds_data, rows), most))


def _columns(
    header: Row,
    units: list[str],
    place: str,
    fields: Mapping[str, Field],
    names: Mapping[str, str],
    ignore: Sequence[str],
) -> tuple[list[_Column], set[int]]:
    columns: list[_Column] = []
    faults, seen, ignored = [], set(), {*_REMARKS, *map(plain_name, ignore)}
    for index, title in enumerate(" ".join(str(cell).split()) for cell in header.cells):
        if not title or plain_name(title) in ignored:
            continue
        key, unit = _key_and_unit(title, names)
        below = plain_unit(units[index]) if index < len(units) else ""
        if key is None:
            bare = re.sub(r"\s*[\[(].*", "", title)
            faults.append(f"unknown column '{title}': {suggestion(bare, fields)} (or skip it with --ignore)")
        elif key in seen:
            faults.append(f"'{title}' repeats the column '{key}'; remove one of them")
        elif (quantity := fields[key].quantity) == "text":
            columns.append(_Column(index, key, title, None))
        elif unit and below and unit != below:
            faults.append(f"'{title}' has another unit in the row below; remove one of them")
        elif (unit := unit or below) in UNITS[quantity]:
            columns.append(_Column(index, key, title, UNITS[quantity][unit]))
        elif quantity in UNIT_EXAMPLES:
            cause = f"the unit '{unit}', which does not fit" if unit else "no unit"
            faults.append(
                f"'{title}' has {cause}; write {UNIT_EXAMPLES[quantity]} in brackets behind it, or in a row below"
            )
        else:
            faults.append(f"'{title}' cannot have the unit '{unit}'; convert the values, and remove the unit")
        seen.add(key)
    faults += [
        f"the column '{key}' is missing; add it" for key, field in fields.items() if field.required and key not in seen
    ]
    refuse(f"{place}: {fault}" for fault in faults)
    return columns, {index for index, cell in enumerate(header.cells) if cell == ""}


def _decimal_marks(
    rows: list[Row], columns: list[_Column], fields: Mapping[str, Field], delimiter: str, given: str | None
) -> dict[str, str | None]:
    texts = {
        column.key: {
            cell for row in rows for cell in row.cells[column.place : column.place + 1] if isinstance(cell, str)
        }
        for column in columns
        if column.factor is not None
    }
    common = given or decimal_mark(chain(*texts.values()))
    # Semicolons come from German Excel, where 1.050 kN is a thousand: points in other columns are too weak a proof.
    doubtful = not given and common == "." and delimiter == ";"
    return {
        key: decimal_mark(cells) if doubtful and fields[key].quantity in ("force", "moment") else common
        for key, cells in texts.items()
    }


def _values(
    row: Row, columns: list[_Column], marks: Mapping[str, str | None], fields: Mapping[str, Field]
) -> tuple[dict[str, Any], list[str]]:
    values: dict[str, Any] = {}
    faults = []
    for index, key, title, factor in columns:
        cell = row.cells[index] if index < len(row.cells) else ""
        try:
            if isinstance(cell, Unreadable):
                raise ValueError(cell.reason)
            if cell == "":
                if fields[key].required:
                    raise ValueError("the cell is empty; fill it in")
            elif factor is None:
                values[key] = cell if isinstance(cell, str) else f"{cell:.15g}"
            else:
                values[key] = float(f"{factor * (number(cell, marks[key]) if isinstance(cell, str) else cell):.14g}")
        except ValueError as error:
            faults.append(f"{title}: {error}")
    return values, faults
