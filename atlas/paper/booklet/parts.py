"""What a book kind hands to the binder."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from atlas.paper.charts.canvas import Box, Canvas
from atlas.paper.charts.type import Run
from atlas.paper.edition import PAPERS, Edition

INNER_MARGIN, OUTER_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 22.0, 12.0, 19.0, 13.0

Draw = Callable[[Canvas], None]
"""Runs in a worker, so it must be picklable and carry its data."""

Pages = Mapping[str, int]
"""Page numbers by anchor."""


class Booklet(NamedTuple):
    subject: str
    """What the book is, in markup; it stands in for a missing title."""
    subtitle: str
    """The user's title of this book."""
    facts: list[tuple[str, str]]
    """The names and values that the title page lists."""
    story: Callable[[Pages], list[Any]]
    """The chapters as flowables. It is called until the page numbers stand."""
    leading_to: Callable[[Mapping[str, str]], "Booklet"] | None = None
    """A guide to other PDFs is made again by this, from the real name of each by its planned one."""


def type_area(edition: Edition) -> tuple[float, float]:
    width, height = PAPERS[edition.paper]
    return width - INNER_MARGIN - OUTER_MARGIN, height - TOP_MARGIN - BOTTOM_MARGIN


class Anchor(Flowable):  # type: ignore[misc]
    """A target for links. With a title it is a bookmark too, and if `listed` a line of the contents."""

    def __init__(self, name: str, title: list[Run] | None = None, level: int = 0, *, listed: bool = True) -> None:
        super().__init__()
        self.name, self.title, self.level, self.listed = name, title, level, listed and title is not None
        self.keepWithNext = level == 0

    def draw(self) -> None:
        self.canv.bookmarkPage(self.name)
        if self.title:
            self.canv.addOutlineEntry(
                "".join(run.text for run in self.title), self.name, self.level, closed=self.level > 0
            )


class Drawing(Flowable):  # type: ignore[misc]
    """Room for a drawing, which is laid in once the text stands.

    `prepare` loads the drawing's data. It is called late, so that a book of any length takes little memory.
    Drawings with an equal `key` look the same, and are drawn and embedded only once.
    """

    def __init__(self, size: tuple[float, float], prepare: Callable[[], Draw], key: Hashable = None) -> None:
        super().__init__()
        self.size, self.prepare, self.key = size, prepare, key
        self.width, self.height = (side * mm - 0.01 for side in size)
        self.page, self.corner = 0, (0.0, 0.0)

    def draw(self) -> None:
        self.page, self.corner = self.canv.getPageNumber(), self.canv.absolutePosition(0, 0)

    def links(self) -> Iterable[tuple[Box, str]]:
        """Boxes that lead to anchors. They are laid in late too, where thousands of them take little memory."""
        return ()
