"""The order of a book, and its finder table."""

from functools import partial
from typing import Any

from atlas.books.families.book import FamilyBook, Sheet
from atlas.books.families.printing.chart_page import Plate, draw_plate, plate_of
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
    sheets, preface, say = book.sheets(edition), book.preface(edition), edition.say
    worked = worked_of(book, stored, edition)
    symbols = listed_symbols(book, sheets, preface, worked.values(), edition)

    def chart_page(sheet: Sheet) -> ChartPage:
        title, form = " · ".join([sheet.number, *sheet.page.summary]), f"{sheet.form.number} · {say(sheet.form.title)}"
        return ChartPage(sheet.number, title, form, lambda: partial(_draw, plate_of(book, stored, edition, sheet)))

    def story(pages: Pages) -> list[Any]:
        assumptions = chapter("assumptions", say("Assumptions and limits"))
        for heading, texts in preface.sections:
            assumptions += [section(heading), *map(paragraph, texts)]
        chapters = [how_to_read(book, edition), symbol_chapter(symbols, edition)]
        chapters += [worked_examples(book, stored, edition, pages, worked), assumptions]
        chapters += [] if stored.missing_stages else [error_chapter(book, stored, edition)]
        chapters.append(_finder(sheets, pages, edition))
        return in_order(chapters, [chart_page(sheet) for sheet in sheets], edition, listed=False)

    facts = [*preface.facts, (say("Chart pages"), str(len(sheets)))]
    return Booklet(preface.subject, book.title, facts, story)


def _draw(plate: Plate, canvas: Canvas) -> None:
    draw_plate(plate, canvas)


def _finder(sheets: list[Sheet], pages: Pages, edition: Edition) -> list[Any]:
    say, (width, _) = edition.say, type_area(edition)
    rows: list[list[Any]] = [[f"**{say('Chart')}**", "", f"**{say('Page')}**"]]
    rules = []
    for at, sheet in enumerate(sheets):
        if not at or sheet.form is not sheets[at - 1].form:
            rules.append(len(rows))
            rows.append([f"**{sheet.form.number}**", paragraph(runs_of(say(sheet.form.title), "bold"), "cell"), ""])
        anchor = f"chart-{sheet.number}"
        cells = sheet.number, " · ".join(sheet.page.summary), str(pages.get(anchor, 0))
        rows.append(
            [paragraph(text, "cell", align=align, link=anchor) for text, align in zip(cells, "llr", strict=True)]
        )
    return [
        *chapter("finder", say("Finding a chart")),
        table(rows, (16, width - 30, 14), "llr", rules=rules),
    ]
