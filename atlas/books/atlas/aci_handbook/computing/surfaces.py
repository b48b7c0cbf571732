"""The design strengths of sections, tabulated so that interpolation keeps their notch.

phi starts to rise where the outermost steel yields, and there a line of strength has a notch. Its force moves with
the steel, the direction and the section. Interpolation at a fixed force would bridge it, and give too much strength.
So forces are counted from the notch.
"""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.aci.computing.strengths import along
from atlas.books.atlas.aci_handbook.pages import RATIOS, Volume
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.laws import laws_of
from atlas.tools.arrays import Arrays, Floats, Integers
from atlas.tools.searching import bisect

NOTCH, RAYS = 16, 42

_OMEGAS, _CUTS = 10, 15
_LAST_RAY = np.radians(125)
"""It lies in tension, since a neighbour with a higher notch is read there."""
_HALVINGS = 11
_ROOTS = np.arange(-70, 101) / 80
"""The signed root of the force above the notch."""


class Nodes(NamedTuple):
    omega: Floats
    t: Floats
    """Of the moments over the sides. Strength changes most quickly beside an axis."""


def nodes_of(volume: Volume) -> Nodes:
    least = RATIOS[0] * volume.omega_per_ratio(volume.pages[-1])
    greatest = RATIOS[-1] * volume.omega_per_ratio(volume.pages[0])
    t = np.zeros(1) if volume.sections.is_round else np.sin(np.linspace(0, np.pi / 2, _CUTS)) ** 2
    return Nodes((np.linspace(least**0.5, greatest**0.5, _OMEGAS) ** 2).round(9), t.round(9))


def surface(column: Column, nodes: Nodes) -> Arrays:
    """[omega, t, ray], without P_n,max."""
    ratio, t = nodes.omega[:, None, None] * column.f_cd / column.f_yd, nodes.t[:, None]
    psi, yield_strain = np.arctan2(t, 1 - t), laws_of(column).steel.e_yd
    axial = np.zeros((len(nodes.omega), len(nodes.t), 1))
    notch = bisect(
        lambda angle: along(column, ratio, psi, angle)[1].strain < yield_strain, axial, _LAST_RAY, _HALVINGS
    )[0]
    above, below = np.linspace(0, 1, NOTCH, endpoint=False), np.linspace(0, 1, RAYS - NOTCH) ** 1.5
    rays, found = along(column, ratio, psi, np.concatenate([notch * above, notch + (_LAST_RAY - notch) * below], -1))
    design = found.phi * found.nominal
    arrays = {"force": design * rays[0], "moment": design * (rays[1] + rays[2])}
    return {name: values.astype(np.float32) for name, values in arrays.items()}


class Surfaces:
    """Those of several sections. The first axis of each array runs over them."""

    def __init__(self, stored: Sequence[Arrays], nodes: Nodes) -> None:
        self._nodes = nodes
        force, moment = (np.array([arrays[name] for arrays in stored], float) for name in ("force", "moment"))
        # Where phi rises, the force can rise again with the moment. Only what lies below that dip is safe to draw.
        force = np.minimum.accumulate(force, axis=-1).reshape(-1, RAYS)[:, ::-1]
        self._notches = force[:, -1 - NOTCH]
        above = _ROOTS * np.abs(_ROOTS)
        lines = zip(self._notches, force, moment.reshape(-1, RAYS)[:, ::-1], strict=True)
        self._moments = np.ravel([np.interp(notch + above, *line) for notch, *line in lines])

    def at(self, omega: Floats, t: Floats, force: Floats) -> tuple[Floats, Floats, Floats]:
        """The moment at the force, the force above the notch, and the moment at the notch. `t` is [section, load]."""
        omegas, cuts = self._nodes
        first = np.arange(len(t))[:, None] * len(omegas)
        corners = [
            ((first + row) * len(cuts) + cut, of_row * of_cut)
            for (row, of_row), (cut, of_cut) in product(_beside(omegas, omega), _beside(cuts, t))
        ]
        above = force - sum(weight * self._notches[line] for line, weight in corners)
        place = np.interp(above, _ROOTS * np.abs(_ROOTS), range(len(_ROOTS))).clip(0, len(_ROOTS) - 1.000001)
        step, moment, at_notch = place.astype(np.intp), np.zeros(t.shape), np.zeros(t.shape)
        for line, weight in corners:
            start = line * len(_ROOTS)
            low, high = self._moments[start + step], self._moments[start + step + 1]
            moment += weight * (low + (place - step) * (high - low))
            at_notch += weight * self._moments[start + np.searchsorted(_ROOTS, 0)]
        return moment, above, at_notch


def _beside(nodes: Floats, values: Floats) -> list[tuple[Integers, Floats]]:
    """The nodes before and after each value, with their weights."""
    if len(nodes) == 1:
        return [(np.zeros(values.shape, np.intp), np.ones(values.shape))]
    place = np.interp(values, nodes, range(len(nodes)))
    before = np.minimum(place.astype(np.intp), len(nodes) - 2)
    return [(before, before + 1 - place), (before + 1, place - before)]
