"""Members against closed forms and a plain fine integration, and the command that checks them."""

import csv
import io

import numpy as np
import pytest

from atlas import DeflectionModel, InputError, member_deflection, required_depth, topped_deflection
from atlas.mechanics.deflection import topping
from atlas.mechanics.deflection.model import STIFFENINGS
from atlas.mechanics.deflection.precast import topped_section
from atlas.mechanics.deflection.section import Section, cracked, uncracked
from atlas.mechanics.section.outline import Outline
from tests.beams import PlainSection, layered, plain_elastic, plain_restrained
from tests.conftest import command, written

MODEL = DeflectionModel(concrete="C25/30", unit_weight=0, nonlinear_creep=False)
SLAB = {"h": 0.2, "d1": 0.03, "as1": 7e-4, "psi2": 0, "phi": 2.5, "eps_cs": -0.5}
MOMENTS = {"simple": 1 / 8, "end": 1 / 8, "inner": 1 / 12, "cantilever": 1 / 2}


def plain(model, steel, phi=2.5, eps_cs=-0.5):
    return PlainSection(model, 0.2, 0.17, steel, phi, eps_cs)


def support_of(system, steel):
    return {} if system in ("simple", "cantilever") else {"as_support": steel}


@pytest.mark.parametrize("seed", range(12))
def test_sections_match_thin_layers(seed):
    generator = np.random.default_rng(seed)
    outline = Outline(generator.uniform(0.3, 2), generator.uniform(0.04, 0.2), 0.3, 0.6)
    outline, net = outline.flipped if seed % 3 == 0 else outline, seed % 2 == 1
    section = Section(
        outline, 0.55, generator.uniform(5e-4, 4e-3), generator.uniform(0.03, 0.2), generator.uniform(0, 2e-3)
    )
    for state, is_open in ((uncracked, False), (cracked, True)):
        found = state(section, 9000.0, net=net)
        bars = [(section.as1, section.d), (section.as2, section.d2)]
        expected = layered(
            lambda z: np.where(z < outline.t, outline.b_upper, outline.b_lower), 0.6, bars, 9000, is_open, net
        )
        assert (found.centroid, found.inertia, found.steel_moment) == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize(
    ("system", "factor"), [("simple", 5 / 384), ("end", 175 / 32768), ("inner", 1 / 384), ("cantilever", 1 / 8)]
)
def test_uncracked_members_match_closed_forms(system, factor):
    """In the end span, at the greatest moment."""
    found = member_deflection(
        MODEL, system=system, span=2, g=3, q=0, **SLAB | {"eps_cs": 0}, **support_of(system, 7e-4)
    )
    assert found.cracked == 0
    assert found.w == pytest.approx(factor * 3e-3 * 2**4 * plain(MODEL, 7e-4).flexibility[0], rel=1e-6)


def test_a_cracked_span_matches_the_closed_form_of_the_bilinear_law():
    """There the excess over state I is linear in the moment, so the integral is a polynomial."""
    model, length, p = MODEL.replace(stiffening="bilinear", cracking="B"), 5, 8e-3
    section = plain(model, 7e-4, eps_cs=0)
    a, half = length / 2 - np.sqrt(length**2 / 4 - 2 * section.m_cr / p), length / 2
    moment_part = p / 2 * (length * (half**3 - a**3) / 3 - (half**4 - a**4) / 4)
    excess = np.diff(section.flexibility)[0] * (moment_part - 0.25 * section.m_cr * (half**2 - a**2) / 2)
    found = member_deflection(model, span=length, g=8, q=0, **SLAB | {"eps_cs": 0})
    assert found.w == pytest.approx(5 / 384 * p * length**4 * section.flexibility[0] + excess, rel=1e-6)


VARIANTS = [
    *({"stiffening": law, "cracking": case} for law in STIFFENINGS for case in "AC"),
    *({"stiffening": law, "top_strain": True} for law in ("en-1992", "noakowski")),
    *({"stiffening": law, "duration": "short"} for law in ("en-1992", "trilinear")),
    {"stiffening": "tue", "cycles": 100_000},
    {"cracking": "B", "chi": 1, "modulus": "en-2004"},
]


