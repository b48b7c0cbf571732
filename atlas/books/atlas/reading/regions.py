"""The two ways of reading an atlas, and the regions of its charts, each of which has its own margins."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from atlas.tools.arrays import Integers

WAYS = ("tables", "paper")
TABLES, PAPER = range(len(WAYS))


class Regions(NamedTuple):
    """Their edges, in the steel that was read and in the force. A value on an edge belongs to the region below it."""

    steel: tuple[float, ...]
    force: tuple[float, ...]

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.steel) + 1, len(self.force) + 1

    def of(self, force: ArrayLike, steel: ArrayLike) -> tuple[Integers, Integers]:
        return np.searchsorted(self.steel, np.asarray(steel)), np.searchsorted(self.force, np.asarray(force))
