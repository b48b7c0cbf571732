"""Numbers with a decimal point or comma and thousands marks, and the units that they carry."""

import math
import re
import unicodedata

from atlas.tools.text import MINUS_SIGNS

_LENGTHS = {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_POUND = 0.0044482216152605
_FORCES = {"kn": 1.0, "n": 0.001, "dan": 0.01, "mn": 1000.0, "tonf": 9.80665, "mton": 9.80665, "kgf": 0.00980665}
_FORCES |= {"kip": 1000 * _POUND, "kips": 1000 * _POUND, "lbf": _POUND, "lb": _POUND}
_STRESSES = {"mpa": 1.0, "n/mm2": 1.0, "mn/m2": 1.0, "gpa": 1000.0, "kn/mm2": 1000.0, "kn/cm2": 10.0, "kn/m2": 0.001}
_STRESSES |= {"ksi": _POUND / 0.0254**2, "psi": _POUND / 0.0254**2 / 1000}

UNITS: dict[str, dict[str, float]] = {
    "length": _LENGTHS,
    "area": {"m2": 1.0, "cm2": 1e-4, "mm2": 1e-6, "in2": 0.0254**2},
    "force": _FORCES,
    "moment": {force + arm: _FORCES[force] * _LENGTHS[arm] for force in _FORCES for arm in _LENGTHS},
    "line load": {"kn/m": 1.0, "n/mm": 1.0, "n/m": 0.001, "kn/cm": 100.0, "kn/mm": 1000.0, "mn/m": 1000.0},
    "area load": {"kn/m2": 1.0, "kpa": 1.0, "n/m2": 0.001, "pa": 0.001},
    "slab load": {"kn/m2": 1.0, "kpa": 1.0, "n/m2": 0.001, "pa": 0.001, "kn/m": 1.0},
    "slab steel": {"m2/m": 1.0, "cm2/m": 1e-4, "mm2/m": 1e-6, "cm2": 1e-4, "mm2": 1e-6},
    "spring": {"knm/rad": 1.0, "mnm/rad": 1000.0},
    "per cent": {"": 1.0, "%": 1.0},
    "days": {"": 1.0, "d": 1.0},
    "years": dict.fromkeys(("", "a", "years", "jahre"), 1.0),
    "stress": {"": 1.0} | _STRESSES,
    "strength": _STRESSES,
    "angle": {"": 1.0, "°": 1.0},
    "tilt": {"": 1.0, "rad": 1.0},
    "strain": {"": 1.0, "‰": 1.0},
    "number": {"": 1.0},
}
"""Factors to m, m², kN and its quotients, MPa, degrees, radians and per mille. Only the empty unit may be left out."""

UNIT_EXAMPLES = {
    "length": "m, cm, mm, ft or in",
    "area": "cm2, mm2 or in2",
    "force": "kN, MN, N, kip or lb",
    "moment": "kNm, MNm, Nm, kip-ft or kip-in",
    "strength": "ksi, psi or MPa",
    "line load": "kN/m",
    "area load": "kN/m2",
    "slab load": "kN/m2",
    "slab steel": "cm2/m or mm2/m",
    "spring": "kNm/rad or MNm/rad",
}

POSSIBLE = {
    "length": (0.005, 400.0),
    "area load": (0.0, 999.0),
    "slab load": (0.0, 999.0),
    "per cent": (0.0, 100.0),
    "angle": (0.0, 360.0),
    "strain": (0.0, 999.0),
}
"""The magnitudes that a quantity can have at all. They tell that 3.125 m is not 3125 m, and 3.125 mm not 3 mm."""

_SPELLINGS = {
    spelling: unit
    for unit, spellings in {
        "": "- -- 1 / text unitless dimensionless none nounit yes/no ohne keine dimensionslos einheitenlos",
        "°": "deg degree degrees grad",
        "in": "inch inches",
        "in2": "sqin",
        "ft": "foot feet",
        "kipft": "kft ftkip ftkips ftk",
        "kipin": "inkip inkips",
        "rad": "radian radians",
        "d": "day days tage",
        "%": "percent prozent",
        "‰": "permille promille mm/m",
    }.items()
    for spelling in spellings.split()
}
_ALL_UNITS = {unit for units in UNITS.values() for unit in units}
_SIGNS_AND_DIGITS = MINUS_SIGNS | str.maketrans("０１２３４５６７８９．，＋", "0123456789.,+")
_WITH_UNIT = re.compile(r"([^A-Za-z]*\d)\s*([A-Za-z%‰°].*)")
_WITH_WORD = re.compile(r"([^A-Za-z]*\d)\s*([^\W\d_][\w./*·-]{0,9}|['\"])")
_GROUPING = re.compile(r"(?<=\d)[ '’\u00a0\u202f\u2009](?=\d{3}(?!\d))")
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+(?:[{mark}]\d*)?"
        rf"|(?:\d+(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d{{1,3}})?)",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}


def plain_unit(text: str) -> str:
    """The key in UNITS for any spelling of a unit, such as 'knm' for 'KN-m' and '' for 'Unitless'."""
    plain = unicodedata.normalize("NFKC", text.translate(MINUS_SIGNS)).casefold()
    plain = re.sub(r"(?<=[nfpsbk])[-x](?=[cmfi])|(?<=[tn])-(?=k)", "", re.sub(r"[\s\[\]()*·⋅∙×^.]", "", plain))
    return _SPELLINGS.get(plain, plain)


def is_unit(text: str) -> bool:
    return plain_unit(text) in _ALL_UNITS


def split_unit(text: str) -> tuple[str, str]:
    """'30 cm' as '30' and 'cm'. Text that does not end in a unit stays whole."""
    parts = _WITH_UNIT.fullmatch(text)
    return (parts[1], parts[2]) if parts and is_unit(parts[2]) else (text, "")


def unknown_unit(text: str) -> str:
    """The 'k' of '-500k': a word behind a number that is no unit of ours."""
    parts = _WITH_WORD.fullmatch(text)
    return parts[2] if parts and readings(parts[1]) and not readings(text) and not is_unit(parts[2]) else ""


def unit_fault(unit: str, quantity: str, where: str) -> str:
    """The cause and the cure for a unit that is lacking or does not fit. It follows the name of what has it."""
    if quantity not in UNIT_EXAMPLES:
        return f"cannot have the unit '{unit}'; convert the values, and remove the unit"
    cause = f"the unit '{unit}', which does not fit" if unit else "no unit"
    return f"has {cause}; write {UNIT_EXAMPLES[quantity]} {where}"


def readings(text: str) -> dict[str, float]:
    """The value of `text` for each decimal mark under which it is a number."""
    text = _GROUPING.sub("", re.sub(r"^([+-])\s+", r"\1", text.translate(_SIGNS_AND_DIGITS)))
    if text.endswith("-") and text[-2:-1].isdigit():
        text = "-" + text[:-1]
    return {
        mark: float(text.replace("," if mark == "." else ".", "").replace(",", "."))
        for mark, form in _FORMS.items()
        if form.fullmatch(text)
    }


def number(text: str, mark: str | None) -> float:
    found = readings(text)
    if not found or not all(map(math.isfinite, found.values())):
        if text.startswith("(") and text.endswith(")") and readings(text[1:-1]):
            raise ValueError(f"'{text}' may be negative, or only set in brackets; write it with its sign")
        raise ValueError(f"'{text[:40]}' is not a number; write the number alone, with its unit in the header")
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    if mark is None:
        choices = " or ".join(f"{value:g}" for value in found.values())
        raise ValueError(f"'{text}' may mean {choices}; write it without a thousands mark, or give --decimal")
    return found[mark]
