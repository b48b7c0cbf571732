"""Labels for a user's names, such that no two look the same on one sheet."""

import re
import unicodedata
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress

from atlas.paper.charts.font_fallback import borrowing_from
from atlas.paper.charts.fonts import find_font
from atlas.paper.charts.shaping import clusters_of
from atlas.paper.charts.type import literal, width_of
from atlas.paper.edition import Edition
from atlas.tools.problems import InputError

TAG_ROOM = 22.0
"""A name may take so many mm on a chart, which keeps some more for a number and a sign."""

_MOST_CHARACTERS = 200
_FULL_ROOM, _FULL_SIZE, _TAG_SIZE = 114.0, 8.5, 7.5

_TWINS = str.maketrans(
    "АВЕКМНОРСТХІЈЅаеорсухіјѕ" "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧον" "ГПФ" "‐‑‒–−",
    "ABEKMHOPCTXIJSaeopcyxijs" "ABEZHIKMNOPTYXov" "ΓΠΦ" "-----",
)  # fmt: skip
"""Cyrillic and Greek letters, and dashes, that print like others."""


class Labels:
    """A name stands as it is. If it could be taken for another, in full or as a tag, its number comes before it."""

    def __init__(self, names: Iterable[str], edition: Edition, tag_room: float = TAG_ROOM) -> None:
        """A `tag_room` of 0 says that the names stand on no chart."""
        names, font = list(dict.fromkeys(names)), None
        # The document warns of a font that is not found.
        with suppress(InputError):
            font = find_font(edition.font) if edition.font else None
        with borrowing_from(font):
            self._full = {name: _fitted(name, _FULL_ROOM, _FULL_SIZE) for name in names}
            self._tags = {name: _fitted(name, tag_room, _TAG_SIZE) for name in names} if tag_room else self._full
        alike = self._alike()
        # A name may itself look like a numbered one. Then all get their numbers.
        if alike and any(_look(name).startswith("#") for name in names):
            alike = set(names)
        self._numbers = {name: f"#{number} " * (name in alike) for number, name in enumerate(names, 1)}

    def full(self, name: str) -> str:
        return self._numbers[name] + self._full[name]

    def tag(self, name: str) -> str:
        return self._numbers[name] + self._tags[name]

    def _alike(self) -> set[str]:
        found = set()
        for labels in (self._full, self._tags):
            counts = Counter(map(_look, labels.values()))
            found |= {name for name, label in labels.items() if counts[_look(label)] > 1}
        return found


def tag_room_for(names: Iterable[str]) -> float:
    """The mm that the longest name needs to stand whole."""
    return max(width_of(literal(name[:_MOST_CHARACTERS]), _TAG_SIZE) for name in set(names))


def _fitted(name: str, room: float, size: float) -> str:
    """Names in a series differ at the end, so the middle goes."""
    parts = clusters_of(name)

    def cut(kept: int) -> str:
        return "".join([*parts[: kept // 2], "…", *parts[-((kept + 1) // 2) :]])

    def is_too_wide(text: str) -> bool:
        return width_of(literal(text), size) > room

    if len(parts) <= _MOST_CHARACTERS and not is_too_wide(name):
        return name
    lengths = range(2, min(len(parts), _MOST_CHARACTERS))
    return cut(1 + bisect_left(lengths, True, key=lambda kept: is_too_wide(cut(kept))))


def _look(label: str) -> str:
    """Spaces do not count, as a line may break at any."""
    visible = (part for part in unicodedata.normalize("NFKC", label) if unicodedata.category(part) != "Cf")
    return re.sub(r"[\s\ufe00-\ufe0f\U000e0100-\U000e01ef]", "", "".join(visible)).translate(_TWINS)
