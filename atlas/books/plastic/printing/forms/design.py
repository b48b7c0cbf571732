"""The charts that rest on a code's rule: R1, bending; R2, redistribution."""

from dataclasses import replace
from functools import partial
from typing import Any

from atlas.books.common.instructions import Step
from atlas.books.families.book import Columns, Form, Grid, Layer, Note, Page, Plot, SectionSketch, combinations, stated
from atlas.books.families.family import ONE_REGIME, Family, Quantity, Regime, Safer, Series
from atlas.books.plastic.computing import relations
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import notes, terms
from atlas.books.plastic.printing.examples import rules as examples
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.plastic.model import PlasticModel
from atlas.mechanics.plastic.redistribution import STEELS, rule_of
from atlas.paper.edition import Edition
from atlas.register.caveats import code_with_caveat
from atlas.register.entries import dagger
from atlas.tools.phrases import Phrase

_CLASSES = {"high": Phrase("high"), "normal": Phrase("normal"), "none": Phrase("δ = 1")}
_DUCTILITY = Series(terms.STEEL._replace(names=_CLASSES), STEELS)


def bending(options: Options, model: PlasticModel) -> Form:
    rules, rule_sets = Series(terms.RULES, options.rules), relations.rules_of(options.rules, model.code)
    x = Series(terms.MU, tuple(step / 100 for step in range(1, 30)))
    lines = Series(
        Quantity("e_su", "ε_{su}", Phrase("the strain limit of the steel"), "‰"),
        options.e_su,
        Step.MATCH,
    )
    results = (
        (terms.OMEGA, Safer.MORE, 4),
        (Quantity("xi", "ξ", Phrase("x/d")), Safer.MORE, 3),
        (Quantity("zeta", "ζ", Phrase("z/d")), Safer.LESS, 3),
    )
    families = [
        Family(
            result.key,
            result,
            safer,
            relations.bending,
            rule_sets,
            x=x,
            lines=lines,
            pages=(rules,),
            fixed={"part": result.key},
            relative=False,
        )
        for result, safer, _ in results
    ]
    least = terms.DELTA._replace(symbol="δ_{min}")
    deltas = Family(
        "least-delta", least, Safer.MORE, relations.least_delta, rule_sets, x, _DUCTILITY, (rules,), relative=False
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        groups = [
            Columns(result.symbol, Layer(result.key, at, name="{} ‰"), decimals) for result, _, decimals in results
        ]
        groups.append(Columns(least.symbol, Layer(deltas.name, at), 3))
        plots = [
            Plot("", [Layer("omega", at, options.e_su[:1], name="")]),
            Plot("", [Layer(deltas.name, at)], label_at=0.22, from_zero=False),
        ]
        return Page(
            stated(edition, deltas, at),
            [plots, Grid(groups)],
            [SectionSketch("rectangle")],
            _notes(edition, model, at["rules"]),
        )

    return Form(
        "R1",
        Phrase("Design for bending"),
        Phrase(
            "The steel, compression zone and lever arm of a rectangle for a design moment, and the least δ that this "
            "moment may be of the elastic one. The table ends where the zone reaches the code’s limit."
        ),
        Phrase("Reproduces the design values of DAfStb Heft 425, but for one slip there."),
        [*families, deltas],
        lambda edition: [page(edition, at) for at in combinations(deltas)],
        partial(examples.bending, options, model),
    )


def redistribution(options: Options, model: PlasticModel) -> Form:
    rules, rule_sets = Series(terms.RULES, options.rules), relations.rules_of(options.rules, model.code)
    x = Series(Quantity("mu_el", "μ_{el}", Phrase("the relative elastic moment")), (0.02, 0.30))
    regimes = (
        Regime("ductility", Phrase("the ductility governs"), stroke=3),
        Regime("zone", Phrase("*x*/*d* governs")),
    )
    deltas = Family(
        "redistribution",
        terms.DELTA._replace(symbol="δ_{min}"),
        Safer.MORE,
        relations.redistribution,
        rule_sets,
        x=x,
        lines=_DUCTILITY,
        pages=(rules,),
        regimes=regimes,
        fixed={"part": "delta"},
    )
    omegas = replace(
        deltas,
        name="redistributed-omega",
        result=terms.OMEGA,
        lines=_DUCTILITY._replace(values=(*STEELS, "none")),
        regimes=ONE_REGIME,
        fixed={"part": "omega"},
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        rows = [
            [Plot("", [Layer(family.name, at)], label_at=0.45, from_zero=family is omegas)]
            for family in (deltas, omegas)
        ]
        scope = edition.say(
            "μ_{el} is μ from uncracked stiffnesses; ω belongs to δ_{min} μ_{el}. For neighbouring spans within a "
            "factor of 2, and not for sway frames. Span moments follow from equilibrium. Keep 65 % of the fully "
            "fixed moment at the face, and check serviceability."
        )
        return Page(
            stated(edition, deltas, at),
            rows,
            terms.AT_A_SUPPORT,
            [*_notes(edition, model, at["rules"]), (edition.say("Scope"), scope)],
        )

    return Form(
        "R2",
        Phrase("Permitted redistribution"),
        Phrase(
            "Enter with the elastic moment at the support, and read how far it may be lowered without a check of "
            "rotation, and the steel that is then needed. No iteration is required."
        ),
        Phrase(
            "The prestandard follows DAfStb Heft 425; EN 1992-1-1, 5.5, follows Spain’s adoption. National "
            "annexes differ: the German one is stricter, and the British one more lenient."
        ),
        [deltas, omegas],
        lambda edition: [page(edition, at) for at in combinations(deltas)],
        partial(examples.redistribution, options, model),
    )


def _notes(edition: Edition, model: PlasticModel, name: str) -> list[Note]:
    say, number = edition.say, edition.number
    code, concrete = relations.rule_sets_under(model.code)[name]
    rule, limits = rule_of(code, concrete), CODES[code].redistribution
    assert limits is not None
    peak = notes.times(edition, rule.design_values.alpha, "f_{cd}")
    floors = [
        say(
            "{least} for {ductility} ({classes})",
            least=number(rule.floors[steel], 2),
            ductility=_DUCTILITY.quantity.label(edition, steel),
            classes=classes,
        )
        for steel, classes in zip(STEELS, limits.ductility_classes, strict=True)
    ]
    strain = f"ε_{{su}} = {number(rule.e_su)} ‰" if rule.e_su < 100 else say("no strain limit", context="bending")
    formula = f"δ ≥ {number(rule.k1)} + {number(rule.k2)} ξ ({strain}), ξ ≤ {number(rule.greatest_xi)}"
    least = say("by ductility, at least {floors}", floors=edition.listing(floors))
    cautions = [f"{code_with_caveat(notes.use_of_rule_set(model, name), edition)}."]
    if mark := dagger(CODES[code], "redistribution"):
        cautions.append(say("**{dagger}These values rest on memory, or are not known.**", dagger=mark))
    cautions += [say("**National annexes differ.**")] * CODES[code].files[0].has_annexes
    return [
        (
            say("Entry"),
            "μ = M_{Ed}/(*b* *d*^{2} f_{cd}); A_{s} = ω *b* *d* f_{cd}/f_{yd}; ξ = *x*/*d*; ζ = *z*/*d*",
        ),
        (
            say("Section"),
            f"**f_{{cd}} = {notes.design_strength(edition, rule)}**; "
            + say("parabola and rectangle up to {peak}; steel flat at f_{yd}; no compression steel.", peak=peak),
        ),
        (
            say("Rule"),
            f"{formula}; {least}. {' '.join(cautions)}",
        ),
    ]
