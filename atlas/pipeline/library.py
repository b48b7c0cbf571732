"""A built store as its users see it: tables to query, and charts to draw."""

import logging
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from atlas.paper.edition import Edition
from atlas.paper.language_files import language_option
from atlas.pipeline.config import stored_config
from atlas.pipeline.kinds import Book
from atlas.pipeline.slices import Only, columns_of, stored_rows
from atlas.pipeline.store.reader import Store, StoredBook
from atlas.tabular.output import Report
from atlas.tools.arrays import Arrays

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Atlas:
    """Close it, or use `with`, before the store is built again: Windows does not replace an open file."""

    def __init__(self, path: str | Path) -> None:
        self._store = Store(Path(path))

    @property
    def books(self) -> list[str]:
        return list(self._store.books)

    def tables(self, book: str | None = None) -> Any:
        """The book's tables, whose methods answer queries. The name may be left out if there is only one book."""
        entry, stored, _ = opened(self._store, book)
        return entry.kind.tables(entry.settings, stored)

    def export(
        self,
        chart: str | int | Sequence[str | int] = (),
        *,
        book: str | None = None,
        table: str | None = None,
        **only: Any,
    ) -> Arrays:
        """The columns of `atlas export`. Further keywords keep only the rows with those values."""
        numbers = [
            str(number) for number in ([chart] if isinstance(chart, str) or not isinstance(chart, Iterable) else chart)
        ]
        entry, stored, _ = opened(self._store, book)
        return columns_of(exported(entry, stored, table, numbers, only))

    def figure(
        self,
        chart: str | int,
        *,
        book: str | None = None,
        loads: Sequence[Sequence[Any]] = (),
        language: str | Path | None = None,
    ) -> "Figure":
        """The page with that chart number. Each load is (nu, mu, psi) or (nu, mu, psi, name)."""
        from atlas.paper.letters import warnings_on_letters

        entry, stored, edition = opened(self._store, book, language_option(language) if language else None)
        for warning in warnings_on_letters(edition.language):
            logging.getLogger("atlas").warning(f"Warning: {warning}")
        return entry.kind.figure(entry.settings, stored, edition, str(chart), loads)

    def close(self) -> None:
        self._store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def open_store(path: str | Path) -> Atlas:
    return Atlas(path)


def opened(store: Store, name: str | None, language: str | None = None) -> tuple[Book[Any], StoredBook, Edition]:
    """`language` is a checked one, and takes the place of the store's own."""
    stored = store.book(name)
    config = stored_config(store, only=stored.name, language=language)
    warn_if_outdated(store, config.books)
    return config.books[0], stored, config.edition


def exported(book: Book[Any], stored: StoredBook, table: str | None, numbers: Sequence[str], only: Only) -> Report:
    """The printed lines, or else the stored table of that name."""
    if table is None:
        return book.kind.lines(book.settings, stored, numbers, only)
    return stored_rows(stored, table, {**only, "chart": numbers} if numbers else only)


def warn_if_outdated(store: Store, books: Sequence[Book[Any]]) -> None:
    outdated: dict[str, list[str]] = {}
    for book in books:
        for fault in book.kind.faults(book.settings, store.books[book.name], Edition()):
            outdated.setdefault(fault, []).append(f"'{book.name}'")
    for fault, names in outdated.items():
        logging.getLogger("atlas").warning(
            f"Warning: {store.path} was built by an earlier rc-atlas. In the book{'s' * (len(names) > 1)} "
            f"{', '.join(names)}, {fault}. Rebuild it with 'atlas build' and its config, or with "
            f"'atlas errors {store.path}' and then 'atlas render {store.path}'; and print those books again."
        )
