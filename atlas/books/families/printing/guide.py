"""The chapters that all these books share: how to read, and the worked examples."""

from collections.abc import Mapping
from functools import partial
from itertools import groupby
from math import floor, log10
from typing import Any

import numpy as np
from reportlab.platypus import KeepTogether

from atlas.books.common.answering import OK
from atlas.books.common.instructions import at_first_cracking
from atlas.books.common.printing.finder import (
    ChartLink,
    FinderColumn,
    FinderRow,
    chart_anchor,
    finder_table,
    page_number,
)
from atlas.books.families.book import Example, FamilyBook, Form, Layer, Plot, stated
from atlas.books.families.family import Family
from atlas.books.families.printing.plots import ShownLines, draw_plot, value_range
from atlas.books.families.reading.stored import Margins, margin_text
from atlas.books.families.reading.tables import FamilyTables
from atlas.books.families.worked import Worked
from atlas.paper.booklet.parts import Drawing, Pages, type_area
from atlas.paper.booklet.text import chapter, items, paragraph, section, table
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.panel import Mark
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.phrases import Phrase

_READING = (
    Phrase(
        "Find the page in the finder table, and check its notes against your case. Never go beyond the last page, "
        "the last line, or the end of a line."
    ),
    Phrase(
        "Lay the ruler upright, and read the lines beside your value. The note “Reading” on each page says what to "
        "do with a value that is not printed: do only that, first for the lines, then for panels and pages."
    ),
    Phrase(
        "{cracking} If the strokes of the neighbours show different states of cracking, take the less favourable of "
        "them all. The key under each chart explains the strokes, and the italics and signs that stand for them in "
        "tables."
    ),
    Phrase(
        "Apply the margin at the foot of the page, the greatest of the pages used. It covers that way of reading, but "
        "neither your own eye nor the scatter of the materials."
    ),
)


def how_to_read(book: FamilyBook, edition: Edition) -> list[Any]:
    say = edition.say
    story = chapter("reading", say("How to use the charts"))
    story += items([say(step, cracking=at_first_cracking(edition)) for step in _READING], numbered=True)
    for evidence, run in groupby(book.forms, lambda form: say(form.evidence)):
        forms = list(run)
        for form in forms:
            story += [section(f"{form.number} · {say(form.title)}"), paragraph(say(form.use))]
        together = say("Evidence for {first} to {last}.", first=forms[0].number, last=forms[-1].number)
        story.append(paragraph(f"**{together if len(forms) > 1 else say('Evidence.')}** {evidence}", "note"))
    return story


def worked_examples(
    book: FamilyBook, stored: StoredBook, edition: Edition, pages: Pages, worked: Mapping[str, Worked]
) -> list[Any]:
    """The examples are read from the book's own lines. One is left out if these do not reach its case."""
    exact: Any = stored.table("example").whole("value") if book.examples else []
    story = [
        flowable
        for example, value in zip(book.examples, exact, strict=True)
        for flowable in _example(book, stored, edition, pages, example, value)
    ]
    drawn = next((example for example in worked.values() if _is_drawable(example)), None)
    for form in (form for form in book.forms if form.number in worked):
        story += _worked(form, example := worked[form.number], pages)
        story += [_drawing(book, stored, edition, *example.readings[0])] if example is drawn else []
    return [*chapter("example", edition.say("Worked examples")), *story] if story else []


def _is_drawable(worked: Worked) -> bool:
    family, inputs, _ = worked.readings[0]
    return not family.x.is_table and all(inputs[series.key] in series.values for series in family.pages)


