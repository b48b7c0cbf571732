"""What the books of columns all say, in the foot of a page or in their chapter on assumptions."""

from collections.abc import Sequence

from atlas.books.common import wording
from atlas.books.common.printing.chart_page import Note
from atlas.mechanics.columns.column import Column
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.register.caveats import caveat
from atlas.register.usage import Use
from atlas.tools.phrases import Phrase

STEEL_AREA = Phrase("ω = A_{s} f_{yd}/(A_{c} f_{cd}), so A_{s} = ω A_{c} f_{cd}/f_{yd} in the whole section")
ADD_MARGIN = Phrase("Add {margin}. It covers the worst under-design found around this page: measured, not proved.")
BRACED_ONLY = Phrase("**The code allows this method only for columns that are braced in both directions.**")
NOT_COVERED = Phrase(
    "Not covered: shear, fire, fatigue, prestress, buckling of bars and detailing. A member in tension is "
    "designed as a section. Steel that is drawn as a line is smeared; a few single bars may carry less."
)


def code_note(column: Column, use: Use, edition: Edition, *, with_situation: bool = True) -> Note:
    situation = f", {wording.setting(edition, 'situation', column.situation)}" if with_situation else ""
    title, strengths = verbatim(column.rules.title), wording.strengths(edition, column)
    return edition.say("Code"), f"{title}{situation} ({caveat(use, edition)}): {strengths}"


def stated_margin(margin: float, edition: Edition) -> str:
    return f"**Δω\u00a0=\u00a0{edition.number(margin, 3)}**"


def outdated_notes(faults: Sequence[str], edition: Edition) -> list[Note]:
    """One note with what has been corrected since the store was built, or none."""
    return [(edition.say("Outdated"), f"{wording.capital('; '.join(faults))}.")] if faults else []
