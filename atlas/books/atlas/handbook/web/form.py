"""The form of a handbook."""

from pathlib import Path

from atlas.books.atlas.eurocode.computing.measure import example_case
from atlas.books.atlas.eurocode.printing.preface import ASSUMPTIONS
from atlas.books.atlas.eurocode.printing.rules import code_note
from atlas.books.atlas.eurocode.web import column_form
from atlas.books.atlas.handbook.reading.lookup import Handbook
from atlas.books.atlas.handbook.web.data import book_data, chart_data
from atlas.books.common import wording
from atlas.books.common.printing.notes import NOT_COVERED
from atlas.paper.edition import Edition
from atlas.paper.site.form import Form
from atlas.tools.phrases import Phrase

_SCRIPTS = ("entry.js", "envelope.js", "handbook.js")
_WORDS = {
    "noAnswer": Phrase("The handbook has no answer for this column."),
    "refused": Phrase("The handbook has no answer for this column: {reason}."),
    "endsAtCreep": Phrase("The charts end at {limit}."),
    "page": Phrase("Chart"),
    "direction": Phrase("Direction"),
    "about": Phrase("about {axis}"),
    "leastCover": Phrase("d_{1} is taken as at least a tenth of the side."),
    "onlyEnds": Phrase("Without compression, only the ends are read, on chart {page}."),
    "thinForEnds": Phrase(
        "The ends must be read too, on chart {page}, because a side under {side} needs the least eccentricity."
    ),
    "reducedForEnds": Phrase(
        "The ends must be read too, on chart {page}, because a moment was reduced and the member’s chart does not rule "
        "them out."
    ),
    "endsInLines": Phrase(
        "The ends need not be read: no moment was reduced, and no side under {side} needs the least eccentricity."
    ),
    "endsClear": Phrase(
        "The ends need not be read: the point lies in the grey zone, and no side under {side} needs the least "
        "eccentricity."
    ),
}
_PURPOSE = Phrase(
    "Enter a column and one load case. This page fills in the form of the handbook: it finds the chart, shows the "
    "point on it, and reads the steel, with second-order effects and bending about both axes."
)
_READING = Phrase(
    "The chart is chosen and read by the five rules at its foot. The answer holds for one load case, and includes "
    "second-order effects, creep, and the code’s imperfection, least eccentricity and least steel. Each line holds for "
    "all columns of its chart, so no margin is added. The bars that you choose must have the distance d_{1} that you "
    "entered, or a smaller one."
)


def form(handbook: Handbook, edition: Edition) -> Form:
    say, book = edition.say, handbook.book
    columns = [volume.column for volume in book.volumes]
    return Form(
        code=book.column.rules.title,
        purpose=say(_PURPOSE),
        groups=column_form.groups(columns, book.classes, say("Face to axis of bars, d_{1}"), edition),
        example=column_form.values_of(example_case(book.column, book.classes)),
        notes=[
            (say("Reading", context="how to read"), say(_READING)),
            code_note(book.column, edition),
            (say("Method"), " ".join(map(say, ASSUMPTIONS[:2]))),
            (say("Limits"), " ".join([say(NOT_COVERED), *wording.cautions(edition, book.column)])),
        ],
        scripts=[*column_form.SCRIPTS, *(Path(__file__).with_name(name) for name in _SCRIPTS)],
        words=column_form.WORDS | _WORDS,
        data=book_data(handbook, edition),
        parts=chart_data(handbook, edition),
    )
