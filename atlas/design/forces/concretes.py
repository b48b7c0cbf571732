"""The concrete of a modelled member, where its name or its strength leaves no doubt."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from atlas.design.forces.choosing import is_like
from atlas.design.forces.layouts import matched
from atlas.design.forces.model import Texts, amount
from atlas.design.forces.modelled import ModelledMember
from atlas.mechanics.codes.concrete import class_strength
from atlas.mechanics.codes.grades import concrete_class
from atlas.tabular.numbers import UNITS, plain_unit, split_unit
from atlas.tools.problems import InputError

_CLASS = re.compile(r"(?<![A-Za-z])(?<!L )C ?(\d{2,3}) ?[/_-] ?(\d{2,3})(?!\d)", re.IGNORECASE)
_LIGHTWEIGHT = r".*((?<![a-z])LC ?\d|light ?weight|leicht).*"
_BY_CYLINDERS = r".*(psi|ksi|f'? ?c(?!u)).*"
_MAY_BE_BY_CUBES = r".*(fcu|cube|(?<![a-z])(M|B|C|K|G|grade)[ -]?\d{2,3}(?!\d)).*"
_LEAST_STRENGTH, _GREATEST_STRENGTH = 8.0, 130.0
_SAME = 0.02
_STRESSES = UNITS["strength"] | {
    f"{force}/{length}2": kilonewtons / metres**2 / 1000
    for force, kilonewtons in UNITS["force"].items()
    for length, metres in UNITS["length"].items()
}


def concrete_of(member: ModelledMember, meanings: Mapping[str, str], *, is_aci: bool) -> dict[str, Any]:
    """As the keys of a schedule. `meanings` are the user's, by patterns for the names of materials."""
    if not (name := member.texts.get("material")):
        raise InputError("the files name no concrete")
    if meant := next((meant for pattern, meant in meanings.items() if is_like(name, pattern)), None):
        grade: str | float = amount(meant, _STRESSES.get(plain_unit(split_unit(meant)[1])), _LEAST_STRENGTH) or meant
    else:
        grade = _class_by_name(member.texts) or _cylinder_strength(member)
    if is_aci:
        return {"fc": class_strength(_checked(grade)) if isinstance(grade, str) else round(grade, 4)}
    return {"concrete": grade if isinstance(grade, str) else _checked(f"C{math.floor(10 * grade + 0.01) / 10:g}")}


def _checked(grade: str) -> str:
    try:
        return concrete_class(grade)
    except ValueError as error:
        raise InputError(str(error).partition(";")[0]) from None


def _strength(texts: Texts) -> float | None:
    strength = amount(texts.get("fc", ""), _STRESSES.get(texts.get("fc_unit", "")), _LEAST_STRENGTH)
    return strength if strength and 0 < strength < _GREATEST_STRENGTH else None


def _class_by_name(texts: Texts) -> str | None:
    """A material that was copied and edited may have kept its name, so its strength must agree."""
    quality, strength = texts.get("quality", ""), _strength(texts)
    name = quality if any(map(str.isdigit, quality)) else texts["material"]
    if matched(_LIGHTWEIGHT, name) or matched("yes", texts.get("lightweight", "")):
        raise InputError(f"the concrete '{name}' is lightweight")
    if len(found := _CLASS.findall(name)) != 1:
        return None
    if strength and not any(math.isclose(strength, float(figure), rel_tol=_SAME) for figure in found[0]):
        raise InputError(f"the material '{name}' has a strength of {strength:.4g} MPa, which contradicts its name")
    with suppress(ValueError):
        return concrete_class("C{}/{}".format(*found[0]))
    raise InputError(f"the material '{name}' is no known class")


def _cylinder_strength(member: ModelledMember) -> float:
    """The same field holds the strength of cubes under the British, Indian and Chinese codes."""
    model, name, strength = member.model, member.texts["material"], _strength(member.texts)
    if strength is None:
        raise InputError(f"the material '{name}' names no class")
    is_by_code = model.saying(model.layout.cylinder_strength) and not matched(_MAY_BE_BY_CUBES, name)
    if not (is_by_code or matched(_BY_CYLINDERS, name)):
        raise InputError(f"the {strength:.4g} MPa of the material '{name}' may be a strength of cubes or of cylinders")
    return strength
