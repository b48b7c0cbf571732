"""The assumptions of a deflection calculation."""

from collections.abc import Iterable
from typing import Any, Self

import numpy as np
from pydantic import Field, ValidationInfo, field_validator, model_validator

from atlas.mechanics.codes.ageing import CEMENTS, CREEP_CODES
from atlas.mechanics.codes.concrete import classes_up_to, en_2004_sargin, mean_strength, tensile_strength
from atlas.tools.arrays import Floats
from atlas.tools.settings import Settings, choice, named

STEEL_MODULUS = 200_000.0
LINEAR_CREEP = 0.45
CLASSES = classes_up_to("C50/60")
AGGREGATES = {"basalt": 1.2, "quartzite": 1.0, "limestone": 0.9, "sandstone": 0.7}
CRACKING_CASES = ("A", "B", "C")
STIFFENINGS = ("en-1992", "bilinear", "trilinear", "krueger-mertzsch", "noakowski", "tue")

PLAIN = "en-1992"
METHODS: dict[str, dict[str, Any]] = {
    "strohbusch": {},
    PLAIN: {
        "modulus": "en-2004",
        "creep_code": "en-2004",
        "flexural_strength": "en-2004",
        "chi": 1.0,
        "nonlinear_creep": False,
        "cracking": "B",
        "moments": "cracked",
    },
}
"""The defaults that each method changes. A key that is given still holds."""

_NAMES: dict[str, Iterable[str]] = {
    "method": METHODS,
    "concrete": CLASSES,
    "modulus": CREEP_CODES,
    "aggregate": AGGREGATES,
    "creep_code": CREEP_CODES,
    "cement": CEMENTS,
    "cracking": CRACKING_CASES,
    "flexural_strength": ("model-code-90", "en-2004"),
    "stiffening": STIFFENINGS,
    "duration": ("sustained", "short"),
    "moments": ("elastic", "cracked"),
    "continuous_shrinkage": ("integrated", "strohbusch"),
}


class DeflectionModel(Settings):
    """Materials and method.

    The default is Strohbusch (2010), but for non-linear creep and shrinkage in continuous spans. `method = "en-1992"`
    is the plain method of EN 1992-1-1, 7.4.3.
    """

    concrete: str
    method: str = "strohbusch"
    f_ck: float | None = Field(None, ge=12, le=50)
    modulus: str = "din-1045-1"
    aggregate: str = "quartzite"
    E_cm: float | None = Field(None, ge=5000, le=70000)
    creep_code: str = "din-1045-1"
    cement: str = "N"
    chi: float = Field(0.8, ge=0.5, le=1)
    nonlinear_creep: bool = True
    net: bool = False
    cracking: str = "A"
    f_ct_factor: float = Field(1.0, ge=0.1, le=1.3)
    flexural_strength: str = "model-code-90"
    stiffening: str = "en-1992"
    duration: str = "sustained"
    top_strain: bool = False
    cycles: int = Field(0, ge=0, le=10_000_000)
    moments: str = "elastic"
    continuous_shrinkage: str = "integrated"
    f_yk: float = Field(500.0, ge=200, le=700)
    unit_weight: float = Field(25.0, ge=0, le=40)

    @model_validator(mode="before")
    @classmethod
    def _with_the_methods_defaults(cls, values: dict[str, Any]) -> dict[str, Any]:
        return METHODS[named("method", values["method"], METHODS)] | values if "method" in values else values

    @field_validator(*_NAMES, mode="before")
    @classmethod
    def _known_name(cls, value: Any, info: ValidationInfo) -> str:
        return choice(value, _NAMES[str(info.field_name)])

    @field_validator("cycles")
    @classmethod
    def _has_an_effect(cls, cycles: int, info: ValidationInfo) -> int:
        if cycles and info.data.get("stiffening") != "tue":
            raise ValueError("load cycles have an effect only with stiffening = 'tue'")
        return cycles

    @field_validator("continuous_shrinkage")
    @classmethod
    def _goes_with_the_moments(cls, name: str, info: ValidationInfo) -> str:
        if name == "strohbusch" and info.data.get("moments") == "cracked":
            raise ValueError("'strohbusch' goes with moments = 'elastic' only")
        return name

    def replace(self, **changes: Any) -> Self:
        """A new `method` brings its own defaults."""
        is_new = "method" in changes and named("method", changes["method"], METHODS) != self.method
        return type(self)(**(self.model_dump(exclude=set(METHODS[PLAIN]) if is_new else None) | changes))

    @property
    def is_plain(self) -> bool:
        """Whether phi goes with E_cm as it is, and cracks follow from the final moments alone."""
        return self.method == PLAIN

    @property
    def strength(self) -> float:
        return self.f_ck or CLASSES[self.concrete]

    @property
    def f_yd(self) -> float:
        return self.f_yk / 1.15

    @property
    def f_ctm(self) -> float:
        return self.f_ct_factor * tensile_strength(self.strength)

    @property
    def secant_share(self) -> float:
        """E_cm over the tangent modulus, to which the codes' creep coefficients refer."""
        return 1 / 1.05 if self.modulus == "en-2004" else min(1.0, 0.8 + 0.2 * mean_strength(self.strength) / 88)

    @property
    def creep_share(self) -> float:
        """The factor on a code's creep coefficient. Eq. 7.20 of EN 1992-1-1 has none."""
        return 1.0 if self.is_plain else self.secant_share

    @property
    def secant_modulus(self) -> float:
        din = self.secant_share * 9500 * mean_strength(self.strength) ** (1 / 3)
        by_code = en_2004_sargin(self.concrete, self.strength).modulus if self.modulus == "en-2004" else din
        return self.E_cm or AGGREGATES[self.aggregate] * by_code

    def effective_modulus(self, phi: Floats) -> Floats:
        return self.secant_modulus / (1 + self.chi * phi)

    def creep_under(self, phi: Floats, stress: Floats) -> Floats:
        """phi, raised where the stress at loading passes 0.45 f_ck (EN 1992-1-1:2004, Eq. 3.7)."""
        excess = np.clip(stress / self.strength - LINEAR_CREEP, 0, 1)
        return phi * np.exp(1.5 * self.nonlinear_creep * excess)

    @property
    def greatest_stress(self) -> float:
        """Beyond it, creep is underrated. Model Code 90 ends its non-linear creep at 0.6 f_cm."""
        return 0.6 * mean_strength(self.strength) if self.nonlinear_creep else LINEAR_CREEP * self.strength

    def f_ct_fl(self, h: Floats) -> Floats:
        if self.flexural_strength == "en-2004":
            return self.f_ctm * np.maximum(1.6 - h, 1)
        return self.f_ctm * (1 + 1 / (1.5 * (10 * h) ** 0.7))

    def f_ct(self, h: Floats) -> Floats:
        """The tensile strength of the cracking case."""
        return self.f_ct_fl(h) if self.cracking == "C" else np.full(np.shape(h), self.f_ctm)

    def cracking_load(self, p_qp: Floats, p_char: Floats) -> Floats:
        return p_char if self.cracking == "A" else p_qp
