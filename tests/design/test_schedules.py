"""Schedules that are easily understood wrongly, and the rules of each code for real columns."""

import json

import openpyxl
import pytest
import typer.main

import atlas
from atlas.cli.main import app
from atlas.mechanics.section import cages
from tests import paper
from tests.conftest import command, written
from tests.design.test_design import design
from tests.references import DATA

SQUARE = {"code": "en-2004", "d1": "5cm", "My_top": None, "My_bottom": None}


def designed(name, *options):
    ran = command("design", DATA / "faults" / f"{name}.csv", "--format", "json", *options)
    return {row["column"]: row for row in json.loads(ran.out)}, ran


def steel(rows):
    return {name: row["As_cm2"] for name, row in rows.items()}


@pytest.mark.parametrize(("code", "area"), [("en-2004", 33.32), ("en-2004-uk", 41.92), ("en-2023", 42.87)])
def test_creep_never_saves_steel(code, area):
    keys = SQUARE | {"code": code, "l0y": "2m", "l0z": "2m", "N": "-2500kN", "My": "150kNm", "Mz": "150kNm"}
    assert design(**keys, phi_ef=0)["As_cm2"] == design(**keys, phi_ef=2)["As_cm2"] == area


def test_lengths_by_deflection_get_a_caution_in_every_output(tmp_path):
    rows, ran = designed("buckling-axis", "--xlsx", tmp_path / "r.xlsx", "--long", "--pdf", tmp_path / "r.pdf")
    assert (steel(rows), ran.status) == ({"um-die-Achse": 6.25, "vertauscht": 33.38}, 0)
    caution = "l0y = 4 m went with b = 30 cm and Mz, and l0z = 9 m with h = 60 cm and My."
    assert caution in rows["um-die-Achse"]["caution"] and caution in ran.err
    for sheet in openpyxl.load_workbook(tmp_path / "r.xlsx").worksheets[:2]:
        assert caution in dict(zip(*list(sheet.values)[:2], strict=True))["caution"]
    page = next(text for text in paper.page_texts(tmp_path / "r.pdf") if "Column um-die-Achse" in text)
    assert caution in page and "Deflection in z, buckling about y" in page
    # lambda and its limit, e_i and e_0 about z; then the moments at head and base, N e_i, e_2, M_2 and their sum.
    assert "86.6 46.2 25.0 200 10.0 –" in page and "10.0 10.0 15.0 5.5 8.2 33.2" in page
    assert paper.faults(tmp_path / "r.pdf") == []


def test_lengths_by_axis_of_buckling(tmp_path):
    text = (DATA / "faults" / "buckling-axis.csv").read_text(encoding="utf-8").replace("Knicklänge ", "l0_about_")
    rows = json.loads(command("design", written(tmp_path, text, "s.csv"), "--format", "json").out)
    assert [(row["As_cm2"], row["caution"]) for row in rows] == [(33.38, ""), (6.25, "")]
    mixed = command("design", written(tmp_path, text.replace("l0_about_z", "l0y"), "s.csv"))
    assert mixed.status == 2 and "either l0_about_y and l0_about_z, or l0y and l0z" in mixed.err


def test_the_template_and_ordinary_columns_get_no_caution(tmp_path):
    command("init", tmp_path / "s.csv")
    ran = command("design", tmp_path / "s.csv", "--format", "json")
    assert ran.status == 0 and {row["caution"] for row in json.loads(ran.out)} == {""}
    assert design(length="8m")["caution"] == design(system="cantilever", length="4m")["caution"] == ""


@pytest.mark.parametrize("word", ["unbraced", "sway", "verschieblich"])
def test_an_unbraced_column_takes_its_greater_end_moment(word):
    assert design(system=word, My_bottom="-120kNm")["omega"] == design()["omega"] > design(My_bottom="0kNm")["omega"]


def test_an_effective_length_that_the_system_cannot_have_gets_a_caution():
    rows, ran = designed("braced-but-long")
    assert steel(rows) == {"sway": 22.04, "sway-right": 45.15, "mast": 17.98, "mast-right": 24.04}
    assert all("no braced column" in rows[name]["caution"] for name in ("sway", "mast"))
    assert (rows["mast-right"]["caution"], ran.status) == ("", 0)
    assert "at least 2 times" in design(system="cantilever", length="8m")["caution"]
    assert "at least 1 times" in design(system="unbraced", length="9m")["caution"]
    assert "not swapped" in design(system="braced", system_y="cantilever", l0y="4m")["caution"]


