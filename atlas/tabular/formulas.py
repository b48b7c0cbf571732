"""Tell whether the results that a workbook stores with its formulas can be trusted.

A script stores 0 for every formula. LibreOffice does not recalculate such a workbook on loading, and saves it with
those zeros and without the flag that marked them. So the results are checked wherever the arithmetic is plain.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, partial
from itertools import takewhile
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter

from atlas.tabular.arithmetic import Area, NotPlainError, worked_out
from atlas.tabular.grid import Row, Shown, Unreadable

_CURE = "recalculate the workbook (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), and save it"
NO_RESULT = Unreadable(f"the formula has no stored result; {_CURE}")

_ROWS_AUDITED = 2000
"""So many rows of each sheet are checked. A workbook that was not calculated shows it early."""
_ROUNDING = 0.005
"""By this share a script may have rounded a result that it stored."""
_NOISE = 1e-5


class Formula(NamedTuple):
    """A cell until it has been audited."""

    text: str
    """The formula as Excel writes it. It is empty in a copy of another cell's formula."""
    result: Any


class Calculation(NamedTuple):
    """What a workbook tells of how its formulas were calculated."""

    is_pending: bool = False
    is_manual: bool = False
    is_by_excel: bool = False
    rounds_as_shown: bool = False


class Audit:
    """`sheets` starts the rows of each sheet anew. They are read only once a formula is met."""

    def __init__(self, sheets: Mapping[str, Callable[[], Iterator[Row]]], calculation: Calculation) -> None:
        self._sheets, self._calculation = sheets, calculation

    def passed(self, sheet: str, row: Row) -> Row:
        """The row with each formula replaced by its result, or by the reason why that cannot be used."""
        if Formula not in map(type, row.cells):
            return row
        cells, doubt = list(row.cells), ""
        for column, cell in enumerate(row.cells):
            if isinstance(cell, Formula):
                cells[column] = self._refusal(sheet, row.number, column, cell) or cell.result
                doubt = doubt or ("" if isinstance(cells[column], Unreadable) else self._doubt(sheet, cell))
        return row._replace(cells=cells).noted(doubt)

    def _refusal(self, sheet: str, row: int, column: int, formula: Formula) -> Unreadable | None:
        is_zero = _number(formula) == 0
        if formula.result is NO_RESULT or (is_zero and self._calculation.is_pending):
            return NO_RESULT
        # One wrong result spoils all, since others may follow from it.
        proof = self._first_contradiction or (self._contradiction(sheet, row, column, formula) if is_zero else "")
        return Unreadable(f"the formulas are out of date, as {proof}; {_CURE}") if proof else None

    def _doubt(self, sheet: str, formula: Formula) -> str:
        if self._calculation.is_manual:
            return f"formulas are not calculated automatically; to be sure, {_CURE}"
        may_be_a_placeholder = _number(formula) == 0 and formula.text and not self._calculation.is_by_excel
        if may_be_a_placeholder and sheet in self._mostly_zero and not self._is_confirmed(sheet, formula):
            return f"most formulas give 0, as if never calculated; to be sure, {_CURE}"
        return ""

    def _is_confirmed(self, sheet: str, formula: Formula) -> bool:
        """Whether plain arithmetic on cells that are no formulas themselves gives its result."""
        return worked_out(formula.text, partial(self._numbers_in, sheet, typed_only=True)) is not None

    def _contradiction(self, sheet: str, row: int, column: int, formula: Formula) -> str:
        stored = _number(formula)
        if stored is None or self._calculation.rounds_as_shown or (stored == 0 and self._calculation.is_pending):
            return ""
        right = worked_out(formula.text, partial(self._numbers_in, sheet))
        if right is None or math.isclose(stored, right, rel_tol=_ROUNDING, abs_tol=_NOISE):
            return ""
        return f"{sheet}!{get_column_letter(column + 1)}{row} holds {stored:g} where its formula gives {right:g}"

    @cached_property
    def _first_contradiction(self) -> str:
        found = (self._contradiction(sheet, *formula) for sheet in self._sheets for formula in self._formulas(sheet))
        return next(filter(None, found), "")

    @cached_property
    def _mostly_zero(self) -> set[str]:
        """The sheets in which the formulas that give 0 outnumber the others, or in which none was audited."""
        zeros = {sheet: [_number(cell) == 0 for *_, cell in self._formulas(sheet)] for sheet in self._sheets}
        return {sheet for sheet, is_zero in zeros.items() if not is_zero or 2 * sum(is_zero) > len(is_zero)}

    @cached_property
    def _rows(self) -> dict[str, dict[int, Row]]:
        return {
            sheet: {row.number: row for row in takewhile(lambda row: row.number <= _ROWS_AUDITED, rows())}
            for sheet, rows in self._sheets.items()
        }

    def _formulas(self, sheet: str) -> Iterator[tuple[int, int, Formula]]:
        for row in self._rows[sheet].values():
            yield from ((row.number, at, cell) for at, cell in enumerate(row.cells) if isinstance(cell, Formula))

    def _numbers_in(self, home: str, area: Area, *, typed_only: bool = False) -> list[float]:
        rows = self._rows.get(area.sheet or home)
        if rows is None or area.rows[-1] > _ROWS_AUDITED:
            raise NotPlainError
        numbers = []
        for row in filter(None, map(rows.get, area.rows)):
            if row.fault:
                raise NotPlainError
            for cell in row.cells[area.columns.start : area.columns.stop]:
                if (number := _number(cell)) is not None and not (typed_only and isinstance(cell, Formula)):
                    numbers.append(number)
                elif cell != "":
                    raise NotPlainError
        return numbers


def _number(cell: Any) -> float | None:
    cell = cell.result if isinstance(cell, Formula) else cell
    cell = cell.value if isinstance(cell, Shown) else cell
    return cell if isinstance(cell, int | float) else None
