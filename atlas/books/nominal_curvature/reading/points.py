"""The lines of a page by nominal curvature, for `atlas export`."""

import numpy as np

from atlas.books.nominal_curvature.config import LISTS, CurvaturePage
from atlas.books.nominal_curvature.reading.tables import CurvatureTables
from atlas.pipeline.slices import Part


def points(tables: CurvatureTables, page: CurvaturePage) -> Part:
    """[panel, omega, point]"""
    column, lines = tables.book.columns[page.column], tables.lines(page.column)
    return {key: getattr(column, key) for key in LISTS} | {
        "margin": tables.margin(page),
        "slenderness": tables.book.slenderness[page.panels, None, None],
        "omega": lines.omegas[:, None],
        "nu": np.round(lines.nu[page.panels], 5),
        "mu": np.round(lines.mu[page.panels], 5),
    }
