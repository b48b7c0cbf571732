"""The form of an atlas."""

from pathlib import Path

from atlas.books.atlas.eurocode.computing.measure import example_case
from atlas.books.atlas.eurocode.printing.preface import ASSUMPTIONS
from atlas.books.atlas.eurocode.printing.rules import code_note
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.atlas.eurocode.web import column_form
from atlas.books.atlas.eurocode.web.data import book_data, chart_data
from atlas.books.common import wording
from atlas.paper.edition import Edition
from atlas.paper.site.form import Form
from atlas.tools.phrases import Phrase

_SCRIPTS = ("route.js", "ruler.js", "atlas.js")
_WORDS = {
    "noAnswer": Phrase("The atlas has no answer for this column."),
    "refused": Phrase("The atlas has no answer for this column: {reason}."),
    "endsByClass": Phrase("For {concrete}, the charts end at {limit}."),
    "endsBelowClass": Phrase("For a column in compression, the charts end below this class, even without creep."),
    "weighted": Phrase("It gives ω = {omega}, with the weight {weight}\u00a0%."),
}
_PURPOSE = Phrase(
    "Enter a column and one load case. This page reads the steel that it needs from the design charts, with "
    "second-order effects and bending about both axes, and shows the charts that it used."
)
_READING = Phrase(
    "The charts are chosen and read by the rules at the front of each volume. The answer holds for one load case, and "
    "includes second-order effects, creep, the margin Δω, and the code’s imperfection, least eccentricity and least "
    "steel. The bars that you choose must have the distance *a* that you entered, or a smaller one."
)


def form(atlas: EurocodeAtlas, edition: Edition) -> Form:
    say, book = edition.say, atlas.book
    columns = [volume.column for volume in book.volumes]
    return Form(
        code=book.column.rules.title,
        purpose=say(_PURPOSE),
        groups=column_form.groups(columns, book.classes, say("Face to axis of bars, *a*"), edition),
        example=column_form.values_of(example_case(book.column, book.classes)),
        notes=[
            (say("Reading", context="how to read"), say(_READING)),
            code_note(book.column, edition),
            (say("Method"), " ".join(map(say, ASSUMPTIONS[:-1]))),
            (say("Limits"), " ".join([say(ASSUMPTIONS[-1]), *wording.cautions(edition, book.column)])),
        ],
        scripts=[*column_form.SCRIPTS, *(Path(__file__).with_name(name) for name in _SCRIPTS)],
        words=column_form.WORDS | _WORDS,
        data=book_data(atlas, edition),
        parts=chart_data(atlas, edition),
    )
