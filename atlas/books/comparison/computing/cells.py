"""The cells of a map: each case designed by the general method and by a short cut, as `atlas design` would.

The least eccentricity is left out of both, because it depends on the size of the section.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.books.comparison.computing import eurocode, magnifier
from atlas.books.comparison.computing.loads import Loads
from atlas.books.comparison.computing.shortcuts import SHORT_CUTS
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair
from atlas.tools.arrays import Arrays


class Grid(NamedTuple):
    nu: Sequence[float]
    slenderness: Sequence[float]
    bendings: Sequence[Pair]
    is_biaxial: bool
    """Otherwise the column is held against deflection in y."""

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.nu), len(self.slenderness), len(self.bendings)


def cells_of(short_cut: str, column: Column, grid: Grid) -> Arrays:
    loads = _loads(column, grid)
    design = SHORT_CUTS[short_cut].design(column, loads)
    general = (magnifier if column.is_aci else eurocode).general(column, loads, design.omega)
    cells = {"omega": design.omega, "omega_general": general.omega, "omega_least": loads.least}
    cells |= {"capacity": general.capacity}
    cells |= {"allowed": design.is_allowed.astype(np.int8), "stocky": design.is_stocky.astype(np.int8)}
    return {name: values.reshape(grid.shape) for name, values in cells.items()}


def _loads(column: Column, grid: Grid) -> Loads:
    force, slenderness, bending = (places.ravel() for places in np.indices(grid.shape))
    n, (eccentricity, ratio) = -np.array(grid.nu)[force], np.array(grid.bendings)[bending].T
    length = np.outer(np.array(grid.slenderness)[slenderness] * column.radius_of_gyration, (1, grid.is_biaxial))
    rules = column.rules.detailing_for(column.concrete)
    least = np.maximum(rules.least_ratio * column.f_yd / column.f_cd, rules.least_share(column.f_yd) * n)
    return Loads(n, np.column_stack([n * eccentricity, n * eccentricity * ratio]), length, least)
