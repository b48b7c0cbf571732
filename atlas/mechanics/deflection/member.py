"""A slab or beam with its loads and climate: its steel, its deflection, and the least depth that meets a limit."""

from collections.abc import Callable
from math import ceil
from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes import ageing
from atlas.mechanics.codes.beams import STEEL_MODULUS, design_load
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.restraint import restrained_sag
from atlas.mechanics.deflection.section import Section, cracked, uncracked
from atlas.mechanics.deflection.spans import SYSTEMS, Sag, Span, elastic_sag
from atlas.mechanics.deflection.stiffening import response_of
from atlas.mechanics.deflection.strength import both_steels, least_steel, steel_for
from atlas.mechanics.section.outline import Outline
from atlas.tools.arrays import Flags, Floats
from atlas.tools.searching import bisect

SPRINGS = {"one-spring": 1, "two-springs": 2}
LEAST_D = 0.05
ROUND_OFF = 1e-10
"""By this share the required steel may change when a found depth is given back, since h - d1 is not quite d."""

_SCAN = np.linspace(0, 1, 20)
_MOST_MILLIMETRES = 20


class Climate(NamedTuple):
    rh: Floats
    t0: Floats
    t: Floats


class CreepAndShrinkage(NamedTuple):
    phi: Floats
    eps_cs: Floats


class FlexuralMember(NamedTuple):
    """All but the depth. Steel that is NaN is what strength requires."""

    system: str
    span: Floats
    b: Floats
    b_f: Floats
    h_f: Floats
    d1: Floats
    """From the faces to the axes of the bars."""
    g: Floats
    """Without the member's own weight."""
    q: Floats
    psi2: Floats
    ageing: Climate | CreepAndShrinkage
    as1: Floats | float = np.nan
    as_support: Floats | float = np.nan
    as2: Floats | float = 0.0
    steel_factor: Floats | float = 1.0
    """Provided over required steel."""
    spring: Floats | None = None
    as2_ratio: Floats | float = 0.0
    """Compression steel as a share of the tension steel, on top of `as2`."""
    g_before: Floats | float = 0.0
    """The part of g that acts before partitions are built."""
    t_partitions: Floats | None = None
    """The age at which they are built. By default it is that of loading."""


class Sized(NamedTuple):
    """A member with a depth."""

    member: FlexuralMember
    in_span: Section
    at_support: Section
    required: tuple[Floats, Floats]
    """The steel for strength at both places; NaN if it would need compression steel."""
    p_qp: Floats
    p_char: Floats
    phi: Floats
    eps_cs: Floats


class Stresses(NamedTuple):
    concrete: Floats
    """At first loading, under the quasi-permanent load."""
    steel: Floats
    """In a crack, under the quasi-permanent load; zero without cracks."""


def final_values(model: DeflectionModel, climate: Climate, h0: Floats) -> CreepAndShrinkage:
    """phi is scaled to the secant modulus (Strohbusch 2010, Eq. 4.19), but not by EN. Drying starts at once."""
    concrete = model.creep_code, model.strength, model.cement, climate.rh, h0
    phi = model.creep_share * ageing.creep(*concrete, climate.t0, climate.t)
    return CreepAndShrinkage(phi, ageing.shrinkage(*concrete, 0 * climate.t, climate.t))


def outline_of(member: FlexuralMember, d: Floats) -> Outline:
    h = d + member.d1
    return Outline(member.b_f, np.minimum(member.h_f, h), member.b, h)


def self_weight(model: DeflectionModel, outline: Outline) -> Floats:
    return model.unit_weight / 1000 * outline.gross[0]


