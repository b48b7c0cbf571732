"""Every row that is not empty is used, or named in a message. No row that might be a case is skipped."""

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from atlas.tabular import columnar
from atlas.tabular.numbers import number
from atlas.tabular.records import Field
from tests.tables import HEADER, ROWS, VALUES, as_text, named_rows, read, read_rows

ASIDES = [
    ["Ground floor"],
    ["Level 2", "", "", "", "", "", ""],
    ["1.OG"],
    ["UG 2"],
    ["---"] * 7,
    ["Checked by:", "A. B."],
    ["# loads", " from the model", " of May"],
    ["", "", "", "", "", "", "see the plan"],
    ["Total", "", "", "", -4500.5, "", ""],
    ["Summe EG", "", "", 115, -4500.5, 260, ""],
    ["", "", "", "Σ", -4500.5, 260, ""],
]
UNFINISHED = [
    ["C4"],
    ["W1", "", "", "", "", "", ""],
    ["", "LC3", "", "", "", "", ""],
    ["", "", "", "", -1800, "", ""],
    ["", "", "", "", -1800, 70, ""],
    ["", "Total", "", "", -1800, 70, ""],
    ["Total", "LC3", "", "", -1800, 70, ""],
    ["Max", "", "", "", -1800, 70, ""],
    ["Wall pier", "", "C30/37", "", "", "", ""],
    ["C3", "LC1", "C30/37", "-", "-", "-", ""],
    ["#REF!"] * 7,
    ["C3 LC1 C30/37 40 -1500 120"],
    ["", "", "", "", "", "", "", "C3", "LC1", "C30/37", 40, -1500, 120],
]
OTHER_HEADERS = [[*HEADER, "f_yk"], [title.replace("kN", "MN") for title in HEADER], HEADER[::-1]]
QUOTES = [[*ROWS[0][:-1], '"'], [*ROWS[0][:-1], '"see plan'], ['"Hall 2']]


