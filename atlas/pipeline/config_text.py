"""The text of a config: its tables, as people save them, and changes to it that keep its comments."""

import json
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from typing import Any, NamedTuple

from atlas.tabular.text import MINUS_SIGNS
from atlas.tools.problems import InputError

_CURLY_STRING = r'[“”„][^“”"\n]*[“”]'
_STRING_OR_COMMENT = re.compile(
    rf'''({_CURLY_STRING}|"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*)'''
)
_HEADING = re.compile(r"""\s*\[\[?\s*["']?(book|defaults)["']?\s*\]""", re.IGNORECASE)
_USE_HEADINGS = "write [[book]] and [defaults] as headings, each with its keys below it"

Keys = dict[str, Any]


class Tables(NamedTuple):
    """The keys of a config, in lower case and not yet checked."""

    edition: Keys
    defaults: Keys
    books: list[Keys]


def tables_of(text: str, source: str) -> Tables:
    edition = _read(text, source)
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


def refusal(source: str, faults: Iterable[str]) -> InputError:
    return InputError("\n".join(f"{source}: {fault}" for fault in faults))


def _read(text: str, source: str) -> Keys:
    pieces = _STRING_OR_COMMENT.split(text)
    pieces[::2] = [_plain(code) for code in pieces[::2]]
    pieces[1::2] = [f'"{text[1:-1]}"' if re.fullmatch(_CURLY_STRING, text) else text for text in pieces[1::2]]
    for items in re.findall(r"\[[^][]*\]", "".join(pieces[::2])):
        # [0,10,20] is plain TOML, but [0,5, 1,5] may well mean halves.
        if re.search(r"\d,\d", items) and "." not in items and re.search(r"\d[,;]\s+-?\d", items):
            cure = "write decimal points, and a space after each comma between numbers"
            raise refusal(source, [f"the commas in {items} may be decimal commas: {cure}"])
    try:
        return _lower_keys(tomllib.loads("".join(pieces)))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        hint = 'write text in straight quotes ("C30/37") and numbers with a decimal point'
        raise refusal(source, [f"not valid TOML: {error}; {hint}"]) from None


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


def _statements(text: str) -> Iterator[str]:
    """Its lines, but a string or a list that runs over several is one."""
    start = depth = 0
    for mark in re.finditer(r"[][{}\n]", _STRING_OR_COMMENT.sub(lambda found: " " * len(found[0]), text)):
        depth += (mark[0] in "[{") - (mark[0] in "]}")
        if mark[0] == "\n" and not depth:
            yield text[start : mark.end()]
            start = mark.end()


def _parts(text: str) -> list[tuple[str, list[str]]]:
    """The statements above all headings, and those from each [[book]] or [defaults] to the next."""
    parts: list[tuple[str, list[str]]] = [("", [])]
    for statement in _statements(text.removesuffix("\n") + "\n"):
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
