"""The ordinary columns by which an atlas is measured. docs/atlas.md defines them."""

from collections.abc import Iterator
from math import atan2, cos, degrees, hypot, radians, sin
from typing import Any, NamedTuple

import numpy as np

from atlas.books.atlas.eurocode.computing.capacities import moments, tips
from atlas.books.atlas.real import Demand, RealColumn
from atlas.mechanics.columns.cases import cases_of
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair
from atlas.mechanics.columns.resistance import required_omega_of

CLASSES = ("C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60")
_ROUND, _SQUARE, _UNEQUAL = 0.2, 0.5, 0.3
"""The shares of circles, of squares among the rectangles, and of columns with two effective lengths."""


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

    def draw(self, name: str, random: np.random.Generator) -> float:
        low, high = getattr(self, name)
        return float(low + (high - low) * random.beta(self.evenness, self.evenness))


ORDINARY = Ranges()


def ordinary_columns(model: Column, count: int, seed: int, ranges: Ranges = ORDINARY) -> Iterator[RealColumn]:
    """With the code and the steel of `model`. Each has equal end moments, which its member just carries."""
    random = np.random.default_rng(seed)
    for _ in range(count):
        real = unloaded(model, ranges, random)
        steel, share, psi = (ranges.draw(name, random) for name in ("steel", "force", "psi"))
        yield loaded(real, steel * real.area / real.steel_per_omega, share, psi)


def with_section(model: Column, layout: str, sides: Pair, d1: float, concrete: str, phi_ef: float) -> Column:
    is_round = layout == "ring"
    return model.replace(
        shape="circle" if is_round else "rectangle",
        layout=layout,
        cover_z=d1 / sides[0],
        cover_y=None if is_round else d1 / sides[1],
        concrete=concrete,
        phi_ef=phi_ef,
    )


def loaded(real: RealColumn, omega: float, share: float, psi: float) -> RealColumn:
    """With a share of the centric force that it carries with `omega`, and the moment that it then still carries."""
    place: dict[str, Any] = {"omega": omega, "psi": psi, "l0z_h": real.slenderness[0], "l0y_b": real.slenderness[1]}
    nu = -share * tips(real.column, -1, **place)
    moment = float(moments(real.column, nu, **place)) * real.force_unit
    carried = moment * cos(radians(psi)) * real.sides[0], moment * sin(radians(psi)) * real.sides[1]
    return real._replace(force=float(nu) * real.force_unit, member_moments=carried, end_moments=carried)


def exact_steel(real: RealColumn) -> float:
    return real.steel(float(np.max([_exact_omega(demand) for demand in real.demands])))


def _exact_omega(demand: Demand) -> float:
    (y, z), (l0z_h, l0y_b) = demand.mu, demand.slenderness
    loads = {"nu": demand.nu, "mu": hypot(y, z), "psi": degrees(atan2(z, y)), "tilt_turns": demand.tilt_turns}
    return float(required_omega_of(demand.column, cases_of(demand.column, l0z_h=l0z_h, l0y_b=l0y_b, **loads)).omega)


def unloaded(model: Column, ranges: Ranges, random: np.random.Generator) -> RealColumn:
    names = "diameter", "b", "h_over_b", "l0", "l0", "d1", "phi_ef"
    diameter, b, ratio, first, second, d1, phi_ef = (ranges.draw(name, random) for name in names)
    if random.random() < _ROUND:
        layout, sides = "ring", (diameter, diameter)
    else:
        layout, sides = str(random.choice(["corners", "perimeter"])), (b if random.random() < _SQUARE else b * ratio, b)
    column = with_section(model, layout, sides, d1, str(random.choice(CLASSES)), phi_ef)
    return RealColumn(column, sides, (first, second if random.random() < _UNEQUAL else first), 0.0, (0, 0), (0, 0))
