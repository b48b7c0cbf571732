"""Beams against the examples of DAfStb Heft 425 (Eligehausen et al. 1992) and of Gitz (2025)."""

import numpy as np
import pytest

from atlas import InputError, PlasticModel, load_path, rotation_demand
from atlas.mechanics.plastic.api import spring_of
from atlas.mechanics.plastic.chain import Chain, Spring, refined_limit
from atlas.mechanics.plastic.chord import Chord, Steel, bond_strength, capacity, greatest_spacing, steel_of
from atlas.mechanics.plastic.diagram import LOADS, SYSTEMS, Diagram, loaded
from atlas.mechanics.plastic.hinge import Concrete, Hinge, Law, hinge_of
from atlas.mechanics.plastic.mean import MeanValues, mean_law, rotation
from atlas.mechanics.plastic.redistribution import redistributed, rule_of
from atlas.mechanics.plastic.two_spans import FAILURE, YIELD, TwoSpans
from atlas.mechanics.section.bending import at_depth, for_moment, lever_arm
from atlas.mechanics.section.outline import Outline
from atlas.tools.searching import bisect

ENV = rule_of("env-1992", "C20/25")


def printed(text, rel=0.0):
    """To the last printed digit, or to `rel` if that is more."""
    return pytest.approx(float(text), abs=0.51 * 10.0 ** -len(text.partition(".")[2]), rel=rel)


@pytest.mark.parametrize(
    ("mu", "expected", "xi_at_10"),
    [
        (0.020, {"omega": "0.0204"}, "0.072"),
        # The source prints omega = 0.0286, which belongs to mu = 0.028.
        (0.0273, {"xi": "0.063", "zeta": "0.977", "omega": "0.0279"}, "0.085"),
        (0.040, {"omega": "0.0412"}, "0.104"),
        (0.060, {"xi": "0.103", "omega": "0.0625"}, "0.131"),
        (0.120, {"xi": "0.189", "omega": "0.1303", "zeta": "0.921"}, "0.207"),
        (0.154, {"xi": "0.250"}, None),
    ],
)
def test_design_table(mu, expected, xi_at_10):
    found = for_moment(ENV.law, 20, np.array(mu), 0.45)
    assert {key: getattr(found, key) for key in expected} == {key: printed(text) for key, text in expected.items()}
    assert xi_at_10 is None or ENV.design(np.array(mu)).xi == printed(xi_at_10)


@pytest.mark.parametrize(
    ("mu", "area", "f_cd", "steel"),
    [(0.02, 0.15, 20, "1.41"), (0.04, 0.15, 20, "2.84"), (0.06, 0.15, 20, "4.31"), (0.12, 0.3 * 0.75, 20 / 1.5, "9.0")],
)
def test_steel_of_the_examples(mu, area, f_cd, steel):
    assert 1e4 * for_moment(ENV.law, 20, np.array(mu), 0.45).omega * area * f_cd / 434.8 == printed(steel)


def test_the_section_integrals_give_the_closed_stress_block():
    xi = np.linspace(0.01, 0.6, 300)
    e = np.minimum(3.5, 10 * xi / (1 - xi))
    fullness = np.where(e <= 2, e / 2 - e**2 / 12, 1 - 2 / (3 * e))
    depth = np.where(e <= 2, (8 - e) / (4 * (6 - e)), (3 * e**2 - 4 * e + 2) / (2 * e * (3 * e - 2)))
    found = at_depth(ENV.law, 10, xi)
    np.testing.assert_allclose([found.omega, found.zeta], [0.85 * fullness * xi, 1 - depth * xi], rtol=1e-12)
    np.testing.assert_allclose(lever_arm(ENV.law, 10, found.mu[:-1], 0.6), found.zeta[:-1], atol=1e-6)
    assert np.isnan(ENV.design(np.array(0.26))).all()


