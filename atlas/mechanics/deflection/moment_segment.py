"""A segment: a stretch of a uniformly loaded member along which the moment rises from zero.

Every system is made of segments. Half a simple span is one, a cantilever is one, and so is the piece between a point of
zero moment and a support. The uncracked part is integrated in closed form, and the rest by Gauss points between the
crack front and the kinks of the law.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.stiffening import Response, beyond_state_i, kinks
from atlas.tools.arrays import Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(14)
# Drawn towards the lower moment, where the laws bend most and one has a vertical tangent.
_PLACES, _SHARES = (_NODES + 1) ** 2 / 4, _WEIGHTS * (_NODES + 1) / 2

Zone = tuple[Floats, Floats]
"""From where to where a stretch is cracked."""


class Segment(NamedTuple):
    """At the distance s from the point of zero moment, the moment's magnitude is load s (chord + bend s) / 2."""

    load: Floats
    chord: Floats
    """The distance between the points of zero moment; none in a cantilever."""
    bend: float
    """-1 into the span, 1 towards a support."""
    length: Floats

    def moment(self, s: Floats) -> Floats:
        return self.load * s * (self.chord + self.bend * s) / 2

    def place_of(self, moment: Floats) -> Floats:
        """Where that moment is reached, or else the end."""
        square = self.chord * self.chord + 8 * self.bend * moment / self.load
        place = self.bend * (np.sqrt(np.maximum(square, 0)) - self.chord) / 2
        return np.minimum(place, self.length)


class CurvatureIntegrals(NamedTuple):
    turn: Floats
    """The integral of the curvature."""
    by_load: Floats
    by_shrinkage: Floats
    """These two are the integral of s times the curvature."""

    @property
    def offset(self) -> Floats:
        """How far the point of zero moment lies from the tangent at the other end."""
        return self.by_load + self.by_shrinkage


def integrated(model: DeflectionModel, response: Response, segment: Segment, zone: Zone) -> CurvatureIntegrals:
    length, elastic = segment.length, segment.load * response.flexibility_i / 2
    turn = elastic * length * length * (segment.chord / 2 + segment.bend * length / 3) + response.warping_i * length
    by_load = elastic * length * length * length * (segment.chord / 3 + segment.bend * length / 4)
    by_shrinkage = response.warping_i * length * length / 2

    start = np.clip(zone[0], 0, length)
    end = np.clip(zone[1], start, length)
    edges = [*(np.clip(segment.place_of(level), start, end) for level in kinks(model, response)), end]
    places = gauss_places(np.ndim(turn + end))
    for low, high in pairwise(edges):
        width = high - low
        s = low + width * places
        load, shrinkage = beyond_state_i(model, response, segment.moment(s))
        turn = turn + width * gauss_mean(load + shrinkage)
        by_load, by_shrinkage = by_load + width * gauss_mean(s * load), by_shrinkage + width * gauss_mean(s * shrinkage)
    return CurvatureIntegrals(turn, by_load, by_shrinkage)


def gauss_places(dimensions: int) -> Floats:
    """The Gauss points between 0 and 1, along a new first axis."""
    return _PLACES.reshape(-1, *[1] * dimensions)


def gauss_mean(values: Floats) -> Floats:
    # Not a matrix product, whose rounding depends on the number of cases and of threads.
    return np.einsum("i,i...->...", _SHARES, values)
