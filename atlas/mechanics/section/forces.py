"""Section forces and tangents for arrays of strain planes."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.section.algebra import Vector
from atlas.mechanics.section.limits import concrete_edge, steel_edge
from atlas.mechanics.section.records import SectionModel
from atlas.mechanics.section.response import respond
from atlas.tools.arrays import Floats
from atlas.tools.compiler import blank, entry_point


def section_forces(section: Any, omega: ArrayLike, planes: Floats) -> tuple[Floats, Floats]:
    """The forces [..., 3] and tangents [..., 3, 3] of planes [..., 3], with components as in `Vector`."""
    results = _evaluated(section, omega, planes)
    return results[..., :3], results[..., 3 + np.array([[0, 1, 2], [1, 3, 4], [2, 4, 5]])]


def bending_strains(section: Any, planes: Floats) -> tuple[Floats, Floats]:
    """By how much the strain at the concrete's edge, and at the outermost steel, differs from the centre's."""
    results = _evaluated(section, 0.0, planes)
    return results[..., 9], results[..., 10]


def compile_forces() -> None:
    """Compile the loop now, or load it from the cache."""
    section_forces(blank(SectionModel), 0.0, np.zeros((0, 3)))


def _evaluated(section: Any, omega: ArrayLike, planes: Floats) -> Floats:
    results = np.empty((*planes.shape[:-1], 11))
    omegas = np.broadcast_to(np.asarray(omega, dtype=float), planes.shape[:-1]).flatten()
    _evaluate(section, omegas, np.array(planes, dtype=float, order="C").reshape(-1, 3), results.reshape(-1, 11))
    return results


@entry_point
def _evaluate(section: SectionModel, omegas: Floats, planes: Floats, results: Floats) -> None:
    for index in range(len(omegas)):
        plane = Vector(planes[index, 0], planes[index, 1], planes[index, 2])
        force, tangent = respond(section, omegas[index], plane)
        edge, steel = concrete_edge(section, plane), steel_edge(section, plane)
        for part in range(3):
            results[index, part] = force[part]
        for part in range(6):
            results[index, 3 + part] = tangent[part]
        results[index, 9] = edge.y * plane.y + edge.z * plane.z
        results[index, 10] = steel.y * plane.y + steel.z * plane.z
