"""Links, cross-ties, spirals and laps."""

from atlas.mechanics.codes import aci_detailing
from atlas.mechanics.codes.aci import INCH, KSI
from atlas.mechanics.codes.code import Code
from atlas.mechanics.codes.laps import THICK_FROM, TRANSVERSE_FROM, Laps, transverse_spacing
from atlas.mechanics.codes.links import CLOSER_AT_LAPS_BEYOND, LEAST_LINKS_IN_A_LAP, REACH, Links, is_within_reach
from atlas.members import laps
from atlas.members.cross_ties import cross_ties as ties_of
from atlas.members.links import links_of
from atlas.register.rule import Example, Statement, is_any, rule
from atlas.register.rules.aci import aci_rule
from atlas.register.rules.figures import (
    about,
    exact,
    example_bars,
    example_case,
    greatest,
    length_in,
    mm,
    share_of,
    verdict,
)
from atlas.tools.phrases import Phrase

_OF_LINKS = "least_mm least_mm_around_bars_over_32 share_of_bar spacing_in_bars greatest_spacing_mm closer_share"


@rule(Phrase("Links"), *(f"links.{key}" for key in _OF_LINKS.split()), is_national=True)
def links(code: Code) -> Statement | None:
    if not (rules := code.detailing.links):
        return None
    value: list[str | Phrase] = [f"Ø_{{w}} ≥ {greatest(mm(rules.least), share_of(rules.share_of_bar, 'Ø'))}"]
    value += [f"Ø > 32 mm: Ø_{{w}} ≥ {mm(rules.least_around_thick_bars)}"] * bool(rules.least_around_thick_bars)
    value += [
        f"*s* ≤ min({exact(rules.spacing_in_bars)} Ø; *b*; {mm(rules.greatest_spacing)})",
        Phrase("{share} *s* over the greater side next to beams and slabs", share=exact(rules.closer_share)),
        Phrase(
            "the same along laps of bars over {bar}, with at least {count} links",
            bar=mm(CLOSER_AT_LAPS_BEYOND),
            count=LEAST_LINKS_IN_A_LAP,
        ),
    ]
    return Statement(
        value,
        lambda: Example(
            ["Ø = 16 mm", "*b* = 350 mm"],
            [
                f"Ø_{{w}} ≥ {mm(rules.diameter(0.016))}",
                f"*s* = {mm(rules.spacing(0.016, 0.35))}",
                mm(rules.closer_spacing(0.016, 0.35)),
            ],
        ),
        [Links.diameter, Links.spacing, Links.closer_spacing, Links.lap_spacing],
    )


@rule(Phrase("Cross-ties"), "links.corner_bars_and_reach", is_for=is_any)
def cross_ties(code: Code) -> Statement | None:
    def example() -> Example:
        count = len(ties_of(example_case(code), example_bars(0.020, a_side=3), 0.008))
        given = ["*b* = *h* = 400 mm", "8 Ø20", "d_{1} = 50 mm", "Ø_{w} = 8 mm"]
        return Example(given, [Phrase("{count} cross-ties", count=count)])

    if code.is_aci:
        unheld = Phrase("every second bar is held, and no other lies over 6 in clear from those beside it")
        return Statement(
            [unheld],
            lambda: Example(
                [Phrase("a bar without a tie, 7 in clear from the next")],
                [verdict(aci_detailing.may_go_unheld(1, 7 * INCH))],
            ),
            [ties_of, aci_detailing.may_go_unheld],
        )
    if not (rules := code.detailing.links):
        return None
    value = [Phrase("no bar lies over {reach} from one that is held, between the axes", reach=mm(REACH))]
    if rules.corner_bars_and_reach:
        bars, reach = rules.corner_bars_and_reach
        value.append(
            Phrase(
                "a corner holds up to {count} bars within {reach} Ø_{w}, and each other bar gets a cross-tie",
                count=bars,
                reach=exact(reach),
            )
        )
    return Statement(value, example, [ties_of, is_within_reach, Links.is_held_by_corner])


@aci_rule(Phrase("Spacing of ties"))
def tie_spacing(code: Code) -> Statement:
    return Statement(
        ["*s* ≤ min(16 d_{b}; 48 d_{tie}; *b*)"],
        lambda: Example(
            ["#10", "#3", "*b* = 20 in"],
            [f"*s* = {length_in(code, aci_detailing.tie_spacing(1.27 * INCH, 0.375 * INCH, 20 * INCH))}"],
        ),
        [aci_detailing.tie_spacing],
    )


@aci_rule(Phrase("Size and pitch of a spiral"))
def spiral_pitch(code: Code) -> Statement:
    value = (
        f"d_{{sp}} ≥ {length_in(code, aci_detailing.LEAST_SPIRAL)}",
        "max(1 in; 4/3 d_{g}) ≤ *s* − d_{sp} ≤ 3 in",
        "ρ_{s} = A_{sp} π (D_{ch} − d_{sp})/(A_{ch} *s*)",
        "f_{yt} = f_{y}",
    )

    def example() -> Example:
        least, most = (length_in(code, pitch) for pitch in aci_detailing.spiral_pitches(0.5 * INCH, INCH))
        return Example(["#4", "d_{g} = 1 in"], [f"{least} ≤ *s* ≤ {most}"])

    return Statement(value, example, [aci_detailing.spiral_pitches, links_of])


