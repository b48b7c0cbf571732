"""A panel with its loads and climate: its steel, its allowed deflection, and the least depth. In m, MN and MPa."""

from math import exp, hypot, log
from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.beams import SAG_LIMIT, design_load
from atlas.mechanics.deflection.member import LEAST_D, Climate, CreepAndShrinkage, final_values
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.strength import least_steel, steel_for
from atlas.mechanics.section.outline import rectangle
from atlas.mechanics.slabs.flat import flat_plate
from atlas.mechanics.slabs.panel import Panel
from atlas.mechanics.slabs.plate import plate
from atlas.mechanics.slabs.sag import CELLS, PanelSag, Slab, sag_of
from atlas.tools.arrays import Flags, Floats, Integers
from atlas.tools.searching import least_enough

POISSON = 0.2
"""The least Poisson's ratio for designing steel. With 0 the span moments would be too small: twist adds to them."""
DEEPEST = 0.2
"""d/a of a slab that is still thin."""

_DEPTH_TOLERANCE = 1e-3
_UNIT = 1e-3
"""The unit of the depth in the search, which needs its logarithm to be positive."""
_USUAL_SLENDERNESS = 35
_TRIED_DEPTHS = 2000


class Floor(NamedTuple):
    """All that is given of a panel, except its depth."""

    panel: Panel
    a: float
    d1: float
    g: float
    """The permanent load, without the slab's own weight."""
    q: float
    psi2: float
    ageing: Climate | CreepAndShrinkage
    limit: float = SAG_LIMIT
    steel: tuple[float, ...] = (np.nan,) * 4
    """The areas of the four layers. NaN stands for what strength requires."""
    steel_factor: float = 1.0
    poisson: float = POISSON

    def permanent_load(self, model: DeflectionModel, d: Floats) -> Floats:
        return self.g + model.unit_weight / 1000 * (d + self.d1)


class LayerSteel(NamedTuple):
    """[layer, ...]. NaN where strength would need compression steel."""

    moments: Floats
    for_strength: Floats
    required: Floats
    """The steel for strength, but no less than carries the cracking moment."""
    provided: Floats

    @property
    def is_strong(self) -> Flags:
        return np.asarray((self.provided >= self.for_strength).all(axis=0))


class Check(NamedTuple):
    w: float
    allowed: float

    @property
    def used(self) -> float:
        return self.w / self.allowed


class Depth(NamedTuple):
    d: float
    """NaN if none suffices."""
    by_strength: bool
    sigma_c: float = np.nan


def design_moments(panel: Panel, poisson: float = POISSON) -> Floats:
    """The four layers' moments over q a². Where two simple edges meet, the top takes at least the bottom's."""
    poisson = max(poisson, POISSON)
    if panel.is_flat:
        x, y = (found := flat_plate(panel, poisson)).x, found.y
        return np.array([x.column_span, y.column_span, -x.column_support, -y.column_support])
    elastic = plate(panel, poisson)
    bottom = np.array([elastic.mx_max, elastic.my_max])
    top = np.fmax([-elastic.mx_edge, -elastic.my_edge], bottom * np.isfinite(elastic.mxy_corner))
    return np.append(bottom, top)


def steel_of(model: DeflectionModel, floor: Floor, d: Floats) -> LayerSteel:
    outline, load = rectangle(1 + 0 * d, d + floor.d1), design_load(floor.permanent_load(model, d), floor.q + 0 * d)
    moments = np.multiply.outer(design_moments(floor.panel, floor.poisson), load * floor.a**2)
    for_strength, least = steel_for(model, outline, d, moments), least_steel(model, outline, d)
    given = np.multiply.outer(floor.steel, 1 + 0 * d)
    provided = np.where(np.isnan(given), np.maximum(floor.steel_factor * for_strength, least), given)
    return LayerSteel(moments, for_strength, np.maximum(for_strength, least), provided)


def slab_of(model: DeflectionModel, floor: Floor, d: float) -> Slab:
    h, g, values = d + floor.d1, float(floor.permanent_load(model, np.array(d))), floor.ageing
    if isinstance(values, Climate):
        values = final_values(model, values, np.array(1000 * h))
    steel = steel_of(model, floor, np.array(d)).provided.tolist()
    return Slab(floor.panel, floor.a, h, d, steel, g + floor.psi2 * floor.q, g + floor.q, *map(float, values))


def checks_of(floor: Floor, sag: PanelSag) -> list[Check]:
    """The greatest deflection against a. For a flat slab: against the diagonal, and then along both column lines."""
    allowed, ratio = floor.a / floor.limit, floor.panel.ratio
    if not floor.panel.is_flat:
        return [Check(float(sag.w.max()), allowed)]
    places = (sag.w, hypot(1, ratio)), (sag.w[:, 0], 1.0), (sag.w[0], ratio)
    return [Check(float(w.max()), allowed * span) for w, span in places]


def least_depth(model: DeflectionModel, floor: Floor, cells: int = CELLS) -> Depth:
    """The least depth that carries the design moments, meets the limit, and keeps the steel elastic in service."""
    least = max(LEAST_D, 1.5 * floor.d1)
    depths = np.geomspace(least, max(DEEPEST * floor.a, least), _TRIED_DEPTHS)
    strong = np.log(depths[steel_of(model, floor, depths).is_strong] / _UNIT)
    if not len(strong):
        return Depth(np.nan, True)

    stresses: dict[float, float] = {}

    def surplus(_: Integers, log_d: Floats) -> Floats:
        """The reserve, scaled so that it grows about as log d does."""
        slab = slab_of(model, floor, _UNIT * exp(log_d[0]))
        sag = sag_of(model, slab, cells)
        stresses[log_d[0]] = sag.sigma_c
        # The stress of the least steel rises with the depth. Just below yield, that would pass for the root.
        yielded = sag.steel_used if sag.steel_used > 1 else 0.0
        used = max(yielded, *(check.used for check in checks_of(floor, sag)))
        return np.array([-log(used) / 3])

    guess = np.clip([log(floor.a / _USUAL_SLENDERNESS / _UNIT)], strong[0], strong[-1])
    found = least_enough(surplus, guess, np.ones(1), (strong[0], strong[-1]), _DEPTH_TOLERANCE)[0][0]
    if not np.isfinite(found):
        return Depth(np.nan, False)
    return Depth(_UNIT * exp(found), bool(found == strong[0]), stresses[found])
