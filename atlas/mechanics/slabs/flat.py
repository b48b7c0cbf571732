"""The elastic inner panel of a flat slab, by a double cosine series. The reaction is an even pressure on the column."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from atlas.mechanics.slabs.panel import Panel
from atlas.mechanics.slabs.plate import Plate, plate
from atlas.tools.arrays import Floats

COLUMN_STRIP = 0.5
"""The width of a column strip over the short side, in both directions."""

_ORDERS = np.arange(300)
# Fading the last terms out makes the series converge for a point support too.
_WEIGHTS = np.where(_ORDERS, 2.0, 1.0) * np.exp(-36 * (_ORDERS / len(_ORDERS)) ** 8)
_ON_LINE, _MIDWAY = np.ones(len(_ORDERS)), (-1.0) ** _ORDERS


class Strips(NamedTuple):
    """The mean moments of one direction: on the line through the columns' centres, and at midspan."""

    column_support: float
    middle_support: float
    column_span: float
    middle_span: float


class FlatPlate(NamedTuple):
    """Moments are over q a². Deflections are over q a⁴/D, and measured from the centre of the column."""

    w_centre: float
    w_line: float
    """The deflection midway between two columns along the long side."""
    mx_centre: float
    my_centre: float
    m_column: float
    """The moment over the centre of the column; NaN for a point, where it has no bound."""
    x: Strips
    y: Strips

    @property
    def w_max(self) -> float:
        return self.w_centre

    @property
    def greatest_moment(self) -> float:
        return abs(self.m_column)


def elastic_of(panel: Panel, poisson: float) -> Plate | FlatPlate:
    return flat_plate(panel, poisson) if panel.is_flat else plate(panel, poisson)


@lru_cache(maxsize=4096)
def flat_plate(panel: Panel, poisson: float) -> FlatPlate:
    ratio, column = panel.ratio, panel.column or 0.0
    x_squared, y_squared = (2 * np.pi * _ORDERS[:, None]) ** 2, (2 * np.pi * _ORDERS / ratio) ** 2
    reaction = np.outer(_WEIGHTS * np.sinc(_ORDERS * column), _WEIGHTS * np.sinc(_ORDERS * column / ratio))
    # The mean of the reaction cancels the load.
    reaction[0, 0] = 0
    w = -reaction / np.maximum(x_squared + y_squared, 1e-9) ** 2
    m_x, m_y = w * (x_squared + poisson * y_squared), w * (y_squared + poisson * x_squared)
    at_column = _ON_LINE @ w @ _ON_LINE
    return FlatPlate(
        w_centre=float(_MIDWAY @ w @ _MIDWAY - at_column),
        w_line=float(_ON_LINE @ w @ _MIDWAY - at_column),
        mx_centre=float(_MIDWAY @ m_x @ _MIDWAY),
        my_centre=float(_MIDWAY @ m_y @ _MIDWAY),
        m_column=float(min(m_x.sum(), m_y.sum())) if column else np.nan,
        x=_strips(m_x, COLUMN_STRIP / ratio),
        y=_strips(m_y.T, COLUMN_STRIP),
    )


def _strips(terms: Floats, share: float) -> Strips:
    """`terms` are [along the strips, across them]. The column strip takes that share of the width."""
    column, middle = np.sinc(_ORDERS * share), _MIDWAY * np.sinc(_ORDERS * (1 - share))
    return Strips(*(float(place @ terms @ strip) for place in (_ON_LINE, _MIDWAY) for strip in (column, middle)))
