"""Envelopes and response spectra, whose rows are extremes that need not act together."""

import logging
from collections import defaultdict

import numpy as np

from atlas.design.forces.choosing import listed
from atlas.design.forces.export import Export, Stations
from atlas.design.forces.layouts import FORCES
from atlas.tools.arrays import Flags
from atlas.tools.problems import InputError

_SAME_FORCE = {"rtol": 1e-6, "atol": 1e-3}
_ROUNDING = 0.1
"""An extreme may pass the other combinations by so many kN or kNm, and still count as reached."""
_ONE_SIDED_CURE = (
    ", and only its Max or its Min rows are there. Export the combinations that hold it or that it is made of, or else "
    "both sets of rows, and give --bound-envelopes"
)

log = logging.getLogger("atlas")


def with_envelopes_joined(export: Export, is_column: Flags, is_chosen: Flags, *, may_bound: bool) -> Export:
    """The Max and Min rows of each chosen envelope become one case: a plain one, if they are the same."""
    envelopes: dict[str, list[int]] = defaultdict(list)
    for index, case in enumerate(export.cases):
        if case.extreme and is_chosen[index]:
            envelopes[case.joined.full_name].append(index)
    if not envelopes:
        return export
    stations, cases = export.stations, list(export.cases)
    of_columns, is_kept = is_column[stations["member"]], np.ones(len(stations), bool)
    plain: list[str] = []
    unequal: list[str] = []
    one_sided = []
    for name, indices in envelopes.items():
        rows = np.flatnonzero(of_columns & np.isin(stations["case"], indices))
        extremes = np.array([case.extreme for case in export.cases])[stations["case"][rows]]
        highs, lows = rows[extremes == "max"], rows[extremes == "min"]
        is_plain = 0 < 2 * len(highs) == len(rows) and _are_equal(stations[highs], stations[lows])
        if is_plain:
            is_kept[lows] = False
        elif set(stations["member"][highs]) != set(stations["member"][lows]):
            one_sided.append(name)
        (plain if is_plain else unequal).append(name)
        stations["case"][rows] = indices[0]
        cases[indices[0]] = cases[indices[0]].joined._replace(extreme="" if is_plain else "both")
    export = export._replace(stations=stations[is_kept], cases=cases)
    if one_sided or (unequal and not may_bound):
        cure = _ONE_SIDED_CURE if one_sided else _cure(export, is_column, is_chosen)
        raise InputError(
            f"{listed(export.sources)}: {listed(one_sided or unequal)}: the rows of an envelope or a response spectrum "
            f"are extremes that need not act together{cure}"
        )
    if plain:
        log.info(f"Taken as plain combinations, since their Max and Min rows are the same: {listed(plain)}.")
    return export


def _are_equal(highs: Stations, lows: Stations) -> bool:
    highs, lows = (rows[np.argsort(rows["member"], kind="stable")] for rows in (highs, lows))
    return np.array_equal(highs["member"], lows["member"]) and all(
        np.allclose(highs[key], lows[key], equal_nan=True, **_SAME_FORCE) for key in ("x", "share", *FORCES)
    )


def _cure(export: Export, is_column: Flags, is_chosen: Flags) -> str:
    """Leaving an envelope out is advised only where the other combinations reach its extremes in every column."""
    stations = export.stations[is_column[export.stations["member"]] & is_chosen[export.stations["case"]]]
    is_extreme = np.array([bool(case.extreme) for case in export.cases])[stations["case"]]
    others, extremes = stations[~is_extreme], stations[is_extreme]
    bound = ". Give --bound-envelopes to design for their worst pairing, which is on the safe side"
    for key in ("N", "My", "Mz"):
        for sign in (1, -1):
            reached = np.full(len(export.members), -np.inf)
            np.maximum.at(reached, others["member"], sign * others[key])
            if (sign * extremes[key] > reached[extremes["member"]] + _ROUNDING).any():
                return (
                    f"{bound}. They go beyond the other combinations, and so may govern. An envelope needs less steel "
                    "if you export the combinations that it is made of in its place"
                )
    return f"{bound}; or, if every combination that it is made of is in the table, leave it out with --skip-case"
