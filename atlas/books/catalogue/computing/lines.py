"""The resistance of a real column under all checks at once, as lines that lie inside it. In kN and m.

A reader may take any point under a line, and in a rectangle any with (My/M_Rdy)^a + (Mz/M_Rdz)^a up to 1.
The end sections have lines of their own too, for a member that is read with its equivalent moment.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from atlas.books.catalogue.computing.caged import RESERVE, CagedColumn, arrays_of
from atlas.books.catalogue.computing.exponents import EndSections, member_exponents
from atlas.books.catalogue.sections import Bars, Outline
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair, section_of
from atlas.mechanics.columns.resistance import capacity, capacity_at_eccentricity, capacity_of
from atlas.tools.arrays import Arrays, Flags, Floats
from atlas.tools.problems import ConvergenceError
from atlas.tools.searching import bisect

_RAISED = 1 + RESERVE / 2
"""A moment is computed at this much more force than is printed: near N_Rd, a share of the moment is no reserve."""

LEVELS = np.array(
    [0, 0.008, 0.02, 0.036, 0.056, *np.linspace(0.08, 0.88, 25), 0.91, 0.935, 0.955, 0.972, 0.985, 0.994, 1]
)
"""The forces of a line's points, as shares of N_Rd. They close up at both ends, where a line turns sharply."""

_ECCENTRICITIES = 0.3 * np.tan(np.linspace(0, 1.4, 24))
"""They are shares of the side. Their rays meet the line of a section at about even steps."""
_SKEW = np.array([0.12, 0.5, 0.88])
"""The values of Mz/M_Rdz at which the rule for skew bending is tried."""


def resistances(
    outline: Outline, cages: Sequence[tuple[Bars, Column]], lengths: Sequence[float], charted: Sequence[float]
) -> Arrays:
    """The block of one section in one class. Both lists of lengths rise; those beyond its reach keep NaN."""
    forces = np.full((len(cages), len(lengths)), np.nan)
    moments = np.full((2, len(cages), len(charted), 2, len(LEVELS)), np.nan)
    exponents = np.full(moments.shape[:3], np.nan)
    listed, drawn = (np.array([l0 for l0 in offered if outline.reaches(l0)]) for offered in (lengths, charted))
    for at, (bars, column) in enumerate(cages):
        member = _Lines(outline, bars, column)
        forces[at, : len(listed)] = np.floor((1 - RESERVE) * member.greatest_forces(listed))
        printed = forces[at, np.isin(lengths, drawn), None] * LEVELS
        moments[:, at, : len(drawn)] = lines = member.lines(drawn, _RAISED * printed)
        if not outline.is_round:
            exponents[:, at, : len(drawn)] = member.exponents(drawn, printed, *lines)
    of_all = {"N_Rd": forces, "M_Rd": moments[0], "share": LEVELS, "exponent": exponents[0]}
    of_ends = {"M_Rd_end": moments[1], "exponent_end": exponents[1]}
    points = {"N": -forces[:, np.isin(lengths, charted), None] * LEVELS}
    return arrays_of([bars for bars, _ in cages]) | of_all | of_ends | points


def under_hollows(moments: Floats) -> Floats:
    """Lower each point of a hollow by its distance from its neighbours' chord, and by more where they lie unevenly.

    A straight piece between two points then stays under the line, even if all of the bend lies between them.
    """
    share = (LEVELS[1:-1] - LEVELS[:-2]) / (LEVELS[2:] - LEVELS[:-2])
    depth = (moments[..., :-2] * (1 - share) + moments[..., 2:] * share - moments[..., 1:-1]).clip(min=0)
    depth *= np.maximum(share, 1 - share) / np.minimum(share, 1 - share)
    # An end has no chord of its own to show a bend beside it.
    return (moments - np.concatenate([2 * depth[..., :1], depth, 2 * depth[..., -1:]], axis=-1)).clip(min=0)


