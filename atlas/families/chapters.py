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
from atlas.families.book import FamilyBook, Layer, Plot, stated
from atlas.families.margins import Margins
from atlas.families.plate import margin_text
from atlas.families.plots import Shelf, draw_plot, value_range
from atlas.families.query import OK, Tables
from atlas.families.reports import summaries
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


def worked_example(book: FamilyBook, stored: StoredBook, edition: Edition, pages: Pages) -> list[Any]:
    """Read from the book's own lines. It is left out if they do not reach the case."""
    if not book.example:
        return []
    family, inputs, say = book.families[book.example.family], book.example.inputs, edition.say
    lines, result, place, tables = family.lines, family.result, family.place_of(inputs), Tables(book, stored)
    answer = tables.read(family.name, **inputs)
    if answer.status != OK:
        return []
    after = int(np.searchsorted(lines.values, inputs[lines.key]))
    beside = lines.values[after - 1 : after + 1]
    decimals = max(0, 3 - floor(log10(abs(answer.value) or 1)))

    def stating(value: Any) -> str:
        return f"{result.symbol} = {edition.number(float(value), decimals)}\u00a0{result.unit}"

    rows = [
        [say("On the line ", "Auf der Linie ") + lines.quantity.stated(edition, line), stating(read.value)]
        for line in beside
        for read in [tables.read(family.name, **{**inputs, lines.key: line})]
    ]
    how = say(
        "The less favourable, since they lie across a border", "Der ungünstigere, da eine Grenze dazwischen liegt"
    )
    rows.append([how if "border" in str(answer.state) else say("Interpolated", "Interpoliert"), stating(answer.value)])
    if np.isfinite(answer.safe):
        margin = margin_text(edition, family, Margins(family, stored).on_page(place))
        rows.append([f"**{say('With the margin of', 'Mit dem Zuschlag von')} {margin}**", stating(answer.safe)])
    rows.append(
        [
            say("Computed directly, for comparison", "Zum Vergleich unmittelbar berechnet"),
            stating(stored.table("example").whole("value")),
        ]
    )
    number, (width, _) = book.numbers[family.name, place], type_area(edition)
    given = edition.listing(stated(edition, family, inputs))
    page = pages.get(f"chart-{number}", 0)
    shelf = Shelf({family.name: family}, {(family.name, place): stored.table(family.name).block(place)})
    plot = Plot("", [Layer(family.name, inputs, beside, name=lines.quantity.symbol + " = {}")])
    draw = partial(_draw_example, plot, shelf, Mark(inputs[family.x.key], float(answer.value), []), edition)
    return [
        *chapter("example", say("A worked example", "Ein Beispiel")),
        paragraph(say(f"**Given:** {given}.", f"**Gegeben:** {given}.")),
        paragraph(
            say(
                f"**Wanted:** {result.symbol}, {result.meaning[0]}. It is read from chart {number} on page {page}.",
                f"**Gesucht:** {result.symbol}, {result.meaning[1]}. Abgelesen wird in Tafel {number} auf Seite "
                f"{page}.",
            ),
            link=f"chart-{number}",
        ),
        table(rows, (100, 40), "ll", heads=0),
        Drawing((width, 130), lambda: draw),
    ]


def _draw_example(plot: Plot, shelf: Shelf, mark: Mark, edition: Edition, canvas: Canvas) -> None:
    draw_plot(canvas, canvas.box, plot, shelf, value_range([plot], shelf), edition, mark)


def error_chapter(book: FamilyBook, stored: StoredBook, edition: Edition) -> list[Any]:
    say, (width, _) = edition.say, type_area(edition)
    ways = say("on a page", "auf einer Tafel"), say("between pages", "zwischen Tafeln")
    readings = say("interpolated", "interpoliert"), say("at first cracking", "an der Rissgrenze")
    heads = [
        *(
            say("Chart", "Tafel"),
            say("Result", "Ergebnis"),
            say("Where", "Wo"),
            say("How", "Wie"),
            say("Cases", "Fälle"),
        ),
        *(say("Unsafe", "Unsicher"), say("Safe", "Sicher"), say("Mean", "Mittel"), ""),
    ]
    rows, rules = [[f"**{head}**" if head else "" for head in heads]], []
    for form in book.forms:
        for family in form.families:
            rules.append(len(rows))
            for at, row in enumerate(summaries(family, stored)):
                errors = [
                    "∞" if np.isinf(value) else edition.number(value, 2 if family.relative else 4) for value in row[3:]
                ]
                names = ["", ""] if at else [form.number, family.result.symbol]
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
        table(rows, (12, width - 141, 26, 28, 14, 18, 17, 17, 9), "llllrrrrl", rules=rules),
    ]
