"""Effective lengths from restraints, and creep from the climate."""

import json
from itertools import product
from math import inf, pi, sin, tan
from pathlib import Path

import pytest
from scipy.optimize import brentq

from atlas.design.headers import FIELDS
from atlas.design.schedule import load_cases
from atlas.mechanics.codes.restraint import elastic_sway_factor, length_factor
from atlas.tabular.records import Dialect, read_table, table_of_options
from atlas.tools.problems import InputError
from tests import paper
from tests.conftest import command, written
from tests.design.test_design import design

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
COLUMN = {
    "column": "1", "code": "en-2004", "concrete": "C30/37", "layout": "corners", "b": "30cm", "h": "40cm", "d1": "5cm",
    "length": "5m", "k1": "0.4", "k2": "1.0", "N": "-1800kN", "My_top": "120kNm", "My_bottom": "60kNm", "rh": "50",
    "N_qp": "-1000kN", "My_qp": "60kNm",
}  # fmt: skip
FLEXIBILITIES = (0.1, 0.2, 0.5, 0.65, 1, 3, 20, 1000)


def case_of(**changes):
    keys = {key: value for key, value in (COLUMN | changes).items() if value is not None}
    return load_cases(table_of_options(keys, FIELDS, Dialect()), "negative")[0]


@pytest.mark.parametrize(
    ("k1", "k2", "braced", "sway"),
    [(0.1, 1, 0.7066, 1.6364), (0.1, inf, 0.7687, 2.1818), (0, 0, 0.5, 1), (0, inf, 0.7071, 2), (inf, inf, 1, inf)],
)
def test_length_factors(k1, k2, braced, sway):
    for ends in ((k1, k2), (k2, k1)):
        assert [length_factor(*ends, sways=sways) for sways in (False, True)] == pytest.approx([braced, sway], abs=1e-4)


def test_the_formulas_stay_as_near_to_elastic_buckling_as_the_manual_says():
    def braced(u, k1, k2):
        return k1 * k2 * u**2 + (k1 + k2) * (1 - u / tan(u)) + 2 * tan(u / 2) / u - 1

    for ends in product(FLEXIBILITIES, repeat=2):
        exact = pi / brentq(braced, pi + 1e-9, 2 * pi - 1e-9, ends)
        assert length_factor(*ends, sways=False) == pytest.approx(exact, rel=0.02)
        assert 0.88 < length_factor(*ends, sways=True) / elastic_sway_factor(*ends) < 1.03
    # A cantilever on a spring buckles at u tan u = 1/k.
    assert elastic_sway_factor(inf, 1) == pytest.approx(pi / 0.86033, rel=1e-5)


def test_the_example_of_the_manual_by_hand():
    case = case_of()
    l0 = 2.5 * ((1 + 0.4 / 0.85) * (1 + 1 / 1.45)) ** 0.5
    assert [plane.l0 for plane in case.planes] == pytest.approx([l0, l0]) and round(l0, 2) == 3.94
    h0, e_i = 2 * 300 * 400 / 1400, 2 / 5**0.5 / 200 * l0 / 2
    phi_0 = (1 + 0.5 / (0.1 * h0 ** (1 / 3)) * (35 / 38) ** 0.7) * (35 / 38) ** 0.2 * 16.8 / 38**0.5 / (0.1 + 28**0.2)
    assert case.creep.final == pytest.approx(phi_0 * (25522 / (25522 + 1.5 * h0 + 240)) ** 0.3, rel=1e-4)
    shares = [(60 + 1000 * e_i) / (120 + 1800 * e_i), 1000 / 1800]
    assert [plane.share for plane in case.creep.planes] == pytest.approx(shares)
    assert case.column.phi_ef == 1.34


def test_derived_values_design_as_given_ones():
    derived = design(**COLUMN, l0y=None, l0z=None)
    given = dict.fromkeys(("k1", "k2", "rh", "N_qp", "My_qp")) | {"phi_ef": "1.34"}
    given |= dict.fromkeys(("l0y", "l0z"), f"{case_of().about_y.l0}m")
    assert derived["omega"] == design(**COLUMN | given)["omega"] > design(**COLUMN | given | {"phi_ef": "0"})["omega"]


def test_each_direction_has_its_own_restraint_and_system():
    case = case_of(k1=None, k2=None, k2_about_y="fixed", system_z="cantilever", system_y="braced", l0_about_z="4m")
    assert (case.about_y.l0, case.about_z.l0) == pytest.approx((5 * 2.1818, 4), abs=1e-3)
    case = case_of(k1_about_z="pinned", k2_about_z="∞")
    assert (case.about_y.l0, case.about_z.l0) == pytest.approx((3.94, 5), abs=0.005)


