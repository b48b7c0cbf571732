"""The charts of real slabs: 1, the depth; 6, extra steel; 7, the rules."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from atlas.books.common.instructions import Step
from atlas.books.deflection.computing import relations
from atlas.books.deflection.computing.depths import LEAST_BUILT
from atlas.books.deflection.config import Options
from atlas.books.deflection.printing import notes, terms
from atlas.books.deflection.printing.examples import checks, sizing
from atlas.books.families.book import (
    Columns,
    Form,
    Grid,
    Layer,
    Page,
    Plot,
    SectionSketch,
    combinations,
    panels,
    stated,
    titled_layers,
)
from atlas.books.families.family import Family, Quantity, Safer, Series
from atlas.mechanics.codes.span_to_depth import RULES
from atlas.mechanics.deflection.model import CRACKING_CASES, DeflectionModel
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

GREY = 0.4
_BANDED_LINE = 25.0
"""The slenderness for which chart 6 shows the band of all cracking cases."""
_RULE_GROUPS = {
    Phrase("Codes"): (("en-table", "en-stress"), ("bs-8110", "en-steel"), ("oenorm", "din-1045-1")),
    Phrase("Other rules"): (
        ("strohbusch", "sia-uncracked"), ("krueger-mertzsch", "sia-cracked"), ("zilch-donaubauer", "krueger-factors")
    ),
}  # fmt: skip
"""Rules that often give the same depth stand in different panels."""
_RULE_KEYS = {
    Phrase("Codes"): Phrase(
        "EN table: *L*/*d* = 20 to 14, and EN σ_{s}: Eq. 7.16, both times 310/σ_{s,qp}; EN A_{s}: Eq. 7.16 alone."
    ),
    Phrase("Other rules"): Phrase("K/M: Krüger/Mertzsch; Z/D: Zilch/Donaubauer."),
}
INTEGRATED = Phrase(
    "The section rests on published values. No member deflection is published with complete inputs, so the "
    "integration is confirmed by closed forms and a fine numerical integration only."
)


def depth(options: Options, model: DeflectionModel) -> Form:
    axes = (
        Series(terms.CONCRETE, options.concrete),
        Series(terms.LIMIT, options.limit, Step.MATCH),
        Series(terms.HUMIDITY, options.rh),
        Series(terms.FINISHES, options.finishes),
        Series(terms.PSI2, options.psi2),
        terms.CRACKING,
    )
    families = [
        Family(
            name,
            terms.DEPTH,
            Safer.MORE,
            relations.depth,
            model,
            x=x,
            lines=Series(terms.IMPOSED, options.q),
            pages=(systems, *axes),
            regimes=terms.REGIMES,
            fixed={"d1": options.d1, "t0": options.t0},
            seconds_a_point=1e-4,
            cautions=notes.systems(model),
        )
        for name, systems, x in terms.by_length(options.system, options.span)
    ]

    def page(edition: Edition, family: Family, at: dict[str, Any]) -> Page:
        outer = options.q[0], options.q[-1]
        layers = [
            Layer(family.name, at | {"cracking": case}, outer, grey, f"{case}: *q* = {{}}")
            for case, grey in (("A", 0.0), ("C", GREY))
        ]
        cases = {f"**{case}**": layer for case, layer in titled_layers(edition, family, at)}
        plot = Plot("", layers, band=list(cases.values()), from_zero=False)
        title = edition.say("{depth} for {load}", depth=terms.DEPTH.heading, load=terms.IMPOSED.heading)
        table = Grid([Columns(f"{case}: {title}", layer, 1, 100 * LEAST_BUILT) for case, layer in cases.items()])
        steel = notes.steel_grids(edition, cases, at["system"], relations.presumed_steel)
        return _slab_page(edition, options, model, stated(edition, family, at), at, [[plot], table, *steel])

    return Form(
        "1",
        Phrase("Depth of slabs"),
        Phrase(
            "The least effective depth that keeps the final sag under the quasi-permanent load within the limit, and "
            "carries the design moment without compression steel. Use case A unless you can rule out early loading "
            "and restraint. The imposed load matters little, since more load brings more steel; so the chart shows "
            "only its least and greatest value, and the table all."
        ),
        INTEGRATED,
        families,
        lambda edition: [page(edition, family, at) for family in families for at in combinations(family, "cracking")],
        partial(sizing.slab_by_case, families[0].name, options.d1),
    )


def extra_steel(options: Options, model: DeflectionModel) -> Form:
    factor = Quantity(
        "steel_factor",
        "A_{s,prov}/A_{s,req}",
        Phrase("provided over required steel"),
    )
    fixed = _usual_slab(options) | {"psi2": options.psi2[0]}
    family = Family(
        "extra-steel",
        terms.STIFFNESS_RATIO,
        Safer.LESS,
        relations.with_extra_steel,
        model,
        x=Series(factor, (1.0, 2.5)),
        lines=Series(terms.SLENDERNESS, (*map(float, range(20, 29)), 30.0, 32.0, 35.0)),
        pages=(
            Series(terms.CONCRETE, options.concrete),
            Series(terms.SPAN, options.detail_span, Step.MATCH),
            Series(terms.IMPOSED, options.detail_q, Step.MATCH),
            terms.CRACKING,
        ),
        regimes=terms.REGIMES,
        fixed=fixed,
        ceiling=800,
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        plots = panels(edition, family, at, level=options.limit[0])
        single = [Layer(family.name, at | {"cracking": case}, (_BANDED_LINE,), name=case) for case in CRACKING_CASES]
        title = edition.say("The band for {line}", line=terms.SLENDERNESS.stated(edition, _BANDED_LINE))
        plots.append(Plot(title, single, band=single, level=options.limit[0]))
        summary = [*stated(edition, family, at), *_usual(edition, fixed)]
        return _slab_page(edition, options, model, summary, at | {"system": "simple"}, [plots[:2], plots[2:]])

    return Form(
        "6",
        Phrase("More steel in place of depth"),
        Phrase(
            "What a simple span gains from more steel than strength requires. The heavy level line is the limit. A "
            "cracked slab gains much. An uncracked one gains nothing, since one-sided steel makes shrinkage bend it."
        ),
        INTEGRATED,
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "cracking")],
        partial(checks.extra_steel, options),
    )


def rules(options: Options, model: DeflectionModel) -> Form:
    axes = (
        Series(terms.SYSTEM, options.rule_system),
        Series(terms.CONCRETE, options.concrete),
        Series(terms.LIMIT, options.limit, Step.MATCH),
        Series(terms.PSI2, options.psi2, Step.MATCH),
        Series(terms.IMPOSED, options.detail_q, Step.MATCH),
    )
    x, fixed, cases = Series(terms.SPAN, (options.span[0], options.span[-1])), _usual_slab(options), ("A", "C")
    depths = Family(
        "rule-depth",
        terms.DEPTH,
        Safer.MORE,
        relations.depth_by_rule,
        model,
        x=x,
        lines=Series(terms.RULE, (*RULES, *cases)),
        pages=axes,
        fixed=fixed,
        seconds_a_point=1e-4,
        cautions=notes.systems(model),
    )
    outcomes = replace(
        depths,
        name="rule-outcome",
        result=terms.STIFFNESS_RATIO,
        safer=Safer.LESS,
        function=relations.outcome_of_rule,
        lines=Series(terms.RULE, tuple(RULES)),
        pages=(*axes, terms.CRACKING._replace(values=cases)),
        regimes=terms.REGIMES,
        ceiling=2.4 * max(options.limit),
    )

    def outcome(at: dict[str, Any], names: tuple[str, str], case: str) -> Layer:
        return Layer(outcomes.name, at | {"cracking": case}, names, GREY * (case == "C"), f"{{}}, {case}")

    def page(edition: Edition, at: dict[str, Any], group: Phrase) -> Page:
        calculated = Layer(depths.name, at, cases, grey=GREY, name="**{}**", heavy=True)
        rows = [
            [
                Plot("", [Layer(depths.name, at, names), calculated], [calculated]),
                Plot("", [outcome(at, names, case) for case in cases], level=at["limit"]),
            ]
            for names in _RULE_GROUPS[group]
        ]
        key = f"{edition.say(_RULE_KEYS[group])} {edition.say('A rule is drawn only within its own range.')}"
        summary = [edition.say(group), *stated(edition, depths, at), *_usual(edition, fixed)]
        page = _slab_page(edition, options, model, summary, at, rows)
        return page._replace(notes=[(edition.say("Rules"), key), *page.notes])

    return Form(
        "7",
        Phrase("Span-to-depth rules compared"),
        Phrase(
            "On the left, the depth that each rule asks for, over the calculated band. On the right, the sag that a "
            "slab of that depth really has. A rule whose line lies under the heavy level line misses the limit. These "
            "pages compare; they are not for design."
        ),
        Phrase(
            "The rules follow Strohbusch (2010), and give its tabulated depths within 1 cm, but for SIA II and two "
            "single values. BS and his own rule have no published check."
        ),
        [depths, outcomes],
        lambda edition: [page(edition, at, group) for at in combinations(depths) for group in _RULE_GROUPS],
        checks.rules,
    )


def _usual_slab(options: Options) -> dict[str, float]:
    return {"finishes": options.finishes[0], "rh": options.rh[0], "d1": options.d1, "t0": options.t0}


def _usual(edition: Edition, fixed: Mapping[str, float]) -> list[str]:
    return [
        term.stated(edition, fixed[term.key])
        for term in (terms.HUMIDITY, terms.FINISHES, terms.PSI2)
        if term.key in fixed
    ]


def _slab_page(
    edition: Edition, options: Options, model: DeflectionModel, summary: list[str], at: Mapping[str, Any], rows: Any
) -> Page:
    texts = [
        notes.cracking(edition, model),
        notes.slab(edition, model, options.d1, options.t0),
        notes.concrete(edition, model, at["concrete"]),
        notes.method(edition, model, options.code),
    ]
    return Page(
        summary, rows, [terms.SKETCHES[at["system"]], SectionSketch(hogging=at["system"] == "cantilever")], texts
    )
