"""Searches over analyses, for flat arrays of cases."""

from typing import Any

import numpy as np

from atlas.mechanics.columns.analysis import analyse, progress
from atlas.mechanics.columns.batch import Batch
from atlas.mechanics.columns.column import MOST_OMEGA
from atlas.mechanics.columns.solver.track import End
from atlas.tools.arrays import Floats, Integers
from atlas.tools.searching import least_enough

OMEGA_TOLERANCE = 2e-5

_ESTIMATE_TOLERANCE = 0.02
_USUAL_SLOPE = 0.3
"""About what a unit of omega adds to mu."""
_FORCE_TOLERANCE = 2e-6


class _Trials:
    """Keeps, for each case, the last answer that was enough, or one that did not converge."""

    def __init__(self, cases: Any) -> None:
        self.answers = cases.copy()
        self.answers["end"] = End.AXIAL

    def note(self, rows: Integers, answers: Any, surplus: Floats) -> Floats:
        surplus = np.where(answers["end"] == End.AXIAL, np.minimum(surplus, -1e-12), surplus)
        surplus = np.where(answers["end"] == End.UNCONVERGED, np.nan, surplus)
        kept = ~(surplus < 0)
        self.answers.put(rows[kept], answers.compress(kept))
        return surplus


def least_omega(batch: Batch, cases: Any) -> Any:
    """The capacity at the least omega that carries the forces, from the safe side. AXIAL if MOST_OMEGA does not."""
    demand = progress(cases)
    omega = np.clip(np.abs(cases["nu"] + 0.4) - 0.4 + 2.5 * cases["mu"], 0.2, MOST_OMEGA)
    slope = np.full(len(cases), _USUAL_SLOPE)
    for coarse, tolerance in ((True, _ESTIMATE_TOLERANCE), (False, OMEGA_TOLERANCE)):
        trials = _Trials(cases)

        def surplus(rows: Integers, omega: Floats, coarse: bool = coarse, trials: _Trials = trials) -> Floats:
            unlimited = cases.take(rows)
            unlimited["omega"], unlimited["mu"] = omega, np.inf
            answers = analyse(batch, unlimited, coarse=coarse)
            return trials.note(rows, answers, progress(answers) - demand[rows])

        omega, slope = least_enough(surplus, omega, slope, (0.0, MOST_OMEGA), tolerance, estimate=coarse)
    return trials.answers


def at_eccentricity(batch: Batch, cases: Any) -> Any:
    """The greatest compression whose moment capacity is at least force * eccentricity."""
    tips = cases.copy()
    tips["nu"] = -np.inf
    tips = analyse(batch, tips)
    places = np.flatnonzero((cases["eccentricity"] > 0) & (tips["end"] != End.UNCONVERGED))
    if not len(places):
        return tips
    cases, tip = cases.take(places), tips["nu"][places]
    trials, wanted = _Trials(cases), cases["eccentricity"] / (1 + cases["eccentricity"])

    # The unknown is the logarithm of the tip's force over the force. Both sides of the surplus lie between 0 and 1.
    def surplus(rows: Integers, logarithm: Floats) -> Floats:
        trial = cases.take(rows)
        trial["nu"] = np.exp(-logarithm) * tip[rows]
        answers = analyse(batch, trial)
        return trials.note(rows, answers, 1 + trial["nu"] / np.maximum(progress(answers), 1e-300) - wanted[rows])

    guess, slope = np.log1p(cases["eccentricity"] / _USUAL_SLOPE), np.full(len(tip), _USUAL_SLOPE)
    least_enough(surplus, guess, slope, (0.0, -np.log(_FORCE_TOLERANCE)), _FORCE_TOLERANCE)
    trials.answers["mu"] = -trials.answers["nu"] * cases["eccentricity"]
    tips.put(places, trials.answers)
    return tips
