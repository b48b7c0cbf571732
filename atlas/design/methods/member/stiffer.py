"""The steel that a whole member needs if its springs are stiffer than given.

A soft spring passes for the safe side. But as the member cracks and creeps, a stiff one draws moment to its end, and
the critical section may lie there. That moment is greatest where each spring is either as given or rigid. In a column
that sways, a stiffer end also takes a greater share of a smaller second-order moment, which can peak in between.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from math import inf, isnan, nan

import numpy as np

from atlas.design.cases import CANTILEVER, WHOLE_MEMBER, LoadCase, Plane
from atlas.design.checks import Check
from atlas.design.designs import CaseDesign, ColumnDesign, case_design, worst_first
from atlas.design.methods.member.checks import BatchedMembers
from atlas.design.methods.member.supports import length_of, stiffness
from atlas.design.solving import exact_needs, exact_trial
from atlas.design.words import rounded_up
from atlas.paper.edition import Edition

NOTABLY_MORE = 1.01
"""Stiffer springs get a caution if they need more than this times the steel."""
_STEPS = tuple(2.0**power for power in range(-2, 5))
"""Springs over E_cm I_c/l, at which that peak is sought."""


def with_stiffer_springs(designs: Sequence[CaseDesign]) -> list[CaseDesign]:
    """Each case that needs notably more steel with stiffer springs gets the worst of those designs as `stiffened`."""
    designs = list(designs)
    tried = [(at, check) for at, design in enumerate(designs) for check in _stiffened_members(design)]
    if not tried:
        return designs
    omega = np.array([NOTABLY_MORE * _steel_at_hand(designs[at]) / check.case.steel_per_omega for at, check in tried])
    # Showing that an amount of steel is enough takes far less time than finding the least one.
    is_enough = exact_trial([check for _, check in tried], omega, BatchedMembers)(np.ones(len(tried)))
    failed = [pair for pair, is_met in zip(tried, is_enough, strict=True) if not is_met]
    needs = exact_needs([check for _, check in failed], BatchedMembers) if failed else []
    for (at, check), need in sorted(zip(failed, needs, strict=True), key=lambda pair: worst_first(pair[1].omega)):
        designs[at] = designs[at]._replace(stiffened=case_design([check], [need], [nan]))
    return designs


def _steel_at_hand(design: CaseDesign) -> float:
    """Given steel that falls short is reported as such, and the springs are not to blame."""
    return max(design.steel, design.steel_in_use)


def _stiffened_members(design: CaseDesign) -> list[Check]:
    case = design.case
    if case.method != WHOLE_MEMBER or isnan(design.steel) or (member := design.member) is None:
        return []
    _as_given, *stiffened = product(*map(_given_or_rigid, case.planes))
    stiffened += [(y, case.about_z) for y in _stepped(case, case.about_y)]
    stiffened += [(case.about_y, z) for z in _stepped(case, case.about_z)]
    return [member._replace(case=case._replace(about_y=y, about_z=z)) for y, z in stiffened]


def _given_or_rigid(plane: Plane) -> list[Plane]:
    """As given first. Opposite a spring, a pinned end that has a moment counts as the softest of springs."""
    top_may_be_held = bool(plane.top) and plane.system != CANTILEVER
    choices = (
        (spring, inf) if spring < inf and (spring or (may_be_held and any(plane.springs))) else (spring,)
        for spring, may_be_held in zip(plane.springs, (top_may_be_held, bool(plane.bottom)), strict=True)
    )
    return [plane._replace(springs=(top, bottom)) for top, bottom in product(*choices)]


def _stepped(case: LoadCase, plane: Plane) -> Iterator[Plane]:
    """Of a direction in which two springs share the moment of the sway: each in turn, stiffer by steps."""
    top, bottom = plane.springs
    if plane.sways and top and bottom:
        springs = [step * stiffness(case, plane) / length_of(case) for step in _STEPS]
        yield from (plane._replace(springs=(spring, bottom)) for spring in springs if spring > top)
        yield from (plane._replace(springs=(top, spring)) for spring in springs if spring > bottom)


def case_spring_cautions(design: CaseDesign, edition: Edition) -> Iterator[str]:
    if (stiffened := design.stiffened) is None:
        return
    say, area = edition.say, design.case.units.area
    ends = "; ".join(_stiffer_ends(design.case, stiffened.case, edition))
    if isnan(stiffened.steel):
        yield say(
            "A soft spring is not the safe side here: with stiffer ones ({ends}), no steel is enough. Design with "
            "the stiffest springs that can occur, too.",
            ends=ends,
        )
    else:
        yield say(
            "A soft spring is not the safe side here: with stiffer ones ({ends}), the column needs {steel}. "
            "Provide that, or design with the stiffest springs that can occur, too.",
            steel=f"{edition.number(rounded_up(*area.of(stiffened.steel)), area.decimals)} {area.name}",
            ends=ends,
        )


def column_spring_cautions(column: ColumnDesign, edition: Edition) -> Iterator[str]:
    """Of the case that needs most, unless another case asks for that steel anyway."""
    needs = [(worst_first(design.stiffened.steel), design) for design in column.cases if design.stiffened]
    steel, worst = max(needs, key=lambda need: need[0], default=(0.0, column.governing))
    if steel > column.steel:
        yield from case_spring_cautions(worst, edition)


def _stiffer_ends(given: LoadCase, stiffened: LoadCase, edition: Edition) -> Iterator[str]:
    say = edition.say
    for before, after, moment in zip(given.planes, stiffened.planes, ("My", "Mz"), strict=True):
        ends = say("{moment} at the top", moment=moment), say("{moment} at the bottom", moment=moment)
        for end, soft, stiff in zip(ends, before.springs, after.springs, strict=True):
            if stiff > soft:
                yield f"{end}: " + (say("rigid") if stiff == inf else f"{edition.number(stiff, 0)} kNm/rad")
