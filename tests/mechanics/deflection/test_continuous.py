"""The plain method of EN 1992-1-1, continuous members, and the increment after partitions."""

import csv
import io

import numpy as np
import pytest
from scipy.optimize import minimize

import atlas
from atlas import DeflectionModel, InputError, continuous_deflection, member_deflection, required_depth
from atlas.mechanics.deflection.model import STIFFENINGS
from atlas.mechanics.deflection.strength import both_steels
from atlas.mechanics.section.outline import Outline
from tests.beams import PlainSection
from tests.conftest import command, written
from tests.references import rows

EN = DeflectionModel(concrete="C30/37", method="en-1992")
REFERENCE = rows("deflection/en-1992.csv")
ENDS = {"simple": ("pin", "pin"), "end": ("pin", "clamp"), "inner": ("clamp", "clamp"), "cantilever": ("clamp", "free")}
SLAB = {"h": 0.2, "d1": 0.03, "g": 1.5, "q": 3, "psi2": 0.3, "rh": 50}
OPTIONS = "--method en-1992 --concrete C30/37 --d1 3cm --g 1.5kN/m --q 3kN/m --psi2 0.3 --rh 50 --format csv"


def member_of(row):
    units = {"m": ("span", "h", "d1", "b", "b_f", "h_f"), "cm2": ("as1", "as_support"), "kN_m": ("g", "q")}
    given = {key: (row[f"{key}_{unit}"], unit) for unit, keys in units.items() for key in keys}
    values = {key: float(text) * (1e-4 if unit == "cm2" else 1) for key, (text, unit) in given.items() if text}
    return EN.replace(f_ck=float(row["fck"])), values | {"psi2": float(row["psi2"]), "rh": float(row["rh"])}


def table_of(ran):
    return list(csv.DictReader(io.StringIO(ran.out)))


@pytest.mark.parametrize("row", REFERENCE, ids=lambda row: row["case"])
def test_both_solvers_give_the_recomputed_members(row):
    model, member = member_of(row)
    one = member_deflection(model, system=row["system"], **member)
    if row["system"] == "cantilever":
        member["as_support"] = member.pop("as1")
    whole = continuous_deflection(model, ends=ENDS[row["system"]], **member)
    assert 1000 * one.w == pytest.approx(float(row["w_ec2_mm"]), rel=0.002)
    assert (one.phi, one.eps_cs) == pytest.approx((float(row["phi"]), float(row["eps_cs_permille"])), abs=6e-4)
    assert whole.w[0] == pytest.approx(one.w, rel=0.001) and whole.status[0] == one.status
    assert whole.w_increment[0] == pytest.approx(one.w_increment, rel=0.005)


def test_cracks_that_never_heal_are_why_the_six_keys_give_more_near_first_cracking():
    (row,) = (row for row in REFERENCE if row["case"] == "E1")
    model, member = member_of(row)
    member |= {"rh": None, "phi": float(row["phi"]), "eps_cs": float(row["eps_cs_permille"])}
    by_keys = DeflectionModel(**model.model_dump() | {"method": "strohbusch"})
    plain, kept = (member_deflection(variant, system="end", **member) for variant in (model, by_keys))
    assert kept.w > 1.15 * plain.w and kept.cracked > 1.3 * plain.cracked


def test_a_method_sets_defaults_and_no_more():
    assert DeflectionModel(concrete="C30/37").replace(method="EN 1992") == EN
    assert EN.replace(method="strohbusch") == DeflectionModel(concrete="C30/37")
    assert DeflectionModel(concrete="C30/37", method="en-1992", cracking="A").replace(cement="R").cracking == "A"
    with pytest.raises(InputError, match="did you mean 'en-1992'"):
        DeflectionModel(concrete="C30/37", method="en-1993")


@pytest.mark.parametrize(
    ("beam", "expected"),
    [
        ({"span": [4, 4], "g": 1}, [256 / 184.6] * 2),
        ({"span": [4, 4, 4], "g": 1}, [256 * 0.006884, 256 / 1920, 256 * 0.006884]),
        ({"span": [4, 4], "q": 1}, [256 * 0.009151] * 2),
        ({"span": 4, "loads": [{"at": 2, "g": 1}]}, [64 / 48]),
        ({"span": [4, 4], "loads": [{"at": 2, "g": 1}, {"at": 6, "g": 1}]}, [64 / 48 / 5**0.5] * 2),
        ({"span": 4, "loads": [{"at": 1, "to": 3, "g": 1}]}, [2 * (8 * 64 - 4 * 4 * 4 + 8) / 384]),
        ({"span": [4, 1], "ends": ("pin", "free"), "loads": [{"at": 5, "g": 1}]}, [0, 5 / 3]),
        ({"span": 2, "ends": ("free", "clamp"), "loads": [{"at": 0, "q": 1}]}, [8 / 3]),
    ],
)
def test_uncracked_beams_have_their_closed_forms(beam, expected):
    section = {"h": 0.2, "d1": 0.03, "as1": 1e-5, "as_support": 1e-5, "psi2": 1, "phi": 0, "eps_cs": 0}
    found = continuous_deflection(EN.replace(unit_weight=0), **({"g": 0, "q": 0} | beam), **section)
    stiffness = 1000 * EN.secant_modulus * 0.2**3 / 12
    assert found.w * stiffness == pytest.approx(expected, rel=0.001, abs=1e-6)


