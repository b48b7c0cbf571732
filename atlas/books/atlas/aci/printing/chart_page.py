"""A chart page: K_n upright over R_n, as handbooks have it, on a panel for each t; and a foot that stands alone."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.aci.config import LEAST_RATIO, NOMINAL, RATIOS, SECTION, SLENDER, TENSION, Volume
from atlas.books.atlas.aci.printing import words
from atlas.books.atlas.aci.reading.lines import AciChart
from atlas.books.atlas.aci.reading.lookup import AciAtlas
from atlas.books.atlas.aci.reading.margins import REGIONS
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.corrections import OUTDATED
from atlas.books.atlas.printing.parts import AT_LAPS, cut_title, draw_section, marks_on
from atlas.books.atlas.reading.regions import PAPER
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.books.common.printing.chart_page import HEAD, ChartPage, Foot
from atlas.books.common.wording import code_in_head
from atlas.mechanics.codes import aci
from atlas.mechanics.materials.laws import laws_of
from atlas.paper.booklet.parts import Draw
from atlas.paper.charts.canvas import Canvas, Pen
from atlas.paper.charts.panel import BOTTOM_ROOM, LEFT_ROOM, Curve, Panel
from atlas.paper.charts.scales import fitting_scale
from atlas.paper.edition import Edition
from atlas.register.caveats import code_with_caveat
from atlas.register.usage import use_of_aci_atlas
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
        "δ = 1.4."
    ),
    TENSION: Phrase("P_{u} is the tension. φ is in the lines: do not divide by it."),
    NOMINAL: Phrase(
        "The form of the handbooks. Take φ from the dotted lines at the point, and repeat until it agrees. The lines "
        "hold no φ and no margin, and end level at P_{n,max}."
    ),
}


class _AciPage(NamedTuple):
    volume: Volume
    printed: AciChart
    margins: Floats
    edition: Edition
    loads: Sequence[ChartLoad]
    is_outdated: bool


def drawing_of(atlas: AciAtlas, number: ChartNumber, edition: Edition, loads: Sequence[ChartLoad]) -> Draw:
    volume = atlas.book.volume_of(number)
    chart = volume.charts[number.number - 1]
    margins = np.zeros(0) if chart.form == NOMINAL else atlas.margins(volume, PAPER, chart.f_c)
    return partial(_draw, _AciPage(volume, atlas.printed(volume, chart), margins, edition, loads, atlas.is_outdated))


def _draw(page: _AciPage, canvas: Canvas) -> None:
    volume, printed, edition = page.volume, page.printed, page.edition
    chart, box = printed.chart, canvas.box
    summary = [
        edition.say(words.FORMS[chart.form]),
        words.section_name(edition, volume),
        code_in_head(printed.column.rules),
    ]
    summary.append(f"f_{{y}} = {edition.number(volume.options.fy_ksi)} ksi")
    summary += [f"**{edition.say(OUTDATED)}**"] if page.is_outdated and len(page.margins) else []
    frame = ChartPage(canvas, edition, Foot(_FOOT - 1, rule=Pen(0.4), gap=1.2))
    frame.head(str(volume.numbers[chart]), words.values(edition, chart), summary)

    across = 1 if volume.is_round else 2
    width, height = box.width / across, (box.height - HEAD - _FOOT) / across
    x = fitting_scale(0, float(printed.moment.max()), width - LEFT_ROOM - 3)
    y = fitting_scale(0, float(printed.force.max()), height - BOTTOM_ROOM - _TITLE)
    phi = "" if chart.form == NOMINAL else "φ"
    for cut in range(len(printed.cuts)):
        left, top = cut % across * width + LEFT_ROOM + 1, box.top - HEAD - cut // across * height - _TITLE
        panel = Panel(canvas, left, top - y.length, x, y, edition)
        panel.reserve(list(marks_on(panel, printed, cut, page.loads, is_force_upright=True)))
        panel.family(list(_curves(printed, cut, edition)), label_at=0.4)
        panel.family(list(_lines_of_phi(printed, cut, edition)), grey=0.25, light=0.6, label_at=0.9)
        panel.number_x(f"{phi}R_{{n}}" if volume.is_round else f"{phi}R_{{n1}} + {phi}R_{{n2}}")
        panel.number_y(f"{phi}K_{{n}}")
        if not volume.is_round:
            panel.title(cut_title(edition, printed.cuts, cut))
        panel.draw_marks(reading_lines=len(page.loads) == 1)
    draw_section(canvas, box.right - _SKETCH / 2 + 1, _FOOT / 2 + 1, printed.column)
    right = box.right - _SKETCH
    left = _draw_margins(canvas, page, right) - 3 if len(page.margins) else right
    frame.foot(_notes(page), keep_right=box.width - 0.6 - left)


def _draw_margins(canvas: Canvas, page: _AciPage, right: float) -> float:
    """Returns the table's left edge."""
    number = page.edition.number
    forces, ratios = (
        [*(f"≤ {number(edge)}" for edge in edges), f"> {number(edges[-1])}"] for edges in (REGIONS.force, REGIONS.steel)
    )
    rows = [["φK_{n}", *forces]]
    rows += [
        [f"ρ_{{g}} {bound}", *(f"**{number(margin, 4)}**" for margin in row)]
        for bound, row in zip(ratios, page.margins, strict=True)
    ]
    left, top = right - _CELL * len(rows[0]) - 2, _FOOT - 4.5
    if page.printed.chart.form == TENSION:
        rows = [row[:2] for row in rows[1:]]
    canvas.text(left, top, page.edition.say("**Add this margin to ρ_{g}**"), _SIZE, middle=True)
    for down, row in enumerate(rows, 1):
        for across, text in enumerate(row, 1):
            canvas.text(left + 2 + across * _CELL, top - down * _ROW, text, _SIZE, align=1, middle=True)
    rule = top - _ROW * (len(rows) - len(ratios) + 0.5)
    canvas.line((left, rule), (right, rule))
    return left


