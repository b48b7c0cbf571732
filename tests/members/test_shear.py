"""The shear of a column."""

from itertools import pairwise, product
from math import inf, isnan, pi, sqrt

import pytest

from atlas.mechanics.codes.aci import KIP
from atlas.members.load_case import CANTILEVER, UNBRACED
from atlas.members.reinforcing import ColumnLinks
from atlas.members.shear import can_check_shear, shear_of
from tests.members.columns import IN, NUMBER, ROUND, about, case_of, grid, ring

CODES = ["en-2004", "en-2004-de", "en-2004-uk", "en-2023", "aci-318"]


def links(diameter, spacing):
    return ColumnLinks(diameter / 1000, *[spacing / 1000] * 2, 0.0, spacing / 1000)


def checked(case, force, v_z=0.0, v_y=0.0, given=None, bars=None):
    loaded = case.with_loads(force, (1.5 * v_z, 1.5 * v_y), (-1.5 * v_z, -1.5 * v_y))
    return shear_of(loaded, bars or (ring if case.column.is_round else grid)(case), given, (0.0, 0.0))


def test_the_concrete_by_hand():
    resistances = [checked(case_of(), force, 10).ways[0].resistance for force in (-1000, -300, 200, 900)]
    assert resistances == about([120.9, 97.30, 31.67, 0])
    assert [checked(case_of(), 900, force).utilisation for force in (10, 0)] == [inf, 0]


def test_both_directions_add():
    alone, linked = (checked(case_of(), -1000, 80, 60, given) for given in (None, links(8, 150)))
    assert [way.resistance for way in (*alone.ways, *linked.ways)] == about([120.9, 120.5, 218.5, 145.7])
    assert (alone.utilisation, linked.utilisation) == about((1.160, 0.778))
    assert isnan(alone.ways[0].cot_theta) and linked.ways[0].cot_theta == 2.5


def test_a_heavy_force_weakens_the_struts():
    way = checked(case_of(), -2400, 100, given=links(10, 100)).ways[0]
    assert (way.cot_theta, way.resistance) == about((1.073, 219.8))
    assert checked(case_of(), -3000, 100, given=links(10, 100)).ways[0].resistance == about(120.9)


def test_links_count_only_with_the_least_area_and_spacing_of_a_beam():
    def counts(given, b=300):
        return not isnan(checked(case_of(b=b), 900, 10, given=given).ways[0].cot_theta)

    assert counts(links(8, 262)) and not counts(links(8, 263))
    assert counts(links(6, 215)) and not counts(links(6, 216)) and not counts(links(6, 215), b=310)


def test_a_circle_takes_the_resultant_on_a_web_of_its_own():
    case = case_of(b=500, h=500, **ROUND)
    (way,) = checked(case, 0, 30, 40, links(10, 150)).ways
    b_w, d = 500 / sqrt(2), 250 + 400 / pi
    assert way.force == about(50)
    assert way.of_concrete == about(
        0.12 * (1 + sqrt(200 / d)) * (3000 * 400 * pi / b_w / d) ** (1 / 3) * b_w * d / 1000
    )
    assert way.resistance == about(0.85 * 50 * pi / 150 * 0.75 * d * 500 / 1.15 * 2.5 / 1000)


def test_the_force_follows_the_moments():
    def forces(top, bottom, added=(0.0, 0.0), case=None, **plane):
        case = (case or case_of()).with_loads(-500, (top, 0), (bottom, 0))
        case = case._replace(about_y=case.about_y._replace(**plane))
        return [way.force for way in shear_of(case, (ring if case.column.is_round else grid)(case), None, added).ways]

    assert forces(90, 30, (50, 50)) == about([20, 0]) and forces(90, -30) == about([40, 0])
    assert forces(90, -30, (50, 50), system=UNBRACED, l0=5) == about([40 + 10 * pi, 0])
    assert forces(90, 30, bulge=-10 * 3**2) == about([20 + 15, 0])
    assert [forces(top, 90, system=CANTILEVER)[0] for top in (-30, 0, 30, 90)] == about([40, 30, 20, 30])
    circle = case_of(b=400, **ROUND)
    circle = circle._replace(about_z=circle.about_z._replace(system=UNBRACED, l0=5))
    assert forces(90, 30, (50, 0), circle) == about([20 + 10 * pi])


def test_what_cannot_be_checked():
    annulus = case_of(b=400, shape="annulus", layout="ring", hole=0.5)
    assert all(can_check_shear(case_of(code)) for code in CODES)
    assert not any(map(can_check_shear, (annulus, case_of()._replace(length=None), case_of("din-1045-1"))))


def under_aci(v_z, v_y=0.0, number=3, spacing=8.0, force=-200, **keys):
    case = case_of("aci-318", 16 * IN, 20 * IN, **keys)
    given = links(NUMBER[number], spacing * IN) if number else None
    return checked(case, force * KIP, v_z * KIP, v_y * KIP, given, grid(case, NUMBER[8], d1=2.5 * IN))


def test_aci_by_hand():
    def kips(**keys):
        way = under_aci(50, **keys).ways[0]
        return way.of_concrete / 0.75 / KIP, way.resistance / 0.75 / KIP

    root = sqrt(5000) * 280 / 1000
    assert kips() == kips(fy=80) == about((68.76, 73.23 / 0.75))
    bare = 8 * sqrt(2 / 2.75) * (1.58 / 280) ** (1 / 3) * root + 200 / 6 / 320 * 280
    assert kips(number=0) == kips(spacing=16) == about((bare, bare / 2))
    assert kips(spacing=9) == about((68.76, 68.76 / 2))
    assert kips(number=5, spacing=4.5) == about((68.76, 68.76 + 4 * root))
    assert kips(number=5, spacing=3) == about((68.76, 68.76 + 8 * root))
    assert kips(force=-2000) == about((5 * root, 5 * root + 28.88)) and kips(force=400) == about((0, 28.88))


def test_two_directions_under_aci():
    z, y = (way.resistance / KIP for way in under_aci(0, spacing=6).ways)
    shares = (0.499, 0.99), (0.45, 0.45), (0.7, 0.8), (0.8, 0.85)
    assert [under_aci(a * z, b * y, spacing=6).utilisation for a, b in shares] == about([0.99, 0.45, 1, 1.1])


@pytest.mark.parametrize(("code", "shape"), list(product(CODES, ({}, ROUND))))
def test_more_links_or_less_shear_never_do_harm(code, shape):
    case = case_of(code, 400, 400, **shape)
    for force, shear in product((-3500, -2500, -600, 0, 300), (20, 150)):
        series = [[None, *(links(size, spacing) for spacing in (400, 250, 200, 150, 100, 50))] for size in (6, 10, 16)]
        uses = [[checked(case, force, shear, shear / 2, given).utilisation for given in row] for row in series]
        for row in (*uses, *zip(*uses, strict=True)):
            assert all(lighter >= heavier * (1 - 1e-9) > 0 for lighter, heavier in pairwise(row)), (force, shear)
        assert checked(case, force, shear / 2, 0, series[1][3]).utilisation <= uses[1][3]


@pytest.mark.parametrize("code", CODES)
def test_neither_the_axes_nor_the_signs_matter(code):
    upright, lying, given = case_of(code, 300, 500), case_of(code, 500, 300), links(10, 100)
    first = checked(upright, -800, 90, 40, given, grid(upright, 25, 2, 3, side=16))
    second = checked(lying, -800, -40, -90, given, grid(lying, 25, 3, 2, side=16))
    assert first.utilisation == pytest.approx(second.utilisation) and 0.1 < first.utilisation < 1
