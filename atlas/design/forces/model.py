"""What the exported files say of the model, beside its forces: its members, sections, materials and loads."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain

from atlas.design.forces.layouts import Layout, Listing, Subject, matched, parts_of
from atlas.tabular.fields import key_and_unit
from atlas.tabular.grid import Grid
from atlas.tabular.header import known_keys, titles_of
from atlas.tabular.numbers import UNITS, plain_unit, readings, split_unit
from atlas.tabular.values import text_in

_NO_OVERWRITE = r"default|none|from section.*"
_IN_METRES = "length", "height", "X", "Y", "Z"

Texts = dict[str, str]
"""The cells of a row by their roles. The role of a size's unit is that of the size, with '_unit'."""


class FrameModel:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.lines: list[str] = []
        """The first rows of every table, which hold the settings."""
        self.loads: dict[str, list[Texts]] = defaultdict(list)
        """The parts of each load case."""
        self.known: dict[Subject, dict[str, Texts]] = defaultdict(dict)
        self._said: dict[str, str] = {}

    def take(self, subject: Subject, texts: Texts) -> None:
        if matched(_NO_OVERWRITE, texts.get("material", "")) and subject == "member":
            texts = {role: text for role, text in texts.items() if role != "material"}
        known = self.known[subject]
        for name in filter(None, (texts.get(subject), label_of(texts) if subject == "member" else "")):
            if subject == "load":
                self.loads[name].append(texts)
            else:
                known[name] = known.get(name, {}) | texts

    def take_listings(self, grids: Iterable[Grid], file_name: str) -> bool:
        """Take the listings among the grids, and tell whether there were any."""
        has_any = False
        for grid in grids:
            self.lines += (", ".join(filter(None, titles_of(row))) for row in grid.head)
            if found := listing_in(grid, self.layout, file_name):
                has_any = True
                for texts in _rows_of(grid, *found):
                    self.take(found[0].of, texts)
        return has_any

    def saying(self, pattern: str) -> str:
        """The first line that matches, once all files are read."""
        if pattern not in self._said:
            self._said[pattern] = next((line for line in self.lines if matched(pattern, line)), "")
        return self._said[pattern]

    def about_case(self, name: str) -> Texts:
        """CO2/7 is one of the combinations that CO2 stands for."""
        cases = self.known["case"]
        return cases.get(name) or cases.get(name.rpartition("/")[0], {})

    def about_member(self, names: Iterable[str]) -> Texts:
        """With its section and material. Of its names the first counts most."""
        texts: Texts = {}
        for name in names:
            texts = self.known["member"].get(name, {}) | texts
        texts = self._with(self._with(texts, "section"), "material")
        for pattern in self.layout.sizes:
            texts = parts_of(pattern, texts.get("sizes", "")) | texts
        return texts

    def about_load(self, name: str) -> list[Texts]:
        """The parts of a load case. One that is not listed is the pattern of its name."""
        parts = self.loads.get(name) or [{"pattern": name}]
        return [self._with(self._with(part, "pattern"), "group") for part in parts]

    def metres(self, texts: Texts, role: str, least: float = 0.0) -> float | None:
        """None without a number or a unit."""
        return amount(texts.get(role, ""), self.length_factor(texts, role), least)

    def length_factor(self, texts: Texts, role: str) -> float | None:
        is_side = role not in _IN_METRES
        unit = split_unit(texts.get(role, ""))[1] or texts.get(f"{role}_unit") or is_side * texts.get("sizes_unit", "")
        by_default = (0.001 if is_side else 1.0) if self.saying(self.layout.metric) else None
        return UNITS["length"].get(plain_unit(unit), by_default)

    def _with(self, texts: Texts, subject: Subject) -> Texts:
        return self.known[subject].get(texts.get(subject, ""), {}) | texts


def amount(text: str, factor: float | None, least: float = 0.0) -> float | None:
    """The least magnitude that it can have tells 1,200 mm from 1.2 mm."""
    values = [value * factor for value in readings(split_unit(text)[0]).values()] if factor else []
    return min((round(value, 9) for value in values if abs(value) >= least), key=abs, default=None)


def label_of(texts: Mapping[str, str]) -> str:
    return " ".join(texts[role] for role in ("storey", "label") if role in texts) if "label" in texts else ""


def listing_in(grid: Grid, layout: Layout, file_name: str) -> tuple[Listing, int] | None:
    """The listing that a grid holds, and the index of its header."""
    titles = [grid.sheet or file_name]
    for index, row in enumerate(grid.head):
        words = titles_of(row)
        for listing in layout.listings if all(isinstance(cell, str) for cell in row.cells) else ():
            if (
                known_keys(words, listing.names) >= set(map(listing.word, listing.needs))
                and any(matched(listing.title or ".*", title) for title in titles)
                and not any(matched(listing.unless, title) for title in titles)
            ):
                return listing, index
        titles.append(" ".join(words))
    return None


def _rows_of(grid: Grid, listing: Listing, index: int) -> Iterator[Texts]:
    below = grid.head[index + 1 :]
    places, units = {}, {}
    for place, title in enumerate(titles_of(grid.head[index])):
        key, unit = key_and_unit(title, listing.names)
        if key and (role := listing.roles[key]) not in places:
            places[role] = place
            units[f"{role}_unit"] = unit or (plain_unit(str(below[0].cell(place))) if below else "")
    for row in chain(below, grid.rest):
        cells = {role: text for role, place in places.items() if (text := text_in(row.cell(place)))}
        if cells.get(listing.of) != "Text":
            yield listing.gives | units | cells
