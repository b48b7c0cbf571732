"""The fonts from which a user's text borrows what the book's own lack: a named one, and those that are installed."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import uharfbuzz as hb

from atlas.tools.problems import InputError

_NAME_IDS = (1, 4, 6, 16)
"""The entries of a font's name table for the family, the full name, the PostScript name and the typographic family."""
_USAGE, _RESTRICTED, _NO_SUBSETS, _BITMAPS_ONLY = 0xF, 0x2, 0x100, 0x200
"""Bits of a font's licence, OS/2.fsType. A PDF gets a subset of the outlines."""


class FontFile(NamedTuple):
    path: str
    number: int = 0
    """Its place in a collection."""

    @property
    def shaper(self) -> Any:
        return _shaper(self)

    def has(self, character: str) -> bool:
        return bool(self.shaper.get_nominal_glyph(ord(character)))

    @property
    def names(self) -> set[str]:
        face = self.shaper.face
        entries = (entry for entry in face.list_names() if entry.name_id in _NAME_IDS)
        return {_plain(face.get_name(entry.name_id, entry.language) or "") for entry in entries}

    @property
    def is_usable(self) -> bool:
        """Whether it has outlines that may go into a PDF. A font of last resort has one box for a whole script."""
        face = self.shaper.face
        licence = int.from_bytes(face.reference_table("OS/2").data[8:10])
        may_embed = licence & _USAGE != _RESTRICTED and not licence & (_NO_SUBSETS | _BITMAPS_ONLY)
        has_outlines = bool({"glyf", "CFF ", "CFF2"} & set(face.table_tags)) and "sbix" not in face.table_tags
        return has_outlines and may_embed and not any("lastresort" in name for name in self.names)

    @property
    def oddness(self) -> tuple[float, ...]:
        """A key for sorting, which is least for an upright font of regular weight and width."""
        style, tags = self.shaper.get_style_value, hb.StyleTag
        return (
            abs(style(tags.SLANT_ANGLE)),
            style(tags.ITALIC),
            abs(style(tags.WEIGHT) - 400),
            abs(style(tags.WIDTH) - 100),
        )


def find_font(name: str) -> FontFile:
    """`name` is the path of a file, or the name of an installed font or of its file. Raises InputError."""
    with suppress(OSError, ValueError, RuntimeError):
        path = Path(name).expanduser().resolve()
        if path.is_file() and (font := next(_fonts_in(str(path)), None)):
            return font
    for font in installed():
        if _plain(name) in font.names or name.casefold() == Path(font.path).name.casefold():
            return font
    raise InputError(
        f"font '{name}': this is neither an installed font nor a file with one that may be embedded; "
        "give the path of a .ttf, .otf or .ttc file"
    )


@cache
def installed() -> list[FontFile]:
    # Loaded late: few books need it, and on its first import it reads every font of the machine.
    from matplotlib.font_manager import findSystemFonts

    return sorted(
        (font for path in sorted(findSystemFonts()) for font in _fonts_in(path)), key=lambda font: font.oddness
    )


def _fonts_in(path: str) -> Iterator[FontFile]:
    with suppress(OSError, hb.HarfBuzzError):
        fonts = (FontFile(path, number) for number in range(hb.Face(_blob(path)).count))
        yield from (font for font in fonts if font.is_usable)


@cache
def _blob(path: str) -> Any:
    return hb.Blob.from_file_path(path)


@cache
def _shaper(font: FontFile) -> Any:
    return hb.Font(hb.Face(_blob(font.path), font.number))


def _plain(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))
