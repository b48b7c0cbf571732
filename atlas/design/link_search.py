"""The choice of links that hold a column's bars and carry the shear of all its load cases."""

from collections.abc import Iterator, Sequence
from math import ceil, floor
from typing import NamedTuple

from atlas.mechanics.codes.aci import INCH
from atlas.mechanics.columns.ends import Pair
from atlas.members.links import link_diameters, link_faults, links_of
from atlas.members.load_case import LoadCase
from atlas.members.reinforcing import ColumnLinks, Lap, PlacedBar
from atlas.members.shear import shear_of
from atlas.members.units import US

_STEP, _QUARTER_INCH = 0.025, INCH / 4
_USUAL_STEPS, _FEWEST_STEPS = 4, 2
"""Links come closer than 100 mm only where no thicker ones help."""


class ShearLoad(NamedTuple):
    case: LoadCase
    added: Pair
    """The total moments less the applied ones."""


def choose_links(
    case: LoadCase, bars: Sequence[PlacedBar], lap: Lap | None, loads: Sequence[ShearLoad]
) -> ColumnLinks | None:
    """The lightest that do, within what the schedule gives. If none do, the strongest. None if they cannot be known."""
    if case.existing and case.wishes.link_diameter is None:
        return None
    links, suspects = None, list(loads)
    for links in _candidates(case, bars, lap):
        if link_faults(case, bars, links):
            continue
        failing = (load for load in suspects if shear_of(load.case, bars, links, load.added).utilisation > 1)
        if not (worst := next(failing, None)):
            break
        # The load that refused these links is likely to refuse the next ones.
        suspects.sort(key=lambda load: load is not worst)
    return links


def _candidates(case: LoadCase, bars: Sequence[PlacedBar], lap: Lap | None) -> Iterator[ColumnLinks]:
    if not (allowed := link_diameters(case, max(bar.diameter for bar in bars))):
        return
    diameters = [case.wishes.link_diameter] if case.wishes.link_diameter else allowed
    step = INCH if case.units == US else _STEP
    widest = []
    for diameter in diameters:
        links = links_of(case, bars, lap, diameter, case.wishes.link_spacing)
        if case.wishes.link_spacing:
            yield links
            continue
        if case.units == US:
            links = links_of(case, bars, lap, diameter, floor(links.spacing / _QUARTER_INCH + 1e-6) * _QUARTER_INCH)
        yield links
        widest.append((diameter, most := ceil(links.spacing / step - 1e-6) - 1))
        for count in range(most, _USUAL_STEPS - 1, -1):
            yield links_of(case, bars, lap, diameter, round(count * step, 9))
    for count in range(_USUAL_STEPS - 1, _FEWEST_STEPS - 1, -1):
        yield from (links_of(case, bars, lap, size, round(count * step, 9)) for size, most in widest if count <= most)
