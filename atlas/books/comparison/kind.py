"""Where the comparison meets the pipeline."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from atlas.books.common.code_notes import UnderACode
from atlas.books.common.kind import PrintedKind
from atlas.books.comparison import config, corrections
from atlas.books.comparison.config import Comparison
from atlas.books.comparison.plan import plan
from atlas.books.comparison.reading import answers
from atlas.books.comparison.reading.maps import Map, maps_of, summary_report
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Question
from atlas.pipeline.slices import Only, narrowed
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import BookPlan
from atlas.tabular.output import Report

if TYPE_CHECKING:
    from atlas.books.comparison.printing.booklet import PrintedComparison


class ShortCuts(UnderACode, PrintedKind[Comparison]):
    def parse(self, name: str, table: dict[str, Any]) -> Comparison:
        return config.parse(name, table)

    def plan(self, book: Comparison) -> BookPlan:
        return plan(book)

    def printed(self, book: Comparison, stored: StoredBook, edition: Edition) -> "PrintedComparison":
        from atlas.books.comparison.printing.booklet import PrintedComparison

        return PrintedComparison(book, maps_of(book, stored), edition)

    def tables(self, book: Comparison, stored: StoredBook) -> list[Map]:
        return maps_of(book, stored)

    def answers(self, book: Comparison, stored: StoredBook, question: Question) -> Report:
        return answers.chosen_cells(book, stored, question)

    def lines(self, book: Comparison, stored: StoredBook, numbers: Sequence[str], only: Only) -> Report:
        return narrowed(answers.chart_cells(book, stored, numbers), only)

    def reports(self, book: Comparison, stored: StoredBook) -> list[Report]:
        return [summary_report(maps_of(book, stored))]

    def faults(self, book: Comparison, stored: StoredBook, edition: Edition) -> list[str]:
        is_outdated = any(corrections.is_outdated(column, stored) for column in book.columns)
        return [edition.say(corrections.FAULT)] if is_outdated else []


KIND = ShortCuts()
