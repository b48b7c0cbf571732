"""The chapters that all these books share: how to read, the worked example, and the errors."""

from functools import partial
from math import floor, log10
from typing import Any

import numpy as np

from atlas.booklet.parts import Drawing, Pages, type_area
from atlas.booklet.text import chapter, items, paragraph, section, table
from atlas.charts.canvas import Canvas
from atlas.charts.panel import Mark
from atlas.edition import Edition
from atlas.families.book import Example, FamilyBook, Layer, Plot, stated
from atlas.families.plate import margin_text
from atlas.families.plots import Shelf, draw_plot, value_range
from atlas.families.query import OK, Tables
from atlas.families.reports import summaries
from atlas.families.stored import Margins
from atlas.families.study import LATTICE, POINTS
from atlas.store.reader import StoredBook

_READING = (
    (
        "Find the page in the finder table, and check its notes against your case. Never go beyond the last page, "
        "the last line, or the end of a line.",
        "Die Tafel in der Übersicht aufsuchen und ihre Hinweise mit dem eigenen Fall vergleichen. Nie über die "
        "letzte Tafel, die letzte Linie oder das Ende einer Linie hinaus extrapolieren.",
    ),
    (
        "Lay the ruler upright, read the two lines beside your value, and interpolate linearly; then do so between "
        "panels or pages. Lines and pages that are named by a word, such as a class of concrete, are not interpolated.",
        "Das Lineal senkrecht anlegen, die beiden benachbarten Linien ablesen und linear interpolieren; danach "
        "ebenso zwischen Feldern oder Tafeln. Zwischen Linien und Tafeln, die ein Wort benennt, etwa eine "
        "Betonklasse, wird nicht interpoliert.",
    ),
    (
        "Never interpolate across first cracking, where results jump or turn sharply. If the strokes of the "
        "neighbours show different states of cracking, take the less favourable of them all. The key under each "
        "chart explains the strokes, and the italics and signs that stand for them in tables.",
        "Nie über die Erstrissbildung hinweg interpolieren: dort springen die Ergebnisse oder knicken scharf ab. "
        "Zeigen die Stricharten der Nachbarn verschiedene Risszustände, gilt der ungünstigste von allen. Die Legende "
        "unter jeder Tafel erklärt die Stricharten sowie Kursivschrift und Zeichen, die in Zahlentafeln für sie "
        "stehen.",
    ),
    (
        "Apply the margin at the foot of the page, the greatest of the pages used. It covers the interpolation, but "
        "neither your own reading nor the scatter of the materials.",
        "Den Zuschlag am Fuß der Tafel anbringen, den größten der benutzten Tafeln. Er deckt die Interpolation, aber "
        "weder die Ablesung selbst noch die Streuung der Baustoffe.",
    ),
)


def how_to_read(book: FamilyBook, edition: Edition) -> list[Any]:
    say = edition.say
    story = chapter("reading", say("How to use the charts", "Zum Gebrauch der Tafeln"))
    story += items([say(*step) for step in _READING], numbered=True)
    for form in book.forms:
        story += [section(f"{form.number} · {say(*form.title)}"), paragraph(say(*form.use))]
        story.append(paragraph(f"**{say('Evidence.', 'Absicherung.')}** {say(*form.evidence)}", "note"))
    return story


def worked_examples(book: FamilyBook, stored: StoredBook, edition: Edition, pages: Pages) -> list[Any]:
    """Read from the book's own lines. One is left out if they do not reach its case."""
    exact: Any = stored.table("example").whole("value") if book.examples else []
    story = [
        flowable
        for example, value in zip(book.examples, exact, strict=True)
        for flowable in _example(book, stored, edition, pages, example, value)
    ]
    return [*chapter("example", edition.say("Worked examples", "Beispiele")), *story] if story else []


