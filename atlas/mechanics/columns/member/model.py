"""Fills the solver's record of a whole member. Its stations divide it into equal segments."""

from typing import Any

import numpy as np

from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.member.records import MOST_SEGMENTS, MemberModel
from atlas.mechanics.columns.model import Law, model_of
from atlas.mechanics.columns.solver.records import ColumnModel
from atlas.tools.compiler import blank, dtype_of

COARSE_SEGMENTS = 8
_SEGMENTS_A_STATION = 4
_CAUTION = 0.5
"""The station that steers need not be the one that fails. A full step there can pass the peak, and end on the low
branch that rises again once the concrete has cracked."""


def segments_of(column: Column) -> int:
    return min(_SEGMENTS_A_STATION * column.stations, MOST_SEGMENTS)


def member_model(column: Column, law: Law, segments: int) -> Any:
    model, shared = blank(MemberModel), model_of(column, law)
    for name in dtype_of(ColumnModel).names or ():
        model[name] = shared[name]
    model["base"], model["first_critical"] = segments, 0
    model["caution"] *= _CAUTION
    model["last"] = 2 * segments + 1 if model["has_check"] else segments
    # A sine has the amplitude of the model column's two tilted halves, and is the worse shape.
    model["bow"][: segments + 1] = np.sin(np.pi * np.linspace(0, 1, segments + 1))
    return model
