"""How well the atlas serves ordinary columns."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from atlas.books.atlas.computing.ordinary import exact_steel, ordinary_columns
from atlas.books.atlas.eurocode.config import AtlasBook
from atlas.books.atlas.eurocode.reading.margins import WAYS
from atlas.books.atlas.reading.lookup import Shelf
from atlas.tools.arrays import Arrays

SEED = 0


def measure(needs: Sequence[Arrays], book: AtlasBook, sizes: Sequence[tuple[str, int]]) -> Arrays:
    """Steel read over exact steel [way, column]. `sizes` names each table in `needs`, with the number of its blocks."""
    blocks = iter(needs)
    shelf = Shelf(book, {name: list(islice(blocks, count)) for name, count in sizes}.__getitem__)
    ratios = [
        np.divide([shelf.steel(real, paper=way == "paper") for way in WAYS], exact_steel(real))
        for real in ordinary_columns(book.column, book.options.draws, SEED)
    ]
    return {"ratio": np.transpose(ratios)}
