"""The load path of a slab up to the end of its rotation capacity, and its limit load. Mean values; no safety factor."""

from collections.abc import Sequence
from itertools import islice
from math import ceil
from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.concrete import mean_strength
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.plastic.chord import HINGE_LENGTH, steel_of
from atlas.mechanics.plastic.hinge import Concrete, Hinge, effective_strength, hinge_of
from atlas.mechanics.plastic.slabs import Edges, yield_lines
from atlas.mechanics.slabs.equilibrium import at_step, first_reaching
from atlas.mechanics.slabs.grillage import GROWTH, grillage_of, layer_of, level, openings_of
from atlas.mechanics.slabs.net import Net, net_of
from atlas.mechanics.slabs.panel import Edge, Ends, Panel
from atlas.tools.arrays import Flags, Floats
from atlas.tools.problems import ConvergenceError

CELLS, FLAT_CELLS = 24, 32

_MOST_STEPS = 200
_LEVEL = 5e-4
"""A limit load is reached when a step adds less than this share."""
_LIMIT_GROWTH = 1.5
_JUST_BELOW = 0.99


class LightHinge(Hinge):
    """A hinge whose steel would yield as it cracks. A law cannot fall, so it cracks just before that yield."""

    @property
    def m_r(self) -> Floats:
        return np.minimum(super().m_r, _JUST_BELOW * self.m_y)


class LoadPath(NamedTuple):
    """A path from the origin, in the units of the hinges. Loads are q a², and deflections w/a²."""

    net: Net
    loads: Floats
    deflections: Floats
    """The greatest deflection of each step."""
    openings: Floats
    """[step, layer, node]"""
    yield_openings: Floats
    capacities: Floats
    """The plastic rotation that each layer can take."""
    crushes: Flags
    """Whether that ends by crushing, and not by the rupture of the bars."""
    depths: Floats
    yield_line_load: float

    @property
    def excess(self) -> Floats:
        """[step, layer, node]: the opening beyond yield; negative before it."""
        return self.openings - self.yield_openings[:, None]

    def used(self, span: float) -> Floats:
        """[step, layer, x, y]: the plastic rotation within a hinge's length around each node, over the capacity."""
        plastic = self.excess.clip(0).reshape(-1, 4, *self.net.shape)
        for layer, (capacity, d) in enumerate(zip(self.capacities, self.depths, strict=True)):
            reach, shares = HINGE_LENGTH / 2 * d / span, plastic[:, layer] * span / capacity
            plastic[:, layer] = shares @ self.net.y.window(reach).T if layer % 2 else self.net.x.window(reach) @ shares
        return plastic

    def failure(self, span: float) -> float:
        """The fractional step at which the capacity ends."""
        return first_reaching(self.used(span).max(axis=(1, 2, 3)), 1.0)

    def weakest(self, span: float, failure: float) -> tuple[int, ...]:
        """The layer, and the node along x and y, at which it ends."""
        used = self._replace(openings=self.openings[ceil(failure), None]).used(span)[0]
        return tuple(map(int, np.unravel_index(used.argmax(), used.shape)))

    def yielded(self, span: float, step: float) -> Floats:
        """[face, x, y]: `used` at a fractional step, where the steel of the node itself has yielded."""
        before, after = self.openings[ceil(step) - 1 : ceil(step) + 1]
        state = self._replace(openings=(after + (step - ceil(step)) * (after - before))[None])
        used = state.used(span)[0]
        return np.where(state.excess.reshape(used.shape) > 0, used, 0).reshape(2, 2, *self.net.shape).max(axis=1)

    @property
    def first_yield(self) -> float:
        return first_reaching(self.excess.max(axis=(1, 2)), 0.0)

    @property
    def first_crack(self) -> float:
        """The last step without a crack."""
        return float(np.argmax(self.openings.max(axis=(1, 2)) > 1e-6 * self.yield_openings.min()) - 1)

    def load_at(self, step: float) -> float:
        """The load, but never above the yield-line load, which the net can pass by a little."""
        return min(at_step(self.loads, step), self.yield_line_load)


