"""ACI 318-19: the published strengths, a separate sum over fibres, and the clauses of the magnifier."""

from math import hypot, pi

import numpy as np
import pytest

import atlas
from atlas.mechanics.codes.aci import INCH, KIP, KSI, beta_1
from atlas.mechanics.columns.aci import magnifier
from atlas.mechanics.columns.aci.demands import Direction, Storey, member_demands
from atlas.mechanics.columns.aci.nonlinear import Analysis
from atlas.mechanics.columns.aci.strength import model_of, strength
from atlas.mechanics.section.block import along_rays
from tests.references import rows


def aci_column(fc=5, fy=60, **keys):
    return atlas.Column(code="aci-318", fc=fc * KSI, fy=fy * KSI, **keys)


def grid(b, h, along_b, along_h, **keys):
    return aci_column(layout="bars", bars_y=along_b, bars_z=along_h, cover_y=2.5 / b, cover_z=2.5 / h, **keys)


EXAMPLES = {
    "tied": (grid(16, 16, 4, 2), 16, 16, 8.0),
    "spiral": (
        aci_column(shape="circle", layout="bars", bars=8, cover_z=2.635 / 20, confinement="spiral"),
        20,
        20,
        10.16,
    ),
    "biaxial": (grid(16, 20, 3, 4, fc=6), 16, 20, 7.9),
}


@pytest.mark.parametrize("row", [row for row in rows("aci-318.csv") if row["example"] in EXAMPLES])
def test_the_published_strengths_hold(row):
    column, b, h, steel = EXAMPLES[row["example"]]
    force, y, z = (float(row[f"pub_phi{key}"] or 0) for key in ("Pn_kip", "Mnx_kipft", "Mny_kipft"))
    area = column.area * b * h
    loads = np.array([[force, 12 * y / h, 12 * z / b]]) / (area * float(row["fc_ksi"]))
    found = strength(column, np.array([steel / area]), loads)
    assert (found.axial if "max" in row["state"] else found.phi * found.nominal) == pytest.approx(1, abs=0.002)


def by_fibres(column, ratio, depth, angle):
    """The nominal forces and the steel's strain for a neutral axis, without the engine."""
    y, z = np.meshgrid(*[(np.arange(700) + 0.5) / 700 - 0.5] * 2)
    inside = (column.hole or 0) / 2 <= np.hypot(y, z)
    y, z = (part[inside & (np.hypot(y, z) <= (0.5 if column.is_round else 1))] for part in (y, z))
    bars, strips, rings = column.reinforcement
    along = (np.arange(2000) + 0.5) / 2000
    steel = [*bars, *((s.y + t * s.dy, s.z + t * s.dz, s.share / 2000) for s in strips for t in along)]
    steel += [(r.radius * np.cos(t), r.radius * np.sin(t), r.share / 2000) for r in rings for t in 2 * pi * along]
    bar_y, bar_z, share = np.array(steel).T
    edge = 0.5 if column.is_round else (np.cos(angle) + np.sin(angle)) / 2
    below, bar_below = (edge - v * np.cos(angle) - u * np.sin(angle) for u, v in ((y, z), (bar_y, bar_z)))
    block, strain = beta_1(column.f_cd) * depth, 0.003 * (1 - bar_below / depth)
    stress = np.clip(29_000 * KSI * strain, -column.f_yd, column.f_yd) / column.f_cd - 0.85 * (bar_below <= block)
    concrete = 0.85 * (np.array([1 + 0 * y, z, y]) * (below <= block)).mean(axis=1)
    return concrete + ratio * np.array([1 + 0 * bar_y, bar_z, bar_y]) @ (share * stress), -1000 * strain.min()


@pytest.mark.parametrize(
    "section",
    [
        {"layout": "perimeter", "cover_y": 0.2},
        {"layout": "top-bottom", "cover_y": 0.1, "fc": 9, "fy": 100},
        {"layout": "corners", "cover_y": 0.15, "fc": 3},
        {"shape": "circle", "layout": "ring", "fc": 7},
        {"shape": "annulus", "layout": "ring", "hole": 0.5},
    ],
)
def test_the_strength_is_that_of_a_sum_over_fibres(section):
    column = aci_column(cover_z=0.12, **section)
    for ratio, depth, angle in ((0.01, 0.15, 0.2), (0.04, 0.5, 0.6), (0.08, 0.9, 1.4), (0.03, 0.3, 1.0)):
        forces, strain = by_fibres(column, ratio, depth, angle)
        found = strength(column, np.array([ratio]), forces[None])
        assert found.nominal == pytest.approx(1, abs=0.002)
        assert found.strain == pytest.approx(strain, rel=0.01, abs=0.01)


@pytest.mark.parametrize("layout", ["corners", "top-bottom"])
def test_a_ray_that_meets_both_sides_of_a_jump_takes_the_weaker(layout):
    column, ratio = aci_column(fc=8, fy=100, layout=layout, cover_z=0.06), np.full(2000, 0.08)
    loads = np.column_stack([np.linspace(-3, 12, 2000), np.ones(2000), np.zeros(2000)])
    factors, strains = along_rays(model_of(column), ratio * 100 / 8, loads)
    at = np.ptp(factors / factors[:, :1], axis=1).argmax()
    assert factors[at].max() > 1.001 * factors[at].min()
    for factor, strain in zip(factors[at], strains[at], strict=True):
        assert by_fibres(column, 0.08, 0.94 * 3 / (3 + strain), 0.0)[0] == pytest.approx(factor * loads[at], abs=0.0005)
    assert strength(column, ratio, loads).nominal[at] == pytest.approx(factors[at].min())


