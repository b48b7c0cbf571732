"""The form in which a reader enters a real column. Its fields have the names of a schedule where they can."""

from pathlib import Path

from atlas.books.atlas.eurocode.computing.measure import example_case
from atlas.books.atlas.eurocode.printing.preface import ASSUMPTIONS
from atlas.books.atlas.eurocode.printing.rules import code_note
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.atlas.eurocode.web.data import book_data, chart_data
from atlas.books.common import wording
from atlas.books.common.web import form as shared
from atlas.paper.edition import Edition
from atlas.paper.site.form import ByShape, Choice, Form, Group, Number
from atlas.tools.phrases import Phrase

_SCRIPTS = ("checks.js", "route.js", "ruler.js", "limits.js", "cautions.js", "atlas.js")
_IN_TENSION = ("sense", "tension")
_SENSES = {"compression": Phrase("compression"), "tension": Phrase("tension")}
_SYSTEMS = {"braced": Phrase("braced"), "unbraced": Phrase("unbraced")}
_WORDS = {
    "member": Phrase("member"),
    "top": Phrase("top section"),
    "bottom": Phrase("bottom section"),
    "eccentricity": Phrase("least eccentricity"),
    "leastSteel": Phrase("least reinforcement"),
    "tooMuch": Phrase("above the greatest reinforcement"),
    "tooThin": Phrase("thinner than the code allows"),
    "wall": Phrase("a wall by the code, not a column"),
    "check": Phrase("Check"),
    "noAnswer": Phrase("The atlas has no answer for this column."),
    "refused": Phrase("The atlas has no answer for this column: {reason}."),
    "beyondLines": Phrase("the load lies beyond the charts"),
    "leastSide": Phrase("The code asks for at least {limit}."),
    "greatestSide": Phrase("With {side}\u00a0=\u00a0{size}, it counts as a column up to {limit}."),
    "endsBySide": Phrase(
        "With {side}\u00a0=\u00a0{size}, the charts end at {limit}. Your value needs {side}\u00a0≥\u00a0{needed}."
    ),
    "endsByClass": Phrase("For {concrete}, the charts end at {limit}."),
    "endsBelowClass": Phrase("For a column in compression, the charts end below this class, even without creep."),
    "useDesign": Phrase("The command “atlas design” also designs columns that lie beyond the charts."),
    "sway": Phrase(
        "The column can sway under {moment}, yet has its shorter effective length there: check that the directions are "
        "not swapped."
    ),
    "squat": Phrase(
        "An effective length of {length} is less than three times the side of {side}. If the member itself is so "
        "short, it is no column by the code: check it with struts and ties."
    ),
    "precast": Phrase(
        "A precast column that is cast lying may have a side of {side}. For such a column, use the command “atlas "
        "design” with situation = precast."
    ),
    "shorter": Phrase(
        "A length that is rounded up is not the safe side here: with {lengths}, a step in the code’s rules makes the "
        "column need {steel}. Provide that, unless the length is exact."
    ),
    "lengthAbout": Phrase("l_{0} = {l0} about {axis}"),
    "beyondHolding": Phrase("more steel than it can hold"),
    "placed": Phrase("This is the steel of the whole section, {ratio}\u00a0% of A_{c}. Governing: {check}."),
    "ends": Phrase("The moments of the end sections include what the code adds for the imperfection."),
    "weighted": Phrase("It gives ω = {omega}, with the weight {weight}\u00a0%."),
}
_PURPOSE = Phrase(
    "Enter a column and one load case. This page reads the steel that it needs from the design charts, with "
    "second-order effects and bending about both axes, and shows the charts that it used."
)
_UNSIGNED = Phrase("Give the force without its sign, and choose compression or tension beside it.")
_READING = Phrase(
    "The charts are chosen and read by the rules at the front of each volume. The answer holds for one load case, and "
    "includes second-order effects, creep, the margin Δω, and the code’s imperfection, least eccentricity and least "
    "steel. The bars that you choose must have the distance *a* that you entered, or a smaller one."
)
_SIGNS = Phrase(
    "Give design moments of first order, without the imperfection. Equal signs at top and bottom mean single "
    "curvature. For a column with transverse load, give its greatest moment at both ends."
)


