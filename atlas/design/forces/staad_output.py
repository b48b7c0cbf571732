"""The member end forces in a STAAD output file, which is printed text, as the rows of a table."""

import re
from collections.abc import Iterator

from atlas.tabular.grid import Grid, Row, grid_of

_BANNER = re.compile(r"\bSTAAD(\.Pro| +(SPACE|PLANE|TRUSS|FLOOR))\b", re.IGNORECASE)
_OPENING = re.compile(r"MEMBER END FORCES\b.*STRUCTURE TYPE.*")
_CLOSING = re.compile(r".*(END OF LATEST ANALYSIS RESULT|STRUCTURE TYPE).*|\d+\. [A-Z*].*")
_UNITS = re.compile(r"ALL UNITS ARE -+ (\w+) (\w+)(.*)")
_SETTING = re.compile(r"(\d+\. )?SET .*")
# A number that fills its field touches the one before it.
_CELL = re.compile(r"-?[\d.]+(?:E[-+]\d+)?|\S+")
_SPELLINGS = {"METE": "m", "MMS": "mm", "FEET": "ft", "INCH": "in", "KNS": "kN", "NEWT": "N", "MNS": "MN"}
_SPELLINGS |= {"KG": "kgf", "POUN": "lbf", "KIPS": "kip"}
_NAMES, _FORCES = 3, 6


def is_staad_file(printed: str) -> bool:
    return bool(_BANNER.search(printed))


def end_forces_in(printed: str) -> Grid:
    return grid_of("", " ", _rows(printed))


def _rows(printed: str) -> Iterator[Row]:
    is_inside, units = False, ["", ""]
    for number, line in enumerate(printed.split("\n"), 1):
        text = " ".join(line.split())
        if _SETTING.fullmatch(text):
            yield Row(number, [text])
        elif _OPENING.fullmatch(text) or _CLOSING.fullmatch(text):
            is_inside = bool(_OPENING.fullmatch(text))
        elif not (is_inside and text):
            continue
        elif given := _UNITS.fullmatch(text):
            force, length = (_SPELLINGS.get(unit, unit) for unit in given.group(1, 2))
            units = [force, f"{force}-{length}"]
            if "GLOBAL" in given[3]:
                yield Row(number, [], fault="the forces are in global axes; print them in local ones")
        elif text.startswith("MEMBER LOAD"):
            words = text.split()
            titles = [f"{word} [{units[place >= _FORCES // 2]}]" for place, word in enumerate(words[_NAMES:])]
            yield Row(number, words[:_NAMES] + titles)
        elif text[0].isdigit() and "PAGE NO" not in text:
            yield _values(number, _CELL.findall(text))


def _values(number: int, cells: list[str]) -> Row:
    names = cells[:-_FORCES]
    if not 0 < len(names) <= _NAMES or not all(map(str.isdigit, names)) or cells[-_FORCES].isdigit():
        return Row(number, [], fault="this is not a joint with six forces; print the table again, in larger units")
    return Row(number, [""] * (_NAMES - len(names)) + cells)