def sized(
    model: DeflectionModel, member: FlexuralMember, d: Floats, moments: tuple[Floats, Floats] | None = None
) -> Sized:
    """`moments` are the sagging and the hogging design moment, if they are not those of the member's system."""
    outline = outline_of(member, d)
    g = member.g + self_weight(model, outline)
    if moments is None:
        # A spring's moment is not relied on for strength.
        system, moment = SYSTEMS.get(member.system, SYSTEMS["simple"]), design_load(g, member.q) * member.span**2
        moments = system.sagging * moment, system.hogging * moment
    in_span, below = _reinforced(model, member, outline, d, moments[0], member.as1)
    at_support, above = _reinforced(model, member, outline.flipped, d, moments[1], member.as_support)
    loads = g + member.psi2 * member.q, g + member.q
    return Sized(member, in_span, at_support, (below, above), *loads, *_aged(model, member, outline))


def is_strong(beam: Sized) -> Flags:
    below, above = ((1 - ROUND_OFF) * area for area in beam.required)
    return (beam.in_span.as1 >= below) & (beam.at_support.as1 >= above)


def falls_short(beam: Sized, needed: tuple[Floats, Floats]) -> Flags:
    """Whether the steel in the span or at the support is less than needed."""
    below, above = ((1 - ROUND_OFF) * area for area in needed)
    return (beam.in_span.as1 < below) | (beam.at_support.as1 < above)


def needed_steel(model: DeflectionModel, beam: Sized) -> tuple[Floats, Floats]:
    """In the span and at the support: for the design moment, and for the cracking moment."""
    below, above = (
        np.maximum(required, least_steel(model, section.outline, section.d))
        for section, required in zip((beam.in_span, beam.at_support), beam.required, strict=True)
    )
    return below, above


def before_partitions(model: DeflectionModel, beam: Sized) -> Sized:
    """The member as they find it. Given values of creep and shrinkage have no course in time, so none is counted."""
    member, outline = beam.member, beam.in_span.outline
    load = np.maximum(self_weight(model, outline) + member.g_before, 1e-12)
    values = CreepAndShrinkage(0 * beam.phi, 0 * beam.phi)
    if isinstance(climate := member.ageing, Climate):
        age = climate.t0 if member.t_partitions is None else member.t_partitions
        values = _aged(model, member._replace(ageing=climate._replace(t=age)), outline)
    return beam._replace(p_qp=load, p_char=load, phi=values.phi, eps_cs=values.eps_cs)


def _aged(model: DeflectionModel, member: FlexuralMember, outline: Outline) -> CreepAndShrinkage:
    if isinstance(member.ageing, CreepAndShrinkage):
        return member.ageing
    # The notional size h0 = 2 A_c/u of EN 1992-1-1:2004, B.1, Eq. B.6.
    return final_values(model, member.ageing, 2000 * outline.gross[0] / _drying_perimeter(member, outline))


def sag_of(model: DeflectionModel, beam: Sized, *, apart: bool = True) -> Sag:
    """Without `apart`, only the total need be right, which halves the work where moments redistribute."""
    member, p_crack = beam.member, model.cracking_load(beam.p_qp, beam.p_char)

    # Springs may leave the span its whole moment, or clamp it.
    sagging_share = SYSTEMS.get(member.system, SYSTEMS["simple"]).sagging
    hogging_share = SYSTEMS[{"one-spring": "end", "two-springs": "inner"}.get(member.system, member.system)].hogging
    moment, sustained = beam.p_qp * member.span**2, beam.p_qp / p_crack

    def span(phi: Floats, eps_cs: Floats) -> Span:
        sagging = hogging = response_of(model, beam.in_span, phi, eps_cs, sagging_share * moment, sustained)
        if hogging_share:
            hogging = response_of(model, beam.at_support, phi, eps_cs, hogging_share * moment, sustained)
        return Span(member.span + 0 * sagging.m_cr, sagging, hogging, beam.p_qp, p_crack)

    final = span(beam.phi, beam.eps_cs)
    if member.spring is not None:
        spring, ends = member.spring, SPRINGS[member.system]
    elif model.moments == "cracked" and member.system in ("end", "inner"):
        spring, ends = np.array(np.inf), SYSTEMS[member.system].clamped_ends
    else:
        return elastic_sag(model, final, member.system)
    first_day = None if model.is_plain else span(0 * beam.phi, 0 * beam.eps_cs)
    return restrained_sag(model, first_day, final, spring, ends, apart=apart)


