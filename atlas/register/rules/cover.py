"""The cover of a column's steel."""

from collections.abc import Callable, Iterable

from atlas.mechanics.codes import aci_detailing
from atlas.mechanics.codes.aci import CLEAR_COVER, INCH
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.cover import (
    COARSE_AGGREGATE,
    CORROSIVE,
    FOR_COARSE_AGGREGATE,
    LEAST_COVER,
    LONG_LIFE,
    Cover,
    bond_cover,
)
from atlas.members import cover
from atlas.members.wishes import Surroundings, Wishes
from atlas.register.rule import Example, Statement, rule
from atlas.register.rules.aci import aci_rule
from atlas.register.rules.figures import exact, example_case, length_in, mm
from atlas.tools.phrases import Phrase


def _by_exposure(value_of: Callable[[str], str]) -> Iterable[str]:
    """Classes with one value share a line."""
    classes: dict[str, list[str]] = {}
    for name in CORROSIVE:
        classes.setdefault(value_of(name.lower()), []).append(name)
    return (f"{', '.join(names)}: {value}" for value, names in classes.items() if value)


def _axis(code: Code, given: Surroundings, bar: float, link: float) -> list[str]:
    case = example_case(code)._replace(wishes=Wishes(given))
    return [f"d_{{1}} = {length_in(code, cover.axis_distance(case, bar, link))}"]


@rule(Phrase("Nominal cover"), "cover.deviation_mm", "cover.durability_deviation_mm", is_national=True)
def nominal_cover(code: Code) -> Statement | None:
    if not (rules := code.cover):
        return None
    value: list[str | Phrase] = [
        f"c_{{nom}} = max(c_{{min,b}}; c_{{min,dur}}; {mm(LEAST_COVER)}) + Δc_{{dev}}",
        f"Δc_{{dev}} = {mm(rules.deviation)}",
    ]
    if rules.durability_deviation > rules.deviation:
        value.append(f"c_{{min,dur}} > {mm(LEAST_COVER)}: c_{{nom}} ≥ c_{{min,dur}} + {mm(rules.durability_deviation)}")
    value += [
        "c_{min,b} = Ø",
        f"d_{{g}} > {mm(COARSE_AGGREGATE)}: c_{{min,b}} = Ø + {mm(FOR_COARSE_AGGREGATE)}",
        Phrase("for the link and for the bar"),
        *[Phrase("c_{min,dur} is an input")] * (not rules.durability),
    ]
    return Statement(
        value,
        lambda: Example(
            ["c_{min,dur} = 25 mm", "Ø = 25 mm", "Ø_{w} = 8 mm"],
            _axis(code, Surroundings(c_min_dur=0.025), 0.025, 0.008),
        ),
        [Cover.nominal, bond_cover, cover.axis_distance],
    )


@rule(
    Phrase("Structural class"),
    "cover.structural_class",
    "cover.classes_for_long_life",
    "cover.one_class_less_from",
    is_national=True,
)
def structural_class(code: Code) -> Statement | None:
    if not ((rules := code.cover) and rules.durability):
        return None
    more, strengths = rules.classes_for_long_life, rules.one_class_less_from or {}
    value: list[str | Phrase] = [
        f"S{rules.structural_class}",
        Phrase("{count} classes more for {life} years", count=more, life=LONG_LIFE) if more else Phrase("for any life"),
    ]
    lines = _by_exposure(lambda name: f"f_{{ck}} ≥ {exact(strengths[name])}" if name in strengths else "")
    value += [Phrase("one class less in strong concrete"), *lines] * bool(strengths)
    return Statement(
        value,
        lambda: Example(
            ["XC3", "C35/45", Phrase("{life} years", life=LONG_LIFE)], [f"S{rules.class_of('XC3', LONG_LIFE, 35)}"]
        ),
        [Cover.class_of],
    )


@rule(Phrase("Cover for durability"), "cover.durability_mm", "cover.added_mm", is_national=True)
def durability_cover(code: Code) -> Statement | None:
    if not ((rules := code.cover) and (table := rules.durability)):
        return None

    def row(name: str) -> str:
        added = f" (+ {exact(1000 * rules.added[name])})" if rules.added.get(name) else ""
        return ", ".join(exact(1000 * each) for each in table[name]) + added

    return Statement(
        [Phrase("c_{min,dur} in mm for S1 to S6, with any Δc_{dur,γ} in brackets"), *_by_exposure(row)],
        lambda: Example(
            ["XD1", "C30/37", Phrase("{life} years", life=50)],
            [f"c_{{min,dur}} = {mm(rules.for_durability('XD1', 50, 30))}"],
        ),
        [Cover.for_durability],
    )


@aci_rule(Phrase("Clear cover"))
def clear_cover(code: Code) -> Statement:
    return Statement(
        [Phrase("{cover} in over the ties", cover=exact(CLEAR_COVER / INCH))],
        lambda: Example(["#8", "#3"], _axis(code, Surroundings(), INCH, 0.375 * INCH)),
        [aci_detailing.cover_of_ties, cover.axis_distance],
    )


@aci_rule(Phrase("Cover by exposure"))
def exposure_cover(code: Code) -> Statement:
    value = Phrase("in weather, 2 in over bars from #6"), Phrase("3 in if cast against earth")
    return Statement(
        value,
        lambda: Example(
            [aci_detailing.WEATHER, "#8", "#3"], _axis(code, Surroundings((aci_detailing.WEATHER,)), INCH, 0.375 * INCH)
        ),
        [aci_detailing.cover_of_ties, aci_detailing.cover_of_bar],
    )
