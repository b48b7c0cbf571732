"""Read a config: the edition, and one table for each book."""

import logging
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from atlas.paper.catalogues import ENGLISH
from atlas.paper.edition import Edition
from atlas.paper.titles import with_title_in
from atlas.pipeline.config_files import ConfigFiles
from atlas.pipeline.config_text import tables_of
from atlas.pipeline.kinds import Book, keys_for_kind, kind_of
from atlas.pipeline.overrides import counterpart, in_language, under_code
from atlas.pipeline.size import check_plan, check_size
from atlas.pipeline.store.reader import Store
from atlas.pipeline.store.schema import Plan
from atlas.tools.carried import CarriedFile
from atlas.tools.complaints import unknown_key
from atlas.tools.problems import InputError, suggestion
from atlas.tools.text import decode, read_bytes
from atlas.tools.toml_text import refusal

MOST_BOOKS = 200

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the shipped configs inside the package; a checkout has them beside it.
_SHIPPED = _PACKAGE / "configs" if (_PACKAGE / "configs").is_dir() else _PACKAGE.parent / "configs"


class Config(NamedTuple):
    name: str
    text: str
    edition: Edition
    books: list[Book[Any]]
    files: Mapping[str, CarriedFile]

    def plan(self) -> Plan:
        plan = Plan(self.name, self.text, [book.kind.plan(book.settings) for book in self.books], self.files)
        check_plan(plan)
        return plan


def shipped() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_SHIPPED.glob("*.toml"))}


def load_config(source: str | Path, *, code: str | None = None, language: str | Path | None = None) -> Config:
    """Read a TOML file, or the shipped config of that name. Its text then holds the code and the language."""
    path, language = Path(source), None if language is None else str(language)
    if path.is_file():
        return _config_from(path, str(source), code, language)
    if str(source) not in shipped():
        raise InputError(f"{source}: no such file or shipped config; {suggestion(path.stem, shipped())}")
    return shipped_config(str(source), code=code, language=language)


def shipped_config(name: str, *, code: str | None = None, language: str | None = None) -> Config:
    if code is not None and (other := counterpart(name, code)) != name:
        logging.getLogger("atlas").info(f"Under that code, the shipped config '{other}' takes the place of '{name}'.")
        name, language = other, language or tables_of(_text_of(shipped()[name]), name).edition.get("language", ENGLISH)
    return _config_from(shipped()[name], name, code, language)


def _config_from(path: Path, source: str, code: str | None, language: str | None) -> Config:
    name, text, files = path.stem, _text_of(path), ConfigFiles(path.parent)
    if language is not None:
        files.add_option("language", language)
        text = in_language(text, source, language)
    if code is not None:
        files.add_option("code", code)
        source = f"{source} under --code {code}"
        name, text = under_code(name, text, source, code, files)
    return parse_config(name, text, source, files=files)


def _text_of(path: Path) -> str:
    return decode(read_bytes(path, 1), path)


def stored_config(store: Store, *, only: str | None = None, language: str | None = None) -> Config:
    source, files = f"the config in {store.path}", ConfigFiles(known=store.files)
    return parse_config(store.name, store.config, source, only=only, language=language, files=files)


def parse_config(
    name: str,
    text: str,
    source: str,
    *,
    only: str | None = None,
    language: str | None = None,
    files: ConfigFiles | None = None,
) -> Config:
    """Reports the faults of all books at once. `only` skips all books but the one of that name.

    `language` is a checked one, and takes the place of the config's own.
    """
    (tables, defaults, entries), files = tables_of(text, source), files or ConfigFiles()
    try:
        tables, defaults, *entries = map(files.read_into, (tables, defaults, *entries))
    except InputError as error:
        raise refusal(source, str(error).splitlines()) from None
    known = [*Edition.model_fields, "book", "defaults"]
    faults = [unknown_key(key, known) for key in tables if key not in known]
    if not 1 <= len(entries) <= MOST_BOOKS:
        faults.append(f"give 1 to {MOST_BOOKS} books, each under the heading [[book]]")

    try:
        edition = Edition(**{key: value for key, value in tables.items() if key in Edition.model_fields})
        language = language or edition.language
        edition = Edition(**with_title_in(language, edition.model_dump() | {"language": language}))
    except InputError as error:
        faults += str(error).splitlines()
    if only is None:
        check_size((defaults | entry for entry in entries[:MOST_BOOKS]), source)
    books: list[Book[Any]] = []
    notes: list[str] = []
    for number, entry in enumerate(entries[:MOST_BOOKS], 1):
        table = with_title_in(language or ENGLISH, {"name": f"book-{number}"} | defaults | entry)
        try:
            if only in (None, table["name"]):
                books.append(_book(table, books))
                notes += books[-1].kind.notes(keys_for_kind(table))
        except ValueError as error:
            faults += [f"book {entry.get('name', number)}: {line}" for line in str(error).splitlines()]
    if faults:
        raise refusal(source, faults)
    for note in dict.fromkeys(notes):
        logging.getLogger("atlas").warning(note)
    return Config(name, text, edition, books, files.by_path)


def _book(table: dict[str, Any], earlier: list[Book[Any]]) -> Book[Any]:
    name = table["name"]
    if not (isinstance(name, str) and re.fullmatch(r"\w[\w-]{0,59}", name)):
        raise ValueError("name: it becomes part of a file name, so use up to 60 letters, digits, - and _")
    if name.casefold() in (book.name.casefold() for book in earlier):
        raise ValueError("name: another book has the same one")
    kind = kind_of(table)
    return Book(name, kind, kind.parse(name, keys_for_kind(table)))
