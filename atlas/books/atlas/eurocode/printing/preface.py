"""What the guide says of the purpose of the atlas, of its measure, and of what it assumes."""

from typing import Any

from atlas.books.atlas.eurocode.printing import words
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.common import wording
from atlas.books.common.printing.aids import rules_of_aids
from atlas.books.common.printing.notes import NOT_COVERED
from atlas.paper.booklet.text import chapter, items, paragraph, section
from atlas.paper.edition import Edition
from atlas.register.printing.standing import standing
from atlas.register.usage import use_of_atlas
from atlas.tools.phrases import Phrase

PURPOSE = Phrase(
    "This atlas gives the steel of a slender column under biaxial bending, by full second-order analysis. Choose the "
    "volume by the section and its steel, and follow the ten rules: they lead through the finder to at most three "
    "charts for the member and one for its ends. Each volume repeats its finder and the rules, and the marks on the "
    "edge of its pages show s_{1}."
)
MEASURE = Phrase(
    "The atlas was tried on {count} ordinary columns, drawn at random. They are rectangles with *b* = 24 to 60 cm and "
    "*h*/*b* up to 2.2, and circles of 25 to 80 cm, with *a* = 4 to 6 cm, C25/30 to C50/60, φ_{ef} = 0 to 2 and "
    "l_{0} = 2.5 to 9 m. They need 0.5 to 4 % of steel, under 10 to 90 % of their centric capacity and a moment in any "
    "direction. The table gives the steel read, margin included, over the exact steel."
)
MARGINS = Phrase(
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


def assumptions(atlas: EurocodeAtlas, edition: Edition) -> list[Any]:
    say, column, sections = edition.say, atlas.book.column, atlas.book.volumes[0].sections.column
    classes = words.class_range(edition, atlas.book.classes)
    laws = [
        f"**{say('Member')}.** {column.concrete}: {wording.concrete(edition, column)}.",
        f"**{say('Section')}.** {classes}: {wording.concrete(edition, sections)}.",
    ]
    return [
        *chapter("assumptions", say("Assumptions and limits")),
        *items([*(say(point) for point in ASSUMPTIONS), *laws, *wording.cautions(edition, column)]),
        *standing(use_of_atlas(column, rules_of_aids(column.rules)), edition),
        section(say("Literature")),
        paragraph(say("G. Allgöwer (2001), dissertation, BTU Cottbus.")),
    ]
