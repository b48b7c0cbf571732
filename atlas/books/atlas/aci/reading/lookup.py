"""The volumes of a built ACI atlas: from a check of a real column to its charts and its ratio of steel."""

from functools import cache, lru_cache
from math import isnan, nan
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.aci.config import GREATEST_RATIO, LEAST_RATIO, TENSION, AciBook, Chart, Volume
from atlas.books.atlas.aci.reading.lines import Printed
from atlas.books.atlas.aci.reading.margins import PAPER, TABLES, group, region
from atlas.books.atlas.aci.reading.routes import Route, section_route, slender_chart, tension_route
from atlas.books.atlas.aci.reading.tables import Tables, gammas_of
from atlas.books.atlas.reading.lookup import Blocks
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.checking import limit_ratio, magnified, required_ratio
from atlas.mechanics.columns.aci.magnifier import Members, magnifiers
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Floats

TRIALS = 3
"""How often a reader works out the magnifier."""

_SLACK = 1e-6
_SAME_STEEL = 1e-3


class Trial(NamedTuple):
    """One round of the reading from paper."""

    ratio: float
    delta: Floats
    loads: Floats
    read: float
    """With the margin."""


class Reading(NamedTuple):
    ratio: float
    """NaN where the atlas has no answer. It is at least the code's least."""
    marks: list[tuple[Chart, Floats]]
    """The charts, each with the force and the moments of its two directions."""


def ordered(column: Column, loads: Floats) -> Floats:
    """The magnitude of the force, and the moments of the directions 1 and 2, from loads [..., 3] about y and z."""
    about_y, about_z = gammas_of(column)
    return np.abs(loads[..., [0, 1, 2] if about_y <= about_z else [0, 2, 1]])


