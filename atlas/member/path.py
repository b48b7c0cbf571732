"""Follow a load path through stable states until it ends."""

from enum import IntEnum
from math import inf
from typing import NamedTuple

from atlas.compiler import kernel, small_kernel
from atlas.member.equations import Loading, Member, State, row, set_row
from atlas.member.newton import STRAIN_TOLERANCE, equilibrate, force_scale, move
from atlas.section.algebra import Vector, dot, length, plus, scale
from atlas.section.limits import governing_limit
from atlas.section.model import SectionModel

PEAK_TOLERANCE = 2e-6
_MOST_TRIALS = 2000


class End(IntEnum):
    MATERIAL = 0
    STABILITY = 1
    AXIAL = 2
    REACHED = 3
    UNCONVERGED = 4


class Point(NamedTuple):
    """A state as the base sees it."""

    load: float
    plane: Vector
    rate: Vector


@small_kernel
def copy_state(member: Member, source: State, target: State) -> None:
    target.load = source.load
    for index in range(member.count):
        set_row(target.planes, index, row(source.planes, index))
        set_row(target.rates, index, row(source.rates, index))


@kernel
def follow(
    section: SectionModel,
    member: Member,
    loading: Loading,
    state: State,
    trial: State,
    most_load: float,
    longest_step: float,
) -> End:
    """Advance the stable `state` to `most_load`, a strain limit or the loss of stability, whichever is first.

    Steps are lengths in the space of the base's strain plane. Once an unstable state is known, they close
    in on the point between it and the last stable one, which is what `state` holds on return.
    """
    here = wall = _point(member, state)
    has_wall = False
    step = longest_step * _natural_step(here)
    for _ in range(_MOST_TRIALS):
        slope = 1 / length(here.rate)
        heading = scale(here.rate, slope)
        tolerance = PEAK_TOLERANCE * force_scale(loading, here.load)
        if has_wall:
            if _is_cornered(here, wall, tolerance):
                return End.STABILITY
            distance = dot(heading, plus(wall.plane, -1.0, here.plane))
            # A wall far off the heading lies on another branch, and tells nothing about this one.
            has_wall = distance > 0.1 * length(plus(wall.plane, -1.0, here.plane))
            step = min(step, _step_towards_peak(here, wall, distance, tolerance)) if has_wall else step / 2
        step = min(step, _step_to_limit(section, here.plane, heading))

        load_step = min(step * slope, most_load - here.load)
        step = load_step / slope
        move(member, state, load_step, state.rates, trial)
        trial.load = here.load + load_step
        solved = equilibrate(section, member, loading, trial, heading, most_load)
        there = _point(member, trial)

        if solved.converged and solved.stable and _continues(here, there, step, tolerance):
            copy_state(member, trial, state)
            if there.load >= most_load - 1e-9 * tolerance:
                return End.REACHED
            if solved.utilisation >= 1 - STRAIN_TOLERANCE:
                return End.MATERIAL
            here = there
            step = min(4 * step, longest_step * _natural_step(here)) if not has_wall else inf
        elif step < 1e-9 * (1 + length(here.plane)):
            return End.UNCONVERGED if solved.stable else End.STABILITY
        elif solved.converged and not solved.stable:
            wall, has_wall = there, True
        else:
            step *= 0.3
    return End.UNCONVERGED


@small_kernel
def _point(member: Member, state: State) -> Point:
    return Point(state.load, row(state.planes, member.count - 1), row(state.rates, member.count - 1))


@small_kernel
def _natural_step(here: Point) -> float:
    return 1.5 + 0.75 * length(here.plane)


@small_kernel
def _step_to_limit(section: SectionModel, plane: Vector, heading: Vector) -> float:
    limit = governing_limit(section, plus(plane, 1e-3, heading))
    approach = dot(limit, heading)
    return 1.05 * max(1 - dot(limit, plane), STRAIN_TOLERANCE) / approach if approach > 0 else inf


@small_kernel
def _continues(here: Point, there: Point, step: float, tolerance: float) -> bool:
    """Whether `there` follows on from `here`. A long step that ends steeper than its chord may hide a dip."""
    gain, distance = there.load - here.load, length(plus(there.plane, -1.0, here.plane))
    if distance < 0.02 * (1 + length(here.plane)):
        return gain > -tolerance
    return distance < 3 * step and gain > 0.98 * distance / length(there.rate) - tolerance


@small_kernel
def _is_cornered(here: Point, wall: Point, tolerance: float) -> bool:
    distance = length(plus(wall.plane, -1.0, here.plane))
    gain = max(distance / length(here.rate), wall.load - here.load)
    return gain < tolerance and distance < 0.01 * (1 + length(here.plane))


@small_kernel
def _step_towards_peak(here: Point, wall: Point, distance: float, tolerance: float) -> float:
    chord = plus(wall.plane, -1.0, here.plane)
    rise, fall = dot(chord, chord) / dot(chord, here.rate), dot(chord, chord) / dot(chord, wall.rate)
    # The tangents meet on the peak if it is a kink, and halfway if it is smooth.
    share = (wall.load - here.load - fall) / (rise - fall)
    if not (fall < 0 and -0.01 < share < 1.01):
        share = 0.5
    elif 0.4 < share < 0.6:
        share = rise / (rise - fall)
    margin = min(0.45 * tolerance / rise, 0.004 * (1 + length(here.plane)) / distance, 0.5)
    # Aim just short of the peak, or just past it when already there, so that both sides close in.
    return distance * min(max(share - margin, 2 * margin if margin < 0.25 else margin), 1 - margin)
