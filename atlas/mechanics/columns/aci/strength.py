"""The design strength of sections under ACI 318-19: the stress block, phi by strain, and P_n,max."""

from functools import lru_cache
from typing import Any

import numpy as np

from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.checking import Strength, design_strength
from atlas.mechanics.columns.column import Column
from atlas.mechanics.materials.laws import laws_of
from atlas.mechanics.section.block import along_rays
from atlas.mechanics.section.model import block_model
from atlas.tools.arrays import Floats

_NEARLY_NONE = 1e-9


@lru_cache(maxsize=512)
def model_of(column: Column) -> Any:
    """The block of 22.2.2.4.1 is beta_1 times as deep as the neutral axis, so it starts at a fixed strain."""
    start = aci.EDGE_STRAIN * (1 - aci.beta_1(column.f_cd))
    return block_model(column, laws_of(column), aci.BLOCK_STRESS, start, aci.EDGE_STRAIN)


def strength(column: Column, ratio: Floats, loads: Floats) -> Strength:
    """`ratio` is A_st/A_g. A row of `loads` holds P_u/(f'c A_g), positive in compression, and the two moments."""
    loads = np.column_stack([loads[:, 0], np.abs(loads[:, 1:])])
    loads[~loads.any(axis=1), 0] = _NEARLY_NONE
    omega = np.maximum(ratio * column.f_yd / column.f_cd, _NEARLY_NONE)
    factors, strains = along_rays(model_of(column), omega, loads)
    # Of two crossings, the ray meets the weaker one first.
    phi = aci.phi(column.confined, strains, laws_of(column).steel.e_yd)
    first = np.arange(len(loads)), (phi * factors).argmin(axis=1)
    return design_strength(column, ratio, loads[:, 0], factors[first], strains[first])
