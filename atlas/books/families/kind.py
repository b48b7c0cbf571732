"""Where a book of families meets the pipeline."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from atlas.books.common.kind import PrintedKind
from atlas.books.families import plan
from atlas.books.families.book import FamilyBook
from atlas.books.families.reading import answers
from atlas.books.families.reading.error_reports import reports
from atlas.books.families.reading.tables import FamilyTables
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Question, Size
from atlas.pipeline.slices import Only, narrowed
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import BookPlan
from atlas.tabular.output import Report

if TYPE_CHECKING:
    from atlas.books.families.printing.booklet import PrintedFamilies


class Families(PrintedKind[FamilyBook]):
    """A subclass adds `parse`. One with pages of its own overrides `printed` too."""

    def size(self, table: dict[str, Any]) -> Size:
        return Size(*plan.size(self.parse("counted", table)))

    def plan(self, book: FamilyBook) -> BookPlan:
        return plan.plan(book)

    def printed(self, book: FamilyBook, stored: StoredBook, edition: Edition) -> "PrintedFamilies":
        from atlas.books.families.printing.booklet import PrintedFamilies

        return PrintedFamilies(book, stored, edition)

    def tables(self, book: FamilyBook, stored: StoredBook) -> FamilyTables:
        return FamilyTables(book, stored)

    def answers(self, book: FamilyBook, stored: StoredBook, question: Question) -> Report:
        return answers.answers(FamilyTables(book, stored), question)

    def lines(self, book: FamilyBook, stored: StoredBook, numbers: Sequence[str], only: Only) -> Report:
        return narrowed(answers.chart_lines(book, stored, numbers), only)

    def reports(self, book: FamilyBook, stored: StoredBook) -> list[Report]:
        return reports(book, stored)
