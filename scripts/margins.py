"""Read random cases from a deflection, plastic or slab store, and count those that its margins do not cover."""

import argparse
import sys
from pathlib import Path
from typing import Any

import numpy as np

from atlas.books.common.answering import OK
from atlas.books.families.family import Family
from atlas.books.families.reading.tables import FamilyTables
from atlas.pipeline.library import opened
from atlas.pipeline.store.reader import Store
from atlas.tools.arrays import Floats

_BATCH, _DEAR_BATCH = 200, 2
_DEAR = 1e-3
"""Seconds for a case."""


def shortfalls(family: Family, tables: FamilyTables, generator: np.random.Generator, batches: int) -> Floats:
    """For each answered case, by how much its margin is too small, over the value. Every other batch is on a page."""
    found, size = [], _DEAR_BATCH if family.seconds_a_point > _DEAR else _BATCH
    for batch in range(batches):
        inputs: dict[str, Any] = {}
        for series in family.inputs:
            value = series.values[generator.integers(len(series.values))]
            inputs[series.key] = value if series.is_words else np.full(size, value)
            if series.is_continuous and (batch % 2 or series not in family.pages):
                inputs[series.key] = generator.uniform(series.values[0], series.values[-1], size)
        answer = tables.read(family.name, **inputs)
        fixed = {key: value if isinstance(value, str) else np.full(size, value) for key, value in family.fixed.items()}
        exact, _ = family.function(family.model, **fixed, **inputs)
        error = family.safer * (exact - answer.value) if family.safer else np.abs(exact - answer.value)
        found.append(((error - answer.margin) / np.maximum(np.abs(answer.value), 1e-9))[answer.status == OK])
    return np.nan_to_num(np.concatenate(found), nan=np.inf)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", type=Path)
    parser.add_argument("--book")
    parser.add_argument(
        "--batches", type=int, default=250, help=f"for each table: of {_BATCH} cases, or {_DEAR_BATCH} dear ones"
    )
    arguments, generator, found = parser.parse_args(), np.random.default_rng(0), []
    with Store(arguments.store) as store:
        book, stored, _ = opened(store, arguments.book)
        for family in book.settings.families.values():
            found.append(
                excess := shortfalls(family, FamilyTables(book.settings, stored), generator, arguments.batches)
            )
            print(f"{family.name}: {(excess > 0).sum()} of {len(excess):,} uncovered; closest {excess.max():+.3%}")
    uncovered = sum((excess > 0).sum() for excess in found)
    print(f"all: {uncovered} of {sum(map(len, found)):,} uncovered")
    sys.exit(1 if uncovered else 0)


if __name__ == "__main__":
    main()
