"""The chapter that reports the error study."""

from typing import Any

import numpy as np

from atlas.books.families.book import FamilyBook
from atlas.books.families.reading.error_reports import summaries
from atlas.paper.booklet.parts import type_area
from atlas.paper.booklet.text import chapter, paragraph, table
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook


def error_chapter(book: FamilyBook, stored: StoredBook, edition: Edition) -> list[Any]:
    say, (width, _) = edition.say, type_area(edition)
    ways = say("on a page"), say("between pages")
    readings = say("interpolated"), say("at first cracking")
    of_case = say("Chart"), say("Result"), say("Where"), say("How"), say("Cases")
    of_errors = say("Unsafe"), say("Safe"), say("Mean")
    rows, rules = [[*(f"**{head}**" for head in (*of_case, *of_errors)), ""]], []
    for form in book.forms:
        for family in form.families:
            rules.append(len(rows))
            decimals, unit = (2, "%") if family.relative else (4, family.result.unit)
            for at, row in enumerate(summaries(family, stored)):
                errors = ["∞" if np.isinf(value) else edition.number(value, decimals) for value in row[3:]]
                names = ["", ""] if at else [form.number, f"{family.result.symbol} ({family.name})"]
                share = f"{edition.number(100 * row.share, 0)}\u00a0%"
                rows.append([*names, ways[row.way], readings[row.reading], share, *errors, unit])
    efforts = [family.effort for family in book.families.values()]
    return [
        *chapter("errors", say("Errors of interpolation")),
        paragraph(
            say(
                "On each page, and between it and its neighbours, {lattice} evenly spread cases were read as this book "
                "prescribes and compared with the direct calculation. A search with {count} more cases then climbed "
                "to the worst. Where a page prints a table as well, the worse of both readings counts. The table gives "
                "the greatest error to either side over all pages, and the mean magnitude.",
                lattice=_range_of([effort.lattice for effort in efforts]),
                count=_range_of([effort.cases - effort.lattice for effort in efforts]),
            )
        ),
        paragraph(
            say(
                "Cases at first cracking are not interpolated, and stand in rows of their own. The cases that are "
                "missing to 100 % lie beyond the end of a line. A page’s margin is its worst unsafe error, plus 15 % "
                "of that and the tolerance of the lines."
            )
        ),
        *map(paragraph, _allowances(book, edition)),
        table(rows, (12, width - 133, 25, 26, 13, 16, 15, 14, 12), "llllrrrrl", rules=rules),
    ]


def _allowances(book: FamilyBook, edition: Edition) -> list[str]:
    charts: dict[float, list[str]] = {}
    for form in book.forms:
        if share := max(family.effort.allowance for family in form.families):
            charts.setdefault(share, []).append(form.number)
    return [
        edition.say(
            "The margins of {charts} hold another {share} % for the mesh of the calculation itself. Each of their "
            "cases is a non-linear analysis, so only few were tried.",
            charts=edition.listing(numbers),
            share=edition.number(100 * share),
        )
        for share, numbers in charts.items()
    ]


def _range_of(counts: list[int]) -> str:
    return "–".join(map(str, sorted({min(counts), max(counts)})))
