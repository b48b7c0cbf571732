"""The cage of a load case's bars. Lengths are in m."""

from math import isclose, pi, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from atlas.mechanics.codes.aci import BAR_SIZES
from atlas.mechanics.section.cages import Cage, keeps_closer_pitch
from atlas.members.load_case import LoadCase
from atlas.tools.arrays import Flags, Floats

SLACK = 5e-5
"""An area from a table of bars is rounded, and so is the diameter that follows from it."""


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
    if column.is_round:
        depths = case.h / 2 - np.abs(places)
        covers = np.minimum(depths, np.abs(places) - column.hole * case.h / 2) if column.hole else depths
    else:
        covers = np.minimum(case.b / 2 - np.abs(places.real), case.h / 2 - np.abs(places.imag))
    room = np.abs(places[:, None] - places) - (diameters[:, None] + diameters) / 2
    np.fill_diagonal(room, np.inf)
    gaps = np.array([case.detailing.gap_for(diameter) for diameter in diameters])
    return Clearances(places, diameters, covers - diameters / 2, room, np.maximum.outer(gaps, gaps))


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
