"""What the charts show, as functions of their inputs. Loads are in kN/m², depths in cm, and ratios of steel in %."""

from typing import Any

import numpy as np

from atlas.books.families.family import Result
from atlas.mechanics.codes import ageing, span_to_depth
from atlas.mechanics.codes.beams import STEEL_MODULUS
from atlas.mechanics.deflection import neighbours, rules, topping
from atlas.mechanics.deflection.member import (
    Climate,
    CreepAndShrinkage,
    FlexuralMember,
    Sized,
    least_depth,
    sag_of,
    sized,
    stresses_of,
)
from atlas.mechanics.deflection.model import CRACKING_CASES, DeflectionModel
from atlas.mechanics.deflection.precast import topped_section
from atlas.mechanics.deflection.section import Section, TransformedSection, cracked, uncracked
from atlas.mechanics.deflection.spans import Sag
from atlas.mechanics.section.outline import Outline, rectangle
from atlas.tools.arrays import Floats, Integers

UNCRACKED, AT_SUPPORTS, CRACKED, OVERSTRESSED = range(4)
SAVED_BY_SPRINGS = 3

REFERENCE_H = 0.2
"""The depth of dimensionless charts. Only f_ct,fl depends on it."""
LEAST_CRACKING_STRAIN = 0.9e-4
TOPPED_STRESS = 250.0


def depth(model: DeflectionModel, *, concrete: str, cracking: str, limit: Floats, **slab: Any) -> Result:
    model, member = model.replace(concrete=concrete, cracking=cracking), _slab(**slab)
    d = least_depth(
        lambda d: sag_of(model, sized(model, member, d), apart=False).total <= member.span / limit, member.span
    )
    beam = sized(model, member, d)
    return 100 * d, _regime(model, beam, sag_of(model, beam))


def presumed_steel(
    model: DeflectionModel, d: Floats, *, place: str, concrete: str, cracking: str, limit: Floats, **slab: Any
) -> Floats:
    """The steel of a slab that `depth` has sized. `d` may have been stored a hair short of what strength asks for."""
    return 1e4 * getattr(sized(model.replace(concrete=concrete), _slab(**slab), 1.0005 * d / 100), place).as1 / d


def with_extra_steel(
    model: DeflectionModel, *, concrete: str, cracking: str, steel_factor: Floats, l_d: Floats, **slab: Any
) -> Result:
    member = _slab(system="simple", **slab)._replace(steel_factor=steel_factor)
    return _span_over_sag(model.replace(concrete=concrete, cracking=cracking), member, member.span / l_d)


def depth_by_rule(model: DeflectionModel, *, concrete: str, rule: str, limit: Floats, **slab: Any) -> Result:
    """The cracking cases stand for the calculation."""
    if rule in CRACKING_CASES:
        return depth(model, concrete=concrete, cracking=rule, limit=limit, **slab)[0], 0
    d, covered = rules.depth_by_rule(model.replace(concrete=concrete), _slab(**slab), rule, float(limit.flat[0]))
    return np.where(covered, 100 * d, np.nan), 0


def outcome_of_rule(
    model: DeflectionModel, *, concrete: str, cracking: str, rule: str, limit: Floats, **slab: Any
) -> Result:
    d, _ = depth_by_rule(model, concrete=concrete, rule=rule, limit=limit, **slab)
    return _span_over_sag(model.replace(concrete=concrete, cracking=cracking), _slab(**slab), d / 100)


def span_factor(model: DeflectionModel, *, kind: str, position: str, span_ratio: Floats, load_share: Floats) -> Result:
    return neighbours.span_factor(kind, position, span_ratio, load_share), 0


