"""The form for one load case, blank or filled in. Its directions are a and b, until S has shown which is 1."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from atlas.books.atlas.handbook.folding import K_DECIMALS, LEAST_COVER
from atlas.books.atlas.handbook.printing.rules import HEADS, KN_CM2_A_MPA
from atlas.books.atlas.handbook.printing.sheets.form import Field, Form, Part
from atlas.books.atlas.handbook.reading.lookup import Handbook
from atlas.books.atlas.reading.lookup import Reading
from atlas.books.atlas.reading.ruler import RESULTANT
from atlas.books.common import wording
from atlas.members.checks import MEMBER
from atlas.paper.edition import Edition

CM_A_M = 100
DIRECTIONS = "ab"
"""In the order of a load case's planes."""

_given = partial(Field, is_counted=False)


def form_of(edition: Edition, *, is_round: bool = False, has_one_panel: bool = False) -> Form:
    say = edition.say
    area = "π *h*^{2}/4" if is_round else "h_{a} h_{b}"
    forces = "([F_a]^{2} + [F_b]^{2})^{1/2}" if has_one_panel else "[F_a] + [F_b]"
    given = [
        [
            _given("layout", say("Section")),
            _given("class", say("Class")),
            _given("phi", "φ_{ef}"),
            _given("N", "*N* [kN]"),
        ],
        *map(_given_direction, DIRECTIONS),
    ]
    page = [
        [
            _given("k", say("*k*, from the table")),
            _given("f_cd", "f_{cd} [kN/cm²]"),
            _given("f_yd", "f_{yd} [kN/cm²]"),
        ],
        *map(_worked_direction, DIRECTIONS),
        [_given("first", say("Direction 1, with the greater *S*")), _given("chart", say("Chart"))],
    ]
    entry = [
        *(Field("A_c", f"A_{{c}} = {area}"), Field("N_0", "N_{0} = [A_c] × f_{cd}"), Field("nu", "**ν** = *N*/[N_0]")),
        *(Field(f"F_{i}", f"F_{{{i}}} = M_{{{i}}}/[z_{i}]") for i in DIRECTIONS),
        *(Field("F", forces), Field("mu", "**μ** = [F]/[N_0]"), Field("t", "*t* = F_{2}/[F]")),
    ]
    reading = [
        Field("before", say("ω on the panel at or before *t*")),
        Field("after", say("ω on the next panel")),
        Field("way", say("[t] − *t* of [before], unsigned")),
        Field("share", "[way]/Δ*t*"),
        Field("rise", "[after] − [before]"),
        Field("added", "[share] × [rise]"),
        Field("omega", "**ω** = [before] + [added]"),
    ]
    ends = [[_given("asks", say("Does rule 4 send you on?")), _given("ends", say("If so, ω of the ends"))]]
    steel = [
        _given("greatest", say("ω by rule 5")),
        Field("force", "ω × [N_0]"),
        Field("A_s", "**A_{s}** = [force]/f_{yd} [cm²]"),
    ]
    by_rule = page, [entry[:4], entry[4:]], [reading[:4], reading[4:]], ends, [steel]
    steps = enumerate(zip(HEADS, by_rule, strict=True), 1)
    return Form([Part(say("Given"), given), *(Part(f"{count} {say(head)}", rows) for count, (head, rows) in steps)])


def _given_direction(i: str) -> list[Field]:
    return [
        _given(f"h_{i}", f"h_{{{i}}} [cm]"),
        _given(f"d1_{i}", f"d_{{1}} ≥ h_{{{i}}}/10 [cm]"),
        _given(f"l0_{i}", f"l_{{0,{i}}} [cm]"),
        _given(f"M_{i}", f"M_{{{i}}} [kNcm]"),
    ]


def _worked_direction(i: str) -> list[Field]:
    return [
        Field(f"d_{i}", f"h_{{{i}}} − d_{{1}}"),
        Field(f"z_{i}", f"[d_{i}] − d_{{1}}"),
        Field(f"kl_{i}", f"*k* × l_{{0,{i}}}"),
        Field(f"S_{i}", f"S_{{{i}}} = [kl_{i}]/[d_{i}]"),
    ]


