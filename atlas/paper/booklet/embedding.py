"""Borrowed glyphs as small fonts for reportlab, which by itself reads no OpenType outlines and shapes no script."""

from collections.abc import Iterator
from functools import cache
from hashlib import sha256
from io import BytesIO

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.recordingPen import replayRecording
from fontTools.pens.ttGlyphPen import TTGlyphPen
from reportlab.lib.fonts import addMapping
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from atlas.paper.charts.shaping import EM, Glyph


def embedded(glyphs: tuple[Glyph, ...]) -> Iterator[tuple[str, str]]:
    """Names of fonts, each with its text. A letter that comes again in another shape starts a new font."""
    shapes: dict[str, Glyph] = {}
    text = ""
    for glyph in glyphs:
        if shapes.get(glyph.character, glyph) != glyph:
            yield _font_of(tuple(shapes.values())), text
            shapes, text = {}, ""
        shapes[glyph.character] = glyph
        text += glyph.character
    yield _font_of(tuple(shapes.values())), text


@cache
def _font_of(glyphs: tuple[Glyph, ...]) -> str:
    name = f"atlas-{sha256(repr(glyphs).encode()).hexdigest()[:16]}"
    # A font leaves out equal advances at its end, and reportlab fills them in wrongly unless they are 0.
    empty = Glyph("", 0, ())
    named = {".notdef": empty} | {f"glyph{number}": glyph for number, glyph in enumerate((*glyphs, empty))}
    outlines = {}
    for key, glyph in named.items():
        replayRecording(glyph.outline, Cu2QuPen(pen := TTGlyphPen(None), max_err=1))
        outlines[key] = pen.glyph()

    builder = FontBuilder(EM)
    builder.setupGlyphOrder(list(named))
    builder.setupCharacterMap({ord(glyph.character): key for key, glyph in named.items() if glyph.character})
    builder.setupGlyf(outlines)
    builder.setupHorizontalMetrics({key: (glyph.advance, outlines[key].xMin) for key, glyph in named.items()})
    builder.setupHorizontalHeader(ascent=EM, descent=-EM // 4)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupPost()
    # Without a date, the same book has the same bytes.
    builder.updateHead(created=0, modified=0)
    builder.save(file := BytesIO())
    file.seek(0)
    pdfmetrics.registerFont(TTFont(name, file))
    addMapping(name, 0, 0, name)
    return name
