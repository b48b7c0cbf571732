"""The concrete of a beam or slab: two rectangles, one above the other."""

from typing import NamedTuple

import numpy as np

from atlas.tools.arrays import Floats


class Outline(NamedTuple):
    """The upper rectangle lies at the compressed face. A T-section has its flange in either."""

    b_upper: Floats
    t: Floats
    """The depth of the upper rectangle."""
    b_lower: Floats
    h: Floats

    @property
    def flipped(self) -> "Outline":
        return Outline(self.b_lower, self.h - self.t, self.b_upper, self.h)

    def moments(self, depth: Floats) -> tuple[Floats, Floats, Floats]:
        """The area down to `depth`, and its first and second moment about the upper face."""
        upper, step = np.minimum(depth, self.t), self.b_upper - self.b_lower
        return (
            self.b_lower * depth + step * upper,
            (self.b_lower * depth * depth + step * upper * upper) / 2,
            (self.b_lower * depth * depth * depth + step * upper * upper * upper) / 3,
        )

    @property
    def gross(self) -> tuple[Floats, Floats, Floats]:
        """The area, the depth of its centroid, and the second moment about that."""
        area, first, second = self.moments(self.h)
        return area, first / area, second - first * first / area

    @property
    def section_modulus(self) -> Floats:
        """The elastic section modulus of the lower face."""
        _, centroid, inertia = self.gross
        return inertia / (self.h - centroid)


def rectangle(b: Floats, h: Floats) -> Outline:
    return Outline(b, h, b, h)
