"""Answers from the stored tables alone. Nothing here loads the engine, and nothing is extrapolated."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from atlas.books.columns.config import BETWEEN, ColumnBook
from atlas.books.columns.contents import Place, distinct_charts
from atlas.books.columns.reading.matching import fixed_value, place_of
from atlas.books.common.answering import OK
from atlas.books.common.lines import ChartCuts, Lines, corner_weights, neighbours
from atlas.mechanics.columns.column import RANGES
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.arrays import Flags, Floats, Integers, Strings, broadcast, checked, first_quadrant
from atlas.tools.problems import InputError

_BEYOND = "no answer: the case lies beyond the last line"
_EDGE = "no answer: a neighbouring page or cut has no line here"
_NO_CAPACITY = "no capacity: the axial force alone is too much"
_NEAR_NO_CAPACITY = "no answer: a neighbouring page has no capacity here"
_TENSION = "outside the tables: only the page with both lengths zero has tension"

_RANGES = RANGES | {"end_ratio": (-1.0, 1.0)}
_SLICE = 50_000


@dataclass(frozen=True)
class Answer:
    """`omega` or `mu` is the answer, and is NaN unless `status` is 'ok'.

    `margin` is the omega that interpolation may have lost: add it to a required omega, or take it from the
    given one. It is NaN between the pages of a book without an error study. `chart` names the charts used.
    """

    omega: Floats
    mu: Floats
    margin: Floats
    chart: Strings
    status: Strings


class _Cell(NamedTuple):
    """Cases that lie between the same pages."""

    pages: list[ChartCuts]
    weights: Floats
    """[page, case]"""

    def omega(self, nu: Floats, mu: Floats, psi: Floats, chosen: Flags | slice = slice(None)) -> Floats:
        """Each page's part of the interpolated omega [page, case]."""
        return self.weights[:, chosen] * [page.omega(nu[chosen], mu[chosen], psi[chosen]) for page in self.pages]


class ColumnTables:
    """The tables of one column book. Further keywords choose the layout, cover, class, creep and so on."""

    def __init__(self, book: ColumnBook, stored: StoredBook) -> None:
        self._book, self._stored = book, stored
        self._page = lru_cache(maxsize=32)(self._load)

    def required_omega(
        self, *, nu: ArrayLike, mu: ArrayLike, psi: ArrayLike = 0, l0y_b: ArrayLike, l0z_h: ArrayLike, **choice: Any
    ) -> Answer:
        return self._answer(_required_omega, {"nu": nu, "mu": mu, "psi": psi, "l0y_b": l0y_b, "l0z_h": l0z_h}, choice)

    def capacity(
        self, *, omega: ArrayLike, nu: ArrayLike, psi: ArrayLike = 0, l0y_b: ArrayLike, l0z_h: ArrayLike, **choice: Any
    ) -> Answer:
        return self._answer(_capacity, {"omega": omega, "nu": nu, "psi": psi, "l0y_b": l0y_b, "l0z_h": l0z_h}, choice)

    def _answer(
        self,
        solve: Callable[[_Cell, dict[str, Floats]], tuple[Floats, Any]],
        loads: dict[str, ArrayLike],
        choice: dict[str, Any],
    ) -> Answer:
        book = self._book
        place = place_of(book, {key: value for key, value in choice.items() if key not in BETWEEN})
        given = loads | {key: value for key, value in choice.items() if key in BETWEEN}
        arrays = broadcast(**{key: checked(key, value, *_RANGES.get(key, (0, 100))) for key, value in given.items()})
        shape, cases = arrays["nu"].shape, {key: array.ravel() for key, array in arrays.items()}
        cases["psi"] = first_quadrant(cases["psi"])
        count = len(cases["nu"])
        value, margin = np.full(count, np.nan), np.full(count, np.nan)
        chart, status = np.full(count, "", dtype=object), np.full(count, OK, dtype=object)

        before, after, shares = self._locate(cases, place, status)
        cells = np.ravel_multi_index((*before.T, *(after - before).T), book.shape + (2,) * len(place))
        for in_cell in _alike(cells, status == OK):
            first, spans = before[in_cell[0]], np.flatnonzero(after[in_cell[0]] - before[in_cell[0]])
            places, weights = [], []
            for corner, weight in corner_weights(shares[in_cell][:, spans]):
                at = first.copy()
                at[spans] += np.array(corner, dtype=at.dtype)
                places.append(tuple(at.tolist()))
                weights.append(weight)
            pages, margins = zip(*map(self._page, places), strict=True)
            cell = _Cell(list(pages), np.array(weights))
            value[in_cell], status[in_cell] = solve(cell, {key: array[in_cell] for key, array in cases.items()})
            margin[in_cell] = max(margins) + (self._margin_between(places[0]) if len(spans) else 0.0)
            chart[in_cell] = " ".join(dict.fromkeys(str(self._numbers[at]) for at in places))

        value[status != OK] = margin[status != OK] = np.nan
        numbers = cases.get("omega", value), cases.get("mu", value), margin
        results: list[np.ndarray] = [*numbers, chart.astype(str), status.astype(str)]
        return Answer(*(array.reshape(shape) for array in results))

    def _locate(self, cases: dict[str, Floats], place: Place, status: np.ndarray) -> tuple[Integers, Integers, Floats]:
        """The pages before and after each case on every axis [case, axis], and its share of the way."""
        book, count = self._book, len(status)
        before = np.tile(np.array(place, dtype=np.intp), (count, 1))
        after, shares = before.copy(), np.zeros(before.shape)
        status[(cases["nu"] > 0) & (cases["l0y_b"] + cases["l0z_h"] > 0)] = _TENSION
        for key in BETWEEN:
            if key in book.axes:
                axis, nodes = list(book.axes).index(key), np.array(book.axes[key], dtype=float)
                if key not in cases and len(nodes) > 1:
                    raise InputError(
                        f"give {key}: the book '{book.name}' has {', '.join(f'{node:g}' for node in nodes)}"
                    )
                before[:, axis], after[:, axis], shares[:, axis] = neighbours(
                    nodes, cases.get(key, np.full(count, nodes[0]))
                )
                status[np.isnan(shares[:, axis])] = f"outside the tables: {key} runs from {nodes[0]:g} to {nodes[-1]:g}"
            elif key in cases:
                fixed, words = fixed_value(book, place, key, cases)
                status[~(np.abs(cases[key] - fixed) <= 1e-9)] = f"outside the tables: this book has {key} = {words}"
        if "omega" in cases:
            low, high = book.omegas[[0, -1]]
            status[(cases["omega"] < low) | (cases["omega"] > high)] = (
                f"outside the tables: omega runs from {low:g} to {high:g}"
            )
        return before, after, shares

    def _load(self, place: Place) -> tuple[ChartCuts, float]:
        arrays = self._stored.table("fine").block(place)
        lines = Lines.of(arrays["omega"], arrays)
        return ChartCuts(lines, arrays["psi"], symmetric=self._book.charts[place].is_symmetric), float(arrays["margin"])

    def _margin_between(self, first: Place) -> float:
        if self._cell_margins is None:
            return np.nan
        return float(self._cell_margins[tuple(np.minimum(first, np.array(self._cell_margins.shape) - 1))])

    @cached_property
    def _cell_margins(self) -> Floats | None:
        """The margins between pages, or None unless the study covers all angles."""
        cuts = self._book.printed_cuts(self._book.first)
        whole = self._book.options.psi is None or (cuts[0] == 0 and cuts[-1] >= (45 if self._book.is_symmetric else 90))
        return self._stored.table("errors").whole("margin") if whole and "errors" in self._stored.present else None

    @cached_property
    def _numbers(self) -> dict[Place, int]:
        return {place: number for number, places in enumerate(distinct_charts(self._book), 1) for place in places}


