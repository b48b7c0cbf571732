"""A chart page: its head, its plots and tables, the key, the sketches and the notes."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np

from atlas.books.common.instructions import instruction
from atlas.books.common.printing.chart_page import ChartPage, Foot, Sketch
from atlas.books.families.book import FamilyBook, Grid, Note, NumberedPage, Page, Plot, stated
from atlas.books.families.family import Family, Place, Regime
from atlas.books.families.printing.directions import directions_of
from atlas.books.families.printing.grids import SIGNS, draw_grid, grid_height
from atlas.books.families.printing.plots import ShownLines, draw_plot, value_range
from atlas.books.families.printing.sketches import draw_sketch
from atlas.books.families.reading.stored import Margins, margin_text, stored_lines
from atlas.paper.charts.canvas import Box, Canvas
from atlas.paper.charts.panel import STROKES
from atlas.paper.charts.type import MM_A_POINT, runs_of, width_of, wrapped
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook

_LEAST_FOOT, _SKETCH_WIDTH = 50.0, 45.0
_LEAST_TYPE = 7.2
"""Notes that would need smaller type than so many points get a higher foot."""


class FamilyContent(NamedTuple):
    """All that a worker needs to draw one page."""

    number: str
    title: str
    page: Page
    shown: ShownLines
    edition: Edition


def content_of(book: FamilyBook, stored: StoredBook, edition: Edition, chart: NumberedPage) -> FamilyContent:
    sources = book.sources(chart.page)
    families = {name: book.families[name] for name, _ in sources}
    tables = {name: stored_lines(family, stored) for name, family in families.items()}
    shown = ShownLines(families, {(name, place): tables[name].block(place) for name, place in sources})
    say, cautions = edition.say, _cautions(book, chart.page, edition)
    reading = instruction(edition, directions_of(book, stored, chart.page), is_studied=not stored.missing_stages)
    notes = [
        *[(say("Caution"), cautions)] * bool(cautions),
        *chart.page.notes,
        (say("Reading", context="how to read"), reading),
        (say("Margin"), _margins(shown, stored, edition)),
    ]
    return FamilyContent(chart.number, edition.say(chart.form.title), chart.page._replace(notes=notes), shown, edition)


def draw_page(content: FamilyContent, canvas: Canvas) -> list[str]:
    """Returns the labels for which there was no room."""
    page, shown, edition = content.page, content.shown, content.edition
    notes = [*_lines_note(content), *page.notes]
    height = max(_LEAST_FOOT, _height_of(notes, canvas.box.width - _SKETCH_WIDTH - 1.8) + 1.6)
    frame = ChartPage(canvas, edition, Foot(height, has_key=True))
    frame.head(content.number, content.title, page.summary)
    frame.foot(notes, [Sketch(_SKETCH_WIDTH, partial(_draw_sketches, page))])

    unplaced: list[str] = []
    for row, room in _rooms(page, shown, frame.room):
        if isinstance(row, Grid):
            draw_grid(canvas, room, row, shown, edition)
            continue
        width = room.width / len(row)
        for at, plot in enumerate(row):
            alike = [other for other in page.plots if other is plot or _share_a_scale(plot, other, shown)]
            cell = Box(at * width, room.bottom, width, room.height)
            unplaced += draw_plot(canvas, cell, plot, shown, value_range(alike, shown), edition)
    strokes = {
        (STROKES[regime.stroke], _keyed(edition, regime) if page.grids else edition.say(regime.phrase)): None
        for (name, _), arrays in shown.pages.items()
        for number, regime in enumerate(shown.families[name].regimes)
        if regime.name and page.plots and (arrays["regime"] == number).any()
    }
    frame.key(list(strokes))
    return unplaced


def _draw_sketches(page: Page, canvas: Canvas, box: Box) -> None:
    """The sketches keep their size where long notes make the foot higher."""
    for at, sketch in enumerate(page.sketches, 1):
        height = _LEAST_FOOT / len(page.sketches)
        draw_sketch(canvas, Box(0, box.top - at * height, box.width, height), sketch)


def _cautions(book: FamilyBook, page: Page, edition: Edition) -> str:
    texts = (
        edition.say(caution.text)
        for layer in page.layers()
        for family in [book.families[layer.family]]
        for caution in family.cautions
        if any(caution.holds_for({**layer.at, family.lines.key: line}) for line in layer.lines or family.lines.values)
    )
    return " ".join(dict.fromkeys(texts))


def _height_of(notes: list[Note], width: float) -> float:
    indent = max(width_of(runs_of(head, "bold"), _LEAST_TYPE) for head, _ in notes) + 2
    lines = sum(len(wrapped(text, _LEAST_TYPE, width - indent)) for _, text in notes)
    return lines * 1.2 * _LEAST_TYPE * MM_A_POINT + 0.5 * len(notes)


def _keyed(edition: Edition, regime: Regime) -> str:
    """The name of a regime, with the italics or the sign that stand for its stroke in a table."""
    phrase = edition.say(regime.phrase)
    return f"*{phrase}*" if regime.stroke == 1 else f"{phrase} {SIGNS[regime.stroke]}".rstrip()


def _rooms(page: Page, shown: ShownLines, box: Box) -> Iterator[tuple[Grid | Sequence[Plot], Box]]:
    heights = [grid_height(row, shown) if isinstance(row, Grid) else 0.0 for row in page.rows]
    plot_rows = heights.count(0.0)
    squeeze = min(1.0, (box.height - 70 * plot_rows) / sum(heights)) if any(heights) else 1.0
    top = box.top
    for row, height in zip(page.rows, heights, strict=True):
        height = squeeze * height or (box.height - squeeze * sum(heights)) / plot_rows
        top -= height
        yield row, Box(0, top, box.width, height)


def _share_a_scale(one: Plot, other: Plot, shown: ShownLines) -> bool:
    results = {shown.families[plot.layers[0].family].result.key for plot in (one, other)}
    return one.shares_scale and other.shares_scale and len(results) == 1 and one.window == other.window


def _lines_note(content: FamilyContent) -> list[Note]:
    edition = content.edition
    named = (
        content.shown.families[layer.family].lines
        for layer in content.page.layers()
        if layer.name is None or "{}" in layer.name
    )
    quantities = {series.key: series.quantity for series in named if not series.is_words and len(series.values) > 1}
    texts = [f"{quantity.heading}, {edition.say(quantity.meaning)}" for quantity in quantities.values()]
    return [(edition.say("Lines"), "; ".join(texts))] if texts else []


def _margins(shown: ShownLines, stored: StoredBook, edition: Edition) -> str:
    say, texts = edition.say, []
    for name, family in shown.families.items():
        margins, places = Margins(family, stored), [place for source, place in shown.pages if source == name]
        printed = margins.printed(places)
        if np.isnan(list(printed.values())).any():
            return say("None has been measured for this page.")
        amounts = {place: f"**{margin_text(edition, family, margin)}**" for place, margin in printed.items()}
        text = f"{family.result.symbol}: {amounts[places[0]]}"
        if len(set(amounts.values())) > 1:
            panels = [f"{amount} ({_panel_name(edition, family, place, places)})" for place, amount in amounts.items()]
            text = f"{family.result.symbol}: {edition.listing(panels)}"
        if around := [margin for place in places if (margin := margins.around(place)) is not None]:
            axes = edition.listing([series.quantity.symbol for series in family.pages if series.is_continuous])
            text += " " + say(
                "(for other {axes}: {margin})", axes=axes, margin=margin_text(edition, family, max(around))
            )
        texts.append(text)
    return "; ".join(dict.fromkeys(texts)) + ". " + say("Measured, not proved.")


def _panel_name(edition: Edition, family: Family, place: Place, places: list[Place]) -> str:
    varying = [len(set(column)) > 1 for column in zip(*places, strict=True)]
    values = dict(compress(family.values_at(place).items(), varying))
    return edition.listing(stated(edition, family, values))
