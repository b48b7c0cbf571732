"""The tables of a column book, and the block of work behind each of their entries."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise
from typing import Any

from atlas.books.columns import contents
from atlas.books.columns.computing import exact, refining, study, thesis_grid, tracing
from atlas.books.columns.computing.study_cases import Region
from atlas.books.columns.computing.study_cells import (
    EXTREMES,
    MAP_BINS,
    READINGS,
    Cell,
    angle_bands,
    case_keys,
    cells_of,
    study_points,
)
from atlas.books.columns.config import ColumnBook
from atlas.books.columns.corrections import REVISION
from atlas.books.columns.size import points_by_table
from atlas.books.common.chart import Chart
from atlas.books.common.definitions import axis, variable
from atlas.mechanics.columns.cases import compile_engine, compile_solver, compile_with_members
from atlas.mechanics.columns.curvature import MARKS
from atlas.mechanics.materials.laws import laws_of
from atlas.pipeline.store.schema import Axis, BookPlan, Table, Variable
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
    tables, pages = list(_Planner(book).tables()), len(contents.pages_of(book))
    return BookPlan(book.name, "columns", fixed, tables, pages, _compiler(book))


def _compiler(book: ColumnBook) -> Callable[[], None]:
    if book.first.column.end_ratio is not None:
        return compile_with_members
    return compile_engine if "curvature" in book.options.charts else compile_solver


def _work(function: Callable[..., Arrays], chart: Chart, *arguments: Any, points: float) -> Block:
    return block(function, chart, *arguments, points=round(points), seconds_a_point=_seconds_a_point(chart))


def _seconds_a_point(chart: Chart) -> float:
    repeats = (1.5 if laws_of(chart.column).check else 1) * (2 if chart.column.imperfection == "worse" else 1)
    repeats *= 2 if chart.column.phi_ef else 1
    repeats *= 1 if chart.is_section or chart.column.end_ratio is None else 6
    return repeats * (5e-6 if chart.is_section else 2.5e-5)


class _Planner:
    def __init__(self, book: ColumnBook) -> None:
        self.book, self.options, self.omegas = book, book.options, book.omegas
        self.omega_axis, self.psi_axis = axis("omega", book.options.omega), axis("psi", book.angles.tolist())
        self.size = contents.panel_size(book)
        self.points = points_by_table(book.options, len(book.angles), symmetric=True)
        # Up to 32 cells of the error study meet at a chart, and each needs these blocks.
        self.cuts_of, self.envelope_of = cache(self._cuts_of), cache(self._envelope_of)

    def tables(self) -> Iterator[Table]:
        forms = {
            "envelope": self._envelope,
            "horizontal": self._horizontal,
            "class": self._class,
            "surface": self._surface,
            "curvature": self._curvature,
        }
        yield self._cuts()
        yield self._fine()
        yield from (table() for form, table in forms.items() if form in self.options.charts)
        if self.options.tables:
            yield self._grid()
        yield self._example()
        yield self._errors()
        if self.options.thesis_study:
            yield self._thesis()

    def _by_chart(
        self,
        name: str,
        definition: str,
        inner: tuple[Axis, ...],
        variables: dict[str, Variable],
        work: Callable[[Chart], Block],
    ) -> Table:
        outer = tuple(axis(key, values) for key, values in self.book.axes.items())
        return Table(name, definition, outer, inner, variables, [work(chart) for chart in self.book.charts.values()])

    def _cuts_of(self, chart: Chart) -> Block:
        return _work(tracing.cuts, chart, self.omegas, self.book.angles, self.size, points=self.points["cuts"])

    def _cuts(self) -> Table:
        variables = {name: variable(name, "psi", "omega", "point") for name in _LINE_VARIABLES}
        inner = (self.psi_axis, self.omega_axis, _POINT)
        return self._by_chart("cuts", "the lines of the vertical cuts", inner, variables, self.cuts_of)

    def _fine_of(self, chart: Chart) -> Block:
        if chart.l0y_b < chart.l0z_h and chart.column.has_quarter_symmetry:
            return block(refining.turned, needs=(self._fine_of(chart.turned),))
        points = points_by_table(self.options, len(self.book.angles), symmetric=chart.is_symmetric)["fine"]
        if chart.is_section and chart.column.reinforcement.bars:
            points *= _KINKED_SECTION
        return _work(refining.fine_lines, chart, self.omegas, self.options.query_tolerance, points=points)

    def _fine(self) -> Table:
        inner = (Axis("angle", None, "the angles of this chart"), Axis("line", None, "its lines"), _POINT)
        variables = {name: variable(name, "angle", "line", "point") for name in ("nu", "mu")} | {
            "psi": variable("psi", "angle"),
            "omega": variable("omega", "line"),
            "margin": Variable((), "the error in omega that interpolation between these lines may leave"),
        }
        return self._by_chart("fine", "the closer lines that queries read", inner, variables, self._fine_of)

    def _envelope_of(self, chart: Chart) -> Block:
        return _work(tracing.envelope, chart, self.omegas, points=self.points["envelope"])

    def _envelope(self) -> Table:
        inner = (Axis("bound", ("least", "greatest"), "capacity over all psi"), self.omega_axis, _POINT)
        variables = {name: variable(name, "bound", "omega", "point") for name in _LINE_VARIABLES}
        return self._by_chart("envelope", "the envelopes over all psi", inner, variables, self.envelope_of)

    def _horizontal(self) -> Table:
        def work(chart: Chart) -> Block:
            return _work(
                tracing.contours, chart, self.omegas, self.options.horizontal_nu, points=self.points["horizontal"]
            )

        inner = (Axis("level", None, "the horizontal cuts"), self.omega_axis, _POINT)
        variables = {name: variable(name, "level", "omega", "point") for name in ("mu_y", "mu_z", "failure")}
        variables["nu"] = variable("nu", "level")
        return self._by_chart("horizontal", "the lines of the horizontal cuts", inner, variables, work)

    def _class(self) -> Table:
        def work(chart: Chart) -> Block:
            ratios, strengths = contents.steel_ratios(chart), chart.column.f_yd / chart.column.f_cd
            return _work(
                tracing.class_cuts, chart, ratios, strengths, self.book.angles, self.size, points=self.points["class"]
            )

        inner = (self.psi_axis, Axis("line", None, "the lines of this chart"), _POINT)
        variables = {name: variable(name, "psi", "line", "point") for name in _LINE_VARIABLES}
        variables["rho"] = variable("rho", "line")
        return self._by_chart("class", "vertical cuts for round geometric ratios of steel", inner, variables, work)

    def _surface(self) -> Table:
        def work(chart: Chart) -> Block:
            return _work(
                tracing.surface,
                chart,
                self.options.surface_omega,
                contents.SURFACE_ANGLES,
                points=self.points["surface"],
            )

        inner = (Axis("level", None, "the levels of nu"), axis("psi", contents.SURFACE_ANGLES.tolist()))
        variables = {"nu": variable("nu", "level"), "mu": variable("mu", "level", "psi")}
        variables["level_step"] = Variable((), "the step of nu between the drawn levels")
        return self._by_chart("surface", "the failure surface for surface_omega", inner, variables, work)

    def _curvature(self) -> Table:
        def work(chart: Chart) -> Block:
            cases = contents.curvature_cases(self.book)
            return _work(
                exact.curvatures, contents.bare_section(chart), self.options.curvature_omega, *cases, points=20_000
            )

        inner = (Axis("curve", None, "the lines"), Axis("mark", MARKS, "the events on a line"), _POINT)
        variables = {name: variable(name, "curve", "point") for name in ("kappa", "mu", "stiffness")}
        variables |= {f"mark_{name}": variable(name, "curve", "mark") for name in ("kappa", "mu")}
        variables |= {name: variable(name, "curve") for name in ("nu", "psi")}
        return self._by_chart("curvature", "moment-curvature lines for curvature_omega", inner, variables, work)

    def _grid(self) -> Table:
        omegas = contents.table_omegas(self.options)

        def work(chart: Chart) -> Block:
            return _work(tracing.grid, chart, omegas, self.book.angles, points=self.points["table"])

        inner = (self.psi_axis, Axis("level", None, "the rows"), axis("omega", omegas.tolist()))
        variables = {name: variable(name, "psi", "level", "omega") for name in ("mu", "failure")}
        variables["nu"] = variable("nu", "level")
        return self._by_chart("table", "the capacities of the numeric tables", inner, variables, work)

    def _example(self) -> Table:
        chart = self.book.charts[contents.example_place(self.book)]
        work = _work(
            exact.example,
            chart,
            contents.EXAMPLE_SIZE,
            chart.column.f_cd,
            self.omegas,
            self.book.printed_cuts(chart),
            points=20,
        )
        variables = {name: variable(name) for name in ("N", "M_y", "M_z", "nu", "mu", "psi", "omega")}
        return Table("example", "the load case of the worked example, with its exact omega", (), (), variables, [work])

    def _study_of(self, cell: Cell) -> Block:
        book, bands = self.book, angle_bands(self.book)
        charts = [book.charts[corner] for corner in cell.corners]
        ranges = tuple((name, *ends) for name, ends in cell.ranges.items())
        omegas, angles = (self.options.omega[0], self.options.omega[-1]), (float(bands[0]), float(bands[-1]))
        region = Region(charts[0], ranges, "l0y_b" not in book.axes, omegas, angles)
        symmetries = [chart.is_symmetric for chart in charts]
        corners = tuple(study.Corner(book.sets_of_cuts[symmetric], symmetric) for symmetric in symmetries)
        needs = [*map(self.cuts_of, charts), *map(self.envelope_of, charts * ("envelope" in self.options.charts))]
        return block(
            study.study,
            *(region, corners, self.omegas, book.angles, bands),
            needs=tuple(needs),
            points=study_points(len(ranges)),
            seconds_a_point=1.3 * _seconds_a_point(charts[-1]),
        )

    def _errors(self) -> Table:
        outer = tuple(
            _bands(name, values) if name in self.book.between else axis(name, values)
            for name, values in self.book.axes.items()
        )
        tenths = [(tenth + 0.5) / MAP_BINS for tenth in range(MAP_BINS)]
        inner = (
            Axis("reading", READINGS, "the way of reading"),
            _bands("psi", angle_bands(self.book)),
            Axis("extreme", EXTREMES, "over-design or under-design"),
            Axis("quantity", case_keys(self.book.first.column), "the parts of a load case; omega is the exact one"),
            Axis("way_to_tip", tenths, "the share of the way from the start of a line to its tip"),
            Axis("omega_share", tenths, "the share of the book's range of omega"),
        )
        by_extreme = ("reading", "psi_band", "extreme")
        variables = {
            "margin": Variable((), "the omega to add to a reading between these pages"),
            "cases": Variable(by_extreme[:2], "the load cases of the lattice"),
            "unreadable": Variable(by_extreme[:2], "those for which a needed cut or page has no line"),
            "count": Variable(by_extreme, "those with an error of this sign; either neighbour counts half"),
            "mean": Variable(by_extreme, "their mean error, omega read less omega exact"),
            "greatest": Variable(by_extreme, "the greatest error, on the lattice or in the search around its peaks"),
            "worst_case": Variable((*by_extreme, "quantity"), "the load case of the greatest error"),
            "map": Variable(("way_to_tip", "omega_share"), "the least error of the interpolated reading"),
        }
        blocks = [self._study_of(cell) for cell in cells_of(self.book)]
        return Table("errors", "errors of reading between cuts and pages", outer, inner, variables, blocks, "errors")

    def _thesis(self) -> Table:
        lengths = thesis_grid.SLENDERNESS.tolist()
        column = self.book.first.column.replace(**thesis_grid.DISCRETISATION)
        blocks = [_work(exact.thesis_omegas, Chart(column, at, at), points=9000) for at in lengths]
        inner = tuple(axis(name, getattr(thesis_grid, name.upper()).tolist()) for name in ("nu", "psi", "mu"))
        variables = {"omega": variable("omega", "nu", "psi", "mu")}
        definition = "the exact omega on the grid of Allgöwer (2001), at l0y_b = l0z_h"
        return Table("thesis", definition, (axis("l0z_h", lengths),), inner, variables, blocks, "errors")


def _bands(name: str, edges: Any) -> Axis:
    return Axis(f"{name}_band", [f"{low:g} to {high:g}" for low, high in pairwise(edges)], f"the range of {name}")
