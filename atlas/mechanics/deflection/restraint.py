"""A span with rotational springs at one end or both (Strohbusch 2010, section 8.4.2).

Positions run from the pinned end, or from either end if both have springs.
"""

from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.beams import BETA
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.mechanics.deflection.moment_segment import CurvatureIntegrals, Segment, integrated
from atlas.mechanics.deflection.restrained_closed_form import SHORTEST_CHORD, chord_and_sag
from atlas.mechanics.deflection.spans import Sag, Span
from atlas.tools.arrays import Floats
from atlas.tools.problems import ConvergenceError
from atlas.tools.searching import root

_MOST_ROUNDS = 300
_SETTLED = 1e-8


class _Cracks(NamedTuple):
    first: Floats
    last: Floats
    """The sagging zone. It is empty while `last` lies before `first`."""
    reach: Floats
    """How far the hogging zone reaches from its support."""


class _Beam(NamedTuple):
    model: DeflectionModel
    span: Span
    spring: Floats
    ends: int
    load: Floats
    cracks: _Cracks
    follows_moments: bool = False
    """Whether more cracks open, and close again, with the moments that are tried."""

    def segments(self, chord: Floats) -> tuple[Segment, Segment]:
        reach = (self.span.length - chord) / self.ends
        return Segment(self.load, chord, -1, chord / 2), Segment(self.load, chord, 1, reach)

    def grown(self, chord: Floats) -> _Cracks:
        """Its cracks, and those that the moments of this chord add."""
        (half, piece), (first, last, reach) = self.segments(chord), self.cracks
        start, front = (self.ends - 1) * piece.length, half.place_of(self.span.sagging.m_cr)
        opens = front < half.length
        return _Cracks(
            np.where(opens, np.minimum(first, start + front), first),
            np.where(opens, np.maximum(last, start + chord - front), last),
            np.maximum(reach, piece.length - piece.place_of(self.span.hogging.m_cr)),
        )

    def open_at(self, chord: Floats) -> _Cracks:
        return self.grown(chord) if self.follows_moments else self.cracks

    def parts(self, chord: Floats) -> tuple[CurvatureIntegrals, CurvatureIntegrals, CurvatureIntegrals]:
        """The first and the second half of the sagging part, and one hogging piece."""
        half, piece = self.segments(chord)
        start, (first, last, reach) = (self.ends - 1) * piece.length, self.open_at(chord)
        near = far = integrated(self.model, self.span.sagging, half, (first - start, last - start))
        if self.ends == 1 and np.any(self.cracks.last):
            far = integrated(self.model, self.span.sagging, half, (chord - last, chord - first))
        return near, far, integrated(self.model, self.span.hogging, piece, (piece.length - reach, piece.length))

    def gap(self, chord: Floats) -> Floats:
        """By how much the spring turns more than the end of the beam."""
        (near, far, piece), segment = self.parts(chord), self.segments(chord)[1]
        turn = near.turn - piece.turn
        if self.ends == 1:
            turn = (near.offset + chord * (far.turn - piece.turn) - far.offset - piece.offset) / self.span.length
        return segment.moment(segment.length) / self.spring - turn

    def chord(self) -> Floats:
        length = self.span.length + 0 * self.load / self.spring
        return root(self.gap, SHORTEST_CHORD * length, length, 1e-7 if self.follows_moments else 1e-11)


def restrained_sag(
    model: DeflectionModel, first_day: Span | None, span: Span, spring: Floats, ends: int, *, apart: bool = True
) -> Sag:
    """The greatest deflection.

    With a `first_day`, the uncracked moments open cracks, which grow then and again with creep, and never heal.
    Without one, the member is cracked just where its final moments pass the cracking moment.
    """
    length = span.length
    beam = _Beam(model, span, spring, ends, span.p_crack, _Cracks(length, 0 * length, 0 * length), first_day is None)
    if first_day is not None:
        beam = _cracked(_cracked(beam._replace(span=first_day))._replace(span=span))
    elif model.cracking == "A":
        beam = beam._replace(cracks=beam.grown(beam.chord()))
    beam = beam._replace(load=span.p_qp)
    if first_day is None and model.cracking != "A" and model.stiffening == "en-1992" and not model.top_strain:
        chord, total = chord_and_sag(span, spring, ends, BETA[model.duration])
    else:
        total = _greatest(beam, chord := beam.chord())
    (first, last, reach), (half, piece), by_load = beam.open_at(chord), beam.segments(chord), total
    if apart:
        without_shrinkage = span._replace(sagging=span.sagging.unshrunk, hogging=span.hogging.unshrunk)
        unshrunk = _Beam(model, without_shrinkage, spring, ends, span.p_qp, beam.open_at(chord))
        by_load = _greatest(unshrunk, unshrunk.chord())
    shares = np.maximum(last - first, 0) / length, ends * reach / length
    return Sag(by_load, total - by_load, *shares, half.moment(half.length), piece.moment(piece.length))


def _cracked(beam: _Beam) -> _Beam:
    for _ in range(_MOST_ROUNDS):
        grown = beam.grown(chord := beam.chord())
        # Cases that have settled stay as they are, so that none depends on the others in its array.
        grows = np.abs(np.subtract(grown, np.broadcast_arrays(*beam.cracks, chord)[:3])).max(axis=0)
        if not (unsettled := grows > _SETTLED * beam.span.length).any():
            return beam
        beam = beam._replace(cracks=_Cracks(*map(np.where, [unsettled] * 3, grown, beam.cracks)))
    raise ConvergenceError("the cracked zones of a span with end springs did not settle. Please report this case.")


def _greatest(beam: _Beam, chord: Floats) -> Floats:
    """At the place of zero slope, the deflection is the offset of a support from the tangent."""
    (half, segment), (near, far, piece), (first, last, _) = beam.segments(chord), beam.parts(chord), beam.open_at(chord)
    if beam.ends == 2:
        return near.offset + piece.offset + segment.length * (near.turn - piece.turn)
    whole_offset = near.offset + chord * (far.turn - piece.turn) - far.offset - piece.offset
    slope_at_pin = near.turn + far.turn - piece.turn - whole_offset / (chord + segment.length)

    def up_to(place: Floats) -> tuple[Floats, Floats]:
        one = integrated(
            beam.model, beam.span.sagging, half._replace(length=np.minimum(place, half.length)), (first, last)
        )
        rest = half._replace(length=np.minimum(chord - place, half.length))
        beyond = integrated(beam.model, beam.span.sagging, rest, (chord - last, chord - first))
        turn = far.turn - beyond.turn
        return one.turn + turn, one.offset + chord * turn - far.offset + beyond.offset

    # The deflection is level there, so the place need not be exact. A span that only rises has it at the pin.
    place = np.nan_to_num(root(lambda place: slope_at_pin - up_to(place)[0], 0 * chord, chord, 1e-4))
    turn, offset = up_to(place)
    return offset + place * (slope_at_pin - turn)
