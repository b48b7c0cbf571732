"""The work of one page: points along each line, close enough for linear interpolation between them."""

import numpy as np

from atlas.books.families.family import Curves
from atlas.tools.arrays import Arrays, Floats, Integers
from atlas.tools.sampling import Samples, refined, seeded


def trace(curves: Curves, ceiling: float) -> Arrays:
    """Where the regime changes or a line ends, points close in from both sides."""
    rows, effort = np.array(curves.x.values), curves.effort

    def evaluate(line: Integers, x: Floats) -> tuple[Floats, Floats, Integers]:
        values, regimes = curves.on_lines(line, x)
        return x, np.where(values <= ceiling, values, np.nan), np.where(values <= ceiling, regimes, -1)

    parts = -(-effort.pieces // (len(rows) - 1))
    seeds = np.interp(np.arange((len(rows) - 1) * parts + 1) / parts, np.arange(len(rows)), rows)
    points = seeded(evaluate, len(curves.lines.values), seeds)
    least = effort.least_interval * np.ptp(rows)
    points = refined(evaluate, points, lambda points: _coarse_pieces(points, least, effort.tolerance), parts=4)
    return {
        "x": points.padded(points.x),
        "value": points.padded(points.y),
        "regime": points.padded(points.tag, -1).astype(np.int8),
    }


def exact(curves: Curves, line: float | str, x: float) -> Arrays:
    return {"value": curves.at(line, np.array([x]))[0].reshape(())}


def _coarse_pieces(points: Samples, least_interval: float, tolerance: float) -> Integers:
    width, rise, within = np.diff(points.x), np.diff(points.y), np.diff(points.curve) == 0
    changes = np.diff(points.tag) != 0
    smooth = within & ~changes
    off_chord = np.abs(
        rise[:-1]
        - (rise[:-1] + rise[1:]) * width[:-1] / np.where(smooth[:-1] & smooth[1:], width[:-1] + width[1:], np.nan)
    )
    size = np.maximum(np.abs(points.y[1:-1]), 0.02 * np.nanmax(np.abs(points.y), initial=1e-12))
    bent = off_chord > tolerance * size
    coarse = changes | np.append(bent, False) | np.append(False, bent)
    # A short piece beside a long one says little about the long one.
    ratio = np.where(within[:-1] & within[1:], np.abs(width[:-1] / width[1:]), 1.0)
    coarse |= np.isfinite(rise) & (np.append(ratio > 20, False) | np.append(False, ratio < 1 / 20))
    return np.flatnonzero(coarse & within & (width > least_interval))
