"""The limits on the size of a config. It is counted from the lists, before any book is made from them."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from atlas.pipeline.kinds import Size, keys_for_kind, kind_of
from atlas.pipeline.store.schema import Plan, blocks_of
from atlas.tools.problems import InputError

MOST_POINTS = 5_000_000_000
MOST_CHARTS = 100_000


def size_of(table: dict[str, Any]) -> Size:
    """A book's charts, and roughly its points. A faulty table has none: its faults are named when it is parsed."""
    with suppress(ValueError):
        return kind_of(table).size(keys_for_kind(table))
    return Size(0, 0)


def check_size(tables: Iterable[dict[str, Any]], source: str) -> None:
    """Books that differ only in name and title share their work, and count once."""
    sizes: dict[str, Size] = {}
    for number, table in enumerate(tables, 1):
        work = repr(sorted(item for item in table.items() if item[0] not in ("name", "title")))
        sizes[work] = sizes.get(work) or size_of(table)
        charts, points = map(sum, zip(*sizes.values(), strict=True))
        for count, most, unit in ((points, MOST_POINTS, "points"), (charts, MOST_CHARTS, "charts")):
            if count > most:
                raise InputError(
                    f"{source}: up to book {table.get('name', number)}, the lists make about {count:,} {unit}, which "
                    f"pass the limit of {most:,}; shorten the lists, or split the config"
                )


def check_plan(plan: Plan) -> None:
    """The count from the lists is rough; this one is final."""
    if (points := sum(block.points for block in blocks_of(plan.books))) > MOST_POINTS:
        raise InputError(f"{plan.name}: {points:,} points pass the limit of {MOST_POINTS:,}; split the config")
