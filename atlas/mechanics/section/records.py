"""The records in which kernels read a section. `model.py` fills them, so no kernel imports a code or a material."""

from typing import Annotated

from atlas.mechanics.section.reinforcement import MOST_BARS, Bar, Ring, Strip
from atlas.tools.arrays import Floats

MOST_PIECES = 128


class CurveModel:
    count: int
    breaks: Annotated[Floats, MOST_PIECES + 1]
    origins: Annotated[Floats, MOST_PIECES]
    cubics: Annotated[Floats, MOST_PIECES, 4]
    is_polyline: bool
    intercepts: Annotated[Floats, MOST_PIECES]
    """The stress at which each piece, continued, passes zero strain."""


class SectionModel:
    """A doubly symmetric section with one law for its concrete and one for its steel."""

    is_round: bool
    """Whether the concrete is a disc. Otherwise it is a rectangle."""
    is_net: bool
    hole: float
    e_c: float
    e_cu: float
    e_yd: float
    e_su: float
    concrete: CurveModel
    steel: CurveModel
    bar_count: int
    strip_count: int
    ring_count: int
    bars: Annotated[list[Bar], MOST_BARS]
    """Each stands for itself and its three mirror images, all with its share. On an axis, they coincide in pairs."""
    strips: Annotated[list[Strip], 4]
    rings: Annotated[list[Ring], 2]


class BlockModel:
    net: SectionModel
    gross: SectionModel
    """It serves steel that enters the block with a jump. The concrete that this displaces is deducted separately."""
    displaced: float
    """The stress of the block over that of the steel."""
