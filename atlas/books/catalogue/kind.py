"""Where the catalogue meets the pipeline."""

from functools import partial
from typing import TYPE_CHECKING, Any

from atlas.books.catalogue import config, corrections
from atlas.books.catalogue.config import Catalogue
from atlas.books.catalogue.reading.answers import answers
from atlas.books.catalogue.reading.tables import CatalogueTables, chart_numbers
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Kind, Loads, Question, Size
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import BookPlan
from atlas.tabular.output import Report
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from atlas.paper.booklet.parts import Booklet
    from atlas.paper.site.form import Form


class RealSections(Kind[Catalogue]):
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

    def booklet(self, book: Catalogue, stored: StoredBook, edition: Edition) -> "Booklet":
        from atlas.books.catalogue.printing.booklet import booklet

        return booklet(CatalogueTables(book, stored), edition)

    def figure(self, book: Catalogue, stored: StoredBook, edition: Edition, number: str, loads: Loads) -> "Figure":
        from atlas.books.catalogue.printing.chart_page import content_of, draw_page
        from atlas.paper.booklet.sheets import figure_of, numbered

        if loads:
            raise InputError("a catalogue is in kN and kNm, and shows no dimensionless loads: leave them out")
        page = numbered({name: page for page, name in chart_numbers(book).items()}, number, book.name, 10)
        return figure_of(partial(draw_page, content_of(CatalogueTables(book, stored), page, edition)), edition)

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
