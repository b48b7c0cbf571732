"""The ordinary columns by which an atlas is measured. docs/atlas.md defines them."""

from typing import Any, NamedTuple

import numpy as np

from atlas.mechanics.columns.ends import Pair
from atlas.mechanics.section.geometry import has_diameter, usual_shape

CLASSES = ("C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60")
_ROUND, _SQUARE = 0.2, 0.5
"""The shares of circles, and of squares among the rectangles."""


class Ranges(NamedTuple):
    """Lengths are in m."""

    b: Pair = 0.24, 0.60
    h_over_b: Pair = 1.0, 2.2
    diameter: Pair = 0.25, 0.80
    d1: Pair = 0.04, 0.06
    l0: Pair = 2.5, 9.0
    phi_ef: Pair = 0.0, 2.0
    steel: Pair = 0.005, 0.04
    force: Pair = 0.1, 0.9
    """Over what the member carries without a moment."""
    psi: Pair = 0.0, 90.0
    evenness: float = 1.0
    """Of the beta distribution in each range. 1 is even, and less draws the values to both ends."""
    unequal: float = 0.3
    """The share of the columns that have two effective lengths."""
    eccentricity: Pair | None = None
    """Over the side. If it is given, it sets the force."""

    def draw(self, name: str, random: np.random.Generator) -> float:
        low, high = getattr(self, name)
        return float(low + (high - low) * random.beta(self.evenness, self.evenness))


ORDINARY = Ranges()
BUILDING = Ranges(l0=(2.2, 4.5), phi_ef=(0.8, 2.0), steel=(0.01, 0.04), unequal=0.0, eccentricity=(0.0, 0.15))


class Draft(NamedTuple):
    """A column before it has a code. Each pair is about y, with h, and about z, with b."""

    layout: str
    sides: Pair
    d1: float
    l0: Pair
    concrete: str
    phi_ef: float

    @property
    def is_round(self) -> bool:
        return has_diameter(usual_shape(self.layout))

    @property
    def section(self) -> dict[str, Any]:
        """As the keys of a Column."""
        cover_z, cover_y = (self.d1 / side for side in self.sides)
        covers = {"cover_z": cover_z, "cover_y": None if self.is_round else cover_y}
        return {"shape": usual_shape(self.layout), "layout": self.layout, **covers}


def drafted(ranges: Ranges, random: np.random.Generator) -> Draft:
    names = "diameter", "b", "h_over_b", "l0", "l0", "d1", "phi_ef"
    diameter, b, ratio, first, second, d1, phi_ef = (ranges.draw(name, random) for name in names)
    if random.random() < _ROUND:
        layout, sides = "ring", (diameter, diameter)
    else:
        layout, sides = str(random.choice(["corners", "perimeter"])), (b if random.random() < _SQUARE else b * ratio, b)
    concrete = str(random.choice(CLASSES))
    return Draft(layout, sides, d1, (first, second if random.random() < ranges.unequal else first), concrete, phi_ef)
