"""What ACI 318-19 asks of a real column under one load case. Lengths are in m; forces and moments have one unit."""

from collections.abc import Iterator
from typing import NamedTuple

from atlas.mechanics.codes import aci
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import acts_as_resultant


class Storey(NamedTuple):
    """The storey of a frame that sways (6.6.4.6)."""

    delta_s: float
    top: float
    bottom: float
    """The parts of the end moments that come with the sway."""
    length: float


class Direction(NamedTuple):
    """One direction of bending, as the user gives it. Equal signs of the end moments mean single curvature."""

    side: float
    l0: float
    sways: bool
    top: float
    bottom: float
    storey: Storey | None = None

    @property
    def ends(self) -> tuple[float, float]:
        """M = M_ns + delta_s M_s (6.6.4.6.1)."""
        if (storey := self.storey) is None:
            return self.top, self.bottom
        return self.top + (storey.delta_s - 1) * storey.top, self.bottom + (storey.delta_s - 1) * storey.bottom

    @property
    def moment(self) -> float:
        """M_2, the greater end moment."""
        return max(map(abs, self.ends))

    @property
    def end_ratio(self) -> float:
        """M1/M2 with the sign of ACI. No moment at all counts as a constant one."""
        greater, lesser = sorted(self.ends, key=abs, reverse=True)
        return -lesser / greater + 0.0 if greater else -1.0

    @property
    def length(self) -> float:
        """k l_u. Once delta_s has taken care of the sway, the column is braced over its length (6.6.4.6.4)."""
        return self.storey.length if self.storey else self.l0

    @property
    def sways_alone(self) -> bool:
        return self.sways and self.storey is None

    def least_moment(self, compression: float) -> float:
        return compression * aci.least_eccentricity(self.side)

    def slenderness_limit(self, compression: float) -> float:
        """Moments below M_2,min count as constant. Otherwise the sign of a rounding error could nearly double it."""
        ratio = self.end_ratio if self.moment >= self.least_moment(compression) else -1.0
        return aci.slenderness_limit(ratio, sways=self.sways_alone)

    def slenderness(self, column: Column) -> float:
        """k l_u/r of 6.2.5.1."""
        return self.length / self.side / column.radius_of_gyration


class AxisDemand(NamedTuple):
    """One direction of a check."""

    moment: float
    """M_2, or M_2,min in its place."""
    slenderness: float = 0.0
    """k l_u over the side. Zero where it is neglected."""
    c_m: float = 1.0
    limit: float = aci.MOMENT_LIMIT
    """The greatest magnifier that 6.2.5.3 allows. A sway has used up a part of it."""
    is_least: bool = False


Demand = tuple[AxisDemand, AxisDemand]
"""The demands about y and about z."""


def member_demands(
    column: Column, directions: tuple[Direction, Direction], compression: float, *, neglects: bool = True
) -> list[Demand]:
    """A short column has none. `neglects` says whether the slenderness limit of 6.2.5.1 is used."""
    if compression <= 0:
        return []
    y, z = (_axis_demand(column, direction, compression, neglects) for direction in directions)
    if acts_as_resultant(column):
        found = list(_of_round_column(column, (y, z), directions, compression, neglects))
    else:
        found = list(_raised_in_turn((y, z), directions, compression)) or [(y, z)]
    is_slender = any(axis.slenderness for demand in found for axis in demand)
    return found if is_slender or any(direction.storey for direction in directions) else []


def _axis_demand(column: Column, direction: Direction, compression: float, neglects: bool) -> AxisDemand:
    moment, least = direction.moment, direction.least_moment(compression)
    limit = aci.MOMENT_LIMIT * min(max(abs(direction.top), abs(direction.bottom), least) / max(moment, least), 1.0)
    if neglects and direction.slenderness(column) <= direction.slenderness_limit(compression):
        return AxisDemand(moment, limit=limit)
    c_m = 1.0 if direction.sways_alone else aci.moment_factor(direction.end_ratio)
    return AxisDemand(moment, direction.length / direction.side, c_m, limit)


def _raised(axis: AxisDemand, direction: Direction, compression: float) -> AxisDemand:
    """Raise the moment to M_2,min (6.6.4.5.4). The clause leaves the choice of C_m, and 1 is the safer one."""
    if axis.slenderness and axis.moment < (least := direction.least_moment(compression)):
        return axis._replace(moment=least, c_m=1.0, is_least=True)
    return axis


def _raised_in_turn(demand: Demand, directions: tuple[Direction, Direction], compression: float) -> Iterator[Demand]:
    """M_2,min acts about one axis at a time, together with the moment about the other."""
    y, z = (_raised(axis, direction, compression) for axis, direction in zip(demand, directions, strict=True))
    if y.is_least:
        yield y, demand[1]
    if z.is_least:
        yield demand[0], z


def _of_round_column(
    column: Column, demand: Demand, directions: tuple[Direction, Direction], compression: float, neglects: bool
) -> Iterator[Demand]:
    """A round column always has an axis without a moment, which is at least as slender as its stockier direction.

    M_2,min acts alone, so that the result does not depend on the axes.
    """
    yield demand
    lengths = [direction.length for direction in directions if direction.moment < direction.least_moment(compression)]
    length = max(lengths, default=min(direction.length for direction in directions))
    bare = Direction(directions[0].side, length, False, 0.0, 0.0)
    if (least := _raised(_axis_demand(column, bare, compression, neglects), bare, compression)).is_least:
        yield (least, AxisDemand(0.0)) if length == directions[0].length else (AxisDemand(0.0), least)
