"""How much creep counts, and how far it is linear (EN 1992-1-1:2004). Stresses are in MPa, and ages in days."""

from math import exp, sqrt
from typing import NamedTuple

import numpy as np

from atlas.mechanics.codes.concrete import mean_strength
from atlas.tools.arrays import Floats

GREATEST_LINEAR_STRESS = 0.45
"""The stress over f_ck, at the age of loading, up to which creep is linear (3.1.4 (4))."""
GREATEST_NONLINEAR_STRESS = 0.6
"""The stress over f_cm at which Model Code 90 ends its non-linear creep."""

_HARDENING = {"S": 0.38, "N": 0.25, "R": 0.20}
"""s of Eq. 3.2, by the class of the cement."""
_YOUNGEST, _MATURE = 3.0, 28.0


def nonlinear_factor(stress_share: Floats) -> Floats:
    """The factor on the creep coefficient, from the stress at loading over f_ck (3.1.4 (4), Eq. 3.7)."""
    return np.exp(1.5 * np.clip(stress_share - GREATEST_LINEAR_STRESS, 0, 1))


def strength_at_loading(f_ck: float, cement: str, t0: float) -> float:
    """f_ck(t0) of 3.1.2 (5), which is given from 3 days on."""
    beta_cc = exp(_HARDENING[cement] * (1 - sqrt(_MATURE / min(max(t0, _YOUNGEST), _MATURE))))
    return max(f_ck - (1 - beta_cc) * mean_strength(f_ck), 0.0)


class Sustained(NamedTuple):
    """How much of one direction's first-order moment lasts. Both moments include N e_i."""

    e_i: float
    lasting: float
    design: float
    share: float


def sustained(force: float, lasting_force: float, moment: float, lasting_moment: float, e_i: float) -> Sustained:
    """Its share is φ_ef over the final creep coefficient (5.8.4 (2), Eq. 5.19)."""
    lasting, design = lasting_moment + lasting_force * e_i, moment + force * e_i
    share = lasting / design if design else 1.0 if lasting else lasting_force / force
    return Sustained(e_i, lasting, design, min(share, 1.0))
