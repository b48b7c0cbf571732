"""A built atlas under a European code: its charts and tables, and where a check enters them."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import lru_cache
from math import isnan, nan
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.eurocode.config import EurocodeBook
from atlas.books.atlas.eurocode.reading import margins
from atlas.books.atlas.eurocode.reading.directions import form_of, in_directions
from atlas.books.atlas.eurocode.reading.lines import FramedChart, paper_omega
from atlas.books.atlas.eurocode.reading.scope import fault_of, held_checks, volume_for
from atlas.books.atlas.eurocode.reading.tables import CapacityTables, nodes_of
from atlas.books.atlas.eurocode.series import MEMBERS, ChartedMember, Series, Stop
from atlas.books.atlas.reading.lookup import Answer, Blocks, BuiltAtlas, Point, Reading
from atlas.books.atlas.reading.regions import PAPER, TABLES
from atlas.books.atlas.reading.ruler import ChartLoad, sum_and_share
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.columns.column import Column
from atlas.members.checks import Check
from atlas.members.load_case import LoadCase
from atlas.tools.arrays import Arrays, Floats
from atlas.tools.problems import Message

_MOST_CHARTS_KEPT = 400
"""An atlas can have a thousand, and printing needs each of them only once."""


class Entry(NamedTuple):
    """A check in the terms of a series."""

    series: Series
    member: ChartedMember
    load: ChartLoad
    column: Column
    route: list[Stop]


class EurocodeAtlas(BuiltAtlas[EurocodeBook]):
    GIVES_RATIO = False

    def __init__(self, book: EurocodeBook, blocks: Blocks, *, is_outdated: bool = False) -> None:
        super().__init__(book, blocks, is_outdated=is_outdated)
        self.printed = lru_cache(_MOST_CHARTS_KEPT)(self._printed)
        self._tables: dict[str, CapacityTables] = {}

    def checks(self, case: LoadCase) -> list[Check] | str:
        return held_checks(case)

    def reader(self, way: int) -> "_Reader":
        return _FromPaper(self) if way == PAPER else _FromTables(self)

    def entry(self, check: Check) -> Entry | str:
        """Where the check enters the charts, or why the atlas does not hold for it."""
        column = check.column
        if isinstance(volume := volume_for(column, self.book.volumes), str):
            return volume
        series = next(series for series in volume.series if series.form == form_of(check))
        if fault := fault_of(check, series.column, self.book.classes):
            return fault
        member, load = in_directions(check)
        creep = max(self.g(column.concrete) * (1 + column.phi_ef) - 1, 0.0) if series.form == MEMBERS else 0.0
        member = member._replace(creep=creep)
        return series.excess(member) or Entry(series, member, load, column, series.route(member))

    def g(self, concrete: str) -> float:
        """The printed factor that turns a class into creep. It is interpolated between the book's classes."""
        return self._of_class("g", concrete)

    def softness(self, concrete: str) -> float:
        return self._of_class("softness", concrete)

    def margins_of(self, series: Series, number: int) -> Floats:
        """The margins of the readings whose last chart this is [way, group, omega, nu]."""
        band = series.axes.slenderness.index(series.charts[number].slenderness_1)
        stored = self.blocks(f"{series.name}-margins")[band]["margin"]
        # An outdated store has the same margins for all covers.
        return np.broadcast_to(stored, margins.SHAPE)[margins.cover_group(series, number)]

    def lines(self, series: Series, number: int) -> Arrays:
        return self.blocks(f"{series.name}-lines")[number - series.first]

    def _printed(self, series: Series, number: int) -> FramedChart:
        return FramedChart(series, series.charts[number], self.lines(series, number))

    def tables(self, series: Series) -> CapacityTables:
        if series.name not in self._tables:
            softness = {name: self.softness(name) for name in self.book.classes}
            nodes = nodes_of(series, self.book.classes)
            self._tables[series.name] = CapacityTables(nodes, softness, self.blocks(f"{series.name}-tables"))
        return self._tables[series.name]

    def _of_class(self, variable: str, concrete: str) -> float:
        strengths = [class_strength(name) for name in self.book.classes]
        return float(np.interp(class_strength(concrete), strengths, self.blocks("classes")[0][variable]))


class _Reader(ABC):
    """It reads one check after the other."""

    END: str
    """What a load may lie beyond."""

    def __init__(self, atlas: EurocodeAtlas) -> None:
        self.atlas = atlas

    @abstractmethod
    def omega(self, entry: Entry) -> float:
        """The margin is not yet added."""

    @abstractmethod
    def margin(self, entry: Entry, omega: float) -> float: ...

    def read(self, checks: Sequence[Check]) -> Answer:
        readings, refusals = zip(*map(self._read, checks), strict=True)
        return Answer(readings, next(filter(None, refusals), ""))

    def _read(self, check: Check) -> tuple[Reading, str]:
        if isinstance(entry := self.atlas.entry(check), str):
            return Reading(check, nan), entry
        points = [Point(entry.series.chart(number), weight, entry.load) for number, weight in entry.route]
        if isnan(omega := self.omega(entry)):
            return Reading(check, nan, points), Message(f"the load lies beyond {self.END}")
        margin = self.margin(entry, omega)
        return Reading(check, omega + margin, points, margin), ""


class _FromPaper(_Reader):
    END = Message("the last line or the frame of a chart")

    def omega(self, entry: Entry) -> float:
        charts = {stop.number: self.atlas.printed(entry.series, stop.number) for stop in entry.route}
        return float(paper_omega(charts, entry.route, *entry.load.arrays)[0])

    def margin(self, entry: Entry, omega: float) -> float:
        group = margins.class_group(entry.column.concrete, entry.series.column.concrete)
        printed = self.atlas.margins_of(entry.series, entry.route[-1].number)[PAPER, group]
        return float(printed[margins.REGIONS.of(entry.load.force, omega)])


class _FromTables(_Reader):
    END = Message("the stored tables")

    def omega(self, entry: Entry) -> float:
        member, softness = entry.member._replace(creep=entry.column.phi_ef), self.atlas.softness(entry.column.concrete)
        return float(self.atlas.tables(entry.series).omega(member, softness, *entry.load.arrays)[0])

    def margin(self, entry: Entry, omega: float) -> float:
        _, t = sum_and_share(*entry.load.arrays[1:])
        stored = self.atlas.margins_of(entry.series, entry.route[-1].number)[TABLES, margins.table_group(t[0])]
        row, column = margins.REGIONS.of(entry.load.force, omega)
        grown = float(stored[row, column] * margins.growth(TABLES, row, omega))
        return grown * margins.for_cliffs(entry.load.force, entry.member.creep)
