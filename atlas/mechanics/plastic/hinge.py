"""The bending of a singly reinforced rectangle up to failure, by the formulas of Gitz (2025)."""

from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.beams import STEEL_MODULUS
from atlas.mechanics.deflection.section import Section, TransformedSection, cracked
from atlas.mechanics.plastic.chord import (
    HINGE_LENGTH,
    Capacity,
    Chord,
    Steel,
    bond_strength,
    capacity,
    greatest_spacing,
)
from atlas.mechanics.section.outline import rectangle
from atlas.tools.arrays import Floats


class Concrete(NamedTuple):
    f_cc: float
    modulus: float
    block: float
    """The strength in the stress block."""
    e_cu: float = 5.0


class Law(NamedTuple):
    """A polyline from the origin, level after its last point. The points lie along the first axis."""

    curvatures: Floats
    moments: Floats

    def curvature(self, moment: Floats) -> Floats:
        """The moment is at least zero. A level piece is taken as rising ever so little; the last has no end."""
        least = 1e-10 * self.moments[-1]
        total = np.maximum(moment - self.moments[-1], 0) / least * self.curvatures[-1]
        for at in range(1, len(self.moments)):
            rise = np.maximum(self.moments[at] - self.moments[at - 1], least)
            total = total + np.clip((moment - self.moments[at - 1]) / rise, 0, 1) * (
                self.curvatures[at] - self.curvatures[at - 1]
            )
        return total

    def moment(self, curvature: Floats) -> Floats:
        """NaN beyond the last point."""
        runs, rises = np.diff(self.curvatures, axis=0), np.diff(self.moments, axis=0)
        shares = np.clip((curvature - self.curvatures[:-1]) / np.maximum(runs, 1e-30), 0, 1)
        return np.where(curvature <= self.curvatures[-1], (shares * rises).sum(axis=0), np.nan)


class Hinge(NamedTuple):
    concrete: Concrete
    chord: Chord
    b: Floats
    h: Floats
    d: Floats
    area: Floats
    spacing_factor: Floats
    """lambda: 0.5 for the least spacing of cracks, 1 for the greatest."""

    @property
    def m_r(self) -> Floats:
        return self.chord.f_ct * self.b * self.h**2 / 6

    @property
    def stiffness_i(self) -> Floats:
        return self.concrete.modulus * self.b * self.h**3 / 12

    @property
    def state_ii(self) -> TransformedSection:
        area = self.area * self.chord.steel.modulus / STEEL_MODULUS
        return cracked(
            Section(rectangle(self.b, self.h), self.d, area, 0 * area, 0 * area), self.concrete.modulus + 0 * area
        )

    @property
    def stiffness_ii(self) -> Floats:
        return 1 / self.state_ii.flexibility

    @property
    def m_y(self) -> Floats:
        return self.area * self.chord.steel.f_sy * (self.d - self.state_ii.centroid / 3)

    @property
    def stiffening(self) -> Floats:
        """The curvature that the concrete between the cracks saves."""
        at_steel = self.chord.f_ct / (self.concrete.modulus * (self.d - self.state_ii.centroid))
        return self.spacing_factor / 2 * (self.m_r / self.stiffness_ii - at_steel)

    def zone_at(self, stress: Floats | float) -> Floats:
        return self.area * stress / (0.85 * self.b * self.concrete.block)

    @property
    def x_u(self) -> Floats:
        """It is taken at the rupture of the bars for all plastic states, which is on the safe side for crushing."""
        return self.zone_at(self.chord.steel.f_su)

    def plastic_moment(self, stress: Floats | float) -> Floats:
        return self.area * stress * (self.d - 0.425 * self.x_u)

    def plastic_rotation(self, stress: Floats) -> Floats:
        strain = self.chord.mean_strain(stress) - self.chord.mean_strain(self.chord.steel.f_sy)
        return HINGE_LENGTH * strain / 1000 / (1 - self.x_u / self.d)

    @property
    def capacity(self) -> Capacity:
        return capacity(self.chord, self.x_u / self.d, self.concrete.e_cu)

    @property
    def failure_stress(self) -> Floats:
        return self.chord.stress_for(self.concrete.e_cu * (self.d - self.x_u) / self.x_u)

    @property
    def is_ductile(self) -> np.ndarray:
        """Whether it cracks, then yields, and then fails."""
        return (
            (self.m_y > self.m_r) & (self.capacity.crushing > 0) & (self.chord.mean_strain(self.chord.steel.f_sy) > 0)
        )

    @property
    def law(self) -> Law:
        """NaN unless it is ductile. The plastic curvature comes on top of that at yield."""
        m_r, m_u = self.m_r, self.plastic_moment(self.failure_stress)
        m_y, first_crack = np.minimum(self.m_y, m_u), m_r / self.stiffness_i
        all_cracks, at_yield = (np.maximum(m / self.stiffness_ii - self.stiffening, first_crack) for m in (m_r, m_y))
        curvatures = [0 * m_u, first_crack, all_cracks, at_yield, at_yield + self.capacity.curvature / self.d]
        valid = np.where(self.is_ductile, 1.0, np.nan)
        return Law(
            *(valid * np.array(np.broadcast_arrays(*points)) for points in (curvatures, [0 * m_u, m_r, m_r, m_y, m_u]))
        )


def effective_strength(f_cc: float) -> float:
    """The strength in the stress block."""
    return min(f_cc, 2.7 * f_cc ** (2 / 3))


def hinge_of(
    concrete: Concrete, steel: Steel, b: Floats, h: Floats, d: Floats, area: Floats, spacing_factor: Floats
) -> Hinge:
    spacing = spacing_factor * np.maximum(greatest_spacing(area, b, h - d), 1.0)
    return Hinge(concrete, Chord(steel, bond_strength(concrete.f_cc), spacing), b, h, d, area, spacing_factor)
