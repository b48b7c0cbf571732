"""Cover, ties, spirals and laps under ACI 318-19, in its inch-pound edition. Lengths are in m, and stresses in MPa."""

from collections.abc import Collection
from math import sqrt

from atlas.mechanics.codes.aci import CLEAR_COVER, INCH, KSI

INTERIOR, WEATHER, EARTH = EXPOSURES = ("interior", "weather", "earth")
"""Weather includes formed faces in contact with the ground. Earth means cast against it."""
LEAST_SPIRAL = 0.375 * INCH
"""25.7.3.2."""
THICKEST_LAPPED = 1.41 * INCH
"""#11 (25.5.1.1)."""

_SLACK = 5e-5
_NUMBER_5, _NUMBER_6 = 0.016, 0.75 * INCH
"""Ø16 passes as #5."""
_GRADE_FACTORS = ((420.0, 1.0), (80 * KSI, 1.15))
"""ψ_g up to each f_y. 420 MPa passes as Grade 60."""


def cover_of_ties(exposures: Collection[str]) -> float:
    """20.5.1.3.1."""
    return 3 * INCH if EARTH in exposures else CLEAR_COVER


def cover_of_bar(exposures: Collection[str], diameter: float) -> float:
    """20.5.1.3.1, where it asks for more than the ties' cover gives."""
    return 2 * INCH if WEATHER in exposures and diameter > _NUMBER_5 + _SLACK else 0.0


def tie_spacing(thinnest_bar: float, tie: float, least_side: float) -> float:
    """25.7.2.1."""
    return min(16 * thinnest_bar, 48 * tie, least_side)


def may_go_unheld(in_a_row: int, clear_distance: float) -> bool:
    """25.7.2.3, for so many neighbours, each so far from the farther of the two held bars beside them."""
    return in_a_row <= 1 and clear_distance <= 6 * INCH + _SLACK


def spiral_pitches(spiral: float, aggregate: float) -> tuple[float, float]:
    """25.7.3.1: the least and the greatest, from centre to centre."""
    return spiral + max(INCH, 4 / 3 * aggregate), spiral + 3 * INCH


def development_length(diameter: float, c_b: float, f_c: float, f_y: float) -> float:
    """25.4.2.4, for uncoated upright bars in concrete of normal weight, with K_tr = 0."""
    psi_s = 0.8 if diameter <= _NUMBER_6 + _SLACK else 1.0
    psi_g = next((factor for strength, factor in _GRADE_FACTORS if f_y <= strength * (1 + 1e-9)), 1.3)
    root = min(sqrt(1000 * f_c / KSI), 100.0)
    return 0.075 * (1000 * f_y / KSI) * psi_s * psi_g * diameter / (root * min(c_b / diameter, 2.5))


def compression_lap(diameter: float, f_c: float, f_y: float) -> float:
    """25.5.5.1."""
    in_psi = 1000 * f_y / KSI
    return max(0.0005 * in_psi, 0.0009 * in_psi - 24) * diameter * (4 / 3 if f_c < 3 * KSI * (1 - 1e-9) else 1.0)


def lap_length(diameter: float, c_b: float, f_c: float, f_y: float) -> float:
    """The greater of a tension lap of class B (25.5.2.1) and a compression lap."""
    return max(1.3 * development_length(diameter, c_b, f_c, f_y), compression_lap(diameter, f_c, f_y), 12 * INCH)
