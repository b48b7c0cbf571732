"""The charts from which a schedule was read, with its load points drawn in."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from reportlab.platypus import PageBreak

from atlas.books.atlas.eurocode.printing.page_data import Load
from atlas.books.atlas.eurocode.series import Series
from atlas.books.atlas.printing.booklets import chart_page
from atlas.books.atlas.reading.lookup import Shelf
from atlas.design.designs import OK
from atlas.design.labels import CHECK_SIGNS, CaseLabels
from atlas.design.lookup import CaseReading, Found
from atlas.design.words import figure, name, rounded_up, word
from atlas.members.load_case import LoadCase
from atlas.paper.booklet.binding import write_pdf
from atlas.paper.booklet.layout import Document
from atlas.paper.booklet.parts import Anchor, type_area
from atlas.paper.booklet.text import chapter, paragraph, table
from atlas.paper.charts.type import Run, literal, runs_of
from atlas.paper.edition import Edition
from atlas.tools.workers import Workers

_Page = tuple[str, str, int]
"""The book, the letter of the volume and the number of the chart."""


def write_pages(results: Sequence[CaseReading], source: str, edition: Edition, path: Path, *, paper: bool) -> Path:
    labels = CaseLabels([result.case for result in results], edition, charts_mix_columns=True)
    results = [result._replace(case=labels.renamed(result.case)) for result in results]
    story = _summary(results, edition, paper)
    owners: dict[_Page, tuple[Shelf, Series]] = {}
    loads: dict[_Page, list[Load]] = {}
    for result in results:
        for check, shelf, reading in result.found if result.charts else ():
            assert reading.entry
            series, label = reading.entry.series, labels.tag(result.case) + CHECK_SIGNS[check.name]
            for number in {stop.number for stop in reading.entry.route}:
                owners[page := (shelf.book.name, series.letter, number)] = shelf, series
                loads.setdefault(page, []).append(Load(*reading.entry[2:5], label))
    for page, (shelf, series) in sorted(owners.items()):
        title = runs_of(edition.say("**Chart {number}**", number=series.chart_name(page[2])))
        story += [PageBreak(), Anchor(_anchor(page), title), chart_page(shelf, series, page[2], edition, loads[page])]
    document = Document(edition, [Run(edition.say("Read from the atlas: ")), *literal(source)], title_page=False)
    document.build(story)
    return write_pdf(document, path, Workers(None))


def _anchor(page: _Page) -> str:
    return "chart-{}-{}{}".format(*page)


def _summary(results: Sequence[CaseReading], edition: Edition, paper: bool) -> list[Any]:
    say = edition.say
    heads = [say("Column"), say("Case"), say("Check"), "|ν|", "μ_{1}", "μ_{2}", say("Charts and weights"), "ω + Δω"]
    rows: list[list[Any]] = [[*heads, "A_{s} [cm²]"]]
    starts, notes = [], []
    for result in results:
        case, steel = result.case, f"**{figure(edition, rounded_up(1e4 * result.steel, 2), 2)}**"
        starts.append(len(rows))
        lines = [_line(own, edition) for own in result.found] if result.charts else [["–"] + [""] * 5]
        rows.append([name(case.name), name(case.case), *lines[0], steel])
        rows += [["", "", *line, ""] for line in lines[1:]]
        if result.status != OK:
            notes.append(paragraph([*name(case.name, "bold"), Run(" "), *name(case.case), Run(f": {result.status}")]))
    notes += caution_notes(((result.case, result.cautions(edition)) for result in results), edition)
    if paper:
        way = say("Each ω is read from the printed lines, by the rules of the atlas.")
    else:
        way = say("Each ω is read from the stored tables, which are finer than the charts and need less margin.")
    way += " " + say(
        "A point stands on both panels beside its *t*, if it lies within the frame; ↑ is the top section and ↓ the "
        "bottom."
    )
    widths = 18, 16, 27, 12, 12, 12, type_area(edition)[0] - 128, 14, 17
    return [*chapter("summary", say("Summary")), paragraph(way), table(rows, widths, "lllrrrlrr", rules=starts), *notes]


def caution_notes(cautions: Iterable[tuple[LoadCase, list[str]]], edition: Edition) -> list[Any]:
    found = dict.fromkeys((case.name, text) for case, texts in cautions for text in texts)
    head = f" **{edition.say('Caution:')}** "
    return [paragraph([*name(column, "bold"), *runs_of(head + text)]) for column, text in found]


def _line(found: Found, edition: Edition) -> list[Any]:
    entry, number = found.reading.entry, edition.number
    assert entry
    route = [f"{entry.series.chart_name(stop.number)} ({round(100 * stop.weight)}\u00a0%)" for stop in entry.route]
    first = _anchor((found.shelf.book.name, entry.series.letter, entry.route[0].number))
    loads = (number(value, 3) for value in entry[2:5])
    charts = paragraph(edition.listing(route), "cell", link=first)
    return [word(edition, found.check.name), *loads, charts, number(found.reading.omega, 3)]
