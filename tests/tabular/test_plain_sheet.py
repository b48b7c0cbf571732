"""The short way through a worksheet gives what an XML parser gives, or is not taken."""

import datetime
import io
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.styles import Font

from atlas.tabular import plain_sheet, xlsx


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
    ((_, _, read),) = xlsx.sheets(ZipFile(io.BytesIO(data)))
    return [(row.number, repr(row.filled()), row.look, row.fault, row.echoes) for row in read]


def xml_of(data):
    return ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")


@pytest.mark.parametrize("block", [900, 1013, 1 << 20])
def test_both_ways_give_the_same_rows(workbook, monkeypatch, block):
    monkeypatch.setattr(plain_sheet, "_BLOCK", block)
    assert plain_sheet.frame_of(io.BytesIO(xml_of(workbook)))
    short = rows(workbook)
    monkeypatch.setattr(plain_sheet, "frame_of", lambda _: None)
    assert short == rows(workbook) and len(short) == 40


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"<v>39</v>", b"<f>1+38</f><v>39</v>"),
        (b"<v>39</v>", b"<!-- <v>1</v> --><v>39</v>"),
        (b'<c r="C40"', b"<c"),
        (b'<c r="C40"', b'<c r="XFD40"'),
        (b'<row r="40"', b"<row r='40'"),
        (b"</sheetData>", b""),
    ],
)
def test_anything_else_takes_the_long_way(workbook, old, new):
    xml = xml_of(workbook)
    assert old in xml and plain_sheet.frame_of(io.BytesIO(xml.replace(old, new))) is None
