"""Roughly how many points a column book solves. The plan takes its figures from here, where no compiler is loaded."""

from math import prod
from typing import Any

from atlas.books.columns.computing.study_cells import study_points
from atlas.books.columns.config import BETWEEN, MOST_CHARTS, Options, parse
from atlas.books.columns.contents import distinct_charts, table_omegas
from atlas.books.common.lists import expanded
from atlas.books.common.variants import is_axis
from atlas.mechanics.columns.column import Column
from atlas.pipeline.kinds import Size

_POINTS_A_LINE = 45
# Pages of equal and of unequal slenderness have different cuts, and each chart is traced at all of them.
_ANGLES_OF_BOTH = 9


def points_by_table(options: Options, angles: int, *, symmetric: bool) -> dict[str, float]:
    """The points that each table takes for one chart."""
    lines = len(options.omega)
    return {
        "cuts": angles * lines * _POINTS_A_LINE,
        "fine": (1 if symmetric else 2) * (3000 + 450 / options.query_tolerance) * lines / 21,
        "envelope": 45 * lines * _POINTS_A_LINE,
        "horizontal": 200 * lines,
        "class": angles * lines * _POINTS_A_LINE,
        "surface": 6000,
        "table": 11 * len(table_omegas(options)) * angles,
    }


def size(table: dict[str, Any]) -> Size:
    """The charts and points, from the lengths of the lists."""
    keys = {key.lower() for key in (*Column.model_fields, "l0y_b", "l0z_h")}
    lists = {key: expanded(value) for key, value in table.items() if key in keys and is_axis(key, value)}
    if not 0 < prod(map(len, lists.values())) <= MOST_CHARTS:
        return Size(0, 0)
    # One chart stands for all. The classes of concrete stay, because many of them share their charts.
    lists.pop("concrete", None)
    sample = parse("counted", table | {key: values[:1] for key, values in lists.items()})
    options, turns = sample.options, sample.first.column.has_quarter_symmetry
    angles = _ANGLES_OF_BOTH if turns and options.l0y_b and not options.psi else len(options.psi or sample.angles)
    points = points_by_table(options, angles, symmetric=turns)
    a_chart = sum(points.get(name, 0) for name in {"cuts", "fine", *options.forms})

    charts, classes = prod(map(len, lists.values())), len(distinct_charts(sample))
    between = [key for key, values in lists.items() if key in BETWEEN and len(values) > 1]
    cells = prod(len(values) - (key in between) for key, values in lists.items())
    return Size(classes * charts, classes * round(charts * a_chart + cells * study_points(len(between))))
