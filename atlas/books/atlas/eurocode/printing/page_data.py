"""All that a worker needs to draw one chart."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.books.atlas.eurocode.printing.words import Symbols
from atlas.books.atlas.eurocode.reading import margins
from atlas.books.atlas.eurocode.series import MEMBERS, Series
from atlas.books.atlas.reading.lookup import Shelf
from atlas.books.atlas.reading.ruler import Printed
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats


class Load(NamedTuple):
    """A point to draw in, on the two panels beside its t."""

    force: float
    mu_1: float
    mu_2: float
    name: str = ""


class Plate(NamedTuple):
    series: Series
    number: int
    printed: Printed
    margins: Floats
    """For a reading from paper [group, omega, nu]."""
    classes: tuple[str, ...]
    edition: Edition
    loads: Sequence[Load] = ()
    symbols: Symbols = Symbols()
    is_outdated: bool = False


def plate_of(shelf: Shelf, series: Series, number: int, edition: Edition, loads: Sequence[Load] = ()) -> Plate:
    by_group = shelf.margins_of(series, number)[margins.WAYS.index("paper")]
    has_groups = series.form == MEMBERS and series.column.concrete != shelf.book.classes[-1]
    printed = shelf.printed(series, number)
    groups = np.array(by_group if has_groups else by_group[:1])
    return Plate(series, number, printed, groups, shelf.book.classes, edition, loads, is_outdated=shelf.is_outdated)
