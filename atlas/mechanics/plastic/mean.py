"""The mean curvature up to yield, and the rotation that a redistribution asks for (Eligehausen et al. 1992)."""

from functools import cache
from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.beams import STEEL_MODULUS
from atlas.mechanics.codes.concrete import NORMAL_PARABOLA
from atlas.mechanics.materials.curves import ConcreteLaw, parabola_law
from atlas.mechanics.plastic.diagram import Diagram
from atlas.mechanics.section.outline import Outline
from atlas.mechanics.section.zone import zone_forces
from atlas.tools.arrays import Floats
from atlas.tools.searching import root

CURVATURE_LAWS = ("full", "secant")


class MeanValues(NamedTuple):
    f_cm: float
    f_ctm: float
    modulus: float
    f_y: float = 500.0
    beta: float = 1.0
    """beta_1 beta_2 of tension stiffening."""


class Cracked(NamedTuple):
    moment: Floats
    x: Floats
    z: Floats
    e_c: Floats
    e_s: Floats


class MeanLaw(NamedTuple):
    """The law for moments of one sign. NaN if the steel yields at first cracking, or only after crushing."""

    d: Floats
    stiffness: Floats
    """The stiffness of the gross section."""
    e_smr: Floats
    beta: float
    first_crack: Cracked
    yielding: Cracked

    def mean_strain(self, e_s: Floats) -> Floats:
        return self.e_smr + e_s - self.beta * self.first_crack.e_s**2 / e_s

    @property
    def yield_curvature(self) -> Floats:
        return (self.mean_strain(self.yielding.e_s) + self.yielding.e_c) / 1000 / self.d

    def curvature(self, moment: Floats, law: str) -> Floats:
        """'secant' is the straight line to the yield point. 'full' leaves what is below M_r uncracked."""
        crack, yielding = self.first_crack, self.yielding
        if law == "secant":
            return moment / yielding.moment * self.yield_curvature
        way = np.maximum(moment - crack.moment, 0) / (yielding.moment - crack.moment)
        strains = (
            self.mean_strain(crack.e_s + way * (yielding.e_s - crack.e_s)) + yielding.e_c * moment / yielding.moment
        )
        return np.where(moment < crack.moment, moment / self.stiffness, strains / 1000 / self.d)


def mean_law(values: MeanValues, outline: Outline, d: Floats, steel: Floats) -> MeanLaw:
    def state(e_s: Floats) -> Cracked:
        def zone(x: Floats) -> tuple[Floats, Floats]:
            return zone_forces(_mean_parabola().curve, outline, x, e_s * x / (d - x))

        tension = steel * STEEL_MODULUS * e_s / 1000
        x = root(
            lambda x: np.sqrt(tension / values.f_cm) - np.sqrt(zone(x)[0]),
            1e-4 * d + 0 * tension,
            0.9 * d + 0 * tension,
            1e-12,
        )
        z = d - zone(x)[1]
        return Cracked(tension * z, x, z, e_s * x / (d - x), e_s)

    _, centroid, inertia = outline.gross
    m_r, e_y = values.f_ctm * outline.section_modulus, 1000 * values.f_y / STEEL_MODULUS + 0 * steel
    yielding = state(e_y)
    valid = np.where((yielding.moment > m_r) & (yielding.e_c <= _mean_parabola().e_cu), 1.0, np.nan)
    first_crack = state(root(lambda e_s: m_r - state(e_s).moment, 1e-4 * e_y, e_y, 1e-10))
    e_smr = 1000 * values.f_ctm / values.modulus * (d - centroid) / (outline.h - centroid)
    states = (Cracked(*(valid * value for value in state)) for state in (first_crack, yielding))
    return MeanLaw(d, values.modulus * inertia, e_smr, values.beta, *states)


def rotation(diagram: Diagram, length: Floats, sagging: MeanLaw, hogging: MeanLaw, law: str) -> Floats:
    """The rotation over an inner support, from both spans beside it. It is positive if the top opens."""

    def integrand(s: Floats, moment: Floats) -> Floats:
        up, down = np.maximum(moment, 0), np.maximum(-moment, 0)
        return (sagging.curvature(up, law) - hogging.curvature(down, law)) * diagram.hinge(s)

    levels = [sagging.first_crack.moment, 0 * length, -hogging.first_crack.moment]
    return (2 if diagram.system == "two-span" else 1) * length * diagram.integral(integrand, levels)


@cache
def _mean_parabola() -> ConcreteLaw:
    return parabola_law(*NORMAL_PARABOLA, peak=1.0)
