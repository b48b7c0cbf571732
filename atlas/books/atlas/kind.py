"""Where an atlas meets the pipeline. A family of codes adds its config, its plan, its `BuiltAtlas` and its pages."""

from abc import abstractmethod
from typing import TYPE_CHECKING, Any, TypeVar

from atlas.books.atlas import corrections
from atlas.books.atlas.config import AtlasBook
from atlas.books.atlas.reading.lookup import BuiltAtlas
from atlas.books.atlas.reading.merit import merit_report
from atlas.books.common.kind import PrintedKind
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Question
from atlas.pipeline.store.reader import StoredBook
from atlas.tabular.output import Report
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from atlas.books.atlas.printing.booklets import PrintedAtlas

Book = TypeVar("Book", bound=AtlasBook[Any, Any])


class AtlasKind(PrintedKind[Book]):
    @abstractmethod
    def tables(self, book: Book, stored: StoredBook) -> BuiltAtlas[Book]: ...

    @abstractmethod
    def printed(self, book: Book, stored: StoredBook, edition: Edition) -> "PrintedAtlas[Any]": ...

    def answers(self, book: Book, stored: StoredBook, question: Question) -> Report:
        raise InputError(
            f"the book '{book.name}' answers for real columns: give --schedule FILE; 'atlas init schedule' writes one"
        )

    def reports(self, book: Book, stored: StoredBook) -> list[Report]:
        return [merit_report(stored.table("measure").whole("ratio"))] if book.options.draws else []

    def faults(self, book: Book, stored: StoredBook, edition: Edition) -> list[str]:
        return corrections.faults(stored, edition)
