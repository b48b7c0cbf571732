import csv
import io
import math

import pytest

from atlas.mechanics.slabs import api
from atlas.tools.problems import ConvergenceError
from tests import paper
from tests.conftest import command, written

PANEL = {
    "edges": "2-2", "a": "6m", "b": "6m", "h": "18cm", "d1": "3cm", "concrete": "C30/37",
    "g": "1.5kN/m2", "q": "3kN/m2", "psi2": "0.3", "rh": "50",
}  # fmt: skip
TABLE = """member;edges;a [m];b [m];c [cm];h [cm];d1 [cm];concrete;poisson;g [kN/m];imposed [kN/m²];psi2;phi;eps_cs
=D1 <b>;L2S0;5;10;;20;3;C30/37;0,2;1,5;3;0,3;2,5;-0,5
D2;flat;7;7;70;16;3;C30/37;;1,5;3;0,3;2,5;-0,5
"""


def run(**changes):
    keys = [text for key, value in (PANEL | changes).items() if value for text in ("--set", f"{key}={value}")]
    ran = command("slab", *keys, "--format", "csv")
    return ran, next(csv.DictReader(io.StringIO(ran.out)), None)


def test_a_table_gives_a_row_for_each_panel_and_a_sheet(tmp_path):
    table, sheet = written(tmp_path, TABLE, "panels.csv"), tmp_path / "sheet.pdf"
    ran = command("slab", table, "--format", "csv", "--pdf", sheet, "--language", "de")
    edges, flat = csv.DictReader(io.StringIO(ran.out))
    assert (
        float(edges["mx_edge"]) == pytest.approx(-0.084262, rel=1e-3) and edges["my_edge"] == edges["mxy_corner"] == ""
    )
    assert (float(edges["w_centre"]), float(flat["mx_centre"])) == pytest.approx((0.0026108, 0.032845), rel=1e-3)
    assert float(edges["m_x_top_kNm"]) == pytest.approx(0.084262 * (1.35 * 6.5 + 1.5 * 3) * 25, abs=0.02)
    assert (ran.status, edges["status"], flat["status"]) == (1, "ok", "exceeds the span over 250")
    assert "Slab D2: exceeds" in ran.err and "Punching" in flat["caution"]
    texts = paper.page_texts(sheet)
    assert len(texts) == 6 and "=D1 <b>" in texts[0] and "Fließzonen" in texts[2] and paper.faults(sheet) == []
    assert "Keine ist am Normtext geprüft" in texts[5] and "Schwinden" in texts[5]


def test_a_found_depth_passes_and_a_lesser_one_fails():
    ran, row = run(h=None)
    assert ran.status == 0 and 0.95 < float(row["utilisation"]) <= 1 and float(row["w_lower_mm"]) < float(row["w_mm"])
    assert float(row["design_load_kPa"]) < float(row["usable_load_kPa"]) < float(row["yield_line_load_kPa"])
    assert run(h=f"{float(row['h_cm']) - 0.2:.1f}cm")[0].status == 1


def test_a_slab_near_first_cracking_tells_what_lasting_cracks_would_add():
    _, near = run(edges="0-0", a="7m", b="8.75m", h="21cm", q="2kN/m2")
    more = float(near["w_lasting_mm"]) / float(near["w_mm"]) - 1
    assert more > 0.1 and f"sags {math.ceil(100 * more)} % more" in near["caution"]
    assert "never heal" not in run(h="25cm")[1]["caution"] and run(method="en-1992")[1]["w_lasting_mm"] == ""


@pytest.mark.parametrize(
    ("changes", "fault", "has_deflection"),
    [
        ({"as_x_top": "3cm2/m"}, "too little steel", True),
        ({"h": "8cm", "q": "10kN/m2"}, "needs compression steel", False),
        ({"edges": "0-0", "q": "15kN/m2", "as_x": "3cm2/m", "as_y": "3cm2/m"}, "the steel yields", False),
    ],
)
def test_a_panel_that_fails_says_why(changes, fault, has_deflection):
    ran, row = run(**changes)
    assert ran.status == 1 and fault in row["status"] and bool(row["w_mm"]) == has_deflection and row["mx_centre"]


def test_a_panel_without_equilibrium_has_no_result(monkeypatch):
    def fails(*_):
        raise ConvergenceError("")

    monkeypatch.setattr(api, "sag_of", fails)
    ran, row = run()
    assert ran.status == 1 and "no equilibrium" in row["status"] and row["w_mm"] == row["usable_load_kPa"] == ""


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"edges": "02. Jan"}, "write L2S1"),
        ({"a": "7m"}, "swap a and b"),
        ({"b": "30m"}, "spans one way"),
        ({"edges": "flat"}, "that needs it"),
        ({"q": None}, "even if it is zero"),
        ({"h": "18"}, "unit"),
        ({"rh": None, "phi": "2"}, "both phi and eps_cs"),
        ({"steel": "D"}, "'D' is not known"),
    ],
)
def test_bad_input_is_refused(changes, complaint):
    ran, _ = run(**changes)
    assert ran.status == 2 and complaint in ran.err
