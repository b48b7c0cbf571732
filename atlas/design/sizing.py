"""The design of a schedule. Each step is taken for many columns at once."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from math import nan

import numpy as np

from atlas.design.bar_search import SteelDemand, choose_bars
from atlas.design.designs import (
    NO_BARS,
    OK,
    TOO_THIN,
    WALL,
    CaseDesign,
    ColumnDesign,
    case_design,
    designed_members,
    worst_first,
)
from atlas.design.methods.choice import METHODS, all_at_once, base_moments, checks_of, needs_of, trial_of
from atlas.design.variants import with_variants
from atlas.members.checks import Check
from atlas.members.load_case import LoadCase
from atlas.tools.searching import bisect
from atlas.tools.workers import Workers

_ROWS_A_TASK = 2500
_MODELS_A_TASK = 200
"""Each distinct column takes a quarter of a megabyte while it is being solved."""


def design_schedule(cases: Sequence[LoadCase], workers: Workers) -> list[ColumnDesign]:
    """The columns in the order in which they first appear."""
    columns: dict[str, list[LoadCase]] = {}
    for case in cases:
        columns.setdefault(case.name, []).append(case)
    tasks = list(_tasks(columns.values()))

    def task_of(number: int) -> Callable[[], list[ColumnDesign]]:
        return partial(design_columns, tasks[number])

    for method in {case.method for case in cases}:
        METHODS[method].compile()
    done = {
        design.governing.case.name: design
        for _, designs in workers.run(range(len(tasks)), task_of)
        for design in designs
    }
    return [done[name] for name in columns]


def _tasks(columns: Iterable[list[LoadCase]]) -> Iterator[list[list[LoadCase]]]:
    """Columns of one size go together, since they share their models and their cages."""
    task: list[list[LoadCase]] = []
    rows, models = 0, set[int]()
    for cases in sorted(columns, key=lambda cases: (cases[0].b, cases[0].h)):
        if rows >= _ROWS_A_TASK or len(models) >= _MODELS_A_TASK:
            yield task
            task, rows, models = [], 0, set()
        task.append(cases)
        rows += sum(METHODS[case.method].effort for case in cases)
        models.update(id(case.column) for case in cases)
    yield task


def design_columns(columns: Sequence[Sequence[LoadCase]]) -> list[ColumnDesign]:
    """Each column is given by its load cases."""
    designs = list(map(_without_bars, all_at_once(design_cases, columns)))
    demands = {
        at: SteelDemand(
            columns[at],
            design.steel,
            max(of_case.case.least_steel for of_case in design.cases),
            columns[at][0].greatest_steel,
        )
        for at, design in enumerate(designs)
        if columns[at][0].given_steel is None and design.status in (OK, TOO_THIN, WALL)
    }
    for at, bars in zip(demands, choose_bars(list(demands.values())), strict=True):
        status = designs[at].status
        designs[at] = designs[at]._replace(bars=bars, status=NO_BARS if bars is None and status == OK else status)
    return with_variants(designs)


def design_cases(cases: Sequence[LoadCase]) -> list[CaseDesign]:
    checks = checks_of(cases)
    designs = list(map(case_design, checks, all_at_once(needs_of, checks), all_at_once(_utilisations, checks)))
    members = designed_members(designs)
    moments = base_moments(list(members.values()), [designs[at].steel_in_use for at in members])
    for at, base in zip(members, moments, strict=True):
        designs[at] = designs[at]._replace(base_moments=base)
    return designs


def _utilisations(checks: Sequence[Check]) -> list[float]:
    """One over the factor by which all forces of each check can grow together, kept between 0.001 and 1000."""
    given = {at: steel for at, check in enumerate(checks) if (steel := check.case.given_steel) is not None}
    trial, found = trial_of([checks[at] for at in given], list(given.values())), np.full(len(checks), nan)
    # The first trial is the factor 1, so the result is at most 1 exactly if the check is met.
    found[list(given)] = 10 ** -bisect(lambda power: trial(10**power), np.full(len(given), -3.0), 3.0, 16)[0]
    return found.tolist()


def _without_bars(designs: list[CaseDesign]) -> ColumnDesign:
    is_given = designs[0].case.given_steel is not None
    governing = max(designs, key=lambda design: worst_first(design.utilisation if is_given else design.steel))
    status = next((design.status for design in [governing, *designs] if design.status != OK), OK)
    return ColumnDesign(designs, governing, None, status)
