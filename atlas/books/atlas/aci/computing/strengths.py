"""The printed lines and the stored tables of a volume."""

import numpy as np

from atlas.books.atlas.aci.config import RATIOS
from atlas.books.atlas.aci.reading.tables import ARM, depth_of
from atlas.mechanics.columns.aci.checking import Strength
from atlas.mechanics.columns.aci.strength import strength
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Arrays, Floats
from atlas.tools.searching import bisect

POINTS = 80


def along(column: Column, ratio: Floats, psi: Floats, angle: Floats) -> tuple[Floats, Strength]:
    """The rays [3, ...] with these angles in radians, and the strengths along them. The arguments broadcast."""
    ratio, psi, angle = np.broadcast_arrays(ratio, psi, angle)
    # A cosine of 1e-17 would make a uniaxial moment a biaxial one.
    rays = np.array([np.cos(angle), ARM * np.sin(angle) * np.cos(psi), ARM * np.sin(angle) * np.sin(psi)]).round(14)
    found = strength(column, ratio.ravel(), rays.reshape(3, -1).T)
    return rays, Strength(*(values.reshape(ratio.shape) for values in found))


def table(column: Column, ratio: Floats, psi: Floats, angle: Floats) -> Arrays:
    _, found = along(column, *np.ix_(ratio, np.radians(psi), np.radians(angle)))
    return {"strength": found.nominal.astype(np.float32), "depth": depth_of(found.strain).astype(np.float32)}


def lines(column: Column, cuts: tuple[float, ...], in_tension: bool) -> Arrays:
    """[cut, line, point], from pure bending to pure tension, or to where P_n,max cuts the line off."""
    t, ratio = np.array(cuts)[:, None, None], np.array(RATIOS)[:, None]
    psi, bending = np.arctan2(t, 1 - t), np.full((len(cuts), len(RATIOS), 1), np.pi / 2)

    def is_uncut(angle: Floats) -> np.ndarray:
        found = along(column, ratio, psi, angle)[1]
        return found.phi * found.nominal <= found.axial

    end = np.pi if in_tension else bisect(is_uncut, bending, 0.0, 20)[1]
    rays, found = along(column, ratio, psi, bending + (end - bending) * np.linspace(0, 1, POINTS))
    # Where a bar enters the block, the force falls back a little.
    force = np.maximum.accumulate(found.design * np.abs(rays[0]), axis=-1)
    arrays = {"force": force, "moment": found.design * (rays[1] + rays[2]), "strain": found.strain}
    return {name: values.astype(np.float32) for name, values in arrays.items()}
