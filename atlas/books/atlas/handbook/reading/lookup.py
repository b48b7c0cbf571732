"""A built handbook, and its two ways of reading: from its pages by their rules, and from its stored tables."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property, lru_cache
from math import inf, isnan, nan

from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.eurocode.reading.scope import fault_of, held_checks, volume_for
from atlas.books.atlas.handbook.config import HandbookBook
from atlas.books.atlas.handbook.folding import MOST_COVER, printed_length_factors
from atlas.books.atlas.handbook.pages import Page
from atlas.books.atlas.handbook.reading.chart import EnvelopeChart
from atlas.books.atlas.handbook.reading.entry import entry_of, in_two_planes, is_reduced
from atlas.books.atlas.handbook.reading.tables import StoredCapacities
from atlas.books.atlas.reading.lookup import Answer, Blocks, BuiltAtlas, Point, Reader, Reading
from atlas.books.atlas.reading.regions import PAPER
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.columns.column import Column
from atlas.members.checks import MEMBER, Check
from atlas.members.load_case import LoadCase
from atlas.members.moments import least_eccentricity
from atlas.tools.arrays import Arrays, Floats
from atlas.tools.problems import Message

_MOST_CHARTS_KEPT = 500
_ROUNDING = 1e-9


class Handbook(BuiltAtlas[HandbookBook]):
    GIVES_RATIO = False

    def __init__(self, book: HandbookBook, blocks: Blocks, *, is_outdated: bool = False) -> None:
        super().__init__(book, blocks, is_outdated=is_outdated)
        self.printed = lru_cache(_MOST_CHARTS_KEPT)(self._printed)
        self.capacities = StoredCapacities(book.table_scopes, self.blocks)

    def checks(self, case: LoadCase) -> list[Check] | str:
        return held_checks(case)

    def reader(self, way: int) -> Reader:
        return _FromPaper(self) if way == PAPER else _FromStore(self)

    @cached_property
    def length_factors(self) -> Floats:
        """The printed k [class, phi_ef]."""
        return printed_length_factors(self.blocks("classes")[0]["softness"], self.book.options.creep)

    def length_factor(self, column: Column) -> float:
        """That of the next printed class and creep. The column must lie within them."""
        row = bisect_left([class_strength(name) for name in self.book.classes], class_strength(column.concrete))
        return float(self.length_factors[row, bisect_left(self.book.options.creep, column.phi_ef - _ROUNDING)])

    def page(self, chart: ChartNumber) -> Page:
        return self.book.volume_of(chart).page(chart)

    def lines(self, chart: ChartNumber) -> Arrays:
        return self.blocks(f"{chart.letter}-lines")[chart.number - 1]

    def clear_eccentricities(self, chart: ChartNumber) -> list[float]:
        """For each panel, the mu/nu up to which the ends cannot govern, whatever their moments. 0 if there is none."""
        return [round(value, 3) for value in self.lines(chart)["clear"][: len(self.page(chart).cuts)].tolist()]

    def point(self, check: Check) -> Point | str:
        """Where the check stands on its page, or why the handbook does not hold for it."""
        column, book = check.column, self.book
        if isinstance(volume := volume_for(column, book.volumes), str):
            return volume
        is_member = check.name == MEMBER
        if fault := fault_of(check, volume.column if is_member else volume.section, book.classes):
            return fault
        if column.phi_ef > book.options.creep[-1] + _ROUNDING:
            return Message(f"phi_ef is {column.phi_ef:.4g}, and the pages end at {book.options.creep[-1]:g}")
        slenderness, covers, load = entry_of(check, self.length_factor(column))
        if max(covers) > MOST_COVER + _ROUNDING:
            return Message(f"d1/h is {max(covers):.4g}, and the pages end at {MOST_COVER:g}")
        page = volume.member_page(*slenderness) if is_member else volume.end_page(min(covers), in_tension=check.nu > 0)
        if page is None:
            return Message(f"S is {slenderness[0]:.4g}, and the pages end at {volume.greatest_slenderness:g}")
        return Point(volume.chart(page), 1.0, load)

    def asks_for_the_ends(self, member: Check, point: Point) -> bool:
        """Whether the member's page sends its reader on. Its lines hold the ends under the moments as entered."""
        case, least_side = member.case, self.page(point.chart).least_side_cm / 100
        if any(plane.side + _ROUNDING < least_side and least_eccentricity(case, plane) for plane in case.planes):
            return True
        moment, cuts = self.printed(point.chart).place_of(point.load)
        clear = self.clear_eccentricities(point.chart)
        return is_reduced(member) and any(moment > clear[cut] * point.load.force for cut in cuts)

    def _printed(self, chart: ChartNumber) -> EnvelopeChart:
        return EnvelopeChart.stored(self.page(chart).cuts, self.book.options.omega, self.lines(chart))


class _FromPaper:
    """One page for the member, and one more for the ends if the first asks for it."""

    def __init__(self, handbook: Handbook) -> None:
        self._handbook = handbook

    def read(self, checks: Sequence[Check]) -> Answer:
        members = [check for check in checks if check.name == MEMBER]
        if len(members) > 1:
            members[0] = members[0]._replace(moments=in_two_planes(members[0].case))
        readings, refusal = self._each(members)
        asks = self._handbook.asks_for_the_ends
        if not refusal and (not members or asks(members[0], readings[0].points[0])):
            of_the_ends, refusal = self._each([check for check in checks if check.name != MEMBER])
            readings = [*readings, *of_the_ends]
        return Answer(readings, refusal)

    def _each(self, checks: Sequence[Check]) -> Answer:
        readings: list[Reading] = []
        for check in checks:
            if isinstance(point := self._handbook.point(check), str):
                return Answer([*readings, Reading(check, nan)], point)
            omega = float(self._handbook.printed(point.chart).steel(*point.load.arrays)[0])
            readings.append(Reading(check, omega, [point], 0.0))
            if isnan(omega):
                return Answer(readings, Message("the load lies beyond the last line of its page"))
        return Answer(readings)


class _FromStore:
    """The tables are finer than the pages. Both are safe, so the pages serve wherever they give less."""

    def __init__(self, handbook: Handbook) -> None:
        self._handbook = handbook

    def read(self, checks: Sequence[Check]) -> Answer:
        on_paper = _FromPaper(self._handbook).read(checks)
        readings: list[Reading] = []
        for check in checks:
            if isinstance(reading := self._handbook.capacities.read(check), str):
                return on_paper
            readings.append(reading)
        governing = max(readings, key=lambda reading: reading.omega)
        if governing.omega > (inf if on_paper.refusal else max(reading.omega for reading in on_paper.readings)):
            return on_paper
        # As on paper, ends that cannot govern are left out.
        shown = {reading.check.name == MEMBER for reading in (governing, *on_paper.readings)}
        return Answer([self._placed(reading) for reading in readings if (reading.check.name == MEMBER) in shown])

    def _placed(self, reading: Reading) -> Reading:
        point = self._handbook.point(reading.check)
        return reading._replace(points=() if isinstance(point, str) else [point])
