"""Span-to-depth rules and short cuts for slabs, as Strohbusch (2010) reports them in ch. 3 and section 8.5.

A rule tells whether a depth suffices. `covers` says where its authors allow it; outside that it gives no depth.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from atlas.tools.arrays import Flags, Floats

EN_STEEL_STRESS = 310
"""In MPa, for which the rules of EN 1992-1-1:2004 are stated (7.4.2 (2), Eq. 7.17)."""

_DIN_SPANS = {"simple": 1.0, "end": 0.8, "inner": 0.6, "cantilever": 2.4}
_RESEARCH_SPANS = {"simple": 1.0, "end": 0.8, "inner": 0.7, "cantilever": 2.5}
_EN_FACTORS = {"simple": 1.0, "end": 1.3, "inner": 1.5, "cantilever": 0.4}
"""K of EN 1992-1-1:2004, 7.4.2, Table 7.4N."""
_OENORM = {"simple": (25, 18), "end": (32, 23), "inner": (35, 25), "cantilever": (10, 7)}


class Slab(NamedTuple):
    """A slab as the rules see it: at midspan, or at the root of a cantilever. Loads in kN/m²."""

    system: str
    limit: float
    f_ck: float
    span: Floats
    d: Floats
    h: Floats
    rho: Floats
    rho_required: Floats
    stress: Floats
    """The stress of the steel under the quasi-permanent load, with z = 0.9 d."""
    cracking: Floats
    """The characteristic moment over that which cracks the slab at f_ct,fl."""
    elastic: Floats
    """The deflection of the gross section under the quasi-permanent load, without creep."""
    finishes: Floats
    q: Floats
    psi2: Floats
    phi: Floats

    @property
    def long_span_factor(self) -> Floats:
        return np.minimum(7 / self.span, 1)

    @property
    def is_sensitive(self) -> bool:
        return self.limit > 250


class Rule(NamedTuple):
    suffices: Callable[[Slab], Flags]
    covers: Callable[[Slab], Flags | bool]


def en_slenderness(f_ck: float, rho: Floats) -> Floats:
    """L/d for K = 1 and 310 MPa (EN 1992-1-1:2004, 7.4.2 (2), Eq. 7.16), without compression steel."""
    root, rho_0 = f_ck**0.5, f_ck**0.5 / 1000
    return 11 + (1.5 * root * rho_0 / rho + 3.2 * root * np.maximum(rho_0 / rho - 1, 0) ** 1.5)


def krueger_slab(span: Floats, limit: float) -> Floats:
    """L_i/d for C20/25."""
    span = np.maximum(span, 4)
    return (42.5 if limit == 250 else 35.2) - 3.65 * span + 0.15 * span * span


def _strohbusch(slab: Slab) -> Flags:
    span = _DIN_SPANS[slab.system] * slab.span
    load, steel = np.cbrt(2 - 0.3 / np.maximum(slab.psi2, 0.3)), (slab.rho_required / slab.rho) ** 0.25
    return slab.d >= span / 30 * load * np.sqrt(np.maximum(span, 4) / 4) * (20 / slab.f_ck) ** (1 / 6) * steel


def _din(slab: Slab) -> Flags:
    span = _DIN_SPANS[slab.system] * slab.span
    return slab.d >= np.maximum(span / 35, slab.is_sensitive * span * span / 150)


def _en(basic: Callable[[Slab], Floats]) -> Callable[[Slab], Flags]:
    def suffices(slab: Slab) -> Flags:
        allowed = _EN_FACTORS[slab.system] * basic(slab) * (slab.long_span_factor if slab.is_sensitive else 1)
        return slab.span / slab.d <= allowed

    return suffices


def _krueger(slab: Slab) -> Flags:
    span = _RESEARCH_SPANS[slab.system] * slab.span
    return slab.d >= (20 / slab.f_ck) ** (1 / 6) * span / krueger_slab(np.minimum(span, 10), slab.limit)


def _zilch(slab: Slab) -> Flags:
    return slab.span / slab.d <= 25 * np.sqrt(5 / slab.span) * (slab.f_ck / 25) ** (2 / 3) * slab.long_span_factor


def _oenorm(slab: Slab) -> Flags:
    allowed = np.interp(slab.rho, (0.005, 0.015), _OENORM[slab.system]) * 250 / slab.stress
    return slab.span / slab.d <= allowed * (slab.long_span_factor if slab.is_sensitive else 1)


def _british(slab: Slab) -> Flags:
    return slab.span / slab.d <= (20 if slab.system == "simple" else 26) * np.minimum(10 / slab.span, 1)


def _factor(of: Callable[[Slab], Floats]) -> Callable[[Slab], Flags]:
    return lambda slab: of(slab) * slab.elastic <= slab.span / slab.limit


def _krueger_factor(slab: Slab) -> Floats:
    levels = (1.0, 1.2, 1.5, 2.4)
    psi = np.interp(slab.cracking, levels, (3.4, 4.0, 4.3, 4.7))
    exponent = np.interp(slab.cracking, levels, (-0.02, -0.24, -0.35, -0.40))
    return psi * (100 * slab.rho * slab.d / slab.h) ** exponent + 0.2


def _sia_factor(slab: Slab) -> Floats:
    return (0.75 + 0.1 * slab.phi) / (10 * slab.rho**0.7) * (slab.h / slab.d) ** 3


def _en_table(slab: Slab) -> Floats:
    """EN 1992-1-1:2004, 7.4.2, Table 7.4N and Eq. 7.17."""
    return np.interp(slab.rho_required, (0.005, 0.015), (20, 14)) * EN_STEEL_STRESS / slab.stress


def _tabulated_limit(slab: Slab) -> bool:
    return slab.limit in (250, 500)


RULES: Mapping[str, Rule] = {
    "strohbusch": Rule(
        _strohbusch,
        lambda slab: (
            (slab.limit == 250 and slab.f_ck >= 20)
            & (slab.psi2 >= 0.3)
            & (slab.psi2 <= 0.6)
            & (slab.finishes <= 1)
            & (slab.q <= 5)
            & (slab.rho_required <= 0.005)
        ),
    ),
    "din-1045-1": Rule(_din, lambda slab: _tabulated_limit(slab) & (slab.q <= 5)),
    "en-table": Rule(_en(_en_table), _tabulated_limit),
    "en-stress": Rule(
        _en(lambda slab: en_slenderness(slab.f_ck, slab.rho_required) * EN_STEEL_STRESS / slab.stress), _tabulated_limit
    ),
    "en-steel": Rule(
        _en(lambda slab: en_slenderness(slab.f_ck, slab.rho_required) * slab.rho / slab.rho_required), _tabulated_limit
    ),
    "krueger-mertzsch": Rule(
        _krueger, lambda slab: _tabulated_limit(slab) & (slab.q <= 5) & (_RESEARCH_SPANS[slab.system] * slab.span <= 10)
    ),
    "zilch-donaubauer": Rule(
        _zilch, lambda slab: (slab.limit == 250 and slab.system == "simple") & (slab.q <= 2.75) & (slab.psi2 <= 0.3)
    ),
    "oenorm": Rule(_oenorm, _tabulated_limit),
    "bs-8110": Rule(_british, lambda slab: slab.limit == 250 and slab.system != "cantilever"),
    "sia-uncracked": Rule(_factor(lambda slab: 1 + slab.phi), lambda slab: True),
    "sia-cracked": Rule(_factor(_sia_factor), lambda slab: True),
    "krueger-factors": Rule(_factor(_krueger_factor), lambda slab: slab.cracking <= 2.4),
}
