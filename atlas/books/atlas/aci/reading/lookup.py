"""A built atlas under ACI 318: its charts and tables, and the two ways from a check to its ratio of steel."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cache, lru_cache
from math import isnan, nan
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.aci.config import GREATEST_RATIO, LEAST_RATIO, AciBook, Chart, Volume
from atlas.books.atlas.aci.reading.lines import AciChart
from atlas.books.atlas.aci.reading.margins import REGIONS, strength_group
from atlas.books.atlas.aci.reading.routes import Route, route_of, slender_chart
from atlas.books.atlas.aci.reading.tables import StrengthTables, gammas_of
from atlas.books.atlas.reading.lookup import Answer, Blocks, BuiltAtlas, Point, Reading
from atlas.books.atlas.reading.regions import PAPER, TABLES
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.books.common.code_matching import other_rules
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.checking import MOST_RATIO, least_ratio, limit_ratio, magnified, required_ratio
from atlas.mechanics.columns.aci.magnifier import AciMembers, magnifiers
from atlas.mechanics.columns.column import Column
from atlas.members.aci_checks import aci_checks, members_of_checks, strength_checks
from atlas.members.checks import LIMIT, Check
from atlas.members.load_case import MAGNIFIER, LoadCase
from atlas.tools.arrays import Floats
from atlas.tools.problems import Message

TRIALS = 3
"""How often a reader works out the magnifier."""

_SLACK = 1e-6
_SAME_STEEL = 1e-3
_MOST_CHARTS_KEPT = 256
"""Each takes over 100 kB, and an atlas can have a thousand."""


class Trial(NamedTuple):
    """One round of the reading from paper."""

    ratio: float
    delta: Floats
    loads: Floats
    read: float
    """With the margin."""


class RatioRead(NamedTuple):
    ratio: float
    """NaN where the atlas has no answer. It is at least the code's least."""
    points: Sequence[Point] = ()


def ordered(column: Column, loads: Floats) -> Floats:
    """The magnitude of the force, and the moments of the directions 1 and 2, from loads [..., 3] about y and z."""
    about_y, about_z = gammas_of(column)
    return np.abs(loads[..., [0, 1, 2] if about_y <= about_z else [0, 2, 1]])


class AciAtlas(BuiltAtlas[AciBook]):
    GIVES_RATIO = True

    def __init__(self, book: AciBook, blocks: Blocks, *, is_outdated: bool = False) -> None:
        super().__init__(book, blocks, is_outdated=is_outdated)
        self.printed, self.tables = lru_cache(_MOST_CHARTS_KEPT)(self._printed), cache(self._tables)

    def checks(self, case: LoadCase) -> list[Check] | str:
        if case.method != MAGNIFIER:
            return Message(f"it holds only the code {self.book.options.code}, by the method {MAGNIFIER}")
        return aci_checks(case)

    def reader(self, way: int) -> "_Reader":
        return FromPaper(self) if way == PAPER else _FromTables(self)

    def volume_for(self, column: Column) -> Volume | str:
        """The volume of the column, or why the atlas does not hold for it."""
        if fault := other_rules(self.book.code, column.rules):
            return fault
        options, f_c, gamma = self.book.options, column.f_cd / aci.KSI, min(gammas_of(column)) if column.cover_z else 0
        volumes = {(volume.layout, volume.is_round, volume.confinement): volume for volume in self.book.volumes}
        volume = volumes.get((column.layout, column.is_round, column.confinement or aci.TIED))
        if volume is None or column.hole or column.top_bottom_share not in (None, 0.5):
            return Message(
                f"it has no volume for this {column.confinement or aci.TIED} {column.shape} with '{column.layout}'"
            )
        if abs(column.f_yd / aci.KSI / options.fy_ksi - 1) > _SAME_STEEL or column.E_s:
            return Message(f"it is for fy = {options.fy_ksi:g} ksi, with the code's E_s")
        if not options.fc_ksi[0] - _SLACK <= f_c <= options.fc_ksi[-1] + _SLACK:
            return Message(f"it is for fc from {options.fc_ksi[0]:g} to {options.fc_ksi[-1]:g} ksi, not {f_c:.3g}")
        if gamma < options.gamma[0] - _SLACK:
            return Message(f"gamma is {gamma:.3g}, and the charts end at {options.gamma[0]:g}")
        return volume

    def _printed(self, volume: Volume, chart: Chart) -> AciChart:
        return AciChart(volume, chart, self.blocks(f"{volume.letter}-lines")[volume.stored.index(chart.source)])

    def _tables(self, volume: Volume) -> StrengthTables:
        return StrengthTables(volume, self.blocks(f"{volume.letter}-tables"))

    def margins(self, volume: Volume, way: int, f_c: float) -> Floats:
        """The table has one for each region."""
        return self.blocks(f"{volume.letter}-margins")[0]["margin"][way, strength_group(f_c)]

    def on_charts(self, volume: Volume, route: Route, loads: Floats) -> Floats:
        """The ratio without the margin, for loads [case, 3] in the order of the charts."""
        return np.sum([weight * self.printed(volume, chart).steel(*loads.T) for chart, weight in route], axis=0)


