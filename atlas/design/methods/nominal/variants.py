"""The small changes of a member with which a simplified method may ask for more steel."""

from collections.abc import Iterator

import numpy as np

from atlas.design.designs import CONSTANT_MOMENT, SHORTER, SLIGHTLY_SHORTER, Variant
from atlas.mechanics.codes.simplified import C_CONSTANT, NOMINAL_CURVATURE
from atlas.members.checks import Check
from atlas.members.moments import end_moments

_NEARLY_CONSTANT = 0.75
"""M01/M02."""
_SHARES = np.linspace(SLIGHTLY_SHORTER, 1, 10, endpoint=False).tolist()


def with_constant_moment(member: Check) -> Iterator[Variant]:
    case = member.case
    if case.method != NOMINAL_CURVATURE or NOMINAL_CURVATURE in dict(case.distributions):
        return
    ends = [end_moments(case, plane) for plane in case.planes if plane.l0]
    if any(lesser >= _NEARLY_CONSTANT * greater > 0 for lesser, greater, _ in ends):
        distributions = (*case.distributions, (NOMINAL_CURVATURE, C_CONSTANT))
        yield Variant(CONSTANT_MOMENT, member._replace(case=case._replace(distributions=distributions)))


def shorter_members(member: Check) -> Iterator[Variant]:
    """They may lose the right to separate checks, which goes by the slendernesses and by the moments with M_2."""
    case = member.case
    for share in _SHARES:
        about_y, about_z = (round(share * plane.l0, 2) for plane in case.planes)
        in_one = case.with_length(0, about_y)
        for shorter in (in_one, case.with_length(1, about_z), in_one.with_length(1, about_z)):
            yield Variant(SHORTER, member._replace(case=shorter))