def test_the_greatest_force_takes_steel_at_80_ksi_at_most():
    found = strength(grid(16, 16, 4, 2, fy=100), np.array([0.02]), np.array([[1.0, 0, 0]]))
    assert found.design == pytest.approx(0.65 * 0.8 * (0.85 * 0.98 + 0.02 * 80 / 5))


def members(column, side, kips, directions, equation="b"):
    """Sizes in inches, and moments in kip-ft."""
    unit = column.area * side**2 * column.f_cd / KSI
    directions = [Direction(side * INCH, l0 * INCH, *rest) for l0, *rest in directions]
    demands = member_demands(column, directions, kips / 12 / INCH, neglects=False)
    scaled = [[part._replace(moment=12 * part.moment / side / unit) for part in demand] for demand in demands]
    count = len(demands)
    return demands, magnifier.members_of([column] * count, [kips / unit] * count, scaled, [equation] * count)


def test_the_published_slender_column():
    column = grid(17, 17, 5, 2, fc=3, beta_dns=0.4)
    ((bending, _),), found = members(column, 17, 525, [(0.959 * 120, False, 0, 105), (0, False, 0, 0)])
    ratio = np.array([10 / 17**2])
    assert magnifier.stiffness(found, ratio)[0, 0] * 3 * 17**4 == pytest.approx(10.56e6, rel=0.002)
    assert (bending.c_m, magnifier.magnifiers(found, ratio)[0, 0]) == (0.6, 1)
    ((least, _),), _ = members(column, 17, 525, [(0.959 * 120, False, 0, 10), (0, False, 0, 0)])
    assert (least.moment, least.c_m) == (pytest.approx(48.56, rel=0.002), 1)


@pytest.mark.parametrize(("equation", "delta"), [("a", 1.842), ("b", 1.419), ("c", 1.079)])
def test_the_magnifier_by_each_stiffness(equation, delta):
    column = grid(16, 16, 4, 2, beta_dns=0.6)
    _, found = members(column, 16, 400, [(240, False, 50, 100), (0, False, 0, 0)], equation)
    assert magnifier.magnifiers(found, np.array([8 / 256]))[0, 0] == pytest.approx(delta, abs=0.001)


def test_a_sway_uses_up_a_part_of_the_limit():
    sway = Direction(0.4, 6.0, True, -100.0, 150.0, Storey(1.25, -60.0, 120.0, 3.0))
    ((bending, _),) = member_demands(grid(16, 16, 4, 2), (sway, Direction(0.4, 0, False, 0, 0)), 400 * KIP)
    assert sway.ends == (-115, 180) and bending.slenderness == 0 and bending.limit == pytest.approx(1.4 * 150 / 180)


def test_the_nonlinear_analysis_of_an_uncracked_column_is_the_secant_formula():
    column = aci_column(layout="corners", cover_z=0.15, beta_dns=0.5)
    _, found = members(column, 20, 20, [(1600, False, 2.2, 2.2), (0, False, 0, 0)])
    concrete, steel = found.concrete[0, 0], 0.02 * found.steel[0, 0]
    stiffness = 0.8 * (concrete * (1 - 0.02 * 12 * 0.35**2) + 1.5 * steel)
    expected = 1 / np.cos(80 / 2 * np.sqrt(found.force[0] / stiffness))
    assert hypot(*found.moment[0]) < found.force[0] / 6 / expected
    assert Analysis([column]).magnifiers(found, np.array([0.02]))[0, 0] == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ({"fc": 2}, "at least 2500 psi"),
        ({"fy": 120}, "at most 100 ksi"),
        ({"gamma_c": 1.5}, "gamma_c: aci-318 has no use"),
        ({"net": False}, "displace"),
        ({"tilt": 0.005}, "tilt: aci-318 has no use"),
        ({"confinement": "spiral"}, "round section"),
        ({"beta_dns": 1.5}, "at most 1"),
    ],
)
def test_what_the_code_lacks_is_refused(keys, complaint):
    with pytest.raises(atlas.InputError, match=complaint):
        aci_column(layout="corners", cover_z=0.1, **keys)


def test_the_keys_of_one_code_are_refused_under_another():
    section = {"layout": "corners", "cover_z": 0.1}
    with pytest.raises(atlas.InputError, match="give fc and fy"):
        atlas.Column(code="aci-318", concrete="C30/37", **section)
    for key, value in (("fc", 30), ("beta_dns", 0.5), ("confinement", "tied")):
        with pytest.raises(atlas.InputError, match="goes with code = aci-318"):
            atlas.Column(code="en-2004", concrete="C30/37", **section, **{key: value})


def test_the_bare_engine_gives_no_strength_without_phi():
    with pytest.raises(atlas.InputError, match="atlas design"):
        atlas.capacity_at_eccentricity(EXAMPLES["tied"][0], omega=0.3, eccentricity=0.1, l0y_b=0, l0z_h=0)
