"""A worked example as it is worked: the data of a real member, readings from the book's own lines, and a verdict."""

import re
from collections.abc import Mapping
from math import ceil, floor, log10
from typing import Any, NamedTuple, Protocol

import numpy as np

from atlas.books.common.answering import OK
from atlas.books.families.family import Family, Place, Safer, Value
from atlas.books.families.reading.stored import Margins, margin_text
from atlas.books.families.reading.tables import ChartedFamilies, FamilyTables
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.phrases import Phrase, filled

_FINEST_SHARE = 1 / 180
"""A ruler reads this share of a plot's range, which is about half a millimetre on a small panel."""
_VERDICTS = {
    (True, True): Phrase("The check is met."),
    (True, False): Phrase("The check fails."),
    (False, True): Phrase("By the model that suffices, which is no proof."),
    (False, False): Phrase("By the model that does not suffice."),
}


class OutOfReach(Exception):
    """The book's lists or lines do not cover the example."""


class WorkedStep(NamedTuple):
    step: str
    result: str
    chart: str = ""


class WorkedBook(ChartedFamilies, Protocol):
    """What an example needs of its book, in order to read it as it is printed."""

    def panel_places(self, table: str, place: Place) -> list[Place]:
        """All pages of the family that share a chart with this one."""

    def printed_unit(self, table: str, place: Place) -> float | None:
        """The last digit of the family's table of numbers, if the chart has one."""


class Worked:
    """Each method returns its number as it is printed, so that a reader can follow with a calculator."""

    def __init__(self, book: WorkedBook, stored: StoredBook, edition: Edition) -> None:
        self._book, self._stored, self._tables = book, stored, FamilyTables(book, stored)
        self.edition = edition
        self.data = self.verdict = ""
        self.lines: list[WorkedStep] = []
        self.cautions: dict[str, None] = {}
        self.readings: list[tuple[Family, Mapping[str, Any], float]] = []

    def has(self, table: str) -> bool:
        return table in self._book.families

    def fixed(self, table: str) -> Mapping[str, Any]:
        return self._book.families[table].fixed

    def near(self, table: str, **wanted: Any) -> dict[str, Any]:
        """The inputs nearest to those wanted that the table has. Of the other words and pages it takes the first."""
        found, family = {}, self._book.families[table]
        for series in family.inputs:
            value = wanted.get(series.key, series.values[0])
            if series.is_words:
                value = value if value in series.values else series.values[0]
            elif series.is_continuous:
                value = min(max(value, series.values[0]), series.values[-1])
            else:
                value = series.values[int(np.abs(np.subtract(series.values, value)).argmin())]
            found[series.key] = value
        return found

    def given(self, member: Phrase, *facts: Phrase | str, **values: Value) -> None:
        """A fact is a name, or a formula in which `{key}` stands for one of `values`."""
        say, number = self.edition.say, self.edition.number
        printed = {key: value if isinstance(value, str) else number(value) for key, value in values.items()}
        texts = (filled(self._local(fact if isinstance(fact, str) else say(fact)), printed) for fact in facts)
        self.data = f"{say(member)}: {'; '.join(map(_unbroken, texts))}."

    def work(self, formula: str, value: float, decimals: int, unit: str = "", *, up: bool = False) -> float:
        value = ceil(round(value * 10**decimals, 6)) / 10**decimals if up else round(float(value), decimals)
        self.lines.append(WorkedStep(self._local(formula), self._amount(value, decimals, unit)))
        return value

    def read(self, table: str, inputs: Mapping[str, Any]) -> float:
        """Reads to the safe side, and applies the margin that the page prints."""
        family, say = self._book.families[table], self.edition.say
        answer = self._tables.look_up(family, inputs)
        if answer.status != OK:
            raise OutOfReach
        place = _place_before(family, inputs)
        chart, result = self._book.numbers[table, place], family.result
        lines = self._stored.table(table).block(place)["value"]
        unit = self._book.printed_unit(table, place) or _ruler_unit(lines, float(answer.value))
        decimals, value = max(0, -floor(log10(unit) + 1e-9)), _rounded(float(answer.value), unit, family.safer)
        between = (series for series in family.pages if inputs[series.key] not in series.values)
        entry = [
            series.quantity.stated(self.edition, inputs[series.key]) for series in (family.x, family.lines, *between)
        ]
        step = say(
            "Read {symbol} in chart {chart} for {entry}",
            symbol=result.symbol,
            chart=self.edition.listing(str(answer.chart).split()),
            entry=self.edition.listing(entry),
        )
        self.lines.append(WorkedStep(step, self._amount(value, decimals, result.unit), chart))
        self.readings.append((family, inputs, value))
        self.cautions |= {say(caution.text): None for caution in family.cautions if caution.holds_for(inputs)}
        margin = self._margin(family, place, inputs)
        if family.safer and margin > 0:
            value = _rounded(family.with_margin(value, margin), 10.0**-decimals, family.safer)
            step = say("With the margin of {margin}", margin=margin_text(self.edition, family, margin))
            self.lines.append(WorkedStep(step, self._amount(value, decimals, result.unit)))
        return value

    def check(
        self, asked: str, value: float, allowed: str, limit: float, unit: str = "", *, proves: bool = True
    ) -> None:
        """A model's value `proves` nothing."""
        left, right = (
            f"{self._local(name)} = {self.edition.number(figure)}\u00a0{unit}".rstrip()
            for name, figure in ((asked, value), (allowed, limit))
        )
        holds = bool(value <= limit)
        self.verdict = f"{left} {'≤' if holds else '>'} {right}. {self.edition.say(_VERDICTS[proves, holds])}"

    def choose(self, *choices: tuple[str, float, str]) -> None:
        """Each is a symbol with its sign of relation, a value and its unit."""
        texts = [f"{name}\u00a0{self.edition.number(value)}\u00a0{unit}".rstrip() for name, value, unit in choices]
        self.verdict = self.edition.say("Take {values}.", values="; ".join(texts))

    def _margin(self, family: Family, place: Place, inputs: Mapping[str, Any]) -> float:
        margins, places = Margins(family, self._stored), self._book.panel_places(family.name, place)
        if all(inputs[series.key] in series.values for series in family.pages):
            return margins.printed(places)[place]
        return max(margins.around(panel) or 0.0 for panel in places)

    def _amount(self, value: float, decimals: int, unit: str) -> str:
        return f"{self.edition.number(value, decimals)}\u00a0{unit}".rstrip()

    def _local(self, formula: str) -> str:
        return re.sub(r"\d+\.\d+", lambda found: self.edition.number(float(found[0])), formula)


def _unbroken(fact: str) -> str:
    return fact.replace(" ", "\u00a0") if "=" in fact else fact


def _place_before(family: Family, inputs: Mapping[str, Any]) -> Place:
    return tuple(
        series.values.index(value) if value in series.values else int(np.searchsorted(series.values, value)) - 1
        for series in family.pages
        for value in [inputs[series.key]]
    )


def _ruler_unit(values: np.ndarray, value: float) -> float:
    """The finest step in which a plot of `values` can be read. It leaves `value` at most three digits."""
    least = _FINEST_SHARE * (max(np.nanmax(values), 0) - min(np.nanmin(values), 0))
    least = max(least, 10.0 ** (floor(log10(abs(value) or least)) - 2))
    return next(unit for digit in (1, 2, 5, 10) if (unit := digit * 10.0 ** floor(log10(least))) >= least)


def _rounded(value: float, unit: float, safer: Safer) -> float:
    return round(float(safer.whole(round(value / unit, 6)) * unit), 9)