class Shelf:
    def __init__(self, book: AciBook, blocks: Blocks, *, is_outdated: bool = False) -> None:
        self.book, self.blocks, self.is_outdated = book, cache(blocks), is_outdated
        self.printed, self.tables = lru_cache(maxsize=256)(self._printed), cache(self._tables)

    def _printed(self, volume: Volume, chart: Chart) -> Printed:
        return Printed(volume, chart, self.blocks(f"{volume.letter}-lines")[volume.stored.index(chart.source)])

    def _tables(self, volume: Volume) -> Tables:
        return Tables(volume, self.blocks(f"{volume.letter}-tables"))

    def margins(self, volume: Volume, way: int, f_c: float) -> Floats:
        """By region."""
        return self.blocks(f"{volume.letter}-margins")[0]["margin"][way, group(f_c)]

    def volume_for(self, column: Column) -> Volume | str:
        """Or why the atlas does not hold for it."""
        options, f_c, gamma = self.book.options, column.f_cd / aci.KSI, min(gammas_of(column)) if column.cover_z else 0
        volumes = {(own.layout, own.is_round, own.confinement): own for own in self.book.volumes}
        volume = volumes.get((column.layout, column.is_round, column.confinement or aci.TIED))
        if volume is None or column.hole or column.top_bottom_share not in (None, 0.5):
            return f"it has no volume for this {column.confinement or aci.TIED} {column.shape} with '{column.layout}'"
        if abs(column.f_yd / aci.KSI / options.fy_ksi - 1) > _SAME_STEEL or column.E_s:
            return f"it is for fy = {options.fy_ksi:g} ksi, with the code's E_s"
        if not options.fc_ksi[0] - _SLACK <= f_c <= options.fc_ksi[-1] + _SLACK:
            return f"it is for fc from {options.fc_ksi[0]:g} to {options.fc_ksi[-1]:g} ksi, not {f_c:.3g}"
        return (
            f"gamma is {gamma:.3g}, and the charts end at {options.gamma[0]:g}"
            if gamma < options.gamma[0] - _SLACK
            else volume
        )

    def read(self, volume: Volume, column: Column, members: Members, *, paper: bool) -> list[Reading]:
        """For the strength of each check, from the printed lines by the rules of the book or from the finer tables."""
        if paper:
            return [self._from_paper(volume, column, members.take(np.array([at]))) for at in range(len(members.force))]
        table, margins = self.tables(volume).of(column), self.margins(volume, TABLES, column.f_cd / aci.KSI)

        def design(ratio: Floats, loads: Floats) -> Floats:
            found = table.strength(ratio, loads)
            return found._replace(nominal=found.nominal * (1 - margins[region(loads[:, 0], ratio)])).design

        ratio = required_ratio(members, design, LEAST_RATIO, GREATEST_RATIO)
        delta = magnifiers(members, np.nan_to_num(ratio, nan=GREATEST_RATIO))
        return [
            Reading(own, self._marks(volume, column, loads))
            for own, loads in zip(ratio.tolist(), magnified(members.force, members.moment, delta)[0], strict=True)
        ]

    def on_charts(self, volume: Volume, route: Route, loads: Floats) -> Floats:
        """Without the margin, for loads [case, 3] in the order of the charts."""
        return np.sum([weight * self.printed(volume, chart).ratio(*loads.T) for chart, weight in route], axis=0)

    def trials(self, volume: Volume, column: Column, member: Members) -> list[Trial]:
        """Of one check. More steel lowers the magnifier, so the greater of a trial and its reading is always enough."""
        found: list[Trial] = []
        low = ratio = float(limit_ratio(member, LEAST_RATIO, GREATEST_RATIO)[0])
        high = GREATEST_RATIO
        while not isnan(ratio) and len(found) < (TRIALS if member.slenderness.any() else 1):
            delta = magnifiers(member, np.array([ratio]))
            loads = magnified(member.force, member.moment, delta)[0][0]
            read = self._with_margin(volume, self._route(volume, column, loads), ordered(column, loads))
            found.append(Trial(ratio, delta[0], loads, read))
            low, high = low if read <= ratio else ratio, float(np.fmin(high, np.maximum(ratio, read)))
            if high <= low:
                break
            ratio = (low + high) / 2
        return found

    def at_a_glance(self, volume: Volume, column: Column, member: Members) -> Reading | None:
        """From one slender chart, if there is one for the check."""
        is_plain = member.equation[0] == aci.STIFFNESSES.index("b") and (member.limit == aci.MOMENT_LIMIT).all()
        chart = (
            slender_chart(volume, column, member.slenderness.max()) if is_plain and member.slenderness.any() else None
        )
        if chart is None:
            return None
        loads = ordered(column, np.append(member.force, member.moment))
        return Reading(max(self._with_margin(volume, [(chart, 1.0)], loads), LEAST_RATIO), [(chart, loads)])

    def _from_paper(self, volume: Volume, column: Column, member: Members) -> Reading:
        glance = self.at_a_glance(volume, column, member)
        readings = [glance] if glance else []
        for trial in self.trials(volume, column, member):
            readings.append(Reading(max(trial.read, trial.ratio), self._marks(volume, column, trial.loads)))
        return min(
            (own for own in readings if not isnan(own.ratio)), key=lambda own: own.ratio, default=Reading(nan, [])
        )

    def _with_margin(self, volume: Volume, route: Route, loads: Floats) -> float:
        ratio, last = float(self.on_charts(volume, route, loads[None])[0]), route[-1][0]
        force = -loads[0] if last.form == TENSION else loads[0]
        return ratio + float(self.margins(volume, PAPER, last.f_c)[region(force, ratio)])

    @staticmethod
    def _route(volume: Volume, column: Column, loads: Floats) -> Route:
        return tension_route(volume, column) if loads[0] < 0 else section_route(volume, column)

    def _marks(self, volume: Volume, column: Column, loads: Floats) -> list[tuple[Chart, Floats]]:
        return [(chart, ordered(column, loads)) for chart, _ in self._route(volume, column, loads)]
