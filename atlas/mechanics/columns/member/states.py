"""The deflected shape and the total moments along a whole member."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from atlas.mechanics.columns.column import Column
from atlas.mechanics.columns.member.batch import MemberBatch
from atlas.mechanics.columns.member.model import segments_of
from atlas.mechanics.columns.member.spans import BendingPlane, Loaded, member_cases
from atlas.mechanics.columns.model import model_of
from atlas.mechanics.columns.states import planes_of
from atlas.mechanics.section.forces import section_forces
from atlas.tools.arrays import Floats


class MemberDeflection(NamedTuple):
    """The state after creep, with the imperfection that gives the greatest total moment. NaN if it is not carried."""

    x: Floats
    total: Floats
    """[station, axis]: mu_y and mu_z."""
    deflection: Floats
    """[station, axis]: in z over h, and in y over b. It leaves the imperfection out, and counts from the bottom's axis.

    Positive is the side to which positive moments push the member: a braced one in its span, any other at its top.
    """


def shapes_of(column: Column, members: Sequence[Loaded], omega: Floats) -> list[MemberDeflection]:
    """The members must be in compression. `omega` holds the steel of each."""
    cases, x = member_cases(members), np.linspace(0, 1, segments_of(column) + 1)
    cases["omega"] = omega
    planes = planes_of(MemberBatch([column]), cases, len(x))
    forces, _ = section_forces(model_of(column)["section"], omega[:, None], np.nan_to_num(planes))
    totals = np.where(np.isfinite(planes), forces, np.nan)[..., 1:]
    shapes = []
    for member, member_planes, total in zip(members, planes, totals, strict=True):
        lines = zip((member.about_y, member.about_z), member_planes.T[1:], total.T, strict=True)
        shapes.append(MemberDeflection(x, total, np.column_stack([_deflection(x, *line) for line in lines])))
    return shapes


def _deflection(x: Floats, bending: BendingPlane, curvature: Floats, total: Floats) -> Floats:
    kinks = curvature * np.where((x > 0) & (x < 1), 1.0, 0.5) * x[1]
    from_chord = (np.minimum.outer(x, x) - np.outer(x, x)) @ kinks
    if not bending.sways:
        return from_chord * bending.length**2 / 1000
    # The chord turns as far as the moment in the stiffer spring shows.
    span = bending.span
    if span.bottom_spring >= span.top_spring:
        turn = x @ kinks + (total[-1] - span.bottom * bending.line.greatest) / span.bottom_spring
    else:
        turn = (span.top * bending.line.greatest - total[0]) / span.top_spring - (1 - x) @ kinks
    return (turn * (1 - x) - from_chord) * bending.length**2 / 1000