@pytest.mark.parametrize(("g", "point"), [(1.5, 8.0), (6.0, 20.0)])
def test_a_cracked_beam_agrees_with_a_fine_integration(g, point):
    """Three unequal spans. The support moments come from a search that knows only the curvature of thin layers."""
    spans, count = [5.0, 6.5, 4.0], 20_000
    below, above = (PlainSection(EN, 0.2, 0.17, steel, 2.5, -0.5) for steel in (10e-4, 14e-4))
    s = (np.arange(count) + 0.5) / count
    free = [(g + 5) * span**2 * s * (1 - s) / 2000 for span in spans]
    free[1] = free[1] + point * 6.5 * np.minimum(0.7 * s, 0.3 * (1 - s)) / 1000

    def curvatures(inner):
        ends = [0, *inner / 1000, 0]
        moments = [moment + ends[at] * (1 - s) + ends[at + 1] * s for at, moment in enumerate(free)]
        return [
            np.where(m > 0, below.curvature(m, m > below.m_cr), -above.curvature(-m, -m > above.m_cr)) for m in moments
        ]

    def kinks(inner):
        kappa = curvatures(inner)
        return sum(np.mean(kappa[at] * s * spans[at] + kappa[at + 1] * (1 - s) * spans[at + 1]) ** 2 for at in (0, 1))

    best = minimize(kinks, np.array([-20.0, -20.0]), method="Nelder-Mead", options={"xatol": 1e-3, "fatol": 1})
    expected = [
        span**2 * np.cumsum(np.mean(kappa * (1 - s)) - (np.cumsum(kappa) - kappa / 2) / count).max() / count
        for span, kappa in zip(spans, curvatures(best.x), strict=True)
    ]
    member = {"h": 0.2, "d1": 0.03, "as1": 10e-4, "as_support": 14e-4, "phi": 2.5, "eps_cs": -0.5}
    found = continuous_deflection(EN, span=spans, g=g, q=0, psi2=0, loads=[{"at": 6.95, "g": point}], **member)
    assert found.w == pytest.approx(np.maximum(expected, 0), abs=0.002 * max(expected)) and found.cracked[1] > 0


def test_a_mirrored_beam_has_mirrored_results():
    one = continuous_deflection(EN, span=[1.5, 5, 6], ends=("free", "clamp"), loads=[{"at": 3, "q": 9}], **SLAB)
    other = continuous_deflection(EN, span=[6, 5, 1.5], ends=("clamp", "free"), loads=[{"at": 9.5, "q": 9}], **SLAB)
    assert one.w == pytest.approx(other.w[::-1], rel=1e-4) and one.as1 == pytest.approx(other.as1[::-1])


def test_a_shorter_or_less_loaded_neighbour_adds_to_the_deflection():
    slab = SLAB | {"as1": 7e-4, "as_support": 10e-4}
    equal, shorter, patterned = (
        continuous_deflection(EN, span=[6, other], patterned=patterned, **slab).w[0]
        for other, patterned in ((6, False), (4.8, False), (6, True))
    )
    assert equal == pytest.approx(member_deflection(EN, system="end", span=6, **slab).w, rel=0.001)
    assert shorter > 1.2 * equal and patterned > 1.1 * equal
    assert "lifts" in continuous_deflection(EN, span=[6, 1.5], **slab).caution[1]


@pytest.mark.parametrize("stiffening", STIFFENINGS)
def test_every_law_settles_and_more_cracking_sags_more(stiffening):
    generator = np.random.default_rng(STIFFENINGS.index(stiffening))
    model = DeflectionModel(concrete="C25/30", stiffening=stiffening)
    for _ in range(3):
        spans = generator.uniform(3, 6, generator.integers(2, 6))
        a, c = (continuous_deflection(model.replace(cracking=case), span=spans, **SLAB).w.max() for case in "AC")
        assert a >= 0.99 * c > 0


def test_the_least_depth_of_a_continuous_slab_uses_up_a_limit():
    slab = SLAB | {"h": None, "span": np.array([6, 5])}
    sag, growth = (continuous_deflection(EN, **slab, increment_limit=limit) for limit in (None, 500))
    assert 250 * sag.w[0] / 6 == pytest.approx(1, abs=0.002) == 500 * growth.w_increment[0] / 6
    assert growth.h[0] > sag.h[0] and set(sag.status) == {"ok"}


