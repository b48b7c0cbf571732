"""A code's rules for real columns: their steel, their size and their end sections."""

from dataclasses import dataclass, replace
from math import inf, sqrt
from typing import Self

from pydantic import ConfigDict

from atlas.mechanics.codes.slenderness import SlendernessLimit
from atlas.mechanics.codes.values import Flag, Length, Number, Positive, Share

LEAST_HEIGHT = 3.0
"""A column is at least this many times as long as its side (EN 1992-1-1:2004, 5.3.1 (7))."""
GREATEST_PITCH = 0.400
"""Between the axes of neighbouring bars, in m. This is our own limit, for the European codes that give none."""

_KEYS_IN_FILE = {
    "least_ratio": "least_steel_ratio",
    "greatest_ratio": "greatest_steel_ratio",
    "least_bar": "least_bar_mm",
    "greatest_pitch": "greatest_pitch_mm",
    "greatest_side_of_four_bars": "greatest_side_of_four_bars_mm",
    "least_gap": "least_gap_mm_and_diameters",
    "aggregate": "aggregate_mm",
    "aggregate_gap": "aggregate_gap_mm_and_grains",
    "least_side": "least_side_mm",
    "least_precast_side": "least_precast_side_mm",
}


def key_in_file(name: str) -> str:
    return _KEYS_IN_FILE.get(name, name)


@dataclass(frozen=True, kw_only=True)
class Detailing:
    """Lengths are in m. A rule that the file leaves out asks for nothing."""

    __pydantic_config__ = ConfigDict(extra="forbid", alias_generator=key_in_file)

    least_ratio: Share
    least_force_share: Share = 0.0
    """A_s f_yd / |N| must reach this."""
    greatest_ratio: Share
    greatest_includes_laps: Flag
    """Whether `greatest_ratio` also holds where bars are lapped, so that each counts twice."""
    least_bar: Length = 0.0
    greatest_pitch: Length = GREATEST_PITCH
    greatest_side_of_four_bars: Length = GREATEST_PITCH
    """Up to this side, one bar a corner is enough whatever `greatest_pitch` says."""
    least_gap: tuple[Length, Number]
    """The room between two bars must reach this length, and this multiple of their diameter."""
    aggregate: Length = 0.0
    """The size of the coarsest grains. The file holds what is assumed where the user gives none."""
    aggregate_gap: tuple[Length, Number]
    """The room between two bars must also reach this length plus this multiple of `aggregate`."""
    least_side: Length = 0.0
    least_precast_side: Length = 0.0
    """The least side of a column that is cast lying."""
    greatest_aspect: Positive = inf
    """Beyond this ratio of its sides, a section is a wall."""
    lambda_lim: SlendernessLimit | None = None
    least_eccentricity: Flag = False
    """Whether max(h/30, 20 mm) is a floor on the eccentricity."""
    waives_least_eccentricity: Flag = False
    """Whether that floor is dropped in a direction that is more slender than λ_lim."""
    imperfect_ends: Flag = False
    """Whether the end sections take N e_i."""
    least_reduced_moment: Share = 0.0
    """A braced column takes the equivalent moment only if M02/(N h) reaches this. Leaving N e_i out is safe."""
    tilt_turns: Flag = False
    """Whether a round column leans towards its moment unasked. Allgöwer (2001) keeps the tilt along y and z."""
    least_height_factor: Share = 1.0
    """The floor of α_h, which reduces the tilt. 1 means no reduction."""

    def __post_init__(self) -> None:
        if self.least_ratio >= self.greatest_ratio:
            raise ValueError("least_steel_ratio must lie below greatest_steel_ratio; write 0.002 for 0.2 %")

    @property
    def slenderness_limit(self) -> SlendernessLimit:
        if self.lambda_lim is None:
            raise ValueError("this code has no λ_lim; ACI 318 has its limit in `aci.slenderness_limit`")
        return self.lambda_lim

    def height_factor(self, length: float) -> float:
        """α_h (EN 1992-1-1:2004, 5.2 (5), Eq. 5.1), from the real length."""
        return min(max(2 / sqrt(length), self.least_height_factor), 1.0)

    def gap_for(self, diameter: float) -> float:
        """The least room between two bars (EN 1992-1-1:2004, 8.2 (2); ACI 318-19, 25.2.3)."""
        for_aggregate = self.aggregate_gap[0] + self.aggregate_gap[1] * self.aggregate
        return max(self.least_gap[0], self.least_gap[1] * diameter, for_aggregate)

    def with_aggregate(self, size: float | None) -> Self:
        return self if size is None else replace(self, aggregate=size)

    def is_too_thin(self, b: float, h: float, situation: str) -> bool:
        return min(b, h) < (self.least_precast_side if situation == "precast" else self.least_side)

    def is_wall(self, b: float, h: float) -> bool:
        return max(b, h) > self.greatest_aspect * min(b, h) * (1 + 1e-9)