def test_rows_of_one_table_may_differ_in_what_they_give(tmp_path):
    text = "Stütze;Norm;Beton;Anordnung;b [cm];h [cm];d1 [cm];l [m];k oben;k unten;l0y [m];l0z [m];phi_ef;phi_inf;"
    text += "N [kN];My [kNm];N_qp [kN];My_qp [kNm]\n"
    text += "A;en-2004;C30/37;Ecken;30;40;5;5;Gelenkig;0,1;;;;2,0;-900;40;-450;20\n"
    text += "B;en-2004;C30/37;Ecken;30;40;5;5;;;4;4;1,5;;-900;40;;\n"
    cases = load_cases(read_table(written(tmp_path, text, "s.csv"), FIELDS, Dialect(), 9), None)
    assert [(round(case.about_y.l0, 2), case.column.phi_ef) for case in cases] == [(3.84, 1.0), (4, 1.5)]


@pytest.mark.parametrize(
    "worse", [{"rh": "40"}, {"t0": "7"}, {"cement": "S"}, {"b": "25cm"}, {"My_qp": "-90kNm"}, {"N_qp": "1200kN"}]
)
def test_what_makes_more_creep(worse):
    assert case_of(**worse).column.phi_ef > case_of().column.phi_ef


def test_no_more_than_all_the_load_lasts():
    assert case_of(rh=None, phi_inf="2.5", My_qp="300kNm").column.phi_ef == 2.5


def test_a_round_column_creeps_alike_in_any_axes():
    def ratio(turn):
        y, z = sin(turn + pi / 2), sin(turn)
        moments = {"My": f"{100 * y}kNm", "Mz": f"{100 * z}kNm", "My_qp": f"{80 * y}kNm", "Mz_qp": f"{80 * z}kNm"}
        return case_of(shape="circle", layout="ring", b=None, My_top=None, My_bottom=None, **moments).column.phi_ef

    assert ratio(0) == ratio(0.3) == ratio(pi / 4) > 1.7


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"length": None}, "needs k1, k2 and length"),
        ({"k1": None}, "needs k1, k2 and length"),
        ({"k1": "-1"}, "negative"),
        ({"k1": "stiff"}, "'stiff' is not a number"),
        ({"l0_about_y": "4m"}, "both l0_about_y and the restraints"),
        ({"system": "cantilever"}, "restrains the top of a cantilever"),
        ({"system": "unbraced", "k1": "pinned", "k2": "pinned"}, "falls over"),
        ({"system": "unbraced", "code": "en-2023", "rh": None, "phi_inf": "2"}, "en-2023 has its own"),
        ({"phi_ef": "1"}, "phi_ef and rh each set the creep"),
        ({"rh": None}, "needs the humidity"),
        ({"rh": "0.5"}, "rh = 0.5 is outside its range"),
        ({"t0": "0"}, "t0 = 0 is outside its range"),
        ({"My_qp": None}, "fill in My_qp"),
        ({"code": "en-2023"}, "give phi_inf"),
        ({"rh": None, "phi_inf": "-1"}, "out of range"),
    ],
)
def test_what_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        case_of(**changes)


def test_a_soft_footing_gets_a_caution():
    cantilever = COLUMN | {"l0y": None, "l0z": None, "system": "cantilever", "k1": None, "length": "2m"}
    assert "3.32 times the length, and elastic buckling 3.65 times" in design(**cantilever)["caution"]
    assert design(**cantilever | {"k2": "fixed"})["caution"] == ""


@pytest.mark.parametrize("language", ["en", "de"])
def test_the_sheet_shows_each_step(tmp_path, language):
    keys = (f"--set={key}={value}" for key, value in COLUMN.items())
    ran = command("design", *keys, "--long", "--pdf", tmp_path / "sheet.pdf", "--language", language, "--jobs", 1)
    assert ran.status == 0 and "creep is left out" not in ran.err
    text = " ".join(paper.page_texts(tmp_path / "sheet.pdf")).replace(",", ".")
    for row in ("0.40 1.00 5.00 0.788 3.94", "N 50 28 30 171 2.408", "8.8 68.8 135.9 0.506 1000.0 2.408 1.34"):
        assert row in text
    assert paper.faults(tmp_path / "sheet.pdf") == []


def test_the_import_brings_the_quasi_permanent_forces():
    sections = ("--sections", EXAMPLES / "sections.csv")
    ran = command("import", EXAMPLES / "forces.csv", *sections, "--quasi-permanent", "QP", "--format", "json")
    rows = [row for row in json.loads(ran.out) if row["column"] == "12"]
    assert [row["case"] for row in rows] == ["ULS1", "ULS2", "ULS3"]
    found = {(row["k2"], row["N_qp [kN]"], row["My_qp [kNm]"], row["Mz_qp [kNm]"]) for row in rows}
    assert found == {("pinned", -825.6, 26.5, 35.4)}
