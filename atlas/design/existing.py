"""A column that stands already. Its strength decides its status, and each breach of detailing is a remark."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from atlas.design.detailing import SLACK, cage_of, clearances_of, is_close_enough
from atlas.design.words import rounded_up
from atlas.mechanics.codes import aci
from atlas.mechanics.codes.code import EXISTING
from atlas.mechanics.codes.detailing import GREATEST_PITCH
from atlas.mechanics.codes.simplified import LEAST_RATIO_FOR_STIFFNESS, NOMINAL_STIFFNESS
from atlas.mechanics.section.cages import SPARSE, THIN, cage_faults
from atlas.mechanics.section.shapes import Symmetry
from atlas.members.column_fields import column_of, settings_of
from atlas.members.laps import is_too_much_for_laps
from atlas.members.load_case import Existing, LoadCase
from atlas.paper.edition import Edition
from atlas.tabular.records import Record
from atlas.tools.phrases import Phrase

WHAT_IS_CHECKED = Phrase(
    "The status follows the strength alone, and the required steel leaves out the least reinforcement. Breaches of "
    "detailing are remarks. Links count only if they are given. Anchorage and corrosion are not checked."
)

_IN_A_SPIRAL = aci.CONFINEMENTS[aci.SPIRAL].least_bars


def situation_of(values: dict[str, Any]) -> str:
    """In English. Empty if the row has none."""
    return str(settings_of({"situation": values["situation"]})["situation"]).lower() if "situation" in values else ""


def says_existing(values: dict[str, Any]) -> bool:
    return situation_of(values) == EXISTING


def existing_names(records: Iterable[Record]) -> set[str]:
    """One load case is enough, since an accidental one cannot say so."""
    return {record.values["column"] for record in records if says_existing(record.values)}


def has_too_few_bars_for_its_spiral(settings: dict[str, Any]) -> bool:
    if str(settings.get("confinement")).lower() != aci.SPIRAL:
        return False
    tied = column_of(settings | {"confinement": aci.TIED})
    return tied.symmetry == Symmetry.ROTATIONAL and 0 < len(tied.reinforcement.bars) < _IN_A_SPIRAL


def existing_faults(case: LoadCase) -> Iterator[str]:
    if not case.existing:
        return
    if case.given_steel is None:
        yield (
            "an existing column is checked with the steel that it has; give As or bar_diameter, or As = 0 to see what "
            "it needs"
        )
    elif case.method == NOMINAL_STIFFNESS and case.given_steel < LEAST_RATIO_FOR_STIFFNESS * case.area:
        yield f"method: {NOMINAL_STIFFNESS} holds only from 0.2 % of steel; choose another one"


def with_least_steel_of_columns(cases: Sequence[LoadCase]) -> list[LoadCase]:
    """All cases of a column then make the same remark on it."""
    least: dict[str, float] = {}
    for case in cases:
        if case.existing:
            least[case.name] = max(least.get(case.name, 0.0), case.least_steel)
    return [
        case._replace(existing=case.existing._replace(least_steel=least[case.name])) if case.existing else case
        for case in cases
    ]


def remarks_on(case: LoadCase, edition: Edition) -> Iterator[str]:
    if not (case.existing and case.given_steel is not None):
        return
    yield from _on_sides(case, edition)
    yield from _on_amount(case, case.given_steel, case.existing, edition)
    if case.has_given_bars and case.given_steel:
        yield from _on_bars(case, case.given_steel, edition)
    if case.existing.is_spiral_ignored:
        yield edition.say(
            "Bars in a spiral: there are {bars}, and it needs {least} to count, so the column is checked as tied.",
            bars=len(case.column.reinforcement.bars),
            least=_IN_A_SPIRAL,
        )


def _on_sides(case: LoadCase, edition: Edition) -> Iterator[str]:
    rules, side, (lesser, greater) = case.detailing, case.units.side, sorted((case.b, case.h))
    if case.is_too_thin:
        yield edition.say(
            "Least side: the column has {side}, and a new one needs {least}.",
            side=side.text(edition, lesser),
            least=side.text(edition, (case.is_precast and rules.least_precast_side) or rules.least_side),
        )
    if rules.is_wall(case.b, case.h):
        yield edition.say(
            "Ratio of the sides: it is {ratio}, and above {limit} the code has a wall, whose rules are not checked.",
            ratio=edition.number(rounded_up(greater / lesser, 2)),
            limit=edition.number(rules.greatest_aspect),
        )


def _on_amount(case: LoadCase, steel: float, existing: Existing, edition: Edition) -> Iterator[str]:
    area, rules = case.units.area, case.detailing
    if steel < existing.least_steel * (1 - 1e-9):
        yield edition.say(
            "Least steel: the column has {steel}, and a new one needs {least}. It may fail without warning, so check "
            "it as plain concrete too.",
            steel=area.text(edition, steel),
            least=area.text(edition, rounded_up(*area.of(existing.least_steel)) * area.size),
        )
    ratio, limit = edition.number(rounded_up(100 * steel / case.area, 1)), edition.number(100 * rules.greatest_ratio)
    if steel > case.greatest_steel * (1 + 1e-9):
        yield edition.say(
            "Greatest steel: the column has {ratio} %, and a new one may have {limit} %. All of it is counted, which "
            "presumes sound concrete between the bars.",
            ratio=ratio,
            limit=limit,
        )
    elif is_too_much_for_laps(steel / case.area, rules):
        yield edition.say(
            "Steel at laps: if all bars are lapped at one level, the column has twice {ratio} % there, and a new one "
            "may have {limit} %.",
            ratio=ratio,
            limit=limit,
        )


def _on_bars(case: LoadCase, steel: float, edition: Edition) -> Iterator[str]:
    """Where bars differ, each remark is on the worst."""
    say, rules = edition.say, case.detailing
    bars, cage = clearances_of(case, steel), cage_of(case, steel)
    faults = cage_faults(cage, rules)
    text = partial(case.units.side.text, edition)
    if cage.spare_cover < -SLACK:
        at = (bars.covers - bars.diameters).argmin()
        yield say(
            "Cover: the bars have {found}, and bond asks for their diameter of {limit}.",
            found=text(bars.covers[at]),
            limit=text(bars.diameters[at]),
        )
    if cage.spare_gap < -SLACK:
        at = (bars.gaps - bars.least_gaps).argmin()
        yield say(
            "Gap between bars: it is {found}, and a new column needs {limit}.",
            found=text(bars.gaps.flat[at]),
            limit=text(bars.least_gaps.flat[at]),
        )
    if THIN in faults:
        yield say(
            "Least bar: the thinnest has {found}, and a new column needs {limit}.",
            found=text(cage.thinnest),
            limit=text(rules.least_bar),
        )
    if (is_beyond_code := not is_close_enough(cage, case)) or SPARSE in faults:
        yield say(
            "Pitch of the bars: it is up to {found}, and a new column may have {limit}.",
            found=text(cage.pitch),
            limit=text(rules.greatest_pitch if is_beyond_code else GREATEST_PITCH),
        )
