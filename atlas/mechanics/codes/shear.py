"""The shear resistance of a web with or without upright links (EN 1992-1-1:2004, 6.2; EN 1992-1-1:2023, 8.2).

Lengths are in m, forces in kN and stresses in MPa. `a_sw` is the area of all parallel legs over their spacing.
"""

from dataclasses import dataclass
from math import inf, sqrt
from typing import Annotated, NamedTuple

from pydantic import Field

from atlas.mechanics.codes.concrete import tensile_strength
from atlas.mechanics.codes.values import (
    Figure,
    Flag,
    Length,
    Positive,
    Reduction,
    Removable,
    SafetyFactor,
    Share,
    millimetres,
    within,
)

GREATEST_RHO_L = 0.02
NORMAL_STRENGTH = 50.0
SHALLOW, DEEP = 0.6, 0.8
"""Between these values of d, a code's factor in v_min may change."""

_KN = 1000
"""In one MPa m²."""
_SLACK = 1 + 1e-9
_Efficiency = tuple[
    Annotated[Figure, within(0.2, 1)], Annotated[Figure, within(0.5, 2)], Annotated[Figure, Field(ge=150)]
]
_Cot = Annotated[Figure, within(1, 5)]
_Least = Annotated[Figure, within(0, 0.1)]
_Spacing = Annotated[Length, millimetres(50, 1000)]


class Web(NamedTuple):
    b_w: float
    h: float
    d: float
    z: float
    a_sl: float
    """The area of the tension bars."""
    area: float
    """That of the whole section."""


class Action(NamedTuple):
    shear: float
    """Its magnitude."""
    normal: float = 0.0
    """Negative in compression."""
    moment: float = 0.0


class Strengths(NamedTuple):
    f_ck: float
    f_cd: float
    gamma_c: float
    f_yk: float
    f_yd: float
    """Of the bars and the links alike."""
    ductility: str
    aggregate: float


class Truss(NamedTuple):
    cot_theta: float
    of_links: float
    of_struts: float
    """V_Rd,s and V_Rd,max."""

    @property
    def resistance(self) -> float:
        return min(self.of_links, self.of_struts)


def mean_compression(web: Web, action: Action) -> float:
    """σ_cp."""
    return -action.normal / web.area / _KN


def tension_ratio(web: Web) -> float:
    """ρ_l."""
    return min(web.a_sl / (web.b_w * web.d), GREATEST_RHO_L)


def efficiency(factors: tuple[float, float, float], f_ck: float) -> float:
    """ν or ν1, as in Eq. 6.6N."""
    greatest, constant, divisor = factors
    return greatest * min(1.0, constant - f_ck / divisor)


def crack_friction(web: Web, strengths: Strengths, sigma_cp: float) -> float:
    """V_Rd,cc of the German annex, Eq. 6.7bDE."""
    return _KN * 0.24 * strengths.f_ck ** (1 / 3) * (1 - 1.2 * sigma_cp / strengths.f_cd) * web.b_w * web.z


def roughness(strengths: Strengths) -> float:
    """d_dg (EN 1992-1-1:2023, 8.2.1)."""
    return min(0.040, 0.016 + strengths.aggregate * min(1.0, (60 / strengths.f_ck) ** 2))


def axial_factor(d: float, action: Action) -> float:
    """k_vp (EN 1992-1-1:2023, 8.2.2). Under tension a_cs is d, which is safe at every section."""
    v_a_cs = max(abs(action.moment) * (action.normal < 0), action.shear * d, 1e-12)
    return max(0.1, 1 + action.normal * d / (3 * v_a_cs))


def stress_2023(web: Web, strengths: Strengths, action: Action, gamma_v: float) -> float:
    """τ_Rd,c (EN 1992-1-1:2023, 8.2.1 and 8.2.2)."""
    size = strengths.f_ck * roughness(strengths) / web.d
    by_steel = 0.66 * (100 * tension_ratio(web) * size / axial_factor(web.d, action)) ** (1 / 3)
    return max(by_steel, 11 * sqrt(size / strengths.f_yd)) / gamma_v


