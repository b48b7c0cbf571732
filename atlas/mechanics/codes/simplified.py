"""The clauses of the simplified methods for columns, by their numbers in EN 1992-1-1:2004. All arguments broadcast.

n is the compression over A_c f_cd, and λ is l0/i. Lengths and moments may have any one unit.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from atlas.mechanics.codes.values import Figure, Flag, Removable, one_of, within
from atlas.tools.arrays import Flags, Floats
from atlas.tools.phrases import Phrase

NOMINAL_CURVATURE, NOMINAL_STIFFNESS = METHODS = ("nominal-curvature", "nominal-stiffness")

C_CONSTANT, C_SINUSOIDAL = 8.0, 10.0
"""c by the shape of the total moment (5.8.8.2 (4))."""
C0_CONSTANT, C0_TRIANGULAR = 8.0, 12.0
"""c0 by the shape of the first-order moment (5.8.7.3 (2))."""

LEAST_RATIO_FOR_STIFFNESS = 0.002
"""A_s/A_c from which K_c and K_s hold (5.8.7.2 (2))."""

_N_BALANCED = 0.4
"""n_bal, at which the moment of resistance is greatest (5.8.8.3 (3))."""
_ROUNDING = 1 + 1e-9


def end_moment_ratio(m_01: float, m_02: float, m_0e: float, imperfection: float) -> float:
    """r_m (5.8.3.1 (1), Eq. 5.13N) in a braced member, from moments without N e_i. M01 is negative in double curvature.

    First-order moments include the imperfection (5.8.1), and r_m is 1 where that gives the greater part of them.
    """
    return (m_01 + imperfection) / (m_02 + imperfection) if m_0e > imperfection else 1.0


def effective_depth(h: Floats | float, i_s: Floats) -> Floats:
    """d (5.8.8.3 (2), Eq. 5.35). i_s is the radius of gyration of all the steel."""
    return h / 2 + i_s


def yield_curvature(e_yd: Floats, h: Floats | float, i_s: Floats) -> Floats:
    """1/r0 (5.8.8.3 (1), Eq. 5.34)."""
    return e_yd / (0.45 * effective_depth(h, i_s))


def yield_curvature_2023(e_yd: Floats, h: Floats | float, i_s: Floats) -> Floats:
    """EN 1992-1-1:2023, Eq. O.19, with d - d' = 2 i_s."""
    return 2 * e_yd / (2 * i_s)


def k_r(n: Floats, omega: Floats) -> Floats:
    """K_r (5.8.8.3 (3), Eq. 5.36). Beyond the squash load the formula would turn negative, and relieve the column."""
    return np.clip((1 + omega - n) / (1 + omega - _N_BALANCED), 0.0, 1.0)


def force_at_k_r(value: float, omega: Floats) -> Floats:
    """The n at which K_r has this value (5.8.8.3 (3), Eq. 5.36)."""
    return 1 + omega - value * (1 + omega - _N_BALANCED)


def k_phi(f_ck: Floats, slenderness: Floats, phi_ef: Floats) -> Floats:
    """K_φ (5.8.8.3 (4), Eq. 5.37). f_ck is in MPa."""
    return np.maximum(1 + (0.35 + f_ck / 200 - slenderness / 150) * phi_ef, 1.0)


def k_1(slenderness: Floats) -> Floats:
    """K_1 of the German annex to 5.8.8.2 (3)."""
    return np.clip(slenderness / 10 - 2.5, 0.0, 1.0)


def deflection(curvature: Floats, l0: Floats, c: Floats | float) -> Floats:
    """e_2 (5.8.8.2 (3), Eq. 5.33)."""
    return curvature * l0**2 / c


def uk_lesser_end(m_01: Floats, imperfection: Floats, m_2: Floats) -> Floats:
    """The moment at the less loaded end of a braced column, in the practice of the Concrete Centre."""
    return np.abs(m_01) + imperfection + 0.5 * m_2


def lesser_end_2023(m_01: Floats, imperfection: Floats, m_2: Floats) -> Floats:
    """The last term of EN 1992-1-1:2023, Eq. O.13. M01 is negative in double curvature.

    The code subtracts 2 N e_i from an M01 that holds N e_i, which ours does not.
    """
    return np.abs(m_01 - 0.5 * m_2 - imperfection)


def k_c(f_ck: Floats, n: Floats, slenderness: Floats, phi_ef: Floats) -> Floats:
    """K_c (5.8.7.2 (2), Eq. 5.22 to 5.24). f_ck is in MPa."""
    return np.sqrt(f_ck / 20) * np.minimum(n * slenderness / 170, 0.20) / (1 + phi_ef)


def nominal_stiffness(factor: Floats, concrete: Floats, steel: Floats) -> Floats:
    """EI (5.8.7.2 (1), Eq. 5.21) with K_s = 1, from K_c, E_cd I_c and E_s I_s."""
    return factor * concrete + steel


