"""The cells of a schedule that say how a column is to be built."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from atlas.design.headers import AUTO
from atlas.mechanics.codes.aci import BAR_SIZES
from atlas.members.cover import cover_faults, exposures_in
from atlas.members.load_case import LoadCase
from atlas.members.wishes import Surroundings, Wishes
from atlas.tools.problems import InputError

_THINNEST_MM, _THICKEST_MM = 5, 60
_LEAST_RATIO = 0.002
_US_SIZES = {size.name: size.diameter for size in BAR_SIZES}
_SIZE = re.compile(r"#\s*\d+|\d+(?:\.\d+)?")
_BETWEEN_SIZES = re.compile(r"[\s,;/+øØ⌀]|mm")


def wishes_of(values: Mapping[str, Any]) -> Wishes:
    usual = Wishes()
    surroundings = Surroundings(
        exposures_in(values["exposure"]) if "exposure" in values else (),
        values.get("life", usual.surroundings.life),
        values.get("c_min_dur"),
        values.get("c_nom"),
    )
    has_places = any(key in values for key in ("d1", "cover_y", "cover_z", "bar_positions"))
    return Wishes(
        surroundings,
        has_open_cover=surroundings.is_known and not has_places,
        diameters=diameters_in(values["diameters"]) if "diameters" in values else (),
        link_diameter=values.get("link_diameter"),
        link_spacing=values.get("link_spacing"),
        open_sides="".join(side for side in "bh" if values.get(side) == AUTO),
        steel_ratio=values["steel_ratio"] / 100 if "steel_ratio" in values else usual.steel_ratio,
        is_blade_a_column=bool(values.get("as_column")),
    )


@lru_cache(maxsize=64)
def diameters_in(text: str) -> tuple[float, ...]:
    """From "12, 16, 20" in mm, or from "#6 #8"."""
    sizes = [_diameter(size.replace(" ", "")) for size in _SIZE.findall(text)]
    # Excel reads "16,20" as one number, and gives it back as 16.2.
    if not sizes or not all(sizes) or _BETWEEN_SIZES.sub("", _SIZE.sub("", text)):
        raise InputError(
            f"diameters = '{text}': list whole millimetres, as in '12 16 20 25', or US sizes, as in '#6 #8'"
        )
    return tuple(sorted(set(sizes)))


def _diameter(size: str) -> float:
    """Zero if there is no such bar."""
    if size.isdigit():
        return int(size) / 1000 if _THINNEST_MM <= int(size) <= _THICKEST_MM else 0.0
    return _US_SIZES.get(size, 0.0)


def wish_faults(case: LoadCase) -> Iterator[str]:
    wishes, rules, is_given = case.wishes, case.detailing, case.given_steel is not None
    if wishes.surroundings.is_known:
        yield from cover_faults(case)
    if wishes.has_open_cover and is_given and not case.has_given_bars:
        yield "the cover depends on the diameter of the bars, which As does not tell; give bar_diameter, or d1"
    if wishes.diameters and not is_given and max(wishes.diameters) < rules.least_bar:
        yield f"diameters: the code asks for bars of at least {1000 * rules.least_bar:g} mm; add some"
    if case.existing and (wishes.link_diameter is None) != (wishes.link_spacing is None):
        yield "an existing column is checked with the links that it has; give both link_diameter and link_spacing"
    if not wishes.open_sides:
        return
    if is_given:
        yield "a side is found together with its bars; remove As or bar_diameter, or give the side"
    least = max(rules.least_ratio, _LEAST_RATIO)
    if not least <= round(wishes.steel_ratio, 9) <= rules.greatest_ratio:
        yield (
            f"steel_ratio = {100 * wishes.steel_ratio:g}: it is in per cent, and must lie between {100 * least:g} and "
            f"{100 * rules.greatest_ratio:g}"
        )
