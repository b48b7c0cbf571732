"""The limits on the steel, the bars and the outline of a column."""

from math import inf

from atlas.mechanics.codes.aci import INCH
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.detailing import GREATEST_PITCH, LEAST_HEIGHT, Detailing, least_length
from atlas.mechanics.section import cages
from atlas.members.laps import is_too_much_for_laps
from atlas.members.load_case import LoadCase
from atlas.register.rule import Example, Statement, is_any, rule
from atlas.register.rules.figures import (
    NONE,
    about,
    exact,
    example_case,
    fraction,
    greatest,
    length_in,
    mm,
    verdict,
)
from atlas.tools.phrases import Phrase

_SQUARE = "*b* = *h* = 400 mm"


def _admits(rules: Detailing, fault: str, diameter: float, axis_distance: float = 0.06, pitch: float = 0.2) -> Phrase:
    return verdict(fault not in cages.cage_faults(cages.even_cage(diameter, axis_distance, (pitch,), rules), rules))


@rule(Phrase("Least steel by the area"), "least_steel_ratio", is_national=True, is_for=is_any)
def least_steel_ratio(code: Code) -> Statement:
    rules = code.detailing
    return Statement(
        [f"A_{{s}} ≥ {exact(rules.least_ratio)} A_{{c}}" if rules.least_ratio else NONE],
        lambda: Example([_SQUARE, "*N* = 0"], [f"A_{{s}} ≥ {about(1e4 * rules.least_steel(0.16, 0.0, 435.0))} cm²"]),
        [Detailing.least_steel],
    )


@rule(Phrase("Least steel by the force"), "least_force_share", "least_force_stress", is_national=True)
def least_force_share(code: Code) -> Statement:
    rules = code.detailing
    stress = "f_{yd}" if rules.least_force_stress == inf else f"min(f_{{yd}}; {exact(rules.least_force_stress)} MPa)"
    return Statement(
        [f"A_{{s}} ≥ {exact(rules.least_force_share)} N_{{Ed}}/{stress}" if rules.least_force_share else NONE],
        lambda: Example(
            ["N_{Ed} = 3000 kN", "f_{yd} = 435 MPa"],
            [f"A_{{s}} ≥ {about(1e4 * rules.least_steel(0.0, 3000.0, 435.0))} cm²"],
        ),
        [Detailing.least_steel, Detailing.least_share],
    )


@rule(Phrase("Greatest steel"), "greatest_steel_ratio", "greatest_includes_laps", is_national=True, is_for=is_any)
def greatest_steel(code: Code) -> Statement:
    rules = code.detailing
    where = Phrase("at laps too") if rules.greatest_includes_laps else Phrase("outside laps")
    return Statement(
        [f"A_{{s}} ≤ {exact(rules.greatest_ratio)} A_{{c}}", where],
        lambda: Example([_SQUARE], [f"A_{{s}} ≤ {about(1e4 * example_case(code).greatest_steel)} cm²"]),
        [vars(LoadCase)["greatest_steel"].fget, is_too_much_for_laps],
    )


@rule(Phrase("Least bar"), "least_bar_mm", is_national=True, is_for=is_any)
def least_bar(code: Code) -> Statement | None:
    rules = code.detailing
    if code.is_aci and not rules.least_bar:
        return None
    return Statement(
        [f"Ø ≥ {mm(rules.least_bar)}" if rules.least_bar else NONE],
        lambda: Example(["Ø = 10 mm"], [_admits(rules, cages.THIN, 0.010)]),
        [cages.cage_faults],
    )


@rule(
    Phrase("Gap between bars"),
    "least_gap_mm_and_diameters",
    "aggregate_gap_mm_and_grains",
    is_national=True,
    is_for=is_any,
)
def bar_gap(code: Code) -> Statement:
    rules = code.detailing
    (length, diameters), (added, grains) = rules.least_gap, rules.aggregate_gap
    by_aggregate = f"{fraction(grains)} d_{{g}}".removeprefix("1 ") + f" + {length_in(code, added)}" * bool(added)
    bar, grain = (INCH, 1.5 * INCH) if code.is_aci else (0.020, 0.032)
    return Statement(
        [f"*a* ≥ {greatest(length_in(code, length), f'{exact(diameters)} Ø'.removeprefix('1 '), by_aggregate)}"],
        lambda: Example(
            [f"Ø = {length_in(code, bar)}", f"d_{{g}} = {length_in(code, grain)}"],
            [f"*a* ≥ {length_in(code, rules.with_aggregate(grain).gap_for(bar))}"],
        ),
        [Detailing.gap_for],
    )


