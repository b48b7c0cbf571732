"""How far a real column leans, and which way."""

from atlas.mechanics.columns.column import Column
from atlas.mechanics.section.shapes import Symmetry


def tilt_over(column: Column, length: float) -> float:
    """theta_i = theta_0 alpha_h, for one member of this length in m (EN 1992-1-1:2004, 5.2 (5), Eq. 5.1)."""
    return column.rules.tilt * column.rules.detailing.height_factor(length)


def tilt_turns(column: Column, *, is_asked: bool = False) -> bool:
    """Whether a real column leans towards its moment, and not along y and z. Only a round one can.

    It does if its code says so, as in an atlas, or if that `is_asked`. A row of a schedule asks by naming its
    imperfection. The catalogue always asks, since its page of a round column has no axes.
    A dimensionless chart is no real column, and follows `Column.tilt_follows_moment`.
    """
    return column.symmetry == Symmetry.ROTATIONAL and (is_asked or column.rules.detailing.tilt_turns)
