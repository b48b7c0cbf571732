"""The values of Strohbusch (2010) that can be reproduced, and those of the fib's library."""

from itertools import product

import numpy as np
import pytest

from atlas import DeflectionModel, creep_and_shrinkage, member_deflection
from atlas.mechanics.codes import span_to_depth
from atlas.mechanics.deflection import rules, topping
from atlas.mechanics.deflection.member import CreepAndShrinkage, FlexuralMember, sag_of, sized
from atlas.mechanics.deflection.precast import topped_section
from atlas.mechanics.deflection.restraint import restrained_sag
from atlas.mechanics.deflection.section import Section, cracked, uncracked
from atlas.mechanics.deflection.spans import Span
from atlas.mechanics.deflection.stiffening import response_of
from atlas.mechanics.section.outline import rectangle
from tests.references import rows

C20 = DeflectionModel(concrete="C20/25")


def reproduced(name):
    found = [row for row in rows(f"deflection/{name}.csv") if row.get("status", "reproduced") == "reproduced"]
    assert found
    return [{key: number(value) for key, value in row.items()} for row in found]


def number(text):
    try:
        return float(text)
    except ValueError:
        return text


def section_of(row):
    return Section(
        rectangle(row["b_m"], row["h_m"]), row["d_m"], row["As1_cm2"] / 1e4, row["d2_m"], row["As2_cm2"] / 1e4
    )


def slab(span, finishes, q, psi2, eps_cs=-0.6):
    return FlexuralMember(
        "simple",
        np.asarray(span, float),
        1.0,
        1.0,
        0.0,
        0.025,
        finishes / 1e3,
        q / 1e3,
        psi2,
        CreepAndShrinkage(2.5, eps_cs),
    )


def by_rule(model, member, *arguments):
    return rules.depth_by_rule(model, member._replace(g=np.array(member.g), q=np.array(member.q)), *arguments)[0]


@pytest.mark.parametrize("row", reproduced("creep-shrinkage"))
def test_shrinkage_after_seventy_years(row):
    found = creep_and_shrinkage(C20.replace(f_ck=row["fck_MPa"]), rh=row["RH_pct"], h0=row["h0_mm"], t=row["t_days"])
    assert found.eps_cs == pytest.approx(row["printed"], abs=row["abs_tol"])


@pytest.mark.parametrize(("f_ck", "h0", "t0", "phi"), [(35, 320, 14, 2.2181), (20, 185, 7, 4.2405)])
def test_creep_with_fitted_inputs(f_ck, h0, t0, phi):
    assert creep_and_shrinkage(C20.replace(f_ck=f_ck), rh=50, h0=h0, t0=t0).phi == pytest.approx(phi, abs=1e-4)


@pytest.mark.parametrize(("f_ck", "cement"), list(product((12, 20, 27, 35, 50), "SNR")))
def test_en_creep_and_shrinkage_match_structuralcodes(f_ck, cement):
    ec2 = pytest.importorskip("structuralcodes.codes.ec2_2004")
    model, f_cm = C20.replace(f_ck=f_ck, creep_code="en-2004", cement=cement), f_ck + 8
    for rh, h0, t0, t in product((40, 65, 95), (80, 170, 400, 1500), (2, 28), (60, 25_550)):
        start = ec2.beta_t0(ec2.t0_adj(t0, ec2.alpha_cement(cement)))
        phi = ec2.phi_0(ec2.phi_RH(h0, f_cm, rh, ec2.alpha_1(f_cm), ec2.alpha_2(f_cm)), ec2.beta_fcm(f_cm), start)
        phi *= ec2.beta_c(t0, t, ec2.beta_H(h0, f_cm, rh, ec2.alpha_3(f_cm)))
        basic = ec2.eps_cd_0(ec2.alpha_ds1(cement), ec2.alpha_ds2(cement), f_cm, ec2.beta_RH(rh))
        strain = ec2.eps_cd(ec2.beta_ds(t, 0, h0), ec2.k_h(h0), basic) + ec2.eps_ca(
            ec2.beta_as(t), ec2.eps_ca_inf(f_ck)
        )
        found = creep_and_shrinkage(model, rh=rh, h0=h0, t0=t0, t=t)
        assert (found.phi, found.eps_cs) == pytest.approx((phi, -1000 * strain), rel=1e-9)


@pytest.mark.parametrize("row", reproduced("shrinkage-curvature"))
def test_shrinkage_curvature(row):
    modulus = C20.replace(f_ck=row["fck_MPa"], chi=row["chi"]).effective_modulus(row["phi"])
    state = (uncracked if row["state"] == "I" else cracked)(section_of(row), modulus)
    assert 1000 * state.warping(row["eps_cs_permille"]) == pytest.approx(row["printed_1e-3_per_m"], abs=row["abs_tol"])


