"""Work out a formula of plain arithmetic from the values that a workbook stores. It serves only to check a result."""

import ast
import math
import operator
import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from openpyxl.utils import column_index_from_string

_CELL = r"\$?([A-Z]{1,3})\$?(\d+)"
_REFERENCE = re.compile(rf"(?<![\w.!:\]])(?:('(?:[^']|'')+'|[\w.]+)!)?{_CELL}(?::{_CELL})?(?![\w(!])")
_PER_CENT = re.compile(r"(?<![\w.])([\d.]+)%")
_PLAIN = re.compile(r"[-+*/(),. \dA-Z_]+", re.ASCII)

_OPERATORS: dict[type[ast.operator], Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_OF_ONE: dict[str, Callable[[float], float]] = {"ABS": abs, "SQRT": math.sqrt}
_OF_MANY: dict[str, Callable[[Iterable[float]], float]] = {"SUM": math.fsum, "MAX": max, "MIN": min}


class Area(NamedTuple):
    """Cells, by the numbers of their rows and the indices of their columns."""

    sheet: str
    """It is empty for the sheet on which the formula stands."""
    rows: range
    columns: range


class NotPlainError(Exception):
    """The formula, or a cell that it names, is beyond plain arithmetic."""


Numbers = Callable[[Area], list[float]]
"""Gives the numbers of the cells that are not empty, or raises NotPlainError."""


def worked_out(formula: str, numbers_in: Numbers) -> float | None:
    """The result of a formula such as 1.35*B2+MAX(Loads!C2:C9), or None if it is not that plain."""
    areas: dict[str, Area] = {}

    def named(reference: re.Match[str]) -> str:
        areas[name := f"_{len(areas)}"] = _area(reference)
        return name

    text = _PER_CENT.sub(r"(\1/100)", _REFERENCE.sub(named, formula)).replace("^", "**").strip()
    if not _PLAIN.fullmatch(text):
        return None
    try:
        return _Calculator(areas, numbers_in).number(ast.parse(text, mode="eval").body)
    except (NotPlainError, SyntaxError, ArithmeticError, ValueError, RecursionError, MemoryError):
        return None


def _area(reference: re.Match[str]) -> Area:
    sheet, left, top, right, bottom = reference.groups("")
    rows = sorted((int(top), int(bottom or top)))
    columns = sorted(map(column_index_from_string, (left, right or left)))
    name = sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet
    return Area(name, range(rows[0], rows[1] + 1), range(columns[0] - 1, columns[1]))


class _Calculator(NamedTuple):
    areas: dict[str, Area]
    numbers_in: Numbers

    def number(self, node: ast.expr) -> float:
        match node:
            case ast.Constant(int(value) | float(value)):
                return float(value)
            case ast.Name(name) if (area := self.areas.get(name)) and len(area.rows) == len(area.columns) == 1:
                return sum(self.numbers_in(area))
            case (
                ast.UnaryOp(ast.USub(), ast.BinOp(op=ast.Pow()))
                | ast.BinOp(op=ast.Pow(), right=ast.BinOp() | ast.UnaryOp())
            ):
                # A spreadsheet groups -2^2 and 2^3^2 otherwise than Python does.
                raise NotPlainError
            case ast.UnaryOp(ast.UAdd() | ast.USub() as sign, operand):
                return self.number(operand) * (-1 if isinstance(sign, ast.USub) else 1)
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return _OPERATORS[type(sign)](self.number(left), self.number(right))
            case ast.Call(ast.Name(name), [argument]) if name in _OF_ONE:
                return _OF_ONE[name](self.number(argument))
            case ast.Call(ast.Name(name), arguments) if name in _OF_MANY:
                return _OF_MANY[name](number for argument in arguments for number in self._numbers(argument))
        raise NotPlainError

    def _numbers(self, node: ast.expr) -> list[float]:
        area = self.areas.get(node.id) if isinstance(node, ast.Name) else None
        return self.numbers_in(area) if area else [self.number(node)]
