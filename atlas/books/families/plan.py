"""The tables of a book: the lines of each family, their errors, and the worked example."""

from collections.abc import Iterator, Mapping
from functools import partial
from math import prod
from typing import Any

from atlas.books.families.book import FamilyBook
from atlas.books.families.computing.study import EXTREMES, READINGS, WAYS, Study, study
from atlas.books.families.computing.tracing import exact, trace
from atlas.books.families.family import Family, Place, Series, corners
from atlas.books.families.reading.lines import reader_of
from atlas.books.families.reading.stored import errors_table
from atlas.paper.edition import Edition
from atlas.pipeline.store.schema import Axis, BookPlan, Table, Variable
from atlas.pipeline.sweep.blocks import Block, block

_POINTS_A_SEED = 6
"""Refining a line gives it roughly so many points for each one that it starts with."""


def size(book: FamilyBook) -> tuple[int, int]:
    """The sets of lines and the points of the plan, without making it."""
    sets = points = 0
    for family in book.families.values():
        pages = prod(family.shape)
        # Each page is studied, and then again towards its next pages if it has any.
        studies = 2 * pages - prod(len(series.values) for series in family.pages if not series.is_continuous)
        sets += pages
        points += pages * _points_a_page(family) + studies * family.effort.cases
    return sets, points


def plan(book: FamilyBook) -> BookPlan:
    tables = [table for family in book.families.values() for table in _tables(family)]
    if book.examples:
        names = Axis("table", [example.family for example in book.examples], "the table that the example reads")
        blocks = [_example(book.families[name], inputs) for name, inputs in book.examples]
        variables = {"value": Variable((), "the exact result, in the unit of that table")}
        tables.append(Table("example", "The worked examples", (names,), (), variables, blocks))
    return BookPlan(book.name, book.kind, book.settings, tables, len(book.charts(Edition())), book.warm_up)


def _points_a_page(family: Family) -> int:
    seeds = max(family.effort.pieces + 1, len(family.x.values))
    return len(family.lines.values) * seeds * (_POINTS_A_SEED if family.effort.is_refined else 1)


def _example(family: Family, inputs: Mapping[str, Any]) -> Block:
    curves = family.curves(family.place_of(inputs))
    return block(exact, curves, inputs[family.lines.key], inputs[family.x.key], points=1)


def _tables(family: Family) -> Iterator[Table]:
    work_on = partial(block, seconds_a_point=family.seconds_a_point)
    points = _points_a_page(family)
    lines = {place: work_on(trace, family.curves(place), family.ceiling, points=points) for place in family.places()}

    def errors(place: Place) -> Block:
        axes = family.open_axes(place)
        spans = tuple(
            (series.key, series.values[at], series.values[at + 1])
            for axis in axes
            for series, at in [(family.pages[axis], place[axis])]
        )
        work = Study(family.curves(place), reader_of(family), family.relative, spans)
        needs = tuple(lines[corner] for corner in corners(place, axes))
        return work_on(study, work, needs=needs, points=family.effort.cases * (1 + bool(axes)))

    outer = tuple(map(_axis, family.pages))
    along = (family.lines.key, "point")
    result = family.result
    x = family.x.quantity
    variables = {
        "x": Variable(along, f"{x.key}: {x.meaning}", x.unit or "1"),
        "value": Variable(along, f"{result.key}: {result.meaning}; NaN where there is none", result.unit or "1"),
        "regime": Variable(along, "the state", meanings=tuple(regime.name or "plain" for regime in family.regimes)),
    }
    inner = _axis(family.lines), Axis("point", None, "along a line")
    yield Table(family.name, str(result.meaning), outer, inner, variables, list(lines.values()))

    unit, both = "1" if family.relative else result.unit or "1", ("way", "reading")
    inner_axes = (
        Axis("way", WAYS, "on this page, or between it and the next on each axis"),
        Axis("reading", READINGS, "interpolated, or the less favourable neighbour"),
        Axis("extreme", EXTREMES, "the side of the error"),
        Axis("input", None, "x, the line, then each axis with a next page"),
    )
    variables = {
        "margin": Variable(("way",), "covers the unsafe errors found", unit),
        "greatest": Variable((*both, "extreme"), "the greatest error", unit),
        "mean": Variable(both, "the mean magnitude of the error over the lattice", unit),
        "cases": Variable(both, "points of the lattice that are read in this way"),
        "worst_case": Variable((*both, "input"), "where the unsafe error is greatest"),
    }
    definition = "Errors of reading" + ", as shares of the value read" * family.relative
    yield Table(errors_table(family), definition, outer, inner_axes, variables, [*map(errors, lines)], "errors")


def _axis(series: Series) -> Axis:
    return Axis(series.key, series.values, str(series.quantity.meaning), series.quantity.unit or "1")
