"""The charts of a volume, and the rule that leads from a column to them.

Direction 1 is the more slender one, or in a section the one with the greater relative cover. The engine takes it as z.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.reading.routes import place_on, raised, simplex
from atlas.books.atlas.reading.ruler import CUTS, SYMMETRIC_CUTS
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Integers
from atlas.tools.problems import Message

MEMBERS, SECTIONS, TIES = "members", "sections", "ties"

MOST_CHARTS = {MEMBERS: 3, SECTIONS: 1, TIES: 1}
"""That a reader opens for one check."""
PAGES_IN_FRONT = 4
"""Chart n of a volume stands on page n + 4."""

_STOCKY = 5.0
"""Up to this slenderness, neither creep nor that of direction 2 is worth a chart."""


class Axes(NamedTuple):
    slenderness: tuple[float, ...]
    slenderness_ratio: tuple[float, ...]
    cover: tuple[float, ...]
    cover_ratio: tuple[float, ...]
    creep: tuple[float, ...]


class Frame(NamedTuple):
    """The greatest |nu| and mu_1 + mu_2 that a panel has room for, at 10 mm to 0.1."""

    force: float = 1.6
    moment: float = 0.5


class ChartedMember(NamedTuple):
    """A column in the terms of the atlas: l0 and the cover over the side of each direction, and phi*."""

    slenderness_1: float
    slenderness_2: float
    cover_1: float
    cover_2: float
    creep: float

    @property
    def coordinates(self) -> tuple[float, ...]:
        """On the Axes. Where direction 2 has the greater cover, both take it."""
        cover = max(self.cover_1, self.cover_2)
        ratio = self.slenderness_2 / self.slenderness_1 if self.slenderness_1 else 1.0
        return self.slenderness_1, ratio, cover, self.cover_2 / cover, self.creep

    @property
    def is_symmetric(self) -> bool:
        return self.slenderness_1 == self.slenderness_2 and self.cover_1 == self.cover_2

    @property
    def cuts(self) -> tuple[float, ...]:
        return SYMMETRIC_CUTS if self.is_symmetric else CUTS

    def as_column(self, layout: Column) -> Column:
        """`layout` with these covers, and with this creep as its phi_ef."""
        covers = {"cover_z": self.cover_1, "cover_y": None if layout.is_round else self.cover_2}
        return layout.model_copy(update=covers | {"phi_ef": self.creep})


class Stop(NamedTuple):
    """One of the charts that a column is read from."""

    number: int
    weight: float


@dataclass(frozen=True)
class Series:
    """The charts of one layout for members, for sections in compression, or for sections in tension."""

    letter: str
    form: str
    column: Column
    axes: Axes
    omegas: tuple[float, ...]
    frame: Frame
    first: int
    """The number of its first chart in the volume."""
    least_cover: tuple[float, ...] | None = None
    """For each slenderness. A slender column is thin, and so has no small relative cover."""

    @property
    def name(self) -> str:
        return f"{self.letter}-{self.form}"

    def chart(self, number: int) -> ChartNumber:
        return ChartNumber(self.letter, number)

    @property
    def last(self) -> int:
        return self.first + len(self.charts) - 1

    @property
    def sign(self) -> int:
        return 1 if self.form == TIES else -1

    @cached_property
    def charts(self) -> dict[int, ChartedMember]:
        return dict(enumerate(dict.fromkeys(self._printed), self.first))

    @cached_property
    def finder(self) -> Integers:
        """The number of the chart for each place on the axes."""
        numbers = {member: number for number, member in self.charts.items()}
        return np.reshape([numbers[member] for member in self._printed], [*map(len, self.axes)])

    @cached_property
    def _printed(self) -> list[ChartedMember]:
        return [self._printed_for(place) for place in np.ndindex(*map(len, self.axes))]

    def _printed_for(self, place: tuple[int, ...]) -> ChartedMember:
        """Where a place has no chart of its own, a less favourable one stands in."""
        slenderness, ratio, cover, cover_ratio, creep = (axis[at] for axis, at in zip(self.axes, place, strict=True))
        cover = max(cover, self.least_cover[place[0]]) if self.least_cover else cover
        if slenderness <= _STOCKY:
            ratio, creep = 1.0, self.axes.creep[-1]
        return ChartedMember(slenderness, round(ratio * slenderness, 6), cover, round(cover_ratio * cover, 6), creep)

    def column_of(self, member: ChartedMember) -> Column:
        return member.as_column(self.column)

    def excess(self, member: ChartedMember) -> str:
        """What lies beyond the last chart, if anything."""
        for name, axis, value in zip(Axes._fields, self.axes, member.coordinates, strict=True):
            if value > axis[-1] + 1e-9:
                return Message(f"the {name} is {value:.3g}, and the charts end at {axis[-1]:g}")
        return ""

    def shares(self, member: ChartedMember) -> list[tuple[int, int]]:
        *plain, (creeps, creep) = zip(self.axes, member.coordinates, strict=True)
        of_creep = place_on([_stiffness_lost(printed) for printed in creeps], _stiffness_lost(creep))
        return [*(place_on(axis, value) for axis, value in plain), of_creep]

    def raised_shares(self, member: ChartedMember) -> list[int]:
        return raised([share for _, share in self.shares(member)], MOST_CHARTS[self.form])

    def route(self, member: ChartedMember) -> list[Stop]:
        starts, shares = zip(*self.shares(member), strict=True)
        corners = simplex(starts, raised(shares, MOST_CHARTS[self.form]))
        return [Stop(int(self.finder[place]), weight) for place, weight in corners]


def _stiffness_lost(creep: float) -> float:
    """The steel must make up for it. A straight line in the creep itself would give too little between two charts."""
    return creep / (1 + creep)
