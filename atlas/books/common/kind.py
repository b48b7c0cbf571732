"""What the kinds of book have in common where they meet the pipeline."""

from abc import abstractmethod
from typing import TYPE_CHECKING, Any

from atlas.paper.edition import Edition
from atlas.pipeline.kinds import B, Kind, Loads
from atlas.pipeline.store.reader import StoredBook

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from atlas.books.common.printing.booklet import PrintedBook
    from atlas.paper.booklet.parts import Booklet


class PrintedKind(Kind[B]):
    """A kind whose PDFs and figures both come from one `PrintedBook`."""

    @abstractmethod
    def printed(self, book: B, stored: StoredBook, edition: Edition) -> "PrintedBook[Any]":
        """Import the pages inside this method, because a query should not wait for reportlab."""

    def booklets(self, book: B, stored: StoredBook, edition: Edition, stem: str) -> dict[str, "Booklet"]:
        return self.printed(book, stored, edition).booklets(stem)

    def figure(self, book: B, stored: StoredBook, edition: Edition, number: str, loads: Loads) -> "Figure":
        return self.printed(book, stored, edition).figure(number, loads)


def revision_of(stored: StoredBook) -> int:
    """A kind raises its revision whenever stored results turn out to be wrong. The first stores record none."""
    return stored.settings.get("revision", 1)
