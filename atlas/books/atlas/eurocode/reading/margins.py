"""The regions of a chart, each of which has its own margin, and the charts that share their margins."""

import numpy as np
from numpy.typing import ArrayLike

from atlas.books.atlas.eurocode.series import Series
from atlas.books.atlas.reading.regions import TABLES, WAYS, Regions
from atlas.mechanics.codes.concrete import class_strength
from atlas.tools.arrays import Floats, Integers
from atlas.tools.problems import Message

REGIONS = Regions(steel=(0.15, 0.3, 0.6, 0.9), force=(0.15, 0.3, 0.5, 0.8))
"""In omega and in |nu|."""
T_EDGE = 0.75
"""Beyond it the moment acts mostly in the stockier direction, where the tables have their sharpest kinks."""
GROUPS = (Message("up to the class of the charts, or to the edge in t"), Message("above it"))
"""Margins for paper are grouped by the class, and those for the tables by t."""
COVERS = (Message("a lesser cover"), Message("the greatest cover"))
"""Of the last chart. The worst errors gather at the greatest cover, so the other charts have margins of their own."""
SHAPE = (len(COVERS), len(WAYS), len(GROUPS), *REGIONS.shape)
"""Of the margins of one band of slenderness."""

_CONCRETE_SHARE = 0.25
"""The errors of the tables grow with omega plus this, as the strength does."""
_CLIFFS_FROM_FORCE, _CLIFFS_FROM_CREEP = 0.5, 1.5
"""In |nu| and in phi*."""


def cover_group(series: Series, number: int) -> int:
    return int(series.charts[number].cover_1 == series.axes.cover[-1])


def class_group(concrete: str, charted: str) -> int:
    return int(class_strength(concrete) > class_strength(charted))


def table_group(t: ArrayLike) -> Integers:
    return np.greater(t, T_EDGE).astype(np.intp)


def growth(way: int, row: ArrayLike, omega: ArrayLike) -> Floats:
    """The factor on the margin of a region in that `row`. A printed margin is one number, and has none."""
    start = np.array([0.0, *REGIONS.steel])[np.asarray(row)]
    factor = (np.asarray(omega) + _CONCRETE_SHARE) / (start + _CONCRETE_SHARE)
    return np.asarray(factor if way == TABLES else np.ones_like(factor))


def for_cliffs(force: float, creep: float) -> float:
    """A further factor on the margin of the tables, which is 2 at phi* = 2.5.

    Under a great force and much creep, the steel yields while the concrete is still soft, and the capacity can drop
    there at once. Such cliffs are too narrow for the study to find them all, and the tables smooth them over.
    """
    return 1 + max(creep - _CLIFFS_FROM_CREEP, 0.0) * (force > _CLIFFS_FROM_FORCE)