@rule(Phrase("Aggregate, unless it is given"), "aggregate_mm", is_for=is_any)
def aggregate(code: Code) -> Statement | None:
    rules = code.detailing
    if not rules.aggregate:
        return None
    return Statement(
        [f"d_{{g}} = {length_in(code, rules.aggregate)}"],
        lambda: Example(["Ø = 16 mm"], [f"*a* ≥ {length_in(code, rules.with_aggregate(None).gap_for(0.016))}"]),
        [Detailing.with_aggregate],
    )


@rule(Phrase("Greatest spacing of bars"), "greatest_pitch_mm", "greatest_side_of_four_bars_mm", is_for=is_any)
def bar_pitch(code: Code) -> Statement | None:
    rules = code.detailing
    if rules.greatest_pitch == inf:
        return None

    def example() -> Example:
        cage = cages.even_cage(0.020, 0.05, (0.35,), rules)
        is_kept = cages.keeps_closer_pitch(cage, rules, 0.45, is_round=False)
        return Example(["*b* = *h* = 450 mm", "*s* = 350 mm"], [verdict(is_kept)])

    value: list[str | Phrase] = [f"*s* ≤ {mm(rules.greatest_pitch)}"]
    if (side := rules.greatest_side_of_four_bars) and (side, rules.greatest_pitch) != (GREATEST_PITCH, GREATEST_PITCH):
        value.append(Phrase("one bar a corner is enough up to sides of {side}", side=mm(side)))
    return Statement(value, example, [cages.keeps_closer_pitch, cages.cage_faults])


@rule(Phrase("Cover for bond"), is_for=is_any)
def bar_cover(code: Code) -> Statement:
    return Statement(
        ["*c* ≥ Ø"],
        lambda: Example(["Ø = 32 mm", "d_{1} = 45 mm"], [_admits(code.detailing, cages.OUTSIDE, 0.032, 0.045)]),
        [cages.even_cage, cages.cage_faults],
    )


@rule(Phrase("Bars that are chosen for a ring"), is_for=is_any)
def ring_bars(code: Code) -> Statement:
    return Statement(
        [Phrase("an even number, and at least {count}", count=cages.LEAST_IN_A_RING)],
        lambda: Example([Phrase("up to {count} bars", count=11)], list(map(str, cages.counts_in_a_ring(11)))),
        [cages.counts_in_a_ring],
    )


@rule(Phrase("Least side"), "least_side_mm", "least_precast_side_mm", is_for=is_any)
def least_side(code: Code) -> Statement | None:
    rules = code.detailing
    if not (rules.least_side or rules.least_precast_side):
        return None
    value: list[str | Phrase] = [f"*b* ≥ {mm(rules.least_side)}"]
    value += [Phrase("{side} if it is cast lying", side=mm(rules.least_precast_side))] * bool(rules.least_precast_side)
    return Statement(
        value,
        lambda: Example(["*b* = 180 mm"], [verdict(not rules.is_too_thin(0.18, 0.4, "persistent"))]),
        [Detailing.is_too_thin],
    )


@rule(Phrase("A column, and not a wall"), "greatest_aspect")
def wall(code: Code) -> Statement:
    rules = code.detailing
    return Statement(
        [f"*h* ≤ {exact(rules.greatest_aspect)} *b*"],
        lambda: Example(["*b* = 250 mm", "*h* = 1100 mm"], [verdict(not rules.is_wall(0.25, 1.1))]),
        [Detailing.is_wall],
    )


@rule(Phrase("Least length of a column"), is_for=is_any)
def least_height(code: Code) -> Statement:
    return Statement(
        [f"*l* ≥ {exact(LEAST_HEIGHT)} {'min' if code.is_aci else 'max'}(*b*; *h*)"],
        lambda: Example(["*b* = 300 mm", "*h* = 500 mm"], [f"*l* ≥ {mm(least_length(0.3, 0.5, is_aci=code.is_aci))}"]),
        [least_length],
    )
