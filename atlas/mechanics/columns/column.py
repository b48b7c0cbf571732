"""All that defines a column's chart, apart from its slenderness."""

from typing import Any, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from atlas.mechanics.codes import aci
from atlas.mechanics.codes.grades import is_aci
from atlas.mechanics.columns.solver.records import MOST_STATIONS
from atlas.mechanics.materials.choice import Materials
from atlas.mechanics.materials.laws import laws_of
from atlas.mechanics.section.geometry import Section
from atlas.mechanics.section.shapes import Symmetry
from atlas.tools.settings import choice

MOST_OMEGA = 20.0
MOST_SLENDERNESS = 100.0

RANGES = {
    "omega": (0.0, MOST_OMEGA),
    "nu": (-100.0, 100.0),
    "mu": (0.0, 100.0),
    "psi": (-360.0, 360.0),
    "l0y_b": (0.0, MOST_SLENDERNESS),
    "l0z_h": (0.0, MOST_SLENDERNESS),
    "eccentricity": (0.0, 100.0),
}

FAILURES = ("material", "stability", "axial")

_NAMES = {
    "first_order": ("constant", "triangular"),
    "imperfection": ("both", "worse"),
    "integration": ("gauss", "trapezoid"),
}
_UNDER_ACI = ("code", "concrete", "f_ck", "f_yk", "E_s", "phi_ef", "confinement", "first_order", "stations")


class Column(Section, Materials):
    """A code, materials, a section and the shape of the loading. docs/config.md lists the keys."""

    first_order: str = "constant"
    end_ratio: float | None = Field(None, ge=-1, le=1)
    tilt: float | None = Field(None, ge=0, le=0.05)
    imperfection: str = "both"
    stations: int = Field(12, ge=4, le=MOST_STATIONS)
    integration: str = "gauss"

    @property
    def tilt_angle(self) -> float:
        return self.rules.tilt if self.tilt is None else self.tilt

    @property
    def tilt_follows_moment(self) -> bool:
        """The worse direction of a ring of steel need not be one of the axes."""
        return self.imperfection == "worse" and self.is_axisymmetric

    @property
    def beta_dns(self) -> float:
        """The sustained share of the axial load (ACI 318-19, 6.6.4.4.4).

        It softens the concrete by 1 + beta_dns as creep does by 1 + phi_ef, so one field holds either.
        """
        return self.phi_ef

    @property
    def f_cd(self) -> float:
        """The concrete strength in nu, mu and omega, in MPa."""
        return laws_of(self).design.f_cd

    @property
    def f_yd(self) -> float:
        """The steel strength in omega, in MPa."""
        return laws_of(self).design.f_yd

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some keys changed."""
        return type(self)(**(self.model_dump(exclude_unset=True) | changes))

    @field_validator(*_NAMES, mode="before")
    @classmethod
    def _known_member_name(cls, value: Any, info: ValidationInfo) -> str:
        return choice(value, _NAMES[str(info.field_name)])

    @model_validator(mode="before")
    @classmethod
    def _net_under_aci(cls, keys: dict[str, Any]) -> dict[str, Any]:
        return {"net": True} | keys if is_aci(keys) else keys

    @model_validator(mode="after")
    def _has_laws(self) -> Self:
        if self.is_aci:
            self._check_aci()
        laws_of(self)
        if self.end_ratio is not None and self.first_order != "constant":
            raise ValueError("end_ratio and first_order both set the moment line; give one of them")
        return self

    def _check_aci(self) -> None:
        others = self.model_dump(exclude_defaults=True, exclude={*_UNDER_ACI, *Section.model_fields})
        if unused := [key for key, value in others.items() if value]:
            raise ValueError("\n".join(f"{key}: {self.code} has no use for it; remove it" for key in unused))
        if not self.net:
            raise ValueError(f"net: under {self.code} the bars always displace concrete; remove it")
        if self.confinement == aci.SPIRAL and self.symmetry != Symmetry.ROTATIONAL:
            raise ValueError("confinement: a spiral needs a round section; write 'tied'")
        if 0 < len(self.reinforcement.bars) < self.confined.least_bars:
            raise ValueError(f"bars: a spiral needs at least {self.confined.least_bars}; add some, or write 'tied'")
