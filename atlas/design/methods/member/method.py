"""The whole member as a design method."""

from collections.abc import Iterator, Sequence

from atlas.design.designs import CaseDesign, Variant
from atlas.design.methods.member.checks import BatchedMembers, checks_of_member, critical_moments, real_shapes, turned
from atlas.design.methods.member.drawing import drawings_of
from atlas.design.methods.member.steps import member_steps
from atlas.design.methods.member.stiffer import with_stiffer_springs
from atlas.design.methods.member.supports import supported_length
from atlas.design.methods.member.working import member_working
from atlas.design.methods.method import Method, Picture
from atlas.design.methods.working import Working
from atlas.design.steps import Step
from atlas.mechanics.columns.cases import compile_with_members
from atlas.members.checks import MEMBER, NO_MOMENTS, SPAN, BaseMoments, Check, Need, Trial
from atlas.members.load_case import CANTILEVER, UNBRACED, LoadCase
from atlas.members.solving import exact_needs, exact_trial
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase

_ROUNDING = 0.005


class WholeMember(Method):
    description = Phrase(
        "**Whole member.** Full second-order analysis over the real length, with the real moment lines, transverse "
        "loads and springs, both after creep and without it. The imperfection is a sine bow of θ_{i} *l*/2 in a braced "
        "direction, and otherwise the tilt θ_{i}; it is tried with either sign. Every section must keep its strain "
        "limits, and the member its stability. A column that sways carries its own shear, and steadies no other."
    )
    effort = 20

    def compile(self) -> None:
        compile_with_members()

    def faults(self, case: LoadCase) -> Iterator[str]:
        if case.keeps_moment_constant and any(plane.system == CANTILEVER for plane in case.planes):
            yield "the whole member keeps its real moment line; remove first_order, and give a soft footing its spring"

    def cautions(self, case: LoadCase, edition: Edition) -> Iterator[str]:
        say, number = edition.say, edition.number
        if case.column.tension_stiffening:
            yield say("Tension stiffening overrates tested columns, and is not for design.")
        for plane, moment in zip(case.planes, ("My", "Mz"), strict=True) if case.is_slender else ():
            if plane.l0 > (1 + _ROUNDING) * (supported := supported_length(case, plane)):
                yield say(
                    "The whole member does not use the effective length of {given} m for {moment}, and its supports "
                    "give only {supported} m. It may need more steel: check its system, and give its springs.",
                    given=number(plane.l0, 2),
                    moment=moment,
                    supported=number(supported, 2),
                )
            if plane.system == UNBRACED and all(plane.springs) and plane.top * plane.bottom > 0:
                yield say(
                    "The column can sway under {moment}, yet is in single curvature, which means little shear. A "
                    "swaying frame gives end moments of opposite signs: check them.",
                    moment=moment,
                )

    def checks(self, case: LoadCase) -> list[Check]:
        return checks_of_member(case)

    def turned(self, check: Check) -> Check:
        return turned(check) if check.name == MEMBER else super().turned(check)

    def needs(self, checks: Sequence[Check]) -> list[Need]:
        return exact_needs(checks, BatchedMembers)

    def trial(self, checks: Sequence[Check], omega: Floats) -> Trial:
        return exact_trial(checks, omega, BatchedMembers)

    def base_moments(self, members: Sequence[Check], omega: Floats) -> list[BaseMoments]:
        shapes = zip(members, real_shapes(members, omega), strict=True)
        return [NO_MOMENTS._replace(total=critical_moments(member.case, shape)) for member, shape in shapes]

    def variants(self, members: Sequence[Check], omega: Floats) -> list[list[Variant]]:
        return [with_stiffer_springs(member) for member in members]

    def charted(self, design: CaseDesign) -> list[Check]:
        return [check for check in design.checks if check.name not in (MEMBER, SPAN)]

    def steps(self, designs: list[CaseDesign], edition: Edition) -> list[Step]:
        return member_steps(designs, edition)

    def working(self, member: Check, omega: float, edition: Edition) -> Working:
        return member_working(member, omega, edition)

    def pictures(self, designs: list[CaseDesign], edition: Edition) -> list[Picture]:
        return drawings_of(designs, edition)
