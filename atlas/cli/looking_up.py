"""`atlas query --schedule`: real columns, read from a built atlas."""

import logging
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from atlas.cli.designing import note_assumptions
from atlas.cli.options import Sign
from atlas.tools.files import check_output
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from atlas.members.load_case import LoadCase
    from atlas.pipeline.store.reader import Store
    from atlas.tabular.fields import Dialect
    from atlas.tabular.output import Report

log = logging.getLogger("atlas")


@dataclass(frozen=True)
class Lookup:
    """The options of a query for a schedule."""

    schedule: Annotated[Path | None, Option(help="Real columns, as for 'atlas design'. It needs an atlas.")] = None
    paper: Annotated[bool, Option("--paper", help="Read them as a reader of the printed pages would.")] = False
    pdf: Annotated[Path | None, Option(help="Write the charts used, with the load points, to this file.")] = None
    compression: Annotated[Sign | None, Option(help="The sign of N in compression; needed if any N is positive.")] = (
        None
    )

    def check(self, out: Path | None, *, has_cases: bool) -> None:
        if self.schedule is None:
            if self.paper or self.pdf or self.compression:
                raise InputError("--paper, --pdf and --compression go with --schedule FILE")
        elif has_cases:
            raise InputError(
                "--schedule takes all values from its file: leave out --cases, --set and the single values"
            )
        elif any(path and path.resolve() == self.schedule.resolve() for path in (out, self.pdf)):
            raise InputError(f"{self.schedule}: the results would overwrite the schedule; choose another name")
        if self.pdf:
            check_output("--pdf", self.pdf, ".pdf")


def look_up(store: "Store", book: str | None, lookup: Lookup, dialect: "Dialect") -> "Report":
    """In all atlases of the store, or in the one that `book` names."""
    from atlas.design.headers import FIELDS, MOST_ROWS
    from atlas.design.schedule import load_cases
    from atlas.tabular.records import read_table

    assert lookup.schedule
    named = store.books.values() if book is None else [store.book(book)]
    atlases = [stored for stored in named if stored.kind in _READERS]
    if not atlases:
        raise InputError(
            f"{store.path}: --schedule needs a book of the kind 'atlas', such as 'atlas build en-2004' makes; "
            "'atlas design' gives the exact steel without one"
        )
    if len({stored.kind for stored in atlases}) > 1:
        raise InputError(f"{store.path}: it holds atlases to ACI 318 and to other codes; choose one with --book")
    table = read_table(lookup.schedule, FIELDS, dialect, MOST_ROWS)
    cases = load_cases(table, lookup.compression)
    report = _READERS[atlases[0].kind](store, [stored.name for stored in atlases], cases, lookup)
    note_assumptions(table.keys)
    return report


def _european(store: "Store", names: list[str], cases: list["LoadCase"], lookup: Lookup) -> "Report":
    from atlas.books.atlas.eurocode.kind import KIND
    from atlas.design.lookup import read_case, reading_report
    from atlas.pipeline.library import opened

    books = [opened(store, name) for name in names]
    shelves = [KIND.tables(entry.settings, stored) for entry, stored, _ in books]
    results = [read_case(case, shelves, paper=lookup.paper) for case in cases]
    if lookup.pdf and lookup.schedule:
        from atlas.design.lookup_pages import write_pages

        log.info(f"Wrote {write_pages(results, lookup.schedule.name, books[0][2], lookup.pdf, paper=lookup.paper)}")
    return reading_report(results)


def _aci(store: "Store", names: list[str], cases: list["LoadCase"], lookup: Lookup) -> "Report":
    from atlas.books.atlas.aci.kind import KIND
    from atlas.design.methods.aci.lookup import read_case, reading_report
    from atlas.pipeline.library import opened

    books = [opened(store, name) for name in names]
    shelves = [KIND.tables(entry.settings, stored) for entry, stored, _ in books]
    results = [read_case(case, shelves, paper=lookup.paper) for case in cases]
    if lookup.pdf and lookup.schedule:
        from atlas.design.methods.aci.lookup_pages import write_pages

        log.info(f"Wrote {write_pages(results, lookup.schedule.name, books[0][2], lookup.pdf)}")
    return reading_report(results)


_READERS = {"atlas": _european, "aci-atlas": _aci}
