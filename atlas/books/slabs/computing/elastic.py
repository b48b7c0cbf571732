"""The elastic plate. Moments are magnitudes over q a², and deflections are over q a⁴/(E h³)."""

from operator import attrgetter

from atlas.books.slabs.computing.pointwise import Point, pointwise
from atlas.mechanics.slabs.flat import flat_plate
from atlas.mechanics.slabs.panel import FLAT, panel_of
from atlas.mechanics.slabs.plate import plate


@pointwise
def moment(_: None, *, edges: str, place: str, ratio: float, poisson: float) -> Point:
    return abs(getattr(plate(panel_of(edges, ratio), poisson), place)), 0


@pointwise
def deflection(_: None, *, edges: str, ratio: float, poisson: float) -> Point:
    return _over_stiffness(plate(panel_of(edges, ratio), poisson).w_max, poisson), 0


@pointwise
def flat_moment(_: None, *, place: str, ratio: float, column: float, poisson: float) -> Point:
    """`place` is 'peak', or a direction and a field of `Strips`, as in 'x_column_span'."""
    found, path = flat_plate(panel_of(FLAT, ratio, column), poisson), place.replace("_", ".", 1)
    return abs(found.m_column if place == "peak" else attrgetter(path)(found)), 0


@pointwise
def flat_deflection(_: None, *, place: str, ratio: float, column: float, poisson: float) -> Point:
    return _over_stiffness(getattr(flat_plate(panel_of(FLAT, ratio, column), poisson), f"w_{place}"), poisson), 0


def _over_stiffness(w: float, poisson: float) -> float:
    return 12 * (1 - poisson**2) * w
