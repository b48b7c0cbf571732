"""How far a code lets moments be redistributed without a check of rotation (EN 1992-1-1:2004, 5.5 (4))."""

from dataclasses import dataclass, field
from typing import Annotated, NamedTuple

from atlas.mechanics.codes.values import Figure, Flag, Positive, Removable, Strain, within

_Intercept = Annotated[Figure, within(0.2, 0.9)]
_Slope = Annotated[Figure, within(0.5, 2)]
_Floor = Annotated[Figure, within(0.5, 1)]
_Depth = Annotated[Figure, within(0.1, 0.6)]


class DeltaLine(NamedTuple):
    """δ ≥ k1 + k2 ξ for one concrete, up to the greatest ξ = x_u/d."""

    k1: float
    k2: float
    greatest_xi: float


@dataclass(frozen=True, kw_only=True)
class Redistribution:
    k1: _Intercept
    k2: _Slope
    greatest_xi: _Depth
    strong_above: Positive
    """The f_ck above which k3, k4 and `greatest_xi_if_strong` take the place of k1, k2 and `greatest_xi`."""
    k3: _Intercept
    k4: _Slope
    greatest_xi_if_strong: _Depth
    slopes_follow_e_cu: Flag
    """Whether k2 and k4 are multiplied by 0.6 + 0.0014/ε_cu2."""
    k5: _Floor
    """The least δ with steel of high ductility."""
    k6: _Floor
    """The least δ with steel of normal ductility."""
    steel_limit: Removable[Strain] = None
    """The steel's greatest strain in a beam, in per mille, where it is not that of a column."""
    has_rotation_curve: Flag
    """Whether the code has the allowed rotation of EN 1992-1-1:2004, 5.6.3."""
    ductility_classes: tuple[str, str] = field(repr=False)
    """What the code calls high and normal ductility."""

    def line(self, f_ck: float, e_cu: float) -> DeltaLine:
        """Eq. 5.10a and 5.10b. `e_cu` is in per mille. δ may not pass 1, which can bound ξ further."""
        is_strong = f_ck > self.strong_above
        k1, k2 = (self.k3, self.k4) if is_strong else (self.k1, self.k2)
        if self.slopes_follow_e_cu:
            k2 *= 0.6 + 1.4 / e_cu
        return DeltaLine(k1, k2, min(self.greatest_xi_if_strong if is_strong else self.greatest_xi, (1 - k1) / k2))
