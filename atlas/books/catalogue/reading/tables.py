"""A stored catalogue, read as its pages tell a reader to. Forces are in kN, and compression is positive here."""

from functools import cache
from math import floor, hypot, inf, isfinite, nan
from typing import NamedTuple

import numpy as np

from atlas.books.catalogue.config import Catalogue
from atlas.books.catalogue.sections import Bars, Outline, stored_bars
from atlas.books.common.kind import revision_of
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.arrays import Floats


class CataloguePage(NamedTuple):
    outline: Outline
    concrete: str
    axis: int
    """0 for bending about y, 1 for z."""


def chart_numbers(book: Catalogue) -> dict[CataloguePage, str]:
    pages = [
        CataloguePage(outline, concrete, axis)
        for concrete in book.options.concrete
        for outline in book.sections
        for axis in range(outline.axes)
    ]
    return {page: str(number) for number, page in enumerate(pages, 1)}


class BarCheck(NamedTuple):
    bars: Bars
    l0: float
    """The printed length that was read."""
    greatest_force: float
    moments: tuple[float, float]
    """M_Rd about y and z at the given force, rounded down. NaN above N_Rd, and where only the table was read."""
    carries: bool
    used: float
    """The sum of the moments over their resistances; without moments, the force over N_Rd."""


class Entry(NamedTuple):
    """One section in one class, with the lengths that it reaches."""

    outline: Outline
    concrete: str
    charts: list[str]
    """The number of its page for each axis."""
    bars: list[Bars]
    lengths: list[float]
    charted: list[float]
    forces: Floats
    """N_Rd [arrangement, length]."""
    moments: Floats
    """M_Rd [arrangement, charted length, axis, point]."""
    shares: Floats

    def line(self, at: int, l0: float, axis: int) -> tuple[Floats, Floats]:
        """The forces and moments of an arrangement at a charted length."""
        return self.forces[at, self.lengths.index(l0)] * self.shares, self.moments[at, self.charted.index(l0), axis]

    def readings(self, l0: float, force: float, about_y: float, about_z: float) -> list[BarCheck]:
        """One for each arrangement, at the next greater printed length; none if there is no such length."""
        is_bent = bool(about_y or about_z)
        printed = next((step for step in (self.charted if is_bent else self.lengths) if step >= l0 - 1e-9), None)
        if printed is None:
            return []
        acting = (hypot(about_y, about_z), 0.0) if self.outline.is_round else (abs(about_y), abs(about_z))
        readings = []
        for at, bars in enumerate(self.bars):
            greatest = float(self.forces[at, self.lengths.index(printed)])
            y = z = nan
            used = force / greatest
            if is_bent and force <= greatest:
                y, z = (floor(10 * np.interp(force, *self.line(at, printed, axis))) / 10 for axis in range(2))
                used = sum(m_ed / m_rd if m_rd else inf for m_ed, m_rd in zip(acting, (y, z), strict=True) if m_ed)
            elif is_bent:
                used = nan
            readings.append(BarCheck(bars, printed, greatest, (y, z), isfinite(used) and used <= 1, used))
        return readings


class CatalogueTables:
    def __init__(self, book: Catalogue, stored: StoredBook) -> None:
        self.book, self._table = book, stored.table("resistance")
        self.revision, self.numbers = revision_of(stored), chart_numbers(book)
        self.entry = cache(self._load)

    def entries(self) -> list[Entry]:
        book = self.book
        return [self.entry(outline, concrete) for outline in book.sections for concrete in book.options.concrete]

    def _load(self, outline: Outline, concrete: str) -> Entry:
        book = self.book
        arrays = self._table.block((list(book.sections).index(outline), book.options.concrete.index(concrete)))
        charts = [self.numbers[CataloguePage(outline, concrete, axis)] for axis in range(outline.axes)]
        bars = stored_bars(arrays)
        lengths, charted = ([l0 for l0 in steps if outline.reaches(l0)] for steps in (book.lengths, book.options.l0))
        forces, moments = arrays["N_Rd"][:, : len(lengths)], arrays["M_Rd"][:, : len(charted)]
        return Entry(outline, concrete, charts, bars, lengths, charted, forces, moments, arrays["share"])
