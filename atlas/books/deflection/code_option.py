"""What a code means for a book of deflections, which takes only the concrete's functions from it."""

import logging
from typing import Any

from atlas.mechanics.codes.editions import CODES, code_named
from atlas.mechanics.deflection.model import CLASSES, DeflectionModel
from atlas.register.notes import notes_on_beams
from atlas.tools.carried import CODE_SUFFIX, names_file
from atlas.tools.problems import InputError

_FROM_A_CODE = ("modulus", "creep_code")


def takes_as_key(code: str, table: dict[str, Any]) -> bool:
    """For `--code`. A user's file becomes the key `code`, so that the book knows who has checked its rules."""
    keys = {key: table[key] for key in ("method", *_FROM_A_CODE) if key in table}
    check_holds_under(code, DeflectionModel(concrete=next(iter(CLASSES)), **keys))
    if not (is_key := names_file(code, CODE_SUFFIX) or "code" in table):
        for note in notes_on_beams([code_named(code)]):
            logging.getLogger("atlas").warning(note)
    return is_key


def check_holds_under(code: str | None, model: DeflectionModel) -> None:
    """The book is the same under all codes that share its functions, as the annexes of one edition do."""
    if code is None or model.modulus == model.creep_code == code_named(code).creep_code:
        return
    fitting = [name for name, rules in CODES.items() if model.modulus == model.creep_code == rules.creep_code]
    holds = f"It holds as it is under {', '.join(fitting)}. " * bool(fitting)
    raise InputError(
        f"it follows its own method, whose modulus and creep are not those of {code}. {holds}"
        "Leave out the code, or set method, modulus and creep_code in a copy from 'atlas init'"
    )
