"""Whole members for which a soft spring is not the safe side."""

import json
import re

import numpy as np
import pytest
from scipy.optimize import brentq

from scripts import allowances, sense
from scripts.designed_rows import designed
from tests import paper
from tests.conftest import command, written

SWAYING = {
    "method": "member", "code": "en-2004", "concrete": "C30/37", "layout": "corners", "b": "30cm", "h": "40cm",
    "d1": "4.5cm", "length": "4m", "system_y": "braced", "system_z": "unbraced", "phi_ef": 1.5, "N": "-96kN",
    "My_top": "141.1kNm", "My_bottom": "-70.5kNm", "qz": "-90.79kN/m",
    "spring_top_about_y": "4620kNm/rad", "spring_bottom_about_y": "132000kNm/rad",
}  # fmt: skip
NO_SPRINGS = {"spring_top_about_y": None, "spring_bottom_about_y": None}
BRACED = {"system_z": "braced", "My_top": "100kNm", "My_bottom": "100kNm", "qz": "-100kN/m"}
BRACED |= {"spring_bottom_about_y": "4620kNm/rad"}
TURNED = NO_SPRINGS | dict.fromkeys(("My_top", "My_bottom", "qz")) | {"b": "40cm", "h": "30cm"}
TURNED |= {"system_y": "unbraced", "system_z": "braced", "Mz_top": "-70.5kNm", "Mz_bottom": "141.1kNm"}
TURNED |= {"qy": "-90.79kN/m", "spring_top_about_z": "132000kNm/rad", "spring_bottom_about_z": "4620kNm/rad"}


def run(*options, **changes):
    keys = (f"--set={key}={value}" for key, value in (SWAYING | changes).items() if value is not None)
    return command("design", *keys, "--format", "json", "--jobs", 1, *options)


def design(**changes):
    return json.loads(run(**changes).out)[0]


def named_steel(text):
    return [float(steel) for steel in re.findall(r"soft spring is not the safe side.*?needs ([\d.]+) cm²", text)]


def top_moment_by_the_force_method(spring):
    """Of SWAYING with 30 cm², to first order: the springs resist the turn that cracking and creep add to the ends."""
    modulus, peak = 22e6 * 3.8**0.3, 0.7e-3 * 38**0.31
    k, layers, bars = 1.05 * modulus / 1.2 * peak / 20e3, np.linspace(-0.199, 0.199, 200), np.array([-0.155, 0.155])

    def forces(strain, curvature):
        eta = np.clip((strain + curvature * layers) / 2.5, 0, 0.0035) / peak
        concrete = 20e3 * (k * eta - eta**2) / (1 + (k - 2) * eta) * 0.3 * 0.002
        steel = np.clip(200e6 * (strain + curvature * bars), -500e3 / 1.15, 500e3 / 1.15) * 15e-4
        return concrete.sum() + steel.sum() - 96, concrete @ layers + steel @ bars

    curvatures, x = np.linspace(0, 0.02, 41), np.linspace(0, 1, 101)
    moments = [forces(brentq(lambda strain, at=at: forces(strain, at)[0], -0.01, 0.01), at)[1] for at in curvatures]
    given = 141.1 * (1 - x) - 70.5 * x - 90.79 * 4**2 * x * (1 - x) / 2

    def gap(added):
        cracked = np.sign(given + added) * np.interp(np.abs(given + added), moments, curvatures)
        return 4 * np.mean(cracked - given / (modulus * 0.3 * 0.4**3 / 12)) + added * (1 / spring + 1 / 132000)

    return 141.1 + brentq(gap, 0, 60)


@pytest.mark.parametrize("spring", [132000, 26400, 4620])
def test_a_stiff_spring_draws_the_moment_that_the_force_method_gives(spring):
    found = design(spring_top_about_y=f"{spring}kNm/rad", As="30cm2", tilt=0)["My_total_kNm"]
    assert found == pytest.approx(top_moment_by_the_force_method(spring), rel=0.02)


@pytest.mark.parametrize(
    ("soft", "rigid", "ends"),
    [
        ({}, ("top_about_y", "bottom_about_y"), "My at the top: rigid; My at the bottom: rigid"),
        ({"spring_top_about_y": "pinned", "spring_bottom_about_y": "fixed"}, ("top_about_y",), "My at the top: rigid"),
        (TURNED, ("top_about_z", "bottom_about_z"), "Mz at the top: rigid; Mz at the bottom: rigid"),
        (
            BRACED | {"spring_bottom_about_y": "900kNm/rad", "My_bottom": "90kNm"},
            ("top_about_y",),
            "My at the top: rigid",
        ),
    ],
    ids=["unbraced", "a pinned end with a moment", "the other end and axis", "braced"],
)
def test_the_caution_names_the_steel_of_rigid_ends(soft, rigid, ends):
    result, stiff = design(**soft), design(**soft | {f"spring_{end}": "fixed" for end in rigid})
    assert result["status"] == "ok" and f"({ends})" in result["caution"]
    assert named_steel(result["caution"]) == [stiff["As_cm2"]] and stiff["As_cm2"] > 1.05 * result["As_cm2"]
    assert not named_steel(stiff["caution"])


