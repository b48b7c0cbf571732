"""Work that is done group by group, with its results in the order of the items."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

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
