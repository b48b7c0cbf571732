"""Moment-curvature lines and effective stiffness, by nu, by psi and by layout."""

import numpy as np

from atlas.books.columns.contents import CURVATURE_ANGLES
from atlas.books.columns.printing.chart_page import ColumnContent, frame
from atlas.books.common import wording
from atlas.books.common.printing.panels import TITLE_ROOM
from atlas.paper.charts.canvas import Canvas, Pen
from atlas.paper.charts.panel import BOTTOM_ROOM, LEFT_ROOM, Curve, Mark, Panel
from atlas.paper.charts.scales import fitting_scale
from atlas.paper.charts.type import runs_of
from atlas.tools.phrases import Phrase

_MARK_NAMES = (
    Phrase("decompression"),
    Phrase("yield in tension"),
    Phrase("yield in compression"),
    Phrase("failure"),
)
_OUTLINES = (
    np.exp(2j * np.pi * np.arange(16) / 16) * 0.75,
    np.exp(2j * np.pi * (np.arange(3) / 3 + 0.25)),
    np.exp(2j * np.pi * (np.arange(3) / 3 - 0.25)),
    np.exp(2j * np.pi * (np.arange(4) / 4 + 0.125)) * 0.85,
)
_MOST_KAPPA = 25.0


def draw_curvature(canvas: Canvas, content: ColumnContent) -> None:
    """After the section's own curves, the arrays may have one more for each name in `layout`."""
    edition, arrays = content.edition, content.arrays
    say, number = edition.say, edition.number
    omega = f"ω = {number(content.omegas[0])}"
    reading = say(
        "All lines are for {omega}. κ is the resultant of *h*/r_{y} and *b*/r_{z}. *B* = (*EI* − *ES*^{2}/*EA*)/(A_{c} "
        "*h*^{2} f_{cd}) is the tangent stiffness in the moment’s direction. Lines are cut off at κ = {kappa} ‰.",
        omega=omega,
        kappa=f"{_MOST_KAPPA:g}",
    )
    page = frame(canvas, content, reading)
    room, x = page.room, 2.0
    for kind, names in enumerate(_MARK_NAMES):
        _symbol(canvas, kind, x, page.key_level)
        x += 9 + canvas.text(x + 2.2, page.key_level, say(names), 8, middle=True)

    section_curves = len(arrays["nu"]) - len(arrays["layout"])
    forces = section_curves - len(CURVATURE_ANGLES)
    at_nu = f"ν = {number(arrays['nu'][section_curves - 1])}"
    by_nu = {at: number(arrays["nu"][at]) for at in range(forces)}
    reach = 45 if content.chart.is_symmetric else 90
    by_psi = {at: f"{number(psi)}°" for at, psi in enumerate(CURVATURE_ANGLES, forces) if psi <= reach}
    families = [(say("**By ν**, at ψ = 0"), by_nu), (say("**By ψ**, at {at_nu}", at_nu=at_nu), by_psi)]
    if len(arrays["layout"]):
        layouts = enumerate(arrays["layout"].tolist(), section_curves)
        by_layout = {at: wording.setting(edition, "layout", layout) for at, layout in layouts}
        families.append((say("**By layout**, at {at_nu}, ψ = 0", at_nu=at_nu), by_layout))

    height, width = room.height / len(families), room.width / 2
    for row, (title, labels) in enumerate(families):
        bottom = room.top - (row + 1) * height + BOTTOM_ROOM
        shown = [at for at in labels if np.isfinite(arrays["mu"][at]).any()]
        if not shown:
            absent = say("the section does not carry this ν")
            canvas.text(room.width / 2, bottom + height / 2, f"{title}: {absent}", 9, align=0.5)
            continue
        up = fitting_scale(0, np.nanmax(arrays["mu"][shown]), height - BOTTOM_ROOM - TITLE_ROOM)
        for column, (name, axis_name) in enumerate((("kappa", "κ [‰]"), ("stiffness", "*B*"))):
            limit = _MOST_KAPPA if name == "kappa" else np.inf
            across = fitting_scale(0, min(np.nanmax(arrays[name][shown]), limit), width - LEFT_ROOM - 2)
            panel = Panel(canvas, room.left + column * width + LEFT_ROOM, bottom, across, up, edition)
            panel.title(title)
            panel.number_x(axis_name)
            panel.number_y("μ")
            marks = [
                (kind, arrays["mark_kappa"][at, kind], arrays["mark_mu"][at, kind])
                for at in shown
                for kind in range(len(_MARK_NAMES))
                if name == "kappa" and arrays["mark_kappa"][at, kind] <= limit
            ]
            panel.keep_clear([mark[1:] for mark in marks])
            curves = [_cut_off(arrays[name][at], arrays["mu"][at], limit, labels[at]) for at in shown]
            if name == "kappa":
                # These lines run close together until they yield, so their names stand at their ends.
                panel.reserve([Mark(curve.x[-1], curve.y[-1], runs_of(curve.label)) for curve in curves])
                curves = [curve._replace(label="") for curve in curves]
            panel.family(curves, label_at=0.75)
            panel.draw_tags()
            for kind, *point in marks:
                _symbol(canvas, kind, *panel.place(*point))


def _cut_off(x: np.ndarray, mu: np.ndarray, limit: float, label: str) -> Curve:
    x, mu = x[np.isfinite(x)], mu[np.isfinite(x)]
    if x.max() > limit:
        x, mu = np.append(x[x < limit], limit), np.append(mu[x < limit], np.interp(limit, x, mu))
    return Curve(np.maximum(x, 0), mu, label, heavy=True)


def _symbol(canvas: Canvas, kind: int, x: float, y: float) -> None:
    outline = complex(x, y) + _OUTLINES[kind]
    canvas.polygon(np.column_stack([outline.real, outline.imag]), fill=float(kind != 3), pen=Pen(0.5))
