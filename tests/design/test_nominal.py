"""Real columns by nominal curvature and by nominal stiffness."""

import json
from itertools import pairwise

import numpy as np
import pytest

from atlas.design.designs import worst_first
from atlas.design.headers import FIELDS
from atlas.design.methods.nominal.ways import Ways
from atlas.design.reinforcing import design_cases
from atlas.design.schedule import load_cases
from atlas.mechanics.codes.editions import CODES
from atlas.tabular.fields import Dialect
from atlas.tabular.records import table_of_options
from scripts import sense
from tests import paper
from tests.conftest import command
from tests.references import rows

BASE = {
    "column": "1", "code": "en-2004", "concrete": "C30/37", "layout": "corners", "b": "40cm", "h": "40cm", "d1": "5cm",
    "l0_about_y": "6m", "l0_about_z": "0m", "N": "-2000kN", "My_top": "40kNm", "My_bottom": "80kNm", "phi_ef": "1.2",
    "method": "nominal-curvature",
}  # fmt: skip
BOTH_WAYS = {"l0_about_z": "6m", "Mz_top": "0kNm", "Mz_bottom": "0kNm"}
ROUND = BOTH_WAYS | {"shape": "circle", "layout": "ring", "N": "-1500kN"}
STEEL_IN_THREE_ROWS = "[[.375,.375],[0,.375],[-.375,.375],[.375,0],[-.375,0],[.375,-.375],[0,-.375],[-.375,-.375]]"


def case_of(**changes):
    keys = {key: value for key, value in (BASE | changes).items() if value is not None}
    return load_cases(table_of_options(keys, FIELDS, Dialect(decimal=".")), "negative")[0]


def designed(**changes):
    return design_cases([case_of(**changes)])[0]


def steps(design):
    omega = np.array([design.steel_in_use / design.case.steel_per_omega])
    return Ways(design.case.method, [design.member]).worst(omega)


def run(*options, **changes):
    return command("design", *(f"--set={key}={value}" for key, value in (BASE | changes).items()), *options)


# Recomputed by a separate program: the slenderness limit, K_r, e_2 in mm, M_Ed in kNm and A_s in cm².
# The limit has r_m = (40 + 30)/(80 + 30), with N e_i = 30 kNm.
@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, (23.38, 0.669, 39.4, 172.8, 5.92)),
        ({"As": "25.13cm2"}, (28.15, 0.761, 44.8, 183.6, 5.92)),
        ({"curvature_c": "8"}, (24.60, 0.697, 51.3, 196.5, 10.50)),
        ({"layout": "bars", "d1": None, "bar_positions": STEEL_IN_THREE_ROWS}, (24.23, 0.689, 43.0, 180.0, 9.08)),
        ({"code": "en-2004-uk"}, (23.56, 0.577, 34.0, 162.0, 12.10)),
        (
            {"code": "en-2004-de", "l0_about_y": "3.5m", "My_top": "150kNm", "My_bottom": "150kNm"},
            (25.0, 0.607, 7.4, 182.3, 15.89),
        ),
        ({"code": "en-2023"}, (24.91, 0.617, 47.6, 189.3, 17.21)),
    ],
)
def test_check_values_of_nominal_curvature(changes, expected):
    design = designed(**changes)
    moments, need = steps(design).moments, design.needs[0].omega * design.case.steel_per_omega
    if changes.get("code") == "en-2004-de":
        # The least eccentricity across the column asks for more steel than the member.
        moments = steps(design._replace(steel=need)).moments
    found = (
        moments.limit[0, 0],
        moments.steps.k_r[0, 0],
        400 * moments.second_order[0, 0] * design.case.force_unit / 2000,
    )
    found += moments.design[0, 0] * design.case.force_unit * 0.4, 1e4 * need
    assert (np.abs(np.subtract(found, expected)) <= (0.006, 0.0006, 0.06, 0.06, 0.006)).all(), found


def test_check_values_of_nominal_stiffness():
    design = designed(method="nominal-stiffness")
    stiff, unit = steps(design).moments.steps, design.case.force_unit
    found = stiff.k_c[0, 0], stiff.stiffness[0, 0] * unit * 0.16 / 1000, stiff.buckling_load[0, 0] * unit
    assert found == pytest.approx((0.1063, 13.60, 3727), rel=5e-4)
    assert (design.base_moments.total[0], 1e4 * design.steel) == pytest.approx((228.3, 16.42), rel=5e-4)


