"""The rows of `atlas export`: arrays made flat, and narrowed to the values that a user asks for."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from atlas.pipeline.store.reader import StoredBook, StoredTable
from atlas.tabular.output import Report, report_of_columns
from atlas.tools.arrays import Arrays, Flags
from atlas.tools.problems import InputError, suggestion

Part = Mapping[str, ArrayLike]
"""Some rows, as a value or an array under each header. They broadcast to one shape."""
Only = Mapping[str, Any]
"""For some headers, the value that a row must have, or a list of such values. Numbers may be text."""

MOST_ROWS = 5_000_000
"""The lines of a shipped atlas take about two million."""

_BATCH = 50_000
_MOST_OFFERED = 40
_SINGLE_DIGITS = 7


def slice_of(name: str, parts: Iterable[Part], only: Only) -> Report:
    """All parts have the same headers. A place at which the last of them is NaN is no row."""
    arrays = ({key: np.asarray(values) for key, values in part.items()} for part in parts)
    return _slice(name, ((part, ~_is_missing([*part.values()][-1])) for part in arrays), only)


def narrowed(report: Report, only: Only) -> Report:
    return _slice(report.name, [(columns_of(report), np.array(True))], only) if only else report


def columns_of(report: Report) -> Arrays:
    """An empty cell is NaN among numbers, and an empty word among words."""
    pieces: dict[str, list[np.ndarray]] = {key: [] for key in report.header}
    # Rows that are made only as they are read would take ten times the memory of their columns.
    step = len(report.rows) if isinstance(report.rows, list) else _BATCH
    for start in range(0, len(report.rows), max(step, 1)):
        for key, cells in zip(report.header, zip(*report.rows[start : start + step], strict=True), strict=True):
            empty = "" if any(isinstance(cell, str) for cell in cells) else np.nan
            pieces[key].append(np.array([empty if cell is None else cell for cell in cells]))
    return {key: np.concatenate(pieces.pop(key) or [np.zeros(0)]) for key in report.header}


def stored_rows(stored: StoredBook, name: str, only: Only) -> Report:
    """Any table as it is stored. A variable is repeated along the axes that it lacks."""
    if name not in stored.stages:
        raise InputError(f"the book '{stored.name}' has no table '{name}': {suggestion(name, stored.stages)}")
    return _slice("table", _blocks(stored.table(name)), only)


def _blocks(table: StoredTable) -> Iterator[tuple[Arrays, Flags]]:
    axes_of = {name: table.inner_axes(name) for name in (*table.coordinates, *table.variables)}
    inner = [axis for axis in table.axes if any(axis in axes for axes in axes_of.values())]
    coordinates = {name: table.whole(name) for name in table.coordinates}
    meanings = {name: np.array([*words, ""]) for name in table.variables if (words := table.meanings(name))}

    def aligned(values: np.ndarray, axes: list[str]) -> np.ndarray:
        ordered = values.transpose([axes.index(axis) for axis in inner if axis in axes])
        return np.expand_dims(ordered, [at for at, axis in enumerate(inner) if axis not in axes])

    for index in np.ndindex(*(len(table.axes[axis]) for axis in table.block_axes)):
        block = {name: np.asarray(values[index]) for name, values in coordinates.items()} | table.block(index)
        used = {axis: size for name in block for axis, size in zip(axes_of[name], block[name].shape, strict=True)}
        part = {axis: np.asarray(table.axes[axis][at]) for axis, at in zip(table.block_axes, index, strict=True)}
        part |= {axis: aligned(table.axes[axis][: used[axis]], [axis]) for axis in inner}
        part |= {name: aligned(values, axes_of[name]) for name, values in block.items()}
        # The lines of one block are filled up to its longest one.
        finest = max(table.variables, key=lambda name: (len(axes_of[name]), part[name].dtype.kind == "f"))
        is_row = ~_is_missing(part[finest]) if table.is_padded else np.array(True)
        yield part | {name: np.asarray(words[part[name].astype(int)]) for name, words in meanings.items()}, is_row


def _slice(name: str, parts: Iterable[tuple[Arrays, Flags]], only: Only) -> Report:
    wanted = {key: [str(value) for value in np.ravel(values).tolist()] for key, values in only.items()}
    pieces: dict[str, list[np.ndarray]] = defaultdict(list)
    offered: dict[str, dict[Any, None]] = defaultdict(dict)
    unseen, count = [(key, text) for key, texts in wanted.items() for text in texts], 0
    for part, is_row in parts:
        if unknown := [key for key in wanted if key not in part]:
            raise InputError(f"the rows have no '{unknown[0]}': {suggestion(unknown[0], part)}")
        for key, texts in wanted.items():
            matches = {text: _matches(part[key], text) for text in texts}
            is_row = is_row & np.any([*matches.values()], axis=0)
            unseen = [(other, text) for other, text in unseen if other != key or not matches[text].any()]
            offered[key] |= dict.fromkeys(np.unique(_short(part[key]))[: _MOST_OFFERED + 1].tolist())
        is_row = np.broadcast_to(is_row, np.broadcast_shapes(is_row.shape, *(values.shape for values in part.values())))
        if (count := count + int(is_row.sum())) > MOST_ROWS:
            raise InputError(f"the slice passes the limit of {MOST_ROWS:,} rows; narrow it with --chart or --set")
        for key, values in part.items():
            # As objects, all rows share one copy of each word.
            cells = values.astype(object) if values.dtype.kind == "U" else values
            pieces[key].append(_short(np.broadcast_to(cells, is_row.shape)[is_row]))
    for key, text in unseen:
        choices = [f"{value:g}" if isinstance(value, float) else str(value) for value in offered[key]]
        choices[_MOST_OFFERED:] = ["..."] * (len(choices) > _MOST_OFFERED)
        raise InputError(f"no row has {key} = {text}; choose from {', '.join(choices)}")
    if wanted and not count:
        raise InputError(f"no row has these values of {' and '.join(wanted)} together; leave one out")
    return report_of_columns(name, {key: np.concatenate(pieces.pop(key)) for key in list(pieces)})


def _matches(values: np.ndarray, text: str) -> Flags:
    if values.dtype.kind == "U":
        return np.asarray(np.char.lower(values) == text.strip().lower())
    try:
        # The six digits with which a choice is offered must find it.
        return np.asarray(np.isclose(values, float(text.replace(",", ".")), rtol=5e-6, atol=1e-12))
    except ValueError:
        return np.zeros(values.shape, dtype=bool)


def _is_missing(values: np.ndarray) -> Flags:
    return np.asarray(np.isnan(values) if values.dtype.kind == "f" else False)


def _short(values: np.ndarray) -> np.ndarray:
    """Single precision would otherwise show as 0.1000000015."""
    if values.dtype != np.float32:
        return values
    values = values.astype(float)
    magnitude = np.abs(np.where(np.isfinite(values) & (values != 0), values, 1.0))
    scale = 10.0 ** (_SINGLE_DIGITS - 1 - np.floor(np.log10(magnitude)))
    return np.round(values * scale) / scale
