"""The lines of a chart, and how a value is read between them. Nothing here needs the engine."""

from collections.abc import Iterator, Mapping
from itertools import product

import numpy as np

from atlas.books.common.chart import fold
from atlas.tools.arrays import Floats, Integers

NO_LINE = -1.0
# All lines lie end to end on one axis, this far apart, so that one interpolation serves many lines.
_SPACING = 256.0


class Lines:
    """mu over nu for each cut and omega. Each line runs from nu = 0, or from tension, to its tip."""

    def __init__(self, omegas: Floats, nu: Floats, mu: Floats) -> None:
        """`nu` and `mu` are tables [cut, omega, point], filled up with NaN."""
        self.omegas, self.nu, self.mu = omegas, nu.astype(float), mu.astype(float)
        valid = np.isfinite(self.nu)
        self.tips, self.starts = np.nanmin(self.nu, axis=-1), self.nu[..., 0]
        offsets = _SPACING * np.arange(self.tips.size).reshape(*self.tips.shape, 1)
        self._places, self._moments = (offsets - self.nu)[valid], self.mu[valid]

    @classmethod
    def of(cls, omegas: Floats, arrays: Mapping[str, np.ndarray]) -> "Lines":
        return cls(omegas, arrays["nu"], arrays["mu"])

    def moment(self, cut: Integers, line: Integers, nu: Floats) -> Floats:
        """mu on the given lines, or NO_LINE where they do not reach `nu`."""
        on_line = (nu >= self.tips[cut, line]) & (nu <= self.starts[cut, line])
        place = _SPACING * (cut * len(self.omegas) + line) - nu
        return np.where(on_line, np.interp(place, self._places, self._moments), NO_LINE)

    def omega(self, cut: Integers, nu: Floats, mu: Floats) -> Floats:
        """Interpolates linearly between the two lines beside the point, at its nu. Beyond the last line it is NaN."""
        count = len(self.omegas)
        inner, outer = np.full(len(nu), -1), np.full(len(nu), count)
        inner_mu, outer_mu = np.full(len(nu), NO_LINE), np.full(len(nu), np.nan)
        for _ in range(count.bit_length()):
            middle = np.clip((inner + outer) // 2, 0, count - 1)
            found = self.moment(cut, middle, nu)
            carries = found >= mu
            outer, outer_mu = np.where(carries, middle, outer), np.where(carries, found, outer_mu)
            inner, inner_mu = np.where(carries, inner, middle), np.where(carries, inner_mu, found)
        inner, outer = np.maximum(inner, 0), np.minimum(outer, count - 1)
        low, inner_mu = self._inner_end(cut, inner, outer, nu, inner_mu)
        share = (mu - inner_mu) / np.maximum(outer_mu - inner_mu, 1e-12)
        return low + share * (self.omegas[outer] - low)

    def capacity(self, cut: Integers, nu: Floats, omega: Floats) -> Floats:
        """The inverse of `omega`, for omega within the lines. NaN where there is no capacity."""
        outer = np.minimum(np.searchsorted(self.omegas, omega), len(self.omegas) - 1)
        inner = np.maximum(outer - 1, 0)
        outer_mu = self.moment(cut, outer, nu)
        low, inner_mu = self._inner_end(cut, inner, outer, nu, self.moment(cut, inner, nu))
        width = self.omegas[outer] - low
        share = np.where(width > 0, (omega - low) / np.maximum(width, 1e-12), 1.0)
        return np.where((outer_mu >= 0) & (share >= 0), inner_mu + share * (outer_mu - inner_mu), np.nan)

    def _inner_end(
        self, cut: Integers, inner: Integers, outer: Integers, nu: Floats, inner_mu: Floats
    ) -> tuple[Floats, Floats]:
        """Where the inner line ends short of nu, the nu axis stands in for it, read between the two ends."""
        near, far = (np.where(nu > 0, self.starts[cut, line], self.tips[cut, line]) for line in (inner, outer))
        share = np.clip((nu - near) / np.where(far == near, np.inf, far - near), 0, 1)
        low = self.omegas[inner]
        return np.where(inner_mu < 0, low + share * (self.omegas[outer] - low), low), np.maximum(inner_mu, 0)


class ChartCuts:
    """The cuts of one chart, read at any angle between them."""

    def __init__(self, lines: Lines, angles: Floats, *, symmetric: bool) -> None:
        self.lines, self.angles, self._symmetric = lines, angles, symmetric

    def omega(self, nu: Floats, mu: Floats, psi: Floats) -> Floats:
        """Interpolates linearly between the two cuts beside psi."""
        before, after, share = self.neighbours(psi)
        return (1 - share) * self.lines.omega(before, nu, mu) + share * self.lines.omega(after, nu, mu)

    def capacity(self, nu: Floats, omega: Floats, psi: Floats) -> tuple[Floats, Floats]:
        """The capacity on each of the two cuts beside psi."""
        before, after, share = self.neighbours(psi)
        return self.lines.capacity(before, nu, omega) + 0 * share, self.lines.capacity(after, nu, omega) + 0 * share

    def neighbours(self, psi: Floats) -> tuple[Integers, Integers, Floats]:
        return neighbours(self.angles, fold(psi) if self._symmetric else psi)


def neighbours(nodes: Floats, values: Floats) -> tuple[Integers, Integers, Floats]:
    """The nodes before and after each value, and its share of the way. On a node both are that node.

    The share is NaN outside the nodes.
    """
    slack = 1e-9 * (1 + np.abs(values))
    before = np.clip(np.searchsorted(nodes, values + slack) - 1, 0, len(nodes) - 1)
    after = np.clip(np.searchsorted(nodes, values - slack), 0, len(nodes) - 1)
    share = (values - nodes[before]) / np.where(after > before, nodes[after] - nodes[before], np.inf)
    return before, after, np.where((values + slack >= nodes[0]) & (values - slack <= nodes[-1]), share, np.nan)


def corner_weights(shares: Floats) -> Iterator[tuple[tuple[int, ...], Floats]]:
    """Each corner of a cell of pages, with its weight for the points whose shares [point, axis] lie in the cell."""
    for corner in product((0, 1), repeat=shares.shape[1]):
        yield corner, np.where(np.array(corner, dtype=bool), shares, 1 - shares).prod(axis=1)
