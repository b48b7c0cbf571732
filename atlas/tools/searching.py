"""Bracketed searches over arrays. `bracket` serves kernels, which search for one root at a time.

scipy.optimize.elementwise takes twice as long on our functions, and does not tell which side of a root is safe.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from atlas.tools.arrays import Flags, Floats, Integers
from atlas.tools.problems import ConvergenceError

_GOLDEN = (3 - 5**0.5) / 2


def bisect(
    holds: Callable[[Floats], Flags], good: ArrayLike, bad: ArrayLike, halvings: int = 48
) -> tuple[Floats, Floats]:
    """Close in on where `holds` changes, from `good`, where it is taken to hold, and from `bad`."""
    good, bad = np.broadcast_arrays(np.asarray(good, dtype=float), np.asarray(bad, dtype=float))
    for _ in range(halvings):
        middle = (good + bad) / 2
        held = holds(middle)
        good, bad = np.where(held, middle, good), np.where(held, bad, middle)
    return good, bad


def root(function: Callable[[Floats], Floats], low: Floats, high: Floats, tolerance: float) -> Floats:
    """Where a continuous function that falls from `low` to `high` is zero. NaN if it does not pass zero there.

    It is regula falsi in the Illinois form, for functions that are nearly straight and dear to evaluate.
    """
    above, below = function(low), function(high)
    found, settled = np.select([above == 0, below == 0], [low, high], np.nan), ~((above > 0) & (below < 0))
    enough, moved = tolerance * (above - below), np.zeros(found.shape)
    for _ in range(100):
        if settled.all():
            return found
        found = np.where(settled, found, low + (high - low) * above / np.where(settled, 1.0, above - below))
        value = function(found)
        # Rounding in the function can keep it from the tolerance while the bracket closes on the root.
        settled, rises = settled | (np.abs(value) <= enough) | (high - low <= 1e-14 * np.abs(high)), value > 0
        # An end that stays twice loses weight.
        weight = np.where(moved * value > 0, 0.5, 1.0)
        low, above = np.where(rises, found, low), np.where(rises, value, weight * above)
        high, below = np.where(rises, high, found), np.where(rises, weight * below, value)
        moved = np.sign(value)
    raise ConvergenceError("a root search did not converge. Please report this case.")


def least_enough(
    surplus: Callable[[Integers, Floats], Floats],
    guess: Floats,
    slope: Floats,
    limits: tuple[float, float],
    tolerance: float,
    *,
    estimate: bool = False,
) -> tuple[Floats, Floats]:
    """The least x within `limits` at which a rising `surplus(rows, x)` is not negative, and its slope there.

    It is the secant method inside a bracket, for functions so dear that only the open rows are evaluated. The last
    x at which a row had enough lies within `tolerance` of the root; an `estimate` may end short of it. NaN ends a row.
    """
    found, slopes = guess.copy(), slope.copy()
    rows, x = np.arange(len(guess)), guess
    short, enough = np.full(len(x), -np.inf), np.full(len(x), np.inf)
    last_x = last_value = last_step = np.full(len(x), np.nan)
    while len(rows):
        value = surplus(rows, x)
        short, enough = np.where(value < 0, x, short), np.where(value >= 0, x, enough)
        secant = (value - last_value) / (x - last_x)
        # Where the function seems not to rise, stride on with ever longer steps.
        slope = np.where(secant > 0, np.maximum(secant, slope / 8), np.where(secant <= 0, slope / 2, slope))
        # A slope that spans a jump says nothing of the distance to the root.
        excess = value / np.minimum(slope, 1.0)
        is_near = np.abs(excess) <= tolerance if estimate else (excess >= 0) & (excess <= tolerance) & (x > tolerance)
        is_found = (
            is_near | np.isnan(value) | (enough - short <= tolerance) | (enough == limits[0]) | (short == limits[1])
        )

        step = np.nan_to_num(tolerance / 2 * (not estimate) * np.minimum(1 / slope, 1.0) - value / slope)
        ahead = np.clip(x + step, *limits)
        found[rows], slopes[rows] = ahead if estimate else enough, slope
        # Bisect where the secant leaves the bracket, or its steps do not shrink (Brent 1973).
        strays = (ahead <= short) | (ahead >= enough) | (np.abs(step) > np.abs(last_step) / 2)
        is_bracketed = enough - short < np.inf
        ahead[strays & is_bracketed] = (short[strays & is_bracketed] + enough[strays & is_bracketed]) / 2
        ahead = np.clip(np.clip(ahead, short + tolerance / 4, enough - tolerance / 4), *limits)
        last_x, last_value, last_step, x = x, value, x - last_x, ahead
        rows, x, slope, short, enough, last_x, last_value, last_step = (
            each[~is_found] for each in (rows, x, slope, short, enough, last_x, last_value, last_step)
        )
    return found, slopes


def golden_minimum(cost: Callable[[Floats], Floats], low: Floats, best: Floats, high: Floats, steps: int) -> Floats:
    """Improve on `best` by golden sections of the bracket. The answer never costs more than `best` does."""
    least = cost(best)
    for _ in range(steps):
        upwards = high - best > best - low
        trial = best + _GOLDEN * np.where(upwards, high - best, low - best)
        value = cost(trial)
        better = value < least
        dropped = np.where(better, best, trial)
        low, high = np.where(upwards == better, dropped, low), np.where(upwards != better, dropped, high)
        best, least = np.where(better, trial, best), np.minimum(value, least)
    return best
