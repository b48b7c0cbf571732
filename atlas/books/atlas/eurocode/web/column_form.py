"""The fields, words and scripts of a real column, in an atlas or a handbook. Fields are named as in a schedule."""

from collections.abc import Iterable
from pathlib import Path

from atlas.books.common import wording
from atlas.books.common.web import form as shared
from atlas.mechanics.columns.column import Column
from atlas.members.load_case import LoadCase
from atlas.paper.edition import Edition
from atlas.paper.site.form import ByShape, Choice, Group, Number
from atlas.tools.phrases import Phrase

SCRIPTS = [
    *shared.SCRIPTS,
    *(Path(__file__).with_name(f"{name}.js") for name in ("checks", "limits", "cautions", "panels", "column")),
]
"""column.js says which functions a book adds."""

_IN_TENSION = ("sense", "tension")
_SENSES = {"compression": Phrase("compression"), "tension": Phrase("tension")}
_SYSTEMS = {"braced": Phrase("braced"), "unbraced": Phrase("unbraced")}
WORDS = {
    **shared.WORDS,
    **_SENSES,
    **_SYSTEMS,
    "member": Phrase("member"),
    "top": Phrase("top section"),
    "bottom": Phrase("bottom section"),
    "eccentricity": Phrase("least eccentricity"),
    "leastSteel": Phrase("least reinforcement"),
    "tooMuch": Phrase("above the greatest reinforcement"),
    "tooThin": Phrase("thinner than the code allows"),
    "wall": Phrase("a wall by the code, not a column"),
    "check": Phrase("Check"),
    "beyondLines": Phrase("the load lies beyond the charts"),
    "leastSide": Phrase("The code asks for at least {limit}."),
    "greatestSide": Phrase("With {side}\u00a0=\u00a0{size}, it counts as a column up to {limit}."),
    "endsBySide": Phrase(
        "With {side}\u00a0=\u00a0{size}, the charts end at {limit}. Your value needs {side}\u00a0≥\u00a0{needed}."
    ),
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
}
"""A book adds `noAnswer` and `refused`, which name it."""
_UNSIGNED = Phrase("Give the force without its sign, and choose compression or tension beside it.")
_SIGNS = Phrase(
    "Give design moments of first order, without the imperfection. Equal signs at top and bottom mean single "
    "curvature. For a column with transverse load, give its greatest moment at both ends."
)


def groups(columns: Iterable[Column], classes: Iterable[str], cover_label: str, edition: Edition) -> list[Group]:
    """`columns` are those of the volumes."""
    say, layouts = edition.say, {column.layout: wording.section_name(edition, column) for column in columns}
    section: list[Number | Choice] = [
        Choice("layout", say("Section"), layouts, is_wide=True),
        Number("b", say("Side *b*"), "cm", 10, 250, unless=("layout", "ring")),
        Number("h", ByShape(say("Side *h*"), say("Diameter *h*")), "cm", 10, 250),
        Number("d1", cover_label, "cm", 1.5, 20),
        Choice("concrete", say("Concrete"), {name: name for name in classes}),
    ]
    # A sign would mean one thing to some readers and the opposite to others.
    force: list[Number | Choice] = [
        Number("N", say("Design force") + " |*N*|", "kN", 0, 1e6, if_negative=say(_UNSIGNED)),
        Choice("sense", say("Acts as"), {sense: say(words) for sense, words in _SENSES.items()}),
        Number("phi_ef", say("Creep") + " φ_{ef}", "", 0, 10, _IN_TENSION),
    ]
    return [
        Group(say("Column"), section, has_sketch=True),
        Group(say("Axial force"), force, say(shared.CREEP)),
        _plane("y", "*h*", edition)._replace(hint=say(_SIGNS)),
        _plane("z", "*b*", edition),
    ]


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


def values_of(case: LoadCase) -> dict[str, str | float]:
    """What a reader would enter for a column in compression."""
    column, h, b = case.column, 100 * case.h, 100 * case.b
    assert column.cover_z
    values: dict[str, str | float] = {"layout": column.layout, "b": b, "h": h, "d1": column.cover_z * h}
    values |= {"concrete": column.concrete, "N": -case.force, "sense": "compression", "phi_ef": column.phi_ef}
    for axis, plane in zip("yz", case.planes, strict=True):
        values |= {f"l0_about_{axis}": plane.l0, f"system_about_{axis}": plane.system}
        values |= {f"M{axis}_top": plane.top, f"M{axis}_bottom": plane.bottom}
    return values
