"""Read a config: the edition, and one table for each book."""

import re
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from atlas.paper.catalogues import ENGLISH
from atlas.paper.edition import Edition
from atlas.paper.titles import with_title_in
from atlas.pipeline.kinds import Book, keys_for_kind, kind_of
from atlas.pipeline.size import check_plan, check_size
from atlas.pipeline.store.reader import Store
from atlas.pipeline.store.schema import Plan
from atlas.tabular.text import MINUS_SIGNS, decode, read_bytes
from atlas.tools.complaints import unknown_key
from atlas.tools.problems import InputError, suggestion

MOST_BOOKS = 200

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the shipped configs inside the package; a checkout has them beside it.
_SHIPPED = _PACKAGE / "configs" if (_PACKAGE / "configs").is_dir() else _PACKAGE.parent / "configs"
_CURLY_STRING = r'[“”„][^“”"\n]*[“”]'
_STRING_OR_COMMENT = re.compile(
    rf'''({_CURLY_STRING}|"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*)'''
)


class Config(NamedTuple):
    name: str
    text: str
    edition: Edition
    books: list[Book[Any]]

    def plan(self) -> Plan:
        plan = Plan(self.name, self.text, [book.kind.plan(book.settings) for book in self.books])
        check_plan(plan)
        return plan


def shipped() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_SHIPPED.glob("*.toml"))}


def load_config(source: str | Path) -> Config:
    """Read a TOML file, or the shipped config of that name."""
    path = Path(source)
    if not path.is_file():
        if str(source) not in shipped():
            raise InputError(f"{source}: no such file or shipped config; {suggestion(path.stem, shipped())}")
        path = shipped()[str(source)]
    return parse_config(path.stem, decode(read_bytes(path, 1), path), str(source))


def stored_config(store: Store, *, only: str | None = None, language: str | None = None) -> Config:
    return parse_config(store.name, store.config, f"the config in {store.path}", only=only, language=language)


def parse_config(name: str, text: str, source: str, *, only: str | None = None, language: str | None = None) -> Config:
    """Reports the faults of all books at once. `only` skips all books but the one of that name.

    `language` is a checked one, and takes the place of the config's own.
    """
    tables = _tables(text, source)
    defaults, entries = tables.pop("defaults", {}), tables.pop("book", [])
    entries = [entries] if isinstance(entries, dict) else entries
    known = [*Edition.model_fields, "book", "defaults"]
    faults = [unknown_key(key, known) for key in tables if key not in known]
    if not (isinstance(entries, list) and all(isinstance(table, dict) for table in [defaults, *entries])):
        raise _refusal(source, ["write [[book]] and [defaults] as headings, each with its keys below it"])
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
    for number, entry in enumerate(entries[:MOST_BOOKS], 1):
        table = with_title_in(language or ENGLISH, {"name": f"book-{number}"} | defaults | entry)
        try:
            if only in (None, table["name"]):
                books.append(_book(table, books))
        except ValueError as error:
            faults += [f"book {entry.get('name', number)}: {line}" for line in str(error).splitlines()]
    if faults:
        raise _refusal(source, faults)
    return Config(name, text, edition, books)


def _book(table: dict[str, Any], earlier: list[Book[Any]]) -> Book[Any]:
    name = table["name"]
    if not (isinstance(name, str) and re.fullmatch(r"\w[\w-]{0,59}", name)):
        raise ValueError("name: it becomes part of a file name, so use up to 60 letters, digits, - and _")
    if name.casefold() in (book.name.casefold() for book in earlier):
        raise ValueError("name: another book has the same one")
    kind = kind_of(table)
    return Book(name, kind, kind.parse(name, keys_for_kind(table)))


def _tables(text: str, source: str) -> dict[str, Any]:
    pieces = _STRING_OR_COMMENT.split(text)
    pieces[::2] = [_plain(code) for code in pieces[::2]]
    pieces[1::2] = [f'"{text[1:-1]}"' if re.fullmatch(_CURLY_STRING, text) else text for text in pieces[1::2]]
    for items in re.findall(r"\[[^][]*\]", "".join(pieces[::2])):
        # [0,10,20] is plain TOML, but [0,5, 1,5] may well mean halves.
        if re.search(r"\d,\d", items) and "." not in items and re.search(r"\d[,;]\s+-?\d", items):
            cure = "write decimal points, and a space after each comma between numbers"
            raise _refusal(source, [f"the commas in {items} may be decimal commas: {cure}"])
    try:
        return _lower_keys(tomllib.loads("".join(pieces)))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        hint = 'write text in straight quotes ("C30/37") and numbers with a decimal point'
        raise _refusal(source, [f"not valid TOML: {error}; {hint}"]) from None


def _plain(code: str) -> str:
    """Undo what word processors and German habit do to the parts of a config outside strings."""
    code = code.translate(MINUS_SIGNS).replace("\u00a0", " ").replace("\u202f", " ")
    return re.sub(r"(?m)(=[ \t]*-?\d+),(\d+[ \t]*)$", r"\1.\2", code)


def _lower_keys(value: Any) -> Any:
    if isinstance(value, list):
        return [_lower_keys(item) for item in value]
    if not isinstance(value, dict):
        return value
    lowered = {key.strip().lower(): _lower_keys(item) for key, item in value.items()}
    if len(lowered) < len(value):
        raise InputError(f"a key stands twice, in different letter case, among {', '.join(value)}")
    return lowered


def _refusal(source: str, faults: Iterable[str]) -> InputError:
    return InputError("\n".join(f"{source}: {fault}" for fault in faults))
