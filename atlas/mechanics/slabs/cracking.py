"""The grillage in service: where it cracks, and how it bends. Loads are q a², and deflections w/a²."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.stiffening import Response, beyond_state_i, kink_levels
from atlas.mechanics.slabs.assembly import MOMENTS
from atlas.mechanics.slabs.equilibrium import under_load
from atlas.mechanics.slabs.grillage import Layer, grillage_of, layer_of, level, openings_of
from atlas.mechanics.slabs.net import Net
from atlas.tools.arrays import Flags, Floats

_POINTS, _REACH = 24, 16
"""A law is a polyline up to so many times the moment that cracks the section."""
# Far beyond any real steel, so that there is an equilibrium to report on whatever the load.
_LAST_LEVEL = 1e4
_LEAST_LEVEL = 0.25
"""The share of the cracking moment below which an old crack is taken as closed. Two laws would never close it."""
_ACROSS = 0.25
"""A crack counts for a layer that takes this share of its opening, and so crosses it at 30° or more."""
_OPEN = 1e-6


class ServiceState(NamedTuple):
    w: Floats
    moments: Floats
    """[node, 3]"""
    openings: Floats
    """[layer, node], as all that follow."""
    in_cracks: Floats
    """The moment that a new crack of each layer carries at its opening."""
    is_open: Flags


class ServiceGrillage(NamedTuple):
    model: DeflectionModel
    net: Net
    unit_w: Floats
    unit_moments: Floats
    """The deflections and moments of the uncracked slab, for a unit of load and of stiffness."""

    def lasting_cracks(self, stages: Sequence[Response], load: float) -> Flags:
        """[layer, node]: the elastic moments open cracks, which grow in each stage and never heal, as in a beam."""
        brittle = grillage_of(self.net, [level(m_cr) for m_cr in stages[0].m_cr])
        cracks = _crossed(openings_of(brittle.respond(load * self.unit_w)), stages[0].m_cr)
        for response in stages:
            while True:
                opened = _crossed(
                    self.bent(response, load, 1.0, cracks).openings, response.m_cr * response.flexibility_i
                )
                if not (opened & ~cracks).any():
                    break
                cracks |= opened
        return cracks

    def bent(self, response: Response, load: float, share: float, old_cracks: Flags | None = None) -> ServiceState:
        """New cracks open at this `share` of the cracking moment, and old ones as soon as the law allows."""
        # The net has one uncracked stiffness, and takes the least.
        flexibility, kink = float(response.flexibility_i.max()), kink_levels(self.model)[0]
        step = max(share, kink)
        new = _layers(self.model, response, np.geomspace(step, _REACH * step, _POINTS), flexibility)
        # Shrinkage bends a section towards the face that has the working steel.
        is_sagging = self.unit_moments[:, :2] > -1e-6 * np.abs(self.unit_moments).max()
        warping = np.where(is_sagging, response.warping_i[:2], -response.warping_i[2:])
        grillage = grillage_of(self.net, new)._replace(warping=warping)
        if old_cracks is not None:
            levels = np.geomspace(min(max(kink, _LEAST_LEVEL), step), _REACH * step, _POINTS)
            grillage = grillage.changed(old_cracks, _layers(self.model, response, levels, flexibility))
        found = under_load(grillage, load * flexibility, self.unit_w * load * flexibility)

        openings = openings_of(found)
        in_cracks = (
            np.array([layer.moment(opening) for layer, opening in zip(new, openings, strict=True)]) / flexibility
        )
        is_open = openings > _OPEN * new[0].moments[0]
        return ServiceState(found.w, found.states[:, MOMENTS] / flexibility, openings, in_cracks, is_open)


def _layers(model: DeflectionModel, response: Response, levels: Floats, flexibility: float) -> list[Layer]:
    """At the first of the `levels`, a level step leads from state I to the law with tension stiffening."""
    moments = response.m_cr * np.append(levels, _LAST_LEVEL * levels[0])[:, None]
    by_load, by_shrinkage = beyond_state_i(model, response, moments)
    openings = by_load + by_shrinkage + moments * (response.flexibility_i - flexibility)
    return [
        layer_of(np.append(0, opening), flexibility * np.append(moment[0], moment))
        for opening, moment in zip(openings.T, moments.T, strict=True)
    ]


def _crossed(openings: Floats, at_cracking: Floats) -> Flags:
    """[layer, node]: where a crack is open, and crosses the layer steeply enough to count for it."""
    of_face = openings.reshape(2, 2, -1).sum(axis=1).repeat(2, axis=0)
    return (openings > _OPEN * at_cracking[:, None]) & (openings >= _ACROSS * of_face)
