"""Effective lengths from the restraints k1 at the top and k2 at the bottom."""

from collections.abc import Iterator, Mapping
from math import inf, isinf, nan
from typing import Any

from atlas.design.designs import CaseDesign
from atlas.design.steps import Step, case_heads, figures, lead
from atlas.design.words import word
from atlas.mechanics.codes.restraint import elastic_sway_factor, flexibility, is_notably_short, length_factor
from atlas.members.load_case import BRACED, CANTILEVER, WHOLE_MEMBER, LoadCase, Plane, Restraint
from atlas.paper.edition import Edition
from atlas.tools.problems import InputError


def restraint_of(values: Mapping[str, Any], axis: str, system: str) -> Restraint | None:
    """For buckling about `axis`, if the row gives one."""
    top, bottom = (values.get(f"{key}_about_{axis}", values.get(key)) for key in ("k1", "k2"))
    if top is None and bottom is None:
        return None
    if top is None and system == CANTILEVER:
        top = inf
    if top is None or bottom is None or "length" not in values:
        raise InputError(f"the effective length about {axis} needs k1, k2 and length; fill them in")
    if min(top, bottom) < 0:
        raise InputError(f"k1 or k2 about {axis} is negative; write 0 for a fixed end, and 'pinned' for a pinned one")
    if system == CANTILEVER and not isinf(top):
        raise InputError(f"k1 about {axis} restrains the top of a cantilever; write 'free', or make it unbraced")
    if system != BRACED and isinf(top) and isinf(bottom):
        raise InputError(f"about {axis} the column can sway and has no restraint, so it falls over; give k1 or k2")
    top, bottom = flexibility(top), flexibility(bottom)
    return Restraint(top, bottom, length_factor(top, bottom, sways=system != BRACED))


def restraint_faults(case: LoadCase) -> Iterator[str]:
    sways = any(plane.restraint and plane.sways for plane in case.planes)
    if case.column.rules.has_other_sway_length and sways and case.method != WHOLE_MEMBER:
        code = case.column.code
        yield f"{code} has its own effective length for columns that sway, which is not offered; give l0 instead"


def restraint_cautions(case: LoadCase, edition: Edition) -> Iterator[str]:
    for plane, moment in zip(case.planes, ("My", "Mz"), strict=True):
        if (restraint := plane.restraint) is None or not plane.sways or case.method == WHOLE_MEMBER:
            continue
        if is_notably_short(restraint.top, restraint.bottom):
            yield edition.say(
                "For {moment} the code’s formula gives an effective length of {factor} times the length, and elastic "
                "buckling {elastic} times. Consider giving the longer one.",
                moment=moment,
                factor=edition.number(restraint.factor, 2),
                elastic=edition.number(elastic_sway_factor(restraint.top, restraint.bottom), 2),
            )


def restraint_step(designs: list[CaseDesign], edition: Edition) -> Step:
    """A case is listed only if it differs from the one before."""
    say = edition.say
    ends = [f"k_{{1}} {say('top')}", f"k_{{2}} {say('bottom')}"]
    rows: list[list[Any]] = [[*case_heads(edition), "System", *ends, "*l* [m]", "l_{0}/*l*", "l_{0} [m]"]]
    before: list[list[Any]] = []
    is_used = any(plane.restraint for design in designs for plane in design.case.planes)
    for design in designs if is_used else ():
        planes = [_cells(plane, design.case.length or nan, edition) for plane in design.case.planes]
        if planes != before:
            rows += [[*lead(design, axis), *cells] for axis, cells in enumerate(planes)]
        before = planes
    note = say(
        "*k* = (θ/*M*)(*EI*/*l*) ≥ 0.1. By EN 1992-1-1:2004, 5.8.3.2, a braced column has l_{0}/*l* = 0.5 [(1 + "
        "k_{1}/(0.45 + k_{1})) (1 + k_{2}/(0.45 + k_{2}))]^{1/2}. One that sways has the greater of [1 + 10 k_{1} "
        "k_{2}/(k_{1} + k_{2})]^{1/2} and (1 + k_{1}/(1 + k_{1})) (1 + k_{2}/(1 + k_{2})). A case that is not listed "
        "has the values of the one before."
    )
    return Step(say("Effective lengths"), rows, "lllrrrrr", note)


def _cells(plane: Plane, length: float, edition: Edition) -> list[str]:
    ends = ["∞" if isinf(k) else edition.number(k, 2) for k in plane.restraint[:2]] if plane.restraint else ["–"] * 2
    return [word(edition, plane.system), *ends, *figures(edition, (length, 2), (plane.l0 / length, 3), (plane.l0, 2))]
