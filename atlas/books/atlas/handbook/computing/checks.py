"""The checks of the real columns that share a page, each in the entry values of that page."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import product
from math import ceil
from typing import Any, NamedTuple, Protocol

import numpy as np

from atlas.books.atlas.eurocode.computing.capacities import limits
from atlas.books.atlas.eurocode.series import MEMBERS
from atlas.books.atlas.handbook.folding import MOST_COVER, USUAL_CREEP, depth, length_factor, lever
from atlas.books.atlas.handbook.pages import Page
from atlas.mechanics.codes.eccentricities import e_i
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair, section_of
from atlas.tools.arrays import Flags, Floats, Integers
from atlas.tools.problems import ConvergenceError
from atlas.tools.searching import least_enough

_CREEP_STEP = 0.32
_COVERS_OF_MEMBERS, _COVERS_OF_SECTIONS = 4, 7
"""In each direction, both ends included."""
_LITTLE_CREEP = 0.5
_FEW_STATIONS = 4
"""They are enough to tell which of two columns is the weaker."""
_TOLERANCE = 5e-5
"""In nu and mu."""
_MOST_RELIEF = 10.0


class Loads(NamedTuple):
    """Points on a page, each with the steel that is to carry it. The force is a magnitude."""

    t: Floats
    omega: Floats
    force: Floats
    moment: Floats
    """mu_1 + mu_2."""

    def take(self, rows: Integers | Flags) -> "Loads":
        return Loads(*(values[rows] for values in self))

    def moments(self, covers: Pair) -> tuple[Floats, Floats]:
        """Over the sides, as the engine takes them, for a moment of 1."""
        return (1 - self.t) * lever(covers[0]), self.t * lever(covers[1])


class PageCheck(Protocol):
    def reached(self, loads: Loads, *, roughly: bool = False) -> tuple[Floats, Floats]:
        """How far each load is carried, if first its force and then its moment is put on."""


class ColumnCheck(NamedTuple):
    """A member after creep, or a bare section. The state before creep is another column of the page."""

    column: Column
    rough_column: Column
    sign: int
    slenderness: Pair
    """l0/h."""

    def reached(self, loads: Loads, *, roughly: bool = False) -> tuple[Floats, Floats]:
        mu_1, mu_2 = loads.moments(_covers(self.column))
        size, psi = np.hypot(mu_1, mu_2), np.degrees(np.arctan2(mu_2, mu_1))
        column = self.rough_column if roughly else self.column
        place = {"psi": psi, "l0z_h": self.slenderness[0], "l0y_b": self.slenderness[1]}
        force, mu = _up_to(size * loads.moment, column, self.sign * loads.force, loads.omega, place)
        return force, mu / size


class EndCheck(NamedTuple):
    """An end section under the member's moments, as `members.moments` has it for one real column."""

    section: Column
    imperfection: Pair
    least: Pair
    """e_i and e_0 over the side. A rectangle takes e_0 in one direction at a time."""

    def reached(self, loads: Loads, *, roughly: bool = False) -> tuple[Floats, Floats]:
        force, moment = loads.force.copy(), loads.moment.copy()
        if not len(short := np.flatnonzero(~self.carries(loads))):
            return force, moment
        # What the bare section reaches is a near bound, from which the search takes off what the eccentricities cost.
        loads = loads.take(short)
        most_force, most_moment = ColumnCheck(self.section, self.section, -1, (0.0, 0.0)).reached(loads)

        def relieved(rows: Integers, relief: Floats) -> Loads:
            left = np.maximum(most_force[rows] + most_moment[rows] - relief, 0)
            kept = np.minimum(left, most_force[rows])
            return loads.take(rows)._replace(force=kept, moment=left - kept)

        def surplus(rows: Integers, relief: Floats) -> Floats:
            # Without steel the surplus vanishes with the load, and no load at all must not pass for the root.
            tried = relieved(rows, relief)
            return np.where(tried.force + tried.moment > 0, self._surplus(tried), 1.0)

        guess = np.minimum(most_force * max(*self.imperfection, *self.least), most_force + most_moment)
        tolerance = _TOLERANCE * (10 if roughly else 1)
        relief, _ = least_enough(surplus, guess, np.ones(len(short)), (0.0, _MOST_RELIEF), tolerance)
        *_, force[short], moment[short] = relieved(np.arange(len(short)), relief)
        return force, moment

    def carries(self, loads: Loads) -> Flags:
        return self._surplus(loads, is_limited=True) >= -1e-12

    def _surplus(self, loads: Loads, *, is_limited: bool = False) -> Floats:
        given = [loads.moment * part for part in loads.moments(_covers(self.section))]
        if self.section.is_round:
            given, imperfection = [np.hypot(*given), 0 * loads.force], (float(np.hypot(*self.imperfection)), 0.0)
        else:
            imperfection = self.imperfection
        mu_1, mu_2 = (
            np.maximum(mu + loads.force * added, loads.force * least)
            for mu, added, least in zip(given, imperfection, self.least, strict=True)
        )
        mu, psi = np.hypot(mu_1, mu_2), np.degrees(np.arctan2(mu_2, mu_1))
        place = {"psi": psi, "l0z_h": 0.0, "l0y_b": 0.0}
        force, carried = _up_to(mu if is_limited else None, self.section, -loads.force, loads.omega, place)
        return force + carried - loads.force - mu


