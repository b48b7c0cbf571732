"""A table of real members, each checked or sized under the cracking cases of its method."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import ceil, isfinite, nan
from typing import Any

import numpy as np

from atlas.design.beams import spans
from atlas.design.beams.codes import code_taken_from, note_codes
from atlas.mechanics.codes.beams import INCREMENT_LIMIT, SAG_LIMIT
from atlas.mechanics.deflection.api import member_deflection, required_depth
from atlas.mechanics.deflection.continuous import continuous_deflection
from atlas.mechanics.deflection.inputs import RANGES
from atlas.mechanics.deflection.member import ROUND_OFF, whole_millimetres
from atlas.mechanics.deflection.model import CRACKING_CASES, DeflectionModel
from atlas.mechanics.deflection.verdict import OK, Deflection
from atlas.tabular.output import Cell, Report, report_of
from atlas.tabular.records import Field, Table, refuse
from atlas.tools.arrays import Floats
from atlas.tools.carried import CODE_SUFFIX
from atlas.tools.problems import InputError

MOST_ROWS = 2000

Cells = dict[str, Cell]

_WORDS = [key for key, field in DeflectionModel.model_fields.items() if field.annotation in (str, bool)]

FIELDS = {
    "member": Field("text", ("name", "id", "Bauteil", "Pos", "Position")),
    **{key: Field("text" if key in _WORDS else "number") for key in DeflectionModel.model_fields},
    **{key: Field("stress") for key in ("f_ck", "f_yk", "E_cm")},
    **dict.fromkeys(("code", "modulus", "creep_code"), Field("text", file_suffix=CODE_SUFFIX)),
    "concrete": Field("text", ("Beton", "Betonklasse"), required=True),
    "system": Field("text"),
    "span": Field("length", ("L", "Stützweite", "Spannweite"), required=True),
    "d1": Field("length", required=True),
    **{key: Field("length") for key in ("h", "b", "b_f", "h_f")},
    **{key: Field("area") for key in ("as1", "as_support", "as2")},
    **{key: Field("line load") for key in ("g", "q", "g_before")},
    "finishes": Field("area load", ("Ausbaulast",)),
    "imposed": Field("area load", ("Nutzlast",)),
    "psi2": Field("number", ("ψ2",), required=True),
    "phi": Field("number", ("φ", "Kriechzahl")),
    "eps_cs": Field("strain", ("εcs", "Schwindmaß")),
    "rh": Field("per cent", ("Luftfeuchte",)),
    **{key: Field("days") for key in ("t0", "t", "t_partitions")},
    "spring": Field("spring", ("Drehfeder",)),
    **{key: Field("number") for key in ("steel_factor", "as2_ratio", "limit", "increment_limit")},
    **spans.FIELDS,
}


def checked_members(table: Table) -> tuple[Report, list[str]]:
    """The rows of all cases, and a line for each member that fails under the case which governs."""
    rows: list[Cells] = []
    codes: list[str | None] = []
    faults, failures = list(table.faults), []
    for name, records in spans.members_of(table.records):
        try:
            given = [dict(record.values) for record in records]
            codes += map(code_taken_from, given)
            of_member = _rows(given)
        except InputError as error:
            place = records[0].place + " and its other spans" * (len(records) > 1)
            faults += table.faults_of(records[0]._replace(place=place), error)
            continue
        rows += [{"member": name} | row for row in of_member]
        failures += [
            f"Member {name}{f', span {span}' if (span := row.get('span_number')) else ''}: {row['status']}"
            for row in of_member
            if row["governs"] == "yes" and row["status"] != OK
        ]
    refuse(faults)
    note_codes(codes)
    if any("span_number" in row for row in rows):
        rows = [{"member": row["member"], "span_number": None} | row for row in rows]
    return report_of("deflection", rows), failures


def _rows(given: list[dict[str, Any]]) -> list[Cells]:
    """`given` has the values of each span. The plain method has one cracking case, and the other all three."""
    for span in given:
        span.pop("member", None)
        _add_area_loads(span)
    is_whole = spans.needs_whole_analysis(given[0])
    values = spans.merged(given) if is_whole else dict(given[0])
    model = DeflectionModel(**{key: values.pop(key) for key in DeflectionModel.model_fields if key in values})
    limits = _limits(values)
    check, size = (continuous_deflection,) * 2 if is_whole else (member_deflection, required_depth)
    rows = []
    for case in [model.cracking] if model.is_plain else CRACKING_CASES:
        cracking = model.replace(cracking=case)
        cells_of = partial(_span_cells, given, limits)
        checked = partial(_checked_as_printed, partial(check, cracking), cells_of, values)
        if "h" in values:
            by_span = checked(values["h"])
        else:
            found = size(cracking, **limits, **values)
            by_span = _at_whole_millimetres(h, checked) if isfinite(h := float(np.max(found.h))) else cells_of(found)
        for number, cells in enumerate(by_span, 1):
            head: Cells = {"span_number": number} if len(given) > 1 else {}
            rows.append(head | {"cracking": case, "governs": "yes" if case == model.cracking else "no"} | cells)
    return rows


def _add_area_loads(values: dict[str, Any]) -> None:
    for line, area in (("g", "finishes"), ("q", "imposed")):
        if line not in values and area not in values:
            raise InputError(f"give the load '{line}' in kN/m or '{area}' in kN/m2, even if it is zero")
        values[line] = values.get(line, 0.0) + values.pop(area, 0.0) * values.get("b_f", values.get("b", 1.0))


def _limits(values: dict[str, Any]) -> dict[str, Any]:
    """The increment is checked if anything is said of partitions."""
    has_partitions = values.keys() & {"t_partitions", "g_before"}
    limits = {"limit": SAG_LIMIT} | ({"increment_limit": INCREMENT_LIMIT} if has_partitions else {})
    limits |= {key: values.pop(key) for key in ("limit", "increment_limit") if key in values}
    for key, limit in limits.items():
        least, most = RANGES[key]
        if not least <= limit <= most:
            raise InputError(f"{key} = {limit:g}: give the span over the allowed deflection, {least:g} to {most:g}")
    return limits


def _at_whole_millimetres(h: float, checked: Callable[[float], list[Cells]]) -> list[Cells]:
    """The results at the first millimetre from h on that passes, or else at the very first."""
    results = map(checked, whole_millimetres(h))
    nearest = next(results)
    return nearest if _passes(nearest) else next(filter(_passes, results), nearest)


def _checked_as_printed(
    check: Callable[..., Deflection], cells_of: Callable[[Deflection], list[Cells]], values: dict[str, Any], h: float
) -> list[Cells]:
    """More steel can add deflection through shrinkage, so a member must pass with its steel rounded up too."""
    values = values | {"h": h}
    found = check(**values)
    if not _passes(cells := cells_of(found)):
        return cells
    printed = {key: _printed(getattr(found, key), values.get(key)) for key in ("as1", "as_support")}
    if all(printed[key] == values.get(key) for key in printed):
        return cells
    given_back = cells_of(check(**values | printed | {"steel_factor": None}))
    return cells if _passes(given_back) else given_back


def _printed(areas: Floats, given: Any) -> Any:
    """The steel as a user would give it back, in m²: a list for a whole member, with None where there is none."""
    if np.ndim(areas):
        return list(map(_printed, areas, given or [None] * len(areas)))
    return given or (_square_centimetres(areas) / 1e4 if isfinite(areas) else None)


def _square_centimetres(area: Floats) -> float:
    """Rounded up, so that the printed steel suffices. The last bits of a figure that is round already do not count."""
    return ceil(1e6 * float(area) * (1 - ROUND_OFF / 2)) / 100 if isfinite(area) else nan


def _passes(by_span: list[Cells]) -> bool:
    return all(cells["status"] == OK for cells in by_span)


def _span_cells(given: list[dict[str, Any]], limits: dict[str, Any], found: Deflection) -> list[Cells]:
    by_span = []
    for at, values in enumerate(given):
        span = Deflection(**{key: np.ravel(value)[at] for key, value in vars(found).items()})
        if spans.is_whole_cantilever(values):
            span = replace(span, as1=span.as_support, as1_required=span.as_support_required)
        by_span.append(_cells(span, values, **limits))
    return by_span


def _cells(found: Deflection, given: dict[str, Any], limit: float, increment_limit: float = nan) -> Cells:
    span = given["span"]
    w, increment, status = float(found.w), float(found.w_increment), str(found.status)
    scaled: dict[str, tuple[Any, int]] = {
        "h_cm": (100 * found.h, 1),
        "As1_cm2": (1e4 * found.as1, 2),
        "As_support_cm2": (1e4 * found.as_support, 2),
        "phi": (found.phi, 2),
        "eps_cs": (found.eps_cs, 3),
        "w_mm": (1000 * found.w, 2),
        "w_shrinkage_mm": (1000 * found.w_shrinkage, 2),
        "allowed_mm": (1000 * span / limit, 2),
        "cracked": (found.cracked, 2),
        "sigma_s": (found.sigma_s, 0),
        "sigma_c": (found.sigma_c, 1),
    }
    areas = {"As1": (found.as1, found.as1_required), "As_support": (found.as_support, found.as_support_required)}
    required = {name: _square_centimetres(area) for name, (_, area) in areas.items()}
    chosen = {
        f"{name}_cm2": _square_centimetres(area) for name, (area, _) in areas.items() if name.lower() not in given
    }
    faults = [status] * (status != OK) + [f"exceeds L/{limit:g}"] * (w > span / limit)
    if isfinite(w + increment_limit) and not increment <= span / increment_limit:
        faults.append(f"the increment exceeds L/{increment_limit:g}" if isfinite(increment) else "no increment found")
    if status != OK and (found.as1 < found.as1_required or found.as_support < found.as_support_required):
        needs = (f"{name} = {area:.2f} cm2" for name, area in required.items() if isfinite(area))
        faults[0] += f": it needs {' and '.join(needs)}"
    return {
        **{key: round(float(value), digits) for key, (value, digits) in scaled.items()},
        **chosen,
        "status": "; ".join(faults) or OK,
        "caution": str(found.caution),
        **{f"{name}_required_cm2": area for name, area in required.items()},
        "w_increment_mm": round(1000 * increment, 2),
        "increment_allowed_mm": round(1000 * span / increment_limit, 2),
    }
