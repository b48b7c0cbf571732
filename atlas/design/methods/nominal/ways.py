"""Load cases as members for a simplified method: one for each way in which the imperfection may act."""

from collections.abc import Iterator, Sequence
from math import hypot
from typing import Any, NamedTuple

import numpy as np

from atlas.mechanics.columns.ends import acts_as_resultant
from atlas.mechanics.columns.simplified.members import NominalMembers, usual_c, ways_to_lean
from atlas.mechanics.columns.simplified.moments import Moments
from atlas.mechanics.columns.simplified.resistance import ShortCut, Verdict
from atlas.members.checks import Check
from atlas.members.load_case import BRACED, LoadCase, Plane
from atlas.members.moments import MomentLine, bent_planes, end_moments, moment_ratio, worst_line
from atlas.tools.arrays import Flags, Floats
from atlas.tools.grouping import places_of


class Worst(NamedTuple):
    """A row a check, each for its least favourable way."""

    members: NominalMembers
    moments: Moments
    verdict: Verdict


class Ways:
    """Member checks of one code. Arguments and results are in their order."""

    def __init__(self, method: str, checks: Sequence[Check]) -> None:
        groups = list(places_of(id(check.column) for check in checks).values())
        rows = [
            (place, (column, *way))
            for column, places in enumerate(groups)
            for place in places
            for way in _ways(method, checks[place].case)
        ]
        self._count, self._owner = len(checks), np.array([place for place, _ in rows])
        self._members = NominalMembers._make(map(np.array, zip(*(row for _, row in rows), strict=True)))
        self._short_cut = ShortCut(method, [checks[places[0]].column for places in groups])

    def required_omega(self) -> Floats:
        """NaN if no steel is enough."""
        omega = self._greatest(np.nan_to_num(self._short_cut.required_omega(self._members), nan=np.inf))
        return np.where(np.isfinite(omega), omega, np.nan)

    def carries(self, omega: Floats, factors: Floats) -> Flags:
        carried = self._short_cut.carries(self._members.times(factors[self._owner]), omega[self._owner])
        return np.bincount(self._owner, ~carried, self._count) == 0

    def needs_separate_checks(self, omega: Floats) -> Flags:
        """Whether this steel would not carry both moments together."""
        lacks = self._short_cut.joint_surplus(self._members, omega[self._owner]) < 0
        return np.bincount(self._owner, lacks & self._members.is_biaxial, self._count) > 0

    def worst(self, omega: Floats) -> Worst:
        # Rounded, so that of two equal ways the first is shown.
        used = self._short_cut.verdict(self._members, omega[self._owner]).used.round(5)
        candidates = np.flatnonzero(used == self._greatest(used)[self._owner])
        rows = candidates[np.unique(self._owner[candidates], return_index=True)[1]]
        members = self._members.take(rows)
        return Worst(members, self._short_cut.moments(members, omega), self._short_cut.verdict(members, omega))

    def _greatest(self, values: Floats) -> Floats:
        found = np.full(self._count, -np.inf)
        np.maximum.at(found, self._owner, values)
        return found


class _Direction(NamedTuple):
    """The fields of NominalMembers that describe one direction."""

    length: float
    equivalent: float
    greater: float
    lesser: float
    moment_ratio: float
    is_braced: bool
    c: float


def _ways(method: str, case: LoadCase) -> Iterator[tuple[Any, ...]]:
    """The fields of NominalMembers after `column`."""
    n, line, column = -case.force / case.force_unit, worst_line(case), case.column
    if not acts_as_resultant(column):
        directions = [_direction(method, case, *pair) for pair in zip(case.planes, line.head_share, strict=True)]
        for leans in ways_to_lean(column):
            yield n, False, *zip(*directions, strict=True), leans, (1.0, 1.0)
        return
    shorter, longer = sorted(plane.l0 for plane in case.planes)
    lean = hypot(1, shorter / longer) if column.imperfection == "both" else 1.0
    resultant, size = _resultant(method, case, line), hypot(*line.base)
    for part in [(line.base[0] / size, line.base[1] / size)] if size else [(1.0, 0.0), (0.0, 1.0)]:
        yield n, True, *zip(resultant, resultant, strict=True), (lean, lean), part


def _direction(method: str, case: LoadCase, plane: Plane, head_share: float) -> _Direction:
    unit, is_braced = case.force_unit * plane.side, plane.system == BRACED
    c = dict(case.distributions).get(method) or usual_c(
        method, case.column, is_braced=is_braced, is_triangular=head_share == 0
    )
    lesser, greater, equivalent = (moment / unit for moment in end_moments(case, plane))
    return _Direction(plane.l0 / plane.side, equivalent, greater, lesser, moment_ratio(case, plane), is_braced, c)


def _resultant(method: str, case: LoadCase, line: MomentLine) -> _Direction:
    """A round column bends in one plane, with its greater length and the less favourable of its systems."""
    planes = bent_planes(case)
    head_share = max(share for plane, share in zip(case.planes, line.head_share, strict=True) if plane in planes)
    directions = [_direction(method, case, plane, head_share) for plane in planes]
    return directions[0]._replace(
        length=max(each.length for each in directions),
        is_braced=any(each.is_braced for each in directions),
        c=min(each.c for each in directions),
    )
