"""The rows of an Excel workbook, as Excel shows them."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial
from itertools import chain, pairwise
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser
from xml.parsers import expat
from zipfile import ZipFile

from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_excel

from atlas.tabular.formats import NumberFormat
from atlas.tabular.formulas import NO_RESULT, Audit, Formula
from atlas.tabular.grid import MOST_COLUMNS, MOST_ROWS, TOO_WIDE, Merge, Row, date_cell, error_cell, trimmed, unmerged
from atlas.tabular.xlsx_book import Style, Workbook, is_true, text_of, unescaped, workbook_in

_BLOCK = 1 << 14
_MOST_CACHED = 1 << 16
_BEHIND_THE_ROWS = (b"mergeCell", b"conditionalFormatting", b"\0")
"""How the tags of a layout begin. A NUL shows UTF-16, in which these words would be missed."""


def sheets(archive: ZipFile) -> list[tuple[str, bool, Iterator[Row]]]:
    """The name of each sheet, whether it is hidden, and its rows."""
    book = workbook_in(archive)
    parts, reader = {sheet.name: sheet.part for sheet in book.sheets}, _RowReader(book)

    def stored_rows(name: str) -> Iterator[Row]:
        return reader.rows(_blocks(archive, parts[name]))

    audit = Audit({name: partial(stored_rows, name) for name in parts}, book.calculation)

    def rows(name: str) -> Iterator[Row]:
        layout = _SheetLayout(_blocks(archive, parts[name]), book)
        for row in stored_rows(name):
            yield layout.applied(audit.passed(name, row))

    return [(sheet.name, sheet.is_hidden, unmerged(rows(sheet.name))) for sheet in book.sheets]


def _blocks(archive: ZipFile, part: str) -> Iterator[bytes]:
    with archive.open(part) as xml:
        while block := xml.read(_BLOCK):
            yield block


class _SheetLayout:
    """Merged cells and conditional formats. They stand behind the rows, so they are fetched first."""

    def __init__(self, xml: Iterator[bytes], book: Workbook) -> None:
        self._merges: dict[int, list[Merge]] = defaultdict(list)
        """The merges by the row in which they begin."""
        self._book = book
        self._conditional_cells = ""
        self._conditional_rows: list[range] = []
        parser = expat.ParserCreate()
        for before, block in pairwise(chain([b""], xml)):
            # The rows pass several times faster while the parser has no handler to call.
            if any(word in before + block for word in _BEHIND_THE_ROWS):
                parser.StartElementHandler = self._visit
            parser.Parse(block)
        parser.Parse(b"", True)

    def applied(self, row: Row) -> Row:
        """The row with its merges. Conditions are not worked out, so their formats can only be told of."""
        if row.number in self._merges:
            row = row._replace(merges=tuple(self._merges[row.number]))
        if self._conditional_rows and any(row.number in rows for rows in self._conditional_rows):
            return row.noted("conditional formatting may show a number with another unit or scale")
        return row

    def _visit(self, tag: str, attributes: dict[str, str]) -> None:
        if not tag.endswith(("mergeCell", "conditionalFormatting", "cfRule")):
            return
        if "ref" in attributes:
            left, top, right, bottom = range_boundaries(attributes["ref"])
            if left and top:
                self._merges[top].append(Merge(range(left - 1, right), bottom - top + 1))
        self._conditional_cells = attributes.get("sqref", self._conditional_cells)
        if int(attributes.get("dxfId", -1)) in self._book.conditional_units:
            for _, top, _, bottom in map(range_boundaries, self._conditional_cells.split()):
                self._conditional_rows.append(range(top or 1, (bottom or MOST_ROWS) + 1))


def _row_elements(xml: Iterator[bytes]) -> Iterator[Element]:
    """The tree grows a block at a time, and sheds its finished rows. `iterparse` would stop at every tag."""
    builder = TreeBuilder()
    document, parser = builder.start("document", {}), XMLParser(target=builder)
    for block in xml:
        parser.feed(block)
        for rows in document.iterfind("*/{*}sheetData"):
            yield from rows[:-1]
            del rows[:-1]
    parser.close()
    yield from document.iterfind("*/{*}sheetData/*")


class _RowReader:
    def __init__(self, book: Workbook) -> None:
        self._book = book
        self._meaning_of = cache(self._meaning)
        self._cached_other = lru_cache(maxsize=_MOST_CACHED)(self._other)

    def rows(self, xml: Iterator[bytes]) -> Iterator[Row]:
        number = 0
        for element in _row_elements(xml):
            number = int(float(element.get("r", number + 1)))
            yield self._row(element, number)

    def _row(self, element: Element, number: int) -> Row:
        namespace = element.tag.removesuffix("row")
        value_tag, inline_tag, formula_tag = namespace + "v", namespace + "is", namespace + "f"
        cells: list[Any] = []
        place, is_struck = -1, False
        for cell in element:
            letters, kind = cell.get("r", "").rstrip("0123456789"), cell.get("t", "n")
            place = column_index_from_string(letters) - 1 if letters else place + 1
            read, strikes = self._meaning_of(kind, cell.get("s"))
            inline = cell.find(inline_tag)
            content = cell.findtext(value_tag) if inline is None else text_of(inline)
            value = read(content) if content else ""
            if (formula := cell.findtext(formula_tag)) is not None:
                is_stored = content or (content == "" and kind in ("str", "inlineStr"))
                value = Formula(formula, value if is_stored else NO_RESULT)
            if value == "":
                continue
            if place >= MOST_COLUMNS:
                return Row(number, [], fault=TOO_WIDE)
            cells += [""] * (place + 1 - len(cells))
            cells[place] = value
            is_struck |= strikes
        return Row(number, cells, "hidden" if is_true(element.get("hidden")) else "struck out" if is_struck else "")

    def _meaning(self, kind: str, style_index: str | None) -> tuple[Callable[[str], Any], bool]:
        """How the content of such a cell is read, and whether it is struck out. Numbers repeat too seldom to cache."""
        form, is_struck = self._book.styles.get(int(style_index or 0)) or Style()
        is_number = kind == "n" and not form.is_date
        return partial(_number, form) if is_number else partial(self._cached_other, kind, form), is_struck

    def _other(self, kind: str, form: NumberFormat, content: str) -> Any:
        """The value of a cell that is no plain number."""
        match kind:
            case "n":
                try:
                    return date_cell(from_excel(float(content), self._book.epoch))
                except (OverflowError, ValueError):
                    return date_cell(content)
            case "d":
                return date_cell(content)
            case "e":
                return error_cell(content)
            case "b":
                return str(is_true(content))
        text = self._book.texts[int(content)] if kind == "s" else content
        return trimmed(form.of_text(trimmed(unescaped(text))))


def _number(form: NumberFormat, text: str) -> Any:
    return form.of_number(int(text) if text.isdigit() else float(text))
