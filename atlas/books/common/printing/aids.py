"""Helper charts for any book of columns: l0 from the restraints, and phi_ef from the climate.

They draw the functions that `atlas design` uses, so they need nothing from a store.
"""

from collections.abc import Sequence
from functools import partial
from math import inf, isinf
from typing import Any

import numpy as np

from atlas.books.common.wording import capital
from atlas.mechanics.codes import ageing, restraint
from atlas.mechanics.codes.code import Code
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.laws import laws_of
from atlas.paper.booklet.parts import Anchor, Draw, Drawing, type_area
from atlas.paper.charts.canvas import Box, Canvas
from atlas.paper.charts.panel import BOTTOM_ROOM, LEFT_ROOM, Curve, Panel
from atlas.paper.charts.scales import fitting_scale
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.register.caveats import caveat
from atlas.register.usage import CREEP_FROM_THE_CLIMATE, RESTRAINTS, Names, Use
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase

_FLEXIBILITIES = np.linspace(restraint.LEAST_FLEXIBILITY, 2, 96)
_OTHER_FLEXIBILITIES = (0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 1, 1.5, 2, 3, 5, 10, inf)
_SIZES, _AGES = np.linspace(80, 500, 85), np.geomspace(3, 100, 80)
_INDOORS, _OUTDOORS = 50.0, 80.0

_HEAD_ROOM, _TITLE_ROOM, _END_ROOM, _NOTES_ROOM = 10.0, 7.0, 14.0, 46.0
_NOTE_SIZE = 9.0

_LENGTH, _CREEP = Phrase("Effective length from the restraints"), Phrase("Creep from the climate")
_FLEXIBILITY = Phrase(
    "At each end, *k* = (θ/*M*)(*EI*/*l*): the rotation of the joint under a unit moment, times *EI*/*l* of the "
    "columns that meet there. Allow for cracked beams. *l* is the clear height. A pinned or free end has *k* = ∞, and "
    "no end is taken as stiffer than 0.1."
)
_READ_LENGTH = Phrase(
    "Enter with the lesser *k* as k_{1}, and take the line at or above the greater one, k_{2}. If both exceed 2, a "
    "braced column may take l_{0} = *l*, and any other needs the formula."
)
_BRACED = Phrase("l_{0}/*l* = 0.5 [(1 + k_{1}/(0.45 + k_{1})) (1 + k_{2}/(0.45 + k_{2}))]^{1/2}.")
_SWAY = Phrase(
    "l_{0}/*l* is the greater of [1 + 10 k_{1} k_{2}/(k_{1} + k_{2})]^{1/2} and (1 + k_{1}/(1 + k_{1})) (1 + "
    "k_{2}/(1 + k_{2})). Where a line is dashed, the elastic buckling length is 5 to 12 % longer."
)
_READ_CREEP = Phrase(
    "Read φ_{28} at h_{0} = 2 A_{c}/*u*, where *u* is the perimeter that dries: h_{0} is *b* *h*/(*b* + *h*) in a "
    "rectangle, and half the diameter in a circle. Between two humidities or classes, take the drier or the weaker; "
    "below 50 % the page does not hold. Read β at the age of loading. Then φ(∞, t_{0}) = β φ_{28}."
)
_EFFECTIVE = Phrase(
    "φ_{ef} = φ(∞, t_{0}) M_{0Eqp}/M_{0Ed}. These are the greatest first-order moments of the quasi-permanent and the "
    "design combination, each with its *N* e_{i}. A direction without moments thus has N_{qp}/N_{Ed}. Take the "
    "greater ratio of the two directions, but at most 1."
)
_CREEP_BASIS = Phrase("{code}, after 70 years at 20 °C. Above a lasting stress of 0.45 f_{ck}, creep is greater.")


def aids(columns: Sequence[Column], edition: Edition) -> list[list[Any]]:
    """Chapters of one page each, for the classes of these columns, as far as their code has these rules."""
    code = columns[0].rules
    pages: list[tuple[str, Phrase, Draw]] = []
    if code.has_length_formulas:
        pages.append(("effective-length", _LENGTH, partial(draw_lengths, Use(code.name, RESTRAINTS), edition)))
    if code.creep_code:
        classes = {column.concrete: laws_of(column).design.f_ck for column in columns}
        pages.append(("creep", _CREEP, partial(draw_creep, Use(code.name, CREEP_FROM_THE_CLIMATE), classes, edition)))
    return [_page(anchor, edition.say(title), draw, edition) for anchor, title, draw in pages]


def rules_of_aids(code: Code) -> Names:
    return (RESTRAINTS if code.has_length_formulas else Names()) | (
        CREEP_FROM_THE_CLIMATE if code.creep_code else Names()
    )


def length_curves(edition: Edition, *, sways: bool) -> list[Curve]:
    curves = []
    for k2 in _OTHER_FLEXIBILITIES:
        factors = np.array([restraint.length_factor(k1, k2, sways=sways) for k1 in _FLEXIBILITIES])
        is_short = np.array([sways and restraint.is_notably_short(k1, k2) for k1 in _FLEXIBILITIES])
        label = "∞" if isinf(k2) else edition.number(k2)
        curves.append(Curve(_FLEXIBILITIES, factors, label, k2 in (0.1, 1, inf), is_short.astype(int)))
    return curves


