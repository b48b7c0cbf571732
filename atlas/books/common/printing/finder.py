"""The finder: tables that lead from the printed values to the number and the page of a chart."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from atlas.paper.booklet.parts import Pages, type_area
from atlas.paper.booklet.text import Content, paragraph, table
from atlas.paper.edition import Edition


class FinderColumn(NamedTuple):
    head: str
    width: float | None = None
    """The width is in mm. A column without one takes the rest of the page."""
    align: str = "l"


class ChartLink(NamedTuple):
    """A cell that leads to a chart. Without a text, it shows the chart's page in bold."""

    chart: str
    text: str | None = None


FinderRow = Sequence[Content | ChartLink]


def chart_anchor(chart: str) -> str:
    return f"chart-{chart}"


def page_number(pages: Pages, chart: str) -> int:
    """It is 0 while the book is set for the first time."""
    return pages.get(chart_anchor(chart), 0)


def finder_table(
    columns: Sequence[FinderColumn], groups: Iterable[Iterable[FinderRow]], pages: Pages, edition: Edition
) -> Any:
    """A rule divides each group of rows from the next."""

    def cell(content: Content | ChartLink, column: FinderColumn) -> Any:
        if not isinstance(content, ChartLink):
            return content
        text = f"**{page_number(pages, content.chart)}**" if content.text is None else content.text
        return paragraph(text, "cell", align=column.align, link=chart_anchor(content.chart))

    rows, rules = [[column.head for column in columns]], []
    for group in groups:
        rules.append(len(rows))
        rows += [[cell(*pair) for pair in zip(row, columns, strict=True)] for row in group]
    rest = type_area(edition)[0] - sum(column.width or 0 for column in columns)
    widths = [column.width or rest for column in columns]
    return table(rows, widths, "".join(column.align for column in columns), rules=rules)
