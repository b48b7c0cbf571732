"""The equilibrium of the whole member, and its linearisation.

The state is the strain plane at each station. Its curvature is lumped into a kink there, which is the trapezoidal
rule. In terms of the deflections, the tangent stiffness is then a band of five blocks. One block Cholesky factor from
the top down gives Newton's step, and its pivots tell whether the state is stable.

The unknowns are the slope at the top, the deflections of the stations, and the slope at the bottom. So the kink at
station i is made of the unknowns i, i + 1 and i + 2.
"""

from typing import Annotated, NamedTuple

from atlas.mechanics.columns.member.blocks import (
    Block,
    added,
    diagonal,
    inverted,
    less_product,
    product,
    scaled,
    transposed,
)
from atlas.mechanics.columns.member.records import MOST_SEGMENTS, MemberModel
from atlas.mechanics.columns.member.statics import Bent, Forces, Line, Span, moment_at, total_and_rate
from atlas.mechanics.columns.solver.equations import LEAST_STIFFNESS, Condensed, MemberState, Strains, advance, condense
from atlas.mechanics.section.algebra import Matrix, Vector, dot, invert, matrix_plus, plus, scale, times
from atlas.mechanics.section.interface import respond
from atlas.tools.compiler import kernel, small_kernel
from atlas.tools.lanes import negated, updated, where, zero_like
from atlas.tools.workspace import InLanes, replaces

_HELD = 1e40
"""The stiffness of a support. On the diagonal alone it costs no digits."""
_FLOOR = Matrix(LEAST_STIFFNESS, 0.0, 0.0, LEAST_STIFFNESS, 0.0, LEAST_STIFFNESS)


class Linearised(InLanes):
    """The equations of one station. The two columns of a block of loads or solutions are the correction and rate."""

    total: Vector
    force: Vector
    tangent: Matrix
    misfit: Vector
    growth: Vector
    solution: Block
    """Unknown i is this, less `per_next` times unknown i + 1, less `per_second` times unknown i + 2."""
    per_next: Block
    per_second: Block


class WholeMemberState(MemberState):
    at: Annotated[list[Strains], 2 * (MOST_SEGMENTS + 1)]
    linearised: Annotated[list[Linearised], MOST_SEGMENTS + 1]
    about_y: Span
    about_z: Span
    gauge: float
    """The station that steers."""


class _Front(NamedTuple):
    """The equations of the next two unknowns, once all before them are eliminated."""

    first: Block
    coupling: Block
    second: Block
    first_load: Block
    second_load: Block


@replaces(condense, WholeMemberState)
@kernel
def _condense(model: MemberModel, member: WholeMemberState) -> Condensed:
    squared_misfit = _evaluate(model, member)
    stable, bottom_slope = _eliminate(model, member)
    _substitute(model, member, bottom_slope)
    for index in range(model.last - model.base):
        checked = _check(model, member, index)
        squared_misfit, stable = max(squared_misfit, checked.squared_misfit), stable & checked.stable
    return Condensed(squared_misfit, stable)


@replaces(advance, WholeMemberState)
@kernel
def _advance(model: MemberModel, member: WholeMemberState, load_step: float, share: float, repeats: bool) -> Vector:
    """Returns the total forces where the moment is greatest, as magnitudes."""
    for index in range(model.last + 1):
        at = member.at[index]
        at.step, at.rate = updated(at.step, negated(repeats), plus(at.correction, load_step, at.per_load)), at.per_load
        at.plane = plus(at.plane, share, at.step)
    member.load = member.load + share * load_step
    greatest = scale(member.loading.fixed, 0.0)
    for index in range(model.base + 1):
        station = member.linearised[index]
        total = plus(station.force, share, times(station.tangent, member.at[index].step))
        is_greater = total.y * total.y + total.z * total.z >= greatest.y * greatest.y + greatest.z * greatest.z
        greatest = where(is_greater, total, greatest)
    return Vector(greatest.n, abs(greatest.y), abs(greatest.z))


@small_kernel
def _weight(model: MemberModel, index: int) -> float:
    """The weight of a station in the trapezoidal rule, in segments."""
    return 1.0 if 0 < index < model.base else 0.5


@small_kernel
def _softening(member: WholeMemberState, force: float) -> Vector:
    # The reach of a loading is that of half the length.
    return scale(member.loading.reach, 4 * force)


@small_kernel
def _lines(member: WholeMemberState, top: Vector, bottom: Vector) -> tuple[tuple[Line, Line], tuple[Line, Line]]:
    """The moment lines and their rates about y and about z, for these rotations of the ends against the chord."""
    loading = member.loading
    applied = plus(loading.fixed, member.load, loading.growth)
    (y, z), (growth_y, growth_z) = _forces(member, applied), _forces(member, loading.growth)
    return (
        total_and_rate(member.about_y, Bent(top.y, bottom.y), y, growth_y),
        total_and_rate(member.about_z, Bent(top.z, bottom.z), z, growth_z),
    )


@small_kernel
def _forces(member: WholeMemberState, applied: Vector) -> tuple[Forces, Forces]:
    softening, tilt = _softening(member, applied.n), scale(member.loading.tilt, applied.n)
    return (
        Forces(applied.y, member.about_y.lean * tilt.y, softening.y),
        Forces(applied.z, member.about_z.lean * tilt.z, softening.z),
    )


