"""A slab is solved one case at a time, and a family asks for arrays."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np

from atlas.books.families.family import Result

Point = tuple[float, int]
"""A value, NaN if there is none, and the number of its regime."""


def pointwise(function: Callable[..., Point]) -> Callable[..., Result]:
    @wraps(function)
    def over_arrays(model: Any, **inputs: Any) -> Result:
        numbers = {key: array for key, array in inputs.items() if not isinstance(array, str)}
        cases = np.broadcast(*numbers.values())
        found = [function(model, **inputs | dict(zip(numbers, map(float, case), strict=True))) for case in cases]
        values, regimes = np.reshape(found, (-1, 2)).T
        return values.reshape(cases.shape), regimes.astype(np.intp).reshape(cases.shape)

    return over_arrays
