import numpy as np
import pytest

from atlas import (
    Column,
    ConvergenceError,
    InputError,
    capacity,
    capacity_at_eccentricity,
    deflected_shape,
    moment_curvature,
    required_omega,
)
from atlas.mechanics.columns import batch
from atlas.mechanics.columns.cases import cases_of
from atlas.mechanics.columns.model import model_of
from atlas.mechanics.columns.resistance import capacity_of
from atlas.mechanics.columns.solver.newton import FORCE_TOLERANCE
from atlas.mechanics.columns.solver.track import End
from scripts.random_columns import random_column, random_loads

CORNERS = Column(code="env-1992", concrete="C30/37", layout="corners", cover_z=0.1)
MODULUS = 300
ELASTIC = CORNERS.replace(concrete_table=[(10, 3)], tilt=0)
SECTION = {"l0y_b": 0, "l0z_h": 0}


def euler(length, inertia=1 / 12):
    return np.pi**2 * MODULUS * inertia / length**2


@pytest.mark.parametrize(("l0y_b", "l0z_h"), [(30, 20), (0, 45), (25, 25)])
def test_elastic_column_buckles_at_eulers_load(l0y_b, l0z_h):
    tip = capacity_at_eccentricity(ELASTIC, omega=0, eccentricity=0, l0y_b=l0y_b, l0z_h=l0z_h)
    assert -tip.nu == pytest.approx(euler(max(l0y_b, l0z_h)), rel=5e-5)
    assert tip.failure == "stability"


def test_elastic_annulus_buckles_at_eulers_load():
    column = ELASTIC.replace(shape="annulus", layout="ring", hole=0.6)
    tip = capacity_at_eccentricity(column, omega=0, eccentricity=0, l0y_b=30, l0z_h=30)
    assert -tip.nu == pytest.approx(euler(30, (1 + 0.6**2) / 16), rel=5e-5)


def elastic_amplification(column):
    """Of both moments, at 60 % and 15 % of Euler's load. They are small enough to leave the section uncracked."""
    state = deflected_shape(column, omega=0, nu=-0.6 * euler(30), mu=0.004, psi=30, l0y_b=15, l0z_h=30)
    return np.array([state.mu_y_total[-1], state.mu_z_total[-1]]) / (0.004 * np.array([3**0.5, 1]) / 2)


ANGLES = np.pi / 2 * np.sqrt([0.6, 0.15])


def test_elastic_moments_follow_the_secant_and_tangent_formulas():
    assert elastic_amplification(ELASTIC) == pytest.approx(1 / np.cos(ANGLES), rel=5e-5)
    triangular = ELASTIC.replace(first_order="triangular")
    assert elastic_amplification(triangular) == pytest.approx(np.tan(ANGLES) / ANGLES, rel=5e-5)


@pytest.mark.parametrize(("rule", "order"), [("gauss", 4), ("trapezoid", 2)])
def test_order_of_convergence(rule, order):
    errors = [
        abs(elastic_amplification(ELASTIC.replace(stations=count, integration=rule))[0] - 1 / np.cos(ANGLES[0]))
        for count in (8, 16, 32)
    ]
    assert -np.diff(np.log2(errors)) == pytest.approx(order, abs=0.35)


def test_capacity_converges_as_stations_are_added():
    loads = {"omega": [[0.3], [1.5]], "nu": np.linspace(-0.05, -0.4, 15), "psi": 20, "l0y_b": 25, "l0z_h": 30}
    finest = capacity(CORNERS.replace(stations=64), **loads).mu
    errors = [np.nanmax(np.abs(capacity(CORNERS.replace(stations=n), **loads).mu - finest)) for n in (4, 12, 32)]
    assert errors[0] > errors[1] > errors[2]
    assert errors[1] < 1e-3 and errors[2] < 2e-4


