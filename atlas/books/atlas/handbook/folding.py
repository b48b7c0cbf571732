"""How class, creep and cover are folded into the values with which a reader enters a page.

In each direction, with the depth d = h - d1 and the lever z = h - 2 d1:

    S = k l0/d        mu = M/(z A_c f_cd)        nu = N/(A_c f_cd)

Columns with equal S, mu and nu need nearly the same omega, whatever their class, creep and cover.
"""

import numpy as np
from numpy.typing import ArrayLike

from atlas.tools.arrays import Floats

LEAST_COVER, MOST_COVER = 0.1, 0.25
"""d1/h. A smaller one is entered as the least, so that the lines need not hold the few columns that have it."""
GREATEST_REDUCTION = 2.5
"""M_02 over the least equivalent moment (EN 1992-1-1:2004, 5.8.8.2 (2), Eq. 5.32)."""
WEAKEST_CLASS = "C25/30"
"""The softness of a class is measured against it."""

_K_DIVISOR, USUAL_CREEP, _FOR_MORE_CREEP = 50, 2.0, 0.1
"""These were fitted to ordinary columns. Any values are safe, since the lines are computed with them."""
K_DECIMALS = 3
"""Rounded up to two, k would cost half a per cent of steel."""


def length_factor(softness: ArrayLike, phi_ef: ArrayLike) -> Floats:
    """k. A stronger concrete is softer for its strength, as if it had crept, and a softer column acts as if longer.

    The few columns with very much creep get more, so that they do not lower the lines for all others.
    """
    softer = np.multiply(softness, np.add(1, phi_ef))
    return 1 + softer**2 / _K_DIVISOR + _FOR_MORE_CREEP * np.maximum(np.subtract(phi_ef, USUAL_CREEP), 0)


def printed_length_factors(softness: Floats, creep: tuple[float, ...]) -> Floats:
    """k [class, phi_ef], rounded up."""
    return np.ceil(10**K_DECIMALS * length_factor(softness[:, None], creep) - 1e-9) / 10**K_DECIMALS


def depth(cover: float) -> float:
    """d/h."""
    return 1 - max(cover, LEAST_COVER)


def lever(cover: float) -> float:
    """z/h."""
    return 1 - 2 * max(cover, LEAST_COVER)
