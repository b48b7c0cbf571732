"""The titles of the shipped configs, which follow the language. Any other title stays as its author wrote it."""

from typing import Any

from atlas.paper.catalogues import translated
from atlas.tools.phrases import Phrase

SHIPPED_TITLES = {
    phrase.text
    for phrase in (
        Phrase("A sample of rc-atlas"),
        Phrase("A slice of the atlas"),
        Phrase("A slice of the handbook"),
        Phrase("Braced columns by the ratio of their end moments"),
        Phrase("Circular columns"),
        Phrase("Circular sections"),
        Phrase("Column charts by nominal curvature"),
        Phrase("Continuous beams and slabs"),
        Phrase("Depth and deflection"),
        Phrase("Design charts for reinforced concrete columns"),
        Phrase("Its end sections"),
        Phrase("Long-term deflection"),
        Phrase("Rectangle with corner bars"),
        Phrase("Rectangle with corner bars, equally slender in both directions"),
        Phrase("Rectangular columns of unequal slenderness"),
        Phrase("Rectangular columns to the UK annex"),
        Phrase("Rectangular columns to the second generation of Eurocode 2"),
        Phrase("Rectangular columns, equally slender in both directions"),
        Phrase("Rectangular sections"),
        Phrase("Redistribution and plastic design"),
        Phrase("Redistribution and rotation"),
        Phrase("Short cuts for slender columns"),
        Phrase("Slabs and beams to EN 1992-1-1"),
        Phrase("Slabs and beams"),
        Phrase("Slender columns under biaxial bending"),
        Phrase("The chart forms and the error study of Allgöwer (2001)"),
        Phrase("The other forms of chart"),
        Phrase("Two-way and flat slabs"),
    )
}


def with_title_in(language: str, table: dict[str, Any]) -> dict[str, Any]:
    """`table` holds the keys of an edition or a book, which are not yet checked."""
    title = table.get("title")
    is_shipped = isinstance(title, str) and title in SHIPPED_TITLES
    return table | {"title": translated(language, table["title"])} if is_shipped else table
