"""Whether a solved trial belongs to the path, or to another branch of the equilibrium."""

from atlas.mechanics.columns.solver.newton import STRAIN_TOLERANCE, Point, Solved
from atlas.mechanics.columns.solver.track import Track, chord, load_tolerance, slope, strain_scale
from atlas.mechanics.section.algebra import length
from atlas.mechanics.section.interface import may_stiffen
from atlas.mechanics.section.records import SectionModel
from atlas.tools.compiler import small_kernel

LANDING = 1e-9
"""A load within this share of its tolerance of the wanted one has reached it."""
_NEIGHBOURHOOD = 0.02
"""States nearer than this share of the strain scale lie on one branch."""
_SAME_STATE, _RESOLVING_NOISE = 1e-3, 10
"""Near a tip the load is so sensitive that solving a state again can lower it by several tolerances."""
_FURTHEST_STRAY, _FURTHEST_STRAY_PAST_PEAK, _FURTHEST_NEIGHBOUR = 3, 1.5, 10
"""How many times its step a trial may end from `here`."""
_ACROSS_A_KINK = 0.002
"""The longest step, over the strain scale, in which a bar may regain its stiffness."""
_CONCAVITY = 0.98
"""A long step that ends steeper than its chord may hide a dip."""
_LEAST_GAIN = 0.02
"""So may one that gains less than this share of what its first slope promised."""


@small_kernel
def is_acceptable(section: SectionModel, track: Track, trial: Solved) -> bool:
    return (
        is_sound(track, trial) and _follows_on(track, trial.point) and not _may_hide_a_dip(section, track, trial.point)
    )


@small_kernel
def is_sound(track: Track, trial: Solved) -> bool:
    within_load = trial.point.load <= track.most_load + LANDING * load_tolerance(track)
    within_strain = trial.utilisation <= 1 + STRAIN_TOLERANCE
    return trial.converged and trial.stable and within_load and within_strain


@small_kernel
def is_past_peak(track: Track, trial: Solved) -> bool:
    """Whether the trial is an unstable state of this path."""
    distance, step = length(chord(track.here, trial.point)), track.step
    nearby = min(_FURTHEST_NEIGHBOUR * step, _NEIGHBOURHOOD * strain_scale(track.here))
    return trial.converged and not trial.stable and distance < max(_FURTHEST_STRAY_PAST_PEAK * step, nearby)


@small_kernel
def _may_hide_a_dip(section: SectionModel, track: Track, there: Point) -> bool:
    is_long = track.step > _ACROSS_A_KINK * strain_scale(track.here)
    return not track.is_section and is_long and may_stiffen(section, track.here.base, there.base)


@small_kernel
def _follows_on(track: Track, there: Point) -> bool:
    here, tolerance = track.here, load_tolerance(track)
    gain, distance = there.load - here.load, length(chord(here, there))
    if (track.step if track.is_section else distance) < _NEIGHBOURHOOD * strain_scale(here):
        return gain > -tolerance * (_RESOLVING_NOISE if distance < _SAME_STATE else 1)
    least_slope = max(_CONCAVITY * slope(there), _LEAST_GAIN * slope(here))
    return distance < _FURTHEST_STRAY * track.step and gain > least_slope * distance - tolerance
