"""Translate a finished English message, by finding the texts of the catalogue from which it is made."""

import re
from collections import defaultdict

from atlas.paper.catalogues import decimal_mark, translations_of
from atlas.tools.phrases import PLACEHOLDER, filled

_VALUE = r"((?:\S+ = )??(?:[-−\d.]+ |\S+, )??\S+?)"
"""Such as "C30/37", "l0y = 9.5 m" or "My, Mz". No English clause passes for one."""
_JOINT = r"(; |: |(?<=\.) |$)"
_DECIMAL = re.compile(r"(?<!\S)([-−]?\d+)\.(\d+)(?!\S)")


class Retelling:
    """For results that stores and kernels word in English. Where an edition is at hand, `say` is the way."""

    def __init__(self, language: str) -> None:
        self._mark = decimal_mark(language)
        self._by_first_word: dict[str, list[tuple[str, str]]] = defaultdict(list)
        pairs = [
            (_plain(text), _plain(new)) for (text, context), new in translations_of(language).items() if not context
        ]
        for text, translation in sorted(pairs, key=lambda pair: -len(PLACEHOLDER.sub("", pair[0]))):
            self._by_first_word[_first_word(text)].append((text, translation))

    def __call__(self, message: str) -> str:
        """From the first clause that is not known, the message stays English."""
        told, rest = "", message
        while rest and (found := self._first_clause(rest)):
            told, rest = told + found[0], found[1]
        return told + rest

    def _first_clause(self, message: str) -> tuple[str, str] | None:
        """Its translation, and what follows it."""
        for first_word in (_first_word(message), ""):
            for text, translation in self._by_first_word[first_word]:
                literals, names = (parts := PLACEHOLDER.split(text))[::2], parts[1::2]
                if all(literal in message for literal in literals) and (
                    match := re.match(_VALUE.join(map(re.escape, literals)) + _JOINT, message)
                ):
                    *values, joint = match.groups()
                    told = filled(translation, dict(zip(names, map(self._value, values), strict=True)))
                    return told + joint, message[match.end() :]
        return None

    def _value(self, text: str) -> str:
        return _DECIMAL.sub(rf"\1{self._mark}\2", text)


def _plain(markup: str) -> str:
    """As results have it: f_{ck} becomes f_ck."""
    return re.sub(r"\*|([_^])\{(.*?)\}", r"\1\2", markup).replace("\u00a0", " ")


def _first_word(text: str) -> str:
    return re.split(r"\W", text, maxsplit=1)[0]
