"""Compare what a cell of a workbook shows with the number that it holds."""

import math
import re
from typing import NamedTuple

from atlas.tabular.fields import Field
from atlas.tabular.grid import Shown
from atlas.tabular.numbers import UNITS, is_unit, plain_unit, readings
from atlas.tools.text import MINUS_SIGNS

_FRACTION = r"(?:(?P<whole>\d+) +)?(?P<over>\d+) */ *(?P<under>[1-9]\d*)"
_DECIMAL = r"(?:(?<!\w)[.,])?\d(?:[\d.,'’\s]*\d)?(?P<exponent>[eE][+-]?\d+)?"
_PARTS = re.compile(rf"(?P<before>.*=\D*?|\D*?)(?P<digits>{_FRACTION}|{_DECIMAL})(?P<after>.*)", re.DOTALL)
_MEANINGLESS = " \xa0\u202f-+().,"
_SIGNS_BEFORE = "Øø⌀∅≈~'"
_MARKS = {"'": "ft", '"': "in", "′": "ft", "″": "in"}
_PLAIN_RATIOS = ("number", "tilt")
"""The quantities of which 30 % is 0.3."""


class Amount(NamedTuple):
    value: float
    unit: str = ""
    """It is empty where the unit of the header holds."""
    needs_note: bool = False
    """Whether the cell shows something else, which cannot be a different amount."""


def amount_in(cell: Shown, field: Field, header_unit: str | None) -> Amount:
    """Raises if the cell shows one amount and holds another."""
    if _is_bare(cell):
        return Amount(cell.value)
    parts = _PARTS.fullmatch(cell.text.translate(MINUS_SIGNS))
    if not parts:
        return Amount(cell.value, needs_note=True)
    before, after = parts["before"].strip(), parts["after"].strip()
    has_minus = "-" in (before[:1], before[-1:], after[:1], after[-1:])
    if not _shows_its_digits(cell, parts) or (has_minus and cell.value > 0):
        raise _contradiction(cell)
    shows_negative = has_minus or "(" in before
    hides_sign = shows_negative != (cell.value < 0) and bool(parts["digits"].strip("0.,"))
    unit, words = _unit_and_words(before, after)
    if field.quantity != "number" and not unit and any(map(str.isalpha, after)):
        unit = after.strip(_MEANINGLESS)
    return _unscaled(cell, unit, field.quantity, header_unit)._replace(needs_note=hides_sign or bool(words))


def name_of(cell: Shown) -> str:
    """The name as it is shown, but with all its digits: rounding would give two names the same look."""
    full = f"{cell.value:.15g}"
    if re.sub(r"\D", "", full) in re.sub(r"\D", "", cell.text):
        return cell.text
    around = re.fullmatch(r"(.*?)\d[\d.,]*(?:E[+-]\d+)?(\D*)", cell.text, re.DOTALL)
    return around[1] + full.lstrip("-") + around[2] if around and cell.scale == 1 else full


def _is_bare(cell: Shown) -> bool:
    """Whether its format does nothing but round. Most do, and so are spared the comparison."""
    try:
        shown = float(cell.text.replace(",", "."))
    except ValueError:
        return False
    return cell.scale == 1 and abs(shown - cell.value) <= 0.5 and shown * cell.value >= 0


def _shows_its_digits(cell: Shown, parts: re.Match[str]) -> bool:
    if parts["exponent"]:
        return True
    if parts["under"]:
        shown = [int(parts["whole"] or 0) + int(parts["over"]) / int(parts["under"])]
    else:
        shown = list(readings(parts["digits"]).values())
    return any(math.isclose(size, abs(cell.value) * cell.scale, abs_tol=0.5001) for size in shown)


def _unit_and_words(before: str, after: str) -> tuple[str, list[str]]:
    """The unit beside a number, and whatever else stands there but signs and a label such as 'N ='."""
    ahead = before.rpartition("=")[2].strip(_MEANINGLESS + _SIGNS_BEFORE)
    behind = after.strip(_MEANINGLESS)
    behind = _MARKS.get(behind, behind)
    words = [behind] if is_unit(behind) else behind.split()
    if words and words[0] and is_unit(words[0]):
        return words[0], list(filter(None, [ahead, *words[1:]]))
    if ahead and is_unit(ahead):
        return ahead, list(filter(None, words))
    return "", list(filter(None, [ahead, *words]))


def _unscaled(cell: Shown, unit: str, quantity: str, header_unit: str | None) -> Amount:
    """Under [kN], a cell that holds 1500 may show 1.5 MN, but not 1.5 kN."""
    if cell.scale == 1:
        return Amount(cell.value, unit)
    units, key = UNITS[quantity], plain_unit(unit)
    if key == "%" and cell.scale == 100:
        return Amount(cell.value) if quantity in _PLAIN_RATIOS else Amount(100 * cell.value, unit)
    if unit and not header_unit:
        return Amount(cell.scale * cell.value, unit)
    if unit and math.isclose(cell.scale * units.get(key, 0.0), units[header_unit or ""]):
        return Amount(cell.value)
    raise _contradiction(cell)


def _contradiction(cell: Shown) -> ValueError:
    return ValueError(f"it holds {cell.value:.15g}; type the number that is meant, and give it a plain number format")
