"""Newton's method for one state on a load path, an iteration at a time.

It is steered by the gauge: the strain plane at the base, or its mean with that of the checked section.
"""

from math import inf, sqrt
from typing import NamedTuple

from atlas.mechanics.columns.solver.equations import MemberState, Strains, advance, condense
from atlas.mechanics.columns.solver.records import ColumnModel
from atlas.mechanics.section.algebra import Vector, dot, length, plus, scale
from atlas.mechanics.section.bar_yield import Straining
from atlas.mechanics.section.interface import force_rounding, governing_limit
from atlas.mechanics.section.records import SectionModel
from atlas.tools.compiler import kernel, small_kernel
from atlas.tools.lanes import anywhere, negated, updated, where, zero_like
from atlas.tools.workspace import InLanes, replaceable

FORCE_TOLERANCE = 2e-5
"""The misfit at which one more step, if it is shorter than _LAST_STRIDE, is taken without a further check."""
STRAIN_TOLERANCE = 1e-7
_LAST_STRIDE = 2e-4
_EXACT = 1e-8
_WORSE = 1.4
"""A step after which the misfit is this many times greater has passed a kink of a law, and is halved."""
_MOST_ITERATIONS = 40
_FEW_SETBACKS, _MANY_SETBACKS = 4.0, 24.0
"""A member's trial gives up early, since a shorter step is cheaper. That of a section, or one by load, goes on."""
_MOST_LIMITS = 8
"""How often a step may be pulled back from one strain limit onto another."""


class Newton(InLanes):
    heading: Vector
    """The gauge keeps its component along this. A zero heading holds the load."""
    goal: float
    most_load: float
    linearises: bool
    """Whether the state is to stay as it is, and only its rates are wanted."""
    least_misfit: float
    load_step: float
    share: float
    iterations: float
    setbacks: float
    always_stable: bool


class Point(NamedTuple):
    """A state as the gauge sees it."""

    load: float
    plane: Vector
    rate: Vector
    base: Straining
    room: float
    """The load that would bring it to a strain limit, at this rate."""
    total: Vector
    """The forces at the base, with the second-order moments."""


class Solved(NamedTuple):
    ended: bool
    converged: bool
    stable: bool
    """For a state that did not converge: whether every iterate was stable."""
    utilisation: float
    point: Point


@small_kernel
def force_scale(omega: float, fixed_force: float, load: float) -> float:
    """The size of the forces in play, to which tolerances refer."""
    return max(abs(fixed_force) + abs(load), 0.01 * (1 + omega))


@kernel
def restart(
    model: ColumnModel, member: MemberState, newton: Newton, lanes: bool, heading: Vector, linearises: bool
) -> None:
    """Begin anew in some lanes, from the planes and the load that they now have."""
    newton.heading = updated(newton.heading, lanes, heading)
    newton.goal = updated(newton.goal, lanes, dot(newton.heading, gauge_of(model, member).plane))
    newton.linearises = updated(newton.linearises, lanes, linearises)
    newton.least_misfit = updated(newton.least_misfit, lanes, inf)
    newton.iterations, newton.setbacks = updated(newton.iterations, lanes, 0.0), updated(newton.setbacks, lanes, 0.0)
    newton.always_stable = newton.always_stable | lanes


