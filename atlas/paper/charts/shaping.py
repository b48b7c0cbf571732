"""Text in any script: its order on the line, by Unicode's bidirectional algorithm, and its glyphs, by HarfBuzz."""

import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import uharfbuzz as hb
from bidi import algorithm as bidi
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.transformPen import TransformPen

from atlas.paper.charts.fonts import FontFile

EM = 2048
JOINERS = "\u200c\u200d"
DIRECTION_MARKS = "\u200e\u200f"
"""Left to right, and right to left."""


class Cluster(NamedTuple):
    """A character with its accents."""

    text: str
    backwards: bool


class Glyph(NamedTuple):
    character: str
    advance: int
    outline: tuple[tuple[str, Any], ...]
    """The calls of a fontTools pen. Outline and advance are in units of which EM make the size of the type."""


def clusters_of(text: str) -> list[str]:
    clusters: list[str] = []
    for character in text:
        if clusters and clusters[-1] != " " and (character in JOINERS or unicodedata.category(character)[0] == "M"):
            clusters[-1] += character
        else:
            clusters.append(character)
    return clusters


def is_backwards(character: str) -> bool:
    return unicodedata.bidirectional(character) in ("R", "AL", "AN")


def direction_mark(text: str) -> str:
    """What a part of `text` must start with to run in the direction of the whole."""
    return DIRECTION_MARKS[bidi.get_base_level(text)]


def from_left_to_right(text: str) -> list[Cluster]:
    clusters = clusters_of(text)
    # These are the steps of bidi.get_display, which does not say which way each part runs.
    line = bidi.get_empty_storage()
    line["base_level"] = bidi.get_base_level(text)
    line["base_dir"] = "LR"[line["base_level"]]
    bases = (cluster[0] if cluster[0].isprintable() or cluster[0] in DIRECTION_MARKS else "?" for cluster in clusters)
    bidi.get_embedding_levels("".join(bases), line)
    for entry, cluster in zip(line["chars"], clusters, strict=True):
        entry["cluster"] = cluster
    for step in (
        *(bidi.explicit_embed_and_overrides, bidi.resolve_weak_types, bidi.resolve_neutral_types),
        *(bidi.resolve_implicit_levels, bidi.reorder_resolved_levels),
    ):
        step(line, False)
    return [Cluster(entry["cluster"].lstrip(DIRECTION_MARKS), entry["level"] % 2 == 1) for entry in line["chars"]]


def shaped(clusters: list[Cluster], font: FontFile) -> Iterator[Glyph]:
    """One glyph for each character, from left to right. Of characters that fuse, the first carries the whole shape."""
    backwards = clusters[0].backwards
    text = "".join(cluster.text for cluster in clusters[:: -1 if backwards else 1])
    buffer = hb.Buffer()
    buffer.add_codepoints([*map(ord, text)])
    buffer.direction = "rtl" if backwards else "ltr"
    buffer.guess_segment_properties()
    hb.shape(font.shaper, buffer)
    ends = dict(pairwise([*sorted({info.cluster for info in buffer.glyph_infos}), len(text)]))
    placed = zip(buffer.glyph_infos, buffer.glyph_positions, strict=True)
    for start, group in groupby(placed, key=lambda pair: pair[0].cluster):
        parts = tuple((info.codepoint, at.x_offset, at.y_offset, at.x_advance) for info, at in group)
        yield _fused(text[start], parts, font)
        yield from (Glyph(character, 0, ()) for character in text[start + 1 : ends[start]])


@lru_cache(maxsize=4096)
def _fused(character: str, parts: tuple[tuple[int, int, int, int], ...], font: FontFile) -> Glyph:
    pen, scale, x = RecordingPen(), EM / font.shaper.face.upem, 0
    for glyph, right, up, advance in parts:
        font.shaper.draw_glyph_with_pen(glyph, TransformPen(pen, (scale, 0, 0, scale, scale * (x + right), scale * up)))
        x += advance
    return Glyph(character, max(round(scale * x), 0), tuple(pen.value))
