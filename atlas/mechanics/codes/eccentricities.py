"""The eccentricities and the equivalent moment of the European codes. Lengths are in m."""

_LEAST_ECCENTRICITY = 0.020


def e_i(tilt: float, l0: float) -> float:
    """The eccentricity of the imperfection (EN 1992-1-1:2004, 5.2 (7), Eq. 5.2)."""
    return tilt * l0 / 2


def e_0(side: float) -> float:
    """The least eccentricity (EN 1992-1-1:2004, 6.1 (4))."""
    return max(side / 30, _LEAST_ECCENTRICITY)


def equivalent_moment(top: float, bottom: float) -> float:
    """M_0e of a braced column (EN 1992-1-1:2004, 5.8.8.2 (2), Eq. 5.32). Equal signs mean single curvature."""
    greater, lesser = sorted((top, bottom), key=abs, reverse=True)
    return max(abs(0.6 * greater + 0.4 * lesser), 0.4 * abs(greater))


def lesser_end_moment(equivalent: float, greater: float) -> float | None:
    """The M_01 with which Eq. 5.32 gives this M_0e. None at its floor, where many do."""
    return (equivalent - 0.6 * greater) / 0.4 if equivalent > 0.4 * greater * (1 + 1e-9) else None
