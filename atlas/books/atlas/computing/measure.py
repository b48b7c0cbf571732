"""How well an atlas serves ordinary columns."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np

from atlas.books.atlas.computing.ordinary import ORDINARY, Ranges
from atlas.books.atlas.config import AtlasBook
from atlas.books.atlas.reading.lookup import BuiltAtlas
from atlas.books.atlas.reading.regions import PAPER, TABLES
from atlas.members.load_case import LoadCase
from atlas.tools.arrays import Arrays

SEED = 0

Book = TypeVar("Book", bound=AtlasBook[Any, Any])


class Yardstick(ABC, Generic[Book]):
    """The ordinary columns under the code of one atlas, and their steel as it is read and as it is needed."""

    ATLAS: ClassVar[type[BuiltAtlas[Any]]]
    SECONDS_A_DRAW: ClassVar[float]
    RANGES: ClassVar[Ranges] = ORDINARY

    def __init__(self, book: Book) -> None:
        self.book = book

    @abstractmethod
    def loaded(self, ranges: Ranges, random: np.random.Generator) -> LoadCase:
        """A column with equal end moments, which it just carries with the steel that was drawn."""

    @abstractmethod
    def exact(self, case: LoadCase) -> float:
        """The steel that the case needs, in any unit."""

    @abstractmethod
    def read(self, atlas: Any, case: LoadCase, way: int) -> float:
        """The steel that the atlas gives, in the same unit. It is NaN where the atlas has no answer."""

    def columns(self, count: int, seed: int, ranges: Ranges | None = None) -> Iterator[LoadCase]:
        random = np.random.default_rng(seed)
        return (self.loaded(ranges or self.RANGES, random) for _ in range(count))


def measure(
    needs: Sequence[Arrays], kind: type[Yardstick[Book]], book: Book, sizes: Sequence[tuple[str, int]]
) -> Arrays:
    """Steel read over exact steel [way, column]. `sizes` names each table in `needs`, with the number of its blocks."""
    blocks = iter(needs)
    tables = {name: list(islice(blocks, count)) for name, count in sizes}
    yardstick, atlas = kind(book), kind.ATLAS(book, tables.__getitem__)
    ratios = [
        np.divide([yardstick.read(atlas, case, way) for way in (TABLES, PAPER)], yardstick.exact(case))
        for case in yardstick.columns(book.options.draws, SEED)
    ]
    return {"ratio": np.transpose(ratios)}