@pytest.mark.parametrize("row", rows("nominal-curvature.csv"), ids=lambda row: row["id"])
def test_printouts_of_a_commercial_program(row):
    force = float(row["N_kN"])
    keys = {key: f"{row[f'{key}_mm']}mm" for key in ("b", "h", "d1")} | {key: row[key] for key in ("code", "concrete")}
    keys |= {f"My_{end}": f"{force * float(row[f'e0_{end}_mm']) / 1000}kNm" for end in ("top", "bottom")}
    keys |= dict.fromkeys(("l0_about_y", "l0_about_z"), f"{row['l0_m']}m")
    design = designed(**keys, N=f"-{force}kN", phi_ef="0", As=f"{row['As_cm2']}cm2" if row["As_cm2"] else None)
    resistance = steps(design).verdict.resistance[0, 0] * design.case.force_unit * design.case.h
    found = {"MEd_kNm": design.base_moments.total[0], "MRd_kNm": resistance, "As_cm2": 1e4 * design.steel}
    for key, value in found.items():
        for figure in filter(None, (row[f"own_{key}"], row.get(f"pub_{key}"))):
            assert value == pytest.approx(float(figure), rel=0.005)
    moments = steps(design).moments
    assert moments.steps.k_r[0, 0] == pytest.approx(float(row["pub_Kr"]), abs=0.006)
    e_2 = moments.second_order[0, 0] * design.case.force_unit / force * float(row["h_mm"])
    assert e_2 == pytest.approx(float(row["pub_e2_mm"]), abs=0.06)


@pytest.mark.parametrize("method", ["nominal-curvature", "nominal-stiffness"])
def test_the_steel_found_is_fully_used_and_a_force_above_the_squash_load_gets_steel(method):
    keys = BOTH_WAYS | {"method": method, "N": "-3600kN", "Mz_top": "30kNm"}
    steel = designed(**keys).steel
    assert steel > (3600 - 3200) / 435e3
    assert designed(**keys, As=f"{1e4 * steel + 0.002}cm2").utilisation == pytest.approx(1, abs=0.001)


def test_the_biaxial_rule_follows_the_annex():
    """One moment is enough for the exponent formula where the second-order moment across it counts."""
    assert not steps(designed(**BOTH_WAYS)).verdict.is_separate
    german = designed(**BOTH_WAYS, code="en-2004-de")
    assert steps(german).verdict.is_separate
    assert german.needs[0].omega == pytest.approx(designed(code="en-2004-de").needs[0].omega, abs=1e-4)


def test_a_round_column_has_no_axes_and_buckles_by_its_greater_length():
    upright = designed(**ROUND).steel
    turned = {"My_top": "24kNm", "My_bottom": "48kNm", "Mz_top": "32kNm", "Mz_bottom": "64kNm"}
    assert designed(**ROUND | turned).steel == pytest.approx(upright, rel=1e-3)
    assert designed(**ROUND | {"l0_about_y": "3m"}).steel == pytest.approx(upright, rel=1e-3)


def test_small_end_moments_in_double_curvature_do_not_lift_the_slenderness_limit():
    limits = [steps(designed(My_top=f"{-m}kNm", My_bottom=f"{m}kNm")).moments.limit[0, 0] for m in (0, 70, 80)]
    assert max(limits[:2]) < 20 and limits[2] > 40


def reliefs(design, omega):
    """With this steel: whether M_2 is neglected about y and about z, and whether separate checks are allowed."""
    ways = Ways(design.case.method, [design.member])
    members, short_cut = ways._members, ways._short_cut
    omega = np.full(len(members.n), omega)
    moments = short_cut.moments(members, omega)
    return np.column_stack([moments.slenderness <= moments.limit, short_cut.may_separate(members, omega)])


