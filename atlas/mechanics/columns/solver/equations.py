"""The equilibrium of the deflected cantilever, and its linearisation.

The equations couple all stations, but one sweep from the head condenses them onto the base. The pivots
of that sweep are those of the member's tangent stiffness, so they also tell whether the state is stable.
"""

from typing import Annotated, NamedTuple

from atlas.mechanics.columns.solver.records import MOST_SECTIONS, ColumnModel, Station
from atlas.mechanics.section.algebra import Matrix, Vector, dot, invert, plus, scale, times
from atlas.mechanics.section.interface import respond
from atlas.tools.compiler import kernel, small_kernel
from atlas.tools.lanes import fused, negated, updated, zero_like
from atlas.tools.workspace import InLanes, replaceable

# Keeps a fully yielded section invertible. It enters the tangent only, never the forces.
LEAST_STIFFNESS = 1e-10


class Loading(NamedTuple):
    """A load path: the first-order forces at the base are `fixed` + load * `growth`."""

    omega: float
    fixed: Vector
    growth: Vector
    tilt: Vector
    """The eccentricities at the base that the imperfection gives."""
    reach: Vector
    """(l0/2h)² / 1000 in each direction: turns integrated curvature into eccentricity."""
    head: Vector
    """The first-order moments at the head, as shares of those at the base."""


class Strains(InLanes):
    """One station. To first order it is in equilibrium after `correction` + load step * `per_load` + `per_turn`."""

    plane: Vector
    rate: Vector
    """The change of the plane per unit of load."""
    kept_plane: Vector
    """The plane of the last state that was accepted."""
    kept_rate: Vector
    correction: Vector
    per_load: Vector
    per_turn_y: Vector
    """The change of the plane per unit of the curvature that the part below the station gains."""
    per_turn_z: Vector
    step: Vector


class MemberState(InLanes):
    loading: Loading
    load: float
    first: int
    """The first station in use. A bare section uses the base alone."""
    last: int
    """The base, or the checked section behind it."""
    at: Annotated[list[Strains], MOST_SECTIONS]


class Condensed(NamedTuple):
    squared_misfit: float
    stable: bool


@replaceable
@kernel
def condense(model: ColumnModel, member: MemberState) -> Condensed:
    """Evaluate every section once, and eliminate the stations from the head down."""
    loading = member.loading
    applied = plus(loading.fixed, member.load, loading.growth)
    softening = scale(loading.reach, applied.n)
    turn = sway = carried = driven = zero_like(applied)
    for index in range(member.first, member.last + 1):
        turn = plus(turn, model.stations[index].weight, member.at[index].plane)

    # The second-order moment at a station changes by spring * (turn below it) + carried + load step * driven.
    squared_misfit = zero = zero_like(member.load)
    spring, stable = Matrix(zero, zero, zero, zero, zero, zero), zero <= 0
    for index in range(member.first, member.last + 1):
        station, at = model.stations[index], member.at[index]
        force, tangent = respond(model.check if index > model.base else model.section, loading.omega, at.plane)
        sway = plus(sway, station.gap, turn)
        turn = plus(turn, -station.weight, at.plane)
        lever = _lever(loading, station, plus(sway, -station.relief, at.plane))
        shape = _shape(loading, station)
        misfit = plus(_forces(applied, shape, lever), -1.0, force)
        squared_misfit = max(squared_misfit, dot(misfit, misfit))

        spring = _stiffened(spring, station.gap, softening)
        flexibility, positive = invert(_pivot(tangent, spring, station, softening))
        stable = stable & positive
        at.correction = times(flexibility, plus(misfit, 1.0, carried))
        at.per_load = times(flexibility, plus(_forces(loading.growth, shape, lever), 1.0, driven))
        at.per_turn_y = _times_moments(flexibility, spring.yy, spring.yz)
        at.per_turn_z = _times_moments(flexibility, spring.yz, spring.zz)

        carried = plus(carried, station.weight, _moments_of(spring, at.correction))
        driven = plus(driven, station.weight, _moments_of(spring, at.per_load))
        spring = _passed(spring, station.weight, at.per_turn_y, at.per_turn_z)
    return Condensed(squared_misfit, stable)