def coefficient(
    model: DeflectionModel,
    *,
    part: str,
    level: Floats,
    rho_alpha: Floats,
    phi: Floats,
    d_h: Floats,
    load_ratio: Floats,
    concrete: str = "",
) -> Result:
    """Lines end where the steel would yield even in the concrete that cracks at the least strain."""
    model = model.replace(concrete=concrete or model.concrete, cracking="A")
    strain = model.f_ctm / model.secant_modulus
    rho = rho_alpha * model.secant_modulus / STEEL_MODULUS
    beam = _strip(
        model, rho, d_h, level * model.f_ctm * REFERENCE_H**2 / 6, load_ratio, CreepAndShrinkage(phi, -1 + 0 * phi)
    )
    sag = sag_of(model, beam)
    value = (sag.by_load / strain if part == "load" else 1000 * sag.by_shrinkage) * beam.in_span.d
    yields = stresses_of(model, beam, sag).steel * LEAST_CRACKING_STRAIN / strain > model.f_yk
    return np.where(yields, np.nan, value), np.where(sag.cracked_in_span > 0, CRACKED, UNCRACKED)


def slenderness(
    model: DeflectionModel,
    *,
    concrete: str,
    cracking: str,
    rho: Floats,
    sigma_s: Floats,
    phi: Floats,
    eps_cs: Floats,
    limit: Floats,
    d_h: Floats,
    load_ratio: Floats,
) -> Result:
    model, d = model.replace(concrete=concrete, cracking=cracking), d_h * REFERENCE_H
    beam = _strip(model, rho / 100, d_h, sigma_s * rho / 100 * 0.9 * d * d, load_ratio, CreepAndShrinkage(phi, eps_cs))
    sag = sag_of(model, beam)
    return np.where(sigma_s <= model.f_yk, 1 / (limit * sag.total * d), np.nan), _regime(model, beam, sag)


def en_slenderness(model: DeflectionModel, *, concrete: str, rho: Floats, sigma_s: Floats) -> Result:
    """EN 1992-1-1:2004, 7.4.2 (2), Eq. 7.16 with the factor of Eq. 7.17."""
    basic = span_to_depth.en_slenderness(model.replace(concrete=concrete).strength, rho / 100)
    return basic * span_to_depth.EN_STEEL_STRESS / sigma_s, 0


def restraint(
    model: DeflectionModel,
    *,
    system: str,
    spring: Floats,
    level: Floats,
    rho: Floats,
    load_ratio: Floats,
    d_h: Floats,
    phi: Floats,
    eps_cs: Floats,
) -> Result:
    model = model.replace(cracking="A")
    simple = _strip(
        model, rho / 100, d_h, level * model.f_ctm * REFERENCE_H**2 / 6, load_ratio, CreepAndShrinkage(phi, eps_cs)
    )
    stiffness = np.maximum(spring, 1e-7) * model.secant_modulus * REFERENCE_H**3 / 12
    held = simple._replace(member=simple.member._replace(system=system, spring=stiffness))
    free, sag = sag_of(model, simple), sag_of(model, held, apart=False)
    states = {
        CRACKED: sag.cracked_in_span,
        AT_SUPPORTS: sag.cracked_at_supports,
        SAVED_BY_SPRINGS: free.cracked_in_span,
    }
    regime = np.select([share > 0 for share in states.values()], list(states), UNCRACKED)
    return np.where(stresses_of(model, simple, free).steel > model.f_yk, np.nan, sag.total / free.total), regime


def inertia(model: DeflectionModel, **section: Any) -> Result:
    return _state(**section).inertia, 0


def centroid(model: DeflectionModel, **section: Any) -> Result:
    return _state(**section).centroid, 0


def warping(model: DeflectionModel, **section: Any) -> Result:
    return _state(**section).warping(np.array(-1000.0)), 0


def creep(
    model: DeflectionModel, *, code: str, concrete: str, cement: str, rh: Floats, h0: Floats, t0: Floats
) -> Result:
    f_ck = model.replace(concrete=concrete).strength
    return ageing.creep(code, f_ck, cement, rh, h0, t0, ageing.SEVENTY_YEARS + 0 * h0), 0


def shrinkage(model: DeflectionModel, *, code: str, concrete: str, cement: str, rh: Floats, h0: Floats) -> Result:
    f_ck = model.replace(concrete=concrete).strength
    return ageing.shrinkage(code, f_ck, cement, rh, h0, 0 * h0, ageing.SEVENTY_YEARS + 0 * h0), 0


