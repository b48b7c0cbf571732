"""A designed load case and a designed column, and how either can fail."""

from math import inf, isnan
from typing import NamedTuple

from atlas.design.bars import Bars
from atlas.design.cases import LoadCase
from atlas.design.checks import LIMIT, MEMBER, NO_MOMENTS, BaseMoments, Check, Need
from atlas.design.detailing import cage_of
from atlas.mechanics.section.cages import cage_fault

OK = "ok"
LEAST_STEEL = "least reinforcement"
NO_DESIGN = "cannot be designed"
TOO_MUCH_STEEL = "above the greatest reinforcement"
TOO_LITTLE_STEEL = "below the least reinforcement"
OVERLOADED = "overloaded"
TOO_THIN = "thinner than the code allows"
WALL = "a wall by the code, not a column"
NO_BARS = "no bars fit"
TOO_SLENDER = "second-order moment above 1.4 times the first-order one"


class CaseDesign(NamedTuple):
    case: LoadCase
    checks: list[Check]
    needs: list[Need]
    least_steel: float
    steel: float
    """Required, in m². NaN if no amount is enough."""
    governs: str
    failure: str
    base_moments: BaseMoments
    """Of the member under this case's forces, with `steel` or the given steel. NaN without a member check."""
    utilisation: float
    status: str
    others: "tuple[CaseDesign, ...]" = ()
    """The same case by other methods, for comparison only."""
    stiffened: "CaseDesign | None" = None
    """The same whole member with stiffer springs, if those need notably more steel."""

    @property
    def omega(self) -> float:
        return self.steel / self.case.steel_per_omega

    @property
    def steel_in_use(self) -> float:
        return self.steel if self.case.given_steel is None else self.case.given_steel

    @property
    def member(self) -> Check | None:
        """The check of the member that needs most steel."""
        members = [pair for pair in zip(self.checks, self.needs, strict=True) if pair[0].name == MEMBER]
        return max(members, key=lambda pair: worst_first(pair[1].omega))[0] if members else None

    @property
    def member_omega(self) -> float:
        """What the member itself needs; without compression, its worst section."""
        omegas = [need.omega for check, need in zip(self.checks, self.needs, strict=True) if check.name == MEMBER]
        return max(omegas or [need.omega for need in self.needs], key=worst_first)


class ColumnDesign(NamedTuple):
    cases: list[CaseDesign]
    governing: CaseDesign
    bars: Bars | None
    status: str

    @property
    def steel(self) -> float:
        return max((design.steel for design in self.cases), key=worst_first)


def least_steel(case: LoadCase) -> float:
    rules = case.detailing
    return max(rules.least_ratio * case.area, -rules.least_force_share * case.force / 1000 / case.column.f_yd)


def greatest_steel(case: LoadCase) -> float:
    return case.detailing.greatest_ratio * case.area


def worst_first(value: float) -> float:
    return inf if isnan(value) else value


def case_design(checks: list[Check], needs: list[Need], used: list[float]) -> CaseDesign:
    """From what the checks of one case need, whoever found that, and their utilisations: NaN without given steel."""
    case = checks[0].case
    rules, least = case.detailing, least_steel(case)
    check, need = max(zip(checks, needs, strict=True), key=lambda pair: worst_first(pair[1].omega))
    steel, governs, failure = need.omega * case.steel_per_omega, check.name, need.failure
    if steel < least:
        steel, governs, failure = least, LEAST_STEEL, ""

    given = case.given_steel
    if given is None:
        is_too_slender = governs == LIMIT and not steel <= greatest_steel(case)
    else:
        is_too_slender = {own.name for own, share in zip(checks, used, strict=True) if share > 1} == {LIMIT}
    faults = {
        TOO_SLENDER: is_too_slender,
        OVERLOADED: max(used) > 1,
        NO_DESIGN: isnan(steel),
        TOO_MUCH_STEEL: (steel if given is None else given) > greatest_steel(case) * (1 + 1e-9),
        TOO_LITTLE_STEEL: given is not None and given < least * (1 - 1e-9),
        TOO_THIN: rules.is_too_thin(case.b, case.h, "precast" if case.is_precast else case.column.situation),
        WALL: rules.is_wall(case.b, case.h),
    }
    misfit = cage_fault(cage_of(case, given), rules) if given and case.has_given_bars else None
    status = next((fault for fault, found in faults.items() if found), misfit or OK)
    return CaseDesign(case, checks, needs, least, steel, governs, failure, NO_MOMENTS, max(used), status)
