"""The assumptions that each page states."""

from collections.abc import Sequence

import numpy as np

from atlas.books.families.book import Note
from atlas.books.families.family import Caution, Substitute
from atlas.books.plastic.computing import relations
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import terms
from atlas.mechanics.plastic.chord import steel_of
from atlas.mechanics.plastic.model import PlasticModel
from atlas.mechanics.plastic.redistribution import RedistributionRule, rule_of
from atlas.mechanics.section.bending import at_depth
from atlas.paper.edition import Edition
from atlas.paper.markup import verbatim
from atlas.register.caveats import unless_signed
from atlas.register.entries import dagger
from atlas.register.usage import BEAM_SECTION, MEAN_VALUES, ROTATION, Names, Use
from atlas.tools.phrases import Phrase

MODEL_VALUE = Caution(
    Phrase(
        "**A model’s value, not a code’s**: the tension chord after Gitz (2025), with mean values and no safety factor."
    )
)
NO_PROOF = Caution(
    Phrase(
        "It proves nothing, even with the margin: its rotation capacity is up to about five times that of EN 1992-1-1."
    )
)
CLASS_A = Caution(Phrase("EN 1992-1-1, 5.6.3, advises against steel of class A in plastic analysis."))
OF_PLASTIC_ANALYSIS = (CLASS_A,)
MODEL_BESIDE = Caution(
    Phrase("The tension chord after Gitz (2025) is a model without a safety factor, and proves nothing.")
)
OF_THE_CHORD = MODEL_VALUE, *(caution._replace(when={"steel": "A"}) for caution in OF_PLASTIC_ANALYSIS)
OF_ITS_CAPACITY = MODEL_VALUE, NO_PROOF, CLASS_A._replace(when={"steel": "A"})

_DUCTILITY = Names({"hardening"})
_NEARLY = 0.97
"""A strain limit that is this share of the strain in the shallowest zone still serves."""


def of_the_codes_curve(model: PlasticModel) -> tuple[Caution, ...]:
    if not (mark := dagger(model.rules, "allowed_rotation")):
        return OF_PLASTIC_ANALYSIS
    text = Phrase(
        "**{dagger}The capacity of EN 1992-1-1, Fig. 5.6N, is from memory: compare it with your standard and annex.**",
        dagger=mark,
    )
    return Caution(text), *OF_PLASTIC_ANALYSIS


def use_of_model(options: Options, model: PlasticModel) -> Use:
    has_curve = options.capacity == "code" or "R8" in options.charts
    return Use(model.code, BEAM_SECTION | MEAN_VALUES | _DUCTILITY | (ROTATION if has_curve else Names()))


def use_of_rule_set(model: PlasticModel, name: str) -> Use:
    return Use(relations.rule_sets_under(model.code)[name][0], BEAM_SECTION | {"redistribution"})


def mean_law(edition: Edition, model: PlasticModel, d_h: float) -> Note:
    number, code = edition.number, verbatim(model.rules.title)
    values = f"f_{{y}} = {number(model.f_yk)}\u00a0MPa, β_{{1}}β_{{2}} = {number(model.beta)}, *d*/*h* = {number(d_h)}"
    return edition.say("Method"), edition.say(
        "DAfStb Heft 425: mean values f_{cm}, f_{ctm} and E_{cm} of {code}, with tension stiffening; {values}; no "
        "compression steel. {unchecked}",
        code=code,
        values=values,
        unchecked=unless_signed(Use(model.code, MEAN_VALUES), edition),
    )


def steels(edition: Edition, model: PlasticModel, names: tuple[str, ...]) -> Note:
    number, parts = edition.number, []
    for name in names:
        steel = steel_of(name, model.f_yk)
        text = edition.say("{stress}\u00a0MPa at {strain}\u00a0‰", stress=number(steel.f_su), strain=number(steel.e_su))
        if steel.e_sh:
            text += " " + edition.say("(hot-rolled, level to {strain}\u00a0‰)", strain=number(steel.e_sh))
        parts.append(f"**{terms.SHORT_STEEL.label(edition, name)}** {text}")
    least = edition.say("the least f_{su} and ε_{su} of EN 1992-1-1, Annex C")
    facts = f"f_{{sy}} = {number(model.f_yk)}\u00a0MPa; {least}: {edition.listing(parts)}."
    return edition.say("Steel"), f"{facts} {unless_signed(Use(model.code, _DUCTILITY), edition)}"


