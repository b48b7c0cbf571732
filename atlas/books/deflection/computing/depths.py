"""What the depth charts of EN 1992-1-1 show. Loads are in kN/m² of the web's width, depths in cm, and steel in %.

Under the plain method a member feels only two loads: the sustained one bends it, and the design load fixes its steel.
"""

from typing import Any

import numpy as np

from atlas.books.families.family import Result
from atlas.mechanics.codes import ageing
from atlas.mechanics.codes.beams import GAMMA_G, GAMMA_Q
from atlas.mechanics.deflection.api import utilisation
from atlas.mechanics.deflection.member import Climate, FlexuralMember, is_strong, last_change, sized
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.tools.arrays import Flags, Floats
from atlas.tools.searching import bisect

LEAST_BUILT = 0.07
"""No effective depth is printed below it."""
LEAST_BEAM = 0.2
"""The least effective depth of a beam. In a shallower one, the zone over a support reaches the flange or misses the
compression steel."""
WEB, FLANGE = 0.25, 0.15
"""The width of a beam and the depth of its flange. A wider or deeper one dries more slowly."""

_OF_THE_SEARCH = "limit", "increment_limit", "greatest_d1"
_SCAN = np.linspace(0, 1, 7)


def depth(
    model: DeflectionModel,
    *,
    concrete: str,
    limit: Floats,
    d1: Floats,
    greatest_d1: Floats | None = None,
    increment_limit: Floats | None = None,
    **member: Any,
) -> Result:
    """With two covers, the greater of both depths: a beam's hardly depends on its cover."""
    model, covers = model.replace(concrete=concrete), np.array([d1] if greatest_d1 is None else [d1, greatest_d1])
    return 100 * _least_depth(model, _member(model, d1=covers, **member), limit, increment_limit).max(axis=0), 0


def _least_depth(
    model: DeflectionModel, described: FlexuralMember, limit: Floats, increment_limit: Floats | None
) -> Floats:
    """What `required_depth` finds, in half as many steps: first for strength, then for deflection."""

    # Cracks before the partitions lessen the increment. With the jump of the sustained law, a longer span could then
    # need less depth, so they are counted by the short-term law, which is safer and has no jump.
    early = model.replace(duration="short")

    def is_deep_enough(log_d: Floats) -> Flags:
        return is_strong(sized(model, described, np.exp(log_d)))

    def is_stiff_enough(log_d: Floats) -> Flags:
        return utilisation(model, sized(model, described, np.exp(log_d)), limit, increment_limit, early) <= 1

    shallowest = np.where(described.b < 1, LEAST_BEAM, LEAST_BUILT)
    deepest, least = np.log(described.span / 2) + 0 * described.d1, np.log(np.maximum(shallowest, 1.5 * described.d1))
    strong, _ = bisect(is_deep_enough, deepest, least, 15)
    strong = np.where(is_deep_enough(least), least, strong)
    tried = deepest + (strong - deepest) * _SCAN.reshape(-1, *[1] * strong.ndim)
    good, bad = last_change(tried, passes := is_stiff_enough(tried))
    # The steel jumps a little where compression steel sets in, so only halving is sure to end, and on the safe side.
    found, _ = bisect(is_stiff_enough, good, bad, 11)
    return np.where(passes.any(axis=0), np.exp(found), np.nan)


def presumed_steel(model: DeflectionModel, d: Floats, *, place: str, concrete: str, **member: Any) -> Floats:
    """A_s1 over b_w d, in the span or at the support."""
    model = model.replace(concrete=concrete)
    described = _member(model, **{key: value for key, value in member.items() if key not in _OF_THE_SEARCH})
    # A depth that strength governs may have been stored a hair short of it.
    section = getattr(sized(model, described, 1.0005 * d / 100), place)
    return 1e4 * section.as1 / (described.b * d)


def _member(
    model: DeflectionModel,
    *,
    system: str,
    span: Floats,
    p: Floats,
    design_ratio: Floats,
    rh: Floats,
    t0: Floats,
    d1: Floats,
    b: Floats,
    b_f: Floats | float = 1.0,
    as2_ratio: Floats | float = 0.0,
    t_partitions: Floats | None = None,
    before: Floats | float = 0.0,
) -> FlexuralMember:
    """`p` includes the weight of a flange, over its whole width. `before` is its share ahead of the partitions."""
    h_f, load = np.where(b_f > 1, FLANGE, 0.0) + 0 * span, p * b / 1000
    flange = model.unit_weight / 1000 * b_f * b * h_f
    return FlexuralMember(
        system,
        span,
        b,
        b_f * b,
        h_f,
        d1,
        g=load - flange,
        q=load * (design_ratio - GAMMA_G) / GAMMA_Q,
        psi2=0 * span,
        ageing=Climate(rh, t0, np.array(ageing.SEVENTY_YEARS)),
        as2_ratio=as2_ratio,
        g_before=before * load - flange,
        t_partitions=t_partitions,
    )
