"""One page of a column book as a matplotlib figure, with a user's loads drawn in."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from atlas.books.columns.config import ColumnBook
from atlas.books.columns.contents import sheets_of
from atlas.books.columns.printing.chart_page import Load, Plate
from atlas.books.columns.printing.page_data import Plates, draw_plate
from atlas.books.common.chart import fold
from atlas.mechanics.columns.column import RANGES
from atlas.paper.booklet.sheets import figure_of, numbered
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.arrays import checked, first_quadrant
from atlas.tools.problems import InputError


def figure(
    book: ColumnBook, stored: StoredBook, edition: Edition, number: str, loads: Sequence[Sequence[Any]]
) -> Figure:
    sheet = numbered({sheet.number: sheet for sheet in sheets_of(book)}, number, book.name, most_offered=40)
    plate = Plates(book, stored, edition).plate(sheet)
    return figure_of(partial(draw_plate, plate._replace(loads=[_load(load, plate) for load in loads])), edition)


def _load(values: Sequence[Any], plate: Plate) -> Load:
    """A load that the page cannot show is refused, since a missing point would pass for a safe one."""
    if len(values) not in (3, 4):
        raise InputError(f"a load is nu, mu, psi and perhaps a name, not {values!r}")
    nu, mu, psi = (
        float(checked(key, value, *RANGES[key])) for key, value in zip(("nu", "mu", "psi"), values, strict=False)
    )
    psi = float(first_quadrant(psi))
    if plate.form in ("cuts", "class"):
        key, value, shown = "psi", float(fold(np.array(psi))) if plate.chart.is_symmetric else psi, plate.cuts
    elif plate.form == "horizontal":
        key, value, shown = "nu", nu, plate.arrays["nu"][plate.cuts.astype(int)]
    elif plate.form == "envelope":
        key, value, shown = "psi", psi, np.array([0, 90])
    else:
        raise InputError(f"loads cannot be drawn on chart {plate.number}; choose cuts or an envelope")
    if not shown.min() <= value <= shown.max():
        raise InputError(
            f"chart {plate.number} shows {key} from {shown.min():g} to {shown.max():g}, and a load has {value:g}"
        )
    return Load(nu, mu, psi, str(values[3]) if len(values) == 4 else "")
