"""The tables of ETABS and SAP2000 as they are printed to a text file, or copied from the screen."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, pairwise, zip_longest

from atlas.tabular.grid import Grid, Row, grid_of
from atlas.tabular.header import is_number, titles_of
from atlas.tabular.numbers import is_unit

_TITLE = re.compile(r"\s*Table:\s+(.+?)(?:, Part (\d+) of \d+)?\s*", re.IGNORECASE)
_LEAST_NUMBERS_OF_A_ROW = 4
"""A line with fewer, which does not fit the columns, is the head of a page."""

_Line = tuple[int, str]


def with_mended_header(grid: Grid) -> Grid:
    """A copied header breaks its line within each cell, so a row begins with the unit of the last title before it."""
    head: list[Row] = []
    header: list[str] = []
    for row in grid.head:
        cells = titles_of(row)[: max(row.filled(), default=0) + 1]
        if row.fault or any(map(is_number, row.filled().values())):
            header = []
            head.append(row)
        elif header and (not cells[0] or is_unit(cells[0])):
            header[-1:] = [f"{header[-1]} [{cells[0]}]" if cells[0] else header[-1], *cells[1:]]
        else:
            header = cells
            head.append(Row(row.number, header))
    return grid._replace(head=head)


def printed_tables(text: str) -> list[Grid]:
    """Each under its title, as if that were a sheet. A wide table is printed in parts, and a long one on pages."""
    tables: dict[str, dict[str, list[_Line]]] = defaultdict(lambda: defaultdict(list))
    lines: list[_Line] = []
    for number, line in enumerate(text.replace("\f", "").split("\n"), 1):
        if title := _TITLE.fullmatch(line):
            lines = tables[title[1]][title[2]]
        elif line.strip():
            lines.append((number, line.rstrip()))
    return [
        grid_of(title, " ", _side_by_side([_rows(lines) for lines in parts.values()]))
        for title, parts in tables.items()
        if all(parts.values())
    ]


def _rows(lines: list[_Line]) -> Iterator[Row]:
    """Each cell ends where its title does."""
    ends = [0, *(word.end() for word in re.finditer(r"\S+", lines[0][1]))]
    header = {line for _, line in lines[:2] if not any(map(is_number, line.split()))}
    for index, (number, line) in enumerate(lines):
        if index >= len(header) and line in header:
            continue
        cells = [line[start:end].ljust(end - start) for start, end in pairwise(ends)]
        if len(line) <= ends[-1] and all(cell.isspace() or not cell[-1].isspace() for cell in cells):
            yield Row(number, [cell.strip() for cell in cells])
        elif sum(map(is_number, line.split())) >= _LEAST_NUMBERS_OF_A_ROW:
            yield Row(number, [], fault="its cells do not end under their titles; export the table to Excel")


def _side_by_side(parts: list[Iterator[Row]]) -> Iterator[Row]:
    """Each part repeats the columns that name a row."""
    titles: list[str] = []
    for rows in zip_longest(*parts):
        number = next(row.number for row in rows if row)
        if broken := next((row for row in rows if row and row.fault), None):
            yield broken
            continue
        cells = list(chain.from_iterable(row.cells for row in rows if row))
        titles = titles or cells
        by_title = dict(zip(titles, cells, strict=False))
        if cells == [by_title.get(title) for title in titles]:
            yield Row(number, list(by_title.values()))
        else:
            yield Row(number, [], fault="the parts of the table do not have the same rows; print it again")
