"""A built atlas, and the look-up in it: from a load case to its checks, and from each check to charts and steel."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cache
from math import nan
from typing import Any, ClassVar, Generic, NamedTuple, Protocol, TypeVar

from atlas.books.atlas.config import AtlasBook, ChartNumber
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.members.checks import Check
from atlas.members.load_case import LoadCase
from atlas.tools.arrays import Arrays

Book = TypeVar("Book", bound=AtlasBook[Any, Any])
Blocks = Callable[[str], Sequence[Arrays]]
"""All blocks of the table with that name."""


class Point(NamedTuple):
    """Where a check stands on one of its charts."""

    chart: ChartNumber
    weight: float
    load: ChartLoad


class Reading(NamedTuple):
    check: Check
    omega: float
    """With the margin. NaN where the atlas has no answer."""
    points: Sequence[Point] = ()
    margin: float = nan


class Answer(NamedTuple):
    readings: Sequence[Reading]
    refusal: str = ""
    """Why the atlas does not hold for the load case. The readings then only show how far it came."""


class Reader(Protocol):
    """One way of reading an atlas, such as from its tables, or from its pages by the rules that they print."""

    def read(self, checks: Sequence[Check]) -> Answer:
        """It gets all checks of one load case, and may leave out those that others cover."""


class BuiltAtlas(ABC, Generic[Book]):
    GIVES_RATIO: ClassVar[bool]
    """Whether its lines are A_s/A_c, and not omega."""

    def __init__(self, book: Book, blocks: Blocks, *, is_outdated: bool = False) -> None:
        self.book, self.blocks, self.is_outdated = book, cache(blocks), is_outdated

    @abstractmethod
    def checks(self, case: LoadCase) -> list[Check] | str:
        """The checks of `atlas design`, or why the atlas does not hold the method of the case."""

    @abstractmethod
    def reader(self, way: int) -> Reader:
        """`way` is TABLES or PAPER."""

    def answer(self, case: LoadCase, way: int) -> Answer:
        checks = self.checks(case)
        return Answer((), checks) if isinstance(checks, str) else self.reader(way).read(checks)
