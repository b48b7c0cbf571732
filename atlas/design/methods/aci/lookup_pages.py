"""The charts from which a schedule was read under ACI 318, with its load points drawn in."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from reportlab.platypus import PageBreak

from atlas.books.atlas.aci.config import Chart, Volume
from atlas.books.atlas.aci.printing.chart_page import Load, chart_page
from atlas.books.atlas.aci.reading.lookup import Shelf
from atlas.design.labels import CaseLabels
from atlas.design.lookup_pages import caution_notes
from atlas.design.methods.aci.lookup import CaseReading
from atlas.design.words import figure, name, rounded_up
from atlas.paper.booklet.binding import write_pdf
from atlas.paper.booklet.layout import Document
from atlas.paper.booklet.parts import Anchor, type_area
from atlas.paper.booklet.text import chapter, table
from atlas.paper.charts.type import Run, literal, runs_of
from atlas.paper.edition import Edition
from atlas.tools.workers import Workers


def write_pages(results: Sequence[CaseReading], source: str, edition: Edition, path: Path) -> Path:
    labels = CaseLabels([result.case for result in results], edition, charts_mix_columns=True)
    results = [result._replace(case=labels.renamed(result.case)) for result in results]
    say, area = edition.say, results[0].case.units.area
    rows: list[list[Any]] = [[say("Column"), say("Case"), say("Charts"), "ρ_{g}", area.head("A_{st}"), say("Status")]]
    pages: dict[tuple[Shelf, Volume, Chart], list[Load]] = {}
    for result in results:
        case = result.case
        steel = figure(edition, result.steel / case.area, 4), figure(edition, rounded_up(*area.of(result.steel)), 2)
        rows.append([name(case.name), name(case.case), " ".join(result.charts), *steel, result.status])
        for shelf, volume, _, reading in result.found:
            for chart, loads in reading.marks:
                pages.setdefault((shelf, volume, chart), []).append(Load(loads, labels.tag(case)))
    widths = 25, 22, 40, 16, 20, type_area(edition)[0] - 123
    story = [*chapter("summary", say("Summary")), table(rows, widths, "lllrrl")]
    story += caution_notes(((result.case, result.cautions(edition)) for result in results), edition)
    for count, page in enumerate(sorted(pages, key=lambda page: (page[1].letter, page[1].numbers[page[2]]))):
        title = runs_of(say("**Chart {number}**", number=page[1].name_of(page[2])))
        story += [PageBreak(), Anchor(f"chart-{count}", title), chart_page(*page, edition, pages[page])]
    document = Document(edition, [Run(say("Read from the atlas: ")), *literal(source)], title_page=False)
    document.build(story)
    return write_pdf(document, path, Workers(None))
