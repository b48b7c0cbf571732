"""Which maps of an older store hold results that have since been corrected."""

from atlas.books.common.kind import revision_of
from atlas.mechanics.codes.editions import ONCE_WITHOUT_IMPERFECT_ENDS
from atlas.mechanics.columns.column import Column
from atlas.pipeline.store.reader import StoredBook
from atlas.tools.phrases import Phrase

REVISION = 2
"""The revision of the method is stored with each book, and rises whenever stored results turn out to be wrong."""

FAULT = Phrase("maps under en-2023 lack the imperfection at the end sections, and can err at the least eccentricities")


def is_outdated(column: Column, stored: StoredBook) -> bool:
    return revision_of(stored) < 2 and column.code == ONCE_WITHOUT_IMPERFECT_ENDS and column.tilt_angle > 0
