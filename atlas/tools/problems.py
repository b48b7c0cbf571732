"""The errors that a user can meet."""

from collections.abc import Iterable
from difflib import get_close_matches

Message = str
"""`Message("...")` marks words outside a `raise`, so that a change of them computes nothing. No code may test them."""


class AtlasError(Exception):
    """A failure whose message is meant for the user."""


class InputError(AtlasError, ValueError):
    """Input that cannot be used. Each line of the message names a place, a cause and a cure."""


class StoreError(AtlasError):
    """A store that cannot be read."""


class ConvergenceError(AtlasError, ArithmeticError):
    """The solver found no answer that it could confirm."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The cure for an unknown word: the nearest known one, or else all of them."""
    by_lower_case = {name.lower(): name for name in known}
    nearest = get_close_matches(word.lower(), by_lower_case, n=1, cutoff=0.7)
    if nearest:
        return Message(f"did you mean '{by_lower_case[nearest[0]]}'?")
    return Message(f"choose from {', '.join(by_lower_case.values())}")
