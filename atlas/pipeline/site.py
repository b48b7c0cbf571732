"""The stage that makes a static web site of a store."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from atlas.paper.booklet.binding import bind
from atlas.paper.booklet.layout import Imprint
from atlas.paper.edition import Edition
from atlas.paper.site.folder import SiteFolder
from atlas.paper.site.pages import SiteBook, write_site
from atlas.paper.site.volumes import volume_of
from atlas.pipeline.kinds import Book
from atlas.pipeline.publish import stem_of
from atlas.pipeline.store.reader import Store
from atlas.tools.workers import Workers


def make_site(store: Store, books: Sequence[Book[Any]], edition: Edition, path: Path, workers: Workers) -> Path:
    """The PDFs are rendered anew, since those beside the store may be of another language or version."""
    # A store that is not complete is refused here, before anything is written.
    booklets = [kind.booklets(book, store.books[name], edition, stem_of(store, name)) for name, kind, book in books]
    forms = [kind.form(book, store.books[name], edition) for name, kind, book in books]
    folder, imprint = SiteFolder(path), Imprint(store.program_version, store.config_hash, store.fingerprint)
    shown = []
    for book, by_stem, form in zip(books, booklets, forms, strict=True):
        pdfs = bind(
            {folder.pdfs / f"{stem}.pdf": booklet for stem, booklet in by_stem.items()}, edition, imprint, workers
        )
        volumes = list(map(volume_of, by_stem.values(), pdfs))
        faults = book.kind.faults(book.settings, store.books[book.name], edition)
        shown.append(SiteBook(book.name, volumes, form, faults))
    return write_site(folder, shown, edition, imprint)
