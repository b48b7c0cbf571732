"""The stored tables of a handbook, their error study, and the blocks behind them."""

from collections.abc import Sequence

from atlas.books.atlas.eurocode.series import MEMBERS
from atlas.books.atlas.eurocode.table_plan import seconds_a_point, table_at
from atlas.books.atlas.handbook.computing import table_study
from atlas.books.atlas.handbook.reading.doubt import REGIONS
from atlas.books.atlas.handbook.table_scope import StoredSeries, TableScope
from atlas.pipeline.store.schema import Axis, Table, Variable
from atlas.pipeline.sweep.blocks import block

_OF_MEMBERS, _OF_ROUND_MEMBERS, _OF_SECTIONS = (1300, 64), (800, 32), (500, 64)
"""The trials for each band of slenderness at the full effort, and the loads of each. A round member's are dear."""
_LEAST_TRIALS = 60
_SECONDS_TO_READ = 4e-5
_REGIONS = (
    Axis("omega_above", (0.0, *REGIONS.steel), "where the region starts, in the omega read"),
    Axis("share_above", (0.0, *REGIONS.force), "where the region starts, in |nu| over the tip"),
)
_LACK = "the worst lack of omega found, over the doubt of its reading"


def stored_tables(scopes: Sequence[TableScope]) -> list[Table]:
    tables = []
    for series in (series for scope in scopes for series in scope.series.values()):
        capacities = table_at(series.nodes, series)
        study = _study(series, capacities)
        tables += [capacities, study, _margins(series, study)]
    return tables


def _study(series: StoredSeries, capacities: Table) -> Table:
    full, loads = (
        _OF_SECTIONS if series.form != MEMBERS else _OF_ROUND_MEMBERS if series.column.is_round else _OF_MEMBERS
    )
    trials = max(round(series.scope.effort * full), _LEAST_TRIALS)
    blocks = [
        block(
            table_study.study,
            *(series, band, trials, loads),
            needs=tuple(capacities.blocks),
            points=trials * loads,
            seconds_a_point=_SECONDS_TO_READ + 2 * seconds_a_point(series),
        )
        for band in range(len(series.band_edges) - 1)
    ]
    cells = Axis("psi_above", table_study.SECTORS, "where the sector starts, in degrees"), *_REGIONS
    ranges = (
        Axis("column_range", table_study.COLUMN_RANGES, "of a column"),
        Axis("load_range", table_study.LOAD_RANGES, "of a load"),
    )
    names = tuple(axis.name for axis in cells)
    variables = {
        "lack": Variable(names, _LACK),
        "column": Variable((*names, "column_range"), "the column that has it"),
        "load": Variable((*names, "load_range"), "its load"),
    }
    definition = "the search for the worst cases"
    return Table(f"{series.name}-study", definition, (_bands(series),), (*cells, *ranges), variables, blocks, "errors")


def _margins(series: StoredSeries, study: Table) -> Table:
    inner = _bands(series), *_REGIONS
    names = tuple(axis.name for axis in inner)
    variables = {
        "worst": Variable(names, _LACK),
        "multiple": Variable(names, "the margin, over the doubt of a reading"),
    }
    work = block(table_study.margins, series.scope.effort, needs=tuple(study.blocks))
    return Table(f"{series.name}-margins", "the error study of the tables", (), inner, variables, [work], "errors")


def _bands(series: StoredSeries) -> Axis:
    return Axis("slenderness", series.band_edges[1:].tolist(), "where the band ends")