def test_the_worst_spring_of_a_swaying_column_can_lie_between_the_given_and_a_rigid_one():
    column = {"b": "30cm", "h": "30cm", "length": "4.2m", "N": "-1000kN", "qz": None, "My_top": "0kNm"}
    column |= {"My_bottom": "60kNm", "spring_top_about_y": "12000kNm/rad"}
    soft, between, rigid = (design(**column, spring_bottom_about_y=c) for c in ("4000kNm/rad", "22000kNm/rad", "fixed"))
    assert between["As_cm2"] > 1.02 * max(soft["As_cm2"], rigid["As_cm2"])
    assert named_steel(soft["caution"]) == [pytest.approx(between["As_cm2"], rel=0.005)]
    assert re.search(r"\(My at the bottom: \d+ kNm/rad\)", soft["caution"])


def test_restraints_get_the_caution_too():
    assert named_steel(design(**NO_SPRINGS, k1_about_y=3, k2_about_y=0.1)["caution"]) == [24.65]


@pytest.mark.parametrize(
    "changes",
    [
        {"qz": None, "My_bottom": "-141.1kNm", "spring_bottom_about_y": "4620kNm/rad", "N": "-300kN"},
        BRACED | {"My_top": "20kNm", "My_bottom": "20kNm", "spring_bottom_about_y": "fixed", "qz": "-10kN/m"},
        {"system_z": "cantilever", "spring_top_about_y": None, "qz": "-10kN/m"},
        {"As": "25cm2"},
    ],
    ids=["a swaying frame", "least steel", "a cantilever", "given steel that is enough"],
)
def test_it_is_silent_where_the_soft_spring_is_safe(changes):
    result = design(**changes)
    assert result["status"] == "ok" and not named_steel(result["caution"])


def test_given_steel_that_only_the_soft_spring_makes_enough_gets_the_caution():
    result = design(As="23cm2")
    assert result["status"] == "ok" and named_steel(result["caution"]) == [24.65]


def test_a_column_gets_one_caution_on_standard_error_and_on_its_sheet(tmp_path):
    heads = [key for key in SWAYING if key not in ("N", "qz")]
    rows = [["column", "case", "N", "qz", *heads]]
    for name, case, force, load in (("A", 1, -96, -90.79), ("A", 2, -96, -85), ("B", 1, -96, -90.79), ("B", 2, 900, 0)):
        rows.append([name, case, f"{force}kN", f"{load}kN/m", *map(SWAYING.get, heads)])
    schedule = written(tmp_path, "\n".join(",".join(map(str, row)) for row in rows), "s.csv")
    options = "--compression", "negative", "--format", "json", "--jobs", 1, "--long", "--pdf", tmp_path / "s.pdf"
    ran = command("design", schedule, *options)
    assert [len(named_steel(row["caution"])) for row in json.loads(ran.out)] == [1, 1, 0, 0]
    # The tie of column B asks for more steel than any spring does.
    assert named_steel(ran.err) == [24.65] and "column A: A soft spring" in ran.err
    assert named_steel(" ".join(" ".join(paper.page_texts(tmp_path / "s.pdf")).split())) == [24.65]


def test_the_laws_allow_a_saving_only_beside_its_caution():
    row = {"method": "member", "code": "en-2004", "concrete": "C30/37", "layout": "corners", "b": 0.3, "h": 0.4}
    row |= {"cover_y": 0.045, "cover_z": 0.045, "length": 4, "system_z": "unbraced", "system_y": "braced", "N": -96}
    row |= {"My_top": 141.1, "My_bottom": -70.5, "qz": -90.79, "spring_bottom_about_y": 132000}
    stiff, soft = (row | {"spring_top_about_y": spring} for spring in (132000, 1320))
    change = allowances.Change("softer springs", stiff, soft, *designed([stiff, soft]))
    silent = change._replace(after=change.after | {"caution": ""})
    floors = [allowances.springs_that_draw_moment(each) for each in (change, silent)]
    assert floors[0] <= change.after["As_cm2"] < floors[1]


def test_members_under_transverse_load_obey_the_laws_of_sense():
    member = sense.random_loaded_member(np.random.default_rng(1), "en-2004", "rectangle", "corners")
    assert sense.design_faults([member]) == []
