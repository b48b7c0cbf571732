"""A second search of each band, among loads near the tips of the lines alone.

The tip is the lesser buckling load of two directions, and so has a kink where they are equal. It lies on no printed
value, and few loads of the main search come near enough to feel it. Without a moment a trial is cheap.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from atlas.books.atlas.eurocode.computing.study import LEAST_COVER, Bench
from atlas.books.atlas.eurocode.reading import margins
from atlas.books.atlas.eurocode.series import Series
from atlas.books.common.worst_cases import Ranges
from atlas.tools.arrays import Arrays, Floats

_SHARES_OF_THE_TIP = 0.8, 0.93, 1.04, 1.1
_RATIOS, _COVER_RATIOS = (0.87, 0.95, 1.0), (1.0, 2.0, 3.0)
"""Both directions buckle alike where the second is a little stockier, and has the greater cover."""


class TipBench(Bench):
    LOADS = 40

    def __init__(self, needs: Sequence[Arrays], series: Series, classes: tuple[str, ...], band: int) -> None:
        super().__init__(needs, series, classes, band)
        axes, lengths = series.axes, self._lengths
        cover_ratios = (1.0,) if series.column.is_round else (0.2, *axes.cover_ratio, *_COVER_RATIOS, 5.0)
        ratios, creeps = (0.0, *axes.slenderness_ratio, *_RATIOS), (0.0, *axes.creep)
        self.columns = Ranges(range(len(classes)), lengths, ratios, (LEAST_COVER, *axes.cover), cover_ratios, creeps)
        self.loads = Ranges(series.omegas, _SHARES_OF_THE_TIP, (0.0, 0.5, margins.T_EDGE, 1.0))
        midway = np.add(creeps[1:], creeps[:-1]) / 2
        strongest = classes.index(series.column.concrete), len(classes) - 1
        self._starts = [*product(strongest, [np.mean(lengths)], _RATIOS, axes.cover[-2:], _COVER_RATIOS, midway)]

    def starts(self) -> Floats:
        """Midway between the charts, where a straight line misses a buckling load most; in both groups of classes."""
        return np.array(self._starts)
