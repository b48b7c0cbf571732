"""Find the force tables in a file by their header words, and hand out their rows a batch at a time."""

import logging
from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from pathlib import Path
from typing import NamedTuple

from atlas.design.forces.csi_text import printed_tables, with_mended_header
from atlas.design.forces.layouts import FORCES, QUANTITIES, Layout, layouts, matched, parts_of
from atlas.design.forces.model import listing_in
from atlas.design.forces.staad_output import end_forces_in, is_staad_file
from atlas.tabular import skipped_rows
from atlas.tabular.cells import MOST_MEGABYTES, grids_of
from atlas.tabular.columnar import BATCH
from atlas.tabular.fields import Dialect, key_and_unit
from atlas.tabular.grid import HEADER_SEARCH, Grid, Row
from atlas.tabular.header import Header, header_of, is_number, known_keys, levels_at, titles_of
from atlas.tools.problems import InputError
from atlas.tools.text import decode, read_bytes

_METRIC = {"length": "m", "force": "kN", "moment": "kNm"}
_MOST_CELLS_OF_A_REMARK = 3
_MOST_SHEETS_NAMED = 5

log = logging.getLogger("atlas")


class RowBatch(NamedTuple):
    header: Header
    title: dict[str, str]
    """The roles that hold for all its rows."""
    rows: list[Row]


class ForceTable(NamedTuple):
    source: str
    layout: Layout
    batches: Iterator[RowBatch]
    other_axes: str
    """Quotes the line of the file which says that the depth may lie along the other axis, if there is one."""
    has_turned_axes: bool


class ExportedFile:
    """A text file has one force table at most, and a workbook one for each sheet with the header of a layout."""

    def __init__(self, path: Path, dialect: Dialect) -> None:
        self.path, self.printed = path, ""
        """Its text, unless it is a table with delimiters."""
        self._grids = grids_of(path, dialect.encoding)
        self._is_text = not self._grids[0].sheet
        self._found = _force_grids(self._grids)
        if not self._found:
            self._found = _force_grids(list(map(with_mended_header, self._grids)))
        if self._is_text and self._found:
            self._found, self._grids = self._found[:1], [self._found[0][0]]
        elif self._is_text:
            self.printed = decode(read_bytes(path, MOST_MEGABYTES), path, dialect.encoding)
            printed = [end_forces_in(self.printed), *printed_tables(self.printed)]
            self._found = _force_grids(printed)
            self._grids = [grid for grid in printed if grid.head] + ([] if self._found else self._grids)

    @property
    def other_grids(self) -> list[Grid]:
        return [grid for grid in self._grids if all(grid.rest is not found.rest for found, _ in self._found)]

    def force_tables(self) -> Iterator[ForceTable]:
        if not self._found:
            return
        path = self.path
        _check_other_sheets(path, self._grids, self._found)
        lines = [_line(row) for grid in self._grids for row in grid.head]
        for grid, layout in self._found:
            source = str(path) if self._is_text else f"{path}, sheet '{grid.sheet}'"
            title = parts_of(layout.title, grid.sheet) or parts_of(layout.title, path.stem)
            if not title and "case" not in layout.headers:
                title = {"case": f"{path.stem} {grid.sheet}".strip()}
            splitter = _Splitter(source, layout, title, is_metric=any(matched(layout.metric, line) for line in lines))
            axes = next((line for line in lines if matched(layout.other_axes, line)), "")
            quoted = axes and f"{source} says '{axes}'"
            yield ForceTable(source, layout, splitter.batches(grid), quoted, bool(matched(layout.turned_axes, axes)))

    def refusal(self) -> InputError:
        """Why no forces were found."""
        return InputError(_why_none(self.path, [grid for grid in self._grids if not grid.hidden], self.printed))


def _force_grids(grids: list[Grid]) -> list[tuple[Grid, Layout]]:
    found = [(grid, layout) for grid in grids if not grid.hidden and (layout := _layout_of(grid.head))]
    return [(grid, layout) for grid, layout in found if not matched(layout.second_choice, grid.sheet)] or found


def _check_other_sheets(path: Path, grids: list[Grid], found: list[tuple[Grid, Layout]]) -> None:
    """Where each combination has its own sheet, a sheet that is not read would lose one."""
    layout, read = found[0][1], {grid.sheet for grid, _ in found}
    others = [grid for grid in grids if grid.sheet not in read]
    cases = {parts_of(layout.title, sheet).get("case") for sheet in read}
    for grid in others:
        if parts_of(layout.title, grid.sheet).get("case") not in {None, *cases}:
            cause = "is hidden" if grid.hidden else f"lacks the header of '{layout.table}'"
            raise InputError(f"{path}, sheet '{grid.sheet}': it names a case, but {cause}; correct or delete it")
    if others:
        named = ", ".join(f"'{grid.sheet}'" for grid in others)
        named = named if len(others) <= _MOST_SHEETS_NAMED else f"{len(others)} other sheets"
        log.warning(f"Note: {path}: no forces were read from {named}.")


def _line(row: Row) -> str:
    return ", ".join(filter(None, titles_of(row)))


