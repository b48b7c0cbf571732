"""What the exported files say of the model, beside its forces: the members' sections, and the kinds of the cases."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import NamedTuple

from atlas.design.forces.layouts import Layout, Listing, matched, parts_of
from atlas.tabular.fields import key_and_unit
from atlas.tabular.grid import Grid
from atlas.tabular.header import known_keys, titles_of
from atlas.tabular.numbers import UNITS, plain_unit, readings, split_unit
from atlas.tabular.values import text_in

_LEAST_SIDE = 0.02
"""No side is shorter than so many m. That tells 1,200 mm from 1.2 mm."""
_SHAPES = {"rectangle": r".*(rect|box|tube).*", "round": r".*(circle|circular|kreis|pipe).*"}

Texts = dict[str, str]
"""The cells of a row by their roles. The role of a size's unit is that of the size, with '_unit'."""


class Profile(NamedTuple):
    """The outline of a section, as the program names its sides."""

    width: float
    depth: float
    shape: str
    """'rectangle', 'round', the program's word for another shape, or empty if the file does not say."""
    has_unit: bool
    """Whether the file gives a unit. The sides are then in m."""


class FrameModel:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._cases: dict[str, Texts] = {}
        self._members: dict[str, Texts] = {}
        self._sections: dict[str, Texts] = {}

    def take(self, texts: Texts) -> None:
        """Take one row about a case, a member or a section."""
        if "case" in texts:
            names, known = [texts["case"]], self._cases
        elif "member" in texts or "label" in texts:
            names, known = [texts.get("member", ""), label_of(texts)], self._members
        else:
            names, known = [texts.get("section", "")], self._sections
        for name in filter(None, names):
            known[name] = known.get(name, {}) | texts

    def take_listings(self, grids: Iterable[Grid], file_name: str) -> bool:
        """Take the listings among the grids, and tell whether there were any."""
        has_any = False
        for grid in grids:
            if found := listing_in(grid, self._layout, file_name):
                has_any = True
                for texts in _rows_of(grid, *found):
                    self.take(texts)
        return has_any

    def about_case(self, name: str) -> Texts:
        """CO2/7 is one of the combinations that CO2 stands for."""
        return self._cases.get(name) or self._cases.get(name.rpartition("/")[0], {})

    def profile_of(self, names: Iterable[str]) -> Profile | None:
        """The section of the member that has these names."""
        texts = next((self._members[name] for name in names if name in self._members), {})
        texts = self._sections.get(texts.get("section", ""), {}) | texts
        for pattern in self._layout.sizes:
            texts = parts_of(pattern, texts.get("sizes", "")) | texts
        for role, shape in (("diameter", "round"), ("side", "rectangle")):
            if size := _side(texts, role):
                return Profile(size[0], size[0], shape, size[1])
        word = texts.get("shape", "")
        shape = next((shape for shape, pattern in _SHAPES.items() if matched(pattern, word)), word)
        depth = _side(texts, "depth")
        width = depth if shape == "round" else _side(texts, "width")
        return Profile(width[0], depth[0], shape, depth[1]) if width and depth else None


def label_of(texts: Mapping[str, str]) -> str:
    return " ".join(texts[role] for role in ("storey", "label") if role in texts)


def listing_in(grid: Grid, layout: Layout, file_name: str) -> tuple[Listing, int] | None:
    """The listing that a grid holds, and the index of its header."""
    for listing in layout.listings:
        for index, row in enumerate(grid.head):
            if known_keys(titles_of(row), listing.names) >= set(map(listing.word, listing.needs)):
                titles = [grid.sheet or file_name, *(" ".join(titles_of(above)) for above in grid.head[:index])]
                if not any(matched(listing.unless, title) for title in titles):
                    return listing, index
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
        yield units | {role: text for role, place in places.items() if (text := text_in(row.cell(place)))}


def _side(texts: Texts, role: str) -> tuple[float, bool] | None:
    """The length of a side, and whether that is in m."""
    number, unit = split_unit(texts.get(role, ""))
    factor = UNITS["length"].get(plain_unit(unit or texts.get(f"{role}_unit") or texts.get("sizes_unit", "")))
    lengths = [length for value in readings(number).values() if (length := value * (factor or 1.0)) >= _LEAST_SIDE]
    return (min(lengths), factor is not None) if lengths else None
