"""The strain limits of a section: the concrete's edge, the steel, and pivot C (EN 1992-1-1:2004, 6.1, Figure 6.1)."""

from math import copysign, sqrt

from atlas.mechanics.section.algebra import Vector, dot, scale
from atlas.mechanics.section.records import SectionModel
from atlas.tools.compiler import kernel, shared_kernel, small_kernel
from atlas.tools.lanes import where, zero_like


@kernel
def governing_limit(section: SectionModel, plane: Vector) -> Vector:
    """The vector whose product with the strain plane is its utilisation: 1 on the nearest limit."""
    edge, steel = concrete_edge(section, plane), steel_edge(section, plane)
    height = pivot_height(section.e_c, section.e_cu)
    limit = scale(edge, 1 / section.e_cu)
    pivot = scale(Vector(edge.n, height * edge.y, height * edge.z), 1 / section.e_c)
    limit = where(dot(pivot, plane) > dot(limit, plane), pivot, limit)
    stretch = scale(Vector(-steel.n, steel.y, steel.z), 1 / section.e_su)
    return where(dot(stretch, plane) > dot(limit, plane), stretch, limit)


@shared_kernel
def pivot_height(e_c: float, e_cu: float) -> float:
    """Where pivot C lies, from the centre (0) to the most compressed fibre (1)."""
    return 2 * e_c / e_cu - 1


@small_kernel
def concrete_edge(section: SectionModel, plane: Vector) -> Vector:
    """The vector whose product with the strain plane is the strain of the most compressed fibre."""
    if section.is_round:
        return _on_circle(0.5, plane)
    return _corner(0.5, 0.5, plane)


@small_kernel
def steel_edge(section: SectionModel, plane: Vector) -> Vector:
    """As concrete_edge, for the most compressed steel. By symmetry the most stretched lies opposite."""
    if section.ring_count:
        return _on_circle(section.rings[0].radius, plane)
    if section.strip_count:
        return _corner(section.strips[0].y, section.strips[0].z, plane)
    y = z = furthest = zero_like(plane.n)
    for index in range(section.bar_count):
        bar = section.bars[index]
        reach = bar.z * abs(plane.y) + bar.y * abs(plane.z)
        y, z, furthest = where(reach > furthest, bar.y, y), where(reach > furthest, bar.z, z), max(furthest, reach)
    return _corner(y, z, plane)


@small_kernel
def _corner(y: float, z: float, plane: Vector) -> Vector:
    return Vector(zero_like(plane.n) + 1, copysign(z, plane.y), copysign(y, plane.z))


@small_kernel
def _on_circle(radius: float, plane: Vector) -> Vector:
    reach = radius / max(sqrt(plane.y * plane.y + plane.z * plane.z), 1e-100)
    return Vector(zero_like(plane.n) + 1, reach * plane.y, reach * plane.z)