@kernel
def iterate(model: ColumnModel, member: MemberState, newton: Newton) -> Solved:
    """One iteration in every lane. A state beyond `most_load` or a strain limit is pulled back onto it."""
    squared_misfit, stable = condense(model, member)
    misfit, gauge = sqrt(squared_misfit), gauge_of(model, member)
    size, strain = force_scale(member.loading.omega, member.loading.fixed.n, member.load), length(gauge.plane)
    exact = misfit <= _EXACT * size + force_rounding(model.section, strain)
    holds_load = dot(newton.heading, newton.heading) <= 0
    within = holds_load | ((member.load <= newton.most_load) & (_limits(model, member).utilisation <= 1))
    settled = (exact & within) | newton.linearises
    worse = negated(settled | exact | (misfit <= _WORSE * newton.least_misfit))

    load_step = where(worse, newton.load_step, _load_step(model, member, newton, gauge))
    stride = length(plus(gauge.correction, load_step, gauge.per_load)) / (1 + strain)
    share = where(worse, newton.share / 2, min(1.0, 1 / stride))
    newton.load_step, newton.share = where(settled, 0.0, load_step), share
    total = advance(model, member, newton.load_step, where(settled, 0.0, where(worse, -share, share)), worse)

    # A step that was cut short must not make things worse at all.
    least_misfit = where(exact, inf, where(share < 1, misfit / _WORSE, misfit))
    newton.least_misfit = updated(newton.least_misfit, negated(worse), least_misfit)
    newton.iterations, newton.setbacks = newton.iterations + 1, newton.setbacks + where(worse, 1.0, 0.0)
    newton.always_stable = newton.always_stable & stable
    limits = _limits(model, member)
    converged = settled | (negated(worse) & (stride < _LAST_STRIDE) & (exact | (misfit <= FORCE_TOLERANCE * size)))
    is_last_resort = holds_load & (member.load > 0)
    most_setbacks = where(is_last_resort | (member.first == model.base), _MANY_SETBACKS, _FEW_SETBACKS)
    ended = converged | (newton.iterations >= _MOST_ITERATIONS) | (newton.setbacks > most_setbacks)
    point = point_of(member.load, gauge_of(model, member), limits.room, total)
    return Solved(ended, converged, where(converged, stable, newton.always_stable), limits.utilisation, point)


class Gauge(NamedTuple):
    plane: Vector
    correction: Vector
    per_load: Vector
    base: Straining


@replaceable
@small_kernel
def gauge_of(model: ColumnModel, member: MemberState) -> Gauge:
    return gauge_at(member.at[model.base], member.at[member.last])


@small_kernel
def gauge_at(base: Strains, checked: Strains) -> Gauge:
    plane, correction = _mean(base.plane, checked.plane), _mean(base.correction, checked.correction)
    return Gauge(plane, correction, _mean(base.per_load, checked.per_load), Straining(base.plane, base.per_load))


@small_kernel
def point_of(load: float, gauge: Gauge, room: float, total: Vector) -> Point:
    return Point(load, gauge.plane, gauge.per_load, gauge.base, room, total)


@small_kernel
def _mean(one: Vector, other: Vector) -> Vector:
    return scale(plus(one, 1.0, other), 0.5)


class _Limits(NamedTuple):
    utilisation: float
    room: float


@kernel
def _limits(model: ColumnModel, member: MemberState) -> _Limits:
    utilisation, room = zero_like(member.load), zero_like(member.load) + inf
    for index in range(model.first_critical, member.last + 1):
        section, at = model.check if index > model.base else model.section, member.at[index]
        # Of limits that are equally near, take the one that the path is heading for.
        limit = governing_limit(section, plus(at.plane, 1e-9 / length(at.per_load), at.per_load))
        used, approach = dot(limit, at.plane), dot(limit, at.per_load)
        utilisation = max(utilisation, used)
        room = min(room, where(approach > 0, max(1 - used, STRAIN_TOLERANCE) / approach, inf))
    return _Limits(utilisation, room)


@small_kernel
def _load_step(model: ColumnModel, member: MemberState, newton: Newton, gauge: Gauge) -> float:
    progress = dot(newton.heading, gauge.per_load)
    step = (newton.goal - dot(newton.heading, plus(gauge.plane, 1.0, gauge.correction))) / progress
    step = where(progress > 0, min(step, newton.most_load - member.load), where(progress < 0, step, 0.0))
    for index in range(model.first_critical, member.last + 1):
        step = _pulled_back(model.check if index > model.base else model.section, member.at[index], step, progress)
    return step


@small_kernel
def _pulled_back(section: SectionModel, at: Strains, load_step: float, progress: float) -> float:
    balanced = plus(at.plane, 1.0, at.correction)
    for _ in range(_MOST_LIMITS):
        aim = plus(balanced, load_step, at.per_load)
        limit = governing_limit(section, aim)
        excess, approach = dot(limit, aim) - 1, dot(limit, at.per_load)
        passes = (excess >= 1e-12) & (approach * progress > 0)
        if not anywhere(passes):
            break
        load_step = where(passes, load_step - excess / approach, load_step)
    return load_step