def test_each_direction_has_its_own_system():
    rows = steel(designed("two-systems")[0])
    hall = SQUARE | {"b": "35cm", "h": "45cm", "length": "5m", "l0y": "5m", "l0z": "10m", "phi_ef": 1, "N": "-1200kN"}
    hall |= {"My_top": "0kNm", "My_bottom": "200kNm", "Mz_top": "-80kNm", "Mz_bottom": "80kNm"}
    result = design(**hall, system_y="braced", system_z="cantilever")
    assert rows["lower"] < result["As_cm2"] < rows["upper"]
    assert result == design(**hall, system="braced", system_z="cantilever")
    assert result["system"] == "braced in y, cantilever in z"


def test_given_bars_meet_the_rules_of_chosen_ones():
    rows, ran = designed("impossible-bars")
    expected = [cages.CROWDED, cages.CROWDED, cages.OUTSIDE, cages.THIN, "ok"]
    assert ([row["status"] for row in rows.values()], ran.status) == (expected, 1)
    assert "400 mm apart" in rows["sound"]["caution"]
    light = {"N": "-300kN", "My_top": "5kNm", "My_bottom": "5kNm", "l0y": "2m", "l0z": "2m"}
    ring = light | {"shape": "circle", "layout": "bars"}
    assert design(**light, b="60cm", bar_diameter="20mm")["status"] == cages.SPARSE
    assert design(**light, layout="bars", bars_y=9, bars_z=2, As="60cm2")["status"] == cages.CROWDED
    assert design(**ring, bars=24, bar_diameter="20mm")["status"] == cages.CROWDED
    assert design(**ring, bars=20, bar_diameter="20mm")["status"] == "ok"


def test_a_round_column_needs_the_same_steel_in_turned_axes():
    rows = steel(designed("round-turned")[0])
    assert list(rows.values()) == pytest.approx([26.07, 26.07, 30.76, 30.76], abs=0.011)


def test_the_head_moment_of_a_cantilever_makes_no_jump():
    assert set(steel(designed("rounding-noise")[0]).values()) == {24.04}
    omegas = [design(system="cantilever", My_top=f"{top}kNm")["omega"] for top in (0, 0.1, 60, 119.9, 120)]
    assert omegas == sorted(omegas) and omegas[1] - omegas[0] < 0.001 and omegas[4] - omegas[3] < 0.001
    assert omegas[4] == design()["omega"] == design(system="cantilever", My_top="0kNm", first_order="constant")["omega"]


def test_bars_are_found_whenever_some_fit():
    assert designed("no-bars-biaxial")[0]["B1"]["bars"] == "8 Ø25 (4 along b, 2 along h)"
    rows = designed("bars-one-way", "--diameters=20")[0]
    assert rows["upright"]["bars"] == "14 Ø20 (5 along b, 4 along h)"
    assert rows["turned"]["bars"] == "14 Ø20 (4 along b, 5 along h)"
    keys = {"l0y": "0m", "l0z": "10m", "N": "-2000kN", "My": "80kNm", "Mz": "40kNm", "phi_ef": 1.2}
    assert design(**SQUARE | keys)["status"] == "ok"


@pytest.mark.parametrize("code", ["en-2004-uk", "din-1045-1", "env-1992"])
@pytest.mark.parametrize("law", ["parabola", "nonlinear"])
def test_a_class_between_two_lies_between_them(code, law):
    omegas = [design(code=code, law=law, concrete=name)["As_cm2"] for name in ("C25/30", "C28/35", "C30/37", "c 32/40")]
    omegas += [design(code=code, law=law, concrete=None, f_ck=33.5)["As_cm2"]]
    assert omegas == sorted(set(omegas), reverse=True)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("C30/35", "did you mean 'C30/37'"), ("C33/60", "cube strength of about 42"), ("C95", "has no C95")],
)
def test_a_mistyped_class_is_refused(name, cause):
    with pytest.raises(atlas.InputError, match=cause):
        atlas.Column(code="en-2004", concrete=name, layout="corners", cover_z=0.1)


