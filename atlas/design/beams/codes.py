"""The code of a row of beams or slabs. It gives the modulus, the creep and the sign-offs, but no partial factors."""

import logging
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from atlas.mechanics.codes.editions import CODES, code_named
from atlas.register.notes import notes_on_beams
from atlas.tools.problems import InputError

_FROM_A_CODE = ("modulus", "creep_code")


def code_taken_from(values: dict[str, Any]) -> str | None:
    """Puts the functions of the row's `code` in its place. Gives the code's key, or else that of `creep_code`."""
    if "code" not in values:
        with suppress(KeyError, InputError):
            return code_named(values["creep_code"]).name
        return None
    code = code_named(values.pop("code"))
    if not code.creep_code:
        offered = ", ".join(name for name, rules in CODES.items() if rules.creep_code)
        raise InputError(f"code: the creep of {code.name} is not offered; choose from {offered}")
    if twice := [key for key in _FROM_A_CODE if key in values]:
        raise InputError(f"code sets {' and '.join(twice)} too; give one of them")
    values |= dict.fromkeys(_FROM_A_CODE, code.creep_code)
    return code.name


def note_codes(names: Iterable[str | None]) -> None:
    for note in notes_on_beams(CODES[name] for name in names if name):
        logging.getLogger("atlas").warning(note)
