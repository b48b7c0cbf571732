"""The light, medium and heavy cages of the pages for the meeting. Lengths are in m."""

from dataclasses import replace
from math import log

from atlas.books.catalogue.meeting import MeetingOptions
from atlas.books.catalogue.sections import BOND_ALLOWANCE, Bars, Outline, misfit, pitches_of, placed
from atlas.mechanics.codes.detailing import Detailing
from atlas.members.laps import is_too_much_for_laps

_MOST_BARS = 40
_WIDEST_PITCH = 0.300
_SIDE_IN_DIAMETERS = 9
"""The lesser side is at least this many bars thick."""
_PRICE_OF_MISSING = 8
"""Missing the steel that is asked for by a third then weighs as much as twice the number of bars."""


def cages_of(outline: Outline, options: MeetingOptions, rules: Detailing) -> list[Bars]:
    """The cage nearest to each ratio of steel, the lightest first. Two ratios may lead to the same one."""
    rules = replace(rules, greatest_pitch=min(rules.greatest_pitch, _WIDEST_PITCH))
    cover, most = (options.cover_mm + options.link_mm) / 1000, options.steel_percent[-1] / 100 * outline.area
    offered = [
        placed(Bars(number, diameter), outline, max(cover, diameter + BOND_ALLOWANCE))
        for diameter in (size / 1000 for size in options.bar_mm)
        for number in range(4, _MOST_BARS + 1, 2)
        if Bars(number, diameter).area <= most
    ]
    buildable = [bars for bars in offered if _is_buildable(bars, outline, rules)]

    def nearest(area: float) -> Bars:
        return min(buildable, key=lambda bars: _PRICE_OF_MISSING * log(bars.area / area) ** 2 + log(bars.number))

    chosen = {nearest(percent / 100 * outline.area) for percent in options.steel_percent if buildable}
    return sorted(chosen, key=lambda bars: (bars.area, bars.number))


def _is_buildable(bars: Bars, outline: Outline, rules: Detailing) -> bool:
    """Beyond the code's rules, each bar leaves room for the one that laps it."""
    return (
        misfit(bars, outline, rules) is None
        and _SIDE_IN_DIAMETERS * bars.diameter <= min(outline.b, outline.h)
        and min(pitches_of(bars, outline)) >= 2 * bars.diameter + rules.gap_for(bars.diameter)
        and not is_too_much_for_laps(bars.area / outline.area, rules)
    )
