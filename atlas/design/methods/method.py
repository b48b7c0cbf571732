"""What a design method brings. The least steel, the choice of bars and the utilisation follow from it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import hypot
from types import MappingProxyType
from typing import NamedTuple

from atlas.design.designs import CaseDesign, Variant
from atlas.design.methods.working import Working
from atlas.design.steps import Step
from atlas.mechanics.columns.cases import compile_engine
from atlas.members.checks import BaseMoments, Check, Need, Trial
from atlas.members.load_case import LoadCase
from atlas.paper.charts.canvas import Canvas
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase


class Picture(NamedTuple):
    height: float
    draw: Callable[[Canvas], None]


class Method(ABC):
    """It gets the checks of many columns under one code at once, at least one, and answers in their order.

    Under the European codes it is asked only about the checks named MEMBER, since all methods share their sections.
    An answer must not depend on the others. Bars are tried by the same calls, on cases whose column has those bars.
    """

    description: Phrase
    """Its paragraph in the calculation sheet."""
    defaults: Mapping[str, str] = MappingProxyType({})
    """Keys of a column, for a row that does not give them."""
    effort = 1
    """About how many rows of the model column one of its rows costs."""

    def compile(self) -> None:
        """Compile its kernels, or load them, so that the workers need not."""
        compile_engine()

    def faults(self, case: LoadCase) -> Iterable[str]:
        """Why the method cannot take this row, each with its cure."""
        return ()

    def cautions(self, case: LoadCase, edition: Edition) -> Iterable[str]:
        return ()

    @abstractmethod
    def checks(self, case: LoadCase) -> list[Check]:
        """They are those named MEMBER, and the `end_checks`."""

    def turned(self, check: Check) -> Check:
        """The check of a round column with its whole moment about y."""
        head = max(share for share, moment in zip(check.head_share, check.moments, strict=True) if moment)
        return check._replace(moments=(hypot(*check.moments), 0.0), head_share=(head, head))

    @abstractmethod
    def needs(self, checks: Sequence[Check]) -> list[Need]:
        """The least steel that meets each check."""

    @abstractmethod
    def trial(self, checks: Sequence[Check], omega: Floats) -> Trial:
        """`omega` is the steel of each check."""

    @abstractmethod
    def base_moments(self, members: Sequence[Check], omega: Floats) -> list[BaseMoments]:
        """The total moments of member checks, each with its own steel."""

    def variants(self, members: Sequence[Check], omega: Floats) -> list[list[Variant]]:
        """The small changes of each member with which this method may ask for more steel than `omega`."""
        return [[] for _ in members]

    def charted(self, design: CaseDesign) -> list[Check]:
        """The checks that the sheet can draw on the charts of the model column and of the section."""
        return design.checks

    @abstractmethod
    def steps(self, designs: list[CaseDesign], edition: Edition) -> list[Step]:
        """The sheet's tables for these cases of one column, between its load cases and its results."""

    @abstractmethod
    def working(self, member: Check, omega: float, edition: Edition) -> Working:
        """What a column's own page shows of one member."""

    def pictures(self, designs: list[CaseDesign], edition: Edition) -> list[Picture]:
        """The sheet's drawings for these cases of one column, after its tables."""
        return []