@pytest.mark.parametrize("row", reproduced("section"), ids=lambda row: row["quantity"])
def test_curvatures_and_stresses(row):
    model, section, d = C20.replace(f_ck=row["fck_MPa"], chi=row["chi"]), section_of(row), row["d_m"]
    moment, eps_cs, modulus = row["M_kNm"] / 1000, row["eps_cs_permille"], model.effective_modulus(row["phi"])
    first, final = uncracked(section, model.secant_modulus), uncracked(section, modulus)
    open_ = cracked(section, modulus)

    def strain(state, moment, eps_cs, depth):
        """Steel restrains shrinkage by its share of the transformed area."""
        concrete = row["b_m"] * (state.centroid if state is open_ else row["h_m"])
        share = concrete / (concrete + 200_000 / state.modulus * (section.as1 + section.as2))
        return eps_cs * share + 1000 * (moment * state.flexibility + state.warping(eps_cs)) * (depth - state.centroid)

    found = {
        "total curvature state I": 1000 * (moment * final.flexibility + final.warping(eps_cs)),
        "steel strain t=0": strain(first, moment, 0, d),
        "steel stress t=0": 200 * strain(first, moment, 0, d),
        "steel stress load+creep": 200 * strain(final, moment, 0, d),
        "steel strain shrinkage": strain(final, 0, eps_cs, d),
        "steel stress shrinkage": 200 * strain(final, 0, eps_cs, d),
        "steel stress total": 200 * strain(final, moment, eps_cs, d),
        "concrete stress soffit total": modulus * (strain(final, moment, eps_cs, row["h_m"]) - eps_cs) / 1000,
        "steel stress total state II": 200 * strain(open_, moment, eps_cs, d),
    }
    assert found[row["quantity"]] == pytest.approx(row["printed"], abs=row["abs_tol"])


RULE_NAMES = {
    "DIN 1045-1": "din-1045-1",
    "EN 1992 L/d=20 times 310/sigma_s": "en-table",
    "EN 1992 formula times 310/sigma_s": "en-stress",
    "Krueger/Mertzsch slenderness": "krueger-mertzsch",
    "Zilch/Donaubauer": "zilch-donaubauer",
    "OENORM B 4700": "oenorm",
    "SIA 262 state I": "sia-uncracked",
    "SIA 262 state II": "sia-cracked",
    "Krueger/Mertzsch factor method": "krueger-factors",
}


@pytest.mark.parametrize("row", reproduced("required-depth"), ids=lambda row: row["method"])
def test_depths_by_the_rules(row):
    member, rho = (
        slab(row["L_m"], row["finishes_kPa"], row["qk_kPa"], row["psi2"]),
        None if row["steel"] == "ULS" else 0.005,
    )
    d = 100 * by_rule(C20, member, RULE_NAMES[row["method"]], row["limit_L_over"], rho)
    assert d == pytest.approx(row["printed_d_cm"], abs=row["abs_tol_cm"])
    assert d == pytest.approx(row["recomputed_d_cm"], abs=0.03)


@pytest.mark.parametrize("row", reproduced("slenderness"), ids=lambda row: row["rule"])
def test_slenderness(row):
    if row["rule"].startswith("EN"):
        found = span_to_depth.en_slenderness(row["fck_MPa"], row["rho"])
    else:
        found = span_to_depth.krueger_slab(row["Li_m"], row["limit_L_over"])
    assert found == pytest.approx(row["printed_L_over_d"], abs=row["abs_tol"])


@pytest.mark.parametrize("row", reproduced("regression-span"))
def test_recomputed_spans(row):
    model = C20.replace(f_ck=row["fck_MPa"], chi=row["chi"], unit_weight=0)
    member = {
        "span": row["L_m"],
        "h": row["h_m"],
        "d1": row["h_m"] - row["d_m"],
        "as1": row["As1_cm2"] / 1e4,
        "psi2": 0,
    }
    member |= {"g": row["p_qp_kN_m"], "q": row["p_char_kN_m"] - row["p_qp_kN_m"]}
    found = member_deflection(model, **member, phi=[0, row["phi"]], eps_cs=[0, row["eps_cs_permille"]])
    expected = [row[f"w_{name}_mm"] for name in ("phi0_no_shrinkage", "total", "shrinkage")]
    assert 1000 * np.append(found.w, found.w_shrinkage[1]) == pytest.approx(expected, abs=0.006)