@pytest.mark.parametrize(
    ("code", "concrete", "constant", "slope", "floors"),
    [
        ("env-1992", "C35/45", 0.44, 1.25, (0.7, 0.85)),
        ("env-1992", "C40/50", 0.56, 1.25, (0.7, 0.85)),
        ("en-2004", "C50/60", 0.44, 1.25, (0.7, 0.8)),
        ("en-2004", "C70/85", 0.54, 1.25 * (0.6 + 1.4 / 2.656), (0.7, 0.8)),
    ],
)
def test_the_least_delta_meets_its_rule_and_no_smaller_one_does(code, concrete, constant, slope, floors):
    rule, mu = rule_of(code, concrete), np.linspace(0.02, 0.32, 61)
    for steel, floor in zip(("high", "normal"), floors, strict=True):
        delta, section = redistributed(rule, steel, mu)
        known = np.isfinite(delta)
        assert 20 < known.sum() < len(mu) and (np.isfinite(rule.design(mu).xi) <= known).all()
        assert section.mu[known] == pytest.approx((delta * mu)[known])
        assert delta[known] == pytest.approx(np.maximum(constant + slope * section.xi, floor)[known])
        lesser = delta - 0.002
        assert (lesser < np.maximum(constant + slope * rule.design(np.nan_to_num(lesser * mu, nan=0.1)).xi, floor))[
            known
        ].all()


MEAN = MeanValues(28, 2.2, 29_000)
OUTLINES = {"support": Outline(0.9, 0.15, 0.3, 0.8).flipped, "span": Outline(2.0, 0.15, 0.3, 0.8)}
BEAM_B = Diagram("two-span", np.array(1.35), np.array(1.5), np.array(0.27))


def law_of(place, strength=1.0):
    return mean_law(
        MEAN._replace(f_ctm=2.2 * strength),
        OUTLINES[place],
        np.array(0.75),
        np.array({"support": 9e-4, "span": 13.12e-4}[place]),
    )


@pytest.mark.parametrize(
    ("place", "gross", "first_crack", "yielding", "mean"),
    [
        (
            "support",
            "3300 31.1 1988 140.6 6.37",
            "0.313 1.125 16.32 69.43",
            "0.724 16.84 69.20 311.4",
            "2.057 3.71 3.22",
        ),
        ("span", "4950 23.3 2634 102.2 6.92", "0.065 0.539 8.07 72.28", "0.304 8.13 72.26 474.0", "2.453 3.68 3.17"),
    ],
)
def test_mean_curvature_of_the_t_beam(place, gross, first_crack, yielding, mean):
    law, (area, centroid, inertia) = law_of(place), OUTLINES[place].gross
    crack, top = law.first_crack, centroid if place == "span" else 0.8 - centroid
    assert [1e4 * area, 100 * top, 1e5 * inertia, 1e3 * crack.moment, 100 * law.e_smr] == [
        printed(text, 0.002) for text in gross.split()
    ]
    e_c, e_s, x, z = map(float, first_crack.split())
    # The source goes on with its rounded cracking moment.
    crack = law_of(place, float(gross.split()[3]) / (1e3 * crack.moment)).first_crack
    assert np.round([1000 * crack.e_c, 1000 * crack.e_s]) == pytest.approx([1000 * e_c, 1000 * e_s], abs=1)
    assert 100 * crack.x == pytest.approx(
        x, rel=0.013 if place == "span" else 0.002
    ) and 100 * crack.z == pytest.approx(z, rel=0.002)
    state = law.yielding
    assert [state.e_c, 100 * state.x, 100 * state.z, 1e3 * state.moment] == [
        printed(text, 0.001) for text in yielding.split()
    ]
    moment = BEAM_B.greatest if place == "span" else BEAM_B.support
    # To the last digit with the source's own steel strain at cracking; ours carries its 0.2 % on.
    for variant, rel in ((law._replace(first_crack=crack._replace(e_s=e_s)), 0), (law, 0.002)):
        found = [variant.mean_strain(2.5), 1e3 * variant.yield_curvature, 1e3 * variant.curvature(moment, "secant")]
        assert found == [printed(text, rel) for text in mean.split()]


def test_rotation_of_the_t_beam():
    assert (1e3 * BEAM_B.greatest, 1e3 * BEAM_B.elastic_support) == pytest.approx((408.75, 450))
    assert BEAM_B.moment(0.8285) > 0 > BEAM_B.moment(0.8295)
    laws = law_of("span"), law_of("support")
    secant, full = (1e3 * rotation(BEAM_B, np.array(10.0), *laws, law) for law in ("secant", "full"))
    assert (secant, full) == (printed("7.54"), printed("8.2"))
    # The source's 6.50 takes the curvature as straight between the load, the point of zero moment and the support.
    s = np.linspace(0, 1, 100_001)
    corners = 0, laws[0].curvature(BEAM_B.greatest, "secant"), 0, -laws[1].curvature(BEAM_B.support, "secant")
    assert 2e4 * np.trapezoid(np.interp(s, (0, 0.5, 0.83, 1), corners) * s, s) == pytest.approx(6.50, rel=0.002)


