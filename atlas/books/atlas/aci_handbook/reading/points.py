"""What a page stands for, under the names that the store and `atlas export` give it."""

import numpy as np

from atlas.books.atlas.aci_handbook.pages import Page
from atlas.books.atlas.aci_handbook.reading.lookup import AciHandbook
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.reading.points import carried_loads
from atlas.pipeline.slices import Part

DEFINITIONS = {
    "least_fc_ksi": "the least f'c that the page holds",
    "fc_ksi": "the greatest f'c, for which its lines are labelled",
    "least_gamma": "the least z/h that it holds in direction 1, which has the lesser",
    "greatest_gamma": "the greatest; above that of the last page, z is taken as that share of h",
    "S_1": "the greatest q k l_u/h that it holds in either direction; 0 is short",
    "S_2": "the same in direction 2 alone",
}
UNITS = {"least_fc_ksi": "ksi", "fc_ksi": "ksi"}


def values_of(page: Page) -> dict[str, float]:
    return dict(zip(DEFINITIONS, (*page.strengths, *page.gammas, *page.slenderness), strict=True))


def points(handbook: AciHandbook, chart: ChartNumber) -> Part:
    """The moments are over the levers z, as a reader enters them.

    A line does not hold the limit of 1.4. So each point says whether that can ask for more steel there.
    """
    volume, printed = handbook.book.volume_of(chart), handbook.printed(chart)
    section, page = {"layout": volume.sections.layout, "confinement": volume.sections.confinement}, volume.page(chart)
    is_shaded = -printed.lines.nu > volume.force_below_the_limit(page)
    limit = {"limit_can_govern": np.where(is_shaded, "yes", "no")}
    return {**section, **values_of(page), **limit, **carried_loads(printed, "rho_g", in_tension=False)}
