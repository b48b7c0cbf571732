"""The deflected shape and the total moments of a column under given forces."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from atlas.mechanics.columns.analysis import analyse, progress
from atlas.mechanics.columns.cases import Columns, cases_of, solved
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.model import model_of, quadrature
from atlas.mechanics.columns.solver.case import is_slender
from atlas.mechanics.columns.solver.track import End
from atlas.mechanics.section.forces import section_forces
from atlas.tools.arrays import Flags, Floats
from atlas.tools.problems import InputError

# A moment that `capacity` returned is met only within the solver's tolerance.
_SLACK = 5e-5


@dataclass(frozen=True)
class Deflection:
    """The last axis runs along the stations `s` of the cantilever, from near the head (0) to the base (1).

    Where the column does not carry the forces, `carried` is false and all values are NaN. Strains and
    curvatures (times h or b) are in per mille, the strain negative in compression. Deflections are those
    from the base, over h or b, without the imperfection; `head_y` and `head_z` are those of the head.
    """

    s: Floats
    carried: Flags
    mu_y_total: Floats
    mu_z_total: Floats
    strain: Floats
    kappa_y: Floats
    kappa_z: Floats
    deflection_y: Floats
    deflection_z: Floats
    head_y: Floats
    head_z: Floats


def deflected_shape(
    column: Column,
    *,
    omega: ArrayLike,
    nu: ArrayLike,
    mu: ArrayLike,
    psi: ArrayLike = 0,
    l0y_b: ArrayLike,
    l0z_h: ArrayLike,
) -> Deflection:
    """The stable state under the first-order forces `nu` and `mu`, after creep. They must be carried before it too."""
    return deflected_shape_of(column, cases_of(column, omega=omega, nu=nu, mu=mu, psi=psi, l0y_b=l0y_b, l0z_h=l0z_h))


def deflected_shape_of(column: Column, cases: Any) -> Deflection:
    if column.end_ratio is not None:
        raise InputError("the deflected shape is that of the model column; leave end_ratio out")
    positions, weights, reliefs = quadrature(column.stations, column.integration)
    planes = np.empty((*cases.shape, column.stations, 3))
    slender = is_slender(cases)
    planes[slender] = planes_of(column, cases[slender], column.stations)
    # Without second-order effects, each station is a section of its own.
    sections = np.repeat(cases[~slender][:, None], column.stations, axis=1)
    sections["mu"] *= positions if column.first_order == "triangular" else 1.0
    planes[~slender] = planes_of(column, sections.ravel(), 1).reshape(-1, column.stations, 3)

    carried = np.asarray(np.isfinite(planes).all(axis=(-2, -1)))
    # The solver's planes lie in the first quadrant.
    psi = cases["psi"][..., None] % 360
    planes[..., 1] *= np.where((psi > 90) & (psi < 270), -1.0, 1.0)
    planes[..., 2] *= np.where(psi > 180, -1.0, 1.0)
    forces, _ = section_forces(model_of(column)["section"], cases["omega"][..., None], np.nan_to_num(planes))
    planes[~carried] = forces[~carried] = np.nan

    influence = np.minimum.outer(positions, positions) * weights - np.diag(reliefs)
    offset_z = planes[..., 1] @ influence.T * (cases["l0z_h"][..., None] / 2) ** 2 / 1000
    offset_y = planes[..., 2] @ influence.T * (cases["l0y_b"][..., None] / 2) ** 2 / 1000
    return Deflection(
        s=positions.copy(),
        carried=carried,
        mu_y_total=forces[..., 1],
        mu_z_total=forces[..., 2],
        strain=-planes[..., 0],
        kappa_y=planes[..., 1],
        kappa_z=planes[..., 2],
        deflection_y=offset_y[..., -1:] - offset_y,
        deflection_z=offset_z[..., -1:] - offset_z,
        head_y=offset_y[..., -1],
        head_z=offset_z[..., -1],
    )


def section_planes(column: Column, *, omega: ArrayLike, nu: ArrayLike, mu: ArrayLike, psi: ArrayLike) -> Floats:
    """The strain planes [..., 3] of the bare section, for psi from 0 to 90. NaN where it fails."""
    cases = cases_of(column, omega=omega, nu=nu, mu=mu, psi=psi)
    return planes_of(column, cases.ravel(), 1).reshape(*cases.shape, 3)


def planes_of(column: Columns, cases: np.ndarray, stations: int) -> Floats:
    """[case, station, 3] for a flat array of cases. NaN where one is not carried."""
    planes = np.zeros((len(cases), stations, 3))
    answers = solved(partial(analyse, planes=planes), column, cases)
    missed = answers["end"] != End.REACHED
    slack = _SLACK * (progress(cases) + 0.01)
    nearly = missed & (answers["end"] != End.AXIAL) & (answers["mu"] >= cases["mu"] - slack)
    planes[missed] = np.nan
    if nearly.any():
        lesser = cases[nearly]
        lesser["mu"] = np.maximum(answers["mu"] - slack, 0)[nearly]
        retried = np.zeros((len(lesser), stations, 3))
        retried[solved(partial(analyse, planes=retried), column, lesser)["end"] != End.REACHED] = np.nan
        planes[nearly] = retried
    return planes
