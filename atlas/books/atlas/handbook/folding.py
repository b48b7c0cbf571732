"""How class, creep and cover are folded into the values with which a reader enters a page.

In each direction, with the depth d = h - d1 and the lever z = h - 2 d1:

    S = k l0/d        mu = M/(z A_c f_cd)        nu = N/(A_c f_cd)

Columns with equal S, mu and nu need nearly the same omega, whatever their class, creep and cover.
"""

from typing import TypeVar

import numpy as np

from atlas.tools.arrays import Floats

Number = TypeVar("Number", float, Floats)

LEAST_COVER, MOST_COVER = 0.1, 0.25
"""d1/h. A smaller one is entered as the least, so that the lines need not hold the few columns that have it."""
GREATEST_REDUCTION = 2.5
"""M_02 over the least equivalent moment (EN 1992-1-1:2004, 5.8.8.2 (2), Eq. 5.32)."""
WEAKEST_CLASS = "C25/30"
"""The softness of a class is measured against it."""

_K_DIVISOR = 50
"""It was fitted to ordinary columns. Any value is safe, since the lines are computed with it."""


def length_factor(softness: Number, phi_ef: Number) -> Number:
    """k. A stronger concrete is softer for its strength, as if it had crept, and a softer column acts as if longer."""
    return 1 + (softness * (1 + phi_ef)) ** 2 / _K_DIVISOR


def printed_length_factors(softness: Floats, creep: tuple[float, ...]) -> Floats:
    """k [class, phi_ef], rounded up to two decimals."""
    return np.ceil(100 * length_factor(softness[:, None], np.array(creep)) - 1e-9) / 100


def depth(cover: float) -> float:
    """d/h."""
    return 1 - max(cover, LEAST_COVER)


def lever(cover: float) -> float:
    """z/h."""
    return 1 - 2 * max(cover, LEAST_COVER)
