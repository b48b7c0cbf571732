"""The order of a catalogue, its finder and its instructions."""

from functools import partial
from typing import Any

from atlas.books.catalogue.printing import words
from atlas.books.catalogue.printing.chart_page import content_of, draw_page
from atlas.books.catalogue.printing.example import worked_example
from atlas.books.catalogue.reading.tables import CataloguePage, CatalogueTables, chart_numbers
from atlas.books.catalogue.sections import MOST_SLENDERNESS
from atlas.books.common import wording
from atlas.books.common.aids import aids
from atlas.books.common.printing.notes import unchecked
from atlas.mechanics.columns.column import Column
from atlas.paper.booklet.parts import Booklet, Draw, Pages, type_area
from atlas.paper.booklet.sheets import ChartPage, in_order
from atlas.paper.booklet.text import chapter, items, paragraph, section, table
from atlas.paper.edition import Edition


def booklet(tables: CatalogueTables, edition: Edition) -> Booklet:
    book, say = tables.book, edition.say
    outline = next(iter(book.sections))
    bars = tables.entry(outline, book.options.concrete[0]).bars[0]
    columns = [book.column(outline, concrete, bars) for concrete in book.options.concrete]

    def prepare(page: CataloguePage) -> Draw:
        return partial(draw_page, content_of(tables, page, edition))

    charts = [
        ChartPage(number, _title(page, number, edition), page.concrete, partial(prepare, page))
        for page, number in chart_numbers(book).items()
    ]

    def story(pages: Pages) -> list[Any]:
        chapters = [_finder(tables, edition, pages), _guide(tables, columns, edition)]
        chapters += [worked_example(tables, edition, pages), *aids(columns, edition)]
        return in_order(chapters, charts, edition, listed=len(charts) <= 30)

    facts = [
        (say("Code"), columns[0].rules.title),
        (say("Concrete"), edition.listing(list(book.options.concrete))),
        (
            say("Sections"),
            "; ".join(words.section_name(outline, edition).replace(" ", "\u00a0") for outline in book.sections),
        ),
        (say("Lengths"), f"l_{{0}} ≤ {edition.number(book.lengths[-1])} m"),
        (say("Creep"), f"φ_{{ef}} ≤ {edition.number(book.options.phi_ef)}"),
        (say("Chart pages"), str(len(charts))),
    ]
    return Booklet(say("Catalogue of reinforced concrete columns"), book.options.title, facts, story)


def _title(page: CataloguePage, number: str, edition: Edition) -> str:
    axis = f", {words.moment_symbol(page)}" if page.outline.axes == 2 else ""
    return f"{number} · {words.section_name(page.outline, edition)}{axis}"


def _finder(tables: CatalogueTables, edition: Edition, pages: Pages) -> list[Any]:
    book, say, number = tables.book, edition.say, edition.number
    numbers, lengths = chart_numbers(book), book.options.l0
    story = [
        *chapter("finder", say("Finder table")),
        paragraph(
            say(
                "N_{Rd} in kN without a moment, from the lightest to the strongest bars of each page. Use it to find "
                "a section, and choose the bars on its page."
            )
        ),
    ]
    for concrete in book.options.concrete:
        rows: list[list[Any]] = [[say("Section"), say("Page"), *(f"l_{{0}} ≤ {number(l0)} m" for l0 in lengths)]]
        for outline in book.sections:
            entry = tables.entry(outline, concrete)
            anchors = [f"chart-{numbers[CataloguePage(outline, concrete, axis)]}" for axis in range(outline.axes)]
            page = edition.listing([f"**{pages.get(anchor, 0)}**" for anchor in anchors])
            ranges = {
                l0: " – ".join(dict.fromkeys([number(forces[0], 0), number(forces.max(), 0)]))
                for l0, forces in zip(entry.lengths, entry.forces.T, strict=True)
            }
            links = [paragraph(text, "cell", link=anchors[0]) for text in (words.section_name(outline, edition), page)]
            rows.append([*links, *(ranges.get(l0, "") for l0 in lengths)])
        widths = [23, 17, *[(type_area(edition)[0] - 40) / max(len(lengths), 4)] * len(lengths)]
        kinds = [(outline.is_round, outline.axes) for outline in book.sections]
        rules = [row + 1 for row in range(1, len(kinds)) if kinds[row] != kinds[row - 1]]
        story += [section(concrete), table(rows, widths, "ll" + "r" * len(lengths), rules=rules)]
    return story


def _guide(tables: CatalogueTables, columns: list[Column], edition: Edition) -> list[Any]:
    say, column, shapes = edition.say, columns[0], {outline.is_round for outline in tables.book.sections}
    steps = [
        say(
            "Find the page of your section and class. It holds for its cover and steel, and for no other section or "
            "class. An oblong section has one page for each axis."
        ),
        words.entering(column, edition)[1],
        words.reading(edition)[1],
        *[words.skew(edition)[1]] * (False in shapes),
        *[words.resultant(edition)[1]] * (True in shapes),
        say("Without any moment, the table gives N_{Rd} directly. Its figures are rounded down."),
    ]
    notes = [
        words.included(column, edition),
        words.excluded(edition),
        (say("Steel"), wording.steel(edition, column)),
        *((of_class.concrete, wording.concrete(edition, of_class)) for of_class in columns),
        (say("Code"), wording.strengths(edition, column)),
    ]
    method = say(
        "Each line is the least of all these checks, computed with the single bars on the model column. A line that "
        "ends level is cut off by the least eccentricity or the least steel. Bars that break a rule of detailing are "
        "left out, and so are lengths above {most} times the lesser side. Unequal lengths, unequal end moments and "
        "the rule for both axes leave a reserve, which ‘atlas design’ can use.",
        most=edition.number(MOST_SLENDERNESS),
    )
    return [
        *chapter("reading", say("How to choose and read a chart")),
        *items(steps, numbered=True),
        section(say("Assumptions and limits")),
        paragraph(method),
        table([[f"**{head}**", text] for head, text in notes], (26, type_area(edition)[0] - 26), "ll", heads=0),
        *unchecked(column.rules, edition),
    ]
