"""The steel of real load cases from a built atlas, with the checks of `atlas design`."""

from collections.abc import Sequence
from math import inf, isnan, nan
from typing import NamedTuple

from atlas.books.atlas.corrections import OUTDATED_IN_FULL
from atlas.books.atlas.reading.lookup import OUTSIDE, Reading, Shelf
from atlas.books.atlas.real import Demand
from atlas.design.cautions import cautions_of
from atlas.design.designs import OK, CaseDesign, Variant, case_design, worst_first
from atlas.design.steel_cautions import variant_caution
from atlas.design.variants import NOTABLY_MORE, at_slenderness_limit
from atlas.design.words import rounded_up
from atlas.members.checks import MEMBER, Check, Need, end_checks, member_checks
from atlas.members.laps import lap_cautions
from atlas.members.load_case import DEFAULT_METHOD, LoadCase
from atlas.paper.edition import Edition
from atlas.tabular.output import Cell, Report, report_of

LESS_THAN_READ = "the given steel is less than the atlas reads"


class Found(NamedTuple):
    """What one of the books gives for a check."""

    check: Check
    shelf: Shelf
    reading: Reading


class CaseReading(NamedTuple):
    case: LoadCase
    found: list[Found]
    steel: float
    """In m², with the margin and the least reinforcement. NaN where the atlas has no answer."""
    governs: str
    status: str
    shorter: Variant | None = None
    """A slightly shorter column for which the atlas reads notably more steel."""

    @property
    def charts(self) -> list[str]:
        return (
            [] if isnan(self.steel) else list(dict.fromkeys(name for own in self.found for name in own.reading.charts))
        )

    def cautions(self, edition: Edition) -> list[str]:
        outdated = [edition.say(OUTDATED_IN_FULL)] * any(found.shelf.is_outdated for found in self.found)
        return [*reading_cautions(self.case, self.steel, edition, self.shorter), *outdated]


def demand_of(check: Check) -> Demand:
    case, unit = check.case, check.case.force_unit
    mu = check.moments[0] / case.h / unit, check.moments[1] / case.b / unit
    if check.name != MEMBER:
        return Demand(check.column, case.force / unit, mu)
    slenderness = case.about_y.l0 / case.h, case.about_z.l0 / case.b
    return Demand(check.column, case.force / unit, mu, slenderness, case.tilt_turns)


def read_case(case: LoadCase, shelves: Sequence[Shelf], *, paper: bool) -> CaseReading:
    """From the book that gives the least steel. Without an answer, from the one that comes nearest to it."""
    if case.method != DEFAULT_METHOD:
        return CaseReading(case, [], nan, "", f"{OUTSIDE}it holds the method {DEFAULT_METHOD}, not {case.method}")
    checks = member_checks(case) + end_checks(case)
    return min((_from_shelf(checks, shelf, paper) for shelf in shelves), key=_rank)


def _from_shelf(checks: list[Check], shelf: Shelf, paper: bool) -> CaseReading:
    case = checks[0].case
    found = [Found(check, shelf, shelf.read(demand_of(check), paper=paper)) for check in checks]
    if refusal := next((own.reading.refusal for own in found if own.reading.refusal), ""):
        return CaseReading(case, found, nan, "", refusal)
    design = case_design(checks, [Need(own.reading.omega, "") for own in found], [nan] * len(checks))
    lacks = design.status == OK and design.steel_in_use < design.steel
    status = LESS_THAN_READ if lacks else design.status
    return CaseReading(case, found, design.steel, design.governs, status, _shorter(design, shelf, paper))


def _shorter(design: CaseDesign, shelf: Shelf, paper: bool) -> Variant | None:
    variants = (
        variant._replace(steel=shelf.read(demand_of(variant.check), paper=paper).omega * design.case.steel_per_omega)
        for variant in at_slenderness_limit(design.case)
    )
    enough = NOTABLY_MORE * max(design.steel, design.steel_in_use)
    needy = [variant for variant in variants if not variant.steel <= enough]
    return max(needy, key=lambda variant: worst_first(variant.steel), default=None)


def reading_cautions(case: LoadCase, steel: float, edition: Edition, shorter: Variant | None = None) -> list[str]:
    """Of a case for which an atlas reads this steel."""
    in_use = steel if case.given_steel is None else case.given_steel
    of_length = [variant_caution(case, shorter, edition)] if shorter else []
    return [*cautions_of(case, edition), *lap_cautions(in_use / case.area, case.detailing, edition), *of_length]


def _rank(result: CaseReading) -> tuple[float, int]:
    return inf if isnan(result.steel) else result.steel, sum(own.reading.entry is None for own in result.found)


def reading_report(results: Sequence[CaseReading]) -> Report:
    """One row a load case. `book` is needed only where the charts come from several."""
    books = {own.found[0].shelf.book.name for own in results if own.charts}
    return report_of("Load cases", [_row(own, names_book=len(books) > 1) for own in results])


def _row(result: CaseReading, *, names_book: bool) -> dict[str, Cell]:
    case = result.case
    row: dict[str, Cell] = {
        "column": case.name,
        "case": case.case,
        "omega": round(result.steel / case.steel_per_omega, 4),
        "As_cm2": rounded_up(1e4 * result.steel, 2),
        "governs": result.governs,
        "charts": " ".join(result.charts),
        "status": result.status,
        "caution": " ".join(result.cautions(Edition())),
    }
    return row | ({"book": result.found[0].shelf.book.name if result.charts else ""} if names_book else {})