def test_the_public_rotation_demand():
    beam = {"span": 10, "b": 0.3, "h": 0.8, "d1": 0.05, "b_f": 2, "b_f_support": 0.9, "h_f": 0.15, "q": 13.5, "p": 150}
    beam |= {"as1": 13.12e-4, "as_support": 9e-4, "concrete": "C20/25"}
    found = rotation_demand(
        PlasticModel(curvature_law="secant"), **beam, m_support=[270, 270, 320], settlement=[0, 0.02, 0]
    )
    assert 1e3 * found.theta[:2] == pytest.approx([7.54, 9.54], abs=0.02) and np.isnan(found.theta[2])
    assert (found.delta[0], found.m_span[0]) == pytest.approx((0.6, 408.75))


@pytest.mark.parametrize(
    ("system", "load", "factor"),
    [("two-span", "uniform", 2 / 3), ("two-span", "point", 2 / 3), ("inner", "uniform", 1), ("inner", "point", 1)],
)
def test_rotation_with_constant_stiffness(system, load, factor):
    law, elastic = law_of("span"), loaded(system, load, np.array(1.2))
    found = rotation(elastic._replace(support=0.7 * elastic.support), np.array(8.0), law, law, "secant")
    assert found == pytest.approx(factor * 0.3 * elastic.support * 8 * law.yield_curvature / law.yielding.moment)


STEELS = {"A": Steel(570, 600, 25, modulus=205_000), "C": Steel(500, 600, 125, 20, 205_000)}


def strip(steel):
    chord = Chord(STEELS[steel], bond_strength(30), np.array(200 / 14))
    return Hinge(Concrete(30, 29_300, 30), chord, *map(np.array, (1.0, 0.3, 0.259, 769.69e-6, 1.0)))


@pytest.mark.parametrize(
    ("steel", "expected"),
    [("A", "110.25 2.38 6.64 6.64 600 116.06 0.00918"), ("C", "96.71 2.04 81.56 66.51 585.65 113.28 0.1386")],
)
def test_hinge_of_the_strip(steel, expected):
    hinge = strip(steel)
    chord, f_sy, stress = hinge.chord, hinge.chord.steel.f_sy, hinge.failure_stress
    found = [1e3 * hinge.plastic_moment(f_sy), *map(chord.mean_strain, (f_sy, 600, stress)), stress]
    found += [1e3 * hinge.plastic_moment(stress), hinge.capacity.rotation]
    assert found == [printed(text, 0.0005) for text in expected.split()]
    common = [
        chord.f_ct,
        14 * greatest_spacing(hinge.area, 1, 0.041),
        1e3 * hinge.state_ii.centroid,
        1e3 * hinge.x_u,
        1e3 * hinge.stiffness_ii,
    ]
    assert common == [printed(text, 0.0005) for text in ("2.90", "369.38", "47.7", "18.11", "8104.79")]


def test_the_chord_matches_an_integration_along_the_bar():
    for name, spacing, stress in [("A", 14, 590), ("A", 3, 600), ("C", 14, 400), ("C", 14, 530), ("C", 10, 600)]:
        steel, stresses = STEELS[name], [stress]
        for _ in range(20_000):
            stresses.append(stresses[-1] - 4 * 2.9 * (1 if stresses[-1] > steel.f_sy else 2) * spacing / 2 / 20_000)
        points = [0, steel.f_sy, steel.f_sy + 1e-9, steel.f_su], [0, steel.e_sy, steel.hardening_start, steel.e_su]
        assert Chord(steel, 2.9, spacing).mean_strain(stress) == pytest.approx(
            np.interp(stresses, *points).mean(), rel=3e-4
        )