def _curves(printed: AciChart, cut: int, edition: Edition) -> Iterator[Curve]:
    for ratio, force, moment in zip(RATIOS, printed.force[cut], printed.moment[cut], strict=True):
        x, y = np.append(moment, 0.0), np.append(force, force[-1])
        yield Curve(x, y, edition.number(ratio), ratio in _HEAVY, int(ratio < LEAST_RATIO))


def _lines_of_phi(printed: AciChart, cut: int, edition: Edition) -> Iterator[Curve]:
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


def _notes(page: _AciPage) -> list[tuple[str, str]]:
    say, form = page.edition.say, page.printed.chart.form
    phi, divisor = ("", "φ ") if form == NOMINAL else ("φ", "")
    entry = [f"{phi}K_{{n}} = P_{{u}}/({divisor}*f*′_{{c}} A_{{g}})"]
    if page.volume.is_round:
        entry += [f"{phi}R_{{n}} = (M_{{u1}}^{{2}} + M_{{u2}}^{{2}})^{{1/2}}/({divisor}*f*′_{{c}} A_{{g}} *h*)"]
        entry += ["γ = 1 − 2*a*/*h*"]
    else:
        entry += [f"{phi}R_{{ni}} = M_{{ui}}/({divisor}*f*′_{{c}} A_{{g}} h_{{i}})", "*t* = R_{n2}/(R_{n1} + R_{n2})"]
        entry += ["γ_{i} = 1 − 2*a*/h_{i}"]
    rules = page.volume.rules.detailing
    least, greatest = map(page.edition.number, (rules.least_ratio, rules.greatest_ratio))
    steel = say(
        "The lines are ρ_{g} = A_{st}/A_{g}, which must lie from {least} to {greatest}.", least=least, greatest=greatest
    )
    steel += f" {say(AT_LAPS)}" * rules.greatest_includes_laps
    return [
        (say("Entry"), "; ".join(entry)),
        (say("Reading", context="how to read"), say(_READINGS[form])),
        (say("Steel", context="reinforcement"), steel),
        (say("Code"), code_with_caveat(use_of_aci_atlas(page.printed.column.rules), page.edition)),
    ]
