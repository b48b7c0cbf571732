"""Where the charts by nominal curvature meet the pipeline."""

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from atlas.books.common.definitions import axis, variable
from atlas.books.common.variants import label
from atlas.books.nominal_curvature import config
from atlas.books.nominal_curvature.config import LISTS, CurvatureBook
from atlas.books.nominal_curvature.reading.tables import CurvatureTables
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Kind, Loads, Question
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import Axis, BookPlan, Table, Variable
from atlas.pipeline.sweep.blocks import block
from atlas.tabular.output import Report
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from atlas.paper.booklet.parts import Booklet

_POINTS_A_LINE, _SECONDS_A_POINT = 350, 2e-5


class NominalCurvature(Kind[CurvatureBook]):
    def parse(self, name: str, table: dict[str, Any]) -> CurvatureBook:
        return config.parse(name, table)

    def plan(self, book: CurvatureBook) -> BookPlan:
        from atlas.books.nominal_curvature.computing.lines import chart
        from atlas.mechanics.columns.cases import compile_engine

        panels, omegas = book.slenderness, np.array(book.options.omega)
        outer = Axis("column", [label(column, LISTS) for column in book.columns], "its keys in the config")
        inner = (
            Axis("slenderness", panels.tolist(), "l0/i"),
            axis("omega", omegas.tolist()),
            Axis("point", None, "along a line"),
        )
        variables = {name: variable(name, "slenderness", "omega", "point") for name in ("nu", "mu")}
        variables["margin"] = Variable(("slenderness",), "to add to omega, from this slenderness to the one before")
        points = _POINTS_A_LINE * len(panels) * len(omegas)
        blocks = [
            block(chart, column, book.c(column), panels, omegas, points=points, seconds_a_point=_SECONDS_A_POINT)
            for column in book.columns
        ]
        table = Table("lines", "by nominal curvature, with bending about y", (outer,), inner, variables, blocks)
        settings = book.columns[0].model_dump(exclude={*LISTS, "shape"}, exclude_none=True)
        settings["curvature_c"] = book.c(book.columns[0])
        return BookPlan(book.name, "nominal-curvature", settings, [table], len(book.pages), compile_engine)

    def booklet(self, book: CurvatureBook, stored: StoredBook, edition: Edition) -> "Booklet":
        from atlas.books.nominal_curvature.printing.booklet import booklet

        return booklet(CurvatureTables(book, stored), edition)

    def figure(self, book: CurvatureBook, stored: StoredBook, edition: Edition, number: str, loads: Loads) -> "Figure":
        from atlas.books.nominal_curvature.printing.chart_page import content_of, draw_page
        from atlas.paper.booklet.sheets import figure_of, numbered

        if loads:
            raise InputError("a chart by nominal curvature shows no loads: leave them out")
        numbered(book.pages, number, book.name, 10)
        return figure_of(partial(draw_page, content_of(CurvatureTables(book, stored), number, edition)), edition)

    def tables(self, book: CurvatureBook, stored: StoredBook) -> CurvatureTables:
        return CurvatureTables(book, stored)

    def answers(self, book: CurvatureBook, stored: StoredBook, question: Question) -> Report:
        return CurvatureTables(book, stored).answers(question)


KIND = NominalCurvature()
