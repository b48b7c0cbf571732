"""The charts that finish a check of rotation by EN 1992-1-1: R8, the allowed rotation; R9, unequal spans."""

from dataclasses import replace
from functools import partial
from typing import Any

from atlas.books.common.wording import code_in_head
from atlas.books.families.book import Form, Layer, Page, Plot, combinations, in_rows, panels, stated
from atlas.books.families.family import Family, Quantity, Regime, Safer, Series
from atlas.books.plastic.computing import relations
from atlas.books.plastic.config import Options
from atlas.books.plastic.printing import notes, terms
from atlas.books.plastic.printing.examples import rules as examples
from atlas.books.plastic.printing.forms.rotation import demand_family
from atlas.mechanics.codes.rotation import BASIC_SLENDERNESS, CLASSES_WITH_CURVE
from atlas.mechanics.plastic.model import PlasticModel
from atlas.paper.edition import Edition
from atlas.register.entries import dagger
from atlas.tools.phrases import Phrase

_GREY = 0.4


def capacity(options: Options, model: PlasticModel) -> Form:
    x, steels = Series(terms.zone(model), (0.05, 0.45)), Series(terms.STEEL, CLASSES_WITH_CURVE)
    shear = Quantity("shear_slenderness", "λ_{V}", Phrase("the shear slenderness, *M*/(*V* *d*) at the hinge"))
    code = Family(
        "allowed-rotation",
        Quantity("theta_allowed", "k_{λ} θ_{pl,d}", Phrase("the rotation that the code allows"), "mrad"),
        Safer.LESS,
        relations.allowed,
        model,
        x=x,
        lines=Series(shear, (1.0, 1.5, 2.0, BASIC_SLENDERNESS, 4.0, 5.0, 6.0, 8.0)),
        pages=(steels,),
        cautions=notes.of_the_codes_curve(model),
        substitute=notes.by_moment(model),
    )
    chord = Family(
        "model-rotation",
        Quantity("theta_model", "θ_{pl}", Phrase("the model’s plastic rotation of a hinge at failure"), "mrad"),
        Safer.LESS,
        relations.by_the_chord,
        model,
        x=x,
        lines=Series(terms.CONCRETE, options.concrete),
        pages=(steels,),
        regimes=(Regime("model", Phrase("the tension chord: no proof"), stroke=1),),
        fixed={"d_h": options.d_h},
        cautions=(notes.MODEL_BESIDE,),
    )

    def page(edition: Edition) -> Page:
        say, titles = edition.say, {name: terms.STEEL.label(edition, name) for name in steels.values}
        above = panels(edition, code, {}, shares_scale=False)
        below = [
            Plot(
                say("{steel}: the model beside the code", steel=title),
                [
                    Layer(chord.name, {"steel": name}, grey=_GREY),
                    Layer(code.name, {"steel": name}, (BASIC_SLENDERNESS,), name="EN, {}", heavy=True),
                ],
            )
            for name, title in titles.items()
        ]
        check = say(
            "θ from chart R4 or R9 must not exceed k_{λ} θ_{pl,d}, with k_{λ} = (λ_{V}/3)^{1/2}. *M* and *V* are the "
            "design values after redistribution; take the greater *V* of both sides."
        )
        texts = [(say("Check"), check), notes.entry(edition, options, model, options.concrete[0], terms.ZONES)]
        return Page(
            ["EN 1992-1-1, 5.6.3" + dagger(model.rules, "allowed_rotation"), say("up to C50/60")],
            [above, below],
            terms.AT_A_SUPPORT,
            texts,
        )

    return Form(
        "R8",
        Phrase("Allowed rotation"),
        Phrase(
            "The plastic rotation that EN 1992-1-1 allows. A check has five steps: the elastic moment at the support; "
            "a choice of δ, with ξ from chart R1; the demand θ from chart R4 or R9; the capacity from this chart; and "
            "their comparison. No check is needed if δ is at least that of chart R2."
        ),
        Phrase(
            "Fig. 5.6N was not at hand, and no reliable public values of it were found. The lines follow the closed "
            "form behind it (DAfStb Heft 525), from memory. Compare them with your copy of the standard and its annex."
        ),
        [code, chord],
        lambda edition: [page(edition)],
        partial(examples.capacity, options, model),
    )


def unequal_spans(options: Options, model: PlasticModel) -> Form:
    ratios = Series(
        Quantity("span_ratio", "l_{2}/*l*", Phrase("the shorter over the longer span")), (0.5, 0.65, 0.8, 1.0)
    )
    family = replace(
        demand_family(options, model),
        name="unequal-demand",
        function=relations.unequal_demand,
        pages=(Series(terms.CONCRETE, options.concrete), ratios),
        seconds_a_point=3e-4,
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        say, plots = edition.say, panels(edition, family, at)
        # Beside the shortest neighbour, the lines lie too close to be followed.
        plots[0] = Plot(say("{case}: take the upper edge", case=plots[0].title), [plots[0].layers[0]._replace(name="")])
        beam = say(
            "Rectangle over two spans, both under the uniform design load *q*; *l* is the longer. "
            "M_{el} = *q* (*l*^{3} + l_{2}^{3})/[8 (*l* + l_{2})]. Each span is reinforced for its redistributed "
            "moment, and at least for cracking. More steel in a span lowers θ. If θ is negative, no hinge forms."
        )
        texts = [
            notes.entry(edition, options, model, at["concrete"], options.xi),
            (say("Beam"), beam),
            notes.mean_law(edition, model, options.d_h),
        ]
        return Page(
            [*stated(edition, family, at), code_in_head(model.rules)], in_rows(plots, 2), terms.AT_A_SUPPORT, texts
        )

    return Form(
        "R9",
        Phrase("Rotation demand of unequal spans"),
        Phrase("As chart R4, for two spans of different lengths. Multiply the reading by *l*/*d* of the longer span."),
        Phrase("No published value. It agrees with a fine integration, and with chart R4 for equal spans."),
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "span_ratio")],
        partial(examples.demand, model, 0.8),
    )
