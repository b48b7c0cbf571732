"""The first-order moments for which a member and its end sections are designed. They are magnitudes, in kNm."""

from collections.abc import Iterator
from functools import lru_cache
from math import atan2, copysign, cos, hypot, radians, sin
from typing import NamedTuple

from atlas.mechanics.codes.eccentricities import e_i, equivalent_moment, lesser_end_moment
from atlas.mechanics.codes.simplified import end_moment_ratio
from atlas.mechanics.codes.slenderness import Loading
from atlas.mechanics.columns.ends import Pair, acts_as_resultant
from atlas.members.load_case import BRACED, CANTILEVER, LoadCase, Plane


class MomentLine(NamedTuple):
    """Along the model column."""

    base: Pair
    head_share: Pair


class EndMoments(NamedTuple):
    lesser: float
    """M01, which is negative in double curvature."""
    greater: float
    equivalent: float
    """M0e, or M02 where the member may take no less."""


def imperfection(case: LoadCase, plane: Plane) -> float:
    """e_i in m, which only a column in compression has."""
    return e_i(case.column.tilt_angle, plane.l0) if case.force < 0 else 0.0


def slenderness(case: LoadCase, plane: Plane) -> float:
    """lambda = l0/i (EN 1992-1-1:2004, 5.8.3.2 (1), Eq. 5.14)."""
    return plane.l0 / plane.side / case.column.radius_of_gyration


def moment_ratio(case: LoadCase, plane: Plane) -> float:
    """r_m, whatever the method. A round column has one, for its resultant moments and its greater length."""
    planes = bent_planes(case) if acts_as_resultant(case.column) else [plane]
    if any(each.bulge or not _is_reduced(case, each) for each in planes):
        return 1.0
    added = [-case.force * imperfection(case, each) for each in planes]
    return end_moment_ratio(
        *end_moments(case, plane), hypot(*added) if case.column.imperfection == "both" else max(added)
    )


def bent_planes(case: LoadCase) -> list[Plane]:
    """Those with a length or a moment; both, if neither has."""
    return [plane for plane in case.planes if plane.l0 or plane.line.greatest] or list(case.planes)


def end_moments(case: LoadCase, plane: Plane) -> EndMoments:
    """Without N e_i. Those of a round column are its resultants, whichever the plane."""
    if not acts_as_resultant(case.column):
        greater, lesser = sorted((plane.top, plane.bottom), key=abs, reverse=True)
        return EndMoments(copysign(1, greater) * lesser, abs(greater), _base_moment(case, plane))
    y, z = case.planes
    lesser, greater = sorted((hypot(y.top, z.top), hypot(y.bottom, z.bottom)))
    equivalent = hypot(*worst_line(case).base)
    lesser = copysign(lesser, y.top * y.bottom + z.top * z.bottom)
    if (in_one_plane := lesser_end_moment(equivalent, greater)) is not None:
        # End moments that do not lie in one plane count as those which would give the same equivalent moment.
        lesser = max(lesser, min(in_one_plane, greater))
    return EndMoments(lesser, greater, equivalent)


def slenderness_limit(case: LoadCase, plane: Plane, omega: float) -> float:
    """The case must be in compression."""
    loading = Loading(-case.force / case.force_unit, omega, case.column.phi_ef, moment_ratio(case, plane))
    return case.detailing.slenderness_limit(loading)


def least_eccentricity(case: LoadCase, plane: Plane) -> float:
    """e_0, in m; zero where the code has none or waives it."""
    rules = case.detailing
    if case.force >= 0 or not rules.least_eccentricity:
        return 0.0
    if rules.waives_least_eccentricity and slenderness(case, plane) > slenderness_limit(case, plane, 0.0):
        return 0.0
    return rules.e_0(plane.side, plane.l0)


