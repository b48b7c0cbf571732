"""Load cases tried again with a small change that an engineer would take for harmless, but that needs more steel."""

from collections.abc import Iterator, Sequence
from math import floor, isnan

import numpy as np

from atlas.design.designs import (
    SHORTER,
    SLIGHTLY_SHORTER,
    CaseDesign,
    ColumnDesign,
    Variant,
    designed_members,
    worst_first,
)
from atlas.design.methods.choice import needs_of, trial_of, variants_of
from atlas.members.checks import ECCENTRICITY, end_checks
from atlas.members.load_case import LoadCase
from atlas.members.moments import slenderness, slenderness_limit

NOTABLY_MORE = 1.01


def with_variants(columns: Sequence[ColumnDesign]) -> list[ColumnDesign]:
    """Each case gets the worst variant of each cause that needs notably more steel than its column has."""
    designs = [design for column in columns for design in column.cases]
    enough = [NOTABLY_MORE * _steel_at_hand(column) for column in columns for _ in column.cases]
    tried = [
        (at, variant) for at, variants in enumerate(_variants(designs)) if not isnan(enough[at]) for variant in variants
    ]
    # Showing that an amount of steel is enough takes far less time than finding the least one.
    trial = trial_of([variant.check for _, variant in tried], [enough[at] for at, _ in tried])
    failed = [pair for pair, is_met in zip(tried, trial(np.ones(len(tried))), strict=True) if not is_met]
    needs = needs_of([variant.check for _, variant in failed])
    worst: list[dict[str, Variant]] = [{} for _ in designs]
    for (at, variant), need in sorted(zip(failed, needs, strict=True), key=lambda pair: worst_first(pair[1].omega)):
        worst[at][variant.cause] = variant._replace(steel=need.omega * variant.check.case.steel_per_omega)
    found = iter(worst)
    return [
        column._replace(cases=[design._replace(variants=tuple(next(found).values())) for design in column.cases])
        for column in columns
    ]


def _steel_at_hand(column: ColumnDesign) -> float:
    """NaN if no steel is enough. Given steel that falls short is reported as such, and no variant is to blame."""
    return max(column.steel, column.governing.case.given_steel or 0.0)


def _variants(designs: list[CaseDesign]) -> list[list[Variant]]:
    members = designed_members(designs)
    steel = [designs[at].steel for at in members]
    of_methods = dict(zip(members, variants_of(list(members.values()), steel), strict=True))
    return [[*at_slenderness_limit(design.case), *of_methods.get(at, ())] for at, design in enumerate(designs)]


def at_slenderness_limit(case: LoadCase) -> Iterator[Variant]:
    """The least eccentricity of each direction that is only just slender enough for the code to waive it."""
    if not (case.is_slender and case.detailing.waives_least_eccentricity):
        return
    for axis, plane in enumerate(case.planes):
        limit = slenderness_limit(case, plane, 0.0)
        if SLIGHTLY_SHORTER * slenderness(case, plane) <= limit < slenderness(case, plane):
            in_whole_centimetres = floor(100 * plane.l0 * limit / slenderness(case, plane) - 1e-6) / 100
            checks = end_checks(case.with_length(axis, in_whole_centimetres))
            yield from (Variant(SHORTER, check) for check in checks if check.name == ECCENTRICITY)
