"""Bisection over arrays. It needs no smoothness, and its answer lies on a known side."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from atlas.arrays import Flags, Floats


def bisect(
    holds: Callable[[Floats], Flags], good: ArrayLike, bad: ArrayLike, halvings: int = 48
) -> tuple[Floats, Floats]:
    """Close in on where `holds` changes, from `good`, where it is taken to hold, and from `bad`."""
    good, bad = np.broadcast_arrays(np.asarray(good, dtype=float), np.asarray(bad, dtype=float))
    for _ in range(halvings):
        middle = (good + bad) / 2
        held = holds(middle)
        good, bad = np.where(held, middle, good), np.where(held, bad, middle)
    return good, bad
