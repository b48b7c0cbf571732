"""Where the bars of a column lie. They are symmetric about both axes. Lengths are in m."""

from collections.abc import Sequence
from math import hypot

from atlas.members.reinforcing import PlacedBar

ALONG_Y, ALONG_Z = 0, 1
"""The place of each coordinate in a bar."""


def distance(one: PlacedBar, other: PlacedBar) -> float:
    return hypot(one.y - other.y, one.z - other.z)


def face_row(bars: Sequence[PlacedBar], outwards: int) -> list[int]:
    """The places of the bars at the face that lies farthest along this coordinate, from one end to the other.

    Bars of two diameters that touch one link have their axes a little apart, and still form one row.
    """
    inmost = max(bar[outwards] for bar in bars) - max(bar.diameter for bar in bars) / 2
    row = (place for place, bar in enumerate(bars) if bar[outwards] >= inmost)
    return sorted(row, key=lambda place: bars[place][1 - outwards])


def first_quadrant(bars: Sequence[PlacedBar]) -> list[PlacedBar]:
    """With those on its edges. Every other bar mirrors one of these."""
    return [bar for bar in bars if min(bar.y, bar.z) > -1e-6]