def test_two_spans_in_closed_form():
    """For B500C the source slips at the span's yield and overshoots at failure; these are the corrected values."""
    brittle, ductile = (TwoSpans(np.array(8.0), strip(steel), strip(steel)) for steel in "AC")
    stages = {
        "13.78 36.28": brittle.with_support_at(YIELD),
        "16.25 49.65": brittle.failure,
        "12.09 31.82": ductile.with_support_at(YIELD),
        "17.93 67.34": ductile.with_span_at(YIELD),
        "20.51 289.5": ductile.failure,
    }
    for expected, stage in stages.items():
        assert [1e3 * stage.q, 1e3 * stage.w] == [printed(text, 0.0005) for text in expected.split()]
    assert [1e3 * brittle.failure.m_span, 1e3 * ductile.failure.m_span] == [
        printed("78.45", 5e-4),
        printed("112.36", 5e-4),
    ]
    unreached = brittle.at(YIELD, FAILURE)
    assert [1e3 * unreached.q, np.degrees(unreached.gap + unreached.support_rotation)] == [
        printed("20.39"),
        printed("1.77"),
    ]


def test_the_law_of_the_tested_slab():
    """The source takes the ultimate state at a bare bar's strain of 62.5 per mille, and yield at f_sy/E_s."""
    steel = Steel(445.6, 558.6, 80.8, modulus=196_500)
    chord = Chord(steel, bond_strength(28.61), np.array(15.0))
    hinge = Hinge(Concrete(28.61, 22_900, 25.26), chord, *map(np.array, (0.1, 0.2, 0.175, 52.36e-6, 1.0)))
    law, stress = hinge.law, steel.f_sy + steel.hardening * (62.5 - steel.e_sy)
    x_u = hinge.zone_at(stress)
    limits = capacity(chord, x_u / 0.175, 5, steel.e_sy)
    found = [
        hinge.m_r,
        hinge.state_ii.centroid,
        hinge.stiffness_ii,
        hinge.m_y,
        hinge.stiffening,
        *law.curvatures[1:4],
        x_u,
    ]
    found += [hinge.area * stress * (0.175 - 0.425 * x_u), limits.rupture / 0.175, limits.crushing / 0.175]
    expected = "1.87 35.42 234.37 3.81 3.55 1.23 4.43 12.69 12.98 4.72 304.15 371.16"
    assert [1e3 * value for value in found] == [printed(text, 2e-4) for text in expected.split()]
    assert [stress, chord.mean_strain(558.6), limits.rotation] == [
        printed(text) for text in ("532.27", "51.55", "0.106")
    ]


def chain_of(steel, bars, points=None):
    """With the source's law: cracked throughout, and the whole strain over d - x_u."""
    hinge = strip(steel)
    m_y, m_u = hinge.plastic_moment(hinge.chord.steel.f_sy), hinge.plastic_moment(hinge.failure_stress)
    strains = [20.0] * (steel == "C") + [hinge.chord.mean_strain(hinge.failure_stress)]
    curvatures = [0, m_y / hinge.stiffness_ii, *(strain / 1000 / (hinge.d - hinge.x_u) for strain in strains)]
    law = Law(*map(np.array, points or (curvatures, [0, *[m_y] * len(strains), m_u])))
    spring = Spring(law, law.moments[1], hinge.stiffness_ii, hinge.capacity.rotation, 0.259)
    return Chain("two-span", "uniform", 8.0, bars, spring, spring)


def load_factor(chain, holds):
    return bisect(lambda loads: holds(chain.state(loads)), np.zeros(1), 0.17, 24)[0][0] / 0.24


def test_the_spring_chain_of_the_source():
    brittle, ductile = chain_of("A", 80), chain_of("C", 80)
    rotations = 50 * np.append(brittle.sagging.law.curvatures[1:], ductile.sagging.law.curvatures[1:])
    assert list(rotations) == [printed(text) for text in ("0.68", "1.38", "0.60", "4.15", "13.8")]

    def whole_rotation_fits(chain):
        """The source sets the whole rotation of the nodes within d against the plastic capacity."""
        return lambda state: (
            -0.1 * (state.curvatures[-1] + 2 * state.curvatures[-3:-1].sum(axis=0)) <= chain.hogging.capacity
        )

    m_y, m_u = ductile.sagging.m_y, ductile.sagging.law.moments[-1]
    events = [
        (load_factor(brittle, lambda state: -state.moments[-1] < brittle.hogging.m_y), 0.462, 0.459),
        (load_factor(brittle, whole_rotation_fits(brittle)), 0.504, 0.500),
        (load_factor(ductile, lambda state: state.moments.max(axis=0) < m_y * (1 - 1e-8)), 0.597, 0.602),
        (load_factor(ductile, lambda state: -state.moments[-1] < m_u * (1 - 1e-8)), 0.619, 0.619),
        (load_factor(ductile, whole_rotation_fits(ductile)), 0.634, 0.633),
    ]
    for found, source, recomputed in events:
        assert found == pytest.approx(source, rel=0.01) and found == pytest.approx(recomputed, abs=0.0006)
    # The source's 0.433 contradicts its own closed form.
    assert load_factor(ductile, lambda state: -state.moments[-1] < m_y * (1 - 1e-8)) == printed("0.403")


