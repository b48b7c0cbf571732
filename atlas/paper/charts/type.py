"""The typeface of charts and books, and the markup of our own texts.

`**bold**`, `*italic*`, `f_{cd}` and `x^{2}`; a single Latin letter before a subscript is italic by itself.
A user's text is set as `literal` runs, or enters the markup through `markup.verbatim`.
"""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from atlas.paper.charts.font_fallback import Piece, is_plain, pieces_of
from atlas.paper.charts.fonts import FontFile
from atlas.paper.charts.shaping import EM
from atlas.paper.markup import FENCE, unfenced

MM_A_POINT = 25.4 / 72
SCRIPT_SIZE = 0.72
RISES = {-1: -0.18, 0: 0.0, 1: 0.38}
"""By what share of the size of the type a run with each shift is raised."""

_FILES = {
    "regular": "STIXGeneral.ttf",
    "italic": "STIXGeneralItalic.ttf",
    "bold": "STIXGeneralBol.ttf",
    "fallback": "DejaVuSans.ttf",
}
_REMEMBERED = 4096
"""Texts whose measures are kept, since the pages of a book repeat most of their words."""
_TOKEN = re.compile(
    f"{FENCE}(.+?){FENCE}|" r"\*\*(.+?)\*\*(?!\*)|\*(.+?)\*|_\{(.+?)\}|\^\{(.+?)\}|(?<![A-Za-z])([A-Za-z])(?=_\{)"
)


class Run(NamedTuple):
    text: str
    face: str = "regular"
    shift: int = 0
    """-1 for a subscript, 1 for a superscript."""
    borrows: bool = False
    """Whether it is a user's text that needs other fonts, or another order, than `face` gives it."""

    def pieces(self) -> list[Piece]:
        return pieces_of(self.text, _file(self.face), _file("fallback")) if self.borrows else [Piece(self.text)]

    def size(self, size: float) -> float:
        return size * SCRIPT_SIZE if self.shift else size

    def width(self, size: float) -> float:
        """The width in mm, for a size in points."""
        if not self.borrows:
            return _advance(self.text, self.face) * self.size(size)
        return sum(self.width_of(piece, size) for piece in self.pieces())

    def width_of(self, piece: Piece, size: float) -> float:
        if piece.glyphs:
            return sum(glyph.advance for glyph in piece.glyphs) / EM * self.size(size) * MM_A_POINT
        return _advance(piece.text, self.face) * self.size(size)


def font_path(face: str) -> Path:
    return Path(matplotlib.get_data_path()) / "fonts" / "ttf" / _FILES[face]


@cache
def _file(face: str) -> FontFile:
    return FontFile(str(font_path(face)))


@cache
def font(face: str) -> Any:
    loaded = TTFont(f"atlas-{face}", font_path(face))
    pdfmetrics.registerFont(loaded)
    return loaded


@lru_cache(maxsize=_REMEMBERED)
def _advance(text: str, face: str) -> float:
    """The width of a text in mm, for each point of size."""
    return font(face).stringWidth(text, 1) * MM_A_POINT


def runs_of(markup: str, face: str = "regular") -> list[Run]:
    runs, position = [], 0
    for token in _TOKEN.finditer(markup):
        runs.append(Run(markup[position : token.start()], face))
        fenced, bold, italic, below, above, symbol = token.groups()
        if fenced:
            runs += literal(unfenced(fenced), face)
        elif bold:
            runs += runs_of(bold, "bold")
        elif italic or symbol:
            runs.append(Run(italic or symbol, "italic"))
        else:
            runs.append(Run(below or above, "regular", -1 if below else 1))
        position = token.end()
    return [run for run in [*runs, Run(markup[position:], face)] if run.text]


def literal(text: str, face: str = "regular") -> list[Run]:
    """A user's text as it stands, on one line. A character that no font has is printed as its number."""
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    return [Run(text, face, borrows=not is_plain(text, _file(face)))] if text else []


def width_of(runs: list[Run], size: float) -> float:
    return sum(run.width(size) for run in runs)


def shortened(runs: list[Run], size: float, width: float) -> list[Run]:
    if width_of(runs, size) <= width:
        return runs
    while runs and width_of([*runs, Run("…")], size) > width:
        last = runs[-1]._replace(text=runs[-1].text[:-1])
        runs = [*runs[:-1], last] if last.text else runs[:-1]
    return [*runs, Run("…")]


@lru_cache(maxsize=_REMEMBERED)
def wrapped(markup: str, size: float, width: float) -> Sequence[str]:
    """Lines of markup. They break after a comma or semicolon if they can, and never beside an equals sign."""
    lines = [""]
    for phrase in re.split(r"(?<=[,;:.]) ", markup.replace(" = ", "\u00a0=\u00a0")):
        is_short_formula = "=" in phrase and width_of(runs_of(phrase), size) < width / 2
        for word in [phrase] if is_short_formula else phrase.split(" "):
            longer = f"{lines[-1]} {word}".lstrip(" ")
            if lines[-1] and width_of(runs_of(_bold_closed([*lines[:-1], longer])[-1]), size) > width:
                lines.append(word)
            else:
                lines[-1] = longer
    return _bold_closed([line.replace("\u00a0", " ") for line in lines])


def _bold_closed(lines: list[str]) -> list[str]:
    """Bold type that runs over a break ends with its line, and starts again on the next."""
    closed, is_open = [], False
    for line in lines:
        start = "**" if is_open else ""
        is_open ^= line.count("**") % 2 == 1
        closed.append(start + line + ("**" if is_open else ""))
    return closed
