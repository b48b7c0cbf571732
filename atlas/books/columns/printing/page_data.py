"""From a store to the data of each page, and from that to its drawing."""

from collections.abc import Callable

import numpy as np

from atlas.books.columns.computing.study_cells import page_margins
from atlas.books.columns.config import ColumnBook
from atlas.books.columns.contents import CURVATURE_ANGLES, ColumnPage, Place, bare_section, table_omegas
from atlas.books.columns.corrections import chart_faults, holds_first_day
from atlas.books.columns.printing.chart_page import ColumnContent
from atlas.books.columns.printing.curvature import draw_curvature
from atlas.books.columns.printing.cuts import draw_class, draw_cuts, draw_envelope
from atlas.books.columns.printing.directions import directions_of
from atlas.books.columns.printing.horizontal import draw_horizontal
from atlas.books.columns.printing.numbers import draw_table
from atlas.books.columns.printing.surface import draw_surface
from atlas.books.common.chart import fold
from atlas.books.common.printing.loads import Load
from atlas.paper.charts.canvas import Canvas
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.arrays import Arrays, first_quadrant
from atlas.tools.problems import InputError

_DRAWINGS: dict[str, Callable[[Canvas, ColumnContent], None]] = {
    "cuts": draw_cuts,
    "envelope": draw_envelope,
    "horizontal": draw_horizontal,
    "class": draw_class,
    "surface": draw_surface,
    "curvature": draw_curvature,
    "table": draw_table,
}


def draw_page(content: ColumnContent, canvas: Canvas) -> None:
    _DRAWINGS[content.form](canvas, content)


def shown_load(load: Load, content: ColumnContent) -> Load:
    """Turns a load into the first quadrant, and refuses one that the page cannot show."""
    psi = float(first_quadrant(load.psi))
    if content.form in ("cuts", "class"):
        key, value, shown = "psi", float(fold(np.array(psi))) if content.chart.is_symmetric else psi, content.cuts
    elif content.form == "horizontal":
        key, value, shown = "nu", load.nu, content.arrays["nu"][content.cuts.astype(int)]
    elif content.form == "envelope":
        key, value, shown = "psi", psi, np.array([0, 90])
    else:
        raise InputError(f"loads cannot be drawn on chart {content.number}; choose cuts or an envelope")
    if not shown.min() <= value <= shown.max():
        raise InputError(
            f"chart {content.number} shows {key} from {shown.min():g} to {shown.max():g}, and a load has {value:g}"
        )
    return load._replace(psi=psi)


class ContentLoader:
    def __init__(self, book: ColumnBook, stored: StoredBook, edition: Edition) -> None:
        self.book, self.stored, self.edition = book, stored, edition
        has_study = "errors" in stored.present
        self._margins = page_margins(book, stored.table("errors").whole("margin")) if has_study else None

    def load(self, page: ColumnPage) -> ColumnContent:
        book, place, form = self.book, page.places[0], page.form
        chart, arrays = book.charts[place], self.stored.table(form).block(place)
        if form in ("cuts", "class", "table"):
            printed = np.isin(book.angles, page.cuts)
            arrays = {name: array[printed] if array.ndim == 3 else array for name, array in arrays.items()}
        if form == "curvature":
            chart, arrays = bare_section(chart), self._with_other_layouts(arrays, place)
        omegas = {
            "surface": np.array([book.options.surface_omega]),
            "curvature": np.array([book.options.curvature_omega]),
            "table": table_omegas(book.options),
        }.get(form, book.omegas)
        first_day = holds_first_day(self.stored)
        margin = None if self._margins is None else float(max(self._margins[place] for place in page.places))
        return ColumnContent(
            *(page.number, form, chart, self.edition, arrays, omegas, page.cuts, margin),
            directions=directions_of(book, chart, form, first_day=first_day),
            first_day=first_day,
            faults=chart_faults(chart, self.stored, self.edition),
        )

    def _with_other_layouts(self, arrays: Arrays, place: Place) -> Arrays:
        """Add, from each layout of the book, the first of its curves by psi."""
        layouts = self.book.axes.get("layout", ())
        if len(layouts) < 2:
            return arrays | {"layout": np.array([], dtype=str)}
        axis, table = list(self.book.axes).index("layout"), self.stored.table("curvature")
        others = [table.block((*place[:axis], at, *place[axis + 1 :])) for at in range(len(layouts))]
        joined = {}
        for name, array in arrays.items():
            curves = [*array, *(other[name][-len(CURVATURE_ANGLES)] for other in others)]
            if array.ndim > 1:
                length = max(map(len, curves))
                curves = [np.pad(curve, (0, length - len(curve)), constant_values=np.nan) for curve in curves]
            joined[name] = np.array(curves)
        return joined | {"layout": np.array(layouts)}
