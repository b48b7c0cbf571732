"""Where the comparison meets the pipeline."""

from collections.abc import Mapping, Sequence
from functools import partial
from math import prod
from typing import TYPE_CHECKING, Any

from atlas.books.common.definitions import axis
from atlas.books.common.variants import label
from atlas.books.comparison import config, corrections
from atlas.books.comparison.computing import cells
from atlas.books.comparison.config import LISTS, Comparison
from atlas.books.comparison.reading.maps import Map, cell_rows, maps_of, summary_report, table_name
from atlas.mechanics.columns.cases import compile_engine
from atlas.members.column_fields import COLUMN_FIELDS
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Kind, Loads, Question
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import Axis, BookPlan, Table, Variable
from atlas.pipeline.sweep.blocks import block
from atlas.tabular.output import Report, report_of
from atlas.tabular.records import Field, refuse, table_of_options
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from atlas.paper.booklet.parts import Booklet

_SECONDS_A_CELL = 1e-3
_CELL = ("nu", "slenderness", "bending")
_VARIABLES = {
    "omega": Variable(_CELL, "by the short cut, with the least steel"),
    "omega_general": Variable(_CELL, "by the general method, with the least steel"),
    "omega_least": Variable(_CELL, "the code's least steel"),
    "capacity": Variable(_CELL, "the force that the general method finds omega to carry, over the given force"),
    "allowed": Variable(_CELL, "whether the code lets the short cut be used", meanings=("no", "yes")),
    "stocky": Variable(_CELL, "whether the short cut leaves out the second-order moments", meanings=("no", "yes")),
}
_FILTERS = (
    dict.fromkeys(("chart", "short_cut"), Field("text"))
    | {key: COLUMN_FIELDS[key]._replace(required=False) for key in LISTS}
    | dict.fromkeys(("nu", "slenderness", "eccentricity", "ratio"), Field("number"))
)


class ShortCuts(Kind[Comparison]):
    def parse(self, name: str, table: dict[str, Any]) -> Comparison:
        return config.parse(name, table)

    def plan(self, book: Comparison) -> BookPlan:
        tables = [
            _table(book, is_biaxial)
            for is_biaxial in sorted({subject.is_biaxial for subject in book.subjects.values()})
        ]
        settings = book.columns[0].model_dump(exclude={*LISTS, "shape"}, exclude_none=True)
        settings["revision"] = corrections.REVISION
        return BookPlan(book.name, "comparison", settings, tables, len(book.subjects), compile_engine)

    def booklet(self, book: Comparison, stored: StoredBook, edition: Edition) -> "Booklet":
        from atlas.books.comparison.printing.booklet import booklet

        return booklet(book, maps_of(book, stored), edition)

    def figure(self, book: Comparison, stored: StoredBook, edition: Edition, number: str, loads: Loads) -> "Figure":
        from atlas.books.comparison.printing.chart_page import draw_map
        from atlas.paper.booklet.sheets import figure_of, numbered

        if loads:
            raise InputError("a comparison shows no loads: leave them out")
        map_ = numbered({map_.number: map_ for map_ in maps_of(book, stored)}, number, book.name, 10)
        return figure_of(partial(draw_map, map_, book.options, edition), edition)

    def tables(self, book: Comparison, stored: StoredBook) -> list[Map]:
        return maps_of(book, stored)

    def answers(self, book: Comparison, stored: StoredBook, question: Question) -> Report:
        """The cells that have the given values. Nothing is interpolated."""
        if question.cases or not question.given:
            raise InputError(f"a comparison lists its cells: choose them with --set and any of {', '.join(_FILTERS)}")
        given = table_of_options({key: str(value) for key, value in question.given.items()}, _FILTERS, question.dialect)
        refuse(given.faults)
        return _cells(book, stored, {key: [value] for key, value in given.records[0].values.items()})

    def lines(self, book: Comparison, stored: StoredBook, numbers: Sequence[str], only: Mapping[str, float]) -> Report:
        if only:
            raise InputError(f"a comparison has no lines of {min(only)}: choose its cells with --chart")
        return _cells(book, stored, {"chart": numbers} if numbers else {})

    def reports(self, book: Comparison, stored: StoredBook) -> list[Report]:
        return [summary_report(maps_of(book, stored))]

    def faults(self, book: Comparison, stored: StoredBook, edition: Edition) -> list[str]:
        is_outdated = any(corrections.is_outdated(column, stored) for column in book.columns)
        return [edition.say(corrections.FAULT)] if is_outdated else []


def _table(book: Comparison, is_biaxial: bool) -> Table:
    options, subjects = (
        book.options,
        [subject for subject in book.subjects.values() if subject.is_biaxial == is_biaxial],
    )
    grid = cells.Grid(options.nu, options.slenderness, options.bendings(is_biaxial=is_biaxial), is_biaxial)
    blocks = [
        block(cells.cells_of, *subject, grid, points=prod(grid.shape), seconds_a_point=_SECONDS_A_CELL)
        for subject in subjects
    ]
    outer = Axis(
        "map", [f"{subject.short_cut}: {label(subject.column, LISTS)}" for subject in subjects], "short cut and column"
    )
    inner = (
        axis("nu", options.nu),
        Axis("slenderness", options.slenderness, "l0/i"),
        Axis("bending", [f"{e:g}, {ratio:g}" for e, ratio in grid.bendings], "e/h about y, and mu_z/mu_y"),
    )
    name = table_name(is_biaxial=is_biaxial)
    return Table(name, "short cuts against the general method", (outer,), inner, _VARIABLES, blocks)


def _cells(book: Comparison, stored: StoredBook, wanted: Mapping[str, Sequence[Any]]) -> Report:
    rows = [row for map_ in maps_of(book, stored) for row in cell_rows(book, map_)]
    for key, values in wanted.items():
        offered, chosen = dict.fromkeys(_plain(row[key]) for row in rows), set(map(_plain, values))
        if missing := chosen - offered.keys():
            raise InputError(f"no such cell has {key} = {min(missing)}; choose from {', '.join(offered)}")
        rows = [row for row in rows if _plain(row[key]) in chosen]
    return report_of("cells", rows)


def _plain(value: object) -> str:
    return f"{value:g}" if isinstance(value, int | float) else str(value).lower()


KIND = ShortCuts()
