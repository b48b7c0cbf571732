"""Find the header of a table, which may have two levels and a row of units, and tell what each column holds."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import Any, NamedTuple

from atlas.tabular.fields import Field, bare_name, key_and_unit, keys_by_name, name_and_unit, plain_name
from atlas.tabular.grid import MOST_COLUMNS, Grid, Row, Shown, Unreadable
from atlas.tabular.numbers import UNITS, is_unit, plain_unit, readings, split_unit, unit_fault
from atlas.tools.problems import InputError, suggestion

_REMARKS = (
    "note", "notes", "remark", "remarks", "comment", "comments",
    "bemerkung", "bemerkungen", "kommentar", "anmerkung", "anmerkungen", "hinweis", "hinweise",
)  # fmt: skip
_UNIT_LABELS = ("unit", "units", "einheit", "einheiten")
_MOST_KEYS_LISTED = 20


class Column(NamedTuple):
    place: int
    key: str
    title: str
    field: Field
    unit: str | None = ""
    """It is None if each cell gives a unit."""

    @property
    def is_text(self) -> bool:
        return self.field.quantity == "text"


class Header(NamedTuple):
    source: str
    names: Mapping[str, str]
    """The key for each name that a column may have."""
    rows: list[Row]
    """The one to three rows that it takes."""
    titles: list[str]
    columns: list[Column]
    """The columns that are read; ignored ones are left out."""

    @property
    def numeric(self) -> set[int]:
        """The places of the columns of numbers."""
        return {column.place for column in self.columns if not column.is_text}


class Levels(NamedTuple):
    """The rows of a header, before its titles are given a meaning."""

    rows: list[Row]
    titles: list[str]
    units: list[str]
    """The row of units, which is empty if the header has none."""
    below: list[Row]
    """The first rows of values, which may have their units in the cells."""


def is_number(cell: Any) -> bool:
    """Whether the cell is a number, or may be meant as one."""
    return bool(readings(split_unit(cell)[0])) if isinstance(cell, str) else True


def titles_of(row: Row) -> list[str]:
    texts = (
        cell.text if isinstance(cell, Shown) else "?" if isinstance(cell, Unreadable) else cell for cell in row.cells
    )
    return [" ".join(str(text).split()) for text in texts]


def known_keys(titles: Sequence[str], names: Mapping[str, str]) -> set[str]:
    return {key for title in titles[:MOST_COLUMNS] if title and (key := key_and_unit(title, names)[0])}


def find_table(grids: list[Grid], source: str, names: Mapping[str, str], sheet: str | None) -> tuple[Grid, int]:
    """The grid that holds the table, and the index in its head of the row that names most columns."""
    if sheet is not None and not any(grid.sheet == sheet for grid in grids):
        cure = suggestion(sheet, [grid.sheet for grid in grids]) if grids[0].sheet else "leave out --sheet"
        raise InputError(f"{source}: there is no sheet '{sheet}'; {cure}")
    found = []
    for grid in grids:
        if grid.sheet == sheet or (sheet is None and not grid.hidden):
            counts = [len(known_keys(titles_of(row), names)) for row in grid.head]
            if max(counts, default=0) >= 2:
                found.append((max(counts), grid, counts.index(max(counts))))
    if not found:
        if broken := next((row for grid in grids for row in grid.head if row.fault), None):
            raise InputError(f"{source}, row {broken.number}: {broken.fault}")
        examples = ", ".join(list(dict.fromkeys(names.values()))[:8])
        raise InputError(
            f"{source}: no header was found; one of the first rows must name the columns, such as {examples}"
        )
    most, best, index = max(found, key=lambda candidate: candidate[0])
    if len(rivals := [grid.sheet for count, grid, _ in found if grid.sheet and 2 * count > most]) > 1:
        raise InputError(f"{source}: the sheets {', '.join(rivals)} each hold a table; choose one with --sheet")
    return best, index


def levels_at(head: list[Row], index: int, fields: Mapping[str, Field]) -> Levels:
    """The header of which `head[index]` is one level."""
    names = keys_by_name(fields)
    rows, titles = _title_rows(head, index, fields, names)
    below = [row for row in head if row.number > rows[-1].number]
    if below and _holds_units(units := _unrepeated(below[0], titles, fields, names), titles, fields, names):
        return Levels([*rows, below[0]], titles, units, below[1:])
    return Levels(rows, titles, [], below)


def _unrepeated(row: Row, titles: list[str], fields: Mapping[str, Field], names: Mapping[str, str]) -> list[str]:
    """The texts of a row, without those that only repeat their title. N under N is a unit, unless others repeat too."""
    pairs = list(zip(titles_of(row), titles, strict=False))
    repeats = {place for place, (text, title) in enumerate(pairs) if text and text == title}
    if len(repeats) == 1 and (place := min(repeats)) not in row.continued:
        key = names.get(plain_name(titles[place]))
        if key and fields[key].takes(titles[place]):
            repeats.clear()
    return ["" if place in repeats else text for place, (text, _) in enumerate(pairs)]


def _title_rows(
    head: list[Row], index: int, fields: Mapping[str, Field], names: Mapping[str, str]
) -> tuple[list[Row], list[str]]:
    """One row, or two if together they tell more, and the title of each column."""

    def meanings(titles: list[str]) -> set[tuple[str | None, str]]:
        return {meaning for title in titles if (meaning := key_and_unit(title, names))[0]}

    row = head[index]
    alone = ["" if place in row.echoes else title for place, title in enumerate(titles_of(row))]
    for upper, lower in reversed(list(pairwise(head[max(index - 1, 0) : index + 2]))):
        other = lower if upper is row else upper
        if other.fault or any(cell != "1" and is_number(cell) for cell in other.filled().values()):
            continue
        joined = _joined(upper, lower, fields, names)
        keys_joined, keys_alone = known_keys(joined, names), known_keys(alone, names)
        only_units = other is lower and keys_joined == keys_alone
        if len(keys_joined) >= len(keys_alone) and meanings(joined) != meanings(alone) and not only_units:
            return [upper, lower], joined
    return [row], alone


def _joined(upper: Row, lower: Row, fields: Mapping[str, Field], names: Mapping[str, str]) -> list[str]:
    width = min(max(len(upper.cells), len(lower.cells)), MOST_COLUMNS + 1)
    tops, bottoms = ((titles_of(row) + [""] * width)[:width] for row in (upper, lower))
    titles, group = [], ""
    for place, (top, bottom) in enumerate(zip(tops, bottoms, strict=True)):
        # A CSV file has the name of a group only above its first column. A lone title names no group.
        group = top or (group if bottom and not upper.echoes and len(upper.filled()) > 1 else "")
        if place in lower.echoes or (place in upper.echoes and not bottom):
            titles.append("")
        else:
            titles.append(_title(group, bottom, fields, names) if group and bottom not in ("", top) else bottom or top)
    return titles


def _title(group: str, title: str, fields: Mapping[str, Field], names: Mapping[str, str]) -> str:
    """The title of a column under a group: 'My [kNm]' over 'top', 'Top' over 'My', or 'Forces [kN]' over 'N'."""
    (group_name, group_unit), (name, unit) = name_and_unit(group), name_and_unit(title)
    for both in (f"{group_name} {name}", f"{name} {group_name}"):
        if plain_name(name) and plain_name(group_name) and plain_name(both) in names:
            return f"{both} [{unit or group_unit}]" if unit or group_unit else both
    key, unit = key_and_unit(title, names)
    group_key = key_and_unit(group, names)[0]
    if is_unit(title) and not group_unit and (key is None or (group_key and fields[group_key].takes(title))):
        return f"{group} [{title.strip('[]()')}]" if plain_unit(title) else group
    if key and not unit and group_unit and fields[key].takes(group_unit):
        return f"{title} [{group_unit}]"
    return title


def _holds_units(texts: list[str], titles: list[str], fields: Mapping[str, Field], names: Mapping[str, str]) -> bool:
    numeric: list[str] = []
    others: list[str] = []
    for title, text in zip(titles, texts, strict=False):
        if (key := key_and_unit(title, names)[0]) and text:
            (others if fields[key].quantity == "text" or plain_name(text) in _UNIT_LABELS else numeric).append(text)
    if any(text != "1" and is_number(text) for text in numeric):
        return False
    if any(plain_unit(text) and is_unit(text) for text in numeric):
        return True
    fits = {text: is_unit(text) or plain_name(text) in _UNIT_LABELS for text in numeric + others if text != "1"}
    return any(fits.values()) and all(fits.get(text, True) for text in others)


def header_of(levels: Levels, source: str, place: str, fields: Mapping[str, Field], ignore: Sequence[str]) -> Header:
    """Raises all faults of the header at once."""
    if any(levels.titles[MOST_COLUMNS:]):
        raise InputError(f"{place}: the table passes the limit of {MOST_COLUMNS} columns; split it")
    names, ignored = keys_by_name(fields), {*_REMARKS, *map(plain_name, ignore)}
    columns, unknown, faults, seen = [], [], [], set()
    for index, title in enumerate(levels.titles):
        if not title or plain_name(title) in ignored:
            continue
        key, unit = key_and_unit(title, names)
        if key is None:
            unknown.append(title)
        elif key in seen:
            faults.append(f"'{title}' repeats the column '{key}'; remove one of them")
        else:
            seen.add(key)
            try:
                columns.append(_with_unit(Column(index, key, title, fields[key], unit), levels.units, levels.below))
            except ValueError as error:
                faults.append(f"'{title}' {error}")
    if unknown:
        faults.insert(0, _unknown_fault(list(dict.fromkeys(unknown)), fields, seen))
    faults += [
        f"the column '{key}' is missing; add it" for key, field in fields.items() if field.required and key not in seen
    ]
    if faults:
        raise InputError("\n".join(f"{place}: {fault}" for fault in dict.fromkeys(faults)))
    return Header(source, names, levels.rows, levels.titles, columns)


def _unknown_fault(titles: list[str], fields: Mapping[str, Field], taken: set[str]) -> str:
    free = {key: field for key, field in fields.items() if key not in taken}
    nearest = {title: _nearest_key(title, free) for title in titles}
    listed = ", ".join(f"'{title}'" + (f" (did you mean '{key}'?)" if key else "") for title, key in nearest.items())
    if len(titles) > 1:
        fault = f"unknown columns {listed}; rename them, or skip each with --ignore"
    else:
        fault = f"unknown column {listed}; rename it, or skip it with --ignore"
    if all(nearest.values()):
        return fault
    if len(fields) <= _MOST_KEYS_LISTED:
        return f"{fault}. The headers are {', '.join(fields)}"
    return f"{fault}. For all headers, see 'Headers' in docs/tables.md"


def _nearest_key(title: str, fields: Mapping[str, Field]) -> str | None:
    """Only keys that take the title's unit count, so the snow load 'Sk [kN]' is not likened to the length sky."""
    unit = name_and_unit(title)[1]
    names = keys_by_name({key: field for key, field in fields.items() if not plain_unit(unit) or field.takes(unit)})
    return next((names[name] for name in get_close_matches(plain_name(bare_name(title)), names, n=1, cutoff=0.8)), None)


def _has_unit(cell: Any) -> bool:
    return bool(split_unit(cell.text if isinstance(cell, Shown) else str(cell))[1])


def _with_unit(column: Column, units: list[str], below: list[Row]) -> Column:
    if column.is_text:
        return column
    quantity = column.field.quantity
    under = plain_unit(units[column.place]) if column.place < len(units) else ""
    under = "" if plain_name(under) in _UNIT_LABELS else under
    if column.unit and under and column.unit != under:
        raise ValueError("has another unit in the row below; remove one of them")
    if (unit := column.unit or under) in UNITS[quantity]:
        return column._replace(unit=unit)
    cells, words = [row.cell(column.place) for row in below], {"", *dict(column.field.words)}
    has_only_words = column.field.words and all(str(cell).casefold() in words for cell in cells)
    if not unit and (has_only_words or any(map(_has_unit, cells))):
        return column._replace(unit=None)
    raise ValueError(unit_fault(unit, quantity, "in brackets behind it, or in a row below"))
