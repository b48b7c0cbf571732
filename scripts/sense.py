"""The laws of sense that every design obeys, tried on random columns through `atlas design` and `atlas.capacity`.

The only exceptions are those of `allowances` and `capacity_allowances`.
"""

import re
from collections.abc import Iterator
from math import cos, pi, sin
from typing import Any

import numpy as np

from atlas import Column, capacity
from atlas.mechanics.codes.editions import CODES
from scripts.allowances import Change, floors_of
from scripts.capacity_allowances import Gain, allowed_gain
from scripts.designed_rows import (
    LOADS,
    METRES,
    MILLIMETRES,
    MOMENTS,
    SPRINGS,
    Row,
    chosen_steel,
    designed,
    steel_of,
    times,
)
from scripts.random_columns import random_column, random_loads

SECTIONS = (
    *(("rectangle", layout) for layout in ("corners", "perimeter", "top-bottom", "left-right", "bars")),
    *(("circle", "ring"), ("circle", "bars"), ("annulus", "ring"), ("annulus", "two-rings")),
)
_TURNED_LAYOUTS = {"top-bottom": "left-right", "left-right": "top-bottom"}
_NUDGE = 1e-3


def random_row(generator: np.random.Generator, code: str, shape: str, layout: str) -> Row:
    def pick(*values: Any) -> Any:
        return values[generator.integers(len(values))]

    def between(low: float, high: float) -> float:
        return round(generator.uniform(low, high), 3)

    classes = list(CODES[code].classes)
    row: Row = {"code": code, "concrete": pick(*classes[1:]), "shape": shape, "layout": layout, "f_yk": 500}
    row |= {"h": between(0.25, 0.7) + 0.45 * (shape == "annulus"), "cover_z": between(0.04, 0.06)}
    if shape == "rectangle":
        row |= {"b": between(0.25, 0.6), "cover_y": between(0.04, 0.06)}
        row |= {"bars_y": pick(3, 4), "bars_z": pick(3, 5)} if layout == "bars" else {}
    else:
        row |= {"b": row["h"]} | ({"bars": pick(8, 12)} if layout == "bars" else {})
        row |= {"hole": row["h"] - 0.4} if shape == "annulus" else {}
        row |= {"inner_cover": 0.05} if layout == "two-rings" else {}
    length, system = between(3, 30) * row["b"], pick("braced", "braced", "unbraced", "cantilever")
    row |= {"l0_about_z": length, "l0_about_y": pick(length, length, between(3, 30) * row["h"])}
    row |= {"system_y": system, "system_z": pick(system, system, system, "braced")}
    row |= {"phi_ef": pick(0, between(0, 3), between(0, 3)), "tilt": 0.005, "imperfection": pick("both", "worse")}
    strength = 600 * CODES[code].classes[row["concrete"]] / (2 if CODES[code].global_safety else 1)
    force = strength * (row["b"] * row["h"] - row.get("hole", 0) ** 2) * (1 if shape == "rectangle" else pi / 4)
    row["N"] = -force * pick(between(0.05, 0.5), between(0.5, 1.1), between(0.5, 1.1), between(-0.15, 0))
    for key in MOMENTS:
        row[key] = pick(0, 0.1, 1, 1) * between(-0.16, 0.16) * force * row["h" if "y" in key else "b"]
    return row


def random_member(generator: np.random.Generator, code: str, shape: str, layout: str) -> Row:
    row: Row = random_row(generator, code, shape, layout) | {"method": "member"}
    sways = {row["system_y"], row["system_z"]} != {"braced"}
    length = row["length"] = min(row.pop("l0_about_y"), row.pop("l0_about_z")) / (2 if sways else 1)
    for axis, along, side in ("yzh", "zyb"):
        system, stiffness = row[f"system_{along}"], _end_stiffness(row, side)
        is_held = system == "unbraced" or generator.random() < 0.3
        row[f"q{along}"] = generator.choice([0, 0, generator.uniform(-0.3, 0.3)]) * row["N"] * row[side] / length**2
        for end in ("bottom", "top")[: is_held * (1 if system == "cantilever" else 2)]:
            row[f"spring_{end}_about_{axis}"] = stiffness * 10 ** generator.uniform(0, 1.3)
    return row


