"""What a reader with a ruler takes from a printed chart."""

from typing import NamedTuple

import numpy as np

from atlas.books.common.lines import Lines, neighbours
from atlas.tools.arrays import Floats, Integers

CUTS, SYMMETRIC_CUTS, RESULTANT = (0.0, 0.35, 0.65, 1.0), (0.0, 0.15, 0.3, 0.5), (0.0,)
"""The values of t = mu_2/(mu_1 + mu_2) on the panels of a chart. A single panel takes the resultant moment."""
KINKS_IN_T = (*CUTS, *SYMMETRIC_CUTS, *(round(1 - t, 9) for t in SYMMETRIC_CUTS))
"""Where a reading passes from one pair of panels to the next."""


class ChartLoad(NamedTuple):
    """A point on a chart: the magnitudes of the force and of the moments of its directions 1 and 2."""

    force: float
    mu_1: float
    mu_2: float
    name: str = ""

    @property
    def arrays(self) -> tuple[Floats, Floats, Floats]:
        return np.array([self.force]), np.array([self.mu_1]), np.array([self.mu_2])


def sum_and_share(mu_1: Floats, mu_2: Floats) -> tuple[Floats, Floats]:
    """mu_1 + mu_2, and t."""
    return mu_1 + mu_2, mu_2 / np.maximum(mu_1 + mu_2, 1e-300)


class PrintedChart:
    """Its lines give the sum of the moments over the force, on a panel for each of its cuts.

    At a fixed sum, the way from one cut to the next is a straight line in the plane of the moments. What a column
    carries is nearly convex there, so interpolation between the cuts errs on the safe side.
    """

    def __init__(self, cuts: tuple[float, ...], lines: Lines) -> None:
        self.cuts, self.lines = cuts, lines

    def entry(self, mu_1: Floats, mu_2: Floats) -> tuple[Floats, Integers, Integers, Floats]:
        """The value on the axis of moments, the cuts before and after it, and its share of the way between them."""
        moment, t = (np.hypot(mu_1, mu_2), 0 * mu_1) if self.cuts == RESULTANT else sum_and_share(mu_1, mu_2)
        return moment, *neighbours(np.array(self.cuts), np.minimum(t, 1 - t) if self.cuts == SYMMETRIC_CUTS else t)

    def place_of(self, load: ChartLoad) -> tuple[float, list[int]]:
        """Its value on the axis of moments, and the one or two cuts on which it stands."""
        moment, before, after, _ = self.entry(*load.arrays[1:])
        return float(moment[0]), sorted({int(before[0]), int(after[0])})

    def on_cut(self, cut: Integers, force: Floats, moment: Floats) -> Floats:
        """NaN beyond the last line."""
        return self.lines.omega(cut, -force, moment)

    def steel(self, force: Floats, mu_1: Floats, mu_2: Floats) -> Floats:
        """In the unit of its lines, without the margin."""
        moment, before, after, share = self.entry(mu_1, mu_2)
        low, high = self.on_cut(np.append(before, after), np.tile(force, 2), np.tile(moment, 2)).reshape(2, -1)
        return low + share * (high - low)