@pytest.mark.parametrize(
    ("grade", "f_yk", "ductility"),
    [("B500A", 500, "A"), ("b 500 c", 500, "C"), ("B450C", 450, "C"), ("BSt 500 S", 500, "B"), ("S400", 400, "B")],
)
def test_grades_of_steel(grade, f_yk, ductility):
    column = atlas.Column(code="en-2004", concrete="C30/37", layout="corners", cover_z=0.1, steel=grade)
    assert (column.f_yk, column.ductility, column.steel) == (f_yk, ductility, None)
    assert design(steel=grade) == design(f_yk=f_yk)
    with pytest.raises(atlas.InputError, match="but 600 is given"):
        column.replace(steel=grade, f_yk=600)


@pytest.mark.parametrize("name", ["uk-class", "steel-grade", "bar-positions"])
def test_ordinary_inputs_are_read(name):
    assert designed(name)[1].status == 0


@pytest.mark.parametrize(
    "cell",
    ["[[-0.35,0.35],[0.35, 0.35],[-0.35,-0.35],[0.35,-0.35]]", "(0,35;0,35) (-0,35;0,35) (0,35;-0,35) (-0,35;-0,35)"],
)
def test_positions_of_bars_in_a_cell(cell):
    placed = {"layout": "bars", "bar_positions": cell, "d1": None}
    assert design(**placed, As="32.17cm2") == design(bar_diameter="32mm")
    assert design(**placed)["bars"] == design()["bars"].partition(" (")[0]


def test_the_german_annex_waives_the_least_eccentricity_of_slender_columns_only():
    keys = SQUARE | {"code": "en-2004-de", "concrete": "C25/30", "b": "25cm", "h": "25cm", "N": "-1299kN"}
    keys |= {"My": "0kNm", "imperfection": "worse"}
    slender, stocky = (design(**keys | {"l0y": l0, "l0z": l0}) for l0 in ("2.9m", "1.5m"))
    assert (slender["governs"], slender["As_cm2"]) == ("member", pytest.approx(13.39, rel=0.04))
    assert stocky["governs"] == "least eccentricity" and stocky["As_cm2"] >= 16.97


@pytest.mark.parametrize("code", ["en-2004", "en-2004-uk", "en-2004-de", "en-2023"])
def test_end_sections_take_the_imperfection(code):
    keys = {"code": code, "b": "30cm", "h": "30cm", "d1": "5cm", "phi_ef": 1, "Mz": "40kNm"}
    added = 1500 / 400
    member = design(**keys, l0y="0m", l0z="1m", My_top="90kNm", My_bottom="-90kNm")
    section = design(**keys, l0y="0m", l0z="0m", My_top=f"{90 + added}kNm", My_bottom="0kNm")
    assert (member["governs"], member["omega"]) == ("top section", section["omega"])


def test_the_british_example_of_an_end_section():
    keys = {"code": "en-2004-uk", "b": "30cm", "h": "30cm", "d1": "5cm", "l0y": "3m", "l0z": "3m", "phi_ef": 1}
    assert design(**keys, My_top="60kNm", My_bottom="-60kNm")["As_cm2"] == 18.94


@pytest.mark.parametrize(
    ("code", "side", "bars"), [("en-2004", 50, 4), ("en-2004-de", 50, 8), ("din-1045-1", 48, 8), ("en-2004-de", 40, 4)]
)
def test_german_bars_lie_at_most_300_mm_apart(code, side, bars):
    keys = {
        "code": code,
        "b": f"{side}cm",
        "h": f"{side}cm",
        "l0y": "3m",
        "l0z": "3m",
        "d1": "4.5cm" if side < 50 else "5cm",
    }
    assert design(**keys)["bars"].startswith(f"{bars} ")


def test_the_2023_edition_has_a_least_bar_and_keeps_small_moments_whole():
    small = {"code": "en-2023", "b": "25cm", "h": "25cm", "d1": "4cm", "l0y": "3m", "l0z": "3m", "N": "-400kN"}
    assert design(**small, My_top="5kNm", My_bottom="5kNm")["bars"].startswith("4 Ø12")
    keys = {"code": "en-2023", "b": "30cm", "h": "30cm", "d1": "5cm", "l0y": "6m", "l0z": "6m", "N": "-1200kN"}
    keys |= {"phi_ef": 1.5, "imperfection": "worse"}
    assert design(**keys, My_top="17kNm", My_bottom="-17kNm")["As_cm2"] == 21.91
    assert design(**keys, My_top="50kNm", My_bottom="-50kNm") != design(**keys, My_top="50kNm", My_bottom="50kNm")


def test_every_option_of_design_has_help():
    parameters = typer.main.get_command(app).commands["design"].params
    assert len(parameters) > 30 and [parameter.name for parameter in parameters if not parameter.help] == []