def random_loaded_member(generator: np.random.Generator, code: str, shape: str, layout: str) -> Row:
    """A member of a frame, mostly unbraced, whose transverse load bends it as much as its end moments do."""
    row: Row = random_row(generator, code, shape, layout) | {"method": "member"}
    length = row["length"] = min(row.pop("l0_about_y"), row.pop("l0_about_z")) / 2
    row["N"] *= generator.uniform(0.05, 0.5)
    for axis, along, side in ("yzh", "zyb"):
        row[f"system_{along}"] = generator.choice(["unbraced", "unbraced", "braced"])
        moment = generator.choice([0.2, 1]) * 1500 * row["b"] * row["h"] * row[side] * (1 - 0.5 * ("hole" in row))
        row[f"q{along}"] = generator.uniform(-12, 12) * moment / length**2
        for end in ("top", "bottom"):
            row[f"M{axis}_{end}"] = generator.uniform(-1, 1) * moment
            row[f"spring_{end}_about_{axis}"] = _end_stiffness(row, side) * 10 ** generator.uniform(-0.5, 1.3)
    return row


def _end_stiffness(row: Row, side: str) -> float:
    """About EI/l of an uncracked rectangle, in kNm."""
    return 2.5e6 * row["b"] * row["h"] * row[side] ** 2 / row["length"]


def random_aci_row(generator: np.random.Generator, method: str, shape: str, layout: str) -> Row:
    """It keeps the keys of EN 1992, on which the laws work, until it is designed."""
    row: Row = random_row(generator, "en-2004", shape, layout) | {"aci": method, "f_yk": generator.choice([460, 520])}
    row |= {"concrete": generator.choice(list(CODES["en-2004"].classes)[3:]), "phi_ef": min(row["phi_ef"], 2.5)}
    row["confinement"] = "tied" if shape == "rectangle" else generator.choice(["tied", "spiral"])
    force = 480 * CODES["en-2004"].classes[row["concrete"]] * row["b"] * row["h"] * generator.uniform(0.1, 1)
    scale = force / abs(row["N"]) / (10 if row["N"] > 0 else 1)
    return times(times(row, 0.5, "l0_about_y", "l0_about_z"), scale, "N", *MOMENTS)


def _harder(row: Row) -> Iterator[tuple[str, Row]]:
    yield "more creep", row | {"phi_ef": row["phi_ef"] + 0.4}
    if "length" in row:
        # The same moment line, and not the same load.
        yield "longer", times(times(row, 1.1, "length"), 1 / 1.1**2, *LOADS)
        yield "softer springs", times(row, 0.7, *SPRINGS)
        if softer := [key for key in SPRINGS if key in row]:
            yield "softer springs", times(row, 0.1, softer[0])
            yield "softer springs", times(row, 0.1, softer[-1])
    else:
        yield "longer about y", times(row, 1.1, "l0_about_y")
        yield "longer about z", times(row, 1.1, "l0_about_z")
        yield "unbraced", row | {"system_y": "unbraced", "system_z": "unbraced"}
    yield "more tilt", times(row, 1.5, "tilt")
    yield "more cover", times(row, 1.15, "cover_y", "cover_z", "inner_cover")
    yield "weaker steel", row | {"f_yk": 450}
    yield "greater moments", times(row, 1.1, *MOMENTS, *LOADS)
    classes = list(CODES[row["code"]].classes)
    yield "weaker concrete", row | {"concrete": classes[classes.index(row["concrete"]) - 1]}


def _equal(row: Row) -> Iterator[tuple[str, Row]]:
    yield "My mirrored", times(row, -1, *MOMENTS[:2], "qz")
    yield "Mz mirrored", times(row, -1, *MOMENTS[2:], "qy")
    names = {key: re.sub("(?<=[Mq_])[yz]", lambda axis: "yz"[axis[0] == "y"], key) for key in row} | {
        "b": "h",
        "h": "b",
    }
    names["f_yk"] = "f_yk"
    names["cover_z"] = "cover_y" if "cover_y" in row else "cover_z"
    turned = {names[key]: value for key, value in row.items()}
    yield "axes swapped", turned | {"layout": _TURNED_LAYOUTS.get(row["layout"], row["layout"])}
    if "cantilever" not in (row["system_y"], row["system_z"]):
        ends = (*MOMENTS, *SPRINGS)
        yield "upside down", row | {key: row[ends[at ^ 1]] for at, key in enumerate(ends) if key in row}
    is_alike = (row.get("l0_about_y"), row["system_z"]) == (row.get("l0_about_z"), row["system_y"])
    if "ring" in row["layout"] and is_alike and not any(row.get(key) for key in (*LOADS, *SPRINGS)):
        along, across = cos(0.6), sin(0.6)
        for_y = {f"My_{end}": along * row[f"My_{end}"] - across * row[f"Mz_{end}"] for end in ("top", "bottom")}
        for_z = {f"Mz_{end}": across * row[f"My_{end}"] + along * row[f"Mz_{end}"] for end in ("top", "bottom")}
        yield "moment turned", row | for_y | for_z


