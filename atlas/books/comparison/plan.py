"""The tables of a comparison, with one block of work for each map."""

from math import prod

from atlas.books.common.coordinates import column_coordinates
from atlas.books.common.definitions import axis
from atlas.books.common.variants import label
from atlas.books.comparison import corrections
from atlas.books.comparison.computing import cells
from atlas.books.comparison.config import LISTS, Comparison
from atlas.books.comparison.reading.maps import table_name
from atlas.mechanics.columns.cases import compile_engine
from atlas.pipeline.store.schema import Axis, BookPlan, Coordinate, Table, Variable
from atlas.pipeline.sweep.blocks import block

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


def plan(book: Comparison) -> BookPlan:
    tables = [
        _table(book, is_biaxial) for is_biaxial in sorted({subject.is_biaxial for subject in book.subjects.values()})
    ]
    settings = book.columns[0].model_dump(exclude={*LISTS, "shape"}, exclude_none=True)
    settings["revision"] = corrections.REVISION
    return BookPlan(book.name, "comparison", settings, tables, len(book.subjects), compile_engine)


def _table(book: Comparison, is_biaxial: bool) -> Table:
    options = book.options
    numbered = {number: subject for number, subject in book.subjects.items() if subject.is_biaxial == is_biaxial}
    subjects = list(numbered.values())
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
    eccentricities, ratios = zip(*grid.bendings, strict=True)
    coordinates = {
        "chart": Coordinate(("map",), [int(number) for number in numbered], "the number of the page"),
        "short_cut": Coordinate(("map",), [subject.short_cut for subject in subjects], "what is compared"),
        **column_coordinates("map", [subject.column for subject in subjects], LISTS),
        "eccentricity": Coordinate(("bending",), eccentricities, "e/h about y"),
        "ratio": Coordinate(("bending",), ratios, "mu_z/mu_y"),
    }
    name, definition = table_name(is_biaxial=is_biaxial), "short cuts against the general method"
    return Table(name, definition, (outer,), inner, _VARIABLES, blocks, coordinates=coordinates)
