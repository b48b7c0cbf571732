"""A monolithic section in states I and II, transformed with the age-adjusted modulus (Strohbusch 2010, ch. 5)."""

from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.beams import STEEL_MODULUS
from atlas.mechanics.section.outline import Outline
from atlas.tools.arrays import Flags, Floats


class Section(NamedTuple):
    """Depths run from the compressed face. `as1` is the tension steel."""

    outline: Outline
    d: Floats
    as1: Floats
    d2: Floats
    as2: Floats


class TransformedSection(NamedTuple):
    """The transformed section of one state, in units of concrete."""

    modulus: Floats
    centroid: Floats
    """In state II, also the depth of the compression zone."""
    inertia: Floats
    steel_moment: Floats

    @property
    def flexibility(self) -> Floats:
        """The curvature from a unit moment."""
        return 1 / (self.modulus * self.inertia)

    def warping(self, eps_cs: Floats) -> Floats:
        """The curvature from shrinkage (EN 1992-1-1:2004, 7.4.3 (6), Eq. 7.21)."""
        return -eps_cs / 1000 * STEEL_MODULUS * self.steel_moment * self.flexibility


def uncracked(section: Section, modulus: Floats, *, net: bool = False) -> TransformedSection:
    return _transformed(section, modulus, section.outline.h, net)


def cracked(section: Section, modulus: Floats, *, net: bool = False) -> TransformedSection:
    return _transformed(section, modulus, _neutral_axis(section, STEEL_MODULUS / modulus, net), net)


def _neutral_axis(section: Section, n: Floats, net: bool) -> Floats:
    """The first moment about the axis is a quadratic in its depth, once it is known what lies above the axis."""
    (b_upper, t, b_lower, _), d, as1, d2, as2 = section

    def lies_below(depth: Floats) -> Flags:
        area, first, _ = section.outline.moments(depth)
        steel = n * (as1 * (depth - d) + as2 * (depth - d2)) - net * as2 * np.maximum(depth - d2, 0)
        return area * depth - first + steel < 0

    step = np.where(lies_below(t), b_upper - b_lower, 0.0)
    upper_steel = (n - lies_below(d2)) * as2 if net else n * as2
    linear = step * t + n * as1 + upper_steel
    constant = step * t * t / 2 + n * as1 * d + upper_steel * d2
    return 2 * constant / (linear + np.sqrt(linear * linear + 2 * (b_upper - step) * constant))


def _transformed(section: Section, modulus: Floats, active_depth: Floats, net: bool) -> TransformedSection:
    outline, d, as1, d2, as2 = section
    n = STEEL_MODULUS / modulus
    lower, upper = ((n - (at < active_depth)) * steel if net else n * steel for at, steel in ((d, as1), (d2, as2)))
    concrete, first, second = outline.moments(active_depth)
    area = concrete + lower + upper
    centroid = (first + lower * d + upper * d2) / area
    inertia = second + lower * d * d + upper * d2 * d2 - area * centroid * centroid
    return TransformedSection(modulus, centroid, inertia, as1 * (d - centroid) + as2 * (d2 - centroid))
