"""The steel of a check from the stored tables of a handbook. No column is solved."""

from collections.abc import Sequence
from math import isnan

import numpy as np

from atlas.books.atlas.eurocode.reading.directions import form_of, in_directions
from atlas.books.atlas.eurocode.reading.scope import fault_of
from atlas.books.atlas.handbook.reading.doubt import REGIONS, DoubtedTables
from atlas.books.atlas.handbook.table_scope import StoredSeries, TableScope
from atlas.books.atlas.reading.lookup import Blocks, Reading
from atlas.members.checks import Check
from atlas.tools.arrays import Floats
from atlas.tools.problems import Message


class StoredCapacities:
    def __init__(self, scopes: Sequence[TableScope], blocks: Blocks) -> None:
        self._series = {(scope.column.shape, scope.column.layout): scope.series for scope in scopes}
        self._blocks = blocks
        self._opened: dict[str, tuple[DoubtedTables, Floats]] = {}

    def read(self, check: Check) -> Reading | str:
        """Its omega with the margin, or why the tables have no answer."""
        column = check.column
        if (forms := self._series.get((column.shape, column.layout))) is None:
            return Message(f"it has no tables for the shape '{column.shape}' with the layout '{column.layout}'")
        series, (member, load) = forms[form_of(check)], in_directions(check)
        if fault := fault_of(check, series.column, series.scope.classes) or series.scope.excess(member):
            return fault
        tables, multiples = self._open(series)
        omega, doubt, share = (float(each[0]) for each in tables.read(member, column.concrete, *load.arrays))
        if isnan(omega):
            return Message(f"the load lies beyond the stored tables, which end at omega = {series.scope.omega:g}")
        band = np.searchsorted(series.band_edges[1:-1], member.slenderness_1)
        margin = doubt * float(multiples[band][REGIONS.of(share, omega)])
        return Reading(check, omega + margin, margin=margin)

    def _open(self, series: StoredSeries) -> tuple[DoubtedTables, Floats]:
        if series.name not in self._opened:
            tables, (margins,) = (self._blocks(f"{series.name}-{part}") for part in ("tables", "margins"))
            self._opened[series.name] = DoubtedTables(series, tables), margins["multiple"]
        return self._opened[series.name]
