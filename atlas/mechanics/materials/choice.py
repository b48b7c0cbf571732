"""A user's choice of code and materials, with every factor open to override."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from atlas.mechanics.codes import aci
from atlas.mechanics.codes.code import EXISTING, SITUATIONS, Code
from atlas.mechanics.codes.editions import CODES, CodeName
from atlas.mechanics.codes.grades import concrete_class, is_aci, with_grades_read
from atlas.mechanics.codes.steel import DUCTILITY
from atlas.tools.settings import Settings, choice

Table = tuple[tuple[float, float], ...]
MOST_TABLE_POINTS = 40

_NAMES: dict[str, Iterable[str]] = {
    "law": ("parabola", "nonlinear", "table"),
    "steel": ("flat", "hardening", "table"),
    "situation": (*SITUATIONS, EXISTING),
    "ductility": DUCTILITY,
    "confinement": aci.CONFINEMENTS,
}


class Materials(Settings):
    """None stands for the code's own value. Stresses are in MPa and strains in per mille."""

    code: CodeName
    concrete: str
    """Empty under ACI 318, which has no classes."""
    law: str | None = None
    steel: str | None = None
    situation: str = "persistent"
    phi_ef: float = Field(0.0, ge=0, le=5)
    tension_stiffening: bool = False
    f_yk: float = Field(500.0, ge=150, le=1000)
    ductility: str = "B"
    confinement: str | None = None

    gamma_c: float | None = Field(None, ge=1, le=3)
    gamma_s: float | None = Field(None, ge=1, le=2)
    gamma_cE: float | None = Field(None, ge=1, le=3)
    alpha: float | None = Field(None, ge=0.5, le=1)
    alpha_cc: float | None = Field(None, ge=0.5, le=1)
    f_ck: float | None = Field(None, ge=5, le=120)
    E_cm: float | None = Field(None, ge=5000, le=70000)
    e_c: float | None = Field(None, ge=1, le=5)
    e_cu: float | None = Field(None, ge=1, le=10)
    exponent: float | None = Field(None, ge=1, le=4)
    E_s: float | None = Field(None, ge=100000, le=250000)
    f_tk: float | None = Field(None, ge=150, le=1500)
    e_uk: float | None = Field(None, ge=10, le=200)
    e_su: float | None = Field(None, ge=2, le=200)
    concrete_table: Table | None = None
    steel_table: Table | None = None

    @property
    def rules(self) -> Code:
        return CODES[self.code]

    @property
    def is_aci(self) -> bool:
        return self.rules.is_aci

    @property
    def confined(self) -> aci.Confinement:
        return aci.CONFINEMENTS[self.confinement or aci.TIED]

    @property
    def concrete_law(self) -> str:
        return self.law or ("table" if self.concrete_table else self.rules.default_law)

    @property
    def steel_law(self) -> str:
        default = "hardening" if (hardening := self.rules.hardening) and hardening.is_default else "flat"
        return self.steel or ("table" if self.steel_table else default)

    @model_validator(mode="before")
    @classmethod
    def _grades_read(cls, keys: dict[str, Any]) -> dict[str, Any]:
        return with_grades_read(keys)

    @field_validator("concrete", mode="before")
    @classmethod
    def _known_class(cls, value: Any, info: ValidationInfo) -> str:
        return "" if is_aci(info.data) else concrete_class(value, info.data.get("code"))

    @field_validator(*_NAMES, mode="before")
    @classmethod
    def _known_name(cls, value: Any, info: ValidationInfo) -> Any:
        return None if value is None else choice(value, _NAMES[str(info.field_name)])

    @field_validator("concrete_table", "steel_table")
    @classmethod
    def _usable_table(cls, table: Table | None) -> Table | None:
        if table is None:
            return None
        points = table[1:] if table[:1] == ((0.0, 0.0),) else table
        if not 1 <= len(points) <= MOST_TABLE_POINTS:
            raise ValueError(f"give 1 to {MOST_TABLE_POINTS} points [strain, stress] after the origin")
        if any(later[0] <= earlier[0] for earlier, later in pairwise([(0.0, 0.0), *points])):
            raise ValueError("strains must be positive and rise from point to point")
        if not 0.5 <= points[-1][0] <= 200:
            raise ValueError("strains are in per mille, and the last one must lie between 0.5 and 200")
        if not all(0 < stress <= 3 for _, stress in points):
            raise ValueError("stresses are divided by the design strength, and must be above 0 and at most 3")
        return points

    @model_validator(mode="after")
    def _offered_by_code(self) -> Self:
        rules = self.rules
        if self.situation == EXISTING:
            raise ValueError(
                f"situation: '{EXISTING}' goes with the real columns of a schedule; leave it out here, since it has "
                "the persistent factors"
            )
        if self.situation not in rules.factors:
            raise ValueError(
                f"situation: {self.code} has no '{self.situation}'; choose from {', '.join(rules.factors)}"
            )
        if self.concrete_law == "nonlinear" and rules.sargin is None:
            raise ValueError(f"law: {self.code} has no nonlinear law; use 'parabola'")
        if self.tension_stiffening and self.concrete_law != "nonlinear":
            raise ValueError("tension_stiffening goes with law = 'nonlinear' only")
        if (self.concrete_law == "table") != (self.concrete_table is not None):
            raise ValueError("law = 'table' and concrete_table go together: give both or neither")
        if (self.steel_law == "table") != (self.steel_table is not None):
            raise ValueError("steel = 'table' and steel_table go together: give both or neither")
        if self.steel_table and any(later[1] < earlier[1] for earlier, later in pairwise(self.steel_table)):
            raise ValueError("steel_table: the stress must not fall")
        if self.steel_law != "hardening" and (self.f_tk or self.e_uk):
            raise ValueError("f_tk and e_uk have an effect only with steel = 'hardening'")
        return self