class _Lines(CagedColumn):
    def greatest_forces(self, lengths: Floats) -> Floats:
        """N_Rd at each length, without a moment of first order."""
        most = self._end_forces(lengths, [(0.0, 0.0)])[:, 0].clip(max=self.force_of_least_steel)

        def stands(forces: Floats) -> Flags:
            return np.all(np.isfinite(self._mu(lengths[:, None], forces[:, None], self.turns)), axis=-1)

        return bisect(stands, 0.0, most, 13)[0]

    def lines(self, lengths: Floats, forces: Floats) -> tuple[Floats, Floats]:
        """M_Rd [length, axis, point] at the forces [length, point]: under all checks, and of the end sections."""
        axes = range(self.outline.axes)
        mu = [self._mu(lengths[:, None, None], forces[..., None], self.turns + 90 * axis).min(axis=-1) for axis in axes]
        by_axis = [self._end_moments(lengths, forces, axis) for axis in axes]
        ends = np.stack([by_axis[0], by_axis[-1]], axis=1)
        moments = np.minimum(np.stack([mu[0], mu[-1]], axis=1) * self.unit * self.sides[:, None], ends)
        if not self.outline.is_round:
            moments *= self._skew_factors(lengths, forces, moments)[:, None]
        if not np.isfinite(moments).all():
            raise ConvergenceError(f"the line of {self.bars} in {self.outline} has a gap. Please report this case.")
        return (1 - RESERVE) * under_hollows(moments), (1 - RESERVE) * under_hollows(ends)

    def exponents(self, lengths: Floats, forces: Floats, moments: Floats, end_moments: Floats) -> tuple[Floats, Floats]:
        """Those of both kinds of line. The first holds for the end sections too, so that its page stands alone."""
        sections = EndSections(self, lengths, forces)
        of_all = np.minimum(member_exponents(self, lengths, forces, moments), sections.exponents(moments))
        return of_all, sections.exponents(end_moments)

    def _mu(self, l0: Floats, forces: Floats, psi: ArrayLike) -> Floats:
        return capacity_of(self.column, self.member_cases(l0, nu=-forces / self.unit, psi=psi)).mu

    def _skew_factors(self, lengths: Floats, forces: Floats, moments: Floats) -> Floats:
        """At most 1: what makes the member carry the straight line from M_Rdy to M_Rdz. Its sections always do."""
        skew = _SKEW if self.outline.axes == 2 else _SKEW[_SKEW <= 0.5]
        y, z = (np.nan_to_num(moments[:, axis, :, None]) / self.unit / self.sides[axis] for axis in range(2))
        y, z = y * (1 - skew), z * skew
        carried = self._mu(lengths[:, None, None], forces[..., None], np.degrees(np.arctan2(z, y)))
        return (carried / np.hypot(y, z).clip(min=1e-12)).min(axis=-1).clip(max=1)

    def _end_moments(self, lengths: Floats, forces: Floats, axis: int) -> Floats:
        """The line of a section is convex, so its chords lie inside it."""
        eccentricities = self.sides[axis] * _ECCENTRICITIES[::-1]
        pairs = [(0.0, e) if axis else (e, 0.0) for e in eccentricities.tolist()]
        section = section_of(self.column)
        bent = capacity(section, omega=self.omega, nu=0, psi=self.turns + 90 * axis, l0y_b=0, l0z_h=0).mu.min()
        pure = bent * self.unit * self.sides[axis]
        rays = zip(forces, self._end_forces(lengths, pairs), strict=True)
        return np.array([np.interp(tried, [0, *ends], [pure, *ends * eccentricities]) for tried, ends in rays])

    def _end_forces(self, lengths: Floats, eccentricities: Sequence[Pair]) -> Floats:
        """The greatest force [length, eccentricity] that an end section carries in each of its checks."""
        checks = [of_end for l0 in lengths.tolist() for of_end in self.end_checks(l0, eccentricities)]
        distinct, places = np.unique(np.concatenate(checks), axis=0, return_inverse=True)
        nu = capacity_at_eccentricity(
            section_of(self.column), omega=self.omega, l0y_b=0, l0z_h=0, **self.rays(distinct)
        ).nu
        starts = np.cumsum([0, *map(len, checks[:-1])])
        return np.minimum.reduceat(-self.unit * nu.max(axis=-1)[places.ravel()], starts).reshape(len(lengths), -1)
