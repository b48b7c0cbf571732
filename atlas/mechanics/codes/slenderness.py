"""The slenderness below which a code lets second-order effects be left out."""

from dataclasses import dataclass
from math import sqrt
from typing import Annotated, NamedTuple

from atlas.mechanics.codes.values import Figure, Removable, Share, within


class Loading(NamedTuple):
    """What the limit depends on, in one direction."""

    n: float
    """The compression over A_c f_cd."""
    omega: float
    phi_ef: float
    moment_ratio: float
    """r_m = M01/M02; 1 where the member is not braced."""


@dataclass(frozen=True, kw_only=True)
class SlendernessLimit:
    """λ_lim = factor A B C/√n (EN 1992-1-1:2004, 5.8.3.1, Eq. 5.13N), or a plateau under a high force."""

    factor: Annotated[Figure, within(0, 50)] = 0.0
    abc: Removable[tuple[Share, Annotated[Figure, within(0, 4)], Annotated[Figure, within(1, 2.5)]]] = None
    """The a, b and c of A = 1/(1 + a φ_ef), B = √(1 + b ω) and C = c − r_m. Without them, A B C is 1."""
    plateau: Removable[Annotated[Figure, within(1, 50)]] = None
    plateau_from: Share = 0.0
    """The n from which λ_lim is `plateau`."""

    def __call__(self, loading: Loading) -> float:
        n, omega, phi_ef, moment_ratio = loading
        if self.plateau and n >= self.plateau_from:
            return self.plateau
        if self.abc is None:
            return self.factor / sqrt(n)
        a, b, c = self.abc
        return self.factor * sqrt(1 + b * omega) * (c - moment_ratio) / (1 + a * phi_ef) / sqrt(n)
