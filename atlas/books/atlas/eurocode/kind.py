"""The parts of the atlas under the European codes."""

from typing import TYPE_CHECKING, Any

from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.eurocode.config import EurocodeBook, parse
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.atlas.eurocode.reading.points import points
from atlas.books.atlas.kind import AtlasKind
from atlas.paper.edition import Edition
from atlas.pipeline.slices import Part
from atlas.pipeline.store.reader import StoredBook
from atlas.pipeline.store.schema import BookPlan

if TYPE_CHECKING:
    from atlas.books.atlas.eurocode.printing.booklets import EurocodePages
    from atlas.paper.site.form import Form


class EurocodeKind(AtlasKind[EurocodeBook, EurocodeAtlas]):
    ATLAS = EurocodeAtlas

    def parse(self, name: str, table: dict[str, Any]) -> EurocodeBook:
        return parse(name, table)

    def plan(self, book: EurocodeBook) -> BookPlan:
        from atlas.books.atlas.eurocode.plan import plan

        return plan(book)

    def points(self, atlas: EurocodeAtlas, chart: ChartNumber) -> Part:
        return points(atlas, chart)

    def printed(self, book: EurocodeBook, stored: StoredBook, edition: Edition) -> "EurocodePages":
        from atlas.books.atlas.eurocode.printing.booklets import EurocodePages

        return EurocodePages(self.tables(book, stored), edition)

    def form(self, book: EurocodeBook, stored: StoredBook, edition: Edition) -> "Form":
        from atlas.books.atlas.eurocode.web.form import form

        return form(self.tables(book, stored), edition)


KIND = EurocodeKind()
