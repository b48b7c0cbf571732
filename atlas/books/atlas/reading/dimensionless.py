"""Dimensionless loads as checks of a real column, which is all that an atlas reads."""

from collections.abc import Iterator, Mapping
from math import cos, radians, sin
from typing import Any

from numpy.typing import ArrayLike

from atlas.mechanics.columns.column import RANGES, Column
from atlas.mechanics.columns.ends import section_of
from atlas.mechanics.section.geometry import usual_shape
from atlas.members.checks import MEMBER, TOP, Check
from atlas.members.load_case import UNBRACED, real_column
from atlas.tools.arrays import Floats, broadcast, checked, first_quadrant
from atlas.tools.problems import InputError

_NUMBERS = ("cover_y", "cover_z", "phi_ef")
"""The keys of a column that may be arrays."""
_NEEDED = ("layout", "concrete", "cover_z")
_OF_THE_CHARTS_ALONE = {"shape", *_NEEDED, *_NUMBERS}
_AXIS_DISTANCE = 0.05
"""In m. It gives the column a size, on which no reading depends."""


def cases_of(loads: Mapping[str, ArrayLike], keys: Mapping[str, Any]) -> dict[str, Floats]:
    """The loads and the numbers of their columns, checked and in one shape."""
    given = {**loads, **{key: keys[key] for key in _NUMBERS if keys.get(key) is not None}}
    cases = broadcast(**{key: checked(key, values, *RANGES.get(key, (0, 100))) for key, values in given.items()})
    # The class and the creep of the charts would be a silent guess.
    needed = [*_NEEDED, *["phi_ef"] * bool((cases["l0y_b"] + cases["l0z_h"]).any())]
    if missing := [key for key in needed if keys.get(key) is None]:
        raise InputError(f"give {', '.join(missing)}: an atlas serves many columns")
    return cases | {"psi": first_quadrant(cases["psi"])}


def checks_of(charted: Column, cases: Mapping[str, Floats], keys: Mapping[str, Any]) -> Iterator[Check]:
    """One for each case: of the member, or of the section if it has no length or no compression.

    The code and the steel are those of `charted`, unless the keys name others.
    """
    fixed = charted.model_dump(exclude_unset=True, exclude=_OF_THE_CHARTS_ALONE)
    fixed |= {"shape": usual_shape(keys["layout"]), **keys}
    for values in zip(*(array.ravel().tolist() for array in cases.values()), strict=True):
        given = dict(zip(cases, values, strict=True))
        yield _check(Column(**fixed | {key: given[key] for key in _NUMBERS if key in given}), given)


def _check(column: Column, loads: Mapping[str, float]) -> Check:
    assert column.cover_z
    h, b = _AXIS_DISTANCE / column.cover_z, _AXIS_DISTANCE / (column.cover_y or column.cover_z)
    case = real_column(column, (h, b), (loads["l0z_h"] * h, loads["l0y_b"] * b), UNBRACED)
    (unit_y, unit_z), psi = case.moment_units, radians(loads["psi"])
    moments = loads["mu"] * cos(psi) * unit_y, loads["mu"] * sin(psi) * unit_z
    case = case.with_loads(loads["nu"] * case.force_unit, moments, moments)
    return Check(case, MEMBER, column, moments) if case.is_slender else Check(case, TOP, section_of(column), moments)
