"""The forms that show nu over mu: vertical cuts, their class-specific twin, and the envelope."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.books.columns.printing.chart_page import Plate, frame, key
from atlas.books.common.chart import SMALL_PANEL, TALL_PANEL, fold
from atlas.books.common.lines import neighbours
from atlas.mechanics.columns.column import FAILURES
from atlas.paper.charts.canvas import Box, Canvas
from atlas.paper.charts.panel import BOTTOM_ROOM, LEFT_ROOM, Curve, Mark, Panel
from atlas.paper.charts.scales import Scale, fitting_scale
from atlas.paper.charts.type import literal
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats

STABILITY = FAILURES.index("stability")
TITLE_ROOM = 5.5

_GAP = 3.5
_GREATEST_GREY = 0.5


class Cut(NamedTuple):
    title: str
    curves: list[Curve]
    marks: Sequence[Mark] = ()
    grey: float = 0.0


def line_family(
    edition: Edition, values: Floats, x: Floats, y: Floats, failure: np.ndarray, symbol: str = "ω"
) -> list[Curve]:
    """A curve for each value. The roundest are heavy, about one in five, and the last names its symbol."""
    decimals = max(len(f"{value:.6g}".partition(".")[2]) for value in values)
    steps = np.outer(10.0 ** np.arange(-3, 2), [1, 2, 5]).ravel()
    step = steps[steps > 3.5 * np.median(np.diff(values))].min(initial=50)
    heavy = np.abs(values / step - np.round(values / step)) < 1e-6
    heavy |= len(values) < 4
    heavy[[0, -1]] = True
    labels = [edition.number(value, decimals if value else 0) for value in values]
    labels[-1] = f"{symbol} = {labels[-1]}"
    return [Curve(x[at], y[at], label, heavy[at], failure[at] == STABILITY) for at, label in enumerate(labels)]


def draw_panels(
    canvas: Canvas, room: Box, cuts: list[Cut], names: tuple[str, str], edition: Edition, *, reading_lines: bool = False
) -> tuple[Scale, Scale]:
    """All cuts on one pair of scales. Those of a row share their axis of nu."""
    rows = 1 if len(cuts) <= 2 else 2
    columns = -(-len(cuts) // rows)
    x, y = (
        np.concatenate(
            [
                *(curve[axis] for cut in cuts for curve in cut.curves),
                [mark[axis] for cut in cuts for mark in cut.marks],
                [0],
            ]
        )
        for axis in (0, 1)
    )
    most_width, most_height = TALL_PANEL if rows == 1 else SMALL_PANEL
    width = (room.width - LEFT_ROOM - 1.4 - _GAP * (columns - 1)) / columns
    across = fitting_scale(0, np.nanmax(x), min(width, most_width))
    height = room.height / rows - BOTTOM_ROOM - TITLE_ROOM
    up = fitting_scale(np.nanmin(y), np.nanmax(y), min(height, most_height), falling=True)
    spare = room.width - LEFT_ROOM - 1.4 - columns * across.length - _GAP * (columns - 1)
    for number, cut in enumerate(cuts):
        row, column = divmod(number, columns)
        left = room.left + LEFT_ROOM + spare / 2 + column * (across.length + _GAP)
        bottom = room.top - (row + 1) * room.height / rows + BOTTOM_ROOM + (height - up.length) / 2
        panel = Panel(canvas, left, bottom, across, up, edition)
        panel.title(cut.title)
        panel.number_x(names[0])
        if column == 0:
            panel.number_y(names[1])
        panel.reserve(cut.marks)
        panel.family(cut.curves, grey=cut.grey, label_at=0.72 if np.nanmax(y) > 0 else 0.42)
        panel.draw_marks(reading_lines=reading_lines)
    return across, up


def vertical_cuts(plate: Plate, values: Floats, factor: float = 1.0, symbol: str = "ω") -> list[Cut]:
    """A load between two cuts is drawn on both."""
    arrays, edition = plate.arrays, plate.edition
    angles = np.array([load.psi for load in plate.loads])
    before, after, share = neighbours(plate.cuts, fold(angles) if plate.chart.is_symmetric else angles)
    cuts = []
    for at, psi in enumerate(plate.cuts):
        title = f"**ψ = {edition.number(psi)}°**"
        if plate.chart.is_symmetric and psi != 45:
            title = edition.say("{cut} and {mirrored}°", cut=title, mirrored=edition.number(90 - psi))
        marks = [
            Mark(factor * load.mu, factor * load.nu, literal(load.name))
            for number, load in enumerate(plate.loads)
            if at in (before[number], after[number]) and np.isfinite(share[number])
        ]
        curves = line_family(
            edition, values, factor * arrays["mu"][at], factor * arrays["nu"][at], arrays["failure"][at], symbol
        )
        cuts.append(Cut(title, curves, marks))
    return cuts


def draw_cuts(canvas: Canvas, plate: Plate, reading: str = "") -> None:
    reading = reading or plate.edition.say("Read each cut at the same ν and μ.")
    scales = draw_panels(
        canvas, frame(canvas, plate, reading), vertical_cuts(plate, plate.omegas), ("μ", "ν"), plate.edition
    )
    key(canvas, plate.edition, list(zip(("μ", "ν"), scales, strict=True)))


def draw_class(canvas: Canvas, plate: Plate) -> None:
    edition, column = plate.edition, plate.chart.column
    say = edition.say
    formulas = ["*n* = *N*/A_{c}", "m_{y} = |M_{y}|/(A_{c} *h*)", "m_{z} = |M_{z}|/(A_{c} *b*)"]
    formulas += ["*m* = (m_{y}^{2} + m_{z}^{2})^{1/2}", "ψ = arctan(m_{z}/m_{y})"]
    entry = say("{formulas}, in MPa. First-order moments without the imperfection.", formulas=edition.listing(formulas))
    values = edition.listing(
        [f"f_{{{name}}} = {edition.number(getattr(column, f'f_{name}'), 1)} MPa" for name in ("cd", "yd")]
    )
    result = say("A_{s} = ρ A_{c}; ω = ρ f_{yd}/f_{cd} with {strengths}", strengths=values)
    reading = say(
        "The lines give ρ in %, from the code’s least ratio to its greatest. The least steel may also depend on *N*."
    )
    room = frame(canvas, plate, reading, entry=entry, result=result)
    cuts = vertical_cuts(plate, (100 * plate.arrays["rho"]).round(6), column.f_cd, "ρ [%]")
    scales = draw_panels(canvas, room, cuts, ("*m* [MPa]", "*n* [MPa]"), edition)
    key(canvas, edition, list(zip(("*m*", "*n*"), scales, strict=True)))


def draw_envelope(canvas: Canvas, plate: Plate) -> None:
    edition, arrays = plate.edition, plate.arrays
    reading = edition.say(
        "The black lines are safe for any ψ. The grey ones are not for design: the difference in ω is the most "
        "that the black ones can waste."
    )
    titles = (
        edition.say("**Least capacity**: safe for any ψ"),
        edition.say("**Greatest capacity**: not for design"),
    )
    marks = [Mark(load.mu, load.nu, literal(load.name)) for load in plate.loads]
    cuts = [
        Cut(
            title,
            line_family(edition, plate.omegas, *(arrays[name][at] for name in ("mu", "nu", "failure"))),
            marks,
            grey,
        )
        for at, (title, grey) in enumerate(zip(titles, (0.0, _GREATEST_GREY), strict=True))
    ]
    scales = draw_panels(canvas, frame(canvas, plate, reading), cuts, ("μ", "ν"), edition)
    key(canvas, edition, list(zip(("μ", "ν"), scales, strict=True)))
