"""Find the charts of a book that a user's keys ask for."""

import json
from collections.abc import Mapping
from typing import Any

from atlas.books.columns.config import BETWEEN, ColumnBook
from atlas.books.columns.contents import Place
from atlas.books.common.code_matching import codes_meant
from atlas.books.common.wording import shares_charts
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Floats
from atlas.tools.problems import InputError, suggestion
from atlas.tools.settings import choice

_RESOLVED = {"law": "concrete_law", "steel": "steel_law", "tilt": "tilt_angle"}


def place_of(book: ColumnBook, chosen: Mapping[str, Any]) -> Place:
    """The place on the axes that are not interpolated, with zeros on the others."""
    for key in chosen:
        if key not in Column.model_fields:
            raise InputError(f"unknown key '{key}': {suggestion(key, Column.model_fields)}")
    between = [key in BETWEEN for key in book.axes]
    places = [place for place in book.charts if not any(at for at, skip in zip(place, between, strict=True) if skip)]
    for key, value in chosen.items():
        wanted = codes_meant(value, book.codes) if key == "code" else value
        matching = [place for place in places if _has(book.charts[place].column, key, wanted)]
        if not matching:
            offered = ", ".join(dict.fromkeys(str(_value(book.charts[place].column, key)) for place in places))
            raise InputError(f"the book '{book.name}' has no charts for {key} = {value}; it has {offered}")
        places = matching
    if len({book.charts[place].identity for place in places}) > 1:
        open_axes = [key for axis, key in enumerate(book.axes) if len({place[axis] for place in places}) > 1]
        offers = "; ".join(f"{key} ({', '.join(map(str, book.axes[key]))})" for key in open_axes)
        raise InputError(f"the book '{book.name}' has several charts for this case: give {offers}")
    return places[0]


def fixed_value(book: ColumnBook, place: Place, key: str, cases: Mapping[str, Floats]) -> tuple[Floats | float, str]:
    """The value that the book has for a key of BETWEEN that is none of its axes, also in words."""
    column = book.charts[place].column
    if key == "l0y_b":
        return cases["l0z_h"], "l0z_h"
    if key == "cover_y" and column.cover_y is None:
        return cases.get("cover_z", column.cover_z or float("nan")), "cover_z"
    value = getattr(column, key)
    return (float("nan"), "none") if value is None else (value, f"{value:g}")


def _value(column: Column, key: str) -> Any:
    return getattr(column, _RESOLVED.get(key, key))


def _has(column: Column, key: str, wanted: Any) -> bool:
    value = _value(column, key)
    if key == "code":
        return value in wanted
    if key == "concrete":
        return shares_charts(column, str(wanted))
    try:
        if isinstance(value, str | bool):
            return bool(choice(wanted, [str(value)]))
        return json.dumps(value) == json.dumps(wanted) if isinstance(value, tuple) else value == float(wanted)
    except (TypeError, ValueError):
        return False
