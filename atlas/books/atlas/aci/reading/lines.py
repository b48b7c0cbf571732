"""The lines of a chart, from the stored lines of its section."""

import numpy as np

from atlas.books.atlas.aci.config import NOMINAL, RATIOS, SLENDER, Chart, Volume
from atlas.books.atlas.reading.ruler import CUTS, RESULTANT, SYMMETRIC_CUTS, PrintedChart
from atlas.books.common.lines import Lines
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.demands import AxisDemand
from atlas.mechanics.columns.aci.magnifier import members_of, stiffness
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.laws import laws_of
from atlas.tools.arrays import Arrays


def cuts_of(volume: Volume, chart: Chart) -> tuple[float, ...]:
    """The values of t. A round section takes the resultant moment, and has one."""
    return RESULTANT if volume.is_round else SYMMETRIC_CUTS if chart.gamma_1 == chart.gamma_2 else CUTS


class AciChart(PrintedChart):
    """One chart. Its arrays are [cut, line, point], from pure bending to where the line is cut off."""

    def __init__(self, volume: Volume, chart: Chart, stored: Arrays) -> None:
        self.chart = chart
        self.column = column = volume.column(*chart[1:4])
        self.force, self.moment, self.strain = (stored[name].astype(float) for name in ("force", "moment", "strain"))
        if chart.form == NOMINAL:
            phi = aci.phi(column.confined, self.strain, laws_of(column).steel.e_yd)
            self.force, self.moment = self.force / phi, self.moment / phi
        elif chart.form == SLENDER:
            self._magnify(column)
        super().__init__(cuts_of(volume, chart), Lines(np.array(RATIOS), -self.force, self.moment))

    def _magnify(self, column: Column) -> None:
        """With C_m = 1, both moments are magnified alike. A line ends where that reaches its limit."""
        bending = AxisDemand(0.0, self.chart.slenderness * column.radius_of_gyration)
        members = members_of([column], [0.0], [(bending, bending)], ["b"])
        critical = aci.critical_load(stiffness(members, np.array(RATIOS)), members.slenderness)[:, 0]
        for place in np.ndindex(self.force.shape[:2]):
            force, p_c = self.force[place].copy(), critical[place[1]]
            end = min(force[-1], aci.STIFFNESS_PHI * p_c * (1 - 1 / aci.MOMENT_LIMIT))
            self.force[place] = shown = np.minimum(force, end)
            self.moment[place] = np.interp(shown, force, self.moment[place]) / aci.magnifier(np.ones(1), shown, p_c)
