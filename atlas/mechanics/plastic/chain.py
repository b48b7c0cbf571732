"""A continuous beam as rigid bars joined by springs (Gitz 2025), and its limit as the bars grow short.

The laws hold for unloading too. By symmetry there is one unknown, the moment at the inner supports.
"""

from typing import NamedTuple

import numpy as np

from atlas.mechanics.plastic.chord import HINGE_LENGTH
from atlas.mechanics.plastic.diagram import Diagram, loaded, midspan_weight
from atlas.mechanics.plastic.hinge import Law
from atlas.tools.arrays import Floats
from atlas.tools.searching import bisect, root


class Spring(NamedTuple):
    """How a section behaves under moments of one sign."""

    law: Law
    m_y: float
    stiffness: float
    """The stiffness with which the elastic part of its curvature grows after yield."""
    capacity: float
    d: float

    def plastic(self, curvature: Floats, moment: Floats) -> Floats:
        elastic = self.law.curvature(np.array(self.m_y * (1 - 1e-9))) + (moment - self.m_y) / self.stiffness
        return np.where(moment >= self.m_y * (1 - 1e-6), np.maximum(curvature - elastic, 0), 0.0)


class ChainState(NamedTuple):
    """The nodes lie along the first axis, and the loads along the second."""

    moments: Floats
    curvatures: Floats


class Chain(NamedTuple):
    """Loads are the whole load on one span."""

    system: str
    load: str
    length: float
    bars: int
    sagging: Spring
    hogging: Spring

    @property
    def places(self) -> Floats:
        return np.linspace(0, 1, self.bars + 1)[:, None]

    def _share_within(self, start: Floats | float, end: Floats | float) -> Floats:
        """The share of the span that each node's two springs stand for between two places."""
        half = 0.5 / self.bars
        low, high = np.maximum(self.places - half, 0), np.minimum(self.places + half, 1)
        return np.maximum(np.minimum(high, end) - np.maximum(low, start), 0)

    def state(self, loads: Floats) -> ChainState:
        diagram = loaded(self.system, self.load, loads * self.length)
        weights = self._share_within(0, 1) * diagram.hinge(self.places)

        def under(support: Floats) -> tuple[ChainState, Floats]:
            moments = diagram._replace(support=support).moment(self.places)
            curvatures = self.sagging.law.curvature(moments.clip(0)) - self.hogging.law.curvature((-moments).clip(0))
            return ChainState(moments, curvatures), (weights * curvatures).sum(axis=0)

        if self.system == "simple":
            return under(0 * loads)[0]
        ends = bisect(lambda support: under(support)[1] >= 0, 0 * loads, loads * self.length, 36)
        # Where a law is level, the curvature jumps within the bracket. It takes what compatibility needs.
        (one, above), (other, below) = map(under, ends)
        share = above / (above - below)
        return ChainState(*(start + share * (end - start) for start, end in zip(one, other, strict=True)))

    def deflection(self, state: ChainState) -> Floats:
        """The deflection at midspan."""
        return self.length**2 * (self._share_within(0, 1) * midspan_weight(self.places) * state.curvatures).sum(axis=0)

    def used(self, state: ChainState) -> tuple[Floats, Floats]:
        """The plastic rotation within a hinge's length over its capacity, in the span and at the support."""
        peak = self.places[state.moments.argmax(axis=0), 0]
        shares = []
        for spring, sign, centre, sides in ((self.sagging, 1, peak, 1), (self.hogging, -1, 1.0, 2)):
            reach = HINGE_LENGTH / 2 * spring.d / self.length
            plastic = spring.plastic(sign * state.curvatures, sign * state.moments)
            rotation = sides * self.length * (self._share_within(centre - reach, centre + reach) * plastic).sum(axis=0)
            shares.append(rotation / spring.capacity)
        return shares[0], shares[1]

    def failure_load(self) -> Floats:
        beyond = 16 * (self.sagging.law.moments[-1] + self.hogging.law.moments[-1]) / self.length
        return bisect(lambda loads: np.maximum(*self.used(self.state(loads))) <= 1, np.zeros(1), beyond, 36)[0]


def refined_limit(diagram: Diagram, law: Law) -> tuple[Diagram, Floats]:
    """The compatible moments before yield, and the deflection at midspan over l², with one law for both signs."""
    levels = [law.moments[1], -law.moments[1]]
    # Beyond yield the law goes on straight, so that the search for the moments meets no jump.
    slope = (law.curvatures[3] - law.curvatures[2]) / (law.moments[3] - law.moments[2])

    def curvature(moment: Floats) -> Floats:
        size = np.abs(moment)
        cracked = law.curvatures[2] + slope * (size - law.moments[2])
        return np.sign(moment) * np.where(size < law.moments[1], size * law.curvatures[1] / law.moments[1], cracked)

    def gap(support: Floats) -> Floats:
        return diagram._replace(support=support).integral(
            lambda s, moment: curvature(moment) * diagram.hinge(s), levels
        )

    if diagram.system != "simple":
        diagram = diagram._replace(support=root(gap, 0.2 * diagram.support, 1.5 * diagram.support, 1e-10))
    return diagram, diagram.integral(lambda s, moment: curvature(moment) * midspan_weight(s), levels)
