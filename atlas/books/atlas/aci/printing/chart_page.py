"""A chart page: K_n upright over R_n, as handbooks have it, on a panel for each t; and a foot that stands alone."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.aci.config import LEAST_RATIO, NOMINAL, RATIOS, SECTION, SLENDER, TENSION, Chart, Volume
from atlas.books.atlas.aci.printing import words
from atlas.books.atlas.aci.reading.lines import Printed
from atlas.books.atlas.aci.reading.lookup import Shelf
from atlas.books.atlas.aci.reading.margins import FORCE_EDGES, PAPER, RATIO_EDGES
from atlas.books.atlas.corrections import OUTDATED
from atlas.books.atlas.eurocode.printing.chart_page import draw_section
from atlas.books.atlas.eurocode.printing.words import AT_LAPS
from atlas.books.atlas.eurocode.series import SYMMETRIC_CUTS
from atlas.mechanics.codes import aci
from atlas.mechanics.materials.laws import laws_of
from atlas.paper.booklet.parts import Draw, Drawing, type_area
from atlas.paper.charts.canvas import Box, Canvas, Pen
from atlas.paper.charts.page import HEAD, page_head
from atlas.paper.charts.panel import BOTTOM_ROOM, LEFT_ROOM, Curve, Mark, Panel
from atlas.paper.charts.scales import fitting_scale
from atlas.paper.charts.type import literal
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase

_FOOT, _TITLE, _SKETCH = 31.0, 5.5, 29.0
_CELL, _ROW, _SIZE = 10.5, 4.0, 7.5
"""Of the table of margins."""
_HEAVY = (LEAST_RATIO, 0.04, 0.08)

_READINGS = {
    SECTION: Phrase("Enter with the magnified moments. φ is in the lines: do not divide by it."),
    SLENDER: Phrase(
        "Enter with M_{2}, and at least M_{2,min}. The lines hold φ, and δ with C_{m} = 1 and β_{dns} = 0.6; for "
        "another β_{dns}, multiply *k* l_{u}/*r* by [(1 + β_{dns})/1.6]^{1/2}. They end level at φP_{n,max} or where "
        "δ = 1.4†."
    ),
    TENSION: Phrase("P_{u} is the tension. φ is in the lines: do not divide by it."),
    NOMINAL: Phrase(
        "The form of the handbooks. Take φ from the dotted lines at the point, and repeat until it agrees. The lines "
        "hold no φ and no margin, and end level at P_{n,max}."
    ),
}


class Load(NamedTuple):
    """A point to draw in, on the panels beside its t."""

    loads: Floats
    name: str = ""


class Plate(NamedTuple):
    volume: Volume
    printed: Printed
    margins: Floats
    edition: Edition
    loads: Sequence[Load]
    is_outdated: bool


def drawing_of(shelf: Shelf, volume: Volume, chart: Chart, edition: Edition, loads: Sequence[Load] = ()) -> Draw:
    margins = np.zeros(0) if chart.form == NOMINAL else shelf.margins(volume, PAPER, chart.f_c)
    return partial(_draw, Plate(volume, shelf.printed(volume, chart), margins, edition, loads, shelf.is_outdated))


def chart_page(shelf: Shelf, volume: Volume, chart: Chart, edition: Edition, loads: Sequence[Load] = ()) -> Drawing:
    return Drawing(type_area(edition), partial(drawing_of, shelf, volume, chart, edition, loads))


def _draw(plate: Plate, canvas: Canvas) -> None:
    volume, printed, edition = plate.volume, plate.printed, plate.edition
    chart, box = printed.chart, canvas.box
    summary = [edition.say(words.FORMS[chart.form]), words.section_name(edition, volume), printed.column.rules.title]
    summary.append(f"f_{{y}} = {edition.number(volume.options.fy_ksi)} ksi")
    summary += [f"**{edition.say(OUTDATED)}**"] if plate.is_outdated and len(plate.margins) else []
    page_head(canvas, edition, volume.name_of(chart), words.values(edition, chart), summary)

    across = 1 if volume.is_round else 2
    width, height = box.width / across, (box.height - HEAD - _FOOT) / across
    x = fitting_scale(0, float(printed.moment.max()), width - LEFT_ROOM - 3)
    y = fitting_scale(0, float(printed.force.max()), height - BOTTOM_ROOM - _TITLE)
    phi = "" if chart.form == NOMINAL else "φ"
    for cut, t in enumerate(printed.cuts):
        left, top = cut % across * width + LEFT_ROOM + 1, box.top - HEAD - cut // across * height - _TITLE
        panel = Panel(canvas, left, top - y.length, x, y, edition)
        panel.reserve(list(_marks(plate, cut, panel)))
        panel.family(list(_curves(printed, cut, edition)), label_at=0.4)
        panel.family(list(_lines_of_phi(printed, cut, edition)), grey=0.25, light=0.6, label_at=0.9)
        panel.number_x(f"{phi}R_{{n}}" if volume.is_round else f"{phi}R_{{n1}} + {phi}R_{{n2}}")
        panel.number_y(f"{phi}K_{{n}}")
        if not volume.is_round:
            both = [t, 1 - t] if printed.cuts == SYMMETRIC_CUTS and t != 0.5 else [t]
            panel.title(f"*t* = {edition.listing([edition.number(own) for own in both])}")
        panel.draw_marks(reading_lines=len(plate.loads) == 1)
    canvas.line((0, _FOOT - 1), (box.right, _FOOT - 1), pen=Pen(0.4))
    draw_section(canvas, box.right - _SKETCH / 2 + 1, _FOOT / 2 + 1, printed.column)
    right = box.right - _SKETCH
    left = _draw_margins(canvas, plate, right) - 3 if len(plate.margins) else right
    canvas.notes(Box(0.3, 0.3, left, _FOOT - 2.2), _notes(plate), 8)


def _draw_margins(canvas: Canvas, plate: Plate, right: float) -> float:
    """Returns the table's left edge."""
    number = plate.edition.number
    forces, ratios = (
        [*(f"≤ {number(edge)}" for edge in edges), f"> {number(edges[-1])}"] for edges in (FORCE_EDGES, RATIO_EDGES)
    )
    rows = [["φK_{n}", *forces]]
    rows += [
        [f"ρ_{{g}} {bound}", *(f"**{number(own, 4)}**" for own in row)]
        for bound, row in zip(ratios, plate.margins, strict=True)
    ]
    left, top = right - _CELL * len(rows[0]) - 2, _FOOT - 4.5
    if plate.printed.chart.form == TENSION:
        rows = [row[:2] for row in rows[1:]]
    canvas.text(left, top, plate.edition.say("**Add this margin to ρ_{g}**"), _SIZE, middle=True)
    for down, row in enumerate(rows, 1):
        for across, text in enumerate(row, 1):
            canvas.text(left + 2 + across * _CELL, top - down * _ROW, text, _SIZE, align=1, middle=True)
    rule = top - _ROW * (len(rows) - len(ratios) + 0.5)
    canvas.line((left, rule), (right, rule))
    return left


