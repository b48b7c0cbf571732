"""Two equal spans under uniform load in closed form: cracked throughout, with a hinge at the support and one a span."""

from typing import NamedTuple

import numpy as np

from atlas.mechanics.plastic.hinge import Hinge
from atlas.tools.arrays import Floats
from atlas.tools.searching import bisect

YIELD, FAILURE = 1.0, 2.0
"""The stages of a hinge. Up to YIELD it is elastic; from there its stress rises evenly to FAILURE."""

_SPAN_HINGE = 2**0.5 - 1


class Stage(NamedTuple):
    q: Floats
    m_span: Floats
    support_rotation: Floats
    gap: Floats
    """The rotation that the support is asked for, less that which it has."""
    w: Floats
    """The deflection at midspan, with the stiffness of the span throughout."""


class TwoSpans:
    def __init__(self, length: Floats, in_span: Hinge, at_support: Hinge) -> None:
        self._length, self._hinges = length, (in_span, at_support)
        self._stresses = in_span.failure_stress, at_support.failure_stress
        self._stiffnesses = in_span.stiffness_ii, at_support.stiffness_ii

    def at(self, span_stage: Floats | float, support_stage: Floats | float) -> Stage:
        """The stage is in equilibrium, but compatible only where the gap is zero."""
        length, (sagging, hogging) = self._length, self._stiffnesses
        (m_f, phi_f), (m_b, phi_b) = map(_hinge_at, self._hinges, self._stresses, (span_stage, support_stage))
        q = (4 * m_f + 2 * m_b + 4 * np.sqrt(m_f * (m_f + m_b))) / length**2
        whole = q * length**3 / 24 - m_b * length / 3
        positive = q * (length - 2 * m_b / (q * length)) ** 4 / (24 * length)
        demand = 2 * (positive / sagging + (whole - positive) / hogging + _SPAN_HINGE * phi_f)
        w = (5 * q * length**4 / 384 - m_b * length**2 / 16) / sagging + _SPAN_HINGE * phi_f * length / 2
        return Stage(q, m_f, phi_b, demand - phi_b, w)

    def with_support_at(self, stage: float) -> Stage:
        span_stage, _ = bisect(lambda span_stage: self.at(span_stage, stage).gap <= 0, 1e-9, FAILURE, 40)
        return self.at(span_stage, stage)

    def with_span_at(self, stage: float) -> Stage:
        support_stage, _ = bisect(lambda support_stage: self.at(stage, support_stage).gap >= 0, 0.0, FAILURE, 40)
        return self.at(stage, support_stage)

    @property
    def mechanism(self) -> Stage:
        return self.at(FAILURE, FAILURE)

    @property
    def failure(self) -> Stage:
        """The support fails first if the mechanism has a gap, and else the span."""
        stages = zip(self.with_support_at(FAILURE), self.with_span_at(FAILURE), strict=True)
        return Stage(*(np.where(self.mechanism.gap >= 0, *values) for values in stages))


def _hinge_at(hinge: Hinge, failure_stress: Floats, stage: Floats | float) -> tuple[Floats, Floats]:
    f_sy = hinge.chord.steel.f_sy
    stress = f_sy + np.maximum(stage - YIELD, 0) * (failure_stress - f_sy)
    return np.minimum(stage, YIELD) * hinge.plastic_moment(stress), hinge.plastic_rotation(stress)
