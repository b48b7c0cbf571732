"""The cross-ties that hold the bars of a rectangular column between the corners of its links."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from math import hypot

from atlas.mechanics.codes.aci_detailing import may_go_unheld
from atlas.mechanics.codes.links import Links, is_within_reach
from atlas.members.faces import ALONG_Y, ALONG_Z, distance, face_row
from atlas.members.load_case import LoadCase
from atlas.members.reinforcing import PlacedBar

Tie = tuple[int, int]
_MaySpan = Callable[[int, Sequence[int], int], bool]
"""Whether the bars between two held ones need no tie. All are given by their places."""
_ON_AXIS = 1e-6


def cross_ties(case: LoadCase, bars: Sequence[PlacedBar], link: float) -> tuple[Tie, ...]:
    """The fewest that lie symmetrically, each between two opposite bars. A round link holds all its bars."""
    rules = case.detailing.links
    if len(bars) <= 4 or case.column.is_round or not (rules or case.column.is_aci):
        return ()
    rows = {outwards: face_row(bars, outwards) for outwards in (ALONG_Z, ALONG_Y)}
    corners = {place for row in rows.values() for place in (row[0], row[-1])}
    if rules:
        may_span = partial(_is_span_held, bars, _beyond_corners(bars, corners, rules, link))
    else:
        may_span = partial(_is_span_held_under_aci, bars)
    ties = [
        (place, _opposite(bars, place, outwards)) for outwards, row in rows.items() for place in _tied(row, may_span)
    ]
    held = corners.union(*ties)
    return (*ties, *_inner_ties(bars, {*rows[ALONG_Y], *rows[ALONG_Z]}, held, may_span))


def _is_span_held(bars: Sequence[PlacedBar], loose: set[int], left: int, between: Sequence[int], right: int) -> bool:
    return loose.isdisjoint(between) and all(
        is_within_reach(min(distance(bars[place], bars[end]) for end in (left, right))) for place in between
    )


def _is_span_held_under_aci(bars: Sequence[PlacedBar], left: int, between: Sequence[int], right: int) -> bool:
    pairs = ((bars[place], bars[end]) for place in between for end in (left, right))
    return all(may_go_unheld(len(between), distance(a, b) - (a.diameter + b.diameter) / 2) for a, b in pairs)


def _beyond_corners(bars: Sequence[PlacedBar], corners: set[int], rules: Links, link: float) -> set[int]:
    """The bars that need a tie of their own, where the code limits what a corner holds."""
    if not rules.corner_bars_and_reach:
        return set()
    corner = max((bars[place] for place in corners), key=lambda bar: bar.y + bar.z)
    nearest = sorted(bars, key=lambda bar: (round(distance(bar, corner), 6), bar.y))
    held = [bar for rank, bar in enumerate(nearest, 1) if rules.is_held_by_corner(rank, distance(bar, corner), link)]
    mirrored = {_folded(bar) for bar in held}
    return {place for place, bar in enumerate(bars) if _folded(bar) not in mirrored}


def _tied(row: list[int], may_span: _MaySpan) -> list[int]:
    """The fewest bars of a face that hold the rest, and of these the most evenly spread."""
    last = len(row) - 1

    def spans(start: int, end: int) -> bool:
        return may_span(row[start], row[start + 1 : end], row[end])

    def cost(held: list[int]) -> tuple[int, int]:
        return len(held), sum((later - earlier) ** 2 for earlier, later in pairwise(held))

    # The best way from the corner to each bar of the first half. Its mirror image completes it.
    ways = [[0]]
    for end in range(1, last // 2 + 1):
        ways.append(min(([*way, end] for way in ways if spans(way[-1], end)), key=cost))
    closed = (sorted({*way, *(last - at for at in way)}) for way in ways if spans(way[-1], last - way[-1]))
    return [row[at] for at in min(closed, key=cost)[1:-1]]


def _inner_ties(bars: Sequence[PlacedBar], at_faces: set[int], held: set[int], may_span: _MaySpan) -> Iterator[Tie]:
    """For bars behind the outer rows. One at the very centre has no opposite bar, and cannot burst a cover."""
    outer = {_folded(bars[place]) for place in at_faces}
    for place, bar in enumerate(bars):
        if _folded(bar) in outer or min(bar.y, bar.z) < -_ON_AXIS or max(bar.y, bar.z) < _ON_AXIS:
            continue
        if not any(may_span(holder, [place], holder) for holder in held):
            outwards = ALONG_Z if bar.z >= bar.y else ALONG_Y
            for end in dict.fromkeys((place, _opposite(bars, place, 1 - outwards))):
                yield end, _opposite(bars, end, outwards)


def _folded(bar: PlacedBar) -> tuple[float, float]:
    return round(abs(bar.y), 5), round(abs(bar.z), 5)


def _opposite(bars: Sequence[PlacedBar], place: int, outwards: int) -> int:
    y, z = bars[place][:2]
    y, z = (-y, z) if outwards == ALONG_Y else (y, -z)
    return min(range(len(bars)), key=lambda other: hypot(bars[other].y - y, bars[other].z - z))
