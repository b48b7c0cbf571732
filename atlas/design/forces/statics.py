"""Check the forces of each line against equilibrium, and reduce them to those of a schedule."""

import logging
from typing import NamedTuple

import numpy as np

from atlas.design.forces.layouts import FORCES
from atlas.design.forces.members import ForceLines
from atlas.design.forces.upright import MOST_WEIGHT
from atlas.tools.arrays import Flags, Floats
from atlas.tools.problems import InputError

_BALANCE = 0.02
"""Shear times length may miss the change of moment by this share of the greatest moment, and by _ROUNDING."""
_ROUNDING = 0.5
_STRAIGHT = 0.01
"""A moment line is straight if it bows by less than this share of its greatest moment, and by _NOISE."""
_NOISE = 0.05
_BY_ITSELF = "leave it out with --skip-member, and import the program's combinations for it"
_ASSUMED_LOADS = {
    "even": "even, where the end forces allow that. A point load would add twice as much moment",
    "point": "a single one, which gives the greatest moment that the end forces allow",
}

log = logging.getLogger("atlas")


class Trust(NamedTuple):
    """What the user vouches for, where the table leaves a doubt."""

    compression: str | None = None
    depth_along: str | None = None
    transverse_load: str | None = None
    """'even' or 'point'."""
    imbalance: bool = False
    turned_sections: bool = False
    bounded_envelopes: bool = False


class DesignForces(NamedTuple):
    """The forces that go into the schedule, with one value for each line."""

    least_axial: Floats
    """The greatest compression, which is negative."""
    greatest_axial: Floats
    moments: Floats
    """My at the top and the bottom, then Mz, as four rows."""
    loads: Floats
    """The even loads qz and qy that go with these moments, as for a braced member."""
    is_levelled: Flags
    """Whether a transverse load bends it, and its greatest moment stands at both ends for that."""


def make_internal(lines: ForceLines, areas: Floats, trust: Trust, has_weight: Flags) -> None:
    """Give the stations our signs: compression is negative, and equal moments are single curvature.

    Only lines that `has_weight` marks show the sign of N, since wind alone pulls as often as it pushes.
    """
    stations, layout = lines.stations, lines.export.layout
    for key in FORCES:
        stations[key] *= -1 if key in layout.reversed else 1
        stations[key][lines.first] *= -1 if layout.end_actions else 1
    stations["N"] *= -1 if (trust.compression or layout.compression) == "positive" else 1
    start, end = stations["N"][lines.first], stations["N"][lines.last]
    expected = "end actions" if layout.end_actions else "internal forces"
    lines.refuse(
        (start * end < 0) & (abs(end - start) > MOST_WEIGHT * areas[lines.member] * lines.span) & ~lines.is_envelope,
        f"N turns from compression to tension along it, so these are not the {expected} that {layout.name} gives; "
        "export the table again, and change no signs",
    )
    is_tie = (lines.least(stations["N"]) > 0) & has_weight
    if trust.compression is None and 2 * is_tie.sum() > has_weight.sum():
        raise InputError(
            f"{lines.export.sources[0]}: most cases are in tension, if compression is {layout.compression} as usual in "
            f"{layout.name}; give --compression negative or --compression positive"
        )
    if (always := is_tie & (lines.by_member(has_weight & ~is_tie) == 0)).any():
        when = "in every case" if has_weight.all() else "under its permanent loads"
        log.warning(f"Caution: in tension {when}: {lines.columns(always)}. Check the sign of N.")


def forces_of(lines: ForceLines, trust: Trust, is_whole: Flags, starts_at_top: Flags) -> DesignForces:
    """A line that `is_whole` is designed as a whole member, and so can take an even load."""
    axial, planes = lines.stations["N"], _balanced_planes(lines, trust)
    loads = np.array([np.where(is_whole, plane.even_load(trust.transverse_load), 0.0) for plane in planes])
    levelled = [plane.is_loaded & (load == 0) for plane, load in zip(planes, loads, strict=True)]
    ends = [plane.ends(trust.transverse_load, is_levelled) for plane, is_levelled in zip(planes, levelled, strict=True)]
    if lines.is_envelope.any():
        ends = [np.where(lines.is_envelope, plane.bounds(), pair) for plane, pair in zip(planes, ends, strict=True)]
    moments = np.concatenate([np.where(starts_at_top, pair, pair[::-1]) for pair in ends])
    return DesignForces(lines.least(axial), lines.greatest(axial), moments, loads, levelled[0] | levelled[1])


