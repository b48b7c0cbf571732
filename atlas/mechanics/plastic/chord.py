"""The tension chord (Marti et al. 1998) and the rotation capacity that Gitz (2025) draws from it.

These are a model's mean values, with no safety factor. They are not the values of a code.
"""

from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.beams import STEEL_MODULUS
from atlas.mechanics.codes.steel import DUCTILITY
from atlas.tools.arrays import Floats
from atlas.tools.searching import bisect

HINGE_LENGTH = 2.0
"""The length of a plastic hinge over d."""
STEELS = (*DUCTILITY, "C-hot-rolled")

_PLATEAU_END = 20.0


class Steel(NamedTuple):
    """Elastic to f_sy, level to e_sh, then straight to (e_su, f_su)."""

    f_sy: float
    f_su: float
    e_su: float
    e_sh: float = 0.0
    """Zero for cold-worked steel, which hardens at once."""
    modulus: float = STEEL_MODULUS

    @property
    def e_sy(self) -> float:
        return 1000 * self.f_sy / self.modulus

    @property
    def hardening_start(self) -> float:
        return max(self.e_sh, self.e_sy)

    @property
    def hardening(self) -> float:
        """In MPa for each per mille."""
        return (self.f_su - self.f_sy) / (self.e_su - self.hardening_start)


class Chord(NamedTuple):
    steel: Steel
    f_ct: Floats
    spacing: Floats
    """The spacing of the cracks over the diameter of the bars."""

    def mean_strain(self, stress: Floats | float) -> Floats:
        """`stress` is that at a crack. Bond is 2 f_ct where the bar is elastic, and f_ct where it has yielded."""
        steel, excess = self.steel, np.maximum(stress - self.steel.f_sy, 0)
        yielded = np.minimum(excess / (2 * self.f_ct * self.spacing), 1)
        plastic = steel.hardening_start + (excess - yielded * self.f_ct * self.spacing) / steel.hardening
        elastic = 1000 * (stress - excess - 2 * self.f_ct * self.spacing * (1 - yielded)) / steel.modulus
        return yielded * plastic + (1 - yielded) * elastic

    def stress_for(self, mean_strain: Floats) -> Floats:
        """The stress at a crack, between yield and rupture."""
        limits = self.steel.f_sy + 0 * mean_strain, self.steel.f_su
        return bisect(lambda stress: self.mean_strain(stress) <= mean_strain, *limits, 40)[0]


class Capacity(NamedTuple):
    """The plastic curvatures at which the bars rupture and the concrete crushes, times d."""

    rupture: Floats
    crushing: Floats

    @property
    def curvature(self) -> Floats:
        """NaN if the concrete crushes before the steel yields."""
        return np.where(self.crushing > 0, np.minimum(self.rupture, self.crushing), np.nan)

    @property
    def rotation(self) -> Floats:
        return HINGE_LENGTH * self.curvature


def steel_of(name: str, f_sy: float) -> Steel:
    """It has the least ductility of its class in EN 1992-1-1:2004, Annex C, Table C.1."""
    ratio, e_su = DUCTILITY[name[0]]
    return Steel(f_sy, ratio * f_sy, e_su, _PLATEAU_END * name.endswith("hot-rolled"))


def bond_strength(f_cc: Floats | float) -> Floats:
    """f_ct from the cylinder strength."""
    return 0.3 * np.asarray(f_cc) ** (2 / 3)


def greatest_spacing(steel: Floats, b: Floats, cover: Floats) -> Floats:
    """The spacing over the bars' diameter. The chord is twice as deep as `cover`, from the face to their axes."""
    ratio = steel / (2 * b * cover)
    return (1 - ratio) / (4 * ratio)


def capacity(chord: Chord, xi: Floats, e_cu: Floats | float, e_smy: Floats | None = None) -> Capacity:
    """The compression zone is xi d deep. `e_smy` replaces the mean strain at yield."""
    start = chord.mean_strain(chord.steel.f_sy) if e_smy is None else e_smy
    arm = np.maximum(1 - xi, 1e-6)
    return Capacity((chord.mean_strain(chord.steel.f_su) - start) / arm / 1000, (e_cu / xi - start / arm) / 1000)
