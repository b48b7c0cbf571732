"""A reading of the stored tables, and how far to doubt it.

Interpolation is nearly exact where the capacity is smooth, and errs beside its kinks and cliffs. The tables show
where these are: a value there differs from what its neighbours give for it. That difference is its roughness.
A load is read again from capacities that are lowered by their roughness. The doubt is the steel that this adds.
"""

from collections.abc import Sequence
from functools import reduce
from math import prod
from typing import Any, NamedTuple

import numpy as np

from atlas.books.atlas.eurocode.reading.tables import LIFT, CapacityTables, Nodes
from atlas.books.atlas.eurocode.series import MEMBERS, ChartedMember
from atlas.books.atlas.handbook.reading.concrete_law import concrete_class
from atlas.books.atlas.handbook.table_scope import StoredSeries
from atlas.books.atlas.reading.regions import Regions
from atlas.books.common.interpolation import linear_weights, misses
from atlas.tools.arrays import Arrays, Floats

REGIONS = Regions(steel=(0.06, 0.25, 0.6), force=(0.06, 0.45, 0.9))
"""In the omega read, and in the share that |nu| has of the tip. In each, the margin is its own multiple of the doubt.

The doubt falls furthest short at both ends of a line. These have regions of their own, so that the rest need not pay.
"""

_COLUMN_AXES = Nodes._fields.index("psi")
_OF_THE_CLASS, _OF_THE_COLUMN, _OF_THE_LOAD = 0.06, 0.5, 1.5
"""The weights of the misses along each axis. They were fitted to the errors of random columns, and then doubled.

They only shape the margins, whose size the error study measures. That of the class is small, because two classes miss
by their whole difference.
"""
_LEAST_DOUBT, _CONCRETE_SHARE = 0.008, 0.4
"""The tables cannot show the error of their few stations. It grows with omega plus a share, as the strength does."""
_LEAST_ROUGHNESS_OF_A_TIP = 0.005
"""As a share. The tip of a stocky column is smooth at the nodes, and has small kinks between them."""
_OF_THE_FIRST_STEEL = 0.25
"""The first steel hardly helps a slender column, and the nodes of omega lie too far apart to show that. So the doubt
grows by this share of the way that a reading has left to the first of them."""
_USUAL_CREEP, _USUAL_COVER_GAP, _COVER_GAP_THAT_DOUBLES = 2.0, 0.12, 0.2
_LEAST_TIP = 1e-9


class Doubted(NamedTuple):
    omega: Floats
    """NaN beyond the tables."""
    doubt: Floats
    share_of_the_tip: Floats
    """|nu| over the greatest at this omega."""


