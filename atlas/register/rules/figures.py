"""The numbers in the statement of a rule, and the column of the examples."""

from fractions import Fraction
from math import inf, pi
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.codes.aci import INCH
from atlas.mechanics.codes.code import Code
from atlas.mechanics.columns.column import Column
from atlas.members.load_case import LoadCase, real_column
from atlas.members.reinforcing import PlacedBar
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase

NONE = Phrase("none", context="rule")
_MOST_WHOLE = 1000


def exact(value: float, digits: int = 6) -> str:
    if value == inf:
        return "∞"
    return np.format_float_positional(value + 0.0, digits, fractional=False, trim="-").replace("-", "−")


def about(value: ArrayLike) -> str:
    """A result, to the four digits with which a pocket calculator can confirm it."""
    return exact(np.asarray(value, dtype=float).item(), 4)


def mm(metres: float) -> str:
    return f"{exact(1000 * metres)} mm"


def length_in(code: Code, metres: float) -> str:
    """In the unit of the code's print."""
    return f"{exact(metres / INCH, 4)} in" if code.is_aci else mm(metres)


def share_of(share: float, symbol: str = "1") -> str:
    """As the codes write it: h/30, if the share is one over a whole number."""
    if share and 1 < 1 / share <= _MOST_WHOLE and abs(1 / share - round(1 / share)) < 1e-9:
        return f"{symbol}/{round(1 / share)}"
    return exact(share) if symbol == "1" else f"{exact(share)} {symbol}"


def fraction(value: float) -> str:
    """2/3, where no short decimal holds it."""
    nearest = Fraction(value).limit_denominator(9)
    return str(nearest) if float(nearest) == value != round(value, 6) else exact(value)


def greatest(*terms: str) -> str:
    """Empty terms are left out."""
    kept = [term for term in terms if term]
    return f"max({'; '.join(kept)})" if len(kept) > 1 else "".join(kept) or "0"


def one(value: float) -> Floats:
    return np.array([value], dtype=float)


def verdict(is_allowed: ArrayLike) -> Phrase:
    return Phrase("allowed") if np.all(is_allowed) else Phrase("not allowed")


def class_near(code: Code, strength: float) -> str:
    return min(code.classes, key=lambda name: abs(code.classes[name] - strength))


def example_column(code: Code, strength: float = 30, **keys: Any) -> Column:
    materials = {"fc": strength, "fy": 420} if code.is_aci else {"concrete": class_near(code, strength)}
    return Column(code=code.name, layout="corners", cover_z=0.125, **materials, **keys)


def example_case(code: Code, top: float = 0.0, bottom: float = 0.0, l0: float = 6.0, **keys: Any) -> LoadCase:
    """A braced square of 400 mm under 1000 kN, with end moments about y."""
    case = real_column(example_column(code, **keys), (0.4, 0.4), (l0, l0))
    return case.with_loads(-1000.0, (top, 0.0), (bottom, 0.0))


def example_bars(diameter: float, a_side: int = 2) -> list[PlacedBar]:
    """Around that square, 50 mm from its faces."""
    steps = [0.3 * at / (a_side - 1) - 0.15 for at in range(a_side)]
    places = ((y, z) for y in steps for z in steps if {y, z} & {steps[0], steps[-1]})
    return [PlacedBar(y, z, diameter, pi / 4 * diameter**2) for y, z in places]
