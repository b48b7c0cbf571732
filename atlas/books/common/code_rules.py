"""The rules of a code for real columns, as the pages of a book print them."""

from collections.abc import Iterable, Sequence
from math import ceil, floor

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.detailing import Detailing
from atlas.mechanics.codes.eccentricities import LeastEccentricity
from atlas.paper.edition import Edition
from atlas.tools.problems import InputError

_IN_A_METRE = {"cm": 100, "mm": 1000}
_ROUNDING = 1e-9


def check_one_detailing(code: Code, classes: Iterable[str]) -> None:
    """A book prints its rules once, and its lines hold them for all its classes."""
    first, *others = classes
    if unlike := [name for name in others if code.detailing_for(name) != code.detailing_for(first)]:
        raise InputError(
            f"by_class in {code.name} gives {unlike[0]} other rules than {first}, and a book prints one set of rules; "
            "give each its own book"
        )


def divisor(edition: Edition, share: float) -> str:
    """The 30 of 1/30. It is rounded down, so that a reader gets no less than the share."""
    return edition.number(floor(10 / share + _ROUNDING) / 10)


def least_eccentricity(edition: Edition, rule: LeastEccentricity, side: str, lengths: Sequence[str], unit: str) -> str:
    """For example "max(h/30; l0/200) ≥ 2 cm". `side` and `lengths` are symbols."""
    shares = [(side, rule.share_of_side), *((length, rule.share_of_l0) for length in lengths)]
    terms = [f"{symbol}/{divisor(edition, share)}" for symbol, share in shares if share]
    least = f"{edition.number(_IN_A_METRE[unit] * rule.length)} {unit}"
    return f"{greatest_of(terms)} ≥ {least}" if terms and rule.length else greatest_of(terms) or least


def least_share(edition: Edition, rules: Detailing, f_yd: float) -> str:
    """The least ω over ν, rounded up."""
    return edition.number(ceil(1000 * rules.least_share(f_yd) - _ROUNDING) / 1000)


def least_steel(edition: Edition, rules: Detailing, f_yd: float) -> str:
    stress = "f_{yd}" if f_yd <= rules.least_force_stress else f"({edition.number(rules.least_force_stress)} MPa)"
    terms = [f"{edition.number(100 * rules.least_ratio)} % A_{{c}}"] if rules.least_ratio else []
    terms += [f"{edition.number(rules.least_force_share)} |*N*|/{stress}"] if rules.least_force_share else []
    return greatest_of(terms) or "0"


def greatest_of(terms: Sequence[str]) -> str:
    return f"max({'; '.join(terms)})" if len(terms) > 1 else "".join(terms)
