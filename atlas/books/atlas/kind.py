"""Where an atlas meets the pipeline. A family of codes adds its config, its plan, its `BuiltAtlas` and its pages."""

from abc import abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import numpy as np

from atlas.books.atlas.config import AtlasBook, ChartNumber
from atlas.books.atlas.corrections import REVISION
from atlas.books.atlas.reading.lookup import BuiltAtlas
from atlas.books.atlas.reading.merit import merit_report
from atlas.books.common.answering import chart_number
from atlas.books.common.code_notes import UnderACode
from atlas.books.common.code_option import check_european
from atlas.books.common.kind import PrintedKind, revision_of
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Question
from atlas.pipeline.slices import Only, Part, slice_of
from atlas.pipeline.store.reader import StoredBook
from atlas.tabular.output import Report
from atlas.tools.arrays import Arrays
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from atlas.books.atlas.printing.booklets import PrintedAtlas

Book = TypeVar("Book", bound=AtlasBook[Any, Any])
Opened = TypeVar("Opened", bound=BuiltAtlas[Any])

_MOST_OFFERED = 5


class AtlasKind(UnderACode, PrintedKind[Book], Generic[Book, Opened]):
    ATLAS: type[Opened]
    MEASURES: tuple[str, ...] = ("measure",)
    """The tables of its drawn columns."""

    def takes_code(self, table: dict[str, Any], code: str) -> bool:
        check_european(code)
        return True

    def tables(self, book: Book, stored: StoredBook) -> Opened:
        return self.ATLAS(book, partial(_stored_blocks, stored), is_outdated=revision_of(stored) < REVISION)

    @abstractmethod
    def printed(self, book: Book, stored: StoredBook, edition: Edition) -> "PrintedAtlas[Opened]": ...

    def answers(self, book: Book, stored: StoredBook, question: Question) -> Report:
        raise InputError(
            f"the book '{book.name}' answers for real columns: give --schedule FILE; 'atlas init schedule' writes one"
        )

    def points(self, atlas: Opened, chart: ChartNumber) -> Part:
        """The real values of a chart and the points of its lines, for `atlas export`. All charts have the same keys."""
        raise InputError(f"the book '{atlas.book.name}' has no lines to export; --table exports its stored tables")

    def lines(self, book: Book, stored: StoredBook, numbers: Sequence[str], only: Only) -> Report:
        atlas, charts = self.tables(book, stored), {str(chart): chart for chart in book.charts}
        chosen = [chart_number(asked, charts, book.name, _MOST_OFFERED) for asked in numbers] or charts
        return slice_of("lines", ({"chart": number, **self.points(atlas, charts[number])} for number in chosen), only)

    def reports(self, book: Book, stored: StoredBook) -> list[Report]:
        names = self.MEASURES if book.options.draws else ()
        return [merit_report(stored.table(name).whole("ratio"), name) for name in names]

    def faults(self, book: Book, stored: StoredBook, edition: Edition) -> list[str]:
        fault = edition.say("the margins can give too little steel, above all on paper")
        return [fault] if revision_of(stored) < REVISION else []


def _stored_blocks(stored: StoredBook, name: str) -> list[Arrays]:
    table = stored.table(name)
    wholes = {variable: table.whole(variable) for variable in table.variables}
    places = np.ndindex(*(len(table.axes[axis]) for axis in table.block_axes))
    return [{variable: whole[place] for variable, whole in wholes.items()} for place in places]
