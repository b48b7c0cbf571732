"""The code rules that are easily applied wrongly, and the cautions where a rule leaves room for a slip."""

import csv
import json
import re

import numpy as np
import pytest

import atlas
from tests import paper
from tests.conftest import command, written
from tests.references import DATA

SQUARE = {
    "code": "en-2004", "concrete": "C30/37", "layout": "corners", "b": "40cm", "h": "40cm", "d1": "5cm",
    "l0_about_y": "4m", "l0_about_z": "4m", "phi_ef": 1, "N": "-2000kN", "My_top": "80kNm", "My_bottom": "80kNm",
}  # fmt: skip
DOUBLE_CURVATURE = {
    "layout": "top-bottom", "b": "60cm", "h": "30cm", "l0_about_z": "0m", "N": "-1500kN", "My_top": "200kNm",
    "My_bottom": "-200kNm",
}  # fmt: skip
ACI = {"code": "aci-318", "concrete": None, "phi_ef": None, "fc": "5ksi", "fy": "60ksi", "beta_dns": 0.6}
CURVATURE = {"method": "nominal-curvature"}
NO_MOMENT = {"My_top": "0kNm", "My_bottom": "0kNm"}


def run(*changes, options=(), **more):
    keys = SQUARE | {key: value for change in (*changes, more) for key, value in change.items()}
    settings = (f"--set={key}={value}" for key, value in keys.items() if value is not None)
    return command("design", *settings, "--format=json", "--jobs=1", *options)


def design(*changes, **more):
    ran = run(*changes, **more)
    assert ran.status < 2, ran.err
    row = json.loads(ran.out)[0]
    assert row["caution"] in ran.err
    return row


