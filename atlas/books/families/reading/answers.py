"""Queries and the points of the lines as rows, for the command line."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from atlas.books.common.answering import answered, chart_number, check_slice
from atlas.books.families.book import FamilyBook
from atlas.books.families.family import Family, Quantity
from atlas.books.families.reading.stored import stored_lines
from atlas.books.families.reading.tables import FamilyTables
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Question
from atlas.pipeline.store.reader import StoredBook
from atlas.tabular.numbers import number
from atlas.tabular.output import Cell, Report, report_of
from atlas.tabular.records import Dialect, Field, Record, records_of
from atlas.tools.problems import InputError

_QUANTITIES = {"m": "length", "kN/m²": "area load", "MPa": "stress", "‰": "strain", "%": "per cent", "d": "days"}
_NAMES = {"id": Field("text", ("no", "Nr")), "name": Field("text"), "case": Field("text", ("Fall",))}

_Group = tuple[tuple[str, str | None], ...]
"""Each given key, with its value if that is a word."""


def answers(tables: FamilyTables, question: Question) -> Report:
    given, cases, dialect = question
    if "table" not in given:
        raise InputError(f"name the table to read with --table; choose from {', '.join(tables.names)}")
    family = tables.family(given["table"])
    inputs = {series.key: series for series in family.inputs}
    fields = {
        key: Field("text" if series.is_words else _QUANTITIES.get(series.quantity.unit, "number"))
        for key, series in inputs.items()
    }
    numbers = {key: series.quantity for key, series in inputs.items() if not series.is_words}
    if substitute := family.substitute:
        numbers[substitute.quantity.key], fields[substitute.quantity.key] = substitute.quantity, Field("number")
    options = {key: _parsed(numbers.get(key), value, dialect) for key, value in given.items() if key != "table"}
    records = records_of(options, cases, fields | _NAMES, dialect)
    return answered(records, _group_of, partial(_answer, tables, family))


def _group_of(record: Record) -> _Group:
    return tuple(
        (key, value if isinstance(value, str) else None) for key, value in record.values.items() if key not in _NAMES
    )


def _answer(tables: FamilyTables, family: Family, group: _Group, records: list[Record]) -> None:
    answer = tables.read(
        family.name, **{key: word or [record.values[key] for record in records] for key, word in group}
    )
    implied = {series.key: series.values[0] for series in family.inputs if len(series.values) == 1}
    found = {family.result.key: answer.value} | {
        key: getattr(answer, key) for key in ("margin", "safe", "state", "chart", "status")
    }
    for at, record in enumerate(records):
        record.values.update(implied | record.values)
        record.values.update(
            {key: _short(array[at].item()) for key, array in found.items()},
            unit=family.result.unit,
            caution=answer.caution[at].item(),
        )


def chart_lines(book: FamilyBook, stored: StoredBook, numbers: Sequence[str]) -> Report:
    """The points of the charts with the given numbers, or of all."""
    charts = {chart.number: chart for chart in book.charts(Edition())}
    chosen = [charts[chart_number(asked, charts, book.name)] for asked in numbers or charts]
    rows: list[dict[str, Cell]] = []
    for chart in chosen:
        for name, place in book.sources(chart.page):
            family = book.families[name]
            head = {"chart": chart.number, "table": name, **family.values_at(place)}
            rows += [head | point for point in _points(family, stored_lines(family, stored).block(place))]
        check_slice(len(rows), "--chart")
    return report_of("lines", rows)


def _points(family: Family, page: Mapping[str, np.ndarray]) -> list[dict[str, Cell]]:
    known = np.isfinite(page["value"])
    columns = (np.nonzero(known)[0], page["x"][known], page["value"][known], page["regime"][known])
    return [
        {
            family.lines.key: family.lines.values[line],
            family.x.key: x,
            family.result.key: _short(value),
            "state": family.regimes[regime].name,
        }
        for line, x, value, regime in zip(*(column.tolist() for column in columns), strict=True)
    ]


def _parsed(quantity: Quantity | None, value: Any, dialect: Dialect) -> Any:
    if quantity is None or not isinstance(value, str):
        return value
    try:
        return number(value, dialect.decimal)
    except ValueError:
        unit = f" in {quantity.unit}" * bool(quantity.unit)
        raise InputError(
            f"{quantity.key} = '{value}': write one plain number{unit}, without a thousands mark"
        ) from None


def _short(value: Any) -> Any:
    return float(f"{value:.5g}") if isinstance(value, float) else value
