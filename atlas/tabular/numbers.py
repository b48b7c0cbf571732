"""Numbers with a decimal point or comma and thousands marks, and the units that they carry."""

import math
import re
from collections.abc import Iterable

from atlas.tabular.text import MINUS_SIGNS

UNITS: dict[str, dict[str, float]] = {
    "length": {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001},
    "area": {"m2": 1.0, "cm2": 1e-4, "mm2": 1e-6},
    "force": {"kn": 1.0, "n": 0.001, "mn": 1000.0},
    "moment": {"knm": 1.0, "nm": 0.001, "mnm": 1000.0, "kncm": 0.01, "knmm": 0.001, "nmm": 1e-6},
    "line load": {"kn/m": 1.0, "n/mm": 1.0, "mn/m": 1000.0},
    "area load": {"kn/m2": 1.0, "kpa": 1.0},
    "spring": {"knm/rad": 1.0, "mnm/rad": 1000.0},
    "per cent": {"": 1.0, "%": 1.0},
    "days": {"": 1.0, "d": 1.0, "days": 1.0, "tage": 1.0},
    "stress": {"": 1.0, "mpa": 1.0, "n/mm2": 1.0, "mn/m2": 1.0, "gpa": 1000.0},
    "angle": {"": 1.0, "°": 1.0, "deg": 1.0, "degree": 1.0, "degrees": 1.0, "grad": 1.0},
    "tilt": {"": 1.0, "rad": 1.0},
    "strain": {"": 1.0, "‰": 1.0},
    "number": {"": 1.0},
}
"""Factors to m, m², kN and its quotients, MPa, degrees, radians and per mille. Only the empty unit may be left out."""

UNIT_EXAMPLES = {
    "length": "m, cm or mm",
    "area": "cm2 or mm2",
    "force": "kN, MN or N",
    "moment": "kNm, MNm or Nm",
    "line load": "kN/m",
    "area load": "kN/m2",
    "spring": "kNm/rad or MNm/rad",
}

_GROUPING = re.compile(r"(?<=\d)[ '’\u00a0\u202f\u2009](?=\d{3}(?!\d))")
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d{{1,3}})?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}


def plain_unit(text: str) -> str:
    plain = re.sub(r"[\s\[\]()*·⋅^.]", "", text.translate(MINUS_SIGNS).casefold().replace("²", "2"))
    return "" if plain in ("-", "1", "/") else plain.replace("kn-m", "knm")


def is_unit(text: str) -> bool:
    return any(plain_unit(text) in units for units in UNITS.values())


def readings(text: str) -> dict[str, float]:
    """The value of `text` for each decimal mark under which it is a number."""
    text = _GROUPING.sub("", re.sub(r"^([+-])\s+", r"\1", text.translate(MINUS_SIGNS)))
    return {
        mark: float(text.replace("," if mark == "." else ".", "").replace(",", "."))
        for mark, form in _FORMS.items()
        if form.fullmatch(text)
    }


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The one mark that the unambiguous numbers among `texts` use, if there is one."""
    marks = {next(iter(found)) for text in texts if len(found := readings(text)) == 1}
    return marks.pop() if len(marks) == 1 else None


def number(text: str, mark: str | None) -> float:
    found = readings(text)
    if not found or not all(map(math.isfinite, found.values())):
        raise ValueError(f"'{text[:40]}' is not a number; write the number alone, with its unit in the header")
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    if mark is None:
        choices = " or ".join(f"{value:g}" for value in found.values())
        raise ValueError(f"'{text}' may mean {choices}; write it without a thousands mark, or give --decimal")
    return found[mark]
