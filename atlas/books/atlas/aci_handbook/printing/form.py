"""The form for one load case, blank or filled in."""

from functools import partial
from math import ceil, hypot

import numpy as np

from atlas.books.atlas.aci_handbook.printing.rules import HEADS
from atlas.books.atlas.aci_handbook.reading.entry import Bending
from atlas.books.atlas.aci_handbook.reading.lookup import AciHandbook, Place
from atlas.books.atlas.handbook.printing.sheets.form import Field, Form, Part
from atlas.mechanics.codes.aci import INCH, KIP
from atlas.members.load_case import LoadCase
from atlas.paper.edition import Edition

_given = partial(Field, is_counted=False)


def form_of(edition: Edition, least_ratio: float, *, is_round: bool = False) -> Form:
    """A round column has one direction, with the resultant moment."""
    say, directions = edition.say, "1" if is_round else "12"
    column = [_given("f_c", "*f*′_{c} [ksi]"), _given("beta", "β_{dns}"), _given("a", "*a* [in]")]
    given = [[*column, _given("P", "P_{u} [kip]")], *map(_given_direction, directions)]
    if is_round:
        # Its q does not depend on M_1/M_2.
        given[-1].pop()
    levers = [Field(f"z_{i}", f"z_{{{i}}} = h_{{{i}}} − [2a]") for i in directions]
    page = [Field("2a", "2*a*"), *levers, Field("gamma", "**γ** = [z_1]/h_{1}"), _given("chart", say("Chart"))]
    forces = [
        Field("A_g", "A_{g} = π *h*^{2}/4" if is_round else "A_{g} = h_{1} h_{2}"),
        Field("F", "*F* = *f*′_{c} × [A_g]"),
        Field("K", "***K*** = P_{u}/[F]"),
        *(Field(f"V_{i}", f"V_{{{i}}} = M_{{u{i}}}/[z_{i}]") for i in directions),
    ]
    resultant = [[Field("R", "***R*** = [V_1]/[F]"), _given("rho", say("**ρ**, from the lines"))]]
    limit = [
        [
            Field("S^2", say("S_{1}^{2}, of the greater *S*")),
            Field("KS^2", "[K] × [S^2]"),
            _given("c", "*c*"),
            _given("s", "*s*"),
        ],
        [
            Field("over", "[KS^2] − *c*"),
            Field("gamma^2", "[gamma]^{2}"),
            Field("under", "*s* × [gamma^2]"),
            Field("limit", "**ρ** = [over]/[under]"),
        ],
    ]
    steel = [
        _given("greater", say("The greater ρ")),
        Field("A", "ρ × [A_g]"),
        Field("weaker", say("*f*′_{c} over that of the chart")),
        Field("A_st", f"**A_{{st}}** = [A] × [weaker] ≥ {edition.number(100 * least_ratio)} %"),
    ]
    rows = (
        [*map(_length, directions)],
        [page],
        [forces, *(resultant if is_round else _two_panels(edition))],
        limit,
        [steel],
    )
    parts = (Part(f"{count} {say(head)}", each) for count, (head, each) in enumerate(zip(HEADS, rows, strict=True), 1))
    return Form([Part(say("Given"), given), *parts])


def _given_direction(i: str) -> list[Field]:
    labels = {"h": f"h_{{{i}}} [in]", "l": "*k* l_{u} [in]", "M": f"M_{{u{i}}} [kip·in]", "ends": "M_{1}/M_{2}"}
    return [_given(f"{key}_{i}", label) for key, label in labels.items()]


def _length(i: str) -> list[Field]:
    return [
        _given(f"e_{i}", f"*e* = 0.6 + 0.03 h_{{{i}}}"),
        Field(f"least_{i}", "M_{2,min} = P_{u} *e*"),
        Field(f"l/h_{i}", f"*k* l_{{u}}/h_{{{i}}}"),
        _given(f"q_{i}", "*q*"),
        Field(f"S_{i}", f"**S_{{{i}}}** = *q* × [l/h_{i}]"),
    ]


