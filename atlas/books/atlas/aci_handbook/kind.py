"""The parts of the handbook under ACI 318."""

from typing import TYPE_CHECKING, Any

from atlas.books.atlas.aci.config import takes_as_key
from atlas.books.atlas.aci_handbook.config import AciHandbookBook, parse
from atlas.books.atlas.aci_handbook.reading.lookup import AciHandbook
from atlas.books.atlas.aci_handbook.reading.points import points
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.kind import AtlasKind
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Size
from atlas.pipeline.slices import Part
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import BookPlan

if TYPE_CHECKING:
    from atlas.books.atlas.aci_handbook.printing.booklets import AciHandbookPages

_POINTS_A_CHART = 15_000
"""Roughly, for its lines and its share of the tables."""


class AciHandbookKind(AtlasKind[AciHandbookBook, AciHandbook]):
    ATLAS = AciHandbook
    MEASURES = "measure", "measure-building"

    def parse(self, name: str, table: dict[str, Any]) -> AciHandbookBook:
        return parse(name, table)

    def takes_code(self, table: dict[str, Any], code: str) -> bool:
        return takes_as_key(code, table, "the handbook for the European codes is 'atlas build handbook'")

    def size(self, table: dict[str, Any]) -> Size:
        charts = len(parse("counted", table).charts)
        return Size(charts, _POINTS_A_CHART * charts)

    def plan(self, book: AciHandbookBook) -> BookPlan:
        from atlas.books.atlas.aci_handbook.plan import plan

        return plan(book)

    def printed(self, book: AciHandbookBook, stored: StoredBook, edition: Edition) -> "AciHandbookPages":
        from atlas.books.atlas.aci_handbook.printing.booklets import AciHandbookPages

        return AciHandbookPages(self.tables(book, stored), edition)

    def points(self, atlas: AciHandbook, chart: ChartNumber) -> Part:
        return points(atlas, chart)


KIND = AciHandbookKind()
