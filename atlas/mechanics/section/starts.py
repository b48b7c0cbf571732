"""The states of a section from which the solver starts a load path."""

from math import nan

from atlas.mechanics.section.algebra import Vector
from atlas.mechanics.section.integrals import at_point
from atlas.mechanics.section.records import SectionModel
from atlas.tools.compiler import kernel, small_kernel

_NO_STRAIN = 1e-12
_MOST_ITERATIONS, _CLOSE_ENOUGH = 12, 1e-4


@small_kernel
def takes_tension(section: SectionModel, omega: float) -> bool:
    return omega != 0 or section.concrete.breaks[0] != 0


@small_kernel
def unloaded_plane(section: SectionModel, omega: float, side: float) -> Vector:
    """The plane that gives no forces. Laws have a kink there, so it lies just on the `side` to which the load goes.

    `side` is 1 for compression, and -1 for tension.
    """
    return Vector(side * _NO_STRAIN, 0.0, 0.0)


@kernel
def centric_plane(section: SectionModel, omega: float, force: float) -> Vector:
    """Roughly the plane that gives `force` and no moment. Its strain is NaN if the section may not carry the force."""
    strain = unloaded_plane(section, omega, 1.0 if force >= 0 else -1.0).n
    for _ in range(_MOST_ITERATIONS):
        concrete, concrete_modulus = at_point(section.concrete, strain)
        steel, steel_modulus = at_point(section.steel, strain)
        stiffness = concrete_modulus + omega * steel_modulus
        change = (force - concrete - omega * steel) / stiffness
        if not (stiffness > 0 and abs(strain + change) < section.e_cu):
            return Vector(nan, 0.0, 0.0)
        strain += change
        if abs(change) < _CLOSE_ENOUGH:
            break
    return Vector(strain, 0.0, 0.0)
