"""The order of a column book."""

from collections.abc import Iterable, Iterator
from functools import partial

from atlas.books.columns.config import ColumnBook
from atlas.books.columns.contents import ColumnPage, distinct_charts, pages_of
from atlas.books.columns.printing.chart_page import FORM_NAMES
from atlas.books.columns.printing.errors import error_chapter, thesis_chapter
from atlas.books.columns.printing.example import worked_example
from atlas.books.columns.printing.finder import finder, variant_name
from atlas.books.columns.printing.guide import assumptions, how_to_read
from atlas.books.columns.printing.page_data import ContentLoader, draw_page, shown_load
from atlas.books.common import wording
from atlas.books.common.printing.aids import aids
from atlas.books.common.printing.booklet import Chapter, Heading, PrintedBook, TitlePage
from atlas.books.common.printing.chart_page import Note
from atlas.books.common.printing.loads import load_of
from atlas.paper.booklet.parts import Booklet, Draw, Pages
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.pipeline.kinds import Loads
from atlas.pipeline.store.reader import StoredBook


class PrintedColumns(PrintedBook[ColumnPage]):
    most_offered, most_listed = 40, 36

    def __init__(self, book: ColumnBook, stored: StoredBook, edition: Edition) -> None:
        super().__init__(book.name, {page.number: page for page in pages_of(book)}, edition)
        self._book, self._stored, self._loader = book, stored, ContentLoader(book, stored, edition)

    def booklet(self) -> Booklet:
        subject = self.edition.say("Design charts for reinforced concrete columns under biaxial bending")
        title_page = TitlePage(subject, self._book.options.title, _facts(self._book, self.edition))
        return self.assembled(title_page, self._chapters, dict(self._headings()))

    def drawing(self, number: str) -> Draw:
        return partial(draw_page, self._loader.load(self.charts[number]))

    def drawing_with_loads(self, number: str, loads: Loads) -> Draw:
        content = self._loader.load(self.charts[number])
        return partial(draw_page, content._replace(loads=[shown_load(load_of(load), content) for load in loads]))

    def _chapters(self, pages: Pages) -> list[Chapter]:
        book, stored, edition = self._book, self._stored, self.edition
        chapters = [how_to_read(book, edition), worked_example(self._loader, pages), assumptions(book, edition)]
        chapters += [error_chapter(book, stored, edition)] if "errors" in stored.present else []
        chapters += [thesis_chapter(stored, edition)] if "thesis" in stored.present else []
        if book.options.helper_charts:
            chapters += aids([chart.column for chart in book.charts.values()], edition)
        return [*chapters, finder(book, list(self.charts.values()), pages, edition)]

    def _headings(self) -> Iterator[tuple[str, Heading]]:
        book, edition = self._book, self.edition
        # A page for a single class stands under the variant of all classes that share its chart.
        sharing = {place: places for places in distinct_charts(book) for place in places}
        for number, page in self.charts.items():
            variant = variant_name(book, sharing[page.places[0]], edition)
            chart, details = book.charts[page.places[0]], [edition.say(FORM_NAMES[page.form])]
            details += [chart.column.concrete] if page.form == "class" else []
            details += [] if page.form == "curvature" else [wording.slenderness(edition, chart)]
            yield number, Heading(variant, [edition.listing(details)])


def _facts(book: ColumnBook, edition: Edition) -> list[Note]:
    say, extent = edition.say, partial(wording.extent, edition)
    columns = list(dict.fromkeys(chart.column for chart in book.charts.values()))

    def distinct(texts: Iterable[str]) -> str:
        return "; ".join(dict.fromkeys(texts))

    lengths = [extent(wording.SYMBOLS[key], book.axes[key]) for key in ("l0y_b", "l0z_h") if key in book.axes]
    if book.has_equal_lengths:
        lengths = [f"{wording.SYMBOLS['l0y_b']} = {lengths[0]}"]
    ratios = [column.end_ratio for column in columns if column.end_ratio is not None]
    return [
        (say("Code"), distinct(verbatim(column.rules.title) for column in columns)),
        (say("Concrete"), distinct(wording.classes(edition, column) for column in columns)),
        (say("Sections"), distinct(wording.section_name(edition, column) for column in columns)),
        (say("Slenderness"), edition.listing(lengths)),
        *([(say("End moments"), extent(wording.SYMBOLS["end_ratio"], ratios))] if ratios else []),
        (say("Creep"), extent("φ_{ef}", [column.phi_ef for column in columns])),
        (say("Steel", context="reinforcement"), extent("ω", book.options.omega)),
    ]
