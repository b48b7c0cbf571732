"""A bracket around one root, for kernels and for plain Python. `searching` has the searches over arrays.

The caller keeps the loop, because a function that is passed to a kernel would defeat numba's cache.
"""

from typing import NamedTuple

from atlas.tools.compiler import shared_kernel

ILLINOIS = 0.5
"""The weight that keeps regula falsi from creeping up on the root from one side (Dowell and Jarratt 1971)."""


class Bracket(NamedTuple):
    """The function falls through zero, from `at_low` to `at_high`."""

    low: float
    at_low: float
    high: float
    at_high: float
    last_value: float = 0.0


@shared_kernel
def middle(bracket: Bracket) -> float:
    return (bracket.low + bracket.high) / 2


@shared_kernel
def false_position(bracket: Bracket) -> float:
    """Where the chord between the two ends is zero."""
    low, at_low, high, at_high, _ = bracket
    return low + (high - low) * at_low / (at_low - at_high) if at_low > at_high else low


@shared_kernel
def narrowed(bracket: Bracket, x: float, value: float, weight: float = 1.0) -> Bracket:
    """With x for one end. If the other end stays a second time, its value is multiplied by `weight`."""
    if value > 0:
        return Bracket(x, value, bracket.high, bracket.at_high * (weight if bracket.last_value > 0 else 1.0), value)
    return Bracket(bracket.low, bracket.at_low * (weight if bracket.last_value < 0 else 1.0), x, value, value)
