"""The third step of a column's page: the strain plane, its laws, and the forces that add up to the loads."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import nan

import numpy as np

from atlas.design.proof.equilibrium import Equilibrium, Steel
from atlas.design.proof.flow import CLAUSE_ROOM, RULE, SIZE, SMALL, Flow
from atlas.design.proof.zone import draw_zone
from atlas.design.words import figure
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.curves import stress
from atlas.mechanics.materials.laws import laws_of
from atlas.members.load_case import LoadCase
from atlas.members.units import US
from atlas.paper.charts.canvas import Box
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats, Integers
from atlas.tools.phrases import Phrase

_FIGURE = 32.0
_FEWEST_ROWS, _SMEARED_ROWS = 4, 8
_ROW = 3.3
_RIGHT_EDGES = np.array([24, 34, 43, 54, 66, 79, 92, 104]) / 104
"""Of the table's columns, as shares of its width."""
_GROUPED = Phrase("A row of several bars, or a layer, gives their centroid, their means and their sums.")


def strains_step(flow: Flow, case: LoadCase, state: Equilibrium, remark: str, bottom: float) -> None:
    """It ends above `bottom`: bars share a row as far as that needs."""
    if remark:
        flow.note(remark)
        flow.y -= 0.8
    texts = flow.part(_FIGURE + 2)
    _plane(texts, case, state)
    flow.y, figure_box = min(texts.y, flow.y - _FIGURE) - 1, Box(flow.left, flow.y - _FIGURE - 1, _FIGURE, _FIGURE)
    flow.text(_concrete_law(state.column, flow.edition), _rules_of(state.column), CLAUSE_ROOM)
    flow.text(_steel_law(state.column, flow.edition), ("steel_law",), CLAUSE_ROOM)

    has_bars, trial = bool(state.column.reinforcement.bars), flow.on_trial()
    _table(trial, case, state, [], is_grouped=False)
    if (trial.y - bottom) / _ROW < len(state.steel.area):
        trial.note(flow.edition.say(_GROUPED))
    room = max(int((trial.y - bottom) / _ROW), _FEWEST_ROWS)
    groups = groups_of(state.steel, room if has_bars else min(room, _SMEARED_ROWS))
    _table(flow, case, state, groups, is_grouped=len(groups) < len(state.steel.area))
    draw_zone(flow.canvas, figure_box, case, state)


def groups_of(steel: Steel, most: int) -> list[Integers]:
    """Each bar alone if there is room. Otherwise bars of equal strain share a row, and then the nearest in strain."""
    places = np.arange(len(steel.area))
    if len(places) <= most:
        return list(places[:, None])
    groups = [list(level) for _, level in groupby(places.tolist(), steel.strain.round(6).__getitem__)]
    while len(groups) > most:
        spans = steel.strain[[group[0] for group in groups[:-1]]] - steel.strain[[group[-1] for group in groups[1:]]]
        at = int(spans.argmin())
        groups[at : at + 2] = [groups[at] + groups[at + 1]]
    return list(map(np.array, groups))


def _sign(case: LoadCase) -> int:
    """Of compression."""
    return 1 if case.aci else -1


