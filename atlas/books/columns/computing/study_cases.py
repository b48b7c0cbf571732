"""Load cases whose exact omega is known, because each lies on the capacity of a chosen omega."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from atlas.books.columns.computing.study_cells import case_keys
from atlas.books.common.chart import Chart
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.resistance import capacity, capacity_at_eccentricity, tension_limit
from atlas.tools.arrays import Floats

_LENGTHS = ("l0y_b", "l0z_h")
# Each round of a search asks for the same few.
_variant = lru_cache(maxsize=256)(Column.replace)


class Region(NamedTuple):
    """A box of load cases. Its points are rows of shares: omega, the way to the tip, psi, then `ranges`."""

    first: Chart
    ranges: dict[str, tuple[float, float]]
    equal_lengths: bool
    omegas: tuple[float, float]
    angles: tuple[float, float]

    def lattice(self, count: int) -> Floats:
        """Evenly spread points. Between pages they lie on quarters of the way, the pages themselves included."""
        # Importing scipy.stats takes half a second, which every worker of a sweep would spend for nothing.
        from scipy.stats import qmc

        points = qmc.Halton(3 + len(self.ranges), scramble=False).random(count + 1)[1:]
        points[:, 3:] = np.floor(5 * points[:, 3:]) / 4
        return points

    def snapped(self, points: Floats) -> Floats:
        """Each cover and creep ratio needs a model of its own, so only eighths of the way are used."""
        coarse = [False] * 3 + [name not in _LENGTHS for name in self.ranges]
        return np.where(coarse, np.round(8 * points) / 8, points).clip(0, 1)

    def cases(self, points: Floats) -> dict[str, Floats]:
        """The values of `case_keys` at the points. mu is NaN where there is no capacity."""
        spans = {"omega": self.omegas, "psi": self.angles} | self.ranges
        shares = np.delete(points, 1, axis=1).T
        cases = {name: np.full(len(points), np.nan) for name in case_keys(self.first.column)}
        cases |= {name: np.full(len(points), length) for name, length in self.first.lengths.items()}
        cases |= {name: low + at * (high - low) for (name, (low, high)), at in zip(spans.items(), shares, strict=True)}
        if self.equal_lengths:
            cases["l0y_b"] = cases["l0z_h"]

        keys = [name for name in spans if name not in ("omega", "psi", *_LENGTHS)]
        settings = np.column_stack([np.zeros(len(points)), *(cases[key] for key in keys)])
        variants, variant_of = np.unique(settings, axis=0, return_inverse=True)
        for number, (_, *values) in enumerate(variants):
            column = _variant(self.first.column, **dict(zip(keys, map(float, values), strict=True)))
            rows = variant_of.ravel() == number
            omega, way, lengths = cases["omega"][rows], points[rows, 1], {name: cases[name][rows] for name in _LENGTHS}
            tip = capacity_at_eccentricity(column, omega=omega, eccentricity=0, **lengths).nu
            start, is_section = np.zeros(len(omega)), sum(lengths.values()) == 0
            if np.any(is_section):
                start[is_section] = tension_limit(column, omega[is_section])
            nu = cases["nu"][rows] = start + way * (tip - start)
            mu = capacity(column, omega=omega, nu=nu, psi=cases["psi"][rows], **lengths).mu
            cases["mu"][rows] = np.where(way == 1, 0.0, mu)
            cases["phi_ef"][rows], cases["cover_z"][rows] = column.phi_ef, column.cover_z or np.nan
            cases["cover_y"][rows] = column.cover_y or column.cover_z or np.nan
            if column.end_ratio is not None:
                cases["end_ratio"][rows] = column.end_ratio
        return cases
