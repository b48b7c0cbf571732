"""What can be wrong in a code's file, each with its line and its cure."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.file_keys import KEYS_AT_TOP, KEYS_OF_DETAILING, KEYS_OF_RULES, KEYS_UNDER_ACI
from atlas.tools.carried import CarriedFile
from atlas.tools.problems import InputError, Message, suggestion
from atlas.tools.toml_text import Keys, Place, line_of

_IN_THE_TEMPLATE = Message("those that 'atlas init annex' writes")


class Fault(NamedTuple):
    place: Place
    text: str


def refusal(file: CarriedFile, faults: Iterable[Fault]) -> InputError:
    lines = sorted({(line_of(fault.place, file.text) or 0, fault.text) for fault in faults})
    return InputError("\n".join(f"{file}{f', line {line}' * bool(line)}: {text}" for line, text in lines))


def slips_in(table: Keys, parent: Code | None) -> Iterator[Fault]:
    """Keys that are unknown, or stand in the wrong place."""
    yield from _unknown((), table, KEYS_AT_TOP)
    if "title" not in table:
        yield Fault((), Message("'title' is missing: add it above [rules], so that no page names another code"))
    if not isinstance(rules := table.get("rules", {}), dict):
        yield Fault(("rules",), Message("rules is a table; write [rules] above its keys"))
        return
    if parent is None and "steel_modulus" not in rules:
        yield Fault((), Message('name the code that it changes in its first line, as in extends = "en-2004"'))
    yield from _unknown(("rules",), rules, KEYS_OF_RULES)
    for key, value in rules.items():
        place, inner = ("rules", key), KEYS_OF_RULES.get(key)
        if parent and parent.is_aci and key in KEYS_OF_RULES and key not in KEYS_UNDER_ACI:
            yield Fault(place, Message(f"{key}: {parent.title} has no use for it; remove it"))
        elif key == "by_class":
            yield from _slips_by_class(value)
        elif inner and isinstance(value, dict):
            yield from _unknown(place, value, inner)
        elif inner and value is not False:
            cure = Message(f"write {key}.{inner[0]} = ..., with any of the keys {', '.join(inner)}")
            yield Fault(place, Message(f"{key} is a table; {cure}"))


def _slips_by_class(by_class: object) -> Iterator[Fault]:
    place = "rules", "by_class"
    if not (isinstance(by_class, dict) and all(isinstance(changes, dict) for changes in by_class.values())):
        yield Fault(place, Message("by_class holds a table for each class, as in B15 = { least_bar_mm = 12 }"))
        return
    for name, changes in by_class.items():
        yield from _unknown((*place, name), changes, KEYS_OF_DETAILING)


def _unknown(place: Place, table: Keys, known: Collection[str]) -> Iterator[Fault]:
    for key in (key for key in table if key not in known):
        cure = _move(key) or suggestion(key, known).replace(", ".join(KEYS_OF_RULES), _IN_THE_TEMPLATE)
        yield Fault((*place, key), Message(f"unknown key '{'.'.join(map(str, (*place[1:], key)))}': {cure}"))


def _move(key: str) -> str:
    """The cure for a key that exists elsewhere in the file."""
    if key in KEYS_AT_TOP:
        return Message("move it above the first heading")
    return Message("move it right below the heading [rules]") if key in KEYS_OF_RULES else ""


def faults_of(error: ValidationError, given: Collection[str]) -> Iterator[Fault]:
    """`given` are the file's own keys. A fault between two values is laid to the first of them that it names."""
    for fault in error.errors():
        place = tuple(part.lower() if isinstance(part, str) else part for part in fault["loc"] if part != "detailing")
        key, reason = ".".join(part for part in place if isinstance(part, str)), _reason(fault)
        if fault["type"] == "value_error" and (not place or isinstance(fault["input"], dict)):
            names = [".".join(filter(None, (key, word))) for word in re.findall(r"[\w.]+", reason)]
            place, text = tuple(next((name for name in names if name in given), key).split(".")), reason
        elif fault["type"] == "missing":
            text = Message(f"'{key}' {'lacks a value' if isinstance(place[-1], int) else 'is missing'}: add it")
        elif fault["type"] == "unexpected_keyword_argument":
            cure = _move(str(place[-1])) or Message("remove it")
            text = Message(f"unknown key '{key}': {cure}")
        else:
            text = Message(f"{key} = {fault['input']!r}: {reason}")
        yield Fault(place if place[0] in KEYS_AT_TOP else ("rules", *place), text)


def _reason(fault: Mapping[str, Any]) -> str:
    if fault["loc"][:1] == ("sign_off",) and fault["loc"][2:3] == ("rules",):
        return Message("each rule needs its stamp; let 'atlas sign' write the sign-off")
    cures = {
        "bool_type": Message("write true or false"),
        "float_type": Message("write a number"),
        "tuple_type": Message("write a list in square brackets"),
        "date_from_datetime_parsing": Message("write the date as in 2027-01-31"),
    }
    reason = cures.get(fault["type"], fault["msg"].removeprefix("Value error, "))
    return reason[0].lower() + reason[1:]