def _marks(plate: Plate, cut: int, panel: Panel) -> Iterator[Mark]:
    for loads, name in plate.loads:
        moment, before, after, _ = plate.printed.entry(loads[1:2], loads[2:])
        if cut in (before[0], after[0]) and moment[0] <= panel.x.end and loads[0] <= panel.y.end:
            yield Mark(moment[0], loads[0], literal(name))


def _curves(printed: Printed, cut: int, edition: Edition) -> Iterator[Curve]:
    for ratio, force, moment in zip(RATIOS, printed.force[cut], printed.moment[cut], strict=True):
        x, y = np.append(moment, 0.0), np.append(force, force[-1])
        yield Curve(x, y, edition.number(ratio), ratio in _HEAVY, int(ratio < LEAST_RATIO))


def _lines_of_phi(printed: Printed, cut: int, edition: Edition) -> Iterator[Curve]:
    """Where the transition begins and ends, and on the nominal charts its steps too."""
    if printed.chart.form not in (SECTION, NOMINAL):
        return
    least, yielding = printed.column.confined.phi, laws_of(printed.column).steel.e_yd
    steps = round((aci.TENSION_PHI - least) / 0.05) if printed.chart.form == NOMINAL else 1
    for share in np.linspace(0, 1, steps + 1):
        strain, falling = yielding + share * aci.TRANSITION_STRAIN, -np.minimum.accumulate(printed.strain[cut], axis=-1)
        x, y = (
            np.array([np.interp(-strain, *pair, np.nan, np.nan) for pair in zip(falling, values[cut], strict=True)])
            for values in (printed.moment, printed.force)
        )
        yield Curve(x, y, f"φ = {edition.number(least + share * (aci.TENSION_PHI - least), 2)}", dashed=2)


def _notes(plate: Plate) -> list[tuple[str, str]]:
    say, form = plate.edition.say, plate.printed.chart.form
    phi, divisor = ("", "φ ") if form == NOMINAL else ("φ", "")
    entry = [f"{phi}K_{{n}} = P_{{u}}/({divisor}*f*′_{{c}} A_{{g}})"]
    if plate.volume.is_round:
        entry += [f"{phi}R_{{n}} = (M_{{u1}}^{{2}} + M_{{u2}}^{{2}})^{{1/2}}/({divisor}*f*′_{{c}} A_{{g}} *h*)"]
        entry += ["γ = 1 − 2*a*/*h*"]
    else:
        entry += [f"{phi}R_{{ni}} = M_{{ui}}/({divisor}*f*′_{{c}} A_{{g}} h_{{i}})", "*t* = R_{n2}/(R_{n1} + R_{n2})"]
        entry += ["γ_{i} = 1 − 2*a*/h_{i}"]
    steel = say("The lines are ρ_{g} = A_{st}/A_{g}, which must lie from 0.01 to 0.08.") + " " + say(AT_LAPS)
    return [
        (say("Entry"), "; ".join(entry)),
        (say("Reading", context="how to read"), say(_READINGS[form])),
        (say("Steel", context="reinforcement"), steel),
        (say("Code"), f"{plate.printed.column.rules.title}: {say('rules not checked against the printed standard')}"),
    ]
