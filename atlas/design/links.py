"""The links that a column's bars ask for."""

from math import floor

from atlas.design.designs import ColumnDesign
from atlas.design.detailing import clearances_of
from atlas.paper.edition import Edition


def links_in_words(column: ColumnDesign, edition: Edition) -> str:
    """The thinnest link and its greatest spacings. Empty if the code has no rule, or the bars are not known."""
    case = column.governing.case
    links, diameters = case.detailing.links, _diameters(column)
    if not (links and diameters):
        return ""
    thinnest, side = min(diameters), min(case.b, case.h)
    return edition.say(
        "Ø{diameter} at {spacing} mm ({closer} mm next to beams and slabs, and at laps)",
        diameter=edition.number(round(1000 * links.diameter(max(diameters)), 1)),
        spacing=_whole_millimetres(links.spacing(thinnest, side)),
        closer=_whole_millimetres(links.closer_spacing(thinnest, side)),
    )


def _diameters(column: ColumnDesign) -> list[float]:
    """In m. Those that follow from a rounded area are taken to a tenth of a millimetre."""
    case = column.governing.case
    if case.has_given_bars and case.given_steel:
        return [round(float(diameter), 4) for diameter in clearances_of(case, case.given_steel).diameters]
    return [column.bars.diameter] if column.bars else []


def _whole_millimetres(length: float) -> int:
    return floor(1000 * length + 1e-6)
