import csv
import io
import json
import re
from math import pi

import openpyxl
import pytest

import atlas
from atlas.design import designs, sizing
from atlas.members.moments import equivalent_moment
from scripts.designed_rows import chosen_steel
from tests import paper
from tests.conftest import command, written
from tests.references import DATA, rows

BASE = {
    "code": "env-1992", "concrete": "C30/37", "layout": "corners", "b": "40cm", "h": "40cm", "d1": "6cm",
    "l0y": "8m", "l0z": "8m", "N": "-1500kN", "My_top": "120kNm", "My_bottom": "120kNm",
}  # fmt: skip
UNIT = 0.16 * 20_000
COLUMN = atlas.Column(code="env-1992", concrete="C30/37", layout="corners", cover_z=0.15)


def design(**changes):
    keys = {key: value for key, value in (BASE | changes).items() if value is not None}
    ran = command(
        "design",
        *(f"--set={key}={value}" for key, value in keys.items()),
        "--compression",
        "negative",
        "--format",
        "json",
    )
    assert ran.status != 2, ran.err
    return json.loads(ran.out)[0] | {"exit": ran.status}


@pytest.mark.parametrize("name", ["schedule.csv", "schedule-german-excel.csv"])
def test_reference_schedule(name):
    ran = command("design", DATA / name, "--format", "csv")
    results = list(csv.DictReader(io.StringIO(ran.out)))
    assert [float(row["omega"]) for row in results] == pytest.approx([0.5146, 0.3968, 0.6419], abs=0.003)
    assert [round(float(row["As_cm2"]), 1) for row in results] == [28.4, 21.9, 39.1]
    assert [(row["governs"], row["status"]) for row in results] == [
        ("top section", "ok"),
        ("member", "ok"),
        ("member", "ok"),
    ]
    assert ran.status == 0 and results[1]["governing_case"] == "LC1"


@pytest.mark.parametrize(
    ("top", "bottom", "moment"), [(100, 100, 100), (100, 0, 60), (50, -100, 40), (-100, 100, 40), (-100, -50, 80)]
)
def test_equivalent_moment(top, bottom, moment):
    assert equivalent_moment(top, bottom) == pytest.approx(moment)


@pytest.mark.parametrize(
    ("system", "top", "shape", "moment"),
    [("braced", 0, "constant", 120), ("cantilever", 0, "triangular", 200), ("cantilever", -200, "constant", 200)],
)
def test_systems(system, top, shape, moment):
    result = design(system=system, My_top=f"{top}kNm", My_bottom="200kNm", l0y="10m", l0z="10m")
    loads = {"nu": -1500 / UNIT, "mu": moment / UNIT / 0.4, "l0y_b": 25, "l0z_h": 25}
    exact = atlas.required_omega(COLUMN.replace(first_order=shape), **loads)
    assert (result["governs"], result["omega"]) == ("member", pytest.approx(exact.omega, abs=1e-4))
    assert result["My_total_kNm"] == pytest.approx(exact.mu_y_total * UNIT * 0.4, rel=0.01)


@pytest.mark.parametrize(
    ("code", "force", "steel"),
    [
        ("env-1992", 100, 4.8),
        ("env-1992", 1500, 5.18),
        ("en-2004", 100, 3.2),
        ("en-2004", 1500, 3.45),
        ("en-2004-de", 1500, 5.18),
    ],
)
def test_least_reinforcement(code, force, steel):
    result = design(code=code, N=f"-{force}kN", l0y="2m", l0z="2m", My_top="5kNm", My_bottom="5kNm")
    assert (result["governs"], result["As_cm2"]) == ("least reinforcement", pytest.approx(steel, abs=0.011))


def test_least_eccentricity_is_a_floor_in_one_direction():
    result = design(code="en-2004", N="-4000kN", l0y="0m", l0z="0m", My_top="0kNm", My_bottom="0kNm")
    section = COLUMN.replace(code="en-2004", law="parabola")
    exact = atlas.required_omega(section, nu=-4000 / UNIT, mu=4000 * 0.02 / UNIT / 0.4, l0y_b=0, l0z_h=0)
    assert (result["governs"], result["omega"]) == ("least eccentricity", pytest.approx(exact.omega, abs=1e-4))


def test_the_members_length_reduces_the_en_tilt_only():
    assert (
        design(code="en-2004", length="8m")["omega"]
        == design(code="en-2004", tilt=2 / 8**0.5 / 200)["omega"]
        < design(code="en-2004")["omega"]
    )
    assert design(length="8m")["omega"] == design()["omega"]


@pytest.mark.parametrize("row", rows("programs.csv")[4:7], ids=lambda row: row["case"])
def test_din_1988_takes_service_loads(row):
    moments = {f"M{axis}_{end}": f"{row[f'Mk{axis}_kNm']}kNm" for axis in "yz" for end in ("top", "bottom")}
    result = design(code="din-1045-88", concrete="B25", b="30cm", d1="4cm", l0y="10m", l0z="10m", N="-500kN", **moments)
    assert result["As_cm2"] == pytest.approx(float(row["As_thesis_cm2"]), rel=0.015)


