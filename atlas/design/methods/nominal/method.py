"""Where the simplified methods meet the design of a schedule."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from math import isnan
from types import MappingProxyType
from typing import Any

import numpy as np

from atlas.design.designs import CaseDesign, Variant
from atlas.design.methods.method import Method
from atlas.design.methods.nominal.steps import nominal_steps
from atlas.design.methods.nominal.variants import shorter_members, with_constant_moment
from atlas.design.methods.nominal.ways import Ways
from atlas.design.methods.nominal.working import nominal_working
from atlas.design.methods.working import Working
from atlas.design.steps import Step
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.codes.simplified import (
    C0_CONSTANT,
    C0_TRIANGULAR,
    C_CONSTANT,
    C_SINUSOIDAL,
    NOMINAL_CURVATURE,
    NOMINAL_STIFFNESS,
)
from atlas.members.checks import MEMBER, BaseMoments, Check, Need, Trial, end_checks
from atlas.members.load_case import DEFAULT_METHOD, LoadCase
from atlas.members.moments import worst_line
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats, checked
from atlas.tools.phrases import Phrase

_DESCRIPTIONS = {
    NOMINAL_CURVATURE: Phrase(
        "**Member by nominal curvature** (EN 1992-1-1:2004, 5.8.8; Annex O of 2023). The section takes "
        "M_{0e} + *N* e_{i} + M_{2}, with the parabola and without creep. A braced direction has "
        "M_{0e} = 0.6 M_{02} + 0.4 M_{01} ≥ 0.4 M_{02}, and any other M_{02}. A round column takes its resultant "
        "moment with its greater length. The general method can ask for much more steel, or for less."
    ),
    NOMINAL_STIFFNESS: Phrase(
        "**Member by nominal stiffness** (EN 1992-1-1:2004, 5.8.7). The section takes M_{0e} + *N* e_{i} times a "
        "magnifier, with the parabola and without creep. A braced direction has "
        "M_{0e} = 0.6 M_{02} + 0.4 M_{01} ≥ 0.4 M_{02}, and any other M_{02}. A round column takes its resultant "
        "moment with its greater length. The general method can ask for more steel, or for much less."
    ),
}
_DISTRIBUTIONS = {
    NOMINAL_CURVATURE: ("curvature_c", C_CONSTANT, C_SINUSOIDAL),
    NOMINAL_STIFFNESS: ("stiffness_c0", C0_CONSTANT, C0_TRIANGULAR),
}


def distributions_of(values: Mapping[str, Any]) -> tuple[tuple[str, float], ...]:
    """The c and the c_0 that a row of a schedule gives, each with the name of its method."""
    return tuple(
        (method, float(checked(key, values[key], *limits)))
        for method, (key, *limits) in _DISTRIBUTIONS.items()
        if key in values
    )


class Nominal(Method):
    defaults = MappingProxyType({"imperfection": "worse"})

    def __init__(self, name: str) -> None:
        self.name, self.description = name, _DESCRIPTIONS[name]

    def faults(self, case: LoadCase) -> Iterator[str]:
        if self.name not in (offered := case.column.rules.simplified.methods):
            codes = ", ".join(code for code, rules in CODES.items() if self.name in rules.simplified.methods)
            yield (
                f"method: {self.name} is not offered under {case.column.code}; choose "
                f"{' or '.join((DEFAULT_METHOD, *offered))}, or one of the codes {codes}"
            )
        elif not case.column.rules.simplified.allows(self.name, sways=any(plane.sways for plane in case.planes)):
            yield f"method: {case.column.code} allows {self.name} only for braced columns; choose {DEFAULT_METHOD}"

    def checks(self, case: LoadCase) -> list[Check]:
        member = [Check(case, MEMBER, case.column, *worst_line(case))] if case.is_slender else []
        return member + end_checks(case)

    def needs(self, checks: Sequence[Check]) -> list[Need]:
        omegas = Ways(self.name, checks).required_omega().tolist()
        return [Need(omega, "axial" if isnan(omega) else "material") for omega in omegas]

    def trial(self, checks: Sequence[Check], omega: Floats) -> Trial:
        return partial(Ways(self.name, checks).carries, omega)

    def base_moments(self, members: Sequence[Check], omega: Floats) -> list[BaseMoments]:
        worst = Ways(self.name, members).worst(omega)
        units, share = np.array([member.case.moment_units for member in members]), worst.members.part
        added = np.multiply(worst.moments.second_order, share, out=np.zeros(share.shape), where=share > 0)
        moments = (np.where(np.isfinite(each), units * each, np.nan).tolist() for each in (worst.moments.design, added))
        return [BaseMoments(tuple(total), tuple(second)) for total, second in zip(*moments, strict=True)]

    def variants(self, members: Sequence[Check], omega: Floats) -> list[list[Variant]]:
        are_separate = Ways(self.name, members).needs_separate_checks(omega)
        return [
            [*with_constant_moment(member), *(shorter_members(member) if is_separate else ())]
            for member, is_separate in zip(members, are_separate, strict=True)
        ]

    def charted(self, design: CaseDesign) -> list[Check]:
        return [check for check in design.checks if check.name != MEMBER]

    def steps(self, designs: list[CaseDesign], edition: Edition) -> list[Step]:
        return nominal_steps(self.name, designs, edition)

    def working(self, member: Check, omega: float, edition: Edition) -> Working:
        return nominal_working(self.name, member, omega, edition)
