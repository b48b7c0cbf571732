"""Round scales: each coarse step of the grid is a round value and a whole number of millimetres."""

from math import ceil, floor, log10
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from atlas.tools.arrays import Floats

_COARSE_MILLIMETRES = range(7, 26)
_LEAST_FINE_MILLIMETRES = 1.4


class Ruling(Protocol):
    """What a panel needs of an axis."""

    @property
    def start(self) -> float: ...

    @property
    def end(self) -> float: ...

    @property
    def length(self) -> float: ...

    @property
    def power(self) -> float:
        """The place goes with this power of the value."""

    def millimetres(self, values: ArrayLike) -> Floats: ...

    def ticks(self, *, coarse: bool) -> Floats: ...


class Scale(NamedTuple):
    start: float
    """The value at the left or lower end."""
    fine: float
    """The step of the fine grid. Negative if the values fall along the axis."""
    parts: int
    """Fine steps in a coarse one."""
    steps: int
    """Fine steps in all."""
    coarse_millimetres: int

    @property
    def coarse(self) -> float:
        return abs(self.fine) * self.parts

    @property
    def end(self) -> float:
        return self.start + self.steps * self.fine

    @property
    def length(self) -> float:
        return self.steps * self.coarse_millimetres / self.parts

    @property
    def power(self) -> float:
        return 1.0

    @property
    def decimals(self) -> int:
        return max(0, -floor(log10(self.coarse) + 1e-9))

    def millimetres(self, values: ArrayLike) -> Floats:
        return (np.asarray(values, dtype=float) - self.start) / self.fine * self.coarse_millimetres / self.parts

    def ticks(self, *, coarse: bool) -> Floats:
        steps = round(self.start / self.fine) + np.arange(self.steps + 1)
        return self.fine * steps[(steps % self.parts == 0) == coarse]


def fitting_scale(low: float, high: float, room: float, *, falling: bool = False, tight: bool = False) -> Scale:
    """The largest round scale on which the values from `low` to `high` fit into `room` mm, with a little air.

    `tight` leaves the air out, for lines that are to end on the frame.
    """
    high = max(high, low + 1e-6)
    air = 0.0 if tight else 0.012 * (high - low)
    low, high = low - air * (low < 0), high + air * (high > 0)
    scales = []
    for power in range(floor(log10(high - low)) - 2, floor(log10(high - low)) + 1):
        for digit, choices in ((1, (10, 5)), (2, (10, 4)), (5, (10, 5))):
            for millimetres in _COARSE_MILLIMETRES:
                parts = choices[millimetres < 10 * _LEAST_FINE_MILLIMETRES]
                fine = digit * 10.0**power / parts
                first, last = floor(low / fine + 1e-9), ceil(high / fine - 1e-9)
                start, step = (last * fine, -fine) if falling else (first * fine, fine)
                scales.append(Scale(start, step, parts, last - first, millimetres))
    fitting = [scale for scale in scales if scale.length <= room]
    return max(fitting, key=lambda scale: (round(scale.coarse_millimetres / scale.coarse, 6), -scale.coarse))
