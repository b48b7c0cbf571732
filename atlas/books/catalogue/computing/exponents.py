"""The exponent a with which a rectangle carries any moments that meet (My/M_Rdy)^a + (Mz/M_Rdz)^a <= 1."""

import numpy as np

from atlas.books.catalogue.computing.caged import RESERVE, CagedColumn
from atlas.mechanics.columns.ends import section_of
from atlas.mechanics.columns.resistance import capacity, capacity_of
from atlas.members.moments import with_imperfection
from atlas.tools.arrays import Flags, Floats
from atlas.tools.searching import bisect

_GREATEST, _STEPS = 2.0, 20
"""An exponent is rounded down to twentieths."""
_KEPT = 1 + RESERVE / 2
"""Half of the lines' reserve is kept for what lies between the directions that are tried."""

_SKEW = np.array([0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97])
"""The directions that are tried, as the share of Mz/M_Rdz in the sum of both ratios.

They close up towards the axes. The rule's curve meets those at a right angle, and that of a tilted column does not.
"""
_CONTOUR = np.linspace(0, 90, 25)
"""The directions, in degrees, of the corners of a polygon inside the moments that a section carries."""


def member_exponents(caged: CagedColumn, lengths: Floats, forces: Floats, moments: Floats) -> Floats:
    """One for each length: the least at the forces [length, point], with M_Rd [length, axis, point]."""
    ratios = _directions(caged)
    y, z = _skew_moments(moments, ratios) / caged.unit / caged.sides[:, None, None, None]
    loads = {"nu": -forces[..., None] / caged.unit, "psi": np.degrees(np.arctan2(z, y))}
    carried = capacity_of(caged.column, caged.member_cases(lengths[:, None, None], **loads)).mu
    return _through(ratios, carried / np.hypot(y, z).clip(min=1e-12))


class EndSections:
    """The end sections of a rectangle at the forces [length, point], with the imperfection and e_0."""

    def __init__(self, caged: CagedColumn, lengths: Floats, forces: Floats) -> None:
        self._caged = caged
        is_square = caged.outline.axes == 1
        loads = {"nu": -forces[..., None] / caged.unit, "psi": _CONTOUR[_CONTOUR <= 45] if is_square else _CONTOUR}
        mu = capacity(section_of(caged.column), omega=caged.omega, l0y_b=0, l0z_h=0, **loads).mu
        self._radii = np.concatenate([mu, mu[..., -2::-1]], axis=-1) if is_square else mu
        ways = [with_imperfection(caged.under_unit_force(l0), (0.0, 0.0)) for l0 in lengths.tolist()]
        floors = [caged.raised_to_e_0(l0, (0.0, 0.0)) for l0 in lengths.tolist()]
        # The axes of both are [way, floor, axis, length, point, direction].
        self._added = np.moveaxis(np.array(ways), 0, -1)[:, None, :, :, None, None] * forces[..., None]
        self._floors = np.moveaxis(np.array(floors), 0, -1)[..., None, None] * forces[..., None]

    def exponents(self, moments: Floats) -> Floats:
        """One for each length, with M_Rd [length, axis, point]."""
        ratios = _directions(self._caged)
        tried = _skew_moments(moments, ratios)
        reach = bisect(lambda factor: self._carry(factor * tried), np.zeros(tried.shape[1:]), 2.0, 14)[0]
        return _through(ratios, reach)

    def _carry(self, moments: Floats) -> Flags:
        acting = np.maximum(moments + self._added, self._floors)
        y, z = np.moveaxis(acting / self._caged.unit / self._caged.sides[:, None, None, None], 2, 0)
        step, angle = np.radians(_CONTOUR[1]), np.arctan2(z, y)
        side = np.minimum(angle // step, len(_CONTOUR) - 2).astype(int)
        near, far = (np.take_along_axis(self._radii[None, None], side + at, axis=-1) for at in range(2))
        # A point lies inside a side of the polygon if it spans less area with both corners than they do together.
        past = angle - side * step
        inside = np.hypot(y, z) * (near * np.sin(past) + far * np.sin(step - past)) <= near * far * np.sin(step)
        return inside.all(axis=(0, 1))


def _directions(caged: CagedColumn) -> Floats:
    """My/M_Rdy and Mz/M_Rdz [axis, direction] on the straight line between both resistances."""
    skew = _SKEW if caged.outline.axes == 2 else _SKEW[_SKEW <= 0.5]
    return np.array([1 - skew, skew])


def _skew_moments(moments: Floats, ratios: Floats) -> Floats:
    """[axis, length, point, direction]."""
    return np.moveaxis(moments, 1, 0)[..., None] * ratios[:, None, None]


def _through(ratios: Floats, reach: Floats) -> Floats:
    """The greatest exponent whose curve stays within `reach` [length, point, direction] times the `ratios`.

    It is at least 1, since the lines have been lowered until the straight sum holds.
    """
    y, z = (ratio * reach.clip(max=2) / _KEPT for ratio in ratios)
    exponents = bisect(lambda a: y**a + z**a >= 1, np.ones(reach.shape), _GREATEST, 12)[0]
    return np.floor(_STEPS * exponents.min(axis=(1, 2))) / _STEPS