@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@given(
    above=st.lists(st.sampled_from([[], *ASIDES[:-3], ROWS[0], QUOTES[2]]), max_size=2),
    body=st.lists(st.one_of(*map(st.sampled_from, (ROWS, [[], HEADER, *ASIDES], UNFINISHED + QUOTES))), max_size=9),
    kind=st.sampled_from([",", ";", "\t", "|", ",", ";", "xlsx"]),
)
def test_every_row_is_used_or_named(tmp_path_factory, above, body, kind):
    rows, path = [*above, HEADER, ROWS[0], *body], tmp_path_factory.getbasetemp() / "generated"
    if kind == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    else:
        path.write_text(as_text(rows, kind), encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(columnar, "BATCH", 3)
        found = read(path)

    numbered = {number: row for number, row in enumerate(rows, 1) if row and number != len(above) + 1}
    if not found.used:
        assert named_rows(found.faults) and any(row in (ROWS[0], *QUOTES) for row in above)
        return
    assert numbered.keys() <= found.used.keys() | named_rows(found.notes + found.faults)
    assert all(numbered[number] in [HEADER, *ASIDES, QUOTES[2]] for number in named_rows(found.notes))
    assert all(values == VALUES[[row[:6] for row in ROWS].index(rows[at - 1][:6])] for at, values in found.used.items())


@pytest.mark.parametrize("aside", [*ASIDES, [title.upper() for title in HEADER]], ids=str)
@pytest.mark.parametrize("place", [0, 2, 3])
def test_asides_are_skipped_with_a_note(tmp_path, aside, place):
    found = read_rows(tmp_path, [HEADER, *ROWS[:place], aside, *ROWS[place:]])
    assert (found.values, named_rows(found.notes)) == (VALUES, {place + 2})


@pytest.mark.parametrize("row", UNFINISHED, ids=str)
@pytest.mark.parametrize("place", [0, 3])
def test_a_row_that_might_be_a_case_is_refused(tmp_path, row, place):
    found = read_rows(tmp_path, [HEADER, *ROWS[:place], row, *ROWS[place:]])
    assert (found.notes, named_rows(found.faults)) == ("", {place + 2})


@pytest.mark.parametrize("name", ["Total", "#1"])
def test_a_whole_case_is_used_whatever_its_name(tmp_path, name):
    found = read_rows(tmp_path, [HEADER, [name, *ROWS[0][1:]]])
    assert found.values == [VALUES[0] | {"column": name}]
    assert "row 2: used" in found.notes


@pytest.mark.parametrize("title", ["Project,4711,Revision,2", "Concrete,C30/37", "# C0,LC1,C30/37,40,-900,20,"])
def test_details_above_the_header_are_skipped_with_a_note(tmp_path, title):
    found = read_rows(tmp_path, [title, HEADER, *ROWS])
    assert (found.values, named_rows(found.notes)) == (VALUES, {1})


def test_notes_are_short(tmp_path):
    found = read_rows(tmp_path, [*[["Hall 2"]] * 5, HEADER, *ROWS])
    assert found.notes.endswith("t.csv, rows 1-5: skipped above the header ('Hall 2', 'Hall 2', 'Hall 2', …).")
    assert read_rows(tmp_path, [HEADER, [], *ROWS]).notes == ""


@pytest.mark.parametrize(
    "second", [*OTHER_HEADERS, ["", "", "", "mm", "MN", "MNm", ""], ["", "", "", "", "MN"]], ids=str
)
@pytest.mark.parametrize("count", [1, 30])
def test_a_second_header_that_differs_is_refused(tmp_path, second, count):
    found = read_rows(tmp_path, [HEADER, *ROWS * count, second, *ROWS])
    assert not found.used and "under one header" in found.faults
    assert 3 * count + 2 in named_rows(found.faults)


@pytest.mark.parametrize(("notes", "rows"), [(['"see plan', "", ""], "2 to 4"), (["", '"', '"'], "3 to 4")])
def test_an_open_quotation_mark_is_refused(tmp_path, notes, rows):
    found = read_rows(tmp_path, [HEADER, *([*row[:-1], note] for row, note in zip(ROWS, notes, strict=True))])
    assert f"joins rows {rows} into one cell" in found.faults


@pytest.mark.parametrize("note", ['"see plan 3, 4\nand detail 5"', '"quoted" ', '12" pipe'])
def test_sound_quotation_marks_are_read(tmp_path, note):
    assert read_rows(tmp_path, [HEADER, [*ROWS[0][:-1], note], *ROWS[1:]]).values == VALUES


@pytest.mark.parametrize(
    "header",
    [
        ["column,concrete,h [cm],N [kN],My [kNm],", ",,,,top,bottom"],
        ["column,concrete,h,N,My,", ",,cm,kN,top [kNm],bottom [kNm]"],
        ["column,concrete,h,N,My,", ",,,,top,bottom", ",,cm,kN,kNm,kNm"],
        ["column,concrete,h [cm],N [kN],Top,Bottom", ",,,,My [kNm],My [kNm]"],
        ["Member,,Section [cm],Force [kN],Moments [kNm],", "column,concrete,h,N,My_top,My_bottom"],
        ["column,,,Loads,,", ",concrete,h [cm],N [kN],My_top [kNm],My_bottom [kNm]"],
        ["Column,,Section,Loads,,", "column,concrete,h [cm],N [kN],My_top [kNm],My_bottom [kNm]"],
    ],
    ids=str,
)
def test_headers_of_two_levels(tmp_path, header):
    found = read_rows(tmp_path, [*header, "C1,C30/37,40,-1500,120,-60"])
    assert found.values == [
        {"column": "C1", "concrete": "C30/37", "h": 0.4, "N": -1500, "My_top": 120, "My_bottom": -60}
    ]


@pytest.mark.parametrize(
    ("units", "moment"),
    [
        ("Text,Text,mm,KN,KN-m,Unitless,Text", 150),
        ("[-],[-],[mm],[kN],[kN·m],[1],free text", 150),
        ("Einheit,,mm,kN,kN-cm,dimensionslos,siehe Plan", 1.5),
        ("name,class,mm,kN,N-mm,none,", 150e-6),
        (",,(mm),(kN),(MN x m),–,", 150e3),
        (",,mm,kN,tonf-m,,", pytest.approx(1470.9975)),
        (",,mm,kN,Kip-ft,,", pytest.approx(203.3727)),
    ],
)
def test_rows_of_units(tmp_path, units, moment):
    found = read_rows(tmp_path, ["column,concrete,h,N,My,phi_ef,Remarks", units, "C1,C30/37,400,-2000,150,1,"])
    assert found.values == [{"column": "C1", "concrete": "C30/37", "h": 0.4, "N": -2000, "My": moment, "phi_ef": 1}]


def test_a_row_of_ones_is_no_row_of_units(tmp_path):
    fields = {"nu": Field("number"), "mu": Field("number")}
    assert read_rows(tmp_path, ["nu,mu", "1,1", "2,3"], fields).values == [{"nu": 1, "mu": 1}, {"nu": 2, "mu": 3}]
    assert "'mu' cannot have the unit 'h'" in read_rows(tmp_path, ["nu,mu", "-,h", "2,3"], fields).faults


@pytest.mark.parametrize(
    ("title", "cells", "outcome"),
    [
        ("h [cm]", ["40 cm", "35"], [0.4, 0.35]),
        ("h", ["40 cm", "0.35m"], [0.4, 0.35]),
        ("h [cm]", ["４０", "35-"], [0.4, -0.35]),
        ("h [mm]", ["1.250", '"350,5"'], [1.25, 0.3505]),
        ("h [m]", ["1.250", "1.250E-01"], [1.25, 0.125]),
        ("h", ["40 cm", "35"], "row 3: h: the number has no unit"),
        ("h [cm]", ["40", "35 mm"], "row 3: h [cm]: the unit 'mm' is not that of the header"),
        ("h [cm]", ["40", "(35)"], "row 3: h [cm]: '(35)' may be negative"),
        ("h [cm]", ["40", "3_5"], "row 3: h [cm]: '3_5' is not a number"),
        ("h [cm]", ["40", "1.250"], "row 3: h [cm]: '1.250' may mean 1.25 or 1250"),
        ("h [mm]", ["40", "12.500"], "row 3: h [mm]: '12.500' may mean 12.5 or 12500"),
        ("h [mm]", ["40", "1.250"], [0.04, 1.25]),
        ("h [m]", ["3.125", '"3,125"'], [3.125, 3.125]),
        ("h", ["3.125 m", "3.125 mm"], [3.125, 3.125]),
        ("h [cm]", ["40", "35k"], "row 3: h [cm]: '35k' has the unit 'k', which does not fit; write m, cm, mm, ft"),
    ],
)
def test_numbers_as_people_type_them(tmp_path, monkeypatch, title, cells, outcome):
    monkeypatch.setattr(columnar, "BATCH", 1)
    found = read_rows(tmp_path, [f"column,concrete,N [kN],{title}", *(f"C1,C30/37,-900,{cell}" for cell in cells)])
    assert outcome in found.faults if isinstance(outcome, str) else [row["h"] for row in found.values] == outcome


@settings(max_examples=100, deadline=None, derandomize=True, database=None)
@given(st.text("0123456789" * 2 + "+-.,e", min_size=1, max_size=7) | st.just("-1.050"), st.sampled_from(".,"))
def test_the_fast_way_reads_numbers_as_the_general_one(tmp_path_factory, text, mark):
    fields = {"a": Field("number"), "b": Field("number")}
    found = read_rows(tmp_path_factory.getbasetemp(), ["a;b", f"2;{text}"], fields, decimal=mark)
    try:
        expected = number(text, mark)
    except ValueError:
        assert "is not a number" in found.faults
    else:
        assert found.values == [{"a": 2, "b": expected}]
