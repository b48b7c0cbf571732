"""Where the ACI atlas meets the pipeline."""

from typing import TYPE_CHECKING, Any

from atlas.books.atlas import corrections
from atlas.books.atlas.aci.config import AciBook, parse
from atlas.books.atlas.aci.reading.lookup import Shelf
from atlas.books.atlas.reading.lookup import stored_blocks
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


class AciAtlas(Kind[AciBook]):
    def parse(self, name: str, table: dict[str, Any]) -> AciBook:
        return parse(name, table)

    def plan(self, book: AciBook) -> BookPlan:
        from atlas.books.atlas.aci.plan import plan

        return plan(book)

    def booklet(self, book: AciBook, stored: StoredBook, edition: Edition) -> "Booklet":
        return self.booklets(book, stored, edition, stored.name)[stored.name]

    def booklets(self, book: AciBook, stored: StoredBook, edition: Edition, stem: str) -> dict[str, "Booklet"]:
        from atlas.books.atlas.aci.printing.printer import booklets

        return booklets(self.tables(book, stored), edition, stem)

    def figure(self, book: AciBook, stored: StoredBook, edition: Edition, number: str, loads: Loads) -> "Figure":
        from atlas.books.atlas.aci.printing.printer import figure

        if loads:
            raise InputError("this book draws real columns only: use 'atlas query STORE --schedule FILE --pdf OUT'")
        return figure(self.tables(book, stored), edition, number)

    def tables(self, book: AciBook, stored: StoredBook) -> Shelf:
        return Shelf(book, stored_blocks(stored), is_outdated=corrections.is_outdated(stored))

    def answers(self, book: AciBook, stored: StoredBook, question: Question) -> Report:
        raise InputError(f"the book '{book.name}' answers for real columns: give --schedule FILE")

    def reports(self, book: AciBook, stored: StoredBook) -> list[Report]:
        return [merit_report(stored.table("measure").whole("ratio"))] if book.options.draws else []

    def faults(self, book: AciBook, stored: StoredBook, edition: Edition) -> list[str]:
        return corrections.faults(stored, edition)


KIND = AciAtlas()
