"""Where a harder column may carry more, why, and by how much. docs/method.md lists the same.

Each allowance gives the gain in mu that its cause explains, and zero where that cause does not act.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from atlas import Column, capacity, deflected_shape
from atlas.mechanics.columns.model import model_of
from atlas.mechanics.materials.laws import laws_of
from atlas.mechanics.section.forces import bending_strains

_HARDLY_COMPRESSED = 0.15
"""Of the greatest tensile strain. Under a skew moment the end of a layer is compressed, and most of it stretched."""
_NEARLY = 0.75
"""Of a strain limit. Yielded bars can stretch the rest of the way under the last ten-thousandth of the moment."""


class Gain(NamedTuple):
    law: str
    column: Column
    harder: Column
    case: dict[str, float]

    @property
    def added_cover(self) -> float:
        return max(
            (getattr(self.harder, key) or 0) - (getattr(self.column, key) or 0) for key in ("cover_y", "cover_z")
        )


class BarStrains(NamedTuple):
    """In per mille, positive in tension."""

    least: float
    greatest: float


def carried(column: Column, case: dict[str, float]) -> float:
    return float(np.nan_to_num(capacity(column, **case).mu))


def strains_at_failure(column: Column, case: dict[str, float]) -> BarStrains:
    """At the base, on the first day or after creep, whichever carries less."""
    weaker = min(column.replace(phi_ef=0), column, key=lambda aged: carried(aged, case))
    state = deflected_shape(weaker, mu=0.9999 * carried(weaker, case), **case)
    centre = float(state.strain[-1])
    plane = np.nan_to_num([[-centre, state.kappa_y[-1], state.kappa_z[-1]]])
    bending = float(bending_strains(model_of(weaker)["section"], plane)[1][0])
    return BarStrains(centre - bending, centre + bending)


def hardening_under_creep(gain: Gain) -> float:
    """Creep stretches the strain limit, so compressed bars harden further. Their lever arm is below half the side."""
    laws = laws_of(gain.column)
    if not strains_at_failure(gain.harder, gain.case).least < -laws.steel.e_yd:
        return 0.0
    added_strain = (gain.harder.phi_ef - gain.column.phi_ef) * laws.young_concrete.e_cu
    return gain.case["omega"] * laws.steel.curve[-1].cubic[1] * added_strain / 2


def lever_arm_under_creep(gain: Gain) -> float:
    """The stretched bars set the force, and creep hands compression to elastic bars further out. Measured."""
    strains, e_yd = strains_at_failure(gain.harder, gain.case), laws_of(gain.column).steel.e_yd
    return 0.003 * carried(gain.column, gain.case) if -e_yd < strains.least < 0 and strains.greatest > e_yd else 0.0


def buckling_of_a_straight_column(gain: Gain) -> float:
    """All its bars yield at once. So half the tilt still carries more, and so does it with bars that yield later."""
    column, case = gain.column, gain.case
    if column.tilt_angle or capacity(column, **case).failure == "material":
        return 0.0
    half_tilt = carried(column.replace(tilt=gain.harder.tilt_angle / 2), case)
    return max(min(half_tilt, _with_late_yield(column, case)) - carried(column, case), 0.0)


def buckling_as_a_bar_yields(gain: Gain) -> float:
    """With all bars compressed, stability can end as one more of them yields. More bending can keep that one elastic.

    The harder column still carries no more than the other would as a section, on its first day, or with later yield.
    """
    column, case = gain.column, gain.case
    strains = strains_at_failure(column, case)
    is_yielding = strains.greatest < 0 and strains.least < -laws_of(column).steel.e_yd
    if not is_yielding or capacity(column, **case).failure != "stability":
        return 0.0
    first_day = [carried(column.replace(phi_ef=0), case)] if column.phi_ef else []
    ceiling = min(carried(column, case | {"l0y_b": 0, "l0z_h": 0}), _with_late_yield(column, case), *first_day)
    return max(ceiling - carried(column, case), 0.0)


def _with_late_yield(column: Column, case: dict[str, float]) -> float:
    """The same bars, of twice the strength."""
    return carried(column.replace(f_yk=2 * column.f_yk), case | {"omega": 2 * case["omega"]})


def cover_of_stretched_bars(gain: Gain) -> float:
    """The bars by the compressed face are stretched too. Their strain and their lever arm both grow with the cover.

    Nor can moving the steel add more than its force times the distance.
    """
    strains = strains_at_failure(gain.harder, gain.case)
    if not strains.least > -_HARDLY_COMPRESSED * strains.greatest:
        return 0.0
    growth = (gain.harder.cover_z or 1) / (gain.column.cover_z or 1)
    return min((growth**2 - 1) * carried(gain.column, gain.case), gain.case["omega"] * gain.added_cover)


def cover_at_the_strain_limit(gain: Gain) -> float:
    """Bars that lie deeper reach their strain limit at a greater curvature. Measured."""
    is_at_limit = strains_at_failure(gain.column, gain.case).greatest > _NEARLY * laws_of(gain.column).steel.e_su
    return 0.06 * gain.added_cover if is_at_limit else 0.0


def cover_near_the_squash_load(gain: Gain) -> float:
    """Some bars have yielded. Nearer the centre the others are strained more, and all displace less useful concrete.

    The bound is measured.
    """
    strains = strains_at_failure(gain.harder, gain.case)
    is_squashed = strains.greatest < 0 and strains.least < -laws_of(gain.column).steel.e_yd
    return 0.2 * gain.case["omega"] * gain.added_cover if is_squashed else 0.0


ALLOWANCES: dict[str, tuple[Callable[[Gain], float], ...]] = {
    "more creep": (hardening_under_creep, lever_arm_under_creep, buckling_as_a_bar_yields),
    "more tilt": (buckling_of_a_straight_column, buckling_as_a_bar_yields),
    "more cover": (
        cover_of_stretched_bars,
        cover_at_the_strain_limit,
        cover_near_the_squash_load,
        buckling_as_a_bar_yields,
    ),
}


def allowed_gain(gain: Gain) -> float:
    return sum(allowance(gain) for allowance in ALLOWANCES[gain.law])