def stresses_of(model: DeflectionModel, beam: Sized, sag: Sag) -> Stresses:
    """The greater stresses of span and support."""
    places = (beam.in_span, sag.m_span, sag.cracked_in_span), (beam.at_support, sag.m_support, sag.cracked_at_supports)
    concrete, steel = zip(
        *(section_stresses(model, at, beam.phi, m, share > 0) for at, m, share in places), strict=True
    )
    return Stresses(np.maximum(*concrete), np.maximum(*steel))


def section_stresses(model: DeflectionModel, section: Section, phi: Floats, moment: Floats, is_open: Flags) -> Stresses:
    modulus = model.effective_modulus(0 * phi)
    one, two = uncracked(section, modulus, net=model.net), cracked(section, modulus, net=model.net)
    concrete = moment * np.where(is_open, two.centroid / two.inertia, one.centroid / one.inertia)
    final = cracked(section, model.effective_modulus(phi), net=model.net)
    steel = STEEL_MODULUS * moment * final.flexibility * (section.d - final.centroid)
    return Stresses(concrete, np.where(is_open, steel, 0.0))


def least_depth(suffices: Callable[[Floats], Flags], span: Floats, least: Floats | float = LEAST_D) -> Floats:
    """The lower end of the deepest range of d that suffices, up to half the span. NaN if there is none.

    Weight and steel change with the depth, so a thin member may pass by chance. Hence a scan comes first.
    """
    greatest = np.maximum(span / 2, 2 * least)
    depths = greatest * (least / greatest) ** _SCAN.reshape(-1, *[1] * np.ndim(span))
    good, bad = last_change(depths, passes := suffices(depths))
    return np.where(passes.any(axis=0), bisect(suffices, good, bad, 17)[0], np.nan)


def whole_millimetres(h: float) -> list[float]:
    """The depths to try once the least has been found, since the very next millimetre may fail again."""
    first = ceil(1000 * h - 1e-6)
    return [millimetres / 1000 for millimetres in range(first, first + _MOST_MILLIMETRES)]


def last_change(depths: Floats, passes: Flags) -> tuple[Floats, Floats]:
    """Among falling depths, the last of the first run that passes, and the next if there is one."""
    # The deepest members may fail under their own weight.
    last = (passes | (passes.cumsum(axis=0) == 0)).cumprod(axis=0).sum(axis=0) - 1
    good, bad = (np.take_along_axis(depths, np.minimum(at, len(depths) - 1)[None], 0)[0] for at in (last, last + 1))
    return good, bad


def _reinforced(
    model: DeflectionModel, member: FlexuralMember, outline: Outline, d: Floats, moment: Floats, given: Floats | float
) -> tuple[Section, Floats]:
    """The section, and the tension steel that strength requires. Only the plain method counts compression steel."""
    if model.is_plain:
        tension, compression = both_steels(model, outline, d, member.d1, moment)
    else:
        tension, compression = steel_for(model, outline, d, moment), 0 * d
    is_given = ~np.isnan(given)
    as1 = np.where(is_given, given, np.maximum(member.steel_factor * tension, least_steel(model, outline, d)))
    as2 = 0 * d + member.as2 + member.as2_ratio * np.nan_to_num(as1)
    fits = ~(compression > as2)
    return Section(outline, d, np.where(fits | is_given, as1, np.nan), member.d1, as2), np.where(fits, tension, np.nan)


def _drying_perimeter(member: FlexuralMember, outline: Outline) -> Floats:
    """A rectangle that is one metre wide is a strip of a slab, and dries at its top and bottom only."""
    is_strip = (member.b == 1) & (member.b_f == member.b)
    return 2 * member.b_f + np.where(is_strip, 0.0, 2 * (outline.h - np.where(member.b_f > member.b, outline.t, 0.0)))
