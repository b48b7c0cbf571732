"""The symbols of the atlas, and its charts in words."""

from atlas.books.atlas.eurocode.series import MEMBERS, SECTIONS, TIES, ChartedMember, Series
from atlas.books.common import wording
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

AXES = ("s_{1}", "s_{2}/s_{1}", "c_{1}", "c_{2}/c_{1}", "φ^{∗}")
"""In the order of `Axes`."""
VALUES = ("s_{1}", "s_{2}", "c_{1}", "c_{2}", "φ^{∗}")
"""In the order of `ChartedMember`."""

FORMS = {MEMBERS: Phrase("Member"), SECTIONS: Phrase("Section in compression"), TIES: Phrase("Section in tension")}

FORCE, MOMENT = "|ν|", "μ_{1} + μ_{2}"
"""The axes of a panel."""


def shown_axes(series: Series) -> list[int]:
    shown = [0, 1, 2, 3, 4] if series.form == MEMBERS else [2, 3]
    return [at for at in shown if not (at == 3 and series.column.is_round)]


def member_values(edition: Edition, series: Series, member: ChartedMember) -> str:
    return edition.listing([f"{VALUES[at]} = {edition.number(member[at])}" for at in shown_axes(series)])


def class_range(edition: Edition, classes: tuple[str, ...]) -> str:
    return classes[0] if len(classes) == 1 else wording.span(edition, classes[0], classes[-1])
