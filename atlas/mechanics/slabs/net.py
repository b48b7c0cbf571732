"""The net of a grillage (Gitz 2025): rigid bars, with bending springs at the nodes and twisting springs in the cells.

The only unknown is w at the nodes. Each cell has one diagonal, which points to the nearest corner. Only the nodes at
its ends feel its twist: with the mean of all four cells, a yield line could not run askew, and loads came out too high.
"""

from functools import lru_cache
from math import ceil
from typing import NamedTuple

import numpy as np

from atlas.mechanics.slabs.panel import Edge, Ends, Panel
from atlas.tools.arrays import Flags, Floats, Integers

_CELLS_A_COLUMN = 1.5


class Axis(NamedTuple):
    """The nodes along one side. Where both its ends are alike, they stop at the middle."""

    ends: Ends
    cells: int
    step: float
    is_halved: bool

    @property
    def places(self) -> Floats:
        return self.step * np.arange(self.cells + 1, dtype=np.float64)

    @property
    def lengths(self) -> Floats:
        return self.overlap(0.0, self.step * self.cells)

    def overlap(self, start: float, end: float) -> Floats:
        """How much of the length that each node stands for lies in a range, which starts within the net."""
        return (np.minimum(self.places + self.step / 2, end) - np.maximum(self.places - self.step / 2, start)).clip(0)

    @property
    def in_first_half(self) -> Flags:
        """Whether each cell lies before the middle of the whole side."""
        return np.arange(self.cells) < (self.cells if self.is_halved else self.cells // 2)

    @property
    def images(self) -> Integers:
        """For the nodes and one outside each end, counted from that: the node whose deflection it has."""
        nodes = np.arange(self.cells + 3)
        nodes[[0, -1]] += [2 * self.ends[0].reflects, -2 * self.ends[1].reflects]
        return nodes

    @property
    def held(self) -> Flags:
        return self._at_ends([edge.is_held for edge in self.ends])

    @property
    def reflecting(self) -> Flags:
        return self._at_ends([edge.reflects for edge in self.ends])

    @property
    def unfolded(self) -> Integers:
        """The nodes of the whole side."""
        nodes = np.arange(self.cells + 1)
        return np.append(nodes, nodes[-2::-1]) if self.is_halved else nodes

    def window(self, reach: float) -> Floats:
        """[node, node]: the length of the second within `reach` of the first, with its mirror images.

        A node's own length always counts in full.
        """
        places, half, length = self.places, self.step / 2, self.places[-1]
        reach, centres = max(reach, half), places[:, None]
        low, high = np.maximum(places - half, 0), np.minimum(places + half, length)
        images = [(low, high)]
        images += [(-high, -low)] * self.ends[0].reflects
        images += [(2 * length - high, 2 * length - low)] * self.ends[1].reflects
        parts = [np.minimum(end, centres + reach) - np.maximum(start, centres - reach) for start, end in images]
        return np.clip(parts, 0, None).sum(axis=0)

    def _at_ends(self, values: list[bool]) -> Flags:
        flags = np.zeros(self.cells + 1, dtype=bool)
        flags[[0, -1]] = values
        return flags


class Net(NamedTuple):
    x: Axis
    y: Axis
    unknowns: Integers
    """[node, 9]: the number of the unknown at the node and its neighbours, or -1 where w = 0."""
    curvatures: Floats
    """[node, 3, 9]: k_x, k_y and 2 k_xy from those deflections."""
    areas: Floats
    load: Floats
    """The forces on the unknowns under q = 1."""
    band: int

    @property
    def shape(self) -> tuple[int, int]:
        return self.x.cells + 1, self.y.cells + 1

    @property
    def corners(self) -> Flags:
        """[x, y]: where two supported edges meet. The net doubles the twist there, so their state is never judged."""
        return self.x.held[:, None] & self.y.held

    def at_nodes(self, unknowns: Floats) -> Floats:
        return np.append(unknowns, 0.0)[self.unknowns[:, 4]].reshape(self.shape)

    def whole(self, values: np.ndarray) -> np.ndarray:
        """Values at the nodes, mirrored to the whole panel."""
        return values.reshape(self.shape)[np.ix_(self.x.unfolded, self.y.unfolded)]


@lru_cache(maxsize=8)
def net_of(panel: Panel, cells: int) -> Net:
    """A net with an even number of `cells` along a, or with more where a column needs them."""
    if panel.column:
        cells = max(cells, 2 * ceil(_CELLS_A_COLUMN / panel.column / 2 - 1e-9))
    x, y = _axis(panel.x_ends, 1.0, cells), _axis(panel.y_ends, panel.ratio, 2 * max(1, round(cells * panel.ratio / 2)))
    areas = np.outer(x.lengths, y.lengths)
    rising = x.in_first_half[:, None] == y.in_first_half
    stencils, loads = np.zeros((*areas.shape, 3, 3, 3)), np.zeros(areas.shape)
    stencils[:, :, 0, :, 1] = np.array([-1, 2, -1]) / x.step**2
    stencils[:, :, 1, 1, :] = np.array([-1, 2, -1]) / y.step**2
    for i, j in np.ndindex(2, 2):
        nodes, on_diagonal = np.s_[i : i + x.cells, j : j + y.cells], rising == (i == j)
        twist = (on_diagonal / areas[nodes])[..., None, None] * np.array([[-1, 1], [1, -1]])
        stencils[nodes][:, :, 2, 1 - i : 3 - i, 1 - j : 3 - j] += twist
        loads[nodes] += x.step * y.step * np.where(on_diagonal, 1 / 3, 1 / 6)
    stencils[x.reflecting[:, None] | y.reflecting, 2] = 0
    if panel.column:
        under = np.outer(x.overlap(0, panel.column / 2), y.overlap(0, panel.column / 2))
        loads -= loads.sum() * under / under.sum()

    numbers = _numbered(x, y, panel.is_flat)
    unknowns = np.lib.stride_tricks.sliding_window_view(numbers, (3, 3)).reshape(-1, 9)
    curvatures = stencils.reshape(-1, 3, 9)
    unknowns = np.where(curvatures.any(axis=1), unknowns, -1)
    load = np.zeros(numbers.max() + 2)
    load[unknowns[:, 4]] = loads.ravel()
    band = (unknowns.max(axis=1) - np.where(unknowns < 0, len(load), unknowns).min(axis=1)).max()
    return Net(x, y, unknowns, curvatures, areas.ravel(), load[:-1], int(band))


def _axis(ends: Ends, length: float, cells: int) -> Axis:
    if ends[0] is ends[1]:
        return Axis((ends[0], Edge.MIRROR), cells // 2, length / cells, True)
    return Axis(ends, cells, length / cells, False)


def _numbered(x: Axis, y: Axis, has_column: bool) -> Integers:
    """The numbers of the unknowns. A ring of nodes outside frees the moment at a simple or free edge."""
    is_unknown = np.zeros((x.cells + 3, y.cells + 3), dtype=bool)
    is_unknown[1:-1, 1:-1] = ~(x.held[:, None] | y.held)
    is_unknown[1, 1] &= not has_column
    for at in (0, -1):
        is_unknown[at, 1:-1], is_unknown[1:-1, at] = not x.ends[at].reflects, not y.ends[at].reflects
    # Counting across the shorter side keeps the band narrow.
    if x.cells < y.cells:
        numbers = is_unknown.T.cumsum().reshape(is_unknown.T.shape).T
    else:
        numbers = is_unknown.cumsum().reshape(is_unknown.shape)
    return np.where(is_unknown, numbers - 1, -1)[np.ix_(x.images, y.images)]
