"""The regions of the charts, each of which has its own margin. A value on an edge belongs to the region below it.

The errors gather where phi changes with the strain, and grow with f'c. They are those of the section on any chart, so
all forms share their margins. That of the tables is a share of the strength, and that of paper a ratio of steel.
"""

import numpy as np
from numpy.typing import ArrayLike

from atlas.books.atlas.eurocode.reading.margins import WAYS
from atlas.tools.arrays import Integers

TABLES, PAPER = map(WAYS.index, ("tables", "paper"))
STRENGTH_EDGES = (6.0,)
"""Of f'c in ksi: that of the last chart read, or for the tables that of the column."""
RATIO_EDGES = (0.02, 0.04)
"""Of the ratio that was read."""
FORCE_EDGES = (0.1, 0.25)
"""Of phi K_n. Any tension lies in the first region."""
SHAPE = (len(WAYS), len(STRENGTH_EDGES) + 1, len(RATIO_EDGES) + 1, len(FORCE_EDGES) + 1)


def group(f_c: float) -> int:
    return int(np.searchsorted(STRENGTH_EDGES, round(f_c, 6)))


def region(force: ArrayLike, ratio: ArrayLike) -> tuple[Integers, Integers]:
    return np.searchsorted(RATIO_EDGES, np.asarray(ratio)), np.searchsorted(FORCE_EDGES, np.asarray(force))
