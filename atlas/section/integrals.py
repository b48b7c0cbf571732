"""Exact moments of a stress-strain curve along a straight line and around a circle."""

from math import asin, pi, sqrt
from typing import NamedTuple

from atlas.compiler import small_kernel
from atlas.section.model import CurveModel

_NODES, _WEIGHTS = (-sqrt(0.6), 0.0, sqrt(0.6)), (5 / 9, 8 / 9, 5 / 9)
_LEAST_GRADIENT = 1e-100


class Moments(NamedTuple):
    """Integrals of the stress (s) and of the tangent modulus (e), times x to the power 0, 1, 2, ..."""

    s0: float
    s1: float
    s2: float
    s3: float
    e0: float
    e1: float
    e2: float
    e3: float
    e4: float


@small_kernel
def stress_and_modulus(curve: CurveModel, piece: int, strain: float) -> tuple[float, float]:
    x = strain - curve.origins[piece]
    a, b, c, d = curve.cubics[piece, 0], curve.cubics[piece, 1], curve.cubics[piece, 2], curve.cubics[piece, 3]
    return a + x * (b + x * (c + x * d)), b + x * (2 * c + 3 * d * x)


@small_kernel
def at_point(curve: CurveModel, strain: float) -> tuple[float, float]:
    if strain < curve.breaks[0]:
        return 0.0, 0.0
    piece = 0
    for later in range(1, curve.count):
        piece += strain >= curve.breaks[later]
    return stress_and_modulus(curve, piece, strain)


@small_kernel
def along_line(curve: CurveModel, start: float, rise: float) -> Moments:
    """Over x from 0 to 1, with the strain start + rise x. Three Gauss points a piece give s0-s2 and e0-e3."""
    s0 = s1 = s2 = e0 = e1 = e2 = e3 = 0.0
    least, greatest = min(start, start + rise), max(start, start + rise)
    if greatest < curve.breaks[0]:
        return Moments(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    per_strain = 1 / (rise if abs(rise) > _LEAST_GRADIENT else _LEAST_GRADIENT)
    for piece in range(curve.count):
        if curve.breaks[piece] > greatest:
            break
        if curve.breaks[piece + 1] < least:
            continue
        one = min(max((curve.breaks[piece] - start) * per_strain, 0.0), 1.0)
        other = min(max((curve.breaks[piece + 1] - start) * per_strain, 0.0), 1.0)
        middle, half = (one + other) / 2, abs(other - one) / 2
        if curve.cubics[piece, 1] == 0 and curve.cubics[piece, 2] == 0 and curve.cubics[piece, 3] == 0:
            # A plateau has no stiffness, and its moments need no quadrature.
            force = 2 * half * curve.cubics[piece, 0]
            s0, s1, s2 = s0 + force, s1 + force * middle, s2 + force * (middle * middle + half * half * (1 / 3))
            continue
        for point in range(3):
            x, weight = middle + half * _NODES[point], _WEIGHTS[point]
            stress, modulus = stress_and_modulus(curve, piece, start + rise * x)
            stress *= weight * half
            modulus *= weight * half
            s0, s1, s2 = s0 + stress, s1 + stress * x, s2 + stress * x * x
            e0, e1, e2, e3 = e0 + modulus, e1 + modulus * x, e2 + modulus * x * x, e3 + modulus * x * x * x
    return Moments(s0, s1, s2, 0.0, e0, e1, e2, e3, 0.0)


@small_kernel
def _arc_powers(x: float) -> tuple[float, float, float, float, float, float, float]:
    """Antiderivatives of x**k / (pi sqrt(1 - x**2)) for k from 0 to 6."""
    if abs(x) >= 1:
        end = 0.5 if x > 0 else -0.5
        return end, 0.0, end / 2, 0.0, end * 3 / 8, 0.0, end * 5 / 16
    root = sqrt((1 - x) * (1 + x)) / pi
    j0, j1 = asin(x) / pi, -root
    j2, j3 = (j0 - x * root) / 2, (2 * j1 - x**2 * root) / 3
    j4, j5 = (3 * j2 - x**3 * root) / 4, (4 * j3 - x**4 * root) / 5
    return j0, j1, j2, j3, j4, j5, (5 * j4 - x**5 * root) / 6


@small_kernel
def around_circle(curve: CurveModel, centre: float, rise: float) -> Moments:
    """Means over a circle, with the strain centre + rise x, where x = cos(angle) and rise >= 0."""
    s0 = s1 = s2 = s3 = e0 = e1 = e2 = e3 = e4 = 0.0
    per_strain = 1 / max(rise, _LEAST_GRADIENT)
    low = _arc_powers((curve.breaks[0] - centre) * per_strain)
    for piece in range(curve.count):
        if curve.breaks[piece] > centre + rise:
            break
        if curve.breaks[piece + 1] < centre - rise:
            continue
        high = _arc_powers((curve.breaks[piece + 1] - centre) * per_strain)
        j0, j1, j2, j3 = high[0] - low[0], high[1] - low[1], high[2] - low[2], high[3] - low[3]
        j4, j5, j6 = high[4] - low[4], high[5] - low[5], high[6] - low[6]
        low = high
        # The piece as polynomials in x: p for the stress, q for the modulus.
        p0, q0 = stress_and_modulus(curve, piece, centre)
        cube = curve.cubics[piece, 3]
        q1 = (2 * curve.cubics[piece, 2] + 6 * cube * (centre - curve.origins[piece])) * rise
        q2 = 3 * cube * rise**2
        p1, p2, p3 = q0 * rise, q1 * rise / 2, q2 * rise / 3
        s0 += p0 * j0 + p1 * j1 + p2 * j2 + p3 * j3
        s1 += p0 * j1 + p1 * j2 + p2 * j3 + p3 * j4
        s2 += p0 * j2 + p1 * j3 + p2 * j4 + p3 * j5
        s3 += p0 * j3 + p1 * j4 + p2 * j5 + p3 * j6
        e0 += q0 * j0 + q1 * j1 + q2 * j2
        e1 += q0 * j1 + q1 * j2 + q2 * j3
        e2 += q0 * j2 + q1 * j3 + q2 * j4
        e3 += q0 * j3 + q1 * j4 + q2 * j5
        e4 += q0 * j4 + q1 * j5 + q2 * j6
    return Moments(s0, s1, s2, s3, e0, e1, e2, e3, e4)
