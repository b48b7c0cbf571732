"""The assumptions of a calculation of rotation or of a load path."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from pydantic import Field, ValidationInfo, field_validator

from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.concrete import mean_strength, tensile_strength
from atlas.mechanics.codes.editions import CODES, CodeName
from atlas.mechanics.plastic.hinge import Concrete, effective_strength
from atlas.mechanics.plastic.mean import CURVATURE_LAWS, MeanValues
from atlas.tools.settings import Settings, choice

_NAMES: dict[str, Iterable[str]] = {"curvature_law": CURVATURE_LAWS, "block": ("effective", "cylinder")}


class PlasticModel(Settings):
    code: CodeName = "env-1992"
    f_yk: float = Field(500.0, ge=400, le=600)
    beta: float = Field(1.0, ge=0, le=1)
    curvature_law: str = "full"
    block: str = "effective"
    e_cu: float = Field(5.0, ge=2.5, le=10)
    spacing_factor: float = Field(1.0, ge=0.5, le=1)
    rotation_capacity: tuple[tuple[float, float], ...] | None = None

    @field_validator("code")
    @classmethod
    def _code_that_redistributes(cls, name: str) -> str:
        if not CODES[name].redistribution:
            offered = ", ".join(name for name, code in CODES.items() if code.redistribution)
            raise ValueError(f"the redistribution of {name} is not offered; choose from {offered}")
        return name

    @field_validator(*_NAMES, mode="before")
    @classmethod
    def _known_name(cls, value: Any, info: ValidationInfo) -> str:
        return choice(value, _NAMES[str(info.field_name)])

    @field_validator("rotation_capacity")
    @classmethod
    def _usable_curve(cls, points: tuple[tuple[float, float], ...] | None) -> Any:
        if points is None:
            return None
        if not 2 <= len(points) <= 100 or any(later[0] <= earlier[0] for earlier, later in pairwise(points)):
            raise ValueError("give 2 to 100 points [x/d, rotation], with x/d rising")
        if not all(0 <= xi < 1 and 0 <= theta <= 0.3 for xi, theta in points):
            raise ValueError("x/d lies between 0 and 1, and rotations are in radians, at most 0.3")
        return points

    @property
    def rules(self) -> Code:
        return CODES[self.code]

    def mean_values(self, concrete: str) -> MeanValues:
        f_ck, sargin = self.rules.classes[concrete], self.rules.sargin
        assert sargin is not None
        modulus = sargin(concrete, f_ck).modulus
        return MeanValues(mean_strength(f_ck), tensile_strength(f_ck), modulus, self.f_yk, self.beta)

    def concrete(self, name: str) -> Concrete:
        """The concrete of a hinge, whose cylinder strength is the mean one of the class."""
        values = self.mean_values(name)
        block = effective_strength(values.f_cm) if self.block == "effective" else values.f_cm
        return Concrete(values.f_cm, values.modulus, block, self.e_cu)
