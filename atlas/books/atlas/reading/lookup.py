"""The volumes of a built atlas: from a check of a real column to its charts and its omega."""

from collections.abc import Callable, Sequence
from functools import cache, cached_property, lru_cache
from math import isnan, nan
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.eurocode.config import AtlasBook
from atlas.books.atlas.eurocode.reading import margins
from atlas.books.atlas.eurocode.reading.scope import fault_of
from atlas.books.atlas.eurocode.reading.tables import Surfaces
from atlas.books.atlas.eurocode.series import MEMBERS, Member, Series, Stop
from atlas.books.atlas.reading import ruler
from atlas.books.atlas.reading.ruler import Printed, paper_omega
from atlas.books.atlas.real import Demand, RealColumn
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.columns.column import Column
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.arrays import Arrays, Floats

OUTSIDE = "outside the atlas: "

_MOST_CHARTS_KEPT = 400

Blocks = Callable[[str], Sequence[Arrays]]
"""All blocks of the table with that name."""


class Entry(NamedTuple):
    """A check in the terms of a series."""

    series: Series
    member: Member
    force: float
    """|nu|"""
    mu_1: float
    mu_2: float
    group: int
    """Of classes, for the margin."""
    column: Column
    route: list[Stop]

    @property
    def loads(self) -> tuple[Floats, Floats, Floats]:
        return np.array([self.force]), np.array([self.mu_1]), np.array([self.mu_2])


class Reading(NamedTuple):
    omega: float
    """Margin included. NaN if `refusal` says why there is none."""
    margin: float = nan
    refusal: str = ""
    entry: Entry | None = None

    @property
    def charts(self) -> list[str]:
        if self.entry is None:
            return []
        return list(dict.fromkeys(self.entry.series.chart_name(stop.number) for stop in self.entry.route))


def stored_blocks(stored: StoredBook) -> Blocks:
    def blocks(name: str) -> list[Arrays]:
        table = stored.table(name)
        wholes = {variable: table.whole(variable) for variable in table.variables}
        places = np.ndindex(*(len(table.axes[axis]) for axis in table.block_axes))
        return [{variable: whole[place] for variable, whole in wholes.items()} for place in places]

    return blocks


class Shelf:
    def __init__(self, book: AtlasBook, blocks: Blocks, *, is_outdated: bool = False) -> None:
        self.book, self.blocks, self.is_outdated = book, cache(blocks), is_outdated
        self._surfaces: dict[str, Surfaces] = {}
        self.printed = lru_cache(maxsize=_MOST_CHARTS_KEPT)(self._printed)

    @cached_property
    def factors(self) -> dict[str, float]:
        """g by class."""
        return dict(zip(self.book.classes, self.blocks("classes")[0]["g"].tolist(), strict=True))

    def margins_of(self, series: Series, number: int) -> Floats:
        """Of the readings whose last chart this is [way, group, omega, nu]."""
        band = series.axes.slenderness.index(series.charts[number].slenderness_1)
        stored = self.blocks(f"{series.name}-margins")[band]["margin"]
        # An outdated store has the same margins for all covers.
        return np.broadcast_to(stored, margins.SHAPE)[margins.cover_group(series, number)]

    def lines(self, series: Series, number: int) -> Arrays:
        return self.blocks(f"{series.name}-lines")[number - series.first]

    def _printed(self, series: Series, number: int) -> Printed:
        return Printed(series, series.charts[number], self.lines(series, number))

    def steel(self, real: RealColumn, *, paper: bool) -> float:
        """In m². NaN where the atlas has no answer."""
        return real.steel(float(np.max([self.read(demand, paper=paper).omega for demand in real.demands])))

    def read(self, demand: Demand, *, paper: bool) -> Reading:
        """From the printed lines by the rules of the book, or from the finer tables."""
        entry = self.entry(demand)
        if isinstance(entry, str):
            return Reading(nan, refusal=OUTSIDE + entry)
        series, omega = entry.series, self._from_paper(entry) if paper else self._from_tables(entry)
        if isnan(omega):
            beyond = "the last line or the frame of a chart" if paper else "the stored tables"
            return Reading(nan, nan, f"{OUTSIDE}the load lies beyond {beyond}", entry)
        way, (row, column) = int(paper), margins.region(entry.force, omega)
        group = entry.group if paper else margins.table_group(ruler.entry(*entry.loads[1:])[1][0])
        stored = self.margins_of(series, entry.route[-1].number)[way, group, row, column]
        margin = float(stored * margins.growth(way, row, omega))
        margin *= 1.0 if paper else margins.for_cliffs(entry.force, entry.member.creep)
        return Reading(omega + margin, margin, "", entry)

    def entry(self, demand: Demand) -> Entry | str:
        """Or why the atlas does not hold for it."""
        column = demand.column
        volumes = {(own.column.shape, own.column.layout): own for own in self.book.volumes}
        if (volume := volumes.get((column.shape, column.layout))) is None:
            return f"it has no volume for the shape '{column.shape}' with the layout '{column.layout}'"
        series = volume.members if demand.is_member else volume.ties if demand.nu > 0 else volume.sections
        if fault := fault_of(demand, series.column, self.book.classes):
            return fault
        assert column.cover_z
        covers = column.cover_z, column.cover_y or column.cover_z
        # 4.8/0.4 and 3.6/0.3 are equal to a reader, so the cover must decide between them.
        slenderness = (round(own, 9) for own in demand.slenderness)
        (s_1, c_1, mu_1), (s_2, c_2, mu_2) = sorted(zip(slenderness, covers, demand.mu, strict=True))[::-1]
        creep = max(self.factor(column.concrete) * (1 + column.phi_ef) - 1, 0.0) if series.form == MEMBERS else 0.0
        member = Member(s_1, s_2, c_1, c_2, creep)
        group = margins.group(column.concrete, series.column.concrete)
        loads = abs(demand.nu), mu_1, mu_2
        return series.excess(member) or Entry(series, member, *loads, group, column, series.route(member))

    def factor(self, concrete: str) -> float:
        """g, which is interpolated for a class between two of the book's."""
        return self._of_class("g", concrete)

    def _of_class(self, variable: str, concrete: str) -> float:
        strengths = [class_strength(name) for name in self.book.classes]
        return float(np.interp(class_strength(concrete), strengths, self.blocks("classes")[0][variable]))

    def _from_paper(self, entry: Entry) -> float:
        route = entry.route
        charts = {stop.number: self.printed(entry.series, stop.number) for stop in route}
        return float(paper_omega(charts, route, *entry.loads)[0])

    def _from_tables(self, entry: Entry) -> float:
        name = entry.series.name
        if name not in self._surfaces:
            softness = {own: self._of_class("softness", own) for own in self.book.classes}
            self._surfaces[name] = Surfaces(entry.series, softness, self.blocks(f"{name}-tables"))
        member, concrete = entry.member._replace(creep=entry.column.phi_ef), entry.column.concrete
        return float(self._surfaces[name].omega(member, self._of_class("softness", concrete), *entry.loads)[0])
