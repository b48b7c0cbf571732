"""What every check of an end section needs of its column."""

from functools import lru_cache

from atlas.mechanics.columns.column import Column
from atlas.mechanics.section.shapes import Symmetry
from atlas.tools.problems import Message

Pair = tuple[float, float]
"""A value about y, and one about z."""


@lru_cache(maxsize=256)
def section_of(column: Column) -> Column:
    """Sections are designed with the parabola and without creep, whatever law gives the deformations."""
    changes: dict[str, object] = {"phi_ef": 0.0}
    if column.concrete_law == "nonlinear":
        changes |= {"law": "parabola", "tension_stiffening": False, "e_c": None, "e_cu": None}
    return column.model_copy(update=changes)


def acts_as_resultant(column: Column) -> bool:
    """Whether the rules apply to the resultant moment. Otherwise they apply to its magnitude about each axis."""
    column.require_double_symmetry(Message("a check with the magnitudes of moments"))
    return column.symmetry == Symmetry.ROTATIONAL
