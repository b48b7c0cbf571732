"""Compare the table of sections with the sections of the model, where the exported files hold them."""

import logging
import math

from atlas.design.forces.choosing import listed
from atlas.design.forces.export import Export
from atlas.design.forces.modelled import Profile
from atlas.design.forces.sections import Sections
from atlas.design.forces.statics import Trust
from atlas.tools.problems import InputError

_SAME_SIDE = 0.01
_METRIC_UNITS = 1.0, 0.01, 0.001
_MOST_NAMED = 20

log = logging.getLogger("atlas")


def compare_sections(export: Export, sections: Sections, trust: Trust) -> None:
    """A section may be changed after the analysis. But one whose long side lies the other way is most likely a slip."""
    turned, changed, same, unknown = [], [], [], []
    for column, member in zip(export.members, export.modelled, strict=True):
        profile = member.profile
        if (given := sections.outlines.get(column)) is None:
            continue
        if profile is None:
            unknown.append(column)
            continue
        modelled = _in_metres(profile, given)
        if export.is_across(trust.depth_along):
            modelled = modelled.turned()
        both = f"column {column} is {_described(given)} in {sections.source}, but {_described(modelled)} in the model"
        if _long_side(given) * _long_side(modelled) < 0:
            turned.append(both)
        elif _agree(given, modelled):
            same += [column] * (column not in sections.modelled)
        else:
            changed.append(both)
    if turned and not trust.turned_sections:
        cure = (
            "The long side is turned by 90°, so each moment would meet the wrong side. Exchange b and h, or check "
            "--depth-along; if the column is really to be built turned, give --allow-turned"
        )
        raise InputError("\n".join([*_shortened(turned), cure]))
    for line in _shortened([f"{both}: it is turned by 90°" for both in turned] + changed):
        log.warning(f"Caution: {line}.")
    if same:
        log.info(f"The sections agree with those of the model: {listed(same)}.")
    if unknown:
        log.info(f"Not compared with the model, as the files give no b and h for them: {listed(unknown)}.")


def _in_metres(profile: Profile, given: Profile) -> Profile:
    """Sizes without a unit have the one that brings them nearest to the given section."""
    if profile.has_unit:
        return profile
    ratio = profile.width * profile.depth / (given.width * given.depth)
    factor = min(_METRIC_UNITS, key=lambda factor: abs(math.log(ratio * factor**2)))
    return Profile(factor * profile.width, factor * profile.depth, profile.shape, has_unit=True)


def _long_side(profile: Profile) -> int:
    """1 if the depth is the long side, -1 if the width is, and 0 for a square."""
    if math.isclose(profile.depth, profile.width, rel_tol=_SAME_SIDE):
        return 0
    return 1 if profile.depth > profile.width else -1


def _agree(given: Profile, modelled: Profile) -> bool:
    sides = (given.width, modelled.width), (given.depth, modelled.depth)
    return modelled.shape in ("", given.shape) and all(math.isclose(*pair, rel_tol=_SAME_SIDE) for pair in sides)


def _described(profile: Profile) -> str:
    if profile.shape == "round":
        return f"round with a diameter of {100 * profile.depth:.4g} cm"
    sides = f"b x h = {100 * profile.width:.4g} x {100 * profile.depth:.4g} cm"
    return sides if profile.shape in ("", "rectangle") else f"of the shape '{profile.shape}' with {sides}"


def _shortened(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_NAMED
    return lines[:_MOST_NAMED] + [f"and so are {more:,} more columns"] * (more > 0)
