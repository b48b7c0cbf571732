"""One case as the solver gets it, and the loads that follow from it."""

from enum import IntEnum
from math import cos, hypot, radians, sin
from typing import Any

from atlas.mechanics.columns.solver.equations import Loading
from atlas.mechanics.columns.solver.records import ColumnModel
from atlas.mechanics.columns.solver.track import End
from atlas.mechanics.section.algebra import Vector
from atlas.tools.arrays import Flags
from atlas.tools.compiler import shared_kernel, small_kernel


class TiltDirection(IntEnum):
    BOTH = 0
    ABOUT_Y = 1
    ABOUT_Z = 2
    WITH_THE_MOMENT = 3


class Case:
    """The solver overwrites nu and mu with the loads that it reached. Infinite ones ask for the greatest."""

    omega: float
    nu: float
    mu: float
    psi: float
    l0y_b: float
    l0z_h: float
    eccentricity: float
    head_y: float
    """mu_y at the head, as a share of that at the base."""
    head_z: float
    tilt_turns: int
    """Whether the imperfection may also lie in the direction of the moment, as in a round column."""
    tilt_direction: int
    column: int
    """Its place among the columns of a batch."""
    end: int
    mu_y_total: float
    mu_z_total: float


@shared_kernel
def is_slender(cases: Any) -> Flags:
    """Tension straightens a column. Leaving that out, with the imperfection, gives the section's resistance."""
    return (cases["nu"] < 0) & (cases["l0y_b"] + cases["l0z_h"] > 0)


@small_kernel
def direction(case: Case) -> Vector:
    """The direction of the moment, in the first quadrant. `Batch` admits doubly symmetric sections only."""
    psi = case.psi if 0 <= case.psi <= 90 else abs((case.psi + 90) % 180 - 90)
    return Vector(0.0, cos(radians(psi)) if psi < 90 else 0.0, sin(radians(psi)))


@small_kernel
def answer(case: Case, end: End, force: float, moment: float, total: Vector) -> None:
    turned = case.psi if 0 <= case.psi < 360 else case.psi % 360
    case.end, case.nu, case.mu = end.value, -force, moment
    case.mu_y_total = -total.y if 90 < turned < 270 else total.y
    case.mu_z_total = -total.z if turned > 180 else total.z


@small_kernel
def axial_loading(model: ColumnModel, case: Case) -> Loading:
    zero, push = Vector(0.0, 0.0, 0.0), Vector(1.0 if case.nu <= 0 else -1.0, 0.0, 0.0)
    head = Vector(1.0, case.head_y, case.head_z)
    if not is_slender(case):
        return Loading(case.omega, zero, push, zero, zero, head)
    reach = Vector(0.0, (case.l0z_h / 2) ** 2 / 1000, (case.l0y_b / 2) ** 2 / 1000)
    return Loading(case.omega, zero, push, _tilt(model, case), reach, head)


@small_kernel
def bending_loading(axial: Loading, case: Case) -> Loading:
    return Loading(case.omega, Vector(-case.nu, 0.0, 0.0), direction(case), axial.tilt, axial.reach, axial.head)


@small_kernel
def _tilt(model: ColumnModel, case: Case) -> Vector:
    """The eccentricities of the imperfection. One that acts in both directions keeps its size when it turns."""
    y, z = model.tilt * case.l0z_h / 2, model.tilt * case.l0y_b / 2
    if case.tilt_direction == TiltDirection.BOTH:
        return Vector(0.0, y, z)
    if not model.tilts_one_way:
        y, z = hypot(y, min(y, z)), hypot(z, min(y, z))
    if case.tilt_direction == TiltDirection.WITH_THE_MOMENT:
        towards = direction(case)
        return Vector(0.0, y * towards.y, z * towards.z)
    return Vector(0.0, y, 0.0) if case.tilt_direction == TiltDirection.ABOUT_Y else Vector(0.0, 0.0, z)
