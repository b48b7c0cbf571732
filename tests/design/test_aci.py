"""`atlas design` under ACI 318-19."""

import json

import numpy as np
import pytest

from scripts import sense
from tests import paper
from tests.conftest import command, written

TIED = {
    "code": "aci-318", "fc [ksi]": 5, "fy [ksi]": 60, "layout": "bars", "bars_y": 4, "bars_z": 2, "b [in]": 16,
    "h [in]": 16, "d1 [in]": 2.5, "l0_about_y [ft]": 0, "l0_about_z [ft]": 0, "beta_dns": 0.6, "N [kip]": -400,
    "My_top [kip-ft]": 50, "My_bottom [kip-ft]": 100,
}  # fmt: skip
SLENDER = {"l0_about_y [ft]": 20}
GIVEN = {"bar_size": "#9"}


def run(tmp_path, *changes, options=()):
    rows = [{"column": f"C{at}"} | TIED | change for at, change in enumerate(changes)]
    keys = list(dict.fromkeys(key for row in rows for key, value in row.items() if value is not None))
    lines = [keys, *([str(row.get(key, "")) for key in keys] for row in rows)]
    path = written(tmp_path, "\n".join(map(",".join, lines)), "schedule.csv")
    return command("design", path, "--format", "json", "--jobs", "1", "--decimal", "point", *options)


def results(tmp_path, *changes, options=()):
    ran = run(tmp_path, *changes, options=options)
    assert ran.status in (0, 1), ran.err
    return json.loads(ran.out)


def test_published_points_use_their_section_up(tmp_path):
    points = [(-622.3, 169.86), (-270.9, 250.77), (-171.6, 286.75), (0, 213.96), (432, 0), (-0.8 * 997.1, 0)]
    loads = [{"N [kip]": n, "My_top [kip-ft]": m, "My_bottom [kip-ft]": m} for n, m in points]
    options = "--compression", "negative"
    checked = results(tmp_path, *(load | GIVEN for load in loads), options=options)
    assert [row["utilisation"] for row in checked] == pytest.approx([1] * 6, abs=0.002)
    assert [row["As_in2"] for row in checked] == pytest.approx([8] * 6, abs=0.016)
    assert [row["As_cm2"] for row in checked] == pytest.approx([51.61] * 6, abs=0.1)
    assert [row["failure"] for row in checked] == ["material"] * 5 + ["axial"]


def test_a_strong_column_fails_on_the_limit_of_its_moments(tmp_path):
    ran = run(tmp_path, SLENDER | GIVEN, SLENDER, SLENDER | {"ei_eff": "a"})
    given, designed, by_a = json.loads(ran.out)
    assert ran.status == 1 and "1.4" in given["status"] and "1.4" in by_a["status"]
    assert given["My_total_kipft"] == 141.9 and given["utilisation"] == pytest.approx(1.0175, abs=0.002)
    assert (designed["governs"], designed["failure"], designed["status"]) == ("limit of 1.4", "magnification", "ok")
    assert designed["My_total_kipft"] == 140 and 8 < designed["As_in2"] < 8.4 and "#" in designed["bars"]


def test_double_curvature_is_positive_in_aci_and_helps(tmp_path):
    single, double = results(tmp_path, SLENDER | GIVEN, SLENDER | GIVEN | {"My_top [kip-ft]": -50})
    assert (single["My_total_kipft"], double["My_total_kipft"], double["status"]) == (141.9, 100, "ok")


def test_the_least_moment_acts_in_a_slender_direction_only(tmp_path):
    centric = GIVEN | {"My_top [kip-ft]": 0, "My_bottom [kip-ft]": 0}
    short, slender = results(tmp_path, centric | {"l0_about_y [ft]": 8}, centric | {"l0_about_y [ft]": 10})
    # P_c is four times that of 20 ft, and M_2,min = 400 (0.6 + 0.48)/12.
    assert short["My_total_kipft"] is None
    assert slender["My_total_kipft"] == pytest.approx(36 / (1 - 400 / (0.75 * 4 * 1223)), abs=0.06)


def test_a_storey_magnifies_the_sway_moments(tmp_path):
    sway = GIVEN | {"system": "unbraced", "l0_about_y [ft]": 14, "length [ft]": 8}
    parts = {"My_sway_top [kip-ft]": 20, "My_sway_bottom [kip-ft]": 60}
    alone, storey, far = results(tmp_path, sway, sway | parts | {"delta_s": 1.5}, sway | {"delta_s": 1.5})
    assert alone["My_total_kipft"] == pytest.approx(100 / (1 - 400 / (0.75 * 1223 * (20 / 14) ** 2)), abs=0.06)
    assert "delta_s" in alone["caution"] and not storey["caution"]
    assert (storey["My_total_kipft"], storey["status"]) == (130, "ok") and "1.4" in far["status"]


def test_the_general_method_is_labelled_and_keeps_the_limits(tmp_path):
    constant = GIVEN | {"My_top [kip-ft]": 100}
    general = constant | {"method": "model-column"}
    short, slender, long = results(tmp_path, general, general | SLENDER, general | {"l0_about_y [ft]": 31})
    assert short["utilisation"] == results(tmp_path, constant)[0]["utilisation"]
    # Between the secant formula of the uncracked column and the magnifier.
    assert 120 < slender["My_total_kipft"] < 177 and "our reading" in slender["caution"]
    assert long["status"] != "ok"


