"""The ways in which a load path ends."""

from atlas.mechanics.columns.solver.acceptance import LANDING
from atlas.mechanics.columns.solver.newton import STRAIN_TOLERANCE, Solved
from atlas.mechanics.columns.solver.steps import SHORT
from atlas.mechanics.columns.solver.track import End, Track, chord, drop_bracket, load_tolerance, slope, strain_scale
from atlas.mechanics.section.algebra import length
from atlas.tools.compiler import small_kernel


@small_kernel
def end_on_arrival(track: Track, trial: Solved) -> End:
    if trial.point.load >= track.most_load - LANDING * load_tolerance(track):
        return End.REACHED
    return End.MATERIAL if trial.utilisation >= 1 - STRAIN_TOLERANCE else End.NOT_YET


@small_kernel
def end_at_peak(track: Track) -> End:
    """The peak is found once no load worth having can lie between the last stable state and the unstable one."""
    here, unstable, tolerance = track.here, track.unstable, load_tolerance(track)
    distance, short = length(chord(here, unstable)), SHORT * strain_scale(here)
    if not (distance < short and max(distance * slope(here), unstable.load - here.load) < tolerance):
        return End.NOT_YET
    if track.step_to_unstable < short or (unstable.load > here.load - tolerance and not track.is_local):
        return End.STABILITY
    # A long step may have found a state of another branch with the same gauge. Try a short one.
    drop_bracket(track)
    track.step = min(2 * distance + 1e-6, 0.9 * short)
    return End.NOT_YET


@small_kernel
def end_without_step(trial: Solved) -> End:
    """Even the least step has failed."""
    # At the squash load the section has no stiffness left, and any step passes the strain limit.
    if trial.converged and trial.stable and trial.utilisation > 1:
        return End.MATERIAL
    return End.UNCONVERGED if trial.stable else End.STABILITY
