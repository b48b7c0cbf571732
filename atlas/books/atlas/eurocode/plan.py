"""The tables of a column atlas, and the blocks behind them."""

from atlas.books.atlas.corrections import REVISION
from atlas.books.atlas.eurocode.computing import capacities, classes, kinks, measure, reserve, study
from atlas.books.atlas.eurocode.config import EurocodeBook
from atlas.books.atlas.eurocode.reading import margins, points
from atlas.books.atlas.eurocode.series import MEMBERS, Series
from atlas.books.atlas.eurocode.table_plan import capacity_table, seconds_a_point
from atlas.books.atlas.plan import WAY, measure_tables
from atlas.books.atlas.reading.ruler import CUTS
from atlas.books.common.definitions import axis
from atlas.mechanics.columns.cases import compile_solver
from atlas.pipeline.store.schema import Axis, BookPlan, Coordinate, Table, Variable, coordinates_of
from atlas.pipeline.sweep.blocks import Block, block

_SECONDS_A_TRIAL_POINT = 8e-5
_STARTS_A_CHART = 4
_EFFORT_FOR_SECTIONS = 3
"""Their trials are cheap, and must serve more covers than those of members."""
_POINTS_A_LINE = capacities.FIRST_POINTS + capacities.ROUNDS * capacities.POINTS_A_ROUND
_REGIONS = (
    Axis("cover", margins.COVERS, "of the last chart"),
    WAY,
    Axis("group", margins.GROUPS, f"on paper of classes; in the tables of t, with its edge at {margins.T_EDGE}"),
    Axis("omega_above", (0.0, *margins.REGIONS.steel), "where the region starts, in the omega read"),
    Axis("force_above", (0.0, *margins.REGIONS.force), "where the region starts, in |nu|"),
)
_REGION_NAMES = tuple(axis.name for axis in _REGIONS)
_SEARCHES = {
    "study": (study.Bench, "the search for the worst cases"),
    "tips": (kinks.TipBench, "the same near the tips of the lines"),
    "sideways": (kinks.SidewaysBench, "the same for moments in the stockier direction"),
}


def plan(book: EurocodeBook) -> BookPlan:
    factors = block(classes.factors, book.column, book.classes, points=1000 * len(book.classes))
    inner = (Axis("concrete", book.classes, "the class"),)
    variables = {
        "softness": Variable(("concrete",), "the g that is right on average"),
        "g": Variable(("concrete",), "(1 + phi*)/(1 + phi_ef), as printed"),
    }
    tables = [Table("classes", "what turns a class into creep", (), inner, variables, [factors])]
    for series in book.series:
        lines, stored = _lines(series), capacity_table(series, book.classes)
        searches = _SEARCHES if series.form == MEMBERS else ["study"]
        studies = [_study(search, book, series, factors, lines, stored) for search in searches]
        tables += [lines, stored, *studies, _margins(series, studies)]
    tables += measure_tables(book, measure.EurocodeYardstick, tables)
    variables = {"steel": Variable((), "that the column needs", "m2")}
    work = block(measure.example, book.column, book.classes)
    tables.append(Table("example", "the worked example", (), (), variables, [work]))
    settings = book.column.model_dump(exclude={"shape", "layout", "cover_y", "cover_z", "phi_ef"}, exclude_none=True)
    return BookPlan(book.name, "atlas", settings | {"revision": REVISION}, tables, len(book.charts), compile_solver)


def _lines(series: Series) -> Table:
    count = len(CUTS) * len(series.omegas) * _POINTS_A_LINE
    blocks = [
        block(
            capacities.lines,
            *(series.column_of(member), series.sign, member[:2], member.cuts, series.omegas),
            points=count,
            seconds_a_point=seconds_a_point(series),
        )
        for member in series.charts.values()
    ]
    inner = (
        Axis("cut", range(len(CUTS)), "the panels of the page, from the top"),
        axis("omega", series.omegas),
        Axis("point", range(_POINTS_A_LINE), "along the line"),
    )
    names = tuple(dimension.name for dimension in inner)
    variables = {"force": Variable(names, "|nu|"), "moment": Variable(names, "mu_1 + mu_2")}
    outer = (Axis("chart", list(series.charts), "its number in the volume"),)
    members = series.charts.values()
    coordinates = coordinates_of("chart", [*map(points.values_of, members)], points.DEFINITIONS)
    coordinates["t"] = Coordinate(("chart", "cut"), [member.cuts for member in members], "mu_2/(mu_1 + mu_2)")
    return Table(f"{series.name}-lines", "the printed lines", outer, inner, variables, blocks, coordinates=coordinates)


def _study(search: str, book: EurocodeBook, series: Series, factors: Block, lines: Table, stored: Table) -> Table:
    """Each band starts from the worst cases of the one before it."""
    trials = book.options.trials * (1 if series.form == MEMBERS else _EFFORT_FOR_SECTIONS)
    bench, definition = _SEARCHES[search]
    blocks: list[Block] = []
    for band in range(len(series.axes.slenderness)):
        charts = [lines.blocks[number - series.first] for number in study.charts_of_band(series, band)]
        work = block(
            study.study,
            *(bench, series, book.classes, band, trials),
            needs=(factors, *charts, *stored.blocks, *blocks[-1:]),
            points=(trials + _STARTS_A_CHART * len(charts)) * bench.LOADS,
            seconds_a_point=_SECONDS_A_TRIAL_POINT,
        )
        blocks.append(work)
    ranges = (
        Axis("column_range", study.COLUMN_RANGES, "of a column"),
        Axis("load_range", study.LOAD_RANGES, "of a load"),
    )
    variables = {
        "lack": Variable(_REGION_NAMES, "the worst lack of omega found"),
        "column": Variable((*_REGION_NAMES, "column_range"), "its place among the kinks of each range"),
        "load": Variable((*_REGION_NAMES, "load_range"), "the same for its load"),
    }
    inner = (*_REGIONS, *ranges)
    return Table(f"{series.name}-{search}", definition, _bands(series), inner, variables, blocks, "errors")


def _margins(series: Series, studies: list[Table]) -> Table:
    bands, blocks = range(len(series.axes.slenderness)), []
    for band in bands:
        steps = [step for step in (-1, 0, 1) if band + step in bands]
        needs = tuple(table.blocks[band + step] for table in studies for step in steps)
        blocks.append(block(reserve.margins_of_band, steps * len(studies), needs=needs))
    variables = {
        "worst": Variable(_REGION_NAMES, "the worst lack of omega found"),
        "margin": Variable(_REGION_NAMES, "omega to add; for the tables, at the least omega of the region"),
    }
    return Table(f"{series.name}-margins", "the error study", _bands(series), _REGIONS, variables, blocks, "errors")


def _bands(series: Series) -> tuple[Axis]:
    return (Axis("slenderness", series.axes.slenderness, "where the band ends"),)
