"""What beams and slabs take from the codes, whichever code gives their creep. Stresses in MPa, strains in per mille.

The steel for strength is always designed as in Strohbusch (2010), with the values of DIN 1045-1. No code's file
changes them. They differ from those that EN 1992-1-1:2004 recommends only in ALPHA_CC and STEEL_LIMIT.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from atlas.tools.arrays import Floats

GAMMA_G, GAMMA_Q = 1.35, 1.5
"""The factors on permanent and variable loads (EN 1990, Table A1.2 (B))."""
GAMMA_C, GAMMA_S = 1.5, 1.15
"""EN 1992-1-1:2004, 2.4.2.4, Table 2.1N."""
ALPHA_CC = 0.85
"""EN 1992-1-1:2004, 3.1.6 (1), as the German and the British annex have it."""
STEEL_LIMIT = 25.0
STEEL_MODULUS = 200_000.0
"""EN 1992-1-1:2004, 3.2.7 (4)."""
GREATEST_XI = 0.45
"""The deepest compression zone over d, up to C50/60 (EN 1992-1-1:2004, 5.6.3 (2))."""
BLOCK_DEPTH = 0.8
"""λ: the depth of the rectangular stress block over that of the zone (EN 1992-1-1:2004, 3.1.7 (3), Eq. 3.19)."""

SAG_LIMIT, INCREMENT_LIMIT = 250, 500
"""The span over the allowed deflection, in all and after partitions are built (EN 1992-1-1:2004, 7.4.1 (4) and (5))."""

BETA = {"sustained": 0.5, "short": 1.0}
"""β of tension stiffening, by the duration of the load (EN 1992-1-1:2004, 7.4.3 (3), Eq. 7.19)."""
BETA_T = {"sustained": 0.25, "short": 0.4}
"""Its counterpart in Model Code 90 (Strohbusch 2010, Tab. 7.2)."""


class FlexuralStrength(NamedTuple):
    title: str
    over_f_ctm: Callable[[Floats], Floats]
    """f_ct,fl/f_ctm, from the depth h in m."""


FLEXURAL_STRENGTHS = {
    "model-code-90": FlexuralStrength("Model Code 90", lambda h: 1 + 1 / (1.5 * (10 * h) ** 0.7)),
    # 3.1.8 (1), Eq. 3.23.
    "en-2004": FlexuralStrength("EN 1992-1-1", lambda h: np.maximum(1.6 - h, 1)),
}


def design_load(g: Floats, q: Floats) -> Floats:
    """EN 1990, 6.4.3.2, Eq. 6.10, with one variable load."""
    return GAMMA_G * g + GAMMA_Q * q