class _Reader(ABC):
    """The limit of the moments follows from a formula, and only the strength is read."""

    def __init__(self, atlas: AciAtlas) -> None:
        self.atlas = atlas

    @abstractmethod
    def ratios(self, volume: Volume, column: Column, members: AciMembers) -> list[RatioRead]:
        """What the strength of each of these checks needs."""

    def read(self, checks: Sequence[Check]) -> Answer:
        case = checks[0].case
        if isinstance(volume := self.atlas.volume_for(case.column), str):
            return Answer((), volume)
        limits, strengths = [check for check in checks if check.name == LIMIT], strength_checks(checks)
        stiff = limit_ratio(members_of_checks(limits), 0.0, MOST_RATIO) if limits else np.zeros(0)
        if not (stiff <= GREATEST_RATIO).all():
            return Answer((), Message("the moments exceed their limit of 1.4, with 8 % of steel"))
        found = [*map(RatioRead, stiff), *self.ratios(volume, case.column, members_of_checks(strengths))]
        if np.isnan(ratios := np.array([read.ratio for read in found])).any():
            return Answer((), Message("the load lies beyond the last line, with 8 % of steel"))
        # A limit of the code has no margin. Rounded up as in `atlas design`, not even its last digit is less.
        rounded = least_ratio(lambda trial: trial >= ratios, len(ratios))
        omegas = np.where(ratios > LEAST_RATIO, rounded, 0.0) * case.area / case.steel_per_omega
        return Answer(list(map(Reading, [*limits, *strengths], omegas.tolist(), (read.points for read in found))))


class _FromTables(_Reader):
    def ratios(self, volume: Volume, column: Column, members: AciMembers) -> list[RatioRead]:
        table, margins = self.atlas.tables(volume).of(column), self.atlas.margins(volume, TABLES, column.f_cd / aci.KSI)

        def design(ratio: Floats, loads: Floats) -> Floats:
            found = table.strength(ratio, loads)
            return found._replace(nominal=found.nominal * (1 - margins[REGIONS.of(loads[:, 0], ratio)])).design

        ratios = required_ratio(members, design, LEAST_RATIO, GREATEST_RATIO)
        delta = magnifiers(members, np.nan_to_num(ratios, nan=GREATEST_RATIO))
        return [
            RatioRead(ratio, _points(volume, column, route_of(volume, column, loads[0]), loads))
            for ratio, loads in zip(ratios.tolist(), magnified(members.force, members.moment, delta)[0], strict=True)
        ]


class FromPaper(_Reader):
    def ratios(self, volume: Volume, column: Column, members: AciMembers) -> list[RatioRead]:
        return [self._least(volume, column, members.take(np.array([at]))) for at in range(len(members.force))]

    def trials(self, volume: Volume, column: Column, member: AciMembers) -> list[Trial]:
        """More steel lowers the magnifier, so the greater of a trial and its reading is always enough."""
        found: list[Trial] = []
        low = ratio = float(limit_ratio(member, LEAST_RATIO, GREATEST_RATIO)[0])
        high = GREATEST_RATIO
        while not isnan(ratio) and len(found) < (TRIALS if member.slenderness.any() else 1):
            delta = magnifiers(member, np.array([ratio]))
            loads = magnified(member.force, member.moment, delta)[0][0]
            read = self._with_margin(volume, column, route_of(volume, column, loads[0]), loads)
            found.append(Trial(ratio, delta[0], loads, read))
            low, high = low if read <= ratio else ratio, float(np.fmin(high, np.maximum(ratio, read)))
            if high <= low:
                break
            ratio = (low + high) / 2
        return found

    def at_a_glance(self, volume: Volume, column: Column, member: AciMembers) -> RatioRead | None:
        """The reading from one slender chart, if there is one for the check."""
        is_plain = member.equation[0] == aci.STIFFNESSES.index("b") and (member.limit == aci.MOMENT_LIMIT).all()
        length = member.slenderness.max()
        if not (is_plain and length and (chart := slender_chart(volume, column, length))):
            return None
        route, loads = [(chart, 1.0)], np.append(member.force, member.moment)
        ratio = max(self._with_margin(volume, column, route, loads), LEAST_RATIO)
        return RatioRead(ratio, _points(volume, column, route, loads))

    def _least(self, volume: Volume, column: Column, member: AciMembers) -> RatioRead:
        found = [glance] if (glance := self.at_a_glance(volume, column, member)) else []
        for ratio, _, loads, read in self.trials(volume, column, member):
            found.append(
                RatioRead(max(read, ratio), _points(volume, column, route_of(volume, column, loads[0]), loads))
            )
        answers = (read for read in found if not isnan(read.ratio))
        return min(answers, key=lambda read: read.ratio, default=RatioRead(nan))

    def _with_margin(self, volume: Volume, column: Column, route: Route, loads: Floats) -> float:
        ratio = float(self.atlas.on_charts(volume, route, ordered(column, loads)[None])[0])
        return ratio + float(self.atlas.margins(volume, PAPER, route[-1][0].f_c)[REGIONS.of(loads[0], ratio)])


def _points(volume: Volume, column: Column, route: Route, loads: Floats) -> list[Point]:
    load = ChartLoad(*ordered(column, loads).tolist())
    return [Point(volume.numbers[chart], weight, load) for chart, weight in route]
