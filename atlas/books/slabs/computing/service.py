"""The cracked slab in the long term. Loads are in kN/m², depths in cm, and ratios of steel in %."""

from math import nan

import numpy as np

from atlas.books.slabs.computing.pointwise import Point, pointwise
from atlas.mechanics.codes.ageing import SEVENTY_YEARS
from atlas.mechanics.deflection.member import Climate
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.slabs.flat import elastic_of
from atlas.mechanics.slabs.panel import FLAT, panel_of
from atlas.mechanics.slabs.sag import Slab, sag_of
from atlas.mechanics.slabs.sizing import Floor, least_depth

CELLS = 24
"""Half as many cells as a real panel gets, which is four to ten times as fast. The margins allow for it."""

_OVERSTRESSED = 2
"""The last regime of both charts. The first two are no and yes: to strength governing, or to a cracked span."""

_SPAN, _H = 6.0, 0.2
"""The span and the depth of the slab behind the dimensionless chart, whose result depends on neither."""


@pointwise
def depth(
    model: DeflectionModel,
    *,
    concrete: str,
    cracking: str,
    a: float,
    ratio: float,
    q: float,
    finishes: float,
    psi2: float,
    rh: float,
    t0: float,
    d1: float,
    limit: float,
    column: float,
    edges: str = FLAT,
) -> Point:
    model, climate = model.replace(concrete=concrete, cracking=cracking), Climate(*np.array([rh, t0, SEVENTY_YEARS]))
    floor = Floor(panel_of(edges, ratio, column), a, d1, finishes / 1000, q / 1000, psi2, climate, limit)
    found = least_depth(model, floor, CELLS)
    regime = _OVERSTRESSED if found.sigma_c > model.greatest_stress else int(found.by_strength)
    return 100 * (found.d + d1), regime


@pointwise
def growth(
    model: DeflectionModel,
    *,
    concrete: str,
    level: float,
    rho: float,
    ratio: float,
    phi: float,
    eps_cs: float,
    load_ratio: float,
    d_h: float,
    column: float,
    edges: str = FLAT,
) -> Point:
    """The final over the elastic deflection. There is none where the steel yields under the characteristic load."""
    model, panel = model.replace(concrete=concrete, cracking="A"), panel_of(edges, ratio, column)
    elastic, d = elastic_of(panel, 0.0), d_h * _H
    load = level * model.f_ctm * _H**2 / 6 / (elastic.greatest_moment * _SPAN**2)
    sag = sag_of(model, Slab(panel, _SPAN, _H, d, [rho / 100 * d] * 4, load, load_ratio * load, phi, eps_cs), CELLS)
    if sag.steel_used > 1:
        return nan, 0
    regime = _OVERSTRESSED if sag.sigma_c > model.greatest_stress else int(sag.is_span_cracked)
    return sag.w.max() / (elastic.w_max * load * _SPAN**4 * 12 / (model.secant_modulus * _H**3)), regime
