"""The greatest steel where bars are lapped."""

from math import ceil

from atlas.mechanics.codes.detailing import Detailing
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

AT_LAPS = Phrase(
    "The steel is {ratio} % of the section, and the limit of {limit} % holds at laps too: stagger the laps, or use "
    "couplers."
)


def is_too_much_for_laps(ratio: float, rules: Detailing) -> bool:
    """Where all bars are lapped at one level, the section holds twice the steel."""
    return rules.greatest_includes_laps and rules.greatest_ratio / 2 < ratio * (1 - 1e-9) <= rules.greatest_ratio


def lap_cautions(ratio: float, rules: Detailing, edition: Edition) -> list[str]:
    if not is_too_much_for_laps(ratio, rules):
        return []
    per_cent = edition.number(ceil(1000 * ratio - 1e-6) / 10, 1)
    return [edition.say(AT_LAPS, ratio=per_cent, limit=edition.number(100 * rules.greatest_ratio))]
