"""The entry to R4 and R5. One moment has another x/d under each code, so their xi is tied to the book's code."""

from collections.abc import Sequence

import numpy as np

from atlas.books.families.book import Note
from atlas.books.families.family import Quantity, Substitute
from atlas.books.plastic.computing import relations
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import terms
from atlas.mechanics.plastic.model import PlasticModel
from atlas.mechanics.plastic.redistribution import RedistributionRule, rule_of
from atlas.mechanics.section.bending import at_depth
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats
from atlas.tools.phrases import Phrase

_DEEPEST = 0.99
_ANY_CLASS = "C30/37"
"""Up to C50/60, the stress block of a code is the same for all classes."""
_NEARLY = 0.97


def zone(model: PlasticModel) -> Quantity:
    meaning = Phrase("*x*/*d* at the support, designed by {code}", code=model.rules.title)
    return Quantity("xi", f"ξ_{{{model.rules.short_title}}}", meaning)


def times(edition: Edition, factor: float, symbol: str) -> str:
    return symbol if factor == 1 else f"{edition.number(factor)} {symbol}"


def design_strength(edition: Edition, rule: RedistributionRule) -> str:
    return f"{times(edition, rule.design_values.alpha_cc, 'f_{ck}')}/{edition.number(rule.design_values.gamma_c)}"


def by_moment(model: PlasticModel) -> Substitute:
    def words(edition: Edition) -> str:
        f_cd = design_strength(edition, rule_of(model.code, _ANY_CLASS))
        return (
            _warning(edition, model)
            + " "
            + edition.say("To rule that out, give mu = M_Ed/(b d² {f_cd}) at the support in place of xi.", f_cd=f_cd)
        )

    return Substitute(terms.MU, "xi", _zone_for, words)


def note(edition: Edition, options: Options, model: PlasticModel, concrete: str, zones: Sequence[float]) -> Note:
    """With the moment of each of `zones`, so that a wrong xi shows on the page itself."""
    say, number, rule, symbol = edition.say, edition.number, rule_of(model.code, concrete), zone(model).symbol
    moments = at_depth(rule.law, rule.e_su, np.array(zones)).mu
    pairs = "; ".join(f"{number(mu, 3)}\u00a0→\u00a0{number(xi)}" for mu, xi in zip(moments, zones, strict=True))
    formula = f"μ = M_{{Ed}}/(*b* *d*^{{2}} {design_strength(edition, rule)})"
    check = say("Check it by {formula}, after redistribution.", formula=formula)
    source = _source(edition, options, model, concrete)
    return say("Entry"), f"{_warning(edition, model)}{source} {check} μ\u00a0→\u00a0{symbol}: {pairs}."


def _warning(edition: Edition, model: PlasticModel) -> str:
    code, symbol = model.rules.title, zone(model).symbol
    return edition.say(
        "**Enter only with {symbol}, by {code}.** A ξ from another code’s table or strain limit can be far on the "
        "unsafe side.",
        symbol=symbol,
        code=code,
    )


def _source(edition: Edition, options: Options, model: PlasticModel, concrete: str) -> str:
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


def _zone_for(model: PlasticModel, mu: Floats, *, concrete: str = _ANY_CLASS, **_: str) -> Floats:
    """A moment that no zone carries gets the whole depth, which lies outside every chart."""
    xi = rule_of(model.code, concrete)._replace(greatest_xi=_DEEPEST).design(mu).xi
    return np.nan_to_num(xi, nan=1.0)
