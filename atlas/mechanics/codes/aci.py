"""The clauses of ACI 318-19 for columns, in its inch-pound edition. Stresses are in MPa, and lengths in m."""

from math import pi, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.codes.concrete import Parabola
from atlas.tools.arrays import Floats

CODE = "aci-318"
"""The name of the shipped file, for defaults and messages. `Code.is_aci` tells whether these clauses apply."""

INCH = 0.0254
KIP = 4.4482216152605
"""One kip in kN."""
KSI = KIP / INCH**2 / 1000

EDGE_STRAIN = 3.0
"""The greatest strain of the concrete, in per mille (22.2.2.1)."""
BLOCK_STRESS = 0.85
"""The stress of the block over f'c (22.2.2.4.1)."""
TENSION_PHI, TRANSITION_STRAIN = 0.90, 3.0
"""Table 21.2.2: phi reaches this value so far beyond the yield strain."""
STIFFNESS_PHI = 0.75
"""The factor on P_c in the magnifier (6.6.4.5.2)."""
NONLINEAR_STIFFNESS_PHI = 0.80
"""The factor on the stiffness in a nonlinear analysis, from the commentaries of 2008 and 2011."""
MOMENT_LIMIT = 1.4
"""6.2.5.3: the total moment over that of first order."""
USUAL_SUSTAINED_SHARE = 0.6
"""β_dns where none is given (R6.6.4.4.4)."""
LEAST_CONCRETE, GREATEST_STEEL, GREATEST_STEEL_IN_P0 = 2.5 * KSI, 100 * KSI, 80 * KSI
"""19.2.1.1, 20.2.2.4 and 22.4.2.1."""
CLEAR_COVER = 1.5 * INCH
"""20.5.1.3.1, to the tie of a column that is cast in place."""


class Confinement(NamedTuple):
    phi: float
    """Table 21.2.2, while compression controls."""
    axial_share: float
    """Table 22.4.2.1: P_n,max over P_0."""
    least_bars: int
    """10.7.3.1."""


TIED, SPIRAL = "tied", "spiral"
CONFINEMENTS = {TIED: Confinement(0.65, 0.80, 4), SPIRAL: Confinement(0.75, 0.85, 6)}

STIFFNESSES = ("a", "b", "c")
"""The equations of 6.6.4.4.4."""


class BarSize(NamedTuple):
    name: str
    diameter: float
    area: float
    """The tabulated area, which is not quite that of the circle."""


BAR_SIZES = tuple(
    BarSize(f"#{number}", round(diameter * INCH, 9), area * INCH**2)
    for number, diameter, area in (
        (3, 0.375, 0.11), (4, 0.5, 0.20), (5, 0.625, 0.31), (6, 0.75, 0.44), (7, 0.875, 0.60), (8, 1.0, 0.79),
        (9, 1.128, 1.00), (10, 1.27, 1.27), (11, 1.41, 1.56), (14, 1.693, 2.25), (18, 2.257, 4.00),
    )
)  # fmt: skip


def bar_size(diameter: float) -> BarSize | None:
    """The US bar with this nominal diameter, if there is one."""
    return next((size for size in BAR_SIZES if abs(size.diameter - diameter) < 2e-5), None)


def tie_diameter(bar_diameter: float) -> float:
    """25.7.2.2: #3 around bars up to #10, and #4 around larger ones."""
    return (0.375 if bar_diameter < 1.3 * INCH else 0.5) * INCH


def admits_concrete(f_c: float) -> bool:
    return f_c >= LEAST_CONCRETE * (1 - 1e-9)


def admits_steel(f_y: float) -> bool:
    """690 MPa passes as 100 ksi."""
    return f_y <= GREATEST_STEEL * 1.001


def concrete_modulus(f_c: float) -> float:
    """19.2.2.1 (b), for concrete of normal weight: 57,000 times the root of f'c, in psi."""
    return 57 * sqrt(1000 * f_c / KSI) * KSI


