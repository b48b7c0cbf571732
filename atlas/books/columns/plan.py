"""The tables of a column book, and the block of work behind each of their entries."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from atlas.books.columns import contents
from atlas.books.columns.computing import exact, refining, study, thesis_grid, tracing
from atlas.books.columns.computing.study_cases import Region
from atlas.books.columns.computing.study_cells import (
    EXTREMES,
    MAP_BINS,
    READINGS,
    angle_bands,
    case_keys,
    cells_of,
    study_points,
)
from atlas.books.columns.config import ColumnBook
from atlas.books.columns.corrections import REVISION
from atlas.books.columns.size import points_by_table
from atlas.books.common.chart import Chart
from atlas.books.common.definitions import axis, variables
from atlas.mechanics.columns.cases import compile_engine, compile_solver, compile_with_members
from atlas.mechanics.columns.curvature import MARKS
from atlas.mechanics.materials.laws import laws_of
from atlas.pipeline.store.schema import Axis, BookPlan, Coordinate, Table, Variable
from atlas.pipeline.sweep.blocks import Block, block
from atlas.tools.arrays import Arrays

_POINT = Axis("point", None, "the points of a line in order, from its start to its tip")
_LINE_VARIABLES = ("nu", "mu", "failure")
_KINKED_SECTION = 10
"""With single bars, the fine table of a section takes about so many times the points of a member's."""


def plan(book: ColumnBook) -> BookPlan:
    column = book.first.column
    settings = column.model_dump() | book.options.model_dump(exclude={"helper_charts"})
    settings |= {"law": column.concrete_law, "steel": column.steel_law, "tilt": column.tilt_angle}
    if "code" in book.axes:
        settings |= column.model_dump(include={"law", "steel", "tilt"})
    fixed = {key: value for key, value in settings.items() if key not in book.axes and value is not None}
    fixed["revision"] = REVISION
    tables, pages = _tables(book), len(contents.pages_of(book))
    return BookPlan(book.name, "columns", fixed, tables, pages, _compiler(book))


def _compiler(book: ColumnBook) -> Callable[[], None]:
    if book.first.column.end_ratio is not None:
        return compile_with_members
    return compile_engine if "curvature" in book.options.charts else compile_solver


def _tables(book: ColumnBook) -> list[Table]:
    # The cuts are stored even if they are not printed, because the example and the error study read them.
    by_chart = {name: _BY_CHART[name](book) for name in dict.fromkeys(["cuts", "fine", *book.options.forms])}
    studied = [by_chart[name] for name in ("cuts", "envelope") if name in by_chart]
    thesis = [_thesis(book)] if book.options.thesis_study else []
    numbers = {"chart": _chart_numbers(book)}
    return [
        *(replace(table, coordinates=numbers) for table in by_chart.values()),
        _example(book),
        _errors(book, studied),
        *thesis,
    ]


def _chart_numbers(book: ColumnBook) -> Coordinate:
    numbers = {place: number for number, places in enumerate(contents.distinct_charts(book), 1) for place in places}
    values = np.reshape([numbers[place] for place in book.charts], book.shape)
    return Coordinate(tuple(book.axes), values, "the number of the chart")


def _work(function: Callable[..., Arrays], chart: Chart, *arguments: Any, points: float) -> Block:
    return block(function, chart, *arguments, points=round(points), seconds_a_point=_seconds_a_point(chart))


def _seconds_a_point(chart: Chart) -> float:
    repeats = (1.5 if laws_of(chart.column).check else 1) * (2 if chart.column.imperfection == "worse" else 1)
    repeats *= 2 if chart.column.phi_ef else 1
    repeats *= 1 if chart.is_section or chart.column.end_ratio is None else 6
    return repeats * (5e-6 if chart.is_section else 2.5e-5)


def _points(book: ColumnBook, table: str, *, symmetric: bool = True) -> float:
    return points_by_table(book.options, len(book.angles), symmetric=symmetric)[table]


def _each_chart(book: ColumnBook, table: str, function: Callable[..., Arrays], *arguments: Any) -> list[Block]:
    points = _points(book, table)
    return [_work(function, chart, *arguments, points=points) for chart in book.charts.values()]


def _chart_axes(book: ColumnBook) -> tuple[Axis, ...]:
    return tuple(axis(key, values) for key, values in book.axes.items())


def _cuts(book: ColumnBook) -> Table:
    inner = (axis("psi", book.angles.tolist()), axis("omega", book.options.omega), _POINT)
    stored = variables(_LINE_VARIABLES, ("psi", "omega", "point"))
    blocks = _each_chart(book, "cuts", tracing.cuts, book.omegas, book.angles, contents.panel_size(book))
    return Table("cuts", "the lines of the vertical cuts", _chart_axes(book), inner, stored, blocks)


