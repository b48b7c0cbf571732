"""Queries and slices as rows, for the command line."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from atlas.books.columns.config import BETWEEN, ColumnBook
from atlas.books.columns.contents import distinct_charts
from atlas.books.columns.reading.tables import ColumnTables
from atlas.books.common.answering import answered, check_slice
from atlas.books.common.code_matching import CODE_FIELD, read_codes_of
from atlas.mechanics.columns.column import FAILURES
from atlas.members.column_fields import COLUMN_FIELDS, LOAD_FIELDS, NAME_FIELDS, settings_of
from atlas.pipeline.kinds import Question
from atlas.pipeline.store.reader import StoredBook
from atlas.tabular.output import Cell, Report
from atlas.tabular.records import Record, records_of, refuse
from atlas.tools.problems import InputError, suggestion

_OF_COLUMNS = COLUMN_FIELDS | {"code": CODE_FIELD}
_FIELDS = LOAD_FIELDS | {key: field._replace(required=False) for key, field in _OF_COLUMNS.items()} | NAME_FIELDS


_Group = tuple[tuple[tuple[str, Any], ...], tuple[str, ...]]
"""The keys and values that choose the charts, and the keys of the numbers."""


def answers(book: ColumnBook, stored: StoredBook, question: Question) -> Report:
    """A row with mu gets its omega, and a row with omega its mu."""
    if unknown_keys := sorted(question.given.keys() - _FIELDS.keys()):
        raise InputError(f"a column book has no key '{unknown_keys[0]}': {suggestion(unknown_keys[0], _FIELDS)}")
    records = records_of(question.given, question.cases, _FIELDS, question.dialect)
    folder = question.cases.parent if question.cases and "code" not in question.given else Path()
    read_codes_of(records, folder, book.codes)
    faults = []
    for place, values in records:
        faults += [f"{place}: give {key}" for key in ("nu", "psi", "l0y_b", "l0z_h") if key not in values]
        if ("mu" in values) == ("omega" in values):
            faults.append(f"{place}: give either mu or omega")
    refuse(faults)
    return answered(records, _group_of, partial(_answer, ColumnTables(book, stored)))


def _group_of(record: Record) -> _Group:
    choice = tuple((key, value) for key, value in settings_of(record.values).items() if key not in BETWEEN)
    return choice, tuple(key for key in record.values if key in LOAD_FIELDS or key in BETWEEN)


def _answer(tables: ColumnTables, group: _Group, records: list[Record]) -> None:
    choice, keys = group
    ask, unknown = (tables.required_omega, "omega") if "mu" in keys else (tables.capacity, "mu")
    answer = ask(**{key: [record.values[key] for record in records] for key in keys}, **dict(choice))
    columns = getattr(answer, unknown).round(4), np.ceil(1e4 * answer.margin - 1e-6) / 1e4, answer.chart, answer.status
    for record, *found in zip(records, *(column.tolist() for column in columns), strict=True):
        record.values.update(zip((unknown, "margin", "chart", "status"), found, strict=True))


def chart_lines(book: ColumnBook, stored: StoredBook, numbers: Sequence[str], only: Mapping[str, float]) -> Report:
    """The points of the printed lines, of the charts with the given numbers or of all."""
    charts = {str(number): places for number, places in enumerate(distinct_charts(book), 1)}
    if unknown := set(numbers) - charts.keys():
        raise InputError(f"the book '{book.name}' has no chart {min(unknown)}: its charts run from 1 to {len(charts)}")
    chosen = {}
    for key, values in (("psi", book.angles), ("omega", book.omegas)):
        chosen[key] = np.abs(values - only.get(key, values)) < 1e-9
        if not chosen[key].any():
            raise InputError(
                f"no line has {key} = {only[key]:g}; choose from {', '.join(f'{value:g}' for value in values)}"
            )
    rows: list[list[Cell]] = []
    for number in numbers or charts:
        place = charts[number][0]
        arrays, labels = stored.table("cuts").block(place), book.values_at(place).values()
        is_wanted = np.isfinite(arrays["nu"]) & chosen["psi"][:, None, None] & chosen["omega"][:, None]
        cut, line, point = np.nonzero(is_wanted)
        nu, mu = (arrays[name][cut, line, point].astype(float).round(5) for name in ("nu", "mu"))
        columns = (book.angles[cut], book.omegas[line], nu, mu, np.array(FAILURES)[arrays["failure"][cut, line, point]])
        rows += [
            [int(number), *labels, *values] for values in zip(*(column.tolist() for column in columns), strict=True)
        ]
        check_slice(len(rows), "--chart, --psi or --omega")
    return Report("lines", ["chart", *book.axes, "psi", "omega", "nu", "mu", "failure"], rows)
