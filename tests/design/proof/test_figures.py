"""The figures of a column's page, recomputed from nothing but that page."""

import re

import numpy as np
import pytest

from tests.design.proof.pages import NUMBER, figure, figures, proofs_of

EUROPEAN = """\
column,code,concrete,shape,layout,method,b [cm],h [cm],d1 [cm],hole [cm],length [m],l0_about_y [m],l0_about_z [m],\
phi_ef,bar_diameter [mm],side_bar_diameter [mm],bars_y,bars_z,net,N [kN],My_top [kNm],My_bottom [kNm],Mz_top [kNm],\
Mz_bottom [kNm]
creep,en-2004,C30/37,rectangle,corners,,30,40,5,,6,6,6,1.2,,,,,,-1200,90,60,30,20
parabola,en-2004,C70/85,rectangle,corners,,30,40,5,,3,3,3,1,,,,,true,-1500,250,-200,40,0
german,en-2004-de,C30/37,rectangle,corners,,30,40,5,,6,6,6,1,,,,,,-900,120,120,20,20
circle,en-2004,C35/45,circle,ring,,,50,5,,8,8,8,1,,,,,,-1500,160,160,90,90
tube,en-2023,C50/60,annulus,ring,,,70,6,40,6,6,6,1,,,,,,-3000,600,100,0,0
mixed,en-2004,C30/37,rectangle,bars,,35,45,5,,6,6,6,1,25,16,3,3,,-1500,100,80,40,30
whole,en-2004,C30/37,rectangle,corners,member,35,35,5,,7,,,1,25,,,,,-1100,-60,-20,20,10
curvature,en-2004,C30/37,rectangle,corners,nominal-curvature,30,40,5,,5,5,5,1,,,,,,-1300,100,60,40,30
stiffness,en-2004,C30/37,rectangle,corners,nominal-stiffness,30,40,5,,5,5,5,1,,,,,,-1300,100,60,40,30
global,din-1045-88,B35,rectangle,corners,,30,40,5,,5,5,5,0.5,,,,,,-800,70,40,20,10
tie,en-2004,C30/37,rectangle,corners,,30,30,5,,3,3,3,0,,,,,,500,10,10,0,0
centric,en-2004,C30/37,rectangle,corners,,40,40,5,,3,3,3,1,,,,,,-3500,0,0,0,0
"""
AMERICAN = """\
column,code,fc [ksi],fy [ksi],shape,layout,confinement,method,b [in],h [in],d1 [in],l0_about_y [ft],l0_about_z [ft],\
beta_dns,N [kip],My_top [kip-ft],My_bottom [kip-ft],Mz_top [kip-ft],Mz_bottom [kip-ft]
tied,aci-318,5,60,rectangle,perimeter,,,18,22,2.5,16,16,0.6,-700,200,120,80,40
spiral,aci-318,4,60,circle,ring,spiral,model-column,,22,2.5,18,18,0.6,-600,120,100,60,30
bent,aci-318,4,60,rectangle,corners,,,16,16,2.5,6,6,0.6,-50,130,0,20,0
squashed,aci-318,4,60,rectangle,corners,,,16,16,2.5,6,6,0.6,-600,0,0,0,0
hanger,aci-318,4,60,rectangle,corners,,,16,16,2.5,10,10,0.6,150,0,0,0,0
"""
GRID = 600


def names(schedule):
    return [line.partition(",")[0] for line in schedule.splitlines()[1:]]


@pytest.fixture(scope="module")
def european(tmp_path_factory):
    return proofs_of(tmp_path_factory.mktemp("european"), EUROPEAN)


@pytest.fixture(scope="module")
def american(tmp_path_factory):
    return proofs_of(tmp_path_factory.mktemp("american"), AMERICAN)


def fibres_of(page):
    """y, z and the area of each fibre of concrete, in the unit of the sides."""
    even = (np.arange(GRID) + 0.5) / GRID
    if sides := re.search(rf"b × h = ({NUMBER}) × ({NUMBER})", page):
        b, h = map(float, sides.groups())
        y, z = np.meshgrid(b * (even - 0.5), h * (even - 0.5))
        return y, z, b * h / GRID**2
    outer, inner = figure(page, "Section Ø") / 2, figure(page, "hole Ø") / 2 if "hole" in page else 0
    radius, angle = np.meshgrid(inner + (outer - inner) * even, 2 * np.pi * even)
    return radius * np.cos(angle), radius * np.sin(angle), radius * 2 * np.pi * (outer - inner) / GRID**2