def _fine(book: ColumnBook) -> Table:
    def work(chart: Chart) -> Block:
        if chart.l0y_b < chart.l0z_h and chart.column.has_quarter_symmetry:
            return block(refining.turned, needs=(work(chart.turned),))
        points = _points(book, "fine", symmetric=chart.is_symmetric)
        if chart.is_section and chart.column.reinforcement.bars:
            points *= _KINKED_SECTION
        return _work(refining.fine_lines, chart, book.omegas, book.options.query_tolerance, points=points)

    inner = (Axis("angle", None, "the angles of this chart"), Axis("line", None, "its lines"), _POINT)
    stored = variables(["nu", "mu"], ("angle", "line", "point"))
    stored |= variables(["psi"], ("angle",)) | variables(["omega"], ("line",))
    stored["margin"] = Variable((), "the error in omega that interpolation between these lines may leave")
    blocks = [work(chart) for chart in book.charts.values()]
    return Table("fine", "the closer lines that queries read", _chart_axes(book), inner, stored, blocks)


def _envelope(book: ColumnBook) -> Table:
    inner = (Axis("bound", ("least", "greatest"), "capacity over all psi"), axis("omega", book.options.omega), _POINT)
    stored = variables(_LINE_VARIABLES, ("bound", "omega", "point"))
    blocks = _each_chart(book, "envelope", tracing.envelope, book.omegas)
    return Table("envelope", "the envelopes over all psi", _chart_axes(book), inner, stored, blocks)


def _horizontal(book: ColumnBook) -> Table:
    inner = (Axis("level", None, "the horizontal cuts"), axis("omega", book.options.omega), _POINT)
    stored = variables(["mu_y", "mu_z", "failure"], ("level", "omega", "point")) | variables(["nu"], ("level",))
    blocks = _each_chart(book, "horizontal", tracing.contours, book.omegas, book.options.horizontal_nu)
    return Table("horizontal", "the lines of the horizontal cuts", _chart_axes(book), inner, stored, blocks)


def _class(book: ColumnBook) -> Table:
    size, points, blocks = contents.panel_size(book), _points(book, "class"), []
    for chart in book.charts.values():
        ratios, strengths = contents.steel_ratios(chart), chart.column.f_yd / chart.column.f_cd
        blocks.append(_work(tracing.class_cuts, chart, ratios, strengths, book.angles, size, points=points))
    inner = (axis("psi", book.angles.tolist()), Axis("line", None, "the lines of this chart"), _POINT)
    stored = variables(_LINE_VARIABLES, ("psi", "line", "point")) | variables(["rho"], ("line",))
    return Table("class", "vertical cuts for round geometric ratios of steel", _chart_axes(book), inner, stored, blocks)


def _surface(book: ColumnBook) -> Table:
    inner = (Axis("level", None, "the levels of nu"), axis("psi", contents.SURFACE_ANGLES.tolist()))
    stored = variables(["nu"], ("level",)) | variables(["mu"], ("level", "psi"))
    stored["level_step"] = Variable((), "the step of nu between the drawn levels")
    blocks = _each_chart(book, "surface", tracing.surface, book.options.surface_omega, contents.SURFACE_ANGLES)
    return Table("surface", "the failure surface for surface_omega", _chart_axes(book), inner, stored, blocks)


def _curvature(book: ColumnBook) -> Table:
    inner = (Axis("curve", None, "the lines"), Axis("mark", MARKS, "the events on a line"), _POINT)
    stored = variables(["kappa", "mu", "stiffness"], ("curve", "point"))
    stored |= {f"mark_{name}": mark for name, mark in variables(["kappa", "mu"], ("curve", "mark")).items()}
    stored |= variables(["nu", "psi"], ("curve",))
    sections, cases = map(contents.bare_section, book.charts.values()), contents.curvature_cases(book)
    blocks = [_work(exact.curvatures, bare, book.options.curvature_omega, *cases, points=20_000) for bare in sections]
    return Table("curvature", "moment-curvature lines for curvature_omega", _chart_axes(book), inner, stored, blocks)


def _grid(book: ColumnBook) -> Table:
    omegas = contents.table_omegas(book.options)
    inner = (axis("psi", book.angles.tolist()), Axis("level", None, "the rows"), axis("omega", omegas.tolist()))
    stored = variables(["mu", "failure"], ("psi", "level", "omega")) | variables(["nu"], ("level",))
    blocks = _each_chart(book, "table", tracing.grid, omegas, book.angles)
    return Table("table", "the capacities of the numeric tables", _chart_axes(book), inner, stored, blocks)