def test_arguments_broadcast_and_scalars_stay_scalars():
    result = capacity(CORNERS, omega=[[0.5], [1.0]], nu=[-0.2, -0.4, -3], psi=10, l0y_b=10, l0z_h=20)
    assert result.mu.shape == result.failure.shape == result.mu_y_total.shape == (2, 3)
    assert np.isnan(result.mu[:, 2]).all() and (result.failure[:, 2] == "axial").all()
    assert capacity(CORNERS, omega=1, nu=-0.4, psi=10, l0y_b=10, l0z_h=20).mu == result.mu[1, 1]
    assert capacity(CORNERS, omega=[], nu=0, **SECTION).mu.shape == (0,)


@pytest.mark.parametrize(
    ("loads", "message"),
    [
        ({"omega": -0.1}, "omega = -0.1 is outside its range, 0 to 20"),
        ({"nu": [0, np.nan]}, "nu = nan"),
        ({"l0z_h": 400}, "l0z_h = 400"),
        ({"psi": "steep"}, "psi must be a number"),
        ({"omega": [1, 2], "nu": [0, 0, 0]}, "do not broadcast"),
    ],
)
def test_bad_arguments_are_named(loads, message):
    with pytest.raises(InputError, match=message):
        capacity(CORNERS, **({"omega": 1, "nu": -0.5, **SECTION} | loads))


def test_an_unconverged_point_raises_and_is_never_returned(monkeypatch):
    def failing(model, memory, answers, planes):
        answers["end"][1] = End.UNCONVERGED

    monkeypatch.setattr(batch, "solve", failing)
    with pytest.raises(ConvergenceError, match=r"1 of 2 cases.*nu = -0\.7"):
        capacity(CORNERS, omega=1, nu=[-0.2, -0.7], **SECTION)


@pytest.mark.parametrize("seed", range(12))
def test_a_case_gets_the_same_bits_whatever_shares_the_lanes(seed):
    generator = np.random.default_rng(seed)
    column = random_column(generator)
    loads = random_loads(generator, column, 24)
    mu = capacity(column, **loads).mu
    demands = {key: values for key, values in loads.items() if key != "omega"} | {"mu": np.nan_to_num(mu)}
    for solve, given, unknown in ((capacity, loads, "mu"), (required_omega, demands, "omega")):
        together = getattr(solve(column, **given), unknown)
        alone = [getattr(solve(column, **{key: given[key][at] for key in given}), unknown) for at in range(24)]
        np.testing.assert_array_equal(together, alone)


def test_a_batch_of_columns_answers_as_each_alone():
    generator = np.random.default_rng(0)
    columns = [random_column(generator) for _ in range(8)]
    each = [cases_of(column, **random_loads(generator, column, 5)) for column in columns]
    together = np.concatenate(each)
    together["column"] = np.repeat(range(8), 5)
    alone = [capacity_of(column, cases).mu for column, cases in zip(columns, each, strict=True)]
    np.testing.assert_array_equal(capacity_of(batch.Batch(columns), together).mu, np.concatenate(alone))


def test_required_omega_at_the_ends_of_its_range():
    result = required_omega(CORNERS, nu=[-0.4, 0, 0.7, -1.77, -50], mu=[0.01, 0, 0, 0, 0], **SECTION)
    assert result.omega[:4] == pytest.approx([0, 0, 0.7, 1.0], abs=1e-4)
    assert np.isnan(result.omega[4]) and result.failure[4] == "axial"


def test_a_member_in_tension_is_its_section():
    lengths = {"l0y_b": [0, 40], "l0z_h": [0, 30]}
    assert np.ptp(capacity(CORNERS, omega=1, nu=0.3, psi=25, **lengths).mu) == 0


