"""The moments of one span, and integrals of a curvature over it that are exact at the law's jumps and kinks."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from atlas.tools.arrays import Floats

SYSTEMS = ("simple", "two-span", "inner")
LOADS = ("uniform", "point")

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


class Diagram(NamedTuple):
    """Places are shares of the span. Of two equal spans it is the left one; an inner span has equal neighbours."""

    system: str
    uniform: Floats
    """q l²."""
    point: Floats
    """P l, for a load at midspan."""
    support: Floats
    """The magnitude of the moment over the inner supports."""

    def hinge(self, s: Floats) -> Floats:
        """The moments from a unit moment at the inner supports."""
        return s * (self.system == "two-span") + (self.system == "inner")

    def moment(self, s: Floats) -> Floats:
        return self.uniform * s * (1 - s) / 2 + self.point * np.minimum(s, 1 - s) / 2 - self.support * self.hinge(s)

    @property
    def elastic_support(self) -> Floats:
        uniform, point = {"simple": (0, 0), "two-span": (1 / 8, 3 / 16), "inner": (1 / 12, 1 / 8)}[self.system]
        return uniform * self.uniform + point * self.point

    @property
    def greatest(self) -> Floats:
        """The sagging moment. It lies at or before midspan."""
        slope = (self.uniform + self.point) / 2 - self.support * (self.system == "two-span")
        return self.moment(np.clip(slope / np.maximum(self.uniform, 1e-30), 0, 0.5))

    def integral(self, integrand: Callable[[Floats, Floats], Floats], levels: Sequence[Floats]) -> Floats:
        """Integrates integrand(s, moment) over the span, in pieces that end where the moment passes a level."""
        total = 0 * self.moment(np.array(0.0))
        for start, end in ((0.0, 0.5), (0.5, 1.0)):
            places = [place for level in levels for place in self._places_of(level, start, end)]
            for low, high in pairwise(
                np.sort(np.broadcast_arrays(np.full(np.shape(total), start), *places, end), axis=0)
            ):
                s = low + (high - low) * (1 + _NODES.reshape(-1, *[1] * low.ndim)) / 2
                total = total + (high - low) / 2 * np.einsum("i,i...->...", _WEIGHTS, integrand(s, self.moment(s)))
        return total

    def _places_of(self, level: Floats, start: float, end: float) -> list[Floats]:
        """Where the parabola of one half of the span meets the level, or else harmless places within that half."""
        first, last = (self.moment(np.array(s)) - level for s in (start, end))
        square = -self.uniform / 8
        linear = last - first - square
        far = -(linear + np.copysign(np.sqrt(np.maximum(linear * linear - 4 * square * first, 0)), linear)) / 2
        with np.errstate(divide="ignore", invalid="ignore"):
            shares = first / far, far / square
        return [start + (end - start) * np.nan_to_num(share).clip(0, 1) for share in shares]


def loaded(system: str, load: str, total: Floats) -> Diagram:
    """The diagram of elastic moments. `total` is the load on a span times its length."""
    diagram = Diagram(system, total * (load == "uniform"), total * (load == "point"), 0 * total)
    return diagram._replace(support=diagram.elastic_support)


def midspan_weight(s: Floats) -> Floats:
    return np.minimum(s, 1 - s) / 2
