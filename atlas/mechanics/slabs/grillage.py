"""A net with the laws of its four layers: bottom x, bottom y, top x and top y.

Lengths are over a, and moments over the uncracked stiffness D. So w is over a², and q stands for q a²/D.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from atlas.mechanics.slabs import assembly
from atlas.mechanics.slabs.equilibrium import Point, Trial, path
from atlas.mechanics.slabs.net import Net, net_of
from atlas.mechanics.slabs.node import Laws
from atlas.mechanics.slabs.panel import panel_of
from atlas.tools.arrays import Flags, Floats, Integers
from atlas.tools.compiler import dtype_of

GROWTH = 1.2
"""The factor on the mean deflection in each step of a path."""

_STEEPEST = 1e4
_BITS = 2 ** np.arange(4)
_CHOICES = (np.arange(16)[:, None] & _BITS) > 0
"""[choice, layer]: all ways in which the layers of a node can follow one of two laws."""


class Layer(NamedTuple):
    """A layer's moment over the curvature that cracks add. It starts with the cracking moment, and ends level."""

    openings: Floats
    moments: Floats

    def moment(self, opening: Floats) -> Floats:
        return np.interp(opening, self.openings, self.moments)


class Grillage(NamedTuple):
    net: Net
    layers: Sequence[Layer]
    laws: Any
    choices: Integers
    """Which of the `laws` each node follows."""
    warping: Floats
    """[node, 2]: the curvatures that are free of stress."""

    @property
    def load(self) -> Floats:
        return self.net.load

    def respond(self, w: Floats) -> Trial:
        net = self.net
        states, forces = np.empty((len(net.areas), assembly.STATE_SIZE)), np.zeros(len(w))
        settled = assembly.respond(
            self.laws, self.choices, net.unknowns, net.curvatures, net.areas, self.warping, w, states, forces
        )
        return Trial(w, forces, states, settled)

    def changed(self, where: Flags, layers: Sequence[Layer]) -> "Grillage":
        """The same grillage, with the laws of other `layers` where [layer, node] says so."""
        laws, present, other = np.zeros(len(_CHOICES), dtype_of(Laws)), _laws_of(self.layers), _laws_of(layers)
        for field in present.dtype.names:
            laws[field] = np.where(_CHOICES[..., None], other[field], present[field])
        return self._replace(laws=laws, choices=_BITS @ where)

    def solve(self, trial: Trial, forces: Floats) -> Floats:
        net, sides = self.net, forces.copy()
        band = np.zeros((len(net.load), net.band + 1))
        assembly.solve(net.unknowns, net.curvatures, net.areas, trial.states, band, sides)
        return sides

    def elastic(self) -> tuple[Floats, Floats]:
        """The unknowns, and the moments [node, 3], of the uncracked slab under q = 1."""
        net = self.net
        at_rest = self._replace(warping=0 * self.warping).respond(0 * net.load)
        w = self.solve(at_rest, net.load[None])[0]
        return w, np.einsum("npk,nk->np", net.curvatures, np.append(w, 0)[net.unknowns]) * [1, 1, 0.5]

    def path(self, growth: float = GROWTH) -> Iterator[Point]:
        """The load path from first cracking, or just before it if the layers differ."""
        w, moments = self.elastic()
        m_x, m_y, m_xy = moments.T
        greatest = (np.abs(m_x + m_y) / 2 + np.hypot((m_x - m_y) / 2, m_xy)).max()
        return path(self, w * min(layer.moments[0] for layer in self.layers) / greatest, growth)


def grillage_of(net: Net, layers: Sequence[Layer]) -> Grillage:
    nodes = len(net.areas)
    return Grillage(net, layers, _laws_of(layers), np.zeros(nodes, dtype=_BITS.dtype), np.zeros((nodes, 2)))


def _laws_of(layers: Sequence[Layer]) -> Any:
    """The laws as the kernels take them: an array of one record."""
    laws = np.zeros(1, dtype_of(Laws))
    laws["opening"] = laws["moment"] = np.inf
    for at, (openings, moments) in enumerate(layers):
        laws["opening"][0, at, : len(openings)], laws["moment"][0, at, : len(openings)] = openings, moments
        laws["slope"][0, at, : len(openings) - 1] = np.diff(moments) / np.diff(openings)
    return laws


def layer_of(openings: Floats, moments: Floats) -> Layer:
    """The layer that follows a beam law from first cracking on. Where that would close a crack, the crack stays."""
    kept = [(0.0, first := float(moments[0]))]
    for opening, moment in zip(openings[1:].tolist(), moments[1:].tolist(), strict=True):
        last_opening, last_moment = kept[-1]
        opening = max(opening, last_opening + (moment - last_moment) / _STEEPEST)
        if opening > last_opening + 1e-9 * first:
            kept.append((opening, max(moment, last_moment)))
    return Layer(*np.transpose(kept))


def level(moment: float) -> Layer:
    """A layer that is elastic, and then ideally plastic."""
    return Layer(np.zeros(1), np.array([moment]))


def openings_of(trial: Trial) -> Floats:
    """[layer, node]"""
    return trial.states[:, assembly.OPENINGS].T


def compile_grillage() -> None:
    grillage_of(net_of(panel_of("0-0", 1.0), 2), [level(1.0)] * 4).elastic()
