"""The few charts between which a reader interpolates along many axes at once, and their weights."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil

import numpy as np


def place_on(axis: Sequence[float], value: float) -> tuple[int, int]:
    """The place at or below the value, and its way to the next in hundredths, rounded up."""
    return divmod(ceil(100 * np.interp(value, axis, range(len(axis))) - 1e-6), 100)


def raised(shares: Sequence[int], most_charts: int) -> list[int]:
    """The shares 20, 70 and 80 need four charts. For three, 70 is raised to 80.

    Each level of the shares costs a chart. While there are too many, the one nearest below another joins it.
    That is safe, since the need of steel rises along every axis.
    """
    while len(levels := _levels(shares)) > most_charts:
        upper, lower = min(pairwise(levels), key=lambda pair: pair[0] - pair[1])
        shares = [upper if share == lower else share for share in shares]
    return list(shares)


def simplex(starts: Sequence[int], shares: Sequence[int]) -> list[tuple[tuple[int, ...], float]]:
    """Its corners and their weights (Kuhn 1960): for each level, step on along the axes whose share reaches it."""
    return [
        (tuple(start + (share >= level) for start, share in zip(starts, shares, strict=True)), (level - below) / 100)
        for level, below in pairwise([*_levels(shares), 0])
    ]


def _levels(shares: Sequence[int]) -> list[int]:
    return sorted({100, *shares} - {0}, reverse=True)
