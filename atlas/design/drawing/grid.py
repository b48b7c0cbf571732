"""Where each column stands in a schedule: by position across, and by storey down."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from atlas.design.drawing.storeys import level_by_letter, level_in_words, top_first
from atlas.members.wishes import Place

_JOINT = re.compile(r"[-_/:,. ]+")


class Grid(NamedTuple):
    positions: list[str]
    storeys: list[str]
    """The top one first. Columns without a storey have an empty one."""
    columns: dict[tuple[str, str], int]
    """By position and storey, the place of each column in the schedule."""


def grid_of(names: Sequence[str], places: Sequence[Place]) -> Grid:
    """Without given storeys, names such as A1-EG are split. If they make no grid, the columns stand side by side."""
    spots = [(place.position or name, place.storey) for name, place in zip(names, places, strict=True)]
    if not any(storey for _, storey in spots):
        spots = _split(names)
    if len(set(spots)) < len(names):
        return Grid(list(names), [""], {(name, ""): at for at, name in enumerate(names)})
    positions, storeys = (list(dict.fromkeys(part)) for part in zip(*spots, strict=True))
    ordered = top_first(filter(None, storeys)) + [""] * ("" in storeys)
    return Grid(sorted(positions, key=_naturally), ordered, {spot: at for at, spot in enumerate(spots)})


def _split(names: Sequence[str]) -> list[tuple[str, str]]:
    """Empty unless all names have their storey at the same end. A word such as EG outweighs a letter such as B1."""
    ways = [[_spot(name, cuts) for name in names] for cuts in (_storey_last, _storey_first)]
    plain = [spots for spots in ways if all(storey for _, storey in spots) and _is_plain(spots)]
    return max(plain, key=_count_words, default=[])


def _storey_last(name: str) -> Iterator[tuple[str, str]]:
    """The longest storey comes first, so that "A 1.OG" does not become "A 1" in OG."""
    return ((name[: joint.start()], name[joint.end() :]) for joint in _JOINT.finditer(name))


def _storey_first(name: str) -> Iterator[tuple[str, str]]:
    return ((position, storey) for storey, position in reversed(list(_storey_last(name))))


def _spot(name: str, cuts: Callable[[str], Iterator[tuple[str, str]]]) -> tuple[str, str]:
    for position, storey in cuts(name):
        if position and (level_in_words(storey), level_by_letter(storey)) != (None, None):
            return position, storey
    return name, ""


def _count_words(spots: list[tuple[str, str]]) -> int:
    return sum(level_in_words(storey) is not None for _, storey in spots)


def _is_plain(spots: list[tuple[str, str]]) -> bool:
    """Letters alone need a storey above the ground, and a position that stands in several."""
    is_above = any((level_by_letter(storey) or 0) > 0 for _, storey in spots)
    return _count_words(spots) > 0 or (is_above and len({position for position, _ in spots}) < len(spots))


def _naturally(name: str) -> list[str]:
    """C10 follows C9."""
    return [part.zfill(12) if part.isdecimal() else part for part in re.split(r"(\d+)", name.casefold())]
