"""The lines of a chart, and what a reader with a ruler takes from them."""

import numpy as np

from atlas.books.atlas.aci.config import NOMINAL, RATIOS, SLENDER, Chart, Volume
from atlas.books.atlas.eurocode.series import CUTS, SYMMETRIC_CUTS
from atlas.books.atlas.reading.ruler import entry
from atlas.books.common.lines import Lines, neighbours
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.demands import Bending
from atlas.mechanics.columns.aci.magnifier import members_of, stiffness
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.laws import laws_of
from atlas.tools.arrays import Arrays, Floats, Integers


def cuts_of(volume: Volume, chart: Chart) -> tuple[float, ...]:
    """The values of t. A round section takes the resultant moment, and has one."""
    return (0.0,) if volume.is_round else SYMMETRIC_CUTS if chart.gamma_1 == chart.gamma_2 else CUTS


class Printed:
    """One chart. Its arrays are [cut, line, point], from pure bending to where the line is cut off."""

    def __init__(self, volume: Volume, chart: Chart, stored: Arrays) -> None:
        self.chart, self.cuts, self._is_round = chart, cuts_of(volume, chart), volume.is_round
        self.column = column = volume.column(*chart[1:4])
        self.force, self.moment, self.strain = (stored[name].astype(float) for name in ("force", "moment", "strain"))
        self.phi = aci.phi(column.confined, self.strain, laws_of(column).steel.e_yd)
        if chart.form == NOMINAL:
            self.force, self.moment = self.force / self.phi, self.moment / self.phi
        elif chart.form == SLENDER:
            self._magnify(column)
        self._lines = Lines(np.array(RATIOS), -self.force, self.moment)

    def _magnify(self, column: Column) -> None:
        """With C_m = 1, both moments are magnified alike. A line ends where that reaches its limit."""
        bending = Bending(0.0, self.chart.slenderness * column.radius_of_gyration)
        members = members_of([column], [0.0], [(bending, bending)], ["b"])
        critical = aci.critical_load(stiffness(members, np.array(RATIOS)), members.slenderness)[:, 0]
        for place in np.ndindex(self.force.shape[:2]):
            force, own = self.force[place].copy(), critical[place[1]]
            end = min(force[-1], aci.STIFFNESS_PHI * own * (1 - 1 / aci.MOMENT_LIMIT))
            self.force[place] = shown = np.minimum(force, end)
            self.moment[place] = np.interp(shown, force, self.moment[place]) / aci.magnifier(np.ones(1), shown, own)

    def entry(self, first: Floats, second: Floats) -> tuple[Floats, Integers, Integers, Floats]:
        """From the moments of both directions: that of the axis, the cuts beside it, and its share of the way."""
        moment, t = (np.hypot(first, second), 0 * first) if self._is_round else entry(first, second)
        return moment, *neighbours(np.array(self.cuts), np.minimum(t, 1 - t) if self.cuts == SYMMETRIC_CUTS else t)

    def ratio(self, force: Floats, first: Floats, second: Floats) -> Floats:
        """rho_g for the magnitude of the force. NaN beyond the last line."""
        moment, before, after, share = self.entry(first, second)
        low, high = (self._lines.omega(cut, -force, moment) for cut in (before, after))
        return low + share * (high - low)
