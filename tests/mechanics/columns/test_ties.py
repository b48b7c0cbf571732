import numpy as np

import atlas

THIN_COVER = atlas.Column(
    code="en-2004", concrete="C28/35", layout="corners", law="parabola", cover_z=0.022612708574, cover_y=0.067838125723
)
SECTION = {"psi": 0, "l0y_b": 0, "l0z_h": 0}


def test_a_centric_tie_needs_the_steel_that_yields_under_its_force():
    nu = np.append(np.linspace(0.01, 1, 50), 0.30083887346938776)
    surplus = atlas.required_omega(THIN_COVER, nu=nu, mu=0, **SECTION).omega - nu
    assert ((surplus > -1e-9) & (surplus < 1e-4)).all()


def test_a_tie_at_its_very_limit_is_answered():
    lack = 10.0 ** np.arange(-16, -5, 0.5)
    mu = atlas.capacity(THIN_COVER, omega=0.3 - lack, nu=0.3, **SECTION).mu
    assert not (mu > 1e-9).any() and np.isnan(mu[lack > 1e-8]).all()
