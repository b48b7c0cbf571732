"""A user's text is legible in any script, or the user is told; and no two names look the same."""

import logging

import pypdfium2
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen

from atlas.paper.booklet.binding import bind
from atlas.paper.booklet.breaking import broken
from atlas.paper.booklet.layout import Imprint
from atlas.paper.booklet.names import Labels
from atlas.paper.booklet.parts import Booklet, Drawing
from atlas.paper.booklet.text import paragraph
from atlas.paper.charts import fonts
from atlas.paper.charts.font_fallback import _pieces
from atlas.paper.charts.type import literal, width_of
from atlas.paper.edition import Edition
from atlas.tools.workers import Workers
from tests import paper
from tests.conftest import SMALL, command, written

BARS = {"柱": 1, "一": 2, "二": 3}


@pytest.fixture(scope="module")
def chinese(tmp_path_factory):
    """An OpenType font whose characters are so many bars of 1 by 0.1 em."""
    builder, shapes = FontBuilder(1000, isTTF=False), {}
    for count in range(4):
        pen = T2CharStringPen(1000, None)
        for y in range(0, 200 * count, 200):
            pen.moveTo((0, y))
            for corner in ((1000, y), (1000, y + 100), (0, y + 100)):
                pen.lineTo(corner)
            pen.closePath()
        shapes[f"bars{count}" if count else ".notdef"] = pen.getCharString()
    builder.setupGlyphOrder(list(shapes))
    builder.setupCharacterMap({ord(character): f"bars{count}" for character, count in BARS.items()})
    builder.setupCFF("Bars", {}, shapes, {})
    builder.setupHorizontalMetrics(dict.fromkeys(shapes, (1000, 0)))
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": "Plain Bars", "styleName": "Regular"})
    builder.save(path := tmp_path_factory.mktemp("fonts") / "bars.otf")
    return str(path)


@pytest.fixture(autouse=True)
def install(monkeypatch):
    """No font is installed but those given to this."""

    def forget():
        fonts.installed.cache_clear()
        _pieces.cache_clear()

    paths = []
    monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", lambda: paths)
    forget()
    yield paths.append
    forget()


def book(folder, *story, **keys):
    booklet = Booklet("Subject", "", [("Code", "none")], lambda _: list(story))
    return bind({folder / "book.pdf": booklet}, Edition(**keys), Imprint("1", "hash"), Workers(1))[0]


def as_printed(runs):
    return "".join(piece.text for run in runs for piece in run.pieces())


@pytest.mark.parametrize("how", ["installed", "file", "name"])
def test_characters_are_borrowed_from_another_font(tmp_path, chinese, install, caplog, how):
    if how != "file":
        install(chinese)
    font = {"installed": "", "file": chinese, "name": "plain bars"}[how]
    path = book(tmp_path, paragraph(literal("柱二 C1")), title="柱一", font=font)
    title_page, _, text, _ = paper.page_texts(path)
    assert "柱一" in title_page and "柱二 C1" in text and not caplog.messages


@pytest.mark.parametrize("where", ["text", "chart"])
def test_the_borrowed_shapes_reach_the_paper(tmp_path, chinese, where):
    def ink(text):
        drawing = Drawing((100, 30), lambda: lambda canvas: canvas.text(5, 5, literal(text), 28))
        path = book(tmp_path, drawing if where == "chart" else paragraph(literal(text), "title"), font=chinese)
        with pypdfium2.PdfDocument(path) as pdf:
            return (1 - pdf[2].render(scale=4, grayscale=True).to_numpy() / 255).sum() / 4**2

    assert ink("柱二二") - ink("柱") == pytest.approx(6 * 0.1 * 28**2, rel=0.05)


def test_what_no_font_has_is_printed_as_numbers_and_named_in_a_warning(tmp_path, caplog):
    with caplog.at_level(logging.WARNING):
        path = book(tmp_path, *(paragraph(literal(name)) for name in ("柱一", "柱二", "Słup")), font="Absent")
    assert "[U+67F1][U+4E00] [U+67F1][U+4E8C] Słup" in paper.page_texts(path)[2]
    absent, lacking = caplog.messages
    assert "font 'Absent'" in absent and "of '柱一', '柱二', so" in lacking and "--font" in lacking


def test_a_title_whose_numbers_fill_more_than_a_page_is_printed_whole(tmp_path):
    texts = paper.page_texts(book(tmp_path, title="柱" * 200))
    assert " ".join(texts).count("[U+67F1]") >= 200


@pytest.mark.parametrize("font", ["Absent", "config.toml"])
def test_a_build_refuses_an_unknown_font_before_the_work(tmp_path, monkeypatch, font):
    monkeypatch.chdir(tmp_path)
    ran = command("build", written(tmp_path, f"font = '{font}'\n{SMALL}"))
    assert ran.status == 2 and ran.err.startswith(f"font '{font}'") and not (tmp_path / "output").exists()


@pytest.mark.parametrize(
    ("text", "left_to_right"),
    [("אבג", "גבא"), ("C1 אבג", "C1 גבא"), ("אבג 12 (ד)", "(ד) 12 גבא"), ("عمود ١٢", "١٢ دومع")],
)
def test_scripts_from_the_right_stand_in_their_order(text, left_to_right):
    assert as_printed(literal(text)) == left_to_right


def test_their_lines_run_from_the_top_down():
    room = width_of(literal("אבג דהו"), 10) + 0.1
    assert [as_printed(line) for line in broken(literal("אבג דהו A1 זח"), 10, room)] == ["והד גבא", "חז A1"]


def test_arabic_letters_join():
    (word,), (alone,) = (literal(text)[0].pieces() for text in ("ععع", "ع"))
    assert len({glyph.outline for glyph in (*word.glyphs, *alone.glyphs)}) == 4


def test_the_notice_keeps_its_lines(tmp_path):
    with pypdfium2.PdfDocument(book(tmp_path, notice="First line\r\nSecond\n\nFourth")) as pdf:
        for page in (pdf[0], pdf[len(pdf) - 1]):
            text = page.get_textpage()
            first, second, fourth = (
                text.get_charbox(text.search(word).get_next()[0])[3] for word in ("Fi", "Se", "Fo")
            )
            assert first - second > 10 and second - fourth == pytest.approx(2 * (first - second), abs=1)


@pytest.mark.parametrize(
    "names",
    [
        ("C1", "С1"),
        ("A B", "A  B"),
        ("é", "e\u0301"),
        ("x", "x\u200f"),
        ("a" * 150 + "1" + "a" * 150, "a" * 150 + "2" + "a" * 150),
        ("Combination with wind 1 and with snow", "Combination with wind 2 and with snow"),
    ],
    ids=["Cyrillic", "spaces", "accents", "invisible", "long", "alike as tags"],
)
def test_names_that_would_look_the_same_are_numbered(names):
    labels = Labels(["other", *names, *names], Edition())
    assert [labels.full(name)[:3] for name in names] == ["#2 ", "#3 "]
    assert [labels.tag(name)[:3] for name in names] == ["#2 ", "#3 "]
    assert labels.full("other") == labels.tag("other") == "other"


def test_a_tag_keeps_the_end_of_a_long_name():
    names = [f"Ultimate limit state, combination {number}" for number in (11, 12)]
    labels = Labels(names, Edition())
    assert [labels.full(name) for name in names] == names
    assert [(labels.tag(name)[:4], labels.tag(name)[-3:]) for name in names] == [("Ulti", " 11"), ("Ulti", " 12")]
