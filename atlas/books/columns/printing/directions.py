"""The ways in which a column page may be read between its values, from the cells of the error study."""

from atlas.books.columns.config import ColumnBook
from atlas.books.common.chart import Chart
from atlas.books.common.instructions import Direction, Step
from atlas.books.common.wording import SYMBOLS

NEXT_CREEP = Direction(SYMBOLS["phi_ef"], Step.NEXT_GREATER)


def directions_of(book: ColumnBook, chart: Chart, form: str, *, first_day: bool) -> list[Direction]:
    """The study reads the lines of the cuts and of the envelope. Other forms have lines that it has not tried."""
    omega, nu, psi = (SYMBOLS[key] for key in ("omega", "nu", "psi"))
    cuts = Direction(psi, Step.INTERPOLATE if len(book.printed_cuts(chart)) > 1 else Step.MATCH)
    # More creep never raises the worse of both capacities. That at phi_ef alone it may.
    steps_up = first_day and any(other.column.phi_ef for other in book.charts.values())
    creep = [NEXT_CREEP] * steps_up
    pages = [
        Direction(_symbol(book, chart, key), Step.INTERPOLATE)
        for key in book.between
        if getattr(chart.column, key, 0) is not None and not (key == "phi_ef" and steps_up)
    ]
    by_form = {
        "cuts": [Direction(omega, Step.INTERPOLATE), cuts, *pages, *creep],
        "envelope": [Direction(omega, Step.INTERPOLATE), *pages, *creep],
        "class": [Direction("ρ", Step.NEXT_GREATER), cuts, *pages, *creep],
        "horizontal": [Direction(omega, Step.NEXT_GREATER), Direction(nu, Step.MATCH), *creep],
        "table": [Direction(omega, Step.NEXT_GREATER), Direction(nu, Step.MATCH), Direction(psi, Step.MATCH), *creep],
    }
    return by_form.get(form, [])


def _symbol(book: ColumnBook, chart: Chart, key: str) -> str:
    """A value that follows another one has been tried only together with it."""
    if key == "l0z_h" and book.has_equal_lengths:
        return f"{SYMBOLS['l0y_b']}\u00a0=\u00a0{SYMBOLS[key]}"
    if key == "cover_z" and chart.column.cover_y is None and not chart.column.is_round:
        return f"{SYMBOLS['cover_y']}\u00a0=\u00a0{SYMBOLS[key]}"
    return SYMBOLS[key]
