"""A member by a simplified method on its column's page."""

from collections.abc import Iterator

import numpy as np

from atlas.design.methods.nominal.ways import Ways, Worst
from atlas.design.methods.working import (
    MILLIMETRE,
    Row,
    Working,
    first_order_row,
    imperfection_row,
    plain_row,
    total_row,
    unit_row,
)
from atlas.design.words import figure
from atlas.mechanics.columns.ends import acts_as_resultant
from atlas.mechanics.columns.simplified.moments import Curvature
from atlas.members.checks import Check
from atlas.members.load_case import LoadCase
from atlas.members.units import SI
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats


def nominal_working(method: str, member: Check, omega: float, edition: Edition) -> Working:
    say, case = edition.say, member.case
    members, moments, verdict = worst = Ways(method, [member]).worst(np.array([omega]))
    sides, units = np.array([case.h, case.b]), np.array(case.moment_units)
    rule = "nominal_deflection" if isinstance(moments.steps, Curvature) else "stiffness_magnifier"
    summed = (members.equivalent + moments.imperfection + moments.second_order)[0] * units
    rows = [
        first_order_row(edition, case, members.equivalent[0] * units),
        imperfection_row(edition, case, moments.imperfection[0] * sides / members.n[0]),
        *_steps(case, worst, sides, edition),
        unit_row(edition, say("Deflection e_{2}"), moments.second_order[0] * sides / members.n[0], MILLIMETRE, rule),
        total_row(edition, summed, rule),
    ]
    design = np.where(np.isfinite(moments.design[0]), moments.design[0] * units, np.nan)
    is_neglected = ((moments.slenderness > 0) & (moments.slenderness <= moments.limit)).any()
    remarks = [say("Up to λ_{lim} there is no e_{2}.")] * bool(is_neglected)
    if acts_as_resultant(case.column):
        remarks.append(say("From M_{0} to M_{tot}, both columns hold the resultant."))
        rows.append(unit_row(edition, say("Design moment, about each axis"), design, SI.moment))
    elif (design > summed * (1 + 1e-9)).any():
        rows.append(unit_row(edition, say("Design moment, at least that of an end"), design, SI.moment, "lesser_end"))
    totals = design[0], design[1]
    if members.checks_section[0] or not (design > 0).all():
        return Working(rows, totals, remarks=remarks)
    shares = moments.design[0] / np.maximum(verdict.resistance[0], 1e-12)
    alone = (design[0], 0.0) if shares[0] >= shares[1] else (0.0, design[1])
    return Working(rows, totals, None, list(_verdict(worst, units, edition)), alone, remarks)


def _steps(case: LoadCase, worst: Worst, sides: Floats, edition: Edition) -> Iterator[Row]:
    say, steps, c = edition.say, worst.moments.steps, worst.members.c[0]
    if isinstance(steps, Curvature):
        yield plain_row(edition, say("Factor for the force") + " K_{r}", steps.k_r[0], 3, "k_r")
        yield plain_row(edition, say("Factor for creep") + " K_{φ}", steps.k_phi[0], 3, "k_phi")
        curvature = 1000 * steps.curvature[0] / sides
        yield plain_row(
            edition, say("Curvature") + " 1/*r* = K_{r} K_{φ}/r_{0} [1/km]", curvature, 2, "yield_curvature"
        )
        if (steps.k_1 < 1).any():
            yield plain_row(edition, say("Factor K_{1} on e_{2}"), steps.k_1[0], 3, "transition")
        yield plain_row(edition, say("*c* in e_{2} = l_{0}^{2}/(*c* *r*)"), c, 1, "nominal_deflection")
        return
    stiffness = steps.stiffness[0] * case.force_unit * sides**2
    yield unit_row(edition, "*EI* = K_{c} E_{cd} I_{c} + E_{s} I_{s}", stiffness, SI.stiffness, "nominal_stiffness")
    buckling = steps.buckling_load[0] * case.force_unit
    yield unit_row(edition, "N_{B} = π² *EI*/l_{0}^{2}", buckling, SI.force, "stiffness_magnifier")
    cells = [
        f"{figure(edition, factor, 3)} ({edition.number(c_0)})"
        for factor, c_0 in zip(steps.magnifier[0], c, strict=True)
    ]
    yield Row(say("Magnifier") + " (c_{0})", cells, ("stiffness_magnifier",))


def _verdict(worst: Worst, units: Floats, edition: Edition) -> Iterator[Row]:
    say, verdict = edition.say, worst.verdict
    for axis, resistance, depth in zip("yz", verdict.resistance[0] * units, verdict.depth[0], strict=True):
        reduced = f", h_{{red}}/*h* = {edition.number(depth, 2)}" * bool(depth < 1)
        rule = "reduced_depth" if reduced else "strain_limits"
        yield unit_row(edition, f"M_{{Rd,{axis}}}{reduced}", [resistance], SI.moment, rule)
    used = [verdict.used[0] if verdict.used[0] < 1000 else np.nan]
    if verdict.is_separate[0]:
        yield plain_row(edition, say("Separately, max M_{Ed}/M_{Rd}"), used, 3, "separate_checks")
    else:
        label = edition.listing(["Σ(M_{Ed}/M_{Rd})^{a}", f"*a* = {edition.number(verdict.exponent[0], 3)}"])
        yield plain_row(edition, label, used, 3, "biaxial_exponent")