def bars_of(page):
    """[bar, 8]: y, z, the area, the strain, the stress, the force and its two moments."""
    table = re.search(r"‰ (?:MPa kN kNm kNm|ksi kip kip·ft kip·ft) (.*?) All steel", page)[1]
    return np.array(table.split(), dtype=float).reshape(-1, 9)[:, 1:]


def concrete_law(page):
    """Stress from strain, both positive in compression."""
    if "β1" in page:
        start, stress = 3 * (1 - figure(page, "β1 =")), 0.85 * figure(page, "f′c =")
        return lambda strain: stress * (strain >= start)
    peak = figure(page, "fc =")
    if "εc1" in page:
        k, e_c1 = figure(page, "k ="), figure(page, "εc1 =")
        return lambda strain: peak * (k * (x := strain.clip(0) / e_c1) - x * x) / (1 + (k - 2) * x)
    n, e_c2 = figure(page, "n ="), figure(page, "εc2 =")
    return lambda strain: peak * (1 - (1 - (strain / e_c2).clip(0, 1)) ** n)


def steel_law(page):
    f_y, modulus = figure(page, "fyd =" if "fyd" in page else "fy ="), figure(page, "Es =") / 1000
    slope = (figure(page, "rising to") - f_y) / (figure(page, "εsu =") - f_y / modulus) if "rising" in page else 0
    return lambda strain: (
        np.sign(strain) * np.minimum(modulus * abs(strain), f_y + slope * (abs(strain) - f_y / modulus))
    )


def check_equilibrium(page, sign, force_unit, lever_unit, curvature_unit):
    """`sign` is that of compression. The units turn stress times area, a lever and a side into the printed ones."""
    centre, about_y, about_z = (figure(page, f"{symbol} =") for symbol in ("ε0", "κy", "κz"))

    def strain(y, z):
        return sign * centre + curvature_unit * (about_y * z + about_z * y)

    def resultants(stress, y, z, area):
        force = force_unit * stress * area
        return np.array([sign * force, lever_unit * force * z, lever_unit * force * y])

    y, z, area = fibres_of(page)
    concrete = resultants(concrete_law(page)(strain(y, z)), y, z, area).sum(axis=(1, 2))
    y, z, area, *printed = bars_of(page).T
    stress = steel_law(page)(strain(y, z))
    steel = resultants(stress, y, z, area)
    displaced = -resultants(concrete_law(page)(strain(y, z)), y, z, area).sum(axis=1) * ("the bars displace" in page)

    assert printed[0] == pytest.approx(sign * strain(y, z), abs=0.002)
    assert printed[1] == pytest.approx(sign * stress, abs=0.4)
    assert np.array(printed[2:]) == pytest.approx(steel, rel=0.003, abs=0.15)
    *levers, force, m_y, m_z = re.search(
        rf"Concrete (\S+) (\S+) ({NUMBER}) ({NUMBER}) ({NUMBER}) (Conc|Sum)", page
    ).groups()[:5]
    of_concrete = np.array([force, m_y, m_z], dtype=float)
    assert of_concrete == pytest.approx(concrete, rel=0.002, abs=0.1)
    if force != "0.0":
        assert np.array(levers, dtype=float) == pytest.approx(concrete[:0:-1] / lever_unit / abs(concrete[0]), abs=0.02)
    total = figures(page, "Sum", 3)
    if "the bars displace" in page:
        of_concrete += figures(page, "the bars displace", 3)
    assert of_concrete + np.sum(printed[2:], axis=1) == pytest.approx(total, abs=0.05 * (len(y) + 3))
    assert concrete + displaced + steel.sum(axis=1) == pytest.approx(total, rel=0.003, abs=0.2)
    return total


@pytest.mark.parametrize("column", names(EUROPEAN))
def test_the_printed_plane_gives_the_printed_forces_and_they_add_up_to_the_loads(european, column):
    page = european.of(column)
    force, *moments = check_equilibrium(page, -1, 0.1, 0.01, 0.01)
    (row,) = (line.split(",") for line in EUROPEAN.splitlines() if line.startswith(f"{column},"))
    assert force == pytest.approx(float(row[-5]) * (1.75 if column == "global" else 1), abs=0.15)
    design = re.search(rf"MEd: [a-z ]+ \[kNm\] ({NUMBER}) ({NUMBER})", page).groups()
    assert moments == pytest.approx([float(moment) for moment in design], abs=0.1)