@pytest.mark.parametrize("keys", VARIANTS, ids=str)
def test_members_match_a_fine_integration(keys):
    model = MODEL.replace(**keys)
    sagging, hogging = plain(model, 7e-4), plain(model, 9e-4)
    for system, share in MOMENTS.items():
        for level in (0.9, 1.02, 1.5):
            p_qp = level * sagging.m_cr / (share * 16)
            found = member_deflection(
                model,
                system=system,
                span=4,
                g=1e3 * p_qp,
                q=200 * p_qp,
                **SLAB,
                **support_of(system, 9e-4),
            )
            p_crack = 1.2 * p_qp if model.cracking == "A" else p_qp
            expected = plain_elastic(system, 4, sagging, sagging if system == "cantilever" else hogging, p_qp, p_crack)
            assert found.w == pytest.approx(expected, rel=2e-4), (system, level)


@pytest.mark.parametrize(("system", "ends"), [("one-spring", 1), ("two-springs", 2)])
def test_springs_match_closed_forms_and_a_fine_integration(system, ends):
    stiffness = 1 / plain(MODEL, 7e-4).flexibility[0]
    found = member_deflection(
        MODEL, system=system, span=5, g=2, q=0, spring=6000, **SLAB | {"eps_cs": 0}, as_support=7e-4
    )
    moment, s = 2e-3 * 25 / (8, 12)[ends - 1] / (1 + (3, 2)[ends - 1] * stiffness / 30), np.linspace(0, 1, 2001)
    relief = s * (1 - s**2) / 6 if ends == 1 else s * (1 - s) / 2
    line = 2e-3 * 5**4 * s * (1 - 2 * s**2 + s**3) / 24 - moment * 25 * relief
    assert found.w == pytest.approx(line.max() / stiffness, rel=1e-5)

    shrunk = member_deflection(MODEL, system=system, span=5, g=2, q=0, spring=6000, **SLAB, as_support=7e-4)
    assert shrunk.w_shrinkage > 0 and shrunk.w - shrunk.w_shrinkage == pytest.approx(found.w)

    first_day, final = ([plain(MODEL, steel, *ageing) for steel in (7e-4, 9e-4)] for ageing in ((0, 0), (2.5, -0.5)))
    for spring, g in ((2000, 7), (6000, 9), (60_000, 6), (60_000, 11)):
        found = member_deflection(MODEL, system=system, span=5, g=g, q=2, spring=spring, **SLAB, as_support=9e-4)
        expected = plain_restrained(ends, 5, spring / 1e3, first_day, final, g / 1e3, (g + 2) / 1e3)
        assert found.w == pytest.approx(expected, rel=1e-3), (spring, g)


def test_cracked_moments_are_those_of_a_rigid_spring():
    member = {"span": 6, "g": 9, "q": 2, "as_support": 9e-4} | SLAB
    rigid = member_deflection(MODEL, system="one-spring", spring=1e12, **member).w
    assert member_deflection(MODEL.replace(moments="cracked"), system="end", **member).w == pytest.approx(rigid)


def test_elastic_moments_warn_where_redistribution_would_crack_the_span():
    member = {"system": "end", "span": 6, "g": np.linspace(2, 9, 30), "q": 0, "as_support": 7e-4} | SLAB
    elastic, redistributed = (
        member_deflection(MODEL.replace(moments=name), **member) for name in ("elastic", "cracked")
    )
    warned = np.strings.find(elastic.caution, "10 % more") >= 0
    assert 0 < warned.sum() < 15 and (warned == (redistributed.w > 1.1 * elastic.w)).all()


def test_the_sources_shrinkage_in_continuous_spans():
    model, member = MODEL.replace(continuous_shrinkage="strohbusch"), {"span": 5, "q": 0, "as_support": 9e-4} | SLAB
    assert member_deflection(model, system="inner", g=9, **member).w_shrinkage == 0
    end = member_deflection(model, system="end", g=[2, 15], **member)
    assert end.w_shrinkage[0] == pytest.approx(0.0313 * 25 * plain(model, 7e-4).warping[0], rel=1e-4)
    assert np.isnan(end.w[1]) and "table" in end.status[1]


def test_creep_is_raised_only_beyond_its_linear_range():
    member = {"span": 5, "g": [6, 16], "q": 0} | SLAB | {"as1": 12e-4}
    linear, raised = (member_deflection(MODEL.replace(nonlinear_creep=on), **member) for on in (False, True))
    assert raised.w[0] == linear.w[0] and linear.sigma_c[0] < 0.45 * 25 < linear.sigma_c[1]
    more_creep = member_deflection(MODEL, **member | {"phi": 2.5 * np.exp(1.5 * (linear.sigma_c[1] / 25 - 0.45))})
    assert raised.w[1] == pytest.approx(more_creep.w[1], rel=0.005) and raised.w[1] > 1.02 * linear.w[1]
    assert "underrated" in linear.caution[1] and "underrated" not in raised.caution[1]


