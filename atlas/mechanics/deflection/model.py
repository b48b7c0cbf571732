"""The assumptions of a deflection calculation."""

from collections.abc import Iterable
from contextlib import nullcontext, suppress
from typing import Any, Self

import numpy as np
from pydantic import Field, ValidationInfo, field_validator, model_validator

from atlas.mechanics.codes import ageing, linear_creep
from atlas.mechanics.codes.beams import BETA, FLEXURAL_STRENGTHS, GAMMA_S
from atlas.mechanics.codes.concrete import classes_up_to, mean_strength, tensile_strength
from atlas.mechanics.codes.editions import CODES, code_name
from atlas.tools.arrays import Floats
from atlas.tools.carried import CODE_SUFFIX, names_file
from atlas.tools.settings import Settings, choice, named

CLASSES = classes_up_to("C50/60")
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
    "aggregate": ageing.AGGREGATES,
    "cement": ageing.CEMENTS,
    "cracking": CRACKING_CASES,
    "flexural_strength": FLEXURAL_STRENGTHS,
    "stiffening": STIFFENINGS,
    "duration": BETA,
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

    @field_validator("modulus", "creep_code", mode="before")
    @classmethod
    def _functions_of_the_code(cls, value: Any) -> str:
        """Any code stands for the functions that its file names. Only their name is kept, so no result needs a file."""
        if str(value) not in ageing.CREEP_CODES:
            with nullcontext() if names_file(value, CODE_SUFFIX) else suppress(ValueError):
                value = CODES[code_name(value)].creep_code or value
        return choice(value, ageing.CREEP_CODES)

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
        return self.f_yk / GAMMA_S

    @property
    def f_ctm(self) -> float:
        return self.f_ct_factor * tensile_strength(self.strength)

    @property
    def secant_share(self) -> float:
        """E_cm over the tangent modulus, to which the codes' creep coefficients refer."""
        return ageing.secant_share(self.modulus, self.strength)

    @property
    def creep_share(self) -> float:
        """The factor on a code's creep coefficient. Eq. 7.20 of EN 1992-1-1 has none."""
        return 1.0 if self.is_plain else self.secant_share

    @property
    def secant_modulus(self) -> float:
        return self.E_cm or ageing.AGGREGATES[self.aggregate] * ageing.secant_modulus(self.modulus, self.strength)

    def effective_modulus(self, phi: Floats) -> Floats:
        """The age-adjusted modulus. With chi = 1 it is that of EN 1992-1-1:2004, 7.4.3 (5), Eq. 7.20."""
        return self.secant_modulus / (1 + self.chi * phi)

    def creep_under(self, phi: Floats, stress: Floats) -> Floats:
        """phi, raised where the stress at loading is too high for linear creep."""
        return phi * linear_creep.nonlinear_factor(self.nonlinear_creep * stress / self.strength)

    @property
    def greatest_stress(self) -> float:
        """The stress beyond which creep is underrated."""
        if self.nonlinear_creep:
            return linear_creep.GREATEST_NONLINEAR_STRESS * mean_strength(self.strength)
        return linear_creep.GREATEST_LINEAR_STRESS * self.strength

    def f_ct_fl(self, h: Floats) -> Floats:
        return self.f_ctm * FLEXURAL_STRENGTHS[self.flexural_strength].over_f_ctm(h)

    def f_ct(self, h: Floats) -> Floats:
        """The tensile strength of the cracking case."""
        return self.f_ct_fl(h) if self.cracking == "C" else np.full(np.shape(h), self.f_ctm)

    def cracking_load(self, p_qp: Floats, p_char: Floats) -> Floats:
        return p_char if self.cracking == "A" else p_qp
