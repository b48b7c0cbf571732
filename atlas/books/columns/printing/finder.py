"""The finder table, from layout, cover and slenderness to chart and page."""

from typing import Any

from atlas.books.columns.config import ColumnBook
from atlas.books.columns.contents import ColumnPage, Place
from atlas.books.common import wording
from atlas.paper.booklet.parts import Pages, type_area
from atlas.paper.booklet.text import chapter, paragraph, table
from atlas.paper.edition import Edition

_MOST_COLUMNS = 7


def variant_name(book: ColumnBook, places: list[Place], edition: Edition) -> str:
    """What sets the charts at `places` apart from the book's others, but for their slenderness."""
    column = book.charts[places[0]].column
    parts = [wording.setting(edition, "layout", column.layout)]
    for axis, (key, values) in enumerate(book.axes.items()):
        if key not in ("layout", "l0y_b", "l0z_h") and getattr(column, key) is not None:
            distinct = dict.fromkeys(values[place[axis]] for place in places)
            parts.append(", ".join(wording.setting(edition, key, value, values) for value in distinct))
    if not {"cover_y", "cover_z"} & book.axes.keys():
        parts[1:1] = wording.covers(edition, column)[-1:]
    return wording.capital(edition.listing(parts))


def finder(book: ColumnBook, sheets: list[ColumnPage], pages: Pages, edition: Edition) -> list[Any]:
    say, lengths = edition.say, book.axes["l0z_h"]
    classes = {place: page.places for page in reversed(sheets) for place in page.places}
    rows: dict[tuple[str, float | None], dict[float, ColumnPage]] = {}
    for page in sheets:
        chart = book.charts[page.places[0]]
        name = variant_name(book, classes[page.places[0]], edition)
        rows.setdefault((name, chart.l0y_b if "l0y_b" in book.axes else None), {}).setdefault(chart.l0z_h, page)

    def entry(page: ColumnPage | None) -> Any:
        if page is None:
            return ""
        anchor = f"chart-{page.number}"
        return paragraph(f"**{pages.get(anchor, 0)}** ({page.number})", "cell", align="r", link=anchor)

    story = [
        *chapter("finder", say("Finder table")),
        paragraph(
            say("The **page**, and in brackets the number of the chart. Its other forms follow on the next pages.")
        ),
    ]
    for start in range(0, len(lengths), _MOST_COLUMNS):
        shown = lengths[start : start + _MOST_COLUMNS]
        heads = [wording.setting(edition, "l0z_h", length) for length in shown]
        lines, rules, last = [[say("Section"), wording.SYMBOLS["l0y_b"], *heads]], [], None
        for (name, l0y_b), by_length in rows.items():
            rules += [len(lines)] if name != last else []
            across = f"= {wording.SYMBOLS['l0z_h']}" if l0y_b is None else edition.number(l0y_b)
            lines.append([name if name != last else "", across, *(entry(by_length.get(length)) for length in shown)])
            last = name
        widths = [type_area(edition)[0] - 13 - 17.5 * len(shown), 13, *[17.5] * len(shown)]
        story.append(table(lines, widths, "l" + "r" * (1 + len(shown)), rules=rules))
    return story
