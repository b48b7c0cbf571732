"""Reading a code from its TOML file. docs/codes.md describes the format."""

import tomllib
from collections.abc import Collection, Mapping
from dataclasses import fields
from math import inf
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.detailing import Detailing, key_in_file
from atlas.tools.problems import InputError, Message, suggestion

SHIPPED = Path(__file__).parent

Table = dict[str, Any]

_WORDS = ("title", "short_title", "source", "recalled", "f_cd_formula")
_KEYS_AT_TOP = ("extends", "position", *_WORDS, "rules")
_KEYS_OF_DETAILING = [key_in_file(field.name) for field in fields(Detailing)]
_KEYS_OF_CODE = [field.name for field in fields(Code) if field.name not in ("name", "detailing", *_WORDS)]
_CODE = TypeAdapter(Code)


def read_codes(*folders: Path) -> dict[str, Code]:
    """A code for each file, named as the file is. They are listed by `position`, and those without one come last."""
    tables = {path.stem: _table(path) for folder in folders for path in sorted(folder.glob("*.toml"))}
    names = sorted(tables, key=lambda name: tables[name].get("position", inf))
    return {name: _code(name, _resolved(name, tables)) for name in names}


def _table(path: Path) -> Table:
    try:
        table = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{path.name} is not TOML in UTF-8: {error}") from None
    _refuse_unknown(path.stem, table, _KEYS_AT_TOP)
    if not isinstance(rules := table.setdefault("rules", {}), dict):
        raise InputError(f"{path.name}: rules is a table; write [rules] above its keys")
    _refuse_unknown(path.stem, rules, [*_KEYS_OF_CODE, *_KEYS_OF_DETAILING])
    by_class = rules.get("by_class", {})
    if not (isinstance(by_class, dict) and all(isinstance(changes, dict) for changes in by_class.values())):
        raise InputError(f"{path.name}: by_class holds a table for each class, as in B15 = {{ least_bar_mm = 12 }}")
    if not isinstance(table.get("position", inf), int | float):
        raise InputError(f"{path.name}: position is the place in the list of codes; write a number, or remove it")
    if "title" not in table:
        raise InputError(f"{path.name}: 'title' is missing: add it, so that no page names another code")
    return table


def _refuse_unknown(name: str, table: Table, known: Collection[str]) -> None:
    if faults := [
        Message(f"{name}.toml: unknown key '{key}': {suggestion(key, known)}") for key in table if key not in known
    ]:
        raise InputError("\n".join(faults))


def _resolved(name: str, tables: Mapping[str, Table], heirs: tuple[str, ...] = ()) -> Table:
    """The file's table, laid over that of the code that it extends."""
    table = tables[name]
    if "extends" not in table:
        return table
    if (parent := str(table["extends"])) not in tables:
        raise InputError(f"{name}.toml: extends = '{parent}' is not known: {suggestion(parent, tables)}")
    if name in heirs:
        raise InputError(f"{name}.toml extends itself, by way of {parent}; name another code")
    return _overlaid(_resolved(parent, tables, (*heirs, name)), table)


def _overlaid(inherited: Table, changes: Table) -> Table:
    """Tables within tables are merged key by key. Any other value, a list too, is replaced."""
    merged = inherited | changes
    for key in inherited.keys() & changes.keys():
        if isinstance(inherited[key], dict) and isinstance(changes[key], dict):
            merged[key] = _overlaid(inherited[key], changes[key])
    return merged


def _code(name: str, table: Table) -> Code:
    values = {key: table[key] for key in _WORDS if key in table}
    values |= {key: value for key, value in table["rules"].items() if key in _KEYS_OF_CODE}
    detailing = {key: value for key, value in table["rules"].items() if key in _KEYS_OF_DETAILING}
    by_class = {concrete: detailing | changes for concrete, changes in sorted(values.get("by_class", {}).items())}
    try:
        return _CODE.validate_python(values | {"name": name, "detailing": detailing, "by_class": by_class})
    except ValidationError as error:
        raise InputError("\n".join(f"{name}.toml: {_complaint(fault)}" for fault in error.errors())) from None


def _complaint(fault: Mapping[str, Any]) -> str:
    key = ".".join(str(part) for part in fault["loc"] if part != "detailing")
    reason = fault["msg"].removeprefix("Value error, ")
    if fault["type"] == "unexpected_keyword_argument":
        return Message(f"unknown key '{key}': remove it, or spell it as the shipped files do")
    if fault["type"] == "missing":
        return Message(f"'{key}' is missing: add it")
    return f"{key}: {reason[0].lower()}{reason[1:]}" if key else reason