def _two_panels(edition: Edition) -> list[list[Field]]:
    readings = (
        _given("before", edition.say("ρ_{a}, on the panel t_{a}")),
        _given("after", edition.say("ρ_{b}, on the next")),
    )
    return [
        [Field("V", "[V_1] + [V_2]"), Field("R", "***R*** = [V]/[F]"), Field("t", "***t*** = [V_2]/[V]"), *readings],
        [
            Field("way", "[t] − t_{a}"),
            Field("share", "[way]/Δ*t*"),
            Field("step", "ρ_{b} − ρ_{a}"),
            Field("more", "[share] × [step]"),
            Field("rho", "**ρ** = ρ_{a} + [more]"),
        ],
    ]


def filled_in(handbook: AciHandbook, case: LoadCase, place: Place, edition: Edition) -> dict[str, str]:
    """By the keys of the fields. The case has one cover, and an answer."""
    entry, chart, unit = place.entry, handbook.printed(place.chart), case.force_unit / KIP
    load, first, area = entry.load, entry.directions[0], case.area / INCH**2
    moment, before, after, share = chart.entry(*load.arrays[1:])
    low, high = chart.on_cut(np.append(before, after), np.full(2, load.force), np.tile(moment, 2))
    ratio, t = handbook.ratio_on_the_lines(place), load.mu_2 / moment[0]
    greater, covers = max(ratio, place.ratio_for_the_limit), (first.direction.side - first.lever) / INCH
    steel = max(place.real_ratio(greater), case.detailing.least_ratio) * area
    # By the decimals that each gets.
    values = {
        0: {"P": -case.force / KIP, "A_g": area, "F": unit},
        1: {"a": covers / 2, "2a": covers, "V_1": load.mu_1 * unit, "V_2": load.mu_2 * unit, "V": moment[0] * unit},
        2: {
            "f_c": place.f_c,
            "beta": case.column.beta_dns,
            "t": t,
            "way": t - chart.cuts[before[0]],
            "share": share[0],
        },
        3: {"gamma": entry.gamma, "K": load.force, "R": moment[0], "weaker": place.real_ratio(1.0)},
        4: {"before": low, "after": high, "step": high - low, "more": ratio - low, "rho": ratio, "greater": greater},
    }
    values[2] |= {"A": ceil(100 * greater * area) / 100, "A_st": ceil(100 * steel) / 100}
    filled = {key: edition.number(value, decimals) for decimals, each in values.items() for key, value in each.items()}
    for i, bending in zip("12", entry.directions, strict=True):
        filled |= {f"{key}_{i}": text for key, text in _of_direction(bending, -case.force, edition).items()}
    if case.column.is_round:
        filled["M_1"] = edition.number(hypot(*(each.direction.moment for each in entry.directions)) / KIP / INCH, 0)
    return filled | {"chart": str(place.chart)} | (_of_the_limit(place, edition) if place.is_shaded else {})


def _of_direction(bending: Bending, force: float, edition: Edition) -> dict[str, str]:
    direction, number = bending.direction, edition.number
    return {
        "h": number(direction.side / INCH, 0),
        "l": number(direction.length / INCH, 0),
        "M": number(direction.moment / KIP / INCH, 0),
        "ends": number(direction.end_ratio, 2),
        "e": number(bending.least_moment / force / INCH, 2),
        "least": number(bending.least_moment / KIP / INCH, 0),
        "l/h": number(direction.length / direction.side, 2),
        "q": number(bending.q, 3) if bending.q else edition.say("short"),
        "S": number(bending.slenderness, 2),
        "z": number(bending.lever / INCH, 1),
    }


def _of_the_limit(place: Place, edition: Edition) -> dict[str, str]:
    (c, s), number, square, gamma = place.stiffness, edition.number, place.entry.slenderness[0] ** 2, place.entry.gamma
    load = place.entry.load.force * square
    values = {"S^2": square, "KS^2": load, "c": c, "over": load - c}
    return {key: number(value, 1) for key, value in values.items()} | {
        "s": number(s),
        "gamma^2": number(gamma**2, 3),
        "under": number(s * gamma**2, 0),
        "limit": number(place.ratio_for_the_limit, 4),
    }
