"""How the end moments, creep and cover are folded into the values with which a reader enters a page.

In each direction, with the distance z between the outer bars:

    S = q k l_u/h        R = M_2/(f'c A_g z)        K = P_u/(f'c A_g)

With C_m = 1 and no creep, a column of the length q k l_u reaches the limit of 1.4 just when the real one does, and
until then it never magnifies less. So it holds the end sections too.
"""

from bisect import bisect_left, bisect_right
from math import ceil, floor, pi, sqrt
from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes import aci
from atlas.mechanics.columns.column import Column

END_RATIOS = (-1.0, -0.9, -0.75, -0.5, -0.25, 0.0, 0.5, 1.0)
SUSTAINED_SHARES = (0.0, 0.1, 0.2, *(step / 20 for step in range(6, 21)))
"""The M_1/M_2, with the sign of ACI, and the beta_dns of the printed table of q."""
AT_THE_LIMIT = 1 - 1 / aci.MOMENT_LIMIT
"""P_u/(0.75 P_c) at which the magnifier for C_m = 1 reaches its limit."""
ROUNDING = 1e-9


def printed_end_ratio(end_ratio: float) -> float:
    """The next lesser one."""
    return END_RATIOS[bisect_right(END_RATIOS, end_ratio + ROUNDING) - 1]


def length_factor(beta_dns: float, end_ratio: float) -> float:
    """q = ((1 + beta_dns)/(2 + M_1/M_2))^½, as the table prints it for the next greater beta_dns."""
    share = SUSTAINED_SHARES[bisect_left(SUSTAINED_SHARES, beta_dns - ROUNDING)]
    c_m = aci.moment_factor(printed_end_ratio(end_ratio))
    return ceil(1000 * sqrt((1 + share) * AT_THE_LIMIT / (1 - c_m / aci.MOMENT_LIMIT)) - ROUNDING) / 1000


def short_length(column: Column, end_ratio: float) -> float:
    """The printed k l_u/h up to which slenderness is neglected."""
    limit = aci.slenderness_limit(printed_end_ratio(end_ratio), sways=False)
    return floor(100 * limit * column.radius_of_gyration + ROUNDING) / 100


class Stiffness(NamedTuple):
    """The limit of 1.4 holds while K S² is at most c + s rho_g gamma² (6.6.4.4.4 (b))."""

    c: float
    s: float

    @classmethod
    def of(cls, column: Column) -> "Stiffness":
        assert column.cover_z
        scale = AT_THE_LIMIT * aci.STIFFNESS_PHI * pi**2 / column.f_cd
        gross = aci.concrete_modulus(column.f_cd) * column.radius_of_gyration**2
        steel = column.rules.steel_modulus * (column.steel_gyration[0] / (1 - 2 * column.cover_z)) ** 2
        return cls(scale * float(aci.stiffness_b(np.array(gross), np.zeros(()))), scale * steel)

    def rounded_down(self) -> "Stiffness":
        return Stiffness(floor(10 * self.c) / 10, floor(self.s))

    def least_ratio(self, force: float, slenderness: float, gamma: float) -> float:
        return (force * slenderness**2 - self.c) / (self.s * gamma**2)

    def greatest_force(self, ratio: float, slenderness: float, gamma: float) -> float:
        return (self.c + self.s * ratio * gamma**2) / slenderness**2
