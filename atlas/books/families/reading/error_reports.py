"""The stored error study as rows: one for each page and way of reading, and one for each family."""

from typing import NamedTuple

import numpy as np

from atlas.books.families.book import FamilyBook
from atlas.books.families.computing.study import READINGS, WAYS
from atlas.books.families.family import Family, Place
from atlas.books.families.reading.stored import Margins, errors_table
from atlas.pipeline.store.reader import StoredBook
from atlas.tabular.output import Cell, Report, report_of


class Summary(NamedTuple):
    """The errors of one way and one reading over all pages of a family, in per cent or in the unit of the result."""

    way: int
    reading: int
    share: float
    """The share of the lattice that is read like this."""
    unsafe: float
    safe: float
    mean: float


def summaries(family: Family, stored: StoredBook) -> list[Summary]:
    table, scale = stored.table(errors_table(family)), 100 if family.relative else 1
    greatest = table.whole("greatest").reshape(-1, 2, 2, 2)
    mean, cases = (table.whole(name).reshape(-1, 2, 2) for name in ("mean", "cases"))
    found = []
    for way, reading in np.ndindex(2, 2):
        counts = cases[:, way, reading]
        if np.nansum(counts):
            extremes = scale * np.nanmax(greatest[:, way, reading], axis=0)
            average = scale * np.nansum(mean[:, way, reading] * counts) / np.nansum(counts)
            share = np.nanmean(counts) / family.effort.lattice
            found.append(Summary(way, reading, share, extremes[0], extremes[1], average))
    return found


def reports(book: FamilyBook, stored: StoredBook) -> list[Report]:
    families = book.families.values()
    overview: list[dict[str, Cell]] = [
        {
            "table": family.name,
            "way": WAYS[row.way],
            "reading": READINGS[row.reading],
            **{name: _short(getattr(row, name)) for name in ("share", "unsafe", "safe", "mean")},
            "unit": _unit(family),
        }
        for family in families
        for row in summaries(family, stored)
    ]
    details = [row for family in families for row in _details(book, family, stored)]
    return [report_of("errors", details), report_of("summary", overview, headline=True)]


def _details(book: FamilyBook, family: Family, stored: StoredBook) -> list[dict[str, Cell]]:
    margins, scale, rows = Margins(family, stored), 100 if family.relative else 1, []
    for place in family.places():
        found = stored.table(errors_table(family)).block(place)
        for way, reading in np.argwhere(np.isfinite(found["worst_case"][..., 0])):
            row: dict[str, Cell] = {
                "chart": book.numbers.get((family.name, place)),
                "table": family.name,
                "page": _listed(family.values_at(place)),
                "way": WAYS[way],
                "reading": READINGS[reading],
                "cases": int(found["cases"][way, reading]),
                "unsafe": _short(scale * found["greatest"][way, reading, 0]),
                "safe": _short(scale * found["greatest"][way, reading, 1]),
                "mean": _short(scale * found["mean"][way, reading]),
                "margin": _short(scale * (margins.on_page, margins.in_cell)[way](place)),
                "unit": _unit(family),
                "worst_case": _case(family, place, found["worst_case"][way, reading]),
            }
            rows.append(row)
    return rows


def _case(family: Family, place: Place, values: np.ndarray) -> str:
    inputs = (family.x, family.lines, *(family.pages[axis] for axis in family.open_axes(place)))
    pairs = ((series, value) for series, value in zip(inputs, values, strict=True) if np.isfinite(value))
    return _listed({series.key: series.values[int(value)] if series.is_words else value for series, value in pairs})


def _listed(values: dict[str, float | str]) -> str:
    return " ".join(
        f"{key}={value if isinstance(value, str) else format(value, '.5g')}" for key, value in values.items()
    )


def _short(value: float) -> Cell:
    return "unbounded" if np.isinf(value) else float(f"{value:.3g}")


def _unit(family: Family) -> str:
    return "%" if family.relative else family.result.unit or "1"
