"""What the foot of a page says of its rules. It loads nothing that draws, since books are parsed for queries too."""

from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.register.usage import Use


def caveat(use: Use, edition: Edition) -> str:
    """A few words for the foot of a page."""
    say, entries = edition.say, use.entries
    unchecked = sum(not entry.sign_off for entry in entries)
    if unchecked == len(entries):
        words = say("rules not checked against the printed standard")
    elif unchecked:
        words = say(
            "{count} of {total} rules not checked against the printed standard", count=unchecked, total=len(entries)
        )
    else:
        words = say("rules signed off, but partly overridden") if use.overrides else say("rules signed off")
    if count := sum(entry.is_not_known for entry in entries):
        words += "; " + say("**national values not known: {count}**", count=count)
    return words


def code_with_caveat(use: Use, edition: Edition) -> str:
    return f"{verbatim(use.code.title)} ({caveat(use, edition)})"
