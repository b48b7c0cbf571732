"""How far a real column leans, and which way."""

from math import sqrt

from atlas.mechanics.columns.column import Column


def tilt_over(column: Column, length: float) -> float:
    """theta_i = theta_0 alpha_h, for one member of this length in m (EN 1992-1-1:2004, 5.2 (5), Eq. 5.1)."""
    alpha_h = min(max(2 / sqrt(length), column.rules.detailing.least_height_factor), 1.0)
    return column.rules.tilt * alpha_h


def tilt_turns(column: Column, *, is_asked: bool = False) -> bool:
    """Whether a real column leans towards its moment, and not along y and z. Only a round one can.

    It does if its code says so, as in an atlas, or if that `is_asked`. A row of a schedule asks by naming its
    imperfection. The catalogue always asks, since its page of a round column has no axes.
    A dimensionless chart is no real column, and follows `Column.tilt_follows_moment`.
    """
    return column.is_round and (is_asked or column.rules.detailing.tilt_turns)
