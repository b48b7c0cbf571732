"""A built ACI handbook, and its two ways of reading: from its pages by their rules, and from its stored tables."""

from collections.abc import Sequence
from functools import lru_cache
from math import isnan, nan
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.aci.reading.lookup import AciAtlas
from atlas.books.atlas.aci_handbook.config import AciHandbookBook
from atlas.books.atlas.aci_handbook.folding import ROUNDING, Stiffness
from atlas.books.atlas.aci_handbook.pages import RATIOS, Page, Volume
from atlas.books.atlas.aci_handbook.reading.entry import Entry, entry_of
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.handbook.reading.chart import EnvelopeChart
from atlas.books.atlas.reading.lookup import Answer, Blocks, BuiltAtlas, Point, Reader, Reading
from atlas.books.atlas.reading.regions import PAPER, TABLES
from atlas.mechanics.codes import aci
from atlas.members.aci_checks import strength_checks
from atlas.members.checks import LIMIT, Check
from atlas.members.load_case import LoadCase
from atlas.tools.problems import Message

_MOST_CHARTS_KEPT = 600


class Place(NamedTuple):
    """Where a load case stands in the book."""

    volume: Volume
    chart: ChartNumber
    entry: Entry
    f_c: float
    """Of the column, in ksi."""

    @property
    def page(self) -> Page:
        return self.volume.page(self.chart)

    @property
    def point(self) -> Point:
        return Point(self.chart, 1.0, self.entry.load)

    @property
    def stiffness(self) -> Stiffness:
        """That of the next greater printed f'c."""
        return next(terms for f_c, terms in self.volume.stiffnesses(self.page).items() if self.f_c <= f_c + ROUNDING)

    @property
    def is_shaded(self) -> bool:
        """Whether the page asks for the limit of 1.4."""
        return self.entry.load.force > self.volume.force_below_the_limit(self.page)

    @property
    def ratio_for_the_limit(self) -> float:
        """On the scale of the lines."""
        return self.stiffness.least_ratio(self.entry.load.force, self.entry.slenderness[0], self.entry.gamma)

    def real_ratio(self, ratio: float) -> float:
        """A_st/A_g in the column's own concrete, from a ratio on the scale of the lines."""
        return ratio * self.f_c / self.page.f_c


class AciHandbook(BuiltAtlas[AciHandbookBook]):
    GIVES_RATIO = True

    def __init__(self, book: AciHandbookBook, blocks: Blocks, *, is_outdated: bool = False) -> None:
        super().__init__(book, blocks, is_outdated=is_outdated)
        self.printed = lru_cache(_MOST_CHARTS_KEPT)(self._printed)
        self.sections = AciAtlas(book.atlas, self.blocks)

    def checks(self, case: LoadCase) -> list[Check] | str:
        return self.sections.checks(case)

    def reader(self, way: int) -> Reader:
        return _FromPaper(self) if way == PAPER else _FromStore(self)

    def page(self, chart: ChartNumber) -> Page:
        return self.book.volume_of(chart).page(chart)

    def place(self, case: LoadCase) -> Place | str:
        """Or why the pages do not hold for the case."""
        if isinstance(sections := self.sections.volume_for(case.column), str):
            return sections
        if fault := _left_to_the_tables(case):
            return fault
        volume = next(volume for volume in self.book.volumes if volume.sections is sections)
        f_c = min(case.column.f_cd / aci.KSI, volume.pages[-1].f_c)
        entry = entry_of(case, volume.greatest_gamma)
        if (chart := volume.chart_for(f_c, entry.gamma, entry.slenderness)) is None:
            return Message(f"S is {entry.slenderness[0]:.4g}, and the pages end at {volume.pages[-1].slenderness[0]:g}")
        return Place(volume, chart, entry, f_c)

    def ratio_on_the_lines(self, place: Place) -> float:
        """NaN beyond the last line."""
        return float(self.printed(place.chart).steel(*place.entry.load.arrays)[0])

    def _printed(self, chart: ChartNumber) -> EnvelopeChart:
        lines = self.blocks(f"{chart.letter}-pages")[chart.number - 1]
        return EnvelopeChart.stored(self.book.volume_of(chart).cuts, RATIOS, lines)


def _left_to_the_tables(case: LoadCase) -> str:
    assert case.aci
    if case.force > 0:
        return Message("the pages hold no tension; leave out --paper")
    if case.aci.equation != "b":
        return Message(f"the pages hold the stiffness of ei_eff = b, not {case.aci.equation}; leave out --paper")
    if any(case.aci.storeys):
        return Message("the pages hold no delta_s; leave out --paper")
    return ""


class _FromPaper:
    """One point covers the member, its least moments and its ends."""

    def __init__(self, handbook: AciHandbook) -> None:
        self._handbook = handbook

    def read(self, checks: Sequence[Check]) -> Answer:
        check = max(strength_checks(checks), key=lambda each: float(np.hypot(*each.mu)))
        if isinstance(place := self._handbook.place(check.case), str):
            return Answer((), place)
        case, ratio = check.case, self._handbook.ratio_on_the_lines(place)
        if isnan(ratio):
            return Answer(
                [Reading(check, nan, [place.point])], Message("the load lies beyond the last line of its page")
            )
        if place.is_shaded and place.real_ratio(place.ratio_for_the_limit) > RATIOS[-1]:
            return Answer((), Message("the moments exceed their limit of 1.4, with 8 % of steel"))
        scale = place.real_ratio(case.area / case.steel_per_omega)
        # Inside the first line, the least steel governs.
        readings = [Reading(check, scale * ratio * (ratio > RATIOS[0]), [place.point], 0.0)]
        if place.is_shaded:
            readings.append(Reading(check._replace(name=LIMIT), scale * max(place.ratio_for_the_limit, 0.0)))
        return Answer(readings)


class _FromStore:
    """The tables hold every check of `atlas design`. A case that has a page is shown on it."""

    def __init__(self, handbook: AciHandbook) -> None:
        self._handbook = handbook

    def read(self, checks: Sequence[Check]) -> Answer:
        readings, refusal = self._handbook.sections.reader(TABLES).read(checks)
        place = self._handbook.place(checks[0].case)
        points = () if isinstance(place, str) else [place.point]
        return Answer([each._replace(points=() if at else points) for at, each in enumerate(readings)], refusal)
