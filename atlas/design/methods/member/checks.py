"""The checks of a whole member, and their answers from the engine."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from atlas.design.methods.member.supports import length_of, stiffness
from atlas.mechanics.columns.ends import Pair, section_of
from atlas.mechanics.columns.member.batch import MemberBatch
from atlas.mechanics.columns.member.model import segments_of
from atlas.mechanics.columns.member.spans import BendingPlane, Loaded, member_cases
from atlas.mechanics.columns.member.states import MemberDeflection, shapes_of
from atlas.mechanics.columns.states import planes_of
from atlas.members.checks import MEMBER, SPAN, Check, end_checks
from atlas.members.load_case import LoadCase, Plane
from atlas.members.solving import Batched
from atlas.tools.arrays import Floats
from atlas.tools.grouping import by_group

_PLACES = np.linspace(0, 1, 49)


def checks_of_member(case: LoadCase) -> list[Check]:
    member = Check(case, MEMBER, case.column, (case.about_y.line.greatest, case.about_z.line.greatest))
    return [member] * case.is_slender + end_checks(case) + _span_checks(case)


def _span_checks(case: LoadCase) -> list[Check]:
    """The sections between the ends whose first-order moments no other section exceeds in both directions."""
    if not (case.about_y.bulge or case.about_z.bulge):
        return []
    places = np.union1d(_PLACES, [plane.line.peak for plane in case.planes])
    moments = np.abs([plane.line.at(places) for plane in case.planes]).T
    order = np.lexsort((-moments[:, 1], -moments[:, 0]))
    is_worst = np.diff(np.maximum.accumulate(moments[order, 1]), prepend=-1.0) > 0
    inner = [at for at in order[is_worst] if 0 < places[at] < 1]
    return [Check(case, SPAN, section_of(case.column), (y, z)) for y, z in moments[inner].tolist()]


def turned(check: Check) -> Check:
    """A round member with equal supports, turned so that its greatest first-order moment acts about y."""
    y, z = check.case.planes
    if (y.system, y.springs) != (z.system, z.springs):
        return check
    line = y.line.at(_PLACES) + 1j * z.line.at(_PLACES)
    turn = np.exp(-1j * np.angle(line[np.abs(line).argmax()]))
    top, bottom, bulge = (turn * complex(*pair) for pair in ((y.top, z.top), (y.bottom, z.bottom), (y.bulge, z.bulge)))
    y = y._replace(top=top.real, bottom=bottom.real, bulge=bulge.real)
    z = z._replace(top=top.imag, bottom=bottom.imag, bulge=bulge.imag)
    return check._replace(case=check.case._replace(about_y=y, about_z=z), moments=(y.line.greatest, z.line.greatest))


class BatchedMembers(Batched):
    engine = MemberBatch

    @staticmethod
    def cases_of(checks: Sequence[Check]) -> Any:
        return member_cases([_loaded(check) for check in checks])


def _loaded(check: Check) -> Loaded:
    case = check.case

    def bending(plane: Plane) -> BendingPlane:
        unit = case.force_unit * plane.side
        top, bottom, load = (check.factor * moment / unit for moment in (plane.top, plane.bottom, plane.bulge))
        above, below = (spring / unit for spring in plane.springs)
        given = BendingPlane(length_of(case) / plane.side, top, bottom, load, plane.sways, above, below)
        return given.as_in_a_frame(stiffness(case, plane) / unit / plane.side) if above + below else given

    return Loaded(check.nu, bending(case.about_y), bending(case.about_z), case.tilt_turns)


def real_shapes(members: Sequence[Check], omega: Floats) -> list[MemberDeflection]:
    """With moments in kNm and deflections in mm."""

    def of_one_column(_: int, places: list[int], group: list[Check]) -> list[MemberDeflection]:
        shapes = shapes_of(group[0].column, [_loaded(check) for check in group], omega[places])
        sides = [np.array([check.case.h, check.case.b]) for check in group]
        return [
            MemberDeflection(shape.x, shape.total * check.case.force_unit * side, 1000 * shape.deflection * side)
            for check, shape, side in zip(group, shapes, sides, strict=True)
        ]

    return by_group(members, (id(check.column) for check in members), of_one_column)


def station_planes(member: Check, omega: float) -> Floats:
    """[station, 3]: the strain planes that go with `real_shapes`."""
    cases = member_cases([_loaded(member)])
    cases["omega"] = omega
    return planes_of(MemberBatch([member.column]), cases, segments_of(member.column) + 1)[0]


def critical_station(case: LoadCase, shape: MemberDeflection) -> int:
    """Where the dimensionless total moment is greatest."""
    return int(np.nan_to_num(np.hypot(shape.total[:, 0] / case.h, shape.total[:, 1] / case.b)).argmax())


def critical_moments(case: LoadCase, shape: MemberDeflection) -> Pair:
    y, z = np.abs(shape.total[critical_station(case, shape)]).tolist()
    return y, z