@dataclass(frozen=True, kw_only=True)
class Shear:
    alpha_cc: Removable[Reduction] = None
    """Where f_cd has another one in shear than in bending."""
    greatest_f_ck: Annotated[Figure, within(30, inf)] = inf

    c_rd_c: Annotated[Figure, within(0.1, 0.3)]
    """Times γ_c."""
    k1: Annotated[Figure, within(0, 0.3)]
    v_min: tuple[_Least, _Least]
    """Over k^1.5 √f_ck: up to `SHALLOW`, and from `DEEP`."""
    v_min_over_gamma_c: Flag = False
    nu: _Efficiency
    gamma_v: Removable[SafetyFactor] = None
    """With it, the formula of 2023 takes the place of the five keys above."""

    nu_1: _Efficiency
    greatest_cot: _Cot
    greatest_cot_under_tension: Removable[_Cot] = None
    cot_fall_under_tension: Share = 0.0
    """Times N/V."""
    cot_share_for_class_a: Reduction = 1.0
    has_crack_friction: Flag = False
    lever_follows_cover: Flag = False

    least_links: Annotated[Figure, within(0, 0.5)]
    """a_sw f_yk/b_w over √f_ck, or over f_ctm."""
    least_links_by_f_ctm: Flag = False
    spacing_share_of_d: Annotated[Figure, within(0.2, 1)]
    spacing_bands: Removable[tuple[tuple[Positive, Share, _Spacing, _Spacing], ...]] = None
    """In its place: up to a V_Ed/V_Rd,max, a share of h, a greatest spacing, and that above `NORMAL_STRENGTH`."""

    def strengths(self, in_bending: Strengths) -> Strengths:
        f_ck = min(in_bending.f_ck, self.greatest_f_ck)
        share = self.alpha_cc / in_bending.gamma_c if self.alpha_cc else in_bending.f_cd / in_bending.f_ck
        return in_bending._replace(f_ck=f_ck, f_cd=share * f_ck)

    def lever_arm(self, d: float, cover: float) -> float:
        """z (6.2.3 (1)), with the cover of the compressed bars."""
        by_cover = max(d - 2 * cover, d - cover - 0.030, 0.0) if self.lever_follows_cover else inf
        return min(0.9 * d, by_cover)

    def of_concrete(self, web: Web, strengths: Strengths, action: Action) -> float:
        """V_Rd,c."""
        if self.gamma_v:
            return _KN * stress_2023(web, strengths, action, self.gamma_v) * web.b_w * web.z
        return _KN * self.stress_2004(web, strengths, action) * web.b_w * web.d

    def stress_2004(self, web: Web, strengths: Strengths, action: Action) -> float:
        """V_Rd,c over b_w d (Eq. 6.2, 6.3N and 6.5). Tension lowers it without a cap."""
        f_ck, f_cd, gamma_c = strengths.f_ck, strengths.f_cd, strengths.gamma_c
        k = min(2.0, 1 + sqrt(0.200 / web.d))
        deep = min(max((web.d - SHALLOW) / (DEEP - SHALLOW), 0.0), 1.0)
        least = ((1 - deep) * self.v_min[0] + deep * self.v_min[1]) / (gamma_c if self.v_min_over_gamma_c else 1.0)
        by_steel = self.c_rd_c / gamma_c * k * (100 * tension_ratio(web) * f_ck) ** (1 / 3)
        by_force = self.k1 * min(mean_compression(web, action), 0.2 * f_cd)
        stress = max(by_steel, least * k**1.5 * sqrt(f_ck)) + by_force
        return min(max(stress, 0.0), 0.5 * efficiency(self.nu, f_ck) * f_cd)

    def truss(self, web: Web, strengths: Strengths, action: Action, a_sw: float, alpha_cw: float = 1.0) -> Truss:
        """Eq. 6.8 and 6.9, at the allowed angle at which these links resist most."""
        links = _KN * a_sw * strengths.f_yd
        struts = _KN * alpha_cw * web.b_w * efficiency(self.nu_1, strengths.f_ck) * strengths.f_cd
        cot = min(sqrt(max(struts / links - 1, 1.0)), self.cot_limit(web, strengths, action, a_sw))
        return Truss(cot, links * web.z * cot, struts * web.z / (cot + 1 / cot))

    def cot_limit(self, web: Web, strengths: Strengths, action: Action, a_sw: float) -> float:
        """Eq. 6.7N. The German Eq. 6.7aDE is solved for V_Ed = V_Rd,s."""
        limit = self.greatest_cot
        if action.normal > 0:
            limit = min(limit, self.greatest_cot_under_tension or inf)
            limit -= self.cot_fall_under_tension * action.normal / max(action.shear, 1e-12)
        if strengths.ductility == "A":
            limit *= self.cot_share_for_class_a
        if self.has_crack_friction and web.z:
            sigma_cp = mean_compression(web, action)
            friction = crack_friction(web, strengths, sigma_cp) / (_KN * a_sw * web.z * strengths.f_yd)
            limit = min(limit, 1.2 + 1.4 * sigma_cp / strengths.f_cd + friction)
        return max(limit, 1.0)

    def least_a_sw(self, b_w: float, strengths: Strengths) -> float:
        """9.2.2 (5)."""
        strength = tensile_strength(strengths.f_ck) if self.least_links_by_f_ctm else sqrt(strengths.f_ck)
        return self.least_links * strength / strengths.f_yk * b_w

    def greatest_spacing(self, web: Web, f_ck: float, shear: float, of_struts: float) -> float:
        """Along the member (9.2.2 (6))."""
        if not self.spacing_bands:
            return self.spacing_share_of_d * web.d
        fitting = (band for band in self.spacing_bands if shear <= band[0] * of_struts * _SLACK)
        _, share, usual, if_strong = next(fitting, self.spacing_bands[-1])
        return min(share * web.h, if_strong if f_ck > NORMAL_STRENGTH else usual)
