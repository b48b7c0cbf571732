"""A report in another language."""

from functools import lru_cache

from atlas.design.words import word
from atlas.design.workbook.headings import heading, sheet_name
from atlas.paper.catalogues import ENGLISH
from atlas.paper.edition import Edition
from atlas.paper.retelling import Retelling
from atlas.tabular.output import Cell, Report

_retelling = lru_cache(maxsize=4)(Retelling)
_OF_OUR_WORDS = ("status", "governs", "failure", "caution")
"""All other columns hold numbers, or what the user wrote."""


def in_language(report: Report, edition: Edition) -> Report:
    """Words that are translated already, or that are not known, stay as they are."""
    if edition.language == ENGLISH:
        return report

    def cell(key: str, value: Cell) -> Cell:
        return translated_words(value, edition) if key in _OF_OUR_WORDS and isinstance(value, str) else value

    rows = [list(map(cell, report.header, row)) for row in report.rows[:]]
    return Report(sheet_name(report.name, edition), [heading(key, edition) for key in report.header], rows)


@lru_cache(maxsize=4096)
def translated_words(text: str, edition: Edition) -> str:
    """A status or a caution that was worded in English."""
    try:
        return word(edition, text)
    except KeyError:
        return _retelling(edition.language)(text)
