"""The height at which a storey lies, from its name in English or German."""

import re
from collections.abc import Iterable

_ROOF = 10_000.0
_NUMBERED = r"(\d+)(?:\.|st|nd|rd|th)? ?(?:{0})|(?:{0})[ .-]?(\d+)|(?:{0})"
"""Such as 2.OG, 2nd floor, OG 2, or OG alone, which is the first."""
_BELOW = re.compile(_NUMBERED.format("ug|kg|tg|untergeschoss|kellergeschoss|keller|basement|cellar"))
_ABOVE = re.compile(_NUMBERED.format("og|obergeschoss|etage|ebene|geschoss|level|lvl|storey|story|floor"))
_LETTERED = re.compile(r"([bule]) ?(\d+)|(\d+) ?f")
_FIGURE = re.compile(r"(?:(?:level|ebene|storey|story|[le]) ?)?±?([-+]?\d+(?:[.,]\d+)?)")
_NAMED = {
    **dict.fromkeys(("lg", "lgf", "lower ground", "souterrain"), -0.5),
    **dict.fromkeys(("eg", "erdgeschoss", "gf", "ground", "ground floor"), 0.0),
    **dict.fromkeys(("zg", "zwischengeschoss", "mezz", "mezzanine"), 0.5),
    **dict.fromkeys(("dg", "dachgeschoss", "staffelgeschoss", "attic", "penthouse"), _ROOF - 1),
    **dict.fromkeys(("dach", "roof"), _ROOF),
}


def level_in_words(storey: str) -> float | None:
    """The ground floor is 0. Only names count that can be nothing but a storey."""
    name = _plain(storey)
    for pattern, sign in ((_BELOW, -1), (_ABOVE, 1)):
        if parts := pattern.fullmatch(name):
            return sign * float(parts[1] or parts[2] or 1)
    return _NAMED.get(name)


def level_by_letter(storey: str) -> float | None:
    """Such as B1 or L2, which may as well be positions."""
    if not (parts := _LETTERED.fullmatch(_plain(storey))):
        return None
    return float(parts[2] or parts[3]) * (-1 if parts[1] in ("b", "u") else 1)


def level_of(storey: str) -> float | None:
    """Of a name that is known to be that of a storey."""
    name = _plain(storey)
    if figure := _FIGURE.fullmatch(name):
        return float(figure[1].replace(",", "."))
    levels = level_in_words(name), level_by_letter(name), 0.0 if name == "g" else None
    return next((level for level in levels if level is not None), None)


def top_first(storeys: Iterable[str]) -> list[str]:
    """If any name tells no level, all stay as first met; turned round if those that tell one are rising."""
    levels = {storey: level_of(storey) for storey in storeys}
    known = {storey: level for storey, level in levels.items() if level is not None}
    if len(known) == len(levels):
        return sorted(known, key=lambda storey: -known[storey])
    met = list(known.values())
    return list(levels)[::-1] if len(met) > 1 and met == sorted(met) else list(levels)


def _plain(storey: str) -> str:
    return " ".join(storey.casefold().replace("_", " ").split())