_BY_CHART = {
    "cuts": _cuts,
    "fine": _fine,
    "envelope": _envelope,
    "horizontal": _horizontal,
    "class": _class,
    "surface": _surface,
    "curvature": _curvature,
    "table": _grid,
}


def _example(book: ColumnBook) -> Table:
    chart = book.charts[contents.example_place(book)]
    f_cd, cuts = chart.column.f_cd, book.printed_cuts(chart)
    work = _work(exact.example, chart, contents.EXAMPLE_SIZE, f_cd, book.omegas, cuts, points=20)
    stored = variables(["N", "M_y", "M_z", "nu", "mu", "psi", "omega"])
    return Table("example", "the load case of the worked example, with its exact omega", (), (), stored, [work])


def _studies(book: ColumnBook, studied: list[Table]) -> list[Block]:
    """One for each cell. It needs the blocks that the `studied` tables have at the cell's corners."""
    bands, blocks = angle_bands(book), []
    omegas, angles = (book.options.omega[0], book.options.omega[-1]), (float(bands[0]), float(bands[-1]))
    lines = [dict(zip(book.charts, table.blocks, strict=True)) for table in studied]
    for cell in cells_of(book):
        charts = [book.charts[corner] for corner in cell.corners]
        region = Region(charts[0], cell.ranges, book.has_equal_lengths, omegas, angles)
        symmetries = [chart.is_symmetric for chart in charts]
        corners = tuple(study.Corner(book.sets_of_cuts[symmetric], symmetric) for symmetric in symmetries)
        arguments = region, corners, book.omegas, book.angles, bands
        needs = tuple(by_place[corner] for by_place in lines for corner in cell.corners)
        points, seconds = study_points(len(cell.ranges)), 1.3 * _seconds_a_point(charts[-1])
        blocks.append(block(study.study, *arguments, needs=needs, points=points, seconds_a_point=seconds))
    return blocks


def _errors(book: ColumnBook, studied: list[Table]) -> Table:
    outer = tuple((_bands if name in book.between else axis)(name, values) for name, values in book.axes.items())
    tenths = [(tenth + 0.5) / MAP_BINS for tenth in range(MAP_BINS)]
    inner = (
        Axis("reading", READINGS, "the way of reading"),
        _bands("psi", angle_bands(book)),
        Axis("extreme", EXTREMES, "over-design or under-design"),
        Axis("quantity", case_keys(book.first.column), "the parts of a load case; omega is the exact one"),
        Axis("way_to_tip", tenths, "the share of the way from the start of a line to its tip"),
        Axis("omega_share", tenths, "the share of the book's range of omega"),
    )
    by_extreme = ("reading", "psi_band", "extreme")
    stored = {
        "margin": Variable((), "the omega to add to a reading between these pages"),
        "cases": Variable(by_extreme[:2], "the load cases of the lattice"),
        "unreadable": Variable(by_extreme[:2], "those for which a needed cut or page has no line"),
        "count": Variable(by_extreme, "those with an error of this sign; either neighbour counts half"),
        "mean": Variable(by_extreme, "their mean error, omega read less omega exact"),
        "greatest": Variable(by_extreme, "the greatest error, on the lattice or in the search around its peaks"),
        "worst_case": Variable((*by_extreme, "quantity"), "the load case of the greatest error"),
        "map": Variable(("way_to_tip", "omega_share"), "the least error of the interpolated reading"),
    }
    blocks = _studies(book, studied)
    return Table("errors", "errors of reading between cuts and pages", outer, inner, stored, blocks, "errors")


def _thesis(book: ColumnBook) -> Table:
    lengths = thesis_grid.SLENDERNESS.tolist()
    column = book.first.column.replace(**thesis_grid.DISCRETISATION)
    blocks = [_work(exact.thesis_omegas, Chart(column, at, at), points=9000) for at in lengths]
    inner = tuple(axis(name, getattr(thesis_grid, name.upper()).tolist()) for name in ("nu", "psi", "mu"))
    stored = variables(["omega"], ("nu", "psi", "mu"))
    definition = "the exact omega on the grid of Allgöwer (2001), at l0y_b = l0z_h"
    return Table("thesis", definition, (axis("l0z_h", lengths),), inner, stored, blocks, "errors")


def _bands(name: str, edges: Any) -> Axis:
    return Axis(f"{name}_band", [f"{low:g} to {high:g}" for low, high in pairwise(edges)], f"the range of {name}")
