"""Read the rows of force tables into arrays. Cells are held a batch at a time, and each name once."""

import logging
import math
import re
from array import array
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from atlas.design.forces.export import INDICES, PLACES, STATION, Export, ExportedCase, Stations
from atlas.design.forces.finding import ExportedFile, ForceTable, RowBatch
from atlas.design.forces.layouts import Layout, any_matched, matched, parts_of
from atlas.design.forces.model import FrameModel, Texts, label_of
from atlas.design.forces.modelled import ModelledMember
from atlas.design.forces.staad_input import commands_in, entries_in
from atlas.tabular.fields import Dialect
from atlas.tabular.grid import Row
from atlas.tabular.header import Header
from atlas.tabular.numbers import UNITS
from atlas.tabular.records import refuse
from atlas.tabular.values import EMPTY, NumberReader, TextReader, proven_mark
from atlas.tools.problems import InputError

MOST_STATIONS = 5_000_000

_OF_A_CASE = ("case", "load_case", "variant", "type", "step", "table", "description")
_OF_A_MEMBER = ("width", "depth", "area", "length", "material", "use", "storey", "label")
_MOST_FAULTS = 50

log = logging.getLogger("atlas")


def read_export(paths: Sequence[Path], dialect: Dialect) -> Export:
    """A file without forces must hold listings of the same model."""
    collector, without_forces = None, []
    for path in paths:
        file, has_forces = ExportedFile(path, dialect), False
        for table in file.force_tables():
            collector, has_forces = collector or _Collector(table.layout, dialect.decimal), True
            collector.take(table)
        if collector and has_forces:
            collector.take_model(file)
        else:
            without_forces.append(file)
    for file in without_forces:
        if collector is None or not collector.model.take_listings(file.other_grids, file.path.stem):
            raise file.refusal()
        log.info(f"Note: {file.path} holds no forces; it was read for the model's sections and cases.")
    if collector is None:
        raise InputError("name at least one force table")
    return collector.export()


