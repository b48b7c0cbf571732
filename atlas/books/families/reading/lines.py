"""Read stored lines as the book prescribes: linearly, but never across a border such as first cracking."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.books.families.family import Family, Safer
from atlas.tools.arrays import Arrays, Flags, Floats, Integers


class Between(NamedTuple):
    before: Integers
    share: Floats
    """The share of the way to the next value."""


class LineReading(NamedTuple):
    value: Floats
    regime: Integers
    at_border: Flags
    """At a border, the less favourable neighbour was taken."""


class Reader(NamedTuple):
    safer: Safer
    sides: tuple[int, ...]

    def read(self, pages: Sequence[Arrays], shares: Sequence[Floats], line: Between, x: Floats) -> LineReading:
        """`pages` are the corners of a cell in row-major order, and `shares` the way across it on each axis."""
        weights, readings = [], []
        for page, corner in zip(pages, np.ndindex((2,) * len(shares)), strict=True):
            weight = np.prod([share if far else 1 - share for far, share in zip(corner, shares, strict=True)], axis=0)
            for step, line_weight in ((0, 1 - line.share), (1, line.share)):
                weights.append(weight * line_weight)
                readings.append(self._on_lines(page, np.minimum(line.before + step, len(page["x"]) - 1), x))
        return self._blended(weights, readings)

    def _on_lines(self, page: Arrays, numbers: Integers, x: Floats) -> LineReading:
        before, share = _along(page["x"], numbers, x)
        ends = [
            LineReading(page["value"][numbers, at], page["regime"][numbers, at], np.zeros(len(x), dtype=bool))
            for at in (before, before + (share > 0))
        ]
        return self._blended([1 - share, share], ends)

    def _blended(self, weights: Sequence[Floats], readings: Sequence[LineReading]) -> LineReading:
        values, regimes, borders = map(np.array, zip(*readings, strict=True))
        used, sides, safer = np.array(weights) > 0, np.array(self.sides)[regimes], self.safer or 1
        differ = np.where(used, sides, -1).max(axis=0) > np.where(used, sides, 99).min(axis=0)
        at_border = differ | (used & borders).any(axis=0)
        cautious = safer * np.where(used, safer * values, -np.inf).max(axis=0)
        value = np.where(at_border, cautious, np.where(used, weights * values, 0).sum(axis=0))
        return LineReading(value, np.where(used, regimes, -1).max(axis=0), at_border & np.isfinite(value))


def reader_of(family: Family) -> Reader:
    return Reader(family.safer, tuple(regime.side for regime in family.regimes))


def located(values: Sequence[float] | Floats, wanted: Floats) -> Between:
    """The wanted values must lie within the range. One that misses a node only by rounding is put on it."""
    position = np.interp(wanted, values, np.arange(len(values)))
    position = np.where(np.abs(position - position.round()) < 1e-9, position.round(), position)
    return Between(position.astype(np.intp), position % 1)


def rows_only(page: Arrays, rows: Sequence[float]) -> Arrays:
    """What a printed table shows of a page."""
    kept = np.isin(page["x"], rows)
    return {name: array[kept].reshape(len(array), len(rows)) for name, array in page.items()}


def _along(xs: Floats, numbers: Integers, x: Floats) -> Between:
    found = Between(np.zeros(len(x), dtype=np.intp), np.zeros(len(x)))
    for number in np.unique(numbers):
        on_line = numbers == number
        found.before[on_line], found.share[on_line] = located(xs[number][np.isfinite(xs[number])], x[on_line])
    return found
