"""The stages that read a store: the PDFs and the CSV reports."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from atlas.paper.booklet.binding import bind
from atlas.paper.booklet.layout import Imprint
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Book
from atlas.pipeline.store.reader import Store
from atlas.tabular.output import Report, write_csv
from atlas.tools.workers import Workers


def render(store: Store, books: Sequence[Book[Any]], edition: Edition, folder: Path, workers: Workers) -> list[Path]:
    """One PDF for each book, or for each of its volumes."""
    booklets = {
        folder / f"{stem}.pdf": booklet
        for name, kind, book in books
        for stem, booklet in kind.booklets(book, store.books[name], edition, stem_of(store, name)).items()
    }
    return bind(booklets, edition, Imprint(store.program_version, store.config_hash, store.fingerprint), workers)


def export_reports(store: Store, books: Sequence[Book[Any]], locale: str, folder: Path) -> dict[Path, Report]:
    return {
        write_csv(report, folder / f"{stem_of(store, name)}-{report.name}.csv", locale): report
        for name, kind, book in books
        for report in kind.reports(book, store.books[name])
    }


def stem_of(store: Store, book: str) -> str:
    return store.name if len(store.books) == 1 else f"{store.name}-{book}"
