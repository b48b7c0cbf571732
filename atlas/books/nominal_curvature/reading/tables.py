"""The stored charts by nominal curvature, read as their pages tell a reader to."""

from typing import Any

import numpy as np

from atlas.books.common.answering import OK, answered
from atlas.books.common.lines import Lines, neighbours
from atlas.books.nominal_curvature.config import LISTS, CurvatureBook, CurvaturePage, classes_of
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.codes.grades import concrete_class
from atlas.members.column_fields import COLUMN_FIELDS, LOAD_FIELDS, NAME_FIELDS, settings_of
from atlas.pipeline.kinds import Question
from atlas.pipeline.store.reader import StoredBook
from atlas.tabular.output import Report
from atlas.tabular.records import Field, Record, records_of, refuse
from atlas.tools.arrays import Floats, checked
from atlas.tools.problems import InputError, suggestion

_NEEDED = {key: COLUMN_FIELDS[key]._replace(required=False) for key in LISTS} | {
    "slenderness": Field("number", ("lambda", "λ", "Schlankheit")),
    "nu": LOAD_FIELDS["nu"],
    "mu": LOAD_FIELDS["mu"],
}


class CurvatureTables:
    def __init__(self, book: CurvatureBook, stored: StoredBook) -> None:
        self.book, self._table = book, stored.table("lines")
        self._margins = self._table.whole("margin")

    def lines(self, column: int) -> Lines:
        """Its panels stand in the place of the cuts."""
        return Lines.of(np.array(self.book.options.omega), self._table.block((column,)))

    def margin(self, page: CurvaturePage) -> float:
        """It also covers a reading between this page and the next."""
        return round(float(self._margins[page.column, page.panels.start : page.panels.stop + 1].max()), 3)

    def covering(self, layout: str, cover_z: float, phi_ef: float, concrete: str) -> int | None:
        """The column whose pages hold for these values with the least reserve."""
        found = [
            (column.cover_z or 0, column.phi_ef, class_strength(column.concrete), at)
            for at, column in enumerate(self.book.columns)
            if column.layout == layout and (column.cover_z or 0) >= cover_z and column.phi_ef >= phi_ef
            if concrete in classes_of(column)
        ]
        return min(found)[-1] if found else None

    def omega(self, column: int, slenderness: Floats, nu: Floats, mu: Floats) -> Floats:
        """The reading without its margin. It is NaN outside the panels or their lines."""
        lines, (before, after, share) = self.lines(column), neighbours(self.book.slenderness, slenderness)
        return np.where(nu <= 0, (1 - share) * lines.omega(before, nu, mu) + share * lines.omega(after, nu, mu), np.nan)

    def answers(self, question: Question) -> Report:
        if unknown := sorted(question.given.keys() - _NEEDED.keys() - NAME_FIELDS.keys()):
            raise InputError(f"this book has no key '{unknown[0]}': {suggestion(unknown[0], _NEEDED)}")
        records = records_of(question.given, question.cases, _NEEDED | NAME_FIELDS, question.dialect)
        refuse(f"{place}: give {key}" for place, values in records for key in _NEEDED if key not in values)
        return answered(records, lambda record: tuple(record.values[key] for key in LISTS), self._answer)

    def _answer(self, choice: tuple[Any, ...], records: list[Record]) -> None:
        layout, cover, creep, concrete = choice
        layout = settings_of({"layout": layout})["layout"].lower()
        cover, creep = float(checked("cover_z", cover, 0, 0.5)), float(checked("phi_ef", creep, 0, 10))
        slenderness, nu, mu = (
            checked(key, [record.values[key] for record in records], least, 1000)
            for key, least in (("slenderness", 0), ("nu", -1000), ("mu", 0))
        )
        column, pages = self.covering(layout, cover, creep, concrete_class(concrete)), self.book.pages
        omegas = np.full(len(nu), np.nan) if column is None else self.omega(column, slenderness, nu, mu)
        panels_before = neighbours(self.book.slenderness, slenderness)[0]
        for record, omega, panel in zip(records, omegas, panels_before, strict=True):
            status = "no page covers this column" if column is None else "outside the charts"
            record.values.update(omega=None, margin=None, chart=None, status=status)
            if column is not None and np.isfinite(omega):
                number = self.book.number_of(column, panel)
                margin = self.margin(pages[number])
                record.values.update(omega=round(float(omega), 4), margin=margin, chart=number, status=OK)
