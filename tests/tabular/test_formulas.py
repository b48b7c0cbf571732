"""The zeros that a script stores with its formulas, and that LibreOffice keeps, never pass in silence."""

import re
from xml.sax.saxutils import escape, quoteattr

import pytest

from atlas.tabular import formulas
from tests.conftest import command
from tests.tables import named_rows
from tests.tabular.test_workbooks import book_of, read_book, read_ods

HEADER, ROW = ["column", "concrete", "h [cm]", "N [kN]", "My [kNm]"], ["C1", "C30/37", 40, -900]
KEYS = "Ctrl+Shift+F9 in LibreOffice"


def read_xlsx(folder, cells, calculation=""):
    """Each cell is a formula for My with its stored result. A second sheet holds 80 and 120 in A1 and B1."""
    book, _ = book_of([HEADER, *([*ROW, f"=_{at}"] for at in range(len(cells)))])
    book.create_sheet("My loads").append([80, 120])
    edits = [
        (f"<f>_{at}</f><v ?(/>|></v>)", f"<f>{escape(formula)}</f><v>{result}</v>")
        for at, (formula, result) in enumerate(cells)
    ]
    return read_book(folder, book, *edits, ('fullCalcOnLoad="1"', calculation))


def read_as_ods(folder, cells):
    def cell(formula, result):
        written = re.sub(r"(?:('.*?')!)?([A-Z]\d)(:[A-Z]\d)?", r"[\1.\2\3]", formula).replace(":", ":.")
        attribute = quoteattr("of:=" + written.replace("['", "[$'").replace(",", ";"))
        return (
            f'<table:table-cell table:formula={attribute} office:value-type="float" office:value="{result}">'
            f"<text:p>{result}</text:p></table:table-cell>"
        )

    return read_ods(folder, [HEADER, *([*ROW, cell(*pair)] for pair in cells)], others={"My loads": [[80, 120]]})


@pytest.fixture(params=[read_xlsx, read_as_ods])
def read(request, tmp_path):
    return lambda *cells: request.param(tmp_path, cells)


@pytest.mark.parametrize(
    ("formula", "right"),
    [
        ("1.5*80", 120),
        ("-D2*10%", 90),
        ("C2^2/8", 200),
        ("'My loads'!A1+F2", 80),
        ("SUM('My loads'!A1:B2)-MAX(C2,ABS(D2))", -700),
    ],
)
def test_a_result_that_the_arithmetic_contradicts_is_refused(read, formula, right):
    for stored in (0, 55):
        found = read((formula, stored), ("ROUND(C3,0)", 40))
        assert f"Sheet!E2 holds {stored} where its formula gives {right};" in found.faults and KEYS in found.faults
        assert named_rows(found.faults) == {2, 3}
    found = read((formula, right))
    assert found.values[0]["My"] == right and not named_rows(found.notes)


@pytest.mark.parametrize(("formula", "result"), [("D2-D2", 0), ("0.3-0.1-0.2", 0), ("-2^2", 4), ("2^3^2", 64)])
def test_a_true_result_passes_without_a_word(read, formula, result):
    found = read((formula, result))
    assert found.values[0]["My"] == result and not named_rows(found.notes)


def test_zeros_that_cannot_be_checked_are_told_if_they_prevail(read):
    found = read(("IF(D2<0,120,0)", 0), ("E2", 0), ("ROUND(C4,0)", 40))
    assert named_rows(found.notes) == {2, 3} and "most formulas give 0" in found.notes and KEYS in found.notes
    assert not named_rows(read(("IF(D2>0,120,0)", 0), ("ROUND(C3,0)", 40)).notes)


def test_zeros_beyond_the_audited_rows(read, monkeypatch):
    monkeypatch.setattr(formulas, "_ROWS_AUDITED", 1)
    found = read(("1.5*80", 0), ("-D3", 0))
    assert named_rows(found.faults) == {2} and named_rows(found.notes) == {3}


def test_manual_calculation_is_told(tmp_path):
    found = read_xlsx(tmp_path, [("ROUND(C2,0)", 35)], 'calcMode="manual"')
    assert found.values[0]["My"] == 35 and "row 2: used, though formulas are not calculated auto" in found.notes


def test_a_workbook_may_round_as_it_shows(tmp_path):
    assert read_xlsx(tmp_path, [("10/3", 3)], 'fullPrecision="0"').values[0]["My"] == 3


def test_a_fault_of_many_rows_takes_one_line(tmp_path):
    book, _ = book_of([["Pos", "Norm", "Anordnung", *HEADER[2:]], *[["C1", "en-2004", "corners", 40, -9, "=1+1"]] * 30])
    book.save(tmp_path / "s.xlsx")
    ran = command("design", tmp_path / "s.xlsx")
    assert ran.status == 2 and ran.err.count(KEYS) == 1 and "rows 2-31: My [kNm]: the formula has no" in ran.err
