"""Real columns with method = member."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

from scripts import sense
from tests import paper
from tests.conftest import command, written
from tests.references import DATA, rows

COLUMN = {
    "method": "member", "code": "en-2004", "concrete": "C30/37", "layout": "corners", "b": "40cm", "h": "40cm",
    "d1": "5cm", "length": "6m", "N": "-900kN", "My_top": "0kNm", "My_bottom": "150kNm", "tilt": "0.005",
}  # fmt: skip
STIFFNESS = 22e6 * 3.8**0.3 * 0.4**4 / 12


def run(*options, **changes):
    keys = (f"--set={key}={value}" for key, value in (COLUMN | changes).items() if value is not None)
    return command("design", *keys, "--compression", "negative", "--format", "json", *options)


def design(*options, **changes):
    ran = run(*options, **changes)
    assert ran.status != 2, ran.err
    return json.loads(ran.out)[0]


def omega(**changes):
    return design(**changes)["omega_member"]


def test_a_schedule_meets_the_separate_program():
    ignored = (f"--ignore={key}" for key in ("omega", "failure", "x_from_top"))
    found = json.loads(command("design", DATA / "member.csv", *ignored, "--format", "json").out)
    for result, row in zip(found, rows("member.csv"), strict=True):
        assert abs(result["omega_member"] - float(row["omega"])) < 0.01 * float(row["omega"]) + 0.003
        assert result["failure"] == row["failure"]
        assert not re.sub(r"The steel is .* holds at laps too: .*? couplers\.", "", result["caution"])


def test_supports_that_are_the_same_need_the_same_steel():
    cantilever = omega(system="cantilever")
    assert omega(system="unbraced", spring_bottom="fixed") == cantilever
    upside_down = {"system": "unbraced", "My_top": "150kNm", "My_bottom": "0kNm"}
    assert omega(**upside_down, spring_top="eingespannt") == pytest.approx(cantilever, abs=2e-4)
    soft = omega(system="cantilever", spring_bottom=f"{STIFFNESS / 6 / 0.2}kNm/rad")
    assert omega(system="cantilever", k2=0.2) == soft > 1.1 * cantilever


def test_wind_adds_to_the_bottom_moment_of_a_cantilever_only():
    wind = omega(system="cantilever", qz="5kN/m")
    framed = {"system": "unbraced", "spring_bottom": "fixed", "My_bottom": "240kNm"}
    assert omega(**framed, qz="-5kN/m") == wind < omega(**framed)


def test_a_footing_that_is_too_soft_overturns():
    assert design(system="cantilever", spring_bottom="5400kNm/rad")["status"] == "cannot be designed"


@pytest.mark.parametrize("force", [300, 0, -0.01])
def test_transverse_load_counts_without_compression(force):
    loaded = design(N=f"{force}kN", My_bottom="0kNm", qz="40kN/m", law="parabola")
    section = design(method=None, l0y="0m", l0z="0m", N=f"{force}kN", My_bottom="180kNm")
    assert loaded["As_cm2"] == pytest.approx(section["As_cm2"], abs=0.02)


def test_the_member_alone_leaves_out_the_least_eccentricity():
    result = design(length="1m", N="-4500kN", My_bottom="0kNm")
    assert result["governs"] == "least eccentricity" and result["omega"] > 1.1 * result["omega_member"] > 0


def test_the_required_steel_is_fully_used():
    loads = {"system": "unbraced", "k1": 0.3, "k2": 0.2, "My_top": "-220kNm", "qy": "4kN/m", "phi_ef": 1}
    assert design(**loads, As=f"{design(**loads)['As_cm2']}cm2")["utilisation"] == pytest.approx(1, abs=0.0021)


def test_the_creep_ratio_refers_to_the_moment_in_the_span():
    loads = {"My_bottom": "0kNm", "qz": "50kN/m", "tilt": 0.0}
    assert omega(**loads, phi_inf=2, N_qp="0kN", My_qp="112.5kNm") == omega(**loads, phi_ef=1)


def test_other_methods_are_compared_only_without_transverse_load():
    compared, model = design("--compare"), design(method=None, l0y="6m", l0z="6m")
    assert compared["As_model_column_cm2"] == model["As_cm2"] and "As_nominal_curvature_cm2" in compared
    assert "As_nominal_curvature_cm2" not in design("--compare", qz="5kN/m")


def test_the_sheet_compares_with_the_general_method(tmp_path):
    result = design("--compare", "--long", "--pdf", tmp_path / "s.pdf", "--jobs", 1, length="11m")
    table = " ".join(paper.page_texts(tmp_path / "s.pdf")).partition("side by side")[2]
    member, model = result["As_cm2"], result["As_model_column_cm2"]
    ratios = [float(re.search(rf"{steel:.2f}\s+(\S+)", table)[1]) for steel in (member, model)]
    assert ratios == pytest.approx([member / model, 1], abs=0.006) and abs(member / model - 1) > 0.02
    assert table.index("whole member") < table.index("general method")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"length": None}, "needs length"),
        ({"length": None, "l0y": "6m", "l0z": "6m"}, "length is missing"),
        ({"length": "45m"}, "length is 112 times b"),
        ({"method": "model-column"}, "l0_about_y is missing"),
        ({"method": None, "k1": 1, "k2": 1, "qy": "2kN/m"}, "only the whole member takes qy"),
        ({"system": "unbraced", "l0y": "9m", "l0z": "9m"}, "has no spring"),
        ({"system": "cantilever", "spring_bottom": "pinned"}, "has no spring"),
        ({"system": "cantilever", "spring_top": "5MNm/rad"}, "top of a cantilever"),
        ({"system": "cantilever", "first_order": "constant"}, "remove first_order"),
        ({"spring_top": "-5MNm/rad"}, "negative"),
        ({"spring_top": "5MNm/rad", "k1": 1, "k2": 1}, "give one of them"),
        ({"qz": "90000kN/m"}, "check their units"),
    ],
)
def test_refusals(changes, words):
    ran = run(**changes)
    assert ran.status == 2 and words in ran.err


def test_cautions():
    longer = design(system="cantilever", l0_about_y="14m", l0_about_z="12m")
    assert longer["caution"].count("does not use the effective length of 14.00 m for My") == 1
    assert longer["omega_member"] == omega(system="cantilever")
    assert "single curvature" in design(system="unbraced", k1=1, k2=1, My_top="100kNm")["caution"]


def test_members_obey_the_laws_of_sense():
    generator = np.random.default_rng(0)
    members = [sense.random_member(generator, "en-2004", *section) for section in sense.SECTIONS[::3]]
    assert sense.design_faults(members) == []


@pytest.mark.parametrize(("language", "title"), [("en", "Deflection and moments"), ("de", "Biegelinie und Momente")])
def test_the_sheet_of_the_manual_draws_the_member(tmp_path, language, title):
    page = (Path(__file__).parents[2] / "docs" / "member.md").read_text("utf-8")
    (schedule,) = re.findall(r"```text\n(.*?)```", page, re.DOTALL)
    options = "--long", "--pdf", tmp_path / "s.pdf", "--language", language, "--format", "json", "--jobs", 1
    (result,) = json.loads(command("design", written(tmp_path, schedule, "s.csv"), *options).out)
    (text,) = (text for text in paper.page_texts(tmp_path / "s.pdf") if title in text)
    assert f"{result['My_total_kNm']:.1f}" in text.partition(title)[2].replace(",", ".")
    assert paper.faults(tmp_path / "s.pdf") == []