def _example(
    book: FamilyBook, stored: StoredBook, edition: Edition, pages: Pages, example: Example, exact: float
) -> list[Any]:
    family, inputs, say = book.families[example.family], example.inputs, edition.say
    lines, result, place, tables = family.lines, family.result, family.place_of(inputs), Tables(book, stored)
    answer = tables.read(family.name, **inputs)
    if answer.status != OK:
        return []
    sheet = next(sheet for sheet in book.sheets(edition) if sheet.number == book.numbers[family.name, place])
    value, after = float(answer.value), int(np.searchsorted(lines.values, inputs[lines.key]))
    readings = [
        (say("Read for ", "Abgelesen für ") + lines.quantity.stated(edition, line), float(read.value))
        for line in lines.values[after - 1 : after + 1]
        for read in [tables.read(family.name, **{**inputs, lines.key: line})]
    ]
    cautious = say(
        "The less favourable, since cracking starts between them", "Der ungünstigere, da dazwischen Risse beginnen"
    )
    readings.append((cautious if "border" in str(answer.state) else say("Interpolated", "Interpoliert"), value))
    if np.isfinite(answer.safe):
        places = [place for name, place in map(book.source, sheet.page.layers()) if name == family.name]
        margin = Margins(family, stored).printed(places)[place]
        step = f"**{say('With the margin of', 'Mit dem Zuschlag von')} {margin_text(edition, family, margin)}**"
        readings.append((step, value + family.safer * margin * (abs(value) if family.relative else 1)))
    readings.append((say("Computed directly, for comparison", "Zum Vergleich unmittelbar berechnet"), exact))
    decimals = max(0, 3 - floor(log10(abs(value) or 1)))
    rows = [
        [step, f"{result.symbol} = {edition.number(found, decimals)}\u00a0{result.unit}"] for step, found in readings
    ]

    anchor, given = f"chart-{sheet.number}", edition.listing(stated(edition, family, inputs))
    wanted = say(
        f"**Wanted:** {result.symbol}, {result.meaning[0]}, from chart {sheet.number} on page {pages.get(anchor, 0)}.",
        f"**Gesucht:** {result.symbol}, {result.meaning[1]}, aus Tafel {sheet.number} auf Seite "
        f"{pages.get(anchor, 0)}.",
    )
    story = [section(say(*sheet.form.title)), paragraph(f"**{say('Given', 'Gegeben')}:** {given}.")]
    story += [paragraph(wanted, link=anchor), table(rows, (100, 40), "ll", heads=0)]
    if family.x.is_table:
        return story
    shelf = Shelf({family.name: family}, {(family.name, place): stored.table(family.name).block(place)})
    plot, mark = Plot(lines.quantity.heading, [Layer(family.name, inputs)]), Mark(inputs[family.x.key], value, [])
    return [*story, Drawing((type_area(edition)[0], 115), lambda: partial(_draw_example, plot, shelf, mark, edition))]


def _draw_example(plot: Plot, shelf: Shelf, mark: Mark, edition: Edition, canvas: Canvas) -> None:
    draw_plot(canvas, canvas.box, plot, shelf, value_range([plot], shelf), edition, mark)


def error_chapter(book: FamilyBook, stored: StoredBook, edition: Edition) -> list[Any]:
    say, (width, _) = edition.say, type_area(edition)
    ways = say("on a page", "auf einer Tafel"), say("between pages", "zwischen Tafeln")
    readings = say("interpolated", "interpoliert"), say("at first cracking", "an der Rissgrenze")
    heads = [
        say("Chart", "Tafel"),
        say("Result", "Ergebnis"),
        say("Where", "Wo"),
        say("How", "Wie"),
        say("Cases", "Fälle"),
        say("Unsafe", "Unsicher"),
        say("Safe", "Sicher"),
        say("Mean", "Mittel"),
        "",
    ]
    rows, rules = [[f"**{head}**" if head else "" for head in heads]], []
    for form in book.forms:
        for family in form.families:
            rules.append(len(rows))
            for at, row in enumerate(summaries(family, stored)):
                errors = [
                    "∞" if np.isinf(value) else edition.number(value, 2 if family.relative else 4) for value in row[3:]
                ]
                names = ["", ""] if at else [form.number, f"{family.result.symbol} ({family.name})"]
                share = f"{edition.number(100 * row.share, 0)}\u00a0%"
                rows.append(
                    [
                        *names,
                        ways[row.way],
                        readings[row.reading],
                        share,
                        *errors,
                        "%" if family.relative else family.result.unit,
                    ]
                )
    return [
        *chapter("errors", say("Errors of interpolation", "Fehler der Interpolation")),
        paragraph(
            say(
                f"On each page, and between it and its neighbours, {LATTICE} evenly spread cases were read as this "
                f"book prescribes and compared with the direct calculation. A search with {POINTS - LATTICE} more "
                "cases then climbed to the worst. Where a page prints a table as well, the worse of both readings "
                "counts. The table gives the greatest error to either side over all pages, and the mean magnitude.",
                f"Auf jeder Tafel und zwischen ihr und ihren Nachbarn wurden {LATTICE} gleichmäßig verteilte Fälle "
                "nach der Vorschrift dieses Buchs abgelesen und mit der unmittelbaren Berechnung verglichen. Eine "
                f"Suche mit {POINTS - LATTICE} weiteren Fällen führte dann zu den schlechtesten. Enthält eine Seite "
                "auch eine Zahlentafel, zählt die schlechtere der beiden Ablesungen. Angegeben sind der größte "
                "Fehler nach jeder Seite über alle Tafeln und der mittlere Betrag.",
            )
        ),
        paragraph(
            say(
                "Cases at first cracking are not interpolated, and stand in rows of their own. The cases that are "
                "missing to 100 % lie beyond the end of a line. A page’s margin is its worst unsafe error, plus 15 % "
                "of that and the tolerance of the lines.",
                "Fälle an der Rissgrenze werden nicht interpoliert und stehen in eigenen Zeilen. Was zu 100 % fehlt, "
                "liegt hinter dem Ende einer Linie. Der Zuschlag einer Tafel ist ihr größter unsicherer Fehler, "
                "erhöht um 15 % und um die Toleranz der Linien.",
            )
        ),
        table(rows, (12, width - 133, 25, 26, 13, 16, 15, 14, 12), "llllrrrrl", rules=rules),
    ]
