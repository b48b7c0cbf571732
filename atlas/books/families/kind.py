"""Where a book of families meets the pipeline."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from atlas.books.families import plan
from atlas.books.families.book import FamilyBook
from atlas.books.families.reading import answers
from atlas.books.families.reading.error_reports import reports
from atlas.books.families.reading.tables import FamilyTables
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Kind, Loads, Question, Size
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import BookPlan
from atlas.tabular.output import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from atlas.paper.booklet.parts import Booklet


class Families(Kind[FamilyBook]):
    """A subclass adds `parse`. One with pages of its own overrides `booklet` and `figure` too."""

    def size(self, table: dict[str, Any]) -> Size:
        return Size(*plan.size(self.parse("counted", table)))

    def plan(self, book: FamilyBook) -> BookPlan:
        return plan.plan(book)

    def booklet(self, book: FamilyBook, stored: StoredBook, edition: Edition) -> "Booklet":
        from atlas.books.families.printing.booklet import booklet

        return booklet(book, stored, edition)

    def figure(self, book: FamilyBook, stored: StoredBook, edition: Edition, number: str, loads: Loads) -> "Figure":
        from atlas.books.families.printing.figure import figure

        return figure(book, stored, edition, number, loads)

    def tables(self, book: FamilyBook, stored: StoredBook) -> FamilyTables:
        return FamilyTables(book, stored)

    def answers(self, book: FamilyBook, stored: StoredBook, question: Question) -> Report:
        return answers.answers(FamilyTables(book, stored), question)

    def lines(self, book: FamilyBook, stored: StoredBook, numbers: Sequence[str], only: Mapping[str, float]) -> Report:
        return answers.chart_lines(book, stored, numbers, only)

    def reports(self, book: FamilyBook, stored: StoredBook) -> list[Report]:
        return reports(book, stored)
