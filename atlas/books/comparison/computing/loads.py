"""The cases of a map, and what a method makes of them."""

from typing import NamedTuple

from atlas.tools.arrays import Flags, Floats


class Loads(NamedTuple):
    """A row a case. `mu` and `length` hold two values in a row: about y and about z."""

    n: Floats
    """The compression."""
    mu: Floats
    length: Floats
    least: Floats
    """The code's least omega."""


class Design(NamedTuple):
    omega: Floats
    """With the least steel. NaN if none is enough."""
    is_allowed: Flags
    """Whether the code lets the short cut be used there."""
    is_stocky: Flags
    """Whether it leaves out the second-order moments, by the code's slenderness limit."""


class General(NamedTuple):
    omega: Floats
    """That the general method needs, with the least steel."""
    capacity: Floats
    """The force that it finds a short cut's steel to carry, over the given force."""
