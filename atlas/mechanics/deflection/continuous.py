"""Real continuous slabs and beams: any spans, overhangs, point and wall loads. In m, m², kN and kN/m."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.codes.beams import SAG_LIMIT
from atlas.mechanics.deflection.api import OPTIONAL, REQUIRED, check_depth, member_of
from atlas.mechanics.deflection.continuous_states import ContinuousMember, loading_of
from atlas.mechanics.deflection.inputs import demand, numbers
from atlas.mechanics.deflection.member import (
    LEAST_D,
    FlexuralMember,
    falls_short,
    is_strong,
    least_depth,
    needed_steel,
    section_stresses,
)
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.statics import ENDS, Load, Statics
from atlas.mechanics.deflection.verdict import NO_DEPTH, NOT_SHOWN, TOO_THIN, TOO_WEAK, YIELDS, Deflection, judged
from atlas.tools.arrays import Flags, Floats, checked
from atlas.tools.problems import InputError, suggestion
from atlas.tools.settings import named

MOST_SPANS = 20

_BY_SPAN = ("span", "g", "q", "psi2", "g_before", "as1", "as_support", "as2", "limit", "increment_limit")
_LOAD_KEYS = ("at", "to", "g", "q")


def continuous_deflection(
    model: DeflectionModel,
    *,
    ends: Sequence[str] = ("pin", "pin"),
    loads: Sequence[Mapping[str, float]] = (),
    patterned: bool = True,
    **member: Any,
) -> Deflection:
    """The results of each span, under its worst pattern of the variable load. Without `h`, at the least depth.

    `span` lists the spans from left to right; loads and steel may do so too. `as_support` lies over the right end of
    its span, and a clamp at the left end has that of the first span. None among the steel stands for what strength
    requires. A load has `g` or `q`, in kN `at` a distance from the left end, or in kN/m from `at` `to` another.
    """
    values = _values(member)
    statics = Statics(values["span"], _ends(ends, len(values["span"])), [at for load in loads for at in _stretch(load)])
    further = ([_load(statics, load, key) for load in loads] for key in ("g", "q"))
    loading = loading_of(statics, member_of("continuous", values), *further, patterned=patterned)
    in_cells = _in_cells(statics, values)

    def at_depth(d: float) -> ContinuousMember:
        return ContinuousMember(model, statics, in_cells, loading, d)

    def suffices(d: float) -> bool:
        whole = at_depth(d)
        return bool(is_strong(whole.beam).all() and _is_stiff(whole, values))

    if "h" in values:
        check_depth(values, values["span"].max())
        return _results(at_depth(values["h"][0] - values["d1"][0]))
    least = max(LEAST_D, 1.5 * in_cells.d1[0], in_cells.h_f[0])
    return _results(at_depth(float(least_depth(np.vectorize(suffices, [bool]), values["span"].max(), least))))


def _values(given: dict[str, Any]) -> dict[str, Floats]:
    """One value for each span."""
    steel = {key: _steel(key, given.pop(key)) for key in ("as1", "as_support") if given.get(key) is not None}
    known = [*(key for key in OPTIONAL if key != "spring"), "h", "limit", "increment_limit"]
    values = numbers({"limit": SAG_LIMIT} | given, (*REQUIRED, "limit"), known)
    count = np.size(given["span"])
    demand(values["span"].ndim <= 1 and 1 <= count <= MOST_SPANS, f"span must list 1 to {MOST_SPANS} spans")
    for key, value in (values | steel).items():
        demand(np.size((given | steel).get(key, 0)) in (1, count), f"give {key} once, or once for each span")
        demand(key in _BY_SPAN or np.ptp(value) == 0, f"{key} must be the same in all spans")
    return {key: np.broadcast_to(value, (count,)) for key, value in (values | steel).items()}


def _steel(key: str, given: ArrayLike) -> Floats:
    listed = np.ravel(np.array(given, dtype=object))
    return np.array([np.nan if area is None else numbers({key: area}, (key,), ())[key] for area in listed])


def _ends(ends: Sequence[str], spans: int) -> tuple[str, str]:
    demand(len(ends) == 2, "ends must name the left and the right end")
    left, right = (named("ends", end, ENDS) for end in ends)
    supports = spans + 1 - (left, right).count("free")
    demand(supports + (left, right).count("clamp") >= 2, "the member is a mechanism: add a span, or support an end")
    return left, right


def _stretch(load: Mapping[str, float]) -> tuple[float, float]:
    if unknown := [key for key in load if key not in _LOAD_KEYS]:
        raise InputError(f"a load has no key '{unknown[0]}': {suggestion(unknown[0], _LOAD_KEYS)}")
    demand("at" in load and ("g" in load or "q" in load), "a load needs its place 'at', and g or q")
    start, end = (float(checked(key, load.get(key, load["at"]), 0, 1000)) for key in ("at", "to"))
    demand("to" not in load or end > start, "a load must end beyond its start")
    return start, end


def _load(statics: Statics, load: Mapping[str, float], key: str) -> Load:
    (start, end), length = _stretch(load), statics.joints[-1]
    demand(end <= length + 1e-9, f"a load at {end:g} m lies beyond the member, which is {length:g} m long")
    size = float(checked(f"{key} of a load", load.get(key, 0.0), 0, 100_000)) / 1000
    return Load(min(start, length), min(end, length), size * (end - start if "to" in load else 1))


def _in_cells(statics: Statics, values: dict[str, Floats]) -> FlexuralMember:
    cells = {key: value[statics.span_of] for key, value in values.items()}
    if "as_support" in values:
        cells["as_support"] = values["as_support"][np.maximum(statics.support_of - 1, 0)]
    return member_of("continuous", cells)


def _is_stiff(whole: ContinuousMember, values: dict[str, Floats]) -> bool:
    def within(w: Floats, key: str) -> bool:
        return bool(np.all(_greatest(whole.statics, w) <= values["span"] / values[key]))

    w = whole.final.w
    if not within(w, "limit") or _stresses(whole)[2].max() > whole.model.f_yk:
        return False
    return "increment_limit" not in values or within(w - whole.early.w, "increment_limit")


def _greatest(statics: Statics, values: Floats) -> Floats:
    return statics.by_span(statics.in_cells(values)).clip(0)


def _stresses(whole: ContinuousMember) -> Floats:
    """For each span: the two `Stresses`, and the stress of the steel under the characteristic load."""
    statics, beam, (bending, moments) = whole.statics, whole.beam, whole.final
    more = statics.elastic(whole.characteristic - whole.quasi_permanent)
    found = []
    for sign, section, cracked in zip((1, -1), (beam.in_span, beam.at_support), bending.cracked(moments), strict=True):
        is_open = cracked.max(axis=0) > 0
        sustained, characteristic = (
            section_stresses(whole.model, section, beam.phi, statics.in_cells(sign * loaded).clip(0), is_open)
            for loaded in (moments, moments + more)
        )
        found.append([*sustained, characteristic.steel])
    return np.array([statics.by_span(values) for values in np.max(found, axis=0)])


def _results(whole: ContinuousMember) -> Deflection:
    statics, beam, model = whole.statics, whole.beam, whole.model
    # Each span reports the support at its right end; a single cantilever or propped span, its clamp.
    last = np.searchsorted(statics.span_of, np.arange(len(statics.spans)), side="right") - 1
    has_support = statics.takes_moment[1:] | (statics.takes_moment[0] & (statics.span_of[last] == 0))
    w = w_shrinkage = w_increment = cracked = sigma_c = sigma_s = characteristic = np.full(len(last), np.nan)
    lifts = np.zeros(len(last), dtype=bool)
    if has_steel := bool(np.isfinite(beam.in_span.as1 + beam.at_support.as1).all()):
        final = whole.final
        w, w_increment = _greatest(statics, final.w), _greatest(statics, final.w - whole.early.w)
        w_shrinkage = w - _greatest(statics, whole.unshrunk.w)
        shares = np.add(*final.bending.cracked(final.moments)).max(axis=0)
        cracked = np.bincount(statics.span_of, shares * statics.widths) / statics.spans
        sigma_c, sigma_s, characteristic = _stresses(whole)
        lifts[0] |= statics.ends[0] == "pin" and final.moments[:, 1].min() < 0
        lifts[-1] |= statics.ends[1] == "pin" and final.moments[:, -2].min() < 0

    def anywhere(holds: Flags) -> Flags:
        return statics.by_span(holds.astype(float)) > 0

    def over_supports(areas: Floats) -> Floats:
        """The first span's value serves a clamp at the left end too."""
        found = areas[last]
        found[0] = max(found[0], areas[0]) if statics.takes_moment[0] else found[0]
        return np.where(has_support, found, np.nan)

    faults = {
        NO_DEPTH: np.isnan(beam.in_span.d[last]),
        TOO_THIN: np.array(not has_steel),
        # Where steel yields, the moments of all spans are wrong.
        YIELDS: np.max(characteristic) > model.f_yk,
        NOT_SHOWN: anywhere(np.isnan(sum(beam.required))),
        TOO_WEAK: anywhere(~is_strong(beam)),
    }
    in_span, at_support = needed_steel(model, beam)
    return judged(
        model,
        faults,
        anywhere(falls_short(beam, (in_span, at_support))),
        {"an end lifts off its support, unless it is held down": lifts},
        h=beam.in_span.outline.h[last],
        as1=beam.in_span.as1[last],
        as_support=over_supports(beam.at_support.as1),
        phi=beam.phi[last],
        eps_cs=beam.eps_cs[last],
        w=w,
        w_shrinkage=w_shrinkage,
        cracked=cracked,
        sigma_s=sigma_s,
        sigma_c=sigma_c,
        as1_required=in_span[last],
        as_support_required=over_supports(at_support),
        w_increment=w_increment,
    )
