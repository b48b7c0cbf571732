"""The records in which the solver reads a whole member and its cases."""

from typing import Annotated

from atlas.mechanics.columns.member.statics import Span
from atlas.mechanics.columns.solver.case import Case
from atlas.mechanics.columns.solver.records import ColumnModel
from atlas.tools.arrays import Floats

MOST_SEGMENTS = 128


class MemberModel(ColumnModel):
    """Its `base` is the station at the bottom. With a second law, a checked section for each station comes after it."""

    bow: Annotated[Floats, MOST_SEGMENTS + 1]
    """The shape of the imperfection between two held ends."""


class MemberCase(Case):
    """Its two slendernesses are those of the real length. mu and psi give the greatest first-order moments."""

    about_y: Span
    about_z: Span
