"""Exact moments of a stress-strain curve along a straight line and around a circle."""

from math import comb, copysign, pi, sqrt
from typing import NamedTuple

from atlas.mechanics.section.records import CurveModel
from atlas.tools.compiler import kernel, small_kernel
from atlas.tools.lanes import anywhere, fused, where, zero_like

_LEAST_GRADIENT = 1e-100
_ARCSINE_SERIES = tuple(comb(2 * k, k) / 4**k / (2 * k + 1) for k in reversed(range(23)))

Four = tuple[float, float, float, float]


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
def _cubic(curve: CurveModel, piece: int) -> Four:
    return curve.cubics[piece, 0], curve.cubics[piece, 1], curve.cubics[piece, 2], curve.cubics[piece, 3]


@small_kernel
def _stress_and_modulus(cubic: Four, x: float) -> tuple[float, float]:
    a, b, c, d = cubic
    return fused(x, fused(x, fused(x, d, c), b), a), fused(x, fused(x, 3 * d, 2 * c), b)


@kernel
def at_point(curve: CurveModel, strain: float) -> tuple[float, float]:
    origin = a = b = c = d = zero_like(strain)
    for piece in range(curve.count):
        reached, cubic = strain >= curve.breaks[piece], _cubic(curve, piece)
        origin = where(reached, curve.origins[piece], origin)
        a, b = where(reached, cubic[0], a), where(reached, cubic[1], b)
        c, d = where(reached, cubic[2], c), where(reached, cubic[3], d)
    return _stress_and_modulus((a, b, c, d), strain - origin)


@small_kernel
def at_four_points(curve: CurveModel, strains: Four) -> tuple[Four, Four]:
    """The stresses and the moduli."""
    if curve.is_polyline:
        a = b = c = d = zero_like(strains[0]), zero_like(strains[0])
        for piece in range(curve.count):
            start, line = curve.breaks[piece], (curve.intercepts[piece], curve.cubics[piece, 1])
            a, b = where(strains[0] >= start, line, a), where(strains[1] >= start, line, b)
            c, d = where(strains[2] >= start, line, c), where(strains[3] >= start, line, d)
        a, b, c, d = _on_line(a, strains[0]), _on_line(b, strains[1]), _on_line(c, strains[2]), _on_line(d, strains[3])
    else:
        a, b = at_point(curve, strains[0]), at_point(curve, strains[1])
        c, d = at_point(curve, strains[2]), at_point(curve, strains[3])
    return (a[0], b[0], c[0], d[0]), (a[1], b[1], c[1], d[1])


@small_kernel
def _on_line(line: tuple[float, float], strain: float) -> tuple[float, float]:
    intercept, modulus = line
    return fused(modulus, strain, intercept), modulus


@small_kernel
def along_line(curve: CurveModel, start: float, rise: float) -> Moments:
    """The integrals over x from 0 to 1, with the strain start + rise x. It gives s0-s2 and e0-e3."""
    zero = s0 = s1 = s2 = e0 = e1 = e2 = e3 = zero_like(start)
    per_strain = 1 / where(abs(rise) > _LEAST_GRADIENT, rise, _LEAST_GRADIENT)
    greatest = max(start, start + rise)
    other = min(max((curve.breaks[0] - start) * per_strain, 0.0), 1.0)
    for piece in range(curve.count):
        if not anywhere(curve.breaks[piece] <= greatest):
            break
        one, other = other, min(max((curve.breaks[piece + 1] - start) * per_strain, 0.0), 1.0)
        middle, width = (one + other) * 0.5, abs(other - one)
        cubic = _cubic(curve, piece)
        if cubic[1] == 0 and cubic[2] == 0 and cubic[3] == 0:
            # A plateau has no stiffness.
            force = width * cubic[0]
            s0, s1 = s0 + force, fused(force, middle, s1)
            s2 = fused(force, fused(middle, middle, width * width * (1 / 12)), s2)
        elif anywhere(width > 0):
            m = _about_middle(cubic, fused(rise, middle, start - curve.origins[piece]), rise, width)
            m = _shifted(m, middle)
            s0, s1, s2, e0, e1, e2, e3 = s0 + m.s0, s1 + m.s1, s2 + m.s2, e0 + m.e0, e1 + m.e1, e2 + m.e2, e3 + m.e3
    return Moments(s0, s1, s2, zero, e0, e1, e2, e3, zero)


