"""One page of a book as a matplotlib figure."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from matplotlib.figure import Figure

from atlas.books.families.book import FamilyBook
from atlas.books.families.printing.chart_page import draw_plate, plate_of
from atlas.paper.booklet.sheets import figure_of, numbered
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.problems import InputError


def figure(
    book: FamilyBook, stored: StoredBook, edition: Edition, number: str, loads: Sequence[Sequence[Any]]
) -> Figure:
    sheet = numbered({sheet.number: sheet for sheet in book.sheets(edition)}, number, book.name)
    if loads:
        raise InputError("loads can be drawn into column charts only; leave them out")
    return figure_of(partial(draw_plate, plate_of(book, stored, edition, sheet)), edition)
