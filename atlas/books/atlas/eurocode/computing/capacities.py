"""The printed lines and the stored tables of a series."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from atlas.books.atlas.computing.tracing import refined
from atlas.books.atlas.eurocode.reading.tables import Nodes
from atlas.mechanics.columns.analysis import analyse
from atlas.mechanics.columns.batch import Batch
from atlas.mechanics.columns.cases import batch_of, cases_of, solved
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.resistance import tension_limit
from atlas.mechanics.columns.searches import at_eccentricity
from atlas.mechanics.columns.solver.track import End
from atlas.members.imperfection import tilt_turns
from atlas.tools.arrays import Arrays, Floats

FIRST_POINTS, ROUNDS, POINTS_A_ROUND = 16, 3, 5

_SHORT_OF_THE_TIP = 1 - 1e-4
"""At the tip itself, rounding decides whether there is a capacity."""
_WEAKER = 0.999
_TABLE_STATIONS = 5
"""They halve the work, and change omega by up to about 0.003. The margin holds that."""
_TABLE_STEP = 2.0**-15
"""Tables are rounded to this, so that they pack well."""


def _cases(column: Column, **loads: ArrayLike) -> Any:
    return cases_of(column, tilt_turns=tilt_turns(column), **loads)


def _batch(column: Column, *, after_creep_only: bool) -> Batch:
    if not after_creep_only:
        return batch_of(column)
    batch = Batch([column])
    batch.creeps[:] = False
    return batch


def tips(column: Column, sign: int, omega: ArrayLike, *, after_creep_only: bool = False, **place: Any) -> Floats:
    """The greatest |nu| in tension (`sign` 1) or compression."""
    cases = _cases(column, omega=omega, **place)
    if sign > 0:
        return _SHORT_OF_THE_TIP * tension_limit(column, cases["omega"])
    batch = _batch(column, after_creep_only=after_creep_only)
    return _SHORT_OF_THE_TIP * np.abs(solved(at_eccentricity, batch, cases)["nu"])


def moments(column: Column, nu: Floats, omega: ArrayLike, *, after_creep_only: bool = False, **place: Any) -> Floats:
    """mu, which is zero where there is no capacity."""
    return limits(column, nu, omega, after_creep_only=after_creep_only, **place)[1]


def limits(
    column: Column, nu: Floats, omega: ArrayLike, *, after_creep_only: bool = False, **place: Any
) -> tuple[Floats, Floats]:
    """|nu| and mu at the end of the capacity. A force beyond the tip gives the tip, and no moment."""
    batch = _batch(column, after_creep_only=after_creep_only)
    answers = solved(_analyse_or_weaken, batch, _cases(column, omega=omega, nu=nu, **place))
    return np.abs(answers["nu"]), np.where(answers["end"] == End.AXIAL.value, 0.0, answers["mu"])


def _analyse_or_weaken(batch: Batch, cases: Any) -> Any:
    """Right at a tip, one case in millions does not converge. It takes the answer of a slightly weaker column."""
    answers = analyse(batch, cases)
    if len(failed := np.flatnonzero(answers["end"] == End.UNCONVERGED.value)):
        weaker = cases.take(failed)
        weaker["omega"] *= _WEAKER
        answers.put(failed, analyse(batch, weaker))
    return answers


def table(column: Column, sign: int, nodes: Nodes) -> Arrays:
    column = column.model_copy(update={"stations": min(column.stations, _TABLE_STATIONS)})
    slenderness, ratio, psi, omega = np.ix_(nodes.slenderness, nodes.slenderness_ratio, nodes.psi, nodes.omega)
    lengths = {"l0z_h": slenderness, "l0y_b": slenderness * ratio}
    # Only a round column leans with its moment, so that its tip depends on psi.
    tip = tips(column, sign, omega, after_creep_only=True, psi=psi if column.is_round else 0, **lengths)
    tip = tip.min(axis=2, keepdims=True)
    place = {key: values[..., None] for key, values in (lengths | {"psi": psi}).items()}
    nu = sign * tip[..., None] * (1 - nodes.reserve**2)
    mu = moments(column, nu, omega[..., None], after_creep_only=True, **place)
    return {"tip": tip[:, :, 0].astype(np.float32), "mu": (_TABLE_STEP * np.round(mu / _TABLE_STEP)).astype(np.float32)}


def lines(
    column: Column, sign: int, slenderness: tuple[float, float], cuts: tuple[float, ...], omegas: tuple[float, ...]
) -> Arrays:
    """mu_1 + mu_2 over |nu| [cut, omega, point]. Points are added where a line bends most."""
    t, omega = np.array(cuts)[:, None, None], np.array(omegas)[:, None]
    if len(cuts) > 1 and tilt_turns(column) and slenderness[0] == slenderness[1]:
        # Such a column has no axes, so one cut serves for all.
        first = lines(column, sign, slenderness, (0.0,), omegas)
        moment = first["moment"] / np.hypot(t, 1 - t)
        return {"force": first["force"].repeat(len(cuts), axis=0), "moment": moment.astype(np.float32)}
    place: dict[str, Any] = {"l0z_h": slenderness[0], "l0y_b": slenderness[1]}
    place["psi"] = np.degrees(np.arctan2(t, 1 - t))

    def sums(force: Floats) -> Floats:
        return moments(column, sign * force, omega, **place) / np.hypot(t, 1 - t)

    force = tips(column, sign, omega, **place) * (1 - np.linspace(1, 0, FIRST_POINTS) ** 1.3)
    force, moment = refined(force, sums(force), sums, ROUNDS, POINTS_A_ROUND)
    return {"force": force.astype(np.float32), "moment": moment.astype(np.float32)}
