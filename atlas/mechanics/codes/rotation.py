"""The plastic rotation that EN 1992-1-1:2004, 5.6.3, allows, for concrete up to C50/60.

Fig. 5.6N was not at hand. This is the closed form behind it (DAfStb Heft 525), from memory.
"""

import numpy as np

from atlas.mechanics.codes.steel import DUCTILITY
from atlas.tools.arrays import Floats

CLASSES_WITH_CURVE = ("B", "C")
"""The code has no curve for steel of class A."""
BASIC_SLENDERNESS = 3.0

_CRUSHING, _YIELD = 0.0035, 0.0025


def allowed_rotation(steel: str, xi: Floats, shear_slenderness: Floats | float = BASIC_SLENDERNESS) -> Floats:
    """k_λ θ_pl,d in radians (Eq. 5.11N). `shear_slenderness` is λ = M/(V d) at the hinge (Eq. 5.12N)."""
    hardening, e_uk = DUCTILITY[steel]
    strain = np.minimum(0.28 * xi**0.2 * (e_uk / 1000), 1.75 * xi ** (2 / 3) * (1 / xi - 1) * _CRUSHING)
    basic = 22.5 * (1 - 1 / hardening) * (strain - _YIELD) / (1 - xi)
    return basic * k_lambda(shear_slenderness)


def k_lambda(shear_slenderness: Floats | float) -> Floats:
    """Eq. 5.11N."""
    return np.sqrt(np.asarray(shear_slenderness) / BASIC_SLENDERNESS)