def _lacks(rows: list[Row], layout: Layout) -> Iterator[tuple[int, list[str]]]:
    """Each row that may be the layout's header, with the words that it lacks."""
    for index, row in enumerate(rows):
        words = [cell for cell in row.cells if isinstance(cell, str) and cell[:1].isalpha()]
        if len(known_keys(words, layout.names)) >= len(FORCES) - 1:
            keys = known_keys(levels_at(rows, index, layout.fields).titles, layout.names)
            yield index, [word for word in map(layout.word, (*layout.needs, *FORCES)) if word not in keys]


def _header_index(rows: list[Row], layout: Layout) -> int | None:
    return next((index for index, lacking in _lacks(rows, layout) if not lacking), None)


def _layout_of(head: list[Row]) -> Layout | None:
    return next((layout for layout in layouts() if _header_index(head, layout) is not None), None)


def _why_none(path: Path, grids: Sequence[Grid], printed: str) -> str:
    words = {title for grid in grids for row in grid.head for title in titles_of(row)}
    near = [(lacking, layout) for grid in grids for layout in layouts() for _, lacking in _lacks(grid.head, layout)]
    for _, layout in near:
        if why := next((why for word, why in layout.other_tables.items() if word in words), None):
            return f"{path}: {why}"
    if near:
        lacking, layout = min(near, key=lambda candidate: len(candidate[0]))
        return (
            f"{path}: this looks like a table of {layout.name}, but lacks the header {', '.join(lacking)}; "
            f"export '{layout.table}' with all its columns"
        )
    if is_staad_file(printed):
        return (
            f"{path}: this is a STAAD file without member forces; add PRINT MEMBER FORCES after PERFORM ANALYSIS to "
            "the input, run it again, and give the output file"
        )
    for layout in layouts():
        if any(listing_in(grid, layout, path.stem) for grid in grids):
            return f"{path}: this holds a model of {layout.name}, but no forces; export '{layout.table}' too"
    if broken := next((row for grid in grids for row in grid.head if row.fault), None):
        return f"{path}, row {broken.number}: {broken.fault}"
    known = "; ".join(f"'{layout.table}' of {layout.name}" for layout in layouts())
    return f"{path}: no force table was recognised; export one of these with its header: {known}"


class _Splitter:
    """Tells a table's rows of values from the titles and headers between them."""

    def __init__(self, source: str, layout: Layout, title: dict[str, str], *, is_metric: bool) -> None:
        self._source, self._layout, self._title, self._is_metric = source, layout, title, is_metric
        self._notes = skipped_rows.Notes(source)
        self._header = Header(source, layout.names, [], [], [])
        self._axial = 0

    def batches(self, grid: Grid) -> Iterator[RowBatch]:
        self._take_header(grid.head)
        above, body = skipped_rows.titles_and_body(grid, self._header)
        for row in above:
            if not self._take_title(row):
                self._notes.add(skipped_rows.TITLE, row)
        for has_values, rows in groupby(body, self._has_values):
            while batch := list(islice(rows, BATCH if has_values else HEADER_SEARCH)):
                if has_values:
                    yield RowBatch(self._header, self._title, batch)
                else:
                    self._take_words(batch)
        self._notes.tell()

    def _has_values(self, row: Row) -> bool:
        if row.look:
            self._notes.add(f"used, though {row.look}", row)
        axial = row.cell(self._axial)
        if not isinstance(axial, str) or (axial[-1:].isdigit() and not axial[0].isalpha()):
            return True
        return any(is_number(row.cell(place)) for place in self._header.numeric)

    def _take_words(self, rows: list[Row]) -> None:
        headers: list[Row] = []
        while self._take_header([row for row in rows if row not in headers]):
            headers += self._header.rows
        for row in rows:
            if row in headers or self._take_title(row):
                continue
            if row.fault or len(row.filled()) > _MOST_CELLS_OF_A_REMARK:
                cure = f"it is neither forces nor a header of {self._layout.name}; give each table its own file"
                raise InputError(f"{self._source}, row {row.number}: {row.fault or cure}")
            if not matched(self._layout.summary, _line(row)):
                self._notes.add(skipped_rows.SUBHEADING, row)

    def _take_title(self, row: Row) -> bool:
        title = parts_of(self._layout.title, _line(row))
        self._title = title or self._title
        return bool(title)

    def _take_header(self, rows: list[Row]) -> bool:
        layout = self._layout
        if (index := _header_index(rows, layout)) is None:
            return False
        levels = levels_at(rows, index, layout.fields)
        meanings = [key_and_unit(title, layout.names) for title in levels.titles]
        unknown = [title for title, (key, _) in zip(levels.titles, meanings, strict=True) if key is None]
        if self._is_metric and not levels.units:
            quantities = (QUANTITIES.get(layout.roles[key], "") if key and not unit else "" for key, unit in meanings)
            levels = levels._replace(units=[_METRIC.get(quantity, "") for quantity in quantities])
        place = f"{self._source}, row {rows[index].number}"
        # A program gives its units in the header, never in the cells.
        header = header_of(levels._replace(below=[]), self._source, place, layout.fields, unknown)
        columns = [column._replace(key=layout.roles[column.key]) for column in header.columns]
        self._header = header._replace(columns=columns)
        self._axial = next(column.place for column in columns if column.key == "N")
        return True
