"""Fills the solver's record of a whole member. Its stations divide it into equal segments."""

from typing import Any

import numpy as np

from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.member.records import MOST_SEGMENTS, MemberModel
from atlas.mechanics.columns.model import Law, model_of
from atlas.mechanics.columns.solver.records import ColumnModel
from atlas.tools.arrays import Floats
from atlas.tools.compiler import blank, dtype_of

COARSE_SEGMENTS = 8
_SEGMENTS_A_STATION = 4
_CAUTION = 0.5
"""The station that steers need not be the one that fails. A full step there can pass the peak, and end on the low
branch that rises again once the concrete has cracked."""


def segments_of(column: Column) -> int:
    return min(_SEGMENTS_A_STATION * column.stations, MOST_SEGMENTS)


def bow_of(shape: str, x: Floats) -> Floats:
    """'halves' is the imperfection of the model column. 'sine' has the same amplitude, and is the worse of the two."""
    return {"sine": np.sin(np.pi * x), "halves": 1 - np.abs(2 * x - 1)}[shape]


def member_model(column: Column, law: Law, segments: int, bow: str) -> Any:
    model, shared = blank(MemberModel), model_of(column, law)
    for name in dtype_of(ColumnModel).names or ():
        model[name] = shared[name]
    model["base"], model["first_critical"] = segments, 0
    model["caution"] *= _CAUTION
    model["last"] = 2 * segments + 1 if model["has_check"] else segments
    model["bow"][: segments + 1] = bow_of(bow, np.linspace(0, 1, segments + 1))
    return model
