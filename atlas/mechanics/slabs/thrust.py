"""The thrust of a fully cracked slab in service, after Fujii (1979), by Ritz's method on a quarter of the panel.

Concrete is linear, and carries only its compressive principal strains; steel is elastic; displacements are small. So
everything grows in proportion to the load. Here a, h, E_c and q are 1.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import Legendre, legder, leggauss, legval

from atlas.mechanics.slabs.equilibrium import Trial, under_load
from atlas.tools.arrays import Floats

RIGID = 1e5
"""A restraint that is as good as rigid."""

_TERMS, _STRIP_TERMS = 7, 16
_LAYERS = 20
_DEPTHS = (np.arange(_LAYERS) + 0.5) / _LAYERS - 0.5
_SOFTEST = 1e-6


class Restrained(NamedTuple):
    ratio: float | None
    """b/a, or None for a strip that spans along x."""
    is_clamped: bool
    n_rho: float
    """E_s/E_c times the steel of each layer over h."""
    d: float
    restraint_x: float
    restraint_y: float
    """C a/(E_c h), for springs C at right angles to the edges. Along them the slab slides."""


class Thrust(NamedTuple):
    n_x: float
    n_y: float
    """-N h/(q a²): the mean along the centre line of that direction."""
    w: float
    """w E_c h³/(q a⁴) at the centre."""
    steel_strain: float
    """The strain of the bottom bars along x at the centre, times E_c h²/(q a²)."""


class _Quarter(NamedTuple):
    slab: Restrained
    strains: Floats
    """[point, 6, unknown]: e_x, e_y and sqrt(2) e_xy of the mid-plane, and then the same of the curvature."""
    areas: Floats
    springs: Floats
    load: Floats

    def respond(self, w: Floats) -> Trial:
        """The states are the tangents of the sections."""
        strains = self.strains @ w
        tangents = _tangents(self.slab, strains) * self.areas[:, None, None]
        forces = np.tensordot(np.einsum("pij,pj->pi", tangents, strains), self.strains, 2)
        return Trial(w, forces + self.springs @ w, tangents)

    def solve(self, trial: Trial, forces: Floats) -> Floats:
        tangents = trial.states + _SOFTEST * self.areas[:, None, None] * np.eye(6)
        stiffness = np.tensordot(self.strains, tangents @ self.strains, ((0, 1), (0, 1)))
        return np.linalg.solve(stiffness + self.springs, forces.T).T.astype(float)


class _Side(NamedTuple):
    """The shape functions and Gauss points from the centre to an edge."""

    half: float
    even: list[Legendre]
    odd: list[Legendre]
    bent: list[Legendre]
    """The shapes of w."""
    places: Floats
    lengths: Floats


@lru_cache(maxsize=4096)
def thrust_of(slab: Restrained, terms: int = _TERMS) -> Thrust:
    if slab.ratio is None:
        x, y = _side(0.5, slab.is_clamped, _STRIP_TERMS), _across_a_strip()
    else:
        x, y = _side(0.5, slab.is_clamped, terms), _side(slab.ratio / 2, slab.is_clamped, terms)
    (_, _, w), strains = _fields(x, y, x.places, y.places)
    u, v = _fields(x, y, np.array([x.half]), y.places)[0][0], _fields(x, y, x.places, np.array([y.half]))[0][1]
    springs = slab.restraint_x * (u.T * y.lengths) @ u + slab.restraint_y * (v.T * x.lengths) @ v
    areas = np.outer(x.lengths, y.lengths).ravel()
    quarter = _Quarter(slab, strains, areas, springs, areas @ w)
    found = under_load(quarter, 1.0, 0 * quarter.load).w

    def forces(along_x: Floats, along_y: Floats) -> Floats:
        at_points = _fields(x, y, along_x, along_y)[1] @ found
        return np.einsum("pij,pj->ip", _tangents(slab, at_points), at_points)

    middle = np.zeros(1)
    (_, _, sag), centre = (part @ found for part in _fields(x, y, middle, middle))
    return Thrust(
        n_x=float(-forces(x.places, middle)[0] @ x.lengths / x.half),
        n_y=float(-forces(middle, y.places)[1] @ y.lengths / y.half),
        w=float(sag[0]),
        steel_strain=float(centre[0, 0] + (slab.d - 0.5) * centre[0, 3]),
    )


@lru_cache(maxsize=8)
def _side(half: float, is_clamped: bool, terms: int) -> _Side:
    domain = -half, half
    shapes = [Legendre.basis(degree, domain) for degree in range(2 * terms)]
    to_edge = (1 - (Legendre.identity(domain) / half) ** 2) ** (1 + is_clamped)
    points, weights = leggauss(3 * terms)
    bent = [shape * to_edge for shape in shapes[::2]]
    return _Side(half, shapes[::2], shapes[1::2], bent, half * (points + 1) / 2, half * weights / 2)


def _across_a_strip() -> _Side:
    return _Side(1.0, [Legendre.basis(0)], [], [Legendre.basis(0)], np.zeros(1), np.ones(1))


def _fields(x: _Side, y: _Side, along_x: Floats, along_y: Floats) -> tuple[Floats, Floats]:
    """On a grid of points: u, v and w as [3, point, unknown], and the strains as [point, 6, unknown]."""
    pairs = (x.odd, y.even), (x.even, y.odd), (x.bent, y.bent)
    tables = [(_values(one, along_x), _values(other, along_y)) for one, other in pairs]
    ends = np.cumsum([0, *(len(one) * len(other) for one, other in pairs)])

    def derivative(part: int, in_x: int, in_y: int) -> Floats:
        whole = np.zeros((len(along_x) * len(along_y), ends[-1]))
        whole[:, ends[part] : ends[part + 1]] = np.kron(tables[part][0][in_x], tables[part][1][in_y])
        return whole

    u, v, w = range(3)
    stretch = derivative(u, 1, 0), derivative(v, 0, 1), (derivative(u, 0, 1) + derivative(v, 1, 0)) / 2**0.5
    bend = -derivative(w, 2, 0), -derivative(w, 0, 2), -(2**0.5) * derivative(w, 1, 1)
    return np.array([derivative(part, 0, 0) for part in (u, v, w)]), np.stack([*stretch, *bend], axis=1)


def _values(shapes: list[Legendre], places: Floats) -> Floats:
    """[derivative, place, shape]"""
    if not shapes:
        return np.zeros((3, len(places), 0))
    size, scale = len(shapes[-1].coef), 1 / shapes[0].domain[1]
    coefficients = np.transpose([np.pad(shape.coef, (0, size - len(shape.coef))) for shape in shapes])
    return np.array([legval(scale * places, legder(coefficients, order, scale)).T for order in range(3)])


def _tangents(slab: Restrained, strains: Floats) -> Floats:
    """[point, 6, 6]. The law is homogeneous, so the tangent times the strains gives the forces."""
    e_x, e_y, shear = np.moveaxis(strains[:, None, :3] + _DEPTHS[:, None] * strains[:, None, 3:], 2, 0)
    mean, difference, half_shear = (e_x + e_y) / 2, (e_x - e_y) / 2, shear / 2**0.5
    radius = np.maximum(np.hypot(difference, half_shear), 1e-100)
    cosine, sine = difference / radius, half_shear / radius
    # Beside a crack the concrete carries along the lesser principal strain, and resists its turning.
    along = np.stack([1 - cosine, 1 + cosine, -(2**0.5) * sine], axis=-1) / 2
    turning = np.stack([-sine, sine, 2**0.5 * cosine], axis=-1) / 2**0.5
    is_whole, has_one_crack = mean + radius <= 1e-100, (np.abs(mean) < radius) & (mean + radius > 1e-100)
    share = np.where(has_one_crack, (radius - mean) / (2 * radius), 0.0)

    def moment(power: int) -> Floats:
        weights = _DEPTHS**power / _LAYERS
        steel = slab.n_rho * ((slab.d - 0.5) ** power + (0.5 - slab.d) ** power) * np.diag([1.0, 1.0, 0.0])
        carrying = (along * (has_one_crack * weights)[..., None]).swapaxes(1, 2) @ along
        resisting = (turning * (share * weights)[..., None]).swapaxes(1, 2) @ turning
        return (is_whole @ weights)[:, None, None] * np.eye(3) + carrying + resisting + steel

    axial, mixed, bending = map(moment, range(3))
    return np.block([[axial, mixed], [mixed, bending]])
