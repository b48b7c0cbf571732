"""The exact capacity for each row of a table of dimensionless cases."""

import logging
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from atlas.mechanics.columns.cases import compile_solver
from atlas.mechanics.columns.column import RANGES, Column
from atlas.mechanics.columns.ends import section_of
from atlas.mechanics.columns.resistance import capacity
from atlas.mechanics.section.geometry import has_diameter
from atlas.members.column_fields import COLUMN_FIELDS, LOAD_FIELDS, NAME_FIELDS, column_of, settings_of
from atlas.register.notes import notes_on_codes
from atlas.register.usage import OF_CHARTS
from atlas.tabular.columnar import Columns, read_columns
from atlas.tabular.output import Report, report_of_columns
from atlas.tabular.records import Dialect, Field, refuse
from atlas.tools.arrays import Floats, Integers
from atlas.tools.problems import InputError

MOST_ROWS = 1_000_000

_ROWS_AT_A_TIME = 20_000
"""The engine needs 350 bytes for each."""
_NOTABLE_SHARE = 0.001
_LOADS = ("omega", "nu", "psi", "l0y_b", "l0z_h")
_FIELDS = (
    COLUMN_FIELDS
    | {key: LOAD_FIELDS[key]._replace(required=True) for key in _LOADS}
    | NAME_FIELDS
    # Earlier results may stand in the table; they are replaced.
    | {"mu": Field("text"), "failure": Field("text")}
)


def capacities(path: Path, dialect: Dialect) -> Report:
    table = read_columns(path, _FIELDS, dialect, MOST_ROWS)
    groups, faults = _rows_by_column(table)
    refuse([*table.faults, *faults, *_out_of_range(table)])

    compile_solver()
    loads = {key: np.asarray(table.values[key]) for key in _LOADS}
    texts = [key for key in table.values if key in COLUMN_FIELDS and COLUMN_FIELDS[key].quantity == "text"]
    spelled = {key: np.array(table.values[key], dtype=object) for key in texts}
    mu, failure = np.empty(len(table.rows)), np.empty(len(table.rows), dtype=object)
    of_section = np.full(len(mu), np.nan)
    for column, rows in _in_parts(groups):
        bare = rows[loads["l0y_b"][rows] + loads["l0z_h"][rows] == 0]
        if len(bare) and column.concrete_law == "nonlinear":
            of_section[bare] = capacity(section_of(column), **{key: values[bare] for key, values in loads.items()}).mu
        result = capacity(column, **{key: values[rows] for key, values in loads.items()})
        mu[rows], failure[rows] = result.mu.round(6), list(map(sys.intern, result.failure.tolist()))
        for key, values in spelled.items():
            if isinstance(name := getattr(column, key), str):
                values[rows] = name
    _note_sections(table, mu, of_section)
    for note in notes_on_codes((column.rules for column in groups), OF_CHARTS):
        logging.getLogger("atlas").warning(note)
    given = {key: values for key, values in table.values.items() if key not in ("mu", "failure")}
    return report_of_columns("capacity", given | spelled | {"mu": mu, "failure": failure})


def _note_sections(table: Columns, mu: Floats, of_section: Floats) -> None:
    """`of_section` is NaN but in the rows that have the nonlinear law and no length."""
    lack = of_section - np.nan_to_num(mu)
    if len(rows := np.flatnonzero(np.abs(lack) > _NOTABLE_SHARE * of_section + 1e-6)):
        worst = int(rows[lack[rows].argmax()])
        others = f" {len(rows)} rows differ in this way." * (len(rows) > 1)
        logging.getLogger("atlas").info(
            f"Note: {table.place(worst)}: both lengths are zero, but the nonlinear law, which is meant for members, "
            f"does not give the section's resistance. That is mu = {of_section[worst]:.6f}, with law = parabola and no "
            f"creep.{others}"
        )


def _rows_by_column(table: Columns) -> tuple[dict[Column, list[int]], list[str]]:
    """With the faults of the rows that describe no column."""
    groups: dict[Column, list[int]] = {}
    faults: list[str] = []
    for values, rows in table.distinct([key for key in table.values if key in COLUMN_FIELDS]):
        try:
            groups.setdefault(_column(values), []).extend(rows)
        except InputError as error:
            faults += [f"{table.place(row)}: {line}" for row in rows for line in str(error).splitlines()]
    return groups, faults


def _in_parts(groups: dict[Column, list[int]]) -> Iterator[tuple[Column, Integers]]:
    for column, rows in groups.items():
        for start in range(0, len(rows), _ROWS_AT_A_TIME):
            yield column, np.array(rows[start : start + _ROWS_AT_A_TIME])


def _column(values: dict[str, Any]) -> Column:
    settings = settings_of(values)
    if has_diameter(settings.get("shape")):
        settings.pop("cover_y", None)
    return column_of(settings)


def _out_of_range(table: Columns) -> Iterator[str]:
    for key in _LOADS:
        (low, high), values = RANGES[key], np.asarray(table.values[key])
        for row in np.flatnonzero((values < low) | (values > high)).tolist():
            yield f"{table.place(row)}: {key} = {values[row]:g}: it must be from {low:g} to {high:g}"