def design_rows(folder, rows):
    with (folder / "rows.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list({key: None for row in rows for key in row}))
        writer.writeheader()
        writer.writerows(rows)
    ran = command("design", folder / "rows.csv", "--format=json", "--jobs=1")
    assert ran.status < 2, ran.err
    return json.loads(ran.out)


@pytest.mark.parametrize("method", ["model-column", "member", "nominal-curvature"])
def test_the_end_sections_of_2023_take_the_imperfection(method):
    """200 kNm and 1500 kN times 5 m/400."""
    row = design(DOUBLE_CURVATURE, code="en-2023", method=method, l0_about_y="5m", length="4m", system="braced")
    assert row["As_cm2"] >= 29.76 and row["My_total_kNm"] >= 218.7


def test_the_third_term_of_2023_has_the_imperfection_once():
    """200 + 0.5 * 238 + 30 kNm."""
    assert design(DOUBLE_CURVATURE, CURVATURE, code="en-2023", l0_about_y="8m", As="30cm2")["My_total_kNm"] == 349


def test_the_moment_ratio_has_the_imperfection():
    """r_m is -173/227, so the limit falls from 88 to 80, and below the slenderness of 83."""
    row = design(DOUBLE_CURVATURE, CURVATURE, l0_about_y="7.2m")
    assert row["As_cm2"] == 29.01 and row["My_total_kNm"] > 227


@pytest.mark.parametrize("code", [{"code": "en-2004-uk"}, {"alpha_cc": 0.85}])
def test_the_moment_ratio_is_one_where_the_imperfection_dominates(code):
    keys = {"h": "60cm", "d1": "6cm", "l0_about_y": "5m", "phi_ef": 0.5, "N": "-4500kN"}
    row = design(DOUBLE_CURVATURE, CURVATURE, code, keys, My_top="28.1kNm", My_bottom="-28.1kNm")
    assert row["My_total_kNm"] == 125.8


@pytest.mark.parametrize("shape", [{}, {"shape": "circle", "layout": "ring", "Mz_top": "60kNm", "Mz_bottom": "5kNm"}])
def test_a_sheet_has_one_slenderness_limit_for_all_methods(tmp_path, shape):
    keys = {"N": "-900kN", "My_top": "-60kNm", "As": "30cm2"}
    assert run(shape, keys, CURVATURE, options=["--long", f"--pdf={tmp_path / 's.pdf'}"]).status == 0
    text = " ".join(" ".join(paper.page_texts(tmp_path / "s.pdf")).split())
    slenderness = 40 if shape else 34.64
    nominal = re.search(rf"{slenderness:.2f} \S+ (\S+)", text)
    general = re.search(rf"{slenderness:.1f} (\S+) 200 ", text)
    assert float(general[1]) == pytest.approx(float(nominal[1]), abs=0.051)


@pytest.mark.parametrize(
    ("changes", "speaks"),
    [
        ({}, True),
        ({"My_top": "70kNm", "code": "en-2004-de"}, True),
        ({"code": "en-2023", "system": "unbraced"}, True),
        ({"My_top": "40kNm"}, False),
        ({"curvature_c": 10}, False),
        ({"code": "en-2023"}, False),
        ({"method": "nominal-stiffness"}, False),
        ({"As": "20cm2"}, False),
    ],
)
def test_a_constant_moment_points_to_a_lower_c(changes, speaks):
    keys = CURVATURE | {"l0_about_y": "6m", "l0_about_z": "0m", "phi_ef": 1.2} | changes
    caution = design(keys)["caution"]
    assert ("curvature_c" in caution) == speaks
    assert not speaks or f"needs {design(keys, curvature_c=8)['As_cm2']:.2f} cm²" in caution


@pytest.mark.parametrize(
    ("changes", "speaks"),
    [
        ({"code": "en-2004-de", "N": "-6500kN"}, True),
        ({"code": "din-1045-1", "As": "73cm2"}, True),
        ({"code": "din-1045-1", "As": "72cm2"}, False),
        ({"code": "env-1992", "layout": "bars", "bars_y": 4, "bars_z": 4, "bar_diameter": "28mm"}, True),
        (ACI | {"As": "65cm2"}, True),
        ({"As": "60cm2"}, False),
    ],
)
def test_steel_above_half_the_limit_cannot_be_lapped_at_one_level(changes, speaks):
    row = design(changes)
    assert row["status"] == "ok" and ("at laps" in row["caution"]) == speaks


def test_the_gap_allows_for_the_aggregate():
    """Six bars along 30 cm leave 20.4 mm."""
    bars = {"b": "30cm", "d1": "4.9cm", "layout": "bars", "bars_y": 6, "bars_z": 2, "bar_diameter": "20mm"}
    assumed, coarse, fine = (design(bars, aggregate=size) for size in (None, "16mm", "8mm"))
    assert assumed["status"] == coarse["status"] == "bars too close together" and fine["status"] == "ok"
    assert "0.46 cm too narrow for an aggregate of 2 cm" in assumed["caution"]
    assert "0.06 cm too narrow" in coarse["caution"] and not fine["caution"]


def test_under_aci_the_gap_is_a_third_wider_than_the_aggregate():
    """Five bars leave 1.75 in."""
    bars = {"b": "16in", "h": "16in", "d1": "2.5in", "layout": "bars", "bars_y": 5, "bars_z": 2, "bar_size": "#8"}
    statuses = [design(ACI, bars, N="-100kip", aggregate=size)["status"] for size in (None, "1.3in", "1.5in")]
    assert statuses == ["ok", "ok", "bars too close together"]


def test_chosen_bars_allow_for_the_aggregate():
    keys = {"layout": "perimeter", "b": "30cm", "l0_about_y": "3m", "l0_about_z": "3m", "phi_ef": 0, "N": "-1240kN"}
    keys |= {"My_top": "258kNm", "My_bottom": "258kNm", "diameters": "16"}
    assert "(6 along b" in design(keys, aggregate="8mm")["bars"] and design(keys)["status"] == "no bars fit"


@pytest.mark.parametrize(
    ("creep", "stress"),
    [
        ({"rh": 50}, "0.56"),
        ({"phi_inf": 2}, "0.56"),
        ({"phi_ef": 1.5}, "0.56"),
        ({"rh": 50, "N_qp": "-1200kN"}, None),
        ({"rh": 50, "N_qp": "-1200kN", "t0": 7}, "0.62"),
    ],
)
def test_creep_is_linear_only_under_a_moderate_stress(creep, stress):
    keys = {"b": "30cm", "h": "30cm", "N": "-2100kN", "N_qp": "-1500kN", "phi_ef": None}
    caution = design(keys, NO_MOMENT, creep)["caution"]
    assert f"stress of {stress} f_ck" in caution if stress else not caution


@pytest.mark.parametrize(
    ("changes", "speaks"),
    [
        ({"length": "1m"}, True),
        ({}, True),
        ({"length": "1.2m"}, False),
        ({"l0_about_y": "2.2m", "l0_about_z": "2.2m", "system": "cantilever"}, True),
        ({"l0_about_y": "0m", "l0_about_z": "0m"}, False),
        ({"b": "25cm"}, True),
        (ACI | {"b": "25cm"}, False),
    ],
)
def test_a_column_is_three_times_as_high_as_deep(changes, speaks):
    row = design({"l0_about_y": "1m", "l0_about_z": "1m"}, changes)
    assert ("three times" in row["caution"]) == speaks and row["status"] == "ok"


@pytest.mark.parametrize(
    ("code", "concrete"), [("en-2004-de", "C45/55"), ("env-1992", "C45/55"), ("din-1045-88", "B55")]
)
def test_a_thin_column_is_told_how_to_be_precast(code, concrete):
    keys = {"code": code, "concrete": concrete, "b": "18cm", "h": "18cm", "d1": "4cm", "N": "-150kN"} | NO_MOMENT
    in_place, precast = design(keys), design(keys, situation="precast")
    assert in_place["status"] == "thinner than the code allows" and "situation = precast" in in_place["caution"]
    assert (precast["status"], precast["As_cm2"]) == ("ok", in_place["As_cm2"])
    assert design(keys, situation="precast", b="11cm", d1="2.5cm", N="-20kN")["status"] == in_place["status"]


def test_a_precast_column_stays_so_in_an_accident(tmp_path):
    keys = {"column": "P", "code": "en-2004-de", "concrete": "C45/55", "layout": "corners", "b [cm]": 18, "h [cm]": 18}
    keys |= {"d1 [cm]": 4, "l0y [m]": 2.8, "l0z [m]": 2.8, "N [kN]": -300, "My [kNm]": 5}
    rows = design_rows(tmp_path, [keys | {"situation": situation} for situation in ("accidental", "precast")])
    assert [row["status"] for row in rows] == ["ok", "ok"]


@pytest.mark.parametrize("method", ["model-column", "nominal-curvature"])
def test_a_length_rounded_up_past_the_slenderness_limit_gets_a_caution(method):
    keys = NO_MOMENT | {"code": "en-2004-de", "phi_ef": 1.4, "N": "-3300kN", "method": method}
    short, long, longer = (design(keys, l0_about_y=l0, l0_about_z=l0) for l0 in ("2.88m", "2.9m", "5m"))
    assert short["As_cm2"] == 23.97 > long["As_cm2"] and "2.88 m" in long["caution"] and "23.97" in long["caution"]
    assert short["caution"] == longer["caution"] == ""
    assert "23.97" in design(keys, l0_about_y="2.9m", l0_about_z="2.9m", As="22cm2")["caution"]


def test_a_shorter_length_can_end_the_separate_checks():
    """The two slendernesses may differ by a factor of two."""
    keys = CURVATURE | {"code": "en-2004-de", "l0_about_y": "7m", "Mz_top": "15kNm", "Mz_bottom": "15kNm"}
    short, long = (design(keys, l0_about_z=l0, curvature_c=10) for l0 in ("3.4m", "3.5m"))
    assert short["As_cm2"] > 1.05 * long["As_cm2"] and "rounded up" in long["caution"] and not short["caution"]


def test_the_results_name_and_show_the_check_that_governs():
    row = design(DOUBLE_CURVATURE, l0_about_y="5m")
    assert (row["governs"], row["My_total_kNm"], row["Mz_total_kNm"]) == (
        "least eccentricity about z, with My",
        218.8,
        30,
    )


def test_a_storey_magnifier_is_asked_for_by_its_axis():
    keys = ACI | {"system": "unbraced", "length": "4m", "l0_about_y": "6m", "N": "-800kN"}
    assert "delta_s_about_z is not given, so under Mz " in design(keys, delta_s_about_y=1.2)["caution"]
    assert "delta_s is not given, so under My, Mz " in design(keys)["caution"]


@pytest.mark.parametrize("d1", ["", "5000"])
def test_a_fault_of_d1_is_called_so(tmp_path, d1):
    text = "column,code,concrete,layout,b [cm],h [cm],d1 [cm],l0y [m],l0z [m],N [kN],My [kNm]\n"
    text += f"S,en-2004,C30/37,corners,30,30,{d1},3,3,-900,20"
    ran = command("design", written(tmp_path, text, "schedule.csv"))
    assert ran.status == 2 and ran.err.count(": d1 ") == 1 and "cover_" not in ran.err


def test_a_column_that_fails_only_for_its_cover_is_told_so():
    bars = {"bar_diameter": "25mm", "d1": "3cm"}
    strong, weak = design(bars), design(bars, N="-4000kN")
    assert strong["status"] == "bars too near the surface" and "0.75 cm less than their diameter" in strong["caution"]
    assert f"suffices, with a utilisation of {strong['utilisation']:.3f}" in strong["caution"]
    assert weak["status"] == "overloaded" and "suffices" not in weak["caution"]


def test_notes_say_what_was_checked_and_what_the_utilisation_is():
    section, member = run(l0_about_y="0m", l0_about_z="0m", As="20cm2"), run()
    assert "only the section is checked" in section.err and "not M_Ed/M_Rd" in section.err
    assert "only the section" not in member.err and "M_Rd" not in run(N="-9000kN").err


def test_the_nonlinear_law_is_not_taken_for_the_resistance_of_a_section(tmp_path):
    def capacity(law, length):
        text = "code,concrete,layout,cover_z,law,omega,nu,psi,l0y_b,l0z_h\n"
        text += f"en-2004,C30/37,corners,0.1,{law},0.4,-0.7,0,0,{length}"
        return command("capacity", written(tmp_path, text, "cases.csv"), "--format=json")

    parabola = capacity("parabola", 0)
    assert f"mu = {json.loads(parabola.out)[0]['mu']:.6f}" in capacity("", 0).err
    assert parabola.err == capacity("", 10).err == ""


@pytest.mark.parametrize(
    ("grade", "f_yk"),
    [
        ("BSt 42/50", 420),
        ("BSt 22/34 GU", 220),
        ("BSt 50/55", 500),
        ("BSt I", 220),
        ("BSt III S", 420),
        ("BSt IV M", 500),
    ],
)
def test_steel_as_old_drawings_name_it(grade, f_yk):
    assert design(steel=grade)["As_cm2"] == design(f_yk=f_yk)["As_cm2"]


def test_an_ambiguous_steel_is_refused_with_what_to_write():
    ran = run(steel="BSt III")
    offered = re.findall("'(BSt [0-9]+)'", ran.err)
    assert ran.status == 2 and offered == ["BSt 420", "BSt 400"] and all(design(steel=grade) for grade in offered)


@pytest.mark.parametrize("code", ["en-2004", "en-2004-de", "env-1992", "din-1045-88"])
@pytest.mark.parametrize("name", ["Bn 250", "B25", "B26", "B300", "B 450", "C100/110", "C30/73", "C3037"])
def test_a_refusal_offers_only_classes_of_the_code(code, name):
    def column(concrete):
        return atlas.Column(code=code, concrete=concrete, layout="corners", cover_z=0.1)

    if code == "din-1045-88" and name in ("Bn 250", "B25"):
        assert column(name).concrete == "B25"
        return
    with pytest.raises(atlas.InputError) as refusal:
        column(name)
    offered = re.findall(r"[BC]\d+(?:/\d+)?", re.split("; |known: ", str(refusal.value))[-1])
    assert offered and [column(concrete).concrete for concrete in offered] == offered


def test_an_old_comparison_under_2023_says_that_it_is_outdated(tmp_path):
    ran = command("render", DATA / "format-1-simplified.h5", "--out", tmp_path, "--jobs", 1)
    assert "maps under en-2023 lack the imperfection" in ran.err
    assert any("Outdated" in page for pdf in tmp_path.glob("*.pdf") for page in paper.page_texts(pdf))


def random_columns(count, seed):
    """Of all shapes and codes, many of them deep and with unequal covers."""
    random = np.random.default_rng(seed)
    for number in range(count):
        code = random.choice(["en-2004", "en-2004-de", "en-2023", "env-1992", "aci-318", "aci-318"])
        b, covers = random.uniform(0.25, 0.8), random.uniform(0.04, 0.07, 2)
        h, is_round = b * random.uniform(1, 3), random.random() < 0.2
        covers[1] = random.uniform(0.04, 0.2) * h if h > 1 else covers[1]
        sizes = (
            {"h": b, "cover_z": covers[0]} if is_round else {"b": b, "h": h, "cover_y": covers[0], "cover_z": covers[1]}
        )
        area = b * (0.78 * b if is_round else h)
        force = -random.uniform(2000, 22000) * area
        yield {
            "column": number,
            "code": code,
            **({"fc [MPa]": 35, "fy [MPa]": 420, "beta_dns": 0.6} if code == "aci-318" else {"concrete": "C30/37"}),
            "shape": "circle" if is_round else "rectangle",
            "layout": "ring" if is_round else random.choice(["corners", "perimeter", "top-bottom", "left-right"]),
            **{f"{key} [in]": round(size / 0.0254, 2) for key, size in sizes.items()},
            "aggregate [mm]": random.choice(["", "8", "32"]),
            **{f"l0_about_{axis} [m]": round(random.uniform(2, 5), 2) for axis in "yz"},
            "N [kN]": round(force),
            **{f"M{axis} [kNm]": round(force * random.uniform(0, 0.15) * b) for axis in "yz"},
        }


def with_given_bars(row, result):
    sizes, pattern = re.findall(r"(\d+) Ø?(#?\d+)", result["bars"]), re.findall(r"(\d+) along", result["bars"])
    counts = dict(zip(("bars_y", "bars_z"), pattern, strict=True)) if pattern else {"bars": sizes[0][0]}
    diameters = {
        f"{key} [mm]": size for key, (_, size) in zip(("bar_diameter", "side_bar_diameter"), sizes, strict=False)
    }
    covers = {key: max(row[key], result["d1_in"]) for key in row if key.startswith(("d1", "cover"))}
    return row | counts | diameters | covers | {"layout": "bars"}


def test_chosen_bars_pass_as_given_bars(tmp_path, count=40, seed=0):
    rows = list(random_columns(count, seed))
    designs = zip(rows, design_rows(tmp_path, rows), strict=True)
    given = [with_given_bars(row, result) for row, result in designs if result["status"] == "ok"]
    assert len(given) > 0.7 * count
    assert {result["status"] for result in design_rows(tmp_path, given)} == {"ok"}


@pytest.mark.parametrize(
    "keys",
    [
        {"b": "60cm", "h": "100cm", "d1": None, "cover_y": "4cm", "cover_z": "18cm", "bar_diameter": "20mm"},
        # The circle of the tabulated area is 0.08 mm wider than the bar, and the gap is exactly 1.5 in.
        ACI | {"b": "9.25in", "h": "9.25in", "d1": "2.5in", "bar_size": "#5", "N": "-5kip"} | NO_MOMENT,
    ],
)
def test_given_bars_are_measured_as_chosen_ones(keys):
    assert design(keys, layout="bars", bars_y=3, bars_z=3)["status"] == "ok"
