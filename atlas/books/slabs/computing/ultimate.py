"""The slab up to failure, over its yield-line load. Ratios of steel are in %, and d is 1."""

from functools import lru_cache
from math import nan

import numpy as np

from atlas.books.families.family import Result
from atlas.books.slabs.computing.pointwise import Point, pointwise
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.slabs.equilibrium import at_step
from atlas.mechanics.slabs.failure import LoadPath, hinge_for, limit_load, load_path, yield_line_load
from atlas.mechanics.slabs.grillage import GROWTH
from atlas.mechanics.slabs.panel import FLAT, Panel, panel_of
from atlas.tools.arrays import Floats

SLENDERNESS = 15.0, 45.0
"""The range of a/d."""

_SMOOTH_GROWTH = 1.1


@pointwise
def usable_load(
    model: DeflectionModel,
    *,
    concrete: str,
    steel: str,
    a_d: float,
    rho: float,
    steel_ratio: float,
    ratio: float,
    d_h: float,
    column: float,
    edges: str = FLAT,
) -> Point:
    """The regime tells whether the concrete crushes."""
    path = _path(model, concrete, steel, panel_of(edges, ratio, column), rho, steel_ratio, d_h, GROWTH)
    if path is None:
        return nan, 0
    step = path.failure(a_d)
    return path.load_at(step) / path.yield_line_load, int(path.crushes[path.weakest(a_d, step)[0]])


def load(
    model: DeflectionModel,
    *,
    concrete: str,
    steel: str,
    edges: str,
    sag: Floats,
    rho: Floats,
    a_d: Floats,
    d_h: Floats,
    column: Floats,
) -> Result:
    """The load path of a square, for sag = 1000 w d/a². The regimes are uncracked, cracked and yielded."""
    values, regimes = np.full(sag.shape, nan), np.zeros(sag.shape, dtype=np.intp)
    panel = panel_of(edges, 1.0, float(column.flat[0]))
    for one in np.unique(rho).tolist():
        if path := _path(model, concrete, steel, panel, one, 1.0, float(d_h.flat[0]), _SMOOTH_GROWTH):
            on_line, events = rho == one, (path.first_crack, path.first_yield, path.failure(float(a_d.flat[0])))
            stages = np.searchsorted([1000 * at_step(path.deflections, step) for step in events], sag[on_line])
            share = np.interp(sag[on_line], 1000 * path.deflections, path.loads / path.yield_line_load).clip(max=1)
            values[on_line], regimes[on_line] = np.where(stages < len(events), share, nan), stages
    return values, regimes


@pointwise
def limit_share(_: None, *, edges: str, ratio: float, fixity: float) -> Point:
    panel, moments = panel_of(edges, ratio), [1.0, 1.0, fixity, fixity]
    return min(limit_load(panel, moments) / yield_line_load(panel, moments), 1.0), 0


@lru_cache(maxsize=16)
def _path(
    model: DeflectionModel, concrete: str, steel: str, panel: Panel, rho: float, top: float, d_h: float, growth: float
) -> LoadPath | None:
    """None if the concrete crushes before the steel yields."""
    model = model.replace(concrete=concrete)
    below, above = (hinge_for(model, steel, 1 / d_h, 1.0, factor * rho / 100) for factor in (1.0, top))
    if not (below.is_ductile and above.is_ductile):
        return None
    return load_path(panel, [below, below, above, above], SLENDERNESS[0], growth=growth)
