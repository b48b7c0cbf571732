"""How to read between printed values. Every book takes these words from here, and from the axes of its error study."""

from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple

from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase


class Step(Enum):
    """What a reader does with a value that lies between two printed ones."""

    INTERPOLATE = Phrase("Interpolate linearly in {symbols}.")
    IN_TABLE = Phrase("Interpolate in {symbols} in the table only.")
    NEXT_GREATER = Phrase("For {symbols} take the next greater printed value.")
    WORSE = Phrase("For {symbols} take the less favourable of both neighbours.")
    MATCH = Phrase("Only the printed values of {symbols} hold.")


class Direction(NamedTuple):
    """An axis of a book: across lines, panels or pages."""

    symbol: str
    step: Step


def rule(edition: Edition, step: Step, symbols: list[str]) -> str:
    return edition.say(step.value, symbols=edition.listing(symbols))


def instruction(edition: Edition, directions: Iterable[Direction], *, is_studied: bool) -> str:
    """Without an error study nothing has been tried, so nothing is interpolated."""
    say, unique = edition.say, dict.fromkeys(directions)
    sentences = [
        rule(edition, step, symbols)
        for step in Step
        if (symbols := [direction.symbol for direction in unique if direction.step is step])
        and (is_studied or step not in (Step.INTERPOLATE, Step.IN_TABLE))
    ]
    if sentences:
        sentences.append(say("All else holds only as printed."))
    else:
        sentences.append(say("Only the printed lines hold."))
    if not is_studied:
        sentences.append(say("No error study has been run."))
    return " ".join(sentences)


def forbidden(edition: Edition) -> str:
    """These words stand in place of a margin, where none would do."""
    return edition.say("do not interpolate")


def at_first_cracking(edition: Edition) -> str:
    return edition.say("Never interpolate across first cracking, where results jump or turn sharply.")
