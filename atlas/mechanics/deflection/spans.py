"""The deflection of spans and cantilevers whose moments are those of linear elasticity (Strohbusch 2010, ch. 7)."""

from typing import NamedTuple

import numpy as np

from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.moment_segment import Segment, integrated
from atlas.mechanics.deflection.stiffening import Response, beyond_state_i
from atlas.tools.arrays import Floats


class System(NamedTuple):
    clamped_ends: int
    chord: float
    """The sagging part of the span."""

    @property
    def end_piece(self) -> float:
        return (1 - self.chord) / max(self.clamped_ends, 1)

    @property
    def sagging(self) -> float:
        """The greatest moment over p L²."""
        return self.chord**2 / 8

    @property
    def hogging(self) -> float:
        return self.end_piece * (self.chord + self.end_piece) / 2


SYSTEMS = {"simple": System(0, 1.0), "end": System(1, 0.75), "inner": System(2, 3**-0.5), "cantilever": System(1, 0.0)}

# Strohbusch (2010), Tab. 7.1, after Zilch and Donaubauer.
_CRACKED_SHARES = (0, 0.05, 0.10, 0.25, 0.33, 0.50)
_K_I = (0.0313, 0.0462, 0.0445, 0.0285, 0.0215, 0.0107)
_K_II = (0, 0.0022, 0.0205, 0.0426, 0.0503, 0.0555)


class Span(NamedTuple):
    length: Floats
    sagging: Response
    hogging: Response
    p_qp: Floats
    p_crack: Floats
    """The load that fixes the cracked length."""


class Sag(NamedTuple):
    by_load: Floats
    by_shrinkage: Floats
    cracked_in_span: Floats
    cracked_at_supports: Floats
    """Both as shares of the length."""
    m_span: Floats
    m_support: Floats
    """The magnitudes under the quasi-permanent load."""

    @property
    def total(self) -> Floats:
        return self.by_load + self.by_shrinkage


def elastic_sag(model: DeflectionModel, span: Span, name: str) -> Sag:
    """The deflection where the sagging moment is greatest, or at the tip of a cantilever."""
    system, length, nothing = SYSTEMS[name], span.length, 0 * span.length
    chord = system.chord * length

    def part(response: Response, bend: float, reach: Floats, count: int) -> tuple[Floats, Floats, Floats]:
        """One segment's offsets from load and from shrinkage, and the share of the span that `count` of them crack."""
        if not count:
            return nothing, nothing, nothing
        segment = Segment(span.p_qp, chord, bend, reach)
        front = segment.place_of(response.m_cr * span.p_qp / span.p_crack)
        integrals = integrated(model, response, segment, (front, reach))
        return integrals.by_load, integrals.by_shrinkage, count * (reach - front) / length

    *of_half, in_span = part(span.sagging, -1, chord / 2, 2 * bool(system.chord))
    *of_end, at_supports = part(span.hogging, 1, system.end_piece * length, system.clamped_ends)
    # The middle of the chord drops by half of what each of its ends drops.
    weight = system.clamped_ends / 2 if system.chord else 1.0
    by_load, by_shrinkage = (half + weight * end for half, end in zip(of_half, of_end, strict=True))
    if model.continuous_shrinkage == "strohbusch" and name in ("end", "inner"):
        by_shrinkage = _tabulated_shrinkage(model, span, in_span + at_supports) if name == "end" else nothing
    moment = span.p_qp * length * length
    return Sag(by_load, by_shrinkage, in_span, at_supports, system.sagging * moment, system.hogging * moment)


def _tabulated_shrinkage(model: DeflectionModel, span: Span, cracked_share: Floats) -> Floats:
    """NaN beyond the table. The mean curvature is that at the greatest moment, which is at the support."""
    k_i, k_ii = (np.interp(cracked_share, _CRACKED_SHARES, k, right=np.nan) for k in (_K_I, _K_II))
    moment = SYSTEMS["end"].hogging * span.p_qp * span.length**2
    mean = span.hogging.warping_i + beyond_state_i(model, span.hogging, moment)[1]
    return (k_i * span.sagging.warping_i + k_ii * mean) * span.length**2
