"""Borrowed glyphs keep their widths, and a font's licence is heeded."""

from io import BytesIO

import pikepdf
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from atlas.paper.booklet.binding import bind
from atlas.paper.booklet.layout import Imprint
from atlas.paper.booklet.parts import Booklet
from atlas.paper.booklet.text import paragraph
from atlas.paper.charts.type import literal
from atlas.paper.edition import Edition
from atlas.tools.workers import Workers
from tests import paper

CHARACTERS = "柱一二"


def bar_font(path, licence=0):
    """Each character is a bar at its own height, and one em wide."""
    builder, shapes = FontBuilder(1000), {}
    for number, name in enumerate([".notdef", *(f"bar{ord(character)}" for character in CHARACTERS)]):
        pen, y = TTGlyphPen(None), 200 * number
        pen.moveTo((0, y))
        for corner in ((0, y + 100), (1000, y + 100), (1000, y)):
            pen.lineTo(corner)
        pen.closePath()
        shapes[name] = pen.glyph()
    builder.setupGlyphOrder(list(shapes))
    builder.setupCharacterMap({ord(character): f"bar{ord(character)}" for character in CHARACTERS})
    builder.setupGlyf(shapes)
    builder.setupHorizontalMetrics(dict.fromkeys(shapes, (1000, 0)))
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": "Bars", "styleName": "Regular"})
    builder.setupOS2(fsType=licence)
    builder.save(path)
    return path


def book_with(folder, text, font):
    booklet = Booklet("Subject", "", [("Code", "none")], lambda _: [paragraph(literal(text))])
    return bind({folder / "book.pdf": booklet}, Edition(font=font), Imprint("1", "hash"), Workers(1))[0]


@pytest.mark.parametrize("text", ["柱一", "柱一二"])
def test_an_embedded_font_has_the_widths_that_the_page_uses(tmp_path, text):
    with pikepdf.open(book_with(tmp_path, text, str(bar_font(tmp_path / "bars.ttf")))) as pdf:
        (borrowed,) = {
            font.FontDescriptor.FontFile2.read_bytes()
            for page in pdf.pages
            for _, font in page.Resources.Font.items()
            if "atlas-" in str(font.BaseFont) and 1000 in list(font.Widths)
        }
    font = TTFont(BytesIO(borrowed))
    assert [advance for advance, _ in font["hmtx"].metrics.values() if advance] == [font["head"].unitsPerEm] * len(text)


@pytest.mark.parametrize("licence", [0x2, 0x100, 0x200, 0x208], ids=hex)
def test_a_font_that_forbids_a_subset_of_its_outlines_is_left_out(tmp_path, caplog, licence):
    book_with(tmp_path, "柱", str(bar_font(tmp_path / "bars.ttf", licence)))
    assert "nor a file with one that may be embedded" in caplog.text


@pytest.mark.parametrize("licence", [0x4, 0x8], ids=hex)
def test_a_font_that_allows_printing_is_taken(tmp_path, licence):
    assert "柱" in "".join(paper.page_texts(book_with(tmp_path, "柱", str(bar_font(tmp_path / "bars.ttf", licence)))))
