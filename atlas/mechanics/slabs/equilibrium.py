"""Newton's method for a structure that has an energy: under a given load, or at a given mean deflection."""

from collections.abc import Iterator
from typing import NamedTuple, Protocol

import numpy as np

from atlas.tools.arrays import Floats
from atlas.tools.bracket import Bracket, narrowed
from atlas.tools.problems import ConvergenceError

TOLERANCE = 1e-4
"""The sum of the absolute residuals, over the load."""

_MOST_ITERATIONS = 400
_MOST_TRIALS = 40


class Trial(NamedTuple):
    """How a structure responds to tried values of its unknowns."""

    w: Floats
    """The unknowns."""
    forces: Floats
    states: Floats
    """The states of the sections, laid out as the structure likes."""
    is_settled: bool = True


class Structure(Protocol):
    @property
    def load(self) -> Floats:
        """The forces from q = 1."""

    def respond(self, w: Floats) -> Trial: ...

    def solve(self, trial: Trial, forces: Floats) -> Floats:
        """The deflections for each row of forces, with a positive definite tangent."""


class Point(NamedTuple):
    q: float
    trial: Trial


def under_load(structure: Structure, q: float, start: Floats) -> Trial:
    return _balanced(structure, start, q).trial


def path(structure: Structure, start: Floats, growth: float) -> Iterator[Point]:
    """An endless load path. The mean deflection begins at that of `start`, and grows by `growth` times a step."""
    before, guess = 0 * start, start
    while True:
        point = _balanced(structure, guess, None)
        yield point
        w, work = point.trial.w, float(structure.load @ point.trial.w)
        before, guess = w, w + (w - before) * (growth - 1) * work / (work - structure.load @ before)


def first_reaching(values: Floats, bound: float) -> float:
    """The fractional step of a path at which the values reach the bound; NaN if they never do."""
    after = int(np.argmax(values >= bound))
    return float(after - (values[after] - bound) / (values[after] - values[after - 1])) if after else np.nan


def at_step(values: Floats, step: float) -> float:
    return float(np.interp(step, np.arange(len(values)), values))


def _balanced(structure: Structure, start: Floats, given: float | None) -> Point:
    """Without a given load, the work of the load keeps the value that it has at the start."""
    load, trial = structure.load, structure.respond(start)
    allowed = TOLERANCE * load[load > 0].sum()
    for _ in range(_MOST_ITERATIONS):
        q = float(trial.forces @ trial.w / (load @ trial.w)) if given is None else given
        residual = q * load - trial.forces
        if np.abs(residual).sum() <= allowed * abs(q) and trial.is_settled:
            return Point(q, trial)
        if given is None:
            step, unit = structure.solve(trial, np.array([residual, load]))
            step -= unit * (load @ step) / (load @ unit)
        else:
            step = structure.solve(trial, residual[None])[0]
        if not residual @ step > 0:
            break
        trial = _searched(structure, trial, step, q * load)
    raise ConvergenceError("the slab found no equilibrium. Please report this case.")


def _searched(structure: Structure, start: Trial, step: Floats, loads: Floats) -> Trial:
    """Search along the step until the slope of the energy is halved. It is regula falsi, kept away from the ends."""
    first = float((start.forces - loads) @ step)
    bracket, share = Bracket(0.0, -first, 1.0, -np.inf), 1.0
    for _ in range(_MOST_TRIALS):
        trial = structure.respond(start.w + share * step)
        slope = float((trial.forces - loads) @ step)
        if abs(slope) <= abs(first) / 2 or (slope < 0 and share == 1):
            break
        low, at_low, high, at_high, _ = bracket = narrowed(bracket, share, -slope)
        share = low + (high - low) * min(max(at_low / (at_low - at_high), 0.1), 0.9)
    return trial
