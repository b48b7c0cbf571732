"""What `--code` means for a book of deflections, which takes only the concrete's functions from a code."""

from typing import Any

from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.deflection.model import CLASSES, DeflectionModel
from atlas.tools.problems import InputError
from atlas.tools.settings import named

_FROM_A_CODE = ("modulus", "creep_code")


def check_holds_under(code: str, table: dict[str, Any]) -> None:
    """The book is the same under all codes that share its functions, as the annexes of one edition do."""
    keys = {key: table[key] for key in ("method", *_FROM_A_CODE) if key in table}
    model = DeflectionModel(concrete=next(iter(CLASSES)), **keys)
    fitting = [name for name, rules in CODES.items() if model.modulus == model.creep_code == rules.creep_code]
    if named("code", code, CODES) not in fitting:
        holds = f"It holds as it is under {', '.join(fitting)}. " * bool(fitting)
        raise InputError(
            f"it follows its own method, and has no key 'code'. {holds}"
            "Leave out --code, or set method, modulus and creep_code in a copy from 'atlas init'"
        )
