"""The lines of the printed charts, and the omega that a reader takes from them."""

from collections.abc import Mapping, Sequence

import numpy as np

from atlas.books.atlas.eurocode.series import ChartedMember, Series, Stop
from atlas.books.atlas.reading.ruler import PrintedChart
from atlas.books.common.lines import Lines
from atlas.tools.arrays import Arrays, Floats, Integers


class FramedChart(PrintedChart):
    """Its lines can leave the frame of a panel, which is the same on all pages."""

    def __init__(self, series: Series, member: ChartedMember, arrays: Arrays) -> None:
        super().__init__(member.cuts, Lines(np.array(series.omegas), -arrays["force"], arrays["moment"]))
        self.member, self._frame = member, series.frame

    def on_cut(self, cut: Integers, force: Floats, moment: Floats) -> Floats:
        """NaN beyond the last line, and where the outer of the two lines has left the frame."""
        lines, omega = self.lines, super().on_cut(cut, force, moment)
        outer = np.minimum(np.searchsorted(lines.omegas, omega), len(lines.omegas) - 1)
        is_shown = (force <= self._frame.force) & (lines.moment(cut, outer, -force) <= self._frame.moment)
        return np.where(is_shown, omega, np.nan)


def paper_omega(
    charts: Mapping[int, FramedChart], route: Sequence[Stop], force: Floats, mu_1: Floats, mu_2: Floats
) -> Floats:
    return np.sum([stop.weight * charts[stop.number].steel(force, mu_1, mu_2) for stop in route], axis=0)
