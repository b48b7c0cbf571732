"""The lists of a config: one value, several, or a range with a step."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field

from atlas.tools.settings import Settings, choice

MOST_VALUES = 200


class Steps(Settings):
    start: float
    stop: float
    step: float = Field(gt=0)


def expanded(value: Any) -> Any:
    """A list from a list, a single value, or {start, stop, step}."""
    if not isinstance(value, dict):
        return value if isinstance(value, list | tuple) else [value]
    start, stop, step = Steps(**value).model_dump().values()
    count = abs(stop - start) / step
    if count >= MOST_VALUES or abs(count - round(count)) > 1e-6:
        raise ValueError(f"the step must divide the range from start to stop into fewer than {MOST_VALUES} parts")
    return np.round(np.linspace(start, stop, round(count) + 1), 9).tolist()


def _distinct(values: tuple[Any, ...]) -> tuple[Any, ...]:
    if not 1 <= len(values) <= MOST_VALUES or len(set(values)) < len(values):
        raise ValueError(f"give 1 to {MOST_VALUES} values, each of them once")
    return values


def _ordered(values: tuple[float, ...]) -> tuple[float, ...]:
    return tuple(sorted(_distinct(values), key=abs))


def each(read: Callable[[Any], Any]) -> BeforeValidator:
    """Validates a list by reading each of its values."""
    return BeforeValidator(lambda value: _distinct(tuple(map(read, expanded(value)))))


def names_from(known: Iterable[str]) -> BeforeValidator:
    """Validates a list of names, and gives them their standard spelling."""
    return each(lambda name: choice(name, known))


LISTED = BeforeValidator(expanded), AfterValidator(_ordered)


def ranged(least: int, most: int) -> AfterValidator:
    """Validates the length of a list whose values are the lines of a chart or the rows of a table."""

    def fits(values: tuple[Any, ...]) -> tuple[Any, ...]:
        if not least <= len(values) <= most:
            raise ValueError(f"a page takes {least} to {most} values")
        return values

    return AfterValidator(fits)
