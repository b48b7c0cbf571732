"""The failure of a clamped strip whose ends push against springs. Lengths are over h, and stresses over f_c.

Concrete takes no tension, and is a parabola that stays level at f_c. The steel is flat, and alike at both faces.
"""

from functools import lru_cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from atlas.mechanics.plastic.chord import HINGE_LENGTH
from atlas.mechanics.slabs.equilibrium import Trial, at_step, first_reaching, path
from atlas.mechanics.slabs.net import Axis
from atlas.mechanics.slabs.panel import Edge
from atlas.tools.arrays import Floats

_CELLS = 32
"""The number of cells in half the span."""
_GROWTH = 1.15
_MOST_STEPS = 80
_GREATEST_SAG = 1.5
"""The arch has long snapped through by then."""
_SOFTEST = 1e-7
_GAUSS = np.array([-1.0, 1.0])[:, None] / 3**0.5


class Strip(NamedTuple):
    """Strains are plain numbers, not per mille."""

    slenderness: float
    omega: float
    """rho f_y/f_c of each face, with rho on d."""
    restraint: float
    """s = C l/(E_c h), for a spring C at each end."""
    gap: float
    """Shrinkage and slack, which the strip must make up before it bears."""
    d: float
    modulus: float
    """E_c/f_c"""
    e_y: float
    e_cu: float

    @property
    def tension(self) -> float:
        return self.omega * self.d


class Failure(NamedTuple):
    q: float
    crushes: bool
    """Whether the concrete crushes before the load has passed its peak."""


class _Chain(NamedTuple):
    """Half the strip. The unknowns are w at all nodes but the first, and then the strain of the mid-plane at all."""

    strip: Strip
    axis: Axis
    strains: Floats
    """[mid-plane or curvature, node, unknown]"""
    slopes: Floats
    """[bar, unknown]"""
    lengths: Floats
    load: Floats

    def respond(self, w: Floats) -> Trial:
        """The states are the five of `_sections` at each node."""
        states = _sections(self.strip, *(self.strains @ w))
        thrust, spreading = self._thrust(w)
        forces = np.einsum("pn,pnu->u", states[:2] * self.lengths, self.strains) + thrust * spreading
        return Trial(w, forces, states)

    def solve(self, trial: Trial, forces: Floats) -> Floats:
        """The tangent leaves out that thrust softens the strip, and so stays positive definite."""
        stretch, bend = self.strains
        axial, mixed, bending = (trial.states[2:] * self.lengths)[..., None]
        tangent = stretch.T @ (axial * stretch + mixed * bend) + bend.T @ (mixed * stretch + bending * bend)
        thrust, spreading = self._thrust(trial.w)
        tangent += self._spring * (thrust > 0) * np.outer(spreading, spreading)
        return np.linalg.solve(tangent, forces.T).T

    def edge_strain(self, w: Floats) -> float:
        """The greatest shortening of a face, as the mean over the length of a hinge."""
        (strain, curvature), length = self.strains @ w, HINGE_LENGTH * self.strip.d
        shortening = np.abs(curvature) / 2 - strain
        return float((self.axis.window(length / 2) @ shortening.clip(0)).max() / length)

    @property
    def _spring(self) -> float:
        return self.strip.restraint * self.strip.modulus / self.strip.slenderness

    def _thrust(self, w: Floats) -> tuple[float, Floats]:
        """The thrust, and the gradient of the way by which an end moves out."""
        lengthening, slopes, step = self.lengths @ self.strains[0], self.slopes @ w, self.axis.step
        way = lengthening @ w - step * slopes @ slopes / 2 - self.strip.gap * self.strip.slenderness / 2
        return self._spring * max(way, 0.0), lengthening - step * slopes @ self.slopes


@lru_cache(maxsize=256)
def failure_of(strip: Strip, cells: int = _CELLS) -> Failure:
    """The peak of the load, unless the concrete crushes before it."""
    chain = _chain(strip, cells)
    places = chain.axis.places[1:] / strip.slenderness
    start = np.append((places * (1 - places)) ** 2, np.zeros(cells + 1)) * strip.e_y * strip.slenderness**2 / 4
    steps = [(0.0, 0.0)]
    for q, trial in islice(path(chain, start, _GROWTH), _MOST_STEPS):
        steps.append((q, chain.edge_strain(trial.w)))
        if steps[-1][1] >= strip.e_cu or trial.w[cells - 1] > _GREATEST_SAG or q < 0.99 * max(steps)[0]:
            break
    loads, strains = np.transpose(steps)
    crushing = first_reaching(strains, strip.e_cu)
    if np.isnan(crushing):
        return Failure(float(loads.max()), False)
    before, last = float(loads[: int(crushing) + 1].max()), at_step(loads, crushing)
    return Failure(max(before, last), last >= before)


def park_load(strip: Strip) -> float:
    """The load of a rigid and plastic strip, after Park and Gamble (1980), at the best deflection."""
    w = np.geomspace(1e-3, 1, 600)
    block, tension, square = 0.8, strip.tension, strip.slenderness**2
    thrust = 0 * w
    if strip.restraint:
        give = 1 + block * square * (1 + 2 / strip.restraint) / (8 * w * strip.modulus)
        thrust = ((block * (1 / 2 - w / 4 - strip.gap * square / (8 * w)) - tension) / give).clip(0)
    moment = (thrust + tension) * (1 - thrust - tension) / 2 + tension * (strip.d - 1 / 2)
    return float((8 * (2 * moment - thrust * w) / square).max())


def _chain(strip: Strip, cells: int) -> _Chain:
    axis = Axis((Edge.CLAMPED, Edge.MIRROR), cells, strip.slenderness / 2 / cells, True)
    unknowns = np.eye(2 * cells + 1)
    w = np.vstack([0 * unknowns[0], unknowns[:cells]])
    curvatures = -np.diff(w[axis.images - 1], 2, axis=0) / axis.step**2
    strains = np.array([unknowns[cells:], curvatures])
    return _Chain(strip, axis, strains, np.diff(w, axis=0) / axis.step, axis.lengths, axis.lengths @ w)


def _sections(strip: Strip, strain: Floats, curvature: Floats) -> Floats:
    """N, M, and the three entries of their tangent. Two Gauss points are exact in each piece of the concrete."""
    peak, slope = 2 / strip.modulus, np.maximum(np.abs(curvature), 1e-30)
    # Depths run from the mid-plane to the stretched face.
    top, level_end, zone_end = np.clip([-1 + 0 * slope, (-peak - strain) / slope, -strain / slope], -0.5, 0.5)
    halves = np.array([level_end - top, zone_end - level_end])[:, None] / 2
    depths = (np.array([top, level_end])[:, None] + halves * (1 + _GAUSS)).reshape(4, -1)
    weights, spare = halves.repeat(2, axis=1).reshape(4, -1), (1 + (strain + slope * depths) / peak).clip(0, 1)

    bars = np.array([[0.5 - strip.d], [strip.d - 0.5]]) + 0 * slope
    used = (strain + slope * bars) / strip.e_y
    forces = np.vstack([weights * (spare * spare - 1), strip.tension * used.clip(-1, 1)])
    is_elastic = np.where(np.abs(used) < 1, 1.0, _SOFTEST)
    springs = np.vstack([weights * strip.modulus * spare, strip.tension / strip.e_y * is_elastic])
    arms = np.vstack([depths, bars]) * np.where(curvature < 0, -1.0, 1.0)
    return np.array([forces, forces * arms, springs, springs * arms, springs * arms * arms]).sum(axis=1)
