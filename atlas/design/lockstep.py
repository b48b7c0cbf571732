"""Many searches that make their next trial together, since the engine is slow in small calls."""

from collections.abc import Callable, Generator, Sequence
from typing import TypeVar

Proposal = TypeVar("Proposal")
Refusal = TypeVar("Refusal")
Found = TypeVar("Found")


def in_lockstep(
    searches: Sequence[Generator[Proposal, Refusal | None, Found]],
    refusals_of: Callable[[list[Proposal]], list[Refusal | None]],
) -> list[Found]:
    """Each search yields what it proposes, is told why that is refused, if it is, and returns what it has found."""
    found: dict[int, Found] = {}
    refusals: dict[int, Refusal | None] = dict.fromkeys(range(len(searches)))
    while refusals:
        proposed = {}
        for at, refusal in refusals.items():
            try:
                proposed[at] = searches[at].send(refusal)
            except StopIteration as end:
                found[at] = end.value
        refusals = dict(zip(proposed, refusals_of(list(proposed.values())), strict=True))
    return [found[at] for at in range(len(searches))]
