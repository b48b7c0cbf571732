"""Where the charts by nominal curvature meet the pipeline."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from atlas.books.common.answering import chart_number
from atlas.books.common.code_notes import UnderACode
from atlas.books.common.code_option import check_european
from atlas.books.common.kind import PrintedKind
from atlas.books.nominal_curvature import config
from atlas.books.nominal_curvature.config import CurvatureBook
from atlas.books.nominal_curvature.reading.points import points
from atlas.books.nominal_curvature.reading.queries import CurvatureQueries
from atlas.books.nominal_curvature.reading.tables import CurvatureTables
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Question
from atlas.pipeline.slices import Only, slice_of
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import BookPlan
from atlas.tabular.output import Report

if TYPE_CHECKING:
    from atlas.books.nominal_curvature.printing.booklet import PrintedCurvature


class NominalCurvature(UnderACode, PrintedKind[CurvatureBook]):
    def parse(self, name: str, table: dict[str, Any]) -> CurvatureBook:
        return config.parse(name, table)

    def takes_code(self, table: dict[str, Any], code: str) -> bool:
        check_european(code)
        return True

    def plan(self, book: CurvatureBook) -> BookPlan:
        from atlas.books.nominal_curvature.plan import plan

        return plan(book)

    def printed(self, book: CurvatureBook, stored: StoredBook, edition: Edition) -> "PrintedCurvature":
        from atlas.books.nominal_curvature.printing.booklet import PrintedCurvature

        return PrintedCurvature(CurvatureTables(book, stored), edition)

    def tables(self, book: CurvatureBook, stored: StoredBook) -> CurvatureQueries:
        return CurvatureQueries(book, stored)

    def answers(self, book: CurvatureBook, stored: StoredBook, question: Question) -> Report:
        return CurvatureTables(book, stored).answers(question)

    def lines(self, book: CurvatureBook, stored: StoredBook, numbers: Sequence[str], only: Only) -> Report:
        tables, pages = CurvatureTables(book, stored), book.pages
        chosen = [chart_number(asked, pages, book.name) for asked in numbers] or pages
        return slice_of("lines", ({"chart": int(number), **points(tables, pages[number])} for number in chosen), only)


KIND = NominalCurvature()
