"""What a number format of Excel makes of a cell (ECMA-376, 18.8.31), but for colours, padding and thousands marks."""

import math
import operator
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from atlas.tabular.grid import Shown

_TOKEN = re.compile(
    r"""
    "(?P<quoted>[^"]*)"? | \\(?P<escaped>.) | (?P<padding>[_*].)
    | \[\$(?P<currency>[^]-]*)[^]]*\] | \[(?P<condition>[<>=][^]]*)\] | (?P<ignored>\[(?![hms]+\])[^]]*\])
    | (?P<general>General | (?:[#0?]+\\?[ ])?[#0?]+/[#?\d]+ | [#0?.,]+E[+-][#0]+)
    | (?P<time>s\.0+ | [dmhys])
    | (?P<symbol>[#0?.,%@;]) | (?P<other>.)
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
"""A fraction and a number with an exponent count as General, since only the text around them matters."""

_CONDITION = re.compile(r"([<>=!]+)\s*([-+]?[\d.]+(?:[eE][-+]?\d+)?)")
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_DIGITS = ("0", "#", "?")


class _Token(NamedTuple):
    kind: str
    """A symbol such as 0 or %, or else a group of _TOKEN."""
    text: str


class _Section(NamedTuple):
    """The part of a format that holds for one range of values."""

    condition: str
    texts: list[str]
    """The texts before, between and behind the places of the whole digits."""
    least_digits: int
    decimals: str | None
    """The places of the decimals, such as '0#'. None stands for all the digits that a number has."""
    scale: float

    def shown(self, value: float) -> Shown:
        size = abs(value) * self.scale
        if self.decimals is None:
            whole, fraction = f"{size:.15g}", ""
        else:
            whole, _, fraction = f"{size:.{len(self.decimals)}f}".partition(".")
            whole = whole.lstrip("0").zfill(self.least_digits)
            fraction = fraction.rstrip("0").ljust(self.decimals.count("0"), "0")
        first, *others = self.texts
        # The places are filled from the right, and the first takes all digits that are left.
        text = "." * bool(fraction) + fraction + others.pop() if others else ""
        for between in reversed(others):
            whole, text = whole[:-1], between + whole[-1:] + text
        is_signed = value < 0 and not _is_for_negatives(self.condition)
        return Shown(value, "-" * is_signed + (first + whole * (len(self.texts) > 1) + text).strip(), self.scale)


class NumberFormat:
    def __init__(self, code: str) -> None:
        parts: list[list[_Token]] = [[]]
        for token in _tokens(code):
            if token.kind == ";":
                parts.append([])
            else:
                parts[-1].append(token)
        kinds = {token.kind for token in parts[0]}
        self.is_date = "time" in kinds and kinds.isdisjoint((*_DIGITS, "general"))
        self._for_text = parts[-1] if _Token("@", "@") in parts[-1] else []
        parts = (parts[:-1] if self._for_text and len(parts) > 1 else parts)[:3]
        usual = [[""], [">=0", "<0"], [">0", "<0", ""]][len(parts) - 1]
        if len(parts) == 2 and "condition" in kinds:
            usual[1] = ""
        self._sections = list(map(_section, parts, usual))
        self._is_general = self._sections == [_Section("", ["", ""], 0, None, 1.0)]

    @property
    def may_change_the_amount(self) -> bool:
        """Whether it scales the number, or adds a word that may be a unit."""
        return any(section.scale != 1 or any(map(str.isalpha, "".join(section.texts))) for section in self._sections)

    def of_number(self, value: float) -> float | Shown:
        if not self._is_general and math.isfinite(value):
            for section in self._sections:
                if meets(value, section.condition):
                    return section.shown(value)
        return value

    def of_text(self, text: str) -> str:
        if not (self._for_text and text):
            return text
        return "".join(text if token.kind == "@" else token.text for token in self._for_text)


@lru_cache(maxsize=256)
def number_format(code: str) -> NumberFormat:
    return NumberFormat(code or "General")


def meets(value: float, condition: str) -> bool:
    """Whether it meets one such as '>=1000'. Every value meets an empty one."""
    parts = _CONDITION.search(condition)
    return not parts or _COMPARISONS.get(parts[1], operator.ne)(value, float(parts[2]))


def _is_for_negatives(condition: str) -> bool:
    """Whether only negative values meet it. Such a section gets no minus added."""
    return not meets(0.0, condition) and not meets(math.inf, condition)


def _tokens(code: str) -> Iterator[_Token]:
    for found in _TOKEN.finditer(code):
        kind = found.lastgroup or ""
        if kind not in ("padding", "ignored"):
            yield _Token(found[kind] if kind == "symbol" else kind, found[kind])


def _section(tokens: list[_Token], condition: str) -> _Section:
    texts, whole, decimals = [""], "", ""
    scale, commas = 1.0, 0
    is_general = has_point = follows_digits = False
    for kind, text in tokens:
        if kind == "condition":
            condition = text
        elif kind in ("general", "@"):
            is_general = True
            texts.append("")
        elif kind in _DIGITS and has_point:
            decimals, commas = decimals + kind, 0
        elif kind in _DIGITS:
            whole, commas = whole + kind, 0
            texts.append("")
        elif kind == "." and not has_point and (follows_digits or not whole):
            has_point = True
            texts += [""] * (not whole)
        elif kind == "," and follows_digits:
            commas += 1
        else:
            scale *= 100 if kind == "%" else 1
            texts[-1] += text
        follows_digits = kind in _DIGITS or (follows_digits and kind in (".", ","))
    # Commas between digits group them, and each comma behind the last digit divides by a thousand.
    return _Section(condition, texts, whole.count("0"), None if is_general else decimals, scale / 1000**commas)
