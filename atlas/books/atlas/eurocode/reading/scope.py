"""Which columns a chart holds for. Whatever is not known to be harmless must be as it is on the chart."""

from functools import lru_cache

from atlas.books.atlas.real import Demand
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.laws import laws_of

_ON_THE_AXES = ("cover_y", "cover_z", "phi_ef")
_OF_THE_MEMBER = ("tilt", "imperfection", "first_order")
_NAMES_OF_LAWS = ("law", "steel", "ductility")
"""These may differ as long as the laws come out the same."""
_FIXED = [key for key in Column.model_fields if key not in (*_ON_THE_AXES, *_OF_THE_MEMBER, *_NAMES_OF_LAWS)]


def fault_of(demand: Demand, charted: Column, classes: tuple[str, ...]) -> str:
    """Why the charts of `charted` do not hold for the demand, if they do not."""
    return _of_section(demand.column, charted, classes) or (_of_member(demand, charted) if demand.is_member else "")


@lru_cache(maxsize=256)
def _of_section(column: Column, charted: Column, classes: tuple[str, ...]) -> str:
    if column.code != charted.code:
        return f"it is for {charted.code}, not {column.code}"
    if not class_strength(classes[0]) <= class_strength(column.concrete) <= class_strength(classes[-1]):
        return f"it is for {classes[0]} to {classes[-1]}, not {column.concrete}"
    expected = charted.model_copy(update={"concrete": column.concrete, "phi_ef": column.phi_ef})
    differing = [key for key in _FIXED if getattr(column, key) != getattr(expected, key)]
    if differing or laws_of(column) != laws_of(expected):
        return f"the column differs from the charts in {', '.join(differing) or 'its laws'}"
    return ""


def _of_member(demand: Demand, charted: Column) -> str:
    """A smaller or one-way tilt and a moment that falls towards the head only help a column."""
    own, turns = demand.column, charted.is_round and charted.rules.detailing.tilt_turns
    both_ways = (own.imperfection, charted.imperfection) == ("both", "worse")
    if own.tilt_angle > charted.tilt_angle or both_ways or (demand.tilt_turns and not turns):
        return "the column has a greater imperfection than the charts"
    return ""