@pytest.mark.parametrize(("force", "moment", "factor"), [(2000, 0, 2.1), (0, 150, 1.75), (-400, 0, 1.75)])
def test_din_1988_sections_take_the_factor_of_their_steel_strain(force, moment, factor):
    moments = dict.fromkeys(("My_top", "My_bottom"), f"{moment}kNm")
    result = design(code="din-1045-88", concrete="B25", l0y="0m", l0z="0m", N=f"{-force}kN", **moments)
    unit = 0.16 * 17_500 / factor
    exact = atlas.required_omega(
        COLUMN.replace(code="din-1045-88", concrete="B25"), nu=-force / unit, mu=moment / unit / 0.4, l0y_b=0, l0z_h=0
    )
    assert result["omega"] == pytest.approx(exact.omega, abs=2e-4)


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"N": "-6000kN"}, designs.TOO_MUCH_STEEL),
        ({"N": "-20000kN", "l0y": "30m"}, designs.NO_DESIGN),
        ({"b": "18cm", "l0y": "1m"}, designs.TOO_THIN),
        ({"h": "170cm"}, designs.WALL),
        ({"d1": "1.5cm"}, designs.NO_BARS),
        ({"As": "10cm2"}, designs.OVERLOADED),
        ({"As": "2cm2", "N": "-100kN", "My_top": "1kNm", "My_bottom": "1kNm"}, designs.TOO_LITTLE_STEEL),
    ],
)
def test_a_failing_column_says_why_and_exits_with_1(changes, status):
    result = design(**changes)
    assert (result["status"], result["exit"]) == (status, 1)
    assert (result["omega"] is None) == (status == designs.NO_DESIGN)


def test_utilisation_is_one_with_the_required_steel_and_scales_with_the_forces():
    steel = f"{design()['As_cm2']}cm2"
    assert design(As=steel)["utilisation"] == pytest.approx(1, abs=0.002)
    assert design(As=steel, N="-750kN", My_top="60kNm", My_bottom="60kNm")["utilisation"] == pytest.approx(
        0.5, abs=0.002
    )


@pytest.mark.parametrize("layout", ["corners", "perimeter", "top-bottom", "left-right"])
@pytest.mark.parametrize("force", ["-1500kN", "-2000kN"])
def test_chosen_bars_pass_as_single_bars(layout, force):
    result = design(layout=layout, N=force)
    given, sizes = chosen_steel(result), re.findall(r"(\d+) Ø(\d+)", result["bars"])
    assert sum(int(count) * pi * int(size) ** 2 / 400 for count, size in sizes) >= result["As_cm2"] - 0.01
    diameter = given["bar_diameter [mm]"]
    assert 280 / (max(given["bars_y"], given["bars_z"]) - 1) - diameter >= max(diameter, 20)
    check = design(N=force, **given)
    assert check["status"] == "ok" and check["utilisation"] <= 1


def test_one_column_by_options():
    options = "--code env-1992 --concrete C30/37 --layout corners --b 30cm --h 0,4m"
    options += " --cover-y 45mm --cover-z 6cm --l0y 6m --l0z 4.98m"
    forces = "--n=-1050kN --my-top 180kNm --my-bottom 0kNm --mz-top=-75kNm --mz-bottom 0kNm"
    assert (
        json.loads(command("design", *options.split(), *forces.split(), "--format", "json").out)[0]["omega"] == 0.5146
    )
    assert "'b' has no unit" in command("design", *options.replace("30cm", "30").split(), *forces.split()).err


def test_results_do_not_depend_on_the_order_or_the_workers(tmp_path, monkeypatch):
    header, *lines = (DATA / "schedule.csv").read_text().splitlines()
    straight = command("design", DATA / "schedule.csv", "--format", "csv").out.splitlines()
    monkeypatch.setattr(sizing, "_ROWS_A_TASK", 1)
    mixed = written(tmp_path, "\n".join([header, lines[1], lines[2], lines[0]]), "s.csv")
    assert command("design", mixed, "--format", "csv", "--jobs", 2).out.splitlines() == [
        straight[at] for at in (0, 2, 3, 1)
    ]


@pytest.mark.parametrize("language", ["en", "de"])
def test_names_stay_text_in_csv_workbook_and_sheet(tmp_path, language):
    text = (DATA / "schedule.csv").read_text().replace("S1", "=1+1").replace("S2", "<b>$x$").replace("LC2", "@**A**")
    outputs = ("--xlsx", tmp_path / "r.xlsx", "--long", "--pdf", tmp_path / "r.pdf", "--language", language)
    ran = command("design", written(tmp_path, text, "s.csv"), "--format", "csv", *outputs)
    assert ran.out.splitlines()[2].startswith("'=1+1,'@**A**,")
    cell = openpyxl.load_workbook(tmp_path / "r.xlsx").worksheets[1]["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    pages = paper.page_texts(tmp_path / "r.pdf")
    assert "=1+1" in pages[0] and "<b>$x$" in pages[0] and pages[3].count("@**A**") == 2
    assert {"en": "0.5146", "de": "0,5146"}[language] in pages[2]
    assert paper.faults(tmp_path / "r.pdf") == []
