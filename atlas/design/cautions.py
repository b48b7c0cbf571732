"""What looks like a slip in a load case, or leaves the range of the method. A caution does not fail a column."""

from collections.abc import Iterator

from atlas.design.bars import Bars, with_bars
from atlas.design.cases import BRACED, CANTILEVER, UNBRACED, LoadCase, Plane
from atlas.design.detailing import cage_of, is_close_enough
from atlas.design.methods.choice import METHODS
from atlas.design.restraints import restraint_cautions
from atlas.mechanics.codes import aci
from atlas.mechanics.section.cages import cage_fault
from atlas.paper.edition import Edition

_ROUNDING = 0.005
"""Lengths that differ by less than this share are taken as equal."""


def cautions_of(case: LoadCase, edition: Edition) -> list[str]:
    found = [*_on_lengths(case, edition), *restraint_cautions(case, edition)] if case.is_slender else []
    if case.has_given_bars and case.given_steel:
        cage, rules = cage_of(case, case.given_steel), case.detailing
        if cage_fault(cage, rules) is None and not is_close_enough(cage, case):
            pitch, limit = (edition.number(1000 * value, 0) for value in (cage.pitch, rules.greatest_pitch))
            found.append(
                edition.say(
                    "The bars lie up to {pitch} mm apart, and the code allows {limit} mm†: add bars between them.",
                    pitch=pitch,
                    limit=limit,
                )
            )
    return [*(slip.text(edition) for slip in case.slips), *found, *METHODS[case.method].cautions(case, edition)]


def cover_cautions(case: LoadCase, bars: Bars | None, edition: Edition) -> Iterator[str]:
    """Under ACI 318, for bars that are chosen or given."""
    if not case.aci or not (bars or (case.has_given_bars and case.given_steel)):
        return
    if bars:
        case = case._replace(column=with_bars(case, bars)[0], given_steel=bars.area)
    cage = cage_of(case, case.given_steel or 0.0)
    clear = cage.spare_cover + cage.thinnest - aci.tie_diameter(cage.thinnest)
    if clear < aci.CLEAR_COVER * (1 - _ROUNDING):
        yield edition.say(
            "The ties have {cover} of clear cover, and a column cast in place needs 1.5 in. The cover of a schedule "
            "runs to the axis of the bars.",
            cover=case.units.side.text(edition, clear),
        )


def _on_lengths(case: LoadCase, edition: Edition) -> Iterator[str]:
    say, side, length = edition.say, case.units.side, case.units.length
    about_y, about_z = case.planes
    if case.lengths_by_deflection and abs(about_y.l0 - about_z.l0) > _ROUNDING * about_y.l0:
        in_y = f"l0y = {length.text(edition, about_z.l0)}", f"b = {side.text(edition, case.b)}"
        in_z = f"l0z = {length.text(edition, about_y.l0)}", f"h = {side.text(edition, case.h)}"
        yield say(
            "{l0y} went with {b} and Mz, and {l0z} with {h} and My. If the lengths are named by the axis of buckling, "
            "head them l0_about_y and l0_about_z.",
            l0y=in_y[0],
            b=in_y[1],
            l0z=in_z[0],
            h=in_z[1],
        )
    for plane, other, moment in ((about_y, about_z, "My"), (about_z, about_y, "Mz")):
        yield from _on_system(plane, case.length, moment, edition)
        if other.system == BRACED != plane.system and 0 < plane.l0 < other.l0:
            yield say(
                "The column can sway under {moment}, yet has its shorter effective length there. system_y is for "
                "deflection in y and goes with Mz: check that the directions are not swapped.",
                moment=moment,
            )


def _on_system(plane: Plane, length: float | None, moment: str, edition: Edition) -> Iterator[str]:
    if length is None or plane.l0 == 0:
        return
    ratio = plane.l0 / length
    times = edition.number(round(ratio, 2))
    if plane.system == BRACED and ratio > 1 + _ROUNDING:
        yield edition.say(
            "The effective length for {moment} is {times} times the length, which no braced column has. If it can "
            "sway, set its system to unbraced or cantilever: it may then need much more steel.",
            moment=moment,
            times=times,
        )
    least = {UNBRACED: 1, CANTILEVER: 2}.get(plane.system, 0.5)
    if ratio < least * (1 - _ROUNDING):
        yield edition.say(
            "The effective length for {moment} is {times} times the length, and its system has at least {least} times: "
            "check both.",
            moment=moment,
            times=times,
            least=edition.number(least),
        )
