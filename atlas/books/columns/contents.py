"""Which pages a column book has, and their numbers."""

from itertools import product
from typing import NamedTuple

import numpy as np

from atlas.books.columns.config import ColumnBook, Options
from atlas.books.common.chart import HORIZONTAL_LEVELS, SMALL_PANEL, TALL_PANEL, Chart
from atlas.tools.arrays import Floats
from atlas.tools.sampling import Pair

Place = tuple[int, ...]

_MOST_CUTS, _MOST_LEVELS = 6, 4
_SUFFIXES = {
    "cuts": "",
    "envelope": "E",
    "horizontal": "H",
    "class": "K",
    "surface": "S",
    "curvature": "M",
    "table": "T",
}

EXAMPLE_SIZE = 0.40
"""The width and depth of the worked example's section, in m."""
CURVATURE_ANGLES = (0.0, 22.5, 45.0, 67.5, 90.0)
SURFACE_ANGLES = np.linspace(0, 90, 61)


class ColumnPage(NamedTuple):
    """One printed page."""

    number: str
    form: str
    places: list[Place]
    """All charts that it stands for. They differ in their concrete class at most."""
    cuts: Floats
    """The angles of its vertical cuts, or the indices of its horizontal ones."""


def distinct_charts(book: ColumnBook) -> list[list[Place]]:
    """The places of the charts with the numbers 1, 2, ..."""
    groups: dict[str, list[Place]] = {}
    for place, chart in book.charts.items():
        groups.setdefault(chart.identity, []).append(place)
    return list(groups.values())


def pages_of(book: ColumnBook) -> list[ColumnPage]:
    pages, sections_done = [], set()
    indices = np.arange(len(book.options.horizontal_nu or ()) or HORIZONTAL_LEVELS, dtype=float)
    levels = [indices[at : at + _MOST_LEVELS] for at in range(0, len(indices), _MOST_LEVELS)]
    for number, places in enumerate(distinct_charts(book), 1):
        chart = book.charts[places[0]]
        cuts = book.printed_cuts(chart)
        # A further page starts with the cut on which the last one ended.
        parts = [cuts[at : at + _MOST_CUTS] for at in range(0, max(len(cuts) - 1, 1), _MOST_CUTS - 1)]
        for form in book.options.forms:
            if form == "curvature":
                if (section := bare_section(chart).identity) in sections_done:
                    continue
                sections_done.add(section)
            groups = [[place] for place in places] if form == "class" else [places]
            divided = {"cuts": parts, "class": parts, "table": parts, "horizontal": levels}.get(form, [cuts])
            pairs = list(product(groups, divided))
            for count, (group, part) in enumerate(pairs, 1):
                ending = f".{count}" if len(pairs) > 1 else ""
                pages.append(ColumnPage(f"{number}{_SUFFIXES[form]}{ending}", form, group, part))
    return pages


def bare_section(chart: Chart) -> Chart:
    plain = {"first_order": "constant", "end_ratio": None, "tilt": 0.0, "imperfection": "both"}
    return Chart(chart.column.model_copy(update=plain), 0, 0)


def panel_size(book: ColumnBook) -> Pair:
    fewest = min(map(len, book.sets_of_cuts.values()))
    return SMALL_PANEL if fewest > 2 else TALL_PANEL


def example_place(book: ColumnBook) -> Place:
    """The chart of the worked example: the book's first column, at a middling slenderness."""
    return tuple(len(values) // 2 if name in ("l0y_b", "l0z_h") else 0 for name, values in book.axes.items())


def curvature_cases(book: ColumnBook) -> tuple[Floats, Floats]:
    """nu and psi of the moment-curvature lines: first by nu, then by psi at the second nu."""
    forces = book.options.curvature_nu
    nu = [*forces, *[forces[min(1, len(forces) - 1)]] * len(CURVATURE_ANGLES)]
    return np.array(nu), np.array([0.0] * len(forces) + list(CURVATURE_ANGLES))


def steel_ratios(chart: Chart) -> Floats:
    """The lines of the class-specific form: the code's least and greatest ratio, and round ones between."""
    detailing = chart.column.rules.detailing_for(chart.column.concrete)
    step = 0.0025 if detailing.greatest_ratio <= 0.05 else 0.005
    rounds = step * np.arange(1, round(detailing.greatest_ratio / step) + 1)
    return np.append(detailing.least_ratio, rounds[rounds > detailing.least_ratio + 0.6 * step]).round(9)


def table_omegas(options: Options) -> Floats:
    return np.array(options.omega[:: -(-len(options.omega) // 11)])
