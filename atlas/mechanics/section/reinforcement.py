"""The steel of a column's section. y is measured in widths b and z in depths h, both from the centre."""

from math import hypot, sqrt
from typing import NamedTuple

MOST_BARS = 200


class Bar(NamedTuple):
    y: float
    z: float
    share: float


class Strip(NamedTuple):
    """Steel smeared along a straight line from (y, z) to (y + dy, z + dz)."""

    y: float
    z: float
    dy: float
    dz: float
    share: float


class Ring(NamedTuple):
    radius: float
    share: float


class Reinforcement(NamedTuple):
    """The shares of all parts add up to 1."""

    bars: tuple[Bar, ...] = ()
    strips: tuple[Strip, ...] = ()
    rings: tuple[Ring, ...] = ()

    @property
    def gyration(self) -> tuple[float, float]:
        """i_s of all the steel: about y over h, and about z over b."""
        parts = [*(Strip(y, z, 0.0, 0.0, share) for y, z, share in self.bars), *self.strips]
        of_rings = sum(ring.share * ring.radius**2 / 2 for ring in self.rings)
        about_y = sum(part.share * ((part.z + part.dz / 2) ** 2 + part.dz**2 / 12) for part in parts)
        about_z = sum(part.share * ((part.y + part.dy / 2) ** 2 + part.dy**2 / 12) for part in parts)
        return sqrt(about_y + of_rings), sqrt(about_z + of_rings)

    @property
    def has_mirrored_bars(self) -> bool:
        """Whether the bars are symmetric about y and about z."""
        mirrors = ([Bar(-y, z, share) for y, z, share in self.bars], [Bar(y, -z, share) for y, z, share in self.bars])
        return all(_same_bars(list(self.bars), mirror) for mirror in mirrors)

    @property
    def has_like_axes(self) -> bool:
        """Whether y and z can change places."""
        points = [*self.bars, *(Bar(s.y + s.dy / 2, s.z + s.dz / 2, s.share) for s in self.strips)]
        return _same_bars(points, [Bar(z, y, share) for y, z, share in points]) and all(
            abs(abs(s.dy + s.dz) - 2 * hypot(s.y + s.dy / 2, s.z + s.dz / 2)) < 1e-9 for s in self.strips
        )


def _same_bars(first: list[Bar], second: list[Bar]) -> bool:
    def ordered(bars: list[Bar]) -> list[tuple[float, ...]]:
        return sorted(tuple(round(value, 9) for value in bar) for bar in bars if bar.share)

    return ordered(first) == ordered(second)
