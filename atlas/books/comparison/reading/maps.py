"""The stored maps of a comparison, and what they add up to."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from atlas.books.common.answering import OK
from atlas.books.comparison.config import LISTS, Comparison, Subject
from atlas.books.comparison.corrections import is_outdated
from atlas.pipeline.store.reader import StoredBook
from atlas.tabular.output import Cell, Report, report_of
from atlas.tools.arrays import Flags, Floats

NOTABLE = 5
"""A difference from the general method is counted if it exceeds so many per cent of the capacity."""


class Map(NamedTuple):
    """One page. Its arrays are [nu, slenderness, bending]."""

    number: str
    subject: Subject
    omega: Floats
    omega_general: Floats
    capacity: Floats
    """The force that the general method finds the short cut's column to carry, in per cent of the given one."""
    is_allowed: Flags
    is_stocky: Flags
    """Where the slenderness limit lets the short cut leave out the second-order moments."""
    is_least: Flags
    """Where both methods need only the least steel."""
    is_beyond: Flags
    """Where both need more than the greatest steel, or one finds none."""
    is_outdated: bool = False

    @property
    def steel(self) -> Floats:
        """The short cut's steel, in per cent of the general method's."""
        return 100 * self.omega / self.omega_general

    @property
    def counts(self) -> Flags:
        return self.is_allowed & ~self.is_least & ~self.is_beyond


class Summary(NamedTuple):
    """The figures of the cells that count, in whole per cent as they are printed."""

    cells: int
    below: int
    above: int
    """So many cells differ notably in capacity, to either side."""
    capacity: tuple[float, float]
    steel: tuple[float, float]
    worst: Map
    place: tuple[int, ...]
    """The map and the cell that have the least capacity."""


def maps_of(book: Comparison, stored: StoredBook) -> list[Map]:
    maps: list[Map] = []
    for number, subject in book.subjects.items():
        place = sum(earlier.subject.is_biaxial == subject.is_biaxial for earlier in maps)
        cells = stored.table(table_name(is_biaxial=subject.is_biaxial)).block((place,))
        column, omegas = subject.column, (cells["omega"], cells["omega_general"])
        greatest = column.rules.detailing_for(column.concrete).greatest_ratio * column.f_yd / column.f_cd
        is_least, is_beyond = np.maximum(*omegas) <= cells["omega_least"], ~(np.minimum(*omegas) <= greatest)
        flags = cells["allowed"] > 0, cells["stocky"] > 0, is_least, is_beyond
        maps.append(Map(number, subject, *omegas, 100 * cells["capacity"], *flags, is_outdated(column, stored)))
    return maps


def table_name(*, is_biaxial: bool) -> str:
    return "biaxial" if is_biaxial else "uniaxial"


def summary_of(maps: Sequence[Map], slenderness: int | None = None) -> Summary | None:
    """Sums up maps of one short cut, or one row of them. It is None if no cell counts."""
    counts = np.array([map_.counts for map_ in maps])
    if slenderness is not None:
        counts &= (np.arange(counts.shape[2]) == slenderness)[:, None]
    if not counts.any():
        return None
    exact = np.where(counts, [map_.capacity for map_ in maps], np.inf)
    worst, *place = map(int, np.unravel_index(exact.argmin(), exact.shape))
    capacity, steel = exact[counts].round(), np.array([map_.steel for map_ in maps])[counts].round()
    below, above = int(np.sum(capacity < 100 - NOTABLE)), int(np.sum(capacity > 100 + NOTABLE))
    ranges = (capacity.min(), capacity.max()), (steel.min(), steel.max())
    return Summary(len(capacity), below, above, *ranges, maps[worst], tuple(place))


def above_the_limit(maps: Sequence[Map]) -> list[Map]:
    """The same maps, in which only those cells count where the short cut has second-order moments."""
    return [map_._replace(is_allowed=map_.is_allowed & ~map_.is_stocky) for map_ in maps]


def grouped(maps: Sequence[Map], *keys: str) -> dict[tuple[Any, ...], list[Map]]:
    """Groups the maps by their short cut, and then by these keys of their column."""
    groups: dict[tuple[Any, ...], list[Map]] = {}
    for map_ in maps:
        values = (getattr(map_.subject.column, key) for key in keys)
        groups.setdefault((map_.subject.short_cut, *values), []).append(map_)
    return groups


def summary_report(maps: Sequence[Map]) -> Report:
    rows: list[dict[str, Cell]] = []
    for (short_cut, code), group in grouped(maps, "code").items():
        if found := summary_of(group):
            low, high = 100 - NOTABLE, 100 + NOTABLE
            names = "least_capacity_pct", "greatest_capacity_pct", "least_steel_pct", "greatest_steel_pct"
            rows.append(
                {"short_cut": short_cut, "code": code, "cells": found.cells}
                | {f"below_{low}_pct": found.below, f"above_{high}_pct": found.above}
                | dict(zip(names, map(int, (*found.capacity, *found.steel)), strict=True))
                | {"worst_chart": found.worst.number}
            )
    return report_of("summary", rows)


def cell_rows(book: Comparison, map_: Map) -> Iterator[dict[str, Cell]]:
    options, subject = book.options, map_.subject
    bendings = options.bendings(is_biaxial=subject.is_biaxial)
    page = {"chart": map_.number, "short_cut": subject.short_cut} | {key: getattr(subject.column, key) for key in LISTS}
    results = {"omega": (map_.omega, 4), "omega_general": (map_.omega_general, 4)}
    results |= {"steel_pct": (map_.steel, 1), "capacity_pct": (map_.capacity, 1)}
    for place in np.ndindex(map_.omega.shape):
        eccentricity, ratio = bendings[place[2]]
        figures = {key: round(float(values[place]), digits) for key, (values, digits) in results.items()}
        remarks = {
            "above the greatest steel": map_.is_beyond[place],
            "the code does not allow the short cut here": not map_.is_allowed[place],
            "least steel by both": map_.is_least[place],
            "within the slenderness limit": map_.is_stocky[place],
        }
        yield {
            **page,
            "nu": options.nu[place[0]],
            "slenderness": options.slenderness[place[1]],
            "eccentricity": eccentricity,
            "ratio": ratio,
            **(dict.fromkeys(figures) if map_.is_beyond[place] else figures),
            "remark": next((remark for remark, holds in remarks.items() if holds), ""),
            "status": OK,
        }