def _plane(flow: Flow, case: LoadCase, state: Equilibrium) -> None:
    say, number, sign = flow.edition.say, flow.edition.number, _sign(case)
    length = US.side if case.sheet_units == US else case.sheet_units.length
    if case.aci:
        flow.text(say("Compression is positive:") + " ε = ε_{0} + κ_{y} *z* + κ_{z} *y*")
    else:
        flow.text(say("Compression is negative:") + " ε = ε_{0} − κ_{y} *z* − κ_{z} *y*")
    flow.y -= 0.8
    lines = [("ε_{0}", number(sign * state.strain, 4), "‰")]
    decimals = 6 if length == US.side else 4
    for axis, curvature in zip("yz", state.curvature, strict=True):
        lines.append((f"κ_{{{axis}}}", number(curvature * length.size, decimals), f"‰/{length.name}"))
    for symbol, value, unit in lines:
        y = flow.baseline()
        flow.canvas.text(flow.left, y, f"{symbol} =", SIZE)
        flow.canvas.text(flow.left + 20, y, runs_of(value, "bold"), SIZE, align=1)
        flow.canvas.text(flow.left + 21, y, unit, SIZE)
    flow.y -= 0.8
    extremes = say(
        "The strain is {concrete} ‰ at the most compressed edge, and {steel} ‰ in the steel opposite.",
        concrete=number(sign * state.edges[0], 3),
        steel=number(sign * state.steel.strain[-1], 3),
    )
    flow.text(extremes)
    if state.edges[0] > 0:
        shaded = say("Shaded: the stress block.") if case.aci else say("Shaded: the compressed concrete.")
        neutral = [say("The broken line is the neutral axis.")] * bool(state.edges[1] < 0)
        flow.note(" ".join([shaded, say("The cross marks its force."), *neutral]))


def _rules_of(column: Column) -> tuple[str, ...]:
    if column.is_aci:
        return ("stress_block",)
    law = ("nonlinear_law", "gamma_ce") if column.concrete_law == "nonlinear" else ("parabola", "strain_limits")
    return (*law[:1], *["creep_strains"] * bool(column.phi_ef), *law[1:])


def _concrete_law(column: Column, edition: Edition) -> str:
    say, number, law = edition.say, edition.number, laws_of(column).concrete
    if column.is_aci:
        parts = [say("0.85 *f*′_{c} over β_{1} times the depth of the neutral axis")]
        parts.append(f"β_{{1}} = {number(aci.beta_1(column.f_cd), 3)}")
    elif column.concrete_law == "table":
        parts = [say("the author’s own law"), f"ε_{{cu}} = {number(law.e_cu, 3)} ‰"]
    else:
        # Both k and n are the first slope of the law over its secant to the peak.
        peak = stress(law.curve, law.e_c)
        shape = stress(law.curve, 1e-7 * law.e_c) / 1e-7 / peak
        if column.concrete_law == "nonlinear":
            parts = ["σ = f_{c} (*k* η − η²)/(1 + (*k* − 2) η)", "η = |ε|/ε_{c1}", f"*k* = {number(shape, 3)}"]
            parts += [f"ε_{{c1}} = {number(law.e_c, 3)} ‰", f"ε_{{cu1}} = {number(law.e_cu, 3)} ‰"]
        else:
            parts = ["σ = f_{c} [1 − (1 − η)^{n}]", "η = |ε|/ε_{c2} ≤ 1", f"*n* = {number(round(shape, 3))}"]
            parts += [f"ε_{{c2}} = {number(law.e_c, 3)} ‰", f"ε_{{cu2}} = {number(law.e_cu, 3)} ‰"]
        parts.append(f"f_{{c}} = {number(peak * column.f_cd, 2)} MPa")
    sentences = [f"**{say('Concrete')}:** {edition.listing(parts)}."]
    if not column.is_aci:
        stretch = number(1 + column.phi_ef, 3)
        creep = say(
            "After creep: these strains are the code’s times {factor}.", factor=f"1\u00a0+\u00a0φ_{{ef}} = {stretch}"
        )
        sentences.append(creep if column.phi_ef else say("No creep."))
    sentences.append(say("With tension stiffening.") if column.tension_stiffening else say("No tension."))
    sentences.append(say("Bars displace concrete.") if column.net else say("Bars displace no concrete."))
    return " ".join(sentences)


