"""Answers from the stored lines alone."""

import logging
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Protocol

import numpy as np

from atlas.books.common.answering import OK
from atlas.books.common.instructions import Step, rule
from atlas.books.families.family import Family, Place, Series, corners
from atlas.books.families.reading.lines import Between, located, reader_of
from atlas.books.families.reading.stored import Margins, stored_lines
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.arrays import Floats, Strings, broadcast, checked
from atlas.tools.problems import InputError, suggestion
from atlas.tools.settings import named

log = logging.getLogger("atlas")

_NO_LINE = "no answer: a line that is needed does not reach this case"
_NO_MARGIN = "no answer: interpolation fails around this page; compute the case itself"


@dataclass(frozen=True)
class Answer:
    """`value` is NaN unless `status` is 'ok'. `safe` is the value moved by `margin`, in its unit, to the safe side.

    The margin covers the reading alone. `caution` repeats the warnings of the printed page.
    """

    value: Floats
    margin: Floats
    safe: Floats
    state: Strings
    chart: Strings
    status: Strings
    caution: Strings


class ChartedFamilies(Protocol):
    """What a look-up needs of a book."""

    @property
    def families(self) -> Mapping[str, Family]: ...

    @property
    def numbers(self) -> Mapping[tuple[str, Place], str]:
        """The number of the chart for each page of each family."""


class FamilyTables:
    def __init__(self, book: ChartedFamilies, stored: StoredBook) -> None:
        self._book = book
        self._warned: set[str] = set()
        lines = cache(lambda name: stored_lines(book.families[name], stored))
        self._page = cache(lambda name, place: lines(name).block(place))
        self._margins = cache(lambda name: Margins(book.families[name], stored))

    @property
    def names(self) -> list[str]:
        return list(self._book.families)

    def family(self, name: object) -> Family:
        return self._book.families[named("table", name, self.names)]

    def read(self, table: str, **inputs: Any) -> Answer:
        """Numbers broadcast. An input may be left out if the book has only one value of it."""
        answer = self.look_up(self.family(table), inputs)
        for text in set(answer.caution.flat[:1]) - self._warned - {""}:
            self._warned.add(text)
            log.warning(f"Caution: {text}")
        return answer

    def look_up(self, family: Family, given: Mapping[str, Any]) -> Answer:
        """As `read`, but nothing goes to the log."""
        inputs = _substituted(family, given)
        positions = broadcast(**_positions(family, inputs))
        shape, count = positions[family.x.key].shape, positions[family.x.key].size
        x, line, *places = (positions[series.key].ravel() for series in family.inputs)
        value, margin = np.full((2, count), np.nan)
        state, chart, status = (np.full(count, text, dtype=object) for text in ("", "", OK))
        for series, position in zip(family.inputs, (x, line, *places), strict=True):
            ends = series.values[0], series.values[-1]
            status[np.isnan(position)] = f"outside the tables: {series.key} runs from {ends[0]} to {ends[1]}"

        inside = np.flatnonzero(status == OK)
        across = np.array(places).reshape(-1, count)[:, inside]
        cells, members = np.unique(
            np.vstack([np.floor(across), across % 1 > 0, inside * 0]), axis=1, return_inverse=True
        )
        for number, cell in enumerate(cells.T.astype(int).tolist()):
            among = members.ravel() == number
            in_cell, place = inside[among], tuple(cell[: len(places)])
            axes = [axis for axis in range(len(places)) if cell[len(places) + axis]]
            pages, between = corners(place, axes), Between(line[in_cell].astype(np.intp), line[in_cell] % 1)
            arrays = [self._page(family.name, page) for page in pages]
            reading = reader_of(family).read(arrays, list(across[axes][:, among] % 1), between, x[in_cell])
            margins = self._margins(family.name)
            size = margins.in_cell(place) if axes else margins.on_page(place)
            value[in_cell], status[in_cell] = reading.value, np.where(np.isnan(reading.value), _NO_LINE, OK)
            if np.isinf(size):
                value[in_cell], status[in_cell] = np.nan, _NO_MARGIN
            margin[in_cell] = size * (np.abs(value[in_cell]) if family.relative else 1 + 0 * value[in_cell])
            names = np.array([regime.name for regime in family.regimes], dtype=object)[reading.regime]
            state[in_cell] = np.where(
                status[in_cell] == OK, names + np.where(reading.at_border, ", at a border", "").astype(object), ""
            )
            chart[in_cell] = " ".join(dict.fromkeys(self._book.numbers.get((family.name, page), "") for page in pages))
        safe = value + family.safer * margin if family.safer else np.full(count, np.nan)
        numbers, words = (value, margin, safe), (state, chart, status, np.full(count, _cautions(family, given)))
        return Answer(
            *(array.reshape(shape) for array in numbers), *(array.astype(str).reshape(shape) for array in words)
        )


