"""Cases of one column or of several on their way to the compiled loop."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.model import Law, coarsened, model_of
from atlas.mechanics.columns.solver.loop import WORKSPACE, solve
from atlas.mechanics.materials.laws import laws_of
from atlas.tools.arrays import Floats
from atlas.tools.problems import InputError, Message

NO_PLANES = np.empty((0, 0, 3))


class Batch:
    """Columns, to which cases refer by their place. Cases must come in the order of their columns."""

    takes_end_ratio = False

    def __init__(self, columns: Sequence[Column]) -> None:
        if any((column.end_ratio is not None) != self.takes_end_ratio for column in columns):
            raise InputError("end_ratio holds only for column books and for capacities; leave it out here")
        for column in columns:
            column.require_double_symmetry(Message("the second-order analysis"))
        self.columns = columns
        self.creeps = np.array([column.phi_ef > 0 for column in columns])
        self.has_check = np.array([laws_of(column).check is not None for column in columns])
        self.is_tilted = np.array([column.tilt_angle > 0 for column in columns])
        self.tilts_one_way = np.array([column.imperfection == "worse" for column in columns])
        self.is_axisymmetric = np.array([column.is_axisymmetric for column in columns])
        self._models: dict[tuple[int, Law, bool], Any] = {}

    def solved(self, law: Law, cases: Any, planes: Floats = NO_PLANES, *, coarse: bool = False) -> Any:
        """The answers to a flat array of cases. `coarse` takes few stations, for a first estimate."""
        answers, memory = cases.copy(), WORKSPACE.memory()
        for place, rows in self._rows_by_column(cases):
            solve(self._model(place, law, coarse), memory, answers[rows], planes[rows])
        return answers

    def _rows_by_column(self, cases: Any) -> list[tuple[int, slice]]:
        places = cases["column"]
        starts = (np.flatnonzero(np.diff(places)) + 1).tolist() if len(self.columns) > 1 else []
        bounds = pairwise([0, *starts, len(cases)])
        return [(int(places[start]), slice(start, stop)) for start, stop in bounds if start < stop]

    def _model(self, place: int, law: Law, coarse: bool) -> Any:
        if (key := (place, law, coarse)) not in self._models:
            self._models[key] = (
                coarsened(self._model(place, law, False)) if coarse else model_of(self.columns[place], law)
            )
        return self._models[key]
