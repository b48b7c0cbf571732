"""The order of a column book."""

from functools import partial
from typing import Any

from atlas.books.columns.config import ColumnBook
from atlas.books.columns.contents import ColumnPage, pages_of
from atlas.books.columns.printing.chart_page import FORM_NAMES
from atlas.books.columns.printing.errors import error_chapter, thesis_chapter
from atlas.books.columns.printing.example import worked_example
from atlas.books.columns.printing.finder import finder, variant_name
from atlas.books.columns.printing.guide import assumptions, how_to_read
from atlas.books.columns.printing.page_data import ContentLoader, draw_page
from atlas.books.common import wording
from atlas.books.common.aids import aids
from atlas.paper.booklet.parts import Booklet, Draw, Pages
from atlas.paper.booklet.sheets import ChartPage, in_order
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook

_MOST_LISTED_SHEETS = 36


def booklet(book: ColumnBook, stored: StoredBook, edition: Edition) -> Booklet:
    loader, sheets = ContentLoader(book, stored, edition), pages_of(book)

    def story(pages: Pages) -> list[Any]:
        chapters = [how_to_read(book, edition), worked_example(loader, pages), assumptions(book, edition)]
        chapters += [error_chapter(book, stored, edition)] if "errors" in stored.present else []
        chapters += [thesis_chapter(stored, edition)] if "thesis" in stored.present else []
        if book.options.helper_charts:
            chapters += aids([chart.column for chart in book.charts.values()], edition)
        chapters.append(finder(book, sheets, pages, edition))
        return in_order(chapters, _chart_pages(loader, sheets), edition, listed=len(sheets) <= _MOST_LISTED_SHEETS)

    subject = edition.say("Design charts for reinforced concrete columns under biaxial bending")
    return Booklet(subject, book.options.title, _facts(book, sheets, edition), story)


def _chart_pages(loader: ContentLoader, sheets: list[ColumnPage]) -> list[ChartPage]:
    book, edition = loader.book, loader.edition

    def prepare(page: ColumnPage) -> Draw:
        return partial(draw_page, loader.load(page))

    pages: list[ChartPage] = []
    for page in sheets:
        # The pages for single classes stand under the variant whose cuts they repeat.
        variant = pages[-1].group if pages and page.form == "class" else variant_name(book, page.places, edition)
        chart = book.charts[page.places[0]]
        details = {"curvature": [], "class": [chart.column.concrete]}.get(page.form, [])
        details += [] if page.form == "curvature" else [wording.slenderness(edition, chart)]
        title = f"{page.number} · " + edition.listing([edition.say(FORM_NAMES[page.form]), *details])
        pages.append(ChartPage(page.number, title, variant, partial(prepare, page)))
    return pages


def _facts(book: ColumnBook, sheets: list[ColumnPage], edition: Edition) -> list[tuple[str, str]]:
    say, number = edition.say, edition.number
    columns = list(dict.fromkeys(chart.column for chart in book.charts.values()))

    def distinct(texts: Any) -> str:
        return "; ".join(dict.fromkeys(texts))

    def span(symbol: str, values: Any) -> str:
        low, high = number(min(values)), number(max(values))
        return f"{symbol} = {low if low == high else wording.span(edition, low, high)}"

    lengths = [span(wording.SYMBOLS[key], book.axes[key]) for key in ("l0y_b", "l0z_h") if key in book.axes]
    lengths[0] = lengths[0] if len(lengths) == 2 else f"{wording.SYMBOLS['l0y_b']} = {lengths[0]}"
    ratios = [column.end_ratio for column in columns if column.end_ratio is not None]
    return [
        (say("Code"), distinct(column.rules.title for column in columns)),
        (say("Concrete"), distinct(wording.classes(edition, column) for column in columns)),
        (say("Sections"), distinct(wording.section_name(edition, column) for column in columns)),
        (say("Slenderness"), edition.listing(lengths)),
        *([(say("End moments"), span(wording.SYMBOLS["end_ratio"], ratios))] if ratios else []),
        (say("Creep"), span("φ_{ef}", [column.phi_ef for column in columns])),
        (say("Steel", context="reinforcement"), span("ω", book.omegas)),
        (say("Chart pages"), str(len(sheets))),
    ]
