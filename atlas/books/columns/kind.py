"""Where the column book meets the pipeline."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from atlas.books.columns import config, corrections, size
from atlas.books.columns.config import ColumnBook
from atlas.books.columns.reading import answers
from atlas.books.columns.reading.error_reports import reports
from atlas.books.columns.reading.tables import ColumnTables
from atlas.books.common.code_notes import UnderACode
from atlas.books.common.code_option import check_european
from atlas.books.common.kind import PrintedKind
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Question, Size
from atlas.pipeline.slices import Only, narrowed
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import BookPlan
from atlas.tabular.output import Report

if TYPE_CHECKING:
    from atlas.books.columns.printing.booklet import PrintedColumns


class Columns(UnderACode, PrintedKind[ColumnBook]):
    def parse(self, name: str, table: dict[str, Any]) -> ColumnBook:
        return config.parse(name, table)

    def size(self, table: dict[str, Any]) -> Size:
        return size.size(table)

    def takes_code(self, table: dict[str, Any], code: str) -> bool:
        check_european(code)
        return True

    def plan(self, book: ColumnBook) -> BookPlan:
        from atlas.books.columns.plan import plan

        return plan(book)

    def printed(self, book: ColumnBook, stored: StoredBook, edition: Edition) -> "PrintedColumns":
        from atlas.books.columns.printing.booklet import PrintedColumns

        return PrintedColumns(book, stored, edition)

    def tables(self, book: ColumnBook, stored: StoredBook) -> ColumnTables:
        return ColumnTables(book, stored)

    def answers(self, book: ColumnBook, stored: StoredBook, question: Question) -> Report:
        return answers.answers(book, stored, question)

    def lines(self, book: ColumnBook, stored: StoredBook, numbers: Sequence[str], only: Only) -> Report:
        # These two narrow the lines before they count towards the limit of rows.
        first = {key: only[key] for key in ("psi", "omega") if isinstance(only.get(key), float)}
        rest = {key: value for key, value in only.items() if key not in first}
        return narrowed(answers.chart_lines(book, stored, numbers, first), rest)

    def reports(self, book: ColumnBook, stored: StoredBook) -> list[Report]:
        return reports(book, stored)

    def faults(self, book: ColumnBook, stored: StoredBook, edition: Edition) -> list[str]:
        return corrections.faults(book, stored, edition)


KIND = Columns()
