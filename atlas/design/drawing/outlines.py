"""The plain geometry of a built section. Lengths are in m, and a point is y + iz from the centre of the section."""

from cmath import phase, rect
from collections.abc import Sequence
from itertools import pairwise
from math import acos, ceil, pi, radians, tau
from typing import NamedTuple

import numpy as np

from atlas.design.designs import Built
from atlas.members.load_case import LoadCase
from atlas.members.reinforcing import PlacedBar
from atlas.tools.arrays import Floats

HOOK = radians(135)
_TAIL_IN_DIAMETERS, _LEAST_TAIL = 6, 0.08
"""The straight end of a hook. It covers both EN 1992-1-1, 8.5 (5 φ, 50 mm) and ACI 318-19, 25.3.2 (6 d_b, 3 in)."""
_RING_OVERLAP = 0.16
"""The least by which the ends of a ring pass each other. ACI 318-19, 25.7.2.4.1 asks for 6 in."""
_SMOOTH = radians(6)


class Bend(NamedTuple):
    """An arc that runs anticlockwise. Without a radius it is a point."""

    centre: complex
    radius: float = 0.0
    start: float = 0.0
    sweep: float = 0.0

    def points(self, step: float) -> list[complex]:
        """From end to end, at equal angles of at most `step`."""
        angles = np.linspace(self.start, self.start + self.sweep, ceil(self.sweep / step) + 1)
        return [self.centre + rect(self.radius, angle) for angle in angles]


class BentBar(NamedTuple):
    """The axis of a link or a cross-tie. It runs straight from each bend to the next."""

    bends: tuple[Bend, ...]
    diameter: float

    @property
    def points(self) -> Floats:
        """[n, 2], close enough to look smooth."""
        return np.array([(point.real, point.imag) for bend in self.bends for point in bend.points(_SMOOTH)])

    @property
    def length(self) -> float:
        ends = [bend.points(2 * tau) for bend in self.bends]
        straight = sum(abs(after[0] - before[-1]) for before, after in pairwise(ends))
        return straight + sum(bend.radius * bend.sweep for bend in self.bends)


class SectionOutline(NamedTuple):
    b: float
    h: float
    is_round: bool
    hole: float
    """Its diameter, or zero."""
    bars: tuple[PlacedBar, ...] = ()
    link: BentBar | None = None
    """Of a spiral, one turn."""
    ties: tuple[BentBar, ...] = ()

    @property
    def corners(self) -> Floats:
        """[4, 2], of the rectangle b by h."""
        return np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (self.b / 2, self.h / 2)

    @property
    def bent_bars(self) -> tuple[BentBar, ...]:
        return (self.link, *self.ties) if self.link else ()

    @property
    def covers(self) -> tuple[float, float]:
        """The concrete over the link along y and along z; over the bars, if there is no link. It needs bars."""
        y, z, diameters, _ = np.array(self.bars).T
        places = (np.hypot(y, z),) * 2 if self.is_round else (np.abs(y), np.abs(z))
        reach_y, reach_z = (float((place + diameters / 2).max()) for place in places)
        link = self.link.diameter if self.link else 0.0
        return self.b / 2 - reach_y - link, self.h / 2 - reach_z - link

    @property
    def cover(self) -> float:
        return min(self.covers)


def section_outline(case: LoadCase, built: Built | None) -> SectionOutline:
    """Links lie tight round the bars. What `built` does not know is left out."""
    column = case.column
    concrete = SectionOutline(case.b, case.h, column.is_round, (column.hole or 0.0) * case.h)
    if not (built and built.bars):
        return concrete
    bars, links = built.bars, built.links
    if not links:
        return concrete._replace(bars=bars)
    if links.is_spiral:
        link = BentBar((Bend(0j, _ring_radius(bars, links.diameter), 0.0, tau),), links.diameter)
    elif column.is_round:
        # In a hollow section, a tail that points inwards would leave the wall.
        link = _ring(bars, links.diameter, pi if concrete.hole else HOOK)
    else:
        link = _closed_link(bars, links.diameter)
    ties = tuple(_cross_tie(bars[first], bars[second], links.diameter) for first, second in links.ties)
    return concrete._replace(bars=bars, link=link, ties=ties)


def _place(bar: PlacedBar) -> complex:
    return complex(bar.y, bar.z)


def _round(bar: PlacedBar, diameter: float, start: float, sweep: float) -> Bend:
    return Bend(_place(bar), (bar.diameter + diameter) / 2, start, sweep)


def _tangent(before: PlacedBar, after: PlacedBar) -> float:
    """The angle at which steel that runs anticlockwise leaves one bar and meets the next."""
    way = _place(after) - _place(before)
    return phase(way) - acos((before.diameter - after.diameter) / 2 / abs(way))


def _hooked(bends: Sequence[Bend], diameter: float) -> BentBar:
    """With a tail before the first bend and after the last."""
    tail = max(_TAIL_IN_DIAMETERS * diameter, _LEAST_TAIL)
    first, last = bends[0], bends[-1]
    start = first.centre + complex(first.radius, -tail) * rect(1, first.start)
    end = last.centre + complex(last.radius, tail) * rect(1, last.start + last.sweep)
    return BentBar((Bend(start), *bends, Bend(end)), diameter)


def _corner_bars(bars: Sequence[PlacedBar]) -> list[PlacedBar]:
    """Those that stand out furthest in some direction, anticlockwise from the top left. No direction is an axis."""
    directions = np.exp(-1j * np.radians(np.arange(135.5, 495)))
    reach = np.array([(_place(bar) * directions).real + bar.diameter / 2 for bar in bars])
    return [bars[at] for at in dict.fromkeys(reach.argmax(axis=0).tolist())]


def _closed_link(bars: Sequence[PlacedBar], diameter: float) -> BentBar:
    first, *others = _corner_bars(bars)
    sides = [_tangent(before, after) for before, after in pairwise([first, *others, first])]
    corners = [
        _round(bar, diameter, arriving, (leaving - arriving) % tau)
        for bar, (arriving, leaving) in zip(others, pairwise(sides), strict=True)
    ]
    hooks = _round(first, diameter, sides[0] - HOOK, HOOK), _round(first, diameter, sides[-1], HOOK)
    return _hooked([hooks[0], *corners, hooks[1]], diameter)


def _ring_radius(bars: Sequence[PlacedBar], diameter: float) -> float:
    return max(abs(_place(bar)) + bar.diameter / 2 for bar in bars) + diameter / 2


def _ring(bars: Sequence[PlacedBar], diameter: float, hook: float) -> BentBar:
    """It starts at the top bar, and ends at the first bar that gives it its overlap."""
    radius = _ring_radius(bars, diameter)
    outer = _corner_bars(bars)
    first = max(outer, key=lambda bar: round(bar.z, 6))
    start = phase(_place(first))
    beyond = {(phase(_place(bar)) - start) % tau: bar for bar in outer}
    overlap = min((angle for angle in beyond if radius * angle >= _RING_OVERLAP), default=max(beyond))
    bends = (
        _round(first, diameter, start - hook, hook),
        Bend(0j, radius, start, tau + overlap),
        _round(beyond[overlap], diameter, start + overlap, hook),
    )
    return _hooked(bends, diameter)


def _cross_tie(first: PlacedBar, second: PlacedBar, diameter: float) -> BentBar:
    side = _tangent(first, second)
    return _hooked([_round(first, diameter, side - HOOK, HOOK), _round(second, diameter, side, HOOK)], diameter)
