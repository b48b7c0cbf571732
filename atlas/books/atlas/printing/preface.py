"""What the preface of an atlas says of its purpose, and of how well it serves."""

from typing import Any, NamedTuple

from atlas.books.atlas.reading.merit import merit_of
from atlas.paper.booklet.parts import type_area
from atlas.paper.booklet.text import table
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase


class Preface(NamedTuple):
    purpose: Phrase
    measure: Phrase
    """Which ordinary columns were drawn. It takes their `count`."""
    margins: Phrase


def merit_table(ratios: Floats, edition: Edition) -> Any:
    """From steel read over exact steel [way, column]."""
    say, number = edition.say, edition.number
    rows = [["", say("With an answer"), say("Median"), say("90th percentile"), say("Least")]]
    ways = say("From the store, by atlas query --schedule"), say("From these pages, by their rules")
    for way, of_way in zip(ways, ratios, strict=True):
        read, *figures = merit_of(of_way)
        rows.append([way, f"{number(100 * read, 1)} %", *(number(figure, 3) if read else "–" for figure in figures)])
    widths = type_area(edition)[0] - 98, 27, 20, 29, 22
    return table(rows, widths, "lrrrr")
