"""The rows of an Excel workbook, as Excel shows them."""

import io
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache, partial
from typing import IO, Any
from xml.etree.ElementTree import Element, fromstring, iterparse
from xml.parsers import expat
from zipfile import ZipFile

from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_excel

from atlas.tabular import plain_sheet
from atlas.tabular.formats import NumberFormat
from atlas.tabular.formulas import NO_RESULT, Audit, Formula
from atlas.tabular.grid import MOST_COLUMNS, MOST_ROWS, TOO_WIDE, Merge, Row, date_cell, error_cell, trimmed, unmerged
from atlas.tabular.xlsx_book import Book, Style, book_in, is_true, tag_of, text_of, unescaped

_MOST_CACHED = 1 << 16


def sheets(archive: ZipFile) -> list[tuple[str, bool, Iterator[Row]]]:
    """The name of each sheet, whether it is hidden, and its rows."""
    book = book_in(archive)
    readers = {sheet.name: _SheetReader(book, partial(archive.open, sheet.part)) for sheet in book.sheets}
    audit = Audit({name: reader.rows for name, reader in readers.items()}, book.calculation)

    def rows(name: str) -> Iterator[tuple[Row, list[Merge]]]:
        layout = readers[name].layout()
        for row in readers[name].rows():
            yield layout.noted(audit.passed(name, row)), layout.merges.get(row.number, [])

    return [(sheet.name, sheet.is_hidden, unmerged(rows(sheet.name))) for sheet in book.sheets]


class _Layout:
    """What stands behind the rows of a sheet, and so needs a pass of its own."""

    def __init__(self, xml: IO[bytes], book: Book) -> None:
        self.merges: dict[int, list[Merge]] = defaultdict(list)
        """By the row in which they begin."""
        self._book = book
        self._conditional_cells = ""
        self._conditional_rows: list[range] = []
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._visit
        parser.ParseFile(xml)

    def noted(self, row: Row) -> Row:
        """Conditions are not worked out, so their formats can only be told of."""
        if self._conditional_rows and any(row.number in rows for rows in self._conditional_rows):
            return row.noted("conditional formatting may show a number with another unit or scale")
        return row

    def _visit(self, tag: str, attributes: dict[str, str]) -> None:
        if not tag.endswith(("mergeCell", "conditionalFormatting", "cfRule")):
            return
        if "ref" in attributes:
            left, top, right, bottom = range_boundaries(attributes["ref"])
            if left and top:
                self.merges[top].append(Merge(range(top, bottom + 1), range(left - 1, right)))
        self._conditional_cells = attributes.get("sqref", self._conditional_cells)
        if int(attributes.get("dxfId", -1)) in self._book.conditional_units:
            for _, top, _, bottom in map(range_boundaries, self._conditional_cells.split()):
                self._conditional_rows.append(range(top or 1, (bottom or MOST_ROWS) + 1))


class _SheetReader:
    """It has two ways through the XML, which leave the meaning of every cell to `_cell`."""

    def __init__(self, book: Book, opened: Callable[[], IO[bytes]]) -> None:
        self._book, self._opened = book, opened

    @cached_property
    def _frame(self) -> bytes | None:
        with self._opened() as xml:
            return plain_sheet.frame_of(xml)

    def layout(self) -> _Layout:
        with io.BytesIO(self._frame) if self._frame else self._opened() as xml:
            return _Layout(xml, self._book)

    def rows(self) -> Iterator[Row]:
        with self._opened() as xml:
            yield from self._plain_rows(xml) if self._frame else self._parsed_rows(xml)

    def _plain_rows(self, xml: IO[bytes]) -> Iterator[Row]:
        meaning_of = self._meanings()
        for number, is_hidden, written in plain_sheet.rows_of(xml):
            cells: list[Any] = []
            is_struck = False
            for letters, attributes, value, inline in written:
                place, read, strikes = meaning_of(letters, attributes)
                _put(cells, place, read(value or inline))
                is_struck |= strikes
            yield Row(number, cells, _look(is_hidden, is_struck))

    def _meanings(self) -> Callable[[bytes, bytes], tuple[int, Callable[[bytes], Any], bool]]:
        """By a cell's column and attributes: its place, the reader of its content, and whether it is struck out.

        Only plain numbers are read without a parser. All else repeats enough to be cached.
        """

        @lru_cache(maxsize=_MOST_CACHED)
        def parsed(attributes: bytes, content: bytes) -> Any:
            content = content if content.startswith(b"<") else b"<v>%b</v>" % content
            return self._cell(fromstring(b"<c%b>%b</c>" % (attributes, content)))

        @lru_cache(maxsize=_MOST_CACHED)
        def meaning_of(letters: bytes, attributes: bytes) -> tuple[int, Callable[[bytes], Any], bool]:
            sample = fromstring(b"<c%b/>" % attributes)
            style = self._style(sample)
            is_number = sample.get("t", "n") == "n" and not style.format.is_date
            read = partial(_number, style.format) if is_number else partial(parsed, attributes)
            return column_index_from_string(letters.decode()) - 1, read, style.is_struck

        return meaning_of

    def _parsed_rows(self, xml: IO[bytes]) -> Iterator[Row]:
        number = 0
        for _, element in iterparse(xml):
            if element.tag.endswith("}sheetData"):
                return
            if element.tag.endswith("}row"):
                number = int(float(element.get("r", number + 1)))
                yield self._parsed_row(element, number)
                element.clear()

    def _parsed_row(self, element: Element, number: int) -> Row:
        cells: list[Any] = []
        place, is_struck = -1, False
        for written in element:
            letters = written.get("r", "").rstrip("0123456789")
            place = column_index_from_string(letters) - 1 if letters else place + 1
            if (cell := self._cell(written)) != "":
                if place >= MOST_COLUMNS:
                    return Row(number, [], fault=TOO_WIDE)
                _put(cells, place, cell)
                is_struck |= self._style(written).is_struck
        return Row(number, cells, _look(is_true(element.get("hidden")), is_struck))

    def _style(self, cell: Element) -> Style:
        return self._book.styles.get(int(cell.get("s") or 0)) or Style()

    def _cell(self, cell: Element) -> Any:
        parts, kind = {tag_of(part): part for part in cell}, cell.get("t", "n")
        content = text_of(parts["is"]) if "is" in parts else (parts["v"].text or "") if "v" in parts else None
        value = self._value(kind, content, self._style(cell).format) if content else ""
        if "f" not in parts:
            return value
        is_stored = content is not None and (content or kind in ("str", "inlineStr"))
        return Formula(parts["f"].text or "", value if is_stored else NO_RESULT)

    def _value(self, kind: str, content: str, form: NumberFormat) -> Any:
        match kind:
            case "n" if form.is_date:
                try:
                    return date_cell(from_excel(float(content), self._book.epoch))
                except (OverflowError, ValueError):
                    return date_cell(content)
            case "n":
                return _number(form, content)
            case "d":
                return date_cell(content)
            case "e":
                return error_cell(content)
            case "b":
                return str(is_true(content))
        text = self._book.texts[int(content)] if kind == "s" else content
        return trimmed(form.of_text(trimmed(unescaped(text))))


def _number(form: NumberFormat, text: str | bytes) -> Any:
    return form.of_number(int(text) if text.isdigit() else float(text))


def _put(cells: list[Any], place: int, cell: Any) -> None:
    if place < len(cells):
        cells[place] = cell
    else:
        cells += [""] * (place - len(cells))
        cells.append(cell)


def _look(is_hidden: bool, is_struck: bool) -> str:
    return "hidden" if is_hidden else "struck out" if is_struck else ""
