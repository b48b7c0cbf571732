"""A real section with its bars, as the engine takes it. In kN and m."""

from collections.abc import Sequence
from math import hypot
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from atlas.books.catalogue.sections import Bars, Outline
from atlas.mechanics.columns.cases import cases_of
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair
from atlas.members.imperfection import tilt_turns
from atlas.members.load_case import LoadCase, real_column
from atlas.members.moments import with_imperfection
from atlas.tools.arrays import Arrays, Floats

RESERVE = 0.005
"""This share is taken off N_Rd and all moments, for what lies between the computed points and directions."""

_TURNS = np.linspace(0, 1, 5)
"""The directions of a ring's moment, from a bar to the gap beside it. The weakest often lies between the two."""


def arrays_of(cages: Sequence[Bars]) -> Arrays:
    return {name: np.array([getattr(bars, name) for bars in cages]) for name in Bars._fields}


class CagedColumn:
    def __init__(self, outline: Outline, bars: Bars, column: Column) -> None:
        self.outline, self.bars, self.column = outline, bars, column
        self.unit = 1000 * outline.area * column.f_cd
        self.omega = 1000 * bars.area * column.f_yd / self.unit
        self.detailing = column.rules.detailing_for(column.concrete)
        self.sides = np.array([outline.h, outline.b])
        self.turns = _TURNS * 180 / bars.number if outline.is_round else np.zeros(1)

    @property
    def force_of_least_steel(self) -> float:
        """Above this force, the code asks for more than these bars."""
        share = self.detailing.least_share(self.column.f_yd)
        return 1000 * self.bars.area * self.column.f_yd / share if share else np.inf

    def under_unit_force(self, l0: float) -> LoadCase:
        """Its moments are eccentricities."""
        return real_column(self.column, (self.outline.h, self.outline.b), (l0, l0))._replace(force=-1.0)

    def member_cases(self, l0: Floats, **loads: ArrayLike) -> Any:
        turns, (h, b) = tilt_turns(self.column, is_asked=True), self.sides
        return cases_of(self.column, omega=self.omega, tilt_turns=turns, l0y_b=l0 / b, l0z_h=l0 / h, **loads)

    def rays(self, eccentricities: Floats) -> Arrays:
        """The engine's `eccentricity` and `psi` [..., turn] for eccentricities [..., axis] in m."""
        y, z = np.moveaxis(eccentricities / self.sides, -1, 0)[..., None]
        psi = self.turns if self.outline.is_round else np.degrees(np.arctan2(z, y))
        return {"eccentricity": np.hypot(y, z), "psi": psi}

    def end_checks(self, l0: float, eccentricities: Sequence[Pair]) -> list[list[Pair]]:
        """For each end, the eccentricities that its section must carry."""
        case = self.under_unit_force(l0)
        return [
            [raised for end in with_imperfection(case, pair) for raised in self.raised_to_e_0(l0, end)]
            for pair in eccentricities
        ]

    def raised_to_e_0(self, l0: float, end: Pair) -> list[Pair]:
        """Each eccentricity in turn, or the resultant of a circle.

        A page must hold for shorter columns too, so it takes e_0 even where the code waives it for this length.
        """
        y, z = (self.detailing.e_0(side, l0) for side in self.sides.tolist())
        if self.outline.is_round:
            return [(max(hypot(*end), y), 0.0)]
        return [(max(end[0], y), end[1]), (end[0], max(end[1], z))]
