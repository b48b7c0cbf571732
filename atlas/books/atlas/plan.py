"""The tables that every atlas has."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from atlas.books.atlas.computing.measure import Yardstick, measure
from atlas.books.atlas.config import AtlasBook
from atlas.books.atlas.reading.regions import WAYS
from atlas.pipeline.store.schema import Axis, Table, Variable
from atlas.pipeline.sweep.blocks import block

WAY = Axis("way", WAYS, "what is read")


def axes_of(nodes: Any, definitions: Sequence[str]) -> tuple[Axis, ...]:
    """One for each field of a named tuple of nodes."""
    fields = zip(nodes._fields, nodes, definitions, strict=True)
    return tuple(Axis(name, np.asarray(values).tolist(), definition) for name, values, definition in fields)


def measure_tables(
    book: AtlasBook[Any, Any],
    yardstick: type[Yardstick[Any]],
    tables: list[Table],
    name: str = "measure",
    definition: str = "ordinary columns",
) -> list[Table]:
    """The measure reads all these tables. A book that draws no columns has none."""
    if not (draws := book.options.draws):
        return []
    work = block(
        measure,
        *(yardstick, book, [(table.name, len(table.blocks)) for table in tables]),
        needs=tuple(need for table in tables for need in table.blocks),
        points=draws,
        seconds_a_point=yardstick.SECONDS_A_DRAW,
    )
    inner = WAY, Axis("draw", range(draws), "an ordinary column")
    variables = {"ratio": Variable(("way", "draw"), "steel read over exact steel; NaN without an answer")}
    return [Table(name, definition, (), inner, variables, [work], "errors")]
