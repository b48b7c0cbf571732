"""The margins of a volume, from the worst under-design that the search finds in each region.

A trial takes a section, computes loads that need a known ratio of steel exactly, and reads them in every way.
"""

from collections.abc import Sequence

import numpy as np
from scipy.ndimage import generate_binary_structure, maximum_filter

from atlas.books.atlas.aci.computing.strengths import along
from atlas.books.atlas.aci.config import RATIOS, AciBook, Volume
from atlas.books.atlas.aci.reading.lookup import AciAtlas, ordered
from atlas.books.atlas.aci.reading.margins import REGIONS, SHAPE, STRENGTH_EDGES, strength_group
from atlas.books.atlas.aci.reading.routes import Route, section_route, slender_chart, tension_route
from atlas.books.atlas.aci.reading.tables import GREATEST_GAMMA, nodes_of
from atlas.books.atlas.reading.regions import PAPER, TABLES
from atlas.books.atlas.reading.ruler import KINKS_IN_T
from atlas.books.common.margin_rule import MarginRule
from atlas.books.common.worst_cases import Lacks, Ranges, worst_cases
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.demands import AxisDemand
from atlas.mechanics.columns.aci.magnifier import magnifiers, members_of
from atlas.mechanics.columns.column import Column
from atlas.tools.arrays import Arrays, Floats, Integers

LOADS = 300
RULE = MarginRule(1.3, 0.0001, step=0.0001)
"""A search can fall short of the worst case, so the margins hold a reserve."""

_SHIFTS = np.array([[-1, -1, 1, 1], [-1, 1, -1, 1]])[..., None] * np.array([0.005, 0.002])[:, None, None]
"""A case this near to a region, in the force and in the ratio, counts for it too."""
_FROM_NEIGHBOURS = 0.25
"""A search can miss the worst case of a region. So each takes at least this share of what those beside it found."""
_LAST_GAMMA = 0.98
"""It is read as the greatest gamma of the charts or the tables."""
_ANGLES = 0.0, 20.0, 40.0, 60.0, 75.0, 90.0, 135.0, 180.0
"""Of a load's ray in degrees, from pure compression through pure bending to pure tension."""
_HAIR = 1e-3


def study(needs: Sequence[Arrays], volume: Volume, trials: int) -> Arrays:
    """`needs` holds the stored lines, and then the tables."""
    count = len(volume.stored)
    blocks = {f"{volume.letter}-lines": needs[:count], f"{volume.letter}-tables": needs[count:]}
    bench = _Bench(volume, AciAtlas(AciBook("", volume.options, (volume,)), blocks.__getitem__))
    worst = worst_cases(bench, SHAPE, trials, LOADS, seed=0).lack
    return {"worst": worst, "margin": margins_for(worst)}


def margins_for(worst: Floats) -> Floats:
    lack = np.maximum(worst, _FROM_NEIGHBOURS * maximum_filter(worst, footprint=generate_binary_structure(3, 1)[None]))
    # The tables err where a bar enters the block, which it does at any force.
    lack[TABLES] = lack[TABLES].max(axis=-1, keepdims=True)
    return RULE.margin(lack)


class _Bench:
    """A section is its f'c in ksi, its two gammas and k l_u/r. A load is its ratio of steel, t and its angle."""

    def __init__(self, volume: Volume, atlas: AciAtlas) -> None:
        self._volume, self._atlas, options = volume, atlas, volume.options
        edges = [edge + _HAIR for edge in STRENGTH_EDGES if options.fc_ksi[0] <= edge < options.fc_ksi[-1]]
        gammas = *options.gamma, GREATEST_GAMMA, _LAST_GAMMA
        strengths = *nodes_of(volume).f_c, *edges
        self.columns = Ranges(strengths, gammas, gammas[:1] if volume.is_round else gammas, options.slenderness)
        self.loads = Ranges(RATIOS[1:], KINKS_IN_T, _ANGLES)

    def starts(self) -> Floats:
        """The sections and the slender columns of the charts."""
        return np.array([chart[1:] for chart in self._volume.charts])

    def lacks(self, column: Floats, loads: Floats) -> Lacks:
        volume, (f_c, gamma_1, gamma_2, slenderness), (ratio, t, angle) = self._volume, column.tolist(), loads.T
        real = volume.column(f_c, gamma_1, gamma_2)
        rays, exact = along(real, ratio, np.arctan2(t, 1 - t), np.radians(angle))
        carried = (exact.design * rays).T
        force = carried[:, 0]

        read = self._atlas.tables(volume).of(real).strength(ratio, rays.T)
        lack = np.where(exact.design < exact.axial, 1 - exact.design / (read.phi * read.nominal), 0)
        yield _by_region(TABLES, f_c, force, ratio, lack)
        yield self._on_paper(tension_route(volume, real), real, carried, np.where(force < 0, ratio, np.nan))
        yield self._on_paper(section_route(volume, real), real, carried, np.where(force < 0, np.nan, ratio))
        length = slenderness * real.radius_of_gyration
        if chart := slender_chart(volume, real, length):
            bending = AxisDemand(0.0, length)
            members = members_of([real], [0.0], [(bending, bending)], ["b"]).take(np.zeros(len(t), dtype=np.intp))
            delta = magnifiers(members._replace(force=force), ratio)
            first_order = np.column_stack([force, carried[:, 1:] / delta])
            is_allowed = (force >= 0) & (delta.max(axis=1) <= aci.MOMENT_LIMIT)
            yield self._on_paper([(chart, 1.0)], real, first_order, np.where(is_allowed, ratio, np.nan))

    def _on_paper(self, route: Route, column: Column, loads: Floats, ratio: Floats) -> tuple[Integers, Floats]:
        read = self._atlas.on_charts(self._volume, route, ordered(column, loads))
        return _by_region(PAPER, route[-1][0].f_c, loads[:, 0], read, ratio - read)


def _by_region(way: int, f_c: float, force: Floats, ratio: Floats, lack: Floats) -> tuple[Integers, Floats]:
    regions = np.ravel_multi_index(
        (way, strength_group(f_c), *REGIONS.of(force + _SHIFTS[0], ratio + _SHIFTS[1])), SHAPE
    )
    return regions, np.broadcast_to(lack, regions.shape)