@pytest.mark.parametrize("system", [*MOMENTS, "two-springs"])
@pytest.mark.parametrize("case", "ABC")
def test_the_required_depth_is_the_least_that_suffices(system, case):
    model, spans = (
        DeflectionModel(concrete="C30/37", cracking=case),
        np.array([5, 7, 9]) * (0.4 if system == "cantilever" else 1),
    )
    member = {"system": system, "span": spans, "d1": 0.03, "g": 1.5, "q": 3, "psi2": 0.3, "rh": 50}
    member |= {"spring": 3000, "as_support": 4e-4} if "spring" in system else {}
    h = required_depth(model, **member).h
    assert (member_deflection(model, h=h * np.linspace(1, 1.6, 25)[:, None], **member).w <= spans / 250).all()
    assert not (member_deflection(model, h=h - 1e-5, **member).w <= spans / 250).any()


def test_a_case_does_not_depend_on_its_neighbours():
    member = {"system": "one-spring", "span": 5, "q": 2, "spring": 9000, "as_support": 9e-4} | SLAB
    together = member_deflection(MODEL, g=[3, 7, 11], **member).w
    assert together == pytest.approx([float(member_deflection(MODEL, g=g, **member).w) for g in (3, 7, 11)], rel=1e-9)


def test_a_member_beyond_the_method_has_no_deflection():
    found = member_deflection(MODEL, span=5, g=[5, 30], q=0, **SLAB)
    assert found.status[0] == "ok" and "yields" in found.status[1] and np.isnan(found.w[1])
    lifted = member_deflection(
        MODEL, system="two-springs", span=5, g=0.1, q=0, spring=9000, as_support=7e-4, as2=3e-3, **SLAB
    )
    assert "outweighs" in str(lifted.status) and np.isnan(lifted.w)
    thin = member_deflection(MODEL, span=5, g=60, q=0, **SLAB | {"as1": None})
    assert "compression steel" in str(thin.status) and np.isnan(thin.w)


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"eps_cs": 0.5}, "eps_cs = 0.5 is outside"),
        ({"eps_cs": -0.0005}, "per mille"),
        ({"as1": 7}, "as1 = 7 is outside"),
        ({"rh": 50}, "none of rh"),
        ({"phi": None, "eps_cs": None}, "give the humidity"),
        ({"spring": 100}, "goes with the systems"),
        ({"as_support": 1e-3}, "has no as_support"),
        ({"b_f": 2}, "both b_f and h_f"),
        ({"d1": 0.15}, "half of h"),
        ({"spann": 5}, "did you mean 'span'"),
        ({"system": "simpel"}, "did you mean 'simple'"),
        ({"span": "five"}, "must be a number"),
    ],
)
def test_bad_members_are_refused(changes, complaint):
    with pytest.raises(InputError, match=complaint):
        member_deflection(MODEL, **{"span": 5, "g": 5, "q": 2} | SLAB | changes)


TOPPED = {"span": 5, "h_precast": 0.09, "h_topping": 0.11, "d1": 0.03, "as1": 7e-4, "g": 1.5, "q": 3, "psi2": 0.3}
TOPPED |= {"phi": 2.5, "eps_cs": -0.5, "phi_precast": 2.5, "eps_cs_precast": -0.5}


@pytest.mark.parametrize("case", "ABC")
def test_a_propped_unit_of_the_same_concrete_is_monolithic(case):
    model, spans = MODEL.replace(unit_weight=25, cracking=case), [3, 5, 6]
    found = topped_deflection(model, precast="C25/30", propped=True, **TOPPED | {"span": spans})
    whole = member_deflection(model, span=spans, g=1.5, q=3, **SLAB | {"psi2": 0.3})
    assert found.w == pytest.approx(whole.w, rel=1e-6) and not found.w_erection.any()


def test_an_unpropped_unit_deflects_at_erection_as_a_member_of_its_own():
    model, spans = MODEL.replace(unit_weight=25), [2, 3.2, 6]
    found = topped_deflection(model, precast="C40/50", propped=False, **TOPPED | {"span": spans})
    unit = MODEL.replace(concrete="C40/50", duration="short")
    alone = member_deflection(unit, span=spans, h=0.09, d1=0.03, as1=7e-4, g=5, q=0, psi2=0, phi=0, eps_cs=0)
    assert (
        found.w_erection == pytest.approx(alone.w, rel=1e-6, nan_ok=True) and alone.cracked[0] == 0 < alone.cracked[1]
    )
    assert "yields" in found.status[2] and np.isnan(found.w[2])
    propped = topped_deflection(model, precast="C40/50", propped=True, **TOPPED | {"span": spans})
    assert (found.w[:2] > propped.w[:2]).all()


