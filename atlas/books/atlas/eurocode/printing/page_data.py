"""All that a worker needs to draw one chart."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.eurocode.reading.lines import FramedChart
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.atlas.eurocode.series import MEMBERS, Series
from atlas.books.atlas.reading.regions import PAPER
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats


class PageData(NamedTuple):
    series: Series
    chart: ChartNumber
    printed: FramedChart
    margins: Floats
    """For a reading from paper [group, omega, nu]."""
    classes: tuple[str, ...]
    edition: Edition
    loads: Sequence[ChartLoad]
    is_outdated: bool


def page_data(atlas: EurocodeAtlas, chart: ChartNumber, edition: Edition, loads: Sequence[ChartLoad] = ()) -> PageData:
    series, classes = atlas.book.series_of(chart), atlas.book.classes
    by_group, printed = atlas.margins_of(series, chart.number)[PAPER], atlas.printed(series, chart.number)
    has_groups = series.form == MEMBERS and series.column.concrete != classes[-1]
    margins = np.array(by_group if has_groups else by_group[:1])
    return PageData(series, chart, printed, margins, classes, edition, loads, atlas.is_outdated)
