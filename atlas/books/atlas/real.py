"""A real column under one load case, and the checks that a reader makes for it. Lengths are in m, forces in kN."""

from typing import NamedTuple

from atlas.mechanics.codes.editions import Detailing
from atlas.mechanics.codes.slenderness import Bending
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair, e_0, e_i, plus_imperfection, raised_to_least, section_of


class Demand(NamedTuple):
    """One check in dimensionless form. Each pair is about y, with h, and about z, with b."""

    column: Column
    nu: float
    mu: Pair
    slenderness: Pair = (0.0, 0.0)
    """l0 over the side. Zeros ask for the section alone."""
    tilt_turns: bool = False

    @property
    def is_member(self) -> bool:
        return any(self.slenderness)


class RealColumn(NamedTuple):
    """In compression, with its greater moments at the same end. Each pair is about y and about z."""

    column: Column
    sides: Pair
    """h and b."""
    l0: Pair
    force: float
    member_moments: Pair
    end_moments: Pair

    @property
    def rules(self) -> Detailing:
        return self.column.rules.detailing_for(self.column.concrete)

    @property
    def area(self) -> float:
        return self.column.area * self.sides[0] * self.sides[1]

    @property
    def force_unit(self) -> float:
        return 1000 * self.area * self.column.f_cd

    @property
    def steel_per_omega(self) -> float:
        return self.area * self.column.f_cd / self.column.f_yd

    @property
    def least_steel(self) -> float:
        rules = self.rules
        return max(rules.least_ratio * self.area, -rules.least_force_share * self.force / 1000 / self.column.f_yd)

    @property
    def slenderness(self) -> Pair:
        return self.l0[0] / self.sides[0], self.l0[1] / self.sides[1]

    @property
    def member(self) -> Demand:
        turns = self.column.is_round and self.rules.tilt_turns
        return self._demand(self.column, self.member_moments)._replace(slenderness=self.slenderness, tilt_turns=turns)

    @property
    def section_moments(self) -> list[Pair]:
        """At the end, with the imperfection and the least eccentricity as far as the code asks for them."""
        ends = [self.end_moments]
        if self.rules.imperfect_ends:
            y, z = (-self.force * e_i(self.column, l0) for l0 in self.l0)
            ends = plus_imperfection(self.column, self.end_moments, (y, z))
        least = -self.force * self._least_eccentricity(0), -self.force * self._least_eccentricity(1)
        return list(dict.fromkeys([*ends, *(own for end in ends for own in raised_to_least(self.column, end, least))]))

    @property
    def demands(self) -> list[Demand]:
        return [self.member, *(self._demand(section_of(self.column), own) for own in self.section_moments)]

    def steel(self, omega: float) -> float:
        """In m², for the greatest omega of the checks. NaN stays NaN."""
        return max(omega * self.steel_per_omega, self.least_steel)

    def _demand(self, column: Column, moments: Pair) -> Demand:
        y, z = (moment / side / self.force_unit for moment, side in zip(moments, self.sides, strict=True))
        return Demand(column, self.force / self.force_unit, (y, z))

    def _least_eccentricity(self, axis: int) -> float:
        rules, column = self.rules, self.column
        limit = rules.slenderness_limit(Bending(-self.force / self.force_unit, 0.0, column.phi_ef, 1.0))
        is_waived = rules.waives_least_eccentricity and self.slenderness[axis] / column.radius_of_gyration > limit
        return e_0(self.sides[axis]) if rules.least_eccentricity and not is_waived else 0.0
