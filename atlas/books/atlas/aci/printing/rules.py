"""The rules by which a reader gets from a column to its steel, and an example. `reading` follows them to the letter."""

from functools import partial
from math import ceil, isnan
from typing import Any

import numpy as np
from reportlab.platypus import PageBreak

from atlas.books.atlas.aci.computing.measure import example_case, members_of_case
from atlas.books.atlas.aci.config import GREATEST_RATIO, LEAST_RATIO
from atlas.books.atlas.aci.printing import words
from atlas.books.atlas.aci.printing.chart_page import drawing_of
from atlas.books.atlas.aci.reading.lookup import AciAtlas, FromPaper, ordered
from atlas.books.atlas.aci.reading.routes import section_route
from atlas.books.atlas.aci.reading.tables import gammas_of
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.checking import limit_ratio
from atlas.members.aci_checks import directions_of
from atlas.members.load_case import LoadCase
from atlas.paper.booklet.parts import Drawing, type_area
from atlas.paper.booklet.text import chapter, items, table
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

_RULES = (
    Phrase(
        "**Directions.** In each direction *i*, take the side h_{i} along which the column deflects, and the distance "
        "*a* from the face to the axis of the bars. γ_{i} = 1 − 2*a*/h_{i}, and direction 1 has the lesser γ. Always "
        "enter with your own *f*′_{c}: φK_{n} = P_{u}/(*f*′_{c} A_{g}) and φR_{ni} = M_{ui}/(*f*′_{c} A_{g} h_{i})."
    ),
    Phrase(
        "**Ruler.** On the two panels beside *t* = R_{n2}/(R_{n1} + R_{n2}), lay the ruler level at φK_{n}, find "
        "φR_{n1} + φR_{n2}, and interpolate ρ_{g} along the ruler. Where the inner line ends below the ruler, the "
        "upright axis takes its place, with the ρ_{g} that lies between the ends of both lines. Interpolate in *t*. A "
        "round section takes the resultant moment. Beyond the last line there is no answer."
    ),
    Phrase(
        "**Short or slender.** A direction is short up to *k* l_{u}/*r* = 34 + 12 M_{1}/M_{2} ≤ 40, or 22 if it "
        "sways. M_{1}/M_{2} is negative in single curvature. Take it as −1 if M_{2} is below M_{2,min} = P_{u} (0.6 "
        "in + 0.03 h_{i}). A short direction has δ = 1. A column that is short in both needs only rule 7, with the "
        "moments of each end."
    ),
    Phrase(
        "**Least moment.** A slender direction takes M_{2} ≥ M_{2,min}, one direction at a time, and then C_{m} = 1. "
        "A round column takes M_{2,min} alone, in a check of its own, if its *k* l_{u}/*r* exceeds 22 in both "
        "directions or in one with less moment. Otherwise C_{m} = 0.6 − 0.4 M_{1}/M_{2}, or 1 with a sway or a "
        "transverse load."
    ),
    Phrase(
        "**At a glance.** Take the slender chart with the next greater *f*′_{c}, the next lesser γ_{1}, and the next "
        "greater *k* l_{u}/*r* of the worse direction, once you have multiplied that by [(1 + β_{dns})/1.6]^{1/2}. "
        "Enter with M_{2}, and add its margin. That is enough steel, for any C_{m}. To get less, or where there is no "
        "answer, go on."
    ),
    Phrase(
        "**Magnifier.** δ = C_{m}/(1 − P_{u}/(0.75 P_{c})) ≥ 1, with P_{c} = π^{2} (0.2 E_{c} I_{g} + E_{s} "
        "I_{se})/[(1 + β_{dns}) (*k* l_{u})^{2}], E_{c} = 57,000 *f*′_{c}^{1/2} in psi, and E_{s} = 29,000 ksi. "
        "I_{se} is ρ_{g} A_{g} (γ_{i} h_{i})^{2} over 6 for four sides, over 4 for corners, and over 8 for a ring. "
        "Begin with the least trial ρ_{g} ≥ 0.01 at which no δ exceeds 1.4, that is, at which P_{c} reaches "
        "P_{u}/[0.75 (1 − C_{m}/1.4)]."
    ),
    Phrase(
        "**Sections.** Note the printed value at or below *f*′_{c}, and at or above γ_{1} and γ_{2}. The share of each "
        "is how far it lies towards the next one, in per cent and rounded up. If three different shares lie between 0 "
        "and 100, raise the one that is nearest below another, or below 100, to that. Call the greater of those left "
        "*p* and the lesser *q*. Read the noted chart with the weight 100 − *p*, stepping on where a share is 100. "
        "Step on where it is *p* for the weight *p* − *q*, and where it is *q* too for the weight *q*. Enter with δ "
        "M_{2}, add up, and add the margin of the last chart. In a hurry, read only that chart. A γ above the "
        "greatest printed one counts as that one."
    ),
    Phrase(
        "**Trials.** The greater of the trial and the reading is always enough. To get less, try the mean of the best "
        "answer so far and the last trial that was too low; two more trials will do. In place of an answer beyond "
        "the last line, take 0.08 for that mean."
    ),
    Phrase(
        "**Sway and tension.** If the storey sways, first find *M* = M_{ns} + δ_{s} M_{s} at both ends, and go on as "
        "for a braced column with *k* = 1; δ times that growth of M_{2} may not exceed 1.4, so leave out rule 5. In "
        "tension, read the chart for tension with the next greater *f*′_{c} and the next lesser γ_{1}."
    ),
)


