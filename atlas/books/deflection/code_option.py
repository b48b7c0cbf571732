"""What a code means for a book of deflections, which takes only the concrete's functions from it."""

import logging
from typing import Any

from atlas.mechanics.codes.beams import ALPHA_CC, GAMMA_C, GAMMA_S
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.editions import CODES, code_named
from atlas.mechanics.deflection.model import CLASSES, DeflectionModel
from atlas.tools.carried import CODE_SUFFIX, names_file
from atlas.tools.problems import InputError

_FROM_A_CODE = ("modulus", "creep_code")


def takes_as_key(code: str, table: dict[str, Any]) -> bool:
    """For `--code`. A user's file becomes the key `code`, so that the book knows who has checked its rules."""
    keys = {key: table[key] for key in ("method", *_FROM_A_CODE) if key in table}
    check_holds_under(code, DeflectionModel(concrete=next(iter(CLASSES)), **keys))
    _warn_of_factors(code_named(code))
    return names_file(code, CODE_SUFFIX) or "code" in table


def _warn_of_factors(code: Code) -> None:
    gamma_c, gamma_s = code.factors["persistent"]
    if code.alpha_cc / gamma_c < ALPHA_CC / GAMMA_C or gamma_s > GAMMA_S:
        logging.getLogger("atlas").warning(
            f"Warning: beams and slabs get their steel from f_cd = {ALPHA_CC} f_ck/{GAMMA_C} and f_yd = "
            f"f_yk/{GAMMA_S}, whatever the code. {code.name} has lower strengths, so design the steel on your own."
        )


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
