"""A continuous member in a table: a row for each span, with the point and wall loads that stand on it."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from typing import Any

from atlas.tabular.records import Field, Record
from atlas.tools.problems import InputError
from atlas.tools.settings import named

CONTINUOUS = "continuous"

_POINTS = ("", "_2", "_3")
FIELDS = {
    **{key: Field("text") for key in ("left_end", "right_end", "pattern")},
    **{f"{key}{number}": Field("force") for number in _POINTS for key in ("g_point", "q_point")},
    **{f"at{number}": Field("length") for number in _POINTS},
    "g_wall": Field("line load"),
    **{key: Field("length") for key in ("wall_from", "wall_to")},
}

_ENDS = {
    CONTINUOUS: ("pin", "pin"),
    "simple": ("pin", "pin"),
    "end": ("pin", "clamp"),
    "inner": ("clamp", "clamp"),
    "cantilever": ("clamp", "free"),
}
_BY_SPAN = ("span", "g", "q", "psi2", "as1", "as_support")
_ZERO_IF_EMPTY = ("g_before", "as2")


def members_of(records: Sequence[Record]) -> Iterator[tuple[str, list[Record]]]:
    """Rows of the system 'continuous' that follow each other under one name are the spans of one member."""

    def key_of(numbered: tuple[int, Record]) -> object:
        count, record = numbered
        return record.values.get("member") if _is_continuous(record.values) else count

    for _, group in groupby(enumerate(records, 1), key_of):
        counts, spans = zip(*group, strict=True)
        yield spans[0].values.get("member", str(counts[0])), list(spans)


def needs_whole_analysis(values: dict[str, Any]) -> bool:
    return _is_continuous(values) or bool(values.keys() & FIELDS.keys())


def is_whole_cantilever(values: dict[str, Any]) -> bool:
    """Its tension steel is that over the support of a continuous member, but users know it as as1."""
    return needs_whole_analysis(values) and values.get("system", "").strip().lower() == "cantilever"


def merged(rows: list[dict[str, Any]]) -> dict[str, Any]:
    """The arguments of `continuous_deflection`. What holds for the whole member may stand in any of its rows."""
    rows = [dict(row) for row in rows]
    starts = accumulate((row["span"] for row in rows[:-1]), initial=0.0)
    values: dict[str, Any] = {"loads": [load for row in rows for load in _loads(row, next(starts))]}
    systems = {named("system", row.pop("system", "simple"), _ENDS) for row in rows}
    for key in dict.fromkeys(key for row in rows for key in row):
        cells = [row.get(key, 0.0 if key in _ZERO_IF_EMPTY else None) for row in rows]
        if key in (*_BY_SPAN, *_ZERO_IF_EMPTY):
            values[key] = cells
        elif len(distinct := set(cells) - {None}) == 1:
            (values[key],) = distinct
        else:
            raise InputError(f"{key} differs between the spans of one member: make it the same")
    (system,) = systems
    if system != CONTINUOUS and values.keys() & {"left_end", "right_end"}:
        raise InputError(f"left_end and right_end go with system = {CONTINUOUS}")
    if system == "cantilever" and "as1" in values:
        if values.get("as_support", values["as1"]) != values["as1"]:
            raise InputError("'cantilever' has no as_support; as1 is its tension steel")
        values["as_support"] = values.pop("as1")
    left, right = _ENDS[system]
    values["ends"] = values.pop("left_end", left), values.pop("right_end", right)
    values["patterned"] = named("pattern", values.pop("pattern", "worst"), ("worst", "all")) == "worst"
    return values


def _is_continuous(values: dict[str, Any]) -> bool:
    return values.get("system", "").strip().lower() == CONTINUOUS


def _loads(row: dict[str, Any], start: float) -> Iterator[dict[str, float]]:
    """Takes them out of the row. There, places run from the left end of the span."""

    def place(key: str, default: float | None = None) -> float:
        if (at := row.pop(key, default)) is None or not 0 <= at <= row["span"]:
            raise InputError(f"give {key}, from the left end of its span: 0 to {row['span']:g} m")
        return start + at

    for number in _POINTS:
        if forces := {kind: row.pop(key) for kind in "gq" if (key := f"{kind}_point{number}") in row}:
            yield {"at": place(f"at{number}"), **forces}
    if "g_wall" in row:
        yield {"at": place("wall_from", 0.0), "to": place("wall_to", row["span"]), "g": row.pop("g_wall")}
    if idle := [key for key in row if key in FIELDS and FIELDS[key].quantity == "length"]:
        raise InputError(f"{idle[0]} is the place of a load that is not given: add the load, or remove it")
