"""The rules for the end sections of a real column. Lengths are in m; moments may have any one unit."""

from functools import lru_cache
from math import hypot

from atlas.mechanics.columns.column import Column
from atlas.mechanics.section.shapes import Symmetry

Pair = tuple[float, float]
"""A value about y, and one about z."""

_LEAST_ECCENTRICITY = 0.020


@lru_cache(maxsize=256)
def section_of(column: Column) -> Column:
    """Sections are designed with the parabola and without creep, whatever law gives the deformations."""
    changes: dict[str, object] = {"phi_ef": 0.0}
    if column.concrete_law == "nonlinear":
        changes |= {"law": "parabola", "tension_stiffening": False, "e_c": None, "e_cu": None}
    return column.model_copy(update=changes)


def e_i(column: Column, l0: float) -> float:
    """The eccentricity of the imperfection (EN 1992-1-1:2004, 5.2 (7), Eq. 5.2)."""
    return column.tilt_angle * l0 / 2


def e_0(side: float) -> float:
    """The least eccentricity (EN 1992-1-1:2004, 6.1 (4))."""
    return max(side / 30, _LEAST_ECCENTRICITY)


def equivalent_moment(top: float, bottom: float) -> float:
    """M_0e of a braced column (EN 1992-1-1:2004, 5.8.8.2 (2), Eq. 5.32). Equal signs mean single curvature."""
    greater, lesser = sorted((top, bottom), key=abs, reverse=True)
    return max(abs(0.6 * greater + 0.4 * lesser), 0.4 * abs(greater))


def acts_as_resultant(column: Column) -> bool:
    """Whether the rules apply to the resultant moment. Otherwise they apply to its magnitude about each axis."""
    column.require_double_symmetry("a check with the magnitudes of moments")
    return column.symmetry == Symmetry.ROTATIONAL


def plus_imperfection(column: Column, moments: Pair, added: Pair) -> list[Pair]:
    """The moments with N e_i `added`, in each direction in which it may act (EN 1992-1-1:2004, 5.8.9 (2))."""
    (y, z), both = added, column.imperfection == "both"
    if acts_as_resultant(column):
        return [_with_resultant(moments, hypot(*moments) + (hypot(y, z) if both else max(y, z)))]
    ways = [(y, z)] if both else [(y, 0.0), (0.0, z)]
    return [(moments[0] + way[0], moments[1] + way[1]) for way in ways]


def raised_to_least(column: Column, moments: Pair, least: Pair) -> list[Pair]:
    """Each moment in turn raised to N e_0; in a round column, their resultant (EN 1992-1-1:2004, 6.1 (4))."""
    y, z = least
    if acts_as_resultant(column):
        return [_with_resultant(moments, max(y, z))] if hypot(*moments) < max(y, z) else []
    return [(max(moments[0], y), moments[1]), (moments[0], max(moments[1], z))]


def _with_resultant(moments: Pair, resultant: float) -> Pair:
    size = hypot(*moments)
    return (moments[0] * resultant / size, moments[1] * resultant / size) if size else (resultant, 0.0)
