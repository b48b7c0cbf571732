"""A built atlas, and the look-up in it: from a load case to its checks, and from each check to charts and steel."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cache
from math import nan
from typing import Any, ClassVar, Generic, NamedTuple, Protocol, TypeVar

from numpy.typing import ArrayLike

from atlas.books.atlas.config import AtlasBook, ChartNumber
from atlas.books.atlas.reading.dimensionless import cases_of, checks_of
from atlas.books.atlas.reading.regions import PAPER, TABLES
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.books.common.answering import OK
from atlas.books.common.omega_read import OmegaRead
from atlas.mechanics.columns.column import Column
from atlas.members.checks import Check
from atlas.members.load_case import LoadCase
from atlas.tools.arrays import Arrays
from atlas.tools.problems import InputError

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

    @property
    def charted_column(self) -> Column | None:
        """Whose code and steel dimensionless loads take. Without one, the atlas reads only real columns."""
        return getattr(self.book, "column", None)

    def required_omega(
        self,
        *,
        nu: ArrayLike,
        mu: ArrayLike,
        psi: ArrayLike = 0,
        l0y_b: ArrayLike,
        l0z_h: ArrayLike,
        paper: bool = False,
        **keys: Any,
    ) -> OmegaRead:
        """For one check, as `atlas.required_omega` solves it. `keys` are those of a Column.

        The margins are in `omega` already, as in the answers for a schedule, so `margin` is zero.
        """
        if (charted := self.charted_column) is None:
            raise InputError(
                f"the book '{self.book.name}' reads only real columns, since its code asks for their size: "
                "give a schedule to atlas.query(store, schedule)"
            )
        cases = cases_of({"nu": nu, "mu": mu, "psi": psi, "l0y_b": l0y_b, "l0z_h": l0z_h}, keys)
        reader = self.reader(PAPER if paper else TABLES)
        return OmegaRead.of(
            (_row(reader.read([check])) for check in checks_of(charted, cases, keys)), cases["nu"].shape
        )


def _row(answer: Answer) -> tuple[float, float, str, str]:
    if answer.refusal:
        return nan, nan, "", f"outside the atlas: {answer.refusal}"
    charts = dict.fromkeys(str(point.chart) for reading in answer.readings for point in reading.points)
    return max(reading.omega for reading in answer.readings), 0.0, " ".join(charts), OK