def superposable_forces(lines: ForceLines, trust: Trust, is_permanent: Flags, starts_at_top: Flags) -> DesignForces:
    """Each force is linear in the load: it has its sign, and stands at the same place in all cases of a member."""
    planes = _balanced_planes(lines, trust)
    has_only_ends = lines.last - lines.first == 1
    for plane in planes:
        is_uneven = plane.is_loaded & ~plane.is_even(trust.transverse_load)
        lines.refuse(
            is_uneven & has_only_ends,
            "its shear changes, so a transverse load bends it; export stations between the ends, or give "
            "--transverse-load even if that load is even",
        )
        lines.refuse(
            is_uneven,
            f"a transverse load that is not even bends it, and no end moments can be superposed for that; {_BY_ITSELF}",
        )
    loads = np.array([plane.even_load(trust.transverse_load) for plane in planes])
    moments = np.concatenate([np.where(starts_at_top, plane.end_moments, plane.end_moments[::-1]) for plane in planes])
    axial = _axial_at_one_end(lines, is_permanent, starts_at_top)
    return DesignForces(axial, axial, moments, loads, np.zeros(len(axial), bool))


def _axial_at_one_end(lines: ForceLines, is_permanent: Flags, starts_at_top: Flags) -> Floats:
    """At the bottom, unless the permanent loads compress the top more."""
    axial = lines.stations["N"]
    ends = np.array([axial[lines.first], axial[lines.last]])
    top, bottom = np.where(starts_at_top, ends, ends[::-1])
    chosen = np.where(lines.by_member((bottom - top) * is_permanent) > _NOISE, top, bottom)
    missed = chosen - lines.least(axial)
    lines.refuse(
        missed > _BALANCE * lines.greatest_by_member(abs(chosen)) + _ROUNDING,
        lambda line: (
            f"its compression is {missed[line]:.4g} kN greater elsewhere than at the end that the permanent loads "
            f"compress most, so no one N can be superposed; {_BY_ITSELF}"
        ),
    )
    return chosen


def _balanced_planes(lines: ForceLines, trust: Trust) -> list["_Plane"]:
    """The plane of the depth comes first."""
    planes = [_Plane(lines, "My", "Vz"), _Plane(lines, "Mz", "Vy")]
    _check_balance(lines, planes, trust)
    return planes if trust.depth_along in (None, lines.export.layout.depth_along) else planes[::-1]