def topped_ratio(
    model: DeflectionModel,
    *,
    state: str,
    concrete: str,
    precast_concrete: str,
    share: Floats,
    erection: Floats,
    rho: Floats,
    d_h: Floats,
    **ageing_of: Floats,
) -> Result:
    """State I is at the cracking moment, and ends where the unit cracks at erection; state II, where it yields."""
    model, unit, is_open = model.replace(concrete=concrete), model.replace(concrete=precast_concrete), state == "II"
    h, area = 1 + 0 * share, rho / 100 * d_h
    values = {"h_topping": 1 - share, "h_precast": share, "d1": 1 - d_h, "as1": area}
    values |= {key: ageing_of[f"topping_{key}"] for key in ("phi", "eps_cs")}
    values |= {f"{key}_precast": ageing_of[f"precast_{key}"] for key in ("phi", "eps_cs")}
    section = topped_section(model, unit, values)
    moment = TOPPED_STRESS * area * 0.9 * d_h if is_open else model.f_ctm * h / 6
    start = topping.erected(section, erection * moment, cracked=is_open)
    curvature = topping.topped(section, start, moment, cracked=is_open)[..., 1]
    whole = (cracked if is_open else uncracked)(
        Section(rectangle(h, h), d_h, area, 0 * h, 0 * h), model.effective_modulus(values["phi"])
    )
    fails = (
        STEEL_MODULUS * topping.strain_at(start, d_h) > model.f_yk
        if is_open
        else 6 * erection * moment / share**2 > unit.f_ctm
    )
    return np.where(fails, np.nan, curvature / (moment * whole.flexibility + whole.warping(values["eps_cs"]))), 0


def _slab(
    *, system: str, span: Floats, q: Floats, finishes: Floats, psi2: Floats, rh: Floats, t0: Floats, d1: Floats
) -> FlexuralMember:
    one, climate = np.array(1.0), Climate(rh, t0, np.array(ageing.SEVENTY_YEARS))
    return FlexuralMember(system, span, one, one, 0 * one, d1, finishes / 1000, q / 1000, psi2, climate)


def _strip(
    model: DeflectionModel, rho: Floats, d_h: Floats, m_qp: Floats, load_ratio: Floats, values: CreepAndShrinkage
) -> Sized:
    """A simple span of unit length and width under given moments, with the same steel at its supports."""
    one, d = 1 + 0 * rho, d_h * REFERENCE_H
    member = FlexuralMember(
        "simple", one, one, one, 0 * one, REFERENCE_H - d, 0 * one, 0 * one, 0 * one, values, rho * d, rho * d
    )
    return sized(model, member, d)._replace(p_qp=8 * m_qp, p_char=8 * m_qp * load_ratio)


def _span_over_sag(model: DeflectionModel, member: FlexuralMember, d: Floats) -> Result:
    beam = sized(model, member, d)
    sag = sag_of(model, beam)
    return member.span / sag.total, _regime(model, beam, sag)


def _regime(model: DeflectionModel, beam: Sized, sag: Sag) -> Integers:
    at_root = sag.cracked_at_supports > 0
    states = {
        OVERSTRESSED: stresses_of(model, beam, sag).concrete > model.greatest_stress,
        CRACKED: at_root if beam.member.system == "cantilever" else sag.cracked_in_span > 0,
        AT_SUPPORTS: at_root,
    }
    return np.select(list(states.values()), list(states), UNCRACKED)


def _state(
    *,
    state: str,
    n_rho: Floats,
    d_h: Floats,
    steel_ratio: Floats | float = 0.0,
    b_f: Floats | float = 1.0,
    h_f: Floats | float = 0.0,
) -> TransformedSection:
    """A gross section with b, d and n all 1."""
    one = 1 + 0 * n_rho
    section = Section(Outline(b_f * one, h_f * one, one, 1 / d_h), one, n_rho, 1 / d_h - 1, steel_ratio * n_rho)
    return (uncracked if state == "I" else cracked)(section, STEEL_MODULUS * one)
