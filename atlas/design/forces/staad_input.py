"""The sections and loads in the input that a STAAD output file repeats."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from atlas.design.forces.model import Texts

_NUMBERED_LINE = re.compile(r"^ *\d+\. +([^*\s].*)", re.MULTILINE)
_LENGTH_UNITS = {"MET": "m", "M": "m", "DME": "dm", "CM": "cm", "MM": "mm", "MMS": "mm", "FEE": "ft", "FT": "ft"}
_LENGTH_UNITS |= {"INC": "in", "IN": "in"}
_GROUP = re.compile(r"(_\S+) (.+)")
_PRISMATIC = re.compile(r"(.+?) PRI\w* (.+)")
_SIZE = re.compile(r"\b([YZ][DB]) ([\d.]+(?:E[-+]?\d+)?)")
_LOAD = re.compile(r"LOAD\w* (COMB\w* (?:SRSS |ABS )?)?(\d+)(?: LOADTYPE .*?(?= TITLE|$))?(?: TITLE)?(.*)")
_FACTORS = re.compile(r"[-+R\d. ]+")
_PAIR = re.compile(r"-?(\S+) (\S+)")
_UNIT_FACTOR = re.compile(r"[-+]?1(\.0*)?")
_ENVELOPE = re.compile(r"(.+) ENV\w* \d+ TYPE (\w+)")
_RANGE = re.compile(r"(\d+)(?: TO (\d+)(?: BY ([1-9]\d*))?)?")


def entries_in(printed: str, members: Iterable[str]) -> Iterator[Texts]:
    """Rows for the model: the sections of these members, and all loads."""
    text = "\n".join(" ".join(line.upper().split()) for line in _NUMBERED_LINE.findall(printed))
    commands = [command.strip() for command in re.split("[;\n]", text.replace(" -\n", " "))]
    yield from _sections(commands, list(members))
    yield from _loads(commands)


def _sections(commands: list[str], members: list[str]) -> Iterator[Texts]:
    unit, defines_members = "", False
    groups: dict[str, str] = {}
    for command in commands:
        if command.startswith("UNIT"):
            unit = next((_LENGTH_UNITS[word[:3]] for word in command.split() if word[:3] in _LENGTH_UNITS), unit)
        elif (prismatic := _PRISMATIC.fullmatch(command)) and "YD" in (sizes := dict(_SIZE.findall(prismatic[2]))):
            shape = "T or trapezoid" if "ZB" in sizes else "rectangle" if "ZD" in sizes else "circle"
            section = {"depth": sizes["YD"], "width": sizes.get("ZD", ""), "shape": shape, "sizes_unit": unit}
            listing = " ".join(groups.get(word, word) for word in prismatic[1].split())
            yield from (section | {"member": member} for member in _among(members, listing))
        elif not (group := _GROUP.fullmatch(command)):
            defines_members = command.startswith(("MEMB", "BEAM", "GEOM"))
        elif defines_members:
            groups[group[1]] = group[2]


def _loads(commands: list[str]) -> Iterator[Texts]:
    """A primary load may hold design loads, so it counts as a single load case only if a combination factors it."""
    titles: dict[str, str] = {}
    parts: dict[str, set[str]] = defaultdict(set)
    purposes: dict[str, set[str]] = defaultdict(set)
    spectra, factored, load, combines = set(), set(), "", False
    for command in commands:
        if opening := _LOAD.fullmatch(command):
            load, combines = opening[2], bool(opening[1])
            titles[load] = opening[3].strip()
        elif envelope := _ENVELOPE.fullmatch(command):
            for name in _among(titles, envelope[1]):
                purposes[name].add(envelope[2][:4])
        elif combines and _FACTORS.fullmatch(command):
            for name, factor in _PAIR.findall(command):
                parts[load].add(name)
                if not _UNIT_FACTOR.fullmatch(factor):
                    factored.add(name)
        else:
            combines = command.startswith("REPEAT LOAD")
            if command.startswith("SPEC"):
                spectra.add(load)
        if parts.get(load, set()) & spectra:
            spectra.add(load)
    for name, title in titles.items():
        kind = "combination" if name in parts else "load case" if name in factored else ""
        yield {
            "case": name,
            "description": title,
            "type": "service" if purposes[name] == {"SERV"} else kind,
            "step": "spectrum" if name in spectra else "",
        }


def _among(names: Iterable[str], listing: str) -> list[str]:
    """The names that a list such as '1 TO 4 7' holds."""
    ranges = [range(int(first), int(last or first) + 1, int(by or 1)) for first, last, by in _RANGE.findall(listing)]
    is_all = "ALL" in listing.split()
    return [name for name in names if is_all or (name.isdecimal() and any(int(name) in span for span in ranges))]