@pytest.mark.parametrize("seed", range(10))
def test_a_cracked_topped_section_is_in_equilibrium(seed):
    generator = np.random.default_rng(seed)
    values = TOPPED | {
        "h_precast": generator.uniform(0.1, 0.6),
        "h_topping": generator.uniform(0.04, 0.2),
        "b_web": 0.2,
        "h_f": 0.05,
    }
    values |= {"as2": 2e-4, "d2": 0.02, "as_chord": 1e-4, "d_chord": 0.03, "eps_cs": 0, "eps_cs_precast": 0, "phi": 3.5}
    section = topped_section(
        MODEL, MODEL.replace(concrete="C45/55"), {key: np.array(value) for key, value in values.items()}
    )
    moment = np.array(0.03)
    start = topping.erected(section, generator.uniform(0, 0.9) * moment, cracked=True)
    plane, forces = topping.topped(section, start, moment, cracked=True), []
    for concrete, bars, free in (
        (section.precast, section.precast_bars, 0),
        (section.topping, [section.topping_bars], start),
    ):
        for b, top, bottom in concrete.layers:
            z = top + (bottom - top) * (np.arange(4000) + 0.5) / 4000
            stress = np.minimum(topping.strain_at(plane - free, z), 0) * concrete.modulus / concrete.creep
            forces += zip(stress * b * (bottom - top) / 4000, z, strict=True)
        forces += [(200_000 * area * topping.strain_at(plane - free, depth), depth) for area, depth in bars]
    force, depth = np.array(forces).T
    assert (force.sum(), force @ depth) == pytest.approx((0, 0.03), abs=1e-7)


OPTIONS = ["--concrete", "C20/25", "--span", "5m", "--d1", "3cm", "--psi2", "0", "--phi", "2,5", "--eps-cs=-0.5"]


def results(*arguments):
    ran = command("deflection", *arguments, "--format", "csv")
    return ran, list(csv.DictReader(io.StringIO(ran.out)))


def test_the_command_gives_the_band_and_fails_beyond_the_limit():
    ran, found = results(*OPTIONS, "--h", "200mm", "--as1", "5cm2", "--finishes", "1.6kN/m2", "--q", "1.4kN/m")
    assert ran.status == 1 and "exceeds L/250" in ran.err
    assert [(row["cracking"], row["governs"]) for row in found] == [("A", "yes"), ("B", "no"), ("C", "no")]
    assert float(found[0]["w_mm"]) == 29.02 > float(found[1]["w_mm"]) > float(found[2]["w_mm"])
    assert [row["status"] for row in found] == ["exceeds L/250", "exceeds L/250", "ok"]


def test_the_command_sizes_a_member_without_a_depth():
    ran, found = results(*OPTIONS, "--g", "1.6kN/m", "--imposed", "1.4kPa", "--limit", 300)
    assert ran.status == 0 and all(row["status"] == "ok" for row in found)
    assert 0.98 * 5000 / 300 < float(found[0]["w_mm"]) <= 5000 / 300


def test_the_command_reads_a_german_table_and_names_every_bad_row(tmp_path):
    head = "Bauteil;Beton;Stützweite [m];h [cm];b [cm];b_f [cm];h_f [cm];d1 [cm];"
    head += "Ausbaulast [kN/m²];Nutzlast [kN/m²];ψ2;rh [%]\n"
    good = "=U1;C30/37;7,5;60;30;200;15;5;1,5;3;0,3;50\n"
    ran, found = results(written(tmp_path, head + good, "members.csv"))
    beam = {"span": 7.5, "h": 0.6, "b": 0.3, "b_f": 2, "h_f": 0.15, "d1": 0.05, "g": 3, "q": 6, "psi2": 0.3, "rh": 50}
    expected = member_deflection(DeflectionModel(concrete="C30/37"), **beam).w
    assert (found[0]["member"], float(found[0]["w_mm"])) == ("'=U1", pytest.approx(1000 * expected, abs=0.005))
    ran, _ = results(written(tmp_path, head + good.replace("C30/37", "C31") + good.replace(";3;", ";;"), "bad.csv"))
    assert ran.status == 2 and "row 2: Beton" in ran.err and "row 3: give the load 'q'" in ran.err and not ran.out


def test_the_command_refuses_a_length_without_its_unit():
    ran, _ = results(*OPTIONS, "--h", "20", "--g", "1kN/m", "--q", "1kN/m")
    assert ran.status == 2 and "unit" in ran.err
    assert "lack concrete, d1, psi2" in results("--span", "5m")[0].err