class _StationColumns:
    """The stations under one header."""

    def __init__(self, header: Header) -> None:
        self.header = header
        self.numbers = [NumberReader(column) for column in header.columns if not column.is_text]
        self.indices, self.places = array("i"), array("d")
        unit = re.search(r"\((\w+)\)", next((column.title for column in header.columns if column.key == "address"), ""))
        self.unit_of_points = UNITS["length"].get(unit[1].lower(), 1.0) if unit else 1.0
        axial = next(column.place for column in header.columns if column.key == "N")
        self.labels = [column.place for column in header.columns if column.key in ("member", "node")]
        self.labels += [place for place, title in enumerate(header.titles[:axial]) if not title]

    def stations(self, source: str, decimal: str | None) -> Stations:
        stations = np.zeros(len(self.places) // len(PLACES), STATION)
        for keys, values in ((INDICES, self.indices), (PLACES, self.places)):
            for offset, key in enumerate(keys):
                stations[key] = np.asarray(values)[offset :: len(keys)]
        mark = decimal or proven_mark(self.numbers)
        for reader in self.numbers:
            if not mark and (doubt := next(reader.doubts(), None)):
                raise InputError(f"{source}, row {stations['row'][doubt[0]]}: {doubt[1]}")
            stations[reader.column.key] = reader.settled(mark)
        return stations


class _Collector:
    def __init__(self, layout: Layout, decimal: str | None) -> None:
        self._count = 0
        self._layout, self._decimal = layout, decimal
        self._parts: list[Stations] = []
        self._tables: list[ForceTable] = []
        self._members: dict[str, int] = {}
        self._aliases: list[set[str]] = []
        self._nodes: dict[str, int] = {}
        self._cases: dict[tuple[str | None, ...], int] = {}
        self.model = FrameModel(layout)
        self._above: dict[str, str] = {}
        self._x_above: object = ""
        self._summaries, self._follows_summary = 0, False

    def export(self) -> Export:
        cases: dict[ExportedCase, int] = {}
        stations = np.concatenate(self._parts)
        indices = np.array([cases.setdefault(self._case(cells), len(cases)) for cells in self._cases])
        stations["case"] = indices[stations["case"]]
        names = zip(self._members, self._aliases, strict=True)
        model, layout = self.model, self._layout
        axes = model.saying(layout.other_axes)
        return Export(
            layout=self._layout,
            stations=stations,
            sources=[table.source for table in self._tables],
            members=list(self._members),
            aliases=self._aliases,
            cases=list(cases),
            summaries=self._summaries,
            other_axes=next(
                (table.other_axes for table in self._tables if table.other_axes), axes and f"the model says '{axes}'"
            ),
            has_turned_axes=any(table.has_turned_axes for table in self._tables)
            or bool(matched(layout.turned_axes, axes)),
            model=model,
            modelled=[ModelledMember(model, model.about_member([name, *sorted(aliases)])) for name, aliases in names],
        )

    def take_model(self, file: ExportedFile) -> None:
        self.model.take_listings(file.other_grids, file.path.stem)
        commands = commands_in(file.printed)
        self.model.lines += commands
        for subject, texts in entries_in(commands, list(self._members)):
            self.model.take(subject, texts)

    def take(self, table: ForceTable) -> None:
        if table.layout is not self._layout:
            raise InputError(
                f"{table.source}: this is a table of {table.layout.name}, and {self._tables[0].source} one of "
                f"{self._layout.name}; import each model by itself"
            )
        self._tables.append(table)
        self._above = {}
        parts: list[_StationColumns] = []
        faults: list[str] = []
        before = self._count
        for batch in table.batches:
            if not parts or batch.header.columns != parts[-1].header.columns:
                parts.append(_StationColumns(batch.header))
            faults += [f"{table.source}, row {row.number}: {fault}" for row, fault in self._read(batch, parts[-1])]
            if len(faults) > _MOST_FAULTS:
                refuse([*faults[:_MOST_FAULTS], f"{table.source}, row {batch.rows[-1].number}: reading stopped here"])
            if self._count > MOST_STATIONS:
                raise InputError(f"{table.source}: the tables pass the limit of {MOST_STATIONS:,} rows; split them")
        refuse(faults)
        if self._count == before:
            raise InputError(
                f"{table.source}: there are no forces under the header, or only extremes; export the stations of each "
                "combination"
            )
        self._parts += [part.stations(table.source, self._decimal) for part in parts]

    def _read(self, batch: RowBatch, columns: _StationColumns) -> Iterator[tuple[Row, str]]:
        """Take a batch, and give its faults."""
        rows = list(self._without_summaries(batch, columns)) if self._layout.summary else batch.rows
        self._summaries += len(batch.rows) - len(rows)
        self._count += len(rows)
        texts = [TextReader(column) for column in batch.header.columns if column.is_text]
        faults: dict[int, str] = {}
        for reader in (*texts, *columns.numbers):
            faults = reader.read([row.cell(reader.column.place) for row in rows]) | faults
        roles, width = [reader.column.key for reader in texts], len(batch.header.titles)
        for index, (row, *cells) in enumerate(zip(rows, *(reader.values for reader in texts), strict=True)):
            if row.fault or any(row.cells[width:]):
                yield row, row.fault or "it has more cells than the header; put texts and numbers with commas in quotes"
            elif index in faults:
                is_flagged = "<<" in faults[index] or ">>" in faults[index]
                yield row, "<< and >> mark an envelope; export the combinations" if is_flagged else faults[index]
            else:
                try:
                    filled = {role: cell for role, cell in zip(roles, cells, strict=True) if cell}
                    self._take_texts(row, batch.title | filled, columns)
                except ValueError as error:
                    yield row, str(error)

    def _without_summaries(self, batch: RowBatch, columns: _StationColumns) -> Iterator[Row]:
        """The second row of a total has no label, but it has no x either.

        In an envelope every row of a station is labelled as an extreme, and only the first need have its x.
        """
        layout, at = self._layout, next(column.place for column in batch.header.columns if column.key == "x")
        kept = layout.station_extreme if layout.extreme_of(batch.title)[0] else ""
        for row in batch.rows:
            labels = (cell for cell in map(row.cell, columns.labels) if isinstance(cell, str) and cell[:1].isalpha())
            is_summary = any(matched(layout.summary, label) and not matched(kept, label) for label in labels)
            self._follows_summary = is_summary or (self._follows_summary and row.cell(at) == "")
            if self._follows_summary:
                continue
            self._x_above = self._x_above if kept and row.cell(at) == "" else row.cell(at)
            yield row._replace(cells=[*row.cells[:at], self._x_above, *row.cells[at + 1 :]])

    def _take_texts(self, row: Row, texts: Texts, columns: _StationColumns) -> None:
        layout = self._layout
        for role, pattern in layout.parts.items():
            if not (parts := parts_of(pattern, texts.get(role, ""))):
                raise ValueError(f"'{texts.get(role, '')}' is not {layout.word(role)}; export the table again")
            texts |= parts
        if layout.omits_repeats:
            texts = self._above | texts
            self._above = {role: texts[role] for role in ("member", "case") if role in texts}
        member = texts.get("member") or label_of(texts)
        if not member or not ("case" in texts or "load_case" in texts):
            raise ValueError(f"the {'case' if member else 'member'} has no name: {EMPTY}")
        if member not in self._members:
            self._aliases.append({label_of(texts), *_as_a_number(member)} - {"", member})
            self._take_section(member, row, texts, columns)
        x, share = _place(texts["point"], tuple(layout.points.items())) if "point" in texts else (math.nan, math.nan)
        columns.places.extend((x * columns.unit_of_points, share))
        columns.indices.extend(
            (
                len(self._tables) - 1,
                row.number,
                self._members.setdefault(member, len(self._members)),
                self._cases.setdefault(tuple(map(texts.get, _OF_A_CASE)), len(self._cases)),
                self._nodes.setdefault(texts.get("node", ""), len(self._nodes)),
            )
        )

    def _take_section(self, member: str, row: Row, texts: Texts, columns: _StationColumns) -> None:
        """What a member's first row says of it."""
        section: Texts = {role: texts[role] for role in _OF_A_MEMBER if role in texts}
        if self._layout.has_sizes_in_remark:
            section["sizes"] = str(row.cell(max(row.filled())))
        if section:
            units = {
                f"{column.key}_unit": column.unit or "" for column in columns.header.columns if column.key in section
            }
            self.model.take("member", section | units | {"member": member})

    def _case(self, cells: tuple[str | None, ...]) -> ExportedCase:
        texts = {role: cell for role, cell in zip(_OF_A_CASE, cells, strict=True) if cell}
        name = texts.get("case") or texts["load_case"]
        texts = self.model.about_case(name) | texts
        layout, variant, description = self._layout, texts.get("variant", ""), texts.get("description", "")
        is_linear = not any_matched(layout.not_linear, texts)
        return ExportedCase(name, variant, layout.kind_of(texts), description, *layout.extreme_of(texts), is_linear)


def _as_a_number(member: str) -> tuple[str, ...]:
    whole = re.fullmatch(r"(\d+)([.,]0+)?", member)
    return (whole[1], f"{whole[1]}.0", f"{whole[1]},0") if whole else ()


@lru_cache(maxsize=4096)
def _place(point: str, patterns: tuple[tuple[str, str], ...]) -> tuple[float, float]:
    """x and the share of the length, of which a point gives one."""
    for meaning, pattern in patterns:
        if not (found := matched(pattern, point)):
            continue
        if meaning == "distance":
            return float(found[1].replace(",", ".")), math.nan
        return math.nan, int(found[1]) / int(found[2]) if meaning == "share" else float(meaning == "end")
    raise ValueError(f"'{point}' is no place on a member; export the table again, and keep Excel from making it a date")