def _nudged(row: Row) -> Iterator[tuple[str, Row]]:
    size = _NUDGE * max(abs(row["N"]) * row["b"] / 30, *(abs(row[key]) for key in MOMENTS))
    yield "top nudged", row | {"My_top": row["My_top"] + size, "Mz_top": row["Mz_top"] - size}
    yield "bottom nudged", row | {"My_bottom": row["My_bottom"] - size, "Mz_bottom": row["Mz_bottom"] + size}
    yield "length nudged", times(row, 1 + _NUDGE, "l0_about_y", "length", "N") | {"phi_ef": row["phi_ef"] + _NUDGE}


def _noise(result: Row) -> float:
    """In cm²: two units of the last printed digit, and the solver's tolerance near a flat peak."""
    return 0.02 + 5e-4 * (result["As_cm2"] or 0)


def _is_no_less(before: Row, after: Row) -> bool:
    return steel_of(after) >= steel_of(before) - _noise(after)


def _is_same(before: Row, after: Row) -> bool:
    return _is_no_less(before, after) and _is_no_less(after, before)


def _is_near(before: Row, after: Row) -> bool:
    """In omega, since near its buckling load a column with little steel gains little from more."""
    ends = before["omega"], after["omega"]
    return ends[0] == ends[1] or (None not in ends and max(ends) <= 1.01 * min(ends) + 0.005)


_LAWS = ((_harder, _is_no_less), (_equal, _is_same), (_nudged, _is_near))


def changes_of(row: Row) -> Iterator[tuple[str, Row]]:
    return (change for changes, _ in _LAWS for change in changes(row))


def _is_allowed(change: Change) -> bool:
    lesser = min(change.before, change.after, key=steel_of)
    return any(steel_of(lesser) >= floor - _noise(lesser) for floor in floors_of(change))


def design_faults(rows: list[Row]) -> list[str]:
    results = designed(rows, METRES)
    trials = [
        (holds, law, row, changed, before)
        for row, before in zip(rows, results, strict=True)
        for changes, holds in _LAWS
        for law, changed in changes(row)
    ]
    faults = []
    for (holds, law, row, changed, before), after in zip(trials, designed([each[3] for each in trials]), strict=True):
        is_lawful = holds(before, after) or _is_allowed(Change(law, row, changed, before, after))
        if not is_lawful or (law == "axes swapped" and before["bars"].split("(")[0] != after["bars"].split("(")[0]):
            steel = (f"{result['As_cm2']} cm² ({result['governs']})" for result in (before, after))
            faults.append(f"{law}: {' became '.join(steel)} in {row}")
    for row, before, after in zip(rows, results, designed(rows[::-1], MILLIMETRES)[::-1], strict=True):
        if abs(steel_of(before) - steel_of(after)) > 0.011 or before["bars"] != after["bars"]:
            faults.append(f"other units and order: {before} became {after} in {row}")
    return faults + _bar_faults(rows, results)


def _bar_faults(rows: list[Row], results: list[Row]) -> list[str]:
    given = []
    for row, result in zip(rows, results, strict=True):
        if result["status"] == "ok" and row["layout"] != "two-rings":
            covers = {key: max(row[key], result["d1_mm"] / 1000) for key in ("cover_y", "cover_z") if key in row}
            given.append(row | covers | chosen_steel(result))
    return [
        f"the chosen bars are {result['status']}, at {result['utilisation']}, in {row}"
        for row, result in zip(given, designed(given) if given else [], strict=True)
        if result["status"] != "ok" or "apart" in result["caution"]
    ]


def capacity_faults(generator: np.random.Generator, count: int) -> list[str]:
    column = random_column(generator)
    return capacity_faults_of(column, random_loads(generator, column, count))


def harder_columns(column: Column) -> dict[str, Column]:
    covers = {key: 1.1 * value for key, value in column.model_dump(include={"cover_y", "cover_z"}).items() if value}
    return {
        "more creep": column.replace(phi_ef=column.phi_ef + 0.5),
        "more tilt": column.replace(tilt=column.tilt_angle + 0.002),
        "more cover": column.replace(**covers),
    }


def capacity_faults_of(column: Column, loads: dict[str, Any]) -> list[str]:
    """More creep, tilt or cover never raises the capacity."""
    before, faults = np.nan_to_num(capacity(column, **loads).mu), []
    noise = 4e-5 * (np.abs(loads["nu"]) + loads["omega"] + 0.2)
    for law, harder in harder_columns(column).items():
        after = np.nan_to_num(capacity(harder, **loads).mu)
        for at in np.flatnonzero(after - before > noise):
            case = {key: float(values[at]) for key, values in loads.items()}
            if after[at] - before[at] > noise[at] + allowed_gain(Gain(law, column, harder, case)):
                faults.append(
                    f"{law}: mu = {before[at]:.5f} became {after[at]:.5f} in "
                    f"{column.model_dump(exclude_defaults=True)} {case}"
                )
    return faults
