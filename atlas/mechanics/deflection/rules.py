"""The depth of a slab by a span-to-depth rule."""

import numpy as np

from atlas.mechanics.codes.span_to_depth import RULES, Slab
from atlas.mechanics.deflection.member import FlexuralMember, Sized, least_depth, sized
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.spans import SYSTEMS
from atlas.tools.arrays import Flags, Floats

_ELASTIC = {"simple": 5 / 384, "end": 1 / 184.6, "inner": 1 / 384, "cantilever": 1 / 8}
"""The greatest deflection over p L⁴/EI."""


def slab_of(model: DeflectionModel, beam: Sized, limit: float, rho: float | None = None) -> Slab:
    """The steel is `rho` b d, or what strength requires."""
    member, d, h = beam.member, beam.in_span.d, beam.in_span.outline.h
    is_cantilever, system = member.system == "cantilever", SYSTEMS[member.system]
    unit_moment = (system.hogging if is_cantilever else system.sagging) * member.span**2
    required = beam.required[is_cantilever] / (member.b * d)
    ratio = required * member.steel_factor if rho is None else rho + 0 * required
    return Slab(
        member.system,
        limit,
        model.strength,
        member.span,
        d,
        h,
        ratio,
        required,
        stress=unit_moment * beam.p_qp / (0.9 * ratio * member.b * d * d),
        cracking=unit_moment * beam.p_char / (member.b * h * h / 6 * model.f_ct_fl(h)),
        elastic=_ELASTIC[member.system] * beam.p_qp * member.span**4 / (model.secant_modulus * member.b * h**3 / 12),
        finishes=(1000 * member.g / member.b).round(9),
        q=(1000 * member.q / member.b).round(9),
        psi2=member.psi2,
        phi=beam.phi,
    )


def depth_by_rule(
    model: DeflectionModel, member: FlexuralMember, name: str, limit: float, rho: float | None = None
) -> tuple[Floats, Flags]:
    """The least d that the rule and strength allow, and whether the slab lies within the rule's range."""

    def suffices(d: Floats) -> Flags:
        beam = sized(model, member, d)
        return RULES[name].suffices(slab_of(model, beam, limit, rho)) & np.isfinite(sum(beam.required))

    d = least_depth(suffices, member.span)
    return d, np.isfinite(d) & RULES[name].covers(slab_of(model, sized(model, member, d), limit, rho))
