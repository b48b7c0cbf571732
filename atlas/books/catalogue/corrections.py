"""What is known to be wrong in the catalogue of an older store."""

from atlas.books.catalogue.reading.tables import CatalogueTables, Entry
from atlas.books.catalogue.sections import misfit
from atlas.mechanics.codes.editions import ONCE_WITHOUT_IMPERFECT_ENDS
from atlas.paper.edition import Edition

REVISION = 2
"""The revision of the method is stored with each book, and rises whenever stored results turn out to be wrong."""


def entry_faults(tables: CatalogueTables, entry: Entry, edition: Edition) -> list[str]:
    if tables.revision >= REVISION:
        return []
    book, faults = tables.book, []
    if book.column(entry.outline, entry.concrete, entry.bars[0]).code == ONCE_WITHOUT_IMPERFECT_ENDS:
        faults.append(edition.say("the end sections lack the imperfection, so the lines can be too high"))
    if any(misfit(bars, entry.outline, book.detailing) for bars in entry.bars):
        faults.append(edition.say("some bars lie too close together for the aggregate"))
    return faults


def faults(tables: CatalogueTables, edition: Edition) -> list[str]:
    if tables.revision >= REVISION:
        return []
    return list(dict.fromkeys(fault for entry in tables.entries() for fault in entry_faults(tables, entry, edition)))
