"""The strength of a real section under ACI 318, for moments in one direction."""

from typing import NamedTuple

import numpy as np

from atlas.mechanics.columns.aci.checking import Strength
from atlas.mechanics.columns.aci.strength import strength
from atlas.mechanics.columns.ends import Pair
from atlas.members.load_case import LoadCase
from atlas.tools.arrays import Floats

RAYS = np.linspace(0, np.pi, 361)
"""From pure compression to pure tension."""

_USUAL_ARM = 0.2


class Rays(NamedTuple):
    force: Floats
    moment: Floats
    """A load on each ray: in kN with compression positive, and the resultant in kNm."""
    strength: Strength


def along(case: LoadCase, ratio: float, moments: Pair, rays: Floats = RAYS) -> Rays:
    """With A_st/A_g = `ratio`, in the direction of `moments`."""
    turn = np.arctan2(moments[1] / case.b, moments[0] / case.h)
    arms = _USUAL_ARM * np.outer(np.sin(rays), [np.cos(turn), np.sin(turn)])
    found = strength(case.column, np.full(len(rays), ratio), np.column_stack([np.cos(rays), arms]))
    return Rays(case.force_unit * np.cos(rays), case.force_unit * np.hypot(*(arms * [case.h, case.b]).T), found)
