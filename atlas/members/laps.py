"""The laps of a real column, whose bars are all lapped at one level. Lengths are in m."""

from collections.abc import Sequence
from math import ceil, hypot, inf

from atlas.mechanics.codes import aci_detailing
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.detailing import Detailing
from atlas.mechanics.materials.laws import laws_of
from atlas.members.faces import distance, first_quadrant
from atlas.members.load_case import LoadCase
from atlas.members.reinforcing import Lap, PlacedBar
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

AT_LAPS = Phrase(
    "The steel is {ratio} % of the section, and the limit of {limit} % holds at laps too: stagger the laps, or use "
    "couplers."
)
_SLACK = 5e-5


def lap_of(case: LoadCase, bars: Sequence[PlacedBar]) -> Lap | None:
    """Straight, at the full design strength, and as in tension. None where the code has no rule."""
    if not (case.column.is_aci or case.column.rules.laps):
        return None
    thickest = max(bar.diameter for bar in bars)
    if not can_be_lapped(case, thickest, sum(bar.area for bar in bars)):
        return Lap(None)
    length = lap_under_aci(case, bars) if case.column.is_aci else european_lap(case, thickest)
    return Lap(length, is_cranked(case, bars))


def can_be_lapped(case: LoadCase, thickest: float, steel: float) -> bool:
    """Whether bars of `steel` m² in all need no couplers, as far as the code's rules are known."""
    code = case.column.rules
    allowed = aci_detailing.THICKEST_LAPPED if code.is_aci else code.laps.thickest if code.laps else inf
    at_laps = 2 * steel / case.area * (1 - 1e-9)
    return thickest <= allowed + _SLACK and at_laps <= greatest_ratio_at_laps(code, case.detailing)


def greatest_ratio_at_laps(code: Code, detailing: Detailing) -> float:
    """With both bars counted."""
    if detailing.greatest_includes_laps:
        return detailing.greatest_ratio
    return code.laps.greatest_ratio if code.laps else inf


def european_lap(case: LoadCase, diameter: float) -> float:
    """A lap serves every load case, so it takes the persistent factors."""
    column = case.column
    design, rules = laws_of(column).design, column.rules.laps
    assert rules is not None
    is_persistent = column.situation == "persistent"
    gamma_c, gamma_s = (design.gamma_c, design.gamma_s) if is_persistent else column.rules.factors["persistent"]
    return rules.length(diameter, column.f_yk / gamma_s, rules.bond_strength(diameter, design.f_ck, gamma_c))


def is_cranked(case: LoadCase, bars: Sequence[PlacedBar]) -> bool:
    """Side by side, each lapped bar takes twice its diameter."""
    gap_for = case.detailing.gap_for
    gaps = {diameter: gap_for(diameter) - _SLACK for diameter in {bar.diameter for bar in bars}}
    return any(
        distance(bar, other) - bar.diameter - other.diameter < gaps[max(bar.diameter, other.diameter)]
        for bar in first_quadrant(bars)
        for other in bars
        if other is not bar
    )


def lap_under_aci(case: LoadCase, bars: Sequence[PlacedBar]) -> float:
    f_c, f_y = case.column.f_cd, case.column.f_yd
    return max(aci_detailing.lap_length(bar.diameter, _c_b(case, bar, bars), f_c, f_y) for bar in first_quadrant(bars))


def _c_b(case: LoadCase, bar: PlacedBar, bars: Sequence[PlacedBar]) -> float:
    """From the bar's axis to the nearest surface, or half of the way to the next bar."""
    if case.column.is_round:
        radius, hole = hypot(bar.y, bar.z), (case.column.hole or 0.0) * case.h / 2
        depth = min(case.h / 2 - radius, radius - hole) if hole else case.h / 2 - radius
    else:
        depth = min(case.b / 2 - bar.y, case.h / 2 - bar.z)
    return max(min(depth, *(distance(bar, other) / 2 for other in bars if other is not bar)), bar.diameter / 2)


def is_too_much_for_laps(ratio: float, rules: Detailing) -> bool:
    """Where all bars are lapped at one level, the section holds twice the steel."""
    return rules.greatest_includes_laps and rules.greatest_ratio / 2 < ratio * (1 - 1e-9) <= rules.greatest_ratio


def lap_cautions(ratio: float, rules: Detailing, edition: Edition) -> list[str]:
    if not is_too_much_for_laps(ratio, rules):
        return []
    per_cent = edition.number(ceil(1000 * ratio - 1e-6) / 10, 1)
    return [edition.say(AT_LAPS, ratio=per_cent, limit=edition.number(100 * rules.greatest_ratio))]
