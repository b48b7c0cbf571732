"""The mean curvature of a section, under each law of tension stiffening (Strohbusch 2010, Tab. 7.2)."""

from math import log10
from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.beams import BETA, BETA_T, STEEL_MODULUS
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.section import Section, cracked, uncracked
from atlas.tools.arrays import Floats

_STABILISED = 1.3
"""M/M_cr from which the pattern of cracks is complete."""


class Response(NamedTuple):
    """How a section bends under moments of one sign. Curvatures are positive in the sense of the moment."""

    m_cr: Floats
    flexibility_i: Floats
    flexibility_ii: Floats
    warping_i: Floats
    warping_ii: Floats
    steel_stress: Floats
    """In state II, from a unit moment."""
    edge_i: Floats
    edge_ii: Floats
    """The strain of the compressed face over d, from a unit moment."""
    effective_ratio: Floats
    """The steel over the concrete that works with it in tension."""
    bond: Floats
    """That concrete's cracking force over the steel's area, less what load cycles take away."""

    @property
    def unshrunk(self) -> "Response":
        return self._replace(warping_i=0 * self.m_cr, warping_ii=0 * self.m_cr)


def response_of(
    model: DeflectionModel, section: Section, phi: Floats, eps_cs: Floats, moment: Floats, sustained_share: Floats
) -> Response:
    """The greatest `moment` fixes the creep of state II. `sustained_share` is the deflecting over the cracking load."""
    outline, at_loading = section.outline, cracked(section, model.effective_modulus(0 * phi), net=model.net)
    phi_ii = model.creep_under(phi, moment * at_loading.centroid / at_loading.inertia)
    one = uncracked(section, model.effective_modulus(phi), net=model.net)
    two = cracked(section, model.effective_modulus(phi_ii), net=model.net)
    f_ct, flexibility_i, flexibility_ii = model.f_ct(outline.h), one.flexibility, two.flexibility
    # h_c,ef of EN 1992-1-1:2004, 7.3.2 (3).
    tension_depth = np.minimum(2.5 * (outline.h - section.d), (outline.h - two.centroid) / 3)
    ratio = section.as1 / outline.flipped.moments(tension_depth)[0]
    wear = sustained_share / (1 + log10(10 * model.cycles) + model.cycles / 20_000) ** 0.07 if model.cycles else 1.0
    return Response(
        m_cr=outline.section_modulus * f_ct,
        flexibility_i=flexibility_i,
        flexibility_ii=flexibility_ii,
        warping_i=one.warping(eps_cs),
        warping_ii=two.warping(eps_cs),
        steel_stress=STEEL_MODULUS * flexibility_ii * (section.d - two.centroid),
        edge_i=flexibility_i * one.centroid / section.d,
        edge_ii=flexibility_ii * two.centroid / section.d,
        effective_ratio=ratio,
        bond=wear * f_ct / ratio,
    )


def beyond_state_i(model: DeflectionModel, response: Response, moment: Floats) -> tuple[Floats, Floats]:
    """By how much the mean curvature of a cracked zone exceeds that of state I: from load, and from shrinkage."""
    of_i, of_ii = _weights(model, response, moment)
    load = of_ii * response.flexibility_ii + (of_i - 1) * response.flexibility_i
    if model.top_strain:
        load = load + (1 - of_ii) * response.edge_ii - of_i * response.edge_i
    return load * moment, of_ii * response.warping_ii + (of_i - 1) * response.warping_i


def kinks(model: DeflectionModel, response: Response) -> list[Floats]:
    """The moments, in rising order, between which the law is smooth. Below the first, it gives state I."""
    m_cr = response.m_cr
    levels = [level * m_cr for level in kink_levels(model)]
    if model.stiffening == "krueger-mertzsch":
        levels.append(np.maximum(model.f_yd / response.steel_stress, m_cr))
    return [0 * m_cr, *levels] if model.top_strain else levels


def second_jump(model: DeflectionModel, response: Response) -> Floats | None:
    """The moment at which the law jumps once more after first cracking, if it does."""
    return _STABILISED * response.m_cr if model.stiffening == "noakowski" else None


def kink_levels(model: DeflectionModel) -> tuple[float, ...]:
    """Those kinks that lie at a fixed M/M_cr."""
    return {
        "en-1992": (BETA[model.duration] ** 0.5,),
        "bilinear": (BETA_T[model.duration],),
        "trilinear": (1.0, _STABILISED),
        "krueger-mertzsch": (1.0,),
        "noakowski": (0.0, _STABILISED),
        "tue": (0.0, 1.0),
    }[model.stiffening]


def zeta(model: DeflectionModel, r: Floats, stress: Floats) -> Floats:
    """The weight of state II where the laws blend both states. r is M_cr/M, and `stress` that of the steel."""
    beta_t = BETA_T[model.duration]
    if model.stiffening == "en-1992":
        # EN 1992-1-1:2004, 7.4.3 (3), Eq. 7.19.
        weight = 1 - BETA[model.duration] * r * r
    elif model.stiffening == "krueger-mertzsch":
        weight = 1 - r * r * (1 + np.maximum(1 / r - 1, 0) * np.maximum(1 - stress / model.f_yd, 0))
    else:
        weight = 1 - beta_t * r
        if model.stiffening == "trilinear":
            weight = np.minimum(weight, 1 - (beta_t * (1 - r) + _STABILISED * r - 1) / (_STABILISED - 1))
    return np.maximum(weight, 0)


def _weights(model: DeflectionModel, response: Response, moment: Floats) -> tuple[Floats, Floats]:
    level = np.maximum(moment / response.m_cr, 1e-9)
    if model.stiffening == "noakowski":
        scale = np.where(level < _STABILISED, 0.44, 0.58)
    elif model.stiffening == "tue":
        k = np.maximum(level, 1)
        u = 1 - 0.5 * np.sqrt(1 - k ** (-0.025 / response.effective_ratio))
        carried = response.bond * u * (u * (k - 0.33 * (3 * u - u * u)) / (k - 0.67)) ** 0.3
        scale = 1 - 0.6 * carried / (k * response.m_cr * response.steel_stress)
    else:
        weight = zeta(model, 1 / level, moment * response.steel_stress)
        return 1 - weight, weight
    # These two laws scale state II alone, and would make a heavily reinforced section stiffer by cracking it.
    return 0 * scale, np.maximum(scale, response.flexibility_i / response.flexibility_ii)
