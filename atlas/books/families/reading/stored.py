"""A family in the store: its lines, and the margins from its error study."""

from collections.abc import Sequence

import numpy as np

from atlas.books.common.instructions import forbidden
from atlas.books.families.family import Family, Place, Safer, corners
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook, StoredTable
from atlas.tools.problems import StoreError


def stored_lines(family: Family, stored: StoredBook) -> StoredTable:
    """Refuses lines that this program would give the wrong names."""
    table = stored.table(family.name)
    x = table.block(next(family.places()))["x"]
    found = table.axes | {family.x.key: np.unique([np.nanmin(x), np.nanmax(x), *np.intersect1d(x, family.x.values)])}
    for series in family.inputs:
        if series.key not in found or found[series.key].tolist() != list(series.values):
            raise StoreError(
                f"the table '{family.name}' has other values of {series.key} than its config; build it again"
            )
    return table


def errors_table(family: Family) -> str:
    return f"{family.name}-errors"


def margin_text(edition: Edition, family: Family, margin: float) -> str:
    if np.isinf(margin):
        return forbidden(edition)
    sign = {Safer.MORE: "+", Safer.LESS: "−", Safer.NEITHER: "±"}[family.safer]
    amount, unit = (100 * margin, "%") if family.relative else (margin, family.result.unit)
    return f"{sign}{edition.number(amount)}\u00a0{unit}".rstrip()


class Margins:
    """Shares of the reading, or amounts in its unit. NaN without a study; infinite where no margin would do."""

    def __init__(self, family: Family, stored: StoredBook) -> None:
        self._family, table = family, errors_table(family)
        self._stored = (
            stored.table(table).whole("margin") if table in stored.present else np.full((*family.shape, 2), np.nan)
        )

    def on_page(self, place: Place) -> float:
        return self._rounded_up(self._stored[place][0])

    def printed(self, places: Sequence[Place]) -> dict[Place, float]:
        """All panels of a chart print their greatest margin, unless that would waste more than 3 % on one of them."""
        by_panel = {place: self.on_page(place) for place in places}
        greatest = float(np.max(list(by_panel.values())))
        return (
            by_panel
            if self._family.relative and greatest > min(by_panel.values()) + 0.03
            else dict.fromkeys(places, greatest)
        )

    def in_cell(self, place: Place) -> float:
        """The margin for a reading between this page and the next ones."""
        pages = corners(place, self._family.open_axes(place))
        return self._rounded_up(np.max([self._stored[place][1], *(self._stored[page][0] for page in pages)]))

    def around(self, place: Place) -> float | None:
        """The margin of all cells that touch the page, or None if it has no neighbours to interpolate with."""
        family = self._family
        cells = [
            start for start in family.places() if (axes := family.open_axes(start)) and place in corners(start, axes)
        ]
        return float(np.max([self.in_cell(start) for start in cells])) if cells else None

    def _rounded_up(self, margin: float) -> float:
        """A margin keeps two digits, and a share is no finer than a tenth of a per cent."""
        if not 0 < margin < np.inf:
            return float(margin)
        unit = max(10.0 ** (np.floor(np.log10(margin)) - 1), 0.001 * self._family.relative)
        return float(f"{np.ceil(margin / unit - 1e-9) * unit:.2g}")
