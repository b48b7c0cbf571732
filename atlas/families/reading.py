"""Read stored lines as the book prescribes: linearly, but never across a border such as first cracking."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.arrays import Arrays, Flags, Floats, Integers
from atlas.families.family import Family, Safer


class Between(NamedTuple):
    before: Integers
    share: Floats
    """Of the way to the next value."""


class Reading(NamedTuple):
    value: Floats
    regime: Integers
    at_border: Flags
    """Where the less favourable neighbour was taken."""


class Reader(NamedTuple):
    safer: Safer
    sides: tuple[int, ...]

    def read(self, pages: Sequence[Arrays], shares: Sequence[Floats], line: Between, x: Floats) -> Reading:
        """`pages` are the corners of a cell in row-major order, and `shares` the way across it on each axis."""
        leaves = []
        for page, corner in zip(pages, np.ndindex((2,) * len(shares)), strict=True):
            weight = np.prod([share if far else 1 - share for far, share in zip(corner, shares, strict=True)], axis=0)
            for step, line_weight in ((0, 1 - line.share), (1, line.share)):
                numbers = np.minimum(line.before + step, len(page["x"]) - 1)
                before, share = _along(page["x"], numbers, x)
                for at, part in ((before, 1 - share), (before + (share > 0), share)):
                    leaves.append(
                        (weight * line_weight * part, page["value"][numbers, at], page["regime"][numbers, at])
                    )
        weights, values, regimes = map(np.array, zip(*leaves, strict=True))
        used, sides = weights > 0, np.array(self.sides)[regimes]
        value = np.where(used, weights * values, 0).sum(axis=0)
        at_border = np.isfinite(value) & (np.where(used, sides, -1).max(axis=0) > np.where(used, sides, 99).min(axis=0))
        side = self.safer or 1
        cautious = side * np.where(used, side * values, -np.inf).max(axis=0)
        return Reading(np.where(at_border, cautious, value), np.where(used, regimes, -1).max(axis=0), at_border)


def reader_of(family: Family) -> Reader:
    return Reader(family.safer, tuple(regime.side for regime in family.regimes))


def located(values: Sequence[float] | Floats, wanted: Floats) -> Between:
    """For values within the range. One that is as good as on a node is on it."""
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
        own = numbers == number
        found.before[own], found.share[own] = located(xs[number][np.isfinite(xs[number])], x[own])
    return found
