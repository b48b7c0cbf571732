"""The forces of a column's combinations, as the cells of a schedule. They are in kN and m."""

from collections.abc import Iterator, Sequence

import numpy as np

from atlas.design.forces.sections import FORCE_KEYS
from atlas.design.headers import LINE_LOADS, QUASI_PERMANENT, SWAY_MOMENTS, system_of
from atlas.design.loads.columns import LoadedColumn
from atlas.design.loads.table import SUMMED
from atlas.design.words import rounded_up
from atlas.mechanics.columns.member.lines import FirstOrder
from atlas.members.combinations import Combination, sustained_share
from atlas.members.load_case import BRACED, CANTILEVER, WHOLE_MEMBER

Forces = dict[str, float]

_DECIMALS = 6
_PLANES = (("My", "qz", "system_z"), ("Mz", "qy", "system_y"))


def faults_in_forces(column: LoadedColumn) -> Iterator[str]:
    keys = _keys(column)
    for place, values in column.rows:
        for key in SWAY_MOMENTS:
            if key in keys and key not in values:
                yield f"{place}: {key} is missing, and other cases of column {column.name} have it; fill it in"
    place = column.section.place
    if has_line_load(column) and "length" not in column.section.values:
        yield f"{place}: the transverse load on column {column.name} needs its length; add it"
    for moment, load, _ in _PLANES:
        if load in keys and f"{moment}_sway_top" in keys:
            yield f"{place}: {load} does not go with the sway moments of column {column.name}; remove these"


def has_line_load(column: LoadedColumn) -> bool:
    return any(row.values.get(key) for row in column.rows for key in LINE_LOADS)


def is_whole_member(column: LoadedColumn) -> bool:
    return str(column.section.values.get("method")).lower() == WHOLE_MEMBER


def design_forces(column: LoadedColumn, combinations: Sequence[Combination], sign: int) -> list[Forces]:
    """`sign` makes compression negative."""
    rows = _sums(column, combinations, sign)
    if has_line_load(column) and not is_whole_member(column):
        rows = [_levelled(column, forces) for forces in rows]
    if column.code.is_aci and "beta_dns" not in column.section.values:
        compression = {row.values["case"]: -sign * row.values["N"] for row in column.rows}
        for forces, combination in zip(rows, combinations, strict=True):
            forces["beta_dns"] = rounded_up(sustained_share(combination, compression), 3)
    return rows


def lasting_forces(column: LoadedColumn, combinations: Sequence[Combination], sign: int) -> Forces:
    """The greatest magnitude of each force, anywhere along the column and in any of these combinations."""
    rows = _sums(column, combinations, sign)
    force = max((forces["N"] for forces in rows), key=abs)
    moments = (max(abs(_greatest_moment(column, forces, *plane)) for forces in rows) for plane in _PLANES)
    return dict(zip(QUASI_PERMANENT, (force, *moments), strict=True))


def _keys(column: LoadedColumn) -> list[str]:
    """A sway moment of zero says something, and a transverse load of zero does not."""
    return [
        key
        for key in SUMMED
        if any(row.values.get(key) if key in LINE_LOADS else key in row.values for row in column.rows)
    ]


def _sums(column: LoadedColumn, combinations: Sequence[Combination], sign: int) -> list[Forces]:
    keys = _keys(column)
    places = {row.values["case"]: place for place, row in enumerate(column.rows)}
    forces = np.array([[row.values.get(key, 0.0) for key in keys] for row in column.rows])
    forces[:, FORCE_KEYS.index("N")] *= sign
    factors = np.zeros((len(combinations), len(places)))
    for row, combination in zip(factors, combinations, strict=True):
        for load, factor in combination.factors:
            row[places[load.case]] = factor
    return [dict(zip(keys, sums, strict=True)) for sums in (np.round(factors @ forces, _DECIMALS) + 0.0).tolist()]


def _levelled(column: LoadedColumn, forces: Forces) -> Forces:
    """Only the whole member takes a transverse load. The other methods get its greatest moment at both ends."""
    ends = {
        f"{moment}_{end}": _greatest_moment(column, forces, moment, load, system)
        for moment, load, system in _PLANES
        for end in ("top", "bottom")
        if forces.get(load)
    }
    return {key: value for key, value in (forces | ends).items() if key not in LINE_LOADS}


def _greatest_moment(column: LoadedColumn, forces: Forces, moment: str, load: str, system: str) -> float:
    """With its sign.

    The end moments of a whole cantilever are those without its transverse load. Under another method they may also
    hold it, as those of an import do, so the worse reading counts.
    """
    top, bottom, section = forces[f"{moment}_top"], forces[f"{moment}_bottom"], column.section.values
    if not forces.get(load):
        return max(top, bottom, key=abs)
    bulge = forces[load] * section["length"] ** 2
    lines = [FirstOrder(top, bottom, bulge)]
    if system_of(section.get(system, section.get("system", BRACED))).lower() == CANTILEVER:
        cantilever = FirstOrder(top, bottom + bulge / 2, -bulge)
        lines = [cantilever] if is_whole_member(column) else [cantilever, *lines]
    greatest = max((float(line.at(x)) for line in lines for x in (0.0, line.peak, 1.0)), key=abs)
    return round(greatest, _DECIMALS)
