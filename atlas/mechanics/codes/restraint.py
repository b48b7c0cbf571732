"""The effective length of a column from the restraints of its ends (EN 1992-1-1:2004, 5.8.3.2).

k = (θ/M)(EI/l) is the flexibility of a restraint: 0 is fixed, and infinity is pinned.
"""

from functools import lru_cache
from math import cos, inf, pi, sin, sqrt

LEAST_FLEXIBILITY = 0.1
"""The least k, since no real end is rigid (5.8.3.2 (3))."""

_NOTABLY_LONGER = 1.05


def flexibility(k: float) -> float:
    """The k that counts."""
    return max(k, LEAST_FLEXIBILITY)


def length_factor(k1: float, k2: float, *, sways: bool) -> float:
    """l0/l by Eq. 5.15 or 5.16. It is infinite for a mechanism."""
    if not sways:
        return 0.5 * sqrt(_release(k1, 0.45) * _release(k2, 0.45))
    stiffness = sum(1 / k if k else inf for k in (k1, k2))
    return max(sqrt(1 + 10 / stiffness), _release(k1, 1) * _release(k2, 1)) if stiffness else inf


def is_notably_short(k1: float, k2: float) -> bool:
    """Whether Eq. 5.16 falls short of the elastic buckling length."""
    return elastic_sway_factor(k1, k2) > _NOTABLY_LONGER * length_factor(k1, k2, sways=True)


@lru_cache(maxsize=4096)
def elastic_sway_factor(k1: float, k2: float) -> float:
    """l0/l of the elastic column that Eq. 5.16 approximates. At least one end is restrained, and neither is rigid."""
    from scipy.optimize import brentq

    def determinant(u: float) -> float:
        return (u - 1 / (k1 * k2 * u)) * sin(u) - (1 / k1 + 1 / k2) * cos(u)

    return pi / brentq(determinant, 1e-12, pi)


def _release(k: float, half: float) -> float:
    """1 + k/(half + k), also for an infinite k."""
    return 2 - half / (half + k)
