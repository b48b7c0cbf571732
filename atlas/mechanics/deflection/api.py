"""Real slabs and beams, over arrays, in m, m², kN/m and MPa."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.codes import ageing
from atlas.mechanics.codes.beams import SAG_LIMIT
from atlas.mechanics.deflection.inputs import ageing_of, climate_of, demand, numbers
from atlas.mechanics.deflection.member import (
    LEAST_D,
    SPRINGS,
    FlexuralMember,
    Sized,
    Stresses,
    before_partitions,
    falls_short,
    final_values,
    is_strong,
    least_depth,
    needed_steel,
    sag_of,
    sized,
    stresses_of,
)
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.scope import CLAMPED_SCOPE
from atlas.mechanics.deflection.spans import SYSTEMS, Sag
from atlas.mechanics.deflection.verdict import NO_DEPTH, NOT_SHOWN, TOO_THIN, TOO_WEAK, YIELDS, Deflection, judged
from atlas.tools.arrays import Flags, Floats
from atlas.tools.settings import named

REQUIRED = ("span", "d1", "g", "q", "psi2")
OPTIONAL = (
    "b", "b_f", "h_f", "as1", "as_support", "as2", "as2_ratio", "steel_factor", "phi", "eps_cs", "rh", "t0", "t",
    "spring", "g_before", "t_partitions",
)  # fmt: skip


@dataclass(frozen=True)
class Ageing:
    phi: Floats
    phi_secant: Floats
    eps_cs: Floats


def creep_and_shrinkage(
    model: DeflectionModel, *, rh: ArrayLike, h0: ArrayLike, t0: ArrayLike = 28, t: ArrayLike = ageing.SEVENTY_YEARS
) -> Ageing:
    """`phi` is the code's value; `phi_secant` refers to E_cm, and is what a deflection takes. h0 is in mm."""
    values = numbers({"rh": rh, "h0": h0, "t0": t0, "t": t}, ("rh", "h0", "t0", "t"), ())
    found = final_values(model, climate_of(values), values["h0"])
    return Ageing(found.phi / model.creep_share, *found)


def member_deflection(model: DeflectionModel, *, system: str = "simple", **member: ArrayLike | None) -> Deflection:
    """The deflection under the quasi-permanent load, with creep and shrinkage."""
    values = numbers(member, (*REQUIRED, "h"), OPTIONAL)
    check_depth(values, values["span"])
    return _deflection(model, sized(model, _member(system, values), values["h"] - values["d1"]))


def required_depth(
    model: DeflectionModel,
    *,
    system: str = "simple",
    limit: ArrayLike = SAG_LIMIT,
    increment_limit: ArrayLike | None = None,
    **member: ArrayLike | None,
) -> Deflection:
    """The least depth that keeps the deflection, and its increment if asked, within span/limit, and is strong."""
    limits = {"limit": limit, "increment_limit": increment_limit}
    values = numbers(member | limits, (*REQUIRED, "limit"), (*OPTIONAL, "increment_limit"))
    described = _member(system, values)

    def suffices(d: Floats) -> Flags:
        beam = sized(model, described, d)
        return (utilisation(model, beam, values["limit"], values.get("increment_limit")) <= 1) & is_strong(beam)

    least = np.maximum(LEAST_D, np.maximum(1.5 * described.d1, described.h_f))
    return _deflection(model, sized(model, described, least_depth(suffices, described.span, least)))


def utilisation(
    model: DeflectionModel,
    beam: Sized,
    limit: Floats,
    increment_limit: Floats | None,
    early: DeflectionModel | None = None,
) -> Floats:
    """The greatest of the deflection, its increment and the steel's stress in service, each over what is allowed.

    `early` is the model of the member before its partitions, if that is another.
    """
    sag, span = sag_of(model, beam, apart=False), beam.member.span
    used = np.maximum(sag.total * limit / span, _characteristic(beam, stresses_of(model, beam, sag)) / model.f_yk)
    if increment_limit is None:
        return used
    return np.maximum(used, _increment(early or model, beam, sag) * increment_limit / span)


def check_depth(values: dict[str, Floats], span: Floats) -> None:
    demand(values["h"] > 2 * values["d1"], "d1 must be less than half of h")
    demand(values["h"] > values.get("h_f", 0), "h_f must be less than h")
    demand(values["h"] <= span / 2 + values["d1"], "d is more than half the span: that is a deep beam")


def _increment(model: DeflectionModel, beam: Sized, sag: Sag) -> Floats:
    return sag.total - sag_of(model, before_partitions(model, beam), apart=False).total


