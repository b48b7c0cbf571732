"""The stored tables of a series, and cubic interpolation in them.

A table holds mu over omega, psi and the share that |nu| has of the tip of its line. Neighbouring columns look much
alike in these terms, however far apart their tips lie, and so a coarse grid serves. It holds the state after creep
alone, since the worse of two states has a kink; the state before creep is the table for phi_ef = 0.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.eurocode.series import MEMBERS, ChartedMember, Series
from atlas.books.common.interpolation import dense_weights, stencil
from atlas.mechanics.codes.concrete import class_strength
from atlas.tools.arrays import Arrays, Floats, Integers

BLOCK_AXES = 4
"""So many of the Nodes, from the first, tell the blocks apart."""

LEAST_COVER, _BELOW_THE_CHARTS = 0.04, 0.03
"""A smaller cover than the tables hold is taken as their first, which is safe."""
_LEAST_G = 0.8
"""The tables reach the phi_ef that the last phi* stands for with this g."""
_CLOSE_CLASSES = 10.0
"""In MPa. Between classes this close, a straight line serves."""
LIFT = 0.1
"""Tips are interpolated in the logarithm, which suits buckling loads. This keeps a tip of zero finite."""
_STRIDE = 8
"""There are the square of this many fine lines. A load is tried on every so many, and then on those between two."""


class Nodes(NamedTuple):
    concrete: tuple[str, ...]
    cover_1: Floats
    cover_2: Floats
    phi_ef: Floats
    slenderness: Floats
    slenderness_ratio: Floats
    psi: Floats
    omega: Floats
    reserve: Floats
    """sqrt(1 - |nu|/tip), in which the end of a line is nearly straight."""


def nodes_of(series: Series, classes: tuple[str, ...]) -> Nodes:
    """They span the printed values. A section is cheap, and gets finer steps."""
    axes, column = series.axes, series.column
    covers = min(LEAST_COVER, axes.cover[0]), axes.cover[-1]
    if series.form != MEMBERS:
        cover, none = spread(*covers, 0.035), np.zeros(1)
        psi, omega = 45 - 45 * np.cos(np.linspace(0, np.pi, 13)), series.omegas[-1] * np.linspace(0, 1, 13) ** 1.6
        second = cover[:1] if column.is_round else cover
        return Nodes((column.concrete,), cover, second, none, none, np.ones(1), psi, omega, reserves(41))
    covers = max(covers[0], axes.cover[0] * axes.cover_ratio[0] - _BELOW_THE_CHARTS), covers[1]
    is_wide = class_strength(classes[-1]) - class_strength(classes[0]) > _CLOSE_CLASSES
    return Nodes(
        tuple(dict.fromkeys((classes[0], classes[is_wide * (len(classes) - 1) // 2], classes[-1]))),
        spread(*covers, 0.07),
        np.array(covers[:1]) if column.is_round else spread(*covers, 0.11),
        np.expm1(spread(0, np.log((1 + axes.creep[-1]) / _LEAST_G), 0.5)),
        np.linspace(0, 1, 2 + int(axes.slenderness[-1] / 4.5)) ** 1.1 * axes.slenderness[-1],
        np.array([0, 0.4, 0.75, 1]),
        np.array([0, 25, 50, 70, 82, 90.0] if column.is_round else [0, 6, 16, 30, 45, 60, 74, 84, 90.0]),
        series.omegas[-1] * np.array([0, 0.045, 0.13, 0.26, 0.44, 0.69, 1]),
        reserves(14),
    )


def reserves(count: int) -> Floats:
    return np.sin(np.linspace(0, 1.3, count)) / np.sin(1.3)


def spread(low: float, high: float, step: float) -> Floats:
    return np.linspace(low, high, 1 + int(np.ceil((high - low) / step - 1e-9)))


class CapacityTables:
    def __init__(self, nodes: Nodes, softness: Mapping[str, float], blocks: Sequence[Arrays]) -> None:
        """Between classes, the tables are interpolated in the `softness` of each."""
        self._nodes = nodes
        self.omegas = np.linspace(0, 1, _STRIDE**2) ** 1.5 * nodes.omega[-1]
        """Of the fine lines."""
        self._finer = dense_weights(nodes.omega, self.omegas)
        # The checks of one column, and its load cases, follow each other.
        # A cache of a method of this object would be a cycle, and keep the large tables long after their use.
        self.lines = lru_cache(maxsize=4)(_Stacked(nodes, softness, blocks, self._finer).lines)

    def omega(self, member: ChartedMember, softness: float, force: Floats, mu_1: Floats, mu_2: Floats) -> Floats:
        """The creep of the member is phi_ef, and not phi*. The result is NaN beyond the last line."""
        omega = self.between(*self.lines(member, softness), force, mu_1, mu_2)
        return np.where(member.creep <= self._nodes.phi_ef[-1], omega, np.nan)

    def between(self, tips: Floats, moments: Floats, force: Floats, mu_1: Floats, mu_2: Floats) -> Floats:
        """The omega with which all states of these `lines` carry each load."""
        turning = dense_weights(self._nodes.psi, np.degrees(np.arctan2(mu_2, mu_1)))
        cuts = (turning @ moments.reshape(*moments.shape[:2], -1)).reshape(len(tips), len(force), *moments.shape[2:])
        force, mu, loads = force[:, None], np.hypot(mu_1, mu_2)[:, None], np.arange(len(force))

        def surplus(lines: Integers) -> Floats:
            """[load, line]"""
            tip = tips[:, lines]
            reserve = 1 - force / np.maximum(tip, 1e-9)
            near, weights = stencil(self._nodes.reserve, np.sqrt(np.maximum(reserve, 0)))
            capacity = (np.take_along_axis(self._finer[lines] @ cuts, near, axis=-1) * weights).sum(axis=-1)
            return np.where(reserve >= 0, np.maximum(capacity, 0), tip - force).min(axis=0) - mu

        ends = np.arange(_STRIDE - 1, _STRIDE**2, _STRIDE)
        end = ends[_first_that_carries(surplus(np.tile(ends, (len(loads), 1))))]
        lines = np.maximum(end[:, None] + np.arange(-_STRIDE, 1), 0)
        outer = _first_that_carries(found := surplus(lines))
        inner = np.maximum(outer - 1, 0)
        (above, below), (high, low) = (each[loads, [outer, inner]] for each in (found, self.omegas[lines]))
        step = (high - low) * (above / np.maximum(above - below, 1e-12)).clip(0, 1)
        return np.where(above >= 0, high - step, np.nan)


class _Stacked:
    def __init__(self, nodes: Nodes, softness: Mapping[str, float], blocks: Sequence[Arrays], finer: Floats) -> None:
        self._nodes, self._finer = nodes, finer
        self._softness = np.array([softness[name] for name in nodes.concrete])
        # With the slenderness first, the few that a member needs lie together in memory.
        self._tips = np.log(np.stack([block["tip"] for block in blocks], axis=1) + LIFT)
        self._moments = np.stack([block["mu"] for block in blocks], axis=1)

    def lines(self, member: ChartedMember, softness: float) -> tuple[Floats, Floats]:
        """The tips [state, fine line] and the moments [state, psi, omega, reserve], before creep and after it."""
        nodes = self._nodes
        axes = self._softness, nodes.cover_1, nodes.cover_2, nodes.slenderness, nodes.slenderness_ratio
        values = softness, member.cover_1, member.cover_2, *member.coordinates[:2]
        *of_section, slenderness, ratio = (
            dense_weights(axis, np.array([at]))[0] for axis, at in zip(axes, values, strict=True)
        )
        sections = np.einsum("a,b,c->abc", *of_section).ravel().astype(np.float32)
        creep = dense_weights(np.log1p(nodes.phi_ef), np.log1p([member.creep]))
        crept = np.outer(sections, creep).ravel().astype(np.float32)
        used = np.flatnonzero(slenderness)
        near = slice(used[0], used[-1] + 1)

        def contracted(table: Floats) -> Floats:
            flat = table.reshape(*table.shape[:2], -1)[near]
            states = [sections @ flat[:, :: len(nodes.phi_ef)], *([crept @ flat] if member.creep else [])]
            of_lengths = np.outer(slenderness[near], ratio).ravel()
            return (of_lengths @ np.reshape(states, (len(states), len(of_lengths), -1))).reshape(-1, *table.shape[3:])

        return np.exp(contracted(self._tips) @ self._finer.T) - LIFT, contracted(self._moments)


def _first_that_carries(surplus: Floats) -> Integers:
    """For each load, the line after the last that does not carry it; or else the last line."""
    count = surplus.shape[1]
    return np.minimum(((surplus < 0) * np.arange(1, count + 1)).max(axis=1), count - 1)