def rules(edition: Edition) -> list[Any]:
    title = edition.say("From a column to its steel")
    return [*chapter("rules", title), *items([edition.say(rule) for rule in _RULES], numbered=True)]


def worked_example(atlas: AciAtlas, edition: Edition) -> list[Any]:
    """The chapter is empty if the atlas lacks the example's column."""
    volume = atlas.book.volumes[0]
    case, reader = example_case(volume), FromPaper(atlas)
    column, member = case.column, members_of_case(case).take(np.zeros(1, dtype=np.intp))
    if atlas.volume_for(column) != volume or isnan((best := reader.ratios(volume, column, member)[0]).ratio):
        return []
    say, number, route = edition.say, edition.number, section_route(volume, column)
    rows = _given(case, edition)
    if glance := reader.at_a_glance(volume, column, member):
        (point,) = glance.points
        read = say("no answer") if isnan(glance.ratio) else f"ρ_{{g}} = {number(glance.ratio, 4)}"
        rows.append((say("At a glance"), f"{point.chart}: {_entry(point.load[:3], edition)}: {read}"))
    weights = [
        f"{volume.numbers[chart]} ({words.values(edition, chart)}): {round(100 * weight)} %" for chart, weight in route
    ]
    rows += [(say("Charts") * (not at), text) for at, text in enumerate(weights)]
    least = limit_ratio(member, LEAST_RATIO, GREATEST_RATIO)[0]
    rows.append((say("Limit"), say("δ ≤ 1.4 holds from ρ_{g} = {ratio} on.", ratio=number(least, 4))))
    for count, trial in enumerate(reader.trials(volume, column, member), 1):
        deltas = f"δ_{{y}} = {number(trial.delta[0], 3)}; δ_{{z}} = {number(trial.delta[1], 3)}"
        text = f"ρ_{{g}} = {number(trial.ratio, 4)}; {deltas}; {_entry(ordered(column, trial.loads), edition)}. "
        read = say("With the margin, the charts give {ratio}.", ratio=number(trial.read, 4))
        rows.append((say("Trial {count}", count=count), text + (say("no answer") if isnan(trial.read) else read)))
    ratios = best.ratio, float(atlas.blocks("example")[0]["ratio"])
    given, exact = (max(ratio, case.detailing.least_ratio) for ratio in ratios)
    steel, needed = (number(ceil(100 * ratio * case.area / aci.INCH**2) / 100, 2) for ratio in (given, exact))
    result = say(
        "ρ_{g} = {ratio}, or A_{st} = **{steel} in²**. The exact calculation needs {needed} in².",
        ratio=number(given, 4),
        steel=steel,
        needed=needed,
    )
    cells = [[f"**{head}**" if head else "", text] for head, text in [*rows, (say("Result"), result)]]
    chart, _, load = best.points[-1]
    return [
        *chapter("example", say("Worked example")),
        table(cells, (28, type_area(edition)[0] - 28), "ll", heads=0),
        PageBreak(),
        Drawing(
            type_area(edition), partial(drawing_of, atlas, chart, edition, [load._replace(name=say("Worked example"))])
        ),
    ]


def _entry(loads: Any, edition: Edition) -> str:
    force, first, second = (edition.number(value, 3) for value in loads)
    return f"φK_{{n}} = {force}; φR_{{n1}} = {first}; φR_{{n2}} = {second}"


def _given(case: LoadCase, edition: Edition) -> list[tuple[str, str]]:
    say, number, column, foot = edition.say, edition.number, case.column, 12 * aci.INCH
    (h, b), (y, z) = (number(side / aci.INCH) for side in (case.h, case.b)), directions_of(case)
    given = say(
        "Braced; *b* = {b} in, *h* = {h} in, *a* = 2.5 in, {strength}, *k* l_{u} = {length} ft, β_{dns} = 0.6. "
        "P_{u} = {force} kip. M_{2} = {y} kip·ft about *y* and {z} kip·ft about *z*, in single curvature.",
        b=b,
        h=h,
        strength=words.strength(edition, column.f_cd / aci.KSI),
        length=number(y.l0 / foot),
        force=number(-case.force / aci.KIP),
        y=number(y.top / aci.KIP / foot),
        z=number(z.top / aci.KIP / foot),
    )
    rows = [(say("Column"), given)]
    for axis, direction, gamma, c_m in zip("yz", (y, z), gammas_of(column), members_of_case(case).c_m[0], strict=True):
        values = [
            f"γ = {number(gamma, 3)}",
            f"M_{{1}}/M_{{2}} = {number(direction.end_ratio)}",
            f"C_{{m}} = {number(c_m)}",
        ]
        slenderness, limit = direction.slenderness(column), direction.slenderness_limit(-case.force)
        values.append(f"*k* l_{{u}}/*r* = {number(slenderness, 1)} > {number(limit)}")
        least = direction.least_moment(-case.force) / aci.KIP / foot
        rows.append((f"{say('About')} {axis}", "; ".join([*values, f"M_{{2,min}} = {number(least, 1)} kip·ft"])))
    return rows
