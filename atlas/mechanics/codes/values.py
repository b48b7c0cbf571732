"""The kinds of value in a code's file, and how each is read."""

from collections.abc import Collection
from fractions import Fraction
from typing import Annotated, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator

from atlas.mechanics.codes.aci import INCH, KSI
from atlas.tools.phrases import Phrase
from atlas.tools.problems import suggestion


def _quotient(value: object) -> object:
    """A decimal cannot hold 2/3, so a number may be written "2/3"."""
    try:
        return float(Fraction(value)) if isinstance(value, str) else value
    except (ValueError, ZeroDivisionError):
        raise ValueError('write a number, or a fraction such as "2/3"') from None


def _metres(value: object) -> object:
    """From millimetres, or from a text such as "1.5 in"."""
    if isinstance(value, str) and value.endswith(" in"):
        return float(value.removesuffix(" in")) * INCH
    return value / 1000 if isinstance(value, int | float) and not isinstance(value, bool) else value


def _megapascals(value: object) -> object:
    """From MPa, or from a text such as "29000 ksi"."""
    return float(value.removesuffix(" ksi")) * KSI if isinstance(value, str) and value.endswith(" ksi") else value


def _phrase(text: object) -> Phrase:
    if not isinstance(text, str):
        raise ValueError("write a sentence in quotes")
    return Phrase(text)


def one_of(names: Collection[str]) -> AfterValidator:
    def known(name: str) -> str:
        if name not in names:
            raise ValueError(suggestion(name, names))
        return name

    return AfterValidator(known)


Flag = Annotated[bool, Field(strict=True)]
Number = Annotated[float, Field(strict=True, ge=0), BeforeValidator(_quotient)]
Positive = Annotated[float, Field(strict=True, gt=0), BeforeValidator(_quotient)]
Share = Annotated[float, Field(strict=True, ge=0, le=1), BeforeValidator(_quotient)]
Reduction = Annotated[float, Field(strict=True, ge=0.5, le=1), BeforeValidator(_quotient)]
SafetyFactor = Annotated[float, Field(strict=True, ge=1, le=3), BeforeValidator(_quotient)]
Length = Annotated[float, Field(strict=True, ge=0), BeforeValidator(_metres)]
Stress = Annotated[float, Field(strict=True, gt=0), BeforeValidator(_megapascals)]
Sentence = Annotated[Phrase, PlainValidator(_phrase)]

_Rule = TypeVar("_Rule")
Removable = Annotated[_Rule | None, BeforeValidator(lambda value: None if value is False else value)]
"""A rule that a code may lack. TOML has no None, so `false` takes away what the file would inherit."""
