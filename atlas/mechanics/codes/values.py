"""The kinds of value in a code's file, and how each is read."""

from collections.abc import Collection
from dataclasses import Field as DataField
from fractions import Fraction
from math import inf
from typing import Annotated, Any, TypeVar, get_args

from pydantic import AfterValidator, BeforeValidator, Field
from pydantic.fields import FieldInfo

from atlas.mechanics.codes.aci import INCH, KSI
from atlas.tools.problems import Message, suggestion


def _quotient(value: object) -> object:
    """A decimal cannot hold 2/3, so a number may be written "2/3"."""
    try:
        return float(Fraction(value.replace(" ", "").replace(",", "."))) if isinstance(value, str) else value
    except (ValueError, ZeroDivisionError):
        raise ValueError('write a number, or a fraction such as "2/3"') from None


def _metres(value: object) -> object:
    """From millimetres, or from a text such as "12 mm" or "1.5 in"."""
    if isinstance(value, str) and value.endswith(" in"):
        return float(value.removesuffix(" in")) * INCH
    if isinstance(value, str):
        value = _quotient(value.removesuffix("mm"))
    return value / 1000 if isinstance(value, int | float) and not isinstance(value, bool) else value


def _megapascals(value: object) -> object:
    """From MPa, or from a text such as "29000 ksi"."""
    return float(value.removesuffix(" ksi")) * KSI if isinstance(value, str) and value.endswith(" ksi") else value


def one_of(names: Collection[str]) -> AfterValidator:
    def known(name: str) -> str:
        if name not in names:
            raise ValueError(suggestion(name, names))
        return name

    return AfterValidator(known)


def within(least: float, greatest: float, example: str = "") -> AfterValidator:
    def bounded(value: float) -> float:
        if not least <= value <= greatest:
            raise ValueError(f"it must lie between {least:g} and {greatest:g}{example and f'; write {example}'}")
        return value

    return AfterValidator(bounded)


def millimetres(least: float, greatest: float) -> AfterValidator:
    """Zero always passes, and asks for nothing."""

    def bounded(metres: float) -> float:
        if metres and not least <= 1000 * metres <= greatest:
            raise ValueError(f"it is in mm, and must lie between {least:g} and {greatest:g}, or be 0")
        return metres

    return AfterValidator(bounded)


def key_in_file(field: "DataField[Any]") -> str:
    aliases = (note.alias for note in get_args(field.type) if isinstance(note, FieldInfo) and note.alias)
    return next(aliases, field.name)


Flag = Annotated[bool, Field(strict=True)]
Figure = Annotated[float, Field(strict=True), BeforeValidator(_quotient)]
Number = Annotated[Figure, within(0, inf)]
Positive = Annotated[Figure, Field(gt=0)]
Share = Annotated[Figure, within(0, 1, Message("0.1 for 10 %"))]
Slope = Annotated[Figure, within(0, 0.05, Message('a fraction in quotes, such as "1/200"'))]
Strain = Annotated[Figure, within(2.5, inf, Message("it in per mille, as in 25"))]
Reduction = Annotated[Figure, within(0.5, 1)]
SafetyFactor = Annotated[Figure, within(1, 3)]
Length = Annotated[float, Field(strict=True, ge=0), BeforeValidator(_metres)]
Stress = Annotated[float, Field(strict=True, gt=0), BeforeValidator(_megapascals)]
Words = Annotated[str, Field(min_length=1, max_length=200)]

_Rule = TypeVar("_Rule")
Removable = Annotated[_Rule | None, BeforeValidator(lambda value: None if value is False else value)]
"""A rule that a code may lack. TOML has no None, so `false` takes away what the file would inherit."""
