"""The forms that show nu over mu: vertical cuts, their class-specific twin, and the envelope."""

import numpy as np

from atlas.books.columns.printing.chart_page import ColumnContent, failure_key, frame
from atlas.books.common.chart import fold
from atlas.books.common.lines import neighbours
from atlas.books.common.printing.chart_page import ChartPage
from atlas.books.common.printing.panels import Cut, draw_panels, line_family
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.panel import Mark
from atlas.paper.charts.type import literal
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats

_GREATEST_GREY = 0.5


def vertical_cuts(content: ColumnContent, values: Floats, factor: float = 1.0, symbol: str = "ω") -> list[Cut]:
    """A load between two cuts is drawn on both."""
    arrays, edition = content.arrays, content.edition
    angles = np.array([load.psi for load in content.loads])
    before, after, share = neighbours(content.cuts, fold(angles) if content.chart.is_symmetric else angles)
    cuts = []
    for at, psi in enumerate(content.cuts):
        title = f"**ψ = {edition.number(psi)}°**"
        if content.chart.is_symmetric and psi != 45:
            title = edition.say("{cut} and {mirrored}°", cut=title, mirrored=edition.number(90 - psi))
        marks = [
            Mark(factor * load.mu, factor * load.nu, literal(load.name))
            for number, load in enumerate(content.loads)
            if at in (before[number], after[number]) and np.isfinite(share[number])
        ]
        curves = line_family(
            edition, values, factor * arrays["mu"][at], factor * arrays["nu"][at], arrays["failure"][at], symbol
        )
        cuts.append(Cut(title, curves, marks))
    return cuts


def draw_cuts(canvas: Canvas, content: ColumnContent, reading: str = "") -> None:
    reading = reading or content.edition.say("Read each cut at the same ν and μ.")
    _fill(frame(canvas, content, reading), vertical_cuts(content, content.omegas), content.edition)


def draw_class(canvas: Canvas, content: ColumnContent) -> None:
    edition, column = content.edition, content.chart.column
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
    cuts = vertical_cuts(content, (100 * content.arrays["rho"]).round(6), column.f_cd, "ρ [%]")
    _fill(frame(canvas, content, reading, entry=entry, result=result), cuts, edition, ("*m*", "*n*"), " [MPa]")


def draw_envelope(canvas: Canvas, content: ColumnContent) -> None:
    edition, arrays = content.edition, content.arrays
    reading = edition.say(
        "The black lines are safe for any ψ. The grey ones are not for design: the difference in ω is the most "
        "that the black ones can waste."
    )
    marks = [Mark(load.mu, load.nu, literal(load.name)) for load in content.loads]
    least, greatest = (
        line_family(edition, content.omegas, arrays["mu"][bound], arrays["nu"][bound], arrays["failure"][bound])
        for bound in range(2)
    )
    cuts = [
        Cut(edition.say("**Least capacity**: safe for any ψ"), least, marks),
        Cut(edition.say("**Greatest capacity**: not for design"), greatest, marks, _GREATEST_GREY),
    ]
    _fill(frame(canvas, content, reading), cuts, edition)


def _fill(
    page: ChartPage, cuts: list[Cut], edition: Edition, symbols: tuple[str, str] = ("μ", "ν"), unit: str = ""
) -> None:
    """Draws the panels, and under them the key with their scales."""
    scales = draw_panels(page.canvas, page.room, cuts, (symbols[0] + unit, symbols[1] + unit), edition)
    failure_key(page, edition)
    ratios = [
        f"{symbol} {edition.number(scale.coarse)} = {scale.coarse_millimetres} mm"
        for symbol, scale in zip(symbols, scales, strict=True)
    ]
    page.remark(edition.say("Scales: {scales}", scales=edition.listing(ratios)))
