"""Reading a code from its TOML file. docs/annex.md describes the format."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import inf
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.file_faults import Fault, faults_of, refusal, slips_in
from atlas.mechanics.codes.file_keys import KEYS_OF_CODE, KEYS_OF_DETAILING, PROVENANCE, WORDS
from atlas.mechanics.codes.provenance import CodeFile
from atlas.tools.carried import CarriedFile
from atlas.tools.problems import Message, suggestion
from atlas.tools.settings import choice
from atlas.tools.toml_text import Keys, read_toml

SHIPPED = Path(__file__).parent

_CODE, _FILE = TypeAdapter(Code), TypeAdapter(CodeFile)


def read_codes(folder: Path) -> dict[str, Code]:
    """A code for each file, named as the file is. They are listed by `position`, each after the one that it extends."""
    files = [CarriedFile(path.name, path.read_text(encoding="utf-8")) for path in folder.glob("*.toml")]
    tables = {file: read_toml(file.text, file) for file in files}
    codes: dict[str, Code] = {}
    for file in sorted(files, key=lambda file: (tables[file].get("position", inf), file)):
        codes[Path(file).stem] = _code(Path(file).stem, file, tables[file], codes)
    return codes


def read_code(file: CarriedFile, shipped: Mapping[str, Code]) -> Code:
    """A user's own. Its name is the file, so that it goes wherever the name does."""
    return _code(file, file, read_toml(file.text, file), shipped)


def flattened(table: Keys) -> Iterator[tuple[str, object]]:
    """Each value with its dotted key."""
    for key, value in table.items():
        if isinstance(value, dict):
            yield from ((f"{key}.{inner}", item) for inner, item in flattened(value))
        else:
            yield key, value


def _code(name: str, file: CarriedFile, table: Keys, shipped: Mapping[str, Code]) -> Code:
    parent = _parent(file, table, shipped)
    if slips := list(slips_in(table, parent)):
        raise refusal(file, slips)
    keys = frozenset(dict(flattened(table.setdefault("rules", {}))))
    own = {key: table[key] for key in PROVENANCE if key in table}
    own |= {"name": str(name), "is_shipped": not isinstance(name, CarriedFile), "keys": keys}
    own["is_annex"] = bool(keys and parent and _leaves_choices(parent)) and not table.get("has_annexes")
    merged = _overlaid(parent.table if parent else {}, {key: table[key] for key in (*WORDS, "rules") if key in table})
    try:
        files = _FILE.validate_python(own), *(parent.files if parent else ())
        code = _CODE.validate_python(_fields(merged))
    except ValidationError as error:
        raise refusal(file, faults_of(error, keys)) from None
    return replace(code, name=name, parent=parent.name if parent else "", files=files, table=merged)


def _parent(file: CarriedFile, table: Keys, shipped: Mapping[str, Code]) -> Code | None:
    if file.base:
        return read_code(file.base, shipped)
    try:
        return shipped[choice(table["extends"], shipped)] if "extends" in table else None
    except ValueError:
        cure = suggestion(name := str(table["extends"]), shipped)
        raise refusal(file, [Fault(("extends",), Message(f"extends = '{name}' is not known: {cure}"))]) from None


def _leaves_choices(code: Code) -> bool:
    """A file that changes no rule, as one that only signs off, makes none of the national choices."""
    return next(file.has_annexes for file in code.files if file.keys)


def _overlaid(inherited: Mapping[str, object], changes: Keys) -> Keys:
    """Tables within tables are merged key by key. Any other value, a list too, is replaced."""
    merged = {**inherited, **changes}
    for key, change in changes.items():
        if isinstance(table := inherited.get(key), dict) and isinstance(change, dict):
            merged[key] = _overlaid(table, change)
    return merged


def _fields(table: Keys) -> Keys:
    values = {key: table[key] for key in WORDS if key in table}
    values |= {key: value for key, value in table["rules"].items() if key in KEYS_OF_CODE}
    detailing = {key: value for key, value in table["rules"].items() if key in KEYS_OF_DETAILING}
    by_class = {name.upper(): _overlaid(detailing, keys) for name, keys in sorted(values.get("by_class", {}).items())}
    return values | {"detailing": detailing, "by_class": by_class}