def size_curves(code: str, classes: dict[str, float], rh: float) -> list[Curve]:
    """The final creep coefficient for the usual age and cement."""
    usual = ageing.USUAL_CEMENT, rh, _SIZES, ageing.USUAL_AGE
    return [Curve(_SIZES, ageing.final_creep(code, f_ck, *usual), name) for name, f_ck in classes.items()]


def age_curves(code: str) -> list[Curve]:
    """The factor for another age or cement. Strength, humidity and size change it by less than 0.01 %."""

    def final(cement: str, t0: Floats | float) -> Floats:
        return ageing.final_creep(code, 30.0, cement, _INDOORS, 200.0, t0)

    usual = final(ageing.USUAL_CEMENT, ageing.USUAL_AGE)
    return [
        Curve(_AGES, final(cement, _AGES) / usual, cement, cement == ageing.USUAL_CEMENT) for cement in ageing.CEMENTS
    ]


def draw_lengths(use: Use, edition: Edition, canvas: Canvas) -> None:
    say = edition.say
    braced, sway = say("Braced"), say("Free to sway")
    notes = [(say("Restraint"), say(_FLEXIBILITY)), (say("Reading"), say(_READ_LENGTH))]
    notes += [(braced, say(_BRACED)), (sway, say(_SWAY))]
    notes.append((say("Code"), f"EN 1992-1-1:2004, 5.8.3.2. {capital(caveat(use, edition))}."))
    rooms = _rows(canvas, say(_LENGTH), notes, (0.5, 0.5))
    for room, title, sways, least in zip(rooms, (braced, sway), (False, True), (0.55, 1.0), strict=True):
        curves = length_curves(edition, sways=sways)
        panel = _panel(canvas, room, _span(curves, least), (title, "k_{1}", "l_{0}/*l*"), edition)
        _name_at_ends(panel, curves)
        canvas.text(panel.box.right + 2.8, panel.box.top + 2.2, "k_{2}", _NOTE_SIZE)


def draw_creep(use: Use, classes: dict[str, float], edition: Edition, canvas: Canvas) -> None:
    say, code = edition.say, str(use.code.creep_code)
    notes = [(say("Reading"), say(_READ_CREEP)), (say("Ratio"), say(_EFFECTIVE))]
    notes.append((say("Code"), f"{say(_CREEP_BASIS, code=ageing.CREEP_CODES[code])} {capital(caveat(use, edition))}."))
    upper, lower = _rows(canvas, say(_CREEP), notes, (0.62, 0.38))
    climates = {_INDOORS: say("Indoors"), _OUTDOORS: say("Outdoors")}
    families = {rh: size_curves(code, classes, rh) for rh in climates}
    span = _span([curve for curves in families.values() for curve in curves], 1.0)
    for at, (rh, curves) in enumerate(families.items()):
        room = upper._replace(left=at * upper.width / 2, width=upper.width / 2)
        names = f"{climates[rh]}, RH = {edition.number(rh)} %", "h_{0} [mm]", "φ_{28}"
        _name_at_ends(_panel(canvas, room, span, names, edition), curves)
    curves = age_curves(code)
    names = say("Age at loading, for cement of the classes S, N and R"), "t_{0} [d]", "β"
    _panel(canvas, lower, _span(curves, 0.7), names, edition).family(curves, label_at=0.06)


def _page(anchor: str, title: str, draw: Draw, edition: Edition) -> list[Any]:
    return [Anchor(anchor, runs_of(title, "bold")), Drawing(type_area(edition), lambda: draw)]


def _rows(canvas: Canvas, title: str, notes: list[tuple[str, str]], shares: tuple[float, float]) -> tuple[Box, Box]:
    """Set the title and the notes, and divide the room between them."""
    box = canvas.box
    canvas.text(0.3, box.top - 6, f"**{title}**", 17)
    canvas.notes(Box(0.3, 0, box.width - 0.6, _NOTES_ROOM - 3), notes, _NOTE_SIZE)
    upper, lower = (share * (box.height - _HEAD_ROOM - _NOTES_ROOM) for share in shares)
    return Box(0, _NOTES_ROOM + lower, box.width, upper), Box(0, _NOTES_ROOM, box.width, lower)


def _span(curves: Sequence[Curve], least: float) -> tuple[float, float, float]:
    """The greatest x, and the range of y, which reaches down to `least` or further."""
    values = np.concatenate([curve.y for curve in curves])
    return curves[0].x[-1], min(least, values.min()), values.max()


def _panel(
    canvas: Canvas, room: Box, span: tuple[float, float, float], names: tuple[str, str, str], edition: Edition
) -> Panel:
    x = fitting_scale(0, span[0], room.width - LEFT_ROOM - _END_ROOM, tight=True)
    y = fitting_scale(*span[1:], room.height - BOTTOM_ROOM - _TITLE_ROOM)
    panel = Panel(canvas, room.left + LEFT_ROOM, room.bottom + BOTTOM_ROOM, x, y, edition)
    panel.title(names[0])
    panel.number_x(names[1], overhang=_END_ROOM)
    panel.number_y(names[2])
    return panel


def _name_at_ends(panel: Panel, curves: Sequence[Curve]) -> None:
    panel.family([curve._replace(label="") for curve in curves])
    panel.label_ends([(curve.y[-1], curve.label) for curve in curves])
