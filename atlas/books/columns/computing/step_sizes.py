"""The coarsest steps in angle and slenderness that keep the error of interpolation within a target."""

from collections.abc import Iterator
from itertools import product
from math import ceil
from typing import NamedTuple

import numpy as np

from atlas.books.columns.computing.study_cases import Region
from atlas.books.columns.config import ColumnBook
from atlas.books.columns.contents import distinct_charts
from atlas.books.common.chart import Chart
from atlas.books.common.lines import corner_weights
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.resistance import required_omega
from atlas.tools.arrays import Floats
from atlas.tools.problems import InputError

_ANGLE_STEPS = (45.0, 30.0, 22.5, 18.0, 15.0, 11.25, 10.0, 9.0, 7.5, 5.0, 3.0, 1.5)
_LENGTH_STEPS = (20.0, 15.0, 12.5, 10.0, 8.0, 7.5, 6.0, 5.0, 4.0, 3.0, 2.5, 2.0, 1.25, 1.0)
_CASES, _BATCH = 3000, 250
_MOST_COLUMNS = 12


class Proposal(NamedTuple):
    psi_step: float
    slenderness_step: float | None
    cuts: int
    pages: int
    greatest_over: float
    greatest_under: float
    cases: int


def propose(book: ColumnBook, target: float) -> Proposal:
    """Fewest pages first, then fewest cuts. omega is exact on each cut, so the spacing of the lines plays no part."""
    if not 0.002 <= target <= 1:
        raise InputError(f"target = {target:g}: it must be from 0.002 to 1")
    spans = {key: (book.axes[key][0], book.axes[key][-1]) for key in book.between if key in ("l0y_b", "l0z_h")}
    columns = list(dict.fromkeys(book.charts[places[0]].column for places in distinct_charts(book)))
    reach = 45.0 if book.is_symmetric else 90.0
    sampled = [columns[at] for at in np.unique(np.linspace(0, len(columns) - 1, _MOST_COLUMNS).round().astype(int))]
    batches = list(_batches(book, sampled, spans, reach))

    candidates = []
    for psi_step, step in product(_ANGLE_STEPS, _length_steps(spans)):
        if reach % psi_step == 0:
            cuts = round(reach / psi_step) + 1
            charts = np.prod([round((high - low) / (step or 1)) + 1 for low, high in spans.values()])
            candidates.append((int(len(columns) * charts * ceil((cuts - 1) / 5)), cuts, psi_step, step))
    for pages, cuts, psi_step, step in sorted(candidates, key=lambda candidate: candidate[:2]):
        errors = []
        for region, cases in batches:
            errors.append(_errors(region, cases, psi_step, step))
            if np.abs(errors[-1]).max(initial=0) > target:
                break
        else:
            found = np.concatenate(errors)
            return Proposal(psi_step, step, cuts, pages, round(found.max(), 4), round(found.min(), 4), len(found))
    raise InputError(
        f"even steps of {_ANGLE_STEPS[-1]:g}° and {_LENGTH_STEPS[-1]:g} miss the target {target:g}: raise it"
    )


def _length_steps(spans: dict[str, tuple[float, float]]) -> list[float | None]:
    widths = [high - low for low, high in spans.values()]
    if not widths:
        return [None]
    steps = dict.fromkeys([*_LENGTH_STEPS, *(min(widths) / parts for parts in (1, 2, 4, 8, 16, 32))])
    return [step for step in steps if all(abs(width / step - round(width / step)) < 1e-9 for width in widths)]


def _batches(
    book: ColumnBook, columns: list[Column], spans: dict[str, tuple[float, float]], reach: float
) -> Iterator[tuple[Region, dict[str, Floats]]]:
    omegas, generator = (book.omegas[0], book.omegas[-1]), np.random.default_rng(0)
    for number in range(_CASES // _BATCH):
        column = columns[number % len(columns)]
        region = Region(Chart(column, *book.first[1:]), spans, book.has_equal_lengths, omegas, (0.0, reach))
        cases = region.cases(generator.random((_BATCH, 3 + len(spans))))
        yield region, {key: values[np.isfinite(cases["mu"])] for key, values in cases.items()}


def _errors(region: Region, cases: dict[str, Floats], psi_step: float, step: float | None) -> Floats:
    spans = region.ranges
    steps = {"psi": psi_step} | dict.fromkeys(spans, step or 1.0)
    shares = np.column_stack([(cases[key] - spans.get(key, (0, 0))[0]) / size % 1 for key, size in steps.items()])
    read = np.zeros(len(shares))
    for corner, weight in corner_weights(shares):
        at = {key: cases[key] for key in ("nu", "mu", "psi", "l0y_b", "l0z_h")}
        for (key, size), share, side in zip(steps.items(), shares.T, corner, strict=True):
            at[key] = np.abs(cases[key] + (side - share) * size).round(9)
        if region.equal_lengths:
            at["l0y_b"] = at["l0z_h"]
        read += weight * required_omega(region.first.column, **at).omega
    return np.nan_to_num(read - cases["omega"], nan=np.inf)