def beta_1(f_c: float) -> float:
    """Table 22.2.2.4.3: the depth of the stress block over that of the neutral axis."""
    return min(max(0.85 - 0.05 * (f_c / KSI - 4), 0.65), 0.85)


def phi(confinement: Confinement, strain: ArrayLike, yield_strain: ArrayLike) -> Floats:
    """Table 21.2.2, from the tensile strain of the outermost steel in per mille."""
    share = np.clip((np.asarray(strain) - np.asarray(yield_strain)) / TRANSITION_STRAIN, 0, 1)
    return confinement.phi + (TENSION_PHI - confinement.phi) * share


def squash_load(f_c: float, f_y: float, ratio: Floats) -> Floats:
    """22.4.2.2: P_0 over f'c A_g, with `ratio` for A_st/A_g."""
    return BLOCK_STRESS * (1 - ratio) + min(f_y, GREATEST_STEEL_IN_P0) / f_c * ratio


def spiral_ratio(gross_over_core: float, f_c: float, f_yt: float) -> float:
    """25.7.3.3: the least volume of a spiral over that of its core."""
    return 0.45 * (gross_over_core - 1) * f_c / f_yt


def slenderness_limit(end_ratio: float, *, sways: bool) -> float:
    """6.2.5.1: the k l_u/r up to which slenderness is neglected. M1/M2 is negative in single curvature."""
    return 22.0 if sways else min(34 + 12 * end_ratio, 40.0)


def moment_factor(end_ratio: float) -> float:
    """6.6.4.5.3: C_m without transverse load. M1/M2 is negative in single curvature."""
    return 0.6 - 0.4 * end_ratio


def least_eccentricity(side: float) -> float:
    """6.6.4.5.4: M_2,min over P_u."""
    return 0.6 * INCH + 0.03 * side


def stiffness_a(concrete: Floats) -> Floats:
    """6.6.4.4.4 (a): (EI)eff (1 + beta_dns) from E_c I_g."""
    return 0.4 * concrete


def stiffness_b(concrete: Floats, steel: Floats) -> Floats:
    """6.6.4.4.4 (b): the same from E_c I_g and E_s I_se."""
    return 0.2 * concrete + steel


def stiffness_c(concrete: Floats, ratio: Floats, eccentricity: Floats, axial_share: Floats) -> Floats:
    """6.6.4.4.4 (c) and Table 6.6.3.1.1 (b): the same from E_c I_g, A_st/A_g, M_u/(P_u h) and P_u/P_0."""
    return concrete * np.clip((0.8 + 25 * ratio) * (1 - eccentricity - 0.5 * axial_share), 0.35, 0.875)


def critical_load(stiffness: Floats, length: Floats) -> Floats:
    """6.6.4.4.2: P_c from (EI)eff and k l_u. It is infinite without a length."""
    with np.errstate(divide="ignore"):
        return pi**2 * stiffness / length**2


def magnifier(c_m: Floats, force: Floats, critical: Floats) -> Floats:
    """6.6.4.5.2: delta. It is infinite from 0.75 P_c on."""
    rest = 1 - force / (STIFFNESS_PHI * critical)
    return np.where(rest > 0, np.maximum(c_m / np.maximum(rest, 1e-300), 1.0), np.inf)


def softened_length(length: Floats) -> Floats:
    """A column whose stiffness is reduced deflects as one does that is longer by the root of the factor."""
    return length / sqrt(NONLINEAR_STIFFNESS_PHI)


def deflection_law(name: str, f_c: float) -> Parabola:
    """Our reading of 6.8, which gives no law: a parabola with the slope E_c that peaks at f'c (Hognestad 1951).

    In strong concrete it would peak beyond the edge strain, and gets a lower exponent instead.
    """
    elastic = 1000 * f_c / concrete_modulus(f_c)
    peak = min(2 * elastic, EDGE_STRAIN)
    return Parabola(peak, EDGE_STRAIN, peak / elastic)
