"""What is known of one load path while it is followed."""

from enum import IntEnum
from math import inf

from atlas.mechanics.columns.solver.newton import Point, force_scale
from atlas.mechanics.section.algebra import Vector, length, plus, scale
from atlas.tools.compiler import small_kernel

PEAK_TOLERANCE = 1e-5
"""How closely the greatest load is found, as a share of the forces in play."""


class End(IntEnum):
    MATERIAL = 0
    STABILITY = 1
    AXIAL = 2
    REACHED = 3
    UNCONVERGED = 4
    NOT_YET = 5


class Track:
    """Steps and distances are lengths in the space of the gauge's strain plane."""

    omega: float
    fixed_force: float
    most_load: float
    growth: Vector
    is_section: bool
    is_local: bool
    """Whether states can share the gauge's plane and their load, and yet differ, as at the end of a whole member."""
    caution: float
    """Steps are this share of their natural length at most."""

    trials: int
    here: Point
    """The last stable state."""
    accepted: bool
    """Whether the last trial became `here`."""
    step: float
    tried_step: float
    by_load: bool
    """Whether the trial holds its load, and not its strain."""

    brackets_peak: bool
    """Whether an unstable state is known."""
    unstable: Point
    """The nearest unstable state. The peak lies between `here` and it."""
    step_to_unstable: float
    halving_mark: float
    stalls: int
    """Trials since the distance to `unstable` last fell below `halving_mark`."""


@small_kernel
def load_tolerance(track: Track) -> float:
    return PEAK_TOLERANCE * force_scale(track.omega, track.fixed_force, track.here.load)


@small_kernel
def strain_scale(point: Point) -> float:
    """The length to which steps refer."""
    return 1 + length(point.plane)


@small_kernel
def slope(point: Point) -> float:
    """The load gained per unit of distance."""
    return 1 / length(point.rate)


@small_kernel
def heading(point: Point) -> Vector:
    return scale(point.rate, slope(point))


@small_kernel
def chord(start: Point, end: Point) -> Vector:
    return plus(end.plane, -1.0, start.plane)


@small_kernel
def drop_bracket(track: Track) -> None:
    track.brackets_peak, track.halving_mark = False, inf
