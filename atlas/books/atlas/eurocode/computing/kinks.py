"""Two further searches of each band of members, at kinks of the capacity that lie on no printed value."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from atlas.books.atlas.eurocode.computing.study import LEAST_COVER, Bench
from atlas.books.atlas.eurocode.reading import margins
from atlas.books.common.worst_cases import Ranges
from atlas.tools.arrays import Floats

_TIP_RATIOS, _TIP_COVER_RATIOS = (0.87, 0.95, 1.0), (1.0, 2.0, 3.0)
"""Both directions buckle alike where the second is a little stockier, and has the greater cover."""
_SIDEWAYS_RATIOS = 0.0, 0.25, 0.6, 0.8, 0.87, 0.93, 1.0
"""They lie between those of the tables, and closest where the kink is sharpest."""
_TIP_SHARES, _SIDEWAYS_SHARES = (0.8, 0.93, 1.04, 1.1), (0.15, 0.4, 0.6, 0.75, 0.9, 1.0)
"""The forces, as shares of the tip."""
_PAST_AN_EDGE = 0.011
"""In |nu|. A load this far past the edge of a region still counts for it."""


class _KinkBench(Bench):
    def _members(self, slenderness_ratios: Sequence[float], cover_ratios: Sequence[float]) -> Ranges:
        axes = self._series.axes
        cover_ratios = (1.0,) if self._series.column.is_round else (0.2, *axes.cover_ratio, *cover_ratios)
        covers, creeps = (LEAST_COVER, *axes.cover), (0.0, *axes.creep)
        return Ranges(range(len(self._g)), self._lengths, slenderness_ratios, covers, cover_ratios, creeps)


class TipBench(_KinkBench):
    """It searches among loads near the tips of the lines alone.

    The tip is the lesser buckling load of two directions, and so has a kink where they are equal. Few loads of the
    main search come near enough to feel it. Without a moment a trial is cheap.
    """

    LOADS = 40

    def _ranges(self) -> tuple[Ranges, Ranges]:
        columns = self._members((0.0, *self._series.axes.slenderness_ratio, *_TIP_RATIOS), (*_TIP_COVER_RATIOS, 5.0))
        return columns, Ranges(self._series.omegas, _TIP_SHARES, (0.0, 0.5, margins.T_EDGE, 1.0))

    def starts(self) -> Floats:
        """They lie midway between the charts, where a straight line misses a buckling load most."""
        axes, length = self._series.axes, np.mean(self._lengths)
        creeps = np.add(axes.creep, (0.0, *axes.creep[:-1])) / 2
        return np.array([*product(self._strongest, [length], _TIP_RATIOS, axes.cover[-2:], _TIP_COVER_RATIOS, creeps)])


class SidewaysBench(_KinkBench):
    """It searches among moments that act in the stockier direction alone.

    Such a column fails in the plane of its moment, or sideways if the other direction is slender enough. The capacity
    has a kink where both happen at once, and the tables round it off.
    """

    LOADS = 48

    def _ranges(self) -> tuple[Ranges, Ranges]:
        forces = *(-(edge + _PAST_AN_EDGE) for edge in margins.REGIONS.force), *_SIDEWAYS_SHARES
        return self._members(_SIDEWAYS_RATIOS, (1.0, 2.5)), Ranges(self._series.omegas, forces, [1.0])

    def starts(self) -> Floats:
        """They lie at the slender end of the band and have much cover, where the two ways of failing differ most."""
        axes, top, length = self._series.axes, self._strongest[1:], self._lengths[1:]
        return np.array([*product(top, length, _SIDEWAYS_RATIOS[1:-1], axes.cover[-2:], [1.0], (0.0, *axes.creep))])
