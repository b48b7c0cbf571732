"""The links, ties or spiral that the bars of a real column ask for. Lengths are in m."""

from collections.abc import Sequence
from math import floor, hypot, inf, pi

from atlas.mechanics.codes import aci, aci_detailing
from atlas.mechanics.codes.laps import transverse_spacing
from atlas.members.cross_ties import cross_ties
from atlas.members.load_case import LoadCase
from atlas.members.reinforcing import ColumnLinks, Lap, PlacedBar, bar_area
from atlas.members.units import US
from atlas.tools.problems import Message

THIN_LINKS = Message("links thinner than the code allows")
SPARSE_LINKS = Message("links too far apart")
LIGHT_SPIRAL = Message("too little steel in the spiral")
TIGHT_SPIRAL = Message("turns of the spiral too close together")
LINK_FAULTS = (THIN_LINKS, SPARSE_LINKS, LIGHT_SPIRAL, TIGHT_SPIRAL)

_METRIC_SIZES = (0.005, 0.006, 0.008, 0.010, 0.012, 0.014, 0.016)
_US_SIZES = tuple(size.diameter for size in aci.BAR_SIZES[:3])
_SLACK = 5e-5


def link_diameters(case: LoadCase, thickest: float) -> tuple[float, ...]:
    """The sizes on the market that the code allows around this bar, rising. Empty if it has no rule."""
    if not _has_rule(case):
        return ()
    least, sizes = _least_diameter(case, thickest), _US_SIZES if case.units == US else _METRIC_SIZES
    return tuple(size for size in sizes if size >= least - _SLACK) or (least,)


def links_of(
    case: LoadCase, bars: Sequence[PlacedBar], lap: Lap | None, diameter: float, spacing: float | None = None
) -> ColumnLinks:
    """At the code's greatest spacing, unless one is given. Where the code has no rule, that is zero."""
    if _is_spiral(case):
        pitch = spacing or _usual_pitch(case, bars, diameter)
        return ColumnLinks(diameter, pitch, pitch, 0.0, pitch, is_spiral=True)
    spacing = spacing or (_rounded(case, _greatest_spacing(case, bars, diameter)) if _has_rule(case) else 0.0)
    ties = cross_ties(case, bars, diameter)
    if not (rules := case.detailing.links):
        return ColumnLinks(diameter, spacing, spacing, 0.0, spacing, ties)
    closer = rules.closer_spacing(min(bar.diameter for bar in bars), min(case.b, case.h))
    at_laps = inf
    if lap is None or lap.length:
        thickest, length = max(bars, key=lambda bar: bar.diameter), lap.length if lap and lap.length else inf
        # Of each link, one leg runs along the face at which a bar is lapped.
        transverse = transverse_spacing(length, thickest.diameter, thickest.area, bar_area(diameter))
        at_laps = min(rules.lap_spacing(thickest.diameter, closer, length), transverse)
    closer, at_laps = (spacing if limit >= spacing else _rounded(case, limit) for limit in (closer, at_laps))
    return ColumnLinks(diameter, spacing, closer, max(case.b, case.h), at_laps, ties)


def link_faults(case: LoadCase, bars: Sequence[PlacedBar], links: ColumnLinks) -> list[str]:
    if not _has_rule(case):
        return []
    diameter, spacing = links.diameter, links.spacing
    faults = {THIN_LINKS: diameter < _least_diameter(case, max(bar.diameter for bar in bars)) - _SLACK}
    if _is_spiral(case):
        least, greatest = aci_detailing.spiral_pitches(diameter, case.detailing.aggregate)
        faults[SPARSE_LINKS] = spacing > greatest + _SLACK
        faults[LIGHT_SPIRAL] = spacing > _pitch_by_volume(case, bars, diameter) + _SLACK
        faults[TIGHT_SPIRAL] = spacing < least - _SLACK
    else:
        faults[SPARSE_LINKS] = spacing > _greatest_spacing(case, bars, diameter) + _SLACK
    return [fault for fault, found in faults.items() if found]


def _has_rule(case: LoadCase) -> bool:
    return case.column.is_aci or case.detailing.links is not None


def _is_spiral(case: LoadCase) -> bool:
    return case.column.is_aci and case.column.confinement == aci.SPIRAL


def _least_diameter(case: LoadCase, thickest: float) -> float:
    if rules := case.detailing.links:
        return rules.diameter(thickest)
    return aci_detailing.LEAST_SPIRAL if _is_spiral(case) else aci.tie_diameter(thickest)


def _greatest_spacing(case: LoadCase, bars: Sequence[PlacedBar], diameter: float) -> float:
    rules, thinnest, side = case.detailing.links, min(bar.diameter for bar in bars), min(case.b, case.h)
    return rules.spacing(thinnest, side) if rules else aci_detailing.tie_spacing(thinnest, diameter, side)


def _usual_pitch(case: LoadCase, bars: Sequence[PlacedBar], diameter: float) -> float:
    """A spiral that is too thin gets the least pitch, at which it still lacks steel."""
    least, greatest = aci_detailing.spiral_pitches(diameter, case.detailing.aggregate)
    return max(least, _rounded(case, min(greatest, _pitch_by_volume(case, bars, diameter))))


def _pitch_by_volume(case: LoadCase, bars: Sequence[PlacedBar], diameter: float) -> float:
    """The spiral lies on the outermost bars, and its core runs to its outside."""
    core = 2 * (max(hypot(bar.y, bar.z) + bar.diameter / 2 for bar in bars) + diameter)
    core_area = case.area - pi / 4 * (case.h**2 - core**2)
    ratio = aci.spiral_ratio(case.area / core_area, case.column.f_cd, case.column.f_yd)
    return bar_area(diameter) * pi * (core - diameter) / (ratio * core_area) if ratio > 0 else inf


def _rounded(case: LoadCase, spacing: float) -> float:
    """Down to whole millimetres, which would spoil a length in inches."""
    return spacing if case.units == US else max(floor(1000 * spacing + 1e-6), 1) / 1000
