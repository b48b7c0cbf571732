"""A member under ACI 318 on its column's page."""

import numpy as np

from atlas.design.methods.aci.solving import AciChecks
from atlas.design.methods.working import Working, plain_row, unit_row
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.magnifier import stiffness
from atlas.mechanics.columns.aci.nonlinear import LEAST_C_M
from atlas.members.checks import Check
from atlas.members.load_case import MAGNIFIER
from atlas.paper.edition import Edition


def aci_working(member: Check, omega: float, edition: Edition) -> Working:
    say, case, checked = edition.say, member.case, AciChecks([member])
    assert member.demand and case.aci
    units, ratio, sides = case.units, omega / checked.omega_per_ratio, np.array([case.h, case.b])
    moment, slenderness, c_m, limit, is_least = np.array(member.demand, dtype=float).T
    delta, if_slender = checked.state(ratio).delta[0], np.where(slenderness > 0, 1.0, np.nan)
    total = moment * (delta if np.isfinite(delta).all() else np.nan)
    greater = unit_row(
        edition, say("Greater end moment M_{2}"), moment, units.moment, *["least_moment"] * int(is_least.any())
    )
    rows = [
        greater._replace(
            cells=["min " * int(least) + cell for least, cell in zip(is_least, greater.cells, strict=True)]
        )
    ]
    if case.method == MAGNIFIER:
        effective = if_slender * stiffness(checked.members, ratio)[0] * case.force_unit * sides**2
        rule = "moment_magnifier"
        rows += [
            plain_row(edition, "C_{m}", if_slender * c_m, 3, "moment_factor"),
            unit_row(
                edition, f"(*EI*)_{{eff}} ({case.aci.equation})", effective, units.stiffness, "effective_stiffness"
            ),
            unit_row(
                edition,
                "P_{c}",
                if_slender * aci.critical_load(effective, slenderness * sides),
                units.force,
                "critical_load",
            ),
        ]
    else:
        rule = "deflection_law"
        rows.append(plain_row(edition, "C_{m}", if_slender * np.maximum(c_m, LEAST_C_M), 3, "moment_factor"))
    rows += [
        plain_row(edition, say("Magnifier") + " δ", delta, 3, rule),
        plain_row(edition, say("Limit of δ"), limit, 3, "moment_limit"),
        unit_row(edition, "M_{c} = δ M_{2}", total, units.moment, rule),
    ]
    return Working(rows, (np.hypot(*total), 0.0) if member.is_turned else (total[0], total[1]))
