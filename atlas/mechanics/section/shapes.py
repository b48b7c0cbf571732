"""The outlines of a column's concrete, and the symmetries that a shape can declare.

y is measured in widths b and z in depths h, both from the centre.
"""

from dataclasses import dataclass
from enum import IntEnum
from math import hypot, pi, sqrt
from typing import Protocol, final


class Symmetry(IntEnum):
    """Each includes those before it."""

    NONE = 0
    DOUBLE = 1
    """The concrete and the steel are their own mirror images about y and about z, so no moment's sign matters."""
    ROTATIONAL = 2
    """The concrete also looks the same from every side, so the codes' rules apply to the resultant moment."""


class ColumnOutline(Protocol):
    @property
    def area(self) -> float:
        """A_c / (b h)."""

    @property
    def radius_of_gyration(self) -> float:
        """i / h."""

    @property
    def has_like_axes(self) -> bool:
        """Whether y and z can change places."""

    def perimeter(self, b: float, h: float) -> float:
        """The length of all edges, those of holes included."""

    def contains(self, y: float, z: float) -> bool:
        """Whether a point lies strictly inside the concrete."""


@final
class Rectangle:
    area = 1.0
    radius_of_gyration = 1 / sqrt(12)
    has_like_axes = True

    def perimeter(self, b: float, h: float) -> float:
        return 2 * (b + h)

    def contains(self, y: float, z: float) -> bool:
        return max(abs(y), abs(z)) < 0.5


@final
@dataclass(frozen=True)
class Disc:
    hole: float = 0.0
    """The inner diameter over the outer one."""
    has_like_axes = True

    @property
    def area(self) -> float:
        return pi / 4 * (1 - self.hole**2)

    @property
    def radius_of_gyration(self) -> float:
        return hypot(1, self.hole) / 4

    def perimeter(self, b: float, h: float) -> float:
        return pi * h * (1 + self.hole)

    def contains(self, y: float, z: float) -> bool:
        return hypot(y, z) < 0.5 and (not self.hole or hypot(y, z) > self.hole / 2)