def test_the_limits_on_steel_and_on_bars(tmp_path):
    light = {"N [kip]": -50, "My_top [kip-ft]": 5, "My_bottom [kip-ft]": 5}
    rows = results(
        tmp_path, light, {"N [kip]": -1300}, light | {"bar_size": 4}, GIVEN | {"bars_y": 6}, GIVEN | {"d1 [in]": 2}
    )
    assert (rows[0]["As_in2"], rows[0]["governs"]) == (2.56, "least reinforcement")
    statuses = ["above the greatest reinforcement", "below the least reinforcement", "bars too close together", "ok"]
    assert [row["status"] for row in rows[1:]] == statuses
    assert "must lie 2.44 in from the face, and they lie at 2 in" in rows[4]["caution"]


def test_the_bars_of_a_ring_do_not_depend_on_which_direction_sways():
    ring = {"code": "aci-318", "fc [MPa]": 50, "fy [MPa]": 460, "shape": "circle", "layout": "bars", "bars": 8}
    ring |= {"h": 0.524, "cover_z": 0.046, "l0_about_y": 3.53, "l0_about_z": 3.53, "beta_dns": 0.74, "N": -3120}
    one, other = sense.designed([
        ring | {f"system_{a}": "cantilever", f"system_{b}": "braced"}
        | {f"M{a}_top": -300, f"M{a}_bottom": 0, f"M{b}_top": 62, f"M{b}_bottom": 265}
        for a, b in ("yz", "zy")
    ])  # fmt: skip
    assert one["status"] == "ok" and (one["As_cm2"], one["bars"]) == (other["As_cm2"], other["bars"])


def test_results_come_in_the_units_of_the_input(tmp_path):
    metric = dict.fromkeys(("b [in]", "h [in]", "fc [ksi]")) | {"b [mm]": 406.4, "h [mm]": 406.4, "fc [psi]": 5000}
    (us,), (si,) = results(tmp_path, SLENDER), results(tmp_path, SLENDER | metric)
    assert si["As_cm2"] == us["As_cm2"] and "As_in2" not in si and "Ø" in si["bars"]
    assert si["My_total_kNm"] == pytest.approx(1.355818 * us["My_total_kipft"], abs=0.1)
    assert results(tmp_path, {"bar_diameter": "#9"}) == results(tmp_path, {"bar_diameter [in]": 1.128})


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"fc [ksi]": None, "fc": 5}, "ksi, psi or MPa"),
        ({"fc [ksi]": 5000}, "check its unit"),
        ({"fy [ksi]": None}, "give fc and fy"),
        ({"phi_ef": 1}, "give beta_dns"),
        ({"concrete": "C30/37"}, "give fc"),
        ({"method": "nominal-curvature"}, "magnifier"),
        ({"bar_size": "#12"}, "bar_size"),
        ({"delta_s": 1.2}, "braced"),
        ({"delta_s": 1.2, "system": "unbraced"}, "length"),
        ({"code": "en-2004", "concrete": "C30/37"}, "goes with code = aci-318"),
    ],
)
def test_slips_are_refused(tmp_path, changes, complaint):
    ran = run(tmp_path, changes)
    assert ran.status == 2 and complaint in ran.err


def test_the_sheet_is_on_letter_paper_with_both_signs(tmp_path):
    pdfium = pytest.importorskip("pypdfium2")
    run(tmp_path, SLENDER | GIVEN, {"l0_about_y [ft]": 90}, options=("--long", "--pdf", tmp_path / "sheet.pdf"))
    pages = list(pdfium.PdfDocument(tmp_path / "sheet.pdf"))
    text = " ".join(page.get_textpage().get_text_range() for page in pages)
    assert pages[0].get_size() == pytest.approx((612, 792), abs=0.1) and "kN" not in text and "cm" not in text
    assert all(figure in text for figure in ("−0.500 0.500", "7.138", "1223.", "1.419", "141.9", "printed standard"))


def test_each_method_can_stand_beside_the_other(tmp_path):
    rows = SLENDER, SLENDER | {"method": "model-column"}
    alone = results(tmp_path, *rows)
    ran = run(tmp_path, *rows, options=("--compare", "--long", "--pdf", tmp_path / "sheet.pdf"))
    for row, plain in zip(json.loads(ran.out), alone, strict=True):
        assert row.items() >= plain.items()
        for unit in ("cm2", "in2"):
            assert [row[f"As_{name}_{unit}"] for name in ("magnifier", "model_column")] == [
                single[f"As_{unit}"] for single in alone
            ]
    text = " ".join(paper.page_texts(tmp_path / "sheet.pdf"))
    assert text.count("The methods side by side") == 2 and "kN" not in text and "our reading" in ran.err
    assert all(f"{name}: Magnified moments" in text for name in ("General method", "Moment magnifier"))
    assert not paper.faults(tmp_path / "sheet.pdf")


@pytest.mark.parametrize("method", ["magnifier", "model-column"])
def test_designs_obey_the_laws_of_sense(method):
    generator = np.random.default_rng(0)
    assert sense.design_faults([sense.random_aci_row(generator, method, *section) for section in sense.SECTIONS]) == []
