"""Which charts of an older store hold results that have since been corrected."""

from atlas.books.columns.config import ColumnBook
from atlas.books.common.chart import Chart
from atlas.books.common.kind import revision_of
from atlas.paper.edition import Edition
from atlas.pipeline.store.reader import StoredBook

REVISION = 2
"""The revision of the method is stored with each book, and rises whenever stored results turn out to be wrong."""


def holds_first_day(stored: StoredBook) -> bool:
    return revision_of(stored) >= 2


def chart_faults(chart: Chart, stored: StoredBook, edition: Edition) -> list[str]:
    column, faults = chart.column, []
    if not holds_first_day(stored):
        if column.phi_ef > 0:
            faults.append(edition.say("charts with creep lack the check without creep, and can give too little steel"))
        if column.tilt_follows_moment and column.tilt_angle > 0 and not chart.is_section:
            faults.append(
                edition.say(
                    "charts of round columns lack the tilt towards a skew moment, and can give too little steel"
                )
            )
    return faults


def faults(book: ColumnBook, stored: StoredBook, edition: Edition) -> list[str]:
    return list(dict.fromkeys(text for chart in book.charts.values() for text in chart_faults(chart, stored, edition)))
