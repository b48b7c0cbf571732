"""The records in which the solver reads a column. `columns/model.py` fills them."""

from typing import Annotated

from atlas.mechanics.section.records import SectionModel

MOST_STATIONS = 64
MOST_SECTIONS = MOST_STATIONS + 1


class Station:
    """A point of the quadrature rule along the cantilever, from 0 at the head to 1 at the base."""

    position: float
    gap: float
    """The distance from the station before."""
    weight: float
    relief: float
    """What the rule adds wrongly at the kink of min(s, t), per unit of curvature there."""


class ColumnModel:
    section: SectionModel
    has_check: bool
    check: SectionModel
    """Where the code checks the base with a second law, that section is one more station, which has no length."""
    tilt: float
    tilts_one_way: bool
    caution: float
    """Steps along a path are this share of their natural length at most."""
    base: int
    first_critical: int
    """The first station that can reach a strain limit."""
    last: int
    """The base, or the last checked section behind it."""
    stations: Annotated[list[Station], MOST_SECTIONS]
