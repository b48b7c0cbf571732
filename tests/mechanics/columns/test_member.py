from math import inf

import numpy as np
import pytest
from scipy.optimize import brentq

from atlas import Column, capacity
from atlas.mechanics.columns.analysis import analyse, progress
from atlas.mechanics.columns.cases import solved
from atlas.mechanics.columns.member.batch import MemberBatch
from atlas.mechanics.columns.member.model import member_model
from atlas.mechanics.columns.member.spans import BendingPlane, Loaded, member_cases
from atlas.mechanics.columns.member.states import shapes_of
from atlas.mechanics.columns.resistance import capacity_of
from scripts.random_columns import random_column, random_loads
from scripts.random_members import cantilever, random_members
from tests.references import reference_member, rows

CORNERS = Column(code="env-1992", concrete="C30/37", layout="corners", cover_z=0.1)
ELASTIC = CORNERS.replace(concrete_table=[(10, 3)], tilt=0, stations=32)
STIFFNESS, LENGTH = 300 / 12, 30.0
EULER = np.pi**2 * STIFFNESS / LENGTH**2
STOCKY = BendingPlane(1.0)
SMALL = 0.001
"""A moment that leaves the section uncracked."""


def spring(times):
    return times * STIFFNESS / LENGTH


def shape(column, nu, bending, omega=0.0, other=STOCKY):
    return shapes_of(column, [Loaded(nu, bending, other)], np.array([omega]))[0]


def limit(column, member, omega):
    cases = member_cases([member])
    cases["omega"], cases["mu"] = omega, inf
    return solved(analyse, MemberBatch([column]), cases)[0]


@pytest.mark.parametrize("row", rows("member.csv"), ids=lambda row: row["column"])
def test_members_of_a_separate_program(row):
    result, omega = reference_member(row), float(row["omega"])
    assert abs(result.omega[0] - omega) < 0.01 * omega + 0.003
    assert result.failure[0] == row["failure"]


def with_tilted_halves(column, law, segments):
    """The member with the imperfection of the model column in place of the sine."""
    model = member_model(column, law, segments)
    model["bow"][: segments + 1] = 1 - np.abs(np.linspace(-1, 1, segments + 1))
    return model


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("first_order", ["constant", "triangular"])
def test_it_is_the_model_column_with_the_same_moments_and_imperfection(seed, first_order, monkeypatch):
    monkeypatch.setattr("atlas.mechanics.columns.member.batch.member_model", with_tilted_halves)
    generator = np.random.default_rng(seed)
    column = random_column(generator).replace(first_order=first_order, imperfection="both")
    loads = random_loads(generator, column, 20)
    bending = BendingPlane(1, 1, 1) if first_order == "constant" else cantilever(1, 0, 1)
    cases = member_cases([Loaded(0, bending, bending)] * 20)
    for name, values in (loads | {"mu": inf}).items():
        cases[name] = values / 2 if name.startswith("l0") and bending.sways else values
    model = capacity(column.replace(integration="trapezoid", stations=48 if bending.sways else 24), **loads)
    assert capacity_of(MemberBatch([column]), cases).mu == pytest.approx(model.mu, abs=1e-4, nan_ok=True)


def root(function, low, high):
    """The buckling load over Euler's, from an equation in L sqrt(N/EI)."""
    return (brentq(function, low + 1e-9, high - 1e-9) / np.pi) ** 2


@pytest.mark.parametrize(
    ("sways", "top", "bottom", "expected"),
    [
        (False, 0, 0, 1),
        (False, inf, inf, 4),
        (False, 0, inf, root(lambda u: np.tan(u) - u, np.pi, 1.5 * np.pi)),
        (False, 5, 5, root(lambda u: np.tan(u / 2) + u / 5, np.pi, 2 * np.pi)),
        (False, 3, 0, root(lambda u: np.tan(u) - u / (1 + u * u / 3), np.pi, 1.5 * np.pi)),
        (True, 0, inf, 1 / 4),
        (True, inf, inf, 1),
        (True, 0, 2, root(lambda u: u * np.tan(u) - 2, 0, np.pi / 2)),
        (True, 2, 0, root(lambda u: u * np.tan(u) - 2, 0, np.pi / 2)),
        (True, 1, 8, root(lambda u: (u * u - 8) * np.sin(u) - 9 * u * np.cos(u), 0.1, np.pi)),
        (True, 0, 0.001, 0.001 / np.pi**2),
    ],
)
def test_elastic_buckling_loads(sways, top, bottom, expected):
    bending = BendingPlane(LENGTH, sways=sways, top_spring=spring(top), bottom_spring=spring(bottom))
    for member in (Loaded(-inf, bending, STOCKY), Loaded(-inf, STOCKY, bending)):
        assert -limit(ELASTIC, member, 0)["nu"] == pytest.approx(expected * EULER, rel=1e-3)


def test_elastic_moments_of_a_braced_member():
    u = np.pi * np.sqrt(0.7)
    state = shape(ELASTIC, -0.7 * EULER, BendingPlane(LENGTH, SMALL, -0.4 * SMALL, 3 * SMALL))
    ends = (np.sin(u * (1 - state.x)) - 0.4 * np.sin(u * state.x)) / np.sin(u)
    load = 3 / u**2 * (np.cos(u * (state.x - 0.5)) / np.cos(u / 2) - 1)
    assert state.total[:, 0] / SMALL == pytest.approx(ends + load, abs=1e-3)


