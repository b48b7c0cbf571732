"""The stored error study as rows: all of them for CSV, and merged by band for the booklet."""

from collections.abc import Callable, Hashable, Iterable
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from atlas.books.columns.computing import thesis_grid
from atlas.books.columns.computing.study_cells import EXTREMES, READINGS, angle_bands, case_keys, cells_of
from atlas.books.columns.config import ColumnBook
from atlas.pipeline.store.reader import StoredBook
from atlas.tabular.output import Cell, Report, report_of

THESIS_STEPS = {10: "4.1", 5: "4.2"}


class Extreme(NamedTuple):
    greatest: float
    mean: float
    cases: float
    case: dict[str, float]
    where: dict[str, Any]


class Finding(NamedTuple):
    where: dict[str, Any]
    """A value, or a band (low, high), on each axis and for psi."""
    reading: str
    cases: int
    unreadable: int
    over: Extreme
    under: Extreme
    margin: float

    @property
    def is_readable(self) -> bool:
        return self.cases > self.unreadable


def findings(book: ColumnBook, stored: StoredBook) -> list[Finding]:
    table = stored.table("errors")
    data = {name: table.whole(name) for name in table.variables}
    keys, found = case_keys(book.first.column), []
    for cell in cells_of(book):
        where = book.values_at(cell.place) | cell.ranges
        for band, angles in enumerate(pairwise(angle_bands(book).tolist())):
            for number, reading in enumerate(READINGS):
                at = (*cell.place, number, band)
                over, under = (
                    Extreme(
                        greatest=float(data["greatest"][at][side]),
                        mean=float(data["mean"][at][side]),
                        cases=float(data["count"][at][side]),
                        case=dict(zip(keys, data["worst_case"][at][side].tolist(), strict=True)),
                        where=where,
                    )
                    for side in range(len(EXTREMES))
                )
                counts = int(data["cases"][at]), int(data["unreadable"][at])
                margin = float(data["margin"][cell.place])
                found.append(Finding(where | {"psi": angles}, reading, *counts, over, under, margin))
    return found


def merged(found: Iterable[Finding], key: Callable[[Finding], Hashable]) -> dict[Any, Finding]:
    """One finding for each key. Its extremes keep the places at which they occur."""
    groups: dict[Hashable, list[Finding]] = {}
    for finding in found:
        groups.setdefault(key(finding), []).append(finding)
    return {
        name: group[0]._replace(
            cases=sum(finding.cases for finding in group),
            unreadable=sum(finding.unreadable for finding in group),
            over=_merged_extreme([finding.over for finding in group]),
            under=_merged_extreme([finding.under for finding in group]),
            margin=max(finding.margin for finding in group),
        )
        for name, group in groups.items()
    }


def _merged_extreme(extremes: list[Extreme]) -> Extreme:
    cases = sum(extreme.cases for extreme in extremes)
    mean = sum(extreme.mean * extreme.cases for extreme in extremes) / max(cases, 1e-9)
    return max(extremes, key=lambda extreme: abs(extreme.greatest))._replace(mean=mean, cases=cases)


def reports(book: ColumnBook, stored: StoredBook) -> list[Report]:
    found = findings(book, stored)
    overall = merged(found, lambda finding: finding.reading).values()
    made = [
        report_of("errors", [_place(finding) | _figures(finding) | _cases(finding) for finding in found]),
        report_of("errors-summary", [_figures(finding) for finding in overall], headline=True),
    ]
    if book.options.thesis_study:
        made += thesis_reports(stored.table("thesis").whole("omega"))
    return made


def thesis_reports(omega: np.ndarray) -> list[Report]:
    across = [
        report_of(
            f"table-{name}",
            [
                {"page_step": step, "l0_h_from": low, "l0_h_to": high} | _rounded(figure._asdict())
                for (low, high), figures in thesis_grid.across_pages(omega, step).items()
                for figure in figures
            ],
            headline=True,
        )
        for step, name in THESIS_STEPS.items()
    ]
    on_pages = [
        {"l0_h": thesis_grid.SLENDERNESS[page], "nu": nu} | _rounded(figure._asdict())
        for page in range(0, len(omega), 4)
        for nu, table in zip(thesis_grid.NU, omega[page], strict=True)
        for figure in thesis_grid.on_a_page(table)
    ]
    return [*across, report_of("tables-A8-A12", on_pages)]


def _place(finding: Finding) -> dict[str, Cell]:
    place: dict[str, Cell] = {}
    for name, value in finding.where.items():
        place |= {f"{name}_from": value[0], f"{name}_to": value[1]} if isinstance(value, tuple) else {name: value}
    return place


def _figures(finding: Finding) -> dict[str, Cell]:
    figures: dict[str, Any] = {"reading": finding.reading, "cases": finding.cases, "unreadable": finding.unreadable}
    for name, extreme in zip(EXTREMES, (finding.over, finding.under), strict=True):
        if finding.is_readable:
            figures |= {f"greatest_{name}": extreme.greatest, f"mean_{name}": extreme.mean}
    return _rounded(figures | ({"margin": finding.margin} if finding.reading == READINGS[0] else {}))


def _cases(finding: Finding) -> dict[str, Cell]:
    extremes = zip(EXTREMES, (finding.over, finding.under), strict=True)
    return _rounded({f"{side}_at_{name}": value for side, extreme in extremes for name, value in extreme.case.items()})


def _rounded(values: dict[str, Any]) -> dict[str, Cell]:
    return {name: round(value, 4) if isinstance(value, float) else value for name, value in values.items()}
