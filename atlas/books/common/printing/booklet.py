"""A book as it is printed: title page, chapters and charts in one PDF, or one chart alone as a figure."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from reportlab.platypus import PageBreak

from atlas.books.common.answering import chart_number
from atlas.books.common.printing.chart_page import Note
from atlas.books.common.printing.finder import chart_anchor
from atlas.paper.booklet.marks import Thumb
from atlas.paper.booklet.parts import Anchor, Booklet, Draw, Drawing, Pages, type_area
from atlas.paper.booklet.text import table
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Loads
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Page = TypeVar("Page")
"""What a kind knows of a chart before it loads the lines."""

Chapter = list[Any]
"""Flowables that start on a new page. An empty chapter is left out."""


class TitlePage(NamedTuple):
    subject: str
    subtitle: str
    facts: Sequence[Note]


class Heading(NamedTuple):
    """How a chart appears in the contents and the bookmarks."""

    group: str
    """Charts that follow each other with the same group stand under it."""
    details: Sequence[str]
    """They follow the chart's number."""
    tab: str = ""
    """The text of the group's thumb mark. In a book with thumb marks, each group counts as a chapter."""


class PrintedBook(ABC, Generic[Page]):
    """A kind says how a chart is drawn, and hands its title page, chapters and headings to `assembled`."""

    without_loads = "this book shows no loads: leave them out"
    most_offered: int | None = 10
    """So many numbers of charts are offered in place of an unknown one."""
    most_listed = 30
    """With more charts than this, the contents list only their groups."""

    def __init__(self, name: str, charts: Mapping[str, Page], edition: Edition) -> None:
        self.name, self.charts, self.edition = name, charts, edition

    @abstractmethod
    def booklet(self) -> Booklet:
        """The whole book, or the guide of one in several volumes."""

    @abstractmethod
    def drawing(self, number: str) -> Draw:
        """Loads the lines of a chart. The result goes to a worker, so it must not hold the store."""

    def drawing_with_loads(self, number: str, loads: Loads) -> Draw:
        """A load that the chart cannot show must be refused, because a missing point would pass for a safe one."""
        raise InputError(self.without_loads)

    def booklets(self, stem: str) -> dict[str, Booklet]:
        return {stem: self.booklet()}

    def figure(self, number: str, loads: Loads) -> "Figure":
        number = chart_number(number, self.charts, self.name, self.most_offered)
        draw = self.drawing_with_loads(number, loads) if loads else self.drawing(number)
        draw(canvas := Canvas(*type_area(self.edition)))
        return canvas.figure

    def assembled(
        self, title_page: TitlePage, chapters: Callable[[Pages], list[Chapter]], headings: Mapping[str, Heading]
    ) -> Booklet:
        """The charts that have a heading follow the chapters, and the title page counts them."""

        def story(pages: Pages) -> list[Any]:
            parts = [*filter(None, chapters(pages)), *self._chart_pages(headings)]
            return [flowable for part in parts for flowable in (PageBreak(), *part)][1:]

        count = [(self.edition.say("Chart pages"), str(len(headings)))] if headings else []
        return Booklet(title_page.subject, title_page.subtitle, [*title_page.facts, *count], story)

    def _chart_pages(self, headings: Mapping[str, Heading]) -> Iterator[Chapter]:
        edition = self.edition
        groups = [list(numbers) for _, numbers in groupby(headings, lambda number: headings[number].group)]
        for place, numbers in enumerate(groups):
            group, _, tab = headings[numbers[0]]
            if tab:
                opening = [Anchor(f"group-{numbers[0]}", runs_of(group, "bold"))]
                level, is_listed = 1, False
            else:
                opening = [] if place else [Anchor("charts", runs_of(edition.say("Charts"), "bold"))]
                opening.append(Anchor(f"group-{numbers[0]}", runs_of(group), 1))
                level, is_listed = 2, len(headings) <= self.most_listed
            for number in numbers:
                title = runs_of(" · ".join([number, *headings[number].details]))
                yield [
                    *(opening if number == numbers[0] else []),
                    Anchor(chart_anchor(number), title, level, listed=is_listed),
                    *([Thumb(tab, place, len(groups), edition)] if tab else []),
                    Drawing(type_area(edition), partial(self.drawing, number)),
                ]


def notes_table(notes: Sequence[tuple[str, Any]], edition: Edition, indent: float = 26) -> Any:
    """Sets notes in a chapter as the foot of a page has them: bold headings, each with its paragraph beside it."""
    return table(
        [[f"**{head}**", text] for head, text in notes], (indent, type_area(edition)[0] - indent), "ll", heads=0
    )