def test_elastic_springs_take_their_share_of_applied_moments():
    u = np.pi * np.sqrt(1.5)
    state = shape(
        ELASTIC, -1.5 * EULER, BendingPlane(LENGTH, SMALL, SMALL, top_spring=spring(9), bottom_spring=spring(9))
    )
    end = 1 / (1 + 9 * np.tan(u / 2) / u)
    assert state.total[:, 0] / SMALL == pytest.approx(
        end * np.cos(u * (state.x - 0.5)) / np.cos(u / 2), rel=2e-3, abs=1e-4
    )


def test_elastic_cantilever_on_a_spring_with_a_tilt():
    force, u = 0.1 * EULER, np.pi * np.sqrt(0.1)
    column = ELASTIC.replace(tilt=1e-4)
    state = shape(column, -force, cantilever(LENGTH, 0, SMALL, spring=spring(4)))
    first_order = SMALL + force * 1e-4 * LENGTH
    base = first_order / (u / np.tan(u) - u * u / 4)
    assert state.total[-1, 0] == pytest.approx(base, rel=1e-3)
    assert force * state.deflection[[0, -1], 0] == pytest.approx([base - first_order, 0], rel=1e-3)


def test_elastic_sway_between_two_springs():
    force, half = 0.3 * EULER, np.pi * np.sqrt(0.3) / 2
    bending = BendingPlane(LENGTH, -SMALL, SMALL, 0, True, spring(6), spring(6)).as_in_a_frame(STIFFNESS)
    state, end = shape(ELASTIC, -force, bending), SMALL / (half / np.tan(half) - half * half / 3)
    assert state.total[[0, -1], 0] == pytest.approx([-end, end], rel=1e-3)
    assert force * state.deflection[0, 0] == pytest.approx(2 * (end - SMALL), rel=1e-3)


@pytest.mark.parametrize("springs", [(0, 3), (7, 2), (inf, 0), (inf, inf)])
@pytest.mark.parametrize("sways", [False, True])
def test_a_member_as_in_a_frame_has_the_given_moments_to_first_order(sways, springs):
    # A stocky one, whose force keeps it uncracked and adds next to nothing.
    bending = BendingPlane(0.3, 3 * SMALL, -SMALL, 5 * SMALL, sways, *(100 * spring(ratio) for ratio in springs))
    state = shape(ELASTIC, -0.05, bending.as_in_a_frame(STIFFNESS))
    assert state.total[:, 0] == pytest.approx(bending.line.at(state.x), abs=0.002 * SMALL)


@pytest.mark.parametrize(
    ("phi_ef", "end_ratio", "length", "omega", "nu", "psi", "mu"),
    [
        (0.5, -0.5, 33.75, 0.871826171875, -0.36011111771648274, 34.78668580217442, 0.2406),
        (0.875, -0.875, 20, 0.5441961776063904, -0.628749086496933, 5.076055000976511, 0.2624),
        (0.25, -0.875, 30, 0.701846603437227, -0.4361768242621432, 0, 0.3339),
    ],
)
def test_an_unstable_state_of_another_branch_does_not_end_the_path(phi_ef, end_ratio, length, omega, nu, psi, mu):
    """A long step finds one here. mu is that of 128 segments, whose steps do not."""
    column = Column(code="en-2004", concrete="C30/37", layout="corners", cover_z=0.15, phi_ef=phi_ef)
    found = capacity(column.replace(end_ratio=end_ratio), omega=omega, nu=nu, psi=psi, l0y_b=length, l0z_h=length)
    assert found.mu == pytest.approx(mu, abs=2e-4)


def test_double_curvature_unwinds_near_the_buckling_load():
    double = BendingPlane(LENGTH, SMALL, -SMALL)
    assert -limit(ELASTIC, Loaded(-inf, double, STOCKY), 0)["nu"] == pytest.approx(EULER, rel=1e-3)

    # Without any imperfection the shape stays antisymmetric, and only the test of stability can end the path.
    straight, member = CORNERS.replace(tilt=0), Loaded(-0.6, BendingPlane(40, 1, -1), STOCKY)
    end, section = limit(straight, member, 0.6), capacity(straight, omega=0.6, nu=-0.6, l0y_b=0, l0z_h=0).mu
    half = limit(straight, member._replace(about_y=BendingPlane(20, 1, 0)), 0.6)["mu"]
    assert end["mu"] < 0.85 * half <= 0.85 * section

    for nu, is_one_bow in ((-0.55, True), (-0.1, False)):
        moment = 0.9999 * limit(CORNERS, member._replace(nu=nu), 1.0)["mu"]
        inner = shape(CORNERS, nu, BendingPlane(40, moment, -moment), 1.0).deflection[8:-8, 0]
        assert np.isfinite(inner).all()
        assert ((inner > 0).all() or (inner < 0).all()) == is_one_bow


@pytest.mark.parametrize("seed", range(4))
def test_random_members_converge_alike_alone_and_with_their_axes_swapped(seed):
    generator = np.random.default_rng(seed)
    column = CORNERS.replace(**random_column(generator).model_dump(include={"code", "concrete", "law", "phi_ef"}))
    cases, batch = random_members(generator, column, 12), MemberBatch([column])
    answers = solved(analyse, batch, cases)
    assert analyse(batch, cases[5:6]) == answers[5:6]

    swapped = cases.copy()
    for one, other in (("about_y", "about_z"), ("l0z_h", "l0y_b")):
        swapped[one], swapped[other] = cases[other], cases[one]
    swapped["psi"] = 90 - cases["psi"]
    assert progress(solved(analyse, batch, swapped)) == pytest.approx(progress(answers), abs=3e-4)