def test_imperfection_in_the_worse_direction_lies_between_both_and_none():
    loads = {"omega": 0.8, "nu": -0.6, "psi": [0, 30, 90], "l0y_b": 25, "l0z_h": 15}
    both, worse, none = (
        capacity(CORNERS.replace(**keys), **loads).mu for keys in ({}, {"imperfection": "worse"}, {"tilt": 0})
    )
    assert (both < worse).all() and (worse < none).all()
    one_length = loads | {"l0z_h": 0}
    assert capacity(CORNERS.replace(imperfection="worse"), **one_length).mu == pytest.approx(
        capacity(CORNERS, **one_length).mu, abs=2e-5
    )


def test_german_annex_checks_the_total_moments_with_the_parabola():
    column = CORNERS.replace(code="en-2004-de", phi_ef=1)
    result = capacity(column, omega=0.8, nu=[-0.9, -0.2], psi=20, l0y_b=[12, 45], l0z_h=[12, 45])
    assert list(result.failure) == ["material", "stability"]
    totals = np.hypot(result.mu_y_total, result.mu_z_total)
    angles = np.degrees(np.arctan2(result.mu_z_total, result.mu_y_total))
    section = capacity(column.replace(law="parabola", phi_ef=0), omega=0.8, nu=result.nu, psi=angles, **SECTION).mu
    assert totals[0] == pytest.approx(section[0], abs=5e-5)
    assert totals[1] < section[1]


def test_tables_that_repeat_the_built_in_laws_give_their_capacity():
    strains = np.linspace(0.1, 2, 20)
    concrete = [*zip(strains, 0.85 * (1 - (1 - strains / 2) ** 2), strict=True), (3.5, 0.85)]
    tabulated = CORNERS.replace(concrete_table=concrete, steel_table=[(500 / 1.15 / 200, 1), (20, 1)])
    loads = {"omega": 0.7, "nu": [0.2, -0.3, -0.9], "psi": 30, "l0y_b": 15, "l0z_h": 15}
    assert capacity(tabulated, **loads).mu == pytest.approx(capacity(CORNERS, **loads).mu, abs=3e-4)


def test_net_section_loses_the_displaced_concrete():
    gross, net = (
        capacity_at_eccentricity(CORNERS.replace(net=net), omega=1, eccentricity=0, **SECTION).nu
        for net in (False, True)
    )
    assert net - gross == pytest.approx(0.85 * 20 / (500 / 1.15), abs=1e-6)


def test_state_beyond_the_capacity_is_not_carried():
    loads = {"omega": 1, "nu": -0.5, "psi": 120, "l0y_b": 30, "l0z_h": 20}
    result = capacity(CORNERS, **loads)
    state = deflected_shape(CORNERS, mu=result.mu * np.array([0.5, 1, 1.01]), **loads)
    assert list(state.carried) == [True, True, False]
    assert np.isnan(state.mu_y_total[2]).all()
    assert state.mu_y_total[1, -1] == pytest.approx(result.mu_y_total, rel=0.01) and result.mu_y_total < 0
    assert state.deflection_y[0, -1] == 0 and (np.diff(state.deflection_y[0]) < 0).all()


def test_moment_curvature_line():
    line = moment_curvature(CORNERS, omega=1, nu=-0.2)
    assert line.mu[0] == 0 and line.mu[-1] == capacity(CORNERS, omega=1, nu=-0.2, **SECTION).mu
    chords = 1000 * np.diff(line.mu) / np.diff(line.kappa)
    assert (chords <= line.stiffness[:-1] * 1.01 + 0.01).all() and (chords >= line.stiffness[1:] * 0.99 - 0.01).all()
    assert list(line.marks) == ["decompression", "tension_yield", "compression_yield", "failure"]
    state = deflected_shape(
        CORNERS, omega=1, nu=-0.2, mu=[line.marks[name].mu for name in list(line.marks)[:3]], **SECTION
    )
    strains = state.strain[:, -1] + state.kappa_y[:, -1] * [0.5, 0.4, -0.4]
    assert strains == pytest.approx([0, 2.174, -2.174], abs=2e-3)


