"""Moment-curvature lines of a section, with its effective stiffness."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.model import model_of
from atlas.mechanics.columns.resistance import capacity
from atlas.mechanics.columns.states import section_planes
from atlas.mechanics.section.forces import bending_strains, section_forces
from atlas.tools.arrays import Floats, Integers, first_quadrant
from atlas.tools.problems import InputError, Message
from atlas.tools.sampling import sample

MARKS = ("decompression", "tension_yield", "compression_yield", "failure")
PANEL_SIZE = (170.0, 170.0)


class Mark(NamedTuple):
    kappa: float
    mu: float


@dataclass(frozen=True)
class MomentCurvature:
    """`kappa` is the resultant of the curvatures times h and b, in per mille.

    `stiffness` is the tangent EI - ES²/EA in the moment's direction, over A_c h² f_cd. `marks` holds those
    of MARKS that the line passes.
    """

    kappa: Floats
    mu: Floats
    stiffness: Floats
    marks: dict[str, Mark]


def moment_curvature(column: Column, *, omega: float, nu: float, psi: float = 0) -> MomentCurvature:
    """The section's line at fixed `nu` and `psi`, from mu = 0 to its capacity."""
    greatest = float(capacity(column, omega=omega, nu=nu, psi=psi, l0y_b=0, l0z_h=0).mu)
    if not greatest > 0:
        raise InputError(f"the section carries no moment at nu = {nu:g} with omega = {omega:g}")
    column.require_double_symmetry(Message("a moment-curvature line"))
    psi = float(first_quadrant(psi))
    section = model_of(column)["section"]

    def planes_at(mu: Floats) -> Floats:
        return section_planes(column, omega=omega, nu=nu, mu=mu, psi=psi)

    def evaluate(_: Integers, share: Floats) -> tuple[Floats, Floats, Integers]:
        return _kappa(planes_at(share * greatest)), share * greatest, np.zeros(len(share), dtype=np.intp)

    def excesses(mu: Floats) -> Floats:
        """For each of the first three marks, a strain that turns positive there."""
        planes = planes_at(mu)
        edge, steel = bending_strains(section, planes)
        centre = planes[..., 0]
        return np.stack([edge - centre, steel - centre - section["e_yd"], steel + centre - section["e_yd"]])

    mu = sample(evaluate, 1, PANEL_SIZE, start=33).y
    marks = {}
    for index, passed in enumerate(excesses(mu) > 0):
        if passed.any() and (first := passed.argmax()):
            low, high = mu[first - 1], mu[first]
            for _ in range(6):
                finer = np.linspace(low, high, 17)
                first = max((excesses(finer)[index] > 0).argmax(), 1)
                low, high = finer[first - 1], finer[first]
            marks[MARKS[index]] = float(low)
    marks["failure"] = greatest

    mu = np.union1d(mu, list(marks.values()))
    planes = planes_at(mu)
    kappa = _kappa(planes)
    direction = np.array([0, np.cos(np.radians(psi)), np.sin(np.radians(psi))])
    tangents = section_forces(section, omega, planes)[1] + 1e-12 * np.eye(3)
    stiffness = 1000 / (np.linalg.solve(tangents, direction) @ direction)
    places = {name: Mark(float(kappa[np.searchsorted(mu, at)]), at) for name, at in marks.items()}
    return MomentCurvature(kappa, mu, stiffness, places)


def _kappa(planes: Floats) -> Floats:
    return np.hypot(planes[..., 1], planes[..., 2])
