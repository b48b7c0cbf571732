"""The eccentricities and the equivalent moment of the European codes. Lengths are in m."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from atlas.mechanics.codes.values import Figure, Length, Slope, millimetres, within
from atlas.tools.problems import Message


@dataclass(frozen=True, kw_only=True)
class LeastEccentricity:
    """e_0 (EN 1992-1-1:2004, 6.1 (4)): the greatest of a length, a share of the side and a share of l0."""

    length: Annotated[Length, millimetres(5, 50), Field(alias="length_mm")] = 0.0
    share_of_side: Annotated[Figure, within(0, 0.1, Message('a fraction in quotes, such as "1/30"'))] = 0.0
    share_of_l0: Slope = 0.0

    def __call__(self, side: float, l0: float) -> float:
        return max(self.length, self.share_of_side * side, self.share_of_l0 * l0)


def e_i(tilt: float, l0: float) -> float:
    """The eccentricity of the imperfection (EN 1992-1-1:2004, 5.2 (7), Eq. 5.2)."""
    return tilt * l0 / 2


def equivalent_moment(top: float, bottom: float) -> float:
    """M_0e of a braced column (EN 1992-1-1:2004, 5.8.8.2 (2), Eq. 5.32). Equal signs mean single curvature."""
    greater, lesser = sorted((top, bottom), key=abs, reverse=True)
    return max(abs(0.6 * greater + 0.4 * lesser), 0.4 * abs(greater))


def lesser_end_moment(equivalent: float, greater: float) -> float | None:
    """The M_01 with which Eq. 5.32 gives this M_0e. None at its floor, where many do."""
    return (equivalent - 0.6 * greater) / 0.4 if equivalent > 0.4 * greater * (1 + 1e-9) else None
