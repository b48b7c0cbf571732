"""Our reading of ACI 318-19, 6.8: the magnifiers come from the second-order analysis of the model column."""

from collections.abc import Sequence

import numpy as np

from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.magnifier import AciMembers
from atlas.mechanics.columns.analysis import analyse
from atlas.mechanics.columns.batch import Batch
from atlas.mechanics.columns.cases import cases_of, solved
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.solver.track import End
from atlas.tools.arrays import Floats

LEAST_C_M = 0.4
"""A column in double curvature can unwind, which a constant equivalent moment below this would miss."""


class Analysis:
    """The second-order analysis of many checks. `columns` holds the column of each check."""

    def __init__(self, columns: Sequence[Column]) -> None:
        places = {column: place for place, column in enumerate(dict.fromkeys(columns))}
        self._batch, self._owners = Batch(list(places)), np.array([places[column] for column in columns])
        self._omega_per_ratio = np.array([column.f_yd / column.f_cd for column in columns])

    def magnifiers(self, members: AciMembers, ratio: Floats) -> Floats:
        """The total moments over M_2, and at least 1. Infinite where the column does not stand."""
        delta = np.ones(members.moment.shape)
        rows = np.flatnonzero(members.slenderness.any(axis=1))
        rows = rows[np.argsort(self._owners[rows], kind="stable")]
        slender = members.take(rows)
        equivalent = np.maximum(slender.c_m, LEAST_C_M) * slender.moment
        cases = cases_of(self._batch.columns[0], omega=ratio[rows] * self._omega_per_ratio[rows])
        cases["column"], cases["head_y"], cases["head_z"] = self._owners[rows], 1.0, 1.0
        cases["nu"], cases["mu"] = -slender.force, np.hypot(*equivalent.T)
        cases["psi"] = np.degrees(np.arctan2(equivalent[:, 1], equivalent[:, 0]))
        cases["l0z_h"], cases["l0y_b"] = aci.softened_length(slender.slenderness.T)
        answers = solved(analyse, self._batch, cases)
        totals = np.column_stack([answers["mu_y_total"], answers["mu_z_total"]])
        grown = np.maximum(np.where(slender.moment > 0, totals, 0.0) / np.maximum(slender.moment, 1e-300), 1.0)
        delta[rows] = np.where((answers["end"] == End.REACHED)[:, None], grown, np.inf)
        return delta
