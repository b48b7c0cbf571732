"""A spreadsheet would run text of a CSV file that starts like a formula. An apostrophe before it stops that."""

import re

# Text that looks guarded already is guarded again, so that every name comes back as it was.
_LIKE_A_FORMULA = re.compile(r"'*\s*[-=+@]")


def guarded(text: str) -> str:
    return "'" + text if _LIKE_A_FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _LIKE_A_FORMULA.match(text) else text
