"""The values of one column, read a batch of cells at a time, and each distinct cell once."""

import logging
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from atlas.tabular.appearance import amount_in, name_of
from atlas.tabular.grid import Shown, Unreadable
from atlas.tabular.header import Column
from atlas.tabular.inert import unguarded
from atlas.tabular.numbers import (
    POSSIBLE,
    UNIT_EXAMPLES,
    UNITS,
    number,
    plain_unit,
    readings,
    split_unit,
    unit_fault,
    unknown_unit,
)

EMPTY = "the cell is empty; fill it in"

_DIGITS = 14
"""Values are rounded to so many, which removes the noise of spreadsheets and of converting units."""
_PLAIN = {mark: re.compile(rf"(?:[-+0-9{mark}\n]++|[eE][-+]?[0-9]{{1,3}}+(?![0-9]))*+") for mark in ".,"}
_TWO_READINGS = re.compile(r"\n([+-]?[1-9]\d{0,2}[.,]\d{3})(?=\n)")

log = logging.getLogger("atlas")


class ColumnReader:
    def __init__(self, column: Column) -> None:
        self.column = column
        self._faults: dict[Any, str] = {}

    def read(self, cells: Sequence[Any]) -> dict[int, str]:
        """Take the next batch. Gives its faults, by their index in it."""
        distinct = set(cells)
        self._faults = {"": EMPTY} if self.column.field.required and "" in distinct else {}
        distinct.discard("")
        self._take(cells, list(distinct))
        if not self._faults:
            return {}
        title = self.column.title
        return {index: f"{title}: {self._faults[cell]}" for index, cell in enumerate(cells) if cell in self._faults}

    def _take(self, cells: Sequence[Any], distinct: list[Any]) -> None:
        raise NotImplementedError


class TextReader(ColumnReader):
    def __init__(self, column: Column) -> None:
        super().__init__(column)
        self.values: list[str | None] = []

    def _take(self, cells: Sequence[Any], distinct: list[Any]) -> None:
        self.values += map({cell: text_in(cell) for cell in distinct}.get, cells)
        self._faults |= {cell: cell.reason for cell in distinct if isinstance(cell, Unreadable)}


def text_in(cell: Any) -> str | None:
    if isinstance(cell, str):
        return unguarded(cell if cell.isascii() else unicodedata.normalize("NFC", cell).replace("\xa0", " "))
    if isinstance(cell, Unreadable):
        return None
    return name_of(cell) if isinstance(cell, Shown) else f"{cell:.15g}"


