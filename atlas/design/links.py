"""The links and the laps of a column in words."""

from math import floor

from atlas.design.bars import bar_name
from atlas.design.designs import ColumnDesign
from atlas.members.units import US, Units
from atlas.paper.edition import Edition


def links_in_words(column: ColumnDesign, edition: Edition) -> str:
    """Empty if they are not known."""
    if not (column.built and (links := column.built.links)):
        return ""
    say, units = edition.say, column.governing.case.units
    size, spacing = bar_name(links.diameter), spacing_in_words(links.spacing, units, edition)
    if links.is_spiral:
        return say("{size} spiral at {spacing}", size=size, spacing=spacing)
    text = say("{size} at {spacing}", size=size, spacing=spacing)
    if column.governing.case.existing:
        return text
    closer = spacing_in_words(links.closer_spacing, units, edition)
    zones = []
    if links.lap_spacing <= links.closer_spacing < links.spacing:
        zones.append(say("{spacing} next to beams and slabs, and at laps", spacing=closer))
    elif links.closer_spacing < links.spacing:
        zones.append(say("{spacing} next to beams and slabs", spacing=closer))
    if links.lap_spacing < links.closer_spacing:
        at_ends = spacing_in_words(links.lap_spacing, units, edition)
        zones.append(say("{spacing} in the outer thirds of laps", spacing=at_ends))
    text += f" ({'; '.join(zones)})" * bool(zones)
    if not links.ties:
        return text
    if len(links.ties) == 1:
        return say("{links}, with one cross-tie", links=text)
    return say("{links}, with {count} cross-ties", links=text, count=len(links.ties))


def spacing_in_words(spacing: float, units: Units, edition: Edition) -> str:
    """Rounded down, so that it can be given back."""
    if units == US:
        return f"{edition.number(floor(100 * spacing / US.side.size + 1e-6) / 100)} in"
    return f"{floor(1000 * spacing + 1e-6)} mm"


def laps_in_words(column: ColumnDesign, edition: Edition) -> str:
    """How the bars are joined. Empty if that is not known."""
    if not (column.built and (lap := column.built.lap)):
        return ""
    if lap.length is None:
        return edition.say("couplers")
    return edition.say("cranked inwards") if lap.is_cranked else edition.say("side by side")
