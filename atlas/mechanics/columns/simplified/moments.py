"""From the first-order moments of members to their design moments, with every step between.

Clauses and equations are those of EN 1992-1-1:2004.
"""

from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes import simplified as clauses
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.slenderness import Loading
from atlas.mechanics.columns.simplified.members import NominalMembers, Properties
from atlas.tools.arrays import Floats


class Curvature(NamedTuple):
    at_yield: Floats
    k_r: Floats
    k_phi: Floats
    k_1: Floats
    curvature: Floats
    """1/r times the side, without K_1."""


class Stiffness(NamedTuple):
    k_c: Floats
    stiffness: Floats
    """EI over A_c f_cd and the square of the side."""
    buckling_load: Floats
    magnifier: Floats


class Moments(NamedTuple):
    """Each array has a row for each member, with a value about y and one about z."""

    slenderness: Floats
    limit: Floats
    steps: Curvature | Stiffness
    imperfection: Floats
    second_order: Floats
    """Zero where it is neglected, and infinite where the member buckles."""
    design: Floats
    """M_Ed: the greatest moment along the member, its ends included."""


def moments_of(
    method: str, code: Code, properties: Properties, members: NominalMembers, omega: Floats, *, neglects: bool = True
) -> Moments:
    """`neglects` leaves the second-order moment out up to the slenderness limit, as 5.8.3.1 (1) allows."""
    n, omega, rules = members.n[:, None], omega[:, None], code.simplified
    slenderness = members.length / properties.gyration
    # N e_i, with e_i of 5.2 (7), Eq. 5.2.
    imperfection = members.leans * n * properties.tilt * members.length / 2
    first_order = members.equivalent + imperfection

    steps: Curvature | Stiffness
    if method == clauses.NOMINAL_CURVATURE:
        steps = _curvature(rules, properties, n, omega, slenderness)
        # M_2 = N e_2 of 5.8.8.2 (3), Eq. 5.33.
        second_order = n * steps.k_1 * clauses.deflection(steps.curvature, members.length, members.c)
    else:
        steps = _stiffness(properties, members, omega, slenderness)
        # What the magnifier of 5.8.7.3 (1), Eq. 5.28, adds to M_0Ed.
        stands = np.isfinite(steps.magnifier)
        second_order = np.multiply(first_order, steps.magnifier - 1, out=np.full(stands.shape, np.inf), where=stands)
    limit = (
        _limits(code, n, omega, properties.phi_ef, members.moment_ratio) if neglects else np.zeros(slenderness.shape)
    )
    is_slender = slenderness > limit
    second_order = np.where(is_slender, second_order, 0.0)

    # M_Ed = M_0Ed + M_2 of 5.8.8.2 (1), Eq. 5.31, unless an end has the greater moment.
    design = np.maximum(first_order + second_order, members.greater + code.detailing.imperfect_ends * imperfection)
    if rules.lesser_end and method == clauses.NOMINAL_CURVATURE:
        at_lesser_end = rules.lesser_end(members.lesser, imperfection, second_order)
        design = np.where(members.is_braced & is_slender, np.maximum(design, at_lesser_end), design)
    design = np.multiply(design, members.part, out=np.zeros(design.shape), where=members.part > 0)
    return Moments(slenderness, limit, steps, imperfection, second_order, design)


def _curvature(
    rules: clauses.Simplified, properties: Properties, n: Floats, omega: Floats, slenderness: Floats
) -> Curvature:
    """1/r = K_r K_phi 1/r_0 of 5.8.8.3 (1), Eq. 5.34."""
    k_r = clauses.k_r(n, omega) * np.ones(2)
    k_phi = clauses.k_phi(properties.f_ck, slenderness, properties.phi_ef)
    at_yield = rules.yield_curvature(properties.e_yd, 1.0, properties.steel_gyration)
    return Curvature(at_yield, k_r, k_phi, rules.transition(slenderness), k_r * k_phi * at_yield)


def _stiffness(properties: Properties, members: NominalMembers, omega: Floats, slenderness: Floats) -> Stiffness:
    """EI of 5.8.7.2 (1), Eq. 5.21, and the magnifier that follows from it."""
    n = members.n[:, None]
    k_c = clauses.k_c(properties.f_ck, n, slenderness, properties.phi_ef)
    concrete, steel = (
        properties.concrete_modulus * properties.gyration**2,
        omega / properties.e_yd * properties.steel_gyration**2,
    )
    stiffness = clauses.nominal_stiffness(k_c, concrete, steel)
    buckling = clauses.buckling_load(stiffness, members.length)
    return Stiffness(k_c, stiffness, buckling, clauses.magnifier(n, buckling, members.c))


def _limits(code: Code, *arrays: Floats) -> Floats:
    loadings = zip(*(array.ravel().tolist() for array in np.broadcast_arrays(*arrays)), strict=True)
    return np.reshape([code.detailing.slenderness_limit(Loading(*loading)) for loading in loadings], (-1, 2))
