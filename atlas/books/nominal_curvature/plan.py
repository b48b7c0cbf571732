"""The table of a book by nominal curvature, with one block of work for each column."""

import numpy as np

from atlas.books.common.coordinates import column_coordinates
from atlas.books.common.definitions import axis, variables
from atlas.books.common.variants import label
from atlas.books.nominal_curvature.computing.lines import chart
from atlas.books.nominal_curvature.config import LISTS, CurvatureBook
from atlas.mechanics.columns.cases import compile_engine
from atlas.pipeline.store.schema import Axis, BookPlan, Coordinate, Table, Variable
from atlas.pipeline.sweep.blocks import block

_POINTS_A_LINE, _SECONDS_A_POINT = 350, 2e-5


def plan(book: CurvatureBook) -> BookPlan:
    panels, omegas = book.slenderness, np.array(book.options.omega)
    outer = Axis("column", [label(column, LISTS) for column in book.columns], "its keys in the config")
    inner = (
        Axis("slenderness", panels.tolist(), "l0/i"),
        axis("omega", omegas.tolist()),
        Axis("point", None, "along a line"),
    )
    stored = variables(["nu", "mu"], ("slenderness", "omega", "point"))
    stored["margin"] = Variable(("slenderness",), "to add to omega, from this slenderness to the one before")
    points = _POINTS_A_LINE * len(panels) * len(omegas)
    blocks = [
        block(chart, column, book.c(column), panels, omegas, points=points, seconds_a_point=_SECONDS_A_POINT)
        for column in book.columns
    ]
    numbers = [[int(book.number_of(column, at)) for at in range(len(panels))] for column in range(len(book.columns))]
    coordinates = column_coordinates("column", book.columns, LISTS)
    coordinates["chart"] = Coordinate(("column", "slenderness"), numbers, "the number of the page")
    definition = "by nominal curvature, with bending about y"
    table = Table("lines", definition, (outer,), inner, stored, blocks, coordinates=coordinates)
    settings = book.columns[0].model_dump(exclude={*LISTS, "shape"}, exclude_none=True)
    settings["curvature_c"] = book.c(book.columns[0])
    return BookPlan(book.name, "nominal-curvature", settings, [table], len(book.pages), compile_engine)
