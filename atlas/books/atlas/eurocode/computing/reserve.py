"""From the worst lacks that the study found to the margins. A search can fall short, so they hold a reserve."""

from collections.abc import Sequence

import numpy as np
from scipy.ndimage import maximum_filter

from atlas.books.atlas.eurocode.computing.study import COLUMN_RANGES
from atlas.books.atlas.reading.regions import WAYS
from atlas.books.common.margin_rule import MarginRule
from atlas.tools.arrays import Arrays, Floats


def _by_way(**shares: float) -> Floats:
    return np.array([shares[way] for way in WAYS])[:, None, None, None]


RULE = MarginRule(np.array([_by_way(tables=1.25, paper=1.25), _by_way(tables=1.35, paper=1.5)]), 0.002, step=0.001)
"""The first factors are for the lesser covers. At the greatest, other searches come furthest beyond the study."""

# A region takes at least these shares of what was found nearby. On paper the pockets are narrower, and easier to miss.
_FROM_REGIONS = _by_way(tables=0.3, paper=0.45)
_FROM_OTHER_COVERS = _by_way(tables=0.25, paper=0.35)
_FROM_A_BAND_AWAY = _by_way(tables=0.5, paper=0.7)


def margins_of_band(studies: Sequence[Arrays], steps: Sequence[int]) -> Arrays:
    """From the studies of the bands that lie these `steps` further on: -1, 0 for the band itself, or 1."""
    pairs = list(zip(studies, steps, strict=True))
    worst = np.max([study["lack"] for study, step in pairs if not step], axis=0)
    lack = np.max([worst, *(_across_the_edge(study, step) for study, step in pairs if step)], axis=0)
    beside = maximum_filter(lack, size=(1, 1, 1, 3, 3))
    lack = np.max([lack, _FROM_REGIONS * beside, _FROM_OTHER_COVERS * lack[::-1]], axis=0)
    return {"worst": worst, "margin": RULE.margin(lack)}


def _across_the_edge(study: Arrays, step: int) -> Floats:
    """A case on the edge between two bands counts in full for both, and one further from it counts for less."""
    place = study["column"][..., COLUMN_RANGES.index("slenderness")]
    distance = place if step > 0 else 1 - place
    return study["lack"] * (1 - distance * (1 - _FROM_A_BAND_AWAY))
