"""From a check of a real column to its page and its point there, by the printed rules."""

from math import hypot
from typing import NamedTuple

from atlas.books.atlas.handbook.folding import depth, lever
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.mechanics.columns.ends import Pair
from atlas.members.checks import Check
from atlas.members.load_case import BRACED, LoadCase


class Entry(NamedTuple):
    """Each pair is of direction 1 and direction 2."""

    slenderness: Pair
    """S. A section has none."""
    covers: Pair
    """d1/h, as the column has them."""
    load: ChartLoad


def entry_of(check: Check, k: float) -> Entry:
    column = check.column
    assert column.cover_z
    covers = column.cover_z, column.cover_y or column.cover_z
    directions = (
        (round(k * l0_h / depth(cover), 9), cover, mu / lever(cover))
        for l0_h, cover, mu in zip(check.slenderness, covers, check.mu, strict=True)
    )
    (s_1, c_1, mu_1), (s_2, c_2, mu_2) = sorted(directions, reverse=True)
    return Entry((s_1, s_2), (c_1, c_2), ChartLoad(abs(check.nu), mu_1, mu_2))


def in_two_planes(case: LoadCase) -> Pair:
    """The moments that the rules give a round member whose end moments do not act in one plane.

    Any pair of axes may be the worst. No equivalent moment about them exceeds the greater end moments, and without
    bracing the greater ones about them do not exceed the root of the sum of squares.
    """
    y, z = (
        max(abs(plane.top), abs(plane.bottom)) if plane.system == BRACED else hypot(plane.top, plane.bottom)
        for plane in case.planes
    )
    return y, z


def is_reduced(check: Check) -> bool:
    """Whether the member was entered with less than its greater end moment, in either direction."""
    pairs = zip(check.moments, check.case.planes, strict=True)
    return any(moment * (1 + 1e-9) < max(abs(plane.top), abs(plane.bottom)) for moment, plane in pairs)