@replaceable
@kernel
def advance(model: ColumnModel, member: MemberState, load_step: float, share: float, repeats: bool) -> Vector:
    """Take `share` of Newton's step, or of the last one where it `repeats`. Returns the total forces at the base."""
    turn = turn_rate = sway = zero_like(member.loading.fixed)
    for index in range(member.last, member.first - 1, -1):
        station, at = model.stations[index], member.at[index]
        step = _with_turn(at, plus(at.correction, load_step, at.per_load), turn)
        at.step, at.rate = updated(at.step, negated(repeats), step), _with_turn(at, at.per_load, turn_rate)
        at.plane = plus(at.plane, share, at.step)
        turn, turn_rate = plus(turn, station.weight, step), plus(turn_rate, station.weight, at.rate)
        sway = plus(sway, station.weight * station.position, at.plane)
    member.load = member.load + share * load_step
    loading, base = member.loading, model.stations[model.base]
    applied = plus(loading.fixed, member.load, loading.growth)
    return _forces(applied, _shape(loading, base), _lever(loading, base, sway))


@small_kernel
def _with_turn(at: Strains, change: Vector, turn: Vector) -> Vector:
    return plus(plus(change, turn.y, at.per_turn_y), turn.z, at.per_turn_z)


@small_kernel
def _lever(loading: Loading, station: Station, sway: Vector) -> Vector:
    """The offsets of a station from the line of the axial force."""
    bow = Vector(zero_like(sway.n), loading.reach.y * sway.y, loading.reach.z * sway.z)
    return plus(bow, station.position, loading.tilt)


@small_kernel
def _shape(loading: Loading, station: Station) -> Vector:
    """The first-order forces at a station, as shares of those at the base."""
    (n, y, z), rest = loading.head, 1 - station.position
    return Vector(n, fused(y, rest, station.position), fused(z, rest, station.position))


@small_kernel
def _forces(first_order: Vector, shape: Vector, lever: Vector) -> Vector:
    n, y, z = first_order
    return Vector(n, fused(y, shape.y, n * lever.y), fused(z, shape.z, n * lever.z))


@small_kernel
def _times_moments(m: Matrix, y: float, z: float) -> Vector:
    return Vector(fused(m.ny, y, m.nz * z), fused(m.yy, y, m.yz * z), fused(m.yz, y, m.zz * z))


@small_kernel
def _moments_of(spring: Matrix, turn: Vector) -> Vector:
    moments = _times_moments(spring, turn.y, turn.z)
    return Vector(zero_like(turn.n), moments.y, moments.z)


@small_kernel
def _stiffened(spring: Matrix, gap: float, softening: Vector) -> Matrix:
    zero = zero_like(softening.n)
    return Matrix(zero, zero, zero, fused(gap, softening.y, spring.yy), spring.yz, fused(gap, softening.z, spring.zz))


@small_kernel
def _pivot(tangent: Matrix, spring: Matrix, station: Station, softening: Vector) -> Matrix:
    return Matrix(
        tangent.nn + LEAST_STIFFNESS,
        tangent.ny,
        tangent.nz,
        tangent.yy + LEAST_STIFFNESS + station.relief * softening.y - station.weight * spring.yy,
        tangent.yz - station.weight * spring.yz,
        tangent.zz + LEAST_STIFFNESS + station.relief * softening.z - station.weight * spring.zz,
    )


@small_kernel
def _passed(spring: Matrix, weight: float, per_turn_y: Vector, per_turn_z: Vector) -> Matrix:
    """The spring below a station, whose own bending adds to that of the part above."""
    y, z = _moments_of(spring, per_turn_y), _moments_of(spring, per_turn_z)
    return Matrix(y.n, y.n, y.n, spring.yy + weight * y.y, spring.yz + weight * y.z, spring.zz + weight * z.z)
