"""The worst under-design in each region of the charts of one band of slenderness.

A trial takes a column of a real class, computes loads that need a known omega exactly, and reads them in both ways.
"""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from atlas.books.atlas.eurocode.computing.capacities import limits, tips
from atlas.books.atlas.eurocode.reading import margins
from atlas.books.atlas.eurocode.reading.lines import FramedChart, paper_omega
from atlas.books.atlas.eurocode.reading.tables import CapacityTables, nodes_of
from atlas.books.atlas.eurocode.series import MEMBERS, ChartedMember, Series
from atlas.books.atlas.reading.regions import PAPER, TABLES
from atlas.books.atlas.reading.ruler import KINKS_IN_T
from atlas.books.common.worst_cases import Lacks, Ranges, WorstCases, worst_cases
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Arrays, Floats

COLUMN_RANGES = ("class", "slenderness", "slenderness_ratio", "cover", "cover_ratio", "creep")
LOAD_RANGES = ("omega", "force", "t")

_OVERLAP = 0.012
"""A case this near to a region counts for it too, since a reader may take it so."""
_SHIFTS = _OVERLAP * np.array([[-1, -1, 1, 1], [-1, 1, -1, 1]])[..., None]
"""In |nu| and in omega."""
LEAST_COVER = 0.015
_COVER_RATIOS = 0.2, 2.5
"""The ends of c_2/c_1. Beyond 1, direction 2 has the greater cover."""
_SHARES_OF_THE_TIP = 0.0, 0.3, 0.6, 0.85, 1.04
"""The tip is only estimated. A force beyond it stands for the tip itself, without a moment."""
_HAIR = 1e-4
_LEAST_MOMENT = 1e-9
"""It keeps the t of a load at the tip."""


def charts_of_band(series: Series, band: int) -> list[int]:
    return np.unique(series.finder[max(band - 1, 0) : band + 1]).tolist()


def study(
    needs: Sequence[Arrays], bench: type["Bench"], series: Series, classes: tuple[str, ...], band: int, trials: int
) -> Arrays:
    """`needs` holds the factors g, the charts of the band, the tables, and the study of any band before this one."""
    needs, hints = (needs[:-1], WorstCases(**needs[-1])) if band else (needs, None)
    return worst_cases(bench(needs, series, classes, band), margins.SHAPE, trials, bench.LOADS, band, hints)._asdict()