def test_recomputed_topped_section():
    (row,) = reproduced("regression-composite")
    values = {"h_topping": 0.2, "h_precast": 0.1, "d1": 0.03, "as1": 8e-4, "as2": 3e-4, "d2": 0.03}
    values |= {"phi": 3, "eps_cs": -0.6, "phi_precast": 2.5, "eps_cs_precast": -0.4}
    section = topped_section(C20, C20.replace(f_ck=30), {key: np.array(value) for key, value in values.items()})
    start, moment = topping.erected(section, np.array(0.004), cracked=False), np.array(0.024)
    loaded, final = (topping.topped(section, start, moment, cracked=False, final=final) for final in (False, True))
    expected = [row[f"{name}_1e-3_per_m"] for name in ("k0", "kz", "ktotal")]
    assert 1000 * np.array([start[1], loaded[1] - start[1], final[1]]) == pytest.approx(expected, abs=1e-4)


SLAB = {"span": 5, "h": 0.2, "d1": 0.03, "g": 1.6, "q": 0, "psi2": 0, "phi": 2.5, "eps_cs": -0.5}


def test_c40_stays_uncracked_where_c20_cracks():
    cracked_shares = [member_deflection(C20.replace(f_ck=f_ck), **SLAB, as1=4.98e-4).cracked for f_ck in (40, 20)]
    assert cracked_shares[0] == 0 < cracked_shares[1]
    assert 6.6e-3 * 25 / 8 / rectangle(1.0, 0.2).section_modulus == pytest.approx(3.09, abs=0.005)


@pytest.mark.parametrize(
    ("f_yk", "low", "high", "recomputed"), [(420, 0.920, 0.947, 0.924), (220, 0.720, 0.815, 0.736)]
)
def test_older_steel_deflects_less(f_yk, low, high, recomputed):
    w = member_deflection(C20.replace(cracking="B"), **SLAB, as1=[4.98e-4 * 500 / f_yk, 4.98e-4]).w
    assert low < w[0] / w[1] < high and w[0] / w[1] == pytest.approx(recomputed, abs=0.001)


def test_uniform_shrinkage_of_an_uncracked_end_span():
    """k_I = 1/32 of Tab. 7.1 holds at midspan; the greatest value of the same closed form is 1/27."""
    one = np.array(1.0)
    plain = response_of(C20, Section(rectangle(one, 0.2 * one), 0.17, 5e-4, 0, 0), 0 * one, -0.5, 0 * one, one)
    sagging = plain._replace(m_cr=1e9 * one)
    # Under the hogging moment the same steel lies on the compressed side.
    span = Span(one, sagging, sagging._replace(warping_i=-sagging.warping_i), one, one)
    with_shrinkage = restrained_sag(C20, span, span, np.inf, 1)
    restraint = (with_shrinkage.m_support - 1 / 8) * sagging.flexibility_i / sagging.warping_i
    assert 1 / 8 - restraint / 16 == pytest.approx(0.0313, abs=6e-5)


@pytest.mark.parametrize(("rule", "drop", "printed"), [("zilch-donaubauer", 10.8, 11), ("en-stress", 3.75, 4)])
def test_depth_saved_by_better_concrete(rule, drop, printed):
    depths = [100 * by_rule(C20.replace(f_ck=f_ck), slab(7.5, 1, 2, 0.3), rule, 250) for f_ck in (20, 30)]
    assert round(float(depths[0] - depths[1])) == printed == round(drop)


@pytest.mark.parametrize(("f_ck", "rho", "percent"), [(20, 0.005, 2.15), (50, 0.005, 2.32), (50, 0.02, 5.86)])
def test_net_over_gross_shrinkage_curvature(f_ck, rho, percent):
    section, modulus = (
        Section(rectangle(1.0, 1.0), 0.9, rho, 0.1, 0.999 * rho),
        C20.replace(f_ck=f_ck).effective_modulus(2.5),
    )
    gross, net = (uncracked(section, modulus, net=net).warping(-0.5) for net in (False, True))
    assert 100 * (net / gross - 1) == pytest.approx(percent, abs=0.2)


@pytest.mark.parametrize(
    ("loads", "expected"),
    [
        ((0.5, 2, 0.3), {"A": (218, 234), "B": (223, 277), "C": (288, 579)}),
        ((1.0, 5, 0.6), {"A": (191, 236), "B": (196, 239), "C": (282, 423)}),
    ],
)
def test_the_authors_rule_holds_only_under_case_c(loads, expected):
    member = slab(np.linspace(4, 7.5, 8), *loads, eps_cs=-0.5)
    for case, ends in expected.items():
        model = C20.replace(cracking=case, nonlinear_creep=False)
        ratios = member.span / sag_of(model, sized(model, member, by_rule(C20, member, "strohbusch", 250))).total
        assert (ratios.min(), ratios.max()) == pytest.approx(ends, abs=0.5)