def _steel_law(column: Column, edition: Edition) -> str:
    say, number, law = edition.say, edition.number, laws_of(column).steel
    if column.steel_law == "table":
        parts = [say("the author’s own law")]
    else:
        parts = [say("elastic up to {strain} ‰", strain=number(law.e_yd, 3))]
        greatest = number(column.f_yd * stress(law.curve, min(law.e_su, 1e3)), 1)
        rising = say("then rising to {stress} MPa", stress=greatest)
        parts.append(rising if column.steel_law == "hardening" else say("then level"))
    parts.append(f"ε_{{su}} = {number(round(law.e_su, 1))} ‰" if law.e_su < 1e3 else say("no strain limit"))
    return f"**{say('Steel')}:** {edition.listing(parts)}."


def _table(flow: Flow, case: LoadCase, state: Equilibrium, groups: list[Integers], *, is_grouped: bool) -> None:
    say, units, has_bars = flow.edition.say, case.sheet_units, bool(state.column.reinforcement.bars)
    minus = "" if case.aci else "−"
    flow.y -= 1.2
    flow.rule(RULE)
    heads = ["*y*", "*z*", "A_{s}", "ε", "σ", "*F*", f"{minus}*F* *z*", f"{minus}*F* *y*"]
    _row(flow, say("Bar") if has_bars else say("Layer"), heads)
    sizes = units.side, units.side, units.area, None, units.stress, units.force, units.moment, units.moment
    _row(flow, "", [unit.name if unit else "‰" for unit in sizes], size=SMALL)
    flow.rule()
    for count, group in enumerate(groups, 1):
        label = "–".join(dict.fromkeys((str(group[0] + 1), str(group[-1] + 1)))) if has_bars else str(count)
        _row(flow, label, [*_of_steel(case, state.steel, group, flow.edition)])
    flow.rule()

    def forces(values: Floats) -> list[str]:
        return _forces(case, values, flow.edition)

    _row(flow, say("All steel"), forces(state.steel.forces.sum(axis=0)))
    force, about_y, about_z = state.concrete
    levers = (about_z / force, about_y / force) if force > 0.05 else (nan, nan)
    cells = [figure(flow.edition, *units.side.of(lever)) for lever in levers]
    _row(flow, say("Concrete"), [*cells, "", "", "", *forces(state.concrete)])
    if state.column.net:
        _row(flow, say("Concrete that the bars displace"), forces(state.displaced))
    flow.rule()
    _row(flow, say("Sum"), forces(state.total), face="bold")
    loads = "P_{n}, M_{ny}, M_{nz}" if case.aci else "N_{Ed}, M_{Ed,y}, M_{Ed,z}"
    _row(flow, f"= {loads}", forces(state.loads))
    flow.rule(RULE)
    if is_grouped:
        flow.note(say(_GROUPED))


def _of_steel(case: LoadCase, steel: Steel, group: Integers, edition: Edition) -> Iterator[str]:
    units, sign = case.sheet_units, _sign(case)
    y, z, strain, mean_stress = (
        np.average(values[group], weights=steel.area[group] + 1e-30)
        for values in (steel.y, steel.z, steel.strain, steel.stress)
    )
    yield from (edition.number(*units.side.of(place)) for place in (y, z))
    yield edition.number(*units.area.of(steel.area[group].sum()))
    yield edition.number(sign * strain, 3 if abs(strain) < 100 else 0)
    yield edition.number(*units.stress.of(sign * mean_stress))
    yield from _forces(case, steel.forces[group].sum(axis=0), edition)


def _forces(case: LoadCase, forces: Floats, edition: Edition) -> list[str]:
    units = case.sheet_units
    moments = (edition.number(moment / units.moment.size, 2) for moment in forces[1:])
    return [edition.number(*units.force.of(_sign(case) * forces[0])), *moments]


def _row(flow: Flow, label: str, cells: Sequence[str], *, face: str = "regular", size: float = 7.5) -> None:
    """The cells fill the last columns."""
    y = flow.baseline(_ROW)
    flow.canvas.text(flow.left, y, runs_of(label, face), size)
    for edge, cell in zip(_RIGHT_EDGES[-len(cells) :], cells, strict=True):
        flow.canvas.text(flow.left + edge * flow.width, y, runs_of(cell, face), size, align=1)
