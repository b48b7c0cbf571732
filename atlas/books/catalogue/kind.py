"""Where the catalogue meets the pipeline."""

from typing import TYPE_CHECKING, Any

from atlas.books.catalogue import config, corrections
from atlas.books.catalogue.config import Catalogue
from atlas.books.catalogue.reading.answers import answers
from atlas.books.catalogue.reading.tables import CatalogueTables
from atlas.books.common.kind import PrintedKind
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Question, Size
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import BookPlan
from atlas.tabular.output import Report

if TYPE_CHECKING:
    from atlas.books.catalogue.printing.booklet import PrintedCatalogue
    from atlas.paper.site.form import Form


class RealSections(PrintedKind[Catalogue]):
    def parse(self, name: str, table: dict[str, Any]) -> Catalogue:
        return config.parse(name, table)

    def plan(self, book: Catalogue) -> BookPlan:
        from atlas.books.catalogue.plan import note_left_out, plan

        planned = plan(book)
        note_left_out(book)
        return planned

    def size(self, table: dict[str, Any]) -> Size:
        from atlas.books.catalogue.plan import plan

        planned = plan(self.parse("counted", table))
        return Size(planned.pages, sum(block.points for block in planned.tables[0].blocks))

    def printed(self, book: Catalogue, stored: StoredBook, edition: Edition) -> "PrintedCatalogue":
        from atlas.books.catalogue.printing.booklet import PrintedCatalogue

        return PrintedCatalogue(CatalogueTables(book, stored), edition)

    def tables(self, book: Catalogue, stored: StoredBook) -> CatalogueTables:
        return CatalogueTables(book, stored)

    def answers(self, book: Catalogue, stored: StoredBook, question: Question) -> Report:
        return answers(CatalogueTables(book, stored), question)

    def faults(self, book: Catalogue, stored: StoredBook, edition: Edition) -> list[str]:
        return [] if stored.missing_stages else corrections.faults(CatalogueTables(book, stored), edition)

    def form(self, book: Catalogue, stored: StoredBook, edition: Edition) -> "Form":
        from atlas.books.catalogue.web.form import form

        return form(CatalogueTables(book, stored), edition)


KIND = RealSections()
