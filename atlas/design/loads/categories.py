"""The words for the category of a load case. Several letters mean one thing in EN 1990 and another elsewhere."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from atlas.members.combinations import ACCIDENTAL, ACI_LOADS, IMPOSED, LIVE, PERMANENT, RAIN, ROOF, STORAGE, WIND
from atlas.tabular.fields import plain_name
from atlas.tools.problems import InputError

_WORDS = {
    word: category
    for category, words in {
        PERMANENT: "permanent dead selfweight superdead superimposeddead dl sdl gk staendig staendige eigen "
        "eigengewicht ausbau",
        LIVE: "imposed live l ll q qk nutz verkehr verkehrs",
        ROOF: "roof rooflive lr dach",
        "snow": "snow s sk schnee",
        "snow-high": "snowhigh schneehoch schneeueber1000m",
        WIND: "wind w wk",
        "temperature": "temperature temperatur",
        ACCIDENTAL: "accidental aussergewoehnlich aussergewoehnliche anprall",
        RAIN: "rain r regen",
    }.items()
    for word in words.split()
}
_LOAD = re.compile(r"(loads?|last(en)?|einwirkung)$")
_LETTER = re.compile(
    r"((?:imposed|live|nutzlast|verkehrslast|qk?)?(?:load)?(?:[kc]at(?:egor(?:y|ie))?)?)([a-h])\d{0,2}"
)
_EARTHQUAKE = re.compile(r"quake|seism|erdbeben|^eq[xy]?$")
_CATEGORIES = "permanent, A to H, snow, snow-high, wind, temperature or accidental"
_IN_ACI = {"d": "dead load", STORAGE: "earthquake", "f": "fluid pressure", ROOF: "earth pressure"}
_IN_EN = {"a": "homes", "d": "shops", STORAGE: "storage", "f": "light vehicles", "g": "heavy vehicles", ROOF: "roofs"}
_MISLEADING_NAMES = {
    "a": re.compile(r"ad\d?|impact.*|anprall.*"),
    "d": re.compile(r"s?dl?\d?|.*dead.*"),
    STORAGE: re.compile(r"e[xy]?"),
    "g": re.compile(r"gk?\d?k?|eigen.*|ausbau.*|.*dead.*"),
}
"""By a bare letter, the names of cases that suggest its other meaning."""


class Vocabulary(NamedTuple):
    """What the words of a whole table show about its bare letters."""

    permanent_letter: str
    """D or G if no word names the permanent loads, since no column is without them."""
    is_european: bool
    imposed: str | None
    """The category of the imposed loads that name none."""

    def category(self, text: str, case: str, *, is_aci: bool) -> str:
        if _EARTHQUAKE.search(plain_name(text)) or _EARTHQUAKE.search(plain_name(case)):
            raise InputError(
                f"case {case} reads as an earthquake, which is not offered; remove it, or rename it if it is none"
            )
        if self.is_permanent_letter(text, is_aci=is_aci):
            return PERMANENT
        letter = _bare_letter(text)
        is_doubtful = not self.is_european or (letter == STORAGE and self.misreading(text, case, is_aci=is_aci))
        if is_aci and letter in _IN_ACI and is_doubtful:
            cure = "'dead', or " * (letter == "d") + f"'imposed {letter.upper()}' for {_IN_EN[letter]}"
            raise InputError(f"category: '{text}' may mean {_IN_ACI[letter]} in ACI 318; write {cure}")
        category = _meaning(text)
        category = self.imposed or LIVE if category == LIVE else category
        if category is None:
            raise InputError(f"category: '{text}' is not known; write {_CATEGORIES}")
        if is_aci and category not in ACI_LOADS:
            raise InputError(f"category: ACI 318, Table 5.3.1, has no factor for '{text}'; combine that case by hand")
        if not is_aci and category == LIVE:
            raise InputError(
                f"category: '{text}' does not say the use, which sets ψ; write a letter from A to H, such as B for "
                "offices, or give --imposed B"
            )
        if not is_aci and category == RAIN:
            raise InputError(f"category: EN 1990 has no ψ for '{text}'; write {_CATEGORIES}")
        return category

    def is_permanent_letter(self, text: str, *, is_aci: bool) -> bool:
        return _bare_letter(text) == self.permanent_letter and (is_aci or self.permanent_letter == "g")

    def misreading(self, text: str, case: str, *, is_aci: bool) -> str:
        """What a bare letter is taken for, if the name of its case suggests something else."""
        names = _MISLEADING_NAMES.get(letter := _bare_letter(text) or "")
        if names and names.fullmatch(plain_name(case)) and not self.is_permanent_letter(text, is_aci=is_aci):
            return f"{case} counts as {_IN_EN[letter]} ({letter.upper()})"
        return ""


def vocabulary_of(texts: Iterable[str], imposed: str | None) -> Vocabulary:
    words = {plain_name(text) for text in texts}
    if imposed is not None and imposed_category(imposed) in (None, LIVE):
        raise InputError(f"--imposed {imposed}: give a letter from A to H, such as B for offices")
    letter = "" if PERMANENT in map(_meaning, words) else "g" if "g" in map(_bare_letter, words) else "d"
    is_european = any(word.startswith((PERMANENT, "staendig")) for word in words) and not {"l", "lr"} & words
    return Vocabulary(letter, is_european, imposed and imposed_category(imposed))


def imposed_category(text: str) -> str | None:
    """Of a load that is known to be imposed, so that no letter is in doubt."""
    return category if (category := _meaning(text)) in IMPOSED else None


def shown(category: str) -> str:
    return category.upper() if len(category) == 1 else category


def _meaning(text: str) -> str | None:
    word = plain_name(text)
    letter = _LETTER.fullmatch(word)
    return _WORDS.get(word) or _WORDS.get(_LOAD.sub("", word)) or (letter[2] if letter else None)


def _bare_letter(text: str) -> str | None:
    letter = _LETTER.fullmatch(plain_name(text))
    return letter[2] if letter and not letter[1] else None
