"""The directions in which the imperfection of a whole member is tried."""

from typing import Any

import numpy as np

from atlas.mechanics.columns.batch import Batch
from atlas.mechanics.columns.solver.case import TiltDirection
from atlas.tools.arrays import Flags, Floats, Integers

_SIGNS = np.array([(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)])
_FAN = 16
"""The directions in a round column. The worst of them has at least 98 % of the worst of all."""
_AXES = ("about_y", "about_z")


def leaning(batch: Batch, cases: Any) -> tuple[Integers, Any]:
    """A copy of each case for each direction that can be the worst, and the rows that these stand for."""
    turns = cases["tilt_direction"] == TiltDirection.WITH_THE_MOMENT
    factors = np.zeros((len(cases), _FAN if turns.any() else len(_SIGNS), 2))
    is_tried = np.zeros(factors.shape[:2], dtype=bool)
    factors[:, : len(_SIGNS)], is_tried[:, : len(_SIGNS)] = _signs(batch, cases)
    if turns.any():
        factors[turns], is_tried[turns] = _fan(batch, cases[turns])
    owners, choices = np.nonzero(is_tried)
    trials = cases.take(owners)
    trials["tilt_direction"][turns[owners]] = TiltDirection.BOTH
    for axis, factor in zip(_AXES, factors[owners, choices].T, strict=True):
        trials[axis]["lean"] = factor * (1 + trials[axis]["sways"])
    return owners, trials


def _signs(batch: Batch, cases: Any) -> tuple[Floats, Flags]:
    """Either sign in each direction that is tilted. Without any moment there, both give the same."""
    direction = cases["tilt_direction"][:, None]
    is_tilted = (direction != [TiltDirection.ABOUT_Z, TiltDirection.ABOUT_Y]) & batch.is_tilted[cases["column"], None]
    has_two = is_tilted & (np.abs(_loads(cases)).max(axis=-1) > 0)
    return _SIGNS, (has_two[:, None] | (_SIGNS > 0)).all(axis=-1)


def _fan(batch: Batch, cases: Any) -> tuple[Floats, Flags]:
    """Directions all around. They start from the plane in which the loads mostly act, so the axes do not matter."""
    y, z = np.moveaxis(_loads(cases), 1, 0)
    yy, yz, zz = (y * y).sum(axis=-1), (y * z).sum(axis=-1), (z * z).sum(axis=-1)
    angles = np.arctan2(2 * yz, yy - zz)[:, None] / 2 + 2 * np.pi * np.arange(_FAN) / _FAN
    size = np.where(batch.tilts_one_way[cases["column"]], 1.0, np.sqrt(2))
    factors = size[:, None, None] * np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    return factors, np.ones(angles.shape, dtype=bool)


def _loads(cases: Any) -> Floats:
    """[case, axis, kind of load], each about as great as the moment that it gives."""
    sizes = (np.abs(part(np.radians(cases["psi"]))).round(12) for part in (np.cos, np.sin))
    spans = (cases[axis] for axis in _AXES)
    return np.stack(
        [
            size[:, None] * np.column_stack([span["top"], span["bottom"], span["bulge"] / 8, span["shear"]])
            for size, span in zip(sizes, spans, strict=True)
        ],
        axis=1,
    )
