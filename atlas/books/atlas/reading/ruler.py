"""What a reader with a ruler takes from printed charts."""

from collections.abc import Mapping, Sequence

import numpy as np

from atlas.books.atlas.eurocode.series import Member, Series, Stop
from atlas.books.common.lines import Lines, neighbours
from atlas.tools.arrays import Arrays, Floats, Integers


class Printed:
    """One chart. Its lines give mu_1 + mu_2 over |nu|.

    At a fixed sum, the way from one cut to the next is a straight line in the plane of the moments. What a column
    carries is nearly convex there, so interpolation between the cuts errs on the safe side.
    """

    def __init__(self, series: Series, member: Member, arrays: Arrays) -> None:
        self.member, self._frame = member, series.frame
        self.lines = Lines(np.array(series.omegas), -arrays["force"], arrays["moment"])

    def cuts_beside(self, t: Floats) -> tuple[Integers, Integers, Floats]:
        return neighbours(np.array(self.member.cuts), np.minimum(t, 1 - t) if self.member.is_symmetric else t)

    def on_cut(self, cut: Integers, force: Floats, moment: Floats) -> Floats:
        """NaN beyond the last line, and where the outer of the two lines has left the frame."""
        lines = self.lines
        omega = lines.omega(cut, -force, moment)
        outer = np.minimum(np.searchsorted(lines.omegas, omega), len(lines.omegas) - 1)
        is_shown = (force <= self._frame.force) & (lines.moment(cut, outer, -force) <= self._frame.moment)
        return np.where(is_shown, omega, np.nan)

    def omega(self, force: Floats, moment: Floats, t: Floats) -> Floats:
        before, after, share = self.cuts_beside(t)
        low, high = self.on_cut(np.append(before, after), np.tile(force, 2), np.tile(moment, 2)).reshape(2, -1)
        return low + share * (high - low)


def entry(mu_1: Floats, mu_2: Floats) -> tuple[Floats, Floats]:
    """The sum of the moments, and the share t of direction 2."""
    return mu_1 + mu_2, mu_2 / np.maximum(mu_1 + mu_2, 1e-300)


def paper_omega(
    charts: Mapping[int, Printed], route: Sequence[Stop], force: Floats, mu_1: Floats, mu_2: Floats
) -> Floats:
    return np.sum([stop.weight * charts[stop.number].omega(force, *entry(mu_1, mu_2)) for stop in route], axis=0)