def member_lines(case: LoadCase) -> Iterator[MomentLine]:
    """The line of each direction; and for a round column the worst that any pair of axes would give."""
    y, z = case.planes
    base = _base_moment(case, y), _base_moment(case, z)
    yield MomentLine(base, (_head_share(case, y, abs(y.top), base[0]), _head_share(case, z, abs(z.top), base[1])))
    if acts_as_resultant(case.column) and y.system == z.system and y.top * z.bottom != z.top * y.bottom:
        worst = max(hypot(*base), _greatest_resultant(y, z, _is_reduced(case, y)))
        growth, share = worst / hypot(*base), _head_share(case, y, hypot(y.top, z.top), worst)
        yield MomentLine((growth * base[0], growth * base[1]), (share, share))


def worst_line(case: LoadCase) -> MomentLine:
    return max(member_lines(case), key=lambda line: hypot(*line.base))


def ways_of_imperfection(case: LoadCase) -> list[Pair]:
    """N e_i about y and about z, in each way that it may act (EN 1992-1-1:2004, 5.8.9 (2))."""
    y, z = (-case.force * imperfection(case, plane) for plane in case.planes)
    return [(y, z)] if case.column.imperfection == "both" else [(y, 0.0), (0.0, z)]


def with_imperfection(case: LoadCase, moments: Pair) -> list[Pair]:
    """The moments of an end section with N e_i."""
    if not case.detailing.imperfect_ends:
        return [moments]
    ways = ways_of_imperfection(case)
    if acts_as_resultant(case.column):
        return [_with_resultant(moments, hypot(*moments) + max(hypot(*way) for way in ways))]
    return [(moments[0] + way[0], moments[1] + way[1]) for way in ways]


def with_least_eccentricity(case: LoadCase, moments: Pair) -> list[Pair]:
    """Each moment in turn raised to N e_0, or the resultant of a round column (EN 1992-1-1:2004, 6.1 (4))."""
    y, z = (-case.force * least_eccentricity(case, plane) for plane in case.planes)
    if acts_as_resultant(case.column):
        return [_with_resultant(moments, max(y, z))] if hypot(*moments) < max(y, z) else []
    return [(max(moments[0], y), moments[1]), (moments[0], max(moments[1], z))]


def _with_resultant(moments: Pair, resultant: float) -> Pair:
    size = hypot(*moments)
    return (moments[0] * resultant / size, moments[1] * resultant / size) if size else (resultant, 0.0)


def _is_reduced(case: LoadCase, plane: Plane) -> bool:
    """Whether the member may take less than its greater end moment."""
    planes = case.planes if acts_as_resultant(case.column) else (plane,)
    greater = max(hypot(*(bent.top for bent in planes)), hypot(*(bent.bottom for bent in planes)))
    return plane.system == BRACED and greater >= -case.detailing.least_reduced_moment * case.force * plane.side


def _base_moment(case: LoadCase, plane: Plane) -> float:
    return (equivalent_moment if _is_reduced(case, plane) else _greater_moment)(plane.top, plane.bottom)


def _greater_moment(top: float, bottom: float) -> float:
    return max(abs(top), abs(bottom))


def _head_share(case: LoadCase, plane: Plane, head: float, base: float) -> float:
    """A cantilever keeps its real moment at the head, taken in the sense of that at the base."""
    if plane.system != CANTILEVER or case.keeps_moment_constant:
        return 1.0
    return min(head / base, 1.0) if base else 0.0


@lru_cache(maxsize=64)
def _greatest_resultant(y: Plane, z: Plane, is_reduced: bool) -> float:
    """Over all axes, a degree apart from those of the top moment."""
    top, bottom = hypot(y.top, z.top), hypot(y.bottom, z.bottom)
    base = equivalent_moment if is_reduced else _greater_moment
    apart = atan2(z.bottom, y.bottom) - atan2(z.top, y.top)
    return max(
        hypot(*(base(top * part(turn), bottom * part(turn + apart)) for part in (cos, sin)))
        for turn in map(radians, range(90))
    )
