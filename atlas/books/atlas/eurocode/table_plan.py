"""The stored capacities of a series, and the blocks behind them."""

from itertools import product
from math import prod
from typing import Protocol

from atlas.books.atlas.eurocode.computing import capacities
from atlas.books.atlas.eurocode.reading.tables import BLOCK_AXES, Nodes, nodes_of
from atlas.books.atlas.eurocode.series import MEMBERS, ChartedMember, Series
from atlas.books.atlas.plan import axes_of
from atlas.mechanics.columns.column import Column
from atlas.pipeline.store.schema import Table, Variable
from atlas.pipeline.sweep.blocks import block

_SECONDS_A_POINT = 2e-5
_ROUND_WORK = 7


class Tabulated(Protocol):
    """The members, the sections or the ties of one layout."""

    @property
    def name(self) -> str: ...

    @property
    def form(self) -> str: ...

    @property
    def column(self) -> Column: ...

    @property
    def sign(self) -> int: ...


def seconds_a_point(series: Tabulated) -> float:
    return _SECONDS_A_POINT * (_ROUND_WORK if series.column.is_round and series.form == MEMBERS else 1)


def capacity_table(series: Series, names: tuple[str, ...]) -> Table:
    return table_at(nodes_of(series, names), series)


def table_at(nodes: Nodes, series: Tabulated) -> Table:
    definitions = (
        "the class",
        "bar axis to face, over the side of direction 1",
        "the same in direction 2; a round section has cover_1",
        "the effective creep ratio",
        "l0 over the side of direction 1, the more slender one",
        "that of direction 2 over that of direction 1",
        "atan(mu_2 / mu_1), in degrees",
        "A_s f_yd / (A_c f_cd)",
        "sqrt(1 - |nu| / tip)",
    )
    axes = axes_of(nodes, definitions)
    variables = {
        "tip": Variable(("slenderness", "slenderness_ratio", "omega"), "the greatest |nu|"),
        "mu": Variable(nodes._fields[BLOCK_AXES:], "hypot(mu_1, mu_2) after creep, of first order, without the tilt"),
    }
    outer, inner = axes[:BLOCK_AXES], axes[BLOCK_AXES:]
    columns = (
        ChartedMember(0.0, 0.0, float(first), float(second), float(creep))
        .as_column(series.column)
        .model_copy(update={"concrete": name})
        for name, first, second, creep in product(nodes.concrete, nodes.cover_1, nodes.cover_2, nodes.phi_ef)
    )
    points, seconds = prod(map(len, nodes[BLOCK_AXES:])), seconds_a_point(series) / 2
    blocks = [
        block(capacities.table, column, series.sign, nodes, points=points, seconds_a_point=seconds)
        for column in columns
    ]
    return Table(f"{series.name}-tables", "the capacities that queries read", outer, inner, variables, blocks)