def hinge_for(model: DeflectionModel, ductility: str, h: float, d: float, area: float) -> Hinge:
    """The hinge of one layer of unit width, with the mean strength of concrete and the widest spacing of cracks."""
    f_cc, steel = mean_strength(model.strength), steel_of(ductility, model.f_yk)
    concrete = Concrete(f_cc, model.secant_modulus, effective_strength(f_cc))
    hinge = hinge_of(concrete, steel, *np.array([1.0, h, d, area, 1.0]))
    if hinge.is_ductile:
        return hinge
    # Cracks that lie further apart than the length of bond do not feel each other.
    bond_length = _JUST_BELOW * steel.f_sy / (2 * hinge.chord.f_ct)
    chord = hinge.chord._replace(spacing=np.minimum(hinge.chord.spacing, bond_length))
    return LightHinge(*hinge._replace(chord=chord))


def load_path(
    panel: Panel, hinges: Sequence[Hinge], shortest_span: float, cells: int | None = None, growth: float = GROWTH
) -> LoadPath:
    """The path for ductile hinges of unit width, one for each layer. It serves every span from the shortest on.

    The path bends over, so its straight steps put a load between them a little too low.
    """
    stiffness = float(hinges[0].stiffness_i)
    curvatures, moments = np.array([hinge.law for hinge in hinges]).swapaxes(0, 1)
    openings = curvatures - moments / stiffness
    layers = [layer_of(opening[1:], moment[1:] / stiffness) for opening, moment in zip(openings, moments, strict=True)]
    grillage = grillage_of(_net(panel, cells), layers)
    found = LoadPath(
        grillage.net,
        np.zeros(1),
        np.zeros(1),
        np.zeros((1, 4, len(grillage.net.areas))),
        yield_openings=np.maximum(openings[:, 3], 1e-12),
        capacities=np.array([float(hinge.capacity.rotation) for hinge in hinges]),
        crushes=np.array([hinge.capacity.crushing < hinge.capacity.rupture for hinge in hinges]),
        depths=np.array([float(hinge.d) for hinge in hinges]),
        yield_line_load=yield_line_load(panel, moments[:, -1]),
    )
    steps = [(0.0, 0.0, found.openings[0])]
    for q, trial in islice(grillage.path(growth), _MOST_STEPS):
        state = openings_of(trial) * ~grillage.net.corners.ravel()
        steps.append((q * stiffness, grillage.net.at_nodes(trial.w).max(), state))
        last = found._replace(openings=state[None])
        if last.excess.max() > 0 and last.used(shortest_span).max() >= 1:
            loads, deflections, states = map(np.array, zip(*steps, strict=True))
            return found._replace(loads=loads, deflections=deflections, openings=states)
    raise ConvergenceError("the slab's load path found no end. Please report this case.")


def limit_load(panel: Panel, moments: Sequence[float], cells: int | None = None) -> float:
    """q a² for ideally plastic layers, as the net gives it: not capped at the yield-line load."""
    grillage = grillage_of(_net(panel, cells), [level(moment) for moment in moments])
    last = 0.0
    for q, _ in islice(grillage.path(_LIMIT_GROWTH), 40):
        if q - last < _LEVEL * q:
            return q
        last = q
    raise ConvergenceError("the slab found no limit load. Please report this case.")


def _net(panel: Panel, cells: int | None) -> Net:
    return net_of(panel, cells or (FLAT_CELLS if panel.is_flat else CELLS))


def yield_line_load(panel: Panel, moments: Sequence[float] | Floats) -> float:
    """q a² by the best roof, with unequal directions by affinity; for a flat slab, by the weaker fold."""
    bottom_x, bottom_y, top_x, top_y = moments
    if panel.column is not None:
        folds = (1.0, bottom_x + top_x), (panel.ratio, bottom_y + top_y)
        return float(min(8 * moment / (side * (side - panel.column)) for side, moment in folds))
    across, along = _reduced(panel.x_ends, bottom_x, top_x), panel.ratio * _reduced(panel.y_ends, bottom_y, top_y)
    if Edge.MIRROR in panel.y_ends:
        return 8 / across**2
    return float(1 / (across**2 * yield_lines(Edges(0, 0), np.array(along / across), np.array(0.0)).moment))


def _reduced(ends: Ends, bottom: float, top: float) -> float:
    """The simple span with m = 1 that carries as much as a unit span with these ends and moments."""
    return float(2 / sum(np.sqrt(bottom + top * (edge is Edge.CLAMPED)) for edge in ends))
