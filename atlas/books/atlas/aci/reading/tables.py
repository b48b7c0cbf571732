"""The stored strengths of a volume's sections, and interpolation in them.

They are nominal strengths along rays, with the strain that goes with each. phi and P_n,max, which put the kinks into a
chart, are applied afterwards, and exactly.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.aci.config import Volume
from atlas.books.common.interpolation import stencil
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.checking import Strength, design_strength
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Arrays, Floats

ARM = 0.25
"""A ray of the angle a has the force cos a and the moment ARM sin a, which makes a line nearly round."""
GREATEST_GAMMA = 0.96

_GAMMA_STEP = 0.08


class Nodes(NamedTuple):
    f_c: Floats
    gamma_1: Floats
    gamma_2: Floats
    ratio: Floats
    psi: Floats
    angle: Floats


def nodes_of(volume: Volume) -> Nodes:
    """Each whole ksi is a node, since beta_1 has its kinks there."""
    strengths, least = volume.options.fc_ksi, volume.options.gamma[0]
    f_c = np.union1d(strengths, np.arange(np.ceil(strengths[0]), min(strengths[-1], 8) + 0.5))
    gamma = np.linspace(least, GREATEST_GAMMA, 1 + int(np.ceil((GREATEST_GAMMA - least) / _GAMMA_STEP)))
    psi = np.zeros(1) if volume.is_round else np.array([0, 3, 8, 16, 25, 35, 45, 55, 65, 74, 82, 87, 90.0])
    ratio, angle = np.array([0.01, 0.017, 0.028, 0.042, 0.06, 0.08]), np.linspace(0, 180, 73)
    return Nodes(f_c, gamma, gamma[:1] if volume.is_round else gamma, ratio, psi, angle)


def gammas_of(column: Column) -> tuple[float, float]:
    """For bending about y and about z."""
    assert column.cover_z
    return 1 - 2 * column.cover_z, 1 - 2 * (column.cover_y or column.cover_z)


class StrengthTables:
    def __init__(self, volume: Volume, blocks: Sequence[Arrays]) -> None:
        self._nodes = nodes = nodes_of(volume)
        shape = tuple(map(len, nodes))
        self._values = np.stack(
            [np.reshape([block[name] for block in blocks], shape) for name in ("strength", "depth")], -1
        )
        if not volume.is_round:
            # A block has its lesser gamma first, whichever place it has.
            is_turned = np.greater.outer(nodes.gamma_1, nodes.gamma_2)
            self._values[:, is_turned] = self._values[:, is_turned, :, ::-1]

    def of(self, column: Column) -> "SectionTable":
        nodes = self._nodes
        cells = [stencil(axis, np.array([gamma])) for axis, gamma in zip(nodes[1:3], gammas_of(column), strict=True)]
        # At a fixed ratio of steel, its share of the strength goes with 1/f'c.
        place = float(np.interp(-aci.KSI / column.f_cd, -1 / nodes.f_c, range(len(nodes.f_c))))
        near = np.array([[int(place), min(int(place) + 1, len(nodes.f_c) - 1)]])
        cells.insert(0, (near, np.array([[1 - place % 1, place % 1]])))
        weights = np.einsum("a,b,c->abc", *(shares[0] for _, shares in cells))
        return SectionTable(column, nodes, np.tensordot(weights, self._values[np.ix_(*(at[0] for at, _ in cells))], 3))


class SectionTable(NamedTuple):
    """The strengths of one section, interpolated between the stored ones."""

    column: Column
    nodes: Nodes
    values: Floats

    def strength(self, ratio: Floats, loads: Floats) -> Strength:
        """As `mechanics.columns.aci.strength` gives it."""
        force, moment = loads[:, 0], np.hypot(loads[:, 1], loads[:, 2]) / ARM
        places = ratio, np.degrees(np.arctan2(loads[:, 2], loads[:, 1])), np.degrees(np.arctan2(moment, force))
        (a, by_a), (b, by_b), (c, by_c) = map(stencil, self.nodes[3:], places)
        around = self.values[a[:, :, None, None], b[:, None, :, None], c[:, None, None, :]]
        strength, depth = np.einsum("nabcv,na,nb,nc->vn", around, by_a, by_b, by_c)
        strain = aci.EDGE_STRAIN * (1 / depth.clip(1e-6, 1) - 2)
        return design_strength(
            self.column, ratio, force, strength / np.maximum(np.hypot(force, moment), 1e-300), strain
        )


def depth_of(strain: Floats) -> Floats:
    """c/(c + d_t), which unlike the strain of the outermost steel is bounded."""
    return 1 / (strain / aci.EDGE_STRAIN + 2)
