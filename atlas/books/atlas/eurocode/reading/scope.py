"""Which columns a chart holds for. Whatever is not known to be harmless must be as it is on the chart."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Protocol, TypeVar

from atlas.books.common.code_matching import other_rules
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.laws import laws_of
from atlas.members.checks import MEMBER, Check, model_column_checks
from atlas.members.imperfection import tilt_turns
from atlas.members.load_case import DEFAULT_METHOD, LoadCase
from atlas.tools.problems import Message

_ON_THE_AXES = ("cover_y", "cover_z", "phi_ef")
_OF_THE_MEMBER = ("tilt", "imperfection", "first_order")
_NAMES_OF_LAWS = ("law", "steel", "ductility")
"""These may differ as long as the laws come out the same."""
_COMPARED_APART = ("code", *_ON_THE_AXES, *_OF_THE_MEMBER, *_NAMES_OF_LAWS)
_FIXED = [key for key in Column.model_fields if key not in _COMPARED_APART]


class _OfOneLayout(Protocol):
    @property
    def column(self) -> Column: ...


Volume = TypeVar("Volume", bound=_OfOneLayout)


def held_checks(case: LoadCase) -> list[Check] | str:
    """The checks of `atlas design`, or why the charts do not hold the method of the case."""
    if case.method != DEFAULT_METHOD:
        return Message(f"it holds the method {DEFAULT_METHOD}, not {case.method}")
    return model_column_checks(case)


def volume_for(column: Column, volumes: Iterable[Volume]) -> Volume | str:
    """The one of its shape and layout, or that there is none."""
    for volume in volumes:
        if (volume.column.shape, volume.column.layout) == (column.shape, column.layout):
            return volume
    return Message(f"it has no volume for the shape '{column.shape}' with the layout '{column.layout}'")


def fault_of(check: Check, charted: Column, classes: tuple[str, ...]) -> str:
    """Why the charts of `charted` do not hold for the check, if they do not."""
    fault = _of_section(check.column, charted, classes)
    return fault or (_of_member(check.case, charted) if check.name == MEMBER else "")


@lru_cache(maxsize=256)
def _of_section(column: Column, charted: Column, classes: tuple[str, ...]) -> str:
    if fault := other_rules(code := charted.rules, column.rules):
        return fault
    if not class_strength(classes[0]) <= class_strength(column.concrete) <= class_strength(classes[-1]):
        return Message(f"it is for {classes[0]} to {classes[-1]}, not {column.concrete}")
    if code.detailing_for(column.concrete) != code.detailing_for(charted.concrete):
        return Message(f"the code has other rules for {column.concrete} than for the classes of the charts")
    expected = charted.model_copy(update={"concrete": column.concrete, "phi_ef": column.phi_ef})
    differing = [key for key in _FIXED if getattr(column, key) != getattr(expected, key)]
    if differing or laws_of(column) != laws_of(expected):
        return Message(f"the column differs from the charts in {', '.join(differing) or 'its laws'}")
    return ""


def _of_member(case: LoadCase, charted: Column) -> str:
    """A smaller or one-way tilt and a moment that falls towards the head only help a column."""
    both_ways = (case.column.imperfection, charted.imperfection) == ("both", "worse")
    if case.column.tilt_angle > charted.tilt_angle or both_ways or (case.tilt_turns and not tilt_turns(charted)):
        return Message("the column has a greater imperfection than the charts")
    return ""