@pytest.mark.parametrize("bars", [40, 80, 160])
def test_with_plastic_rotations_the_chain_fails_at_the_load_of_the_closed_form(bars):
    assert 1e3 * chain_of("A", bars).failure_load()[0] / 8 == pytest.approx(16.25, abs=0.02)


def test_the_chain_converges_to_the_closed_form_with_second_order():
    """Without hardening, the closed form's point hinge is exact."""
    hinge = strip("A")
    m_u, failure = hinge.plastic_moment(600), TwoSpans(np.array(8.0), hinge, hinge).failure
    errors = []
    for bars in (40, 80, 160, 320):
        chain = chain_of("A", bars, ([0, m_u / hinge.stiffness_ii], [0, m_u]))
        load = chain.failure_load()
        errors.append([load[0] / 8 / failure.q - 1, chain.deflection(chain.state(load))[0] / failure.w - 1])
    assert np.abs(errors[-1]).max() < 5e-5
    assert np.divide(errors[:-1], errors[1:]) == pytest.approx(4, rel=0.1)


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("load", LOADS)
def test_a_fine_chain_meets_the_exact_integration_while_it_cracks(system, load):
    hinge = hinge_of(Concrete(38, 33_000, 30), steel_of("B", 500), *map(np.array, (1.0, 0.3, 0.27, 2e-3, 1.0)))
    unit = loaded(system, load, np.array(6.0))
    loads = np.array([0.8, 1.3, 2.5, 4]) * hinge.m_r / np.maximum(unit.support, unit.greatest)
    chain = Chain(system, load, 6.0, 4000, spring_of(hinge, ""), spring_of(hinge, ""))
    diagram, deflection = refined_limit(loaded(system, load, 6 * loads), hinge.law)
    state = chain.state(loads)
    assert chain.deflection(state) == pytest.approx(36 * deflection, rel=3e-3)
    assert -state.moments[-1] == pytest.approx(diagram.support, rel=2e-3, abs=1e-12)


BEAM = {"concrete": "C30/37", "span": 8, "b": 1, "h": 0.3, "d1": 0.04, "as1": 12e-4}


def test_a_load_path_rises_to_failure_and_ductile_steel_carries_more():
    paths = [load_path(PlasticModel(), steel=steel, as_support=12e-4, **BEAM) for steel in ("A", "C")]
    for path in paths:
        assert path.failure == "support" and (np.diff(path.load) > 0).all() and (np.diff(path.w) > 0).all()
        reaction = path.load / 2 - path.m_support / 8
        assert path.m_span[1:] == pytest.approx(reaction[1:] ** 2 * 8 / (2 * path.load[1:]), rel=1e-3)
    assert paths[0].load[-1] < 0.9 * paths[1].load[-1] and paths[0].w[-1] < paths[1].w[-1]
    simple = load_path(PlasticModel(), steel="A", system="simple", load="point", **BEAM)
    assert simple.failure == "span" and simple.m_span[-1] == pytest.approx(paths[0].m_support[-1], rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"as1": 1e-4}, "as1: with this steel"),
        ({"as_support": 0.02}, "as_support: with"),
        ({"bars": 10}, "no bar longer"),
        ({"span": [6, 8]}, "single numbers"),
        ({"steel": "D"}, "steel: 'D'"),
    ],
)
def test_a_beam_outside_the_model_is_refused(changes, complaint):
    with pytest.raises(InputError, match=complaint):
        load_path(PlasticModel(), **BEAM | {"steel": "B", "as_support": 12e-4} | changes)
