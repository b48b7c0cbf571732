"""`atlas export` for a catalogue: the points of its lines, and the figures of its tables."""

from collections.abc import Iterator, Sequence

import numpy as np

from atlas.books.catalogue.reading.tables import CataloguePage, CatalogueTables
from atlas.books.catalogue.sections import described
from atlas.books.common.answering import chart_number
from atlas.pipeline.slices import Part


def parts_of(tables: CatalogueTables, numbers: Sequence[str]) -> Iterator[Part]:
    """Of the charts with these numbers, or of all."""
    pages = {number: page for page, number in tables.numbers.items()}
    for number in [chart_number(number, pages, tables.book.name, 10) for number in numbers] or pages:
        yield from _of_page(tables, pages[number])


def _of_page(tables: CatalogueTables, page: CataloguePage) -> Iterator[Part]:
    entry = tables.entry(page.outline, page.concrete)
    lines, axis = entry.lines_on(page), "yz"[page.axis] if page.outline.axes == 2 else "any"
    for at, bars in enumerate(entry.bars):
        names: Part = {
            "chart": tables.numbers[page],
            "checks": "ends" if page.is_end else "all",
            "axis": axis,
            **described(page.outline, page.concrete, bars),
        }
        for l0, exponent in zip(entry.charted, lines.exponents[at], strict=True):
            forces, moments = entry.line(lines, at, l0, page.axis)
            line: Part = {"part": "line", "l0_m": l0, "exponent": np.nan if page.outline.is_round else exponent}
            yield {**names, **line, "N_kN": -forces, "M_Rd_kNm": moments}
        if not page.is_end:
            table: Part = {"part": "table", "l0_m": entry.lengths, "exponent": np.nan}
            yield {**names, **table, "N_kN": -entry.forces[at], "M_Rd_kNm": 0.0}