@pytest.mark.parametrize("column", names(AMERICAN))
def test_the_stress_block_gives_the_nominal_strength_on_the_ray_of_the_load(american, column):
    page = american.of(column)
    force, *moments = check_equilibrium(page, 1, 1, 1 / 12, 1)
    demand = [float(each) for each in re.search(rf"Mu ?: [a-z ]+ \[kip·ft\] ({NUMBER}) ({NUMBER})", page).groups()]
    assert moments == pytest.approx(np.multiply(demand, force / figure(page, "Pu =")), rel=0.004, abs=0.02)
    reduced = min(figure(page, "in step 3") * force, figure(page, "φPn,max [kip]"))
    assert figure(page, "φPn at the same e [kip]") == pytest.approx(reduced, rel=0.002)
    assert "kN" not in page and "MPa" not in page


def test_each_kind_of_column_shows_the_law_by_which_it_is_proved(european):
    assert figure(european.of("creep"), "εcu1 =") == pytest.approx(3.5 * 2.2)
    assert figure(european.of("parabola"), "n =") < 1.5 and "MEd: top section" in european.of("parabola")
    assert "mean strengths" in european.of("german") and figure(european.of("german"), "fc =") == 17
    assert "4 Ø25 + 4 Ø16" in european.of("mixed") and set(bars_of(european.of("mixed"))[:, 2]) == {4.91, 2.01}


@pytest.mark.parametrize("column", ["creep", "german", "circle", "mixed", "curvature", "stiffness", "global"])
def test_the_total_moments_follow_from_the_eccentricities(european, column):
    page = european.of(column)
    e_i = np.array(re.search(rf"θi = 1/\d+ ({NUMBER}) ({NUMBER})", page).groups(), dtype=float)
    added = -figure(page, "Sum") * (e_i + figures(page, "Deflection e2 [mm]", 2)) / 1000
    assert figures(page, "e2) [kNm]", 2) == pytest.approx(figures(page, "M0 [kNm]", 2) + added, abs=0.25)


def test_a_section_that_governs_still_shows_its_member(european):
    page = european.of("parabola")
    assert figures(page, "λ = l0/i", 2) == pytest.approx([3 / side * 12**0.5 for side in (0.4, 0.3)], abs=0.06)
    assert min(figures(page, "Deflection e2 [mm]", 2)) > 0


def test_the_utilisation_is_that_of_the_command_and_of_the_printed_resistance(european, american):
    for proofs in (european, american):
        for result in proofs.results:
            assert figure(proofs.of(result["column"]), "utilisation") == float(result["utilisation"])
    for result in european.results:
        page = european.of(result["column"])
        ratio = figure(page, "Sum") / figure(page, "NRd at that limit [kN]")
        assert ratio == pytest.approx(float(result["utilisation"]), abs=0.0012)


def test_the_resistance_of_a_section_is_that_of_a_hand_calculation(tmp_path):
    # At the balanced point x = 3.5/(3.5 + 2.174) d, the parabola fills 17/21 and acts at 99/238 x, and all bars yield.
    depth = 0.35 * 3.5 / (3.5 + 500 / 1.15 / 200)
    force, pair = 17 / 21 * depth * 0.3 * 20_000, 2 * np.pi * 0.01**2 * 500_000 / 1.15
    schedule = (
        "column,code,concrete,layout,b [m],h [m],d1 [m],bar_diameter [mm],l0y [m],l0z [m],N [kN],My [kNm],Mz [kNm]\n"
    )
    page = proofs_of(tmp_path, f"{schedule}A,en-2004,C30/37,corners,0.3,0.4,0.05,20,0,0,{-force},100,0").of("A")
    assert figure(page, "MRd,y, MRd,z [kNm]") == pytest.approx(force * (0.2 - 99 / 238 * depth) + 0.3 * pair, abs=0.1)
    assert figure(page, "NRd at M = 0 [kN]") == pytest.approx(-2400 - 2 * pair * 400 / (500 / 1.15), abs=0.5)
