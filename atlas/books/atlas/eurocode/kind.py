"""Where the column atlas meets the pipeline."""

from typing import TYPE_CHECKING, Any

from atlas.books.atlas import corrections
from atlas.books.atlas.eurocode.config import AtlasBook, parse
from atlas.books.atlas.reading.lookup import Shelf, stored_blocks
from atlas.books.atlas.reading.merit import merit_report
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Kind, Loads, Question
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import BookPlan
from atlas.tabular.output import Report
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from atlas.paper.booklet.parts import Booklet
    from atlas.paper.site.form import Form


class Volumes(Kind[AtlasBook]):
    def parse(self, name: str, table: dict[str, Any]) -> AtlasBook:
        return parse(name, table)

    def plan(self, book: AtlasBook) -> BookPlan:
        from atlas.books.atlas.eurocode.plan import plan

        return plan(book)

    def booklet(self, book: AtlasBook, stored: StoredBook, edition: Edition) -> "Booklet":
        return self.booklets(book, stored, edition, stored.name)[stored.name]

    def booklets(self, book: AtlasBook, stored: StoredBook, edition: Edition, stem: str) -> dict[str, "Booklet"]:
        from atlas.books.atlas.printing.booklets import booklets

        return booklets(self.tables(book, stored), edition, stem)

    def figure(self, book: AtlasBook, stored: StoredBook, edition: Edition, number: str, loads: Loads) -> "Figure":
        from atlas.books.atlas.printing.booklets import figure

        return figure(self.tables(book, stored), edition, number, loads)

    def tables(self, book: AtlasBook, stored: StoredBook) -> Shelf:
        return Shelf(book, stored_blocks(stored), is_outdated=corrections.is_outdated(stored))

    def answers(self, book: AtlasBook, stored: StoredBook, question: Question) -> Report:
        raise InputError(
            f"the book '{book.name}' answers for real columns: give --schedule FILE; 'atlas init schedule' writes one"
        )

    def reports(self, book: AtlasBook, stored: StoredBook) -> list[Report]:
        return [merit_report(stored.table("measure").whole("ratio"))] if book.options.draws else []

    def faults(self, book: AtlasBook, stored: StoredBook, edition: Edition) -> list[str]:
        return corrections.faults(stored, edition)

    def form(self, book: AtlasBook, stored: StoredBook, edition: Edition) -> "Form":
        from atlas.books.atlas.eurocode.web.form import form

        return form(self.tables(book, stored), edition)


KIND = Volumes()