def test_the_increment_is_the_difference_of_two_deflections():
    slab = SLAB | {"span": 5.5, "as1": 8e-4}
    found = member_deflection(EN, **slab, g_before=0.5, t_partitions=[28, 60, 365])
    before = member_deflection(EN, **slab | {"g": 0.5, "q": 0}, t=[28, 60, 365])
    assert found.w_increment == pytest.approx(found.w - before.w) and (np.diff(found.w_increment) < 0).all()
    sized = required_depth(EN, **slab | {"h": None}, increment_limit=500)
    assert sized.w_increment == pytest.approx(5.5 / 500, rel=0.002)


@pytest.mark.parametrize(("b_f", "moment"), [(0.3, 0.5), (0.6, 0.55), (0.6, 0.8)])
def test_the_steel_beyond_the_plain_rectangle_is_in_equilibrium(b_f, moment):
    as1, as2 = both_steels(EN, Outline(b_f, np.array(0.1), 0.3, 0.55), np.array(0.5), 0.05, np.array(moment))
    z = (np.arange(100_000) + 0.5) / 200_000
    forces = np.cumsum(17 * np.where(z < 0.1, b_f, 0.3)) / 200_000
    block = forces <= (as1 - as2) * EN.f_yd
    resisted = np.diff(forces, prepend=0)[block] @ (0.5 - z[block]) + as2 * EN.f_yd * 0.45
    assert resisted == pytest.approx(moment, rel=1e-3) and z[block][-1] <= 0.18
    assert (as2 > 0) == (z[block][-1] > 0.179)


def test_compression_steel_counts_for_strength_under_the_plain_method():
    beam = {"span": 6, "b": 0.3, "h": 0.5, "d1": 0.05, "g": 40, "q": 15, "psi2": 0.3, "rh": 50}
    assert [text[:8] for text in member_deflection(EN, **beam, as2_ratio=[0, 0.25]).status] == ["too thin", "ok"]


def test_the_command_and_a_table_describe_the_same_member(tmp_path):
    loads = [{"at": 7, "g": 8}, {"at": 1, "to": 5, "g": 2}]
    exact = continuous_deflection(EN, span=[5, 6], as1=[None, 9e-4], loads=loads, **SLAB)
    keys = "--span 5m+6m --h 20cm --as1 +9cm2 --set g_point=+8kN --set at=+2m --set g_wall=2kN/m+ --set wall_from=1m+"
    by_options = table_of(command("deflection", *OPTIONS.split(), *keys.split()))
    head = "member,method,concrete,system,span [m],h [m],d1 [m],g [kN/m],q [kN/m],psi2,rh"
    text = f"{head},as1 [cm2],g_point [kN],at [m],g_wall [kN/m],wall_from [m]\n" + "".join(
        f"{name},en-1992,C30/37,{system},{span},0.2,0.03,1.5,3,0.3,50,{rest}\n"
        for name, system, span, rest in (
            ("D1", "continuous", 5, ",,,2,1"),
            ("D1", "continuous", 6, "9,8,2,,"),
            ("D2", "simple", 4, ",,,,"),
        )
    )
    by_table = table_of(command("deflection", written(tmp_path, text, "slabs.csv"), "--format", "csv"))
    assert [(row["member"], row["span_number"]) for row in by_table] == [("D1", "1"), ("D1", "2"), ("D2", "")]
    for found in (by_options, by_table[:2]):
        assert [float(row["w_mm"]) for row in found] == pytest.approx(1000 * exact.w, abs=0.006)


def test_the_command_checks_the_increment_only_if_there_are_partitions():
    slab = ("deflection", *OPTIONS.split(), "--span", "5m", "--h", "21cm")
    free, held = command(*slab), command(*slab, "--set", "t_partitions=60")
    assert (free.status, held.status) == (0, 1) and "the increment exceeds L/500" in held.err
    assert table_of(free)[0]["increment_allowed_mm"] == "" and float(table_of(held)[0]["increment_allowed_mm"]) == 10


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ("--span 5m+6m --as1 5cm2+6cm2+7cm2", "once for each span"),
        ("--span 5m+6m --h 20cm+22cm", "h differs between the spans"),
        ("--span 5m+6m --system end", "remove --system"),
        ("--span 5m+2m --set left_end=free --set right_end=free", "mechanism"),
        ("--span 5m --set g_point=5kN", "give at, from the left end"),
        ("--span 5m --set g_point=5kN --set at=6m", "0 to 5 m"),
        ("--span 5m --set at=2m", "load that is not given"),
        ("--span 5m --set left_end=clamp", "go with system = continuous"),
        ("--span 5m --set t_partitions=7", "between t0 and t"),
        ("--span 5m --set g_before=2kN/m", "must not exceed"),
    ],
)
def test_a_bad_member_is_refused(keys, complaint):
    ran = command("deflection", *OPTIONS.split(), *keys.split())
    assert ran.status == 2 and complaint in ran.err


def test_a_member_too_thin_for_its_load_has_no_deflection():
    found = atlas.continuous_deflection(EN, span=[9, 9], **SLAB | {"q": 30})
    assert np.isnan(found.w).all() and found.status[0].startswith("too thin")
