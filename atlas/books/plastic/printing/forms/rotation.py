"""The charts of a check of rotation: R3, the stiffness at yield; R4, the demand; R5, the greatest slenderness."""

from dataclasses import replace
from functools import partial
from typing import Any

from atlas.books.common.instructions import Step
from atlas.books.common.wording import code_in_head
from atlas.books.families.book import (
    Form,
    Layer,
    Note,
    Page,
    Plot,
    SectionSketch,
    combinations,
    in_rows,
    panels,
    stated,
)
from atlas.books.families.family import ONE_REGIME, Family, Quantity, Safer, Series
from atlas.books.plastic.computing import relations
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import notes, terms
from atlas.books.plastic.printing.examples import rules as examples
from atlas.mechanics.codes.rotation import CLASSES_WITH_CURVE
from atlas.mechanics.plastic.diagram import LOADS, SYSTEMS
from atlas.mechanics.plastic.model import PlasticModel
from atlas.paper.edition import Edition
from atlas.tools.phrases import Phrase

_CONTINUOUS = Series(terms.SYSTEM, SYSTEMS[1:])
_CLOSE_DELTAS = 0.6, 0.625, 0.65, 0.675, 0.7, 0.725, 0.75, 0.775, 0.8, 0.825, 0.85
"""By the code, l/d goes with the inverse square of the demand."""
_SOURCES = {
    "model": (Phrase("not a code’s capacity"), notes.OF_ITS_CAPACITY),
    "given": (Phrase("the publisher’s capacity"), notes.OF_PLASTIC_ANALYSIS),
    "code": (Phrase("the capacity of EN 1992-1-1"), ()),
}
_BY_THE_MODEL = terms.SLENDERNESS._replace(
    symbol="(*l*/*d*)_{model}",
    meaning=Phrase("the slenderness at which the model’s hinge fails"),
)


def secant_stiffness(options: Options, model: PlasticModel) -> Form:
    signs = {"sagging": Phrase("Sagging"), "hogging": Phrase("Hogging")}
    axes = (
        Series(
            Quantity("b_f", "b_{f}/b_{w}", Phrase("the flange over the web")),
            options.b_f,
            Step.MATCH,
        ),
        Series(Quantity("h_f", "h_{f}/*d*", Phrase("the depth of the flange")), options.h_f, Step.MATCH),
        Series.of_words("sign", Phrase("the sign of the moment"), signs),
    )
    stiffness = Family(
        "yield-stiffness",
        Quantity("stiffness", "*EI*_{m}/(E_{cm} *I*)", Phrase("the secant stiffness at yield")),
        Safer.NEITHER,
        relations.at_yield,
        model,
        x=Series(terms.RHO, (0.15, 2.0)),
        lines=Series(terms.CONCRETE, options.concrete),
        pages=axes,
        fixed={"part": "stiffness", "d_h": options.d_h},
        seconds_a_point=1e-4,
    )
    kappa = Quantity("curvature", "κ_{m,y} *d*", Phrase("the mean curvature at yield"), "‰")
    curvature = replace(stiffness, name="yield-curvature", result=kappa, fixed={**stiffness.fixed, "part": "curvature"})

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        rows = [panels(edition, family, at) for family in (stiffness, curvature)]
        result = edition.say(
            "*EI*_{m} = M_{y}/κ_{m,y}; *I* is that of the gross section; ρ = A_{s}/(b_{w} *d*). A line starts where "
            "the steel first carries the cracking moment."
        )
        is_rectangle = at["b_f"] == 1
        summary = [edition.say("Rectangle")] if is_rectangle else stated(edition, stiffness, at)
        texts = [(edition.say("Result"), result), notes.mean_law(edition, model, options.d_h)]
        return Page(summary, rows, [SectionSketch("rectangle" if is_rectangle else "tee")], texts)

    return Form(
        "R3",
        Phrase("Secant stiffness at yield"),
        Phrase(
            "The straight line from the origin to first yield, for a check of rotation by hand or in a frame "
            "program. Take the flange as b_{w} + l_{0}/5 wide, with l_{0} = 0.85 *l* in an end span and 0.15 (l_{1} "
            "+ l_{2}) over a support."
        ),
        Phrase("Reproduces both sections of the T-beam in DAfStb Heft 425."),
        [stiffness, curvature],
        lambda edition: [page(edition, at) for at in combinations(stiffness, "sign")],
        partial(examples.secant_stiffness, options, model),
    )


def demand_family(options: Options, model: PlasticModel) -> Family:
    return Family(
        "rotation-demand",
        terms.DEMAND,
        Safer.MORE,
        relations.demand,
        model,
        x=Series(terms.DELTA, (0.6, 1.0)),
        lines=Series(terms.zone(model), options.xi),
        pages=(Series(terms.CONCRETE, options.concrete), _CONTINUOUS, terms.LOAD),
        fixed={"d_h": options.d_h},
        relative=False,
        seconds_a_point=2e-4,
        cautions=notes.OF_PLASTIC_ANALYSIS,
        substitute=notes.by_moment(model),
    )


