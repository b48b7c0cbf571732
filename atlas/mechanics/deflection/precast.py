"""A simple span of precast units with an in-situ topping, over arrays, in m, m² and kN/m."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.codes.beams import STEEL_MODULUS, design_load
from atlas.mechanics.deflection.inputs import demand, numbers
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.moment_segment import Segment, gauss_mean, gauss_places
from atlas.mechanics.deflection.stiffening import kink_levels, zeta
from atlas.mechanics.deflection.strength import least_steel, steel_for
from atlas.mechanics.deflection.topping import Bars, Concrete, Layer, Topped, erected, strain_at, topped
from atlas.mechanics.deflection.verdict import NOT_SHOWN, TOO_WEAK, status_of
from atlas.mechanics.section.outline import Outline
from atlas.tools.arrays import Floats, Strings
from atlas.tools.problems import Message

_REQUIRED = (
    "span",
    "h_precast",
    "h_topping",
    "d1",
    "as1",
    "g",
    "q",
    "psi2",
    "phi",
    "eps_cs",
    "phi_precast",
    "eps_cs_precast",
)
_OPTIONAL = ("b", "b_web", "h_f", "as2", "d2", "as_chord", "d_chord")


@dataclass(frozen=True)
class ToppedDeflection:
    """`w` is the final deflection, and includes that at erection. Both are NaN where the steel yields."""

    w: Floats
    w_erection: Floats
    status: Strings
    as1_required: Floats


def topped_deflection(
    model: DeflectionModel, *, precast: str, propped: bool, **member: ArrayLike | None
) -> ToppedDeflection:
    """The model's concrete, `phi` and `eps_cs` are those of the topping. Unpropped, the units carry both weights."""
    values = numbers(member, _REQUIRED, _OPTIONAL)
    demand(
        model.stiffening not in ("noakowski", "tue"),
        Message(f"a topped section has no stiffening '{model.stiffening}'"),
    )
    demand(not (model.net or model.top_strain), Message("a topped section has neither 'net' nor 'top_strain'"))
    unit = model.replace(concrete=precast, f_ck=None, E_cm=None)
    section, span = topped_section(model, unit, values), values["span"]
    h, d = section.precast.layers[-1].bottom, section.precast_bars[0].depth
    layers = (*section.precast.layers, *section.topping.layers)
    weight = model.unit_weight / 1000 * np.sum([layer.b * (layer.bottom - layer.top) for layer in layers], axis=0)
    p_erection, permanent = weight * (not propped), weight + values["g"] / 1000
    p_qp, p_char = permanent + values["psi2"] * values["q"] / 1000, permanent + values["q"] / 1000

    def soffit_stress(load: Floats, *, alone: bool) -> Floats:
        """The stress of the gross section at loading, from a moment of load times one m²."""
        bare = section._replace(precast_bars=(), topping_bars=Bars(0 * h, h))
        start = erected(bare, p_erection, cracked=False)
        return unit.secant_modulus * strain_at(
            start if alone else topped(bare, start, load, cracked=False, final=False), h
        )

    # Moments are a load times `unit_moment`, so each stage cracks from a fixed value of it.
    cracks_early = unit.f_ct(values["h_precast"]) / np.maximum(soffit_stress(p_erection, alone=True), 1e-30)
    cracks_late, r_late = (
        unit.f_ct(h) / soffit_stress(load, alone=False) for load in (model.cracking_load(p_qp, p_char), p_qp)
    )
    early, half = unit.replace(duration="short"), Segment(1 + 0 * span, span, -1, span / 2)
    r_late = np.minimum(r_late, cracks_early)
    levels = [cracks_early * kink for kink in (1, *kink_levels(early))] + [cracks_late]
    levels += [r_late * kink for kink in kink_levels(model)]
    edges = np.sort([0 * span, *map(half.place_of, levels), half.length], axis=0)

    w = w_erection = 0 * span
    for low, high in pairwise(edges):
        s = np.maximum(low + (high - low) * gauss_places(span.ndim), 1e-9)
        unit_moment = half.moment(s)
        uncracked, open_ = (erected(section, p_erection * unit_moment, cracked=state) for state in (False, True))
        share = (unit_moment > cracks_early) * zeta(
            early, np.minimum(cracks_early / unit_moment, 1), _steel_stress(open_, d)
        )
        start = uncracked + share[..., None] * (open_ - uncracked)
        one = topped(section, uncracked, p_qp * unit_moment, cracked=False)
        two = topped(section, start, p_qp * unit_moment, cracked=True)
        share = (unit_moment > np.minimum(cracks_early, cracks_late)) * zeta(
            model, r_late / unit_moment, _steel_stress(two, d)
        )
        w = w + (high - low) * gauss_mean(s * (one[..., 1] + share * (two - one)[..., 1]))
        w_erection = w_erection + (high - low) * gauss_mean(s * start[..., 1])

    greatest = half.moment(half.length)
    start = erected(section, p_erection * greatest, cracked=True)
    loaded = topped(section, start, p_char * greatest, cracked=True, final=False)
    yields = (greatest > np.minimum(cracks_early, cracks_late)) & (
        np.maximum(*(_steel_stress(plane, d) for plane in (start, loaded))) > model.f_yk
    )
    plank, webs = section.precast.layers
    outline = Outline(plank.b, plank.bottom, webs.b, h)
    weaker = min(model, unit, key=lambda concrete: concrete.strength)
    needed = steel_for(weaker, outline, d, design_load(permanent, values["q"] / 1000) * greatest)
    faults = {
        Message("the steel yields at erection or under the characteristic load"): yields,
        NOT_SHOWN: np.isnan(needed),
        TOO_WEAK: values["as1"] < needed,
    }
    return ToppedDeflection(
        np.where(yields, np.nan, w),
        np.where(yields, np.nan, w_erection),
        status_of(faults),
        np.maximum(needed, least_steel(unit, outline, d)),
    )


def topped_section(topping: DeflectionModel, unit: DeflectionModel, values: dict[str, Floats]) -> Topped:
    """The unit is a plank of the topping's width, or a flange of depth h_f on webs of the total width b_web."""
    keys, joint = values.keys(), values["h_topping"]
    for one, other in (("b_web", "h_f"), ("as2", "d2"), ("as_chord", "d_chord")):
        demand((one in keys) == (other in keys), Message(f"{one} and {other} go together: give both or neither"))
    zero, h = 0 * joint, joint + values["h_precast"]
    b, flange = values.get("b", zero + 1), joint + values.get("h_f", zero)
    demand((values["d1"] < values["h_precast"]) & (flange <= h), Message("d1 and h_f must lie within h_precast"))
    demand(
        (values.get("d2", zero) <= joint) & (values.get("d_chord", zero) < h),
        Message("d2 must lie within the topping, and d_chord within the depth"),
    )
    layers = Layer(b, joint, flange), Layer(values.get("b_web", b), flange, h)
    return Topped(
        Concrete(layers, unit.secant_modulus, 1 + unit.chi * values["phi_precast"], values["eps_cs_precast"]),
        (Bars(values["as1"], h - values["d1"]), Bars(values.get("as_chord", zero), values.get("d_chord", zero))),
        Concrete((Layer(b, zero, joint),), topping.secant_modulus, 1 + topping.chi * values["phi"], values["eps_cs"]),
        Bars(values.get("as2", zero), values.get("d2", zero)),
    )


def _steel_stress(plane: Floats, d: Floats) -> Floats:
    return STEEL_MODULUS * strain_at(plane, d)
