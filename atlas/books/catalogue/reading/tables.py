"""A stored catalogue, read as its pages tell a reader to. Forces are in kN, and compression is positive here."""

from functools import cache
from math import floor, inf, nan
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from atlas.books.catalogue.config import Catalogue
from atlas.books.catalogue.reading.moments import Bending, Pair, bending_of
from atlas.books.catalogue.sections import Bars, Outline, stored_bars
from atlas.books.common.kind import revision_of
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.arrays import Floats

_USED = attrgetter("used")


class CataloguePage(NamedTuple):
    outline: Outline
    concrete: str
    axis: int
    """0 for bending about y, 1 for z."""
    is_end: bool = False
    """Whether it has the lines of the end sections alone."""


def chart_numbers(book: Catalogue, *, with_ends: bool) -> dict[CataloguePage, str]:
    """The page of the end sections follows its chart, and has the same number with an E."""
    pages = [
        CataloguePage(outline, concrete, axis)
        for concrete in book.options.concrete
        for outline in book.sections
        for axis in range(outline.axes)
    ]
    return {
        page._replace(is_end=bool(letter)): f"{number}{letter}"
        for number, page in enumerate(pages, 1)
        for letter in ("", "E")[: 1 + with_ends]
    }


class Lines(NamedTuple):
    """Those under all checks, or those of the end sections."""

    charts: list[str]
    """The number of their page for each axis."""
    moments: Floats
    """M_Rd [arrangement, charted length, axis, point]."""
    exponents: Floats
    """Of the rule for both axes [arrangement, charted length]. They are 1 where the store has none."""


class BarCheck(NamedTuple):
    bars: Bars
    l0: float
    """The printed length that was read."""
    greatest_force: float
    used: float
    """The moments over the greatest that are carried in the same proportion; without moments, N over N_Rd."""
    moments: Pair = (nan, nan)
    """M_Rd about y and z at the given force, rounded down. NaN above N_Rd, and where only the table was read."""
    exponent: float = nan
    end: "BarCheck | None" = None
    """That of the worse end, if the member was read with its equivalent moments. `used` then covers both."""

    @property
    def carries(self) -> bool:
        return self.used <= 1


class Entry(NamedTuple):
    """One section in one class, with the lengths that it reaches."""

    outline: Outline
    concrete: str
    bars: list[Bars]
    lengths: list[float]
    charted: list[float]
    forces: Floats
    """N_Rd [arrangement, length]."""
    shares: Floats
    lines: Lines
    end_lines: Lines | None
    """A catalogue for cantilevers has none, nor has one of an earlier version."""

    @property
    def charts(self) -> list[str]:
        return self.lines.charts

    def lines_on(self, page: CataloguePage) -> Lines:
        return self.end_lines if self.end_lines and page.is_end else self.lines

    def line(self, lines: Lines, at: int, l0: float, axis: int) -> tuple[Floats, Floats]:
        """The forces and moments of an arrangement at a charted length."""
        return self.forces[at, self.lengths.index(l0)] * self.shares, lines.moments[at, self.charted.index(l0), axis]

    def readings(self, l0: float, force: float, bending: Bending) -> list[BarCheck]:
        """One for each arrangement, at the next greater printed length; none if there is no such length."""
        printed = next(
            (step for step in (self.charted if any(bending.greatest) else self.lengths) if step >= l0 - 1e-9), None
        )
        if printed is None:
            return []
        return [self.reading(at, printed, force, bending) for at in range(len(self.bars))]

    def reading(self, at: int, l0: float, force: float, bending: Bending) -> BarCheck:
        """At a printed length. Either way of reading is safe, so the more favourable one counts."""
        whole = self._check(self.lines, at, l0, force, bending.greatest)
        if not (self.end_lines and bending.equivalent and force <= whole.greatest_force):
            return whole
        member = self._check(self.lines, at, l0, force, bending.equivalent)
        end = max((self._check(self.end_lines, at, l0, force, end) for end in bending.ends if any(end)), key=_USED)
        return min(whole, member._replace(used=max(member.used, end.used), end=end), key=_USED)

    def _check(self, lines: Lines, at: int, l0: float, force: float, acting: Pair) -> BarCheck:
        bars, greatest = self.bars[at], float(self.forces[at, self.lengths.index(l0)])
        if not any(acting) or force > greatest:
            return BarCheck(bars, l0, greatest, nan if any(acting) else force / greatest)
        y, z = (floor(10 * np.interp(force, *self.line(lines, at, l0, axis))) / 10 for axis in range(2))
        ratios = [m_ed / m_rd if m_rd else inf for m_ed, m_rd in zip(acting, (y, z), strict=True) if m_ed]
        exponent = float(lines.exponents[at, self.charted.index(l0)]) if len(ratios) == 2 else 1.0
        used = sum(ratio**exponent for ratio in ratios) ** (1 / exponent)
        return BarCheck(bars, l0, greatest, used, (y, z), exponent if len(ratios) == 2 else nan)


class CatalogueTables:
    def __init__(self, book: Catalogue, stored: StoredBook) -> None:
        self.book, self._table = book, stored.table("resistance")
        self.has_exponents = "exponent" in self._table.variables
        self.has_ends = "M_Rd_end" in self._table.variables and book.has_end_moments
        self.revision, self.numbers = revision_of(stored), chart_numbers(book, with_ends=self.has_ends)
        self.entry = cache(self._load)

    def entries(self) -> list[Entry]:
        book = self.book
        return [self.entry(outline, concrete) for outline in book.sections for concrete in book.options.concrete]

    def bending(self, outline: Outline, force: float, one: Pair, other: Pair, *, is_braced: bool) -> Bending:
        least_reduced = self.book.detailing.least_reduced_moment * force if is_braced and self.has_ends else None
        return bending_of(outline, one, other, least_reduced)

    def _load(self, outline: Outline, concrete: str) -> Entry:
        book = self.book
        arrays = self._table.block((list(book.sections).index(outline), book.options.concrete.index(concrete)))
        bars = stored_bars(arrays)
        lengths, charted = ([l0 for l0 in steps if outline.reaches(l0)] for steps in (book.lengths, book.options.l0))

        def lines(suffix: str) -> Lines:
            pages = (CataloguePage(outline, concrete, axis, bool(suffix)) for axis in range(outline.axes))
            moments = arrays[f"M_Rd{suffix}"][:, : len(charted)]
            exponents = arrays.get(f"exponent{suffix}", np.ones(moments.shape[:2]))[:, : len(charted)]
            return Lines([self.numbers[page] for page in pages], moments, np.nan_to_num(exponents, nan=1.0))

        forces, end_lines = arrays["N_Rd"][:, : len(lengths)], lines("_end") if self.has_ends else None
        return Entry(outline, concrete, bars, lengths, charted, forces, arrays["share"], lines(""), end_lines)
