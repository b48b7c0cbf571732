"""A code's rules for real columns: their steel, their size and their end sections."""

from dataclasses import dataclass, replace
from math import inf, sqrt
from typing import Annotated, Self

from pydantic import Field

from atlas.mechanics.codes.eccentricities import LeastEccentricity
from atlas.mechanics.codes.links import Links
from atlas.mechanics.codes.slenderness import SlendernessLimit
from atlas.mechanics.codes.values import (
    Figure,
    Flag,
    Length,
    Removable,
    Share,
    Stress,
    millimetres,
    within,
)
from atlas.tools.problems import Message

LEAST_HEIGHT = 3.0
"""A column is at least this many times as long as its side (EN 1992-1-1:2004, 5.3.1 (7))."""
GREATEST_PITCH = 0.400
"""Between the axes of neighbouring bars, in m. This is our own limit, for the European codes that give none."""

_Gap = tuple[Annotated[Length, millimetres(1, 200)], Annotated[Figure, within(0, 5)]]


def least_length(b: float, h: float, *, is_aci: bool) -> float:
    """The Eurocodes go by the greater side, and ACI 318 by the lesser."""
    return LEAST_HEIGHT * (min if is_aci else max)(b, h)


@dataclass(frozen=True, kw_only=True)
class Detailing:
    """Lengths are in m. A rule that the file leaves out asks for nothing."""

    least_ratio: Annotated[Figure, within(0, 0.02, Message("0.002 for 0.2 %")), Field(alias="least_steel_ratio")]
    least_force_share: Share = 0.0
    """A_s f_yd / |N| must reach this."""
    least_force_stress: Annotated[Stress, within(200, inf, Message("it in MPa"))] = inf
    """In that rule, f_yd counts up to this stress."""
    greatest_ratio: Annotated[Figure, within(0.01, 0.12, Message("0.04 for 4 %")), Field(alias="greatest_steel_ratio")]
    greatest_includes_laps: Flag
    """Whether `greatest_ratio` also holds where bars are lapped, so that each counts twice."""
    least_bar: Annotated[Length, millimetres(5, 40), Field(alias="least_bar_mm")] = 0.0
    greatest_pitch: Annotated[Length, millimetres(100, inf), Field(gt=0, alias="greatest_pitch_mm")] = GREATEST_PITCH
    greatest_side_of_four_bars: Annotated[
        Length, millimetres(100, inf), Field(alias="greatest_side_of_four_bars_mm")
    ] = GREATEST_PITCH
    """Up to this side, one bar a corner is enough whatever `greatest_pitch` says."""
    least_gap: Annotated[_Gap, Field(alias="least_gap_mm_and_diameters")]
    """The room between two bars must reach this length, and this multiple of their diameter."""
    aggregate: Annotated[Length, millimetres(4, 80), Field(alias="aggregate_mm")] = 0.0
    """The size of the coarsest grains. The file holds what is assumed where the user gives none."""
    aggregate_gap: Annotated[_Gap, Field(alias="aggregate_gap_mm_and_grains")]
    """The room between two bars must also reach this length plus this multiple of `aggregate`."""
    least_side: Annotated[Length, millimetres(50, 1000), Field(alias="least_side_mm")] = 0.0
    least_precast_side: Annotated[Length, millimetres(50, 1000), Field(alias="least_precast_side_mm")] = 0.0
    """The least side of a column that is cast lying. Without it, `least_side` holds there too."""
    greatest_aspect: Annotated[Figure, within(1, inf)] = inf
    """Beyond this ratio of its sides, a section is a wall."""
    lambda_lim: Removable[SlendernessLimit] = None
    least_eccentricity: Removable[LeastEccentricity] = None
    waives_least_eccentricity: Flag = False
    """Whether it is dropped in a direction that is more slender than λ_lim."""
    imperfect_ends: Flag = False
    """Whether the end sections take N e_i."""
    least_reduced_moment: Share = 0.0
    """A braced column takes the equivalent moment only if M02/(N h) reaches this. Leaving N e_i out is safe."""
    tilt_turns: Flag = False
    """Whether a round column leans towards its moment unasked. Allgöwer (2001) keeps the tilt along y and z."""
    least_height_factor: Share = 1.0
    """The floor of α_h, which reduces the tilt. 1 means no reduction."""
    links: Removable[Links] = None

    def __post_init__(self) -> None:
        if self.least_ratio >= self.greatest_ratio:
            raise ValueError("least_steel_ratio must lie below greatest_steel_ratio; write 0.002 for 0.2 %")

    @property
    def slenderness_limit(self) -> SlendernessLimit:
        if self.lambda_lim is None:
            raise ValueError("this code has no λ_lim; ACI 318 has its limit in `aci.slenderness_limit`")
        return self.lambda_lim

    def least_share(self, f_yd: float) -> float:
        """The least A_s f_yd/|N|, for steel of this design strength."""
        return self.least_force_share * max(1.0, f_yd / self.least_force_stress)

    def least_steel(self, area: float, compression: float, f_yd: float) -> float:
        """In m², from m², kN and MPa (EN 1992-1-1:2004, 9.5.2 (2), Eq. 9.12N; ACI 318-19, 10.6.1.1)."""
        return max(self.least_ratio * area, self.least_share(f_yd) * compression / 1000 / f_yd)

    def e_0(self, side: float, l0: float) -> float:
        """The least eccentricity, whether or not it is waived; zero where the code has none."""
        return self.least_eccentricity(side, l0) if self.least_eccentricity else 0.0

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
        return min(b, h) < ((situation == "precast" and self.least_precast_side) or self.least_side)

    def is_wall(self, b: float, h: float) -> bool:
        return max(b, h) > self.greatest_aspect * min(b, h) * (1 + 1e-9)
