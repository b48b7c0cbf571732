"""What a book kind tells the store about its tables."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from math import nan
from types import MappingProxyType
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from atlas.pipeline.sweep.blocks import Block
from atlas.tools.carried import CarriedFile

FORMAT = "rc-atlas store"
FORMAT_VERSION = 1

STAGES = ("sweep", "errors")


class Axis(NamedTuple):
    name: str
    values: Sequence[float] | Sequence[str] | None
    """None for a counting axis, which is as long as the longest block needs."""
    definition: str
    units: str = "1"


class Variable(NamedTuple):
    axes: tuple[str, ...]
    """The variable's axes within one block."""
    definition: str
    units: str = "1"
    meanings: tuple[str, ...] = ()
    """What the codes 0, 1, ... of an integer variable stand for."""


class Coordinate(NamedTuple):
    """The real values behind axes that only count or label, such as the slenderness of each chart.

    The plan knows them, so they are part of no block.
    """

    axes: tuple[str, ...]
    """In the order of the table. Each has values."""
    values: ArrayLike
    definition: str
    units: str = "1"


def coordinates_of(
    axis: str,
    records: Sequence[Mapping[str, Any]],
    definitions: Mapping[str, str],
    units: Mapping[str, str] | None = None,
) -> dict[str, Coordinate]:
    """One for each definition, from a record for each place on the axis. None is stored as NaN."""
    columns = {name: [nan if record[name] is None else record[name] for record in records] for name in definitions}
    return {
        name: Coordinate((axis,), values, definitions[name], (units or {}).get(name, "1"))
        for name, values in columns.items()
    }


@dataclass(frozen=True)
class Table:
    """One block for each combination of the `outer` axes, in row-major order."""

    name: str
    definition: str
    outer: tuple[Axis, ...]
    inner: tuple[Axis, ...]
    variables: Mapping[str, Variable]
    blocks: Sequence[Block] = field(repr=False)
    stage: str = "sweep"
    coordinates: Mapping[str, Coordinate] = field(default_factory=dict, repr=False)


class BookPlan(NamedTuple):
    name: str
    kind: str
    settings: Mapping[str, object]
    """What holds for the whole book, with the defaults filled in."""
    tables: Sequence[Table]
    pages: int
    warm_up: Callable[[], None] = lambda: None
    """Called once before the workers start, so that they do not all compile the same code."""


class Plan(NamedTuple):
    """All that goes into a store."""

    name: str
    config: str
    books: Sequence[BookPlan]
    files: Mapping[str, CarriedFile] = MappingProxyType({})
    """The user's codes and language, each by the path that the config has for it."""


def blocks_of(books: Sequence[BookPlan], stages: Sequence[str] = STAGES) -> list[Block]:
    """The blocks of these stages, each of them once."""
    tables = [table for book in books for table in book.tables if table.stage in stages]
    return list({block.key: block for table in tables for block in table.blocks}.values())
