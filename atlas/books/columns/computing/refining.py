"""The table that queries read: lines at angles and omegas that are halved until interpolation is good enough."""

import numpy as np

from atlas.books.columns.computing.tracing import cuts, even_angles, line_ends, moment_and_failure
from atlas.books.common.chart import Chart
from atlas.books.common.lines import Lines
from atlas.books.common.margin_rule import MarginRule
from atlas.mechanics.columns.column import MOST_OMEGA
from atlas.tools.arrays import Arrays, Floats

_LEAST_ANGLE_STEP = 0.45
_LEAST_OMEGA_STEP = 0.004
_RESERVE = MarginRule(share_found=0.7)
"""A probe seldom hits the very peak of the error, and the errors of both directions can add."""


def fine_lines(chart: Chart, omegas: Floats, tolerance: float) -> Arrays:
    """Lines [angle, line, point], and a margin for the error in omega that remains."""
    angles = even_angles(chart)
    # One line more, so that a case on the book's last line is within the lines of both its neighbouring cuts.
    omegas = np.unique(np.append(omegas, min(1.06 * omegas[-1], MOST_OMEGA)))
    # In effect a panel so large that 0.06 mm are a fraction of the tolerance.
    size = (0.43 / tolerance, 0.5 / tolerance)
    tables = cuts(chart, omegas, angles, size)
    extent = float(np.nanmax(tables["mu"])), float(np.nanmax(tables["nu"]) - np.nanmin(tables["nu"]))
    grid, error = [angles, omegas], 0.0
    # The peaks that matter are the narrower, the lower they are.
    probes = max(round(1.6 / tolerance), 24)
    unchecked = [np.ones(len(angles) - 1, dtype=bool), np.ones(len(omegas) - 1, dtype=bool)]
    while unchecked[0].any() or unchecked[1].any():
        for axis, least_step in ((1, _LEAST_OMEGA_STEP), (0, _LEAST_ANGLE_STEP)):
            steps = np.flatnonzero(unchecked[axis])
            errors = _probe(chart, Lines.of(grid[1], tables), grid, axis, steps, probes * (1 if axis else 3))
            halve = (errors > _RESERVE.share_found * tolerance) & (np.diff(grid[axis])[steps] > 2 * least_step)
            error, steps = max(error, errors[~halve].max(initial=0)), steps[halve]
            middles = (grid[axis][steps] + grid[axis][steps + 1]) / 2
            if len(steps):
                new_angles, new_omegas = (middles, grid[1]) if axis == 0 else (grid[0], middles)
                tables = _inserted(tables, cuts(chart, new_omegas, new_angles, size, extent), steps + 1, axis)
            halved = np.isin(np.arange(len(grid[axis]) - 1), steps)
            grid[axis], unchecked[axis] = np.insert(grid[axis], steps + 1, middles), np.repeat(halved, 1 + halved)
    margin = _RESERVE.margin(max(tolerance, error))
    return {"psi": grid[0], "omega": grid[1], "nu": tables["nu"], "mu": tables["mu"], "margin": margin}


def turned(needed: list[Arrays]) -> Arrays:
    """The table of the chart whose two slendernesses have changed places."""
    (table,) = needed
    return table | {"psi": 90 - table["psi"][::-1], "nu": table["nu"][::-1], "mu": table["mu"][::-1]}


def _probe(chart: Chart, lines: Lines, grid: list[Floats], axis: int, steps: np.ndarray, probes: int) -> Floats:
    """The greatest error midway in each of `steps` along one axis, at nodes of the other."""
    if not len(steps):
        return np.zeros(0)
    step = np.repeat(steps, probes)
    order = np.tile(np.arange(probes), len(steps))
    node = ((order * 0.6180339887 + 0.37 * step) % 1 * len(grid[1 - axis])).astype(np.intp)
    middles = (grid[axis][:-1] + grid[axis][1:]) / 2
    if axis == 0:
        psi, omega, sides = middles[step], grid[1][node], (step, step + 1)
        start, tip = lines.starts[0, node], lines.tips[0, node]
    else:
        psi, omega, sides = grid[0][node], middles[step], (node, node)
        start, tip = (np.repeat(end, probes) for end in line_ends(chart, middles[steps]))
    nu = start + (order + 0.5) / probes * (tip - start)
    mu = moment_and_failure(chart, omega, nu, psi)[0]
    read = (lines.omega(sides[0], nu, mu) + lines.omega(sides[1], nu, mu)) / 2
    return np.nan_to_num(np.abs(read - omega)).reshape(len(steps), probes).max(axis=1)


def _inserted(tables: Arrays, new: Arrays, places: np.ndarray, axis: int) -> Arrays:
    length = max(tables["nu"].shape[-1], new["nu"].shape[-1])

    def widened(table: np.ndarray) -> np.ndarray:
        return np.pad(table, ((0, 0), (0, 0), (0, length - table.shape[-1])), constant_values=np.nan)

    return {name: np.insert(widened(tables[name]), places, widened(new[name]), axis=axis) for name in ("nu", "mu")}