class DoubtedTables:
    """The creep of a member is phi_ef throughout."""

    def __init__(self, series: StoredSeries, blocks: Sequence[Arrays]) -> None:
        self._series, nodes = series, series.nodes
        softness = {name: concrete_class(series.column, name).softness for name in nodes.concrete}
        self._axes = np.array([*softness.values()]), nodes.cover_1, nodes.cover_2, np.log1p(nodes.phi_ef), *nodes[4:6]
        tips = np.log(np.stack([block["tip"] for block in blocks]) + LIFT)
        self._rough_tips = _roughness(tips, self._axes, [nodes.omega]) + _LEAST_ROUGHNESS_OF_A_TIP
        self._rough_moments = _roughness(np.stack([block["mu"] for block in blocks]), self._axes, nodes[_COLUMN_AXES:])
        self._tables = CapacityTables(nodes, softness, blocks)
        self._finer = linear_weights(nodes.omega, self._tables.omegas).T

    def tips(self, member: ChartedMember, concrete: str, omega: Floats) -> Floats:
        tips, _ = self._tables.lines(member, concrete_class(self._series.column, concrete).softness)
        return np.interp(omega, self._tables.omegas, tips.min(axis=0).clip(0))

    def read(self, member: ChartedMember, concrete: str, force: Floats, mu_1: Floats, mu_2: Floats) -> Doubted:
        series, law = self._series, concrete_class(self._series.column, concrete)
        lines = self._tables.lines(member, law.softness)
        omega = self._tables.between(*lines, force, mu_1, mu_2)
        lowered = self._tables.between(*self._lowered(*lines, member, law.softness), force, mu_1, mu_2)
        doubt = np.maximum(lowered - omega, 0) + _LEAST_DOUBT * (omega + _CONCRETE_SHARE)
        doubt += _OF_THE_FIRST_STEEL * np.maximum(series.nodes.omega[1] - omega, 0)
        doubt *= self._for_pockets(member, omega)
        if series.form == MEMBERS:
            omega = np.maximum(omega, law.omega_against_yield_buckling(member, force))
        share = force / np.maximum(self.tips(member, concrete, omega), _LEAST_TIP)
        return Doubted(np.where(np.isfinite(doubt) & (omega <= series.scope.omega), omega, np.nan), doubt, share)

    def _lowered(self, tips: Floats, moments: Floats, member: ChartedMember, softness: float) -> tuple[Floats, Floats]:
        """A tip that is too great lowers the rising part of its line, so each state comes twice, with either tip."""
        rough_tips, rough_moments = self._roughness_at(member, softness)
        tips = np.concatenate([(tips + LIFT) * np.exp(way * rough_tips) - LIFT for way in (-1, 1)])
        return tips, np.concatenate([moments - rough_moments] * 2)

    def _for_pockets(self, member: ChartedMember, omega: Floats) -> Floats:
        """A factor on the doubt, which is 1 for ordinary columns.

        The kinks that slip between the nodes gather where there is much creep, where the covers differ widely, and
        in the last step of omega, which is the widest.
        """
        creep = max(member.creep - _USUAL_CREEP, 0)
        gap = 0 if self._series.column.is_round else max(abs(member.cover_1 - member.cover_2) - _USUAL_COVER_GAP, 0)
        return 1 + creep + gap / _COVER_GAP_THAT_DOUBLES + np.interp(omega, self._series.nodes.omega[-2:], (0, 1))

    def _roughness_at(self, member: ChartedMember, softness: float) -> tuple[Floats, Floats]:
        """Of the lines of the member, in their shapes."""
        tips, moments = [], []
        for creep in dict.fromkeys((0.0, member.creep)):
            place = softness, member.cover_1, member.cover_2, np.log1p(creep), *member.coordinates[:2]
            cell, weights = zip(*map(_neighbours, self._axes, place), strict=True)
            of_corners = reduce(np.multiply.outer, weights).astype(np.float32)
            tips.append(np.tensordot(of_corners, self._rough_tips[cell], _COLUMN_AXES))
            moments.append(np.tensordot(of_corners, self._rough_moments[cell], _COLUMN_AXES))
        return np.array(tips) @ self._finer, np.array(moments)


def _neighbours(nodes: Floats, value: float) -> tuple[slice, Floats]:
    """The one or two nodes beside the value, and their weights."""
    first, share = divmod(float(np.interp(value, nodes, range(len(nodes)))), 1)
    weights = np.array([1 - share, share] if share else [1.0])
    return slice(int(first), int(first) + len(weights)), weights


def _roughness(table: Floats, of_column: Sequence[Floats], of_load: Sequence[Any]) -> np.ndarray:
    """The weighted sum of the misses along all these axes, which the result has too."""
    weights = _OF_THE_CLASS, *[_OF_THE_COLUMN] * (len(of_column) - 1), *[_OF_THE_LOAD] * len(of_load)
    axes = *of_column, *of_load
    shape = [*map(len, axes)]
    total = np.zeros(shape, np.float32)
    for at, (nodes, weight) in enumerate(zip(axes, weights, strict=True)):
        missed = (weight * misses(nodes)).astype(np.float32) @ table.reshape(prod(shape[:at]), len(nodes), -1)
        total += np.abs(missed, out=missed).reshape(shape)
        # Otherwise two arrays as large as the table would be alive at once.
        del missed
    return total
