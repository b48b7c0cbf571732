"""Whether the code of a question is that of a built book. Its rules decide, and not its name."""

from collections.abc import Collection, Iterable
from pathlib import Path, PureWindowsPath

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.editions import CODES, code_named
from atlas.mechanics.codes.files import flattened
from atlas.members.column_fields import COLUMN_FIELDS
from atlas.tabular.records import Record
from atlas.tools.carried import CODE_SUFFIX, CarriedFile, carried, names_file
from atlas.tools.problems import InputError, Message

CODE_FIELD = COLUMN_FIELDS["code"]._replace(file_suffix="")
"""For the table of a query. It leaves a file to `read_codes_of`, since the store may have the only copy."""


def read_codes_of(records: Iterable[Record], folder: Path, stored: Collection[str]) -> None:
    """Replaces each path of a code by its file, which is read once."""
    files: dict[str, str] = {}
    for place, values in records:
        if (name := values.get("code")) is not None:
            try:
                values["code"] = files[name] = files.get(name) or _found(name, folder, stored)
            except InputError as error:
                raise InputError(f"{place}: code: {error}") from None


def _found(name: str, folder: Path, stored: Iterable[str]) -> str:
    """The file that `name` has in `folder`, or else the one of that name among the `stored` codes."""
    if isinstance(name, CarriedFile) or not names_file(name, CODE_SUFFIX):
        return name
    path = PureWindowsPath(name := str(name).strip())
    alike = {code for code in stored if str(code) == path.name}
    return alike.pop() if len(alike) == 1 and not (folder / path.as_posix()).is_file() else carried(name, folder)


def codes_meant(asked: str, stored: Collection[str]) -> list[str]:
    """Those that have the rules of the asked code. Among several, its name chooses."""
    code = code_named(_found(asked, Path(), stored))
    alike = [name for name in stored if CODES[name].identity == code.identity]
    if not alike and (namesakes := [name for name in stored if str(name) == str(code.name)]):
        raise InputError(f"code: the book has no such charts: {other_rules(CODES[namesakes[0]], code)}")
    return [name for name in alike if str(name) == str(code.name)] or alike


def other_rules(charted: Code, asked: Code) -> str:
    """Why a book under one code does not hold under another, if it does not."""
    if charted.identity == asked.identity:
        return ""
    if str(charted.name) != str(asked.name):
        return Message(f"it is for {charted.name}, not {asked.name}")
    before, now = (dict(flattened(code.table["rules"])) for code in (charted, asked))
    keys = ", ".join(key for key in before | now if before.get(key) != now.get(key))
    return Message(f"it was built when {asked.name} had other values of {keys}; build it again")


def check_names_differ(codes: Iterable[str]) -> None:
    """A store and a query know a file by its name, without its folder."""
    names = [str(code) for code in set(codes)]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"code: two files are named {twice[0]}; rename one")