def buckling_load(stiffness: Floats, l0: Floats) -> Floats:
    """N_B (5.8.7.3 (1)). It is infinite without a length."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(l0 > 0, np.pi**2 * stiffness / l0**2, np.inf)


def magnifier(force: Floats, buckling: Floats, c_0: Floats) -> Floats:
    """M_Ed/M_0Ed (5.8.7.3, Eq. 5.28 and 5.29). It is infinite from the buckling load on."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(force < buckling, 1 + np.pi**2 / c_0 * force / (buckling - force), np.inf)


def has_like_slenderness(one: Floats, other: Floats) -> Flags:
    """The first condition for separate checks (5.8.9 (3), Eq. 5.38a)."""
    return np.maximum(one, other) <= 2 * np.minimum(one, other) * _ROUNDING


def bends_mainly_one_way(one: Floats, other: Floats) -> Flags:
    """The second condition (5.8.9 (3), Eq. 5.38b). Each eccentricity is divided by the side parallel to it."""
    return np.minimum(one, other) <= 0.2 * np.maximum(one, other) * _ROUNDING


def reduced_depth(e_0: Floats, e_i: Floats) -> Floats:
    """h_red/h of the German annex to 5.8.9 (3), for the separate check across. The eccentricities are over h."""
    return np.where(e_0 > 0.2 * _ROUNDING, 0.5 + 1 / (12 * np.maximum(e_0 + e_i, 0.2)), 1.0)


def biaxial_exponent(n: Floats, omega: Floats) -> Floats:
    """The exponent a for a rectangle (5.8.9 (4), Eq. 5.39)."""
    return np.interp(n / (1 + omega), (0.1, 0.7, 1.0), (1.0, 1.5, 2.0))


def interaction(used: Floats, exponent: Floats) -> Floats:
    """The left side of Eq. 5.39 in 5.8.9 (4). The last axis of `used` holds M_Ed/M_Rd about y and about z."""
    return np.sum(used ** exponent[..., None], axis=-1)


_YIELD_CURVATURES: dict[str, tuple[Callable[[Floats, Floats | float, Floats], Floats], Phrase]] = {
    "0.45 d": (yield_curvature, Phrase("1/r_{0} = ε_{yd}/(0.45 *d*) with *d* = *h*/2 + i_{s}.")),
    "d - d'": (yield_curvature_2023, Phrase("1/r_{0} = 2 ε_{yd}/(*d* − *d*′) with *d* − *d*′ = 2 i_{s}.")),
}
_LESSER_ENDS: dict[str, tuple[Callable[[Floats, Floats, Floats], Floats], Phrase]] = {
    "concrete-centre": (uk_lesser_end, Phrase("|M_{01}| + *N* e_{i} + 0.5 M_{2}")),
    "en-2023": (lesser_end_2023, Phrase("|M_{01} − 0.5 M_{2} − *N* e_{i}|")),
}


@dataclass(frozen=True, kw_only=True)
class Simplified:
    """What an edition or annex makes of these clauses."""

    methods: tuple[Annotated[str, one_of(METHODS)], ...] = ()
    braced_only: Flag = False
    """Whether they are allowed only for a column that is braced in both directions."""
    c_braced: Annotated[Figure, within(C_CONSTANT, C_SINUSOIDAL)] = C_SINUSOIDAL
    c_unbraced: Annotated[Figure, within(C_CONSTANT, C_SINUSOIDAL)] = C_SINUSOIDAL
    lever: Annotated[str, one_of(_YIELD_CURVATURES)] = "0.45 d"
    """The depth over which the yield strain gives the curvature 1/r0."""
    has_transition: Flag = False
    """Whether the second-order moment fades in with the factor K_1."""
    lesser_end_rule: Removable[Annotated[str, one_of(_LESSER_ENDS)]] = None
    separates_by_first_order: Flag = False
    """Whether Eq. 5.38b takes the first-order eccentricities, and the check across a large one the reduced depth."""

    def allows(self, method: str, *, sways: bool) -> bool:
        return method in self.methods and not (sways and self.braced_only)

    @property
    def yield_curvature(self) -> Callable[[Floats, Floats | float, Floats], Floats]:
        return _YIELD_CURVATURES[self.lever][0]

    @property
    def yield_formula(self) -> Phrase:
        return _YIELD_CURVATURES[self.lever][1]

    def transition(self, slenderness: Floats) -> Floats:
        return k_1(slenderness) if self.has_transition else np.ones_like(slenderness)

    @property
    def lesser_end(self) -> Callable[[Floats, Floats, Floats], Floats] | None:
        return _LESSER_ENDS[self.lesser_end_rule][0] if self.lesser_end_rule else None

    @property
    def lesser_end_formula(self) -> Phrase | None:
        return _LESSER_ENDS[self.lesser_end_rule][1] if self.lesser_end_rule else None
