"""What a page stands for, under the names that the store and `atlas export` give it."""

from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.eurocode.series import TIES
from atlas.books.atlas.handbook.pages import Page
from atlas.books.atlas.handbook.reading.lookup import Handbook
from atlas.books.atlas.reading.points import carried_loads
from atlas.pipeline.slices import Part

DEFINITIONS = {
    "form": "members, sections or ties",
    "S_1": "the greatest k l0/(h - d1) that the page holds in direction 1, the more slender one",
    "S_2": "the same in direction 2",
    "least_cover": "the least d1/h that the page holds; a smaller one is entered as 0.1",
}


def values_of(page: Page) -> dict[str, float | str]:
    return dict(zip(DEFINITIONS, (page.form, *page.slenderness, page.least_cover), strict=True))


def points(handbook: Handbook, chart: ChartNumber) -> Part:
    """The moments are over the levers h - 2 d1, as a reader enters them."""
    page, layout = handbook.page(chart), handbook.book.volume_of(chart).column.layout
    loads = carried_loads(handbook.printed(chart), "omega", in_tension=page.form == TIES)
    return {"layout": layout, **values_of(page), **loads}
