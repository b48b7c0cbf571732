"""Work that is done group by group, with its results in the order of the items."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

import numpy as np

from atlas.members.checks import Check, Trial
from atlas.tools.arrays import Flags, Floats

Key = TypeVar("Key", bound=Hashable)
Item = TypeVar("Item")
Result = TypeVar("Result")


def places_of(keys: Iterable[Key]) -> dict[Key, list[int]]:
    places: dict[Key, list[int]] = {}
    for place, key in enumerate(keys):
        places.setdefault(key, []).append(place)
    return places


def by_group(
    items: Sequence[Item], keys: Iterable[Key], work: Callable[[Key, list[int], list[Item]], Iterable[Result]]
) -> list[Result]:
    """`work` gets each key once, with the places and the items that have it, and gives a result for each item."""
    found: dict[int, Result] = {}
    for key, places in places_of(keys).items():
        found.update(zip(places, work(key, places, [items[place] for place in places]), strict=True))
    return [found[place] for place in range(len(items))]


def trial_by_group(
    checks: Sequence[Check], omega: Floats, keys: Iterable[Key], trial_of: Callable[[Key, list[Check], Floats], Trial]
) -> Trial:
    """One trial of all checks, made of one for each key."""
    parts = [
        (places, trial_of(key, [checks[place] for place in places], omega[places]))
        for key, places in places_of(keys).items()
    ]

    def trial(factors: Floats) -> Flags:
        met = np.zeros(len(checks), dtype=bool)
        for places, part in parts:
            met[places] = part(factors[places])
        return met

    return trial
