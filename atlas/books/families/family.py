"""A family: one result as a function of x, of the value that names a line, and of the values that name a page."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from atlas.books.common.instructions import Step
from atlas.paper.edition import Edition, Words
from atlas.tools.arrays import Floats, Integers
from atlas.tools.phrases import Phrase

Value = float | str
Place = tuple[int, ...]
Result = tuple[Floats, Integers | int]
"""The values, NaN where there is none, and the numbers of their regimes."""


class Quantity(NamedTuple):
    key: str
    symbol: str
    meaning: Phrase
    unit: str = ""
    names: Mapping[str, Phrase | str] = {}
    """The names of values that are words. A plain text is the same in every language."""

    @property
    def heading(self) -> str:
        return f"{self.symbol} [{self.unit}]" if self.unit else self.symbol

    def label(self, edition: Edition, value: Value) -> str:
        if not isinstance(value, str):
            return edition.number(value)
        name = self.names.get(value, value)
        return name if isinstance(name, str) else edition.say(name)

    def stated(self, edition: Edition, value: Value) -> str:
        label = self.label(edition, value)
        return label if isinstance(value, str) else f"{self.symbol} = {label}\u00a0{self.unit}".rstrip()


class Series(NamedTuple):
    quantity: Quantity
    values: tuple[Any, ...]
    between: Step = Step.INTERPOLATE
    """What to do between two of its numbers, which rise. The error study tries all that is interpolated."""

    @classmethod
    def of_words(cls, key: str, meaning: Phrase, names: Mapping[str, Phrase | str]) -> "Series":
        """An input that takes every word in `names`."""
        return cls(Quantity(key, "", meaning, names=names), tuple(names))

    @property
    def key(self) -> str:
        return self.quantity.key

    @property
    def is_words(self) -> bool:
        return isinstance(self.values[0], str)

    @property
    def is_table(self) -> bool:
        """Whether an x lists the rows of a table, and not just its ends."""
        return len(self.values) > 2

    @property
    def is_continuous(self) -> bool:
        return self.step is Step.INTERPOLATE

    @property
    def step(self) -> Step:
        return Step.MATCH if self.is_words or len(self.values) == 1 else self.between


class Caution(NamedTuple):
    """What a reader of a family must not miss. Its pages print it, and its queries repeat it."""

    text: Words
    when: Mapping[str, str] = {}
    """The words of the inputs to which it is confined."""

    def holds_for(self, inputs: Mapping[str, Any]) -> bool:
        return all(inputs.get(key) == word for key, word in self.when.items())


class Substitute(NamedTuple):
    """An input that a query takes in place of the input `key`, which is easily got wrong."""

    quantity: Quantity
    key: str
    convert: Callable[..., Floats]
    """`convert(model, numbers, **words)` gives the numbers of `key`."""
    caution: Words
    """A query that gives `key` itself gets this caution."""


class Regime(NamedTuple):
    """A state that the stroke of a line shows. Of two regimes, the later one calls for more caution."""

    name: str
    phrase: Phrase
    stroke: int = 0
    side: int = 0
    """Nothing is interpolated between regimes on different sides."""


ONE_REGIME = (Regime("", Phrase("")),)


class Safer(IntEnum):
    LESS = -1
    NEITHER = 0
    MORE = 1

    def whole(self, value: float) -> float:
        """Rounds to a whole number on this side."""
        return {Safer.MORE: np.ceil, Safer.LESS: np.floor, Safer.NEITHER: np.rint}[self](value)


class Effort(NamedTuple):
    """How finely a family is traced and studied. The default suits a function that takes microseconds a point."""

    pieces: int = 24
    """A line starts with so many pieces. The rows of a table are always among its points."""
    tolerance: float = 6e-4
    """How far a point may lie off the chord of its neighbours, as a share of its value."""
    least_interval: float = 1e-6
    """No piece shorter than this share of x is divided. With 1, the first points are all."""
    lattice: int = 512
    """The evenly spread cases of the error study."""
    climbers: tuple[int, int] = (12, 3)
    """How many of the worst cases, unsafe and safe, a round of its search starts from."""
    offspring: int = 12
    reaches: tuple[float, ...] = (0.04, 0.012, 0.003, 0.0006)
    """How far each round of the search steps, as a share of x."""
    allowance: float = 0.0
    """A share that is added to each margin, for the error of the function's own mesh."""

    @property
    def is_refined(self) -> bool:
        return self.least_interval < 1

    @property
    def cases(self) -> int:
        """The number of cases that one study tries."""
        return (1 + self.is_refined) * self.lattice + sum(self.climbers) * self.offspring * len(self.reaches)