def _alike(codes: Integers, chosen: Flags) -> Iterator[Integers]:
    """The indices of the chosen cases, in groups of one code that are small enough for the cache."""
    order = np.flatnonzero(chosen)
    order = order[np.argsort(codes[order], kind="stable")]
    for group in np.split(order, np.flatnonzero(np.diff(codes[order])) + 1):
        yield from (group[at : at + _SLICE] for at in range(0, len(group), _SLICE))


def _status(readings: Floats, *, some_missing: str, all_missing: str) -> np.ndarray:
    """The status of each case, from its readings [page or cut, case]."""
    missing = np.isnan(readings)
    return np.array([OK, some_missing, all_missing], dtype=object)[missing.any(axis=0) * 1 + missing.all(axis=0)]


def _required_omega(cell: _Cell, cases: dict[str, Floats]) -> tuple[Floats, Any]:
    parts = cell.omega(cases["nu"], cases["mu"], cases["psi"])
    return parts.sum(axis=0), _status(parts, some_missing=_EDGE, all_missing=_BEYOND)


def _capacity(cell: _Cell, cases: dict[str, Floats]) -> tuple[Floats, Any]:
    """The moment whose interpolated omega is the given one. Interpolating mu itself would overrate it."""
    omega, nu, psi = cases["omega"], cases["nu"], cases["psi"]
    moments = np.concatenate([page.capacity(nu, omega, psi) for page in cell.pages])
    status = _status(moments, some_missing=_NEAR_NO_CAPACITY, all_missing=_NO_CAPACITY)
    low, high = moments.min(axis=0), moments.max(axis=0)
    if len(cell.pages) == 1:
        # Neighbouring cuts of the fine table are so close that the two interpolations agree.
        return moments[0] + cell.pages[0].neighbours(psi)[2] * (moments[1] - moments[0]), status

    # Regula falsi, but not `searching.root`: it returns the end that is carried, and copes with missing lines.
    unsettled = status == OK
    gaps = np.full((2, len(nu)), np.nan)
    gaps[:, unsettled] = [cell.omega(nu, end, psi, unsettled).sum(axis=0) - omega[unsettled] for end in (low, high)]
    for _ in range(40):
        unsettled &= (high - low > 2e-5) & ~(gaps[0] > -1e-4)
        if not unsettled.any():
            break
        share = np.nan_to_num(gaps[0] / np.minimum(gaps[0] - gaps[1], -1e-12), nan=0.5).clip(0.03, 0.97)
        trial = low + share * (high - low)
        gap = np.full(len(nu), np.nan)
        gap[unsettled] = cell.omega(nu, trial, psi, unsettled).sum(axis=0) - omega[unsettled]
        carried, failed = unsettled & (gap <= 0), unsettled & ~(gap <= 0)
        low[carried], gaps[0, carried] = trial[carried], gap[carried]
        high[failed], gaps[1, failed] = trial[failed], gap[failed]
        # Halving the far end's gap keeps the search from creeping up on one side.
        gaps[1, carried] /= 2
    status[(status == OK) & np.isnan(gaps[1]) & ~(gaps[0] > -1e-4)] = _EDGE
    return low, status
