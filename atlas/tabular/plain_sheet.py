"""A short way through the XML of a worksheet that holds only values, written as Excel and most programs write them.

An XML parser calls back for every tag, and takes minutes over a force table of half a million rows.
"""

import re
from collections.abc import Iterator
from typing import IO

_BLOCK = 1 << 20
_OPENING, _CLOSING, _ROW_END = b"<sheetData>", b"</sheetData>", b"</row>"
_HEAD = re.compile(
    rb"""(?:\xef\xbb\xbf)?(?:<\?xml version="1\.0"(?: encoding="(?i:utf-8)")?(?: standalone="\w+")? ?\?>)?\s*"""
    rb"""<worksheet[^<>]* xmlns="[^"]*/spreadsheetml/(?:2006/)?main"(?:[^<]|<[^!?])*+"""
)
_ROW_START = rb'<row r="(\d++)"((?: [\w:]++="[^"<>]*+")*+) ?'
_INLINE = rb'<is><t(?: xml:space="preserve")?>[^<]*+</t></is>'
_CELL_START = rb'<c r="([A-F]?[A-Z])\d++"((?: [st]="\w++")*+) ?'
"""Up to column FZ, which is within the limit of a table's width."""
_ROW = re.compile(_ROW_START + rb"/?>")
_CELL = re.compile(_CELL_START + rb">(?:<v>([^<]++)</v>|(" + _INLINE + rb"))")
_PLAIN_CELL = _CELL_START + rb"(?:/>|>(?:<v>[^<]*+</v>|<v ?/>|" + _INLINE + rb")?</c>)"
# Without groups it runs much faster.
_PLAIN_ROWS = re.compile(
    re.sub(rb"\((?!\?)", b"(?:", rb"(\s*+" + _ROW_START + rb"(/>|>(" + _PLAIN_CELL + rb")*+</row>))*+\s*+")
)
_HIDDEN = re.compile(rb' hidden="(1|true)"')

Cells = list[tuple[bytes, bytes, bytes, bytes]]
"""Of each filled cell: the letters of its column, its other attributes, and its value or else its inline text."""


def frame_of(xml: IO[bytes]) -> bytes | None:
    """The sheet's XML without its rows, if all of them are plain."""
    head, opening, text = xml.read(_BLOCK).partition(_OPENING)
    if not opening or not _HEAD.fullmatch(head):
        return None
    for piece in _pieces(text, xml):
        rows, closing, tail = piece.partition(_CLOSING)
        if not _PLAIN_ROWS.fullmatch(rows):
            return None
        if closing:
            return head + opening + closing + tail
    return None


def rows_of(xml: IO[bytes]) -> Iterator[tuple[int, bool, Cells]]:
    """The number of each filled row, whether it is hidden, and its cells. The sheet must have a frame."""
    for piece in _pieces(xml.read(_BLOCK).partition(_OPENING)[2], xml):
        parts = _ROW.split(piece.partition(_CLOSING)[0])
        for number, attributes, content in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
            if cells := _CELL.findall(content):
                yield int(number), bool(_HIDDEN.search(attributes)), cells


def _pieces(text: bytes, xml: IO[bytes]) -> Iterator[bytes]:
    """`text` and what follows it, cut between rows. The last piece holds all that comes after them."""
    while _CLOSING not in text and (block := xml.read(_BLOCK)):
        rows, end, rest = text.rpartition(_ROW_END)
        # Where a whole block holds no row's end, this yields part of a row, which is not plain.
        yield rows + end if end or len(rest) < _BLOCK else rest
        text = rest + block
    yield text + xml.read()
