"""The forces of the concrete and the steel under one strain plane. Units are m, kN, MPa and per mille.

Compression is positive here, as in the engine, and lies towards positive y and z.
"""

from math import tau
from typing import Any, NamedTuple

import numpy as np

from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci import strength as block
from atlas.mechanics.columns.aci.checking import Strength
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair
from atlas.mechanics.columns.model import model_of
from atlas.mechanics.columns.states import section_planes
from atlas.mechanics.materials import curves
from atlas.mechanics.materials.laws import laws_of
from atlas.mechanics.section.forces import bending_strains, section_forces
from atlas.members.load_case import LoadCase
from atlas.tools.arrays import Floats

_FIBRES = (np.arange(240) + 0.5) / 240
"""Along a strip or a ring of smeared steel."""
_MISFIT = 5e-4
"""The most by which the forces may miss the loads, as a share of the dimensionless loads."""
_ANGLES, _REFINEMENTS = 46, 4


class Steel(NamedTuple):
    """Each bar, or each fibre of smeared steel, from the most compressed one on."""

    y: Floats
    z: Floats
    area: Floats
    strain: Floats
    stress: Floats

    @property
    def forces(self) -> Floats:
        """[bar, 3]: its force, and its moments about y and about z."""
        return _with_moments(self, self.stress)


class Equilibrium(NamedTuple):
    column: Column
    """It has the law of the concrete, but under ACI 318, whose block follows from the strength."""
    strain: float
    curvature: Pair
    """At the centre; and about y and about z, in per mille for each m."""
    steel: Steel
    concrete: Floats
    displaced: Floats
    loads: Floats
    """Each is a force with its moments about y and z: of the gross concrete, of what the bars displace, and the sum."""
    edges: Pair
    """The greatest and the least strain of the concrete."""

    @property
    def total(self) -> Floats:
        return self.concrete + self.displaced + self.steel.forces.sum(axis=0)


def under_loads(
    case: LoadCase, column: Column, omega: float, loads: Floats, plane: Floats | None
) -> Equilibrium | None:
    """With the laws of `column`. The `plane` is sought unless it is given. None if the loads are not carried."""
    if not np.isfinite(loads).all():
        return None
    if plane is None:
        n, mu_y, mu_z = loads / _units(case)
        psi = np.degrees(np.arctan2(mu_z, mu_y))
        plane = section_planes(column, omega=omega, nu=-n, mu=np.hypot(mu_y, mu_z), psi=psi)
    return _confirmed(case, column, model_of(column)["section"], laws_of(column).concrete.curve, omega, plane, loads)


def at_nominal_strength(case: LoadCase, omega: float, loads: Floats, strength: Strength) -> Equilibrium | None:
    """Under ACI 318, where the ray of the `loads` meets the section's `strength`."""
    column, nominal = case.column, loads * strength.nominal[0]
    model, curve = block.model_of(column), (curves.line(block_start(column), aci.BLOCK_STRESS),)
    # Under tension alone the block vanishes, and any strain beyond yield gives the same forces.
    yielded = np.array([-laws_of(column).steel.e_yd, 0.0, 0.0])
    if loads[0] < 0 and (tie := _confirmed(case, column, model["gross"], curve, omega, yielded, nominal)):
        return tie
    plane = _block_plane(model["net"], omega, nominal / _units(case), strength.strain[0])
    return _confirmed(case, column, model["gross"], curve, omega, plane, nominal)


def block_start(column: Column) -> float:
    """The strain at the edge of the stress block."""
    return aci.EDGE_STRAIN * (1 - aci.beta_1(column.f_cd))


def _block_plane(section: Any, omega: float, forces: Floats, steel_strain: float) -> Floats:
    """The strains of the edge and of the outermost steel are known, which leaves the angle of the neutral axis."""
    low, high = 0.0, np.pi / 2
    for _ in range(_REFINEMENTS):
        angles = np.linspace(low, high, _ANGLES)
        bends = np.column_stack([0 * angles, np.cos(angles), np.sin(angles)])
        edge, steel = bending_strains(section, bends)
        curvature = (aci.EDGE_STRAIN + steel_strain) / (edge + steel)
        planes = curvature[:, None] * bends + np.outer(aci.EDGE_STRAIN - curvature * edge, [1, 0, 0])
        best = np.linalg.norm(section_forces(section, omega, planes)[0] - forces, axis=1).argmin()
        low, high = angles[max(best - 1, 0)], angles[min(best + 1, _ANGLES - 1)]
    return planes[best]


def _confirmed(
    case: LoadCase, column: Column, section: Any, concrete: curves.Curve, omega: float, plane: Floats, loads: Floats
) -> Equilibrium | None:
    """None unless the forces add up to the loads."""
    if not np.isfinite(plane).all():
        return None
    strain, curvature = plane[0], (plane[1] / case.h, plane[2] / case.b)
    y, z, shares = _places(column).T
    y, z = y * case.b, z * case.h
    strains = strain + curvature[0] * z + curvature[1] * y
    order = np.lexsort((-y.round(9), -z.round(9), -strains.round(6)))
    stresses = column.f_yd * _stresses(laws_of(column).steel.curve, strains[order])
    steel = Steel(y[order], z[order], omega * case.steel_per_omega * shares[order], strains[order], stresses)
    displaced = _with_moments(steel, -column.net * column.f_cd * _stresses(concrete, steel.strain)).sum(axis=0)
    gross, reach = section_forces(section, 0.0, plane)[0] * _units(case), float(bending_strains(section, plane)[0])
    state = Equilibrium(column, strain, curvature, steel, gross, displaced, loads, (strain + reach, strain - reach))
    misfit, size = (np.linalg.norm(forces / _units(case)) for forces in (state.total - loads, loads))
    return state if misfit <= _MISFIT * (size + 0.01) else None


def _places(column: Column) -> Floats:
    """[bar or fibre, 3]: y/b, z/h and the share of the steel."""
    bars, strips, rings = column.reinforcement
    parts, shares = [np.reshape(bars, (-1, 3))], np.full(len(_FIBRES), 1 / len(_FIBRES))
    for y, z, dy, dz, share in strips:
        parts.append(np.column_stack([y + dy * _FIBRES, z + dz * _FIBRES, share * shares]))
    for radius, share in rings:
        parts.append(np.column_stack([radius * np.sin(tau * _FIBRES), radius * np.cos(tau * _FIBRES), share * shares]))
    return np.concatenate(parts)


def _stresses(curve: curves.Curve, strains: Floats) -> Floats:
    return np.array([curves.stress(curve, strain) for strain in strains.tolist()])


def _with_moments(steel: Steel, stresses: Floats) -> Floats:
    force = 1000 * stresses * steel.area
    return np.column_stack([force, force * steel.z, force * steel.y])


def _units(case: LoadCase) -> Floats:
    return np.array([case.force_unit, *case.moment_units])
