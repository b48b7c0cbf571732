"""The text of a TOML file as people type and save it: its tables, its statements, and the line of each key."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from atlas.tools.problems import InputError, Message
from atlas.tools.text import MINUS_SIGNS

_CURLY_STRING = r'[“”„][^“”"\n]*[“”]'
_STRING_OR_COMMENT = re.compile(
    rf'''({_CURLY_STRING}|"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*)'''
)

Keys = dict[str, Any]
Place = tuple[str | int, ...]
"""The keys that lead to a value. A table under [[heading]] is counted from 0."""


def read_toml(text: str, source: str) -> Keys:
    """Its keys are in lower case."""
    pieces = _STRING_OR_COMMENT.split(text)
    pieces[::2] = [_plain(code) for code in pieces[::2]]
    pieces[1::2] = [f'"{text[1:-1]}"' if re.fullmatch(_CURLY_STRING, text) else text for text in pieces[1::2]]
    for items in re.findall(r"\[[^][]*\]", "".join(pieces[::2])):
        # [0,10,20] is plain TOML, but [0,5, 1,5] may well mean halves.
        if re.search(r"\d,\d", items) and "." not in items and re.search(r"\d[,;]\s+-?\d", items):
            cure = "write decimal points, and a space after each comma between numbers"
            raise refusal(source, [f"the commas in {items} may be decimal commas: {cure}"])
    try:
        return _lower_keys(tomllib.loads("".join(pieces) + "\n"))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise refusal(source, [f"not valid TOML: {error}; {_cure(text, error)}"]) from None


def refusal(source: str, faults: Iterable[str]) -> InputError:
    return InputError("\n".join(f"{source}: {fault}" for fault in faults))


def statements_of(text: str) -> Iterator[str]:
    """Its lines, but a string or a list that runs over several is one."""
    text = text.removesuffix("\n") + "\n"
    start = depth = 0
    for mark in re.finditer(r"[][{}\n]", _STRING_OR_COMMENT.sub(lambda found: " " * len(found[0]), text)):
        depth += (mark[0] in "[{") - (mark[0] in "]}")
        if mark[0] == "\n" and not depth:
            yield text[start : mark.end()]
            start = mark.end()


def line_of(place: Place, text: str) -> int | None:
    """Where the text gives this key, or else the nearest table that would hold it."""
    lines = list(_lines(text))
    within = (line for size in range(len(place), 0, -1) for found, line in lines if found[:size] == place[:size])
    return next(within, None)


def _lines(text: str) -> Iterator[tuple[Place, int]]:
    heading: Place = ()
    line, repeats = 1, Counter[Place]()
    for statement in statements_of(text):
        if found := re.match(r"\s*(\[\[?)([^]]+)", statement):
            heading = _dotted(found[2])
            repeats[heading] += found[1] == "[["
            heading = (heading[0], repeats[heading[:1]] - 1, *heading[1:]) if repeats[heading[:1]] else heading
            yield heading, line
        elif found := re.match(r"([^#=]+)=", statement):
            yield (*heading, *_dotted(found[1])), line
        line += statement.count("\n")


def _dotted(key: str) -> Place:
    return tuple(part.strip().strip("\"'").lower() for part in key.split("."))


def _cure(text: str, error: Exception) -> str:
    at = re.search(r"at line (\d+)", str(error))
    line = f"{text}\n".split("\n")[int(at[1]) - 1].partition("#")[0] if at else ""
    if str(error).startswith("Cannot "):
        return Message("a key or a heading stands twice; remove one")
    if fraction := re.search(r"=\s*(\d+\s*/\s*\d+)", line):
        return Message(f'put a fraction in quotes: "{fraction[1]}"')
    if re.search(r"\d\s*%", line):
        return Message("write a share as a number, such as 0.003 for 0.3 %")
    if re.search(r"=\s*(True|False|TRUE|FALSE)\b", line):
        return Message("write true and false in small letters")
    if re.search(r"=\s*[\d.,]+\s*[A-Za-z]+\s*$", line):
        return Message("write the number without its unit")
    if "\\" in line:
        return Message("write a path with / between its folders")
    return Message('write text in straight quotes ("C30/37") and numbers with a decimal point')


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
