"""The first-order moment along a member. x runs from 0 at the top to 1 at the bottom."""

from typing import NamedTuple

import numpy as np

from atlas.tools.arrays import Floats


class FirstOrder(NamedTuple):
    top: float
    bottom: float
    bulge: float
    """An even transverse load times the length squared. It bows the line, and leaves its ends as given."""

    def at(self, x: Floats | float) -> Floats:
        return np.asarray(self.top * (1 - x) + self.bottom * x + self.bulge * x * (1 - x) / 2)

    @property
    def peak(self) -> float:
        """The x of the vertex, or else of an end."""
        return min(max(0.5 + (self.bottom - self.top) / self.bulge, 0.0), 1.0) if self.bulge else 0.0

    @property
    def greatest(self) -> float:
        """The greatest magnitude of the moment."""
        ends = max(abs(self.top), abs(self.bottom))
        return max(ends, abs(float(self.at(self.peak)))) if self.bulge else ends
