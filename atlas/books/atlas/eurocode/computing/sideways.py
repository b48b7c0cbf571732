"""A third search of each band, among moments that act in the stockier direction alone.

Such a column fails in the plane of its moment, or sideways if the other direction is slender enough. The capacity has a
kink where both happen at once. It lies between the printed ratios of slenderness, and the tables round it off.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from atlas.books.atlas.eurocode.computing.study import LEAST_COVER, Bench
from atlas.books.atlas.eurocode.reading import margins
from atlas.books.atlas.eurocode.series import Series
from atlas.books.common.worst_cases import Ranges
from atlas.tools.arrays import Arrays, Floats

_RATIOS = 0.0, 0.25, 0.6, 0.8, 0.87, 0.93, 1.0
"""They lie between those of the tables, and closest where the kink is sharpest."""
_SHARES_OF_THE_TIP = 0.15, 0.4, 0.6, 0.75, 0.9, 1.0
_PAST_AN_EDGE = 0.011
"""In |nu|. A load this far past the edge of a region still counts for it."""


class SidewaysBench(Bench):
    LOADS = 48

    def __init__(self, needs: Sequence[Arrays], series: Series, classes: tuple[str, ...], band: int) -> None:
        super().__init__(needs, series, classes, band)
        axes, lengths = series.axes, self._lengths
        cover_ratios = (1.0,) if series.column.is_round else (0.2, *axes.cover_ratio, 1.0, 2.5)
        creeps = 0.0, *axes.creep
        self.columns = Ranges(range(len(classes)), lengths, _RATIOS, (LEAST_COVER, *axes.cover), cover_ratios, creeps)
        edges = (-(edge + _PAST_AN_EDGE) for edge in margins.REGIONS.force)
        self.loads = Ranges(series.omegas, (*edges, *_SHARES_OF_THE_TIP), [1.0])
        self._starts = [*product([len(classes) - 1], lengths[1:], _RATIOS[1:-1], axes.cover[-2:], [1.0], creeps)]

    def starts(self) -> Floats:
        """At the slender end of the band and with much cover, where the two ways of failing differ most."""
        return np.array(self._starts)
