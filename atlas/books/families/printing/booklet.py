"""The order of a book, and its finder table."""

from functools import partial
from typing import Any

from atlas.books.families.book import FamilyBook, NumberedPage
from atlas.books.families.printing.chart_page import FamilyContent, content_of, draw_page
from atlas.books.families.printing.errors import error_chapter
from atlas.books.families.printing.guide import how_to_read, worked_examples
from atlas.books.families.printing.symbols import listed_symbols, symbol_chapter
from atlas.books.families.worked import worked_of
from atlas.paper.booklet.parts import Booklet, Pages, type_area
from atlas.paper.booklet.sheets import ChartPage, in_order
from atlas.paper.booklet.text import chapter, paragraph, section, table
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook


def booklet(book: FamilyBook, stored: StoredBook, edition: Edition) -> Booklet:
    charts, preface, say = book.charts(edition), book.preface(edition), edition.say
    worked = worked_of(book, stored, edition)
    symbols = listed_symbols(book, charts, preface, worked.values(), edition)

    def chart_page(chart: NumberedPage) -> ChartPage:
        title, form = " · ".join([chart.number, *chart.page.summary]), f"{chart.form.number} · {say(chart.form.title)}"
        return ChartPage(chart.number, title, form, lambda: partial(_draw, content_of(book, stored, edition, chart)))

    def story(pages: Pages) -> list[Any]:
        assumptions = chapter("assumptions", say("Assumptions and limits"))
        for heading, texts in preface.sections:
            assumptions += [section(heading), *map(paragraph, texts)]
        chapters = [how_to_read(book, edition), symbol_chapter(symbols, edition)]
        chapters += [worked_examples(book, stored, edition, pages, worked), assumptions]
        chapters += [] if stored.missing_stages else [error_chapter(book, stored, edition)]
        chapters.append(_finder(charts, pages, edition))
        return in_order(chapters, [chart_page(chart) for chart in charts], edition, listed=False)

    facts = [*preface.facts, (say("Chart pages"), str(len(charts)))]
    return Booklet(preface.subject, book.title, facts, story)


def _draw(content: FamilyContent, canvas: Canvas) -> None:
    draw_page(content, canvas)


def _finder(charts: list[NumberedPage], pages: Pages, edition: Edition) -> list[Any]:
    say, (width, _) = edition.say, type_area(edition)
    rows: list[list[Any]] = [[f"**{say('Chart')}**", "", f"**{say('Page')}**"]]
    rules = []
    for at, chart in enumerate(charts):
        if not at or chart.form is not charts[at - 1].form:
            rules.append(len(rows))
            rows.append([f"**{chart.form.number}**", paragraph(runs_of(say(chart.form.title), "bold"), "cell"), ""])
        anchor = f"chart-{chart.number}"
        cells = chart.number, " · ".join(chart.page.summary), str(pages.get(anchor, 0))
        rows.append(
            [paragraph(text, "cell", align=align, link=anchor) for text, align in zip(cells, "llr", strict=True)]
        )
    return [
        *chapter("finder", say("Finding a chart")),
        table(rows, (16, width - 30, 14), "llr", rules=rules),
    ]