class _Plane:
    """One moment and its shear. A segment runs from a station to the next."""

    def __init__(self, lines: ForceLines, moment: str, shear: str) -> None:
        self._lines, self.name = lines, lines.export.layout.word(moment)
        self._extremes, x = (lines.stations[moment], lines.stations[shear]), lines.stations["x"]
        # The extremes of an envelope are in no equilibrium, and only `bounds` reads them.
        self._moment, slope = np.where(lines.is_envelope[lines.line], 0.0, self._extremes)
        self._step, self._change = lines.following(x) - x, lines.following(self._moment) - self._moment
        self._largest = lines.greatest(abs(self._moment))
        self._tolerance = (_BALANCE * self._largest + _ROUNDING)[lines.line]
        # The sign of a shear is a convention that the table can overrule.
        agreement = np.sum((slope + lines.following(slope)) * self._step * self._change)
        self._slope = -slope if agreement < -(_ROUNDING**2) * len(lines.first) else slope
        self._next_slope = lines.following(self._slope)
        self._slack = _STRAIGHT * self._largest + _NOISE
        self.is_loaded = np.maximum(lines.greatest(abs(self._bow(self._moment))), self._shear_bow()) > self._slack

    @property
    def end_moments(self) -> Floats:
        """At the start and at the end."""
        return np.array([self._moment[self._lines.first], self._moment[self._lines.last]])

    def imbalance(self) -> Floats:
        """For each line, the greatest change of moment that the shears do not explain; 0 within the tolerance."""
        lines, rises = self._lines, np.sort([self._slope * self._step, self._next_slope * self._step], axis=0)
        # Two rows at one place show a moment that is applied there.
        missed = np.where(self._step > 0, self._change - np.clip(self._change, *rises), 0)
        worst = np.maximum(lines.greatest(abs(missed)), abs(np.add.reduceat(missed, lines.first)))
        return np.where(worst > self._tolerance[lines.first], worst, 0)

    def even_load(self, transverse_load: str | None) -> Floats:
        """The load is positive if it adds positive moments between the ends, and 0 unless it is even."""
        lines = self._lines
        return np.where(self.is_loaded & self.is_even(transverse_load), -lines.rise(self._slope) / lines.span, 0.0)

    def ends(self, transverse_load: str | None, is_levelled: Flags) -> Floats:
        """The moments at start and end, or for a line that `is_levelled` the greatest moment at both."""
        lines = self._lines
        ends = self.end_moments
        has_only_ends = lines.last - lines.first == 1
        sharp = self._extreme(self._peaks(np.zeros(len(ends[0]), bool)))
        is_hidden = self.is_loaded & has_only_ends & (abs(sharp) > self._largest + self._slack)
        if transverse_load is None:
            lines.refuse(
                is_hidden,
                f"its shear changes, so a transverse load bends it more than {self.name} at its ends shows; export "
                "stations between the ends, or give --transverse-load even or --transverse-load point",
            )
        elif is_hidden.any():
            log.warning(
                f"Assumed for {lines.columns(is_hidden)}: the transverse load is {_ASSUMED_LOADS[transverse_load]}."
            )
        if is_levelled.any():
            log.warning(
                f"Transverse load bends {lines.columns(is_levelled)}: in these cases the greatest {self.name} along "
                "the column stands at both ends."
            )
        return np.where(is_levelled, self._extreme(self._peaks(self.is_even(transverse_load))), ends)

    def bounds(self) -> Floats:
        """An envelope's greatest magnitudes at start and end, or under a transverse load that of the whole line."""
        lines, (moment, shear) = self._lines, self._extremes
        size = lines.greatest_at_place(abs(moment))
        shears = (lines.greatest_at_place(sign * shear) for sign in (1, -1))
        # A load that changes the shear by V adds at most V step t (1 - t) at the share t of a segment.
        arch = np.max([abs(lines.following(values) - values) for values in shears], axis=0) * self._step
        rise = lines.following(size) - size
        share = np.clip(0.5 + rise / (2 * np.maximum(arch, _NOISE)), 0, 1)
        peak = lines.greatest(size + share * (rise + arch * (1 - share)))
        is_loaded = lines.greatest(np.maximum(self._bow(size), arch / 4)) > _STRAIGHT * peak + _NOISE
        return np.where(is_loaded, np.maximum(peak, lines.greatest(size)), [size[lines.first], size[lines.last]])

    def is_even(self, transverse_load: str | None) -> Flags:
        return self._may_be_even() & ((self._lines.last - self._lines.first > 1) | (transverse_load == "even"))

    def _bow(self, values: Floats) -> Floats:
        """How far each value lies from the straight line between the ends."""
        lines, x = self._lines, self._lines.stations["x"]
        share = (x - x[lines.first][lines.line]) / lines.span[lines.line]
        return values - values[lines.first][lines.line] - share * lines.rise(values)[lines.line]

    def _shear_bow(self) -> Floats:
        """The most by which the change of shear can bow the moment line."""
        return (self._lines.greatest(self._slope) - self._lines.least(self._slope)) * self._lines.span / 4

    def _may_be_even(self) -> Flags:
        """Whether the shear runs straight, and its mean gives the change of moment."""
        lines = self._lines
        kinks = abs(self._bow(self._slope)) * lines.span[lines.line]
        missed = abs(self._change - (self._slope + self._next_slope) / 2 * self._step)
        return lines.greatest(np.maximum(kinks, missed) - self._tolerance) <= 0

    def _peaks(self, is_even: Flags) -> Floats:
        """The moment where the shear passes zero within a segment; elsewhere that of the station.

        No load in one sense gives more than a single one, under which the tangents of both stations meet.
        """
        turns = self._slope * self._next_slope < 0
        drop = np.where(turns, self._slope - self._next_slope, np.inf)
        to_the_load = np.clip((self._change - self._next_slope * self._step) / drop, 0, self._step)
        reach = np.where(is_even[self._lines.line], self._slope / drop * self._step / 2, to_the_load)
        return self._moment + self._slope * reach

    def _extreme(self, peaks: Floats) -> Floats:
        high = self._lines.greatest(np.maximum(peaks, self._moment))
        low = self._lines.least(np.minimum(peaks, self._moment))
        return np.where(high >= -low, high, low)


def _check_balance(lines: ForceLines, planes: list[_Plane], trust: Trust) -> None:
    missed = np.array([plane.imbalance() for plane in planes])
    fails = missed.max(axis=0) > 0
    if lines.is_envelope.all():
        log.warning("Equilibrium was not checked, since extremes are in none.")
    elif not fails.any():
        cases = "every case but the envelopes" if lines.is_envelope.any() else "every case"
        log.info(f"Equilibrium holds: in {cases}, shear times length gives the change of both moments.")
    elif trust.imbalance:
        log.warning(f"Caution: out of equilibrium by up to {missed.max():.4g} kNm: {lines.columns(fails)}.")
    else:
        faults = lines.complaints(
            fails,
            lambda line: (
                f"over {lines.span[line]:g} m, shear times length misses the change of "
                f"{planes[missed[:, line].argmax()].name} by {missed[:, line].max():.4g} kNm"
            ),
        )
        cure = (
            "Check the lengths, the units, and that no header or sign was changed. Export first-order forces; if "
            "second-order effects or applied moments are the cause, give --allow-imbalance"
        )
        raise InputError("\n".join([*faults, cure]))