def steps_passed(before, after):
    gained = (reliefs(after, after.omega) & ~reliefs(before, after.omega)).any(axis=0)
    thresholds = [-0.05 * before.case.force * plane.side for plane in before.case.planes]
    passed = {
        "slenderness limit": gained[:2].any(),
        "separate checks": gained[2],
        "equivalent moment": before.case.column.code == "en-2023"
        and any(a < step <= b for a, step, b in zip(greater(before), thresholds, greater(after), strict=True)),
    }
    return [name for name, found in passed.items() if found]


def greater(design):
    """M_02 of each direction."""
    ends = np.array([(plane.top, plane.bottom) for plane in design.case.planes])
    return [np.hypot(*ends).max()] * 2 if design.case.column.is_round else np.abs(ends).max(axis=1)


@pytest.mark.parametrize(
    ("step", "changes", "moments"),
    [
        ("slenderness limit", {"l0_about_y": "10m", "N": "-800kN", "phi_ef": "0", "My_top": "-49kNm"}, (49, 51)),
        ("equivalent moment", {"code": "en-2023", "l0_about_y": "10m"}, (39, 41)),
        ("separate checks", BOTH_WAYS | {"code": "en-2004-de", "Mz_top": "20kNm"}, (98, 102)),
    ],
)
def test_a_greater_moment_needs_less_steel_beyond_a_step_of_the_code(step, changes, moments):
    before, after = (designed(**{"My_top": "0kNm"} | changes, My_bottom=f"{moment}kNm") for moment in moments)
    assert after.steel < 0.99 * before.steel and steps_passed(before, after) == [step]


def random_cases(generator, code, method, factors):
    """For each section, one case with its moments times each factor."""
    for section in sense.SECTIONS:
        row = sense.random_row(generator, code, *section) | {"method": method}
        case = case_of(d1=None, **{key: f"{value}{sense.METRES.get(key, [''])[0]}" for key, value in row.items()})
        for factor in factors:
            y, z = (plane._replace(top=factor * plane.top, bottom=factor * plane.bottom) for plane in case.planes)
            yield case._replace(about_y=y, about_z=z)


def falls(generator, code, method, factors=(0.3, 0.5, 0.75, 1, 1.4)):
    designs = design_cases(list(random_cases(generator, code, method, factors)))
    pairs = (pair for at, pair in enumerate(pairwise(designs), 1) if at % len(factors))
    return [(before, after) for before, after in pairs if after.steel < 0.9995 * worst_first(before.steel) - 2e-6]


def test_nowhere_else_does_a_greater_moment_need_less_steel():
    generator = np.random.default_rng(9)
    for_all = {code: rules.simplified for code, rules in CODES.items() if not rules.simplified.braced_only}
    offered = [(code, method) for code, rules in for_all.items() for method in rules.methods]
    found = [pair for code, method in offered for pair in falls(generator, code, method)]
    assert found and all(steps_passed(*pair) for pair in found)


def test_a_tie_has_only_its_sections():
    assert designed(N="500kN").steel == designed(N="500kN", method="model-column").steel


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"code": "en-2004-de", "method": "nominal-stiffness"}, "choose model-column or nominal-curvature"),
        ({"code": "env-1992"}, "nominal-curvature is not offered under env-1992"),
        ({"curvature_c": "80"}, "curvature_c = 80 is outside its range, 8 to 10"),
    ],
)
def test_what_a_code_does_not_have_is_refused(changes, cause):
    ran = run(**changes)
    assert ran.status == 2 and cause in ran.err


def test_the_other_methods_stand_beside_the_result_and_do_not_change_it(tmp_path):
    assert json.loads(run("--compare", "--format=json", method="model-column").out)[0]["As_cm2"] == 12.32
    ran = run("--compare", "--format=json", "--long", f"--pdf={tmp_path / 'sheet.pdf'}", "--jobs=1")
    assert ran.status == 0, ran.err
    row = json.loads(ran.out)[0]
    steel = [row[f"As_{name}cm2"] for name in ("", "model_column_", "nominal_curvature_", "nominal_stiffness_")]
    assert steel == pytest.approx([5.92, 12.32, 5.92, 16.42], abs=0.015)
    text = " ".join(paper.page_texts(tmp_path / "sheet.pdf"))
    assert all(figure in text for figure in ("23.38", "0.669", "1.184", "39.4", "172.8", "13.60", "228.3"))
    assert not paper.faults(tmp_path / "sheet.pdf")
