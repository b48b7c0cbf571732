"""One direction of bending of a whole member, and the cases that two of them make.

x runs from 0 at the top to 1 at the bottom. With d the size of the section in the direction of deflection, lengths
are over d, and moments over A_c d f_cd.
"""

from collections.abc import Sequence
from math import atan2, degrees, hypot
from typing import Any, NamedTuple

import numpy as np

from atlas.mechanics.columns.member.lines import FirstOrder
from atlas.mechanics.columns.member.records import MemberCase
from atlas.mechanics.columns.member.statics import Span
from atlas.tools.compiler import dtype_of

_RIGID = 1e4
"""A spring that is a hundred thousand times as stiff as a column, and yet leaves the moment at its end ten digits."""


class BendingPlane(NamedTuple):
    """Equal signs of the end moments mean single curvature, and a positive load adds positive moments."""

    length: float
    top: float = 0.0
    bottom: float = 0.0
    load: float = 0.0
    """The even transverse load times the length squared."""
    sways: bool = False
    top_spring: float = 0.0
    bottom_spring: float = 0.0
    """Moment per radian. A cantilever sways, and has an infinite one at the bottom."""
    top_turn: float = 0.0
    bottom_turn: float = 0.0
    """The rotation of an end at which it has the given moment. Its spring resists any other. See `as_in_a_frame`."""

    @property
    def line(self) -> FirstOrder:
        return FirstOrder(self.top, self.bottom, self.load)

    def as_in_a_frame(self, stiffness: float) -> "BendingPlane":
        """Add the turns at which an elastic column has the given end moments, as in a first-order frame analysis.

        `stiffness` is its EI, over A_c d² f_cd. The sway of the frame is not known. It is taken as that which needs the
        least moments on the two joints, which is exact where one end is pinned or the frame carries only the shear.
        """
        top = self.length / stiffness * (self.top / 3 + self.bottom / 6 + self.load / 24)
        bottom = self.length / stiffness * (self.top / 6 + self.bottom / 3 + self.load / 24)
        above, below = (spring * 1000 / self.length for spring in self._springs)
        sway = 0.0
        if self.sways and above + below:
            sway = (below * (self.bottom + below * bottom) - above * (self.top + above * top)) / (above**2 + below**2)
        return self._replace(top_turn=top + sway, bottom_turn=bottom - sway)

    @property
    def _springs(self) -> tuple[float, float]:
        """The stiffnesses at the top and the bottom, in the solver's unit of rotation."""
        return min(self.top_spring * self.length / 1000, _RIGID), min(self.bottom_spring * self.length / 1000, _RIGID)

    @property
    def span(self) -> Span:
        """Without any load it has the shape of a transverse one, so that it still has a capacity."""
        loaded = self if self.line.greatest else self._replace(bottom=1.0) if self.sways else self._replace(load=1.0)
        unit, (above, below) = loaded.line.greatest, self._springs
        top = loaded.top + above * self.top_turn * 1000 / self.length
        bottom = loaded.bottom + below * self.bottom_turn * 1000 / self.length
        shear = loaded.bottom - loaded.top if self.sways else 0.0
        return Span(top / unit, bottom / unit, loaded.load / unit, shear / unit, above, below, float(self.sways), 0.0)


class Loaded(NamedTuple):
    """A whole member under one load case."""

    nu: float
    about_y: BendingPlane
    about_z: BendingPlane
    tilt_turns: bool = False


def member_cases(members: Sequence[Loaded]) -> Any:
    """An array of MemberCase records, without steel."""
    cases = np.zeros(len(members), dtype_of(MemberCase))
    moments = [(member.about_y.line.greatest, member.about_z.line.greatest) for member in members]
    cases["mu"], cases["psi"] = [hypot(y, z) for y, z in moments], [degrees(atan2(z, y)) for y, z in moments]
    cases["nu"], cases["tilt_turns"] = [member.nu for member in members], [member.tilt_turns for member in members]
    for axis, length in (("about_y", "l0z_h"), ("about_z", "l0y_b")):
        planes = [getattr(member, axis) for member in members]
        cases[axis], cases[length] = [tuple(plane.span) for plane in planes], [plane.length for plane in planes]
    return cases
