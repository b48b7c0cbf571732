"""The codes by name: a shipped one for each TOML file in this folder, and a user's own by the name of its file."""

from functools import lru_cache
from pathlib import Path
from typing import Annotated

from pydantic import PlainValidator

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.files import SHIPPED, read_code, read_codes
from atlas.tools.carried import CODE_SUFFIX, KEEPS_FILE, CarriedFile, carried, names_file
from atlas.tools.registry import Registry
from atlas.tools.settings import choice, named


@lru_cache(maxsize=64)
def _own_code(file: CarriedFile) -> Code:
    return read_code(file, CODES.data)


CODES: Registry[Code] = Registry(read_codes(SHIPPED), _own_code)

ONCE_WITHOUT_IMPERFECT_ENDS = "en-2023"
"""Early releases left N e_i out of the end sections under this code, and their stores get a warning."""


def code_name(value: object) -> str:
    """The key of CODES that `value` spells. The path of a file is read, and refused if the file has a fault."""
    if isinstance(value, str | Path) and names_file(value, CODE_SUFFIX):
        return _own_code(carried(value)).name
    return choice(value, CODES)


def code_named(value: object) -> Code:
    """For an argument: its error names the key."""
    return CODES[code_name(value) if names_file(value, CODE_SUFFIX) else named("code", value, CODES)]


CodeName = Annotated[str, PlainValidator(code_name), KEEPS_FILE]
