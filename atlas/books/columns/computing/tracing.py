"""The blocks of work of a column book: each takes the lines of one chart from the engine."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from atlas.books.common.chart import HORIZONTAL_LEVELS, SQUARE_PANEL, TALL_PANEL, Chart, fold
from atlas.mechanics.columns.column import FAILURES
from atlas.mechanics.columns.resistance import capacity, capacity_at_eccentricity, tension_limit
from atlas.tools.arrays import Arrays, Floats, Integers
from atlas.tools.problems import ConvergenceError
from atlas.tools.sampling import Pair, Samples, sample
from atlas.tools.searching import golden_minimum

# The ends of a line are known to the solver's tolerance. Just inside them, a capacity certainly exists.
_INSIDE = 3e-5
_STORED = ((np.nan, np.float32), (np.nan, np.float32), (-1, np.int8))


def cuts(chart: Chart, omegas: Floats, angles: Floats, size: Pair, extent: Pair | None = None) -> Arrays:
    """The lines [psi, omega, point] of vertical cuts."""
    distinct, places = np.unique(fold(angles) if chart.is_symmetric else angles, return_inverse=True)

    def moment(line: Integers, nu: Floats) -> tuple[Floats, Integers]:
        return moment_and_failure(chart, omegas[line % len(omegas)], nu, distinct[line // len(omegas)])

    lines = _lines(chart, omegas, len(distinct), moment, size, extent)
    return {name: table[places] for name, table in lines.items()}


def class_cuts(chart: Chart, ratios: Floats, steel_over_concrete: float, angles: Floats, size: Pair) -> Arrays:
    """As `cuts`, with a line for each geometric ratio of steel."""
    return cuts(chart, ratios * steel_over_concrete, angles, size) | {"rho": ratios}


def envelope(chart: Chart, omegas: Floats) -> Arrays:
    """The lines [bound, omega, point] of the least and the greatest capacity over all angles."""
    angles = even_angles(chart)

    def moment(line: Integers, nu: Floats) -> tuple[Floats, Integers]:
        omega, sign = omegas[line % len(omegas)], np.where(line < len(omegas), 1, -1)

        def cost(psi: Floats) -> Floats:
            return sign * moment_and_failure(chart, omega, nu, psi)[0]

        best = np.argmin([cost(np.full(len(nu), psi)) for psi in angles], axis=0)
        low, high = angles[np.maximum(best - 1, 0)], angles[np.minimum(best + 1, len(angles) - 1)]
        return moment_and_failure(chart, omega, nu, golden_minimum(cost, low, angles[best], high, steps=10))

    return _lines(chart, omegas, 2, moment, TALL_PANEL)


def contours(chart: Chart, omegas: Floats, given_levels: tuple[float, ...] | None) -> Arrays:
    """Horizontal cuts [level, omega, point], at the given nu or at round ones that suit the chart."""
    start, tip = line_ends(chart, omegas)
    levels = np.array(given_levels) if given_levels else _round_levels(float(tip.min()), HORIZONTAL_LEVELS, 8.5)
    # The ends hold for every angle, so a line either closes or does not exist.
    exists = (levels[:, None] <= start * (1 - _INSIDE)) & (levels[:, None] >= tip * (1 - _INSIDE))
    panels = {at: _contour(chart, omegas[exists[at]], nu) for at, nu in enumerate(levels) if exists[at].any()}
    length = max((tables[0].shape[1] for tables in panels.values()), default=1)
    arrays = {"nu": levels}
    for part, name in enumerate(("mu_y", "mu_z", "failure")):
        arrays[name] = np.full((*exists.shape, length), *_STORED[part])
        for at, tables in panels.items():
            arrays[name][at, exists[at], : tables[part].shape[1]] = tables[part]
    return arrays


def surface(chart: Chart, omega: float, angles: Floats) -> Arrays:
    """mu [level, psi] on a regular grid, from one end of the lines to the other."""
    (start,), (tip,) = line_ends(chart, np.array([omega]))
    step = _round_step(start - tip, 10) / 8
    inner = np.round(step * np.arange(np.ceil(start / step) - 1, np.floor(tip / step), -1), 9)
    nu = np.concatenate([[start], inner, [tip]])
    mu = moment_and_failure(chart, omega, _inside(nu, start, tip)[:, None], angles)[0]
    return {"nu": nu, "mu": mu, "level_step": np.array(8 * step)}


def grid(chart: Chart, omegas: Floats, angles: Floats) -> Arrays:
    """Exact mu [psi, level, omega] at round values of nu, for the numeric tables."""
    levels = _round_levels(float(line_ends(chart, omegas)[1].min()), 11, 10)
    result = capacity(chart.column, omega=omegas, nu=levels[:, None], psi=angles[:, None, None], **chart.lengths)
    failure = np.select([result.failure == name for name in FAILURES], range(len(FAILURES)))
    return {"nu": levels, "mu": result.mu, "failure": failure.astype(np.int8)}


def even_angles(chart: Chart) -> Floats:
    """Every 7.5° of psi, as far as the capacities differ."""
    return np.linspace(0, 45, 7) if chart.is_symmetric else np.linspace(0, 90, 13)


def line_ends(chart: Chart, omegas: Floats) -> tuple[Floats, Floats]:
    """nu at the start of each line, which is in tension on a section chart, and at its tip."""
    tip = capacity_at_eccentricity(chart.column, omega=omegas, eccentricity=0, **chart.lengths).nu
    return tension_limit(chart.column, omegas) if chart.is_section else np.zeros(len(omegas)), tip


def moment_and_failure(chart: Chart, omega: ArrayLike, nu: Floats, psi: Floats) -> tuple[Floats, Integers]:
    """The capacity at points between the ends of their lines."""
    result = capacity(chart.column, omega=omega, nu=nu, psi=psi, **chart.lengths)
    if (holes := result.failure == "axial").any():
        raise ConvergenceError(
            f"the line omega = {result.omega[holes][0]:g} has no capacity at nu = {result.nu[holes][0]:.9g}, before "
            f"its end, in the chart {chart}. A law with a falling branch can do this; otherwise please report it."
        )
    return result.mu, np.where(result.failure == "stability", FAILURES.index("stability"), FAILURES.index("material"))


def _inside(nu: Floats, start: Floats, tip: Floats) -> Floats:
    return np.clip(nu, np.minimum(tip * (1 - _INSIDE) + _INSIDE / 100, 0), start * (1 - _INSIDE))


def _padded(points: Samples) -> list[np.ndarray]:
    parts = (points.x, points.y, points.tag)
    return [points.padded(part, filler).astype(dtype) for part, (filler, dtype) in zip(parts, _STORED, strict=True)]


def _contour(chart: Chart, omegas: Floats, nu: float) -> list[np.ndarray]:
    def evaluate(line: Integers, share: Floats) -> tuple[Floats, Floats, Integers]:
        mu, failure = moment_and_failure(chart, omegas[line], np.array(nu), 90 * share)
        return mu * np.cos(share * np.pi / 2), mu * np.sin(share * np.pi / 2), failure

    return _padded(sample(evaluate, len(omegas), SQUARE_PANEL))


def _lines(
    chart: Chart,
    omegas: Floats,
    families: int,
    moment: Callable[[Integers, Floats], tuple[Floats, Integers]],
    size: Pair,
    extent: Pair | None = None,
) -> Arrays:
    start, tip = (np.tile(end, families) for end in line_ends(chart, omegas))

    def evaluate(line: Integers, share: Floats) -> tuple[Floats, Floats, Integers]:
        nu = start[line] + share * (tip[line] - start[line])
        mu, failure = moment(line, _inside(nu, start[line], tip[line]))
        return np.where((share == 1) | ((share == 0) & (start[line] > 0)), 0.0, mu), nu, failure

    tables = _padded(sample(evaluate, families * len(omegas), size, extent=extent))
    shaped = (table.reshape(families, len(omegas), -1) for table in tables)
    return dict(zip(("mu", "nu", "failure"), shaped, strict=True))


def _round_step(extent: float, parts: float) -> float:
    """The longest round step of which `parts` fit into `extent`."""
    steps = np.outer(10.0 ** np.arange(-4, 2), [1, 1.5, 2, 2.5, 4, 5]).round(9).ravel()
    return float(steps[steps <= max(extent / parts, steps[0])].max())


def _round_levels(tip: float, count: int, parts: float) -> Floats:
    return 0.0 - np.round(_round_step(-tip, parts) * np.arange(count), 9)
