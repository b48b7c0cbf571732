"""Which end of a column is its top. A force table does not say, but the column's weight shows it."""

import logging

import numpy as np

from atlas.design.forces.members import ForceLines
from atlas.design.forces.sections import Sections
from atlas.tools.arrays import Flags, Floats

MOST_WEIGHT = 100.0
"""No column weighs more kN/m³ than this, which is three times the design weight of concrete."""

_NOISE = 0.05
"""A change of N by fewer kN than this may be rounding."""
_CLEAR_MAJORITY = 2.0

log = logging.getLogger("atlas")


def starts_at_top(lines: ForceLines, sections: Sections, areas: Floats) -> Flags:
    """Whether the first station of each line is its top. `areas` go by member.

    Between two stations compression grows downwards by the column's weight. A jump, or a change that no weight
    explains, comes from something joined to the column, which may carry as well as load it. That decides only where
    nothing else does.
    """
    x, axial = lines.stations["x"], lines.stations["N"]
    axial = np.where(lines.is_envelope[lines.line], lines.greatest_at_place(axial), axial)
    step, change = lines.following(x) - x, lines.following(axial) - axial
    is_weight = abs(change) <= MOST_WEIGHT * areas[lines.stations["member"]] * step
    upwards, downwards = (
        lines.by_member(np.add.reduceat(step * (is_weight & (sign * change > _NOISE)), lines.first)) for sign in (1, -1)
    )
    is_sure = np.maximum(upwards, downwards) > _CLEAR_MAJORITY * np.minimum(upwards, downwards)
    grows = lines.by_member(lines.rise(axial) + _NOISE) < 0
    inferred = np.where(is_sure, downwards > upwards, grows)

    members = lines.export.members
    stated = np.array([sections.starts.get(member, "") for member in members])[lines.member]
    is_open, from_top = stated == "", np.where(stated == "", inferred, stated == "top")
    if (shown := is_open & is_sure & from_top).any():
        log.warning(f"Assumed to start at the top, as their own weight shows: {lines.columns(shown)}.")
    if (contrary := is_sure & (from_top != inferred)).any():
        log.warning(f"Caution: starts_at was followed, but their own weight says otherwise: {lines.columns(contrary)}.")
    matters = np.array([member in sections.with_unlike_ends for member in members])[lines.member]
    for end, unsure in (("bottom", is_open & ~is_sure & ~from_top), ("top", is_open & ~is_sure & from_top)):
        if unsure.any():
            opening = "Caution: it is unsure" if (unsure & matters).any() else "It is unsure"
            log.warning(
                f"{opening} which end of {lines.columns(unsure)} is the top, as the forces show no own weight. "
                f"Assumed: the first station is the {end}. This matters for a cantilever and a whole member; say it "
                "by the header starts_at in the sections, or by --set starts_at=top or bottom."
            )
    return from_top
