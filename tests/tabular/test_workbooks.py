"""Workbooks are read as the spreadsheet shows them."""

import re
import zipfile

import openpyxl
import pytest
from openpyxl.styles import Font

from tests.tables import HEADER, ROWS, VALUES, named_rows, read

LOST_TITLES = '<definedName name="_xlnm.Print_Titles" localSheetId="0">#N/A</definedName>'


def book_of(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book, book.active


def read_book(folder, book, *edits, **dialect):
    """`edits` are patterns and their replacements in the workbook's XML."""
    book.save(folder / "plain.xlsx")
    with zipfile.ZipFile(folder / "plain.xlsx") as plain, zipfile.ZipFile(folder / "t.xlsx", "w") as edited:
        parts = {name: plain.read(name).decode() for name in plain.namelist()}
        for pattern, replacement in edits:
            assert any(re.search(pattern, xml) for xml in parts.values())
            parts = {name: re.sub(pattern, replacement, xml) for name, xml in parts.items()}
        for name, xml in parts.items():
            edited.writestr(name, xml)
    return read(folder / "t.xlsx", **dialect)


def read_ods(folder, rows, others=None, styles="", columns=""):
    """A cell is a text, a number or its own XML. `others` are the rows of further sheets, by name."""

    def cell(value):
        if str(value).startswith("<"):
            return value
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{value}</text:p></table:table-cell>"

    def table(name, rows):
        written = "".join(row if isinstance(row, str) else ods_row(*map(cell, row)) for row in rows)
        return f'<table:table table:name="{name}">{columns}{written}</table:table>'

    spaces = {name: name for name in ("office", "style", "table", "text")} | {"number": "datastyle"}
    declared = (f'xmlns:{key}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for key, name in spaces.items())
    tables = "".join(table(*sheet) for sheet in ({"Sheet": rows} | (others or {})).items())
    with zipfile.ZipFile(folder / "t.ods", "w") as archive:
        archive.writestr(
            "content.xml",
            f"<office:document-content {' '.join(declared)}><office:automatic-styles>{styles}</office:automatic-styles>"
            f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>",
        )
    return read(folder / "t.ods")


def ods_row(*cells, more=""):
    rest = '<table:table-cell table:number-columns-repeated="16000"/>'
    return f"<table:table-row {more}>{''.join(cells)}{rest}</table:table-row>"


def test_merged_cells_fill_their_range(tmp_path):
    book, sheet = book_of([[*HEADER, "f_yk"], [*ROWS[0], 500], [*ROWS[1], 420], ROWS[2], [], ["Ground floor"]])
    for cells in ("A2:A3", "C2:C5", "H3:H4", "A6:H6"):
        sheet.merge_cells(cells)
    found = read_book(tmp_path, book)
    assert found.values == [values | {"f_yk": f_yk} for values, f_yk in zip(VALUES, (500, 420, 420), strict=True)]
    assert named_rows(found.notes) == {6}


def test_merged_headers(tmp_path):
    book, sheet = book_of(
        [
            ["Hall 2"],
            ["column", None, "concrete", "h [cm]", "N [kN]", "My [kNm]"],
            [None, None, None, None, None, "top", "bottom"],
            ["C1", None, "C30/37", 40, -1500, 120],
            ["Total", None, None, None, "=SUM(E4:E4)"],
        ]
    )
    for cells in ("A1:G1", "A2:B3", "C2:C3", "D2:D3", "E2:E3", "F2:G2", "A4:B4", "F4:G4", "A5:D5"):
        sheet.merge_cells(cells)
    found = read_book(tmp_path, book)
    assert found.values == [
        {"column": "C1", "concrete": "C30/37", "h": 0.4, "N": -1500, "My_top": 120, "My_bottom": 120}
    ]
    assert named_rows(found.notes) == {1, 5}


@pytest.mark.parametrize(
    ("stored", "by_script", "moment"),
    [
        ("><f>1.5*80</f><v>0</v>", True, "no stored result"),
        ("><f>1.5*80</f><v>120</v>", True, 120),
        ("><f>0*80</f><v>0</v>", False, 0),
        ("><f>1.5*80</f><v></v>", False, "no stored result"),
        (' t="str"><f>1.5*80</f>', False, "no stored result"),
        (' t="str"><f>IF(1=1,"",5)</f><v></v>', True, None),
        (' t="e"><f>1/0</f><v>#DIV/0!</v>', False, "the error #DIV/0!"),
    ],
)
def test_formulas(tmp_path, stored, by_script, moment):
    book, _ = book_of([HEADER, ROWS[0], [*[None] * 5, 1]])
    edits = [
        ('<c r="F2".*?</c>', f'<c r="F2"{stored}</c>'),
        ('<c r="F3".*?</c>', '<c r="F3" t="str"><f>""</f><v/></c>'),
    ]
    found = read_book(tmp_path, book, *edits, *[('fullCalcOnLoad="1"', "")] * (not by_script))
    if isinstance(moment, str):
        assert moment in found.faults and named_rows(found.faults) == {2}
    else:
        assert [values.get("My") for values in found.values] == [moment]


def test_names_keep_their_number_format_and_numbers_their_value(tmp_path):
    names = [(1.1, "0.0", "1.1"), (1.1, "0.00", "1.10"), (7, "000", "007"), (7, '"S-"00', "S-07"), (7, r"\S0", "S7")]
    names += [(1.25, "0", "1.25"), (12, "General", "12"), (12, "@", "12")]
    book, sheet = book_of([[*HEADER, "rh [%]"], *([value, *ROWS[1][1:], 0.5] for value, _, _ in names)])
    for row, (_, number_format, _) in zip(sheet.iter_rows(min_row=2), names, strict=True):
        row[0].number_format, row[4].number_format, row[7].number_format = number_format, "#,##0", "0%"
    assert read_book(tmp_path, book).values == [VALUES[1] | {"column": shown, "rh": 50} for _, _, shown in names]


def test_hidden_and_struck_out_rows_are_used_with_a_note(tmp_path):
    book, sheet = book_of([HEADER, *ROWS])
    sheet.row_dimensions[2].hidden, sheet["B4"].font = True, Font(strike=True)
    found = read_book(tmp_path, book)
    assert found.values == VALUES
    assert "row 2: used, though hidden" in found.notes and "row 4: used, though struck out" in found.notes


def test_other_sheets_that_hold_rows_are_named(tmp_path):
    book, _ = book_of([HEADER, *ROWS])
    book.create_sheet("Empty")
    book.create_sheet("Notes").append(["Loads of May"])
    old = book.create_sheet("Old")
    old.sheet_state = "hidden"
    for row in (HEADER, ROWS[2]):
        old.append(row)
    found = read_book(tmp_path, book)
    assert found.values == VALUES and found.notes.endswith("'Sheet' was read, and not 'Notes', 'Old'.")
    assert read_book(tmp_path, book, sheet="Old").values == VALUES[2:]


def test_a_cell_far_to_the_right_is_named(tmp_path):
    book, sheet = book_of([HEADER, *ROWS])
    sheet["XFD9"] = 1
    assert "row 9: it has a cell beyond the limit" in read_book(tmp_path, book).faults


def test_open_document(tmp_path):
    def cell(value, more="", shown=None):
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        return f"<table:table-cell office:value-type={kind} {more}><text:p>{shown or value}</text:p></table:table-cell>"

    name = cell(1.1, 'table:number-rows-spanned="2"', "1.10")
    note = "<office:annotation><text:p>ask</text:p></office:annotation><text:p>LC<text:s/><text:span>2</text:span>"
    case = f'<table:table-cell office:value-type="string">{note}</text:p></table:table-cell>'
    rows = [
        ods_row(more='table:number-rows-repeated="2"'),
        ods_row(*map(cell, HEADER)),
        ods_row(name, cell("LC1", 'table:style-name="ce1"'), *map(cell, ROWS[0][2:])),
        ods_row("<table:covered-table-cell/>", case, cell("C30/37"), cell(40), cell(-2100.5, "", "-2.101"), cell(60)),
        ods_row(
            *map(cell, ROWS[2][:3]), cell(35, 'table:number-columns-repeated="3"'), more='table:visibility="filter"'
        ),
        ods_row(more='table:number-rows-repeated="1048570"'),
    ]
    struck = (
        '<style:style style:name="ce1"><style:text-properties style:text-line-through-style="solid"/></style:style>'
    )
    found = read_ods(tmp_path, rows, styles=struck)
    assert found.used == {
        4: VALUES[0] | {"column": "1.10"},
        5: VALUES[1] | {"column": "1.10", "case": "LC 2"},
        6: VALUES[2] | {"N": 35, "My": 35},
    }
    assert "row 4: used, though struck out" in found.notes and "row 6: used, though hidden" in found.notes


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("formula", [False, True])
@pytest.mark.parametrize(
    "edits",
    [
        [("<definedNames ?/>", f"<definedNames>{LOST_TITLES}</definedNames>")],
        [('<family val="2" ?/>', '<family val="34"/>')],
        [("<fill>.*?</fill>", "<fill/>")],
        [("</worksheet>", '<extLst><ext uri="{78C0D931-6437-407d-A8EE-F0AAD7539E65}"/></extLst></worksheet>')],
        [("</sheetData>", '</sheetData><autoFilter ref="A1:G4"><filterColumn colId="x"/></autoFilter>')],
        [(r"N \[kN\]", "N_x000D_\n[kN]"), (">C2<", ">_x0043_2<")],
        [("<t>LC2</t>", "<r><t>L</t></r><r><rPr><b/></rPr><t>C2</t></r><rPh><t>x</t></rPh>")],
        [
            ("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml"),
            ("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"),
        ],
    ],
    ids=["print titles", "font family", "empty fill", "data bars", "filter", "escapes", "runs", "strict"],
)
def test_sound_workbooks_of_other_programs(tmp_path, edits, formula):
    book, _ = book_of([HEADER, *ROWS])
    found = read_book(tmp_path, book, *edits, *[("<v>120</v>", "<f>1.5*80</f><v>120</v>")] * formula)
    assert (found.values, found.notes) == (VALUES, "")


def test_a_broken_workbook_tells_what_is_broken(tmp_path):
    book, _ = book_of([HEADER, *ROWS])
    faults = read_book(tmp_path, book, ("<v>120</v>", "<v>1x0</v>")).faults
    assert "sheet 'Sheet': this is not a whole .xlsx" in faults and "1x0" in faults


@pytest.mark.parametrize(
    "text",
    ["<html><body><table><tr><td>column", "\n<TABLE border=1>", '<?xml version="1.0"?><Workbook>', "MIME-Version: 1.0"],
)
def test_markup_that_is_named_like_a_workbook(tmp_path, text):
    (tmp_path / "t.xls").write_text(text, encoding="utf-16")
    assert "this is HTML or XML, whatever its name says; open it" in read(tmp_path / "t.xls").faults


def test_a_binary_workbook_is_named(tmp_path):
    with zipfile.ZipFile(tmp_path / "t.xlsb", "w") as archive:
        archive.writestr("xl/workbook.bin", b"")
    assert "this is a binary workbook (.xlsb)" in read(tmp_path / "t.xlsb").faults
