"""The regions of the charts, each of which has its own margin.

The errors gather where phi changes with the strain, and grow with f'c. They are those of the section on any chart, so
all forms share their margins. That of the tables is a share of the strength, and that of paper a ratio of steel.
"""

import numpy as np

from atlas.books.atlas.reading.regions import WAYS, Regions

STRENGTH_EDGES = (6.0,)
"""Of f'c in ksi: that of the last chart read, or for the tables that of the column."""
REGIONS = Regions(steel=(0.02, 0.04), force=(0.1, 0.25))
"""In rho_g and in phi K_n. Any tension lies in the first region."""
SHAPE = (len(WAYS), len(STRENGTH_EDGES) + 1, *REGIONS.shape)


def strength_group(f_c: float) -> int:
    return int(np.searchsorted(STRENGTH_EDGES, round(f_c, 6)))
