"""The tables of a calculation sheet under ACI 318, in the units of the schedule."""

from math import hypot, isfinite, isnan, nan
from typing import Any

import numpy as np

from atlas.design.designs import LEAST_STEEL, CaseDesign
from atlas.design.methods.aci.solving import AciChecks, Usage
from atlas.design.steps import Step, case_heads, figures, lead, results_step
from atlas.design.words import name, rounded_up, word
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.magnifier import stiffness
from atlas.mechanics.columns.aci.nonlinear import LEAST_C_M
from atlas.members.aci_checks import directions_of
from atlas.members.checks import LIMIT, MEMBER
from atlas.members.load_case import MAGNIFIER
from atlas.paper.edition import Edition


def shown_ratio(design: CaseDesign) -> float:
    """A_st/A_g of the tables: given or required. Where none is enough, the greatest that is allowed."""
    steel = design.steel_in_use
    return (design.case.greatest_steel if isnan(steel) else steel) / design.case.area


def state_of(design: CaseDesign) -> Usage:
    return AciChecks(design.checks).state(np.full(len(design.checks), shown_ratio(design)))


def load_steps(designs: list[CaseDesign], edition: Edition) -> list[Step]:
    """Those which both methods share."""
    return [step(designs, edition) for step in (_forces, _sway, _slenderness)]


def aci_steps(designs: list[CaseDesign], edition: Edition) -> list[Step]:
    return [step(designs, edition) for step in (_magnifiers, _strengths, results_step)]


def _forces(designs: list[CaseDesign], edition: Edition) -> Step:
    say, units = edition.say, designs[0].case.units
    ends = [units.moment.head(f"*M* {end}") for end in (say("top"), say("bottom"))]
    heads = ["System", units.length.head("*k* l_{u}"), *ends, units.force.head("P_{u}"), "β_{dns}"]
    rows: list[list[Any]] = [[*case_heads(edition), *heads]]
    for design in designs:
        case = design.case
        common = figures(edition, units.force.of(-case.force), (case.column.beta_dns, 2))
        for axis, plane in enumerate(case.planes):
            cells = figures(edition, units.length.of(plane.l0), *map(units.moment.of, (plane.top, plane.bottom)))
            rows.append([*lead(design, axis), word(edition, plane.system), *cells, *([""] * 2 if axis else common)])
    note = say("P_{u} is positive in compression. Equal signs of the end moments mean single curvature.")
    return Step(say("Load cases"), rows, "lllrrrrr", note)


def _sway(designs: list[CaseDesign], edition: Edition) -> Step:
    say, units = edition.say, designs[0].case.units
    ends = [units.moment.head(f"{symbol} {end}") for symbol in ("M_{s}", "*M*") for end in (say("top"), say("bottom"))]
    rows: list[list[Any]] = [[*case_heads(edition), "δ_{s}", *ends, units.length.head("l_{u}")]]
    for design in designs:
        for axis, direction in enumerate(directions_of(design.case)):
            if storey := direction.storey:
                moments = map(units.moment.of, (storey.top, storey.bottom, *direction.ends))
                cells = figures(edition, (storey.delta_s, 3), *moments, units.length.of(storey.length))
                rows.append([name(design.case.case), lead(design, axis)[1], *cells])
    note = say("*M* = M_{ns} + δ_{s} M_{s}. From here on, the column counts as braced, with *k* = 1.")
    return Step(say("Sway of the storey"), rows, "llrrrrrr", note)


def _slenderness(designs: list[CaseDesign], edition: Edition) -> Step:
    say, units = edition.say, designs[0].case.units
    heads = [units.side.head("*r*"), "*k* l_{u}/*r*", say("Limit"), "M_{1}/M_{2} (ACI)", "M_{01}/M_{02}"]
    rows: list[list[Any]] = [[*case_heads(edition), *heads, *map(units.moment.head, ("M_{2}", "M_{2,min}"))]]
    for design in (design for design in designs if design.case.force < 0):
        case = design.case
        for axis, direction in enumerate(directions_of(case)):
            cells = figures(
                edition,
                units.side.of(direction.side * case.column.radius_of_gyration),
                (direction.slenderness(case.column), 1),
                (direction.slenderness_limit(-case.force), 1),
                (direction.end_ratio, 3),
                (-direction.end_ratio, 3),
                units.moment.of(direction.moment),
                units.moment.of(direction.least_moment(-case.force)),
            )
            rows.append([*lead(design, axis), *cells])
    note = say(
        "**The signs differ:** in single curvature, M_{1}/M_{2} of ACI 318-19 is negative, and M_{01}/M_{02} of the "
        "schedule is positive. Up to the limit, the magnifier neglects slenderness and M_{2,min} = P_{u} (0.6 in + "
        "0.03 *h*). Where M_{2} is below M_{2,min}, the limit is that of a constant moment."
    )
    return Step(say("Slenderness"), rows, "llrrrrrrr", note)


