"""The format of gettext's .po files. Babel's reader would take a text without its quotation marks, and cut its ends."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from atlas.tools.phrases import PLACEHOLDER
from atlas.tools.problems import InputError

Key = tuple[str, str]
"""The English text and its context."""

HEADER: Key = "", ""

_STATEMENT = re.compile(r'(msgctxt|msgid|msgstr|)\s*"([^"\\]*(?:\\.[^"\\]*)*)"')
_ESCAPES = {"n": "\n", "t": "\t"}
_MAY_FOLLOW = {"msgctxt": ("msgid",), "msgid": ("msgstr",), "msgstr": ("msgctxt", "msgid")}
_FIELDS = """Language: {}
MIME-Version: 1.0
Content-Type: text/plain; charset=utf-8
Content-Transfer-Encoding: 8bit
"""


class Entry(NamedTuple):
    translation: str = ""
    is_fuzzy: bool = False
    line: int = 0
    """Where its translation starts."""

    @property
    def printed(self) -> str:
        """Empty if the text stays English."""
        return "" if self.is_fuzzy or self.translation.isspace() else self.translation


def entries_of(text: str, source: object) -> dict[Key, Entry]:
    """The header is one of them. Obsolete ones are comments."""
    entries: dict[Key, Entry] = {}
    for key, entry in _entries(text, source):
        first = entries.get(key, Entry())
        if first.printed and entry.printed not in ("", first.printed):
            raise InputError(f"{source}, line {entry.line}: line {first.line} translates the same text; delete one")
        entries[key] = first if first.printed else entry
    return entries


def _entries(text: str, source: object) -> Iterator[tuple[Key, Entry]]:
    parts: dict[str, str] = {}
    keyword, start, is_fuzzy, is_next_fuzzy = "msgstr", 0, False, False

    def finished() -> list[tuple[Key, Entry]]:
        return [((parts["msgid"], parts.get("msgctxt", "")), Entry(parts["msgstr"], is_fuzzy, start))] if parts else []

    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line or line[0] == "#":
            # The mark of an obsolete entry must not pass to the next one.
            is_next_fuzzy = (is_next_fuzzy and line[:2] != "#~") or (line[:2] == "#," and "fuzzy" in line)
            continue
        statement = _STATEMENT.fullmatch(line)
        if not statement or not (statement[1] or parts):
            raise InputError(
                f'{source}, line {number}: {line[:40]!r} cannot be read; write msgid "..." or msgstr "...", with '
                'straight quotation marks on each line, and \\" for one within the text'
            )
        if statement[1]:
            if statement[1] not in _MAY_FOLLOW[keyword]:
                raise InputError(f"{source}, line {number}: a {_MAY_FOLLOW[keyword][-1]} is missing before it; add it")
            if keyword == "msgstr":
                yield from finished()
                parts, is_fuzzy, is_next_fuzzy = {}, is_next_fuzzy, False
            keyword, start = statement[1], number
        parts[keyword] = parts.get(keyword, "") + _unescaped(statement[2])
    if keyword != "msgstr":
        raise InputError(f"{source}, line {start}: the file ends without a msgstr for this text; add it")
    yield from finished()


def _unescaped(text: str) -> str:
    return re.sub(r"\\(.)", lambda match: _ESCAPES.get(match[1], match[1]), text) if "\\" in text else text


def placeholders(text: str) -> set[str]:
    return set(PLACEHOLDER.findall(text))


def placeholder_fault(text: str, translation: str) -> str:
    """The cause and the cure, if there is one."""
    wanted, found = placeholders(text), placeholders(translation)
    if not translation or wanted == found:
        return ""
    causes = [f"lacks {{{name}}}" for name in sorted(wanted - found)]
    causes += [f"has {{{name}}}, which the English text has not" for name in sorted(found - wanted)]
    return f"the translation {' and '.join(causes)}; keep each name in braces as the English text has it"


def written(locale: str, entries: Mapping[Key, Entry], obsolete: Mapping[Key, Entry] | None = None) -> str:
    """Sorted, and without dates or line numbers, so that changes merge."""
    header = 'msgid ""\nmsgstr ""\n' + "".join(f'"{field}\\n"\n' for field in _FIELDS.format(locale).splitlines())
    current = ["#, fuzzy\n" * entry.is_fuzzy + _written(key, entry) for key, entry in sorted(entries.items())]
    former = [re.sub(r"(?m)^(?=.)", "#~ ", _written(*item)) for item in sorted((obsolete or {}).items())]
    return "\n".join([header, *current, *former])


def _written(key: Key, entry: Entry) -> str:
    from babel.messages.pofile import normalize

    text, context = key
    statements = {"msgctxt": context} if context else {}
    statements |= {"msgid": text, "msgstr": entry.translation}
    return "".join(f"{keyword} {normalize(value, width=110)}\n" for keyword, value in statements.items())
