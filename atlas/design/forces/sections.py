"""The table of sections: all that a schedule says of a column, but its forces."""

import logging
import math
import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from atlas.design.forces.choosing import listed
from atlas.design.forces.modelled import Profile
from atlas.design.headers import AUTO, BY_DEFLECTION, FIELDS, MOMENTS, MOST_ROWS, RESTRAINTS, SPRINGS, system_of
from atlas.mechanics.section.geometry import has_diameter
from atlas.members.column_fields import settings_of
from atlas.members.load_case import BRACED, CANTILEVER, UNBRACED, WHOLE_MEMBER
from atlas.tabular.numbers import UNITS, plain_unit
from atlas.tabular.output import Cell
from atlas.tabular.records import Dialect, Field, Record, Table, read_table, refuse, table_of_options
from atlas.tools.carried import CarriedFile
from atlas.tools.problems import InputError
from atlas.tools.settings import named

FORCE_KEYS = ("N", "My_top", "My_bottom", "Mz_top", "Mz_bottom")

SECTION_FIELDS = {key: field._replace(required=False) for key, field in FIELDS.items()}
SECTION_FIELDS |= {"starts_at": Field("text", ("beginnt", "Stabanfang"))}
_WEIGHED_AS = 1.0
"""A side that is to be found counts as so many m in the bound of the weight."""
_ENDS = {"top": "top", "bottom": "bottom", "oben": "top", "unten": "bottom"}
_LOADS = {"N", *MOMENTS, *(key for key, field in FIELDS.items() if field.quantity == "line load")}
_LENGTHS = ("l0_about_y", "l0_about_z")
_UNITS = {"length": "m", "area": "cm2", "force": "kN", "moment": "kNm", "line load": "kN/m", "spring": "kNm/rad"}
_UNITS |= {"stress": "MPa", "strength": "MPa"}
_UNITS_BY_KEY = dict.fromkeys(("b", "h", "d1", "cover_y", "cover_z", "hole", "inner_cover"), "cm") | {
    "bar_diameter": "mm",
    "aggregate": "mm",
}
_UNITS_BY_KEY |= dict.fromkeys(("c_min_dur", "c_nom", "side_bar_diameter", "link_diameter", "link_spacing"), "mm")
_CURE = "add l0_about_y and l0_about_z, or k1, k2 and length; a braced column needs only length"

RowKey = tuple[str, str | None]
"""The column and the case of a row. The case is None in a row for all cases."""

log = logging.getLogger("atlas")


class Supports(NamedTuple):
    """A column's supports, as far as they decide how a transverse load is written."""

    is_whole: bool = False
    has_springs: bool = False
    """Whether springs share its moments, so that these do not follow from statics alone."""
    cantilever_about_y: bool = False
    cantilever_about_z: bool = False


class Sections(NamedTuple):
    source: str
    header: list[str]
    cells: dict[RowKey, list[Cell]]
    """The cells of the schedule, in the units of the header."""
    lengths: dict[str, float]
    """The length of each column, or NaN if none is given."""
    areas: dict[str, float]
    """The product b h of each column, which bounds its weight."""
    supports: dict[RowKey, Supports]
    records: dict[RowKey, Record]
    """The rows as they would be read from a schedule."""
    outlines: dict[str, Profile]
    """The outline of each column that has all its sides."""
    starts: dict[str, str]
    """'top' or 'bottom', for each column of which the user says at which end the first station lies."""
    with_unlike_ends: set[str]
    """The columns whose steel may change if top and bottom are exchanged."""
    given_keys: set[str]
    """The keys of the table and the options, even if all their cells are empty."""
    modelled: frozenset[str]


def title_of(key: str) -> str:
    return f"{key} [{unit}]" if (unit := _unit(key)) else key


class TypedSections(NamedTuple):
    """What the user says of the columns, which may be nothing at all."""

    source: str
    records: list[Record]
    common: dict[str, Any]
    """The values of --set, for the columns that have none of their own."""
    keys: list[str]
    """The keys of the table, even if all their cells are empty."""
    is_partial: bool = False
    """Whether the model gives sections too. Each row then gets the usual choices, whatever the others have."""
    modelled: frozenset[str] = frozenset()
    """The columns that have a side from the model."""


def typed_sections(path: Path | None, given: Mapping[str, str], dialect: Dialect) -> TypedSections:
    fields = SECTION_FIELDS | {"column": FIELDS["column"]}
    table = read_table(path, fields, dialect, MOST_ROWS) if path else Table([], [], [])
    common = table_of_options(given, SECTION_FIELDS, dialect) if given else None
    refuse(table.faults + (common.faults if common else []))
    return TypedSections(
        str(path or "the options"), table.records, common.records[0].values if common else {}, table.keys
    )


