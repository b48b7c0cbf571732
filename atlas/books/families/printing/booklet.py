"""The order of a book, and its finder table."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby

from atlas.books.common.printing.booklet import Chapter, Heading, PrintedBook, TitlePage
from atlas.books.common.printing.finder import (
    ChartLink,
    FinderColumn,
    FinderRow,
    finder_table,
    page_number,
)
from atlas.books.families.book import FamilyBook, NumberedPage
from atlas.books.families.printing.chart_page import FamilyContent, content_of, draw_page
from atlas.books.families.printing.errors import error_chapter
from atlas.books.families.printing.guide import how_to_read, worked_examples
from atlas.books.families.printing.symbols import listed_symbols, symbol_chapter
from atlas.paper.booklet.parts import Booklet, Draw, Pages
from atlas.paper.booklet.text import chapter, paragraph, section
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook


class PrintedFamilies(PrintedBook[NumberedPage]):
    without_loads = "loads can be drawn into column charts only; leave them out"
    most_offered, most_listed = None, 0

    def __init__(self, book: FamilyBook, stored: StoredBook, edition: Edition) -> None:
        super().__init__(book.name, {chart.number: chart for chart in book.charts(edition)}, edition)
        self._book, self._stored = book, stored

    def booklet(self) -> Booklet:
        book, stored, edition, say = self._book, self._stored, self.edition, self.edition.say
        preface, worked = book.preface(edition), book.worked_examples(stored, edition)
        symbols = listed_symbols(book, self.charts.values(), preface, worked.values(), edition)

        def chapters(pages: Pages) -> list[Chapter]:
            assumptions = chapter("assumptions", say("Assumptions and limits"))
            for heading, texts in preface.sections:
                assumptions += [section(heading), *map(paragraph, texts)]
            return [
                how_to_read(book, edition),
                symbol_chapter(symbols, edition),
                worked_examples(book, stored, edition, pages, worked),
                [*assumptions, *preface.on_rules()],
                [] if stored.missing_stages else error_chapter(book, stored, edition),
                self._finder(pages),
            ]

        headings = {
            number: Heading(f"{form.number} · {say(form.title)}", page.summary)
            for number, form, page in self.charts.values()
        }
        return self.assembled(TitlePage(preface.subject, book.title, preface.facts), chapters, headings)

    def drawing(self, number: str) -> Draw:
        return partial(_draw, content_of(self._book, self._stored, self.edition, self.charts[number]))

    def _finder(self, pages: Pages) -> Chapter:
        say = self.edition.say

        def rows(charts: list[NumberedPage]) -> Iterator[FinderRow]:
            yield [f"**{charts[0].form.number}**", runs_of(say(charts[0].form.title), "bold"), ""]
            for number, _, page in charts:
                texts = number, " · ".join(page.summary), str(page_number(pages, number))
                yield [ChartLink(number, text) for text in texts]

        columns = FinderColumn(f"**{say('Chart')}**", 16), FinderColumn(""), FinderColumn(f"**{say('Page')}**", 14, "r")
        by_form = (rows(list(charts)) for _, charts in groupby(self.charts.values(), lambda chart: chart.form.number))
        return [*chapter("finder", say("Finding a chart")), finder_table(columns, by_form, pages, self.edition)]


def _draw(content: FamilyContent, canvas: Canvas) -> None:
    draw_page(content, canvas)