def demand(options: Options, model: PlasticModel) -> Form:
    family = demand_family(options, model)

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        cases = [{"system": system, "load": load} for system in _CONTINUOUS.values for load in LOADS]
        plots = [_demand_plot(edition, family, at, case) for case in cases]
        result = edition.say(
            "θ is the whole rotation of the hinge; if it is negative, none forms. For two spans, add the settlement "
            "of an end support over *l*. A line ends where the span would need *x*/*d* > 0.6, or too little steel "
            "to carry its cracking moment. M_{el} is *q* *l*^{2}/8 for two spans and *q* *l*^{2}/12 for an inner span."
        )
        texts = [
            notes.entry(edition, options, model, at["concrete"], family.lines.values),
            _beam(edition, model),
            (edition.say("Result"), result),
            notes.mean_law(edition, model, options.d_h),
        ]
        return Page([at["concrete"], code_in_head(model.rules)], in_rows(plots, 2), terms.AT_A_SUPPORT, texts)

    return Form(
        "R4",
        Phrase("Rotation demand"),
        Phrase(
            "The plastic rotation that a chosen redistribution needs over the support. Multiply the reading by "
            "*l*/*d*, and compare it with the capacity that your code allows."
        ),
        Phrase(
            "The curvature is integrated over the true moments. For the beam of DAfStb Heft 425 that gives 7.5 to "
            "8.2 mrad, where its hand calculation with straight pieces gives 6.5."
        ),
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "system", "load")],
        partial(examples.demand, model, 1.0),
    )


def _demand_plot(edition: Edition, family: Family, at: dict[str, Any], case: dict[str, str]) -> Plot:
    title, layer = ", ".join(stated(edition, family, case)), Layer(family.name, at | case)
    if case != {"system": "inner", "load": "point"}:
        return Plot(title, [layer], shares_scale=case["load"] == "uniform")
    # These lines lie too close to be followed, and meet at delta = 1.
    return Plot(edition.say("{case}: take the upper edge", case=title), [layer._replace(name="")], shares_scale=False)


def slenderness(options: Options, model: PlasticModel) -> Form:
    source = "given" if model.rotation_capacity else options.capacity
    with_curve = tuple(name for name in options.steel if name in CLASSES_WITH_CURVE)
    steels = {"given": options.steel[:1], "code": with_curve}.get(source, options.steel)
    zones = options.xi[0], *(xi for xi in terms.ZONES if xi > options.xi[0])
    family = Family(
        "greatest-slenderness",
        _BY_THE_MODEL if source == "model" else terms.SLENDERNESS,
        Safer.LESS,
        relations.allowed_slenderness if source == "code" else relations.greatest_slenderness,
        model,
        x=Series(terms.zone(model), (zones[0], zones[-1])),
        lines=Series(terms.DELTA, _CLOSE_DELTAS if source == "code" else (0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9)),
        pages=(Series(terms.CONCRETE, options.concrete), _CONTINUOUS, Series(terms.STEEL, steels)),
        regimes=terms.FAILURES if source == "model" else ONE_REGIME,
        fixed={"d_h": options.d_h},
        ceiling=60,
        seconds_a_point=2e-4,
        cautions=notes.of_the_codes_curve(model) if source == "code" else _SOURCES[source][1],
        substitute=notes.by_moment(model),
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        plots = panels(edition, family, at, label_at=0.4 if source == "code" else None)
        if source == "given":
            plots = [plot._replace(title="") for plot in plots]
        summary = [
            *stated(edition, family, at),
            terms.LOAD.quantity.label(edition, "uniform"),
            edition.say(_SOURCES[source][0]),
        ]
        texts = [
            notes.entry(edition, options, model, at["concrete"], zones),
            *_capacity(edition, options, model, at["concrete"]),
            _beam(edition, model),
        ]
        return Page(summary, in_rows(plots, 1 if len(plots) < 3 else 2), terms.AT_A_SUPPORT, texts)

    return Form(
        "R5",
        Phrase("Greatest slenderness, by a model") if source == "model" else Phrase("Greatest slenderness"),
        Phrase(
            "The span over depth at which the demand of chart R4 uses up the rotation capacity. Where a line has "
            "left the top of the chart, that capacity suffices for every *l*/*d* shown. Unless the page names "
            "another source, the capacity is that of the tension chord: use it to compare, not to prove."
        ),
        Phrase("No published value. It is the quotient of the capacity and the demand."),
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "steel")],
        partial(examples.slenderness, model, source != "model"),
    )


def _capacity(edition: Edition, options: Options, model: PlasticModel, concrete: str) -> list[Note]:
    say, number = edition.say, edition.number
    if curve := model.rotation_capacity:
        points = "; ".join(f"{number(xi)}: {number(1000 * theta)}" for xi, theta in curve[:12])
        source = say("As the publisher gave it, in mrad by ξ: {points}", points=points)
        return [(say("Capacity"), source + " …" * (len(curve) > 12))]
    if options.capacity == "code":
        text = say(
            "k_{λ} θ_{pl,d}, with the shear slenderness that each *l*/*d* brings. A δ that chart R2 permits needs no "
            "such check."
        )
        return [(say("Capacity"), text)]
    return [notes.hinge(edition, model, concrete, options.d_h), notes.steels(edition, model, options.steel)]


def _beam(edition: Edition, model: PlasticModel) -> Note:
    beam = edition.say(
        "Rectangle; equal spans, all under the design load; span and support reinforced for the redistributed "
        "moments, as in chart R1."
    )
    if model.curvature_law == "secant":
        law = edition.say("Curvature on the secant of chart R3.")
    else:
        law = edition.say("Uncracked below the cracking moment.")
    return edition.say("Beam"), f"{beam} {law}"
