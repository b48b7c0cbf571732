"""Recording in a user's code file who has checked which rules."""

import datetime
import json
from collections.abc import Collection, Mapping
from pathlib import Path

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.editions import CODES
from atlas.register.entries import entries_of
from atlas.register.rule import SUBJECTS
from atlas.tools.carried import CODE_SUFFIX, CarriedFile, carried, names_file
from atlas.tools.files import check_output, write_whole
from atlas.tools.problems import InputError, suggestion
from atlas.tools.settings import named

_ALL = "all"


def file_to_sign(path: Path, code: str | None) -> CarriedFile:
    """The user's file; or a new one that changes nothing of the shipped `code`, and so can hold its sign-offs."""
    if not names_file(path, CODE_SUFFIX):
        example = f"office.toml --code {path if str(path) in CODES else 'en-2004'}"
        raise InputError(f"{path}: a sign-off goes into a .toml file of your own, as in 'atlas sign {example}'")
    shipped = CODES[named("--code", code, CODES)] if code else None
    if path.exists():
        file = carried(path)
        if shipped and shipped.files[0] is not next((each for each in CODES[file].files if each.is_shipped), None):
            raise InputError(
                f"{path} exists already, and does not extend {code}; choose another name, or leave out --code"
            )
        return file
    if not shipped:
        raise InputError(
            f"{path} does not exist; to make it, name the code that you have checked, as in --code en-2004"
        )
    check_output("sign", path, CODE_SUFFIX)
    return CarriedFile(path.name, f"extends = {_quoted(shipped.name)}\ntitle = {_quoted(shipped.title)}\n\n[rules]\n")


def stamps_named(code: Code, names: Collection[str]) -> dict[str, str]:
    """A name is that of a rule, of a subject, or 'all'."""
    entries = entries_of(code)
    known = [_ALL, *SUBJECTS, *(entry.rule.name for entry in entries)]
    if unknown := [name for name in names if name not in known]:
        raise InputError("\n".join(f"{code.name} has no rule '{name}': {suggestion(name, known)}" for name in unknown))
    return {entry.rule.name: entry.stamp for entry in entries if {_ALL, entry.rule.subject, entry.rule.name} & {*names}}


def sign(file: CarriedFile, path: Path, stamps: Mapping[str, str], by: str, against: str, date: datetime.date) -> Code:
    """Add a sign-off to the end of the file. Each stamp must be that of the rule as it is now."""
    now = stamps_named(CODES[file], [_ALL])
    if stale := [name for name, stamp in stamps.items() if now.get(name) != stamp]:
        raise InputError(
            f"{path}: the checklist has other rules than this code for {', '.join(stale)}. If it was made for this "
            f"code, they have changed since: untick them, and check them on a new one from 'atlas rules {path}'"
        )
    lines = ["", "[[sign_off]]", f"by = {_quoted(by)}", f"date = {date}", f"against = {_quoted(against)}", "rules = ["]
    lines += [*(f'    "{name} {stamp}",' for name, stamp in stamps.items()), "]", ""]
    signed = CarriedFile(file, "\n".join([file.text.rstrip("\n"), *lines]), file.base)
    code = CODES[signed]
    write_whole(path, signed.text.encode())
    return code


def _quoted(text: str) -> str:
    return json.dumps(" ".join(text.split()), ensure_ascii=False)
