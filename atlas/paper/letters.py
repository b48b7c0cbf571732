"""The letters of a user's language that the books' fonts lack."""

from atlas.paper.catalogues import catalogue_of, translated
from atlas.paper.charts.type import literal
from atlas.tools.carried import CarriedFile

_MOST_LISTED = 12


def warnings_on_letters(language: str) -> list[str]:
    """Only a user's names borrow from other fonts. Our own texts and their translations do not."""
    if not isinstance(language, CarriedFile):
        return []
    lines: dict[str, int] = {}
    for (text, context), entry in catalogue_of(language).items():
        lines = dict.fromkeys(set(translated(language, text, context)) - set(text), entry.line) | lines
    lacking = sorted((line, letter) for letter, line in lines.items() if any(run.borrows for run in literal(letter)))
    listed = ", ".join(f"{letter!r} (line {line})" for line, letter in lacking[:_MOST_LISTED])
    listed += f" and {len(lacking) - _MOST_LISTED} more" * (len(lacking) > _MOST_LISTED)
    warning = f"the pages' font lacks {listed} of {language}, so they do not print. Replace them in that file."
    return [warning] if lacking else []
