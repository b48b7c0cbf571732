"""One-way shear under ACI 318-19 (22.5, 10.6.2 and 10.7.6.5). Lengths are in m, forces in kN and stresses in MPa.

`a_v` is the area of all parallel legs over their spacing. The resistances are nominal, so they lack φ.
"""

from math import sqrt

from atlas.mechanics.codes.aci import INCH, KSI
from atlas.mechanics.codes.shear import Web

SHEAR_PHI = 0.75
"""Table 21.2.1."""
UNREINFORCED_SHARE = 0.5
"""Beyond this share of φ V_c, a column needs A_v,min (10.6.2.1)."""
GREATEST_TIE_STEEL = 60 * KSI
"""20.2.2.4."""
ROUND_DEPTH = 0.8
"""d over the diameter (22.5.2.2)."""

_PSI = KSI / 1000
_GREATEST_ROOT = 100 * _PSI
_KN = 1000
_SLACK = 1 + 1e-9


def _root(f_c: float) -> float:
    """√f'c, which the code takes in psi, as a stress."""
    return sqrt(f_c / _PSI) * _PSI


def least_a_v(b_w: float, f_c: float, f_yt: float) -> float:
    """10.6.2.2."""
    return max(0.75 * _root(f_c), 50 * _PSI) * b_w / min(f_yt, GREATEST_TIE_STEEL)


def v_c(web: Web, f_c: float, normal: float, *, has_least_ties: bool) -> float:
    """Table 22.5.5.1, (a) and (c). `normal` is negative in compression."""
    root = min(_root(f_c), _GREATEST_ROOT)
    size_factor = min(1.0, sqrt(2 / (1 + web.d / (10 * INCH))))
    factor = 2 if has_least_ties else 8 * size_factor * (web.a_sl / (web.b_w * web.d)) ** (1 / 3)
    stress = factor * root + min(-normal / _KN / (6 * web.area), 0.05 * f_c)
    return _KN * min(max(stress, 0.0), 5 * root) * web.b_w * web.d


def v_s(web: Web, f_c: float, f_yt: float, a_v: float, spacing: float) -> float:
    """22.5.8.5.3, as far as the section (22.5.1.2) and the spacing (Table 10.7.6.5.2) let it count."""
    widest = min(web.d / 2, 24 * INCH) * _SLACK
    roots = 8 if spacing <= widest / 2 else 4 if spacing <= widest else 0
    return _KN * web.d * min(a_v * min(f_yt, GREATEST_TIE_STEEL), roots * _root(f_c) * web.b_w)


def interaction(along_y: float, along_z: float) -> float:
    """22.5.1.10 and 22.5.1.11, from each V_u/(φ V_n). It passes up to 1."""
    return max(along_y, along_z, (along_y + along_z) / 1.5 if min(along_y, along_z) > 0.5 else 0.0)