class Bench:
    """A class is given by its number, and creep as phi*.

    A positive force is a share of the tip, and a negative one is -|nu| itself. A climb needs both, since some kinks of
    a line move with its tip, while those of yielding steel and the edges of regions stay at their nu.
    """

    LOADS = 128

    def __init__(self, needs: Sequence[Arrays], series: Series, classes: tuple[str, ...], band: int) -> None:
        numbers = charts_of_band(series, band)
        self._series, self._band = series, band
        self._lengths = (0.0, *series.axes.slenderness)[band : band + 2]
        self._printed = {
            n: FramedChart(series, series.charts[n], lines) for n, lines in zip(numbers, needs[1:], strict=False)
        }
        g, self._softness = (dict(zip(classes, needs[0][name].tolist(), strict=True)) for name in ("g", "softness"))
        # A section is the same in every class.
        self._g = g if series.form == MEMBERS else {series.column.concrete: 1.0}
        self._tables = CapacityTables(nodes_of(series, classes), self._softness, needs[1 + len(numbers) :])
        self._strongest = list(self._g).index(series.column.concrete), len(self._g) - 1
        """The numbers of the strongest class in each of the two groups."""
        self.columns, self.loads = self._ranges()

    def _ranges(self) -> tuple[Ranges, Ranges]:
        series, axes, is_member = self._series, self._series.axes, self._series.form == MEMBERS
        cover_ratios = () if series.column.is_round else _COVER_RATIOS[: 1 + is_member]
        columns = Ranges(
            range(len(self._g)),
            self._lengths,
            (0.0 if is_member else 1.0, *axes.slenderness_ratio),
            (LEAST_COVER, *axes.cover),
            (*cover_ratios, *axes.cover_ratio),
            (min(self._g.values()) - 1, *axes.creep),
        )
        edges = (-(edge + _OVERLAP - _HAIR) for edge in margins.REGIONS.force)
        return columns, Ranges(series.omegas, (*edges, *_SHARES_OF_THE_TIP), (*KINKS_IN_T, margins.T_EDGE))

    def starts(self) -> Floats:
        """Each chart in the strongest class of each group, and the corners in the class between the groups."""
        middle, top = self._strongest
        charts = [(number, *chart.member.coordinates) for chart in self._printed.values() for number in (middle, top)]
        return np.array([*charts, *((middle, *corner[1:]) for corner in self.columns.values(self.columns.corners()))])

    def lacks(self, column: Floats, loads: Floats) -> Lacks:
        series, (omega, force, t) = self._series, loads.T
        real, member = self._column(*column.tolist())
        force, mu = self._carried(real, member, omega, force, np.degrees(np.arctan2(t, 1 - t)))
        case = force, *(mu * part / np.hypot(t, 1 - t) for part in (1 - t, t))
        from_tables = self._tables.omega(member._replace(creep=real.phi_ef), self._softness[real.concrete], *case)
        from_paper = paper_omega(self._printed, series.route(member), *case)
        by_t = [margins.table_group(t + shift) for shift in (-_OVERLAP, _OVERLAP)]
        # The class of the charts bounds both groups, since a class just above it counts for the second.
        charted, covers = series.column.concrete, self._cover_groups(member)
        by_class = [0, 1] if real.concrete == charted else [margins.class_group(real.concrete, charted)]
        readings: list[tuple[int, Floats, Sequence[Any]]] = [(TABLES, from_tables, by_t), (PAPER, from_paper, by_class)]
        for way, read, groups in readings:
            rows, columns = margins.REGIONS.of(force + _SHIFTS[0], read + _SHIFTS[1])
            lack = (omega - read) / margins.growth(way, rows, read)
            for cover, group in product(covers, groups):
                yield np.asarray(np.ravel_multi_index((cover, way, group, rows, columns), margins.SHAPE)), lack

    def _cover_groups(self, member: ChartedMember) -> set[int]:
        """The groups go by its last chart. A column on the edge between two groups counts for both."""
        series = self._series
        slenderness = series.axes.slenderness[self._band]
        covers = (max(member.cover_1, member.cover_2) + more for more in (0.0, 10 * _HAIR))
        lasts = (series.route(ChartedMember(slenderness, slenderness, cover, cover, 0.0))[-1] for cover in covers)
        return {margins.cover_group(series, last.number) for last in lasts}

    def _column(
        self, number: float, slenderness: float, ratio: float, cover: float, cover_ratio: float, creep: float
    ) -> tuple[Column, ChartedMember]:
        """The column as it is, and as a reader enters it."""
        concrete, g = list(self._g.items())[round(number)]
        cover_1, cover_2 = (max(cover * min(part, 1), LEAST_COVER) for part in (1 / cover_ratio, cover_ratio))
        phi_ef = max((1 + creep) / g - 1, 0.0)
        member = ChartedMember(slenderness, slenderness * ratio, cover_1, cover_2, phi_ef)
        entered = min(max(g * (1 + phi_ef) - 1, 0.0), self._series.axes.creep[-1])
        return self._series.column_of(member).model_copy(update={"concrete": concrete}), member._replace(creep=entered)

    def _carried(
        self, real: Column, member: ChartedMember, omega: Floats, force: Floats, psi: Floats
    ) -> tuple[Floats, Floats]:
        """|nu| and mu of loads that need exactly `omega`."""
        sign, some_omegas = self._series.sign, self._series.omegas[-1] * np.array([0, 0.08, 0.35, 1])
        lengths: dict[str, Any] = {"l0z_h": member.slenderness_1, "l0y_b": member.slenderness_2}
        tip = np.interp(omega, some_omegas, tips(real, sign, some_omegas, after_creep_only=True, **lengths))
        reached, mu = limits(real, sign * np.where(force < 0, -force, force * tip), omega, psi=psi, **lengths)
        return reached, np.maximum(mu, _LEAST_MOMENT)
