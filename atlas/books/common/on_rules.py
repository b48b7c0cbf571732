"""The sections on its rules for a book that is worded before it is printed, as those of families are."""

from collections.abc import Callable
from typing import Any

from atlas.paper.edition import Edition
from atlas.register.usage import Use


def on_rules(uses: list[Use], edition: Edition) -> Callable[[], list[Any]]:
    """They are set late, since a query parses the book too, and should not wait for reportlab."""

    def sections() -> list[Any]:
        from atlas.register.printing.standing import standings

        return standings(uses, edition)

    return sections
