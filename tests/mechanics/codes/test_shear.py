"""The clauses for shear, on a beam: by hand, and against structuralcodes."""

from itertools import product
from math import atan, degrees, pi

import pytest

from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.codes.shear import Action, Strengths, Web, axial_factor, crack_friction

BEAM = Web(b_w=0.3, h=0.55, d=0.5, z=0.45, a_sl=1473e-6, area=0.165)
EN, DE, UK, NEW = (CODES[name].shear for name in ("en-2004", "en-2004-de", "en-2004-uk", "en-2023"))
PLAIN = Action(100.0)


def strengths(f_ck=30, alpha_cc=1.0, ductility="B"):
    return Strengths(f_ck, alpha_cc * f_ck / 1.5, 1.5, 500, 500 / 1.15, ductility, 0.016)


def two_legs(diameter, spacing):
    return 2 * pi / 4 * diameter**2 / spacing / 1000


def about(value):
    return pytest.approx(value, rel=5e-4)


def test_a_beam_by_hand():
    assert EN.of_concrete(BEAM, strengths(), PLAIN) == about(90.75)
    assert EN.truss(BEAM, strengths(), PLAIN, two_legs(8, 200)) == about((2.5, 245.9, 491.6))
    assert EN.truss(BEAM, strengths(), PLAIN, two_legs(12, 100)) == about((1.490, 659.6, 659.6))


def test_a_german_beam_by_hand():
    beam, german = BEAM._replace(z=DE.lever_arm(0.5, 0.035)), DE.strengths(strengths(alpha_cc=0.85))
    truss = DE.truss(beam, german, PLAIN, two_legs(8, 200))
    assert (DE.of_concrete(beam, german, PLAIN), beam.z, crack_friction(beam, german, 0)) == about(
        (75.63, 0.435, 97.32)
    )
    assert (truss.cot_theta, truss.resistance) == about((2.224, 211.4))
    assert DE.least_a_sw(1, german) == about(0.16 * 2.8965 / 500)


@pytest.mark.parametrize(("d", "factor"), [(0.5, 0.0525), (0.7, 0.045), (0.9, 0.0375)])
def test_the_german_least_resistance_falls_with_the_depth(d, factor):
    stress = DE.stress_2004(BEAM._replace(d=d, a_sl=0), strengths(), PLAIN)
    assert stress == about(factor / 1.5 * (1 + (0.2 / d) ** 0.5) ** 1.5 * 30**0.5)


@pytest.mark.parametrize("action", [Action(100, -1500), Action(100, 300)])
def test_the_german_angle_meets_its_limit_at_its_own_resistance(action):
    german, sigma = strengths(alpha_cc=0.85), -action.normal / 165
    truss = DE.truss(BEAM, german, action, two_legs(8, 120))
    assert truss.cot_theta == about(
        (1.2 + 1.4 * sigma / 17) / (1 - crack_friction(BEAM, german, sigma) / truss.of_links)
    )


def test_german_links_close_up_as_the_struts_are_used():
    deep, shallow = BEAM._replace(h=1.0), BEAM._replace(h=0.4)
    assert [DE.greatest_spacing(shallow, 30, force, 100) for force in (30, 60, 61, 150)] == about([0.28, 0.2, 0.1, 0.1])
    assert [DE.greatest_spacing(deep, f_ck, 20, 100) for f_ck in (50, 55)] == [0.3, 0.2]


def test_the_british_annex_has_its_own_strength_and_angle():
    assert UK.strengths(strengths(70, 0.85))[:2] == about((50, 50 / 1.5))
    assert [UK.cot_limit(BEAM, strengths(), Action(100, normal), 1e-3) for normal in (0, 1)] == [2.5, 1.25]


def test_a_beam_of_2023_by_hand():
    assert NEW.of_concrete(BEAM, strengths(), PLAIN) == about(78.62)
    assert NEW.of_concrete(BEAM._replace(a_sl=0), strengths(), PLAIN) == about(0.5221 * 135)
    limits = [
        NEW.cot_limit(BEAM, strengths(ductility=steel), Action(100, normal), 1e-3)
        for steel, normal in (("B", -500), ("B", 500), ("A", 0), ("A", 500), ("B", 5000))
    ]
    assert limits == about([2.5, 2.0, 2.0, 1.6, 1.0])
    assert [axial_factor(0.5, Action(100, normal, 200)) for normal in (-600, -6000, 600)] == about([0.5, 0.1, 3])


@pytest.mark.parametrize("rules", [EN, DE, UK, NEW])
def test_no_other_allowed_angle_resists_more(rules):
    for a_sw, normal in product((3e-4, 1e-3, 3e-3, 1e-2), (-1000, 0, 200)):
        action = Action(100, normal)
        best, limit = rules.truss(BEAM, strengths(), action, a_sw), rules.cot_limit(BEAM, strengths(), action, a_sw)
        struts = best.of_struts * (best.cot_theta + 1 / best.cot_theta)
        for cot in (1 + (limit - 1) * step / 20 for step in range(21)):
            assert min(best.of_links / best.cot_theta * cot, struts / (cot + 1 / cot)) <= best.resistance * (1 + 1e-9)


def test_the_clauses_of_2004_match_structuralcodes():
    ec2 = pytest.importorskip("structuralcodes.codes.ec2_2004")
    for f_ck, d, a_sl, normal in product((20, 45, 80), (150, 500, 900), (200, 1473, 9000), (-3000, -300, 0, 100)):
        web, ours = BEAM._replace(d=d / 1000, z=0.0009 * d, a_sl=a_sl / 1e6), strengths(f_ck)
        theirs = ec2.VRdc(f_ck, d, a_sl, 300, -1000 * normal, 165_000, ours.f_cd)
        assert EN.of_concrete(web, ours, Action(100, normal)) == about(theirs / 1000)
        truss = EN.truss(web, ours, PLAIN, two_legs(12, 100))
        theta = max(degrees(atan(1 / truss.cot_theta)), 21.8)
        assert truss.of_links == about(ec2.VRds(2 * pi * 36, 100, 0.9 * d, theta, 500) / 1000)
        assert truss.of_struts == about(ec2.VRdmax(300, 0.9 * d, f_ck, theta, 0, 165_000, ours.f_cd) / 1000)
