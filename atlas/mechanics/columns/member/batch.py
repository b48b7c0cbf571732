"""Cases of whole members on their way to the compiled loop, each with the worst sign of its imperfection."""

import warnings
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from numba import NumbaExperimentalFeatureWarning

from atlas.mechanics.columns.analysis import progress
from atlas.mechanics.columns.batch import NO_PLANES, Batch
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.member.imperfections import leaning
from atlas.mechanics.columns.member.loop import WORKSPACE, solve_members
from atlas.mechanics.columns.member.model import COARSE_SEGMENTS, member_model, segments_of
from atlas.mechanics.columns.member.records import MemberCase, MemberModel
from atlas.mechanics.columns.model import Law
from atlas.mechanics.columns.solver.case import Case, is_slender
from atlas.mechanics.columns.solver.track import End
from atlas.tools.arrays import Floats, Integers
from atlas.tools.compiler import blank, dtype_of

_SHARED = list(dtype_of(Case).names or ())
_TIE_BREAK = 1e-4
"""Where a pinned end has the greatest moment in all states, the one with most curvature counts."""


class MemberBatch(Batch):
    """It takes cases of `MemberCase`. One in tension or without length is the section with its greatest moments."""

    def __init__(self, columns: Sequence[Column]) -> None:
        super().__init__(columns)
        self._members: dict[tuple[int, Law, bool], Any] = {}

    def solved(self, law: Law, cases: Any, planes: Floats = NO_PLANES, *, coarse: bool = False) -> Any:
        answers, slender = cases.copy(), is_slender(cases)
        if not slender.all():
            sections = cases[_SHARED][~slender].astype(dtype_of(Case))
            section_planes = planes[~slender] if len(planes) else NO_PLANES
            answers[_SHARED][~slender] = super().solved(law, sections, section_planes, coarse=coarse)
            if len(planes):
                planes[~slender] = section_planes
        if len(rows := np.flatnonzero(slender)):
            owners, trials = self._trials(cases.take(rows))
            trial_planes = np.zeros((len(trials), *planes.shape[1:])) if len(planes) else NO_PLANES
            self._solve(law, trials, trial_planes, coarse)
            worst = _worst(owners, trials, trial_planes)
            for name in ("end", "nu", "mu", "mu_y_total", "mu_z_total"):
                answers[name][rows] = trials[name][worst]
            if len(planes):
                planes[rows] = trial_planes[worst]
        return answers

    def _trials(self, cases: Any) -> tuple[Integers, Any]:
        """The cases to solve, and the rows for which they stand."""
        return leaning(self, cases)

    def _solve(self, law: Law, cases: Any, planes: Floats, coarse: bool) -> None:
        compile_members()
        memory = WORKSPACE.memory()
        for place, rows in self._rows_by_column(cases):
            if (key := (place, law, coarse)) not in self._members:
                segments = COARSE_SEGMENTS if coarse else segments_of(self.columns[place])
                self._members[key] = member_model(self.columns[place], law, segments)
            solve_members(self._members[key], memory, cases[rows], planes[rows])


class EndRatioBatch(MemberBatch):
    """Braced, pinned members whose columns have an `end_ratio`. It takes plain cases, with the moments at the top."""

    takes_end_ratio = True

    def _trials(self, cases: Any) -> tuple[Integers, Any]:
        trials, ratios = np.zeros(len(cases), dtype_of(MemberCase)), [column.end_ratio for column in self.columns]
        trials[_SHARED] = cases
        for span in (trials["about_y"], trials["about_z"]):
            # Both directions have one shape of moment, so the worst imperfection is on the side of the greater end.
            span["top"], span["bottom"], span["lean"] = 1.0, np.array(ratios)[cases["column"]], 1.0
        return np.arange(len(cases)), trials


def _worst(owners: Integers, answers: Any, planes: Floats) -> Integers:
    """For each owner: an unknown outcome, or else the first failure, or else the greatest total moment."""
    carried, total = answers["end"] == End.REACHED, np.hypot(answers["mu_y_total"], answers["mu_z_total"])
    if len(planes):
        total += _TIE_BREAK * np.hypot(planes[..., 1], planes[..., 2]).mean(axis=1)
    keys = (np.where(carried, -total, progress(answers)), carried, answers["end"] != End.UNCONVERGED, owners)
    return np.lexsort(keys)[np.unique(owners, return_index=True)[1]]


@cache
def compile_members() -> None:
    """Compile the loop now, or load it from the cache."""
    no_cases: Any = np.zeros(0, dtype_of(MemberCase))
    with warnings.catch_warnings():
        # numba remarks that a member's records begin as those of the model column do, and then takes the exact types.
        warnings.simplefilter("ignore", NumbaExperimentalFeatureWarning)
        solve_members(blank(MemberModel), WORKSPACE.memory(), no_cases, NO_PLANES)