@rule(Phrase("Bond strength"), "laps.alpha_ct", is_national=True)
def bond_strength(code: Code) -> Statement | None:
    if not (rules := code.laps):
        return None
    value = (
        "f_{bd} = 2.25 η_{2} α_{ct} 0.7 f_{ctm}/γ_{c}",
        f"α_{{ct}} = {exact(rules.alpha_ct)}",
        "η_{2} = (132 − Ø)/100 ≤ 1",
        Phrase("in good bond, with f_{ctm} of at most C60/75"),
    )
    return Statement(
        value,
        lambda: Example(
            ["C30/37", "Ø = 20 mm", "γ_{c} = 1.5"], [f"f_{{bd}} = {about(rules.bond_strength(0.020, 30, 1.5))} MPa"]
        ),
        [Laps.bond_strength],
    )


@rule(Phrase("Length of a lap"), "laps.alpha_6", is_for=is_any)
def lap_length(code: Code) -> Statement | None:
    if code.is_aci:
        return _lap_under_aci(code)
    if not (rules := code.laps):
        return None
    thin, thick = rules.alpha_6
    value: list[str | Phrase] = [
        "l_{0} = max(α_{6} Ø f_{yd}/(4 f_{bd}); 15 Ø; 200 mm)",
        f"α_{{6}} = {exact(thin)}",
        *[f"Ø ≥ {mm(THICK_FROM)}: α_{{6}} = {exact(thick)}"] * (thick != thin),
        Phrase("all bars at one level, straight and as in tension, with the persistent factors"),
    ]
    return Statement(
        value,
        lambda: Example(
            ["Ø = 20 mm", "f_{yd} = 435 MPa", "f_{bd} = 3 MPa"],
            [f"l_{{0}} = {about(1000 * rules.length(0.020, 435, 3))} mm"],
        ),
        [Laps.length, laps.european_lap],
    )


def _lap_under_aci(code: Code) -> Statement:
    value = (
        "*l* = max(1.3 l_{d}; l_{sc}; 12 in)",
        "l_{d} = 0.075 f_{y} ψ_{s} ψ_{g} d_{b}/(min(√*f*′_{c}; 100) min(c_{b}/d_{b}; 2.5))",
        Phrase("ψ_{s} is 0.8 up to #6, and ψ_{g} is 1, 1.15 and 1.3 for Grades 60, 80 and 100"),
        "l_{sc} = max(0.0005 f_{y}; 0.0009 f_{y} − 24) d_{b}",
        "*f*′_{c} < 3000 psi: 4/3 l_{sc}",
    )
    return Statement(
        value,
        lambda: Example(
            ["#8", "c_{b} = 2.5 in", "*f*′_{c} = 5 ksi", "f_{y} = 60 ksi"],
            [f"*l* = {length_in(code, aci_detailing.lap_length(INCH, 2.5 * INCH, 5 * KSI, 60 * KSI))}"],
        ),
        [aci_detailing.lap_length, laps.lap_under_aci],
    )


@rule(Phrase("Bars that are lapped"), "laps.thickest_bar_mm", "laps.greatest_steel_ratio", is_for=is_any)
def lapped_bars(code: Code) -> Statement | None:
    if not (code.is_aci or code.laps):
        return None
    thickest, bar = (code.laps.thickest, 0.025) if code.laps else (aci_detailing.THICKEST_LAPPED, INCH)
    value = (
        f"Ø ≤ {length_in(code, thickest)}",
        f"2 A_{{s}} ≤ {exact(laps.greatest_ratio_at_laps(code, code.detailing))} A_{{c}}",
        Phrase("otherwise couplers"),
        Phrase("cranked where two bars side by side leave too narrow a gap"),
    )
    return Statement(
        value,
        lambda: Example(
            [f"Ø = {length_in(code, bar)}", "A_{s} = 0.042 A_{c}"],
            [verdict(laps.can_be_lapped(example_case(code), bar, 0.042 * 0.16))],
        ),
        [laps.can_be_lapped, laps.is_cranked],
    )


@rule(Phrase("Links in a lap"))
def lap_links(code: Code) -> Statement | None:
    if not (code.laps and code.detailing.links):
        return None
    value = (
        Phrase("from {bar}, each outer third holds half a bar’s area, with one leg a link", bar=mm(TRANSVERSE_FROM)),
        Phrase("one more link within 4 Ø beyond each end"),
    )
    return Statement(
        value,
        lambda: Example(
            ["Ø = 25 mm", "Ø_{w} = 10 mm", "l_{0} = 1200 mm"],
            [f"*s* = {mm(transverse_spacing(1.2, 0.025, 491e-6, 78.5e-6))}"],
        ),
        [transverse_spacing],
    )
