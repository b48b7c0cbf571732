"""One page of a column book as a matplotlib figure, with a user's loads drawn in."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from atlas.books.columns.config import ColumnBook
from atlas.books.columns.contents import pages_of
from atlas.books.columns.printing.chart_page import ColumnContent, Load
from atlas.books.columns.printing.page_data import ContentLoader, draw_page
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
    page = numbered({page.number: page for page in pages_of(book)}, number, book.name, most_offered=40)
    content = ContentLoader(book, stored, edition).load(page)
    return figure_of(partial(draw_page, content._replace(loads=[_load(load, content) for load in loads])), edition)


def _load(values: Sequence[Any], content: ColumnContent) -> Load:
    """A load that the page cannot show is refused, since a missing point would pass for a safe one."""
    if len(values) not in (3, 4):
        raise InputError(f"a load is nu, mu, psi and perhaps a name, not {values!r}")
    nu, mu, psi = (
        float(checked(key, value, *RANGES[key])) for key, value in zip(("nu", "mu", "psi"), values, strict=False)
    )
    psi = float(first_quadrant(psi))
    if content.form in ("cuts", "class"):
        key, value, shown = "psi", float(fold(np.array(psi))) if content.chart.is_symmetric else psi, content.cuts
    elif content.form == "horizontal":
        key, value, shown = "nu", nu, content.arrays["nu"][content.cuts.astype(int)]
    elif content.form == "envelope":
        key, value, shown = "psi", psi, np.array([0, 90])
    else:
        raise InputError(f"loads cannot be drawn on chart {content.number}; choose cuts or an envelope")
    if not shown.min() <= value <= shown.max():
        raise InputError(
            f"chart {content.number} shows {key} from {shown.min():g} to {shown.max():g}, and a load has {value:g}"
        )
    return Load(nu, mu, psi, str(values[3]) if len(values) == 4 else "")
