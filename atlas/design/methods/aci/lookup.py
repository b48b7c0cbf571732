"""The steel of real load cases from a built ACI atlas, with the checks of `atlas design`."""

from collections.abc import Sequence
from math import inf, isnan, nan
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.aci.config import GREATEST_RATIO, LEAST_RATIO, Volume
from atlas.books.atlas.aci.reading.lookup import Reading, Shelf
from atlas.books.atlas.corrections import OUTDATED_IN_FULL
from atlas.books.atlas.reading.lookup import OUTSIDE
from atlas.design.designs import OK, case_design
from atlas.design.lookup import LESS_THAN_READ, reading_cautions
from atlas.design.results import steel_cells
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.checking import MOST_RATIO, least_ratio, limit_ratio
from atlas.members.aci_checks import aci_checks, members_of_checks
from atlas.members.checks import LIMIT, Check, Need
from atlas.members.load_case import MAGNIFIER, LoadCase
from atlas.paper.edition import Edition
from atlas.tabular.output import Cell, Report, report_of


class CaseReading(NamedTuple):
    case: LoadCase
    status: str
    steel: float = nan
    """In m², with the margin and the least reinforcement. NaN where the atlas has no answer."""
    governs: str = ""
    found: Sequence[tuple[Shelf, Volume, Check, Reading]] = ()

    @property
    def charts(self) -> list[str]:
        return list(dict.fromkeys(volume.name_of(chart) for _, volume, _, own in self.found for chart, _ in own.marks))

    def cautions(self, edition: Edition) -> list[str]:
        is_outdated = any(shelf.is_outdated for shelf, *_ in self.found)
        return [*reading_cautions(self.case, self.steel, edition), *[edition.say(OUTDATED_IN_FULL)] * is_outdated]


def read_case(case: LoadCase, shelves: Sequence[Shelf], *, paper: bool) -> CaseReading:
    """From the book that gives the least steel."""
    if case.method != MAGNIFIER:
        return CaseReading(case, f"{OUTSIDE}it holds only the code {aci.CODE}, by the method {MAGNIFIER}")
    readings = (_from_shelf(case, shelf, paper) for shelf in shelves)
    return min(readings, key=lambda own: inf if isnan(own.steel) else own.steel)


def _from_shelf(case: LoadCase, shelf: Shelf, paper: bool) -> CaseReading:
    if isinstance(volume := shelf.volume_for(case.column), str):
        return CaseReading(case, OUTSIDE + volume)
    every = aci_checks(case)
    limits = [check for check in every if check.name == LIMIT]
    # A member has the greater end moment of both directions, and so covers its ends.
    checks = [check for check in every if check.name != LIMIT and (check.demand or not limits)]
    readings = shelf.read(volume, case.column, members_of_checks(checks), paper=paper)
    stiff = limit_ratio(members_of_checks(limits), 0.0, MOST_RATIO) if limits else np.zeros(0)
    stiff[stiff > GREATEST_RATIO] = nan
    ratios = np.array([*stiff, *(own.ratio for own in readings)])
    if np.isnan(ratios).any():
        cause = (
            "the moments exceed their limit of 1.4" if np.isnan(stiff).any() else "the load lies beyond the last line"
        )
        return CaseReading(case, f"{OUTSIDE}{cause}, with 8 % of steel")
    # A limit of the code has no margin. Rounded up as in `atlas design`, not even its last digit is less.
    rounded = least_ratio(lambda trial: trial >= ratios, len(ratios))
    omegas = np.where(ratios > LEAST_RATIO, rounded, 0.0) * case.area / case.steel_per_omega
    design = case_design([*limits, *checks], [Need(omega, "") for omega in omegas.tolist()], [nan] * len(omegas))
    status = LESS_THAN_READ if design.status == OK and design.steel_in_use < design.steel else design.status
    found = [(shelf, volume, check, reading) for check, reading in zip(checks, readings, strict=True)]
    return CaseReading(case, status, design.steel, design.governs, found)


def reading_report(results: Sequence[CaseReading]) -> Report:
    """One row a load case. `book` is needed only where the charts come from several."""
    books = [own.found[0][0].book.name if own.found else "" for own in results]
    rows: list[dict[str, Cell]] = [
        {
            "column": own.case.name,
            "case": own.case.case,
            "rho_g": round(own.steel / own.case.area, 5),
            **steel_cells(own.steel, own.case.units),
            "governs": own.governs,
            "charts": " ".join(own.charts),
            "status": own.status,
            "caution": " ".join(own.cautions(Edition())),
            **({"book": book} if len(set(books) - {""}) > 1 else {}),
        }
        for own, book in zip(results, books, strict=True)
    ]
    return report_of("Load cases", rows)
