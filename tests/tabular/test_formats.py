"""A cell is never read as other than it shows without a word. The texts are those that LibreOffice 7.4 shows."""

import pytest
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from tests.conftest import command
from tests.references import DATA
from tests.tables import named_rows
from tests.tabular.test_workbooks import book_of, read_book, read_ods

HEADER, ROW = ["column", "concrete", "h [cm]", "N [kN]"], ["C1", "C30/37", 40, -900]

AMOUNTS = [
    ("My [kNm]", 120, '0.00" kNm"', "120.00 kNm", 120),
    ("My [kNm]", 120, r"0\ \k\N\m", "120 kNm", 120),
    ("My [kNm]", 120, '"M1 = "0" kN·m"', "M1 = 120 kN·m", 120),
    ("My [kNm]", -120, "0;(0)", "(120)", -120),
    ("My [kNm]", -1234.5, r'_-* #,##0.00_-;\-* #,##0.00_-;_-* "-"??_-;_-@_-', "-1,234.50", -1234.5),
    ("My [kNm]", 0, '0;-0;"-"', "-", 0),
    ("My [kNm]", 1234.5, r"#\ ##0.0", "1 234.5", 1234.5),
    ("My [kNm]", 12.5, "# ?/?", "12 1/2", 12.5),
    ("My [kNm]", 120, "0.00E+00", "1.20E+02", 120),
    ("My [kNm]", 0.12, '0.00;-0.00" MNm"', "0.12", 0.12),
    ("My", 0.12, '0.00" MNm"', "0.12 MNm", 120),
    ("My", -0.12, '[$-407]0.00" MNm"', "-0,12 MNm", -120),
    ("f_yk", 50, '0" kN/cm²"', "50 kN/cm²", 500),
    ("f_yk [MPa]", 500, '0" N/mm²"', "500 N/mm²", 500),
    ("rh [%]", 50, '0" %"', "50 %", 50),
    ("rh", 50, r"0\%", "50%", 50),
    ("My [kNm]", 0.12, '0.00" MNm"', "0.12 MNm", "is not that of the header"),
    ("My [kNm]", -0.12, r"0.00;-0.00\ \M\N\m", "-0.12 MNm", "is not that of the header"),
    ("My [kNm]", 0.12, '[<1]0.00" MNm";0', "0.12 MNm", "is not that of the header"),
    ("My [kNm]", 0.12, "[$MNm-407] 0.00", "MNm 0.12", "is not that of the header"),
    ("My [kNm]", 0.12, 'General" MNm"', "0.12 MNm", "is not that of the header"),
    ("My [kNm]", 12, '0" Mpm"', "12 Mpm", "is not that of the header"),
    ("My [kNm]", 120, '"-"0', "-120", "holds 120"),
    ("My [kNm]", 120, '0"000"', "120000", "holds 120"),
    ("phi_ef", 200, '"1/"0', "1/200", "holds 200"),
    ("phi_ef", 50, '0" %"', "50 %", "cannot have the unit '%'"),
]
SCALED = [
    ("rh [%]", 0.5, "0%", 50),
    ("rh", 0.5, "0.0%;[Red]-0.0%", 50),
    ("phi_ef", 1.2, "0%", 1.2),
    ("My [kNm]", 1200, '[>=1000]0.0," MNm";0" kNm"', 1200),
    ("My", 120000, '#,##0," kNm"', 120),
    ("My [kNm]", 120000, "#,##0,", "shows '120', but it holds 120000"),
    ("My [kNm]", 120e6, '0.0,," kNm"', "shows '120.0 kNm', but it holds 120000000"),
    ("My [kNm]", 1.2, "0%", "shows '120%'"),
    ("My [kNm]", "0.12", '@" MNm"', "the unit 'MNm' is not that of the header"),
]


def read_formatted(folder, title, value, code):
    book, sheet = book_of([[*HEADER, title], [*ROW, value]])
    sheet["E2"].number_format = code
    return read_book(folder, book)


def number_cell(value, text, more='office:value-type="float"'):
    return f'<table:table-cell {more} office:value="{value}"><text:p>{text}</text:p></table:table-cell>'


def check(found, title, outcome):
    if isinstance(outcome, str):
        assert outcome in found.faults and named_rows(found.faults) == {2}
    else:
        assert ([values[title.split()[0]] for values in found.values], found.notes) == ([outcome], "")


@pytest.mark.parametrize(("title", "value", "code", "text", "outcome"), AMOUNTS)
def test_what_a_format_adds_to_a_number(tmp_path, title, value, code, text, outcome):
    check(read_formatted(tmp_path, title, value, code), title, outcome)
    check(read_ods(tmp_path, [[*HEADER, title], [*ROW, number_cell(value, text)]]), title, outcome)


