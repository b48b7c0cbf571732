"""The members, sections and loads in the input that a STAAD output file repeats."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from atlas.design.forces.layouts import Subject
from atlas.design.forces.model import Texts

_NUMBERED_LINE = re.compile(r"^ *\d+\. +([^*\s].*)", re.MULTILINE)
_LENGTH_UNITS = {"MET": "m", "M": "m", "DME": "dm", "CM": "cm", "MM": "mm", "MMS": "mm", "FEE": "ft", "FT": "ft"}
_LENGTH_UNITS |= {"INC": "in", "IN": "in"}
_GROUP = re.compile(r"(_\S+) (.+)")
_PRISMATIC = re.compile(r"(.+?) PRI\w* (.+)")
_OTHER_SECTION = re.compile(r"((?:\d+|TO|BY|ALL|_\S+)(?: (?:\d+|TO|BY|_\S+))*) (TA\w*|UPT\w*) .+")
_MATERIAL = re.compile(r"MAT\w* (\S+) (.+)")
_BLOCKS = {"node": re.compile(r"JOI\w* COO\w*(?: NOC\w*)?"), "member": re.compile(r"MEM\w* INC\w*")}
_FIGURES = re.compile(r"[-+.\d][-+.\dE ]*")
_SIZE = re.compile(r"\b([YZ][DB]) ([\d.]+(?:E[-+]?\d+)?)")
_LOAD = re.compile(r"LOAD\w* (COMB\w* (?:SRSS |ABS )?)?(\d+)(?: LOADTYPE (.*?)(?= TITLE|$))?(?: TITLE)?(.*)")
_FACTORS = re.compile(r"[-+R\d. ]+")
_PAIR = re.compile(r"-?(\S+) (\S+)")
_UNIT_FACTOR = re.compile(r"[-+]?1(\.0*)?")
_ENVELOPE = re.compile(r"(.+) ENV\w* \d+ TYPE (\w+)")
_RANGE = re.compile(r"(\d+)(?: TO (\d+)(?: BY ([1-9]\d*))?)?")


def commands_in(printed: str) -> list[str]:
    text = "\n".join(" ".join(line.upper().split()) for line in _NUMBERED_LINE.findall(printed))
    return [command.strip() for command in re.split("[;\n]", text.replace(" -\n", " ")) if command.strip()]


def entries_in(commands: list[str], members: list[str]) -> Iterator[tuple[Subject, Texts]]:
    """Rows for the model: the sections of these members, all nodes and all loads."""
    yield from _geometry(commands)
    yield from (("member", texts) for texts in _sections(commands, members))
    yield from (("case", texts) for texts in _loads(commands))
    for opening in filter(None, map(_LOAD.fullmatch, commands)):
        if opening[3]:
            yield "pattern", {"pattern": opening[2], "nature": opening[3]}


def _with_units(commands: list[str]) -> Iterator[tuple[str, str]]:
    """Each command with the unit of length that holds for it."""
    unit = ""
    for command in commands:
        if command.startswith("UNIT"):
            unit = next((_LENGTH_UNITS[word[:3]] for word in command.split() if word[:3] in _LENGTH_UNITS), unit)
        else:
            yield command, unit


def _geometry(commands: list[str]) -> Iterator[tuple[Subject, Texts]]:
    """Joints and members that the input generates stay unknown."""
    block = None
    for command, unit in _with_units(commands):
        name, *figures = command.split()
        if not _FIGURES.fullmatch(command):
            opened = next((subject for subject, opening in _BLOCKS.items() if opening.fullmatch(command)), None)
            block = block if name.startswith("REP") else opened
        elif block == "node" and len(figures) in (2, 3):
            place = dict(zip("XYZ", [*figures, "0"], strict=False))
            yield "node", {"node": name} | place | {f"{axis}_unit": unit for axis in place}
        elif block == "member" and len(figures) == 2:
            yield "member", {"member": name, "start": figures[0], "end": figures[1]}


def _sections(commands: list[str], members: list[str]) -> Iterator[Texts]:
    defines_members = False
    groups: dict[str, str] = {}
    for command, unit in _with_units(commands):
        if assigned := _assignment(command, unit):
            listing = " ".join(groups.get(word, word) for word in assigned[0].split())
            yield from (assigned[1] | {"member": member} for member in _among(members, listing))
        elif not (group := _GROUP.fullmatch(command)):
            defines_members = command.startswith(("MEMB", "BEAM", "GEOM"))
        elif defines_members:
            groups[group[1]] = group[2]


def _assignment(command: str, unit: str) -> tuple[str, Texts] | None:
    """The list of members that a command gives a section or a material, and what it gives them."""
    if (prismatic := _PRISMATIC.fullmatch(command)) and "YD" in (sizes := dict(_SIZE.findall(prismatic[2]))):
        shape = "T or trapezoid" if "ZB" in sizes else "rectangle" if "ZD" in sizes else "circle"
        return prismatic[1], {"depth": sizes["YD"], "width": sizes.get("ZD", ""), "shape": shape, "sizes_unit": unit}
    if other := _OTHER_SECTION.fullmatch(command):
        return other[1], {"depth": "", "shape": "tapered" if other[2].startswith("TAP") else "steel from a table"}
    if material := _MATERIAL.fullmatch(command):
        return material[2], {"material": material[1]}
    return None


def _loads(commands: list[str]) -> Iterator[Texts]:
    """A primary load may hold design loads, so it counts as a single load case only if a combination factors it."""
    titles: dict[str, str] = {}
    parts: dict[str, set[str]] = defaultdict(set)
    purposes: dict[str, set[str]] = defaultdict(set)
    spectra, factored, load, combines = set(), set(), "", False
    for command in commands:
        if opening := _LOAD.fullmatch(command):
            load, combines = opening[2], bool(opening[1])
            titles[load] = opening[4].strip()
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
