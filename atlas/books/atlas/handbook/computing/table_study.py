"""The error study of the stored tables: the worst lack of steel, as a multiple of the doubt of the reading.

A trial takes one column, computes loads that need a known omega exactly, and reads them. The doubt already follows the
kinks of the capacity, so few multiples are left to find, and a short search finds them.
"""

from collections.abc import Sequence

import numpy as np
from scipy.ndimage import maximum_filter

from atlas.books.atlas.eurocode.computing.capacities import limits
from atlas.books.atlas.eurocode.series import ChartedMember
from atlas.books.atlas.handbook.reading.doubt import REGIONS, DoubtedTables
from atlas.books.atlas.handbook.table_scope import StoredSeries
from atlas.books.common.margin_rule import MarginRule
from atlas.books.common.worst_cases import Lacks, Ranges, worst_cases
from atlas.mechanics.codes.concrete import class_strength
from atlas.tools.arrays import Arrays, Floats

COLUMN_RANGES = ("f_ck", "slenderness", "slenderness_ratio", "cover_1", "cover_2", "phi_ef")
LOAD_RANGES = ("omega", "share_of_the_tip", "psi")
SECTORS = 0.0, 20.0, 70.0
"""Where each starts, in psi. They share their margins, and only keep the search from crowding into one pocket."""

_CELLS = (len(SECTORS), *REGIONS.shape)
_OVERLAP = 0.01
"""A case this near to a region counts for it too, so that a climb need not find the very edge."""
_SHIFTS = _OVERLAP * np.array([[-1, -1, 1, 1], [-1, 1, -1, 1]])[..., None]
"""In the share of the tip and in omega."""
_RULE = MarginRule(factor=np.array([1.5, 1.35, 1.45, 1.6]), allowance=0.03)
"""The factors go by the share of the tip. The pockets are narrowest at the ends of a line."""
_FROM_LIKE_FORCES, _FROM_OTHER_FORCES = 0.7, 0.4
"""A region takes at least these shares of what was found in the regions and bands beside it."""
_THIN_STUDY = 0.25
"""With less than the full effort, the margins grow by this power of what is saved."""
_SURVEY, _ON_AN_END = 0.25, 0.5
"""The share of the trials that take drawn columns before any climb, and the share of their values set to an end."""
_LEAST_COVER = 0.01
_SHARES_OF_THE_TIP = 0.0, 0.015, 0.13, 0.27, 0.7, 0.97, 1.03
"""The tip is only estimated. A force beyond it stands for the tip itself, without a moment."""
_LEAST_MOMENT = 1e-9
"""It keeps the psi of a load at the tip."""


def study(tables: Sequence[Arrays], series: StoredSeries, band: int, trials: int, loads: int) -> Arrays:
    """Each of the `trials` has so many `loads`."""
    surveyed = round(_SURVEY * trials)
    bench = _Bench(series, DoubtedTables(series, tables), band, surveyed)
    worst = worst_cases(bench, _CELLS, trials - surveyed, loads, seed=band)
    column, load = (
        ranges.values(places.reshape(-1, len(ranges))).reshape(places.shape)
        for ranges, places in ((bench.columns, worst.column), (bench.loads, worst.load))
    )
    return {"lack": worst.lack, "column": column, "load": load}


def margins(studies: Sequence[Arrays], effort: float) -> Arrays:
    """From the studies of all bands. A search can fall short, so the margins hold a reserve."""
    worst = np.array([study["lack"].max(axis=0) for study in studies])
    like, others = (maximum_filter(worst, size=(3, 3, forces)) for forces in (1, 3))
    lack = np.max([worst, _FROM_LIKE_FORCES * like, _FROM_OTHER_FORCES * others], axis=0)
    return {"worst": worst, "multiple": _RULE.margin(lack) / min(effort, 1) ** _THIN_STUDY}


class _Bench:
    """Interpolation errs most midway between the nodes, so the search has its stops there."""

    def __init__(self, series: StoredSeries, tables: DoubtedTables, band: int, surveyed: int) -> None:
        self._series, self._tables, self._band, self._surveyed = series, tables, band, surveyed
        nodes, (least, greatest) = series.nodes, series.band_edges[band : band + 2]
        self.columns = Ranges(
            _midway(np.array([class_strength(name) for name in nodes.concrete])),
            _midway(nodes.slenderness).clip(least, greatest),
            _midway(nodes.slenderness_ratio),
            *((_LEAST_COVER, *_midway(covers)[1:]) if len(covers) > 1 else covers for covers in nodes[1:3]),
            _midway(nodes.phi_ef),
        )
        self.loads = Ranges(_midway(nodes.omega), (*_SHARES_OF_THE_TIP, *REGIONS.force), _midway(nodes.psi))

    def starts(self) -> Floats:
        """The worst columns lie at the ends of most ranges, and inside one or two."""
        columns, random = self.columns, np.random.default_rng([self._band, 1])
        corners, drawn = random.choice(columns.corners(), self._surveyed), columns.drawn(self._surveyed, random)
        return columns.values(np.where(random.random(drawn.shape) < _ON_AN_END, corners, drawn))

    def lacks(self, column: Floats, loads: Floats) -> Lacks:
        series, (omega, share, psi) = self._series, loads.T
        strength, slenderness, ratio, cover_1, cover_2, phi_ef = column.tolist()
        concrete = f"C{round(strength)}"
        member = ChartedMember(slenderness, ratio * slenderness, cover_1, cover_2, phi_ef)
        real = member.as_column(series.column).model_copy(update={"concrete": concrete})
        nu = series.sign * share * self._tables.tips(member, concrete, omega)
        force, mu = limits(real, nu, omega, psi=psi, l0z_h=member.slenderness_1, l0y_b=member.slenderness_2)
        moments = np.maximum(mu, _LEAST_MOMENT) * [np.cos(np.radians(psi)), np.sin(np.radians(psi))]
        read, doubt, share = self._tables.read(member, concrete, force, *moments)
        sector, region = np.searchsorted(SECTORS[1:], psi), REGIONS.of(share + _SHIFTS[0], read + _SHIFTS[1])
        cells = np.asarray(np.ravel_multi_index((sector, *region), _CELLS))
        yield cells, np.broadcast_to((omega - read) / doubt, cells.shape)


def _midway(nodes: Floats) -> Floats:
    """The ends, and the middle of each gap."""
    return np.array([nodes[0], *(nodes[1:] + nodes[:-1]) / 2, nodes[-1]])
