"""The schedule as a table of positions and storeys, on pages or on one sheet. Lengths are in mm on paper."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from statistics import median
from typing import NamedTuple

from atlas.design.designs import ColumnDesign
from atlas.design.drawing.entries import ROWS, Entry, entry_of
from atlas.design.drawing.grid import grid_of
from atlas.design.drawing.marks import Label, Mark, PlacedSection, Rule, Strip, stacked
from atlas.design.drawing.remarks import remarks_on
from atlas.design.title_block import TitleBlock
from atlas.members.units import US
from atlas.paper.booklet.names import Labels
from atlas.paper.charts.type import runs_of, width_of, wrapped
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.version import __version__

_METRIC_SCALES, _US_SCALES = (10, 20, 25, 50, 100), (12, 16, 24, 48, 96)
_USUAL_SIDE, _GREATEST_SIDE = 32.0, 120.0
"""The scale is the largest at which the median section and the greatest one stay within these."""
_CELL, _PADDING, _AROUND_A_SECTION, _GAP = 36.0, 1.2, 3.0, 4.0
_SIZE, _NAME_SIZE, _TITLE_SIZE = 8.0, 10.0, 13.0
_LINE, _NAME_LINE = 3.5, 5.5
_WIDTH_OF_REMARKS = 176.0
_UNDER_LINKS = ("ends", "along_lap", "lap_thirds")
_INDENT = 2.5


class _Table(NamedTuple):
    """Positions that stand side by side."""

    positions: list[str]
    edges: list[float]
    """Of their cells, from the right of the captions on."""


class ScheduleLayout:
    def __init__(self, designs: Sequence[ColumnDesign], edition: Edition) -> None:
        cases = [column.governing.case for column in designs]
        self._edition, self._remarks = edition, list(remarks_on(designs, edition))
        self._grid = grid = grid_of([case.name for case in cases], [case.place for case in cases])
        self._entries = {spot: entry_of(designs[at], edition) for spot, at in grid.columns.items()}
        self._labels = Labels(self.names, edition, tag_room=0)
        self.is_us = all(case.units == US for case in cases)
        self.scale = _scale_for([1000 * max(case.b, case.h) for case in cases], is_us=self.is_us)
        """So many times larger is a real section than its drawing."""
        used = {row for entry in self._entries.values() for row in entry.texts}
        if all(case.place.number == 1 for case in cases):
            used.remove("number")
        self._captions = {row: edition.say(caption) for row, caption in ROWS.items() if row in used}
        self._stub = max(_width(caption, _SIZE) for caption in self._captions.values()) + _INDENT + 2 * _PADDING

    @property
    def names(self) -> list[str]:
        return [*self._grid.positions, *filter(None, self._grid.storeys)]

    def on_pages(self, source: str, width: float, height: float) -> list[Strip]:
        """A table that runs over a page has its positions again on the next."""
        title, pages = self._title(source), list[list[Strip]]()

        def is_full(*strips: Strip) -> bool:
            return not pages or sum(strip.height for strip in (*pages[-1], *strips)) > height

        for table in self._tables(width):
            head = self._head(table)
            for count, band in enumerate(self._bands(table)):
                strips = [band] if count else [Strip(_GAP, []), head, band]
                if is_full(*strips):
                    pages.append([title, head, band])
                else:
                    pages[-1] += strips
        for paragraph in self._paragraphs(width):
            if is_full(paragraph):
                pages.append([title])
            pages[-1].append(paragraph)
        return [stacked(page) for page in pages]

    def on_one_sheet(self, source: str, title: TitleBlock) -> tuple[Strip, float]:
        """With its width."""
        positions, say = self._grid.positions, self._edition.say
        table = _Table(positions, list(accumulate(map(self._cell_width, positions), initial=self._stub)))
        facts = {
            say("Project"): title.project,
            say("Office"): title.office,
            say("Author"): title.author,
            say("Date"): title.date,
            say("Program"): f"rc-atlas {__version__}",
        }
        block = [_lines([f"{name}: {verbatim(text)}"]) for name, text in facts.items() if text.strip()]
        strips = [self._title(source), self._head(table), *self._bands(table), *self._paragraphs(_WIDTH_OF_REMARKS)]
        return stacked([*strips, Strip(_GAP, []), *block]), max(table.edges[-1], _WIDTH_OF_REMARKS)

    def _title(self, source: str) -> Strip:
        say = self._edition.say
        schedule = verbatim(Labels([source], self._edition, tag_room=0).full(source))
        return Strip(
            12.0,
            [
                Label(0, -3, f"**{say('Column schedule')}**", _TITLE_SIZE),
                Label(0, -8.5, say("Scale 1:{scale}", scale=self.scale) + f" · {schedule}" * bool(schedule), _SIZE),
            ],
        )

    def _name(self, name: str) -> str:
        return f"**{verbatim(self._labels.full(name))}**" if name.strip() else ""

    def _on_paper(self, length: float) -> float:
        return 1000 * length / self.scale

    def _of_position(self, position: str) -> Iterator[Entry]:
        return filter(None, (self._entries.get((position, storey)) for storey in self._grid.storeys))

    def _cell_width(self, position: str) -> float:
        sections = (self._on_paper(entry.outline.b) + 2 * _AROUND_A_SECTION for entry in self._of_position(position))
        return max(_CELL, _width(self._name(position), _NAME_SIZE) + 2 * _PADDING, *sections)

    def _tables(self, width: float) -> list[_Table]:
        tables: list[_Table] = []
        for position in self._grid.positions:
            cell = self._cell_width(position)
            if not tables or tables[-1].edges[-1] + cell > width:
                tables.append(_Table([], [self._stub]))
            tables[-1].positions.append(position)
            tables[-1].edges.append(tables[-1].edges[-1] + cell)
        return [_widened(table, width) for table in tables]

    def _head(self, table: _Table) -> Strip:
        names = [
            Label(middle, -_NAME_LINE / 2, self._name(position), _NAME_SIZE, is_centred=True)
            for position, middle in zip(table.positions, _middles(table), strict=True)
        ]
        return Strip(_NAME_LINE, [Rule((0, 0), (table.edges[-1], 0)), *names, *_ruled(table.edges, _NAME_LINE)])

    def _bands(self, table: _Table) -> Iterator[Strip]:
        """One for each storey that has any of the table's positions."""
        for storey in self._grid.storeys:
            entries = [self._entries.get((position, storey)) for position in table.positions]
            if any(entries):
                name = Label(_PADDING, -_NAME_LINE / 2, self._name(storey), _NAME_SIZE)
                heading = Strip(_NAME_LINE, [name, *_ruled(table.edges[-1:], _NAME_LINE)])
                yield stacked([*[heading] * bool(storey), self._sections(table, entries), self._rows(table, entries)])

    def _sections(self, table: _Table, entries: Sequence[Entry | None]) -> Strip:
        height = max(self._on_paper(entry.outline.h) for entry in entries if entry) + 2 * _AROUND_A_SECTION
        marks = _ruled(table.edges, height)
        for entry, (left, right) in zip(entries, pairwise(table.edges), strict=True):
            if entry:
                marks.append(PlacedSection((left + right) / 2, -height / 2, entry.outline))
            if entry and not entry.is_buildable:
                marks += [Rule((left, top), (right, -height - top), is_warning=True) for top in (0, -height)]
        return Strip(height, marks)

    def _rows(self, table: _Table, entries: Sequence[Entry | None]) -> Strip:
        rows = [Strip(_PADDING / 2, [])]
        for row, caption in self._captions.items():
            if not any(entry and row in entry.texts for entry in entries):
                continue
            cells = [_lines([caption], _PADDING + _INDENT * (row in _UNDER_LINKS))]
            for entry, (left, right) in zip(entries, pairwise(table.edges), strict=True):
                if entry:
                    lines = wrapped(entry.texts.get(row, "–"), _SIZE, right - left - 2 * _PADDING)
                    is_warning = not entry.is_buildable and row in ("bars", "remark")
                    cells.append(_lines(lines, (left + right) / 2, is_centred=True, is_warning=is_warning))
            rows.append(Strip(max(cell.height for cell in cells), [mark for cell in cells for mark in cell.marks]))
        height, marks = stacked([*rows, rows[0]])
        return Strip(height, [*marks, *_ruled(table.edges, height)])

    def _paragraphs(self, width: float) -> list[Strip]:
        return [stacked([Strip(_PADDING, []), _lines(wrapped(text, _SIZE, width))]) for text in self._remarks]