@pytest.mark.parametrize(("title", "value", "code", "outcome"), SCALED)
def test_formats_that_scale(tmp_path, title, value, code, outcome):
    check(read_formatted(tmp_path, title, value, code), title, outcome)


@pytest.mark.parametrize(("value", "text", "outcome"), [(1500, "1.500", "holds 1500"), (900, "900", 900)])
def test_a_scale_in_the_style_of_an_ods_column(tmp_path, value, text, outcome):
    styles = (
        '<number:number-style style:name="N1P0"><number:number number:display-factor="1000"/></number:number-style>'
        '<number:number-style style:name="N1"><number:number/>'
        '<style:map style:condition="value()&gt;=1000" style:apply-style-name="N1P0"/></number:number-style>'
        '<style:style style:name="ce1" style:data-style-name="N1"/>'
    )
    columns = '<table:table-column table:number-columns-repeated="4"/>'
    columns += '<table:table-column table:default-cell-style-name="ce1"/>'
    rows = [[*HEADER, "My [kNm]"], [*ROW, number_cell(value, text)]]
    check(read_ods(tmp_path, rows, styles=styles, columns=columns), "My", outcome)


@pytest.mark.parametrize("link", [('Target="styles.xml"', 'Target="/XL/Styles.xml"'), ('/styles"', '/other"')])
def test_formats_are_found_however_they_are_linked(tmp_path, link):
    book, sheet = book_of([HEADER, ROW])
    sheet["D2"].number_format = '0" MN"'
    assert "the cell shows '-900 MN'" in read_book(tmp_path, book, link).faults


def test_true_per_cent_in_ods(tmp_path):
    cell = number_cell(0.5, "50 %", 'office:value-type="percentage"')
    check(read_ods(tmp_path, [[*HEADER, "rh [%]"], [*ROW, cell]]), "rh", 50)


@pytest.mark.parametrize(("code", "text"), [("0;[Red]0", "120"), (";;;", ""), ('0" kNm (Gk)"', "-120 kNm (Gk)")])
def test_a_format_that_hides_or_adds_something_is_told(tmp_path, code, text):
    found = read_formatted(tmp_path, "My [kNm]", -120, code)
    assert found.values[0]["My"] == -120 and f"'My [kNm]', a number format shows '{text}' for -120" in found.notes


@pytest.mark.parametrize(("code", "rows"), [('0.00" MNm"', {3}), ("0,", {3}), ("0.00", set())])
def test_a_unit_in_conditional_formatting_is_told(tmp_path, code, rows):
    book, sheet = book_of([HEADER, ROW, ROW])
    style = DifferentialStyle(numFmt=NumberFormat(200, code))
    sheet.conditional_formatting.add("D3:D9", Rule("expression", formula=["D3<0"], dxf=style))
    assert named_rows(read_book(tmp_path, book).notes) == rows


def test_names_keep_what_their_format_adds(tmp_path):
    names = [(1, '"A"General', "A1"), (1, 'General"a"', "1a"), (1.25, '"S-"0', "S-1.25"), (101, r"0\-00", "1-01")]
    names += [(7, '[$-407]"S"000', "S007"), (12, '[<10]"EG"0;"OG"0', "OG12"), (3, '[<10]"EG"0;"OG"0', "EG3")]
    names += [("x", '"A"@', "Ax"), (1.1, "0.0#", "1.1"), (3, '"[A;]"0', "[A;]3"), (-7, '"P"0;"Q"0', "Q7")]
    book, sheet = book_of([HEADER, *([value, *ROW[1:]] for value, _, _ in names)])
    for (cell, *_), (_, code, _) in zip(sheet.iter_rows(min_row=2), names, strict=True):
        cell.number_format = code
    assert [values["column"] for values in read_book(tmp_path, book).values] == [shown for *_, shown in names]


def test_a_force_table_is_checked_too(tmp_path):
    header = ["Story", "Column", "Unique Name", "Output Case", "Case Type", "Station", "P", "V2", "V3", "T", "M2", "M3"]
    units = [None] * 5 + ["m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"]
    book, sheet = book_of(
        [header, units, *(["L1", "C1", 1, "U", "Combination", x, -1.5, 0, 0, 0, 0, 0] for x in (0, 3))]
    )
    sheet["G3"].number_format = '0.0" MN"'
    book.save(tmp_path / "forces.xlsx")
    ran = command("import", tmp_path / "forces.xlsx", "--sections", DATA / "exports" / "sections.csv")
    assert ran.status == 2 and "row 3: P: the cell shows '-1.5 MN'" in ran.err
