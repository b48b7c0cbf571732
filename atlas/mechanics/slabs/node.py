"""The law of a node, which couples bending and twist. Moments are over the uncracked stiffness D; Poisson's ratio is 0.

Each face has a tensor K of the curvature that its cracks add, and M = k - K_bottom + K_top. K has no negative principal
value, and minimises a convex energy. So plain bending returns a layer's beam law, and no moment ever passes the
normal-moment condition (m_x - M_xx)(m_y - M_yy) >= M_xy².
"""

from math import copysign, inf
from typing import Annotated, cast

import numpy as np

from atlas.tools.arrays import Floats
from atlas.tools.bracket import Bracket, middle, narrowed
from atlas.tools.compiler import kernel, small_kernel

MOST_POINTS = 28
BOTTOM, TOP = cast(int, np.intp(0)), cast(int, np.intp(2))
"""The first layer of a face, which runs along x. The next runs along y. A plain int would compile each kernel twice."""
SOFTEST = 1e-6
"""The slope that stands for a level piece in a tangent."""

_TOLERANCE = 1e-11
_MOST_SWEEPS = 600

Tensor = tuple[float, float, float]
"""xx, yy, xy"""
Symmetric = tuple[float, float, float, float, float, float]
"""11, 22, 33, 12, 13, 23"""


class Laws:
    """For each layer, its moment over the curvature that cracks add: a polyline that never falls and ends level."""

    opening: Annotated[Floats, 4, MOST_POINTS]
    """From zero, and padded with infinity."""
    moment: Annotated[Floats, 4, MOST_POINTS]
    slope: Annotated[Floats, 4, MOST_POINTS]


@kernel
def cracks_of(laws: Laws, k: Tensor) -> tuple[Tensor, Tensor, bool]:
    """K at the bottom and at the top, and whether they settled. The faces take turns, always from K = 0."""
    top = step = bottom = (0.0, 0.0, 0.0)
    for sweep in range(_MOST_SWEEPS):
        bottom = _face(laws, BOTTOM, _sum(k, 1.0, top))
        found = _face(laws, TOP, _sum(bottom, -1.0, k))
        last_step, step, top = step, _sum(found, -1.0, top), found
        if _dot(step, step) <= _TOLERANCE**2 * _dot(k, k):
            return bottom, top, True
        # Unequal steel makes the turns crawl, so extrapolate (Aitken).
        if sweep % 3 == 2:
            change = _sum(last_step, -1.0, step)
            if _dot(change, change) > 0 and _dot(step, change) > 0:
                top = _sum(top, _dot(step, change) / _dot(change, change), step)
    return bottom, top, False


@small_kernel
def moments_of(k: Tensor, bottom: Tensor, top: Tensor) -> Tensor:
    return _sum(_sum(k, -1.0, bottom), 1.0, top)


@kernel
def tangent_of(laws: Laws, moments: Tensor, bottom: Tensor, top: Tensor) -> Symmetric:
    """The slope of the moments in k_x, k_y and 2 k_xy."""
    lower = _flexibility(laws, BOTTOM, bottom, moments[0], moments[1])
    upper = _flexibility(laws, TOP, top, -moments[0], -moments[1])
    f_11, f_22, f_33 = 1 + lower[0] + upper[0], 1 + lower[1] + upper[1], 2 + lower[2] + upper[2]
    f_12, f_13, f_23 = lower[3] + upper[3], lower[4] + upper[4], lower[5] + upper[5]
    # By L D Lᵀ, since cofactors would cancel where a face has yielded.
    l_21, l_31 = f_12 / f_11, f_13 / f_11
    d_2 = f_22 - l_21 * f_12
    l_32 = (f_23 - l_21 * f_13) / d_2
    d_3 = f_33 - l_31 * f_13 - l_32 * l_32 * d_2
    far = l_21 * l_32 - l_31
    return (
        1 / f_11 + l_21 * l_21 / d_2 + far * far / d_3,
        1 / d_2 + l_32 * l_32 / d_3,
        1 / d_3,
        -l_21 / d_2 - far * l_32 / d_3,
        far / d_3,
        -l_32 / d_3,
    )


@kernel
def _face(laws: Laws, x: int, trial: Tensor) -> Tensor:
    """K of one face, for the moments `trial` that would act without it."""
    y, (g_x, g_y, g_xy), twist = x + 1, trial, abs(trial[2])
    spare_x, spare_y = laws.moment[x, 0] - g_x, laws.moment[y, 0] - g_y
    if spare_x >= 0 and spare_y >= 0 and spare_x * spare_y >= twist * twist:
        return 0.0, 0.0, 0.0
    if spare_x < 0 and spare_y < 0:
        e_x, e_y = _opening(laws, x, g_x, 1.0)[0], _opening(laws, y, g_y, 1.0)[0]
        if e_x * e_y >= twist * twist:
            return e_x, e_y, g_xy
    if _misfit(laws, x, y, (g_x, g_y, twist), 1.0)[0] >= 0:
        e, r = _one_crack(laws, x, y, (g_x, g_y, twist))
        return e, e * r * r, copysign(e * r, g_xy)
    e, r = _one_crack(laws, y, x, (g_y, g_x, twist))
    return e * r * r, e, copysign(e * r, g_xy)


