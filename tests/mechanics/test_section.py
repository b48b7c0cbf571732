import numba
import numpy as np
import pytest

from atlas import Column, InputError, capacity
from atlas.mechanics.columns.model import model_of
from atlas.mechanics.section.algebra import Vector
from atlas.mechanics.section.forces import section_forces
from atlas.mechanics.section.geometry import SHAPES, Shape
from atlas.mechanics.section.response import respond
from atlas.mechanics.section.shapes import Symmetry
from atlas.members.checks import end_checks
from atlas.members.load_case import real_column
from atlas.tools.lanes import WIDTH, lane, only, where
from scripts.random_columns import random_column
from tests.fibres import fibre_forces

BASE = {"code": "env-1992", "concrete": "C30/37"}


@pytest.mark.parametrize("seed", range(30))
def test_tangent_matches_finite_differences(seed):
    generator = np.random.default_rng(seed)
    column = random_column(generator)
    if column.concrete_law == "nonlinear" and seed % 2:
        column = column.replace(tension_stiffening=True)
    section, planes = model_of(column)["section"], generator.normal(size=(20, 3)) * [1.5, 4, 4]
    _, tangent = section_forces(section, 0.8, planes)
    ahead, behind = (section_forces(section, 0.8, planes[:, None] + side * 1e-5 * np.eye(3))[0] for side in (1, -1))
    np.testing.assert_allclose((ahead - behind) / 2e-5, tangent, atol=1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_forces_match_a_grid_of_fibres(seed):
    generator = np.random.default_rng(seed)
    column, plane = random_column(generator), generator.normal(size=3) * [1, 4, 4]
    forces, _ = section_forces(model_of(column)["section"], 1.1, plane)
    np.testing.assert_allclose(forces, fibre_forces(column, 1.1, plane), atol=2e-5)


@pytest.mark.parametrize("section", [{"layout": "perimeter"}, {"shape": "circle", "layout": "ring"}])
@pytest.mark.parametrize("plane", [(1, 0, 0), (1, 3, 0), (1, 0, -3), (0.5, 2, 2)])
def test_nothing_cancels_as_a_curvature_vanishes_or_both_are_equal(section, plane):
    model = model_of(Column(**BASE, **section, cover_z=0.1))["section"]
    exact, near = (section_forces(model, 1, np.array(plane) + np.array([0, 1, -2]) * shift) for shift in (0, 1e-13))
    for one, other in zip(exact, near, strict=True):
        np.testing.assert_allclose(one, other, atol=1e-11)


def test_stress_block_of_the_parabola_is_exact():
    model = model_of(Column(**BASE, layout="corners", cover_z=0.1))["section"]
    (force, moment, _), _ = section_forces(model, 0, np.array([1.75, 3.5, 0]))
    assert force == pytest.approx(0.85 * 17 / 21, rel=1e-13)
    assert 0.5 - moment / force == pytest.approx(99 / 238, rel=1e-13)


@pytest.mark.parametrize(
    ("section", "symmetric"),
    [
        ({"layout": "corners"}, True),
        ({"layout": "corners", "cover_y": 0.2}, False),
        ({"layout": "perimeter"}, True),
        ({"layout": "perimeter", "cover_y": 0.15}, False),
        ({"layout": "perimeter", "top_bottom_share": 0.6}, False),
        ({"layout": "top-bottom"}, False),
        ({"layout": "bars", "bars_y": 3, "bars_z": 3}, True),
        ({"layout": "bars", "bars_y": 3, "bars_z": 2}, False),
        ({"shape": "circle", "layout": "ring"}, True),
        ({"shape": "circle", "layout": "bars", "bars": 8}, True),
        ({"shape": "circle", "layout": "bars", "bars": 6}, False),
    ],
)
def test_quarter_symmetry(section, symmetric):
    assert Column(**BASE, **section, cover_z=0.1).has_quarter_symmetry == symmetric


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ({"layout": "bars", "bar_positions": [(0.4, 0.4), (-0.4, 0.4), (0.4, -0.4), (-0.3, -0.4)]}, "not symmetric"),
        (
            {"layout": "bars", "bar_positions": [(y, z, 2 + z) for y in (0.4, -0.4) for z in (0.4, -0.4)]},
            "not symmetric",
        ),
        (
            {"layout": "bars", "bar_positions": [(y, z) for y in (0.6, -0.6) for z in (0.4, -0.4)]},
            "outside the concrete",
        ),
        ({"shape": "circle", "layout": "bars", "bars": 7, "cover_z": 0.1}, "even number"),
        ({"shape": "annulus", "layout": "ring", "hole": 0.85, "cover_z": 0.1}, "outside the concrete"),
        ({"shape": "annulus", "layout": "two-rings", "hole": 0.7, "cover_z": 0.1, "inner_cover": 0.1}, "inner ring"),
        ({"shape": "annulus", "layout": "ring", "cover_z": 0.1}, "'hole' is missing"),
        ({"layout": "ring", "cover_z": 0.1}, "a rectangle has no 'ring'"),
        ({"layout": "corners", "cover_z": 0.1, "hole": 0.5}, "no use for it"),
    ],
)
def test_impossible_sections_are_refused(section, message):
    with pytest.raises(InputError, match=message):
        Column(**BASE, **section)