def _magnifiers(designs: list[CaseDesign], edition: Edition) -> Step:
    say, units = edition.say, designs[0].case.units
    heads = [units.moment.head("M_{2}"), "C_{m}", units.stiffness.head("(*EI*)_{eff}"), units.force.head("P_{c}"), "δ"]
    rows: list[list[Any]] = [[*case_heads(edition), *heads, say("Limit"), units.moment.head("M_{c}")]]
    for design in designs:
        case, delta = design.case, state_of(design).delta
        relative = stiffness(AciChecks(design.checks).members, np.full(len(delta), shown_ratio(design)))
        for at, check in enumerate(design.checks):
            for axis, bending in enumerate(check.demand or () if check.name == MEMBER else ()):
                side = case.planes[axis].side
                by_formula = case.method == MAGNIFIER and bending.slenderness > 0
                eff = relative[at, axis] * case.force_unit * side**2 if by_formula else nan
                c_m = bending.c_m if by_formula else max(bending.c_m, LEAST_C_M)
                total = float(delta[at, axis]) * bending.moment
                cells = figures(
                    edition,
                    units.moment.of(bending.moment),
                    (c_m if bending.slenderness else nan, 3),
                    units.stiffness.of(eff),
                    units.force.of(float(aci.critical_load(np.array(eff), np.array(bending.slenderness * side)))),
                    (delta[at, axis], 3),
                    (bending.limit, 3),
                    units.moment.of(total),
                )
                cells[0] = "min " * bending.is_least + cells[0]
                if bending.moment and not delta[at, axis] <= bending.limit:
                    cells[4] = f"**{cells[4] if isfinite(total) else '∞'}**"
                rows.append([*lead(design, axis), *cells])
    note = say(
        "With the given or the required steel of each case, or with 8 % where none is enough. “min” marks M_{2,min}. "
        "The limit of δ is 1.4, less what a sway has used of it."
    )
    if any(direction.sways_alone for design in designs for direction in directions_of(design.case)):
        note += " " + say(
            "A direction that sways without δ_{s} takes β_{dns} in place of the β_{ds} of the storey, which is usually "
            "less. That is the safe side."
        )
    return Step(say("Magnified moments"), rows, "llrrrrrrr", note)


def _strengths(designs: list[CaseDesign], edition: Edition) -> Step:
    say, units = edition.say, designs[0].case.units
    heads = [*map(units.moment.head, ("M_{uy}", "M_{uz}")), "ε_{t} [‰]", "φ", units.force.head("φP_{n}")]
    heads += [units.moment.head("φM_{n}"), say("Ratio"), units.area.head("A_{st}"), say("Failure")]
    rows: list[list[Any]] = [[say("Case"), say("Check"), *heads]]
    for design in designs:
        case, (delta, section, used) = design.case, state_of(design)
        for at, (check, need) in enumerate(zip(design.checks, design.needs, strict=True)):
            moments = [float(factor) * moment for factor, moment in zip(delta[at], check.moments, strict=True)]
            shown = 1.0 if check.name != LIMIT and isfinite(used[at]) else nan
            reserve, steel = shown * float(section.design[at]), need.omega * case.steel_per_omega
            cells = figures(
                edition,
                *map(units.moment.of, moments),
                (shown * section.strain[at] if section.strain[at] < 1e3 else nan, 2),
                (shown * section.phi[at], 3),
                units.force.of(-reserve * case.force),
                units.moment.of(reserve * hypot(*moments)),
                (used[at], 3),
                (rounded_up(*units.area.of(steel)), 2),
            )
            cells = [word(edition, check.name), *cells, word(edition, need.failure) if need.omega else "–"]
            governs = design.governs != LEAST_STEEL and (isnan(steel) or steel == design.steel)
            rows.append(["" if at else name(case.case), *(f"**{cell}**" if governs else cell for cell in cells)])
    note = say(
        "φP_{n} and the resultant φM_{n} have the eccentricity of the load, and φP_{n} is at most φP_{n,max}. The "
        "ratio is that of the load to them, or of δ to its limit. A_{st} is what the check needs; the check that "
        "governs its case is in bold."
    )
    return Step(say("Checks"), rows, "llrrrrrrrrl", note)