@kernel
def _one_crack(laws: Laws, main: int, cross: int, trial: Tensor) -> tuple[float, float]:
    """K = e (1, r², r), whose normal lies within 45° of the main layer. Newton's method for r, inside a bracket."""
    bracket, r, e, last_step = Bracket(0.0, inf, 1.0, -inf, 0.0), 0.0, 0.0, 4.0
    for _ in range(100):
        misfit, slope, e = _misfit(laws, main, cross, trial, r)
        bracket = narrowed(bracket, r, -misfit)
        step = -misfit / slope if slope > 0 else 2.0
        if abs(step) < 1e-13 or bracket.high - bracket.low < 1e-14:
            break
        if not bracket.low < r + step <= bracket.high or abs(step) > 0.7 * last_step:
            step = middle(bracket) - r
        r, last_step = r + step, abs(step)
    return e, r


@kernel
def _misfit(laws: Laws, main: int, cross: int, trial: Tensor, r: float) -> tuple[float, float, float]:
    """With the e that balances the main layer: what the cross layer is out of balance, its slope in r, and e."""
    g_main, g_cross, twist = trial
    e, main_slope = _opening(laws, main, g_main + twist * r, 1 + r * r)
    growth = (twist - 2 * e * r) / (main_slope + 1 + r * r) if e > 0 else 0.0
    moment, cross_slope = _moment(laws, cross, e * r * r)
    spare = moment + e * r * r - g_cross
    slope = spare + e + r * growth + (cross_slope + 1) * r * r * (2 * e + r * growth)
    return r * (spare + e) - twist, slope, e


@kernel
def _flexibility(laws: Laws, x: int, cracks: Tensor, m_x: float, m_y: float) -> Symmetric:
    e_x, e_y, e_xy = cracks
    if e_x + e_y <= 0:
        return 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
    (steel_x, slope_x), (steel_y, slope_y) = _moment(laws, x, e_x), _moment(laws, x + 1, e_y)
    f_x, f_y = 1 / max(slope_x, SOFTEST), 1 / max(slope_y, SOFTEST)
    if e_x * e_y > e_xy * e_xy * (1 + 1e-12):
        return f_x, f_y, 1 / SOFTEST, 0.0, 0.0, 0.0
    if e_x >= e_y:
        return _flexibility_of_one_crack(f_x, f_y, e_x, e_xy / e_x, steel_y - m_y)
    swapped = _flexibility_of_one_crack(f_y, f_x, e_y, e_xy / e_y, steel_x - m_x)
    return swapped[1], swapped[0], swapped[2], swapped[3], swapped[5], swapped[4]


@kernel
def _flexibility_of_one_crack(f_main: float, f_cross: float, e: float, r: float, spare: float) -> Symmetric:
    """It opens along (1, r², 2r); it turns along (1, 0, r) and (0, r, 1). The cross layer has `spare` in hand."""
    spare, square = max(spare, 2 * e * SOFTEST), r * r
    divisor = spare * (f_main * square * square + f_cross) + 2 * e * square
    opens = f_main * f_cross * spare / divisor
    main, cross = 2 * e * square * f_main / divisor, 2 * e * f_cross / divisor
    return (
        opens + main,
        square * (square * opens + cross),
        square * (4 * opens + main) + cross,
        square * opens,
        r * (2 * opens + main),
        r * (2 * square * opens + cross),
    )


@small_kernel
def _moment(laws: Laws, layer: int, e: float) -> tuple[float, float]:
    """The moment of a layer at the opening e, and the slope of its law there."""
    at = 0
    while laws.opening[layer, at + 1] <= e and at < MOST_POINTS - 2:
        at += 1
    slope = laws.slope[layer, at]
    return laws.moment[layer, at] + slope * (e - laws.opening[layer, at]), slope


@small_kernel
def _opening(laws: Laws, layer: int, total: float, weight: float) -> tuple[float, float]:
    """The e >= 0 at which m(e) + weight e = total, and the slope of the law there."""
    at = 0
    while laws.moment[layer, at + 1] + weight * laws.opening[layer, at + 1] <= total and at < MOST_POINTS - 2:
        at += 1
    start, slope = laws.opening[layer, at], laws.slope[layer, at]
    return max(start + (total - laws.moment[layer, at] - weight * start) / (slope + weight), 0.0), slope


@small_kernel
def _sum(one: Tensor, factor: float, other: Tensor) -> Tensor:
    return one[0] + factor * other[0], one[1] + factor * other[1], one[2] + factor * other[2]


@small_kernel
def _dot(one: Tensor, other: Tensor) -> float:
    return one[0] * other[0] + one[1] * other[1] + 2 * one[2] * other[2]
