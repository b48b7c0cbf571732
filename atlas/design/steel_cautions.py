"""The cautions that follow from the steel or the bars of a designed column."""

from collections.abc import Iterable, Iterator
from math import isnan

from atlas.design.bars import Bars, with_bars
from atlas.design.designs import SHORTER, STIFFER, CaseDesign, ColumnDesign, Variant, worst_first
from atlas.design.detailing import cage_of
from atlas.design.methods.member.stiffer import spring_caution
from atlas.design.words import rounded_up
from atlas.mechanics.codes import aci
from atlas.mechanics.section.cages import CROWDED, OUTSIDE, cage_faults
from atlas.members.laps import lap_cautions
from atlas.members.load_case import LoadCase
from atlas.paper.edition import Edition

_ROUNDING = 0.005


def steel_cautions(column: ColumnDesign, edition: Edition) -> list[str]:
    """Those that hold for all its load cases."""
    case = column.governing.case
    if case.existing:
        return list(_on_cover_of_ties(case, None, edition))
    needed = max(column.steel, column.bars.area if column.bars else 0.0)
    in_use = needed if case.given_steel is None else case.given_steel
    return [
        *lap_cautions(in_use / case.area, case.detailing, edition),
        *_on_cover_of_ties(case, column.bars, edition),
        *_on_given_bars(column, edition),
    ]


def variant_cautions(designs: Iterable[CaseDesign], edition: Edition) -> list[str]:
    """Of each cause, for the case that needs most."""
    pairs = [(design.case, variant) for design in designs for variant in design.variants]
    worst = {pair[1].cause: pair for pair in sorted(pairs, key=lambda pair: worst_first(pair[1].steel))}
    return [variant_caution(*worst[cause], edition) for cause in sorted(worst)]


def variant_caution(case: LoadCase, variant: Variant, edition: Edition) -> str:
    say, area = edition.say, case.units.area
    steel = say("more steel than it can hold")
    if not isnan(variant.steel):
        steel = f"{edition.number(rounded_up(*area.of(variant.steel)), area.decimals)} {area.name}"
    if variant.cause == STIFFER:
        return spring_caution(case, variant.check.case, steel, edition)
    if variant.cause != SHORTER:
        return say(
            "The first-order moment is nearly constant, for which the code points to c = 8 in place of 10. The column "
            "then needs {steel}. Give curvature_c to choose.",
            steel=steel,
        )
    lengths = [
        f"l0_about_{axis} = {case.units.length.text(edition, shorter.l0)}"
        for axis, given, shorter in zip("yz", case.planes, variant.check.case.planes, strict=True)
        if shorter.l0 < given.l0
    ]
    return say(
        "A length that is rounded up is not the safe side here: with {lengths}, a step in the code’s rules makes the "
        "column need {steel}. Provide that, unless the length is exact.",
        lengths=edition.listing(lengths),
        steel=steel,
    )


def _on_cover_of_ties(case: LoadCase, bars: Bars | None, edition: Edition) -> Iterator[str]:
    """Under ACI 318, for bars that are chosen or given."""
    if not case.aci or not (bars or (case.has_given_bars and case.given_steel)):
        return
    if bars:
        case = case._replace(column=with_bars(case, bars)[0], given_steel=bars.area)
    cage = cage_of(case, case.given_steel or 0.0)
    clear = aci.tie_cover(cage.spare_cover + cage.thinnest, cage.thinnest)
    if clear < aci.CLEAR_COVER * (1 - _ROUNDING):
        yield edition.say(
            "The ties have {cover} of clear cover, and a column cast in place needs 1.5 in. The cover of a schedule "
            "runs to the axis of the bars.",
            cover=case.units.side.text(edition, clear),
        )


def _on_given_bars(column: ColumnDesign, edition: Edition) -> Iterator[str]:
    """What they lack, and whether the column fails for nothing else."""
    case, say = column.governing.case, edition.say
    if not (case.has_given_bars and (steel := case.given_steel)):
        return
    cage, rules, side = cage_of(case, steel), case.detailing, case.units.side
    faults = cage_faults(cage, rules)
    if faults and all(design.status in faults for design in column.cases):
        yield say(
            "The strength suffices, with a utilisation of {utilisation}: the column fails only for the detailing of "
            "its bars. If it stands already, give situation = existing.",
            utilisation=edition.number(rounded_up(column.governing.utilisation, 3), 3),
        )
    if OUTSIDE in faults:
        yield say(
            "The cover over the bars is {lack} less than their diameter, which bond asks for.",
            lack=side.text(edition, -cage.spare_cover),
        )
    if CROWDED in faults and CROWDED not in cage_faults(cage_of(case._replace(aggregate=0.0), steel), rules):
        yield say(
            "The gap between the bars is {lack} too narrow for an aggregate of {size}. If yours is finer, give it as "
            "aggregate.",
            lack=side.text(edition, -cage.spare_gap),
            size=side.text(edition, rules.aggregate),
        )
