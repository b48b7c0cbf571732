"""What a table may hold, and how its headers are spelt."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from atlas.tabular.numbers import UNITS, is_unit, plain_unit

_LETTERS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "diameter", "⌀": "diameter"})
_WITH_UNIT = re.compile(r"(.+?)\s*(?:\[(.*)\]|\((.*)\))|(.+?)(?:\s+in\s+|[\s_/]+)([^\s_]+)", re.DOTALL)
_LONGEST_TITLE = 100


class Field(NamedTuple):
    quantity: str
    """A key of UNITS, or 'text'."""
    aliases: tuple[str, ...] = ()
    required: bool = False
    words: tuple[tuple[str, float], ...] = ()
    """The words, in lower case, that a cell may hold in place of a number."""
    possible: tuple[float, float] | None = None
    """The magnitudes that it can have at all, where its quantity does not tell them."""
    file_suffix: str = ""
    """A text that ends so names a file, by its path from the table's folder."""

    def takes(self, unit: str) -> bool:
        return plain_unit(unit) in UNITS.get(self.quantity, ())


class Dialect(NamedTuple):
    """What a user may tell about a file that it does not show."""

    decimal: str | None = None
    sheet: str | None = None
    ignore: Sequence[str] = ()
    encoding: str | None = None


@lru_cache(maxsize=4096)
def plain_name(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text.casefold()).translate(_LETTERS)))


def keys_by_name(fields: Mapping[str, Field]) -> dict[str, str]:
    return {plain_name(alias): key for key, field in fields.items() for alias in (key, *field.aliases)}


def key_and_unit(title: str, names: Mapping[str, str]) -> tuple[str | None, str]:
    """The key that a header names, if any, and the unit that it gives."""
    if len(title) > _LONGEST_TITLE:
        return None, ""
    if parts := _WITH_UNIT.fullmatch(title):
        name, unit = parts[1] or parts[4], parts[2] or parts[3] or parts[5] or ""
        if (
            plain_name(name) in names
            and (plain_name(title) not in names or (parts[1] and is_unit(unit)))
            and (parts[1] or is_unit(unit))
        ):
            return names[plain_name(name)], plain_unit(unit)
    return names.get(plain_name(title)), ""


def bare_name(title: str) -> str:
    """The title without its unit, or whatever else it has in brackets."""
    return re.sub(r"\s*[\[(].*", "", name_and_unit(title)[0]) or title


def name_and_unit(title: str) -> tuple[str, str]:
    """'Forces [kN]' as 'Forces' and 'kN', whether or not the name is known."""
    parts = _WITH_UNIT.fullmatch(title[:_LONGEST_TITLE])
    unit = (parts[2] or parts[3] or parts[5] or "") if parts else ""
    return (parts[1] or parts[4], unit) if parts and unit and is_unit(unit) else (title, "")