@numba.njit
def responses_in_lanes(section, omega, planes):
    packed = where(only(0), Vector(0.0, 0.0, 0.0), Vector(0.0, 0.0, 0.0))
    for at in range(WIDTH):
        packed = where(only(at), Vector(planes[at, 0], planes[at, 1], planes[at, 2]), packed)
    response = respond(section, omega, packed)
    return [lane(response, at) for at in range(WIDTH)]


@pytest.mark.parametrize("seed", range(30))
def test_lanes_give_what_single_planes_give(seed):
    generator = np.random.default_rng(seed)
    section = model_of(random_column(generator))["section"]
    # Zeros make the planes that take a short cut when they are alone.
    planes = generator.normal(size=(64, 3)) * [1.5, 4, 4] * (generator.random((64, 3)) > 0.3)
    in_lanes = [
        np.hstack(one) for part in planes.reshape(-1, WIDTH, 3) for one in responses_in_lanes(section, 0.8, part)
    ]
    forces, tangent = section_forces(section, 0.8, planes)
    np.testing.assert_array_equal(in_lanes, np.hstack([forces, tangent[:, *np.triu_indices(3)]]))


class Triangle:
    area, radius_of_gyration, has_like_axes = 0.5, 18**-0.5, False

    def contains(self, y, z):
        return z > -1 / 3 and abs(y) < (2 / 3 - z) / 2


def triangle(monkeypatch, symmetry, bars):
    monkeypatch.setitem(SHAPES, "triangle", Shape(lambda section: Triangle(), symmetry, SHAPES["rectangle"].layouts))
    return Column(**BASE, shape="triangle", layout="bars", bar_positions=bars)


@pytest.mark.parametrize(
    "use",
    [
        lambda column: capacity(column, omega=1, nu=-0.5, l0y_b=10, l0z_h=10),
        model_of,
        lambda column: end_checks(real_column(column, (0.4, 0.4), (3, 3)).with_loads(-500, (10, 20), (0, 0))),
    ],
)
def test_a_shape_without_symmetry_is_never_folded_into_one_quadrant(monkeypatch, use):
    column = triangle(monkeypatch, Symmetry.NONE, [(-0.3, -0.25), (0, -0.25), (0.3, -0.25), (0, 0.5)])
    with pytest.raises(InputError, match="symmetry about both axes, which a triangle lacks"):
        use(column)


def test_a_new_outline_becomes_neither_a_circle_nor_a_rectangle(monkeypatch):
    column = triangle(monkeypatch, Symmetry.DOUBLE, [(y, z) for y in (-0.1, 0.1) for z in (-0.2, 0.2)])
    assert column.area == 0.5 and not column.has_quarter_symmetry
    with pytest.raises(InputError, match="a triangle is neither"):
        capacity(column, omega=1, nu=-0.5, l0y_b=10, l0z_h=10)
    with pytest.raises(InputError, match="outside the concrete"):
        column.replace(bar_positions=[(y, z) for y in (-0.3, 0.3) for z in (-0.3, 0.3)])


def test_a_shape_is_what_it_declares_whatever_its_name(monkeypatch):
    monkeypatch.setitem(SHAPES, "oblong", SHAPES["rectangle"])
    columns = (Column(**BASE, shape=shape, layout="corners", cover_z=0.1) for shape in ("oblong", "rectangle"))
    oblong, rectangle = (capacity(column, omega=1, nu=-0.5, psi=30, l0y_b=10, l0z_h=20).mu for column in columns)
    assert oblong == rectangle
