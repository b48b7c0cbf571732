"""The symbols of the atlas, and its charts in words."""

from typing import NamedTuple

from atlas.books.atlas.eurocode.config import Volume
from atlas.books.atlas.eurocode.series import MEMBERS, SECTIONS, TIES, Member, Series
from atlas.books.common import wording
from atlas.mechanics.codes.editions import Detailing
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

AXES = ("s_{1}", "s_{2}/s_{1}", "c_{1}", "c_{2}/c_{1}", "φ^{∗}")
"""In the order of `Axes`."""
VALUES = ("s_{1}", "s_{2}", "c_{1}", "c_{2}", "φ^{∗}")
"""In the order of `Member`."""

FORMS = {MEMBERS: Phrase("Member"), SECTIONS: Phrase("Section in compression"), TIES: Phrase("Section in tension")}

AT_LAPS = Phrase("The upper limit holds at laps too.")


class Symbols(NamedTuple):
    """What the panels of a chart call their axes and lines."""

    force: str = "|ν|"
    moment: str = "μ_{1} + μ_{2}"
    steel: str = "ω"


def shown_axes(series: Series) -> list[int]:
    shown = [0, 1, 2, 3, 4] if series.form == MEMBERS else [2, 3]
    return [at for at in shown if not (at == 3 and series.column.is_round)]


def member_values(edition: Edition, series: Series, member: Member) -> str:
    return edition.listing([f"{VALUES[at]} = {edition.number(member[at])}" for at in shown_axes(series)])


def cut_title(edition: Edition, member: Member, cut: int) -> str:
    t = member.cuts[cut]
    both = [t, 1 - t] if member.is_symmetric and t != 0.5 else [t]
    return f"*t* = {edition.listing([edition.number(value) for value in both])}"


def class_range(edition: Edition, classes: tuple[str, ...]) -> str:
    return classes[0] if len(classes) == 1 else wording.span(edition, classes[0], classes[-1])


def volume_title(edition: Edition, volume: Volume) -> str:
    section = wording.section_name(edition, volume.column)
    return edition.say("Volume {letter}: {section}", letter=volume.letter, section=section)


def chart_anchor(series: Series, number: int) -> str:
    return f"chart-{series.chart_name(number)}"


def least_steel(edition: Edition, rules: Detailing) -> str:
    terms = [f"{edition.number(100 * rules.least_ratio)} % A_{{c}}"] if rules.least_ratio else []
    terms += [f"{edition.number(rules.least_force_share)} |*N*|/f_{{yd}}"] if rules.least_force_share else []
    return f"max({'; '.join(terms)})" if len(terms) > 1 else "".join(terms) or "0"