def hinge(edition: Edition, model: PlasticModel, concrete: str, d_h: float, *, states_spacing: bool = True) -> Note:
    number, values = edition.number, model.concrete(concrete)
    facts = [
        f"f_{{cc}} = f_{{cm}} = {number(values.f_cc)}\u00a0MPa",
        f"E_{{c}} = {number(values.modulus / 1000, 1)} GPa",
        edition.say("stress block {stress}\u00a0MPa", stress=number(values.block, 1)),
        f"ε_{{cu}} = {number(values.e_cu)}\u00a0‰",
        f"*d*/*h* = {number(d_h)}",
        *[f"λ = {number(model.spacing_factor)}"] * states_spacing,
    ]
    cracks = edition.say("Spacing of cracks") + " *s* = λ *D* (1 − ρ_{eff})/(4 ρ_{eff}), h_{eff} = 2 (*h* − *d*)"
    return edition.say("Section"), f"{concrete}: {edition.listing(facts)}. {cracks}."


def times(edition: Edition, factor: float, symbol: str) -> str:
    return symbol if factor == 1 else f"{edition.number(factor)} {symbol}"


def design_strength(edition: Edition, rule: RedistributionRule) -> str:
    return f"{times(edition, rule.design_values.alpha_cc, 'f_{ck}')}/{edition.number(rule.design_values.gamma_c)}"


def by_moment(model: PlasticModel) -> Substitute:
    def words(edition: Edition) -> str:
        f_cd = design_strength(edition, rule_of(model.code, relations.ANY_CLASS))
        return (
            _only_with_zone(edition, model)
            + " "
            + edition.say("To rule that out, give mu = M_Ed/(b d² {f_cd}) at the support in place of xi.", f_cd=f_cd)
        )

    return Substitute(terms.MU, "xi", relations.zone_for, words)


def entry(edition: Edition, options: Options, model: PlasticModel, concrete: str, zones: Sequence[float]) -> Note:
    """The note lists the moment of each of `zones`, so that a wrong xi shows on the page itself."""
    say, number, rule, symbol = edition.say, edition.number, rule_of(model.code, concrete), terms.zone(model).symbol
    moments = at_depth(rule.law, rule.e_su, np.array(zones)).mu
    pairs = "; ".join(f"{number(mu, 3)}\u00a0→\u00a0{number(xi)}" for mu, xi in zip(moments, zones, strict=True))
    formula = f"μ = M_{{Ed}}/(*b* *d*^{{2}} {design_strength(edition, rule)})"
    check = say("Check it by {formula}, after redistribution.", formula=formula)
    source = _source_of_zone(edition, options, model, concrete)
    return say("Entry"), f"{_only_with_zone(edition, model)}{source} {check} μ\u00a0→\u00a0{symbol}: {pairs}."


def _only_with_zone(edition: Edition, model: PlasticModel) -> str:
    code, symbol = verbatim(model.rules.title), terms.zone(model).symbol
    return edition.say(
        "**Enter only with {symbol}, by {code}.** A ξ from another code’s table or strain limit can be far on the "
        "unsafe side.",
        symbol=symbol,
        code=code,
    )


def _source_of_zone(edition: Edition, options: Options, model: PlasticModel, concrete: str) -> str:
    """The page and the column of R1 that hold this xi, if the book prints them."""
    rule = rule_of(model.code, concrete)
    # A lower limit does as well if the concrete still crushes first in the shallowest zone that the charts show.
    enough = min(rule.e_su, _NEARLY * rule.law.e_cu * (1 / options.xi[0] - 1))
    limits = [e_su for e_su in options.e_su if enough <= e_su <= rule.e_su]
    name = relations.rule_set_of(model.code, concrete)
    if "R1" not in options.charts or not limits or name not in options.rules:
        return ""
    page = options.rules.index(name) + 1
    return " " + edition.say(
        "Take ξ from chart R1.{page}, column {e_su}\u00a0‰.", page=page, e_su=edition.number(limits[-1])
    )
