"""A continuous member as a whole: its steel, its patterns of load, and its states before and after partitions."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.beams import design_load
from atlas.mechanics.deflection.equilibrium import BendingLaw, Reached
from atlas.mechanics.deflection.member import FlexuralMember, Sized, before_partitions, outline_of, self_weight, sized
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.statics import Load, Statics
from atlas.mechanics.deflection.stiffening import response_of
from atlas.tools.arrays import Floats


class Loading(NamedTuple):
    """The released moments of each kind of load. `g` and `g_before` lack the member's own weight."""

    unit: Floats
    """Those from a unit load along the whole length."""
    g: Floats
    g_before: Floats
    q: Floats
    """A row for each span."""
    sustained: Floats
    """The same for psi2 q."""
    patterns: Floats
    """A row for each pattern, with 1 for each span that carries its variable load."""


class DeflectedBeam(NamedTuple):
    """The beam in equilibrium. `moments` has a row for each pattern of load."""

    bending: BendingLaw
    moments: Floats

    @property
    def w(self) -> Floats:
        return self.bending.statics.deflection(self.bending.curvature(self.moments))


def loading_of(
    statics: Statics, member: FlexuralMember, g: Sequence[Load], q: Sequence[Load], *, patterned: bool
) -> Loading:
    """`member` has a value for each span. `g` and `q` are further loads, which come after partitions."""
    joints = statics.joints

    def uniform(values: Floats | float) -> Floats:
        forces = values * statics.spans
        return statics.released([Load(*load) for load in zip(joints[:-1], joints[1:], forces, strict=True)])

    variable = uniform(member.q) + statics.released(q)
    return Loading(
        uniform(1.0).sum(axis=0),
        (uniform(member.g) + statics.released(g)).sum(axis=0),
        uniform(member.g_before).sum(axis=0),
        variable,
        member.psi2[:, None] * variable,
        _patterns(len(statics.spans)) if patterned else np.ones((1, len(statics.spans))),
    )


def _patterns(count: int) -> Floats:
    """All spans; every other span, which is worst for the spans; and the worst for each inner support."""
    span = np.arange(count)
    beside = [np.where(span < joint, joint - 1 - span, span - joint) % 2 == 0 for joint in range(1, count)]
    return np.unique(np.array([span >= 0, span % 2 == 0, span % 2 == 1, *beside], dtype=float), axis=0)


class ContinuousMember:
    """The member at one depth. `member` has a value for each cell."""

    def __init__(
        self, model: DeflectionModel, statics: Statics, member: FlexuralMember, loading: Loading, d: float
    ) -> None:
        self.model, self.statics, self.loading = model, statics, loading
        depths = np.full(len(statics.widths), d)
        self._self_weight = self_weight(model, outline_of(member, depths))[0] * loading.unit
        permanent = self._self_weight + loading.g
        self.quasi_permanent = permanent + loading.patterns @ loading.sustained
        self.characteristic = permanent + loading.patterns @ loading.q
        self.beam = sized(model, member, depths, self._peaks(design_load(permanent, loading.patterns @ loading.q)))

    def _peaks(self, released: Floats) -> tuple[Floats, Floats]:
        """For each cell, the greatest elastic moments of its span and of its support."""
        statics, moments = self.statics, self.statics.elastic(np.atleast_2d(released))
        sagging = statics.by_span(statics.in_cells(moments)).clip(0)
        return sagging[statics.span_of], statics.by_support(statics.in_cells(-moments))[statics.support_of]

    @cached_property
    def final(self) -> DeflectedBeam:
        cracking = self.characteristic if self.model.cracking == "A" else self.quasi_permanent
        return self._state(self.beam, self.quasi_permanent, cracking)

    @cached_property
    def early(self) -> DeflectedBeam:
        """The state just before partitions are built."""
        released = (self._self_weight + self.loading.g_before)[None]
        return self._state(before_partitions(self.model, self.beam), released, released)

    @property
    def unshrunk(self) -> DeflectedBeam:
        """The final state with its cracks, but without shrinkage."""
        final = self.final.bending
        reached = final.reached.including(self.final.moments)
        bending = final._replace(sagging=final.sagging.unshrunk, hogging=final.hogging.unshrunk, reached=reached)
        return DeflectedBeam(bending, bending.moments(self.quasi_permanent))

    def _state(self, beam: Sized, released: Floats, cracking: Floats) -> DeflectedBeam:
        """The plain method knows only the cracks of the state itself; else those of first loading stay as well."""
        model, peaks = self.model, list(zip(self._peaks(released), self._peaks(cracking), strict=True))

        def aged(share: float, reached: Reached) -> BendingLaw:
            sagging, hogging = (
                response_of(
                    model, section, share * beam.phi, share * beam.eps_cs, peak, (peak + 1e-12) / (most + 1e-12)
                )
                for section, (peak, most) in zip((beam.in_span, beam.at_support), peaks, strict=True)
            )
            return BendingLaw(model, self.statics, sagging, hogging, reached)

        reached = Reached()
        if not model.is_plain:
            reached = reached.including(aged(0.0, reached).moments(cracking))
        if not model.is_plain or cracking is not released:
            reached = reached.including(aged(1.0, reached).moments(cracking))
        bending = aged(1.0, reached)
        return DeflectedBeam(bending, bending.moments(released))
