"""Random whole members: every kind of support, with and without springs and transverse load."""

from math import inf
from typing import Any

import numpy as np

from atlas import Column
from atlas.mechanics.columns.analysis import analyse
from atlas.mechanics.columns.member.batch import MemberBatch
from atlas.mechanics.columns.member.spans import BendingPlane, Loaded, member_cases

_STIFFNESS = 0.12
"""About that of an uncracked square."""


def cantilever(
    length: float, top: float = 0.0, bottom: float = 0.0, load: float = 0.0, spring: float = inf
) -> BendingPlane:
    """`bottom` is the moment of the loads at its head alone, to which `load` adds. `spring` is that of its footing."""
    # Its moments follow from statics, so any stiffness will do.
    return BendingPlane(length, top, bottom + load / 2, -load, sways=True, bottom_spring=spring).as_in_a_frame(1.0)


def random_bending(generator: np.random.Generator) -> BendingPlane:
    def spring(length: float) -> float:
        return inf if generator.random() < 0.15 else 10 ** generator.uniform(-0.5, 1.5) * 1000 * _STIFFNESS / length

    size = generator.choice([0.0, 0.1, 1.0, 1.0]) * generator.choice([-1, 1])
    ratio = generator.choice([1.0, 0.0, -1.0, *generator.uniform(-1, 1, 3)])
    top, bottom = generator.permutation([size, size * ratio])
    load = generator.uniform(-8, 8) * (generator.random() < 0.25)
    kind, length = generator.integers(6), generator.uniform(3, 50)
    if kind < 3:
        return BendingPlane(length, top, bottom, load)
    if kind == 3:
        return cantilever(length / 2, top, bottom, load / 4, spring(length / 2))
    springs = generator.permutation([spring(length), spring(length) if generator.random() < 0.7 else 0.0])
    return BendingPlane(length / (kind - 3), top, bottom, load, kind == 5, *springs).as_in_a_frame(1000 * _STIFFNESS)


def random_members(generator: np.random.Generator, column: Column, count: int) -> Any:
    """Cases with omega 0 to 3, an unlimited moment, and nu from nearly nothing to past the greatest."""
    members = [
        Loaded(-inf, random_bending(generator), random_bending(generator), column.tilt_follows_moment)
        for _ in range(count)
    ]
    cases = member_cases(members)
    cases["omega"], cases["mu"] = 3 * generator.random(count) ** 2 * (generator.random(count) < 0.9), inf
    share = generator.random(count)
    share = np.where(generator.random(count) < 0.1, 0.02 * share**3, 1.05 * share)
    cases["nu"] = share * analyse(MemberBatch([column]), cases)["nu"]
    return cases
