"""The drawn lines against the engine."""

import numpy as np
import pytest

from atlas import Column, capacity, capacity_at_eccentricity
from atlas.books.columns.computing import tracing
from atlas.books.common.chart import SMALL_PANEL, SQUARE_PANEL, TALL_PANEL, Chart

CORNERS = Column(code="env-1992", concrete="C30/37", layout="corners", cover_z=0.1)
OMEGAS = np.array([0, 0.1, 0.4, 1, 2])
CHARTS = [
    Chart(CORNERS, 0, 0),
    Chart(CORNERS, 20, 20),
    Chart(CORNERS, 60, 60),
    Chart(CORNERS.replace(tilt=0), 43, 14),
    Chart(CORNERS.replace(code="en-2004", phi_ef=2), 10, 25),
    Chart(CORNERS.replace(code="en-2004-de", shape="circle", layout="ring"), 30, 30),
]


def millimetres_off(drawn, exact, scale):
    """The greatest distance on paper from the exact points to the polyline. Both are pairs (x, y)."""
    line, points = (
        np.asarray(x, dtype=float) * scale[0] + 1j * np.asarray(y, dtype=float) * scale[1] for x, y in (drawn, exact)
    )
    line = line[np.isfinite(line)]
    pieces, offsets = np.diff(line), points[:, None] - line[:-1]
    along = np.clip((offsets * pieces.conj()).real / np.maximum(np.abs(pieces) ** 2, 1e-30), 0, 1)
    return np.abs(offsets - along * pieces).min(axis=1).max()


def greatest_scale(lines, panel):
    return panel[0] / np.nanmax(lines["mu"]), panel[1] / (np.nanmax(lines["nu"]) - np.nanmin(lines["nu"]))


def dense(nu, count):
    return np.linspace(np.nanmax(nu), np.nanmin(nu), count + 2)[1:-1]


@pytest.mark.parametrize("chart", CHARTS, ids=str)
def test_vertical_cuts_lie_within_a_tenth_of_a_millimetre(chart):
    angles = np.array([0, 18, 45, 90])
    lines = tracing.cuts(chart, OMEGAS, angles, SMALL_PANEL)
    for cut, line in np.ndindex(len(angles), len(OMEGAS)):
        nu = dense(lines["nu"][cut, line], 400)
        mu = capacity(chart.column, omega=OMEGAS[line], nu=nu, psi=angles[cut], **chart.lengths).mu
        drawn = lines["mu"][cut, line], lines["nu"][cut, line]
        assert millimetres_off(drawn, (mu, nu), greatest_scale(lines, SMALL_PANEL)) < 0.1


@pytest.mark.parametrize("chart", CHARTS, ids=str)
def test_every_line_runs_to_its_true_tip(chart):
    lines = tracing.cuts(chart, OMEGAS, np.array([30.0]), SMALL_PANEL)
    last = np.isfinite(lines["nu"][0]).sum(axis=1) - 1
    nu, mu = (lines[name][0, np.arange(len(OMEGAS)), last] for name in ("nu", "mu"))
    assert (mu == 0).all()
    inside, outside = (
        capacity(chart.column, omega=OMEGAS, nu=nu * share, psi=30, **chart.lengths) for share in (0.999, 1.001)
    )
    assert (inside.mu > 0).all() and (outside.failure == "axial").all()
    assert (lines["nu"][0, 1:, 0] > 0).all() == chart.is_section


@pytest.mark.parametrize("chart", [CHARTS[0], CHARTS[4]], ids=str)
def test_envelopes_lie_within_a_tenth_of_a_millimetre(chart):
    lines = tracing.envelope(chart, OMEGAS[2:])
    for line, omega in enumerate(OMEGAS[2:]):
        nu = dense(lines["nu"][0, line], 25)
        mu = capacity(chart.column, omega=omega, nu=nu[:, None], psi=np.linspace(0, 90, 361), **chart.lengths).mu
        for bound, exact in enumerate((mu.min(axis=1), mu.max(axis=1))):
            drawn = lines["mu"][bound, line], lines["nu"][bound, line]
            assert millimetres_off(drawn, (exact, nu), greatest_scale(lines, TALL_PANEL)) < 0.1


@pytest.mark.parametrize("chart", [CHARTS[0], CHARTS[4]], ids=str)
def test_horizontal_cuts_lie_within_a_tenth_of_a_millimetre(chart):
    lines, psi = tracing.contours(chart, OMEGAS, (-0.1, -0.8)), np.linspace(0, 90, 300)
    tips = capacity_at_eccentricity(chart.column, omega=OMEGAS, eccentricity=0, **chart.lengths).nu
    for level, line in np.ndindex(2, len(OMEGAS)):
        drawn = lines["mu_y"][level, line], lines["mu_z"][level, line]
        assert np.isfinite(drawn).any() == (tips[line] < lines["nu"][level])
        if np.isfinite(drawn).any():
            mu = capacity(chart.column, omega=OMEGAS[line], nu=lines["nu"][level], psi=psi, **chart.lengths).mu
            scale = SQUARE_PANEL[0] / np.nanmax([lines["mu_y"][level], lines["mu_z"][level]])
            assert (
                millimetres_off(drawn, (mu * np.cos(np.radians(psi)), mu * np.sin(np.radians(psi))), (scale, scale))
                < 0.1
            )
