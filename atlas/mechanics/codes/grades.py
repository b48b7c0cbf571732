"""The names by which engineers order concrete and reinforcing steel."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from math import inf
from typing import Any

import numpy as np

from atlas.mechanics.codes import aci, old_grades
from atlas.mechanics.codes.concrete import BETA_R, CYLINDER_STRENGTH, class_strength
from atlas.mechanics.codes.editions import CODES, code_name
from atlas.tools.carried import CODE_SUFFIX, names_file
from atlas.tools.problems import InputError, Message, suggestion
from atlas.tools.settings import choice

_CUBE_STRENGTH = {strength: float(name.partition("/")[2]) for name, strength in CYLINDER_STRENGTH.items()}
_BRITISH = {28.0: "C28/35", 32.0: "C32/40"}
_CUBE_SCATTER = 3.0
ACI_KEYS = {"fc": "f_ck", "fy": "f_yk", "beta_dns": "phi_ef"}
"""The names of ACI 318, and the keys that hold their values."""

_CLASS = re.compile(r"c(\d{2,3}(?:\.\d+)?)(?:/(\d{2,3}(?:\.\d+)?))?")
_GRADE = re.compile(r"(?:grade|gr|bst|b|s)?(\d{3})(?:/\d{3})?(sp|[abcsm])?(?:\(([abc])\))?")
# BSt 500 S is a bar of class B and BSt 500 M a mesh of class A; the Polish B500SP is of class C.
_DUCTILITY = {"a": "A", "b": "B", "c": "C", "s": "B", "m": "A", "sp": "C"}

_STEEL_GROUP = re.compile(r"bst(i{2,3})[absmukg]?")
_AMBIGUOUS_GROUPS = {
    "ii": Message("'BSt 340', or 'BSt 360' for bars up to 18 mm"),
    "iii": Message("'BSt 420', or 'BSt 400' for bars above 18 mm from before 1972"),
}

# Mean cube strengths for which no source was found, each with a cautious estimate of f_ck.
_BY_MEAN_STRENGTH = {"b120": 0.0, "b160": 0.0, "b450": 25.0, "b600": 35.0}


def concrete_class(value: object, code: str | None = None) -> str:
    """The standard spelling of a class. One between those of the codes, such as C32/40 or C33, is taken too.

    With a `code`, it must be one of that code, and so is any class that a refusal offers in its place.
    """
    text, old = old_grades.spelled(value), old_grades.concrete(value)
    rules = CODES[code] if code and CODES[code].classes else None
    offered = rules.classes if rules else CYLINDER_STRENGTH
    if parts := _CLASS.fullmatch(text):
        name, fault = _cylinder_class(float(parts[1]), float(parts[2]) if parts[2] else None)
    elif text in _BY_MEAN_STRENGTH:
        raise ValueError(_on_mean_strength(text, offered))
    elif old and (old.class_of_1988 is None or (rules and old.class_of_1988 not in offered)):
        raise ValueError(_on_old_concrete(old, offered))
    elif (name := (old and old.class_of_1988) or text.upper()) in BETA_R:
        fault = None
    else:
        raise ValueError(f"{value!r} is not known: {suggestion(str(value), offered)}")
    if rules and not rules.has_class(name):
        raise ValueError(f"{code} has no {name}; {_cure_for_class(name, offered)}")
    if fault:
        raise ValueError(f"{value!r} is not known: {fault}")
    return name


def _cylinder_class(f_ck: float, f_cube: float | None) -> tuple[str, str | None]:
    """Its name, and what is wrong with the cube strength."""
    known = _BRITISH.get(f_ck) or next((name for name in CYLINDER_STRENGTH if class_strength(name) == f_ck), None)
    name = f"C{f_ck:g}" if f_cube is None else f"C{f_ck:g}/{f_cube:g}"
    if known:
        return known, None if f_cube is None or name == known else Message(f"did you mean '{known}'?")
    cube = np.interp(f_ck, list(_CUBE_STRENGTH), list(_CUBE_STRENGTH.values()))
    if f_cube is not None and abs(f_cube - cube) > _CUBE_SCATTER:
        return name, Message(f"f_ck = {f_ck:g} goes with a cube strength of about {cube:.0f}")
    return name, None


def _cure_for_class(name: str, offered: Mapping[str, float]) -> str:
    if name not in BETA_R:
        return Message(f"choose from {', '.join(offered)}")
    home = next(code for code, rules in CODES.items() if name in rules.classes)
    return Message(
        f"set code = {home}, which takes service loads, or keep the code and write one of {', '.join(offered)}"
    )


def _strongest_reached(f_ck: float, offered: Mapping[str, float]) -> str | None:
    """Among the offered classes, which may be those of 1988."""
    of_1988 = {old.class_of_1988: old.strength for old in old_grades.CONCRETES}
    strengths = {name: of_1988.get(name, inf) if name in BETA_R else strength for name, strength in offered.items()}
    return max((name for name in offered if strengths[name] <= f_ck), key=strengths.__getitem__, default=None)


def _on_old_concrete(old: old_grades.OldGrade, offered: Mapping[str, float]) -> str:
    cause = Message(
        f"{old.name} is an old grade with f_ck = {old.strength:g} MPa, which only a schedule under a code with "
        "partial factors takes"
    )
    if reached := _strongest_reached(old.strength, offered):
        return Message(f"{cause}; write '{reached}', the strongest class that it reaches")
    return Message(f"{cause}; it reaches no class, so use 'atlas design' with such a code")


def _on_mean_strength(text: str, offered: Mapping[str, float]) -> str:
    cause = Message(f"{text.upper()} is a mean cube strength in kp/cm² from before 1972, which equals no class")
    if (estimate := _strongest_reached(_BY_MEAN_STRENGTH[text], offered)) is None:
        return Message(f"{cause} and lies below all of them; find the class from cores")
    return Message(f"{cause}; find the class from cores, or write '{estimate}' as a cautious estimate")


def _steel_keys(grade: object) -> dict[str, Any]:
    """The keys that a grade sets. None at all if it is no grade."""
    text = old_grades.spelled(grade)
    if old := old_grades.steel(grade):
        f_yk, ductility = old.strength, old.ductility
    elif parts := _GRADE.fullmatch(text):
        f_yk, ductility = float(parts[1]), _DUCTILITY.get(parts[3] or parts[2])
    elif parts := _STEEL_GROUP.fullmatch(text):
        raise InputError(f"steel: {grade} has had more than one yield strength; write {_AMBIGUOUS_GROUPS[parts[1]]}")
    else:
        return {}
    return {"f_yk": f_yk} | ({"ductility": ductility} if ductility else {})


def is_aci(keys: Mapping[str, Any]) -> bool:
    """Whether their `code` spells one of the ACI family."""
    code = keys.get("code")
    return CODES[code_name(code)].is_aci if names_file(code, CODE_SUFFIX) else _spells_aci(str(code))


@lru_cache(maxsize=64)
def _spells_aci(code: str) -> bool:
    with suppress(ValueError):
        return CODES[choice(code, CODES)].is_aci
    return False


def _with_aci_names_read(keys: dict[str, Any]) -> dict[str, Any]:
    keys |= {key: keys.pop(name) for name, key in ACI_KEYS.items() if name in keys}
    f_c, f_y, sustained = keys.get("f_ck"), keys.get("f_yk"), keys.get("phi_ef", 0)
    if not (isinstance(f_c, int | float) and isinstance(f_y, int | float)):
        raise InputError(f"{aci.CODE} has no classes or grades: give fc and fy, the strengths of concrete and steel")
    if not (aci.admits_concrete(f_c) and f_c <= 120):
        raise InputError(f"fc = {f_c:.4g} MPa: it must be at least 2500 psi and at most 120 MPa; check its unit")
    if not (f_y >= 150 and aci.admits_steel(f_y)):
        raise InputError(f"fy = {f_y:.4g} MPa: it must be at least 150 MPa and at most 100 ksi; check its unit")
    if not (isinstance(sustained, int | float) and 0 <= sustained <= 1):
        raise InputError(f"beta_dns = {sustained}: the sustained share of the load must be at least 0 and at most 1")
    return keys | {"concrete": ""}


def with_grades_read(keys: Mapping[str, Any]) -> dict[str, Any]:
    """A grade such as B500B under `steel` becomes `f_yk` and `ductility`, and a lone `f_ck` names its class."""
    keys = dict(keys)
    if is_aci(keys):
        return _with_aci_names_read(keys)
    if foreign := [key for key in (*ACI_KEYS, "confinement") if keys.get(key) is not None]:
        raise InputError("\n".join(f"{key} goes with code = {aci.CODE} only; remove it" for key in foreign))
    if "concrete" not in keys and isinstance(keys.get("f_ck"), int | float):
        keys["concrete"] = f"C{keys['f_ck']:g}"
    if "steel" in keys and (meant := _steel_keys(keys["steel"])):
        grade = keys.pop("steel")
        for key, value in meant.items():
            if str(keys.setdefault(key, value)).upper().removesuffix(".0") != str(value).removesuffix(".0"):
                raise InputError(f"steel: {grade} means {key} = {value}, but {keys[key]} is given; remove one of them")
    return keys
