"""The design of a singly reinforced rectangle in bending, with steel that is flat at f_yd."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from atlas.mechanics.materials.curves import ConcreteLaw
from atlas.mechanics.section.zone import stress_block
from atlas.tools.arrays import Floats
from atlas.tools.searching import bisect


class FlexuralDesign(NamedTuple):
    """mu = M/(b d² f_cd), omega = A_s f_yd/(b d f_cd), xi = x/d and zeta = z/d. Strains in per mille."""

    mu: Floats
    omega: Floats
    xi: Floats
    zeta: Floats
    e_c: Floats
    e_s: Floats


def at_depth(law: ConcreteLaw, e_su: float, xi: Floats) -> FlexuralDesign:
    """The ultimate state with that compression zone. omega holds only as long as the steel yields."""
    e_c = np.minimum(law.e_cu, e_su * xi / (1 - xi))
    fullness, depth = stress_block(law.curve, e_c)
    omega, zeta = fullness * xi, 1 - depth * xi
    return FlexuralDesign(omega * zeta, omega, xi, zeta, e_c, e_c * (1 - xi) / xi)


def for_moment(law: ConcreteLaw, e_su: float, mu: Floats, greatest_xi: float) -> FlexuralDesign:
    """The ultimate state that carries `mu`. It is NaN where that needs a deeper zone than `greatest_xi`."""
    xi, _ = bisect(lambda xi: at_depth(law, e_su, xi).mu >= mu, np.full(np.shape(mu), greatest_xi), 0.0)
    state = at_depth(law, e_su, xi)
    return FlexuralDesign(*(np.where(state.mu >= mu, value, np.nan) for value in state))


def lever_arm(law: ConcreteLaw, e_su: float, mu: Floats, greatest_xi: float) -> Floats:
    """zeta as `for_moment` gives it, within 1e-6, and fast enough for the inside of a search."""
    table = _table(law, e_su, greatest_xi)
    return np.interp(mu, table.mu, table.zeta, right=np.nan)


@lru_cache(maxsize=64)
def _table(law: ConcreteLaw, e_su: float, greatest_xi: float) -> FlexuralDesign:
    kink = np.clip(law.e_cu / (law.e_cu + e_su), 1e-6, greatest_xi)
    return at_depth(law, e_su, np.union1d(np.linspace(1e-6, greatest_xi, 3000), [kink]))