def form(atlas: EurocodeAtlas, edition: Edition) -> Form:
    say, book = edition.say, atlas.book
    layouts = {volume.column.layout: wording.section_name(edition, volume.column) for volume in book.volumes}
    section: list[Number | Choice] = [
        Choice("layout", say("Section"), layouts, is_wide=True),
        Number("b", say("Side *b*"), "cm", 10, 250, unless=("layout", "ring")),
        Number("h", ByShape(say("Side *h*"), say("Diameter *h*")), "cm", 10, 250),
        Number("d1", say("Face to axis of bars, *a*"), "cm", 1.5, 20),
        Choice("concrete", say("Concrete"), {name: name for name in book.classes}),
    ]
    # A sign would mean one thing to some readers and the opposite to others.
    force: list[Number | Choice] = [
        Number("N", say("Design force") + " |*N*|", "kN", 0, 1e6, if_negative=say(_UNSIGNED)),
        Choice("sense", say("Acts as"), {sense: say(words) for sense, words in _SENSES.items()}),
        Number("phi_ef", say("Creep") + " φ_{ef}", "", 0, 10, _IN_TENSION),
    ]
    return Form(
        code=book.column.rules.title,
        purpose=say(_PURPOSE),
        groups=[
            Group(say("Column"), section, has_sketch=True),
            Group(say("Axial force"), force, say(shared.CREEP)),
            _plane("y", "*h*", edition)._replace(hint=say(_SIGNS)),
            _plane("z", "*b*", edition),
        ],
        example=_example(atlas),
        notes=[
            (say("Reading", context="how to read"), say(_READING)),
            code_note(book.column, edition),
            (say("Method"), " ".join(map(say, ASSUMPTIONS[:-1]))),
            (say("Limits"), " ".join([say(ASSUMPTIONS[-1]), *wording.cautions(edition, book.column)])),
        ],
        scripts=[*shared.SCRIPTS, *(Path(__file__).with_name(name) for name in _SCRIPTS)],
        words=shared.WORDS | _SENSES | _SYSTEMS | _WORDS,
        data={**shared.DATA, **book_data(atlas, edition)},
        parts=chart_data(atlas, edition),
    )


def _plane(axis: str, side: str, edition: Edition) -> Group:
    say, moment = edition.say, f"M_{{{axis}}}"
    systems = {system: say(words) for system, words in _SYSTEMS.items()}
    inputs: list[Number | Choice] = [
        Number(f"l0_about_{axis}", say("Effective length l_{0} about {axis}", axis=axis), "m", 0.2, 100, _IN_TENSION),
        Choice(f"system_about_{axis}", say("System"), systems, _IN_TENSION),
        Number(f"M{axis}_top", say("{moment} at the top", moment=moment), "kNm", -1e6, 1e6),
        Number(f"M{axis}_bottom", say("{moment} at the bottom", moment=moment), "kNm", -1e6, 1e6),
    ]
    along_side = say("Bending about {axis}, along {side}", axis=axis, side=side)
    return Group(ByShape(along_side, say("Bending about {axis}", axis=axis)), inputs)


def _example(atlas: EurocodeAtlas) -> dict[str, str | float]:
    """The values of the worked example in the guide."""
    case = example_case(atlas.book.column, atlas.book.classes)
    column, h, b = case.column, 100 * case.h, 100 * case.b
    assert column.cover_z
    values: dict[str, str | float] = {"layout": column.layout, "b": b, "h": h, "d1": column.cover_z * h}
    values |= {"concrete": column.concrete, "N": -case.force, "sense": "compression", "phi_ef": column.phi_ef}
    for axis, plane in zip("yz", case.planes, strict=True):
        values |= {f"l0_about_{axis}": plane.l0, f"system_about_{axis}": plane.system}
        values |= {f"M{axis}_top": plane.top, f"M{axis}_bottom": plane.bottom}
    return values
