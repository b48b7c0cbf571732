"""The least capacity of all checks that share a page."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from atlas.books.atlas.handbook.computing.checks import Loads, PageCheck
from atlas.tools.arrays import Flags, Floats, Integers

BEYOND = 1.2
"""A force of this share of the tip stands for the tip itself."""

_SHARES = np.array([0.0, 0.07, 0.2, 0.35, 0.52, 0.68, 0.83, 0.95, BEYOND])
_STEELS = np.array([0.01, 0.07, 0.18, 0.33, 0.52, 0.75, 1.0])
"""The grid on which the weakest checks are found: shares of the tip, and of the greatest omega."""
_GREAT_FORCE = 0.75
"""As a share of the tip."""
_UNLIMITED = 9.0
_NOTICEABLE = 1e-9
_SCOUTS = 6
"""So many checks give a first idea of the tips."""


class Envelope:
    """Few checks govern any one stretch of a line. So all are tried on a coarse grid, and a load takes only those
    that govern at the corners of its cell.
    """

    def __init__(
        self, checks: Sequence[PageCheck], cuts: tuple[float, ...], most_omega: float, kinked: Sequence[PageCheck] = ()
    ) -> None:
        """The `kinked` checks can govern a stretch between two nodes alone, and so are tried on every great force."""
        self._kinked, checks = np.arange(len(kinked)) + len(checks), [*checks, *kinked]
        self._checks, self._grid = checks, (np.array(cuts), most_omega * _STEELS, _SHARES)
        omega = self._grid[1]
        unlimited = Loads(0 * omega, omega, omega + _UNLIMITED, 0 * omega)
        scouts = checks[:: -max(len(checks) // _SCOUTS, 1)]
        self._tips = _weakest(scouts, unlimited, np.ones((len(scouts), len(omega)), bool), roughly=True)[0].force
        nodes = self._loads(*(values.ravel() for values in np.meshgrid(*self._grid, indexing="ij")))
        _, governing = _weakest(checks, nodes, np.ones((len(checks), len(nodes.t)), bool), roughly=True)
        self._governing = governing.reshape([len(values) for values in self._grid])

    def at(self, t: Floats, omega: Floats, share: Floats) -> Loads:
        """The greatest loads that every check carries. A `share` is about that of the tip that the force has."""
        arrays = np.broadcast_arrays(t, omega, share)
        loads = self._at(*(array.ravel() for array in arrays))
        return Loads(*(values.reshape(arrays[0].shape) for values in loads))

    def root_of_moment(self, t: Floats, omega: Floats, force: Floats) -> Floats:
        """The distance of a line from the axis of the force, on the scale of a page."""
        return np.sqrt(self.at(t, omega, self.share(omega, force)).moment)

    def _at(self, t: Floats, omega: Floats, share: Floats) -> Loads:
        ends = [
            ((after := np.searchsorted(nodes, values).clip(0, len(nodes) - 1)), (after - 1).clip(0))
            for nodes, values in zip(self._grid, (t, omega, share), strict=True)
        ]
        is_tried = np.zeros((len(self._checks), len(t)), bool)
        for corner in product(*ends):
            is_tried[self._governing[corner], np.arange(len(t))] = True
        is_tried[np.ix_(self._kinked, share > _GREAT_FORCE)] = True
        # A line ends at its tip, so that is worth every check that governs near any.
        is_tried[np.ix_(np.unique(self._governing[..., -2:]), share >= BEYOND)] = True
        return _weakest(self._checks, self._loads(t, omega, share), is_tried)[0]

    def share(self, omega: Floats, force: Floats) -> Floats:
        return force / np.maximum(self._rough_tip(omega), 1e-12)

    def _rough_tip(self, omega: Floats) -> Floats:
        return np.interp(omega, self._grid[1], self._tips)

    def _loads(self, t: Floats, omega: Floats, share: Floats) -> Loads:
        # Between the nodes the real tip can lie far beyond the rough one.
        force = np.where(share < BEYOND, share * self._rough_tip(omega), _UNLIMITED)
        return Loads(t, omega, force, np.full(len(t), _UNLIMITED))


def _weakest(
    checks: Sequence[PageCheck], loads: Loads, is_tried: Flags, *, roughly: bool = False
) -> tuple[Loads, Integers]:
    """The loads that all checks carry, and the check that governs each. `is_tried` is [check, load].

    Each check gets only what those before it have left, which most of them carry, and that is quick to show.
    """
    loads = loads._replace(force=loads.force.copy(), moment=loads.moment.copy())
    governing = np.zeros(len(loads.t), int)
    for number in np.flatnonzero(is_tried.any(axis=1)).tolist():
        rows = np.flatnonzero(is_tried[number])
        force, moment = checks[number].reached(loads.take(rows), roughly=roughly)
        is_less = force + moment < loads.force[rows] + loads.moment[rows] - _NOTICEABLE
        rows = rows[is_less]
        loads.force[rows], loads.moment[rows], governing[rows] = force[is_less], moment[is_less], number
    return loads, governing
