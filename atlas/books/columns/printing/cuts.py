"""The forms that show nu over mu: vertical cuts, their class-specific twin, and the envelope."""

import numpy as np

from atlas.books.columns.printing.chart_page import Plate, frame, key
from atlas.books.common.chart import fold
from atlas.books.common.lines import neighbours
from atlas.books.common.printing.panels import Cut, draw_panels, line_family
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.panel import Mark
from atlas.paper.charts.type import literal
from atlas.tools.arrays import Floats

_GREATEST_GREY = 0.5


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
