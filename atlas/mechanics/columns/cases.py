"""Checked, broadcast arrays on their way to the compiled loop and back."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.columns.batch import NO_PLANES, Batch
from atlas.mechanics.columns.column import RANGES, Column
from atlas.mechanics.columns.member.batch import EndRatioBatch, compile_members
from atlas.mechanics.columns.solver.case import Case
from atlas.mechanics.columns.solver.loop import WORKSPACE, solve
from atlas.mechanics.columns.solver.records import ColumnModel
from atlas.mechanics.columns.solver.track import End
from atlas.mechanics.section.forces import compile_forces
from atlas.tools.arrays import checked, common_shape
from atlas.tools.compiler import blank, dtype_of
from atlas.tools.problems import ConvergenceError, InputError

Columns = Column | Batch
"""With a batch, the cases are a flat array, and name their columns in the field `column`, in rising order."""

_RANGES = RANGES | dict.fromkeys(("head_y", "head_z", "tilt_turns"), (0.0, 1.0))


def cases_of(column: Column, **arguments: ArrayLike) -> Any:
    """An array of Case records. The moment is unlimited unless `mu` is given."""
    arrays = {name: checked(name, value, *_RANGES[name]) for name, value in arguments.items()}
    cases = np.zeros(common_shape(arrays), dtype_of(Case))
    cases["mu"] = np.inf
    cases["head_y"] = cases["head_z"] = column.first_order == "constant"
    cases["tilt_turns"] = column.tilt_follows_moment
    for name, array in arrays.items():
        cases[name] = array
    return cases


@lru_cache(maxsize=256)
def batch_of(column: Column) -> Batch:
    if column.is_aci:
        raise InputError(
            f"code: under {column.code} the strength comes from the stress block and phi, which this analysis lacks; "
            f"use 'atlas design', or 'atlas build {column.code}'"
        )
    return Batch([column]) if column.end_ratio is None else EndRatioBatch([column])


def solved(task: Callable[[Batch, Any], Any], columns: Columns, cases: Any) -> Any:
    """The answers to `cases`, as records of the same shape. Raises rather than return an unconfirmed one."""
    batch = columns if isinstance(columns, Batch) else batch_of(columns)
    answers = task(batch, cases.reshape(-1)).reshape(cases.shape)
    if np.count_nonzero(failed := answers["end"] == End.UNCONVERGED.value):
        case = cases[failed][0]
        values = ", ".join(f"{name} = {float(case[name])!r}" for name in RANGES)
        raise ConvergenceError(
            f"the solver did not converge for {failed.sum()} of {failed.size} cases, the first being {values} "
            f"with {batch.columns[case['column']].model_dump(exclude_defaults=True)}. Please report this case."
        )
    return answers


def compile_solver() -> None:
    """Compile it now, or load it from the cache, so that workers and later commands need not."""
    no_cases: Any = np.zeros(0, dtype_of(Case))
    solve(blank(ColumnModel), WORKSPACE.memory(), no_cases, NO_PLANES)


def compile_engine() -> None:
    """Compile the solver, and also the forces of a section, which capacities do not need."""
    compile_forces()
    compile_solver()


def compile_with_members() -> None:
    compile_engine()
    compile_members()
