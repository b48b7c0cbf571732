"""What looks like a slip in a load case, or leaves the range of the method. A caution does not fail a column."""

from collections.abc import Iterator

from atlas.design.detailing import cage_of, is_close_enough
from atlas.design.existing import remarks_on
from atlas.design.methods.choice import METHODS
from atlas.design.old_materials import grade_cautions
from atlas.design.restraints import restraint_cautions
from atlas.design.words import rounded_up
from atlas.mechanics.codes.detailing import LEAST_HEIGHT, least_length
from atlas.mechanics.codes.linear_creep import GREATEST_LINEAR_STRESS
from atlas.mechanics.section.cages import cage_fault
from atlas.members.load_case import BRACED, CANTILEVER, UNBRACED, LoadCase, Plane
from atlas.paper.edition import Edition
from atlas.register.entries import dagger

_ROUNDING = 0.005
"""Lengths that differ by less than this share are taken as equal."""


def cautions_of(case: LoadCase, edition: Edition) -> list[str]:
    found = [*_on_lengths(case, edition), *restraint_cautions(case, edition)] if case.is_slender else []
    found += [*_on_height(case, edition), *_on_thin_side(case, edition), *_on_lasting_stress(case, edition)]
    if case.has_given_bars and case.given_steel and not case.existing:
        cage, rules = cage_of(case, case.given_steel), case.detailing
        if cage_fault(cage, rules) is None and not is_close_enough(cage, case):
            pitch, limit = (edition.number(1000 * value, 0) for value in (cage.pitch, rules.greatest_pitch))
            found.append(
                edition.say(
                    "The bars lie up to {pitch} mm apart, and the code allows {limit} mm{dagger}: add bars between "
                    "them.",
                    dagger=dagger(case.column.rules, "bar_pitch"),
                    pitch=pitch,
                    limit=limit,
                )
            )
    found += [*grade_cautions(case, edition), *remarks_on(case, edition)]
    return [*(slip.text(edition) for slip in case.slips), *found, *METHODS[case.method].cautions(case, edition)]


def _on_height(case: LoadCase, edition: Edition) -> Iterator[str]:
    least, units = least_length(case.b, case.h, is_aci=case.column.is_aci), case.units
    length = case.length or max(plane.l0 / (2 if plane.system == CANTILEVER else 1) for plane in case.planes)
    if 0 < length < least * (1 - _ROUNDING):
        text = edition.say(
            "A length of {length} is less than three times the side of {side}. So short a member is no column by the "
            "code, and its sections do not stay plane: check it with struts and ties.",
            length=units.length.text(edition, length),
            side=units.side.text(edition, least / LEAST_HEIGHT),
        )
        yield text if case.length else f"{text} {edition.say('If the member is longer, give its length.')}"


def _on_thin_side(case: LoadCase, edition: Edition) -> Iterator[str]:
    rules, factors = case.detailing, case.column.rules.factors
    if case.existing or not case.is_too_thin or rules.is_too_thin(case.b, case.h, "precast"):
        return
    yield edition.say(
        "The least side is {least}, but {precast} in a precast column that is cast lying. For such a column, give "
        "situation = precast.",
        least=case.units.side.text(edition, rules.least_side),
        precast=case.units.side.text(edition, rules.least_precast_side),
    )
    if (gamma_c := factors["precast"][0]) < factors["persistent"][0]:
        yield edition.say(
            "That also lowers gamma_c to {gamma_c}, for works with constant supervision.",
            gamma_c=edition.number(gamma_c),
        )


def _on_lasting_stress(case: LoadCase, edition: Edition) -> Iterator[str]:
    if case.lasting_stress > GREATEST_LINEAR_STRESS:
        yield edition.say(
            "N_qp gives a mean stress of {share} f_ck at the age of loading, and creep is linear only up to 0.45 f_ck. "
            "Unless you have allowed for that, multiply the creep by exp(1.5 ({share} − 0.45)), and give it as phi_inf "
            "or phi_ef.",
            share=edition.number(rounded_up(case.lasting_stress, 2), 2),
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
