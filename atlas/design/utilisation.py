"""How far the checks of a load case use its given steel."""

from collections.abc import Sequence
from math import nan

import numpy as np

from atlas.design.methods.choice import trial_of
from atlas.members.checks import Check
from atlas.tools.arrays import Floats
from atlas.tools.searching import bisect

_DECADES = 3.0
"""A utilisation is kept between 0.001 and 1000."""
_COARSE_HALVINGS, _FINE_HALVINGS = 7, 9


def utilisations(of_cases: Sequence[Sequence[Check]]) -> list[list[float]]:
    """One over the factor by which all forces of each check can grow together. NaN without given steel.

    That of a case's worst check is exact. The others are too high by up to 12 %, but above 1 only if they fail.
    """
    tried = [
        (at, check) for at, checks in enumerate(of_cases) for check in checks if check.case.given_steel is not None
    ]
    owners, checks = np.array([at for at, _ in tried], dtype=int), [check for _, check in tried]
    # The first trial is the factor 1, so the result is at most 1 exactly if the check is met.
    met, failed = _closed_in(checks, np.full(len(checks), -_DECADES), np.full(len(checks), _DECADES), _COARSE_HALVINGS)
    least = np.full(len(of_cases), np.inf)
    np.minimum.at(least, owners, met)
    worst = np.flatnonzero(met == least[owners])
    met[worst] = _closed_in([checks[at] for at in worst], met[worst], failed[worst], _FINE_HALVINGS)[0]
    found = iter((10**-met).tolist())
    return [[nan if check.case.given_steel is None else next(found) for check in checks] for checks in of_cases]


def _closed_in(checks: Sequence[Check], met: Floats, failed: Floats, halvings: int) -> tuple[Floats, Floats]:
    """On the logarithm of the factor."""
    trial = trial_of(checks, [check.case.given_steel or 0.0 for check in checks])
    return bisect(lambda power: trial(10**power), met, failed, halvings)