def _member(system: str, values: dict[str, Floats]) -> FlexuralMember:
    system, keys = named("system", system, [*SYSTEMS, *SPRINGS]), values.keys()
    demand(
        (system in SPRINGS) == ("spring" in keys),
        f"'spring' goes with the systems {' and '.join(SPRINGS)}, and they need it",
    )
    demand(
        system not in ("simple", "cantilever") or "as_support" not in keys,
        f"'{system}' has no as_support; as1 is its tension steel",
    )
    demand(system not in SPRINGS or "as_support" in keys, "give as_support, the top steel at the springs")
    return member_of(system, values)


def member_of(system: str, values: dict[str, Floats]) -> FlexuralMember:
    keys, zero = values.keys(), 0 * values["span"]
    demand(("b_f" in keys) == ("h_f" in keys), "a flange needs both b_f and h_f")
    demand("b_f" not in keys or "b" in keys, "a flange needs the width b of its web")
    demand(not {"as1", "steel_factor"} <= keys, "give as1 or steel_factor, not both")
    demand(not {"as2", "as2_ratio"} <= keys, "give as2 or as2_ratio, not both")
    demand(values.get("g_before", zero) <= values["g"], "g_before is a part of g, and must not exceed it")
    b = values.get("b", zero + 1)
    demand(values.get("b_f", b) >= b, "b_f must be at least b")
    is_cantilever = system == "cantilever"
    return FlexuralMember(
        system,
        values["span"],
        b,
        values.get("b_f", b),
        values.get("h_f", zero),
        values["d1"],
        # The shape of the moments is found by dividing by the load.
        g=np.maximum(values["g"] / 1000, 1e-12),
        q=values["q"] / 1000,
        psi2=values["psi2"],
        ageing=ageing_of(values),
        as1=np.nan if is_cantilever else values.get("as1", np.nan),
        as_support=values.get("as1" if is_cantilever else "as_support", np.nan),
        as2=values.get("as2", zero),
        steel_factor=values.get("steel_factor", zero + 1),
        spring=values["spring"] / 1000 if "spring" in keys else None,
        as2_ratio=values.get("as2_ratio", 0.0),
        g_before=values.get("g_before", zero) / 1000,
        t_partitions=values.get("t_partitions"),
    )


def _characteristic(beam: Sized, stresses: Stresses) -> Floats:
    """The steel's stress under the characteristic load."""
    return stresses.steel * beam.p_char / beam.p_qp


def _deflection(model: DeflectionModel, beam: Sized) -> Deflection:
    sag, h, system = sag_of(model, beam), beam.in_span.outline.h, beam.member.system
    stresses = stresses_of(model, beam, sag)
    faults = {
        NO_DEPTH: np.isnan(h),
        TOO_THIN: np.isnan(beam.in_span.as1 + beam.at_support.as1),
        "shrinkage outweighs the load, and reverses a moment": np.isnan(sag.m_support),
        "more is cracked than the table for shrinkage covers": np.isnan(sag.total),
        YIELDS: _characteristic(beam, stresses) > model.f_yk,
        NOT_SHOWN: np.isnan(sum(beam.required)),
        TOO_WEAK: ~is_strong(beam),
    }
    cautions = {}
    if system in ("end", "inner") and model.moments == "elastic":
        redistributed = sag_of(model.replace(moments="cracked", continuous_shrinkage="integrated"), beam)
        cautions["moments = 'cracked' gives over 10 % more deflection"] = redistributed.total > 1.1 * sag.total
    if system in CLAMPED_SCOPE:
        cautions[str(CLAMPED_SCOPE[system])] = np.array(True)
    in_span, at_support = needed_steel(model, beam)
    main = beam.at_support if system == "cantilever" else beam.in_span
    return judged(
        model,
        faults,
        falls_short(beam, (in_span, at_support)),
        cautions,
        h=h,
        as1=main.as1[()],
        as_support=np.nan * h if system in ("simple", "cantilever") else beam.at_support.as1[()],
        phi=beam.phi,
        eps_cs=beam.eps_cs,
        w=sag.total,
        w_shrinkage=sag.by_shrinkage,
        cracked=sag.cracked_in_span + sag.cracked_at_supports,
        sigma_s=stresses.steel,
        sigma_c=stresses.concrete,
        as1_required=at_support if system == "cantilever" else in_span,
        as_support_required=np.nan * h if system in ("simple", "cantilever") else at_support,
        w_increment=_increment(model, beam, sag),
    )
