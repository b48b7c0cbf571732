"""From a real column to the values with which it enters a page, by the printed rules."""

from math import hypot
from typing import NamedTuple

from atlas.books.atlas.aci.reading.tables import gammas_of
from atlas.books.atlas.aci_handbook.folding import ROUNDING, length_factor, printed_end_ratio, short_length
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.demands import Direction
from atlas.mechanics.columns.ends import Pair
from atlas.members.aci_checks import directions_of
from atlas.members.load_case import LoadCase

_DECIMALS = 6
"""Of M_1/M_2. The conversion of units must not send -0.75 to the next row of the table."""


class Bending(NamedTuple):
    """One direction, as a reader fills it into the form. Lengths are in m, and moments in kNm."""

    direction: Direction
    gamma: float
    least_moment: float
    end_ratio: float
    """That of the column in the table of q."""
    q: float
    """0 if the direction is short."""

    @property
    def slenderness(self) -> float:
        return self.q * self.direction.length / self.direction.side

    @property
    def lever(self) -> float:
        return self.gamma * self.direction.side

    @property
    def moment(self) -> float:
        return max(self.direction.moment, self.least_moment if self.q else 0.0)


class Entry(NamedTuple):
    directions: tuple[Bending, Bending]
    slenderness: Pair
    """Direction 1 counts as at least as slender as direction 2."""
    load: ChartLoad

    @property
    def gamma(self) -> float:
        return self.directions[0].gamma


def entry_of(case: LoadCase, greatest_gamma: float) -> Entry:
    """The case is in compression, and has no delta_s."""
    pairs = zip(directions_of(case), gammas_of(case.column), strict=True)
    first, second = sorted(
        (_bending(case, direction, min(gamma, greatest_gamma)) for direction, gamma in pairs),
        key=lambda bending: (round(bending.gamma, 9), -bending.slenderness),
    )
    greatest, unit = max(first.slenderness, second.slenderness), case.force_unit
    force = -case.force / unit
    if case.column.is_round:
        resultant = hypot(first.direction.moment, second.direction.moment)
        moment = max(resultant, first.least_moment if greatest else 0.0)
        return Entry((first, second), (greatest, 0.0), ChartLoad(force, moment / first.lever / unit, 0.0))
    load = ChartLoad(force, first.moment / first.lever / unit, second.moment / second.lever / unit)
    return Entry((first, second), (greatest, second.slenderness), load)


def _bending(case: LoadCase, direction: Direction, gamma: float) -> Bending:
    """A round column always has an axis with only M_2,min, and so counts as under a constant moment."""
    column, least = case.column, direction.least_moment(-case.force)
    is_constant = column.is_round or direction.sways or direction.moment < least
    end_ratio = -1.0 if is_constant else printed_end_ratio(round(direction.end_ratio, _DECIMALS))
    # A rounding error must not make a column short that `atlas design` takes as slender.
    is_short = direction.length / direction.side <= short_length(column, end_ratio) + ROUNDING
    is_short &= direction.slenderness(column) <= aci.slenderness_limit(end_ratio, sways=False)
    return Bending(direction, gamma, least, end_ratio, 0.0 if is_short else length_factor(column.beta_dns, end_ratio))
