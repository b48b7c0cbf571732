"""The choice of bars that carry all load cases of a column. All columns try their next cage together."""

from collections.abc import Generator, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from atlas.design.bars import Bars, fitting_bars, with_bars
from atlas.design.methods.choice import METHODS, checks_of, trial_of
from atlas.mechanics.section.shapes import Symmetry
from atlas.members.checks import Check
from atlas.members.load_case import LoadCase, Plane
from atlas.members.moments import imperfection


class SteelDemand(NamedTuple):
    """What one column asks of its bars. The steel is in m²."""

    cases: Sequence[LoadCase]
    required: float
    least: float
    greatest: float


class _Proposal(NamedTuple):
    cases: Sequence[LoadCase]
    bars: Bars
    only: str | None = None
    """The name of the checks to try. By default, all."""


class _Refusal(NamedTuple):
    case: LoadCase
    check: str


def choose_bars(demands: Sequence[SteelDemand]) -> list[Bars | None]:
    """For each column the best admissible cage that carries the loads. None only if there is no such cage."""
    searches = [_search(demand) for demand in demands]
    chosen: list[Bars | None] = [None] * len(demands)
    refusals: dict[int, _Refusal | None] = dict.fromkeys(range(len(demands)))
    while refusals:
        proposed = {}
        for at, refusal in refusals.items():
            try:
                proposed[at] = searches[at].send(refusal)
            except StopIteration as end:
                chosen[at] = end.value
        refusals = dict(zip(proposed, _refusals(list(proposed.values())), strict=True))
    return chosen


def _search(demand: SteelDemand) -> Generator[_Proposal, _Refusal | None, Bars | None]:
    """Yields each cage to try, and is told a check that it fails."""
    refusal: _Refusal | None = None
    too_thin: dict[tuple[int, ...], float] = {}
    for bars in _ranked(demand):
        if bars.diameter <= too_thin.get(bars.pattern, 0.0):
            continue
        # The check that refused the last cage goes first, since it is likely to refuse this one.
        if refusal:
            refusal = yield _Proposal([refusal.case], bars, refusal.check)
        if not (refusal := refusal or (yield _Proposal(demand.cases, bars))):
            return bars
        too_thin[bars.pattern] = bars.diameter
    return None


def _ranked(demand: SteelDemand) -> Iterator[Bars]:
    """Less steel than is required comes last, in a layout that uses it better."""

    def usefulness(bars: Bars) -> float:
        return sum(count * lever for count, lever in zip(bars.pattern, _leverage(demand.cases), strict=False))

    for equals in fitting_bars(demand.cases[0]).ranked(demand.required, demand.least, demand.greatest):
        yield from sorted(equals, key=usefulness, reverse=True) if len(equals) > 1 else equals


def _leverage(cases: Sequence[LoadCase]) -> tuple[float, float]:
    """How much bars along b, and along h, are wanted. It settles ties, the same way in a turned column."""

    def demand(case: LoadCase, plane: Plane) -> float:
        return (abs(plane.top) + abs(plane.bottom) - case.force * imperfection(case, plane)) / plane.side

    return sum(demand(case, case.about_y) for case in cases), sum(demand(case, case.about_z) for case in cases)


def _refusals(proposals: Sequence[_Proposal]) -> list[_Refusal | None]:
    placed = [
        (at, case, column)
        for at, proposal in enumerate(proposals)
        for case in proposal.cases
        for column in with_bars(case, proposal.bars)
    ]
    rebuilt = checks_of([case._replace(column=column) for _, case, column in placed])
    owners, checks = [], []
    for (at, case, _), every in zip(placed, rebuilt, strict=True):
        tried = [check for check in every if proposals[at].only in (None, check.name)]
        if proposals[at].bars.pattern and case.column.symmetry == Symmetry.ROTATIONAL:
            tried += list(_turned(tried))
        owners += [(at, case)] * len(tried)
        checks += tried
    steel = [proposal.bars.area for proposal in proposals]
    met = trial_of(checks, [steel[at] for at, _ in owners])(np.ones(len(checks)))
    refusals: list[_Refusal | None] = [None] * len(proposals)
    for place in np.flatnonzero(~met):
        at, case = owners[place]
        refusals[at] = refusals[at] or _Refusal(case, checks[place].name)
    return refusals


def _turned(checks: list[Check]) -> Iterator[Check]:
    """In a ring, the worst direction of the moment runs through a bar, or midway between two."""
    for check in checks:
        if check.moments[1] and check.case.about_y.l0 == check.case.about_z.l0:
            yield METHODS[check.case.method].turned(check)
