"""What the books of columns all say, in the foot of a page or in their chapter on assumptions."""

from collections.abc import Sequence
from typing import Any

from atlas.books.common import wording
from atlas.books.common.printing.chart_page import Note
from atlas.mechanics.codes.code import Code
from atlas.mechanics.columns.column import Column
from atlas.paper.booklet.text import paragraph, section
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

RULES_UNCHECKED = Phrase("rules not checked against the printed standard")
STEEL_AREA = Phrase("ω = A_{s} f_{yd}/(A_{c} f_{cd}), so A_{s} = ω A_{c} f_{cd}/f_{yd} in the whole section")
ADD_MARGIN = Phrase("Add {margin}. It covers the worst under-design found around this page: measured, not proved.")
BRACED_ONLY = Phrase("**The code allows this method only for columns that are braced in both directions.**")
NOT_COVERED = Phrase(
    "Not covered: shear, fire, fatigue, prestress, buckling of bars and detailing. A member in tension is "
    "designed as a section. Steel that is drawn as a line is smeared; a few single bars may carry less."
)


def code_note(column: Column, edition: Edition, *, with_situation: bool = True) -> Note:
    situation = f", {wording.setting(edition, 'situation', column.situation)}" if with_situation else ""
    caveat, strengths = edition.say(RULES_UNCHECKED), wording.strengths(edition, column)
    return edition.say("Code"), f"{column.rules.title}{situation} ({caveat}): {strengths}"


def stated_margin(margin: float, edition: Edition) -> str:
    return f"**Δω\u00a0=\u00a0{edition.number(margin, 3)}**"


def outdated_notes(faults: Sequence[str], edition: Edition) -> list[Note]:
    """One note with what has been corrected since the store was built, or none."""
    return [(edition.say("Outdated"), f"{wording.capital('; '.join(faults))}.")] if faults else []


def unchecked(code: Code, edition: Edition) -> list[Any]:
    """The section of a guide that says where the rules of a code come from."""
    say = edition.say
    text = say(
        "The rules of {code} are taken {source}. **None has been checked against the printed standard.** Compare them "
        "with your copy before you rely on them.",
        code=code.title,
        source=say("from public secondary sources"),
    )
    return [
        section(say("Rules not checked against {code}", code=code.title)),
        paragraph(text),
    ]
