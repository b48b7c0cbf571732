"""The laws of sense, in a quick draw. `python -m scripts.stress` makes a long one."""

import numpy as np
import pytest

import atlas
from scripts import sense
from scripts.random_columns import CODES_WITH_CLASSES


@pytest.mark.parametrize("code", CODES_WITH_CLASSES)
def test_designs_obey_the_laws_of_sense(code):
    generator = np.random.default_rng(CODES_WITH_CLASSES.index(code))
    assert sense.design_faults([sense.random_row(generator, code, *section) for section in sense.SECTIONS]) == []


@pytest.mark.parametrize(
    "row",
    [
        {"code": "en-2023", "concrete": "C16/20", "layout": "two-rings", "h": 0.714, "hole": 0.314, "cover_z": 0.055}
        | {"inner_cover": 0.05, "system_y": "braced", "N": 83.71, "My_bottom": 278.92, "Mz_bottom": 0.0},
        {"code": "din-1045-1", "concrete": "C50/60", "layout": "ring", "h": 0.848, "hole": 0.448, "cover_z": 0.051}
        | {"system_y": "cantilever", "N": -12996.0, "My_bottom": 0.0, "Mz_bottom": -1015.0},
    ],
    ids=["two rings, of which a quarter turn moves one", "a cantilever that is braced where it has no moment"],
)
def test_the_bars_of_a_ring_do_not_depend_on_the_axes(row):
    common = {"shape": "annulus", "b": row["h"], "f_yk": 500, "l0_about_y": 11.73, "l0_about_z": 11.73}
    common |= {"system_z": "braced", "phi_ef": 0.416, "tilt": 0.005, "imperfection": "both", "My_top": 0, "Mz_top": 0}
    assert sense.design_faults([row | common]) == []


def test_capacities_obey_the_laws_of_sense():
    assert [fault for seed in range(60) for fault in sense.capacity_faults(np.random.default_rng(seed), 30)] == []


def test_the_laws_notice_creep_that_raises_the_capacity(monkeypatch):
    def creep_alone(column, **loads):
        return atlas.capacity(column.replace(phi_ef=max(3 - column.phi_ef, 0)), **loads)

    monkeypatch.setattr(sense, "capacity", creep_alone)
    assert any(fault.startswith("more creep") for fault in sense.capacity_faults(np.random.default_rng(0), 30))


def test_a_column_must_stand_on_its_first_day():
    column = atlas.Column(code="en-2004", concrete="C30/37", layout="corners", cover_z=0.125)
    case = {"nu": -1.2, "psi": 45, "l0y_b": 5, "l0z_h": 5}
    for phi_ef in (0, 2):
        aged = column.replace(phi_ef=phi_ef)
        assert atlas.capacity(aged, omega=1, **case).mu == pytest.approx(0.2139, abs=1e-4)
        assert atlas.required_omega(aged, mu=0.2139, **case).omega == pytest.approx(1, abs=1e-3)
        assert atlas.deflected_shape(aged, omega=1, mu=[0.21, 0.22], **case).carried.tolist() == [True, False]
    young, old = (atlas.deflected_shape(column.replace(phi_ef=phi), omega=1, mu=0.1, **case) for phi in (0, 2))
    assert old.head_y > young.head_y


@pytest.mark.parametrize("layout", [{"shape": "circle"}, {"shape": "annulus", "hole": 0.5}])
def test_the_worse_tilt_of_a_round_column_follows_its_moment(layout):
    column = atlas.Column(code="en-2004", concrete="C30/37", layout="ring", cover_z=0.1, imperfection="worse", **layout)
    mu = atlas.capacity(column, omega=0.4, nu=-0.6, psi=[0, 20, 45, 90], l0y_b=16, l0z_h=[[16], [16.001]]).mu
    np.testing.assert_allclose(mu, mu[0, 0], atol=1e-4)


def test_a_bare_tie_under_a_global_safety_factor_is_designed():
    row = {"code": "din-1045-88", "concrete": "B105", "layout": "perimeter", "b": 0.364, "h": 0.311}
    row |= {
        "cover_y": 0.057,
        "cover_z": 0.047,
        "l0_about_y": 3,
        "l0_about_z": 3,
        "tilt": 0.005,
        "My_top": 0,
        "My_bottom": 0,
    }
    # Under this force the solver does not find the state just before failure, which a tie does not need.
    row["N"] = 0.0222 * 60_000 * 0.364 * 0.311
    assert sense.designed([row])[0]["status"] == "ok"
