"""Reinforcing steel. Strains are in per mille."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from typing import Annotated, NamedTuple

from atlas.mechanics.codes.values import Figure, Flag, Removable, Strain, within

DUCTILITY = {"A": (1.05, 25.0), "B": (1.08, 50.0), "C": (1.15, 75.0)}
"""f_tk/f_yk and e_uk by class (EN 1992-1-1:2004, Annex C, Table C.1)."""


class RisingBranch(NamedTuple):
    """It rises to `ratio` times the yield stress at `e_uk`, and is cut off at `e_su`."""

    ratio: float
    e_uk: float
    e_su: float


@dataclass(frozen=True, kw_only=True)
class Hardening:
    """How a code lets the steel's stress rise beyond yield (EN 1992-1-1:2004, 3.2.7 (2))."""

    is_default: Flag = False
    ratio_and_e_uk: Removable[tuple[Annotated[Figure, within(1, 1.5)], Annotated[Figure, within(10, 200)]]] = None
    """f_tk/f_yk and e_uk, where they do not go by the class of ductility."""
    e_su: Strain = inf
    e_su_share: Annotated[Figure, within(0.1, 1)] = 1.0
    """The branch ends at this share of e_uk, or at `e_su` if that comes first."""
    e_su_over_gamma_s: Flag = False

    @property
    def by_ductility(self) -> Mapping[str, tuple[float, float]]:
        """f_tk/f_yk and e_uk. Those that hold for every class stand under an empty name."""
        return {"": self.ratio_and_e_uk} if self.ratio_and_e_uk else DUCTILITY

    def __call__(self, ductility: str, gamma_s: float) -> RisingBranch:
        ratio, e_uk = self.ratio_and_e_uk or DUCTILITY[ductility]
        usable = self.e_su_share * e_uk / (gamma_s if self.e_su_over_gamma_s else 1.0)
        return RisingBranch(ratio, e_uk, min(self.e_su, usable))
