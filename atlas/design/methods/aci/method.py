"""The two methods of ACI 318-19. They differ only in where their magnifiers come from."""

from collections.abc import Iterator, Sequence

import numpy as np

from atlas.design.designs import CaseDesign
from atlas.design.methods.aci.solving import AciChecks
from atlas.design.methods.aci.steps import aci_steps
from atlas.design.methods.aci.working import aci_working
from atlas.design.methods.method import Method, Picture
from atlas.design.methods.working import Working
from atlas.design.steps import Step
from atlas.mechanics.codes import aci
from atlas.mechanics.columns.aci.checking import MOST_RATIO, least_ratio
from atlas.mechanics.section.block import compile_block
from atlas.members.aci_checks import aci_checks, directions_of
from atlas.members.checks import BaseMoments, Check, Need, Trial
from atlas.members.load_case import MAGNIFIER, UNBRACED, LoadCase
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase

_MAGNIFIER = Phrase(
    "**Moment magnifier, ACI 318-19, 6.6.4.** In each direction that is slender by 6.2.5.1, M_{c} = δ M_{2} with "
    "δ = C_{m}/(1 − P_{u}/(0.75 P_{c})) ≥ 1. M_{2,min} acts about one axis at a time, with C_{m} = 1. The section "
    "takes both magnified moments together, and neither may exceed 1.4 times its first-order moment."
)
_NONLINEAR = Phrase(
    "**General method: our reading of ACI 318-19, 6.8**, which gives no law of its own. The model column of Allgöwer "
    "(2001) carries C_{m} M_{2}, with C_{m} ≥ 0.4, by full second-order analysis. Its concrete follows a parabola "
    "with *f*′_{c} and E_{c}, stretched by 1 + β_{dns}, and its stiffness is multiplied by 0.80. The total moments, "
    "at least M_{2}, are checked with the stress block and φ. M_{2,min}, P_{n,max} and the limit of 1.4 hold. This "
    "reading has not been compared with tests, as 6.8 demands."
)


class Aci(Method):
    def __init__(self, name: str) -> None:
        self.name, self.description = name, _MAGNIFIER if name == MAGNIFIER else _NONLINEAR

    def compile(self) -> None:
        compile_block()
        if self.name != MAGNIFIER:
            super().compile()

    def faults(self, case: LoadCase) -> Iterator[str]:
        if not case.column.is_aci:
            yield f"method: {self.name} goes with code = {aci.CODE} only; choose another"

    def cautions(self, case: LoadCase, edition: Edition) -> Iterator[str]:
        assert case.aci
        demands = [check.demand for check in aci_checks(case) if check.demand]
        slender = [
            (letter, plane, direction)
            for axis, (letter, plane, direction) in enumerate(zip("yz", case.planes, directions_of(case), strict=True))
            if any(demand[axis].slenderness for demand in demands)
        ]
        if slender and case.aci.assumes_creep:
            yield edition.say("beta_dns is not given, so 60 % of the load is taken as sustained.")
        if alone := [
            letter for letter, plane, direction in slender if plane.system == UNBRACED and direction.sways_alone
        ]:
            yield edition.say(
                "{header} is not given, so under {moments} the storey is taken to sway as this column would alone. "
                "That is unsafe if other columns lean on it: give the {header} of the storey.",
                header=f"delta_s_about_{alone[0]}" if any(case.aci.storeys) else "delta_s",
                moments=edition.listing([f"M{letter}" for letter in alone]),
            )
        if self.name != MAGNIFIER:
            yield edition.say("The general method is our reading of ACI 318-19, 6.8, and is not calibrated on tests.")

    def checks(self, case: LoadCase) -> list[Check]:
        return aci_checks(case)

    def turned(self, check: Check) -> Check:
        """Each axis has a magnifier of its own, so the moments can only be turned once they are magnified."""
        return check._replace(is_turned=True)

    def needs(self, checks: Sequence[Check]) -> list[Need]:
        checked = AciChecks(checks)
        ratio = least_ratio(lambda trial: checked.state(trial).used <= 1, len(checks))
        failures = checked.failures(np.nan_to_num(ratio, nan=MOST_RATIO))
        return list(map(Need, (ratio * checked.omega_per_ratio).tolist(), failures.tolist()))

    def trial(self, checks: Sequence[Check], omega: Floats) -> Trial:
        checked = AciChecks(checks)
        return lambda factors: checked.state(omega / checked.omega_per_ratio, factors).used <= 1

    def base_moments(self, members: Sequence[Check], omega: Floats) -> list[BaseMoments]:
        checked, first = AciChecks(members), np.array([check.moments for check in members])
        delta = checked.state(omega / checked.omega_per_ratio).delta
        total = first * np.where(np.isfinite(delta).all(axis=1, keepdims=True), delta, np.nan)
        return [BaseMoments(tuple(a), tuple(b)) for a, b in zip(total.tolist(), (total - first).tolist(), strict=True)]

    def charted(self, design: CaseDesign) -> list[Check]:
        return []

    def steps(self, designs: list[CaseDesign], edition: Edition) -> list[Step]:
        return aci_steps(designs, edition)

    def working(self, member: Check, omega: float, edition: Edition) -> Working:
        return aci_working(member, omega, edition)

    def pictures(self, designs: list[CaseDesign], edition: Edition) -> list[Picture]:
        # The panels load scipy, which every worker of a schedule would otherwise wait for.
        from atlas.design.methods.aci.diagram import HEIGHT, diagram_of

        return [Picture(HEIGHT, diagram_of(designs, edition))]
