"""Which columns of one layout the stored tables hold, and at which nodes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from atlas.books.atlas.eurocode.reading.tables import LEAST_COVER, Nodes, reserves, spread
from atlas.books.atlas.eurocode.series import MEMBERS, SECTIONS, TIES, ChartedMember
from atlas.books.atlas.handbook.reading.concrete_law import concrete_class
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import section_of
from atlas.tools.arrays import Floats
from atlas.tools.problems import Message

_HEADROOM = 1.15
"""The tables reach this far beyond the greatest omega, so that a reading there has room for its doubt."""
_WIDEST_BAND = 14.0
"""Of slenderness. Each band has a study and margins of its own."""
_THINNED_AXES = 8
_ROUNDING = 1e-9


@dataclass(frozen=True)
class TableScope:
    letter: str
    column: Column
    """It gives the layout, the code and the materials. Its class, covers and creep do not count."""
    classes: tuple[str, ...]
    """Rising. Their sections must follow one law."""
    phi_ef: float = 2.5
    cover: float = 0.25
    slenderness: float = 40.0
    omega: float = 1.4
    """The greatest of each. That of omega is before the margin."""
    effort: float = 1.0
    """It scales the trials of the study. Below 1 it thins the nodes too, and the margins grow."""

    @property
    def series(self) -> dict[str, "StoredSeries"]:
        return {form: StoredSeries(self, form) for form in (MEMBERS, SECTIONS, TIES)}

    def excess(self, member: ChartedMember) -> str:
        """What lies beyond the tables, if anything. The creep of the member is phi_ef."""
        for name, value, greatest in (
            ("l0/h", member.slenderness_1, self.slenderness),
            ("d1/h", max(member.cover_1, member.cover_2), self.cover),
            ("phi_ef", member.creep, self.phi_ef),
        ):
            if value > greatest + _ROUNDING:
                return Message(f"{name} is {value:.4g}, and the tables end at {greatest:g}")
        return ""


@dataclass(frozen=True)
class StoredSeries:
    """The members, the sections in compression or the sections in tension of a scope."""

    scope: TableScope
    form: str

    @property
    def name(self) -> str:
        return f"{self.scope.letter}-{self.form}"

    @property
    def sign(self) -> int:
        return 1 if self.form == TIES else -1

    @cached_property
    def column(self) -> Column:
        return self.scope.column if self.form == MEMBERS else section_of(self.scope.column)

    @cached_property
    def band_edges(self) -> Floats:
        """In slenderness, from 0."""
        return spread(0, self.scope.slenderness, _WIDEST_BAND) if self.form == MEMBERS else np.zeros(2)

    @cached_property
    def nodes(self) -> Nodes:
        return self._of_members() if self.form == MEMBERS else self._of_sections()

    def _of_members(self) -> Nodes:
        """A round member takes seven times as long to solve, and has fewer kinks."""
        scope, is_round = self.scope, self.column.is_round
        # Two classes with one law, such as the parabola, are one node.
        ends = {concrete_class(self.column, name).softness: name for name in (scope.classes[0], scope.classes[-1])}
        steps = np.linspace(0, 1, 2 + int(scope.slenderness / 4.5))
        psi = [0, 28, 55, 78, 90] if is_round else [0, 6, 16, 30, 45, 60, 74, 84, 90]
        return Nodes(
            tuple(ends.values()),
            self._covers(0.07),
            self._covers(0.11)[: 1 if is_round else None],
            np.expm1(self._thinned(spread(0, np.log1p(scope.phi_ef), 0.42 if is_round else 0.32))),
            self._thinned(scope.slenderness * steps**1.1),
            self._thinned([0, 0.4, 0.75, 1]),
            self._thinned(psi),
            self._thinned(_HEADROOM * scope.omega * np.array([0, 0.04, 0.115, 0.24, 0.42, 0.68, 1])),
            self._thinned(reserves(12 if is_round else 14)),
        )

    def _of_sections(self) -> Nodes:
        """A section is the same in every class. It is cheap, and gets finer steps."""
        scope, is_round = self.scope, self.column.is_round
        cover, none = self._covers(0.035), np.zeros(1)
        psi = none if self.column.is_axisymmetric else self._thinned(45 - 45 * np.cos(np.linspace(0, np.pi, 13)))
        omega = self._thinned(_HEADROOM * scope.omega * np.linspace(0, 1, 15) ** 1.6)
        second = cover[: 1 if is_round else None]
        return Nodes(scope.classes[:1], cover, second, none, none, np.ones(1), psi, omega, self._thinned(reserves(49)))

    def _covers(self, step: float) -> Floats:
        return self._thinned(spread(min(LEAST_COVER, self.scope.cover), self.scope.cover, step))

    def _thinned(self, nodes: ArrayLike) -> Floats:
        """As many as the effort allows, and spaced like these. It takes three to show a bend."""
        nodes = np.asarray(nodes, dtype=float)
        count = max(round(len(nodes) * min(self.scope.effort, 1) ** (1 / _THINNED_AXES)), min(len(nodes), 3))
        return np.interp(np.linspace(0, len(nodes) - 1, count), range(len(nodes)), nodes)
