"""The rows of an OpenDocument spreadsheet, as LibreOffice shows them."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from atlas.tabular.formulas import NO_RESULT, Audit, Calculation, Formula
from atlas.tabular.grid import (
    MOST_COLUMNS,
    MOST_ROWS,
    TOO_WIDE,
    Merge,
    Row,
    Shown,
    date_cell,
    error_cell,
    trimmed,
    unmerged,
)
from atlas.tabular.ods_styles import OFFICE, TABLE, TEXT, Styles

_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SPACES = {f"{TEXT}s": " ", f"{TEXT}tab": "\t", f"{TEXT}line-break": "\n"}
_REFERENCE = re.compile(r"\[\$?('(?:[^']|'')+'|\w*)\.([$\w]+)(?::\.([$\w]+))?\]")
_MANUAL = re.compile(rb'"AutoCalculate"[^>]*>false<')


def sheets(archive: ZipFile) -> list[tuple[str, bool, Iterator[Row]]]:
    """The name of each sheet, whether it is hidden, and its rows."""
    styles, parts = Styles(), archive.namelist()
    if "styles.xml" in parts:
        for shared in fromstring(archive.read("styles.xml")).iterfind(f"{OFFICE}styles"):
            styles.take(shared)
    calculation = Calculation(is_manual="settings.xml" in parts and bool(_MANUAL.search(archive.read("settings.xml"))))
    found: dict[str, _OdsSheet] = {}
    sheet = _OdsSheet(styles)
    for _, element in iterparse(archive.open("content.xml")):
        if element.tag == f"{TABLE}table-row":
            sheet.take_row(element)
            element.clear()
        elif element.tag == f"{TABLE}table-column":
            sheet.take_column(element)
        elif element.tag == f"{TABLE}table":
            sheet.is_hidden = styles.is_hidden(element.get(f"{TABLE}style-name", ""))
            found[element.get(f"{TABLE}name", "Sheet")], sheet = sheet, _OdsSheet(styles)
        elif element.tag == f"{OFFICE}automatic-styles":
            styles.take(element)
        elif element.get(f"{TABLE}precision-as-shown") == "true":
            calculation = calculation._replace(rounds_as_shown=True)
    audit = Audit({name: sheet.rows for name, sheet in found.items()}, calculation)
    return [
        (name, sheet.is_hidden, unmerged(map(partial(audit.passed, name), sheet.rows())))
        for name, sheet in found.items()
    ]


class _OdsSheet:
    def __init__(self, styles: Styles) -> None:
        self.is_hidden = False
        self._styles = styles
        self._column_styles: list[str] = []
        self._rows: list[tuple[Row, int]] = []
        """Each row, and how often it is repeated."""
        self._number = 1

    def rows(self) -> Iterator[Row]:
        return (row._replace(number=row.number + down) for row, repeats in self._rows for down in range(repeats))

    def take_column(self, element: Element) -> None:
        repeats = min(_count(element, "columns-repeated"), MOST_COLUMNS)
        self._column_styles += [element.get(f"{TABLE}default-cell-style-name", "")] * repeats

    def take_row(self, element: Element) -> None:
        row = self._row(element, self._number)
        repeats = _count(element, "rows-repeated")
        if row.cells or row.fault:
            self._rows.append((row, min(repeats, MOST_ROWS)))
        self._number += repeats

    def _row(self, element: Element, number: int) -> Row:
        cells: list[Any] = []
        merges, index = [], 0
        look = "" if element.get(f"{TABLE}visibility", "visible") == "visible" else "hidden"
        for cell in element:
            repeats = _count(cell, "columns-repeated")
            style = cell.get(f"{TABLE}style-name") or "".join(self._column_styles[index : index + 1])
            if (value := self._cell(cell, style)) != "":
                if index + repeats > MOST_COLUMNS:
                    return Row(number, [], fault=TOO_WIDE)
                cells += [""] * (index - len(cells)) + [value] * repeats
                down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                if down * across > 1:
                    merges.append(Merge(range(index, index + across), down))
                if not look and self._styles.is_struck(style):
                    look = "struck out"
            index += repeats
        return Row(number, cells, look, merges=tuple(merges))

    def _cell(self, cell: Element, style: str) -> Any:
        value = self._value(cell, style)
        if (formula := cell.get(f"{TABLE}formula")) is None:
            return value
        is_stored = f"{OFFICE}value-type" in cell.attrib or cell.find(f"{TEXT}p") is not None
        return Formula(_as_in_excel(formula), value if is_stored else NO_RESULT)

    def _value(self, cell: Element, style: str) -> Any:
        kind, text = cell.get(f"{OFFICE}value-type"), trimmed("\n".join(map(_text, cell.findall(f"{TEXT}p"))))
        if cell.get(f"{_CALC}value-type") == "error":
            return error_cell(text)
        if kind in ("float", "percentage", "currency"):
            value = float(cell.attrib[f"{OFFICE}value"])
            scale = 100 if kind == "percentage" and "%" in text else 1
            return Shown(value, text, scale / self._styles.divisor(style, value)) if len(cell) else value
        if kind in ("date", "time"):
            return date_cell(text)
        if kind == "boolean":
            return cell.get(f"{OFFICE}boolean-value", text)
        return text or trimmed(cell.get(f"{OFFICE}string-value", ""))


def _as_in_excel(formula: str) -> str:
    """of:=SUM([$Loads.B2:.B5];[.C1]) as SUM(Loads!B2:B5,C1)."""

    def reference(parts: re.Match[str]) -> str:
        sheet, first, last = parts.groups("")
        return sheet + "!" * bool(sheet) + first + ":" * bool(last) + last

    return _REFERENCE.sub(reference, formula.partition("=")[2]).replace(";", ",")


def _count(element: Element, name: str) -> int:
    return max(int(element.get(f"{TABLE}number-{name}", 1)), 1)


def _text(element: Element) -> str:
    inner = ((_SPACES.get(part.tag) or _text(part)) + (part.tail or "") for part in element)
    return (element.text or "") + "".join(inner)
