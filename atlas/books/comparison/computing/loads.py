"""The cases of a map, and what a method makes of them."""

from typing import NamedTuple

from atlas.tools.arrays import Flags, Floats


class Loads(NamedTuple):
    """Each array has a row for each case. `mu` and `length` hold two values in a row: about y and about z."""

    n: Floats
    """The compression."""
    mu: Floats
    length: Floats
    least: Floats
    """The code's least omega."""


class Design(NamedTuple):
    omega: Floats
    """It is at least the code's least steel, and NaN if no steel is enough."""
    is_allowed: Flags
    """Whether the code lets the short cut be used there."""
    is_stocky: Flags
    """Whether it leaves out the second-order moments, by the code's slenderness limit."""


class General(NamedTuple):
    omega: Floats
    """What the general method needs, but at least the code's least steel."""
    capacity: Floats
    """The force that it finds a short cut's steel to carry, over the given force."""