class NumberReader(ColumnReader):
    """1.050 may be a thousand. It is kept as 1.05 with its mark, until the whole table shows the decimal mark."""

    def __init__(self, column: Column) -> None:
        super().__init__(column)
        self.batches: list[NDArray[np.float64]] = []
        self.marks: set[str] = set()
        """The decimal marks that its numbers prove."""
        self.unit = column.unit or ""
        """The unit of the header, or else that of the cells."""
        self._doubts: list[NDArray[np.uint8]] = []
        """For each cell, the code of the mark that may be a thousands mark, or 0."""
        self._units = UNITS[column.field.quantity]
        self._has_told_of_format = False

    def settled(self, mark: str | None) -> NDArray[np.float64]:
        """All values, with NaN for an empty cell."""
        values, doubts = np.concatenate(self.batches), np.concatenate(self._doubts)
        grouping = ord("," if mark == "." else ".")
        thousands = doubts == grouping if mark else (doubts > 0) & ~self._is_possible(values)
        values[thousands] = [_rounded(1000 * value) for value in values[thousands].tolist()]
        return values

    def doubts(self) -> Iterator[tuple[int, str]]:
        """The faults that stand if the decimal mark stays unknown, each with the index of its row."""
        values, doubts = np.concatenate(self.batches), np.concatenate(self._doubts)
        is_open = (doubts > 0) & (self._is_possible(values) == self._is_possible(1000 * values))
        for index in np.flatnonzero(is_open).tolist():
            written = values[index] / self._units.get(self.column.unit or "", 1.0)
            try:
                number(f"{written:.3f}".replace(".", chr(doubts[index])), None)
            except ValueError as error:
                yield index, f"{self.column.title}: {error}"
            else:
                yield index, f"{self.column.title}: its mark may be a thousands mark; remove it, or give --decimal"

    def _is_possible(self, values: NDArray[np.float64]) -> NDArray[np.bool_]:
        field = self.column.field
        least, greatest = field.possible or POSSIBLE.get(field.quantity, (0.0, math.inf))
        return (least <= np.abs(values)) & (np.abs(values) <= greatest)

    def _take(self, cells: Sequence[Any], distinct: list[Any]) -> None:
        values, doubts = self._plain_numbers(distinct) or self._any_numbers(distinct)
        values[""] = math.nan
        self.batches.append(np.fromiter(map(values.__getitem__, cells), np.float64, len(cells)))
        codes = map(doubts.get, cells, repeat(0))
        self._doubts.append(np.fromiter(codes, np.uint8, len(cells)) if doubts else np.zeros(len(cells), np.uint8))

    def _plain_numbers(self, texts: list[Any]) -> tuple[dict[Any, float], dict[Any, int]] | None:
        """Convert all cells in one go. Gives None unless all are bare numbers with the same mark."""
        try:
            lines = "\n".join(texts)
            mark = "," if "," in lines else "."
            if self.column.unit is None or not _PLAIN[mark].fullmatch(lines):
                return None
            values = list(map(float, lines.replace(",", ".").split("\n")))
        except (TypeError, ValueError):
            return None
        if len(values) != len(texts) or not math.isfinite(sum(values)):
            return None
        doubts = dict.fromkeys(_TWO_READINGS.findall(f"\n{lines}\n"), ord(mark))
        if lines.count(mark) > len(doubts):
            self.marks.add(mark)
        if (factor := self._units[self.column.unit]) != 1 or max(map(len, texts)) > _DIGITS:
            values = [_rounded(factor * value) for value in values]
        return dict(zip(texts, values, strict=True)), doubts

    def _any_numbers(self, cells: list[Any]) -> tuple[dict[Any, float], dict[Any, int]]:
        values, doubts = dict.fromkeys(cells, math.nan), {}
        for cell in cells:
            try:
                values[cell], doubt = self._number(cell)
            except ValueError as error:
                self._faults[cell] = str(error)
            else:
                if doubt:
                    doubts[cell] = ord(doubt)
        return values, doubts

    def _number(self, cell: Any) -> tuple[float, str]:
        if isinstance(cell, Unreadable):
            raise ValueError(cell.reason)
        if isinstance(cell, Shown):
            return self._shown(cell), ""
        if not isinstance(cell, str):
            return self._converted(cell, ""), ""
        for word, meaning in self.column.field.words:
            if cell.casefold() == word:
                return meaning, ""
        if self.column.field.quantity in UNIT_EXAMPLES and (unit := unknown_unit(cell)):
            raise ValueError(f"'{cell}' {unit_fault(unit, self.column.field.quantity, 'in the header')}")
        text, unit = split_unit(cell)
        found = readings(text)
        mark = min(found, key=lambda mark: abs(found[mark]), default=None)
        value = _rounded(number(text, mark) * self._factor(unit))
        if len(found) == 1:
            self.marks |= found.keys()
        return value, mark if mark and len(set(found.values())) > 1 else ""

    def _shown(self, cell: Shown) -> float:
        if cell.value == 0:
            return 0.0
        try:
            amount = amount_in(cell, self.column.field, self.column.unit)
            value = self._converted(amount.value, amount.unit)
        except ValueError as error:
            raise ValueError(f"the cell shows '{cell.text}', but {error}") from None
        if amount.needs_note and not self._has_told_of_format:
            self._has_told_of_format = True
            log.warning(
                f"Note: under '{self.column.title}', a number format shows '{cell.text}' for {amount.value:.15g}. "
                "The numbers are used as they were typed."
            )
        return value

    def _converted(self, value: float, unit: str) -> float:
        if not math.isfinite(value):
            raise ValueError(f"'{value}' is not a number; correct it")
        return _rounded(self._factor(unit) * value)

    def _factor(self, written: str) -> float:
        """The factor to our unit, for a cell with the unit `written`, which may be empty."""
        header = self.column.unit
        if written and header and self._units.get(plain_unit(written)) != self._units[header]:
            raise ValueError(f"the unit '{written}' is not that of the header; convert the value, and remove the unit")
        if (unit := plain_unit(written) or header or "") not in self._units:
            raise ValueError(f"the number {unit_fault(written, self.column.field.quantity, 'in the header')}")
        self.unit = max(self.unit, unit)
        return self._units[unit]


def proven_mark(readers: Iterable[NumberReader]) -> str | None:
    """The decimal mark, if the numbers of these columns prove one and no other."""
    marks = {mark for reader in readers for mark in reader.marks}
    return marks.pop() if len(marks) == 1 else None


def _rounded(value: float) -> float:
    return float(f"{value:.{_DIGITS}g}")