def _scale_for(sides: Sequence[float], *, is_us: bool) -> int:
    scales = _US_SCALES if is_us else _METRIC_SCALES
    least = max(median(sides) / _USUAL_SIDE, max(sides) / _GREATEST_SIDE)
    return next((scale for scale in scales if scale >= least), scales[-1])


def _widened(table: _Table, width: float) -> _Table:
    gain = min((width - table.edges[-1]) / len(table.positions), _CELL / 3)
    return table._replace(edges=[edge + count * gain for count, edge in enumerate(table.edges)])


def _width(markup: str, size: float) -> float:
    return width_of(runs_of(markup), size)


def _middles(table: _Table) -> list[float]:
    return [(left + right) / 2 for left, right in pairwise(table.edges)]


def _ruled(edges: Sequence[float], height: float) -> list[Mark]:
    """The upright rules of a strip, and the level one below it."""
    return [*(Rule((x, 0), (x, -height)) for x in (0, *edges)), Rule((0, -height), (edges[-1], -height))]


def _lines(lines: Sequence[str], x: float = 0.0, *, is_centred: bool = False, is_warning: bool = False) -> Strip:
    labels = (Label(x, -(at + 0.5) * _LINE, line, _SIZE, is_centred, is_warning) for at, line in enumerate(lines))
    return Strip(len(lines) * _LINE, list(labels))
