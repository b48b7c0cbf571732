"""What makes a cage of bars admissible, whether it is chosen or given. Lengths are in m."""

from typing import NamedTuple

from atlas.mechanics.codes.detailing import GREATEST_PITCH, Detailing
from atlas.tools.problems import Message

OUTSIDE = Message("bars too near the surface")
CROWDED = Message("bars too close together")
THIN = Message("bars thinner than the code allows")
SPARSE = Message("bars too far apart")

DIAMETERS = (0.008, 0.010, 0.012, 0.014, 0.016, 0.020, 0.025, 0.028, 0.032, 0.040)
LEAST_IN_A_RING = 6

# An area from a table of bars is rounded, and so is the diameter that follows from it.
_SLACK = 5e-5


class Cage(NamedTuple):
    thinnest: float
    spare_cover: float
    """The least concrete over a bar, less its diameter."""
    spare_gap: float
    """The least room between two bars, less what the code asks for."""
    pitch: float
    """The greatest distance between neighbours along the outline."""


def counts_in_a_ring(most: int) -> range:
    """The numbers of bars among which a ring is chosen."""
    return range(LEAST_IN_A_RING, most + 1, 2)


def even_cage(diameter: float, axis_distance: float, pitches: tuple[float, ...], rules: Detailing) -> Cage:
    return Cage(
        diameter, axis_distance - 1.5 * diameter, min(pitches) - diameter - rules.gap_for(diameter), max(pitches)
    )


def cage_faults(cage: Cage, rules: Detailing) -> list[str]:
    faults = {
        OUTSIDE: cage.spare_cover < -_SLACK,
        CROWDED: cage.spare_gap < -_SLACK,
        THIN: cage.thinnest < rules.least_bar - _SLACK,
        SPARSE: cage.pitch > max(GREATEST_PITCH, rules.greatest_pitch) + _SLACK,
    }
    return [fault for fault, found in faults.items() if found]


def cage_fault(cage: Cage, rules: Detailing) -> str | None:
    return next(iter(cage_faults(cage, rules)), None)


def keeps_closer_pitch(cage: Cage, rules: Detailing, longer_side: float, *, is_round: bool) -> bool:
    """Whether a code's own, closer limit is met. One bar a corner is enough in a small rectangle."""
    is_small = not is_round and longer_side <= rules.greatest_side_of_four_bars + _SLACK
    return is_small or cage.pitch <= rules.greatest_pitch + _SLACK
