"""What the foot of a page says of its rules. It loads nothing that draws, since books are parsed for queries too."""

from textwrap import shorten

from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.register.usage import Use

_MOST_LETTERS = 40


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
        words = _signed(use, edition)
    if count := sum(entry.is_not_known for entry in entries):
        words += "; " + say("**national values not known: {count}**", count=count)
    return words


def _signed(use: Use, edition: Edition) -> str:
    if use.overrides:
        return edition.say("rules signed off, but partly overridden")
    sign_offs = [entry.sign_off for entry in use.entries if entry.sign_off]
    names = shorten("; ".join(dict.fromkeys(each.by for each in sign_offs)), _MOST_LETTERS, placeholder="…")
    return edition.say(
        "rules signed off by {by}, {date}", by=verbatim(names), date=max(each.date for each in sign_offs)
    )


def unless_signed(use: Use, edition: Edition) -> str:
    """A sentence for the page of a research model, where "signed off" would seem to speak of the model."""
    words = "" if all(entry.sign_off for entry in use.entries) else caveat(use, edition)
    return words and f"{words[0].upper()}{words[1:]}."


def code_with_caveat(use: Use, edition: Edition) -> str:
    return f"{verbatim(use.code.title)} ({caveat(use, edition)})"
