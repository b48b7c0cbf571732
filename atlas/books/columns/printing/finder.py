"""The finder table, from layout, cover and slenderness to chart and page."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

from atlas.books.columns.config import ColumnBook
from atlas.books.columns.contents import ColumnPage, Place
from atlas.books.common import wording
from atlas.books.common.printing.finder import ChartLink, FinderColumn, FinderRow, finder_table, page_number
from atlas.paper.booklet.parts import Pages
from atlas.paper.booklet.text import chapter, paragraph
from atlas.paper.edition import Edition

_MOST_COLUMNS = 7


def variant_name(book: ColumnBook, places: list[Place], edition: Edition) -> str:
    """What sets the charts at `places` apart from the book's others, but for their slenderness."""
    column = book.charts[places[0]].column
    parts = [wording.setting(edition, "layout", column.layout)]
    for axis, (key, values) in enumerate(book.axes.items()):
        if key not in ("layout", "l0y_b", "l0z_h") and getattr(column, key) is not None:
            distinct = dict.fromkeys(values[place[axis]] for place in places)
            parts.append(", ".join(wording.setting(edition, key, value, values) for value in distinct))
    if not {"cover_y", "cover_z"} & book.axes.keys():
        parts[1:1] = wording.covers(edition, column)[-1:]
    return wording.capital(edition.listing(parts))


def finder(book: ColumnBook, charts: list[ColumnPage], pages: Pages, edition: Edition) -> list[Any]:
    say, lengths = edition.say, book.axes["l0z_h"]
    classes = {place: page.places for page in reversed(charts) for place in page.places}
    links: dict[tuple[str, str], dict[float, ChartLink]] = {}
    for page in charts:
        chart, name = book.charts[page.places[0]], variant_name(book, classes[page.places[0]], edition)
        l0y_b = f"= {wording.SYMBOLS['l0z_h']}" if book.has_equal_lengths else edition.number(chart.l0y_b)
        link = ChartLink(page.number, f"**{page_number(pages, page.number)}** ({page.number})")
        links.setdefault((name, l0y_b), {}).setdefault(chart.l0z_h, link)

    def rows(keys: Iterable[tuple[str, str]], shown: Sequence[float]) -> Iterator[FinderRow]:
        for count, (name, l0y_b) in enumerate(keys):
            yield ["" if count else name, l0y_b, *(links[name, l0y_b].get(length, "") for length in shown)]

    note = say("The **page**, and in brackets the number of the chart. Its other forms follow on the next pages.")
    story = [*chapter("finder", say("Finder table")), paragraph(note)]
    for start in range(0, len(lengths), _MOST_COLUMNS):
        shown = lengths[start : start + _MOST_COLUMNS]
        columns = [FinderColumn(say("Section")), FinderColumn(wording.SYMBOLS["l0y_b"], 13, "r")]
        columns += [FinderColumn(wording.setting(edition, "l0z_h", length), 17.5, "r") for length in shown]
        groups = (rows(keys, shown) for _, keys in groupby(links, itemgetter(0)))
        story.append(finder_table(columns, groups, pages, edition))
    return story
