"""Follow a load path through stable states, to a wanted load, a strain limit or the loss of stability.

It is a predictor-corrector continuation (Allgower and Georg 1990). Each trial steps along the tangent, and Newton's
method corrects it. Once an unstable state is known, the trials close in on the peak between it and the last stable one.
"""

from atlas.mechanics.columns.solver.acceptance import is_acceptable, is_past_peak, is_sound
from atlas.mechanics.columns.solver.events import end_at_peak, end_on_arrival, end_without_step
from atlas.mechanics.columns.solver.newton import Solved
from atlas.mechanics.columns.solver.steps import SHORT, SHRINK, limit_step, natural_step, step_after_success
from atlas.mechanics.columns.solver.track import End, Track, drop_bracket, heading, strain_scale
from atlas.mechanics.section.algebra import Vector, dot
from atlas.mechanics.section.records import SectionModel
from atlas.tools.compiler import kernel, small_kernel

_MOST_TRIALS = 2000
_NO_STEP = 1e-9


@kernel
def follow(section: SectionModel, track: Track, trial: Solved) -> End:
    """Take in the last trial, and set the step of the next. The first trial of a path is its start."""
    end = _start(track, trial) if track.trials == 0 else _judge(section, track, trial)
    track.trials += 1
    if end == End.NOT_YET and track.brackets_peak:
        end = end_at_peak(track)
    if end != End.NOT_YET:
        return end
    limit_step(section, track)
    return End.NOT_YET if track.trials <= _MOST_TRIALS else End.UNCONVERGED


@small_kernel
def steering(track: Track) -> Vector:
    """The direction in which the next trial holds its strain."""
    if track.by_load:
        return Vector(0.0, 0.0, 0.0)
    # A section's strain along its load grows even where the path turns back at a kink.
    ahead = heading(track.here)
    return track.growth if track.is_section and dot(track.growth, ahead) > 0 else ahead


@small_kernel
def _start(track: Track, trial: Solved) -> End:
    track.here, track.accepted, track.by_load = trial.point, True, False
    track.step = natural_step(track)
    drop_bracket(track)
    return End.NOT_YET if track.most_load > 0 else End.REACHED


@small_kernel
def _judge(section: SectionModel, track: Track, trial: Solved) -> End:
    size, was_by_load = strain_scale(track.here), track.by_load
    # Where steel unloads, a member's path can turn back against the heading while the load still grows.
    track.by_load = not was_by_load and not trial.converged and trial.stable and track.step < SHORT * size
    track.accepted = is_acceptable(section, track, trial)
    if track.accepted:
        track.here = trial.point
        track.step = step_after_success(track)
        return end_on_arrival(track, trial)
    if track.by_load:
        return End.NOT_YET
    if track.step < _NO_STEP * size and is_sound(track, trial):
        # Near a tip, solving the last state again can lower its load. The new solution is the better one.
        track.here, track.accepted, track.step = trial.point, True, SHORT * size
        return end_on_arrival(track, trial)
    if track.step < _NO_STEP * size:
        return end_without_step(trial)
    passed_peak = is_past_peak(track, trial)
    if passed_peak:
        track.unstable, track.brackets_peak, track.step_to_unstable = trial.point, True, track.step
    # An unstable state that is found by load may lie beyond the step that failed, which must not be tried again.
    if was_by_load or not passed_peak:
        track.step *= SHRINK
    return End.NOT_YET
