"""The text of a config: its tables, and changes to it that keep its comments."""

import json
import re
from collections.abc import Mapping
from itertools import count
from typing import NamedTuple

from atlas.tools.toml_text import Keys, read_toml, refusal, statements_of

_HEADING = re.compile(r"""\s*\[\[?\s*["']?(book|defaults)["']?\s*\]""", re.IGNORECASE)
_USE_HEADINGS = "write [[book]] and [defaults] as headings, each with its keys below it"


class Tables(NamedTuple):
    """The keys of a config, in lower case and not yet checked."""

    edition: Keys
    defaults: Keys
    books: list[Keys]


def tables_of(text: str, source: str) -> Tables:
    edition = read_toml(text, source)
    defaults, books = edition.pop("defaults", {}), edition.pop("book", [])
    books = [books] if isinstance(books, dict) else books
    if not (isinstance(books, list) and all(isinstance(table, dict) for table in [defaults, *books])):
        raise refusal(source, [_USE_HEADINGS])
    return Tables(edition, defaults, books)


def rewritten(text: str, source: str, edition: Keys, defaults: Keys, books: Mapping[int, Keys]) -> str:
    """The text with these tables. It keeps the books whose places are named. Only words may be changed or added."""
    old, places, parts = tables_of(text, source), count(), []
    for heading, statements in _parts(text):
        if heading != "book":
            parts += _changed(statements, *((old.defaults, defaults) if heading else (old.edition, edition)))
        elif (place := next(places)) in books:
            parts += _changed(statements, old.books[place], books[place])
    if tables_of(new := "".join(parts), source) != (edition, defaults, list(books.values())):
        raise refusal(source, [f"for --code and --language, {_USE_HEADINGS}"])
    return new


def _parts(text: str) -> list[tuple[str, list[str]]]:
    """The statements above all headings, and those from each [[book]] or [defaults] to the next."""
    parts: list[tuple[str, list[str]]] = [("", [])]
    for statement in statements_of(text):
        if heading := _HEADING.match(statement):
            parts.append((heading[1].lower(), []))
        parts[-1][1].append(statement)
    return parts


def _changed(statements: list[str], old: Keys, new: Keys) -> list[str]:
    """A new key comes before the first one of its part."""
    lines = list(statements)
    for key in (key for key in old | new if old.get(key) != new.get(key)):
        line = [f"{key} = {json.dumps(new[key], ensure_ascii=False)}\n"] if key in new else []
        keys = [_key_of(statement) for statement in lines]
        at = keys.index(key) if key in keys else next((at for at, found in enumerate(keys) if found), len(keys))
        lines[at : at + (key in keys)] = line
    return lines


def _key_of(statement: str) -> str:
    found = re.match(r"""\s*["']?(\w+)["']?\s*=""", statement)
    return found[1].lower() if found else ""