@small_kernel
def _evaluate(model: MemberModel, member: WholeMemberState) -> float:
    """Evaluate every section once. Returns the greatest squared misfit."""
    loading, gap = member.loading, 1 / model.base
    top = bottom = deflection = scale(loading.fixed, 0.0)
    for index in range(model.base + 1):
        x, weight, plane = index * gap, _weight(model, index) * gap, member.at[index].plane
        top, bottom = plus(top, weight * (1 - x), plane), plus(bottom, weight * x, plane)
    (y, rate_y), (z, rate_z) = _lines(member, top, bottom)

    force, slope, squared_misfit = loading.fixed.n + member.load * loading.growth.n, top, zero_like(member.load)
    for index in range(model.base + 1):
        station, plane, x, bow = member.linearised[index], member.at[index].plane, index * gap, model.bow[index]
        station.force, tangent = respond(model.section, loading.omega, plane)
        station.tangent = matrix_plus(tangent, 1.0, _FLOOR)
        station.total = Vector(force, moment_at(y, x, bow, deflection.y), moment_at(z, x, bow, deflection.z))
        station.growth = Vector(
            loading.growth.n, moment_at(rate_y, x, bow, deflection.y), moment_at(rate_z, x, bow, deflection.z)
        )
        station.misfit = plus(station.total, -1.0, station.force)
        squared_misfit = max(squared_misfit, dot(station.misfit, station.misfit))
        slope = plus(slope, -_weight(model, index) * gap, plane)
        deflection = plus(deflection, gap, slope)
    return squared_misfit


@small_kernel
def _eliminate(model: MemberModel, member: WholeMemberState) -> tuple[bool, Block]:
    """Returns whether the state is stable, and the last unknown."""
    loading, y, z = member.loading, member.about_y, member.about_z
    softening = scale(_softening(member, loading.fixed.n + member.load * loading.growth.n), 1 / model.base)
    geometric, zero = diagonal(softening.y, softening.z), diagonal(zero_like(y.top), zero_like(y.top))
    supports = diagonal(_HELD * (1 - y.sways), _HELD * (1 - z.sways))
    front = _Front(diagonal(y.top_spring, z.top_spring), zero, supports, zero, zero)
    stable = zero_like(member.load) <= 0
    for index in range(model.base + 1):
        below = geometric if index < model.base else zero
        front, positive = _past_station(front, member.linearised[index], _weight(model, index), model.base, below)
        stable = stable & positive
    # The bottom is held, so only its slope is left.
    flexibility, positive = inverted(added(front.second, 1.0, diagonal(y.bottom_spring, z.bottom_spring)))
    return stable & positive, product(flexibility, front.second_load)


@small_kernel
def _past_station(
    front: _Front, station: Linearised, weight: float, segments: int, below: Block
) -> tuple[_Front, bool]:
    """Add a station, and the geometric stiffness of the segment below it; then eliminate the first unknown."""
    k, misfit, growth, middle = station.tangent, station.misfit, station.growth, 2 * weight
    arm_y, arm_z = k.ny / k.nn, k.nz / k.nn
    across = k.yz - arm_y * k.nz
    kink = scaled(Block(k.yy - arm_y * k.ny, across, across, k.zz - arm_z * k.nz), segments / weight)
    load = Block(
        misfit.y - arm_y * misfit.n,
        growth.y - arm_y * growth.n,
        misfit.z - arm_z * misfit.n,
        growth.z - arm_z * growth.n,
    )
    flexibility, positive = inverted(added(front.first, 1.0, kink))
    coupling = added(front.coupling, -middle, kink)
    station.solution = product(flexibility, added(front.first_load, -1.0, load))
    station.per_next, station.per_second = product(flexibility, coupling), product(flexibility, kink)
    back = transposed(coupling)
    onward = _Front(
        less_product(added(added(front.second, middle * middle, kink), -1.0, below), back, station.per_next),
        less_product(added(below, -middle, kink), back, station.per_second),
        less_product(added(kink, -1.0, below), kink, station.per_second),
        less_product(added(front.second_load, middle, load), back, station.solution),
        less_product(scaled(load, -1.0), kink, station.solution),
    )
    return onward, positive & (k.nn > 0)


@small_kernel
def _substitute(model: MemberModel, member: WholeMemberState, bottom_slope: Block) -> None:
    """From the bottom up, turn the unknowns into the correction and the rate of each strain plane."""
    middle, below = scaled(bottom_slope, 0.0), bottom_slope
    for index in range(model.base, -1, -1):
        station, at, weight = member.linearised[index], member.at[index], _weight(model, index)
        above = less_product(less_product(station.solution, station.per_next, middle), station.per_second, below)
        bent = scaled(added(added(above, 1.0, below), -2 * weight, middle), -model.base / weight)
        at.correction = _plane(station.tangent, station.misfit.n, bent.a, bent.c)
        at.per_load = _plane(station.tangent, station.growth.n, bent.b, bent.d)
        middle, below = above, middle


@small_kernel
def _plane(tangent: Matrix, force: float, y: float, z: float) -> Vector:
    return Vector((force - tangent.ny * y - tangent.nz * z) / tangent.nn, y, z)


@small_kernel
def _check(model: MemberModel, member: WholeMemberState, index: int) -> Condensed:
    """The section with the second law follows the total forces of its station, and does not act back on them."""
    station, at, checked = member.linearised[index], member.at[index], member.at[model.base + 1 + index]
    force, tangent = respond(model.check, member.loading.omega, checked.plane)
    flexibility, positive = invert(matrix_plus(tangent, 1.0, _FLOOR))
    balanced = plus(station.force, 1.0, times(station.tangent, at.correction))
    checked.correction = times(flexibility, plus(balanced, -1.0, force))
    checked.per_load = times(flexibility, times(station.tangent, at.per_load))
    misfit = plus(station.total, -1.0, force)
    return Condensed(dot(misfit, misfit), positive)