def _worked(form: Form, worked: Worked, pages: Pages) -> list[Any]:
    edition, say = worked.edition, worked.edition.say
    columns = [FinderColumn(f"**{say('Step')}**"), FinderColumn(f"**{say('Result')}**", 30, "r")]
    columns.append(FinderColumn(f"**{say('Page')}**", 14, "r"))
    rows: list[FinderRow] = [
        [ChartLink(chart, step), result, str(page_number(pages, chart))]
        if chart
        else [paragraph(step, "cell"), result, ""]
        for step, result, chart in worked.lines
    ]
    parts = [
        section(f"{form.number} · {say(form.title)}"),
        paragraph(worked.data),
        finder_table(columns, [rows], pages, edition),
        paragraph(f"**{say('Verdict')}:** {worked.verdict}"),
        *[paragraph(" ".join(worked.cautions), "note")] * bool(worked.cautions),
    ]
    return [KeepTogether(parts)]


def _example(
    book: FamilyBook, stored: StoredBook, edition: Edition, pages: Pages, example: Example, exact: float
) -> list[Any]:
    family, inputs, say = book.families[example.family], example.inputs, edition.say
    lines, result, place, tables = family.lines, family.result, family.place_of(inputs), FamilyTables(book, stored)
    answer = tables.look_up(family, inputs)
    if answer.status != OK:
        return []
    chart = book.first_charts[family.name, place]
    value, after = float(answer.value), int(np.searchsorted(lines.values, inputs[lines.key]))
    readings = [
        (say("Read for {line}", line=lines.quantity.stated(edition, line)), float(read.value))
        for line in lines.values[after - 1 : after + 1]
        for read in [tables.look_up(family, {**inputs, lines.key: line})]
    ]
    cautious = say("The less favourable, since cracking starts between them")
    readings.append((cautious if "border" in str(answer.state) else say("Interpolated"), value))
    if np.isfinite(answer.safe):
        margin = Margins(family, stored).printed(book.panel_places(family.name, place))[place]
        step = say("**With the margin of {margin}**", margin=margin_text(edition, family, margin))
        readings.append((step, family.with_margin(value, margin)))
    readings.append((say("Computed directly, for comparison"), exact))
    decimals = max(0, 2 - floor(log10(abs(value) or 1)))
    rows = [
        [step, f"{result.symbol} = {edition.number(found, decimals)}\u00a0{result.unit}"] for step, found in readings
    ]

    given = edition.listing(stated(edition, family, inputs))
    wanted = say(
        "**Wanted:** {symbol}, {meaning}, from chart {chart} on page {page}.",
        symbol=result.symbol,
        meaning=say(result.meaning),
        chart=chart.number,
        page=page_number(pages, chart.number),
    )
    story = [section(say(chart.form.title)), paragraph(f"**{say('Given')}:** {given}.")]
    story += [paragraph(wanted, link=chart_anchor(chart.number)), table(rows, (100, 40), "ll", heads=0)]
    story += [paragraph(say(caution.text), "note") for caution in family.cautions if caution.holds_for(inputs)]
    return story if family.x.is_table else [*story, _drawing(book, stored, edition, family, inputs, value)]


def _drawing(
    book: FamilyBook, stored: StoredBook, edition: Edition, family: Family, inputs: Mapping[str, Any], value: float
) -> Drawing:
    """Shows a reading on its lines, which are named where the chart names them."""
    place = family.place_of(inputs)
    plots = book.first_charts[family.name, place].page.plots
    label_at = next((plot.label_at for plot in plots if plot.layers[0].family == family.name), None)
    shown = ShownLines({family.name: family}, {(family.name, place): stored.table(family.name).block(place)})
    plot = Plot(family.lines.quantity.heading, [Layer(family.name, inputs)], label_at=label_at, from_zero=False)
    mark = Mark(inputs[family.x.key], value, [])
    return Drawing((type_area(edition)[0], 115), lambda: partial(_draw_example, plot, shown, mark, edition))


def _draw_example(plot: Plot, shown: ShownLines, mark: Mark, edition: Edition, canvas: Canvas) -> None:
    draw_plot(canvas, canvas.box, plot, shown, value_range([plot], shown), edition, mark)