@pytest.mark.parametrize(
    ("keys", "omega", "l0y_b", "l0z_h"),
    [
        (
            {"concrete": "C55/67", "shape": "annulus", "layout": "ring", "cover_z": 0.05, "hole": 0.59, "tilt": 0},
            0.003291631246075961,
            0,
            16.782883622815636,
        ),
        (
            {
                "concrete": "C70/85",
                "phi_ef": 1,
                "layout": "corners",
                "cover_z": 0.22,
                "cover_y": 0.06,
                "imperfection": "worse",
            },
            0.6795708721122615,
            1.1659169224119958,
            0,
        ),
    ],
)
def test_a_tip_on_the_squash_load_of_the_checked_section(keys, omega, l0y_b, l0z_h):
    column = Column(code="en-2004-de", steel="flat", first_order="triangular", **keys)
    tip = capacity_at_eccentricity(column, omega=omega, eccentricity=0, l0y_b=l0y_b, l0z_h=l0z_h)
    assert 0.98 < -tip.nu / (1 + omega) <= 1 + FORCE_TOLERANCE


def test_a_path_that_turns_back_where_yielded_bars_unload():
    column = CORNERS.replace(code="en-2004", phi_ef=2)
    mu = capacity(column, omega=0.6, nu=-1.2843363325120685 + np.array([2e-4, 0, -2e-4]), psi=7.5, l0y_b=10, l0z_h=0).mu
    assert mu[0] > mu[1] > mu[2] > 0.05


def test_a_path_that_turns_back_where_it_has_hardly_any_stiffness_left():
    column = CORNERS.replace(code="en-2004", phi_ef=2)
    found = capacity(column, omega=2, nu=-2.5351904088159034, psi=5.625, l0y_b=10, l0z_h=0)
    assert found.mu == pytest.approx(0.14787, abs=1e-5) and found.failure == "material"


def test_every_load_just_below_a_flat_peak_is_reached():
    section = {"layout": "bars", "cover_z": 0.073476702509, "cover_y": 0.127358490566, "bars_y": 3, "bars_z": 3}
    column = Column(
        code="din-1045-1", concrete="C20/25", phi_ef=0.317, f_yk=450, tilt=0.005, imperfection="worse", **section
    )
    loads = {"omega": 1.1193556307812103, "nu": -0.7902, "psi": 35.76050676748353, "l0y_b": 19.155, "l0z_h": 22.187}
    assert deflected_shape(column, mu=np.linspace(0.15172, 0.1517255, 200), **loads).carried.all()


@pytest.mark.parametrize(
    ("keys", "loads", "beyond"),
    [
        (
            {"code": "din-1045-1", "concrete": "C60/75", "phi_ef": 2, "cover_z": 0.09, "first_order": "triangular"},
            {"omega": 1.6395, "nu": -0.3129, "psi": 90, "l0y_b": 0, "l0z_h": 39.478},
            0.7123,
        ),
        (
            {"code": "en-2004", "concrete": "C55/67", "law": "nonlinear", "cover_z": 0.16, "cover_y": 0.11}
            | {"net": True, "tilt": 0},
            {"omega": 2.128, "nu": -1.1967, "psi": 3.2663, "l0y_b": 38.169, "l0z_h": 32.0743},
            0.0274,
        ),
    ],
)
def test_a_short_unstable_stretch_ends_the_path(keys, loads, beyond, monkeypatch):
    """A bar regains its stiffness just after the peak, and the path is stable again up to `beyond`."""
    column = Column(**({"layout": "corners", "steel": "hardening", "law": "parabola"} | keys))
    found = capacity(column, **loads).mu

    def with_short_steps(*arguments):
        model = model_of(*arguments).copy()
        model["caution"] = 0.005
        return model

    monkeypatch.setattr(batch, "model_of", with_short_steps)
    assert found == pytest.approx(capacity_of(batch.Batch([column]), cases_of(column, **loads)).mu, abs=3e-5)
    assert found < beyond - 5e-4
