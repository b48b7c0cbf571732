"""The cover of the steel (EN 1992-1-1:2004, 4.4.1). Lengths are in m, and strengths in MPa."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated

from pydantic import Field

from atlas.mechanics.codes.values import Figure, Length, Removable, millimetres, one_of, within

CORROSIVE = ("X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3")
"""The exposure classes that set a cover (Table 4.1)."""
WITHOUT_COVER = ("XF1", "XF2", "XF3", "XF4", "XA1", "XA2", "XA3", "XM1", "XM2", "XM3", "WO", "WF", "WA", "WS")
"""Frost, chemical attack, wear and moisture set the mix, and not the cover."""
USUAL_LIFE, LONG_LIFE = LIVES = (50, 100)

LEAST_COVER = 0.010
COARSE_AGGREGATE, FOR_COARSE_AGGREGATE = 0.032, 0.005
"""Beyond the first, c_min,b grows by the second (Table 4.2)."""

_SLACK = 1e-9
_Exposure = Annotated[str, one_of([name.lower() for name in CORROSIVE])]
_Cover = Annotated[Length, millimetres(5, 100)]
_ByStructuralClass = tuple[_Cover, _Cover, _Cover, _Cover, _Cover, _Cover]


def bond_cover(diameter: float, aggregate: float) -> float:
    """c_min,b (Table 4.2)."""
    return diameter + FOR_COARSE_AGGREGATE * (aggregate > COARSE_AGGREGATE + _SLACK)


@dataclass(frozen=True, kw_only=True)
class Cover:
    deviation: Annotated[Length, millimetres(1, 30), Field(alias="deviation_mm")]
    """Δc_dev."""
    durability_deviation: Annotated[Length, millimetres(1, 30), Field(alias="durability_deviation_mm")] = 0.0
    """A greater Δc_dev on a c_min,dur beyond the least cover."""
    durability: Annotated[Removable[Mapping[_Exposure, _ByStructuralClass]], Field(alias="durability_mm")] = None
    """c_min,dur for S1 to S6. Without this table it is an input."""
    added: Annotated[Mapping[_Exposure, Annotated[Length, millimetres(1, 50)]], Field(alias="added_mm")] = field(
        default_factory=dict
    )
    """Δc_dur,γ."""
    structural_class: Annotated[int, Field(strict=True), within(1, 6)] = 4
    classes_for_long_life: Annotated[int, Field(strict=True), within(0, 5)] = 0
    one_class_less_from: Removable[Mapping[_Exposure, Annotated[Figure, within(12, 120)]]] = None
    """f_ck."""

    def __post_init__(self) -> None:
        if self.durability is not None and len(self.durability) < len(CORROSIVE):
            raise ValueError(f"durability_mm needs each of {', '.join(CORROSIVE)}; add what is missing")

    def class_of(self, exposure: str, life: float, f_ck: float) -> int:
        """The structural class (Table 4.3N), without slab geometry or special quality control."""
        strong_from = (self.one_class_less_from or {}).get(exposure.lower())
        is_strong = strong_from is not None and f_ck >= strong_from
        return min(max(self.structural_class + self.classes_for_long_life * (life > USUAL_LIFE) - is_strong, 1), 6)

    def for_durability(self, exposure: str, life: float, f_ck: float) -> float:
        """c_min,dur + Δc_dur,γ (Table 4.4N). Zero if the code has no table, or the class sets no cover."""
        if not (by_class := (self.durability or {}).get(exposure.lower())):
            return 0.0
        return by_class[self.class_of(exposure, life, f_ck) - 1] + self.added.get(exposure.lower(), 0.0)

    def nominal(self, c_min_b: float, c_min_dur: float) -> float:
        """c_nom (Eq. 4.1 and 4.2)."""
        on_durability = max(self.deviation, self.durability_deviation * (c_min_dur > LEAST_COVER + _SLACK))
        return max(max(c_min_b, LEAST_COVER) + self.deviation, c_min_dur + on_durability)
