"""One page of a book as a matplotlib figure."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from matplotlib.figure import Figure

from atlas.books.families.book import FamilyBook
from atlas.books.families.printing.chart_page import content_of, draw_page
from atlas.paper.booklet.sheets import figure_of, numbered
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.problems import InputError


def figure(
    book: FamilyBook, stored: StoredBook, edition: Edition, number: str, loads: Sequence[Sequence[Any]]
) -> Figure:
    chart = numbered({chart.number: chart for chart in book.charts(edition)}, number, book.name)
    if loads:
        raise InputError("loads can be drawn into column charts only; leave them out")
    return figure_of(partial(draw_page, content_of(book, stored, edition, chart)), edition)
