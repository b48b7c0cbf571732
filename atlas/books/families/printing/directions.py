"""The ways in which a page may be read between its values, from the series that drive the error study."""

from collections.abc import Iterator

import numpy as np

from atlas.books.common.instructions import Direction, Step
from atlas.books.families.book import FamilyBook, Page
from atlas.books.families.family import Family, Place, Series
from atlas.books.families.reading.stored import Margins
from atlas.pipeline.store.reader import StoredBook


def directions_of(book: FamilyBook, stored: StoredBook, page: Page) -> list[Direction]:
    """Where the families of a page differ on an input, the most cautious step holds."""
    steps: dict[str, list[Step]] = {}
    for name, place in book.sources(page):
        family = book.families[name]
        for series, step in _steps(family, Margins(family, stored), place, page):
            steps.setdefault(series.quantity.symbol, []).append(step)
    return [Direction(symbol, max(found, key=list(Step).index)) for symbol, found in steps.items()]


def _steps(family: Family, margins: Margins, place: Place, page: Page) -> Iterator[tuple[Series, Step]]:
    """A line needs no step along its own x, but the rows of a table do. Words speak for themselves."""
    fails_on_page, fails_around = np.isinf(margins.on_page(place)), np.isinf(margins.around(place) or 0)
    if family.x.is_table:
        yield family.x, Step.MATCH if fails_on_page else family.x.step
    counts = [len(layer.lines or family.lines.values) for layer in page.layers() if layer.family == family.name]
    if not family.lines.is_words and max(counts) > 1:
        step = Step.MATCH if fails_on_page else family.lines.step
        # The study reads neighbouring lines, so it says nothing of a plot that leaves some out.
        if step is Step.INTERPOLATE and any(1 < count < len(family.lines.values) for count in counts):
            step = Step.IN_TABLE if page.grids else Step.MATCH
        yield family.lines, step
    for series in family.pages:
        if not series.is_words and len(series.values) > 1:
            yield series, Step.MATCH if fails_around and series.is_continuous else series.step
