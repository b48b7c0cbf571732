"""The effective creep ratio from the climate and the quasi-permanent forces (EN 1992-1-1:2004, 5.8.4)."""

from collections.abc import Mapping
from functools import lru_cache
from math import hypot, nan
from typing import Any

from atlas.design.designs import CaseDesign
from atlas.design.headers import CLIMATE, CREEP, QUASI_PERMANENT
from atlas.design.steps import Step, case_heads, figures, lead
from atlas.design.words import name, rounded_up
from atlas.mechanics.codes import ageing
from atlas.mechanics.codes.linear_creep import Sustained, strength_at_loading, sustained
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import acts_as_resultant
from atlas.mechanics.materials.laws import laws_of
from atlas.members.load_case import Climate, Creep, LoadCase
from atlas.members.moments import imperfection
from atlas.paper.edition import Edition
from atlas.tools.arrays import checked
from atlas.tools.problems import InputError
from atlas.tools.settings import named


def creep_of(values: Mapping[str, Any], case: LoadCase) -> Creep | None:
    """It is None if the row gives phi_ef itself, or no creep."""
    sources = [key for key in CREEP if key in values]
    if len(sources) > 1:
        raise InputError(f"{' and '.join(sources)} each set the creep; give one of them")
    if sources in ([], ["phi_ef"]):
        if not sources and any(key in values for key in (*CLIMATE, *QUASI_PERMANENT)):
            raise InputError("the creep needs the humidity rh, or the final creep coefficient phi_inf; fill one in")
        return None
    bent = [key for key, plane in zip(QUASI_PERMANENT[1:], case.planes, strict=True) if plane.line.greatest]
    if missing := [key for key in ("N_qp", *bent) if key not in values]:
        raise InputError(f"{sources[0]} goes with the quasi-permanent forces; fill in {' and '.join(missing)}")
    climate = _climate(values, case) if "rh" in values else None
    final = _final(case.column, climate) if climate else values["phi_inf"]
    force, *moments = (abs(values.get(key, 0.0)) for key in QUASI_PERMANENT)
    creep = Creep(final, climate, force, _shares(case, force, moments))
    if not 0 <= final <= 10 or effective_ratio(creep) > 5:
        raise InputError(f"the final creep coefficient of {final:.2f} is out of range; check {sources[0]} and t0")
    return creep


def effective_ratio(creep: Creep) -> float:
    """One law holds for both directions, so the worse one counts."""
    return rounded_up(creep.final * max((plane.share for plane in creep.planes if plane), default=0.0), 2)


def lasting_stress(values: Mapping[str, Any], case: LoadCase) -> float:
    """The mean over the gross section, over f_ck at the age of loading. Zero where creep plays no part."""
    if not case.is_slender or case.column.rules.global_safety:
        return 0.0
    stress = abs(values["N_qp"]) / case.area / 1000
    strength = laws_of(case.column).design.f_ck
    if case.creep and (climate := case.creep.climate):
        strength = strength_at_loading(strength, climate.cement, climate.t0)
    return float(stress / max(strength, 1.0))


def _climate(values: Mapping[str, Any], case: LoadCase) -> Climate:
    rh, t0 = values["rh"], values.get("t0", ageing.USUAL_AGE)
    checked("rh", rh, *ageing.HUMIDITIES)
    checked("t0", t0, *ageing.AGES)
    # A hollow column is taken to dry from within too, which gives more creep.
    perimeter = case.column.outline.perimeter(case.b, case.h)
    cement = named("cement", values.get("cement", ageing.USUAL_CEMENT), ageing.CEMENTS)
    return Climate(rh, t0, cement, 2000 * case.area / perimeter)


@lru_cache(maxsize=4096)
def _final(column: Column, climate: Climate) -> float:
    rh, t0, cement, h0 = climate
    return float(ageing.final_creep(_creep_code(column), laws_of(column).design.f_ck, cement, rh, h0, t0))


def _creep_code(column: Column) -> str:
    if not column.rules.creep_code:
        raise InputError(f"the creep function of {column.code} is not offered; give phi_inf in place of rh")
    return column.rules.creep_code


def _shares(case: LoadCase, force: float, lasting: list[float]) -> tuple[Sustained | None, ...]:
    """For each plane in which the column can deflect. A round one is bent about y alone, by its resultants."""
    y, z = case.planes
    design = [plane.line.greatest for plane in case.planes]
    if acts_as_resultant(case.column):
        span = [
            hypot(y.line.at(loaded.line.peak), z.line.at(loaded.line.peak)) for loaded in case.planes if loaded.bulge
        ]
        lasting, design = [hypot(*lasting), 0.0], [max(hypot(y.top, z.top), hypot(y.bottom, z.bottom), *span), 0.0]
        y = z = max(case.planes, key=lambda plane: plane.l0)
    return tuple(
        sustained(-case.force, force, moment, lasting_moment, imperfection(case, plane))
        if case.force < 0 < plane.l0
        else None
        for plane, moment, lasting_moment in zip((y, z), design, lasting, strict=True)
    )


def climate_step(designs: list[CaseDesign], edition: Edition) -> Step:
    say = edition.say
    heads = [say("Cement"), "RH [%]", "t_{0} [d]", "f_{ck} [MPa]", "h_{0} [mm]", "φ(∞, t_{0})"]
    rows: list[list[Any]] = [[say("Case"), *heads]]
    before, code = ["–"] * len(heads), ""
    for case in (design.case for design in designs):
        cells = ["–"] * len(heads)
        if case.creep and (climate := case.creep.climate):
            code = ageing.CREEP_CODES[_creep_code(case.column)]
            given = map(edition.number, (climate.rh, climate.t0, laws_of(case.column).design.f_ck))
            cells = [climate.cement, *given, *figures(edition, (climate.h0, 0), (case.creep.final, 3))]
        if cells != before:
            rows.append([name(case.case), *cells])
        before = cells
    note = say(
        "By {code}, after 70 years at 20 °C, with linear creep. h_{0} = 2 A_{c}/*u*, where all faces dry. A case that "
        "is not listed has the values of the one before.",
        code=code,
    )
    return Step(say("Final creep coefficient"), rows, "llrrrrr", note)


def creep_step(designs: list[CaseDesign], edition: Edition) -> Step:
    say = edition.say
    heads = ["e_{i} [mm]", "M_{0Eqp} [kNm]", "M_{0Ed} [kNm]", say("Ratio"), "|N_{qp}| [kN]", "φ(∞, t_{0})", "φ_{ef}"]
    rows: list[list[Any]] = [[*case_heads(edition), *heads]]
    for design in designs:
        if (creep := design.case.creep) is None or not any(creep.planes):
            continue
        common = figures(edition, (creep.force, 1), (creep.final, 3), (design.case.column.phi_ef, 2))
        for axis, plane in enumerate(creep.planes):
            e_i, lasting, moment, share = plane or (nan,) * 4
            cells = figures(edition, (1000 * e_i, 1), (lasting, 1), (moment, 1), (share, 3))
            rows.append([*lead(design, axis), *cells, *([""] * 3 if axis else common)])
    note = say(
        "φ_{ef} = φ(∞, t_{0}) M_{0Eqp}/M_{0Ed}, rounded up. Both are the greatest first-order moments with their *N* "
        "e_{i}. The greater ratio of the two directions counts, but at most 1. A round column has its resultant "
        "moments about *y*."
    )
    return Step(say("Effective creep ratio"), rows, "llrrrrrrr", note)
