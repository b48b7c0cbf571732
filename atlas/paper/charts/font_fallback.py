"""Which font prints each character of a user's text."""

import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from bidi.mirror import MIRRORED

from atlas.paper.charts.fonts import FontFile, installed
from atlas.paper.charts.shaping import JOINERS, Cluster, Glyph, from_left_to_right, is_backwards, shaped

_named: ContextVar[FontFile | None] = ContextVar("font", default=None)


class Piece(NamedTuple):
    """A stretch of a line, in the order in which it is printed."""

    text: str
    glyphs: tuple[Glyph, ...] = ()
    """There are none if the book's font prints the text."""
    is_code: bool = False
    """Whether it gives the numbers of characters that no font has."""


@contextmanager
def borrowing_from(font: FontFile | None) -> Iterator[None]:
    """Within it, this font is tried before any other."""
    token = _named.set(font)
    try:
        yield
    finally:
        _named.reset(token)


def is_plain(text: str, book_font: FontFile) -> bool:
    """Whether `book_font` prints it character by character."""
    return all(_is_plain(character, book_font) for character in text)


def pieces_of(text: str, book_font: FontFile, fallback: FontFile) -> list[Piece]:
    named = _named.get()
    return _pieces(text, book_font, (named, fallback) if named else (fallback,))


@lru_cache(maxsize=4096)
def _pieces(text: str, book_font: FontFile, preferred: tuple[FontFile, ...]) -> list[Piece]:
    clusters = [cluster for cluster in from_left_to_right(text) if cluster.text]
    foreign = {cluster.text for cluster in clusters if not is_plain(cluster.text, book_font)}
    lenders = _lenders(foreign, preferred)
    pieces = []
    for (font, _), group in groupby(
        clusters, key=lambda cluster: (lenders.get(cluster.text, book_font), cluster.backwards)
    ):
        stretch = list(group)
        if font is None:
            codes = (f"[U+{ord(character):04X}]" for cluster in stretch for character in cluster.text)
            pieces.append(Piece("".join(codes), is_code=True))
        elif font == book_font:
            pieces.append(Piece("".join(map(_mirrored, stretch))))
        else:
            glyphs = tuple(shaped(stretch, font))
            pieces.append(Piece("".join(glyph.character for glyph in glyphs), glyphs))
    return pieces


def _lenders(clusters: set[str], preferred: tuple[FontFile, ...]) -> dict[str, FontFile | None]:
    """The font for each cluster. As few as possible are used, so that a word is not patched together."""
    found: dict[str, FontFile | None] = dict.fromkeys(clusters)
    wanted = {cluster for cluster in clusters if cluster[0].isprintable()}

    def lent_by(font: FontFile) -> set[str]:
        return {cluster for cluster in wanted if all(font.has(part) or _is_hint(part) for part in cluster)}

    def borrow(font: FontFile) -> bool:
        lent = lent_by(font)
        found.update(dict.fromkeys(lent, font))
        wanted.difference_update(lent)
        return bool(lent)

    for font in preferred:
        borrow(font)
    while wanted and installed() and borrow(max(installed(), key=lambda font: len(lent_by(font)))):
        pass
    return found


def _is_plain(character: str, book_font: FontFile) -> bool:
    is_accent = unicodedata.category(character)[0] == "M"
    return character.isprintable() and book_font.has(character) and not (is_accent or is_backwards(character))


def _is_hint(character: str) -> bool:
    """Joiners and variation selectors need no glyph."""
    return character in JOINERS or "\ufe00" <= character <= "\ufe0f" or "\U000e0100" <= character <= "\U000e01ef"


def _mirrored(cluster: Cluster) -> str:
    return MIRRORED.get(cluster.text, cluster.text) if cluster.backwards else cluster.text