class Curves(NamedTuple):
    """The lines of one page, as a worker needs them."""

    function: Callable[..., Result]
    model: Any
    fixed: Mapping[str, Any]
    x: Series
    lines: Series
    effort: Effort = Effort()

    def at(self, line: Any, x: Floats, **others: Floats) -> tuple[Floats, Integers]:
        """`line` is one word, or numbers."""
        inputs = {**self.fixed, **others, self.lines.key: line, self.x.key: x}
        arrays = {key: value if isinstance(value, str) else value + 0 * x for key, value in inputs.items()}
        values, regimes = self.function(self.model, **arrays)
        return values + 0 * x, np.where(np.isfinite(values + 0 * x), regimes, -1)

    def on_lines(self, numbers: Integers, x: Floats, **others: Floats) -> tuple[Floats, Integers]:
        if not self.lines.is_words:
            return self.at(np.array(self.lines.values)[numbers], x, **others)
        values, regimes = np.empty(len(x)), np.empty(len(x), dtype=np.intp)
        for number in np.unique(numbers):
            on_line = numbers == number
            part = {key: array[on_line] for key, array in others.items()}
            values[on_line], regimes[on_line] = self.at(self.lines.values[number], x[on_line], **part)
        return values, regimes

    @property
    def identity(self) -> str:
        axes = self.x.key, self.x.values, self.lines.key, self.lines.values, self.lines.between.name
        return repr((self.function.__name__, self.model, self.fixed, *axes, self.effort))


@dataclass(frozen=True)
class Family:
    """`function(model, **inputs)` gets words as they are, and all numbers as arrays of one shape."""

    name: str
    result: Quantity
    safer: Safer
    function: Callable[..., Result]
    model: Any
    x: Series
    """It lists the two ends of x, or the rows of a printed table."""
    lines: Series
    pages: tuple[Series, ...] = ()
    regimes: tuple[Regime, ...] = ONE_REGIME
    fixed: Mapping[str, Value] = field(default_factory=dict)
    ceiling: float = np.inf
    """Lines end where they pass it."""
    relative: bool = True
    """Whether errors are shares of the reading. A result that passes through zero needs them in its own unit."""
    seconds_a_point: float = 2e-5
    effort: Effort = field(default_factory=Effort)
    cautions: tuple[Caution, ...] = ()
    substitute: Substitute | None = None

    @property
    def inputs(self) -> tuple[Series, ...]:
        return self.x, self.lines, *self.pages

    @property
    def shape(self) -> Place:
        return tuple(len(series.values) for series in self.pages)

    def places(self) -> Iterator[Place]:
        return np.ndindex(self.shape)

    def place_of(self, values: Mapping[str, Any]) -> Place:
        return tuple(series.values.index(values[series.key]) for series in self.pages)

    def values_at(self, place: Place) -> dict[str, Value]:
        return {series.key: series.values[at] for series, at in zip(self.pages, place, strict=True)}

    def curves(self, place: Place) -> Curves:
        fixed = {**self.fixed, **self.values_at(place)}
        return Curves(self.function, self.model, fixed, self.x, self.lines, self.effort)

    def with_margin(self, value: float, margin: float) -> float:
        return value + self.safer * margin * (abs(value) if self.relative else 1)

    def open_axes(self, place: Place) -> list[int]:
        """The axes along which a reader may interpolate from this page towards a next one."""
        return [
            axis
            for axis, series in enumerate(self.pages)
            if series.is_continuous and place[axis] + 1 < len(series.values)
        ]


def corners(place: Place, axes: list[int]) -> list[Place]:
    """The pages around the cell that starts at `place`, in row-major order."""
    steps = (dict(zip(axes, corner, strict=True)) for corner in np.ndindex((2,) * len(axes)))
    return [tuple(at + step.get(axis, 0) for axis, at in enumerate(place)) for step in steps]
