"""What a real section resists, for moments in one direction. Compression is positive; units are kN and kNm."""

from math import atan2, cos, degrees, hypot, nan, sin
from typing import NamedTuple

import numpy as np

from atlas.design.methods.aci.surface import RAYS, along
from atlas.mechanics.columns.ends import Pair, section_of
from atlas.mechanics.columns.resistance import capacity, capacity_at_eccentricity, tension_limit
from atlas.members.load_case import LoadCase
from atlas.tools.arrays import Floats

_PLACES = (1 - np.cos(np.linspace(0, np.pi, 62)[1:-1])) / 2
"""Between the two tips, and closer near them, where the line turns."""


class Interaction(NamedTuple):
    """From pure compression to pure tension. The moment is the resultant."""

    force: Floats
    moment: Floats

    def moment_at(self, force: float) -> float:
        """On the line as it is drawn. The least if it passes this force more than once, and NaN if it never does."""
        miss = self.force - force
        crossings = np.flatnonzero((miss[:-1] > 0) != (miss[1:] > 0))
        shares = miss[crossings] / (miss[crossings] - miss[crossings + 1])
        return float(min(self.moment[crossings] + shares * np.diff(self.moment)[crossings], default=nan))


def interaction(case: LoadCase, omega: float, moments: Pair, through: float) -> Interaction:
    """The design resistance in the direction of `moments`. It is exact at the force `through`.

    The European codes take the parabola without creep.
    """
    return _of_aci(case, omega, moments, through) if case.aci else _of_parabola(case, omega, moments, through)


def _of_parabola(case: LoadCase, omega: float, moments: Pair, through: float) -> Interaction:
    section, psi = section_of(case.column), atan2(moments[1] / case.b, moments[0] / case.h)
    squash = -float(capacity_at_eccentricity(section, omega=omega, eccentricity=0, l0y_b=0, l0z_h=0).nu)
    tie, exact = -float(tension_limit(section, omega)), through / case.force_unit
    n = np.union1d(tie + (squash - tie) * _PLACES, [exact] if tie < exact < squash else [])[::-1]
    mu = capacity(section, omega=omega, nu=-n, psi=degrees(psi), l0y_b=0, l0z_h=0).mu
    n, mu = n[np.isfinite(mu)], mu[np.isfinite(mu)]
    unit = case.force_unit * hypot(case.h * cos(psi), case.b * sin(psi))
    return Interaction(case.force_unit * np.r_[squash, n, tie], unit * np.r_[0.0, mu, 0.0])


def _of_aci(case: LoadCase, omega: float, moments: Pair, through: float) -> Interaction:
    ratio = omega * case.steel_per_omega / case.area

    def on(rays: Floats) -> Floats:
        force, moment, strength = along(case, ratio, moments, rays)
        return np.array([rays, strength.design * force, strength.design * moment])

    coarse = on(RAYS[::2])
    beyond = max(int((coarse[1] <= through).argmax()), 1)
    points = np.hstack([coarse, on(np.linspace(coarse[0, beyond - 1], coarse[0, beyond], 22)[1:-1])])
    return Interaction(*points[1:, points[0].argsort()])
