"""The long-term deflection of a slab: the grillage, with the section law of the deflection book."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.section import Section, cracked
from atlas.mechanics.deflection.stiffening import Response, kink_levels, response_of
from atlas.mechanics.section.outline import rectangle
from atlas.mechanics.slabs.cracking import ServiceGrillage
from atlas.mechanics.slabs.flat import COLUMN_STRIP
from atlas.mechanics.slabs.grillage import grillage_of, level
from atlas.mechanics.slabs.net import Net, net_of
from atlas.mechanics.slabs.panel import Panel
from atlas.tools.arrays import Flags, Floats

CELLS = 48

_PEAK, _COLUMN_STRIPS = 1 / 8, COLUMN_STRIP / 2
"""Distances from a column's centre, over a. The stress of concrete does not count at the peak of the moment. Where the
column strips cross, the top steel may yield, since it is designed for their mean moment."""
_IN_SPAN = 0.5
"""The span is where the slab sags by more than this share of its greatest deflection."""


class Slab(NamedTuple):
    """In m, MN and MPa."""

    panel: Panel
    a: float
    h: float
    d: float
    steel: Sequence[float]
    """In m²/m: bottom x, bottom y, top x and top y."""
    p_qp: float
    p_char: float
    phi: float
    eps_cs: float

    @property
    def sections(self) -> Section:
        """Each layer as a singly reinforced strip."""
        one = np.ones(4)
        return Section(rectangle(one, self.h * one), self.d * one, np.array(self.steel), 0 * one, 0 * one)


class PanelSag(NamedTuple):
    w: Floats
    """[x, y] at the nodes of the whole panel, in m."""
    is_cracked: Flags
    """[face, x, y], for the bottom and the top."""
    sigma_s: float
    """The greatest stress in a crack under the quasi-permanent load; zero without cracks."""
    sigma_c: float
    """The same in the concrete at first loading. Neither counts what lies over a column."""
    steel_used: float
    """The stress under the characteristic load, over f_yk. Beyond 1 the steel yields, and w does not hold."""

    @property
    def is_span_cracked(self) -> bool:
        return bool(self.is_cracked[0, self.w > _IN_SPAN * self.w.max()].any())

    @property
    def cracked_shares(self) -> tuple[float, float]:
        """The cracked shares of the area of the bottom face and of the top face."""
        bottom, top = np.trapezoid(np.trapezoid(self.is_cracked * 1.0)) / np.trapezoid(np.trapezoid(1 + 0 * self.w))
        return float(bottom), float(top)


def sag_of(model: DeflectionModel, slab: Slab, cells: int = CELLS) -> PanelSag:
    """The stress of the steel is scaled up to the characteristic load, and solved for where that overrates it.

    Where cracks open later than under that load, a light layer would seem to yield as it cracks.
    """
    found = _solved(model, slab, cells)
    opens_late = model.cracking != "A" or slab.p_qp < kink_levels(model)[0] * slab.p_char
    if found.steel_used > 1 and opens_late:
        loaded = _solved(model.replace(cracking="A"), slab._replace(p_qp=slab.p_char), cells)
        return found._replace(steel_used=loaded.steel_used)
    return found


def lasting_deflection(model: DeflectionModel, slab: Slab) -> float:
    """The greatest deflection if cracks never heal. `sag_of` knows only those that the final moments open."""
    grillage, p_crack = _service_grillage(model, slab, CELLS), slab.p_qp / _cracking_share(model, slab)
    stages = [_response(model, aged, grillage) for aged in (slab._replace(phi=0.0, eps_cs=0.0), slab)]
    cracks = grillage.lasting_cracks(stages, p_crack * slab.a**2)
    found = grillage.bent(stages[-1], slab.p_qp * slab.a**2, _cracking_share(model, slab), cracks)
    return float(grillage.net.at_nodes(found.w).max() * slab.a**2)


def _service_grillage(model: DeflectionModel, slab: Slab, cells: int) -> ServiceGrillage:
    return ServiceGrillage(model, net_of(slab.panel, cells), *_uncracked(slab.panel, cells))


@lru_cache(maxsize=8)
def _uncracked(panel: Panel, cells: int) -> tuple[Floats, Floats]:
    return grillage_of(net_of(panel, cells), [level(1.0)] * 4).elastic()


def _cracking_share(model: DeflectionModel, slab: Slab) -> float:
    """The quasi-permanent over the cracking load."""
    return float(slab.p_qp / model.cracking_load(np.array(slab.p_qp), np.array(slab.p_char)))


def _greatest_moments(slab: Slab, grillage: ServiceGrillage) -> Floats:
    """The greatest moment of each layer in the uncracked slab."""
    counted = np.where(_counted(slab.panel, grillage.net, _PEAK), _stretching(grillage.unit_moments), 0)
    return slab.p_qp * slab.a**2 * counted.max(axis=1).clip(0)


def _response(model: DeflectionModel, slab: Slab, grillage: ServiceGrillage) -> Response:
    ageing = np.full(4, slab.phi), np.full(4, slab.eps_cs)
    return response_of(
        model, slab.sections, *ageing, _greatest_moments(slab, grillage), np.array(_cracking_share(model, slab))
    )


def _solved(model: DeflectionModel, slab: Slab, cells: int) -> PanelSag:
    grillage = _service_grillage(model, slab, cells)
    net, response = grillage.net, _response(model, slab, grillage)
    found = grillage.bent(response, slab.p_qp * slab.a**2, _cracking_share(model, slab))

    is_open = found.is_open
    moments = np.where(is_open & _counted(slab.panel, net, _PEAK), _stretching(found.moments), 0).max(axis=1)
    at_loading = cracked(slab.sections, model.effective_modulus(np.zeros(4)), net=model.net)
    uncracked = 6 * _greatest_moments(slab, grillage).max() / slab.h**2
    sigma_c = max((moments * at_loading.centroid / at_loading.inertia).max(), uncracked)
    in_steel = is_open & _counted(slab.panel, net, _COLUMN_STRIPS)
    sigma_s = _steel_stress(found.openings * in_steel, found.in_cracks, response.steel_stress)
    w, used = net.at_nodes(found.w) * slab.a**2, sigma_s * slab.p_char / slab.p_qp / model.f_yk
    faces = np.array([net.whole(face) for face in is_open[::2] | is_open[1::2]])
    return PanelSag(net.whole(w), faces, sigma_s, float(sigma_c), used)


def _steel_stress(openings: Floats, moments: Floats, unit_stresses: Floats) -> float:
    """The greatest stress. Both layers of a face share the moment across a crack, as far as it opens along them.

    Each layer on its own would show its cracking moment even where a crack runs almost along it.
    """
    demand, supply = (
        (openings * values).reshape(2, 2, -1).sum(axis=1) for values in (moments, 1 / unit_stresses[:, None])
    )
    return float(np.max(demand[supply > 0] / supply[supply > 0], initial=0))


def _stretching(moments: Floats) -> Floats:
    """The moments that stretch each layer, as [layer, node], from moments [node, 3]."""
    return np.vstack([moments.T[:2], -moments.T[:2]])


def _counted(panel: Panel, net: Net, around_a_column: float) -> Flags:
    """[layer, node]: where stresses count."""
    counted = np.ones((4, *net.shape), dtype=bool)
    if panel.is_flat:
        counted[2:] = np.maximum.outer(net.x.places, net.y.places) > around_a_column + 1e-9
    else:
        counted[:, net.corners] = False
    return counted.reshape(4, -1)
