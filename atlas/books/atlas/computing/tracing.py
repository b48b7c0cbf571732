"""The points of a printed line, which lie closest where it bends most."""

from collections.abc import Callable

import numpy as np

from atlas.tools.arrays import Floats


def refined(
    force: Floats, moment: Floats, moment_at: Callable[[Floats], Floats], rounds: int, points_a_round: int
) -> tuple[Floats, Floats]:
    """Lines [..., point] with more points. Each round halves the chords from which a line may stray furthest."""
    for _ in range(rounds):
        chosen = np.argsort(-_sag(force, moment), axis=-1, kind="stable")[..., :points_a_round]
        added = np.take_along_axis(force[..., 1:] + force[..., :-1], chosen, -1) / 2
        force, moment = np.concatenate([force, added], -1), np.concatenate([moment, moment_at(added)], -1)
        order = np.argsort(force, axis=-1, kind="stable")
        force, moment = (np.take_along_axis(values, order, -1) for values in (force, moment))
    return force, moment


def _sag(force: Floats, moment: Floats) -> Floats:
    """How far the line may stray from each chord: its length times the turns at its ends."""
    chords = np.diff(force + 1j * moment)
    turns = np.pad(np.abs(np.diff(np.angle(chords))), [(0, 0), (0, 0), (1, 1)], mode="edge")
    return np.abs(chords) * (turns[..., 1:] + turns[..., :-1])