@small_kernel
def _about_middle(cubic: Four, offset: float, rise: float, width: float) -> Moments:
    """The moments of a stretch of one piece about its middle, where the strain is the piece's origin plus `offset`."""
    stress, modulus = _stress_and_modulus(cubic, offset)
    # Along x, the modulus is modulus + 2 bend x + 3 twist x².
    bend, twist = fused(offset, 3 * cubic[3], cubic[2]) * rise, cubic[3] * rise * rise
    square = width * width
    second = width * square * (1 / 12)
    fourth = second * square * (3 / 20)
    curved, doubled = bend * rise, bend + bend
    return Moments(
        fused(curved, second, stress * width),
        fused(twist, fourth, modulus * second) * rise,
        fused(curved, fourth, stress * second),
        zero_like(width),
        fused(3 * twist, second, modulus * width),
        doubled * second,
        fused(3 * twist, fourth, modulus * second),
        doubled * fourth,
        zero_like(width),
    )


@small_kernel
def _shifted(m: Moments, x: float) -> Moments:
    """Turn moments about x into those about 0, by Pascal's triangle."""
    s1, s2 = fused(x, m.s0, m.s1), fused(x, m.s1, m.s2)
    e1, e2, e3 = fused(x, m.e0, m.e1), fused(x, m.e1, m.e2), fused(x, m.e2, m.e3)
    e2, e3 = fused(x, e1, e2), fused(x, e2, e3)
    return Moments(m.s0, s1, fused(x, s1, s2), m.s3, m.e0, e1, e2, fused(x, e2, e3), m.e4)


@kernel
def _arcsine(x: float) -> float:
    """It sums the series, since the library's function takes no lanes. The half angle keeps the argument below 1/2."""
    steep = abs(x) > 0.5
    square, series = where(steep, (1 - abs(x)) / 2, x * x), zero_like(x)
    for term in _ARCSINE_SERIES:
        series = fused(series, square, term)
    return where(steep, copysign(pi / 2 - 2 * sqrt(square) * series, x), x * series)


@small_kernel
def _arc_powers(x: float) -> tuple[float, float, float, float, float, float, float]:
    """Antiderivatives of x**k / (pi sqrt(1 - x**2)) for k from 0 to 6. They are level beyond -1 and 1."""
    x = min(max(x, -1.0), 1.0)
    j0, root = x / 2, zero_like(x)
    if anywhere(abs(x) < 1):
        j0, root = _arcsine(x) * (1 / pi), sqrt((1 - x) * (1 + x)) * (1 / pi)
    j1, square = -root, x * x
    j2, j3 = (j0 - x * root) / 2, (2 * j1 - square * root) * (1 / 3)
    j4, j5 = (3 * j2 - square * x * root) / 4, (4 * j3 - square * square * root) * (1 / 5)
    return j0, j1, j2, j3, j4, j5, (5 * j4 - square * square * x * root) * (1 / 6)


@small_kernel
def around_circle(curve: CurveModel, centre: float, rise: float) -> Moments:
    """Means over a circle, with the strain centre + rise x, where x = cos(angle) and rise >= 0."""
    s0 = s1 = s2 = s3 = e0 = e1 = e2 = e3 = e4 = zero_like(centre)
    per_strain = 1 / max(rise, _LEAST_GRADIENT)
    low = _arc_powers((curve.breaks[0] - centre) * per_strain)
    for piece in range(curve.count):
        if not anywhere(curve.breaks[piece] <= centre + rise):
            break
        if not anywhere(curve.breaks[piece + 1] >= centre - rise):
            continue
        high = _arc_powers((curve.breaks[piece + 1] - centre) * per_strain)
        j0, j1, j2, j3 = high[0] - low[0], high[1] - low[1], high[2] - low[2], high[3] - low[3]
        j4, j5, j6 = high[4] - low[4], high[5] - low[5], high[6] - low[6]
        low = high
        # The piece as polynomials in x: p for the stress, q for the modulus.
        cubic, offset = _cubic(curve, piece), centre - curve.origins[piece]
        p0, q0 = _stress_and_modulus(cubic, offset)
        q1, q2 = (2 * cubic[2] + 6 * cubic[3] * offset) * rise, 3 * cubic[3] * rise * rise
        p1, p2, p3 = q0 * rise, q1 * rise / 2, q2 * rise * (1 / 3)
        s0 = s0 + p0 * j0 + p1 * j1 + p2 * j2 + p3 * j3
        s1 = s1 + p0 * j1 + p1 * j2 + p2 * j3 + p3 * j4
        s2 = s2 + p0 * j2 + p1 * j3 + p2 * j4 + p3 * j5
        s3 = s3 + p0 * j3 + p1 * j4 + p2 * j5 + p3 * j6
        e0 = e0 + q0 * j0 + q1 * j1 + q2 * j2
        e1 = e1 + q0 * j1 + q1 * j2 + q2 * j3
        e2 = e2 + q0 * j2 + q1 * j3 + q2 * j4
        e3 = e3 + q0 * j3 + q1 * j4 + q2 * j5
        e4 = e4 + q0 * j4 + q1 * j5 + q2 * j6
    return Moments(s0, s1, s2, s3, e0, e1, e2, e3, e4)
