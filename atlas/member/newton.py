"""Newton's method for one state on a load path, steered by the strain plane at the base."""

from math import inf
from typing import NamedTuple

from atlas.arrays import Floats
from atlas.compiler import kernel, small_kernel
from atlas.member.equations import Condensed, Loading, Member, State, condense, expand, row, set_row
from atlas.section.algebra import Vector, dot, length, plus, scale
from atlas.section.limits import governing_limit
from atlas.section.model import SectionModel

FORCE_TOLERANCE = 1e-7
STRAIN_TOLERANCE = 1e-7
_MOST_ITERATIONS = 40
_MOST_SETBACKS = 24


class Solved(NamedTuple):
    converged: bool
    stable: bool
    """For a state that did not converge: whether every iterate was stable."""
    utilisation: float


@small_kernel
def force_scale(loading: Loading, load: float) -> float:
    """The size of the forces in play, to which tolerances refer."""
    return max(abs(loading.fixed.n) + abs(load), 0.01 * (1 + loading.omega))


@small_kernel
def move(member: Member, source: State, factor: float, changes: Floats, target: State) -> None:
    for index in range(member.count):
        set_row(target.planes, index, plus(row(source.planes, index), factor, row(changes, index)))


@kernel
def equilibrate(
    section: SectionModel, member: Member, loading: Loading, state: State, heading: Vector, most_load: float
) -> Solved:
    """Bring `state` to equilibrium while its base plane keeps its component along `heading`.

    A state beyond `most_load` or a strain limit is pulled back onto it. A zero heading holds the load.
    """
    base = member.count - 1
    best, load_step, share = inf, 0.0, 0.0
    always_stable, setbacks = True, 0
    for _ in range(_MOST_ITERATIONS):
        system = condense(section, member, loading, state)
        always_stable &= system.stable
        plane = row(state.planes, base)
        if system.squared_misfit <= (FORCE_TOLERANCE * force_scale(loading, state.load)) ** 2:
            utilisation = dot(governing_limit(section, plane), plane)
            if utilisation <= 1 + STRAIN_TOLERANCE or length(heading) == 0:
                expand(member, 0.0, 1.0, state.rates)
                return Solved(True, system.stable, utilisation)
        elif not system.squared_misfit <= 2 * best:
            # The step passed a kink of a law and made things worse: take half of it back.
            setbacks += 1
            if setbacks > (_MOST_SETBACKS if member.count == 1 else 4):
                break
            share /= 2
            move(member, state, -share, member.step, state)
            state.load -= share * load_step
            continue
        best = system.squared_misfit if system.squared_misfit > 0 else inf
        load_step = _load_step(section, system, plane, heading, most_load - state.load)
        expand(member, 1.0, load_step, member.step)
        share = min(1.0, (1 + length(plane)) / length(row(member.step, base)))
        move(member, state, share, member.step, state)
        state.load += share * load_step
        if share < 1:
            best *= 0.5 + 1e-6
        elif system.squared_misfit <= (FORCE_TOLERANCE * force_scale(loading, state.load)) ** 2:
            best = inf
    return Solved(False, always_stable, 0.0)


@small_kernel
def _load_step(section: SectionModel, system: Condensed, plane: Vector, heading: Vector, room: float) -> float:
    advance = dot(heading, system.per_load)
    if advance == 0:
        return 0.0
    step = -dot(heading, system.correction) / advance
    if advance > 0:
        step = min(step, room)
    aim = plus(plus(plane, 1.0, system.correction), step, system.per_load)
    limit = governing_limit(section, aim)
    excess, approach = dot(limit, aim) - 1, dot(limit, scale(system.per_load, 1 / advance))
    if excess > 0 and approach > 0:
        step -= excess / approach / advance
    return min(step, room)
