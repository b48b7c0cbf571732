"""A braced column in compression with its greater moments at one end. Lengths are in m, forces in kN."""

from typing import NamedTuple

from atlas.books.atlas.aci.config import Volume
from atlas.mechanics.codes.aci import INCH, KIP
from atlas.mechanics.columns.aci.demands import Bending, Demand, Direction, member_demands
from atlas.mechanics.columns.aci.magnifier import Members, members_of
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair


class RealColumn(NamedTuple):
    """Each pair is about y, with h, and about z, with b."""

    column: Column
    sides: Pair
    l0: Pair
    force: float
    """Positive."""
    moments: Pair
    lesser_end: float = 1.0
    """The moments at the other end, as a share of these."""

    @property
    def area(self) -> float:
        return self.column.area * self.sides[0] * self.sides[1]

    @property
    def force_unit(self) -> float:
        return 1000 * self.area * self.column.f_cd

    @property
    def directions(self) -> tuple[Direction, Direction]:
        y, z = (
            Direction(side, l0, False, moment, self.lesser_end * moment)
            for side, l0, moment in zip(self.sides, self.l0, self.moments, strict=True)
        )
        return y, z

    @property
    def members(self) -> Members:
        """Its checks. Those of a slender member cover its ends."""
        end: Demand = Bending(self.moments[0]), Bending(self.moments[1])
        (h, b), unit = self.sides, self.force_unit
        demands = [
            (y._replace(moment=y.moment / h / unit), z._replace(moment=z.moment / b / unit))
            for y, z in member_demands(self.column, self.directions, self.force) or [end]
        ]
        count = len(demands)
        return members_of([self.column] * count, [self.force / unit] * count, demands, ["b"] * count)


def example_column(volume: Volume) -> RealColumn:
    """It lies between the charts, so that their weights are at work."""
    strengths = volume.options.fc_ksi
    h, b = 20, 20 if volume.is_round else 16
    column = volume.column(strengths[(len(strengths) - 1) // 2], 1 - 5 / h, 1 - 5 / b)
    moments = 190 * 12 * INCH * KIP, 70 * 12 * INCH * KIP
    return RealColumn(column, (h * INCH, b * INCH), (180 * INCH, 180 * INCH), 460 * KIP, moments, 0.75)