def _words(family: Family, inputs: Mapping[str, Any]) -> dict[str, str]:
    """The inputs that are words, in their standard spelling."""
    return {
        series.key: named(series.key, inputs.get(series.key, series.values[0]), series.values)
        for series in family.inputs
        if series.is_words
    }


def _substituted(family: Family, inputs: Mapping[str, Any]) -> Mapping[str, Any]:
    substitute = family.substitute
    if substitute is None or (key := substitute.quantity.key) not in inputs:
        return inputs
    if substitute.key in inputs:
        raise InputError(f"give {key} or {substitute.key}, not both")
    converted = substitute.convert(family.model, checked(key, inputs[key], -1e9, 1e9), **_words(family, inputs))
    return {name: value for name, value in inputs.items() if name != key} | {substitute.key: converted}


def _cautions(family: Family, inputs: Mapping[str, Any]) -> str:
    """The page's cautions in English, without their markup."""
    words, substitute = _words(family, inputs), family.substitute
    texts = [caution.text for caution in family.cautions if caution.holds_for(words)]
    texts += [substitute.caution] if substitute and substitute.key in inputs else []
    return re.sub(r"[*{}]", "", " ".join(map(Edition().say, texts))).replace("\u00a0", " ")


def _positions(family: Family, inputs: Mapping[str, Any]) -> dict[str, Floats]:
    """x itself, and for each other input its fractional place among the values. NaN lies outside."""
    keys = [series.key for series in family.inputs]
    faults = [f"'{family.name}' has no input '{key}': {suggestion(key, keys)}" for key in inputs if key not in keys]
    faults += [
        f"'{family.name}' needs {series.key}: {_offer(series)}"
        for series in family.inputs
        if series.key not in inputs and len(series.values) > 1
    ]
    if faults:
        raise InputError("\n".join(faults))
    return {
        series.key: _position(series, inputs.get(series.key, series.values[0]), series is family.x)
        for series in family.inputs
    }


def _position(series: Series, given: Any, is_x: bool) -> Floats:
    if series.is_words:
        return np.array(float(series.values.index(named(series.key, given, series.values))))
    wanted, (low, high) = checked(series.key, given, -1e9, 1e9), (series.values[0], series.values[-1])
    before, share = located(series.values, wanted)
    within = (wanted >= low - 1e-12) & (wanted <= high + 1e-12)
    if not series.is_continuous and not (within & (share == 0)).all():
        advice = "" if series.step is Step.MATCH else f". {rule(Edition(), series.step, [series.key])}"
        raise InputError(f"{series.key} is not interpolated: {_offer(series)}{advice}")
    return np.where(within, wanted if is_x else before + share, np.nan)


def _offer(series: Series) -> str:
    unit = f" {series.quantity.unit}".rstrip()
    if series.is_continuous:
        return f"give {series.values[0]:g} to {series.values[-1]:g}{unit}"
    return "choose from " + ", ".join(value if series.is_words else f"{value:g}" for value in series.values) + unit
