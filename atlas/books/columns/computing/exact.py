"""The blocks of work that are not lines of a chart."""

import numpy as np

from atlas.books.columns.computing import thesis_grid
from atlas.books.common.chart import Chart
from atlas.mechanics.columns.curvature import MARKS, moment_curvature
from atlas.mechanics.columns.resistance import capacity, capacity_at_eccentricity, required_omega
from atlas.tools.arrays import Arrays, Floats


def curvatures(chart: Chart, omega: float, nu: Floats, psi: Floats) -> Arrays:
    """Moment-curvature lines [curve, point]. One whose section cannot carry its nu stays empty."""
    exists = capacity(chart.column, omega=omega, nu=nu, psi=psi, l0y_b=0, l0z_h=0).mu > 0
    lines = {at: moment_curvature(chart.column, omega=omega, nu=nu[at], psi=psi[at]) for at in np.flatnonzero(exists)}
    length = max((len(line.mu) for line in lines.values()), default=1)
    tables = {name: np.full((len(nu), length), np.nan) for name in ("kappa", "mu", "stiffness")}
    marks = np.full((2, len(nu), len(MARKS)), np.nan)
    for at, line in lines.items():
        for name, table in tables.items():
            table[at, : len(line.mu)] = getattr(line, name)
        for name, mark in line.marks.items():
            marks[:, at, MARKS.index(name)] = mark
    return tables | {"mark_kappa": marks[0], "mark_mu": marks[1], "nu": nu, "psi": psi}


def example(chart: Chart, size: float, f_cd: float, omegas: Floats, cuts: Floats) -> Arrays:
    """Round forces that fall well inside the chart and between two of its cuts, with their exact omega."""
    omega = omegas[0] + 0.42 * (omegas[-1] - omegas[0])
    psi = np.interp(max(len(cuts) // 2 - 1, 0) + 0.45, np.arange(len(cuts)), cuts)
    nu = 0.55 * capacity_at_eccentricity(chart.column, omega=omega, eccentricity=0, **chart.lengths).nu
    mu = capacity(chart.column, omega=omega, nu=nu, psi=psi, **chart.lengths).mu
    force = 1000 * f_cd * chart.column.area * size**2
    moments = mu * force * size * np.array([np.cos(np.radians(psi)), np.sin(np.radians(psi))])
    n, (m_y, m_z) = _rounded(nu * force), map(_rounded, moments) if len(cuts) > 1 else moments
    nu, mu, psi = np.array([n / force, np.hypot(m_y, m_z) / force / size, np.degrees(np.arctan2(m_z, m_y))])
    exact = required_omega(chart.column, nu=nu, mu=mu, psi=psi, **chart.lengths).omega
    values = {"N": n, "M_y": m_y, "M_z": m_z, "nu": nu, "mu": mu, "psi": psi, "omega": exact}
    return {name: np.array(value, dtype=float) for name, value in values.items()}


def thesis_omegas(chart: Chart) -> Arrays:
    """The exact omega [nu, psi, mu] on the grid of the thesis."""
    nu, psi, mu = np.meshgrid(thesis_grid.NU, thesis_grid.PSI, thesis_grid.MU, indexing="ij")
    used = np.broadcast_to(thesis_grid.ON_GRID, nu.shape)
    omega = np.full(nu.shape, np.nan)
    omega[used] = required_omega(chart.column, nu=nu[used], mu=mu[used], psi=psi[used], **chart.lengths).omega
    return {"omega": omega}


def _rounded(value: Floats) -> float:
    return float(f"{value:.2g}")
