"""A worksheet gives the same rows however its XML is written, and wherever it is cut into blocks."""

import datetime
import io
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.styles import Font

from atlas.tabular import xlsx
from tests.tables import read

PART = "xl/worksheets/sheet1.xml"


@pytest.fixture(scope="module")
def workbook():
    book = openpyxl.Workbook()
    sheet = book.active
    for count in range(40):
        sheet.append([f"C{count} <&> ä", None, count, -1.5e-7 * count, " padded ", True, "#DIV/0!", 12])
        sheet.cell(count + 1, 8).number_format = ["0.00", '"S"000', "0%", "d-mmm"][count % 4]
    sheet["AB3"], sheet["A44"] = datetime.date(2001, 4, 2), "after a gap"
    sheet["C5"].font = sheet["B7"].font = Font(strike=True)
    sheet.row_dimensions[6].hidden = True
    sheet.merge_cells("A8:J9")
    book.save(data := io.BytesIO())
    return data.getvalue()


def rows(data):
    ((_, _, found),) = xlsx.sheets(ZipFile(io.BytesIO(data)))
    return [(row.number, repr(row.filled()), row.look, row.fault, row.echoes) for row in found]


def rewritten(workbook, edit):
    with ZipFile(io.BytesIO(workbook)) as old, ZipFile(data := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if name == PART else old.read(name))
        assert new.read(PART) != old.read(PART)
    return data.getvalue()


@pytest.mark.parametrize("block", [23, 24, 900, 1013])
def test_no_row_or_merge_is_lost_between_blocks(workbook, monkeypatch, block):
    monkeypatch.setattr(xlsx, "_BLOCK", 1 << 20)
    whole = rows(workbook)
    monkeypatch.setattr(xlsx, "_BLOCK", block)
    assert rows(workbook) == whole and len(whole) == 40
    assert {number: look for number, _, look, *_ in whole if look} == {5: "struck out", 6: "hidden"}
    assert [number for number, *_, echoes in whole if echoes] == [8]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"<v>39</v>", b"<f>1+38</f><v>39</v>"),
        (b"<v>39</v>", b"<!-- <v>1</v> --><v>39</v>"),
        (b'<c r="D40"', b"<c"),
        (b'<row r="40"', b"<row r='40'"),
        (b'<row r="40"', b"<row"),
        (b"><", b">\n  <"),
    ],
)
def test_other_spellings_give_the_same_rows(workbook, old, new):
    assert rows(rewritten(workbook, lambda xml: xml.replace(old, new))) == rows(workbook)


def test_a_sheet_in_utf_16_keeps_its_merges(workbook):
    assert rows(rewritten(workbook, lambda xml: xml.decode().encode("utf-16"))) == rows(workbook)


def test_a_sheet_that_is_cut_short_is_refused(workbook, tmp_path):
    (tmp_path / "t.xlsx").write_bytes(rewritten(workbook, lambda xml: xml[: xml.index(b'<row r="40"')]))
    assert "not a whole .xlsx" in read(tmp_path / "t.xlsx").faults