def filled_in(handbook: Handbook, reading: Reading, readings: Sequence[Reading], edition: Edition) -> dict[str, str]:
    """The form for one of the `readings` of a load case. Fields that it does not need are left out."""
    check, (chart, _, load), number, say = reading.check, reading.points[0], edition.number, edition.say
    case, column, is_member = check.case, check.column, check.name == MEMBER
    k, n_0, printed = handbook.length_factor(column), case.force_unit, handbook.printed(chart)
    values = {
        "layout": wording.setting(edition, "layout", column.layout),
        "class": column.concrete,
        "N": number(-case.force),
        "f_cd": number(KN_CM2_A_MPA * column.f_cd, 3),
        "f_yd": number(KN_CM2_A_MPA * column.f_yd, 2),
        "chart": f"**{chart}**",
        "A_c": number(CM_A_M**2 * case.area, 0),
        "N_0": number(n_0, 0),
        "nu": f"**{number(load.force, 3)}**",
    }
    slenderness, forces = {}, {}
    covers = column.cover_z, column.cover_y or column.cover_z
    for i, plane, cover, moment in zip(DIRECTIONS, case.planes, covers, check.moments, strict=True):
        h, l0 = CM_A_M * plane.side, CM_A_M * plane.l0
        d_1 = h * max(cover or 0, LEAST_COVER)
        slenderness[i], forces[i] = k * l0 / (h - d_1), CM_A_M * moment / (h - 2 * d_1)
        lengths = {"h": h, "d1": d_1, "l0": l0, "d": h - d_1, "z": h - 2 * d_1, "M": round(CM_A_M * moment)}
        values |= {f"{name}_{i}": number(value) for name, value in lengths.items()} | {f"F_{i}": number(forces[i], 1)}
        if is_member:
            values |= {f"kl_{i}": number(k * l0, 1), f"S_{i}": f"**{number(slenderness[i], 2)}**"}
    moment, _ = printed.place_of(load)
    values |= {
        "F": number(moment * n_0, 1),
        "mu": f"**{number(moment, 3)}**",
        "omega": f"**{number(reading.omega, 3)}**",
    }
    if printed.cuts == RESULTANT:
        values["before"] = number(reading.omega, 3)
    else:
        values |= _between_panels(handbook, reading, edition)
        values["first"] = min(DIRECTIONS, key=lambda i: (abs(forces[i] / n_0 - load.mu_1) > 1e-9, -slenderness[i]))
    if is_member:
        ends = [each.omega for each in readings if each.check.name != MEMBER]
        omega = max(*(each.omega for each in readings), case.least_steel / case.steel_per_omega)
        values |= {"phi": number(column.phi_ef), "k": number(k, K_DECIMALS), "asks": say("yes") if ends else say("no")}
        values |= {"ends": number(max(ends), 3)} if ends else {}
        values |= {"greatest": number(omega, 3), "force": number(omega * n_0, 0)}
        values["A_s"] = f"**{number(CM_A_M**2 * omega * case.steel_per_omega, 1)}**"
    return values


def _between_panels(handbook: Handbook, reading: Reading, edition: Edition) -> dict[str, str]:
    (chart, _, load), number = reading.points[0], edition.number
    printed = handbook.printed(chart)
    moment, before, after, (share,) = printed.entry(*load.arrays[1:])
    low, high = printed.on_cut(np.append(before, after), np.full(2, load.force), np.tile(moment, 2)).tolist()
    step = printed.cuts[after[0]] - printed.cuts[before[0]]
    t = f"**{number(load.mu_2 / moment[0] if moment[0] else 0, 3)}**"
    if not step:
        return {"t": t, "before": number(low, 3)}
    values = {"before": low, "after": high, "rise": high - low, "added": share * (high - low), "way": share * step}
    return {key: number(value, 3) for key, value in values.items()} | {"t": t, "share": number(share, 2)}
