"""The checks that a load case asks for, in dimensionless form. Nothing here says where their omega comes from."""

from collections.abc import Callable
from math import atan2, degrees, hypot, nan
from typing import NamedTuple

from atlas.mechanics.columns.aci.demands import Demand
from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.ends import Pair, section_of
from atlas.members.load_case import LoadCase
from atlas.members.moments import member_lines, with_imperfection, with_least_eccentricity
from atlas.tools.arrays import Flags, Floats

MEMBER, TOP, BOTTOM, ECCENTRICITY = "member", "top section", "bottom section", "least eccentricity"
SPAN = "span section"
LIMIT = "limit of 1.4"
"""Under ACI 318, on the total moments of the member over those of first order."""


class Check(NamedTuple):
    case: LoadCase
    name: str
    column: Column
    moments: Pair
    head_share: Pair = (1.0, 1.0)
    factor: float = 1.0
    """The global safety factor, in a code that has one."""
    demand: Demand | None = None
    """How ACI 318 magnifies the moments of a member."""
    is_turned: bool = False
    """Under ACI 318, whether a round section takes the resultant of the magnified moments about y."""

    @property
    def nu(self) -> float:
        return self.factor * self.case.force / self.case.force_unit

    @property
    def mu(self) -> Pair:
        case, unit = self.case, self.case.force_unit
        return self.factor * self.moments[0] / case.h / unit, self.factor * self.moments[1] / case.b / unit

    @property
    def slenderness(self) -> Pair:
        """l0 over the side. A section has none."""
        y, z = self.case.planes
        return (y.l0 / y.side, z.l0 / z.side) if self.name == MEMBER else (0.0, 0.0)

    @property
    def loads(self) -> dict[str, float]:
        """The loads by the names that the engine has for them."""
        (mu_y, mu_z), (l0z_h, l0y_b) = self.mu, self.slenderness
        return {
            "nu": self.nu,
            "mu": hypot(mu_y, mu_z),
            "psi": degrees(atan2(mu_z, mu_y)),
            "l0y_b": l0y_b,
            "l0z_h": l0z_h,
            "head_y": self.head_share[0],
            "head_z": self.head_share[1],
            "tilt_turns": self.name == MEMBER and self.case.tilt_turns,
        }


class Need(NamedTuple):
    """The steel that one check needs, and how the column then fails. NaN if no steel is enough."""

    omega: float
    failure: str


Trial = Callable[[Floats], Flags]
"""Whether each of some checks is met, if all its forces are multiplied by its own factor."""


class BaseMoments(NamedTuple):
    """At the base of the model column, in kNm. NaN if it does not carry its forces."""

    total: Pair
    second_order: Pair


NO_MOMENTS = BaseMoments((nan, nan), (nan, nan))


def model_column_checks(case: LoadCase) -> list[Check]:
    """Those of the member come first, and those of its ends follow."""
    lines = member_lines(case) if case.is_slender else ()
    return [Check(case, MEMBER, case.column, *line) for line in lines] + end_checks(case)


def end_checks(case: LoadCase) -> list[Check]:
    """The checks of the two end sections and of the least eccentricity. No two have the same moments."""
    y, z = case.planes
    names: dict[Pair, str] = {}
    for name, end in ((TOP, (abs(y.top), abs(z.top))), (BOTTOM, (abs(y.bottom), abs(z.bottom)))):
        names |= {moments: name for moments in with_imperfection(case, end) if moments not in names}
    for end in list(names):
        names |= {moments: ECCENTRICITY for moments in with_least_eccentricity(case, end) if moments not in names}
    section = section_of(case.column)
    return [Check(case, name, section, moments) for moments, name in names.items()]
