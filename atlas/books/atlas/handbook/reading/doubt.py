"""A reading of the stored tables, and how far to doubt it.

Interpolation is nearly exact where the capacity is smooth, and errs beside its kinks and cliffs. The tables show
where these are: a value there differs from what its neighbours give for it. That difference is its roughness.
A load is read again from capacities that are lowered by their roughness. The doubt is the steel that this adds.
"""

from collections.abc import Sequence
from functools import lru_cache, reduce
from math import log, prod
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.eurocode.reading.tables import LIFT, CapacityTables, Nodes
from atlas.books.atlas.eurocode.series import ChartedMember
from atlas.books.atlas.handbook.table_scope import StoredSeries
from atlas.books.atlas.reading.regions import Regions
from atlas.books.common.interpolation import linear_weights, misses
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.curves import stress
from atlas.mechanics.materials.laws import laws_of
from atlas.tools.arrays import Arrays, Floats

REGIONS = Regions(steel=(0.06, 0.25, 0.6), force=(0.04, 0.25, 0.6))
"""In the omega read and in |nu|. In each, the margin is its own multiple of the doubt."""

_COLUMN_AXES = Nodes._fields.index("psi")
_OF_THE_CLASS, _OF_THE_COLUMN, _OF_THE_LOAD = 0.06, 0.5, 1.5
"""The weights of the misses along each axis. They were fitted to the errors of random columns, and then doubled.

They only shape the margins, whose size the error study measures. That of the class is small, because two classes miss
by their whole difference.
"""
_LEAST_DOUBT, _CONCRETE_SHARE = 0.008, 0.4
"""The tables cannot show the error of their few stations. It grows with omega plus a share, as the strength does."""
_SERVICE_STRAIN = 0.5
"""In per mille."""


class Doubted(NamedTuple):
    """Both are NaN beyond the tables."""

    omega: Floats
    doubt: Floats


@lru_cache(maxsize=256)
def softness_of(layout: Column, concrete: str) -> float:
    """A stronger concrete is softer for its strength. The capacity is nearly straight in this measure of that."""
    law = laws_of(layout.model_copy(update={"concrete": concrete})).young_concrete
    return -log(stress(law.curve, _SERVICE_STRAIN))


class DoubtedTables:
    """The creep of a member is phi_ef throughout."""

    def __init__(self, series: StoredSeries, blocks: Sequence[Arrays]) -> None:
        self._series, nodes = series, series.nodes
        softness = {name: softness_of(series.column, name) for name in nodes.concrete}
        self._tables = CapacityTables(nodes, softness, blocks)
        self._axes = np.array([*softness.values()]), nodes.cover_1, nodes.cover_2, np.log1p(nodes.phi_ef), *nodes[4:6]
        tips = np.log(np.stack([block["tip"] for block in blocks]) + LIFT)
        self._rough_tips = _roughness(tips, self._axes, [nodes.omega])
        self._rough_moments = _roughness(np.stack([block["mu"] for block in blocks]), self._axes, nodes[_COLUMN_AXES:])
        self._finer = linear_weights(nodes.omega, self._tables.omegas).T

    def tips(self, member: ChartedMember, concrete: str, omega: Floats) -> Floats:
        tips, _ = self._tables.lines(member, softness_of(self._series.column, concrete))
        return np.interp(omega, self._tables.omegas, tips.min(axis=0).clip(0))

    def read(self, member: ChartedMember, concrete: str, force: Floats, mu_1: Floats, mu_2: Floats) -> Doubted:
        softness = softness_of(self._series.column, concrete)
        tips, moments = self._tables.lines(member, softness)
        omega = self._tables.between(tips, moments, force, mu_1, mu_2)
        rough_tips, rough_moments = self._roughness_at(member, softness)
        # A tip that is too great lowers the rising part of its line, so it is moved both ways.
        tips = np.concatenate([(tips + LIFT) * np.exp(way * rough_tips) - LIFT for way in (-1, 1)])
        lowered = self._tables.between(tips, np.concatenate([moments - rough_moments] * 2), force, mu_1, mu_2)
        doubt = np.maximum(lowered - omega, 0) + _LEAST_DOUBT * (omega + _CONCRETE_SHARE)
        return Doubted(np.where(np.isfinite(doubt) & (omega <= self._series.scope.omega), omega, np.nan), doubt)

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


def _roughness(table: Floats, of_column: Sequence[Floats], of_load: Sequence[Floats]) -> Floats:
    """The weighted sum of the misses along all these axes, which the result has too."""
    weights = _OF_THE_CLASS, *[_OF_THE_COLUMN] * (len(of_column) - 1), *[_OF_THE_LOAD] * len(of_load)
    axes = *of_column, *of_load
    shape = [*map(len, axes)]
    total = np.zeros(shape, np.float32)
    for at, (nodes, weight) in enumerate(zip(axes, weights, strict=True)):
        missed = (weight * misses(nodes)).astype(np.float32) @ table.reshape(prod(shape[:at]), len(nodes), -1)
        total += np.abs(missed, out=missed).reshape(shape)
    return total
