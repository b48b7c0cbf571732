"""The cage of a load case's bars. Lengths are in m."""

from collections.abc import Sequence
from math import isclose, pi, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from atlas.mechanics.codes.aci import BAR_SIZES, bar_size
from atlas.mechanics.section.cages import Cage, keeps_closer_pitch
from atlas.members.cover import axis_distance
from atlas.members.links import link_diameters
from atlas.members.load_case import LoadCase
from atlas.members.reinforcing import ColumnLinks, PlacedBar
from atlas.tools.arrays import Flags, Floats

SLACK = 5e-5
"""An area from a table of bars is rounded, and so is the diameter that follows from it."""
_LINK_WITHOUT_A_RULE = 0.008


class Clearances(NamedTuple):
    places: NDArray[np.complex128]
    diameters: Floats
    covers: Floats
    """The concrete over each bar."""
    gaps: Floats
    least_gaps: Floats
    """The room between each two bars, and what the code asks for."""


def clearances_of(case: LoadCase, steel: float) -> Clearances:
    """Of `steel` m² in the single bars of the case's layout."""
    column = case.column
    y, z, shares = np.array(column.reinforcement.bars).T
    places, diameters = y * case.b + 1j * z * case.h, np.array([_diameter(steel * share) for share in shares])
    room = np.abs(places[:, None] - places) - (diameters[:, None] + diameters) / 2
    np.fill_diagonal(room, np.inf)
    gaps = np.array([case.detailing.gap_for(diameter) for diameter in diameters])
    return Clearances(places, diameters, _depths(case, places) - diameters / 2, room, np.maximum.outer(gaps, gaps))


def _depths(case: LoadCase, places: NDArray[np.complex128]) -> Floats:
    """From each axis to the nearest face."""
    if not case.column.is_round:
        return np.minimum(case.b / 2 - np.abs(places.real), case.h / 2 - np.abs(places.imag))
    depths, hole = case.h / 2 - np.abs(places), case.column.hole
    return np.minimum(depths, np.abs(places) - hole * case.h / 2) if hole else depths


def placed_bars(case: LoadCase) -> tuple[PlacedBar, ...]:
    """Its given ones. A diameter that follows from a rounded area is taken to a tenth of a millimetre."""
    steel, bars = case.given_steel or 0.0, case.column.reinforcement.bars
    sizes = {share: _diameter(steel * share) for *_, share in bars}
    sizes = {share: size if bar_size(size) else round(size, 4) for share, size in sizes.items()}
    return tuple(PlacedBar(y * case.b, z * case.h, sizes[share], steel * share) for y, z, share in bars)


def depths_of(case: LoadCase, bars: Sequence[PlacedBar]) -> Floats:
    return _depths(case, np.array([complex(bar.y, bar.z) for bar in bars]))


def least_depth(case: LoadCase, bar: float, least_link: float = 0.0) -> float:
    """d1 of this bar, inside the given link or else the thinnest that may hold it."""
    thinnest = next(iter(link_diameters(case, bar)), _LINK_WITHOUT_A_RULE)
    return axis_distance(case, bar, case.wishes.link_diameter or max(least_link, thinnest))


def lack_of_cover(case: LoadCase, bars: Sequence[PlacedBar], links: ColumnLinks | None) -> float:
    """By how much the worst bar lies too near the surface. Zero if none does."""
    least = {size: least_depth(case, size, links.diameter if links else 0.0) for size in {bar.diameter for bar in bars}}
    lack = float(([least[bar.diameter] for bar in bars] - depths_of(case, bars)).max())
    return lack if lack > SLACK else 0.0


def cage_of(case: LoadCase, steel: float) -> Cage:
    bars = clearances_of(case, steel)
    outer = bars.places[_is_on_outline(bars.places, is_round=case.column.is_round)]
    around = outer[np.argsort(np.angle(outer))]
    pitch = np.abs(around - np.roll(around, 1)).max()
    return Cage(bars.diameters.min(), (bars.covers - bars.diameters).min(), (bars.gaps - bars.least_gaps).min(), pitch)


def _diameter(area: float) -> float:
    """The tabulated area of a US bar is not quite that of its circle."""
    return next((size.diameter for size in BAR_SIZES if isclose(size.area, area)), sqrt(4 / pi * area))


def _is_on_outline(places: NDArray[np.complex128], *, is_round: bool) -> Flags:
    """A bar that lies more than half of the way from the outermost ones to the centre is no neighbour of these."""
    distances = np.abs([places] if is_round else [places.real, places.imag])
    reach = distances.max(axis=1, keepdims=True)
    return np.asarray((reach - distances).min(axis=0) <= reach.min() / 2 + 1e-9)


def is_close_enough(cage: Cage, case: LoadCase) -> bool:
    return keeps_closer_pitch(cage, case.detailing, max(case.b, case.h), is_round=case.column.is_round)
