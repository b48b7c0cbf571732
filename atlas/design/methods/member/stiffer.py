"""The stiffer springs with which a whole member may need more steel than with the given ones.

A soft spring passes for the safe side. But as the member cracks and creeps, a stiff one draws moment to its end, and
the critical section may lie there. That moment is greatest where each spring is either as given or rigid. In a column
that sways, a stiffer end also takes a greater share of a smaller second-order moment, which can peak in between.
"""

from collections.abc import Iterator
from itertools import product
from math import inf

from atlas.design.designs import STIFFER, Variant
from atlas.design.methods.member.supports import length_of, stiffness
from atlas.members.checks import Check
from atlas.members.load_case import CANTILEVER, LoadCase, Plane
from atlas.paper.edition import Edition

_STEPS = tuple(2.0**power for power in range(-2, 5))
"""Springs over E_cm I_c/l, at which that peak is sought."""


def with_stiffer_springs(member: Check) -> list[Variant]:
    case = member.case
    _as_given, *stiffened = product(*map(_given_or_rigid, case.planes))
    stiffened += [(y, case.about_z) for y in _stepped(case, case.about_y)]
    stiffened += [(case.about_y, z) for z in _stepped(case, case.about_z)]
    return [Variant(STIFFER, member._replace(case=case._replace(about_y=y, about_z=z))) for y, z in stiffened]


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


def spring_caution(given: LoadCase, stiffened: LoadCase, steel: str, edition: Edition) -> str:
    return edition.say(
        "A soft spring is not the safe side here: with stiffer ones ({ends}), the column needs {steel}. "
        "Provide that, or design with the stiffest springs that can occur, too.",
        ends="; ".join(_stiffer_ends(given, stiffened, edition)),
        steel=steel,
    )


def _stiffer_ends(given: LoadCase, stiffened: LoadCase, edition: Edition) -> Iterator[str]:
    say = edition.say
    for before, after, moment in zip(given.planes, stiffened.planes, ("My", "Mz"), strict=True):
        ends = say("{moment} at the top", moment=moment), say("{moment} at the bottom", moment=moment)
        for end, soft, stiff in zip(ends, before.springs, after.springs, strict=True):
            if stiff > soft:
                yield f"{end}: " + (say("rigid") if stiff == inf else f"{edition.number(stiff, 0)} kNm/rad")
