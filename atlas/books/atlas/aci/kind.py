"""The parts of the atlas under ACI 318."""

from typing import TYPE_CHECKING, Any

from atlas.books.atlas.aci.config import AciBook, parse, takes_as_key
from atlas.books.atlas.aci.reading.lookup import AciAtlas
from atlas.books.atlas.aci.reading.points import points
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.kind import AtlasKind
from atlas.paper.edition import Edition
from atlas.pipeline.slices import Part
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import BookPlan

if TYPE_CHECKING:
    from atlas.books.atlas.aci.printing.booklets import AciPages


class AciKind(AtlasKind[AciBook, AciAtlas]):
    ATLAS = AciAtlas

    def parse(self, name: str, table: dict[str, Any]) -> AciBook:
        return parse(name, table)

    def takes_code(self, table: dict[str, Any], code: str) -> bool:
        return takes_as_key(code, table, "the atlas for the European codes is 'atlas build en-2004'")

    def plan(self, book: AciBook) -> BookPlan:
        from atlas.books.atlas.aci.plan import plan

        return plan(book)

    def points(self, atlas: AciAtlas, chart: ChartNumber) -> Part:
        return points(atlas, chart)

    def printed(self, book: AciBook, stored: StoredBook, edition: Edition) -> "AciPages":
        from atlas.books.atlas.aci.printing.booklets import AciPages

        return AciPages(self.tables(book, stored), edition)


KIND = AciKind()