def sections_of(typed: TypedSections, out: Path | None = None) -> Sections:
    """Each record has a `column`, and may have a `case`. `out` is the file that the schedule goes to."""
    path, shared = typed.source, typed.common
    rows: dict[RowKey, dict[str, Any]] = {}
    faults, places, starts = [], {}, {}
    for record in typed.records:
        values = record.values | {key: value for key, value in shared.items() if key not in record.values}
        column, case = values.pop("column"), values.pop("case", None)
        if rows.setdefault((column, case), values) is not values:
            faults.append(f"{record.place}: column {column} stands here twice; remove one row")
        places[column, case] = record.place
        if "h" not in values:
            faults.append(f"{record.place}: h is missing; fill it in")
        if "starts_at" in values:
            try:
                starts[column] = _ENDS[named("starts_at", values.pop("starts_at"), _ENDS)]
            except InputError as error:
                faults.append(f"{record.place}: {error}")
    if loads := [key for key in _keys(rows) if key in _LOADS]:
        faults = [f"{path}: all loads come from the force tables; remove {', '.join(loads)}"]
    refuse(faults)
    _complete(rows, path, is_partial=typed.is_partial)
    keys = _keys(rows)
    return Sections(
        path,
        list(map(title_of, keys)),
        {names: [_cell(key, values.get(key), out) for key in keys] for names, values in rows.items()},
        {column: values.get("length", math.nan) for (column, _), values in rows.items()},
        {column: _area(values) for (column, _), values in rows.items()},
        {names: _supports(values) for names, values in rows.items()},
        {names: Record(places[names], values) for names, values in rows.items()},
        {column: outline for (column, _), values in rows.items() if (outline := _outline(values))},
        starts,
        {column for (column, _), values in rows.items() if _is_whole(values) or CANTILEVER in _systems(values)},
        {*typed.keys, *keys},
        typed.modelled,
    )


def is_round(values: Mapping[str, Any]) -> bool:
    return "shape" in values and has_diameter(settings_of({"shape": values["shape"]})["shape"])


def _area(values: Mapping[str, Any]) -> float:
    return math.prod(_WEIGHED_AS if side == AUTO else side for side in (values["h"], values.get("b", values["h"])))


def _outline(values: Mapping[str, Any]) -> Profile | None:
    width, shape = (values["h"], "round") if is_round(values) else (values.get("b", 0.0), "rectangle")
    return (
        Profile(width, values["h"], shape, has_unit=True)
        if all(0 < side < AUTO for side in (width, values["h"]))
        else None
    )


def _keys(rows: Mapping[RowKey, dict[str, Any]]) -> list[str]:
    return list(dict.fromkeys(key for values in rows.values() for key in values))


def _is_whole(values: Mapping[str, Any]) -> bool:
    return str(values.get("method")).lower() == WHOLE_MEMBER


def _supports(values: Mapping[str, Any]) -> Supports:
    if not _is_whole(values):
        return Supports()
    systems = [system_of(values.get(key, values.get("system", BRACED))).lower() for key in ("system_z", "system_y")]
    is_held = any(values.get(key) for key in SPRINGS) or any(values.get(key, math.inf) < math.inf for key in RESTRAINTS)
    has_springs = UNBRACED in systems or (BRACED in systems and is_held)
    return Supports(True, has_springs, *(system == CANTILEVER for system in systems))


def _systems(values: Mapping[str, Any]) -> set[str]:
    return {system_of(value).lower() for key, value in values.items() if key.startswith("system")}


def _complete(rows: Mapping[RowKey, dict[str, Any]], source: str, *, is_partial: bool) -> None:
    """Fill in what a schedule needs and the user has not said, where there is a usual choice, and say so."""
    keys = _keys(rows)
    lengths = BY_DEFLECTION if set(BY_DEFLECTION) & set(keys) else _LENGTHS
    assumed: dict[str, None] = {}
    braced, faults = [], []
    for (column, _), values in rows.items():
        said = list(values) if is_partial else keys
        if "code" not in keys:
            values["code"], assumed["code = en-2004"] = "en-2004", None
        elif "code" not in said:
            raise InputError(f"{source}: column {column} has no code, and others have one; give --code")
        if "layout" not in said:
            is_spread = is_partial and "bar_diameter" not in values
            values["layout"] = "ring" if is_round(values) else "perimeter" if is_spread else "corners"
            assumed[f"layout = {values['layout']}"] = None
        if is_partial:
            values.setdefault("system", BRACED)
        if any(key.startswith(("l0", "k1", "k2")) for key in said) or _is_whole(values):
            continue
        if "length" in values and _systems(values) <= {BRACED}:
            values |= {"system": BRACED} | dict.fromkeys(lengths, values["length"])
            braced.append(column)
        else:
            faults.append(column)
    if faults:
        raise InputError(f"{source}: column {listed(faults)} has no effective lengths; {_CURE}")
    if braced and not is_partial:
        assumed["braced columns with l0 = length"] = None
    if assumed:
        silent = "nothing else is given" if is_partial else f"{source} does not say"
        log.warning(f"Assumed, as {silent}: {'; '.join(assumed)}. Add these headers, or use --set.")
    if braced and is_partial:
        which = "all columns" if len(braced) == len(rows) else listed(braced)
        log.warning(
            f"Assumed for {which}: braced, with l0 = length, since the files hold no effective lengths. That is unsafe "
            "for a column that can sway: give its system, with l0_about_y and l0_about_z or with k1 and k2."
        )


def _unit(key: str) -> str:
    return _UNITS_BY_KEY.get(key) or _UNITS.get(FIELDS[key].quantity, "")


def _path_from(out: Path | None, file: Path) -> str:
    """It is absolute if the schedule's folder is not known, or lies on another drive."""
    with suppress(ValueError):
        if out:
            return Path(os.path.relpath(file.resolve(), out.resolve().parent)).as_posix()
    return file.resolve().as_posix()


def _cell(key: str, value: Any, out: Path | None) -> Cell:
    if isinstance(value, CarriedFile) and value.path:
        return _path_from(out, value.path)
    if not isinstance(value, float):
        return value
    if math.isinf(value):
        return next(word for word, meaning in SECTION_FIELDS[key].words if meaning == value)
    return value / UNITS[FIELDS[key].quantity][plain_unit(_unit(key))]
