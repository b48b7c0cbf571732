"""The check of all real columns that share a page, in the entry values of that page."""

from collections.abc import Sequence
from itertools import combinations, pairwise, product
from math import ceil
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.aci.reading.tables import gammas_of
from atlas.books.atlas.aci_handbook.computing.surfaces import Surfaces
from atlas.books.atlas.aci_handbook.folding import AT_THE_LIMIT, ROUNDING, Stiffness
from atlas.books.atlas.aci_handbook.pages import Page, Volume
from atlas.books.atlas.handbook.computing.checks import Loads
from atlas.mechanics.columns.aci.checking import greatest_force
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair
from atlas.tools.arrays import Floats, Integers

_GAMMA_STEP = 0.1
_KINKS_OF_BETA_1 = 4.0, 8.0
"""In ksi."""
_SAG, _SMOOTH_SAG = 0.005, 0.0015
"""The shares by which the moment was found to sag between the nodes, with and without abrupt steel."""
_STEP_PER_RATIO, _STEPS_FADE = 0.45, 0.05
"""Steel that enters the block displaces concrete, the neutral axis sinks, and so a rising phi drops. No grid follows
these steps. Below the notch they were found to take up to 0.45 % of the moment for each 1 % of steel.
"""
_LEAST_FORCE = 0.04
"""A lesser K magnifies as this does. Otherwise slender lines would end in a flat foot, too thin to read."""
_DEEP_STEEL = 0.65
"""Below this gamma, the steel on the compressed face enters the block and yields at forces near the notch."""


class Section(NamedTuple):
    f_c: float
    gamma_1: float
    gamma_2: float


def sections_of(volume: Volume, page: Page) -> list[Section]:
    """A grid over those of the page. Direction 2 may have any greater gamma."""
    edges = pairwise(volume.sections.options.gamma)
    bands = (np.linspace(low, high, 1 + ceil((high - low) / _GAMMA_STEP - ROUNDING)) for low, high in edges)
    gammas = np.unique(np.concatenate([*bands]).round(9)).tolist()
    least, greatest = page.strengths
    strengths = least, *(f_c for f_c in _KINKS_OF_BETA_1 if least < f_c < greatest), greatest
    return [
        Section(f_c, first, second)
        for f_c, first, second in product(strengths, gammas, gammas)
        if page.gammas[0] - ROUNDING <= first <= page.gammas[1] + ROUNDING
        and (second == first if volume.sections.is_round else second >= first)
    ]


class MagnifiedSections:
    """At a given force and steel both magnifiers are known, so a member is its section with smaller moments.

    No magnifier exceeds 1.4 here, since the reader gives the column the steel that keeps that limit.
    """

    def __init__(self, columns: Sequence[Column], surfaces: Surfaces, slenderness: Pair) -> None:
        self._columns, self._surfaces, self._slenderness = columns, surfaces, np.array(slenderness)[:, None, None]
        self._gammas = np.transpose([gammas_of(column) for column in columns])[..., None]
        self._concrete, steel = np.transpose([Stiffness.of(column) for column in columns])[..., None]
        self._ratio_per_omega = np.array([[column.f_cd / column.f_yd] for column in columns])
        self._steel = steel * self._ratio_per_omega * self._gammas**2
        self._neighbours = np.transpose([pair for pair in combinations(range(len(columns)), 2) if self._adjoin(*pair)])
        # A single bar enters the block, or yields, at any gamma as the neutral axis turns.
        is_abrupt = (self._gammas[0] < _DEEP_STEEL) | bool(columns[0].reinforcement[0])
        self._sag = np.where(is_abrupt, _SAG, _SMOOTH_SAG)
        self._step = _STEP_PER_RATIO * self._ratio_per_omega * is_abrupt * (not columns[0].is_round)

    def reached(self, loads: Loads, *, roughly: bool = False) -> tuple[Floats, Floats]:
        tips = map(greatest_force, self._columns, self._ratio_per_omega * loads.omega)
        force = np.minimum(loads.force, np.min([*tips], axis=0))
        used = np.maximum(force, _LEAST_FORCE) * self._slenderness**2 / self._stiffness(loads.omega)
        first, second = _magnified(loads.t, self._gammas, used)
        total = first + second
        moment, above, at_notch = self._surfaces.at(loads.omega, second / total, force)
        step = self._step * loads.omega
        moment *= 1 - self._sag - step * (1 - above / _STEPS_FADE).clip(0, 1)
        at_notch *= 1 - self._sag - step
        weakest = np.minimum(loads.moment, (moment / total).min(axis=0))
        for distance, strength in ((above, at_notch), (used[0] - 1, moment), (used[1] - 1, moment)):
            np.minimum.at(weakest, *self._in_a_kink(distance, strength, used, loads.t))
        return force, weakest

    def forces_at_the_limit(self, omega: Floats) -> Floats:
        """[omega, 4]: where the softest and the stiffest section of the strongest concrete reach 1.4, by direction."""
        is_strongest = self._concrete[:, 0] == self._concrete.min()
        forces = self._stiffness(omega)[:, is_strongest] / np.maximum(self._slenderness**2, ROUNDING)
        return np.concatenate([forces.min(axis=1), forces.max(axis=1)]).T

    def _stiffness(self, omega: Floats) -> Floats:
        """The K S² at which a magnifier reaches its limit, [direction, section, load]."""
        return self._concrete + self._steel * omega

    def _in_a_kink(self, distance: Floats, moment: Floats, used: Floats, t: Floats) -> tuple[Integers, Floats]:
        """The loads that meet a kink between two sections of the grid, and the moment that is carried in it.

        The kinks are the notch, and the limit of a magnifier. A section that has one at just the force of a load is
        weaker than both its neighbours, and the grid alone would give it up to 2.5 % too little steel.
        """
        pair, load = np.nonzero(np.prod(distance[self._neighbours], axis=0) < 0)
        one, other = self._neighbours[:, pair]
        share = distance[one, load] / (distance[one, load] - distance[other, load])

        def between(values: Floats) -> Floats:
            return (1 - share) * values[..., one, load] + share * values[..., other, load]

        gammas = between(np.broadcast_to(self._gammas, used.shape))
        return load, between(moment) / _magnified(t[load], gammas, between(used)).sum(axis=0)

    def _adjoin(self, first: int, second: int) -> bool:
        step = np.abs(self._gammas[:, first] - self._gammas[:, second]).max()
        is_same_concrete = self._columns[first].f_cd == self._columns[second].f_cd
        return bool(step <= _GAMMA_STEP * is_same_concrete + ROUNDING)


def _magnified(t: Floats, gammas: Floats, used: Floats) -> Floats:
    """The moments over the sides for R = 1. The first axis is the direction, and `used` is the share of the limit."""
    return np.array([(1 - t) * gammas[0], t * gammas[1]]) / (1 - AT_THE_LIMIT * np.minimum(used, 1))
