"""The moments with which the pages are entered, in kNm. A round section has its resultant first, and then zero."""

from math import hypot
from typing import NamedTuple

from atlas.books.catalogue.sections import Outline
from atlas.mechanics.codes.eccentricities import equivalent_moment

Pair = tuple[float, float]

OTHER_AXES = 1.15
"""The equivalent moment of a round column depends on the axes in which it is taken, by a factor of up to 1.12."""


class Bending(NamedTuple):
    greatest: Pair
    equivalent: Pair | None = None
    """Only if the member may take less than the greatest moments."""
    ends: tuple[Pair, ...] = ()
    """What the end sections must then carry."""


def bending_of(outline: Outline, one: Pair, other: Pair, least_reduced: float | None = None) -> Bending:
    """From the moments about y and z at both ends. Equal signs mean single curvature.

    Only a braced column has `least_reduced`: its greater end moment is reduced if it reaches this times the side.
    """
    ends = tuple(_magnitudes(outline, end) for end in (one, other))
    greatest = max(ends[0][0], ends[1][0]), max(ends[0][1], ends[1][1])
    is_twisted = outline.is_round and abs(one[0] * other[1] - one[1] * other[0]) > 1e-9 * ends[0][0] * ends[1][0]
    whole = Bending((hypot(*one, *other), 0.0) if is_twisted else greatest)
    if least_reduced is None:
        return whole
    y, z = _magnitudes(outline, (equivalent_moment(one[0], other[0]), equivalent_moment(one[1], other[1])))
    y = y * (OTHER_AXES if is_twisted else 1) if greatest[0] >= least_reduced * outline.h else whole.greatest[0]
    z = z if greatest[1] >= least_reduced * outline.b else greatest[1]
    is_less = y + z < sum(whole.greatest) - 1e-9
    return Bending(whole.greatest, (y, z), ends) if is_less else whole


def _magnitudes(outline: Outline, moments: Pair) -> Pair:
    return (hypot(*moments), 0.0) if outline.is_round else (abs(moments[0]), abs(moments[1]))
