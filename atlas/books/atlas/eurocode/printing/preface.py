"""The chapters of the guide that say what the atlas holds, how well it serves, and what it assumes."""

from typing import Any

from atlas.books.atlas.corrections import OUTDATED_IN_FULL
from atlas.books.atlas.eurocode.printing import words
from atlas.books.atlas.reading.lookup import Shelf
from atlas.books.atlas.reading.merit import merit_of
from atlas.books.columns.printing.guide import NOT_COVERED, unchecked
from atlas.books.common import wording
from atlas.paper.booklet.parts import type_area
from atlas.paper.booklet.text import chapter, items, paragraph, section, table
from atlas.paper.charts.type import literal
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase

_PURPOSE = Phrase(
    "This atlas gives the steel of a slender column under biaxial bending, by full second-order analysis. Choose the "
    "volume by the section and its steel, and follow the ten rules: they lead through the finder to at most three "
    "charts for the member and one for its ends. Each volume repeats its finder and the rules, and the marks on the "
    "edge of its pages show s_{1}."
)
_MEASURE = Phrase(
    "The atlas was tried on {count} ordinary columns, drawn at random. They are rectangles with *b* = 24 to 60 cm and "
    "*h*/*b* up to 2.2, and circles of 25 to 80 cm, with *a* = 4 to 6 cm, C25/30 to C50/60, φ_{ef} = 0 to 2 and "
    "l_{0} = 2.5 to 9 m. They need 0.5 to 4 % of steel, under 10 to 90 % of their centric capacity and a moment in any "
    "direction. The table gives the steel read, margin included, over the exact steel."
)
_MARGINS = Phrase(
    "The margins come from a search among other columns, which starts from the ends of all ranges and from the printed "
    "values. Each covers the worst lack of steel found in its region, with a reserve. They are measured, not proved."
)
ASSUMPTIONS = (
    Phrase(
        "The member is the model column of Allgöwer (2001): a cantilever of half the effective length in each "
        "direction, with a constant first-order moment. A smaller tilt, or a moment that falls along the column, needs "
        "less steel than the charts give."
    ),
    Phrase(
        "Creep stretches all strains of the concrete’s law by 1 + φ_{ef}. Each chart holds the worse of the states "
        "before and after creep. Concrete takes no tension."
    ),
    Phrase(
        "A stronger concrete is softer for its strength, much as if it had crept. The factor *g* makes up for that on "
        "average, and the margins hold the rest. Neither holds for a class outside those that are listed."
    ),
    NOT_COVERED,
)


def preface(shelf: Shelf, edition: Edition, files: dict[str, str]) -> list[Any]:
    """`files` names the PDF of each volume by its letter."""
    say, number, width = edition.say, edition.number, type_area(edition)[0]
    rows: list[list[Any]] = [
        [say("Volume"), say("Section"), "s_{1} ≤", "c_{1} ≤", "φ^{∗} ≤", say("Charts"), say("File")]
    ]
    for volume in shelf.book.volumes:
        axes = volume.members.axes
        limits = (number(axis[-1]) for axis in (axes.slenderness, axes.cover, axes.creep))
        name, file = wording.section_name(edition, volume.column), literal(files[volume.letter])
        rows.append([f"**{volume.letter}**", name, *limits, str(volume.ties.last), file])
    return [
        *chapter("preface", say("Preface")),
        paragraph(say(_PURPOSE)),
        table(rows, (15, 58, 13, 13, 13, 19, width - 131), "llrrrrl"),
        section(say("How well it serves")),
        *(
            [outdated_paragraph(edition)]
            if shelf.is_outdated
            else [*_measure(shelf, edition), paragraph(say(_MARGINS))]
        ),
    ]


def outdated_paragraph(edition: Edition) -> Any:
    """It takes the place of the stored measure, which would vouch for the margins."""
    return paragraph(f"**{edition.say(OUTDATED_IN_FULL)}**")


def _measure(shelf: Shelf, edition: Edition) -> list[Any]:
    if not shelf.book.options.draws:
        return []
    ratios = shelf.blocks("measure")[0]["ratio"]
    return [paragraph(edition.say(_MEASURE, count=shelf.book.options.draws)), merit_table(ratios, edition)]


def merit_table(ratios: Floats, edition: Edition) -> Any:
    """From steel read over exact steel [way, column]."""
    say, number = edition.say, edition.number
    rows = [["", say("With an answer"), say("Median"), say("90th percentile"), say("Least")]]
    ways = say("From the store, by atlas query --schedule"), say("From these pages, by their rules")
    for way, of_way in zip(ways, ratios, strict=True):
        read, *figures = merit_of(of_way)
        rows.append([way, f"{number(100 * read, 1)} %", *(number(own, 3) if read else "–" for own in figures)])
    widths = type_area(edition)[0] - 98, 27, 20, 29, 22
    return table(rows, widths, "lrrrr")


def assumptions(shelf: Shelf, edition: Edition) -> list[Any]:
    say, column, sections = edition.say, shelf.book.column, shelf.book.volumes[0].sections.column
    classes = words.class_range(edition, shelf.book.classes)
    laws = [
        f"**{say('Member')}.** {column.concrete}: {wording.concrete(edition, column)}.",
        f"**{say('Section')}.** {classes}: {wording.concrete(edition, sections)}.",
    ]
    return [
        *chapter("assumptions", say("Assumptions and limits")),
        *items([*(say(point) for point in ASSUMPTIONS), *laws, *wording.cautions(edition, column)]),
        *unchecked(column.rules, edition),
        section(say("Literature")),
        paragraph(say("G. Allgöwer (2001), dissertation, BTU Cottbus.")),
    ]