def _up_to(
    mu: Floats | None, column: Column, nu: Floats, omega: Floats, place: dict[str, Any]
) -> tuple[Floats, Floats]:
    """|nu| and the moment that the column reaches, if it is loaded no further than `mu`.

    Showing that a load is carried takes a third of the time that its limit takes to find. But while the bars of a tie
    all yield, a given moment has no single state, and only the limit can be found.
    """
    if mu is not None:
        with suppress(ConvergenceError):
            return limits(column, nu, omega, after_creep_only=True, mu=mu, **place)
    force, limit = limits(column, nu, omega, after_creep_only=True, **place)
    return force, limit if mu is None else np.minimum(limit, mu)


def _covers(column: Column) -> Pair:
    assert column.cover_z
    return column.cover_z, column.cover_y or column.cover_z


class PageColumns:
    """All real columns that a reader may bring to one page."""

    def __init__(self, page: Page, column: Column, softness: Mapping[str, float], most_creep: float) -> None:
        self._page, self._column, self._softness, self._most_creep = page, column, softness, most_creep
        self._covers = self._cover_grid(2)

    def members(self) -> list[ColumnCheck]:
        """Those that can be the weakest.

        Mostly that is one with extreme covers, in an extreme class, at some creep. But where a bar just yields, a
        cover in between can be worse, so a few materials get every cover.
        """
        if self._page.form != MEMBERS:
            return [self._section(covers) for covers in self._cover_grid(_COVERS_OF_SECTIONS)]
        weakest, strongest = (extreme(self._softness, key=self._softness.__getitem__) for extreme in (min, max))
        most, little = self._most_creep, min(_LITTLE_CREEP, self._most_creep)
        # k has a kink at the usual creep, where a column can be the weakest.
        usual = min(USUAL_CREEP, most)
        creeps = [*np.linspace(0, usual, 1 + ceil(usual / _CREEP_STEP)).tolist(), most]
        materials = [*product((strongest, weakest), creeps), *((concrete, usual) for concrete in self._softness)]
        few = (weakest, 0.0), (strongest, 0.0), (strongest, little), (weakest, usual)
        columns = [*product(materials, self._covers), *product(few, self._cover_grid(_COVERS_OF_MEMBERS))]
        return [self.member(concrete, phi_ef, covers) for (concrete, phi_ef), covers in dict.fromkeys(columns)]

    def ends(self) -> list[EndCheck]:
        """Those of the longest member, which has the least k."""
        if self._page.form != MEMBERS:
            return []
        rules, side = self._column.rules.detailing_for(self._column.concrete), self._page.least_side_cm / 100
        tilt = self._column.tilt_angle if rules.imperfect_ends else 0.0
        checks = []
        for covers in self._covers:
            first, second = self._slenderness(min(self._softness.values()), 0.0, covers)
            section, imperfection = self._section(covers).column, (e_i(tilt, first), e_i(tilt, second))
            # Over the side, e_0 is greatest in the thinnest column. Direction 1 of a round one is the longer.
            least_1, least_2 = (rules.e_0(side, l0_h * side) / side for l0_h in (first, second))
            in_turn = dict.fromkeys([(least_1, 0.0), (0.0, least_2)][: 1 if self._column.is_round else 2])
            checks += [EndCheck(section, imperfection, raised) for raised in in_turn]
        return checks

    def member(self, concrete: str, phi_ef: float, covers: Pair) -> ColumnCheck:
        column = self._with_covers(covers).model_copy(update={"concrete": concrete, "phi_ef": phi_ef})
        slenderness = self._slenderness(self._softness[concrete], phi_ef, covers)
        return ColumnCheck(column, column.model_copy(update={"stations": _FEW_STATIONS}), -1, slenderness)

    def _cover_grid(self, count: int) -> list[Pair]:
        covers = np.linspace(self._page.least_cover, MOST_COVER, count).tolist()
        return [(cover, cover) for cover in covers] if self._column.is_round else list(product(covers, covers))

    def _section(self, covers: Pair) -> ColumnCheck:
        section = section_of(self._with_covers(covers))
        return ColumnCheck(section, section, self._page.sign, (0.0, 0.0))

    def _with_covers(self, covers: Pair) -> Column:
        cover_y = None if self._column.is_round else covers[1]
        return self._column.model_copy(update={"cover_z": covers[0], "cover_y": cover_y})

    def _slenderness(self, softness: float, phi_ef: float, covers: Pair) -> Pair:
        k = float(length_factor(softness, phi_ef))
        first, second = (s * depth(cover) / k for s, cover in zip(self._page.slenderness, covers, strict=True))
        return first, second
