"""Headings, paragraphs and tables in the book's style. Strings are our markup; a user's text comes as runs."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import Color
from reportlab.lib.enums import TA_CENTER, TA_LEFT, TA_RIGHT
from reportlab.lib.fonts import addMapping
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import Paragraph, Table

from atlas.paper.booklet.breaking import BorrowingParagraph
from atlas.paper.booklet.embedding import embedded
from atlas.paper.booklet.parts import Anchor
from atlas.paper.charts.type import RISES, SCRIPT_SIZE, Run, font, literal, runs_of

Content = str | list[Run]

_ALIGNMENTS = {"l": TA_LEFT, "c": TA_CENTER, "r": TA_RIGHT}
_CELL_ALIGNMENTS = {"l": "LEFT", "c": "CENTER", "r": "RIGHT"}
_MOST_PADDING = 4.3
"""The mm that a cell may lose on both sides together."""
_STYLES: dict[str, dict[str, float]] = {
    "body": {"fontSize": 10.5, "leading": 14, "spaceAfter": 6},
    "item": {"fontSize": 10.5, "leading": 14, "spaceAfter": 3.5, "leftIndent": 16},
    "note": {"fontSize": 8.5, "leading": 11, "spaceAfter": 6},
    "cell": {"fontSize": 8.5, "leading": 10.8},
    "entry": {"fontSize": 10.5, "leading": 13},
    "caption": {"fontSize": 9.5, "leading": 12.5, "spaceBefore": 6, "spaceAfter": 3, "keepWithNext": 1},
    "chapter": {"fontSize": 17, "leading": 21, "spaceBefore": 4, "spaceAfter": 10, "keepWithNext": 1},
    "section": {"fontSize": 12, "leading": 15, "spaceBefore": 9, "spaceAfter": 4, "keepWithNext": 1},
    "title": {"fontSize": 28, "leading": 34, "spaceAfter": 14},
    "subtitle": {"fontSize": 16, "leading": 21, "spaceAfter": 10},
}


@cache
def font_name(face: str = "regular") -> str:
    name = font(face).fontName
    addMapping(name, 0, 0, name)
    return name


@cache
def _style(name: str, align: str) -> Any:
    fonts = {"fontName": font_name(), "bulletFontName": font_name(), "bulletFontSize": 10.5}
    return ParagraphStyle(name, alignment=_ALIGNMENTS[align], allowWidows=0, **fonts, **_STYLES[name])


def printed(run: Run) -> Iterator[tuple[str, str]]:
    """The parts of a run from left to right, each as the name of a font and a text."""
    for piece in run.pieces():
        yield from embedded(piece.glyphs) if piece.glyphs else [(font_name(run.face), piece.text)]


def paragraph(content: Content, style: str = "body", *, align: str = "l", link: str = "", bullet: str = "") -> Any:
    runs = runs_of(_bound(content)) if isinstance(content, str) else content

    def of_lines(lines: list[list[Run]]) -> Any:
        markup = "<br/>".join("".join(_markup(run, _STYLES[style]["fontSize"]) for run in line) for line in lines)
        markup = f'<a href="#{link}">{markup}</a>' if link else markup
        return Paragraph(markup, _style(style, align), bulletText=bullet or None)

    if any(run.borrows for run in runs):
        return BorrowingParagraph(runs, _style(style, align), of_lines)
    return of_lines([runs])


def _markup(run: Run, size: float) -> str:
    markup = "".join(f'<font name="{name}">{escape(text)}</font>' for name, text in printed(run))
    if not run.shift:
        return markup
    tag, rise = "sub" if run.shift < 0 else "super", abs(RISES[run.shift])
    return f'<{tag} rise="{rise * size:.2f}" size="{SCRIPT_SIZE * size:.2f}">{markup}</{tag}>'


def literal_lines(text: str, style: str = "body") -> list[Any]:
    """A user's text with its line breaks."""
    lines = [paragraph(literal(line) or [Run("\u00a0")], style) for line in text.strip().splitlines()]
    for line in lines[:-1]:
        line.spaceAfter = 0
    return lines


def _bound(markup: str) -> str:
    """No line breaks beside an equals sign, or before an italic f, which would reach into the margin."""
    return markup.replace(" = ", "\u00a0=\u00a0").replace(" f_{", "\u00a0f_{")


def chapter(anchor: str, title: Content) -> list[Any]:
    runs = runs_of(title, "bold") if isinstance(title, str) else title
    return [Anchor(anchor, runs), paragraph(runs, "chapter")]


def section(title: str) -> Any:
    return paragraph(runs_of(title, "bold"), "section")


def items(texts: Sequence[Content], *, numbered: bool = False) -> list[Any]:
    return [paragraph(text, "item", bullet=f"{count}." if numbered else "•") for count, text in enumerate(texts, 1)]


def _cell(content: Any, width: float, align: str) -> Any:
    """A number or a plain word that fits stays a string, which is set several times faster than a paragraph."""
    if not isinstance(content, str | list):
        return content
    is_word = isinstance(content, str) and content.split() == [content] and runs_of(content) == [Run(content)]
    if is_word and Run(str(content)).width(_STYLES["cell"]["fontSize"]) < width - _MOST_PADDING:
        return content
    return paragraph(content, "cell", align=align)


def table(
    rows: Sequence[Sequence[Any]], widths: Sequence[float], aligns: str, *, heads: int = 1, rules: Sequence[int] = ()
) -> Any:
    """`widths` are in mm, and `aligns` has one of l, c and r for each column. `rules` are rows that start a group."""
    cells = [[_cell(*cell) for cell in zip(row, widths, aligns, strict=True)] for row in rows]
    black, grey = Color(0, 0, 0), Color(0.6, 0.6, 0.6)
    style: list[tuple[Any, ...]] = [
        ("FONT", (0, 0), (-1, -1), font_name(), _STYLES["cell"]["fontSize"], _STYLES["cell"]["leading"]),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        *(("ALIGN", (at, 0), (at, -1), _CELL_ALIGNMENTS[align]) for at, align in enumerate(aligns)),
        *(
            (f"{side}PADDING", (0, 0), (-1, -1), space)
            for side, space in (("LEFT", 3), ("RIGHT", 3), ("TOP", 1), ("BOTTOM", 2.4))
        ),
        *(("LEFTPADDING", (at, 0), (at, -1), 9) for at in range(1, len(aligns)) if aligns[at - 1 : at + 1] == "rl"),
        *(("LINEABOVE", (0, row), (-1, row), 0.25, grey) for row in rules if row > heads),
    ]
    if heads:
        style += [
            ("VALIGN", (0, 0), (-1, heads - 1), "BOTTOM"),
            ("LINEABOVE", (0, 0), (-1, 0), 0.8, black),
            ("LINEBELOW", (0, heads - 1), (-1, heads - 1), 0.4, black),
            ("LINEBELOW", (0, -1), (-1, -1), 0.8, black),
        ]
    return Table(cells, [width * mm for width in widths], style=style, repeatRows=heads, hAlign="LEFT", spaceAfter=8)
