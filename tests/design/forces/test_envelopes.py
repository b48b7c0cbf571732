"""Rows of extremes are designed on the safe side, and no advice drops a combination that could govern."""

import pytest

from tests.conftest import written
from tests.design.forces.test_import import SECTION, forces_in, imported, rows_of

GRAVITY = [(0, -1400, 18, 30), (2, -1394, 18, -6), (4, -1388, 18, -42)]
HIGH = [(0, -650, 80, 171), (2, -645, 80, 11), (4, -641, 80, 90)]
LOW = [(0, -1350, -55, -129), (2, -1345, -55, -20), (4, -1341, -55, -150)]
BOUNDED = [-1350, 150, 171, 0, 0, -641, 150, 171, 0, 0]
FORMS = {
    "ETABS": (
        "Story,Column,Unique Name,Output Case,Case Type,Step Type,Station [m],P [kN],V2 [kN],V3 [kN],M2 [kNm],M3 [kNm]",
        "L1,C1,A,{case},Combination,{step},{x},{n},{v},0,0,{m}",
    ),
    "older ETABS": (
        "Story,Column,Unique Name,Load Case/Combo,Station [m],P [kN],V2 [kN],V3 [kN],M2 [kNm],M3 [kNm]",
        "L1,C1,A,{case} {step},{x},{n},{v},0,0,{m}",
    ),
    "SAP2000": (
        "Frame,OutputCase,CaseType,StepType,Station [m],P [kN],V2 [kN],V3 [kN],M2 [kNm],M3 [kNm]",
        "A,{case},Combination,{step},{x},{n},{v},0,0,{m}",
    ),
    "Midas": (
        "Elem,Load,Part,Axial (kN),Shear-z (kN),Shear-y (kN),Moment-z (kN*m),Moment-y (kN*m)",
        "A,{case}{bracketed},{part},{n},{v},0,0,{m}",
    ),
}


def run(folder, text, *options, name="f.csv"):
    return imported([written(folder, text, name)], *options, sections=written(folder, SECTION, "s.csv"))


def table(form, *sets):
    header, row = FORMS[form]
    parts = {0: "I[1]", 2: "2/4", 4: "J[2]"}
    rows = (
        row.format(case=case, step=step, bracketed=step and f"({step.lower()})", x=x, part=parts[x], n=n, v=v, m=m)
        for case, step, stations in sets
        for x, n, v, m in stations
    )
    return "\n".join([header, *rows])


@pytest.mark.parametrize("form", FORMS)
def test_equal_max_and_min_rows_are_one_combination(tmp_path, form):
    rows = rows_of(run(tmp_path, table(form, ("E", "Max", GRAVITY), ("E", "Min", GRAVITY))))
    assert [row["case"] for row in rows] == ["E"] and forces_in(rows) == [-1400, 42, -30, 0, 0]


@pytest.mark.parametrize("form", FORMS)
def test_a_spectrum_is_bounded_by_the_option_that_its_refusal_names(tmp_path, form):
    text = table(form, ("U", "", GRAVITY), ("E", "Max", HIGH), ("E", "Min", LOW))
    refused = run(tmp_path, text)
    cure = refused.err.splitlines()[-1]
    assert refused.status == 2 and "--bound-envelopes" in cure and "--skip-case" not in cure
    rows = rows_of(run(tmp_path, text, "--bound-envelopes"))
    assert [row["case"] for row in rows] == ["U", "E (min N)", "E (max N)"]
    assert forces_in(rows) == [-1400, 42, -30, 0, 0, *BOUNDED]


def test_half_an_envelope_is_never_designed(tmp_path):
    ran = run(tmp_path, table("older ETABS", ("E", "Max", HIGH)), "--bound-envelopes")
    assert ran.status == 2 and "only its Max or its Min rows" in ran.err


@pytest.mark.parametrize("skipped", [["E"], ["E Max", "E Min"]])
def test_an_envelope_of_the_other_combinations_may_be_skipped(tmp_path, skipped):
    light = [(x, n + 500, v, m) for x, n, v, m in GRAVITY]
    text = table("older ETABS", ("U", "", GRAVITY), ("V", "", light), ("E", "Max", light), ("E", "Min", GRAVITY))
    assert "leave it out with --skip-case" in run(tmp_path, text).err
    rows = rows_of(run(tmp_path, text, *(f"--skip-case={name}" for name in skipped)))
    assert [row["case"] for row in rows] == ["U", "V"]


def test_a_combination_may_be_called_max_where_the_table_has_types(tmp_path):
    assert rows_of(run(tmp_path, table("ETABS", ("ULS Max", "", GRAVITY))))[0]["case"] == "ULS Max"


@pytest.mark.parametrize(("places", "bound"), [((0, 2, 4), 45), ((0, 4), 80)])
def test_the_bound_holds_under_a_transverse_load(tmp_path, places, bound):
    """M = 10 x (4 - x) peaks at 40 kNm. The shears also allow point loads between the stations."""
    high, low = ([(x, n, 20 * x - 40, 10 * x * (4 - x)) for x in places] for n in (-500, -900))
    rows = rows_of(run(tmp_path, table("ETABS", ("E", "Max", high), ("E", "Min", low)), "--bound-envelopes"))
    assert forces_in(rows)[:3] == [-900, bound, bound]


def test_an_envelope_is_not_bounded_for_a_whole_member_that_sways(tmp_path):
    options = "--bound-envelopes", "--set", "method=member", "--set", "system=unbraced", "--set", "k1=0.2"
    ran = run(tmp_path, table("ETABS", ("E", "Max", HIGH), ("E", "Min", LOW)), *options, "--set", "k2=0.2")
    assert ran.status == 2 and "use the method model-column" in ran.err


@pytest.mark.parametrize("cases", [("ULS+", "ULS-"), ("7 (C) (CQC)", "7 (C) (CQC)")])
def test_the_extremes_of_robot_are_bounded(tmp_path, cases):
    text = "Member/Node/Case;FX (kN);FY (kN);FZ (kN);MY (kNm);MZ (kNm)\n" + "".join(
        f"A/ {x + 1}/ {case};{-n};0;{v};{m};0\n"
        for case, stations in zip(cases, (HIGH, LOW), strict=True)
        for x, n, v, m in stations[::2]
    )
    assert "--bound-envelopes" in run(tmp_path, text).err
    assert forces_in(rows_of(run(tmp_path, text, "--bound-envelopes"))) == BOUNDED


def test_a_result_combination_of_rfem_is_bounded(tmp_path):
    text = "Member No.,Node No.,x [m],,N [kN],Vy [kN],Vz [kN],My [kNm],Mz [kNm]\n" + "".join(
        f"A,,{x},max N,{n},0,{v},{m},0\n,,,min N,{low[1]},0,{low[2]},{low[3]},0\n"
        for (x, n, v, m), low in zip(HIGH, LOW, strict=True)
    )
    assert "--bound-envelopes" in run(tmp_path, text, name="RC1.csv").err
    assert forces_in(rows_of(run(tmp_path, text, "--bound-envelopes", name="RC1.csv"))) == BOUNDED
